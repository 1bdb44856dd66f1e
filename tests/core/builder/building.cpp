// What the constructor takes and refuses.
#include "geograph/detail/builder/build.hpp"
#include "geograph/limits.hpp"
#include "geograph/plan.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("guarantee 2: clean shapes come back to the bit, closed and wound as promised",
          "[building]") {
  const Region region =
      planar({wkt("((0.1 0.1, 0.1 3.3, 3.3 3.3, 3.3 0.1), (2.2 1.1, 2.2 2.2, 2.2 2.2, 1.1 1.1))")});
  CHECK(
      region.geometry(UnitId{0}) ==
      wkt("((0.1 0.1, 3.3 0.1, 3.3 3.3, 0.1 3.3, 0.1 0.1), (1.1 1.1, 2.2 2.2, 2.2 1.1, 1.1 1.1))"));
  CHECK_FALSE(region.report().repaired());
}

TEST_CASE("an island in a lake in an island in a lake", "[building]") {
  const Region region = Grid{"aaaaaaaaa", "a.......a", "a.bbbbb.a", "a.b...b.a", "a.b.a.b.a",
                             "a.b...b.a", "a.bbbbb.a", "a.......a", "aaaaaaaaa"}
                            .region();
  const MultiPolygon all = region.union_of(region.unit_ids());
  REQUIRE(all.size() == 3);
  CHECK(shoelace({all[0]}) == 32);
  CHECK(shoelace({all[1]}) == 16);
  CHECK(shoelace({all[2]}) == 1);
  CHECK(region.num_gaps() == 2);
  CHECK(region.enclaves(ids({0})) == std::vector<Units>{ids({1})});
}

TEST_CASE("an empty shape keeps its id", "[building]") {
  const Region region = planar({{}, box(0, 0, 1, 1), {Polygon{}}});
  CHECK(region.num_units() == 3);
  for (const UnitId unit : ids({0, 2})) {
    CHECK(region.area(unit) == 0);
    CHECK(region.neighbors(unit).empty());
    CHECK(region.geometry(unit).empty());
    CHECK(region.bounds(unit).empty());
    CHECK_FALSE(region.bounds_of({unit}).has_value());
    CHECK(std::isnan(region.interior_point(unit).x));
  }
  const Region nothing = planar({{}});
  CHECK_FALSE(nothing.unit_at({0, 0}).has_value());
  CHECK(nothing.suggest_bridges().empty());
  CHECK(nothing.simplified_geometries(1) == Geometries{{}});
}

TEST_CASE("zero and minus zero are one place", "[building]") {
  CHECK(planar({box(-1, 0, -0.0, 1), box(0.0, -0.0, 1, 1)}).are_adjacent(UnitId{0}, UnitId{1}));
}

TEST_CASE("bad input gets a typed error that names the unit", "[building]") {
  CHECK(error_of<RegionError>([] { return Region(Geometries{}); }).code() == ErrorCode::no_units);
  for (const double bad : {std::nan(""), HUGE_VAL, -1e200}) {
    const auto error =
        error_of<RegionError>([&] { return planar({box(0, 0, 1, 1), box(1, 0, 2, bad)}); });
    CHECK(error.code() == ErrorCode::invalid_coordinate);
    CHECK(error.units() == ids({1}));
    CHECK(mentions(error, "unit 1"));
  }
  const auto polar = error_of<RegionError>([] { return Region(Geometries{box(0, 0, 1, 90.5)}); });
  CHECK(polar.code() == ErrorCode::not_lon_lat);
  CHECK(polar.place() == Coord{1, 90.5});
  CHECK(mentions(polar, "planar"));
  for (const double bad : {-1.0, std::nan(""), HUGE_VAL}) {
    CHECK(error_of<RegionError>([&] { return Region(Geometries{box(0, 0, 1, 1)}, bad); }).code() ==
          ErrorCode::invalid_argument);
    CHECK(error_of<RegionError>([&] {
            return planar({box(0, 0, 1, 1)}, {.fill_gaps = bad});
          }).code() == ErrorCode::invalid_argument);
  }
}

TEST_CASE("progress rises to 1, and an exception from it cancels", "[building]") {
  std::vector<double> shares;
  (void)planar(
      {box(0, 0, 2, 2), box(1, 1, 4, 4)},
      {.progress = [&](std::string_view /*stage*/, double done) { shares.push_back(done); }});
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == 1);
  const BuildOptions cancelling{.progress = [](std::string_view /*stage*/, double /*done*/) {
    throw std::domain_error("enough");
  }};
  CHECK_THROWS_AS(planar({box(0, 0, 1, 1)}, cancelling), std::domain_error);
}

TEST_CASE("a crowded vertex is refused past its limit", "[building]") {
  Geometries fan;
  for (int i = 0; i < 7000; ++i) fan.push_back({Polygon{{{0, 0}, {1, i + 0.0}, {1, i + 1.0}}}});
  const auto error = error_of<RegionError>([&] { return planar(fan); });
  CHECK(error.code() == ErrorCode::limit_exceeded);
  CHECK(error.place() == Coord{0, 0});
  fan.resize(300);
  CHECK(planar(fan).touching().num_directed_edges() == std::size_t{300} * 299);
}

