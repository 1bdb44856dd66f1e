// A heading such as `id` does not say which of a map's numberings a column has, and they may all
// fit. A column that the table and the map share, such as POP or PRECINCT, settles that.
//
//     map                      table
//     id,PRECINCT,POP          id,POP,votes
//     1,3,15                   1,35,310
//     2,1,35                   2,17,95
//     3,2,17                   3,15,120
//
// By the map's `id` these populations are wrong, which by itself means little, as they may be those
// of another year. But by its PRECINCT each is right, which other figures would not be. So unlike a
// contradiction, this needs neither many rows nor large figures.
//
// A shared column settles nothing if it agrees under two numberings, as a county often does. Joined
// to one of them it would still make long ids, which hide their rivals. So that key is refused.
#include "formats/matching/evidence/shared_columns.hpp"

#include <utility>

#include "formats/common/cells.hpp"
#include "formats/common/numbers.hpp"
#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// A count that is mostly zero is alike in many rows under any key, and chance may lift it a little
/// under one. So a column speaks against a key only if it is well short of `nearly_all`.
constexpr double most_share_alike_if_wrong = 0.75;

/// A column of the table, and the map's column of the same name.
struct SameNamedColumn {
  Index column;
  const Column* of_map;
};

/// `id` may head anything, on either side. An OBJECTID that counts the rows may have been made
/// after they were put in order, and a new plan is meant to differ from the map's districts.
bool may_tell_key(const KeyPair& pair, Index column) {
  const std::string_view heading = pair.file.heading(column);
  return !pair.key.uses(column) && lower_case(heading) != heading_for_any_ids &&
         as_district_name(heading) == DistrictName::no &&
         pair.file.find_column(pair.task.request.not_a_key) != column &&
         !(names_running_number(heading) && pair.file.counts_rows(column));
}

/// How far a shared column has the map's values, under one key.
struct Agreement {
  /// The records that the key matches, and those of them that have the map's value.
  std::size_t matched = 0;
  std::size_t alike = 0;
  /// A few values that recur, such as two counties, are too easily right by chance.
  bool is_varied = false;

  /// In nearly all of its matches, and of `least_rows` if those are more.
  [[nodiscard]] bool bears_out(std::size_t least_rows) const {
    return is_varied && share(alike, std::max(matched, least_rows)) >= nearly_all;
  }
};

/// A data frame may write 15 as 15.0, and a spreadsheet 015 as 15 or 1500 as 1,500. Agreement with
/// the map shows which notation a cell has, so either will do.
bool is_same_value(std::string_view cell, std::string_view of_map) {
  if (cell == trim(of_map)) return true;
  const std::optional<double> number = parse_number(trim(of_map));
  const auto is_it_with = [&](char decimal_mark) {
    const std::optional<std::string> plain = Notation{decimal_mark}.plain(cell);
    return plain && parse_number(*plain) == number;
  };
  return number && (is_it_with('.') || is_it_with(','));
}

/// If the key's column holds `ids`.
Agreement agreement_of(const SameNamedColumn& shared, const KeyPair& pair, const IdIndex& ids) {
  const TableFile& file = pair.file;
  HashMap<std::string_view, bool> values;
  std::size_t matched = 0;
  std::size_t alike = 0;
  for (const Index row : file.records()) {
    const auto match = ids.find(file.cell(row, pair.key.parts[0].column), row);
    const std::string_view cell = file.cell(row, shared.column);
    matched += match ? 1U : 0U;
    if (!match || !is_same_value(cell, (*shared.of_map)[match->unit.value].text())) continue;
    ++alike;
    if (values.size() < least_telling_rows) values.try_emplace(cell);
  }
  return {matched, alike, values.size() == least_telling_rows};
}

std::vector<SameNamedColumn> list_same_named_columns(const KeyPair& pair) {
  std::vector<SameNamedColumn> columns;
  for (Index c = 0; c < std::min(pair.file.width(), most_headings); ++c) {
    const Column* const of_map = pair.task.map.attributes.find(pair.file.heading(c));
    if (of_map != nullptr && may_tell_key(pair, c)) columns.push_back({c, of_map});
  }
  return columns;
}

/// Whether `holds` of the map's ids, or of any other of its numberings.
template <class Holds>
bool any_numbering(const Task& task, Holds holds) {
  return holds(task.own->ids()) ||
         std::ranges::any_of(list_numberings(task), [&](const MapKey& key) {
           return holds(UnitIndex(task.map, key).ids());
         });
}

