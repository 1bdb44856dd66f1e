// Choosing a snap tolerance from the faults of a map.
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

TEST_CASE("a crack is found though another unit's shore is very dense", "[auto_snap]") {
  Geometries shapes = apart(0.5);
  shapes.push_back(dense_island({-100, 0}, 4));
  const Report report = on_earth(shapes).report();
  CHECK(report.count(FindingKind::near_miss) == 1);
  CHECK(report.count(FindingKind::unfinished) == 0);
  CHECK(on_earth(shapes, {.fill_gaps = 9, .fill_gaps_unit = LengthUnit::meters})
            .shared_boundary_length(west, east) == near(1000, 0.01));
}

}  // namespace geograph::test
