// matching/search/choose_reading.hpp finds the unit of each row, district_column.hpp finds its
// label, and labels.hpp numbers those.
#include "formats/plans/table_plans.hpp"

#include "formats/matching/result/key_messages.hpp"
#include "formats/matching/result/matched_table.hpp"
#include "formats/plans/district_column.hpp"
#include "formats/plans/labels.hpp"
#include "formats/plans/seats.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Each unit's label, from the rows that have its id. `units` has the first such unit for each row.
std::vector<std::string_view> labels_of_units(const MatchedTable& matched,
                                              std::span<const UnitId> units, const Column& cells,
                                              const Map& map, const TableOptions& options) {
  const std::span<const UnitId> firsts = matched.reading().index->ids().firsts();
  std::vector<std::optional<std::string_view>> given(firsts.size());
  for (Index row = 0; row < units.size(); ++row) {
    if (units[row] == UnitId::EXTERIOR) continue;
    const std::string_view label =
        is_no_district(cells[row].text(), options) ? "" : trim(cells[row].text());
    const auto earlier = std::exchange(given[units[row].value], label);
    if (earlier.value_or(label) == label) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{}: the id {} is given two districts, {} and {}. Remove one of its rows{}",
                    matched.file().place(row), shown(matched.id(row)), shown(earlier.value_or("")),
                    shown(cells[row].text()), doubt_about_key(matched.reading(), map)),
        {units[row]});
  }
  std::vector<std::string_view> labels;
  labels.reserve(firsts.size());
  for (const UnitId first : firsts) labels.push_back(given[first.value].value_or(""));
  return labels;
}

struct TabledPlan : SeatedPlan {
  /// The labels seem to be populations or names, and nothing says that they are districts.
  bool is_unlike_a_plan = false;
};

/// The warnings do not name the file.
TabledPlan plan_in(const Choice& choice, const Map& map, const PlanOptions& options) {
  TabledPlan plan;
  Assignment& out = plan.assignment;
  const MatchedTable matched(choice, map, out.warnings);
  const std::vector<UnitId> units = matched.units();
  const Table table = matched.file().to_table();
  LabelSource source{table, matched.file().data_columns(out.warnings)};
  std::erase_if(source.columns, [&](Index c) { return matched.reading().key.uses(c); });
  if (const std::string doubt = doubt_about_key(matched.reading(), map);
      !doubt.empty() && source.columns.empty() && options.district_column.empty())
    throw IoError(ErrorCode::invalid_table, "it has ids but no districts" + doubt);
  const Column cells = district_column(source, options, out.warnings);
  warn_of_outline(cells, out.warnings);
  number_labels(labels_of_units(matched, units, cells, map, options.table), options.table, out);
  plan.is_unlike_a_plan = options.district_column.empty() &&
                          as_district_name(cells.name()) == DistrictName::no &&
                          has_too_many_districts(out);
  if (plan.is_unlike_a_plan)
    out.warnings.push_back(
        fmt::format("its column {} gives most units a district of their own, so it may be no plan. "
                    "If it is, name it with `district_column`",
                    shown(cells.name())));
  if (const auto shared = matched.find_shared_id(units)) {
    out.warnings.push_back(
        fmt::format("some of its ids are on several of the map's rows, such as {} and {}; each row "
                    "gets the district. To make one unit of such rows, give {} to "
                    "ReadOptions::id_column, with ReadOptions::merge_rows",
                    shared->first, shared->second, shown(matched.reading().index->key().name)));
  }
  std::vector<DistrictId> of_rows;
  of_rows.reserve(units.size());
  for (const UnitId unit : units)
    of_rows.push_back(unit == UnitId::EXTERIOR ? DistrictId::UNASSIGNED
                                               : out.districts[unit.value]);
  find_seats(table, of_rows, options.seats_column, plan);
  return plan;
}

/// A reading that gives no plan at all is no better than one that gives a scattered plan.
Soundness soundness_by(const Reading& reading, const Map& map, const PlanOptions& options) try {
  return soundness_of(map.region, plan_in({reading}, map, options).assignment.districts);
} catch (const IoError&) {
  return Soundness::scattered;
}

/// A list of ids is none. A table that leaves its column of districts open may still be the plan.
bool is_no_plan(const Reading& reading, const Map& map, const PlanOptions& options) {
  if (const std::string& wanted = options.district_column; !wanted.empty()) {
    const Table table = reading.file.to_table();
    return !find_column(table, wanted) && table.find(terms_of(wanted, table)[0].column) == nullptr;
  }
  const auto is_empty_or_key = [&](Index c) {
    return reading.key.uses(c) || reading.file.is_blank(c);
  };
  if (std::ranges::all_of(std::views::iota(usual_id_column(reading.file), reading.file.width()),
                          is_empty_or_key))
    return true;
  try {
    return plan_in({reading}, map, options).is_unlike_a_plan;
  } catch (const IoError&) {
    return false;
  }
}

/// In a zip with shapes, a table is the plan only if it lists the map's units: by their ids, or
/// most of them.
bool outranks_shapes(const Sheet& sheet, const Map& map, const Request& request) {
  const Choice choice = choose_reading({&sheet, 1}, map, request);
  const bool is_by_ids = choice.score.is_conclusive && choice.winner.index->key().is_own(map);
  return (is_by_ids || 2 * choice.winner.found >= map.ids.size()) &&
         !request.is_about_something_else(choice.winner);
}

/// The fault may be that the wrong sheet of several was chosen.
TabledPlan plan_in_one_of(std::span<const Sheet> sheets, const Map& map, const Request& request,
                          const PlanOptions& options) {
  const Choice choice = choose_reading(sheets, map, request);
  try {
    return plan_in(choice, map, options);
  } catch (const IoError& error) {
    if (sheets.size() == 1) throw;
    throw IoError(error.code(),
                  fmt::format("{}. That is in the table {}; for another, use TableOptions::sheet",
                              error.what(), shown(choice.winner.file.sheet().name)),
                  error.units());
  }
}

}  // namespace

Request plan_request(const Map& map, const PlanOptions& options) {
  return {Purpose::units, options.district_column,
          [&](const Reading& reading) { return soundness_by(reading, map, options); },
          [&](const Reading& reading) { return is_no_plan(reading, map, options); }};
}

std::optional<SeatedPlan> read_plan_table(const PlanFile& file, const std::filesystem::path& path,
                                          const Map& map, const PlanOptions& options) {
  Warnings of_sheets;
  const Request request = plan_request(map, options);
  std::vector<Sheet> sheets = read_sheets(file.open(), path, options.table.sheet, of_sheets);
  if (file.kind() == PlanFile::Kind::both && options.table.sheet.empty())
    std::erase_if(sheets,
                  [&](const Sheet& sheet) { return !outranks_shapes(sheet, map, request); });
  if (sheets.empty()) return std::nullopt;
  SeatedPlan plan = plan_in_one_of(sheets, map, request, options);
  Assignment& out = plan.assignment;
  out.warnings.insert(out.warnings.begin(), of_sheets.begin(), of_sheets.end());
  if (const auto scatter = find_scatter(map.region, drawn_districts(out))) {
    out.warnings.push_back(fmt::format(
        "the plan is scattered: {}. Its ids may be other ones than the map's, or its rows in the "
        "wrong order. {}",
        scatter->text(), remedy_for_key(map)));
  } else {
    warn_of_zero(map.region, out);
  }
  return plan;
}

}  // namespace geograph::detail
