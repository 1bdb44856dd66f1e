// The commands that describe a map: info, units, graph and locate.
#include <map>
#include <ostream>

#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {
namespace {

Table describe(const Map& map) {
  const Region& region = map.region;
  Table facts(1);
  const auto add = [&](const char* name, const auto& value) {
    add_column(facts, name, std::array{value}, std::identity{});
  };
  add("units", region.num_units());
  add("rook_pairs", region.adjacency().num_directed_edges() / 2);
  add("queen_pairs", region.touching().num_directed_edges() / 2);
  add("components", region.connected_components(region.unit_ids()).size());
  add("gaps", region.num_gaps());
  add("area_m2", region.area_of(region.unit_ids()));
  const Rect box = region.bounds_all();
  Column bounds("bounds");
  bounds.push_numbers(std::array{box.min.x, box.min.y, box.max.x, box.max.y});
  facts.add(std::move(bounds));
  add("crs", map.crs);
  add("metric",
      std::array{"ellipsoid", "sphere", "planar"}.at(static_cast<std::size_t>(region.metric())));
  add("id_column", map.id_column);
  return facts;
}

/// Of a CRS in WKT, only the name.
std::string_view brief(std::string_view text) {
  const std::size_t open = text.find("[\"");
  if (open != std::string_view::npos)
    return text.substr(open + 2, text.find('"', open + 2) - open - 2);
  return text.empty() ? "none" : text;
}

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

ExitCode info(const Arguments& arguments) {
  const Table facts = describe(load_map(arguments));
  emit(arguments, [&](std::ostream& out) {
    if (arguments.json) {
      write_json(out, facts, 0);
      return;
    }
    for (const Column& fact : facts.columns())
      out << fmt::format("{:<13}{}\n", fact.name(), printable(brief(fact[0].text())));
  });
  return done;
}

ExitCode units(const Arguments& arguments) {
  const Map map = load_map(arguments);
  const Region& region = map.region;
  Table table(region.num_units());
  const auto add = [&](const char* name, auto value_of) {
    add_column(table, name, region.unit_ids(), value_of);
  };
  add("id", [&](UnitId unit) { return std::string_view(map.ids[unit.value]); });
  add("area_m2", [&](UnitId unit) { return region.area(unit); });
  add("perimeter_m", [&](UnitId unit) { return region.perimeter(unit); });
  add("exterior_m", [&](UnitId unit) { return region.exterior_boundary_length(unit); });
  add("centroid_x", [&](UnitId unit) { return region.centroid(unit).x; });
  add("centroid_y", [&](UnitId unit) { return region.centroid(unit).y; });
  add("neighbors", [&](UnitId unit) { return region.neighbors(unit).size(); });
  emit(arguments, [&](std::ostream& out) { write_csv(out, table); });
  return done;
}

ExitCode graph(const Arguments& arguments) {
  const std::map<std::string, GraphFormat> formats{{"", GraphFormat::csv},
                                                   {"csv", GraphFormat::csv},
                                                   {"gerrychain", GraphFormat::gerrychain},
                                                   {"gal", GraphFormat::gal},
                                                   {"metis", GraphFormat::metis}};
  const Map map = load_map(arguments);
  emit(arguments, [&](std::ostream& out) {
    write_graph(out, map, formats.at(arguments.format),
                arguments.queen ? Contiguity::queen : Contiguity::rook);
  });
  return done;
}

ExitCode locate(const Arguments& arguments) {
  const Map map = load_map(arguments);
  Points points =
      read_points(arguments.points, map.region.metric(), arguments.x_column, arguments.y_column);
  warn(arguments, points.warnings);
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