/// Whether one of `columns` agrees with the map once the same ids are read from another of the
/// table's columns, which is headed as a key.
bool is_borne_out_in_other_column(const Evidence& evidence,
                                  std::span<const SameNamedColumn> columns) {
  const KeyPair& pair = evidence.pair;
  const std::size_t rows = evidence.reading.count_matched_rows();
  for (Index c = 0; c < std::min(pair.file.width(), most_headings); ++c) {
    const Key key(c);
    const KeyPair other{pair.file, key, pair.map_key, pair.task};
    const auto bears_out = [&](const SameNamedColumn& shared) {
      return shared.column != c &&
             agreement_of(shared, other, evidence.reading.index->ids()).bears_out(rows);
    };
    if (!pair.key.uses(c) && other.is_free() && other.is_headed_as_key() &&
        std::ranges::any_of(columns, bears_out))
      return true;
  }
  return false;
}

/// The unit that one part of a row's joined key names among `ids`, if the other parts are that
/// unit's too.
std::optional<UnitId> unit_by_part(const KeyPair& pair, Index row, std::size_t part,
                                   const IdIndex& ids) {
  const auto cell = [&](std::size_t p) { return pair.file.cell(row, pair.key.parts[p].column); };
  const auto match = ids.find(cell(part), row);
  if (!match) return std::nullopt;
  for (std::size_t other = 0; other < pair.key.parts.size(); ++other) {
    const Column& of_map = pair.task.map.attributes.columns()[pair.map_key.key.parts[other].column];
    if (other != part &&
        plain_value(cell(other)) != plain_value(trim(of_map[match->unit.value].text())))
      return std::nullopt;
  }
  return match->unit;
}

/// Whether a joined key matches as many rows if one part holds `ids`, and gives some to other
/// units.
bool fits_as_well(const Evidence& evidence, std::size_t part, const IdIndex& ids) {
  const Reading& reading = evidence.reading;
  std::size_t matched = 0;
  bool differs = false;
  for (const Index row : reading.file.records()) {
    const std::optional<UnitId> unit = unit_by_part(evidence.pair, row, part, ids);
    matched += unit ? 1U : 0U;
    differs = differs || (unit && *unit != reading.units[row]);
  }
  return differs && matched >= reading.count_matched_rows();
}

/// Whether a part is only named like the map's column, and has small numbers that repeat on neither
/// side. They then need no other part to tell units or rows apart.
bool may_be_other_numbering(const KeyPair& pair, std::size_t part) {
  const Map& map = pair.task.map;
  const Index column = pair.key.parts[part].column;
  if (map.attributes.find(pair.file.heading(column)) != nullptr) return false;
  const UnitIndex alone(map, MapKey(Key(pair.map_key.key.parts[part].column), ""));
  if (!alone.has_small_numbers() || alone.num_distinct() < map.ids.size()) return false;
  const auto rows_found = std::ranges::count_if(pair.file.records(), [&](Index row) {
    return alone.ids().find(pair.file.cell(row, column)).has_value();
  });
  return std::cmp_equal(rows_found, count_units_found(pair.file, Key(column), alone.ids()));
}

}  // namespace

std::vector<MapKey> list_numberings(const Task& task) {
  std::vector keys{MapKey(MapKey::Source::rows_from_zero), MapKey(MapKey::Source::rows_from_one)};
  const std::span<const Column> columns = task.map.attributes.columns();
  for (Index c = 0; c < columns.size(); ++c) {
    if (names_key(columns[c].name())) keys.emplace_back(Key(c), columns[c].name());
  }
  return keys;
}

bool is_joined_needlessly(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  if (!pair.key.traits().is_joined || pair.is_own()) return false;
  const auto is_left_open = [&](std::size_t part) {
    return may_be_other_numbering(pair, part) && any_numbering(pair.task, [&](const IdIndex& ids) {
             return fits_as_well(evidence, part, ids);
           });
  };
  return std::ranges::any_of(std::views::iota(std::size_t{0}, pair.key.parts.size()), is_left_open);
}

bool is_borne_out_as_other_key(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  const Task& task = pair.task;
  const bool is_named = pair.has_same_name() && lower_case(pair.name()) != heading_for_any_ids;
  if (is_named || !task.map.ids_are_default || task.request.purpose != Purpose::units ||
      !pair.key.traits().may_be_count)
    return false;
  const std::size_t rows = evidence.reading.count_matched_rows();
  std::vector<SameNamedColumn> columns = list_same_named_columns(pair);
  std::erase_if(columns, [&](const SameNamedColumn& shared) {
    return share(agreement_of(shared, pair, evidence.reading.index->ids()).alike, rows) >
           most_share_alike_if_wrong;
  });
  if (columns.empty()) return false;
  if (is_borne_out_in_other_column(evidence, columns)) return true;
  return any_numbering(task, [&](const IdIndex& other) {
    return std::ranges::any_of(columns, [&](const SameNamedColumn& shared) {
      return agreement_of(shared, pair, other).bears_out(rows);
    });
  });
}

bool has_figures_of_units(const KeyPair& pair, const IdIndex& ids) {
  return std::ranges::any_of(list_same_named_columns(pair), [&](const SameNamedColumn& shared) {
    return names_figure(shared.of_map->name()) && agreement_of(shared, pair, ids).bears_out(0);
  });
}

}  // namespace geograph::detail
