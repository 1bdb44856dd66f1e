// Sharpens the winning reading of a sheet by a key that agrees with it.
#pragma once

#include "formats/matching/candidates/sheet_view.hpp"
#include "formats/matching/search/ranking.hpp"

namespace geograph::detail {

/// The reading by the map's ids or by the numbers of a GIS, if the winner proves those right; or by
/// single units, if the table has their figures and the winner goes by counties; or by more
/// columns, if those part namesakes; or else the winner's own. The winner is the first of
/// `leaders`, and one of `views` has it. O(rows + units + pairs of neighbours) for each key tried.
Reading by_finest_key(std::span<const Scored> leaders, std::span<const SheetView> views,
                      const Task& task);

}  // namespace geograph::detail
