// Choosing a snap tolerance from the faults of a map.
#include <numbers>

#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {

TEST_CASE("snap_auto closes cracks, and leaves roads and rivers", "[auto_snap]") {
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

TEST_CASE("a crack is found though edges elsewhere are too dense for the full search",
          "[auto_snap]") {
  // Every two of these edges are within 9 m, which makes more pairs than the limit allows.
  Ring zigzag;
  for (int i = 0; i < 4000; ++i) {
    const double angle = 2 * std::numbers::pi * i / 4000;
    const double radius = i % 2 == 0 ? 4 : 3.9;
    zigzag.push_back({radius * std::cos(angle) - 100, radius * std::sin(angle)});
  }
  Geometries shapes = apart(0.5);
  shapes.push_back({Polygon{zigzag}});
  CHECK(on_earth(shapes).report().count(FindingKind::near_miss) == 1);
}

}  // namespace geograph::test
