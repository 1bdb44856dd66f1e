// Clean maps whose units are simplified one by one, against the maps as they were.
#include <numbers>

#include "geograph/geograph.hpp"
#include "support/damage.hpp"
#include "support/data.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// Every twentieth inland unit that touches no earlier one.
Units choose_lakes(const Region& region) {
  Units lakes;
  for (std::size_t row = 0; row < region.num_units(); row += 20) {
    const UnitId unit{row};
    const auto touches = [&](UnitId lake) { return region.touching().contains(unit, lake); };
    if (!region.is_exterior(unit) && std::ranges::none_of(lakes, touches)) lakes.push_back(unit);
  }
  return lakes;
}

MultiPolygon in_meters(const Region& region, UnitId unit, Coord scale) {
  MultiPolygon shape = region.geometry(unit);
  for_each_ring(shape, [&](Ring& ring) {
    for (Coord& p : ring) p = {p.x * scale.x, p.y * scale.y};
  });
  return shape;
}

/// Whether some point of a shape is over `meters` from its border.
bool is_wide(const Region& region, UnitId unit, double meters, Coord scale) {
  const Coord middle = region.interior_point(unit);
  return distance_to_border(in_meters(region, unit, scale),
                            {middle.x * scale.x, middle.y * scale.y}) > meters;
}

/// Whether a vertex of one unit is within `meters` of the other.
bool comes_near(const Region& region, UnitId a, UnitId b, double meters, Coord scale) {
  const MultiPolygon other = in_meters(region, b, scale);
  MultiPolygon shape = in_meters(region, a, scale);
  bool is_near = false;
  for_each_ring(shape, [&](const Ring& ring) {
    for (const Coord p : ring) is_near = is_near || distance_to_border(other, p) <= meters;
  });
  return is_near;
}

}  // namespace

TEST_CASE("both automatic repairs bring back a map that was simplified unit by unit",
          "[.][real_simplified]") {
  const char* const hawaii = "hawaii-vtds/tl_2012_15_vtd10.zip";
  const auto [name, tolerance] =
      GENERATE_COPY(std::pair(hawaii, 2.0), std::pair(hawaii, 20.0), std::pair(hawaii, 100.0),
                    std::pair("guernsey-blocks/tl_2010_39059_tabblock10.shp", 5.0),
                    std::pair("fayette-blocks/tl_2020_21067_tabblock20.zip", 3.0),
                    std::pair("fayette-blocks/tl_2020_21067_tabblock20.zip", 10.0));
  CAPTURE(name, tolerance);
  const Region whole = Region::from_file(data("clean") / name);
  const Units lakes = choose_lakes(whole);
  Geometries shapes = whole.simplified_geometries(0);
  for (const UnitId lake : lakes) shapes[lake.value].clear();
  const BuildOptions automatic{.snap_auto = true, .fill_gaps_auto = true};
  const Region clean(shapes, automatic);
  CHECK_FALSE(clean.report().repaired());

  const Coord scale{111'000 * std::cos(whole.bounds_all().min.y * std::numbers::pi / 180), 111'000};
  simplify_apart(shapes, tolerance, scale);
  const Region region(shapes, automatic);
  std::size_t lakes_left = 0;
  for (const UnitId lake : lakes) {
    const bool is_left = !region.unit_at(whole.interior_point(lake));
    lakes_left += is_left ? 1 : 0;
    if (is_wide(whole, lake, 5 * tolerance, scale)) CHECK(is_left);
  }
  CHECK(region.num_gaps() <= lakes_left + 10);
  std::size_t meant = 0;
  std::size_t missed = 0;
  for (const auto& [a, b] : pairs_of(clean.adjacency())) {
    if (clean.shared_boundary_length(UnitId{a}, UnitId{b}) <= 10 * tolerance) continue;
    ++meant;
    missed += region.are_adjacent(UnitId{a}, UnitId{b}) ? 0U : 1U;
  }
  std::size_t invented = 0;
  for (const auto& [first, second] : pairs_of(region.adjacency())) {
    const UnitId a{first};
    const UnitId b{second};
    if (!clean.touching().contains(a, b) && !comes_near(clean, a, b, 2 * tolerance, scale) &&
        !comes_near(clean, b, a, 2 * tolerance, scale))
      ++invented;
  }
  CAPTURE(missed, invented);
  CHECK(1000 * (missed + invented) <= meant);
  const Region alike(clean.simplified_geometries(tolerance, LengthUnit::meters));
  CHECK(region.perimeter_of(region.unit_ids()) == near(alike.perimeter_of(alike.unit_ids()), 0.03));
}

TEST_CASE("the Welsh constituencies, as published after simplification", "[.][real_simplified]") {
  const fs::path path = data("faults/shapes/GB_2024_Wales_50m.gpkg.zip");
  const Region left = Region::from_file(path, {.snap_auto = true});
  CHECK(left.report().count(FindingKind::narrow_gap) == left.num_gaps());
  const Plan one(left, std::vector(left.num_units(), DistrictId{0}));
  CHECK(mentions(score_warnings(one).at(0), "BuildOptions::fill_gaps_auto"));
  const Region region = Region::from_file(path, {.snap_auto = true, .fill_gaps_auto = true});
  CHECK(region.num_gaps() == 0);
  CHECK(region.perimeter_of(region.unit_ids()) == near(1'818'000, 0.005));
}

}  // namespace geograph::test
