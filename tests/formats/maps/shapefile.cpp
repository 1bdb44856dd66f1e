// Shapefiles, bare and in zips.
#include "../../../benchmarks/hard_shapes.hpp"
#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/shapefiles.hpp"
#include "support/test.hpp"
#include "support/zip.hpp"

namespace geograph::test {
namespace {

Map open(const Files& files, const BuildOptions& build = {.metric = Metric::planar},
         const ReadOptions& read = {}) {
  const Folder folder;
  for (const auto& [name, bytes] : files) folder.write(name, bytes);
  return open_map(folder / (files.contains("map.shp") ? "map.shp" : files.begin()->first), build,
                  read);
}

Ring square(double low, double high) { return box(low, low, high, high)[0].exterior; }

Files two_squares(const std::vector<std::string>& rows = {" left", " right"}, char language = 0) {
  Files files = shapefile({{square(0, 1)}, {square(1, 3)}});
  files["map.dbf"] = dbf(rows, language);
  return files;
}

std::string first_name(const Files& files, const ReadOptions& read = {}) {
  return std::string(open(files, {}, read).attributes.at("name")[0].text());
}

}  // namespace

TEST_CASE("Z, M, null shapes and padding read alike, with or without the index", "[shapefile]") {
  Files files =
      shapefile({{square(0, 1)}, {}, {square(1, 3)}}, GENERATE(5, 15, 25), GENERATE(0U, 6U, 40U));
  if (GENERATE(false, true)) files.erase("map.shx");
  CHECK(open(files).region.simplified_geometries(0) ==
        Geometries{box(0, 0, 1, 1), {}, box(1, 1, 3, 3)});
}

TEST_CASE("rings nest whatever their order and winding", "[shapefile]") {
  for (unsigned seed = 0; seed < rounds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    std::vector<Record> records;
    for (MultiPolygon& shape : grid.shapes()) {
      Record& rings = records.emplace_back();
      for_each_ring(shape, [&](const Ring& ring) {
        rings.push_back(random.chance(0.5) ? ring : Ring(ring.rbegin(), ring.rend()));
      });
      // Enough rings far away, and they are nested by rays rather than in pairs.
      for (const MultiPolygon& island :
           hard_shapes::islands(seed % 4 == 0 && records.size() == 1 ? 600 : 0)) {
        rings.push_back(
            hard_shapes::rectangle(island[0].exterior[0].x + 20, island[0].exterior[0].y, 1, 1));
      }
      random.shuffle(rings);
    }
    const Region region = open(shapefile(records)).region;
    CHECK_FALSE(region.report().repaired());
    for (const UnitId unit : region.unit_ids()) {
      CHECK(region.area(unit) == grid.area({static_cast<int>(unit.value)}) +
                                     (seed % 4 == 0 && unit.value == 0 ? 600 : 0));
    }
  }
}

TEST_CASE("parts that overlap stay parts", "[shapefile]") {
  CHECK(open(shapefile({{square(0, 4), square(1, 5)}})).region.area(UnitId{0}) == 23);
}

TEST_CASE("a deleted row takes its shape with it, and numbers are numbers", "[shapefile]") {
  Files files = shapefile({{square(0, 1)}, {square(0, 9)}, {square(1, 3)}, {square(3, 4)}});
  files["map.dbf"] =
      dbf({" a        12.00", "*b            1", " 007     ******", "           -0.5"});
  const Map map = open(files);
  CHECK(map.region.area_of(map.region.unit_ids()) == 6);
  CHECK(map.attributes.at("POP")[0].text() == "12");
  CHECK(map.attributes.at("POP")[1].type() == CellType::null);
  CHECK(map.attributes.at("POP")[2].number() == -0.5);
  CHECK(map.attributes.at("NAME")[1].text() == "007");
  CHECK(mentions(map.warnings.at(0), "1 row marked as deleted"));
}

TEST_CASE("the code page comes from the flag, the .cpg, the language byte or the text",
          "[shapefile]") {
  CHECK(first_name(two_squares({" Nação", " "})) == "Nação");
  Files files = two_squares({" caf\xE9", " "});
  CHECK(first_name(files) == "café");
  CHECK(mentions(open(files).warnings.at(0), "ReadOptions::encoding"));
  files = two_squares({" caf\xE9", " "}, '\xC9');
  CHECK(first_name(files) == "cafй");
  files["map.CPG"] = "ANSI 1253\r\n";
  CHECK(first_name(files) == "cafι");
  CHECK(first_name(files, {.encoding = "latin1"}) == "café");
  CHECK(mentions(error_of([&] { return first_name(files, {.encoding = "runes"}); }),
                 "ReadOptions::encoding"));
}

TEST_CASE("odd code pages, and fields that are not text", "[shapefile]") {
  Files files = two_squares({" \xE8", " "}, '\x96');
  CHECK(first_name(files) == "и");
  for (const auto& [cpg, letter] :
       {std::pair("28592", "č"), std::pair("1252;LC_CTYPE=x", "è"), std::pair("runes", "и")}) {
    files["map.cpg"] = cpg;
    CHECK(first_name(files) == letter);
  }
  CHECK(mentions(open(files).warnings.at(0), "runes"));
  files = two_squares({" \x82", " 12"});
  files["map.cpg"] = "OEM";
  CHECK(first_name(files) == "é");
  files["map.dbf"][43] = 'M';
  CHECK(open(files).attributes.at("NAME")[1].type() == CellType::null);
  CHECK(mentions(open(files).warnings.at(0), "memo"));
}

TEST_CASE("a projected file is measured on the ellipsoid, unless it is planar", "[shapefile]") {
  // At 60° north, Web Mercator's metre is 0.5013 m from east to west and 0.5004 m the other way.
  Files files = shapefile({{box(0, 8399688, 100, 8399788)[0].exterior}});
  CHECK(mentions(open(files, {}).warnings.at(1), "planar"));
  CHECK(open(files, {}).region.area(UnitId{0}) == 10'000);
  CHECK(open(files, {}, {.crs = "EPSG:3857"}).region.area(UnitId{0}) == near(2508.4, 1e-4));
  CHECK(open(files, {.metric = Metric::planar}, {.crs = "EPSG:3857"}).region.area(UnitId{0}) ==
        10'000);
  // This CRS names its northing first, but files do not. Its origin is at 173° east.
  const Map new_zealand =
      open(shapefile({{box(1'600'000, 5'400'000, 1'600'100, 5'400'100)[0].exterior}}), {},
           {.crs = "EPSG:2193"});
  CHECK(new_zealand.region.bounds_all().min.x == near(173, 1e-7));
  files["map.prj"] = "PROJCS[nonsense";
  CHECK(error_of([&] { return open(files, {}); }).code() == ErrorCode::invalid_crs);
}

TEST_CASE("zips may nest, mix their letter case and carry macOS's files", "[shapefile]") {
  Files files = two_squares();
  const std::string zip = zipped({{"a/Map.SHP", files["map.shp"]},
                                  {"a/map.Dbf", files["map.dbf"]},
                                  {"__MACOSX/a/._Map.SHP", "junk"}});
  CHECK(first_name({{"map.zip", zip}}) == "left");
  CHECK(first_name({{"map.zip", zipped({{"inner.zip", zip}})}}) == "left");
  files["other.shp"] = shapefile({{square(0, 5)}})["map.shp"];
  CHECK(error_of([&] { return open({{"map.zip", zipped(files)}}); }).code() ==
        ErrorCode::ambiguous_input);
  CHECK(open({{"map.zip", zipped(files)}}, {}, {.layer = "OTHER"}).region.num_units() == 1);
  CHECK(error_of([&] { return open({{"map.zip", zip.substr(0, zip.size() / 2)}}); }).code() ==
        ErrorCode::corrupt_file);
}

TEST_CASE("a part that is cut off anywhere is an error that names the file", "[shapefile]") {
  for (const std::string part : {"map.shp", "map.shx", "map.dbf", "no index"}) {
    Files files = two_squares();
    if (part == "no index") files.erase("map.shx");
    for (std::string& bytes = files[part == "no index" ? "map.shp" : part]; !bytes.empty();) {
      bytes.pop_back();
      CAPTURE(part, bytes.size());
      CHECK(mentions(error_of<IoError>([&] { return open(files); }), "map.shp: "));
    }
  }
  CHECK(mentions(error_of([] { return open(two_squares({" one"})); }),
                 "2 shapes but the .dbf has 1 row"));
  CHECK(mentions(error_of([] { return open(shapefile({{square(0, 1)}}, 3)); }), "lines"));
  CHECK(error_of([] { return read_layer("no/such.shp"); }).code() == ErrorCode::cannot_read);
}

TEST_CASE("without a .prj, taking the coordinates for lon/lat is told", "[shapefile]") {
  const Map guessed = open(two_squares(), {});
  CHECK(mentions(guessed.warnings.at(0), "ReadOptions::crs"));
  CHECK(mentions(guessed.warnings.at(0), "Metric::planar"));
  CHECK(guessed.region.report().count(FindingKind::guessed_crs) == 1);
  CHECK(open(two_squares(), {}, {.crs = "EPSG:4326"}).warnings.empty());
  CHECK(open(two_squares()).warnings.empty());
}

}  // namespace geograph::test
