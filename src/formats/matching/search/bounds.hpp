// The bounds of a branch and bound: how much a pair of keys must find to be a candidate, and to
// have more than `to_beat` points. They save time, and change no result.
#pragma once

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/candidates/sheet_view.hpp"

namespace geograph::detail {

/// No reading by the pair matters if it finds fewer units. O(layouts × columns).
std::size_t units_needed(const SheetView& view, const Key& key, const UnitIndex& index,
                         const Task& task, double to_beat);

/// False if none of the pairs can find enough. That costs less to show than the map's key does to
/// index. O(keys × layouts × columns + units).
bool may_matter(const SheetView& view, const Candidates& keys, const Task& task, double to_beat);

}  // namespace geograph::detail
