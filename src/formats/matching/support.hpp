// Whether a reading is a candidate at all.
#pragma once

#include "formats/matching/fit.hpp"

namespace geograph::detail {

/// No reading by this pair of keys is a candidate if it finds fewer units. O(columns).
std::size_t least_found(const KeyPair& pair);

/// `pair` has the reading's keys, and `fit` is its fit. O(rows log rows + units + columns).
bool is_candidate(const Reading& reading, const KeyPair& pair, const Fit& fit);

}  // namespace geograph::detail
