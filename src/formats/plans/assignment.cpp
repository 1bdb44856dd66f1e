// Reads a plan, or a list of pairs, for a map. matched_table.hpp finds the unit of each row, this
// finds the column of districts, and labels.hpp numbers them. A file of shapes goes to
// shape_plans.hpp.
#include "geograph/formats/assignment.hpp"

#include "formats/plans/labels.hpp"
#include "formats/plans/matched_table.hpp"
#include "formats/plans/shape_plans.hpp"

namespace geograph {
namespace {

using namespace detail;

Index find_district_column(const Reading& reading, const Table& table, Warnings& warnings) {
  const std::span<const Column> file = table.columns();
  std::vector<Index> filled;
  for (const Index column : reading.file.data_columns(warnings)) {
    if (!reading.key.uses(column) &&
        (names_districts(file[column]) || !reading.file.is_blank(column)))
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
            listed(column_names(table))));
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

void read_plan(const MatchedTable& matcher, const Map& map, std::string_view wanted,
               const TableOptions& options, Assignment& out) {
  const Table table = matcher.file().to_table();
  const bool is_plain = !wanted.empty() && (table.find(wanted) != nullptr || is_digits(wanted));
  const std::vector<UnitId> units = matcher.units();
  const Column cells =
      wanted.empty() || is_plain
          ? table.columns()[is_plain ? column_at(table, wanted)
                                     : find_district_column(matcher.reading(), table, out.warnings)]
          : group_column(table, wanted, options, out.warnings);
  std::vector<std::optional<std::string_view>> given(map.ids.size());
  for (Index row = 0; row < units.size(); ++row) {
    if (units[row] == UnitId::EXTERIOR) continue;
    const std::string_view label =
        is_unassigned(cells[row].text(), options) ? "" : trim(cells[row].text());
    const auto earlier = std::exchange(given[units[row].value], label);
    if (earlier.value_or(label) == label) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{}: the id {} is given two districts, {} and {}. Remove one of its rows",
                    matcher.file().place(row), shown(matcher.id(row)), shown(earlier.value_or("")),
                    shown(cells[row].text())),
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
    labels.at(unit) = given[matcher.reading().index->ids().firsts()[unit].value].value_or("");
  number_labels(labels, options, out);
  warn_of_zero(map.region, out);
}

void read_links(const MatchedTable& matcher, Pairs& out) {
  const TableFile& file = matcher.file();
  if (file.num_rows() == 0) {
    out.warnings.emplace_back("it has a header but no pairs of the map's ids");
    return;
  }
  const Index first = first_link_column(file);
  for (Index row = 0; row < file.num_rows(); ++row) {
    if (!file.cell(row, first + 1).empty()) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{} has one cell. Each row needs the ids of two units", file.place(row)));
  }
  const std::vector<UnitId> from = matcher.units_in(first);
  std::vector<UnitId> to = matcher.units_in(first + 1);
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
  naming_file_in_all(path, out.warnings, [&] {
    Choice choice =
        read_and_choose(path, map, options, {.not_a_key = district_column}, out.warnings);
    read_plan({std::move(choice), map, out.warnings}, map, district_column, options, out);
  });
  return out;
}

Pairs read_pairs(const std::filesystem::path& path, const Map& map, const TableOptions& options) {
  Pairs out;
  naming_file_in_all(path, out.warnings, [&] {
    Choice choice = read_and_choose(path, map, options, {Purpose::links}, out.warnings);
    read_links({std::move(choice), map, out.warnings}, out);
  });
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
