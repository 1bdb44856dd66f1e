#include "formats/matching/candidates/candidate_keys.hpp"

#include <array>

#include "formats/matching/candidates/adjacent_keys.hpp"
#include "formats/matching/candidates/shared_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

// These bound the work on wide tables, whose ids come first or have a name that shows them.
constexpr Index most_unnamed_columns = 32;
constexpr std::size_t most_file_keys = 64;
constexpr Index most_map_columns = 200;

/// A column's name, and a cell that shows what it holds.
struct Specimen {
  std::string_view name;
  std::string_view cell;
};

/// The first column with one of the names, such as STATE, STATEFP20 or STATEA, and with codes.
std::optional<Index> find_census_part(std::span<const Specimen> columns,
                                      std::initializer_list<std::string_view> stems) {
  for (Index c = 0; c < columns.size(); ++c) {
    if (is_formed_from(letters_of(columns[c].name), stems,
                       {"fp", "fips", "a", "ce", "st", "code"}) &&
        std::ranges::any_of(columns[c].cell, is_digit))
      return c;
  }
  return std::nullopt;
}

/// Each kind of GEOID whose parts are there, with the widths that the Census Bureau gives them.
std::vector<Key> census_keys(std::span<const Specimen> columns) {
  using Part = std::pair<std::optional<Index>, std::size_t>;
  const Part state{find_census_part(columns, {"state"}), 2};
  if (!state.first) return {};
  const Part county{find_census_part(columns, {"county"}), 3};
  const Part tract{find_census_part(columns, {"tract"}), 6};
  const std::array<std::vector<Part>, 7> kinds{
      {{state, county, tract, {find_census_part(columns, {"block"}), 4}},
       {state, county, tract, {find_census_part(columns, {"blockgroup", "blkgrp", "bg"}), 1}},
       {state, county, tract},
       {state, county, {find_census_part(columns, {"vtd", "votingdistrict"}), 6}},
       {state, county, {find_census_part(columns, {"cousub", "countysubdivision"}), 5}},
       {state, county},
       {state, {find_census_part(columns, {"place"}), 5}}}};
  std::vector<Key> keys;
  for (const std::vector<Part>& parts : kinds) {
    Key key(Key::Form::census_parts);
    for (const auto& [column, digits] : parts) {
      if (column) key.parts.push_back({*column, digits});
    }
    if (key.parts.size() == parts.size()) keys.push_back(std::move(key));
  }
  return keys;
}

std::vector<Key> census_keys_of(const TableFile& file) {
  std::vector<Specimen> columns;
  for (Index c = 0; c < std::min(file.width(), most_headings); ++c)
    columns.push_back({file.heading(c), file.typical_cell(c)});
  return census_keys(columns);
}

std::vector<Key> file_keys(const TableFile& file, const Map& map) {
  std::vector<Key> keys;
  for (Index c = 0; c < file.width() && c < file.first_column() + most_headings; ++c) {
    const bool is_named =
        !file.heading(c).empty() &&
        (map.attributes.find(file.heading(c)) != nullptr || !geoid_year(file.heading(c)).empty());
    const bool is_early =
        c >= file.first_column() && c < file.first_column() + most_unnamed_columns;
    if (!is_early && !names_ids(file.heading(c), map) &&
        (!is_named || keys.size() >= most_file_keys))
      continue;
    keys.emplace_back(c);
    if (is_gisjoin(file.typical_cell(c))) keys.emplace_back(c, Key::Form::gisjoin);
    if (file.sheet().is_transposed() && is_from_r(file.typical_cell(c)))
      keys.emplace_back(c, Key::Form::from_r);
  }
  std::ranges::move(census_keys_of(file), std::back_inserter(keys));
  return keys;
}

/// The GEOIDs that a map has in parts: its units', and those of their tracts or counties.
std::vector<MapKey> census_keys_of(const Map& map) {
  if (!map.ids_are_default) return {};
  std::vector<Specimen> columns;
  for (const Column& column : map.attributes.columns())
    columns.push_back({column.name(), column[0].text()});
  std::vector<MapKey> keys;
  for (const Key& key : census_keys(columns))
    keys.emplace_back(key, key.name([&](Index c) { return columns[c].name; }));
  return keys;
}

/// A county's code recurs in every state, and a tract's in many counties. So where both sides have
/// all the parts of a GEOID, one part is no key by itself.
std::vector<Key> keys_for_column(Index column, std::span<const MapKey> in_parts,
                                 std::vector<Key> keys) {
  std::vector<Key> parts;
  for (const MapKey& of_map : in_parts) {
    for (const Key& key : keys) {
      if (of_map.key.parts.back().column == column && key.is_same_geoid_as(of_map.key))
        parts.emplace_back(key.parts.back().column);
    }
  }
  std::erase_if(keys, [&](const Key& key) { return std::ranges::count(parts, key) > 0; });
  return keys;
}

/// The map's columns other than its ids, those that the header names first; and any of them in
/// NHGIS's form.
void add_map_columns(const TableFile& file, const Map& map, const std::vector<Key>& keys,
                     std::span<const MapKey> in_parts, std::vector<Candidates>& out) {
  std::vector<Candidates> unnamed;
  const std::span<const Column> columns = map.attributes.columns();
  for (Index c = 0; c < columns.size(); ++c) {
    const std::string& name = columns[c].name();
    const bool is_own = name == map.id_column;
    const bool is_named = file.find_heading(name).has_value();
    if (!is_own && (!map.ids_are_default || (!is_named && c >= most_map_columns))) continue;
    if (!is_own)
      (is_named ? out : unnamed)
          .push_back({MapKey(Key(c), name), keys_for_column(c, in_parts, keys)});
    if (is_gisjoin(columns[c][0].text()))
      unnamed.push_back({MapKey(Key(c, Key::Form::gisjoin), name), keys});
  }
  std::ranges::move(unnamed, std::back_inserter(out));
}

