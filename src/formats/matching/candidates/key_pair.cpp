#include "formats/matching/candidates/key_pair.hpp"

#include "formats/common/cells.hpp"
#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/candidates/link_columns.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

bool has_like_name(const KeyPair& pair) {
  // Only a table with a row for each unit shows whether its rows are counted from 0 or from 1.
  if (pair.is_by_rows() && names_rows(pair.name()))
    return pair.task.request.purpose != Purpose::links &&
           pair.file.num_records() == pair.task.map.ids.size();
  return names_same_place(pair.name(), pair.map_key.name) ||
         (is_added_by_gis(pair.name()) && is_added_by_gis(pair.map_key.name));
}

/// Whether the map's key is a column of places whose numbers are not those of its rows, from 1.
bool numbers_places_apart_from_rows(const KeyPair& pair) {
  const Column* const column = pair.task.map.attributes.find(pair.map_key.name);
  if (column == nullptr || pair.is_own() || !names_place(column->name())) return false;
  return std::ranges::any_of(std::views::iota(Index{0}, to_index(column->size())), [&](Index row) {
    return parse_number((*column)[row].text()) != row + 1;
  });
}

/// The numbers of places are not those of the map's rows, and nor are those that a GIS gave to the
/// file's. A `node` may be named by any key, but a `row` has only its number.
bool may_head_key(const KeyPair& pair) {
  const std::string_view text = pair.name();
  if (names_rows(text) && lower_case(text).starts_with("row") &&
      numbers_places_apart_from_rows(pair))
    return false;
  const bool numbers_rows =
      pair.is_by_rows() || (pair.is_own() && is_added_by_gis(pair.map_key.name));
  const bool is_place = names_place(text) || names_same_place(text, "precinct");
  return names_key(text) && !is_added_by_gis(text) && !(numbers_rows && is_place);
}

/// Any ids may be headed `id`, though the map has such a column. But a database heads the count of
/// its rows `ID`.
bool may_head_any_ids(const KeyPair& pair) {
  return pair.name() == heading_for_any_ids ||
         (lower_case(pair.name()) == heading_for_any_ids && !counts_rows(pair.file, pair.key));
}

/// Whether the key only counts the rows, while a column that does not has the name of the map's
/// ids.
bool is_count_beside_named_ids(const KeyPair& pair) {
  const std::optional<Index> named = pair.file.find_heading(pair.task.map.id_column);
  return named && !pair.file.counts_rows(*named) && counts_rows(pair.file, pair.key);
}

/// Whether a column counts the rows, or did before they were sorted or a few were removed.
bool may_have_counted_rows(const TableFile& file, Index column) {
  const double highest = file.num_records() / nearly_all + 1;
  const auto is_in_count = [&](Index row) {
    const double number = parse_number(file.cell(row, column)).value_or(0);
    return number >= 1 && number <= highest;
  };
  return file.counts_rows(column) || std::ranges::all_of(file.records(), is_in_count);
}

}  // namespace

bool KeyPair::is_free() const {
  if (task.request.purpose == Purpose::links)
    return key.parts.size() == 1 && key.uses(first_link_column(file));
  const std::optional<Index> wanted = file.find_column(task.request.not_a_key);
  return !wanted || !key.uses(*wanted);
}

bool KeyPair::is_leading() const {
  if (task.request.purpose == Purpose::links) return is_free();
  const Index first = file.first_column();
  return key.uses(first) ||
         (key.uses(first + 1) &&
          (file.has_index() || file.find_column(task.request.not_a_key) == first));
}

std::string_view KeyPair::name() const {
  if (!key.traits().has_heading) return "";
  const Index column = key.parts[0].column;
  if (task.request.purpose != Purpose::links) return file.heading(column);
  const std::string_view stem = name_of_link_ids(file, column);
  // from_zone may hold any ids, though the map has a column ZONE.
  const bool is_link_by_name =
      lower_case(stem) == lower_case(map_key.name) || names_ids(stem, task.map);
  return is_link_by_name ? stem : file.heading(column);
}

Heading KeyPair::heading() const {
  const std::string_view text = name();
  if (has_same_name()) return names_figure(text) ? Heading::same_figure : Heading::same_key;
  const bool is_map_column =
      !text.empty() && !may_head_any_ids(*this) && task.map.attributes.find(text) != nullptr;
  // Once the map's ids have been chosen, none of its other columns is a key.
  if (is_map_column && task.map.ids_are_default) return Heading::other_column;
  if (has_like_name(*this)) return Heading::like_name;
  return !is_map_column && may_head_key(*this) ? Heading::some_key : Heading::nothing;
}

bool KeyPair::has_same_name() const {
  if (key.traits().is_joined || key.is_same_geoid_as(map_key.key)) return true;
  if (name().empty() || map_key.name.empty()) return false;
  // `id` sets the map's ids above its other keys. If those were chosen, it is as likely a count.
  if (name() == heading_for_any_ids && map_key.source == MapKey::Source::ids &&
      task.map.ids_are_default && is_leading() && !is_count_beside_named_ids(*this))
    return true;
  const Column* const column = task.map.attributes.find(name());
  return column != nullptr ? column->name() == map_key.name
                           : lower_case(name()) == lower_case(map_key.name);
}

bool KeyPair::is_headed_as_key() const {
  const Heading kind = heading();
  return kind == Heading::same_key || kind == Heading::like_name || kind == Heading::some_key;
}

bool KeyPair::is_guess() const {
  if (key.traits().is_joined) return !is_own();
  if (key.traits().is_adjacent) return true;
  return map_key.source == MapKey::Source::columns && !is_own() && !has_same_name() &&
         geoid_year(map_key.name).empty();
}

bool KeyPair::is_denied_by_header() const {
  if (heading() == Heading::other_column) return true;
  const auto has_the_ids = [&](Index c) {
    if (key.uses(c) || !names_ids(file.heading(c), task.map)) return false;
    // The numbers that a GIS gave to the file's rows need not be those that it gave to the map's.
    if (is_added_by_gis(file.heading(c)) && names_key(name())) return false;
    // Nor are those of a count that does not fit.
    return !may_have_counted_rows(file, c) || !has_foreign_number(file, Key(c), task.own->ids());
  };
  // An `id` before the ends of a link is the link's own.
  const Index first = task.request.purpose == Purpose::links ? first_link_column(file) : 0;
  return std::ranges::any_of(std::views::iota(first, std::max(first, file.width())), has_the_ids);
}

}  // namespace geograph::detail
