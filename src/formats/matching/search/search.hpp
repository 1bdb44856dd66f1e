// Finds the best readings of one sheet.
#pragma once

#include "formats/matching/candidates/sheet_view.hpp"
#include "formats/matching/search/ranking.hpp"

namespace geograph::detail {

struct Refused {
  Reading reading;
  /// The name of the need that it does not meet.
  std::string_view need;
};

/// Every reading that finds a unit, in the order in which they were tried. `./dev explain` prints
/// it.
struct Trace {
  std::vector<Scored> scored;
  std::vector<Refused> refused;
};

/// The reading with the most points, and then its close seconds; or none if all are refused.
/// O(rows + units) for each pair of keys that is tried, which for a tidy file is one.
std::vector<Scored> rank_readings(std::span<const SheetView> views, const Task& task);

}  // namespace geograph::detail
