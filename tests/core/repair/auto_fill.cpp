// Telling slivers from lakes by the map's own overlaps.
#include "geograph/detail/repair/lakes.hpp"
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

/// Two rows of squares, with ponds between those of the upper. Some of the lower reach `widths`
/// into the upper row.
Geometries with_overlaps(const std::vector<double>& widths, double length, int ponds) {
  Geometries shapes;
  for (int i = 0; i < 100; ++i) {
    const double x = 1000.0 * i;
    const auto at = static_cast<std::size_t>(i);
    Ring square{{x, 1000}, {x, 0}, {x + 1000, 0}, {x + 1000, 1000}};
    if (i < ponds)
      square.insert(square.end() - 1,
                    {{x + 1000, 500}, {x + 980, 500}, {x + 980, 520}, {x + 1000, 520}});
    shapes.push_back({Polygon{square}});
    shapes.push_back({Polygon{{{x, -1000},
                               {x + 1000, -1000},
                               {x + 1000, 0},
                               {x + length, 0},
                               {x + length / 2, at < widths.size() ? widths[at] : 0},
                               {x, 0}}}});
  }
  return shapes;
}

/// Some units, and far from them the overlaps that a simplification at 30 leaves.
Geometries simplified_at_30(Geometries shapes) {
  for (MultiPolygon shape : with_overlaps(std::vector(20, 30.0), 900, 0)) {
    for (Coord& p : shape[0].exterior) p.y += 10'000;
    shapes.push_back(shape);
  }
  return shapes;
}

