// Which unit each label of a plan is for, where the plan is a list without ids.
#pragma once

#include <cstdint>

#include "formats/common/text.hpp"
#include "geograph/formats/map.hpp"

namespace geograph::detail {

struct UnitOrder {
  /// For each place in a plan: its unit, or EXTERIOR if the map has none. No unit comes twice.
  std::vector<UnitId> units;
  /// The map's.
  std::size_t num_units = 0;
  /// What gave the order, for a message; empty if it is the map's own.
  std::string source{};
  /// Where a table has its first row that names no unit, as that may be why the lengths differ.
  std::string unmatched_row{};

  static UnitOrder of_map(const Map& map);

  [[nodiscard]] bool is_given() const { return !source.empty(); }
  /// For each unit of the map, its place in a plan or `none`. O(units).
  [[nodiscard]] std::vector<Index> places() const;
  /// Throws IoError unless a plan has a label for each place.
  void check_length(std::size_t labels) const;
  /// Puts a plan's labels into the order of the map, with -1 for a unit that has no place. Throws
  /// as `check_length` does. O(units).
  void arrange(std::vector<std::int64_t>& labels) const;
  /// Throws IoError if the order was given, for plans that turn out to have ids.
  void refuse_for_ids() const;
};

}  // namespace geograph::detail
