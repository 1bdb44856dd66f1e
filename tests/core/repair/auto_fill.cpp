// Telling slivers from lakes by the map's own overlaps.
#include "support/damage.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

constexpr int side = 8;
constexpr int steps = 50;

bool is_lake(int x, int y) { return x % 4 == 2 && y % 4 == 2; }

/// A wall of squares of 1,000 with winding borders, of which four are left out as lakes.
Geometries winding_squares() {
  const auto point = [](int x, int y) {
    return Coord{20 * x + 40 * std::sin(0.21 * y + 0.013 * x) + 9 * std::sin(0.9 * y),
                 20 * y + 40 * std::sin(0.17 * x + 0.029 * y) + 9 * std::sin(0.7 * x)};
  };
  Geometries shapes;
  for (int cell = 0; cell < side * side; ++cell) {
    if (is_lake(cell % side, cell / side)) continue;
    int x = cell % side * steps + cell / side % 2 * steps / 2;
    int y = cell / side * steps;
    Ring ring{point(x, y)};
    for (const auto& [east, north] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      for (int step = 0; step < steps; ++step) ring.push_back(point(x += east, y += north));
    }
    shapes.push_back({Polygon{ring}});
  }
  return shapes;
}

double size_of(const Region& region, FindingKind kind) {
  const auto found = std::ranges::find(region.report(), kind, &Finding::kind);
  return found != region.report().end() ? found->size : 0;
}

double outline_of(const Region& region) { return region.perimeter_of(region.unit_ids()); }

/// Two rows of squares, with ponds in the upper. Some of the lower reach `widths` into the upper
/// row.
Geometries with_overlaps(const std::vector<double>& widths, double length, int ponds) {
  Geometries shapes;
  for (int i = 0; i < 100; ++i) {
    const double x = 1000.0 * i;
    const auto at = static_cast<std::size_t>(i);
    shapes.push_back(box(x, 0, x + 1000, 1000));
    if (i < ponds)
      shapes.back()[0].interiors.push_back(box(x + 400, 500, x + 420, 520)[0].exterior);
    shapes.push_back({Polygon{{{x, -1000},
                               {x + 1000, -1000},
                               {x + 1000, 0},
                               {x + length, 0},
                               {x + length / 2, at < widths.size() ? widths[at] : 0},
                               {x, 0}}}});
  }
  return shapes;
}

}  // namespace

TEST_CASE("fill_gaps_auto repairs a map that was simplified unit by unit", "[auto_fill]") {
  const double tolerance = GENERATE(4, 10, 30);
  CAPTURE(tolerance);
  const Region clean = planar(winding_squares());
  Geometries shapes = winding_squares();
  simplify_apart(shapes, tolerance);
  const Region region = planar(shapes, {.snap_auto = true, .fill_gaps_auto = true});
  CHECK(region.num_gaps() == 4);
  CHECK(region.report().count(FindingKind::narrow_gap) == 0);
  for (const auto& [a, b] : pairs_of(clean.adjacency()))
    CHECK(region.are_adjacent(UnitId{a}, UnitId{b}));
  CHECK(outline_of(region) ==
        near(outline_of(planar(clean.simplified_geometries(tolerance))), 0.03));
  const double width = size_of(region, FindingKind::auto_fill);
  CHECK(width > tolerance);
  CHECK(width < 3 * tolerance);
  CHECK((planar(shapes, {.fill_gaps = width, .snap_auto = true}).simplified_geometries(0) ==
         region.simplified_geometries(0)));
}

TEST_CASE("slivers that are left are findings, and what they add to an outline is known",
          "[auto_fill]") {
  Geometries shapes = winding_squares();
  simplify_apart(shapes, 10);
  const Region left = planar(shapes);
  const Region filled = planar(shapes, {.fill_gaps_auto = true});
  CHECK(left.report().count(FindingKind::narrow_gap) == left.num_gaps() - 4);
  CHECK(size_of(left, FindingKind::sliver_width) == size_of(filled, FindingKind::auto_fill));
  CHECK(outline_of(left) > 1.5 * outline_of(filled));
  CHECK(outline_of(left) - left.sliver_perimeter_of(left.unit_ids()) ==
        near(outline_of(filled), 0.1));
  CHECK(filled.sliver_perimeter_of(filled.unit_ids()) == 0);
}

TEST_CASE("a sliver adds to the outline of a set only where both its sides are in it",
          "[auto_fill]") {
  const Region region = planar({box(0, 0, 1000, 1000), box(1000.5, 0, 2000, 1000),
                                box(0, 1000, 2000, 2000), box(0, -1000, 2000, 0)});
  CHECK(region.sliver_perimeter_of(region.unit_ids()) == 2001);
  CHECK(region.sliver_perimeter_of(ids({0, 1})) == 1999);
  CHECK(region.sliver_perimeter_of(ids({0, 2, 3})) == 1);
  CHECK(region.sliver_perimeter_of(ids({0})) == 0);
}

TEST_CASE("fill_gaps_auto leaves a clean map with lakes and ponds as it is", "[auto_fill]") {
  for (const Geometries& shapes : {winding_squares(), with_overlaps({}, 500, 100)}) {
    const Region region = planar(shapes, {.snap_auto = true, .fill_gaps_auto = true});
    CHECK_FALSE(region.report().has_faults());
    CHECK((region.simplified_geometries(0) == planar(shapes).simplified_geometries(0)));
  }
}

TEST_CASE("a few overlaps are no reason to fill ponds", "[auto_fill]") {
  const auto ponds_left = [](const std::vector<double>& widths, double length, int ponds) {
    return planar(with_overlaps(widths, length, ponds), {.fill_gaps_auto = true}).num_gaps();
  };
  CHECK(ponds_left({18}, 990, 5) == 5);
  CHECK(ponds_left({30, 30, 30}, 100, 5) == 5);
  CHECK(ponds_left({30, 30, 30}, 900, 100) == 100);
  // With as many long overlaps as there are gaps, nothing tells the ponds from slivers.
  CHECK(ponds_left({30, 30, 30, 30, 30}, 900, 5) == 0);
}

TEST_CASE("where the overlaps' widths have a long tail, no gap as wide as a road is filled",
          "[auto_fill]") {
  std::vector<double> widths(60, 3);
  widths.insert(widths.end(), {30, 30, 30});
  const Region region = planar(with_overlaps(widths, 900, 5), {.fill_gaps_auto = true});
  CHECK(size_of(region, FindingKind::auto_fill) == near(9, 0.02));
  CHECK(region.report().count(FindingKind::narrow_gap) == 5);
}

TEST_CASE("without overlaps, fill_gaps_auto fills what is under the sliver threshold",
          "[auto_fill]") {
  Geometries shapes = with_overlaps({}, 500, 1);
  shapes[0][0].interiors.push_back(box(100, 100, 300, 100.5)[0].exterior);
  CHECK(planar(shapes, {.fill_gaps_auto = true}).num_gaps() == 1);
}

}  // namespace geograph::test
