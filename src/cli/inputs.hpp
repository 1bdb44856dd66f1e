// What the commands share: the map, as the flags describe it, and tables about it.
#pragma once

#include <map>

#include "arguments.hpp"
#include "geograph/formats.hpp"
#include "option_names.hpp"

namespace geograph::cli {

/// A map that knows which file each of its columns came from, so that messages can name it.
struct JoinedMap : Map {
  std::string file;
  /// The file of each column that `--join` added.
  std::map<std::string, std::string> joined_from{};

  [[nodiscard]] const std::string& file_of(std::string_view column) const;
};

/// Opens the map, applies `--min-border`, `--link` and `--unlink`, and passes on what the readers
/// warn of.
JoinedMap open_linked_map(const Arguments& arguments, const Rewording& reword = std::identity{});

/// The same, with one more warning if the map was repaired or may hide neighbours.
JoinedMap load_map(const Arguments& arguments, const Rewording& reword = std::identity{});

/// A length in the region's measures, as a flag takes it.
std::string as_distance(double length, const Region& region);

/// Of the Rook graph.
std::size_t count_components(const Region& region);

/// The groups that a column of the map names.
Assignment groups_in(const JoinedMap& map, std::string_view column, const Arguments& arguments);

/// A column of the map as numbers. Empty cells and the Census Bureau's codes are 0, with a warning.
Weights weights_in(const JoinedMap& map, std::string_view name, const Arguments& arguments);

/// Those of each `--sum`.
std::vector<Weights> sums_in(const JoinedMap& map, const Arguments& arguments);

/// The region at the tolerance of `--simplify`, if that is given.
Region simplified_region(const Region& region, const Arguments& arguments);

/// Writes GeoJSON, or by the name after `-o` TopoJSON, at that tolerance.
void emit_shapes(const Map& map, const Arguments& arguments);

/// Whether a path has an extension, such as ".json", in any letter case.
bool has_extension(std::string path, std::string_view extension);

/// Whether a path names a stored map, which is built already.
bool is_stored(const std::string& path);

/// Adds a column with `value_of(item)`, text or a number, for each item.
template <class Items, class ValueOf>
void add_column(Table& table, std::string name, const Items& items, ValueOf value_of) {
  Column column(std::move(name));
  for (const auto& item : items) {
    if constexpr (std::is_convertible_v<decltype(std::invoke(value_of, item)), std::string_view>) {
      column.push_text(std::invoke(value_of, item));
    } else {
      column.push_number(static_cast<double>(std::invoke(value_of, item)));
    }
  }
  table.add(std::move(column));
}

}  // namespace geograph::cli