TEST_CASE("crossings are refused past their limit", "[building]") {
  Geometries lattice;
  for (int i = 0; i < 600; ++i)
    lattice.insert(lattice.end(), {box(i, -1, i + 0.5, 600), box(-1, i, 600, i + 0.5)});
  CHECK(error_of<RegionError>([&] {
          return planar(lattice, {.overlaps = Overlaps::force});
        }).code() == ErrorCode::limit_exceeded);
}

TEST_CASE("inner borders that cross once they are unprojected are repaired", "[building]") {
  Geometries shapes;
  for (int x = 0; x < 7; ++x) {
    for (int y = 0; y < 5; ++y) {
      Ring ring;
      for (const double up : {0.0, 0.25, 0.5, 0.75, 1.0}) ring.push_back({x + 1.0, y + up});
      for (const double up : {1.0, 0.75, 0.5, 0.25, 0.0}) ring.push_back({x + 0.0, y + up});
      shapes.push_back({Polygon{ring}});
    }
  }
  const auto bend = [](std::span<Coord> points) {
    std::ranges::replace(points, Coord{3, 2.5}, Coord{4.5, 2.55});
  };
  CHECK_NOTHROW(Region(Shapes(shapes), {}, {bend, Coord{1, 1}}).validate());
}

TEST_CASE("the size of a plane's unit allows a tolerance in metres", "[building]") {
  // The crack is 5 feet wide, which is 1.524 m.
  const Shapes shapes(Geometries{box(0, 0, 1000, 1000), box(1005, 0, 2000, 1000)});
  const auto are_joined_by = [&](double meters) {
    const Region region(
        shapes, {.snap_tol = meters, .metric = Metric::planar, .snap_unit = LengthUnit::meters},
        {.meters_per_unit = Coord{0.3048, 0.3048}});
    return region.are_adjacent(UnitId{0}, UnitId{1});
  };
  CHECK(are_joined_by(1.6));
  CHECK(!are_joined_by(1.5));
}

TEST_CASE("a projected map is noded before it goes to lon/lat", "[building]") {
  // The T-junction at (1, 1) lies on no straight line between the images of (1, 0) and (1, 2).
  const Shapes shapes(Geometries{box(0, 0, 1, 2), box(1, 0, 2, 1), box(1, 1, 2, 2)});
  const auto bend = [](std::span<Coord> points) {
    for (Coord& p : points) p.x += p.y * (2 - p.y) / 10;
  };
  const Region region(shapes, {}, {bend, Coord{111'000, 111'000}});
  CHECK(region.adjacency().num_directed_edges() == 6);
  CHECK(region.bounds_all().max.x == near(2.1));

  const auto fault_of = [&](const BuildOptions& options, const Projection& projection) {
    return error_of([&] { return Region(shapes, options, projection); });
  };
  CHECK(mentions(fault_of({}, {bend}), "meters_per_unit"));
  CHECK(mentions(fault_of({}, {{}, Coord{1, 0}}), "meters_per_unit"));
  CHECK(mentions(fault_of({.metric = Metric::planar}, {bend, Coord{1, 1}}), "to_lon_lat"));
}

TEST_CASE("one bad unit blocks nothing, and is no piece of its district", "[building]") {
  const Region region =
      planar({box(0, 0, 1, 1), box(1, 0, std::nan(""), 1)}, {.skip_invalid = true});
  CHECK(region.report().count(FindingKind::skipped_unit) == 1);
  const DistrictScores score = Plan(region, to_districts({0, 0})).scores()[0];
  CHECK(score.components == 1);
  CHECK(score.empty_units == 1);
  CHECK(score.area == 1);
  CHECK(region.connected_components(region.unit_ids()) == std::vector<Units>{ids({0, 1})});
}

TEST_CASE("a unit without area breaks no district, whoever is asked", "[building]") {
  const Region region = planar({{}, box(0, 0, 1, 1), box(1, 0, 2, 1), box(5, 0, 6, 1)});
  const auto districts = to_districts({0, 0, 0, 1});
  CHECK(region.is_contiguous(ids({0, 1, 2})));
  CHECK(region.is_contiguous(ids({0})));
  CHECK_FALSE(region.is_contiguous(ids({0, 1, 3})));
  CHECK(Plan(region, districts).is_contiguous(DistrictId{0}));
  CHECK(region.connected_components(region.unit_ids()) ==
        std::vector<Units>{ids({0, 1, 2}), ids({3})});
  const Region linked = region.with_forced_adjacencies({{UnitId{0}, UnitId{1}}});
  CHECK(Plan(linked, districts).can_leave(UnitId{1}));
  const Region bridged = linked.with_forced_adjacencies({{UnitId{0}, UnitId{3}}});
  CHECK(bridged.is_contiguous(bridged.unit_ids()));
  CHECK_FALSE(Plan(bridged, to_districts({0, 0, 0, 0})).can_leave(UnitId{1}));
}

}  // namespace geograph::test
