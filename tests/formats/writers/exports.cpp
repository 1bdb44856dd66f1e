#include <set>
#include <sstream>

#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

std::string graph_of(const Map& map, GraphFormat format, Contiguity contiguity = Contiguity::rook) {
  return written([&](std::ostream& out) { write_graph(out, map, format, contiguity); });
}

/// Two neighbours, one more at a corner, and an island.
Map sample() {
  return {planar({box(0, 0, 1, 2.5), box(1, 0, 2, 2.5), box(2, 2.5, 3, 3), box(5, 0, 6, 1)}),
          {"a", "b", "c", "d"}};
}

Map with_hostile_text() {
  Map map(Grid{"abcdef"}.region(), hostile);
  Column column("id");
  for (const std::string& text : hostile) column.push_text(text);
  map.attributes.add(column);
  return map;
}

}  // namespace

TEST_CASE("graphs, as each format is specified", "[exports]") {
  CHECK(graph_of(sample(), GraphFormat::csv, Contiguity::queen) ==
        "a,b,shared_m\na,b,2.5\nb,c,0\n");
  CHECK(graph_of(sample(), GraphFormat::gal) == "0 4 map row\na 1\nb\nb 1\na\nc 0\n\nd 0\n\n");
  CHECK(graph_of(sample(), GraphFormat::metis, Contiguity::queen) ==
        "4 2 001\n2 3\n1 3 3 1\n2 1\n\n");
  Map map(Grid{"ab"}.region());
  Column population("area");
  population.push_number(7);
  population.push_number(std::nan(""));
  map.attributes.add(population);
  CHECK(graph_of(map, GraphFormat::gerrychain) ==
        R"({"directed":false,"multigraph":false,"graph":[],"nodes":[
{"id":0,"area":1,"boundary_node":true,"boundary_perim":3,"attribute_area":7},
{"id":1,"area":1,"boundary_node":true,"boundary_perim":3,"attribute_area":null}
],"adjacency":[
[{"id":1,"shared_perim":1}],
[{"id":0,"shared_perim":1}]
]}
)");
  CHECK(error_of([] { return graph_of(with_hostile_text(), GraphFormat::gal); }).code() ==
        ErrorCode::not_representable);
}

TEST_CASE("text stays text in CSV, and reads back as it was", "[exports]") {
  const Map map = with_hostile_text();
  CHECK(written([&](std::ostream& out) {
          write_csv(out, map.attributes);
        }).starts_with("id\n'=1+1\n''@x\n\"a,\"\"b\"\"\n\"\n</text><script>&\n-5\n"));
  CHECK(
      read_pairs(Folder().write("graph.csv", graph_of(map, GraphFormat::csv)), map).pairs.size() ==
      5);
}

TEST_CASE("GeoJSON keeps every bit and every letter", "[exports]") {
  const Layer layer =
      parse_geojson(written([](std::ostream& out) { write_geojson(out, with_hostile_text()); }));
  for (std::size_t row = 0; row < hostile.size(); ++row)
    CHECK(layer.attributes.at(layer.feature_id_column)[row].text() == hostile[row]);
  const Region region(
      {wkt("((0.1 1e-300, 33.333333333333336 0, 5 0.7000000000000001), (5 0.1, 6 0.1, 5 0.2))"),
       {}});
  CHECK(Region::from_geojson(written([&](std::ostream& out) {
          write_geojson(out, region);
        })).simplified_geometries(0) == region.simplified_geometries(0));
  const std::string faults = written([&](std::ostream& out) { write_report_geojson(out, region); });
  CHECK(mentions(faults, R"({"kind":"empty_unit","units":["1"],"size":0},"geometry":null)"));
}

TEST_CASE("a stream that fails is an error", "[exports]") {
  std::ostringstream out;
  out.setstate(std::ios::badbit);
  CHECK(error_of<IoError>([&] { write_geojson(out, sample()); }).code() == ErrorCode::cannot_write);
}

