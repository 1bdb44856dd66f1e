// Real files against answers from GEOS and PROJ.
#include <simdjson.h>

#include <fstream>
#include <map>
#include <sstream>

#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

const std::map<std::string, std::string> clean_files{
    {"iowa-counties", "counties.geojson"},
    {"bronx-blocks", "tl_2020_36005_tabblock20.zip"},
    {"fayette-blocks", "tl_2020_21067_tabblock20.zip"},
    {"guernsey-blocks", "tl_2010_39059_tabblock10.shp"},
    {"denver-blocks", "DenverCo_blocks.zip"},
    {"hawaii-vtds", "tl_2012_15_vtd10.zip"},
    {"alaska-house", "Alaska.shp"}};

Map clean(const std::string& name) { return open_map(data("clean") / name / clean_files.at(name)); }
Approx area(const std::string& cell, double relative) {
  return near(std::stod(cell), relative, 0.01);
}
Approx length(const std::string& cell, double relative) {
  return near(std::stod(cell), relative, 0.001);
}

void check_units(const Region& region, const fs::path& folder, double tolerance) {
  const auto rows = read_rows(folder / "units.csv");
  REQUIRE(region.num_units() == rows.size());
  for (const UnitId unit : region.unit_ids()) {
    const Row& row = rows[unit.value];
    CAPTURE(unit);
    CHECK(region.area(unit) == area(row[2], tolerance));
    CHECK(region.perimeter(unit) == length(row[3], tolerance));
    CHECK(region.exterior_boundary_length(unit) == length(row[4], tolerance));
  }
}

void check_pairs(const Region& region, const fs::path& folder, double tolerance) {
  PairList rook;
  PairList queen;
  for (const Row& row : read_rows(folder / "pairs.csv")) {
    const auto [a, b] = queen.emplace_back(std::stoul(row[0]), std::stoul(row[1]));
    if (std::stod(row[2]) > 0) rook.emplace_back(a, b);
    CHECK(region.shared_boundary_length(UnitId{a}, UnitId{b}) == length(row[2], tolerance));
  }
  CHECK((pairs_of(region.adjacency()) == rook));
  CHECK((pairs_of(region.touching()) == queen));
}

void check_scores(const Map& map, const fs::path& folder, double tolerance) {
  const Assignment assignment = read_assignment(folder / "plan.csv", map);
  const Plan plan(map.region, assignment.districts);
  const auto scores = plan.scores();
  const auto rows = read_rows(folder / "scores.csv");
  REQUIRE(scores.size() == rows.size());
  for (const Row& row : rows) {
    CAPTURE(row[0]);
    const DistrictScores& score = scores.at(static_cast<std::size_t>(
        std::ranges::find(assignment.labels, row[0]) - assignment.labels.begin()));
    const auto units = plan.units(score.district);
    CHECK(score.units == std::stoul(row[1]));
    CHECK(score.area == area(row[2], tolerance));
    CHECK(score.perimeter == length(row[3], tolerance));
    CHECK(score.polsby_popper == near(std::stod(row[4]), 3 * tolerance));
    CHECK(score.reock == near(std::stod(row[5]), 1e-3));
    CHECK(score.convex_hull == near(std::stod(row[6]), 1e-3));
    CHECK(score.polygons == std::stoul(row[7]));
    CHECK(map.region.area_of(units) == score.area);
    CHECK(map.region.perimeter_of(units) == score.perimeter);
    CHECK(map.region.compactness_of(units) == score.polsby_popper);
    CHECK(map.region.union_of(units).size() == score.polygons);
  }
}

using Json = simdjson::dom::element;

BuildOptions options_in(Json given) {
  BuildOptions options;
  if (double snap = 0; given["snap"].get(snap) == simdjson::SUCCESS) options.snap_tol = snap;
  if (std::string_view policy; given["overlaps"].get(policy) == simdjson::SUCCESS) {
    options.overlaps = policy == "force" ? Overlaps::force : Overlaps::refuse;
  }
  return options;
}

