// Sharpens the winning reading of a sheet by a key that agrees with it.
#pragma once

#include "formats/plans/ranking.hpp"
#include "formats/plans/sheet_view.hpp"

namespace geograph::detail {

/// The same rows by the map's ids if the winner proves those right; or by more columns if those
/// part namesakes; or else the winner's own reading. No row goes to a unit that the winner does not
/// give it. `view` is the winner's. O(rows + units + pairs of neighbours) for each key tried.
Reading by_finest_key(const Scored& winner, const SheetView& view, const Task& task);

}  // namespace geograph::detail
