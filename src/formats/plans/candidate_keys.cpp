#include "formats/plans/candidate_keys.hpp"

#include <array>

#include "formats/tables/column_names.hpp"
#include "formats/tables/group_column.hpp"

namespace geograph::detail {
namespace {

// These bound the work on wide tables, whose ids come first or have a name that shows them.
constexpr Index most_unnamed_columns = 32;
constexpr Index most_headings = 1024;
constexpr std::size_t most_file_keys = 64;
constexpr Index most_map_columns = 200;
/// Keys in several parts are looked for among this many columns, and have up to four, as a block's.
constexpr Index most_part_columns = 8;
constexpr Index most_parts = 4;

/// A cell that shows what a column holds. It is from the middle, past any row of descriptions.
std::string_view typical_cell(const TableFile& file, Index column) {
  return file.num_rows() > 0 ? trim(file.cell(file.num_rows() / 2, column)) : "";
}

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
    columns.push_back({file.heading(c), typical_cell(file, c)});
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
    if (is_gisjoin(typical_cell(file, c))) keys.emplace_back(c, Key::Form::gisjoin);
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

/// The same terms over the file's columns and the map's, as they are written and by their values.
/// Without a `name`, the map's key is called after its columns.
void add_shared_key(std::span<const Term> terms, const TableFile& file, const Map& map,
                    std::vector<Candidates>& out, std::string name = {}) {
  Key in_file;
  Key in_map;
  for (const Term& term : terms) {
    const std::optional<Index> of_map = find_column(map.attributes, term.column);
    const std::optional<Index> of_file = file.find_heading(term.column);
    if (!of_map || !of_file) return;
    in_file.parts.push_back({*of_file, term.letters});
    in_map.parts.push_back({*of_map, term.letters});
  }
  if (name.empty()) name = in_map.name([&](Index c) { return map.attributes.columns()[c].name(); });
  for (const Key::Form form : {Key::Form::joined, Key::Form::joined_values}) {
    in_file.form = in_map.form = form;
    out.push_back({MapKey(in_map, name), {in_file}});
  }
}

/// Finds the widths with which a run of columns spells the map's ids, by trying every way to share
/// out the zeros that are missing on a sample of rows.
class PaddingSearch {
 public:
  PaddingSearch(const TableFile& file, const IdIndex& ids) : file_(file), ids_(ids) {
    constexpr Index sample_size = 32;
    for (Index row = 0; row < file.num_rows(); row += file.num_rows() / sample_size + 1)
      rows_.push_back(row);
  }

  /// The columns as they are written, unless some widths find more units.
  Key best_for(Index first, Index count) {
    best_ = Key(Key::Form::padded);
    for (Index c = first; c < first + count; ++c) best_.parts.push_back({c});
    most_found_ = count_found(best_);
    Key key = best_;
    std::size_t digits = 0;
    for (Key::Part& part : key.parts) {
      for (const Index row : rows_)
        part.size = std::max(part.size, value_of(trim(file_.cell(row, part.column))).size());
      if (part.size == 0) return best_;
      digits += part.size;
    }
    // A block's id has 15 digits. The number of ways grows with the cube of the zeros to share out.
    constexpr std::size_t longest_id = 20;
    const std::size_t length = ids_.ids()[0].size();
    if (digits <= length && length <= longest_id) share_out(key, 0, length - digits);
    return best_;
  }

 private:
  [[nodiscard]] std::size_t count_found(const Key& key) const {
    std::string storage;
    return static_cast<std::size_t>(std::ranges::count_if(rows_, [&](Index row) {
      return ids_.find(key.id([&](Index c) { return file_.cell(row, c); }, storage)).has_value();
    }));
  }

  void share_out(Key key, std::size_t part, std::size_t zeros) {
    if (part + 1 < key.parts.size()) {
      for (std::size_t taken = 0; taken <= zeros; ++taken, ++key.parts[part].size)
        share_out(key, part + 1, zeros - taken);
      return;
    }
    key.parts[part].size += zeros;
    if (const std::size_t found = count_found(key); found > most_found_)
      std::tie(best_, most_found_) = std::pair(std::move(key), found);
  }

