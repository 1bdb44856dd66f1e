// Compares the columns that a table and a map both have, such as the county, on the matched rows.
//
// Under the right key they agree. If they differ because they are different data, or are spelled
// differently, the table has values that the map lacks. Under a wrong key it has the map's values,
// in the wrong places. Small numbers never count as misplaced, as any two columns of small counts
// share their values, and nor do districts, which a new plan is meant to change. Large figures do,
// if nearly all of them are the map's. Names are compared apart from their case and a last word
// such as "County", in which offices differ.
#include "formats/matching/evidence/contradiction.hpp"

#include "formats/common/cells.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// A wrong key puts half of the rows in the wrong one of two counties, and more where there are
/// more. Corrections to a column are far fewer.
constexpr double least_share_misplaced = 0.25;

/// A name in lower case, without a word such as "County" at its end; or the 7 of "Precinct 7".
/// Empty for a bare number or a blank.
std::string bare_name(std::string_view cell) {
  cell = trim(cell);
  if (is_missing(cell) || parse_number(cell)) return {};
  if (const std::string_view number = number_of_precinct(cell); !number.empty())
    return std::string(number);
  const std::size_t space = cell.rfind(' ');
  const bool has_generic = space != npos && std::ranges::none_of(cell.substr(space), is_digit) &&
                           names_place(cell.substr(space));
  return lower_case(has_generic ? cell.substr(0, space) : cell);
}

/// How the matched rows of a column stand to one of the map's.
struct NameCounts {
  std::size_t alike = 0;
  /// With a value that the map has at other units.
  std::size_t misplaced = 0;
  std::size_t foreign = 0;
};

NameCounts compare_names(const Reading& reading, Index column, const Column& of_map,
                         bool has_same_name) {
  std::vector<std::string> expected;
  const bool has_precincts = names_same_place(of_map.name(), "precinct");
  expected.reserve(of_map.size());
  for (const std::string_view cell : texts_of(of_map)) {
    // The map's numbers are names where it calls them precincts.
    const std::string_view number = has_precincts ? value_of(trim(cell)) : "";
    expected.push_back(number.empty() ? bare_name(cell) : std::string(number));
  }
  HashMap<std::string_view, bool> names;
  for (const std::string& name : expected) {
    if (!name.empty()) names.try_emplace(name);
  }
  NameCounts counts;
  HashMap<std::string_view, bool> in_table;
  HashMap<std::string_view, bool> at_its_units;
  for (Index row = 0; row < reading.units.size(); ++row) {
    const UnitId unit = reading.units[row];
    if (unit == UnitId::EXTERIOR) continue;
    const std::string_view cell = reading.file.cell(row, column);
    const std::string name = bare_name(cell);
    if (name.empty()) {
      counts.alike += cell == trim(of_map[unit.value].text()) ? 1U : 0U;
      continue;
    }
    ++(name == expected[unit.value] ? counts.alike
       : names.count(name) > 0      ? counts.misplaced
                                    : counts.foreign);
    in_table.try_emplace(cell);
    at_its_units.try_emplace(expected[unit.value]);
  }
  // Counties may be named after towns, but there are far fewer of them.
  const bool is_coarser = 2 * in_table.size() < at_its_units.size();
  return is_coarser && !has_same_name ? NameCounts{} : counts;
}

/// With the map's column of the same name. Failing that, with each of the map's columns of places,
/// and the one that has the most of its names counts.
NameCounts compare_with_map(const Reading& reading, Index column, const Map& map) {
  if (const Column* const same_named = map.attributes.find(reading.file.heading(column)))
    return compare_names(reading, column, *same_named, true);
  NameCounts best;
  const auto rank = [](const NameCounts& c) { return std::pair(c.alike + c.misplaced, c.alike); };
  for (const Column& of_map : map.attributes.columns()) {
    if (names_place(of_map.name()))
      best = std::ranges::max(best, compare_names(reading, column, of_map, false), {}, rank);
  }
  return best;
}

/// Whether a column should be the same as one of the map's, under the right key.
bool has_names_of_map(const TableFile& file, Index column, const Map& map) {
  const std::string_view heading = file.heading(column);
  if (heading.empty() || as_district_name(heading) != DistrictName::no) return false;
  return map.attributes.find(heading) != nullptr ||
         !number_of_precinct(file.typical_cell(column)).empty() ||
         (names_place(heading) && !bare_name(file.cell(0, column)).empty());
}

/// Whether most of a column's figures are so large that they take up under half of their range, so
/// that other figures of their kind would mostly miss them.
bool has_sparse_figures(const Column& column) {
  const auto is_large = [&](std::string_view cell) {
    return parse_number(cell) > 2 * static_cast<double>(column.size());
  };
  return 2 * static_cast<std::size_t>(std::ranges::count_if(texts_of(column), is_large)) >
         column.size();
}

