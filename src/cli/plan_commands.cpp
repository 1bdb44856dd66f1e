// The commands that take a plan: score, dissolve and draw.
#include "console.hpp"
#include "scores.hpp"

namespace geograph::cli {
namespace {

Assignment load_assignment(const Map& map, const Arguments& arguments) {
  Assignment assignment =
      arguments.by.empty()
          ? read_assignment(arguments.plan, map, arguments.plan_column)
          : assignment_from_column(map, column_of(map, arguments.by, arguments).name());
  warn(arguments, assignment.warnings);
  if (assignment.labels.empty()) {
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{}: it leaves every unit of the map unassigned. Give some a district",
                    arguments.plan));
  }
  return assignment;
}

std::string score_format(const Arguments& arguments) {
  if (!arguments.format.empty()) return arguments.format;
  if (has_extension(arguments.output, ".json")) return "json";
  return writes_to_terminal(arguments) ? "table" : "csv";
}

}  // namespace

ExitCode score(const Arguments& arguments) {
  const Map map = load_map(arguments);
  const ScoredPlan scored(map, load_assignment(map, arguments), arguments);
  const std::string format = score_format(arguments);
  if (format != "table") warn(arguments, scored.problems());
  emit(arguments, [&](std::ostream& out) {
    if (format == "table") scored.write_for_people(out);
    if (format == "csv") write_csv(out, scored.table);
    if (format == "json") write_json(out, scored.table);
  });
  return done;
}

ExitCode dissolve(const Arguments& arguments) {
  const Map map = load_map(arguments);
  ScoredPlan scored(map, load_assignment(map, arguments), arguments);
  warn(arguments, scored.problems());
  Map districts(map.region.dissolve(scored.plan.assignment()));
  districts.attributes = std::move(scored.table);
  districts.crs = map.crs;
  emit(arguments, [&](std::ostream& out) {
    write_geojson(out, districts, simplified(districts.region, arguments));
  });
  return done;
}

ExitCode draw(const Arguments& arguments) {
  const Map map = load_map(arguments);
  if (arguments.plan.empty() && arguments.by.empty()) {
    emit(arguments, [&](std::ostream& out) { write_svg(out, map.region, {arguments.title}); });
  } else {
    const Assignment assignment = load_assignment(map, arguments);
    emit(arguments, [&](std::ostream& out) {
      write_svg(out, Plan(map.region, assignment.districts), {arguments.title, assignment.labels});
    });
  }
  return done;
}

}  // namespace geograph::cli
