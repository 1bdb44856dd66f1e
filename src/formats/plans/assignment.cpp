// Reads a plan, or a list of pairs, for a map. row_matcher.hpp finds the unit of each row, this
// finds the column of districts, and labels.hpp numbers them. A file of shapes goes to
// shape_plans.hpp.
#include "geograph/formats/assignment.hpp"

#include "formats/plans/labels.hpp"
#include "formats/plans/row_matcher.hpp"
#include "formats/plans/shape_plans.hpp"

namespace geograph {
namespace {

using namespace detail;

Index find_district_column(const TableFile& file, Index id_column, Warnings& warnings) {
  std::vector<Index> filled;
  for (Index column = file.has_index ? 1 : 0; column < file.width(); ++column) {
    const auto rows = std::views::iota(std::size_t{0}, file.table.num_rows());
    if (column != id_column &&
        (names_districts(file[column]) || std::ranges::any_of(rows, [&](std::size_t row) {
           return !file[column][row].text().empty();
         })))
      filled.push_back(column);
  }
  if (filled.empty())
    throw IoError(ErrorCode::invalid_table,
                  "it has ids but no districts. Each row needs a unit's id and its district");
  // As `geograph assign` writes it.
  if (filled.size() == 2 && file[filled[0]].name() == "assignment" &&
      file[filled[1]].name() == "share")
    filled.pop_back();
  if (filled.size() == 1) return filled[0];
  std::vector<Index> named;
  std::vector<std::string> others;
  for (const Index column : filled)
    names_districts(file[column]) ? named.push_back(column) : others.push_back(file[column].name());
  if (named.size() != 1) {
    throw IoError(
        ErrorCode::ambiguous_input,
        fmt::format(
            "several columns could hold the districts. Choose one with `district_column`: {}",
            listed(file.names())));
  }
  const std::string& taken = file[named[0]].name();
  const auto county = std::ranges::find(others, "countyfp", lower_case);
  warnings.push_back(fmt::format(
      "the districts were taken from the column {}, not from {}. Choose with `district_column`{}",
      shown(taken), listed(others),
      county != others.end()
          ? fmt::format("; where they restart in each county, {}+{}", *county, taken)
          : ""));
  return named[0];
}

void read_plan(const TableFile& file, const Map& map, std::string_view wanted,
               const TableOptions& options, Assignment& out) {
  const bool is_plain =
      !wanted.empty() && (file.table.find(wanted) != nullptr || is_digits(wanted));
  const RowMatcher matcher(file, map, out.warnings, none, is_plain ? file.find(wanted) : none);
  const std::vector<UnitId> units = matcher.match(matcher.column());
  matcher.count_foreign_rows(units);
  const Column cells =
      wanted.empty() || is_plain
          ? file[is_plain ? file.find(wanted)
                          : find_district_column(file, matcher.column(), out.warnings)]
          : group_column(file.table, wanted, options, out.warnings);
  std::vector<std::optional<std::string_view>> given(map.ids.size());
  for (std::size_t row = 0; row < units.size(); ++row) {
    if (units[row] == UnitId::EXTERIOR) continue;
    const std::string_view label =
        is_unassigned(cells[row].text(), options) ? "" : trim(cells[row].text());
    const auto earlier = std::exchange(given[units[row].value], label);
    if (earlier.value_or(label) == label) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("line {}: the id {} is given two districts, {} and {}. Remove one of its rows",
                    file.lines[row], shown(file[matcher.column()][row].text()),
                    shown(earlier.value_or("")), shown(cells[row].text())),
        {units[row]});
  }
  if (const auto shared = matcher.find_shared_id(units)) {
    out.warnings.push_back(
        fmt::format("some of its ids are on several of the map's rows, such as {} and {}; each row "
                    "gets the district. ReadOptions::merge_rows makes one unit of them",
                    shared->first, shared->second));
  }
  std::vector<std::string_view> labels(map.region.num_units());
  for (std::size_t unit = 0; unit < given.size(); ++unit)
    labels.at(unit) = given[matcher.firsts()[unit].value].value_or("");
  number_labels(labels, options, out);
  warn_of_zero(map.region, out);
}

void read_links(const TableFile& file, const Map& map, Pairs& out) {
  if (file.table.num_rows() == 0) {
    out.warnings.emplace_back("it has a header but no pairs of the map's ids");
    return;
  }
  const Index first = file.has_index && file.width() > 2 ? 1 : 0;
  for (std::size_t row = 0; row < file.lines.size(); ++row) {
    if (file.width() >= 2 && !file[first + 1][row].text().empty()) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("line {} has one cell. Each row needs the ids of two units", file.lines[row]));
  }
  const RowMatcher matcher(file, map, out.warnings, first + 1, first - 1);
  const std::vector<UnitId> from = matcher.match(first);
  std::vector<UnitId> to = matcher.match(first + 1);
  matcher.refuse_shared_ids(from);
  matcher.refuse_shared_ids(to);
  for (std::size_t row = 0; row < to.size(); ++row) {
    const UnitPair pair = std::minmax(from[row], to[row]);
    to[row] = pair.second;
    if (pair.second != UnitId::EXTERIOR) out.pairs.push_back(pair);
  }
  matcher.count_foreign_rows(to);
}

}  // namespace

Assignment read_assignment(const std::filesystem::path& path, const Map& map,
                           std::string_view district_column, const TableOptions& options,
                           const ReadOptions& shapes, unsigned threads) {
  if (options.sheet.empty() && holds_shapes(path))
    return read_district_shapes(
        open_map(path, {.metric = map.region.metric(), .threads = threads}, shapes), map,
        district_column, options, threads);
  Assignment out;
  with_table_file(path, options, keys_of(map), out.warnings, [&](const TableFile& file) {
    read_plan(file, map, district_column, options, out);
  });
  return out;
}

Pairs read_pairs(const std::filesystem::path& path, const Map& map, const TableOptions& options) {
  Pairs out;
  with_table_file(path, options, keys_of(map), out.warnings,
                  [&](const TableFile& file) { read_links(file, map, out); });
  return out;
}

Assignment assignment_from_column(const Map& map, std::string_view column,
                                  const TableOptions& options) {
  Assignment out;
  const Column cells = group_column(map.attributes, column, options, out.warnings);
  std::vector<std::string_view> labels;
  for (const UnitId unit : map.region.unit_ids()) labels.push_back(trim(cells[unit.value].text()));
  number_labels(labels, options, out);
  warn_of_zero(map.region, out);
  if (out.labels.empty())
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("the column {} is blank. Choose one with districts in it", shown(column)));
  return out;
}

}  // namespace geograph
