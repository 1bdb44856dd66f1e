// The pipeline notices every input that is not a valid map.
#include "geograph/detail/pipeline/simple_ring.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("two shared borders that cross are found", "[validation]") {
  // Every edge but the frame's has its twin, yet the middle unit's two sides change places.
  const Geometries shapes{wkt("((0 0, 2 0, 5 2, 2 4, 0 4))"),
                          wkt("((2 0, 4 0, 1 2, 4 4, 2 4, 5 2))"),
                          wkt("((4 0, 6 0, 6 4, 4 4, 1 2))")};
  const Region region = planar(shapes, {.overlaps = Overlaps::force, .full_sweep = true});
  CHECK(region.area_of(region.unit_ids()) == near(24));
  CHECK(region.report().count(FindingKind::overlap) > 0);
}

TEST_CASE("crossing shared borders are found deep in a map of over a million points",
          "[validation]") {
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

TEST_CASE("the quick test of a ring agrees with trying every two edges", "[validation]") {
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

}  // namespace geograph::test
