// The overlays of real maps, against GEOS and maup.
#include <map>

#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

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

TEST_CASE("real maps overlay as GEOS and maup have them", "[.][real_overlay]") {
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

TEST_CASE("blocks lie wholly in their tracts", "[.][real_overlay]") {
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
