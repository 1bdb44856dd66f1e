// Small files with the faults that tables and coordinate systems have in practice.
#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("the small files of tables and places give their stated results", "[.][real_faults]") {
  const UnitId first{0};
  const UnitId second{1};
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

TEST_CASE("the wall of six cracked rectangles gets its eight pairs", "[.][real_faults]") {
  const Region wall = Region::from_file(data("faults/shapes/cracked-wall.geojson"),
                                        {.fill_gaps = 1, .fill_gaps_unit = LengthUnit::meters});
  const PairList pairs{{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 5}, {3, 4}, {3, 5}};
  const std::array lengths{11'084, 9716, 9716, 9716, 11'084, 9706, 11'084, 9706};
  REQUIRE(pairs_of(wall.adjacency()) == pairs);
  for (std::size_t i = 0; i < pairs.size(); ++i)
    CHECK(wall.shared_boundary_length(UnitId{pairs[i].first}, UnitId{pairs[i].second}) ==
          near(lengths.at(i), 0, 1));
}

}  // namespace geograph::test
