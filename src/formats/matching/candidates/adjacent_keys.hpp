// Keys that spell a map's ids from a run of a table's columns, whatever those are called.
#pragma once

#include "formats/matching/candidates/candidate_keys.hpp"

namespace geograph::detail {

/// For each run among the first columns, the likeliest way to join it. O(ids).
std::vector<Key> adjacent_keys(const TableFile& file, const IdIndex& ids);

}  // namespace geograph::detail
