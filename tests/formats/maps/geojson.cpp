#include "geograph/detail/io/gzip.hpp"
#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

const std::string triangle = R"({"type":"Polygon","coordinates":[[[0,0],[4,0],[4,3],[0,0]]]})";

std::string feature(std::string_view geometry, std::string_view properties = "{}") {
  return fmt::format(R"({{"type":"Feature","properties":{},"geometry":{}}})", properties, geometry);
}

std::string collection(std::string_view features, std::string_view more = "") {
  return fmt::format(R"({{"features":[{}],{}"type":"FeatureCollection"}})", features, more);
}

Map open(std::string_view bytes, const ReadOptions& read = {}) {
  return open_map(Folder().write("map.json", bytes), {}, read);
}

}  // namespace

TEST_CASE("every way to write one triangle", "[geojson]") {
  const std::string plain = collection(feature(triangle));
  const std::vector<std::string> ways{
      plain,
      feature(triangle),
      triangle,
      "[" + feature(triangle, "null") + "]",
      "\x1E" + feature(triangle) + "\r\n",
      "\xEF\xBB\xBF" + plain,
      to_utf16(plain),
      to_utf16(plain, true),
      to_utf16(plain).substr(2),
      detail::gzip(plain),
      R"({"coordinates":[[[0,0,9],[4.0,0,9],[4e0,3,9,9]]],"type":"Polygon"})",
      R"({"type":"MultiPolygon","coordinates":[[],[[[0,0],[4,3],[4,0],[0,0]]]]})",
      R"({"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[9,9]},)" +
          triangle + "]}",
      collection(feature(triangle, R"({"features":"]}\"","x":NaN})"),
                 R"("crs":null,"bbox":[0,0,4,3],)"),
      collection(feature(triangle),
                 R"("crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::4269"}},)")};
  for (const std::string& bytes : ways) {
    CAPTURE(bytes);
    CHECK(open(bytes).region.simplified_geometries(0) == Geometries{wkt("((0 0, 4 0, 4 3, 0 0))")});
  }
  CHECK(Region::from_geojson(plain, {.metric = Metric::planar}).area(UnitId{0}) == 6);
}

TEST_CASE("properties keep their types, and rows may differ in them", "[geojson]") {
  const Layer layer = parse_geojson(
      feature("null", R"({"n":12.0,"s":"0\u00e9","big":123456789012345678901234})") + "\n" +
      feature(triangle, R"({"s":true,"list":[1, {"a":null}],"n":9007199254740993})"));
  const Table& table = layer.attributes;
  CHECK(layer.shapes[0].empty());
  CHECK(table.at("n")[0].text() == "12");
  CHECK(table.at("n")[1].text() == "9007199254740993");
  CHECK(table.at("s")[0].text() == "0é");
  CHECK(table.at("s")[1].type() == CellType::boolean);
  CHECK(table.at("big")[0].text() == "123456789012345678901234");
  CHECK(table.at("list")[0].type() == CellType::null);
  CHECK(table.at("list")[1].text() == R"([1,{"a":null}])");
}

TEST_CASE("a large text reads the same in batches", "[geojson]") {
  std::string text;
  for (int i = 0; i < 30'000; ++i)
    text += feature(triangle, fmt::format(R"({{"c{}":{}}})", i / 10'000, i));
  const Layer layer = parse_geojson(text, {}, 3);
  CHECK(layer.shapes.size() == 30'000);
  CHECK(layer.attributes.at("c2")[29'999].number() == 29'999);
  CHECK(layer.attributes.at("c2")[19'999].type() == CellType::null);
}

TEST_CASE("ids come from a GEOID-like column, the features' ids, or the rows", "[geojson]") {
  using Ids = std::vector<std::string>;
  const std::string named = feature("null", R"({"GEOID10":"x","geoid20":"01","N":5})") +
                            feature("null", R"({"GEOID10":"y","geoid20":"02","N":5})");
  CHECK(open(named).ids == Ids{"01", "02"});
  CHECK(open(named, {.id_column = "geoid10"}).ids == Ids{"x", "y"});
  CHECK(open(named, {.row_ids = true}).ids == Ids{"0", "1"});
  CHECK(open(R"({"type":"Feature","id":7,"geometry":null}{"id":"b","geometry":null})").ids ==
        Ids{"7", "b"});
  CHECK(error_of([&] { return open(named, {.id_column = "N"}); }).units() == ids({0, 1}));
  CHECK(mentions(error_of([&] { return open(named, {.id_column = "M"}); }),
                 R"("GEOID10", "geoid20", "N")"));
  const auto twice = error_of<RegionError>([] {
    return open(feature(triangle, R"({"GEOID":"a"})") + feature(triangle, R"({"GEOID":"b"})"));
  });
  CHECK(mentions(twice, "map.json: "));
  CHECK(mentions(twice, R"(unit 1 is GEOID "b")"));
}

TEST_CASE("a legacy crs member is obeyed", "[geojson]") {
  const std::string square = feature(
      R"({"type":"Polygon","coordinates":[[[500000,4600000],[500100,4600000],[500100,4600100],[500000,4600100]]]})");
  // On its central meridian, UTM's scale is 0.9996.
  for (const char* crs : {R"("crs":{"type":"name","properties":{"name":"EPSG:26915"}},)",
                          R"("crs":{"type":"EPSG","properties":{"code":26915}},)"}) {
    CHECK(open(collection(square, crs)).region.area(UnitId{0}) ==
          near(10'000 / 0.9996 / 0.9996, 1e-6));
  }
}

TEST_CASE("what is not a map of polygons says what it is", "[geojson]") {
  const auto refusal = [](const std::string& bytes) {
    return error_of([&] { return open(bytes); });
  };
  CHECK(refusal(collection("")).code() == ErrorCode::no_units);
  const std::string line = feature(R"({"type":"LineString","coordinates":[[0,0],[1,1]]})");
  CHECK(refusal(line).code() == ErrorCode::not_polygons);
  const Map mixed = open(line + feature(triangle, R"({"GEOID":"a"})"));
  CHECK(mixed.ids == std::vector<std::string>{"a"});
  CHECK(mentions(mixed.warnings.at(0), "1 row"));
  CHECK(refusal(R"({"type":"Polygon","coordinates":[[[0,0],[1,NaN],[1,1]]]})").code() ==
        ErrorCode::invalid_coordinate);
  CHECK(mentions(refusal(R"({"type":"Polygon","coordinates":[[0,0],[1,0],[1,1]]})"), "nested"));
  CHECK(mentions(refusal(feature(triangle) + "\n\n" + feature(triangle, "{'a':1}")), "line 3"));
  CHECK(mentions(refusal(R"({"type":"Topology","arcs":[]})"), "TopoJSON"));
  CHECK(mentions(refusal("<?xml version=\"1.0\"?><kml/>"), "ogr2ogr"));
  CHECK(refusal(feature(triangle, std::string(100'000, '['))).code() == ErrorCode::limit_exceeded);
  for (std::string text = collection(feature(triangle)); !text.empty();) {
    text.pop_back();
    CHECK(refusal(text).code() == ErrorCode::corrupt_file);
  }
}

}  // namespace geograph::test
