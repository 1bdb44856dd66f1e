// Reads a plan for a map: from a table, from the districts' shapes, or from a column of the map.
#include "geograph/formats/assignment.hpp"

#include "formats/plans/labels.hpp"
#include "formats/plans/seats.hpp"
#include "formats/plans/shape_plans.hpp"
#include "formats/plans/table_plans.hpp"
#include "formats/tables/group_column.hpp"

namespace geograph {
namespace {

using namespace detail;

SeatedPlan read_file(const std::filesystem::path& path, const Map& map,
                     const PlanOptions& options) {
  const std::string name = to_text(path);
  const PlanFile file = naming_file(name, [&] { return PlanFile(path); });
  const bool asks_for_table = file.is_zip() && !options.table.sheet.empty();
  const bool asks_for_shapes =
      file.kind() != PlanFile::Kind::table && !options.shapes.layer.empty();
  if (!asks_for_shapes && (asks_for_table || file.kind() != PlanFile::Kind::shapes)) {
    if (auto plan = naming_file(name, [&] { return read_plan_table(file, path, map, options); })) {
      name_file_in(plan->assignment.warnings, name);
      name_file_in(plan->seat_warnings, name);
      return std::move(*plan);
    }
  }
  const BuildOptions build{.metric = map.region.metric(), .threads = options.build.threads};
  return read_district_shapes(
      naming_file(name, [&] { return read_contents(path, options.shapes, build, file.piped()); }),
      name, map, options);
}

}  // namespace

SeatedPlan read_plan(const std::filesystem::path& path, const Map& map,
                     const PlanOptions& options) {
  const std::string map_name = map.name.empty() ? "the map" : map.name;
  SeatedPlan plan;
  if (path.empty()) {
    plan.assignment = naming_file(map_name, [&] {
      return assignment_from_column(map, options.district_column, options.table);
    });
    name_file_in(plan.assignment.warnings, map_name);
  } else {
    plan = read_file(path, map, options);
  }
  if (!plan.seat_warnings.empty()) return plan;
  naming_file(map_name, [&] {
    find_seats(map.attributes, plan.assignment.districts, options.seats_column, plan);
  });
  name_file_in(plan.seat_warnings, map_name);
  if (!options.seats_column.empty() && plan.seats.size() < plan.assignment.labels.size())
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("neither the plan nor the map has a column {}. Give another to "
                              "PlanOptions::seats_column",
                              shown(options.seats_column)));
  return plan;
}

Assignment read_assignment(const std::filesystem::path& path, const Map& map,
                           std::string_view district_column, const TableOptions& options,
                           const ReadOptions& shapes, unsigned threads) {
  return read_file(path, map,
                   {std::string(district_column), {}, options, shapes, {.threads = threads}})
      .assignment;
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
