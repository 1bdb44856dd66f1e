#include "plans.hpp"

#include "sheets.hpp"

namespace geograph::cli {
namespace {

PlanOptions plan_options(const Arguments& arguments) {
  PlanOptions options{
      .district_column = arguments.by.empty() ? arguments.plan_column : arguments.by,
      .seats_column = arguments.seats,
      .table = arguments.tables,
      .shapes = arguments.target,
      .build = {.threads = arguments.build.threads}};
  // District shapes get the default repair, and the two flags that let a build go on.
  if (arguments.build.overlaps == Overlaps::force) options.build.overlaps = Overlaps::force;
  options.build.skip_invalid = arguments.build.skip_invalid;
  return options;
}

/// The library knows the map by its layer's name, and not that the plan's file has flags of its
/// own.
std::string in_program_terms(std::string message, const std::string& path, const JoinedMap& map,
                             const PlanOptions& options) {
  if (!path.empty() && message.starts_with(path + ":"))
    return about("the target's", std::move(message),
                 {"ReadOptions::layer", "ReadOptions::crs", "ReadOptions::encoding"});
  if (!message.starts_with(map.name + ":")) return message;
  const bool is_of_seats = !options.seats_column.empty() && message.ends_with("seats");
  const std::string& column = is_of_seats ? options.seats_column : options.district_column;
  return message.replace(0, map.name.size(),
                         is_of_seats || path.empty() ? map.file_of(column) : map.file);
}

SeatedPlan load(const std::string& path, PlanOptions options, const JoinedMap& map,
                const Arguments& arguments, const Rewording& for_which_plan) {
  const auto reworded = [&](const std::string& message) {
    return for_which_plan(in_program_terms(message, path, map, options));
  };
  SeatedPlan plan = rewording_errors(reworded, [&] {
    return read_sheet_of(path, options.table, arguments, [&](const TableOptions& table) {
      options.table = table;
      return read_plan(path, map, options);
    });
  });
  for (const std::string& warning : plan.assignment.warnings) warn(arguments, reworded(warning));
  for (std::string& warning : plan.seat_warnings) warning = reworded(warning);
  if (plan.assignment.labels.empty())
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{}: it leaves every unit of the map unassigned. Give some a district", path));
  return plan;
}

}  // namespace

SeatedPlan load_plan(const JoinedMap& map, const Arguments& arguments) {
  return load(arguments.plan, plan_options(arguments), map, arguments, std::identity{});
}

Assignment load_other_plan(const JoinedMap& map, const Arguments& arguments) {
  PlanOptions options = plan_options(arguments);
  options.district_column =
      arguments.other_by.empty() ? arguments.other_column : arguments.other_by;
  if (!arguments.other_sheet.empty()) options.table.sheet = arguments.other_sheet;
  if (!arguments.other_layer.empty()) options.shapes.layer = arguments.other_layer;
  const auto for_other = [](const std::string& message) {
    return about("the other plan's", message,
                 {"`district_column`", "TableOptions::sheet", "the target's ReadOptions::layer"});
  };
  return load(arguments.other, std::move(options), map, arguments, for_other).assignment;
}

}  // namespace geograph::cli
