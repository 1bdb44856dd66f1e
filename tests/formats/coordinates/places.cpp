// Placing maps on the earth. The figures are PROJ's.
#include <sstream>

#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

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

TEST_CASE("the side of the antimeridian with more area keeps its longitudes", "[places]") {
  // A continent, an island that is cut in two, and an islet that makes its side the wider.
  const Region cut({box(115, -35, 150, -15), box(179, -17, 180, -16), box(-180, -17, -179, -16),
                    box(-110, -28, -109, -27)});
  CHECK(cut.bounds_all() == Rect{{115, -35}, {251, -15}});
  const Region mirrored({box(-150, -35, -115, -15), box(179, -17, 180, -16),
                         box(-180, -17, -179, -16), box(109, -28, 110, -27)});
  CHECK(mirrored.bounds_all() == Rect{{-251, -35}, {-115, -15}});
  // The same in the Pacific Mercator, whose x is 0 at 150° E.
  const Region projected =
      placed({box(-3.9e6, -4e6, 0, -2e6), box(11.2e6, -3e6, 11.3e6, -2.9e6)}, "EPSG:3832");
  CHECK(projected.bounds(first).max.x == near(150));
  CHECK(projected.bounds(second).min.x == near(150 + 11.2e6 / 111'319.49, 1e-6));
}

TEST_CASE("a map on a shifted datum is joined at its own antimeridian", "[places]") {
  // The two on the east side make a T-junction on the cut.
  const Geometries shapes{box(179, -17, 180, -16), box(-180, -17, -179.5, -16.5),
                          box(-180, -16.5, -179.5, -16)};
  const Geometries uncut{shapes[0], box(180, -17, 180.5, -16.5), box(180, -16.5, 180.5, -16)};
  for (const char* fiji : {"EPSG:4720", "EPSG:4721"}) {
    const Region region = placed(shapes, fiji);
    CHECK(pairs_of(region.adjacency()) == PairList{{0, 1}, {0, 2}, {1, 2}});
    CHECK_FALSE(region.report().has_faults());
    CHECK(region.area_of(region.unit_ids()) ==
          near(placed(uncut, fiji).area_of(region.unit_ids())));
  }
  // In metres, borders at 180 and -180 are just 360 m apart.
  CHECK(pairs_of(placed(shapes, "EPSG:3857").adjacency()) == PairList{{1, 2}});
}

TEST_CASE("a unit around a pole is refused", "[places]") {
  CHECK(mentions(error_of([] { return placed({box(-1e6, -1e6, 1e6, 1e6)}, "EPSG:3031"); }),
                 "south pole"));
  CHECK(mentions(error_of([] { return placed({box(0, 0, 1e6, 1e6)}, "EPSG:3031"); }),
                 "Metric::planar"));
  CHECK(mentions(error_of([] { return Region({wkt("((-170 80, -60 81, 60 80, 170 82))")}); }),
                 "north pole"));
  CHECK(Region({box(-180, -90, 180, -80)}).area(first) == near(3.9085e12, 1e-4));
}

TEST_CASE("skip_invalid leaves a unit around a pole empty, and keeps the rest", "[places]") {
  const Geometries world{box(0, 0, 1, 1), wkt("((-170 -70, -60 -71, 60 -70, 170 -72))")};
  const Geometries polar{box(1e6, -1e5, 2e6, 1e5), box(-1e6, -1e6, 1e6, 1e6)};
  const Geometries wedge{box(1e6, 1e5, 2e6, 2e5), box(0, 0, 1e6, 1e6)};
  for (const auto& [shapes, crs] : {std::pair(world, "EPSG:4326"), std::pair(polar, "EPSG:3031"),
                                    std::pair(wedge, "EPSG:3031")}) {
    const Region region =
        Region::from_layer({.shapes = Shapes(shapes), .crs = crs}, {.skip_invalid = true});
    region.validate();
    CHECK(region.report().count(FindingKind::skipped_unit) == 1);
    CHECK(region.area(second) == 0);
    CHECK(region.area(first) == near(placed({shapes[0]}, crs).area(first), 1e-6));
  }
}

TEST_CASE("an overlap that comes of making a long edge straight in lon/lat is reported",
          "[places]") {
  // Over 100 km, the first unit's south edge moves about 200 m to the south.
  const Geometries shapes{box(450'000, 5e6, 550'000, 5'050'000),
                          box(499'000, 4'999'000, 501'000, 4'999'950)};
  const Region region = Region::from_layer({.shapes = Shapes(shapes), .crs = "EPSG:26915"},
                                           {.overlaps = Overlaps::refuse});
  CHECK(region.report().count(FindingKind::overlap) == 1);
}

TEST_CASE("a caller who gets only a region is told that its metric is a guess", "[places]") {
  const Region region = Region::from_geojson(
      R"({"type":"Polygon","coordinates":[[[500000,200000],[501000,200000],[501000,201000]]]})",
      {.metric = Metric::ellipsoid});
  CHECK(region.metric() == Metric::planar);
  CHECK(region.report().count(FindingKind::guessed_crs) == 1);
  const Folder folder;
  io::save(region, folder / "map.ggr");
  const Region stored = io::load(folder / "map.ggr");
  CHECK((stored.report() == region.report()));
  CHECK(placed({box(0, 0, 1, 1)}, "").report().empty());
}

}  // namespace geograph::test
