#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {

TEST_CASE("guarantee 5: with a tolerance above the jitter, the first Rook graph comes back",
          "[snapping]") {
  for (const unsigned seed : seeds(400, {8917, 18276, 64366})) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random, seed % 2 == 0);
    Geometries shapes = grid.shapes();
    const double noise = std::pow(10, random.between(-12, -2));
    if (random.chance(0.7)) tilt(shapes, random);
    if (random.chance(0.5)) drop_vertices(shapes, true, random);
    if (random.chance(0.5)) add_vertices(shapes, random);
    random.chance(0.7) ? jitter(shapes, noise, random) : shift_units(shapes, noise, random);
    // Two copies of a point may be twice the noise apart.
    const double tolerance = noise * random.between(2.01, 5);
    const Region region = planar(shapes, {.snap_tol = tolerance});
    CHECK(pairs_of(region.adjacency()) == grid.pairs(false));
    for (const UnitId unit : region.unit_ids()) {
      const MultiPolygon made = region.geometry(unit);
      double farthest = 0;
      for_each_ring(made, [&](const Ring& ring) {
        for (const Coord p : ring)
          farthest = std::max(farthest, distance_to_border(shapes[unit.value], p));
      });
      CHECK(farthest <= tolerance + 1e-13);
      CHECK(region.area(unit) ==
            near(grid.area({static_cast<int>(unit.value)}), 0, tolerance * region.perimeter(unit)));
    }
  }
}

TEST_CASE("snapping joins borders whose vertices do not pair up", "[snapping]") {
  const Geometries shapes{box(0, 0, 10, 10), wkt("((10.01 2, 12 2, 12 8, 9.99 8, 10.02 5))")};
  const Region region = planar(shapes, {.snap_tol = 0.05, .overlaps = Overlaps::refuse});
  CHECK(region.shared_boundary_length(UnitId{0}, UnitId{1}) == near(6, 1e-4));
  CHECK(region.num_gaps() == 0);
  CHECK(region.report().count(FindingKind::snapped) == 1);
  CHECK(region.report().count(FindingKind::invalid_ring) == 0);
}

TEST_CASE("merging two corners of one unit is reported", "[snapping]") {
  const Region region =
      planar({wkt("(((0 0, 1 0, 1.01 1.01, 0 1)), ((1 1, 2 1, 2 2, 1 2)))")}, {.snap_tol = 0.05});
  CHECK(region.geometry(west).size() == 2);
  REQUIRE(region.report().count(FindingKind::snapped) == 1);
  CHECK(region.report()[0].units == ids({0}));
  CHECK(region.report()[0].size == near(0.01 * std::numbers::sqrt2));
}

TEST_CASE("nothing snaps across open space, or beyond the tolerance", "[snapping]") {
  const Geometries shapes =
      GENERATE(Geometries{box(0, 0, 1, 1), box(1.01, 1.01, 2, 2)},
               Geometries{box(0, 0, 4, 1), wkt("((2 1.01, 3 3, 1 3))")},
               Geometries{box(0, 0, 1, 1), box(1.06, 0, 2, 1)},
               Geometries{wkt("((0 0, 2 0, 2 2, 1.01 2, 1.01 1, 1 1, 1 2, 0 2))")});
  const Region region = planar(shapes, {.snap_tol = 0.05});
  CHECK(region.simplified_geometries(0) == planar(shapes).simplified_geometries(0));
}

TEST_CASE("a unit thinner than the tolerance stays, and keeps its neighbours apart", "[snapping]") {
  const Region region =
      planar({box(0, 0, 1, 1), box(1.001, 0, 1.011, 1), box(1.012, 0, 2, 1)}, {.snap_tol = 0.05});
  CHECK(pairs_of(region.adjacency()) == PairList{{0, 1}, {1, 2}});
  CHECK(region.area(UnitId{1}) == near(0.01, 0.25));
}