  const TableFile& file_;
  const IdIndex& ids_;
  std::vector<Index> rows_;
  Key best_;
  std::size_t most_found_ = 0;
};

/// A key with the mark and the widths of an id such as 01-003, whose columns are yet to be set.
/// Nothing unless the id has two parts or more, with the same mark between them.
std::optional<Key> pattern_of(std::string_view id) {
  constexpr std::string_view marks = "-_/.:| ";
  const std::size_t start = id.find_first_of(marks);
  if (start == npos) return std::nullopt;
  Key key(Key::Form::padded);
  key.mark = id.substr(start, id.find_first_not_of(marks, start) - start);
  for (std::size_t at = 0; at < id.size();) {
    const std::string_view part = id.substr(at, id.find(key.mark, at) - at);
    key.parts.push_back({0, is_digits(part) && part.starts_with('0') ? part.size() : 0});
    at += part.size() + key.mark.size();
  }
  return key.parts.size() > 1 ? std::optional(key) : std::nullopt;
}

/// The pattern of the first id, with each part as wide as any id pads it.
std::optional<Key> pattern_of(const IdIndex& ids) {
  std::optional<Key> pattern = pattern_of(ids.ids()[0]);
  if (!pattern) return std::nullopt;
  for (const std::string_view id : ids.ids()) {
    const std::optional<Key> other = pattern_of(id);
    if (!other || other->parts.size() != pattern->parts.size()) continue;
    for (std::size_t p = 0; p < other->parts.size(); ++p)
      pattern->parts[p].size = std::max(pattern->parts[p].size, other->parts[p].size);
  }
  return pattern;
}

std::vector<Key> adjacent_keys(const TableFile& file, const IdIndex& ids) {
  std::vector<Key> keys;
  PaddingSearch search(file, ids);
  std::optional<Key> marked = pattern_of(ids);
  const Index end = std::min(file.width(), file.first_column() + most_part_columns);
  for (Index first = file.first_column(); first < end; ++first) {
    for (Index count = 2; count <= most_parts && first + count <= end; ++count)
      keys.push_back(search.best_for(first, count));
    if (!marked || first + marked->parts.size() > end) continue;
    for (Index p = 0; p < marked->parts.size(); ++p) marked->parts[p].column = first + p;
    keys.push_back(*marked);
  }
  return keys;
}

}  // namespace

bool names_ids(std::string_view heading, const Map& map) {
  return !heading.empty() && (lower_case(heading) == lower_case(map.id_column) ||
                              (!geoid_year(heading).empty() && !geoid_year(map.id_column).empty()));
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

std::vector<Candidates> list_shared_keys(const TableFile& file, const Map& map) {
  if (!map.ids_are_default) return {};
  std::vector<Candidates> out;
  std::vector<Term> shared;
  for (Index c = 0; c < std::min(file.width(), most_headings) && shared.size() < most_parts; ++c) {
    if (!file.heading(c).empty() && map.attributes.find(file.heading(c)) != nullptr)
      shared.push_back({file.heading(c)});
  }
  for (std::size_t second = 1; second < shared.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      add_shared_key(std::array{shared[first], shared[second]}, file, map, out);
  }
  for (std::size_t count = 3; count <= shared.size(); ++count)
    add_shared_key(std::span(shared).first(count), file, map, out);
  return out;
}

std::vector<Candidates> list_joined_keys(const TableFile& file, const Map& map,
                                         const UnitIndex& own) {
  std::vector<Candidates> out;
  const std::vector<Term> terms = terms_of(map.id_column, map.attributes);
  if (terms.size() > 1 || terms[0].letters > 0)
    add_shared_key(terms, file, map, out, map.id_column);
  std::ranges::move(list_shared_keys(file, map), std::back_inserter(out));
  if (!own.has_small_numbers()) out.push_back({own.key(), adjacent_keys(file, own.ids())});
  return out;
}

}  // namespace geograph::detail
