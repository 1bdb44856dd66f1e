// TopoJSON, plans from shapes, and the overlays of real maps.
#include <map>

#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/grid.hpp"

namespace geograph::test {
namespace {

/// Two squares on a grid of halves, from (10, 20); their common side is arc 0.
constexpr std::string_view squares =
    R"({"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[10,20]},
  "objects":{"all":{"type":"Polygon","arcs":[[1,2]]},"halves":{"type":"GeometryCollection","geometries":[
    {"type":"Polygon","id":"w","properties":{"DISTRICT":10},"arcs":[[0,1]]},{"type":null,"id":"n"},
    {"type":"MultiPolygon","id":"e","properties":{"DISTRICT":9},"arcs":[[[2,-1]]]}]}},
  "arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]]]})";

Overlay check_overlay(const fs::path& source, const fs::path& target, std::string_view answers) {
  CAPTURE(answers);
  const Map map = open_map(source);
  Overlay overlay = overlay_maps(map, open_map(target));
  std::map<std::pair<std::size_t, std::size_t>, std::pair<double, double>> areas;
  for (const Row& row : read_rows(data("overlay") / answers))
    areas[{std::stoul(row[0]), std::stoul(row[1])}].first = std::stod(row[2]);
  for (const UnitId unit : map.region.unit_ids()) {
    for (const Piece& piece : overlay.pieces(unit)) {
      if (piece.target != UnitId::EXTERIOR)
        areas[{unit.value, piece.target.value}].second = piece.area;
    }
  }
  for (const auto& [pair, both] : areas) {
    CAPTURE(pair.first, pair.second);
    CHECK(both.second == near(both.first, 1e-4, 2));
  }
  return overlay;
}

}  // namespace

TEST_CASE("a quantised topology", "[two_maps]") {
  const Layer layer = parse_geojson(squares, {.layer = "halves"});
  const Region region = Region::from_layer(layer, {.metric = Metric::planar});
  REQUIRE(region.num_units() == 3);
  CHECK(region.bounds(UnitId{2}) == Rect{{11, 20}, {12, 21}});
  CHECK(region.shared_boundary_length(UnitId{0}, UnitId{2}) == 1);
  CHECK(layer.attributes.at("id")[2].text() == "e");
  CHECK(Region::from_layer(parse_geojson(squares, {.layer = "all"}), {.metric = Metric::planar})
            .area(UnitId{0}) == 2);
  CHECK(mentions(error_of([] { (void)parse_geojson(squares); }), "--layer"));
  std::string broken(squares);
  broken.replace(broken.find("[2,-1]"), 6, "[2,-4]");
  CHECK(mentions(error_of([&] { (void)parse_geojson(broken, {.layer = "halves"}); }),
                 "unit 2 names the arc -4"));
}