void check_case(const Region& region, Json item) {
  const auto stated = [&](Json value) { return near(double(value), double(item["tolerance"])); };
  for (const UnitId unit : region.unit_ids())
    CHECK(region.area(unit) == stated(item["areas"].at(unit.value)));
  PairList pairs;
  const auto add = [&](Json pair) {
    return pairs.emplace_back(std::uint64_t(pair.at(0)), std::uint64_t(pair.at(1)));
  };
  for (const Json pair : item["rook"]) {
    const auto [a, b] = add(pair);
    CHECK(region.shared_boundary_length(UnitId{a}, UnitId{b}) == stated(pair.at(2)));
  }
  CHECK(pairs_of(region.adjacency()) == pairs);
  for (const Json pair : item["queen_only"]) add(pair);
  std::ranges::sort(pairs);
  CHECK(pairs_of(region.touching()) == pairs);
  const MultiPolygon all = region.union_of(region.unit_ids());
  CHECK(shoelace(all) == stated(item["union"]["area"]));
  CHECK(outline_length(all) == stated(item["union"]["perimeter"]));
  CHECK(all.size() == std::uint64_t(item["union"]["polygons"]));
  CHECK(count_holes(all) == std::uint64_t(item["union"]["holes"]));
}

std::string to_geojson(const Map& map) {
  std::ostringstream out;
  write_geojson(out, map);
  return out.str();
}

bool has_value(const Layer& layer, std::string_view name, std::string_view value) {
  const Column& column = layer.attributes.at(name);
  return std::ranges::any_of(std::views::iota(std::size_t{0}, column.size()),
                             [&](std::size_t row) { return column[row].text() == value; });
}

}  // namespace

TEST_CASE("clean maps match GEOS and PROJ", "[.][real_data]") {
  for (const auto& entry : clean_files) {
    const std::string& name = entry.first;
    CAPTURE(name);
    const Map map = clean(name);
    const fs::path folder = data("clean") / name;
    const double tolerance = name == "denver-blocks" ? 1e-4 : 1e-6;
    map.region.validate();
    CHECK_FALSE(map.region.report().repaired());
    const Region snapped = Region::from_file(folder / entry.second, {.snap_auto = true});
    CHECK(snapped.adjacency() == map.region.adjacency());
    CHECK(snapped.report() == map.region.report());
    check_units(map.region, folder, tolerance);
    check_pairs(map.region, folder, tolerance);
    if (fs::exists(folder / "plan.csv")) check_scores(map, folder, tolerance);
  }
}

TEST_CASE("block areas are the Census Bureau's own", "[.][real_data]") {
  const Map map = clean("fayette-blocks");
  std::vector<double> errors;
  for (const UnitId unit : map.region.unit_ids()) {
    const auto stated = [&](const char* name) {
      return map.attributes.at(name)[unit.value].number().value_or(-1);
    };
    errors.push_back(std::abs(map.region.area(unit) - stated("ALAND20") - stated("AWATER20")));
  }
  std::ranges::sort(errors);
  CHECK(errors[errors.size() / 2] < 1);
}

TEST_CASE("Guernsey's blocks make the Census Bureau's tracts", "[.][real_data]") {
  const Map blocks = clean("guernsey-blocks");
  const Map tracts = open_map(data("clean/guernsey-blocks/tl_2010_39059_tract10.shp"));
  std::vector<DistrictId> groups;
  groups.reserve(blocks.ids.size());
  for (const std::string& id : blocks.ids)
    groups.emplace_back(std::ranges::find(tracts.ids, id.substr(0, 11)) - tracts.ids.begin());
  const Plan plan(blocks.region, groups);
  const Region dissolved = blocks.region.dissolve(groups);
  CHECK(pairs_of(dissolved.adjacency()) == pairs_of(tracts.region.adjacency()));
  CHECK(pairs_of(dissolved.touching()) == pairs_of(tracts.region.touching()));
  for (const UnitId tract : tracts.region.unit_ids()) {
    CHECK(dissolved.area(tract) == near(tracts.region.area(tract)));
    CHECK(blocks.region.union_of(plan.units(DistrictId{tract.value})) ==
          tracts.region.geometry(tract));
  }
}

