// Published precinct files, against the pairs that GEOS says are meant.
#include "geograph/geograph.hpp"
#include "support/damage.hpp"
#include "support/data.hpp"
#include "support/neighbour_measure.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

BuildOptions in_meters(std::optional<double> snap, std::optional<double> fill = {}) {
  return {.snap_tol = snap,
          .fill_gaps = fill,
          .snap_unit = LengthUnit::meters,
          .fill_gaps_unit = LengthUnit::meters};
}

Region fault(std::string_view name, const BuildOptions& options = {}) {
  const Region region = Region::from_file(data("faults/repair") / name, options);
  region.validate();
  return region;
}

}  // namespace

TEST_CASE("published precincts get the neighbours that are meant", "[.][real_repair]") {
  const std::vector<PrecinctFile> files = read_precinct_files();
  for (const NeighbourMeasure& documented : documented_measures()) {
    CAPTURE(documented.flags);
    Verdict verdict;
    for (const PrecinctFile& file : files)
      verdict.judge(Region::from_layer(file.layer, documented.options), file);
    CHECK(verdict.meant == 14'647);
    CHECK(verdict.missed == documented.missed);
    CHECK(verdict.false_corners == documented.false_corners);
    CHECK(verdict.far_apart == 0);
  }
}

TEST_CASE("faults cut from published files", "[.][real_repair]") {
  const UnitId a{0};
  const UnitId b{1};
  CHECK_FALSE(fault("long-gap.shp", in_meters({}, 1)).are_adjacent(a, b));
  CHECK_FALSE(fault("long-gap.shp", in_meters(0, 1)).are_adjacent(a, b));
  CHECK(fault("wedge.shp", in_meters(2)).shared_boundary_length(a, b) == near(1409, 0.01));
  for (const char* name : {"wide-crack.shp", "wider-crack.geojson"}) {
    CHECK(fault(name).report().count(FindingKind::near_miss) == 1);
    CHECK(fault(name, {.snap_auto = true}).are_adjacent(a, b));
  }
  CHECK_FALSE(fault("corner.shp").are_adjacent(a, b));
  CHECK_FALSE(fault("corner.shp", in_meters(0)).are_adjacent(a, b));
  const Region surrounded = fault("false-island.shp");
  CHECK(surrounded.neighbors(a).size() == 4);
  CHECK(fault("refilled-hole.shp", {.metric = Metric::planar}).area(a) == near(654'486'352));
  CHECK(mentions(error_of([] { return fault("nan-unit.shp"); }), "BuildOptions::skip_invalid"));
  CHECK(fault("nan-unit.shp", {.skip_invalid = true}).area(b) == 0);
}

TEST_CASE("Oregon snaps alike however its rings are written", "[.][real_repair]") {
  Layer layer = read_layer(data("dirty/OR_2016.zip"));
  const Region first = Region::from_layer(layer, in_meters(1));
  Geometries shapes(layer.shapes.size());
  std::ranges::copy(layer.shapes, shapes.begin());
  Random random(1);
  rotate_rings(shapes, random);
  layer.shapes = Shapes(shapes);
  CHECK((Region::from_layer(layer, in_meters(1)).simplified_geometries(0) ==
         first.simplified_geometries(0)));
}

}  // namespace geograph::test