/// Beside a whole GEOID, the parts serve only a file that has them too.
void add_geoids_in_parts(const Map& map, const std::vector<Key>& keys,
                         std::span<const MapKey> in_parts, std::vector<Candidates>& out) {
  const bool has_geoid = find_geoid_column(map.attributes) != nullptr;
  for (const MapKey& of_map : in_parts) {
    std::vector<Key> tried = keys;
    std::erase_if(tried,
                  [&](const Key& key) { return has_geoid && !key.is_same_geoid_as(of_map.key); });
    out.push_back({of_map, std::move(tried)});
  }
}

bool is_a_name(std::string_view cell) {
  return !cell.empty() && !is_digit(cell[0]) && !parse_number(cell) && !is_gisjoin(cell);
}

/// The file's columns of names against the map's, apart from their spelling.
void add_plain_names(const TableFile& file, const Map& map, std::vector<Candidates>& out) {
  std::vector<Key> keys;
  for (const Key& key : file_keys(file, map)) {
    if (key.form == Key::Form::as_written && is_a_name(file.typical_cell(key.parts[0].column)))
      keys.emplace_back(key.parts[0].column, Key::Form::plain);
  }
  // The file may write "Precinct 7" for the 7 of any column.
  std::vector<Key> labels = keys;
  std::erase_if(labels, [&](const Key& key) {
    return number_of_precinct(file.typical_cell(key.parts[0].column)).empty();
  });
  const std::span<const Column> columns = map.attributes.columns();
  for (Index c = 0; c < columns.size() && !keys.empty(); ++c) {
    const std::string& name = columns[c].name();
    const bool may_be_key =
        name == map.id_column ||
        (map.ids_are_default && (c < most_map_columns || file.find_heading(name)));
    const std::vector<Key>& tried = is_a_name(trim(columns[c][0].text())) ? keys : labels;
    if (may_be_key && !tried.empty())
      out.push_back({MapKey(Key(c, Key::Form::plain), name), tried});
  }
}

/// A unit's GEOID starts with its county's, and a block's with its tract's and its block group's.
void add_larger_areas(const TableFile& file, const Map& map, std::vector<Candidates>& out) {
  constexpr std::size_t county_digits = 5;
  constexpr std::size_t tract_digits = 11;
  constexpr std::size_t block_group_digits = 12;
  const std::optional<Index> column = find_column(map.attributes, map.id_column);
  if (!map.ids_are_default || geoid_year(map.id_column).empty() || !column) return;
  const std::vector<Key> keys = file_keys(file, map);
  for (const std::size_t digits : {block_group_digits, tract_digits, county_digits}) {
    if (digits >= map.ids[0].size()) continue;
    Key start(Key::Form::joined);
    start.parts.push_back({*column, digits});
    out.push_back({MapKey(start, fmt::format("{}:{}", map.id_column, digits)), keys});
  }
}

}  // namespace

bool names_ids(std::string_view heading, const Map& map) {
  return !heading.empty() && (lower_case(heading) == lower_case(map.id_column) ||
                              (!geoid_year(heading).empty() && !geoid_year(map.id_column).empty()));
}

bool leaves_districts(const Key& key, const TableFile& file) {
  const Index columns = file.width() - file.first_column() - (file.has_index() ? 1 : 0);
  return key.parts.size() < columns &&
         std::ranges::none_of(
             key.parts,
             [&](const Key::Part& part) {
               return as_district_name(file.heading(part.column)) > DistrictName::kind;
             });
}

std::optional<Key> key_by_headings(const TableFile& file, const Map& map) {
  for (Index c = 0; c < file.width(); ++c) {
    if (names_ids(file.heading(c), map)) return Key(c);
  }
  const std::vector<Key> in_parts = census_keys_of(file);
  return in_parts.empty() ? std::nullopt : std::optional(in_parts[0]);
}

std::vector<Candidates> list_single_keys(const TableFile& file, const Map& map) {
  const std::vector<Key> keys = file_keys(file, map);
  const std::vector<MapKey> in_parts = census_keys_of(map);
  // The likelier come first, so that a good match spares the work of trying the rest.
  std::vector<Candidates> out{{MapKey(MapKey::Source::ids, map.id_column), keys}};
  add_map_columns(file, map, keys, in_parts, out);
  add_geoids_in_parts(map, keys, in_parts, out);
  const bool has_ids = !has_row_numbers(map);
  if (has_ids && map.ids_are_default) out.push_back({MapKey(MapKey::Source::rows_from_zero), keys});
  if (!has_ids || map.ids_are_default) out.push_back({MapKey(MapKey::Source::rows_from_one), keys});
  return out;
}

std::vector<Candidates> list_derived_keys(const TableFile& file, const Map& map,
                                          const UnitIndex& own) {
  std::vector<Candidates> out = list_keys_by_id_terms(file, map);
  std::ranges::move(list_shared_keys(file, map), std::back_inserter(out));
  add_plain_names(file, map, out);
  add_larger_areas(file, map, out);
  if (!own.has_small_numbers()) out.push_back({own.key(), adjacent_keys(file, own.ids())});
  return out;
}

}  // namespace geograph::detail
