// geograph locate
#include "console.hpp"
#include "inputs.hpp"
#include "sheets.hpp"

namespace geograph::cli {
namespace {

void warn_of_misses(const Map& map, const Points& points, std::size_t missed,
                    const Arguments& arguments) {
  const auto would_hit = [&](Coord p) { return map.region.unit_at({p.y, p.x}).has_value(); };
  const bool swapped =
      missed == points.coords.size() && std::ranges::any_of(points.coords, would_hit);
  warn(arguments,
       fmt::format(
           "{}: {} of {} points are in no unit{}", arguments.points, missed, points.coords.size(),
           swapped ? ". x and y look swapped: name them with --x-column and --y-column" : ""));
}

}  // namespace

ExitCode locate(const Arguments& arguments) {
  const Map map = load_map(arguments);
  Points points = read_sheet_of(
      arguments.points, arguments.tables, arguments, [&](const TableOptions& options) {
        return read_points(arguments.points, map.region.metric(), arguments.x_column,
                           arguments.y_column, options);
      });
  warn(arguments, points.warnings);
  if (map.id_column.empty() && map.ids_are_default)
    warn(arguments, fmt::format("{}: it has no ids, so the units are given by their row numbers, "
                                "from 0. Name a column with --id",
                                arguments.map));
  const auto found = map.region.units_at(points.coords, arguments.build.threads);
  add_column(points.rows, "unit", found, [&](std::optional<UnitId> unit) {
    return unit ? std::string_view(map.ids[unit->value]) : "";
  });
  if (const std::string& name = points.rows.columns().back().name(); name != "unit") {
    warn(arguments, fmt::format("{}: it has a column \"unit\" already, so the new one is \"{}\"",
                                arguments.points, name));
  }
  if (const auto missed = std::ranges::count(found, std::optional<UnitId>()); missed > 0)
    warn_of_misses(map, points, static_cast<std::size_t>(missed), arguments);
  emit(arguments, [&](std::ostream& out) { write_csv(out, points.rows); });
  return done;
}

}  // namespace geograph::cli
