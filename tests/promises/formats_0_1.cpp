// Every public name, argument and field of release 0.1's formats. Claims are added here, never
// changed.
#include <sstream>

#include "geograph/formats.hpp"
#include "geograph/formats/assignment.hpp"
#include "geograph/formats/draw.hpp"
#include "geograph/formats/exports.hpp"
#include "geograph/formats/layer.hpp"
#include "geograph/formats/map.hpp"
#include "geograph/formats/points.hpp"
#include "geograph/formats/table.hpp"
#include "support/files.hpp"
#include "support/shapefiles.hpp"
#include "support/test.hpp"

namespace geograph::test::formats_0_1 {

constexpr std::string_view two_squares = R"([
{"id":7,"properties":{"N":"w","D":"x"},
 "geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1]]]}},
{"id":8,"properties":{"N":"e","D":"y"},
 "geometry":{"type":"Polygon","coordinates":[[[1,0],[2,0],[2,1],[1,1]]]}}])";

inline Map open_two(const Folder& folder) {
  return open_map(folder.write("two.json", two_squares), {.metric = Metric::planar},
                  {.id_column = "N"});
}

template <class Write>
std::string text_of(Write write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

TEST_CASE("0.1: tables", "[formats_0_1]") {
  Column column("a");
  column.push_null();
  column.push_text("1.5");
  column.push_number(2);
  column.push_numbers(std::array{1.0, 2.0});
  const Column copy = column;
  column.push_back(copy[2]);
  const Cell cell = column[1];
  CHECK(cell.type() == CellType::text);
  CHECK(cell.text() == "1.5");
  CHECK(cell.number() == 1.5);
  CHECK(column[0].type() == CellType::null);
  CHECK(column[3].type() == CellType::json);
  CHECK(column[4].type() == CellType::number);
  CHECK(static_cast<int>(CellType::boolean) == 3);
  Table table(column.size());
  table.add(std::move(column).renamed("b"));
  CHECK(table.num_rows() == 5);
  CHECK(Table().num_rows() == 0);
  CHECK(table.columns()[0].name() == "b");
  CHECK(table.find("B") == &table.at("b"));
  CHECK(table.find("a") == nullptr);
  CHECK(text_of([&](auto& out) { write_csv(out, table); }) == "b\n\n1.5\n2\n\"[1,2]\"\n2\n");
  CHECK(text_of([&](auto& out) { write_json(out, table); }).starts_with("[\n{\"b\":null},"));
  CHECK(text_of([&](auto& out) { write_json(out, table, 2); }) == "{\"b\":2}\n");
}

TEST_CASE("0.1: layers and maps", "[formats_0_1]") {
  const Folder folder;
  const auto json = folder.write("two.json", two_squares);
  const ReadOptions named{
      .layer = "", .encoding = "UTF-8", .crs = "EPSG:4326", .id_column = "", .row_ids = true};
  for (const Layer& layer : {read_layer(json), read_layer(json, named, 1),
                             parse_geojson(two_squares), parse_geojson(two_squares, named, 1)}) {
    const Layer again{.shapes = layer.shapes,
                      .attributes = layer.attributes,
                      .crs = layer.crs,
                      .name = layer.name,
                      .feature_id_column = layer.feature_id_column,
                      .warnings = layer.warnings};
    CHECK(again.feature_id_column == "id");
    CHECK(Region::from_layer(again).num_units() == 2);
    CHECK(Region::from_layer(again, {.metric = Metric::planar}).area(UnitId{0}) == 1);
  }
  const auto shp = folder.write("map.shp", shapefile({{box(0, 0, 1, 1)[0].exterior},
                                                      {box(1, 0, 2, 1)[0].exterior}})["map.shp"]);
  for (const Region& region :
       {Region::from_file(json), Region::from_file(json, BuildOptions{}),
        Region::from_file(json, 1e-9), Region::from_shapefile(shp),
        Region::from_shapefile(shp, BuildOptions{}), Region::from_shapefile(shp, 1e-9),
        Region::from_geojson(two_squares), Region::from_geojson(two_squares, BuildOptions{}),
        Region::from_geojson(two_squares, std::nullopt)})
    CHECK(region.are_adjacent(UnitId{0}, UnitId{1}));
  const Map map = open_map(json);
  CHECK(map.ids.at(1) == "8");
  CHECK(map.id_column == "id");
  CHECK(map.ids_are_default);
  CHECK(map.attributes.num_rows() == 2);
  CHECK(map.crs.empty());
  CHECK(map.name == "two");
  CHECK(map.warnings.empty());
  CHECK(Map(map.region, {"a", "b"}).ids.at(0) == "a");
  CHECK(open_map(json, {}, ReadOptions{"", "", "", "", true}).ids == Map(map.region).ids);
}

TEST_CASE("0.1: plans, links and points", "[formats_0_1]") {
  const Folder folder;
  const Map map = open_two(folder);
  const auto [districts, labels, warnings] = read_assignment(folder.write("p", "e,y\nw,x\n"), map);
  const Assignment named{.districts = districts, .labels = labels, .warnings = warnings};
  CHECK(named.districts == std::vector{DistrictId{0}, DistrictId{1}});
  CHECK(named.labels == assignment_from_column(map, "D").labels);
  CHECK(read_assignment(folder.write("p", "N,A,B\nw,1,2\n"), map, "B").labels.at(0) == "2");
  const auto [pairs, doubts] = read_pairs(folder.write("l", "e,w\n"), map);
  CHECK(Pairs{.pairs = pairs, .warnings = doubts}.pairs.at(0).second == UnitId{1});
  const auto [coords, rows, notes] = read_points(folder.write("x", "lon,lat\n1,2\n"));
  CHECK(Points{.coords = coords, .rows = rows, .warnings = notes}.coords.at(0) == Coord{1, 2});
  CHECK(read_points(folder / "x", Metric::planar, "lat", "1").coords.at(0) == Coord{2, 1});
}

TEST_CASE("0.1: exports and pictures", "[formats_0_1]") {
  const Folder folder;
  const Map map = open_two(folder);
  const auto graph = [&](auto... arguments) {
    return text_of([&](auto& out) { write_graph(out, map, arguments...); });
  };
  CHECK(graph(GraphFormat::csv) == "a,b,shared_m\nw,e,1\n");
  CHECK(graph(GraphFormat::gal, Contiguity::rook) == "0 2 two N\nw 1\ne\ne 1\nw\n");
  CHECK(graph(GraphFormat::metis, Contiguity::queen) == "2 1 001\n2 1\n1 1\n");
  CHECK(mentions(graph(GraphFormat::gerrychain),
                 R"({"id":0,"area":1,"boundary_node":true,"boundary_perim":3,"N":"w")"));
  CHECK(mentions(graph(GraphFormat::gerrychain), R"([{"id":1,"shared_perim":1}])"));
  CHECK(text_of([&](auto& out) { write_geojson(out, map.region); }) == text_of([&](auto& out) {
          write_geojson(out, map.region, map.region.simplified_geometries(0));
        }));
  CHECK(mentions(text_of([&](auto& out) { write_report_geojson(out, planar({{}})); }),
                 R"({"kind":"empty_unit","units":["0"],"size":0})"));
  const Assignment plan = assignment_from_column(map, "D");
  const DrawOptions options{.title = "Two", .labels = plan.labels};
  CHECK(mentions(text_of([&](auto& out) {
                   write_svg(out, Plan(map.region, plan.districts));
                   write_svg(out, Plan(map.region, plan.districts), options);
                 }),
                 ">y</text>"));
  CHECK(mentions(text_of([&](auto& out) {
                   write_svg(out, map.region);
                   write_svg(out, map.region, {"Two"});
                 }),
                 ">Two</text>"));
}

}  // namespace geograph::test::formats_0_1
