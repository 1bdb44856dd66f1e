// Whether a key needs another column to tell apart units that only share a name or a number.
#pragma once

#include "formats/plans/reading.hpp"

namespace geograph::detail {

/// Whether `longer` has all the columns of a reading's key, adds no figures such as a population,
/// and leaves the table its districts. O(columns).
bool extends_key(const Key& longer, const Reading& reading);

/// Whether a reading by a key that extends that of `shorter` is the better of the two. O(rows +
/// units + pairs of neighbours).
bool is_better_extension(const Reading& longer, const Reading& shorter, const Region& region);

}  // namespace geograph::detail
