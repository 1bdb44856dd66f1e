// Filling gaps and cracks gives the neighbours that are meant, and no others.
#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {
namespace {

/// Rows of bricks of whole lengths, and the pairs that share a side.
std::pair<Geometries, PairList> brick_wall(Random& random, int rows, int cells) {
  Geometries bricks;
  std::vector<Rect> boxes;
  for (int y = 0; y < rows; ++y) {
    for (int x = 0, end = 0; x < cells; x = end) {
      end = std::min(cells, x + 1 + static_cast<int>(random.below(3)));
      bricks.push_back(box(x, y, end, y + 1));
      boxes.push_back({bricks.back()[0].exterior[0], bricks.back()[0].exterior[2]});
    }
  }
  PairList pairs;
  for (unsigned a = 0; a < boxes.size(); ++a) {
    for (unsigned b = a + 1; b < boxes.size(); ++b) {
      const double across =
          std::min(boxes[a].max.x, boxes[b].max.x) - std::max(boxes[a].min.x, boxes[b].min.x);
      const double up = boxes[a].max.y - boxes[b].min.y;
      if (across >= 0 && up >= 0 && across + up > 0) pairs.emplace_back(a, b);
    }
  }
  return {bricks, pairs};
}

}  // namespace

TEST_CASE("fill_gaps gives gaps narrower than its width to the longest border", "[gaps]") {
  const Geometries shapes = Grid{"aaaaaaaaa", "a...a..aa", "abbba..bb", "bbbbbbbbb"}.shapes();
  CHECK(planar(shapes, {.fill_gaps = 0.99}).num_gaps() == 2);
  const Region region = planar(shapes, {.fill_gaps = 1.01});
  CHECK(region.num_gaps() == 1);
  CHECK(region.unit_at({2.5, 2.5}) == UnitId{0});
  CHECK(region.report()[0].kind == FindingKind::filled_gap);
  CHECK(region.report()[0].size == 3);
  CHECK(planar(shapes, {.fill_gaps = 2.01}).num_gaps() == 0);
}

TEST_CASE("guarantee 7: a gap that tapers to nothing is narrow", "[gaps]") {
  const Geometries shapes{wkt("((0 0, 1 -9, 5000 0))"), wkt("((0 0, 5000 0.5, 1 9))"),
                          wkt("((5000 0, 5009 0, 5000 0.5))")};
  CHECK(planar(shapes, {.fill_gaps = 0.4}).num_gaps() == 1);
  CHECK(planar(shapes, {.fill_gaps = 0.6}).num_gaps() == 0);
}

TEST_CASE("guarantee 7: a disc may fit in a gap where it touches only corners", "[gaps]") {
  // The largest disc in this cross has a diameter of √2.
  const Geometries shapes = Grid{"aaaaa", "aa.aa", "a...a", "aa.aa", "aaaaa"}.shapes();
  CHECK(planar(shapes, {.fill_gaps = 1.2}).num_gaps() == 1);
  CHECK(planar(shapes, {.fill_gaps = 1.5}).num_gaps() == 0);
}

TEST_CASE("guarantee 7: a wide lake with a staircase for a shore is not filled", "[gaps]") {
  // A diamond traced from a raster, 283 across.
  Ring lake;
  for (const Coord turn : {Coord{1, 0}, Coord{0, 1}, Coord{-1, 0}, Coord{0, -1}}) {
    for (int step = 0; step < 200; ++step) {
      const double x = 200 - step;
      for (const double y : {step, step + 1})
        lake.push_back({x * turn.x - y * turn.y, x * turn.y + y * turn.x});
    }
  }
  MultiPolygon land = box(-300, -300, 300, 300);
  land[0].interiors.push_back(lake);
  for (const double width : {30, 150, 281})
    CHECK(planar({land}, {.fill_gaps = width}).num_gaps() == 1);
  CHECK(planar({land}, {.fill_gaps = 285}).num_gaps() == 0);
}

TEST_CASE("a gap is divided along its middle", "[gaps]") {
  const Region region =
      planar({box(0, 1, 100, 50), box(100, 1, 300, 50), box(0, -50, 220, 0), box(220, -50, 300, 0),
              box(-50, -50, 0, 50), box(300, -50, 350, 50)},
             {.fill_gaps = 1.5});
  CHECK(pairs_of(region.adjacency()) ==
        PairList{{0, 1}, {0, 2}, {0, 4}, {1, 2}, {1, 3}, {1, 5}, {2, 3}, {2, 4}, {3, 5}});
  CHECK(region.shared_boundary_length(UnitId{1}, UnitId{2}) == near(120, 1e-6));
  CHECK(region.area(UnitId{1}) == near(200 * 49.5 - 0.125, 1e-7));
}

