// Placing maps on the earth. The figures are PROJ's.
#include <sstream>

#include "geograph/geograph.hpp"
#include "support/data.hpp"

namespace geograph::test {
namespace {

constexpr UnitId first{0};
constexpr UnitId second{1};

Region placed(const Geometries& shapes, const std::string& crs) {
  const Region region = Region::from_layer({.shapes = Shapes(shapes), .crs = crs});
  region.validate();
  return region;
}

Map open_square(std::string_view crs, double x, double y, const BuildOptions& options = {},
                std::string_view more = "") {
  return open_map(
      Folder().write(
          "map.json",
          fmt::format(
              R"({{"crs":"{0}","features":[{{"type":"Polygon","coordinates":[[[{1},{2}],[{3},{2}],[{3},{4}],[{1},{4}]]]}}]{5}}})",
              crs, x, y, x + 1000, y + 1000, more)),
      options);
}

}  // namespace

TEST_CASE("one operation serves the whole map", "[places]") {
  Geometries squares;
  for (int i = 0; i < 42; ++i)
    squares.push_back(box(500'000, 4'804'000 + 100 * i, 500'100, 4'804'100 + 100 * i));
  const Region region = placed(squares, "EPSG:26715");
  for (const UnitId unit : region.unit_ids()) CHECK(region.area(unit) == near(10'008, 1e-4));
}

TEST_CASE("NAD27 is shifted, NAD83 keeps its bits, and a rotated pole is turned back", "[places]") {
  const Geometries shapes{box(-71.11, 42.3, -71.1, 42.31)};
  CHECK(placed(shapes, "EPSG:4267").bounds_all().max.x == near(-71.0995, 0, 1e-4));
  for (const char* crs : {"EPSG:4269", "EPSG:4152", "+proj=longlat +datum=NAD83"})
    CHECK(placed(shapes, crs).geometry(first) == shapes[0]);
  const Coord origin =
      placed({box(0, 0, 1, 1)}, "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +lon_0=10 +datum=WGS84")
          .geometry(first)[0]
          .exterior[0];
  CHECK(origin.x == near(10));
  CHECK(origin.y == near(50));
  CHECK(mentions(error_of([&] { return placed(shapes, "EPSG:4978"); }), "geocentric"));
}

TEST_CASE("x comes first in a compound CRS that names northing first", "[places]") {
  const Region region =
      placed({box(500'000, 6'600'000, 500'100, 6'600'100)}, R"(COMPD_CS["c",PROJCS["p",
    GEOGCS["g",DATUM["d",SPHEROID["GRS 1980",6378137,298.257222101],TOWGS84[0,0,0,0,0,0,0]],
    PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
    PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",15],PARAMETER["scale_factor",0.9996],
    PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["metre",1],
    AXIS["Northing",NORTH],AXIS["Easting",EAST]],VERT_CS["v",VERT_DATUM["h",2005],UNIT["metre",1],AXIS["Up",UP]]])");
  CHECK(region.bounds_all().min.x == near(15, 0, 1e-3));
  CHECK(region.bounds_all().min.y == near(59.538, 0, 1e-3));
}

TEST_CASE("guesses about a CRS are told, and one that is written is a standard one", "[places]") {
  const Map esri = open_square("EPSG:102719", 2'100'000, 740'000);
  CHECK(esri.region.area(first) == near(92'919, 1e-5));
  CHECK(mentions(esri.warnings.at(0), "ESRI:102719"));
  CHECK(mentions(open_square("EPSG:26918", 2'100'000, 740'000).warnings.at(0), "area of use"));
  CHECK(mentions(
      open_square("26915", 500'000, 4e6, {}, R"(,"properties":{"exceededTransferLimit": true})")
          .warnings.at(0),
      "cut off"));
  std::ostringstream out;
  write_geojson(out, open_square("26915", 500'000, 4e6, {.metric = Metric::planar}));
  CHECK(mentions(out.str(), R"("name":"EPSG:26915")"));
}

TEST_CASE("longitude is a circle", "[places]") {
  const Region fiji({box(179, -17, 180, -16), box(-180, -17, -179, -16)});
  CHECK(fiji.are_adjacent(first, second));
  CHECK_FALSE(fiji.report().has_faults());
  CHECK(fiji.compactness_of(fiji.unit_ids()) == near(0.706, 1e-3));
  for (const double x : {-179.5, 180.5, 540.5}) {
    CHECK(fiji.unit_at({x, -16.5}) == second);
    CHECK(fiji.units_at({{x, -16.5}})[0] == second);
  }
  CHECK(fiji.units_in_envelope({{-179.6, -17}, {-179.4, -16}}) == Units{second});
  CHECK(fiji.units_in_envelope({{179.9, -17}, {-179.9, -16}}) == Units{first, second});
  const Region world({box(-180, 0, -60, 9), box(-60, 0, 60, 9), box(60, 0, 180, 9)});
  CHECK(world.report().count(FindingKind::open_seam) == 1);
  CHECK(world.neighbors(first).size() == 1);
  CHECK(Region({box(179, 0, 180, 1), box(-180, 5, -179, 6)}).bounds_all() ==
        Rect{{-180, 0}, {180, 6}});
  // A frame across ±180°, with an island in its lake.
  const MultiPolygon frame{
      Polygon{box(3e6, 0, 4e6, 1e6)[0].exterior, {box(3.4e6, 1e5, 3.9e6, 9e5)[0].exterior}}};
  const Region pacific = placed({frame, box(3.5e6, 2e5, 3.6e6, 3e5)}, "EPSG:3832");
  CHECK(pacific.num_gaps() == 1);
  CHECK(pacific.bounds_all().max.x - pacific.bounds_all().min.x == near(8.983, 1e-3));
}

TEST_CASE("a unit round a pole is refused", "[places]") {
  CHECK(mentions(error_of([] { return placed({box(-1e6, -1e6, 1e6, 1e6)}, "EPSG:3031"); }),
                 "south pole"));
  CHECK(mentions(error_of([] { return placed({box(0, 0, 1e6, 1e6)}, "EPSG:3031"); }), "--planar"));
  CHECK(mentions(error_of([] { return Region({wkt("((-170 80, -60 81, 60 80, 170 82))")}); }),
                 "north pole"));
  CHECK(Region({box(-180, -90, 180, -80)}).area(first) == near(3.9085e12, 1e-4));
}

TEST_CASE("the small files of tables and places give their stated results", "[places]") {
  if (skipped()) return;
  const auto place = [](const char* name) { return open_map(data("faults/places") / name); };
  const auto table = [](const char* name) { return data("faults/tables") / name; };
  for (const auto& [name, id] : {std::pair("albers", "attu"), std::pair("nad27", "west")}) {
    const Map map = place((name + std::string(".geojson")).c_str());
    const Points points = read_points(data("faults/places") / (name + std::string(".csv")));
    CHECK(map.region.unit_at(points.coords[0]) == IdLookup(map).find(id));
  }
  const Region world = place("world.geojson").region;
  CHECK(world.area(first) == near(1.208e12, 1e-3));
  CHECK(world.touching().num_directed_edges() == 0);
  CHECK(mentions(error_of([&] { return place("pole.geojson"); }), "pole"));
  CHECK(place("cartesian.gpkg").region.area(first) == 100);
  CHECK(place("undefined-crs.gpkg").region.area(first) == 1e6);
  CHECK(place("wkt2.gpkg").region.area_of({first, second}) == near(1'840'359, 1e-6));
  CHECK(mentions(place("wrong-prj.shp").warnings.at(0), "area of use"));
  CHECK(place("wal.zip").ids.size() == 3);
  CHECK(open_map(table("odd-cpg.shp")).ids.size() == 1);
  const Map blocks = open_map(table("blocks.geojson"));
  for (const char* name : {"plan.csv", "plan.dbf", "plan.zip", "plan.xlsx", "districtr.json"}) {
    const Assignment plan = read_assignment(table(name), blocks);
    CHECK(plan.districts == to_districts({0, 0, 1, 1}));
    CHECK(plan.labels.at(1) == "2");
    CHECK(plan.warnings.empty());
  }
  CHECK(read_assignment(table("precincts.csv"), open_map(table("precincts.geojson"))).districts ==
        to_districts({0, 1, 0, 1}));
  CHECK(read_assignment(table("split-rows.csv"), open_map(table("split-rows.geojson"))).districts ==
        to_districts({0, 1, 1}));
  CHECK(open_map(table("split-rows.geojson"), {}, {.merge_rows = true})
            .region.geometry(second)
            .size() == 2);
  const auto found = blocks.region.units_at(read_points(table("points-geocoder.csv")).coords);
  REQUIRE(found.size() == 2);
  CHECK(found[0] == first);
  CHECK_FALSE(found[1]);
}

}  // namespace geograph::test
