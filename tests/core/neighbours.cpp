// Repair gives the neighbours that are meant, and no others.
#include "geograph/detail/pipeline/simple_ring.hpp"
#include "geograph/plan.hpp"
#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

constexpr UnitId west{0};
constexpr UnitId east{1};

/// Metres, near enough, as degrees at the equator.
Region on_earth(Geometries shapes, const BuildOptions& options = {}) {
  for (MultiPolygon& shape : shapes) {
    for_each_ring(shape, [](Ring& ring) {
      for (Coord& p : ring) p = {p.x / 111'319.49, p.y / 110'574.28};
    });
  }
  const Region region(shapes, options);
  region.validate();
  return region;
}

Geometries apart(double width, double side = 1000) {
  return {box(0, 0, side, side), box(side + width, 0, 2 * side, side)};
}

/// Rows of bricks of whole lengths, and the pairs that share a side.
std::pair<Geometries, PairList> brick_wall(Random& random, int size) {
  Geometries bricks;
  std::vector<Rect> boxes;
  for (int y = 0; y < size; ++y) {
    for (int x = 0, end = 0; x < 2 * size; x = end) {
      end = std::min(2 * size, x + 1 + static_cast<int>(random.below(3)));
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

TEST_CASE("rounding noise is closed unless every coordinate is to be kept", "[neighbours]") {
  const Region closed = on_earth(apart(0.0005));
  CHECK(closed.are_adjacent(west, east));
  CHECK(closed.report().count(FindingKind::snapped) == 1);
  CHECK(on_earth(apart(-0.0005)).report().count(FindingKind::overlap) == 0);
  CHECK_FALSE(on_earth(apart(0.002)).are_adjacent(west, east));
  CHECK_FALSE(on_earth(apart(0.0005), {.snap_tol = 0}).report().repaired());
  CHECK_FALSE(on_earth(apart(0.0005), {.overlaps = Overlaps::refuse}).report().repaired());
  CHECK_FALSE(planar(apart(0.0005)).report().repaired());
  // A notch of one degree is within a millimetre for 6 cm, and is no fault.
  CHECK_FALSE(
      on_earth({wkt("((0 0, 900 0, 0 -500))"), wkt("((0 0, 900 16, 0 500))")}).report().repaired());
}

TEST_CASE("snap_auto closes cracks, and leaves roads and rivers", "[neighbours]") {
  const BuildOptions automatic{.snap_auto = true};
  for (const auto& [width, chosen] :
       {std::pair(0.015, 0.02), std::pair(1.5, 2.0), std::pair(3.65, 5.0)}) {
    const Region region = on_earth(apart(width), automatic);
    CHECK(region.report().back().kind == FindingKind::auto_snap);
    CHECK(region.report().back().size == chosen);
    CHECK(region.are_adjacent(west, east));
    CHECK(region.geometry(east) ==
          on_earth(apart(width), {.snap_tol = chosen, .snap_unit = LengthUnit::meters})
              .geometry(east));
    CHECK(on_earth(apart(width)).report().at(0).size == near(width, 1e-4));
  }
  CHECK(on_earth(apart(8, 5000), automatic).are_adjacent(west, east));
  for (const Geometries& meant : {apart(0), apart(12, 50'000), apart(7), apart(4, 100)})
    CHECK_FALSE(on_earth(meant, automatic).report().has_faults());
  CHECK(planar(apart(1.5), automatic).are_adjacent(west, east));
}

TEST_CASE("a wedge is joined for as long as it is within the tolerance", "[neighbours]") {
  const Geometries shapes{wkt("((0 0, 5000 0, 0 -900))"), wkt("((0 0, 5000 10, 0 900))")};
  for (const BuildOptions& options : {BuildOptions{.snap_tol = 2}, BuildOptions{.fill_gaps = 2}}) {
    const Region region = planar(shapes, options);
    CHECK(region.shared_boundary_length(west, east) == near(1000, 0.005));
    CHECK_FALSE(planar(region.simplified_geometries(0), options).report().repaired());
  }
}

TEST_CASE("a gap is divided along its middle", "[neighbours]") {
  const Region region =
      planar({box(0, 1, 100, 50), box(100, 1, 300, 50), box(0, -50, 220, 0), box(220, -50, 300, 0),
              box(-50, -50, 0, 50), box(300, -50, 350, 50)},
             {.fill_gaps = 1.5});
  CHECK(pairs_of(region.adjacency()) ==
        PairList{{0, 1}, {0, 2}, {0, 4}, {1, 2}, {1, 3}, {1, 5}, {2, 3}, {2, 4}, {3, 5}});
  CHECK(region.shared_boundary_length(UnitId{1}, UnitId{2}) == near(120, 1e-6));
  CHECK(region.area(UnitId{1}) == near(200 * 49.5 - 0.125, 1e-7));
}

TEST_CASE("walls with wedges and many-sided cracks get their pairs back", "[neighbours]") {
  for (const unsigned seed : seeds(120, {352, 40152, 51462, 58278})) {
    CAPTURE(seed);
    Random random(seed);
    auto [bricks, pairs] = brick_wall(random, seed == 0 ? 24 : 3);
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

TEST_CASE("repair keeps a corner a corner, and a short border of the input a border",
          "[neighbours]") {
  const Geometries overlapping{box(0, 0, 500.3, 500.2), box(500, 500, 990, 990),
                               box(500.3, 0, 990, 500), box(0, 500.2, 500, 990)};
  const Region region = on_earth(overlapping);
  CHECK(pairs_of(region.adjacency()) == PairList{{0, 2}, {0, 3}, {1, 2}, {1, 3}});
  CHECK(region.touching().contains(west, east));
  CHECK(region.report().count(FindingKind::kept_corner) == 1);
  CHECK(on_earth({box(0, 0, 500.3, 500), box(500, 500, 990, 990), box(900, 900, 999, 999)})
            .are_adjacent(west, east));
}

TEST_CASE("with_min_border makes Queen pairs of short borders", "[neighbours]") {
  const Region region = Grid{"aab", "aab", "ccc"}.region().with_forced_adjacencies({{west, east}});
  const Region strict = region.with_min_border(2);
  CHECK(pairs_of(strict.adjacency()) == PairList{{0, 1}, {0, 2}});
  CHECK(strict.touching() == region.touching());
  CHECK(strict.perimeter_of(ids({1, 2})) == region.perimeter_of(ids({1, 2})));
  CHECK_FALSE(Plan(strict, to_districts({0, 0, 0})).can_leave(west));
  const Region coarse = strict.dissolve(to_districts({-1, 0, 1}));
  CHECK_FALSE(coarse.are_adjacent(west, east));
  CHECK(coarse.touching().contains(west, east));
  CHECK(strict.with_forced_adjacencies({{east, UnitId{2}}}).adjacency() == region.adjacency());
}

TEST_CASE("a hole that is none is land", "[neighbours]") {
  const auto [shape, area] =
      GENERATE(std::pair("((0 0, 10 0, 10 10, 0 10), (9 0, 110 0, 110 100, 9 100))", 10'190),
               std::pair("((0 0, 10 0, 10 10, 0 10), (9 0, 14 0, 14 5, 9 5))", 120),
               std::pair("((4 4, 5 4, 5 5, 4 5), (0 0, 9 0, 9 9, 0 9))", 80),
               std::pair("((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8), (2 2, 7 2, 7 7, 2 7))", 57),
               std::pair("((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8), (8 8, 8 1, 1 1, 1 8))", 81),
               std::pair("((0 0, 9 0, 9 9, 0 9), (0 0, 9 0, 9 9, 0 9))", 81));
  const Region region = planar({wkt(shape)});
  CHECK(region.area(west) == area);
  CHECK(region.report().count(FindingKind::resized_unit) == 1);
}

TEST_CASE("crossing shared borders are found deep in a map of over a million points",
          "[neighbours]") {
  constexpr int side = 460;
  Shapes shapes;
  for (int i = 0; i < side * side; ++i) {
    MultiPolygon cell =
        box(i % side, i / side, i % side + 1, i / side + 1);  // NOLINT(*-integer-division)
    // One vertex goes through the far side of a cell, for all four units that have it.
    std::ranges::replace(cell[0].exterior, Coord{200, 200}, Coord{201.5, 200.25});
    shapes.push_back(cell);
  }
  REQUIRE(shapes.num_points() > 1'000'000);
  const Region region(std::move(shapes), {.overlaps = Overlaps::force, .metric = Metric::planar});
  CHECK(region.report().count(FindingKind::invalid_ring) > 0);
  CHECK(region.area_of(region.unit_ids()) == near(side * side));
}

TEST_CASE("the quick test of a ring agrees with trying every two edges", "[neighbours]") {
  using namespace detail;
  Random random(1);
  SimpleRingTest is_simple;
  for (unsigned round = 0; round < 50 * rounds(400); ++round) {
    std::vector<Coord> ring(3 + random.below(round % 2 == 0 ? 4 : 30));
    for (Coord& p : ring)
      p = {static_cast<double>(random.below(9)), static_cast<double>(random.below(9))};
    if (round % 2 == 1)
      std::ranges::sort(ring, {}, [](Coord p) { return std::atan2(p.y - 4.1, p.x - 4.2); });
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() < 3 || ring.front() == ring.back()) continue;
    std::ranges::rotate(ring, std::ranges::min_element(ring, lower));
    const auto at = [&](std::size_t i) { return ring[i % ring.size()]; };
    bool simple = true;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      for (std::size_t j = i + 2; j < i + ring.size(); ++j)
        simple = simple && !on_segment(at(j), at(i), at(i + 1)) &&
                 !segments_cross(at(i), at(i + 1), at(j), at(j + 1));
    }
    REQUIRE(is_simple(ring) == simple);
  }
}

TEST_CASE("one bad unit blocks nothing, and is no piece of its district", "[neighbours]") {
  const Region region =
      planar({box(0, 0, 1, 1), box(1, 0, std::nan(""), 1)}, {.skip_invalid = true});
  CHECK(region.report().count(FindingKind::skipped_unit) == 1);
  const DistrictScores score = Plan(region, to_districts({0, 0})).scores()[0];
  CHECK(score.components == 1);
  CHECK(score.empty_units == 1);
  CHECK(score.area == 1);
  CHECK(region.connected_components(region.unit_ids()).size() == 2);
}

}  // namespace geograph::test