TEST_CASE("walls with wedges and many-sided cracks get their pairs back", "[gaps]") {
  for (const unsigned seed :
       seeds(120, {352, 33480, 40152, 51462, 58278, 61390, 65318, 65550, 75596})) {
    CAPTURE(seed);
    Random random(seed);
    auto [bricks, pairs] = seed == 0 ? brick_wall(random, 24, 48) : brick_wall(random, 3, 6);
    const double width = std::pow(10, random.between(-12, -4));
    open_cracks(bricks, width, random);
    if (random.chance(0.7)) tilt(bricks, random);
    const BuildOptions options =
        seed % 2 == 0 ? BuildOptions{.fill_gaps = 4 * width} : BuildOptions{.snap_tol = 4 * width};
    const Region region = planar(bricks, options);
    CHECK(pairs_of(region.adjacency()) == pairs);
    rotate_rings(bricks, random);
    CHECK(planar(bricks, options).simplified_geometries(0) == region.simplified_geometries(0));
  }
}

TEST_CASE("walls of any size with cracks of a millimetre get their pairs back", "[gaps]") {
  constexpr double meters_per_degree = 111'000;
  for (const unsigned seed :
       seeds(60, {95, 135, 509, 891, 940, 1731, 1866, 5951, 10255, 14795, 15431})) {
    CAPTURE(seed);
    Random random(seed);
    auto [bricks, pairs] = brick_wall(random, 6, 10);
    const double cell = 10 * std::pow(3000, random.between(0, 1));
    open_cracks(bricks, 0.0015 / cell, random);
    for (MultiPolygon& brick : bricks) {
      for (Coord& p : brick[0].exterior)
        p = {p.x * cell / meters_per_degree - 100, p.y * cell / meters_per_degree + 29};
    }
    const Region region(bricks, {.fill_gaps = 1, .fill_gaps_unit = LengthUnit::meters});
    CHECK(pairs_of(region.adjacency()) == pairs);
    CHECK(region.num_gaps() == 0);
  }
}

TEST_CASE("an open crack that one width fills is filled by any greater one", "[gaps]") {
  // The crack is 1 wide and 100 long, and the notch 10 wide and 50 long.
  const Geometries crack{box(0, 0, 900, 100), box(901, 0, 1800, 100)};
  const Geometries notch{box(0, 0, 900, 50), box(910, 0, 1800, 50)};
  for (const double width : {2, 20, 200}) {
    CAPTURE(width);
    CHECK(planar(crack, {.fill_gaps = width}).shared_boundary_length(UnitId{0}, UnitId{1}) ==
          near(100, 0.01));
    CHECK_FALSE(planar(notch, {.fill_gaps = width}).report().repaired());
  }
}

TEST_CASE("a crack is filled though a far island has a dense shore", "[gaps]") {
  const Region region =
      planar({box(1e6, 0, 2e6, 1e6), box(2'003'000, 0, 3e6, 1e6), dense_island({0, 0}, 2000)},
             {.fill_gaps = 5000});
  CHECK(region.shared_boundary_length(west, east) == near(1e6, 0.01));
}

TEST_CASE("the mouth of an open crack is shared by the units on its two sides", "[gaps]") {
  const Region region = planar({box(0, 0, 900, 500), box(910, 0, 1800, 500)}, {.fill_gaps = 20});
  for (const double y : {1, 250, 499}) {
    CAPTURE(y);
    CHECK(region.unit_at({904, y}) == west);
    CHECK(region.unit_at({906, y}) == east);
  }
}

TEST_CASE("a wedge is closed in one go, though the gap width is under the snap tolerance",
          "[gaps]") {
  const Region region =
      planar({box(0, 0, 9000, 1000), wkt("((0 0, 0 -1000, 9000 -1000, 9000 -12))")},
             {.snap_tol = 5, .fill_gaps = 3.6});
  CHECK(region.report().count(FindingKind::unfinished) == 0);
  CHECK(region.shared_boundary_length(UnitId{0}, UnitId{1}) == near(9000.0 * 5 / 12, 0.01));
}

}  // namespace geograph::test
