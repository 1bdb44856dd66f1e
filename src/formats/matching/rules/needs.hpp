// Whether a reading is a candidate at all.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

/// The name of the first need that the reading does not meet, if there is one. docs/matching.md
/// lists them. O(rows log rows + units + columns).
std::optional<std::string_view> find_unmet_need(const Evidence& evidence);

/// No reading by this pair of keys is a candidate if it finds fewer units. O(columns).
std::size_t least_found(const KeyPair& pair);

}  // namespace geograph::detail
