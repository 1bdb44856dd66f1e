// Reading and writing TopoJSON.
#include <sstream>

#include "geograph/detail/io/gzip.hpp"
#include "geograph/geograph.hpp"
#include "support/grid.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"
#include "support/zip.hpp"

namespace geograph::test {

TEST_CASE("a quantised topology", "[topojson]") {
  const Layer layer = parse_geojson(two_squares_topology, {.layer = "halves"});
  const Region region = Region::from_layer(layer, {.metric = Metric::planar});
  REQUIRE(region.num_units() == 3);
  CHECK(region.bounds(UnitId{2}) == Rect{{11, 20}, {12, 21}});
  CHECK(region.shared_boundary_length(UnitId{0}, UnitId{2}) == 1);
  CHECK(layer.attributes.at("id")[2].text() == "e");
  CHECK(Region::from_layer(parse_geojson(two_squares_topology, {.layer = "all"}),
                           {.metric = Metric::planar})
            .area(UnitId{0}) == 2);
  CHECK(
      mentions(error_of([] { (void)parse_geojson(two_squares_topology); }), "ReadOptions::layer"));
  std::string broken(two_squares_topology);
  broken.replace(broken.find("[2,-1]"), 6, "[2,-4]");
  CHECK(mentions(error_of([&] { (void)parse_geojson(broken, {.layer = "halves"}); }),
                 "unit 2 names the arc -4"));
}

TEST_CASE("TopoJSON keeps every shape", "[topojson]") {
  for (unsigned seed = 0; seed < rounds(40); ++seed) {
    Random random(seed);
    const Region region = Grid(random).region();
    std::ostringstream out;
    write_topojson(out, region);
    const Region again = Region::from_geojson(out.str(), {.metric = Metric::planar});
    CHECK(std::ranges::none_of(again.report(), is_repair, &Finding::kind));
    for (const UnitId unit : region.unit_ids())
      REQUIRE(again.geometry(unit) == region.geometry(unit));
  }
}

TEST_CASE("a layer is chosen within an archive's only topology, whatever its name", "[topojson]") {
  const std::string text(two_squares_topology);
  const Folder folder;
  const Folder loose;
  loose.write("us.json", text);
  for (const auto& path :
       {folder.write("a.zip", zipped({{"us.json", text}})),
        folder.write("b.zip", zipped({{"us.topojson.gz", detail::gzip(text)}})), loose.path()}) {
    CAPTURE(path);
    CHECK(read_layer(path, {.layer = "halves"}).shapes.size() == 3);
    CHECK(mentions(error_of([&] { return read_layer(path, {.layer = "lakes"}); }), "halves"));
  }
}

TEST_CASE("an archive's only map may be named as its layer", "[topojson]") {
  const std::string text = GENERATE(
      R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]})",
      R"({"type":"Topology","arcs":[[[0,0],[1,0],[0,1],[0,0]]],"objects":{"o":{"type":"Polygon","arcs":[[0]]}}})");
  const Folder folder;
  const auto path = folder.write("a.zip", zipped({{"us.json", text}}));
  CHECK(read_layer(path, {.layer = "us"}).shapes.size() == 1);
  CHECK(mentions(error_of([&] { return read_layer(path, {.layer = "lakes"}); }), "no layer"));
}

}  // namespace geograph::test
