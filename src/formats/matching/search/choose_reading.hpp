// The one step that matches a table's file with a map.
#pragma once

#include "formats/matching/rules/score.hpp"

namespace geograph::detail {

struct Choice {
  /// If nothing matches, it has found no unit, and its key is the column where ids would be.
  Reading winner;
  /// That with which it won, before its key was made finer.
  Score score{};
  /// The other readings of its sheet that are nearly as good, the best first.
  std::vector<Reading> close_seconds{};
  /// Other sheets that have a few of the map's ids.
  std::vector<std::string> other_sheets{};
  /// Those of the request.
  Purpose purpose = Purpose::units;
  bool needs_ids = false;
  /// The caller knows whose rows they are, so it is no guess to read a table without ids in order.
  bool is_order_known = false;
};

/// Throws IoError if several sheets fit, or if the map's ids repeat. O(rows + units) for each pair
/// of keys that is tried, which for a tidy file is one.
Choice choose_reading(std::span<const Sheet> sheets, const Map& map, const Request& request);

}  // namespace geograph::detail
