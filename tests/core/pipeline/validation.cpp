// The pipeline notices every input that is not a valid map.
#include "geograph/detail/pipeline/simple_ring.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

detail::Jagged<Coord> closed(const std::vector<Ring>& rings) {
  detail::Jagged<Coord> lines;
  for (const Ring& ring : rings) detail::add_closed_ring(ring, {1e9, 1e9}, lines);
  return lines;
}

/// No vertex is on an edge but its own two, and no two edges cross.
bool has_no_contact(const detail::Jagged<Coord>& rings) {
  std::vector<std::pair<const Coord*, const Coord*>> edges;
  for (detail::Index r = 0; r < rings.size(); ++r) {
    const auto ring = rings[r];
    for (std::size_t i = 0; i + 1 < ring.size(); ++i)
      edges.emplace_back(&ring[i], &ring[(i + 1) % (ring.size() - 1)]);
  }
  for (const auto& [a, b] : edges) {
    for (const auto& [c, d] : edges) {
      if (c != a && c != b &&
          (detail::on_segment(*c, *a, *b) || detail::segments_cross(*a, *b, *c, *d)))
        return false;
    }
  }
  return true;
}

}  // namespace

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
  Random random(1);
  detail::SimpleRingTest is_simple;
  for (unsigned round = 0; round < 50 * rounds(400); ++round) {
    Ring ring(3 + random.below(round % 2 == 0 ? 4 : 30));
    for (Coord& p : ring)
      p = {static_cast<double>(random.below(9)), static_cast<double>(random.below(9))};
    if (round % 2 == 1)
      std::ranges::sort(ring, {}, [](Coord p) { return std::atan2(p.y - 4.1, p.x - 4.2); });
    const detail::Jagged<Coord> rings = closed({ring});
    if (!rings[0].empty()) REQUIRE(is_simple(rings[0]) == has_no_contact(rings));
  }
}

TEST_CASE("the quick test finds one contact among long rings", "[validation]") {
  detail::SimpleRingTest is_simple;
  unsigned num_simple = 0;
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Ring> circles;
    for (const double radius : {3000, 2000, 1000}) {
      Ring& ring = circles.emplace_back(5 + random.below(seed % 10 == 0 ? 1200 : 200));
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const double angle = 6.28 * static_cast<double>(i) / static_cast<double>(ring.size());
        ring[i] = {std::round(radius * std::cos(angle)), std::round(radius * std::sin(angle))};
      }
    }
    // A spike to a vertex, or to just short of it.
    const std::size_t which = random.below(3);
    Coord& tip = circles[which][random.below(circles[which].size())];
    const Ring& other = circles[std::min<std::size_t>(which + random.below(2), 2)];
    const Coord aim = other[random.below(other.size())];
    tip = detail::between(tip, aim, random.chance(0.5) ? 1 : 0.99);
    const detail::Jagged<Coord> rings = closed(circles);
    num_simple += is_simple(rings) ? 1U : 0U;
    CHECK(is_simple(rings) == has_no_contact(rings));
  }
  CHECK(num_simple > 0);
  CHECK(num_simple < rounds(60));
}

TEST_CASE("a unit that lies on one with a hole is found, though no borders meet", "[validation]") {
  const MultiPolygon pond = box(4, 4, 6, 6);
  const MultiPolygon field = wkt("((2 2, 8 2, 8 8, 2 8), (4 4, 6 4, 6 6, 4 6))");
  const MultiPolygon frame = wkt("((0 0, 10 0, 10 10, 0 10), (2 2, 8 2, 8 8, 2 8))");
  const Region region = planar({pond, field, frame, box(6.5, 4.5, 7.5, 5.5)});
  CHECK(region.report().count(FindingKind::overlap) == 1);
  CHECK(region.area(UnitId{1}) == near(31));
}

TEST_CASE("a sliver just outside its shell is no hole, whatever rounding bends the shell",
          "[validation]") {
  // The last ring has no area, but it crosses the shell's top, and that crossing is rounded.
  const Polygon shape{
      {{0, 0}, {1000, 0}, {1000, 1.0000000000000022}, {0, 1}},
      {{{198, 1.0000000000000004}, {295, 1.0000000000000007}, {398, 1.0000000000000009}},
       {{455, 0.9}, {455, 5}, {455, 0.9}}}};
  const Region region = planar({{shape}});
  CHECK_NOTHROW(region.validate());
  CHECK(region.num_gaps() == 0);
}

}  // namespace geograph::test