TEST_CASE("TopoJSON keeps every shape", "[two_maps]") {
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

TEST_CASE("district shapes serve as a plan", "[two_maps]") {
  const Folder folder;
  const fs::path file = folder.write("plan.json", squares);
  const Map map(Region({box(10, 20, 11.1, 21), box(11.1, 20, 14, 21), box(14, 20, 15, 21)}));
  const Assignment plan = read_assignment(file, map, {}, {}, {.layer = "halves"});
  CHECK(plan.labels == std::vector<std::string>{"9", "10"});
  CHECK(plan.districts == to_districts({1, 0, -1}));
  REQUIRE(plan.warnings.size() == 3);
  CHECK(mentions(plan.warnings[0], "1 unit in no target"));
  CHECK(mentions(plan.warnings[1], "1 unit with under half"));
  CHECK(mentions(plan.warnings[2], "1 target without a unit"));
  CHECK(mentions(error_of([&] {
                   (void)read_assignment(file, Region({box(0, 0, 1, 1)}), {}, {}, {.layer = "all"});
                 }),
                 "spans 10, 20 to 12, 21"));
}

TEST_CASE("labels never overlap, and zooming brings back those left out", "[two_maps]") {
  Geometries shapes{box(0, 0, 1000, 1000)};
  for (int y = 500; y < 520; ++y) {
    for (int x = 1000; x < 1020; ++x) shapes.push_back(box(x, y, x + 1, y + 1));
  }
  const Region region = planar(shapes);
  std::vector<DistrictId> own;
  for (const UnitId unit : region.unit_ids()) own.emplace_back(unit.value);
  const auto count_labels = [&](const DrawOptions& options) {
    std::ostringstream out;
    write_svg(out, Plan(region, own), options);
    std::istringstream lines(out.str());
    std::vector<Rect> boxes;
    for (std::string line; std::getline(lines, line);) {
      if (!mentions(line, "aria-hidden")) continue;
      const auto number = [&](const std::string& name) {
        return std::stod(line.substr(line.find(name) + name.size() + 2));
      };
      const double half_height = number("font-size") / 2;
      const double half_width =
          0.556 * half_height * static_cast<double>(line.rfind('<') - line.find('>') - 1);
      const Rect box{{number(" x") - half_width, number(" y") - half_height},
                     {number(" x") + half_width, number(" y") + half_height}};
      REQUIRE(half_height >= 4.5);
      REQUIRE(std::ranges::none_of(boxes, [&](const Rect& b) {
        return b.min.x < box.max.x && box.min.x < b.max.x && b.min.y < box.max.y &&
               box.min.y < b.max.y;
      }));
      boxes.push_back(box);
    }
    CHECK(mentions(out.str(), "left out") == (boxes.size() < 400));
    return boxes.size();
  };
  CHECK(count_labels({}) > 20);
  CHECK(count_labels({.zoom_box = Rect{{1000, 500}, {1020, 520}}}) == 400);
}

#ifdef NDEBUG  // It takes too long under the sanitizers.
TEST_CASE("an overlay stops at its limit of pieces", "[two_maps]") {
  constexpr int count = 4500;
  Geometries rows;
  Geometries columns;
  for (int i = 0; i < count; ++i) {
    rows.push_back(box(0, i, count, i + 1));
    columns.push_back(box(i, 0, i + 1, count));
  }
  CHECK(error_of([&] { return Overlay(planar(rows), planar(columns)); }).code() ==
        ErrorCode::limit_exceeded);
}
#endif

TEST_CASE("real maps overlay as GEOS and maup have them", "[two_maps]") {
  if (skipped()) return;
  const auto providence = [](std::string_view name) {
    return data("overlay") / fmt::format("providence_{}.zip", name);
  };
  check_overlay(providence("blocks"), providence("precincts"), "providence_blocks-precincts.csv");
  check_overlay(providence("precincts"), providence("precincts_2020"),
                "providence_precincts-precincts_2020.csv");
  std::vector<DistrictId> wards = check_overlay(providence("precincts"), providence("districts"),
                                                "providence_precincts-districts.csv")
                                      .assignment();
  wards.resize(5);
  CHECK(wards == to_districts({7, 5, 13, 6, 1}));
  const Overlay denver = check_overlay(data("clean/denver-blocks/DenverCo_blocks.zip"),
                                       data("dirty/DenverCo_precincts2020_orig.zip"),
                                       "denver_blocks-precincts2020.csv");
  CHECK(std::ranges::count(denver.assignment(), DistrictId::UNASSIGNED) == 3);
}

TEST_CASE("blocks lie wholly in their tracts", "[two_maps]") {
  if (skipped()) return;
  const Map blocks = open_map(data("clean/guernsey-blocks/tl_2010_39059_tabblock10.shp"));
  const Map tracts = open_map(data("clean/guernsey-blocks/tl_2010_39059_tract10.shp"));
  const Overlay overlay = overlay_maps(blocks, tracts);
  for (const UnitId unit : blocks.region.unit_ids()) {
    const Piece piece = overlay.pieces(unit)[0];
    REQUIRE(piece.share == 1);
    REQUIRE(blocks.ids[unit.value].starts_with(tracts.ids.at(piece.target.value)));
  }
}

}  // namespace geograph::test
