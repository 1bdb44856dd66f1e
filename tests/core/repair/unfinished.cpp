// Repair that stops short says so.
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {
namespace {

/// Two squares with a crack between them, and two dense islands that are `size` across.
Geometries with_dense_islands(double crack, double size) {
  Geometries shapes = apart(crack);
  shapes.push_back(dense_island({-100, 0}, size / 2));
  shapes.push_back(dense_island({-100, 1.01 * size}, size / 2));
  return shapes;
}

bool is_unfinished_at_the_islands(const Region& region) {
  return std::ranges::any_of(region.report(), [](const Finding& finding) {
    return finding.kind == FindingKind::unfinished && finding.units.at(0) > east;
  });
}

}  // namespace

TEST_CASE("guarantee 11: a search for cracks that has to look less far says so", "[unfinished]") {
  const Region region = on_earth(with_dense_islands(0.5, 4));
  CHECK(region.report().count(FindingKind::near_miss) >= 1);
  CHECK(is_unfinished_at_the_islands(region));
  CHECK(region.report().has_faults());
}

TEST_CASE("guarantee 11: filling cracks that spans too many edges says so", "[unfinished]") {
  // The islands are too large to hinder the report's own search.
  const Geometries shapes = with_dense_islands(10, 40);
  CHECK_FALSE(is_unfinished_at_the_islands(planar(shapes)));
  CHECK(is_unfinished_at_the_islands(planar(shapes, {.fill_gaps = 90})));
}

TEST_CASE("snapping that spans too many edges fails if it was asked for", "[unfinished]") {
  CHECK(error_of([] { return planar(with_dense_islands(10, 40), {.snap_tol = 90}); }).code() ==
        ErrorCode::limit_exceeded);
}

TEST_CASE("guarantee 11: snapping and filling that do not settle say so", "[unfinished]") {
  const Region region = planar(
      {wkt("((9 23, 24 17, 5 22))"), wkt("((12 17, 11 20, 20 19))"), wkt("((18 5, 16 18, 0 8))")},
      {.snap_tol = 3, .fill_gaps = 4, .overlaps = Overlaps::force});
  CHECK(region.report().count(FindingKind::unfinished) == 1);
}

TEST_CASE("guarantee 11: a false border that cannot be made a corner is reported", "[unfinished]") {
  // The disc around the border would erase the third unit.
  const Region region = on_earth(
      {box(0, 0, 500.3, 500.2), box(500, 500, 990, 990), box(500.1, 500.05, 500.2, 500.15)});
  REQUIRE(region.are_adjacent(west, east));
  CHECK(region.report().back().kind == FindingKind::unfinished);
  CHECK(region.report().back().units == ids({0, 1}));
}

TEST_CASE("guarantee 11: the default snapping gives way where it spans too many edges, and says so",
          "[unfinished]") {
  CHECK(on_earth(with_dense_islands(0.0005, 40)).report().count(FindingKind::snapped) == 1);
  const Region region = on_earth(with_dense_islands(0.0005, 0.0004));
  CHECK(region.report().count(FindingKind::snapped) == 0);
  CHECK(is_unfinished_at_the_islands(region));
}

}  // namespace geograph::test
