// Whether a match that chance could explain is a candidate at all.
#pragma once

#include "formats/plans/key_pair.hpp"

namespace geograph::detail {

/// Almost any column of counts fits small numbers. So the header must name the map's ids, or else
/// must not object to a match that finds enough units. `pair` has the reading's keys.
/// O(rows log rows + units).
bool is_supported(const Reading& reading, const KeyPair& pair);

}  // namespace geograph::detail
