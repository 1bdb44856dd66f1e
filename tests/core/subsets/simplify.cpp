#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("at any tolerance the map keeps its graph, its parts and its holes", "[simplify]") {
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes = Grid(random).shapes();
    if (seed % 2 == 1) jitter(shapes, 0.45, random);
    const Region region = planar(shapes, {.overlaps = Overlaps::force});
    const double tolerance = std::pow(10, random.between(-1, 1.5));
    const Geometries simple = region.simplified_geometries(tolerance);
    const Region again = planar(simple, {.overlaps = Overlaps::refuse});
    CHECK_FALSE(again.report().repaired());
    CHECK(pairs_of(again.adjacency()) == pairs_of(region.adjacency()));
    CHECK(pairs_of(again.touching()) == pairs_of(region.touching()));
    CHECK(again.num_gaps() == region.num_gaps());
    for (const UnitId unit : region.unit_ids()) {
      const MultiPolygon full = region.geometry(unit);
      CHECK(simple[unit.value].size() == full.size());
      CHECK(count_holes(simple[unit.value]) == count_holes(full));
      if (seed % 2 == 0) CHECK(why_invalid(simple[unit.value]).empty());
      double farthest = 0;
      for_each_ring(full, [&](const Ring& ring) {
        for (const Coord p : ring)
          farthest = std::max(farthest, distance_to_border(simple[unit.value], p));
      });
      CHECK(farthest <= tolerance * (1 + 1e-12));
    }
  }
}

TEST_CASE("a shared wiggle goes from both sides, and tolerance 0 keeps even straight vertices",
          "[simplify]") {
  const Geometries shapes{wkt("((0 0, 4 0, 4.1 1, 3.9 2, 4 4, 0 4, 0 2, 0 0))"),
                          wkt("((3.9 2, 4.1 1, 4 0, 8 0, 8 4, 4 4, 3.9 2))")};
  const Region region = planar(shapes);
  CHECK(region.simplified_geometries(0.2) == Geometries{box(0, 0, 4, 4), box(4, 0, 8, 4)});
  CHECK(region.simplified_geometries(0) == shapes);
  CHECK(error_of<RegionError>([&] { return region.simplified_geometries(-1); }).code() ==
        ErrorCode::invalid_argument);
}

TEST_CASE("an enclave in a bulge stays inside its host", "[simplify]") {
  const Region region = planar(
      {wkt("((0 0, 100 0, 100 100, 55 100, 50 104, 45 100, 0 100), (49.5 101, 50.5 101, 50 102))"),
       wkt("((49.5 101, 50.5 101, 50 102))")});
  const Region simple = planar(region.simplified_geometries(10), {.overlaps = Overlaps::refuse});
  CHECK(simple.enclaves(ids({0})) == std::vector<Units>{ids({1})});
}

}  // namespace geograph::test
