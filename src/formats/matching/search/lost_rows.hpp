// Keeps the rows that a winner loses to a blank or a corrected cell in its key.
#pragma once

#include "formats/matching/candidates/sheet_view.hpp"

namespace geograph::detail {

/// The reading by one of the map's numberings that completes a flawed one, if there is one. A count
/// of the rows is the last resort, since it may agree with the others only until a unit is left
/// out. O(rows); if some are lost to flaws, O(rows + units) more for each column and each
/// numbering.
std::optional<Reading> with_lost_rows(const Reading& flawed, const SheetView& view,
                                      const Task& task);

}  // namespace geograph::detail
