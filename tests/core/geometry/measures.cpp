#include <numbers>

#include "geograph/detail/geometry/equal_area.hpp"
#include "geograph/detail/geometry/hull.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("ellipsoid measures match PROJ's", "[measures]") {
  struct Case {
    const char* shape;
    double area;
    double perimeter;
  };
  // From PROJ 9.1 on WGS84, with a point every 2e-4°: an equal-area cylinder, and geodesics.
  const Case given = GENERATE(
      Case{"((-82 40, -81.999 40, -81.999 40.001, -82 40.001, -82 40))", 9481.60719554,
           392.855752605},
      Case{"((-150 61, -149 61, -149 62, -150 62, -150 61))", 5934509418.29, 329380.469049},
      Case{"((10 -35, 30 -30, 15 5, 10 -35))", 4.43558980403e+12, 10610896.414},
      Case{"((0 89, 40 89, 20 89.99, 0 89))", 2888434706.19, 303672.581702});
  CAPTURE(given.shape);
  const Region region({wkt(given.shape)});
  CHECK(region.area(UnitId{0}) == near(given.area, 1e-7));
  CHECK(region.perimeter(UnitId{0}) == near(given.perimeter, 1e-7));
}

TEST_CASE("the whole ellipsoid has the area of WGS84", "[measures]") {
  CHECK(Region({box(-180, -90, 180, 90)}).area(UnitId{0}) == near(5.10065621724e14, 1e-10));
}

TEST_CASE("sphere lengths are the crate's, and areas are true on that sphere", "[measures]") {
  constexpr double degree = 111'320;
  constexpr double radian = std::numbers::pi / 180;
  const Region region({box(-150, 61, -149, 62)}, {.metric = Metric::sphere});
  CHECK(region.perimeter(UnitId{0}) ==
        near(degree * (2 + std::cos(61 * radian) + std::cos(62 * radian))));
  CHECK(region.area(UnitId{0}) ==
        near(degree * degree / radian * (std::sin(62 * radian) - std::sin(61 * radian))));
}

TEST_CASE("a small planar shape far from the origin keeps its digits", "[measures]") {
  CHECK(planar({box(4e9, 7e9, 4e9 + 0.5, 7e9 + 0.25)}).area(UnitId{0}) == 0.125);
}

TEST_CASE("a district across 180° scores as it would anywhere", "[measures]") {
  const Region split({box(179, 51, 180, 52), box(-180, 51, -179, 52)});
  const Region whole({box(9, 51, 10, 52), box(10, 51, 11, 52)});
  CHECK(split.reock_of(split.unit_ids()) == near(whole.reock_of(whole.unit_ids())));
  CHECK(split.convex_hull_ratio_of(split.unit_ids()) ==
        near(whole.convex_hull_ratio_of(whole.unit_ids())));
  CHECK(std::abs(split.dissolve({DistrictId{0}, DistrictId{0}}).center_of_mass(UnitId{0}).x) ==
        near(180));
}

TEST_CASE("leaving out the inner arcs of a ragged shape leaves its hull as it is", "[measures]") {
  for (unsigned seed = 0; seed < rounds(24); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // A fan of wedges, so that each stretch of the rim is an arc. The largest spans 140°.
    const double size = std::array{1e-3, 0.1, 2.0, 70.0}.at(seed % 4);
    const Coord middle{-90, size > 2 ? 0 : random.between(-70, 70)};
    Ring rim(300);
    for (std::size_t i = 0; i < rim.size(); ++i) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(i) / 300;
      const double radius = size * (0.7 + 0.2 * std::sin(5 * angle) + random.between(0, 0.1));
      rim[i] = {middle.x + radius * std::cos(angle), middle.y + radius * std::sin(angle)};
    }
    rim.push_back(rim[0]);
    Geometries wedges;
    for (auto first = rim.begin(); first + 1 != rim.end(); first += 3) {
      wedges.push_back({Polygon{{first, first + 4}}});
      wedges.back()[0].exterior.push_back(middle);
    }
    const Metric metric = seed % 3 == 0 ? Metric::planar : Metric::ellipsoid;
    const Region region(wedges, {.snap_tol = 0, .metric = metric});
    std::vector<Coord> all;
    detail::EqualAreaPlane(metric, detail::center(region.bounds_all())).project(rim, [&](Coord p) {
      all.push_back(p);
    });
    const double hull_area = detail::signed_area(detail::convex_hull(all));
    CHECK(region.convex_hull_ratio_of(region.unit_ids()) ==
          near(region.area_of(region.unit_ids()) / hull_area, 1e-11));
  }
}

}  // namespace geograph::test
