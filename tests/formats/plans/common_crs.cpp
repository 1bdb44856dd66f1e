// Two maps that share a CRS are overlaid in it.
#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

std::filesystem::path write_map(const Folder& folder, std::string_view name,
                                const Geometries& shapes) {
  return folder.write(name,
                      written([&](std::ostream& out) { write_geojson(out, planar(shapes)); }));
}

Map map_in(const std::string& crs, const Geometries& shapes) {
  return open_map(write_map(Folder(), "map.geojson", shapes), {}, {.crs = crs});
}

struct TwoMaps {
  const char* crs;
  Geometries blocks;
  Geometries districts;
};

/// Two blocks, one on each side of a long border between two districts.
TwoMaps along_meridian(const char* crs, Coord at, const Rect& all) {
  return {
      crs,
      {box(at.x - 0.001, at.y, at.x, at.y + 0.001), box(at.x, at.y, at.x + 0.001, at.y + 0.001)},
      {box(all.min.x, all.min.y, at.x, all.max.y), box(at.x, all.min.y, all.max.x, all.max.y)}};
}

TwoMaps in_utm() {
  return {"EPSG:26915",
          {box(500'000, 4'999'900, 500'100, 5e6), box(500'000, 5e6, 500'100, 5'000'100)},
          {box(450'000, 4'950'000, 550'000, 5e6), box(450'000, 5e6, 550'000, 5'050'000)}};
}

}  // namespace

TEST_CASE("a map that was joined at the antimeridian meets one that was not", "[common_crs]") {
  const MultiPolygon east_side = box(-180, -17, -179.5, -16);
  const Overlay overlay = overlay_maps(map_in("EPSG:4720", {box(-179.9, -16.9, -179.8, -16.8)}),
                                       map_in("EPSG:4720", {box(178, -17, 180, -16), east_side}));
  CHECK(overlay.assignment() == to_districts({1}));
}

TEST_CASE("a border that two maps share in their CRS makes no sliver", "[common_crs]") {
  const auto [crs, blocks, districts] =
      GENERATE(along_meridian("EPSG:4267", {-149.9, 61.2}, {{-165, 55}, {-135, 70}}),
               along_meridian("EPSG:4230", {-8.4, 43.3}, {{-9, 40}, {-2, 43.7}}), in_utm());
  CAPTURE(crs);
  const Map map = map_in(crs, blocks);
  const Overlay overlay = overlay_maps(map, map_in(crs, districts));
  for (const UnitId block : map.region.unit_ids()) {
    REQUIRE(overlay.pieces(block).size() == 1);
    CHECK(overlay.pieces(block)[0].target == block);
    CHECK(overlay.pieces(block)[0].area == map.region.area(block));
  }
  const Folder folder;
  CHECK(read_assignment(write_map(folder, "plan.geojson", districts), map, {}, {}, {.crs = crs})
            .districts == to_districts({0, 1}));
}

TEST_CASE("a CRS is common to two maps however each spells it", "[common_crs]") {
  const TwoMaps maps = in_utm();
  const std::string prj =
      R"(PROJCS["NAD_1983_UTM_Zone_15N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",)"
      R"(SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],)"
      R"(PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],)"
      R"(PARAMETER["Central_Meridian",-93.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],)"
      R"(UNIT["Meter",1.0]])";
  CHECK(overlay_maps(map_in(prj, maps.blocks), map_in(maps.crs, maps.districts)).assignment() ==
        to_districts({0, 1}));
}

TEST_CASE("pieces that are cut in a projection have their true areas", "[common_crs]") {
  // Level and upright edges are straight in lon/lat too, so each piece can be built and measured.
  // The last has the same scale at all four corners.
  const auto [south, north] = GENERATE(std::pair(7e6, 7.001e6), std::pair(7e6, 7.1e6),
                                       std::pair(7e6, 11e6), std::pair(-2e6, 2e6));
  const double cut = south + (north - south) / 3;
  const Map whole = map_in("EPSG:3857", {box(0, south, 3e6, north)});
  const Map parts = map_in(
      "EPSG:3857", {box(0, south, 3e6, cut), box(0, cut, 1e6, north), box(1e6, cut, 3e6, north)});
  const Overlay overlay = overlay_maps(whole, parts);
  REQUIRE(overlay.pieces(UnitId{0}).size() == 3);
  for (const Piece& piece : overlay.pieces(UnitId{0}))
    CHECK(piece.area == near(parts.region.area(piece.target), 1e-5));
}

TEST_CASE("a stored map cannot be cut in its CRS, and that is told", "[common_crs]") {
  const TwoMaps maps = in_utm();
  const Folder folder;
  io::save(map_in(maps.crs, maps.blocks).region, folder / "map.ggr", {.crs = maps.crs});
  const Map stored = open_map(folder / "map.ggr");
  const Map districts = map_in(maps.crs, maps.districts);
  CHECK(mentions(
      assignment_from_overlay(overlay_maps(stored, districts), stored, districts).warnings.back(),
      "source files"));
}

}  // namespace geograph::test
