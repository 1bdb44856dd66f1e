#include <sqlite3.h>

#include "geograph/detail/io/gzip.hpp"
#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// As an SQL literal, with an envelope of four doubles.
std::string blob(const MultiPolygon& shape) {
  std::string hex = "x'47500003E6100000" + std::string(64, '0');
  for (const char byte : to_wkb(shape))
    hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return hex + "'";
}

std::filesystem::path package(const Folder& folder, const std::string& more_sql = "") {
  const std::string sql = fmt::format(R"(
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, '');
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_geometry_columns VALUES ('a"; DROP', 'the shape', 'MULTIPOLYGON', 4326), ('polls', 'at', 'POINT', 4326);
    CREATE TABLE "a""; DROP" (fid INTEGER PRIMARY KEY, "the shape", GEOID TEXT, share REAL, urban BOOLEAN);
    INSERT INTO "a""; DROP" VALUES (1, {}, '01', 0.1, 1), (2, NULL, '02', NULL, 0);
    {})",
                                      blob(box(10, 50, 11, 51)), more_sql);
  sqlite3* db = nullptr;
  sqlite3_open((folder / "map.gpkg").c_str(), &db);
  const int status = sqlite3_exec(db, sql.c_str(), nullptr, nullptr, nullptr);
  sqlite3_close(db);
  REQUIRE(status == SQLITE_OK);
  return folder / "map.gpkg";
}

}  // namespace

TEST_CASE("the one layer of polygons is read, whatever its name", "[geopackage]") {
  const Folder folder;
  const auto path = package(folder, GENERATE("", "PRAGMA journal_mode = WAL;"));
  for (const Map& map :
       {open_map(path), open_map(folder.write("map.gpkg.gz", detail::gzip(contents(path))))}) {
    CHECK(map.region.simplified_geometries(0) == Geometries{box(10, 50, 11, 51), {}});
    CHECK(map.ids == std::vector<std::string>{"01", "02"});
    CHECK(map.crs == "EPSG:4326");
    CHECK(map.attributes.columns().size() == 4);
    CHECK(map.attributes.at("share")[0].text() == "0.1");
    CHECK(map.attributes.at("urban")[1].text() == "false");
  }
}

TEST_CASE("undefined and unknown coordinate systems, curve layers and surfaces", "[geopackage]") {
  const auto open = [](const std::string& sql) { return open_map(package(Folder(), sql)); };
  CHECK(open("UPDATE gpkg_geometry_columns SET srs_id = -1;").region.area(UnitId{0}) == 1);
  const std::string unknown =
      "UPDATE gpkg_spatial_ref_sys SET organization_coordsys_id = 987654, definition = ";
  const Map undefined = open(
      "UPDATE gpkg_spatial_ref_sys SET organization = 'GDAL', definition = 'LOCAL_CS[\"Undefined "
      "SRS\"]';");
  CHECK(undefined.crs.empty());
  CHECK(mentions(undefined.warnings.at(0), "names no CRS"));
  CHECK(open(unknown + "'EPSG:4269';").crs == "EPSG:4269");
  // ESRI has a code 102719, and EPSG has none.
  CHECK(open(unknown + "'EPSG:4269', organization_coordsys_id = 102719;").crs == "EPSG:4269");
  CHECK(open(unknown +
             "'junk'; ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 DEFAULT 'EPSG:4269';")
            .crs == "EPSG:4269");
  CHECK(open("UPDATE gpkg_geometry_columns SET geometry_type_name = 'MULTICURVE' WHERE table_name "
             "= 'polls';")
            .ids.size() == 2);
  // A MultiSurface of a CurvePolygon of a CompoundCurve of one line.
  const std::string line = to_wkb(box(0, 0, 2, 2)).substr(18);
  const std::string surface =
      std::string("\1\14\0\0\0\1\0\0\0\1\12\0\0\0\1\0\0\0\1\11\0\0\0\1\0\0\0\1\2\0\0\0", 32) + line;
  CHECK(Region::from_wkb(std::vector{surface}).geometry(UnitId{0}) == box(0, 0, 2, 2));
}

TEST_CASE("a -wal file is read, and nothing is left behind", "[geopackage]") {
  const Folder live;
  const Folder copy;
  sqlite3* db = nullptr;
  sqlite3_open(package(live, "PRAGMA journal_mode = WAL;").c_str(), &db);
  sqlite3_exec(db, R"(INSERT INTO "a""; DROP" VALUES (3, NULL, '03', 0, 0))", nullptr, nullptr,
               nullptr);
  const auto path = copy.write("map.gpkg", contents(live / "map.gpkg"));
  CHECK(open_map(path).ids.size() == 2);
  copy.write("map.gpkg-wal", contents(live / "map.gpkg-wal"));
  sqlite3_close(db);
  CHECK(open_map(path).ids.size() == 3);
  const Folder links;
  std::filesystem::create_symlink(path, links / "link.gpkg");
  CHECK(open_map(links.path()).ids.size() == 3);
  CHECK(std::distance(std::filesystem::directory_iterator(copy.path()), {}) == 2);
}

TEST_CASE("several layers need a choice", "[geopackage]") {
  const Folder folder;
  const auto path = package(
      folder,
      fmt::format("CREATE TABLE wards AS SELECT {} AS g;"
                  "INSERT INTO gpkg_geometry_columns VALUES ('wards', 'g', 'GEOMETRY', -1);",
                  blob(box(0, 0, 1, 1))));
  CHECK(mentions(error_of([&] { return read_layer(path); }), "\"wards\""));
  CHECK(read_layer(path, {.layer = "wards"}).shapes[0] == box(0, 0, 1, 1));
}

TEST_CASE("a damaged package, or a view without end, is an error", "[geopackage]") {
  const Folder folder;
  const auto path = package(folder,
                            "CREATE VIEW polls AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL "
                            "SELECT i + 1 FROM n) SELECT NULL AS at FROM n WHERE i < 0;");
  CHECK(error_of([&] { return read_layer(path, {.layer = "polls"}); }).code() ==
        ErrorCode::corrupt_file);
  CHECK(error_of([&] {
          return read_layer(folder.write("cut.gpkg", contents(path).substr(0, 5000)));
        }).code() == ErrorCode::corrupt_file);
}

}  // namespace geograph::test
