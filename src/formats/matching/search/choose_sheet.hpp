// Which sheet of a workbook, or which table of a zip, is meant.
#pragma once

#include "formats/matching/search/choose_reading.hpp"

namespace geograph::detail {

/// From the best reading of each sheet, of which there must be one at least. Throws IoError if
/// several fit. O(sheets), and the cost of `Request::is_about_something_else` for each.
Choice choose_sheet(std::vector<Choice> choices, const Request& request);

}  // namespace geograph::detail