TEST_CASE("GerryChain's JSON is ASCII, and the weights of METIS add up in 32 bits", "[exports]") {
  Map map(planar({box(0, 0, 1, 3e9), box(1, 0, 2, 3e9)}));
  Column names("Año");
  for (const char* name : {"é\"", "😀"}) names.push_text(name);
  map.attributes.add(names);
  CHECK(mentions(graph_of(map, GraphFormat::gerrychain), R"("A\u00f1o":"\u00e9\"")"));
  CHECK(mentions(graph_of(map, GraphFormat::gerrychain), R"("\ud83d\ude00")"));
  CHECK(graph_of(map, GraphFormat::metis) == "2 1 001\n2 300000000\n1 300000000\n");
}

TEST_CASE("the file of native version 2 opens with its attributes", "[exports]") {
  const Map map = open_map(source_file("tests/data/version-2.ggr"));
  map.region.validate();
  CHECK(map.ids == std::vector<std::string>{"01", "02", "03"});
  CHECK(map.attributes.at("POP").numbers() == std::vector<double>{10, 20.5, 30});
  CHECK(map.attributes.at("D")[2].text() == "île");
  CHECK(map.attributes.at("POP")[0].type() == CellType::number);
  CHECK(pairs_of(map.region.adjacency()) == PairList{{0, 1}});
  CHECK(pairs_of(map.region.touching()) == PairList{{0, 1}, {1, 2}});
}

TEST_CASE("tables and maps that were moved from are safe to use", "[exports]") {
  // NOLINTBEGIN(bugprone-use-after-move)
  Column column("a");
  column.push_text("old");
  Map map(Grid{"a"}.region());
  map.attributes.add(std::move(column));
  column.push_text("new");
  REQUIRE(column.size() == 1);
  CHECK(column[0].text() == "new");
  const Map taken = std::move(map);
  map.attributes.add(column);
  std::ostringstream out;
  CHECK_THROWS_AS(write_graph(out, map, GraphFormat::gal), std::out_of_range);
  map = taken;
  CHECK(map.attributes.at("a")[0].text() == "old");
  // NOLINTEND(bugprone-use-after-move)
}

TEST_CASE("the table for redist adds up to a district's perimeter whatever was unlinked",
          "[exports]") {
  const Region squares({box(10, 45, 10.1, 45.1), box(10.1, 45, 10.2, 45.1),
                        box(10, 45.1, 10.1, 45.2), box(10.1, 45.1, 10.2, 45.2)});
  for (const Region& region :
       {squares.without_adjacencies({{UnitId{0}, UnitId{1}}}), squares.with_min_border(1e5)}) {
    std::istringstream table(
        written([&](std::ostream& out) { write_graph(out, region, GraphFormat::redist); }));
    table.ignore(100, '\n');
    double perimeter = 0;
    char comma = 0;
    double edge = 0;
    for (int origin = 0, touching = 0; table >> origin >> comma >> touching >> comma >> edge;) {
      const auto is_west = [](int unit) { return unit == 1 || unit == 3; };
      perimeter += is_west(touching) && !is_west(origin) ? edge : 0;
    }
    CHECK(perimeter == near(60'195, 0, 1));
  }
}

TEST_CASE("one point on the outside makes a boundary node, as in GerryChain", "[exports]") {
  const std::string notched = graph_of(Grid{".aa", "bcd", "bee"}.region(), GraphFormat::gerrychain);
  CHECK(mentions(notched, R"({"id":2,"area":1,"boundary_node":true,"boundary_perim":0})"));
  const std::string whole = graph_of(Grid{"aaa", "bcd", "bee"}.region(), GraphFormat::gerrychain);
  CHECK(mentions(whole, R"({"id":2,"area":1,"boundary_node":false,"boundary_perim":0})"));
}

}  // namespace geograph::test
