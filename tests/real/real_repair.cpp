// Published precinct files, against the pairs that GEOS says are meant.
#include <map>

#include "geograph/geograph.hpp"
#include "support/damage.hpp"
#include "support/data.hpp"

namespace geograph::test {
namespace {

BuildOptions in_meters(std::optional<double> snap, std::optional<double> fill = {}) {
  return {.snap_tol = snap,
          .fill_gaps = fill,
          .snap_unit = LengthUnit::meters,
          .fill_gaps_unit = LengthUnit::meters};
}

struct Verdict {
  std::size_t meant = 0;
  std::size_t missed = 0;
  std::size_t wrong = 0;
  std::size_t far = 0;

  void judge(const Region& region, const fs::path& reference) {
    std::map<std::pair<unsigned, unsigned>, std::string> listed;
    for (const Row& row : read_rows(reference)) {
      const UnitPair pair{UnitId{std::stoul(row[0])}, UnitId{std::stoul(row[1])}};
      listed[{pair.first.value, pair.second.value}] = row[2];
      if (!row[2].starts_with("must")) continue;
      ++meant;
      missed += region.are_adjacent(pair.first, pair.second) ? 0U : 1U;
    }
    for (const auto& pair : pairs_of(region.adjacency())) {
      far += listed.contains(pair) ? 0U : 1U;
      const double border = region.shared_boundary_length(UnitId{pair.first}, UnitId{pair.second});
      wrong += listed[pair].starts_with("corner") && border < 1 ? 1U : 0U;
    }
  }
};

Verdict judge_all(const BuildOptions& options) {
  Verdict verdict;
  for (const auto& entry : fs::directory_iterator(data("neighbours"))) {
    if (entry.path().extension() != ".csv") continue;
    for (const char* folder : {"neighbours", "dirty"}) {
      for (const char* extension : {".zip", ".geojson.gz", ".shp"}) {
        const fs::path map = data(folder) / (entry.path().stem().string() + extension);
        if (fs::exists(map)) verdict.judge(Region::from_file(map, options), entry.path());
      }
    }
  }
  return verdict;
}

Region fault(std::string_view name, const BuildOptions& options = {}) {
  const Region region = Region::from_file(data("faults/repair") / name, options);
  region.validate();
  return region;
}

}  // namespace

TEST_CASE("published precincts get the neighbours that are meant", "[.][real_repair]") {
  const bool automatic = GENERATE(true, false);
  BuildOptions options = automatic ? BuildOptions{.snap_auto = true} : in_meters({}, 2);
  options.overlaps = Overlaps::force;
  const Verdict verdict = judge_all(options);
  CHECK(verdict.meant == 14'647);
  CHECK(verdict.missed * (automatic ? 2000 : 1000) <= verdict.meant);
  CHECK(verdict.wrong * (automatic ? 2000 : 1000) <= verdict.meant);
  CHECK(verdict.far == 0);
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
  CHECK(mentions(error_of([] { return fault("nan-unit.shp"); }), "--skip-invalid"));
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