TEST_CASE("the far sides of a thin unit and of its neighbour's thin arm do not snap",
          "[snapping]") {
  const Geometries shapes{wkt("((-50 -50, 0.3 -50, 0.3 0, 0.3 100, 0 100, 0 0, -50 0))"),
                          box(0.3, 0, 0.6, 100)};
  CHECK(planar(shapes, {.snap_tol = 1}).simplified_geometries(0) ==
        planar(shapes).simplified_geometries(0));
}

TEST_CASE("a unit that would lose half its area to an overlap of snapping's making is not snapped",
          "[snapping]") {
  const Geometries shapes{wkt("((10 10, 15 15, -7 21))"), wkt("((3 10, -6 20, 3 7, 13 13))")};
  CHECK(planar(shapes, {.snap_tol = 3}).area(west) >= 70.0 / 2);
}

TEST_CASE("guarantee 6: snapping halves no unit of a heap of triangles", "[snapping]") {
  for (unsigned seed = 0; seed < rounds(1000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes(2 + random.below(4), {Polygon{Ring(3)}});
    for (MultiPolygon& shape : shapes) {
      for (Coord& p : shape[0].exterior) p = {random.between(0, 25), random.between(0, 25)};
    }
    const Region plain = planar(shapes, {.overlaps = Overlaps::force});
    const Region snapped = planar(shapes, {.snap_tol = 3, .overlaps = Overlaps::force});
    for (const UnitId unit : plain.unit_ids()) {
      const double half = planar({shapes[unit.value]}).area(west) / 2;
      if (plain.area(unit) >= half) CHECK(snapped.area(unit) >= half);
    }
  }
}

TEST_CASE("guarantee 2: snapping leaves a clean map as it is", "[snapping]") {
  for (unsigned seed = 0; seed < 50; ++seed) {
    Random random(seed);
    Geometries shapes = Grid(random).shapes();
    tilt(shapes, random);
    CHECK(planar(shapes, {.snap_tol = 0.3}).simplified_geometries(0) ==
          planar(shapes).simplified_geometries(0));
  }
}

TEST_CASE("a tolerance in metres follows the latitude", "[snapping]") {
  // At 60° a degree of longitude is 55.8 km, so these are 56 cm apart.
  const Geometries shapes{box(0, 60, 0.01, 60.01), box(0.01001, 60, 0.02, 60.01)};
  CHECK(Region(shapes, {.snap_tol = 0.6, .snap_unit = LengthUnit::meters})
            .are_adjacent(UnitId{0}, UnitId{1}));
  CHECK_FALSE(Region(shapes, {.snap_tol = 0.5, .snap_unit = LengthUnit::meters})
                  .are_adjacent(UnitId{0}, UnitId{1}));
  CHECK(error_of([&] {
          return planar(shapes, {.snap_tol = 1, .snap_unit = LengthUnit::meters});
        }).code() == ErrorCode::invalid_argument);
}

TEST_CASE("rounding noise is closed unless every coordinate is to be kept", "[snapping]") {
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

TEST_CASE("a wedge is joined for as long as it is within the tolerance", "[snapping]") {
  const Geometries shapes{wkt("((0 0, 5000 0, 0 -900))"), wkt("((0 0, 5000 10, 0 900))")};
  for (const BuildOptions& options : {BuildOptions{.snap_tol = 2}, BuildOptions{.fill_gaps = 2}}) {
    const Region region = planar(shapes, options);
    CHECK(region.shared_boundary_length(west, east) == near(1000, 0.005));
    CHECK_FALSE(planar(region.simplified_geometries(0), options).report().repaired());
  }
}

TEST_CASE("a border that misses the antimeridian by rounding is joined", "[snapping]") {
  const auto are_joined = [](double edge) {
    return Region({box(179, 51, edge, 52), box(-180, 51, -179, 52)}).are_adjacent(west, east);
  };
  CHECK(are_joined(180 - 1e-12));
  CHECK_FALSE(are_joined(180 - 1e-4));
}

}  // namespace geograph::test