/// The halves of a square, of which the upper lacks a gap. That begins with its level base, and
/// runs counter-clockwise.
Geometries around_gap(const Ring& gap, double half_side) {
  const double y = gap[0].y;
  Ring upper{{half_side, y},
             {half_side, y + half_side},
             {-half_side, y + half_side},
             {-half_side, y},
             gap[0]};
  upper.insert(upper.end(), gap.rbegin(), gap.rend() - 1);
  return {{Polygon{upper}}, box(-half_side, y - half_side, half_side, y)};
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
  CHECK(pairs_of(planar(shapes, {.fill_gaps = width, .snap_auto = true}).adjacency()) ==
        pairs_of(region.adjacency()));
  Random random(1);
  rotate_rings(shapes, random);
  CHECK((planar(shapes, {.snap_auto = true, .fill_gaps_auto = true}).simplified_geometries(0) ==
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
  for (const Geometries& shapes : {winding_squares(), with_overlaps({}, 500, 99)}) {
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
  CHECK(ponds_left({30, 30, 30}, 900, 99) == 99);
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

TEST_CASE("long thin overlaps do not hide a simplification that makes many wide ones",
          "[auto_fill]") {
  // The wide ones have under a quarter of the length, but a third of the number.
  std::vector<double> widths(20, 3);
  Geometries shapes = with_overlaps(widths, 990, 5);
  const Geometries wide = with_overlaps(std::vector(30, 30.0), 300, 5);
  std::copy(wide.begin() + 40, wide.begin() + 60, shapes.begin() + 40);
  CHECK(planar(shapes, {.fill_gaps_auto = true}).num_gaps() == 0);
}

TEST_CASE("a gap within the width of the slivers is kept if it looks like a lake", "[auto_fill]") {
  const auto [what, side, gap, is_lake] = GENERATE(table<std::string, double, std::string, bool>(
      {{"a triangle", 1000, "((-200 0, 200 0, 0 29))", false},
       {"a thin strip", 1000, "((-200 0, 200 0, 200 20, -200 20))", false},
       {"a wide strip", 1000, "((-200 0, 200 0, 200 40, -200 40))", true},
       {"a block", 12, "((-10 0, 10 0, 10 10, -10 10))", true},
       {"half a block", 10.5, "((-10 0, 10 0, 0 10))", false}}));
  CAPTURE(what);
  const Geometries shapes = simplified_at_30(around_gap(wkt(gap)[0].exterior, side));
  const Region region = planar(shapes, {.fill_gaps_auto = true});
  REQUIRE(size_of(region, FindingKind::auto_fill) == near(60, 0.02));
  CHECK(region.num_gaps() == (is_lake ? 1 : 0));
  CHECK(region.report().count(FindingKind::narrow_gap) == 0);
  CHECK(planar(shapes).report().count(FindingKind::narrow_gap) == (is_lake ? 0 : 1));
  CHECK(planar(shapes, {.fill_gaps = 60}).num_gaps() == 0);
}

TEST_CASE("one small unit beside a gap does not make it a lake", "[auto_fill]") {
  const Geometries shapes{wkt("((-12 0, -10 0, -10 10, 10 10, 10 0, 12 0, 12 12, -12 12))"),
                          box(-1000, -1000, 1000, 0)};
  CHECK(planar(simplified_at_30(shapes), {.fill_gaps_auto = true}).unit_at({0, 5}));
}

TEST_CASE("water between one unit and a cut is no pond", "[auto_fill]") {
  using namespace detail;
  const Region region = planar(around_gap({{-200, 0}, {200, 0}, {0, 20}}, 1000));
  const Dcel& dcel = Access::data(region).map->dcel;
  const LakeTest lakes(dcel, {60, {}}, 1);
  const auto is_lake_if_base_is = [&](UnitId base) {
    return lakes.is_lake(dcel, FaceId{1}, [&](HalfEdgeId h) {
      return dcel.right(h) == UnitId{1} ? base : UnitId{0};
    });
  };
  CHECK(is_lake_if_base_is(UnitId{0}));
  CHECK_FALSE(is_lake_if_base_is(UnitId::EXTERIOR));
}

TEST_CASE("a pond in one unit is no sliver, unless it is under the sliver threshold",
          "[auto_fill]") {
  MultiPolygon land = box(-500, -500, 500, 500);
  land[0].interiors = {box(0, 0, 10, 10)[0].exterior, box(0, 50, 100, 50.5)[0].exterior};
  const Region region = planar(simplified_at_30({land}), {.fill_gaps_auto = true});
  CHECK_FALSE(region.unit_at({5, 5}));
  CHECK(region.unit_at({50, 50.25}));
}

TEST_CASE("a notch between two units of a simplified map is filled, but not one unit's inlet",
          "[auto_fill]") {
  const Geometries sliver = around_gap({{-200, -5000}, {200, -5000}, {0, -4990}}, 1000);
  // Both are 16 wide and 50 deep: too short for an open crack.
  const Region region =
      planar(simplified_at_30({wkt("((-900 0, -8 0, 0 50, 0 900, -900 900))"),
                               wkt("((8 0, 492 0, 500 50, 508 0, 900 0, 900 900, 0 900, 0 50))"),
                               sliver[0], sliver[1]}),
             {.fill_gaps_auto = true});
  CHECK(region.unit_at({0, 10}));
  CHECK_FALSE(region.unit_at({500, 10}));
  CHECK(region.perimeter_of(ids({0, 1})) == near(5400 - 16 + 2 * std::hypot(8, 50)));
}

TEST_CASE("any heap of shapes on a simplified map becomes valid, and keeps no sliver",
          "[auto_fill]") {
  for (const unsigned seed : seeds(40, {5320, 8018})) {
    CAPTURE(seed);
    Random random(seed);
    Geometries heap;
    for (int i = 0; i < 12; ++i) {
      Ring ring;
      for (int corner = 0; corner < 4; ++corner)
        ring.push_back({20.0 * static_cast<double>(random.below(16)),
                        20.0 * static_cast<double>(random.below(16))});
      heap.push_back({Polygon{ring}});
    }
    const Region region =
        planar(simplified_at_30(heap), {.overlaps = Overlaps::force, .fill_gaps_auto = true});
    CHECK(region.report().count(FindingKind::narrow_gap) == 0);
  }
}

TEST_CASE("without overlaps, fill_gaps_auto fills what is under the sliver threshold",
          "[auto_fill]") {
  Geometries shapes = with_overlaps({}, 500, 1);
  shapes[0][0].interiors.push_back(box(100, 100, 300, 100.5)[0].exterior);
  CHECK(planar(shapes, {.fill_gaps_auto = true}).num_gaps() == 1);
}

}  // namespace geograph::test