TEST_CASE("three bridges join Hawaii", "[.][real_data]") {
  const Region region = clean("hawaii-vtds").region;
  CHECK(region.connected_components(region.unit_ids()).size() == 4);
  CHECK(region.suggest_bridges().size() == 3);
  CHECK(region.with_forced_adjacencies(region.suggest_bridges()).is_contiguous(region.unit_ids()));
}

TEST_CASE("simplified real maps rebuild to the same graph", "[.][real_data]") {
  for (const Region& region : {clean("hawaii-vtds").region, clean("guernsey-blocks").region,
                               Region::from_file(data("dirty/OR_2016.zip"))}) {
    for (const double tolerance : {1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0}) {
      CAPTURE(region.num_units(), tolerance);
      const Geometries shapes = region.simplified_geometries(tolerance);
      const Region again(shapes, {.overlaps = Overlaps::refuse});
      CHECK_FALSE(again.report().repaired());
      CHECK((pairs_of(again.adjacency()) == pairs_of(region.adjacency())));
      CHECK((again.simplified_geometries(0) == shapes));
    }
  }
}

TEST_CASE("the small faulty maps give their stated results", "[.][real_data]") {
  simdjson::dom::parser parser;
  const std::string text = contents(data("cases.json"));
  const simdjson::dom::array cases = parser.parse(text);
  for (const Json item : cases) {
    CAPTURE(std::string_view(item["name"]));
    Geometries shapes;
    for (const std::string_view shape : item["units"]) shapes.push_back(wkt(shape));
    const auto build = [&] { return planar(shapes, options_in(item["options"])); };
    if (item["refused_naming"].error() != simdjson::SUCCESS) {
      check_case(build(), item);
      continue;
    }
    Units named;
    for (const std::uint64_t unit : item["refused_naming"]) named.emplace_back(unit);
    CHECK(error_of<RegionError>(build).units() == named);
  }
}

TEST_CASE("dirty maps become valid, and their GeoJSON needs no more repair", "[.][real_data]") {
  const std::map<std::string, std::size_t> files{{"OR_2016.zip", 1221},
                                                 {"2012 ED Files.shp", 1075},
                                                 {"Franklin_2015pPrecs.shp", 607},
                                                 {"Lorain_Precinct_region.shp", 188},
                                                 {"RI_precincts.zip", 419},
                                                 {"DenverCo_precincts2020_orig.zip", 356},
                                                 {"CO_bad_gap_region.zip", 15}};
  const BuildOptions repairing{.snap_tol = 0.1,
                               .fill_gaps = 1,
                               .snap_unit = LengthUnit::meters,
                               .fill_gaps_unit = LengthUnit::meters};
  for (const auto& entry : files) {
    for (BuildOptions options : {BuildOptions{}, repairing}) {
      CAPTURE(entry.first, options.snap_tol.has_value());
      const Map map = open_map(data("dirty") / entry.first, options, {.row_ids = true});
      map.region.validate();
      CHECK(map.region.num_units() == entry.second);
      CHECK(map.region.report().repaired());
      std::stringstream omrp;
      io::write(map.region, omrp);
      const Region read_back = io::read(omrp);
      CHECK_FALSE(read_back.report().repaired());
      CHECK((pairs_of(read_back.adjacency()) == pairs_of(map.region.adjacency())));
      options.overlaps = Overlaps::refuse;
      const Region again = Region::from_geojson(to_geojson(map), options);
      CHECK_FALSE(again.report().repaired());
      CHECK((again.adjacency() == map.region.adjacency()));
      CHECK((again.simplified_geometries(0) == map.region.simplified_geometries(0)));
    }
  }
}

