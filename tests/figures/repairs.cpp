// The figures of docs/repair.md. Each has some faulty shapes on the left, and on the right the map
// that the library builds from them, with its neighbours and the kinds of finding in its report.
#include <fmt/ranges.h>

#include <set>

#include "figure.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "support/damage.hpp"

namespace geograph::test {
namespace {

struct Fault {
  std::string_view name;
  FindingKind shows;
  Geometries shapes;
  BuildOptions options{};
  /// The same options as the program's flags.
  std::string_view flags = "the defaults";
  /// The part to show, if not all.
  std::optional<Rect> view{};
  /// Each unit is drawn a little smaller, to show which vertices are its own.
  bool drawn_apart = false;
};

/// Five by three units with winding borders and a lake, each simplified alone.
Geometries simplified_map() {
  constexpr int steps = 40;
  const auto bent = [](Coord p) {
    return Coord{p.x + 0.06 * std::sin(9 * p.y) + 0.035 * std::sin(23 * p.y + p.x),
                 p.y + 0.06 * std::sin(8 * p.x) + 0.035 * std::sin(21 * p.x + p.y)};
  };
  Geometries shapes;
  for (int cell = 0; cell < 15; ++cell) {
    if (cell == 7) continue;
    const int column = cell % 5;
    const int row = cell / 5;
    Ring ring;
    int x = column * steps;
    int y = row * steps;
    for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      for (int step = 0; step < steps; ++step, x += dx, y += dy)
        ring.push_back(bent({static_cast<double>(x) / steps, static_cast<double>(y) / steps}));
    }
    shapes.push_back({Polygon{ring}});
  }
  Random random(1);
  rotate_rings(shapes, random);
  simplify_apart(shapes, 0.07);
  return shapes;
}

std::vector<Fault> faults_of_one_unit() {
  using enum FindingKind;
  return {
      {"ring", invalid_ring, {wkt("((0 0, 8 5, 8 3, 11 3, 8 3, 8 0, 0 5))")}},
      {"parts", merged_parts, {wkt("(((0 0, 5 0, 5 4, 0 4)), ((3 2, 9 2, 9 6, 3 6)))")}},
      {"hole",
       invalid_ring,
       {wkt("((0 0, 7 0, 7 6, 0 6), (1 1, 3 1, 3 3, 1 3), (5 3.5, 7.6 3.5, 7.6 5, 5 5),"
            "(8 1, 10 1, 10 3, 8 3))")}},
  };
}

std::vector<Fault> faults_between_units() {
  using enum FindingKind;
  return {
      {.name = "t-junction",
       .shows = t_junction,
       .shapes = {box(0, 0, 5, 6), box(5, 3, 10, 6), box(5, 0, 10, 3)},
       .drawn_apart = true},
      {"overlap",
       overlap,
       {box(0, 0, 7, 6), wkt("((5.5 1, 10 1, 10 5, 6 5))"), box(1, 3.5, 2.5, 5)}},
      {"covered",
       covered_unit,
       {box(1, 0, 7, 6), box(2.5, -0.5, 9, 4.9)},
       {.overlaps = Overlaps::force},
       "--overlaps force"},
      {"crack",
       snapped,
       {wkt("((0 0, 5 0, 5.1 2, 4.8 4.2, 5 6, 0 6))"),
        wkt("((5.25 0, 10 0, 10 6, 5.3 6, 5.2 5, 5.3 3, 5.35 1))")},
       {.snap_tol = 0.5},
       "--snap"},
      {"wedge",
       filled_gap,
       {wkt("((0 0, 0 -3, 12 -3, 12 0))"), wkt("((0 0, 12 0.6, 12 3.5, 0 3.5))")},
       {.snap_tol = 0.4},
       "--snap"},
      {"sliver",
       filled_gap,
       {wkt("((0 0, 5 0, 5 1, 4.5 2.5, 4.8 3, 4.5 4, 5 5, 5 6, 0 6))"), box(5, 0, 10, 6)},
       {.fill_gaps = 0.7},
       "--fill-gaps"},
      {"long-gap",
       filled_gap,
       {wkt("((0 3, 1 3, 1.3 3.3, 4 3.3, 4 6, 0 6))"),
        wkt("((4 3.3, 8.7 3.3, 9 3, 10 3, 10 6, 4 6))"),
        wkt("((0 0, 6 0, 6 2.7, 1.3 2.7, 1 3, 0 3))"),
        wkt("((6 0, 10 0, 10 3, 9 3, 8.7 2.7, 6 2.7))")},
       {.fill_gaps = 0.8},
       "--fill-gaps"},
      {"open-crack",
       filled_gap,
       {wkt("((0 0, 0 -3, 11 -3, 9 -1.5, 7 0))"), wkt("((0 0.25, 7 0.25, 9 2, 11 3, 0 3))")},
       {.fill_gaps = 0.4},
       "--fill-gaps"},
      {"simplified",
       auto_fill,
       simplified_map(),
       {.fill_gaps_auto = true},
       "--fill-gaps auto",
       Rect{{0.7, 0.75}, {3.1, 2.25}}},
      {"corner",
       kept_corner,
       {box(-1000, -1000, 0.3, 0.2), box(0, 0, 990, 990), box(0.3, -1000, 990, 0),
        box(-1000, 0.2, 0, 990)},
       {},
       "the defaults",
       Rect{{-0.6, -0.4}, {0.9, 0.6}}},
  };
}

MultiPolygon shrunk(MultiPolygon shape) {
  const Coord centre = detail::center(detail::box_of(shape[0].exterior));
  for (Coord& p : shape[0].exterior) p = detail::between(centre, p, 0.92);
  return shape;
}

/// A lettered unit also shows its vertices. The letter goes in the part that is in view.
void draw_unit(Panel& panel, const MultiPolygon& shape, UnitId unit, const Rect& view,
               bool lettered) {
  panel.fill(shape, colour_of(unit.value));
  if (!lettered) return;
  MultiPolygon seen = shape;
  for_each_ring(seen, [&](Ring& ring) {
    for (Coord& p : ring) {
      panel.dot(p, 2);
      p = {std::clamp(p.x, view.min.x, view.max.x), std::clamp(p.y, view.min.y, view.max.y)};
    }
  });
  panel.text(planar({seen}).interior_point(UnitId{0}), letter_of(unit));
}

std::string pairs_in(const Region& region) {
  std::vector<std::string> pairs;
  for (const auto& [a, b] : pairs_of(region.adjacency()))
    pairs.push_back(letter_of(UnitId{a}) + letter_of(UnitId{b}));
  return fmt::format("neighbours: {}", fmt::join(pairs, ", "));
}

std::string kinds_in(const Region& region) {
  std::set<std::string_view> kinds;
  for (const Finding& finding : region.report()) {
    if (finding.kind != FindingKind::island && finding.kind != FindingKind::multipart)
      kinds.insert(to_string(finding.kind));
  }
  return fmt::format("report: {}", fmt::join(kinds, ", "));
}

void draw_fault(const std::filesystem::path& folder, const Fault& fault) {
  constexpr std::size_t most_lettered_units = 4;
  const Region region = planar(fault.shapes, fault.options);
  if (region.report().count(fault.shows) == 0)
    throw std::logic_error(fmt::format("{} has no {}", fault.name, to_string(fault.shows)));
  Rect bounds = detail::empty_box;
  for (const MultiPolygon& shape : fault.shapes)
    for_each_ring(shape, [&](const Ring& ring) { detail::expand(bounds, detail::box_of(ring)); });
  const Rect view = fault.view.value_or(bounds);
  const bool lettered = region.num_units() <= most_lettered_units;
  std::vector caption{fmt::format("After, with {}", fault.flags), kinds_in(region)};
  if (lettered && region.num_units() > 1) caption.push_back(pairs_in(region));
  Panel before(view, {"Before"});
  Panel after(view, caption);
  const auto as_drawn = [&](const MultiPolygon& shape) {
    return fault.drawn_apart ? shrunk(shape) : shape;
  };
  for (const UnitId unit : region.unit_ids()) {
    draw_unit(before, as_drawn(fault.shapes[unit.value]), unit, view, lettered);
    draw_unit(after, as_drawn(region.geometry(unit)), unit, view, lettered);
  }
  if (fault.drawn_apart) after.ring(region.report()[0].place);
  write_figure(folder / fmt::format("repair-{}.svg", fault.name), {before, after});
}

/// The left panel leaves out the 340° between the two sides.
void draw_antimeridian(const std::filesystem::path& folder) {
  const Geometries shapes{wkt("((177 51, 180 50.5, 180 53, 176 53.5))"),
                          wkt("((-180 50.5, -177.5 51, -178 53, -180 53))")};
  const Region region(shapes);
  const Rect view{{175.5, 50}, {185.5, 54}};
  Panel before(view, {"Before: cut at 180°"});
  Panel after(view, {"After, with the defaults", pairs_in(region)});
  for (const UnitId unit : region.unit_ids()) {
    MultiPolygon given = shapes[unit.value];
    for (Coord& p : given[0].exterior) p.x += p.x < 0 ? 362.5 : 0;
    draw_unit(before, given, unit, view, true);
    draw_unit(after, region.geometry(unit), unit, view, true);
  }
  before.text({180, 50}, "180°");
  before.text({182.5, 50}, "−180°");
  after.text({180, 50}, "180°");
  after.text({region.bounds_all().max.x, 50}, fmt::format("{}°", region.bounds_all().max.x));
  write_figure(folder / "repair-antimeridian.svg", {before, after});
}

}  // namespace

void draw_repairs(const std::filesystem::path& folder) {
  for (const Fault& fault : faults_of_one_unit()) draw_fault(folder, fault);
  for (const Fault& fault : faults_between_units()) draw_fault(folder, fault);
  draw_antimeridian(folder);
}

}  // namespace geograph::test