/// The rows whose number the map's column has at another unit. There are none unless nearly all
/// rows have a different one of its numbers, as a column of percentages has not.
std::size_t count_misplaced_numbers(const Reading& reading, Index column, const IdIndex& numbers) {
  const std::size_t found = count_units_found(reading.file, Key(column), numbers);
  if (found < least_telling_rows || share(found, reading.count_matched_rows()) < nearly_all)
    return 0;
  std::size_t misplaced = 0;
  for (Index row = 0; row < reading.units.size(); ++row) {
    const UnitId unit = reading.units[row];
    const auto match = numbers.find(reading.file.cell(row, column));
    misplaced +=
        match && unit != UnitId::EXTERIOR && match->unit != numbers.firsts()[unit.value] ? 1U : 0U;
  }
  return misplaced;
}

/// A table's only other column is what it has to tell, and may differ from the map's in any way.
bool has_columns_to_spare(const Reading& reading) {
  const TableFile& file = reading.file;
  const Index start =
      reading.key.uses(file.first_column()) ? file.first_column() : usual_id_column(file);
  return file.width() > start + 2;
}

/// The columns of the map whose numbers a table's column would have, under the right key: its
/// precincts, or its figures if there are too few rows for `find_contradiction` to have tried them.
std::vector<const Column*> columns_with_its_numbers(const Reading& reading, Index column,
                                                    const Map& map) {
  const std::string_view heading = reading.file.heading(column);
  std::vector<const Column*> found;
  if (names_same_place(heading, "precinct")) {
    for (const Column& of_map : map.attributes.columns()) {
      if (names_same_place(heading, of_map.name())) found.push_back(&of_map);
    }
  } else if (reading.found < least_telling_order && has_columns_to_spare(reading) &&
             has_names_of_map(reading.file, column, map)) {
    const Column* const same_named = map.attributes.find(heading);
    if (same_named != nullptr && has_sparse_figures(*same_named)) found.push_back(same_named);
  }
  return found;
}

/// The rows in which a column has what the map has at other units.
std::size_t count_misplaced(const Reading& reading, Index column, const Map& map) {
  const Column* const same_named = map.attributes.find(reading.file.heading(column));
  if (same_named != nullptr && reading.found >= least_telling_order &&
      has_sparse_figures(*same_named))
    return count_misplaced_numbers(reading, column, IdIndex(texts_of(*same_named)));
  const NameCounts rows = compare_with_map(reading, column, map);
  return rows.misplaced > rows.foreign ? rows.misplaced : 0;
}

}  // namespace

std::optional<Contradiction> find_contradiction(const Reading& reading, const Map& map,
                                                std::string_view wanted) {
  const TableFile& file = reading.file;
  const UnitIndex& index = *reading.index;
  const bool names_one_unit = index.num_distinct() == map.ids.size();
  if (!index.has_small_numbers() || !names_one_unit || !has_columns_to_spare(reading))
    return std::nullopt;
  const std::optional<Index> plan = file.find_column(wanted);
  for (Index c = 0; c < file.width(); ++c) {
    if (c == plan || reading.key.uses(c) || !has_names_of_map(file, c, map)) continue;
    const std::size_t rows = count_misplaced(reading, c, map);
    if (share(rows, reading.count_matched_rows()) >= least_share_misplaced)
      return Contradiction{c, rows};
  }
  return std::nullopt;
}

std::optional<Contradiction> find_misplaced_numbers(const Reading& reading, const Map& map) {
  if (!reading.index->has_small_numbers()) return std::nullopt;
  for (Index c = 0; c < reading.file.width(); ++c) {
    if (reading.key.uses(c)) continue;
    for (const Column* const of_map : columns_with_its_numbers(reading, c, map)) {
      const std::size_t rows = count_misplaced_numbers(reading, c, IdIndex(texts_of(*of_map)));
      if (share(rows, reading.count_matched_rows()) >= least_share_misplaced)
        return Contradiction{c, rows};
    }
  }
  return std::nullopt;
}

bool lists_other_units(const Reading& reading, Index column, const Map& map) {
  const auto lists = [&](const IdIndex& ids) {
    return share(count_misplaced_numbers(reading, column, ids), reading.count_matched_rows()) >=
           least_share_misplaced;
  };
  return lists(reading.index->ids()) ||
         std::ranges::any_of(map.attributes.columns(), [&](const Column& of_map) {
           return names_key(of_map.name()) && lists(IdIndex(texts_of(of_map)));
         });
}

bool agrees_with_map(const Reading& reading, Index column, const Map& map) {
  return 2 * compare_with_map(reading, column, map).alike > reading.file.num_records();
}

}  // namespace geograph::detail
