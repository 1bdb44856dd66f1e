// The overlays of real maps, against GEOS and maup.
#include <map>

#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using Areas = std::map<std::pair<std::size_t, std::size_t>, double>;

void check_areas(const Overlay& overlay, const Region& source, Areas expected) {
  Areas found;
  for (const UnitId unit : source.unit_ids()) {
    for (const Piece& piece : overlay.pieces(unit)) {
      if (piece.target == UnitId::EXTERIOR) continue;
      found[{unit.value, piece.target.value}] = piece.area;
      expected.try_emplace({unit.value, piece.target.value}, 0);
    }
  }
  for (const auto& [pair, area] : expected) {
    CAPTURE(pair.first, pair.second);
    CHECK(found[pair] == near(area, 1e-4, 2));
  }
}

/// The answers were cut in lon/lat. `in_common_crs` has those that GEOS gives otherwise when it
/// cuts the maps in their own CRS, where long edges run differently.
Overlay check_overlay(const fs::path& source, const fs::path& target, std::string_view answers,
                      Areas in_common_crs = {}) {
  CAPTURE(answers);
  const Map map = open_map(source);
  const Map other = open_map(target);
  Areas expected;
  for (const Row& row : read_rows(data("overlay") / answers))
    expected[{std::stoul(row[0]), std::stoul(row[1])}] = std::stod(row[2]);
  check_areas(Overlay(map.region, other.region), map.region, expected);
  in_common_crs.merge(expected);
  Overlay overlay = overlay_maps(map, other);
  check_areas(overlay, map.region, in_common_crs);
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
                                       "denver_blocks-precincts2020.csv",
                                       {{{8061, 351}, 447.80}, {{9947, 351}, 4820.33}});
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
