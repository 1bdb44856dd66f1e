// The figures of docs/concepts.md.
#include <map>
#include <set>

#include "figure.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/plan.hpp"
#include "support/grid.hpp"

namespace geograph::test {
namespace {

constexpr Coord lake{8.1, 4};
constexpr Coord open_sea{12.2, 6.5};

/// Four units that meet at a point, a lake between two of them, an island, and an enclave.
Geometries county() {
  return {wkt("((0 4, 2 4.5, 4 4, 3.5 6, 4 8, 0.5 7.5))"),
          wkt("((4 4, 5.5 3.6, 7 4, 7.5 5, 8.7 5, 9.2 4, 11 4.3, 10.5 7.5, 7 8.2, 4 8, 3.5 6))"),
          wkt("((0 4, 0.3 0.5, 4.3 0, 4.6 2, 4 4, 2 4.5), (0.8 1, 2.4 0.9, 2.3 2.6, 0.9 2.5))"),
          wkt("(((4 4, 4.6 2, 4.3 0, 10 0.4, 11 4.3, 9.2 4, 8.6 2.9, 7.5 3, 7 4, 5.5 3.6)),"
              "((11.4 0.5, 13.2 0.7, 13 2.5, 11.6 2.3)))"),
          wkt("((0.8 1, 2.4 0.9, 2.3 2.6, 0.9 2.5))")};
}

Coord middle_of(const Polygon& polygon) { return planar({{polygon}}).interior_point(UnitId{0}); }

LineString points_of(const Border& border) {
  LineString points;
  std::ranges::copy(border.points(), std::back_inserter(points));
  return points;
}

Panel plain_map(const Region& region, std::vector<std::string> caption) {
  Panel panel(region.bounds_all(), std::move(caption));
  for (const UnitId unit : region.unit_ids()) panel.fill(region.geometry(unit), "#eee");
  return panel;
}

Panel units_panel(const Region& region, std::vector<std::string> caption) {
  Panel panel(region.bounds_all(), std::move(caption));
  for (const UnitId unit : region.unit_ids()) {
    panel.fill(region.geometry(unit), colour_of(unit.value));
    for (const Polygon& polygon : region.geometry(unit))
      panel.text(middle_of(polygon), letter_of(unit));
  }
  return panel;
}

Panel arcs_panel(const Region& region) {
  Panel panel = plain_map(region, {fmt::format("{} arcs", region.borders().size())});
  std::map<Coord, std::set<std::size_t>, decltype(&detail::lower)> colours_at(detail::lower);
  for (const Border border : region.borders()) {
    const LineString points = points_of(border);
    auto& at_start = colours_at[points.front()];
    auto& at_end = colours_at[points.back()];
    std::size_t colour = 0;
    while (at_start.contains(colour) || at_end.contains(colour)) ++colour;
    at_start.insert(colour);
    at_end.insert(colour);
    panel.line(points, colour_of(colour), 3);
  }
  for (const auto& [place, colours] : colours_at) {
    if (colours.size() > 1) panel.dot(place, 4);
  }
  return panel;
}

Panel half_edges_panel(const Region& region) {
  Panel panel = plain_map(region, {fmt::format("{} half-edges", 2 * region.borders().size())});
  for (const Border border : region.borders()) {
    for (const Border half : {border, border.reversed()}) {
      panel.arrow(points_of(half),
                  half.left() == UnitId::EXTERIOR ? "#999" : colour_of(half.left().value));
    }
  }
  return panel;
}

/// Numbered as the library numbers them: the outside, the gaps, and then each unit's.
Panel faces_panel(const Region& region) {
  std::vector places{open_sea, lake};
  for (const UnitId unit : region.unit_ids())
    std::ranges::transform(region.geometry(unit), std::back_inserter(places), middle_of);
  Panel panel = plain_map(region, {fmt::format("{} faces", places.size())});
  for (std::size_t face = 0; face < places.size(); ++face)
    panel.text(places[face], fmt::to_string(face));
  return panel;
}

Panel gaps_panel() {
  Geometries shapes = county();
  shapes[0] = wkt("((0 4, 2 4.5, 4 4, 3.15 6, 4 8, 0.5 7.5))");
  const Region region = planar(shapes);
  Panel panel = plain_map(region, {fmt::format("{} gaps", region.num_gaps())});
  for (const Polygon& polygon : region.union_of(region.unit_ids())) {
    for (const Ring& hole : polygon.interiors) panel.fill({Polygon{hole}}, accent);
  }
  panel.text(lake, "lake");
  panel.text({4.6, 6.1}, "sliver");
  return panel;
}

Panel graph_panel(const Region& region, const AdjacencyMatrix& graph, std::string_view name) {
  const PairList pairs = pairs_of(graph);
  Panel panel = plain_map(region, {fmt::format("{}: {} pairs", name, pairs.size())});
  for (const auto& [a, b] : pairs) {
    panel.line(LineString{region.interior_point(UnitId{a}), region.interior_point(UnitId{b})},
               region.are_adjacent(UnitId{a}, UnitId{b}) ? colour_of(5) : accent, 2);
  }
  for (const UnitId unit : region.unit_ids()) panel.dot(region.interior_point(unit), 4);
  return panel;
}

std::vector<Panel> coverage_panels() {
  Geometries faulty = county();
  faulty[0] = wkt("((0 4, 2 3.8, 4 4, 3.1 6, 4 8, 0.5 7.5))");
  const Region repaired = planar(faulty, {.fill_gaps = 0.5});
  Panel given(repaired.bounds_all(), {"No coverage: an overlap and a sliver"});
  for (std::size_t unit = 0; unit < faulty.size(); ++unit)
    given.fill(faulty[unit], colour_of(unit));
  return {given, units_panel(repaired, {"A coverage: each border is shared exactly"})};
}

Plan two_districts() {
  const Region region = Grid{"abcdef", "ghijkl", "mnopqr", "stuvwx"}.region();
  return {region, to_districts({0, 0, 0, 0, 0, 1,  //
                                0, 0, 1, 1, 1, 1,  //
                                0, 0, 1, 1, 1, 1,  //
                                0, 0, 0, 1, 1, 1})};
}

Panel plan_panel(const Plan& plan, std::string caption) {
  Panel panel(plan.region().bounds_all(), {std::move(caption)});
  for (const UnitId unit : plan.region().unit_ids())
    panel.fill(plan.region().geometry(unit), colour_of(plan.district(unit).value));
  for (const DistrictId d : plan.district_ids()) panel.line(plan.outline(d)[0].exterior, ink, 2.5);
  return panel;
}

std::vector<Panel> plan_panels() {
  const Plan plan = two_districts();
  const Region& region = plan.region();
  Panel cuts = plan_panel(plan, fmt::format("2 districts, {} cut edges", plan.cut_edges().size()));
  for (const auto& [a, b] : plan.cut_edges()) {
    const Coord from = region.center_of_mass(a);
    const Coord to = region.center_of_mass(b);
    cuts.line(LineString{detail::between(from, to, 0.2), detail::between(from, to, 0.8)}, accent,
              3);
  }
  Panel stuck = plan_panel(plan, "Articulation points: can_leave is false");
  for (const UnitId unit : region.unit_ids()) {
    if (!plan.can_leave(unit)) stuck.ring(region.center_of_mass(unit));
  }
  return {cuts, stuck};
}

}  // namespace

void draw_concepts(const std::filesystem::path& folder) {
  const Region region = planar(county());
  write_figure(folder / "units.svg",
               {units_panel(region, {fmt::format("{} units", region.num_units())})});
  write_figure(folder / "arcs.svg", {arcs_panel(region)});
  write_figure(folder / "half-edges.svg", {half_edges_panel(region)});
  write_figure(folder / "faces.svg", {faces_panel(region)});
  write_figure(folder / "gaps.svg", {gaps_panel()});
  write_figure(folder / "rook-and-queen.svg", {graph_panel(region, region.adjacency(), "Rook"),
                                               graph_panel(region, region.touching(), "Queen")});
  write_figure(folder / "coverage.svg", coverage_panels());
  write_figure(folder / "plan.svg", plan_panels());
}

}  // namespace geograph::test
