#include "formats/matching/candidates/shared_keys.hpp"

#include <array>

#include "formats/common/cells.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/group_column.hpp"

namespace geograph::detail {
namespace {

/// A column that both have. `letters` is as in `Term`.
struct SharedColumn {
  Index of_file;
  Index of_map;
  std::size_t letters = 0;
};

/// Whether two columns have a value in common, and are named for one kind of place. Any columns of
/// places will do if the value is a name, as those do not match by chance.
bool are_alike(const TableFile& file, Index column, const Column& of_map) {
  const std::string sample = plain_value(file.typical_cell(column));
  const bool are_place_names = names_place(file.heading(column)) && names_place(of_map.name()) &&
                               !sample.empty() && !parse_number(sample);
  if (!are_place_names && !names_same_place(file.heading(column), of_map.name())) return false;
  return std::ranges::any_of(
      texts_of(of_map), [&](std::string_view cell) { return plain_value(trim(cell)) == sample; });
}

std::optional<Index> counterpart_in_map(const TableFile& file, Index column, const Map& map) {
  if (file.heading(column).empty()) return std::nullopt;
  const std::span<const Column> columns = map.attributes.columns();
  if (const Column* const same = map.attributes.find(file.heading(column)))
    return static_cast<Index>(same - columns.data());
  for (Index c = 0; c < columns.size(); ++c) {
    if (are_alike(file, column, columns[c])) return c;
  }
  return std::nullopt;
}

std::optional<Index> counterpart_in_file(const Column& of_map, const TableFile& file) {
  if (const std::optional<Index> same = file.find_heading(of_map.name())) return same;
  for (Index c = 0; c < std::min(file.width(), most_headings); ++c) {
    if (are_alike(file, c, of_map)) return c;
  }
  return std::nullopt;
}

/// The map's ids need no other part, and a count that is off by one would mostly fit beside its
/// county. But the numbers of a GIS are believed only where another column bears them out.
bool may_be_part_of_key(const Column& of_map, const Map& map) {
  return of_map.name() != map.id_column || is_added_by_gis(map.id_column);
}

/// The columns joined as they are written, and by their values. Without a `name`, the map's key is
/// called after its columns.
void add_shared_key(std::span<const SharedColumn> columns, const Map& map,
                    std::vector<Candidates>& out, std::string name = {}) {
  Key in_file;
  Key in_map;
  for (const auto& [of_file, of_map, letters] : columns) {
    in_file.parts.push_back({of_file, letters});
    in_map.parts.push_back({of_map, letters});
  }
  if (name.empty()) name = in_map.name([&](Index c) { return map.attributes.columns()[c].name(); });
  for (const Key::Form form : {Key::Form::joined, Key::Form::joined_values}) {
    in_file.form = in_map.form = form;
    out.push_back({MapKey(in_map, name), {in_file}});
  }
}

}  // namespace

std::vector<Candidates> list_keys_by_id_terms(const TableFile& file, const Map& map) {
  const std::vector<Term> terms = terms_of(map.id_column, map.attributes);
  if (terms.size() == 1 && terms[0].letters == 0) return {};
  std::vector<SharedColumn> shared;
  for (const Term& term : terms) {
    const std::optional<Index> of_map = find_column(map.attributes, term.column);
    if (!of_map) return {};
    const auto of_file = counterpart_in_file(map.attributes.columns()[*of_map], file);
    if (!of_file) return {};
    shared.push_back({*of_file, *of_map, term.letters});
  }
  std::vector<Candidates> out;
  add_shared_key(shared, map, out, map.id_column);
  return out;
}

std::vector<Candidates> list_shared_keys(const TableFile& file, const Map& map) {
  if (!map.ids_are_default) return {};
  std::vector<SharedColumn> shared;
  for (Index c = 0; c < std::min(file.width(), most_headings) && shared.size() < most_parts; ++c) {
    const std::optional<Index> of_map = counterpart_in_map(file, c, map);
    if (of_map && may_be_part_of_key(map.attributes.columns()[*of_map], map))
      shared.push_back({c, *of_map});
  }
  // Of equals the first wins. OBJECTID with the county fits even if each county was numbered anew.
  std::ranges::sort(shared, {}, [&](const SharedColumn& column) {
    return std::pair(is_added_by_gis(file.heading(column.of_file)), column.of_file);
  });
  std::vector<Candidates> out;
  for (std::size_t second = 1; second < shared.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      add_shared_key(std::array{shared[first], shared[second]}, map, out);
  }
  for (std::size_t count = 3; count <= shared.size(); ++count)
    add_shared_key(std::span(shared).first(count), map, out);
  return out;
}

}  // namespace geograph::detail
