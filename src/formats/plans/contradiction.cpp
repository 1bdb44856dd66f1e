// Compares the columns that a table and a map both have, such as the county, on the matched rows.
//
// Under the right key they agree. If they differ because they are different data, or are spelled
// differently, the table has values that the map lacks. Under a wrong key it has the map's values,
// in the wrong places. Columns of numbers show nothing, as any two of small counts share their
// values, and nor do districts, which a new plan is meant to change.
#include "formats/plans/contradiction.hpp"

#include "formats/common/cells.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// A wrong key puts half of the rows in the wrong one of two counties, and more where there are
/// more. Corrections to a column are far fewer.
constexpr double least_share_misplaced = 0.25;

bool is_word(std::string_view cell) { return !is_missing(cell) && !parse_number(cell); }

/// Zero unless the column contradicts the reading.
std::size_t count_misplaced(const Reading& reading, Index column, const Column& of_map) {
  const std::vector<std::string_view> expected = texts_of(of_map);
  HashMap<std::string_view, bool> words;
  for (const std::string_view cell : expected) {
    if (is_word(cell)) words.try_emplace(cell);
  }
  std::size_t misplaced = 0;
  std::size_t foreign = 0;
  for (Index row = 0; row < reading.units.size() && !words.empty(); ++row) {
    const std::string_view cell = trim(reading.file.cell(row, column));
    const UnitId unit = reading.units[row];
    if (unit == UnitId::EXTERIOR || cell == expected[unit.value] || !is_word(cell)) continue;
    ++(words.count(cell) > 0 ? misplaced : foreign);
  }
  const double least = least_share_misplaced * static_cast<double>(reading.count_matched_rows());
  return misplaced > foreign && static_cast<double>(misplaced) >= least ? misplaced : 0;
}

}  // namespace

std::optional<Contradiction> find_contradiction(const Reading& reading, const Map& map,
                                                std::string_view wanted) {
  const TableFile& file = reading.file;
  const UnitIndex& index = *reading.index;
  const bool names_one_unit = index.num_distinct() == map.ids.size();
  // A table's only other column is what it has to tell.
  const bool has_columns_to_spare = file.width() > leading_column(file) + 2;
  if (!index.has_small_numbers() || !names_one_unit || !has_columns_to_spare) return std::nullopt;
  const std::optional<Index> plan = file.find_column(wanted);
  for (Index c = 0; c < file.width(); ++c) {
    const std::string_view heading = file.heading(c);
    const Column* const of_map = heading.empty() ? nullptr : map.attributes.find(heading);
    if (of_map == nullptr || c == plan || reading.key.uses(c) ||
        as_district_name(heading) != DistrictName::no)
      continue;
    if (const std::size_t rows = count_misplaced(reading, c, *of_map); rows > 0)
      return Contradiction{c, rows};
  }
  return std::nullopt;
}

}  // namespace geograph::detail