TEST_CASE("the crate's files have the graphs and the true areas of their sources",
          "[.][real_data]") {
  const std::map<std::string, std::string> files{{"iowa-counties", "iowa-counties.region"},
                                                 {"guernsey-blocks", "guernsey-blocks.region.gz"},
                                                 {"hawaii-vtds", "hawaii-vtds-bridged.region.gz"}};
  for (const auto& [name, file] : files) {
    std::ifstream in(data("omrp") / file, std::ios::binary);
    Region region = io::read(in);
    region.validate();
    if (name == "hawaii-vtds") {
      CHECK(region.are_adjacent(UnitId{0}, UnitId{68}));
      region = region.without_adjacencies({{UnitId{0}, UnitId{68}}});
    }
    check_units(region, data("clean") / name, 1e-6);
    check_pairs(region, data("clean") / name, 1e-6);
  }
}

TEST_CASE("maps as users have them", "[.][real_data]") {
  const std::map<std::string, std::size_t> files{{"ALBIVOTE.SHP", 6},
                                                 {"olinda1.shp", 470},
                                                 {"h27ka13114.shp", 85},
                                                 {"nc.gpkg", 100},
                                                 {"polygonm.shp", 1},
                                                 {"null-plan-macosx.shp.zip", 2},
                                                 {"null-plan-mixedcase.shp.zip", 2},
                                                 {"tl_2012_11_vtd10.zip", 143}};
  for (const auto& [name, count] : files) {
    const Map map = open_map(data("formats") / name);
    CHECK(map.region.num_units() == count);
    CHECK(map.attributes.columns().empty() == (name == "polygonm.shp"));
  }
  CHECK(has_value(read_layer(data("formats/olinda1.shp")), "NM_BAIR", "Alto da Nação"));
  CHECK(read_layer(data("formats/h27ka13114.shp")).attributes.at("MOJI")[0].text() == "南台１丁目");
  CHECK(
      mentions(error_of([] { return read_layer(data("formats/blockgroups_multishapefile.zip")); }),
               "blockgroups2"));
  CHECK(read_layer(data("formats/blockgroups_multishapefile.zip"), {.layer = "blockgroups"})
            .shapes.size() == 663);
  CHECK(error_of([] { return read_layer(data("formats/null.shp")); }).code() ==
        ErrorCode::not_polygons);
  CHECK(
      mentions(error_of([] { return read_layer(data("formats/example.parquet")); }), "GeoParquet"));
}

TEST_CASE("plans as users have them", "[.][real_data]") {
  const Map map = open_map(data("formats/btv_block_stats_2020.geojson"));
  CHECK(map.ids.size() == 399);
  CHECK(std::ranges::count(read_assignment(data("formats/btv_wards_2020.csv"), map).districts,
                           DistrictId::UNASSIGNED) == 3);
  const std::size_t foreign = read_rows(data("formats/vt_house_2020.csv")).size() - 399;
  CHECK(mentions(read_assignment(data("formats/vt_house_2020.csv"), map).warnings.at(0),
                 std::to_string(foreign) + " rows"));
}

TEST_CASE("the index for points takes at most four bytes for each input point", "[real_data]") {
  for (const std::string name :
       {"bronx-blocks", "guernsey-blocks", "denver-blocks", "hawaii-vtds"}) {
    CAPTURE(name);
    const Layer layer = read_layer(data("clean") / name / clean_files.at(name));
    const Region region = Region::from_layer(layer);
    CHECK(std::ranges::all_of(region.unit_ids(), [&](UnitId unit) {
      return region.unit_at(region.interior_point(unit)) == unit;
    }));
    const auto parts = region.heap_bytes_breakdown();
    CHECK(std::map(parts.begin(), parts.end()).at("search_index") <= 4 * layer.shapes.num_points());
  }
}

}  // namespace geograph::test
