// The shape of the public interface.
#include <list>
#include <sstream>
#include <unordered_set>

#include "geograph/geograph.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/validity.hpp"

namespace geograph::test {
namespace {

constexpr UnitId a{0};
constexpr UnitId b{1};
constexpr UnitId c{2};
constexpr UnitId d{3};

/// A user's helper with the name of one of the library's own.
template <class Values>
std::size_t heap_bytes(const Values& values) {
  return values.size();
}

Region four() { return Grid{"aab", "ccd"}.region(); }

}  // namespace

TEST_CASE("ids are ordered, hashable and formattable", "[interface]") {
  STATIC_REQUIRE(sizeof(UnitId) == 4);
  STATIC_REQUIRE(!std::is_convertible_v<int, UnitId>);
  STATIC_REQUIRE(!std::is_convertible_v<UnitId, DistrictId>);
  CHECK(a < UnitId::EXTERIOR);
  CHECK(heap_bytes(Units{a, b}) == 2);
  CHECK(std::unordered_set{DistrictId{1}, DistrictId{1}, DistrictId::UNASSIGNED}.size() == 2);
  CHECK(fmt::format("{} {:02}", d, DistrictId{7}) == "3 07");
  CHECK((std::ostringstream() << d).str() == "3");
}

TEST_CASE("a region is made from any range of shapes, with a tolerance or with options",
          "[interface]") {
  const std::list<Polygon> polygons{box(0, 0, 1, 1)[0], box(1.001, 0, 2, 1)[0]};
  CHECK_FALSE(Region(polygons).are_adjacent(a, b));
  CHECK_FALSE(Region(polygons, std::nullopt).are_adjacent(a, b));
  CHECK_FALSE(Region(polygons, {}).are_adjacent(a, b));
  CHECK(Region(polygons, 0.01).are_adjacent(a, b));
  CHECK(Region(polygons, std::optional(0.01)).are_adjacent(a, b));
  CHECK(Region(polygons, {.snap_tol = 0.01}).are_adjacent(a, b));
  CHECK(Region({box(0, 0, 1, 1), box(1, 0, 2, 1)}).are_adjacent(a, b));
  CHECK(Region(Shapes(polygons), 0.01).are_adjacent(a, b));
  CHECK(Shapes(polygons)[1] == box(1.001, 0, 2, 1));
  for (const Region& region : from_boost_models()) {
    CHECK(region.shared_boundary_length(a, b) == 4);
    CHECK(boost_area(region.geometry(a)) == 8);
  }
}

TEST_CASE("units are any input range, taken as a set", "[interface]") {
  const Region region = four();
  CHECK(region.area_of({a, b, a}) == 3);
  CHECK(region.area_of(std::unordered_set{a, b}) == 3);
  CHECK(region.area_of(region.neighbors(a)) == 3);
  std::istringstream numbers("0 1 1");
  CHECK(region.perimeter_of(std::views::istream<int>(numbers) |
                            std::views::transform([](int n) { return UnitId{n}; })) == 8);
  CHECK(region.area_of(region.unit_ids() | std::views::filter([&](UnitId unit) {
                         return region.area_of({unit}) > 1;
                       })) == 4);
  CHECK(region.is_contiguous({}));
  CHECK(region.compactness_of({}) == 0);
  CHECK(region.reock_of({}) == 0);
  CHECK(region.union_of({}).empty());
  CHECK_FALSE(region.bounds_of({}).has_value());
}

TEST_CASE("an id out of range throws, and leaves no trace", "[interface]") {
  const Region region = four();
  for (const UnitId bad :
       {UnitId{4}, UnitId::EXTERIOR, UnitId{-1}, UnitId{std::uint64_t{1} << 32U}}) {
    CHECK_THROWS_AS(region.area(bad), std::out_of_range);
    CHECK_THROWS_AS(region.geometry(bad), std::out_of_range);
    CHECK_THROWS_AS(region.are_adjacent(a, bad), std::out_of_range);
    CHECK_THROWS_AS(region.perimeter_of({a, bad}), std::out_of_range);
    CHECK_THROWS_AS(region.with_forced_adjacencies({{a, bad}}), std::out_of_range);
  }
  CHECK(region.perimeter_of({b}) == 4);
}

TEST_CASE("the matrices number their edges by source and target", "[interface]") {
  const Region region = four();
  const AdjacencyMatrix& rook = region.adjacency();
  CHECK(std::ranges::equal(rook.offsets(), std::array{0U, 2U, 4U, 6U, 8U}));
  CHECK(std::ranges::equal(rook.targets(), ids({1, 2, 0, 3, 0, 3, 1, 2})));
  CHECK(std::ranges::equal(rook.weights_of(a), std::array{1.0, 2.0}));
  CHECK(rook.offset(c) == 4);
  CHECK(rook.edge_at(4) == UnitPair{c, a});
  CHECK_FALSE(rook.edge_at(8).has_value());
  CHECK(rook.target_at(5) == d);
  CHECK(region.edge_weight_at(4) == 2);
  CHECK(region.shared_boundary_length_at(5) == 1);
  CHECK_THROWS_AS(rook.weight_at(8), std::out_of_range);
  CHECK(region.touching().contains(a, d));
  CHECK_FALSE(region.touching().has_weights());
  CHECK(region.touching().weights_of(a).empty());
}

TEST_CASE("edits change contiguity and nothing else", "[interface]") {
  const Region region = four();
  const Region edited =
      region.with_forced_adjacencies({{d, a}, {a, b}}).without_adjacencies({{a, c}});
  edited.validate();
  CHECK(pairs_of(edited.adjacency()) == PairList{{0, 1}, {0, 3}, {1, 3}, {2, 3}});
  CHECK(std::ranges::equal(edited.adjacency().weights_of(a), std::array{1.0, 0.0}));
  CHECK(edited.is_contiguous({a, d}));
  CHECK_FALSE(edited.is_contiguous({a, c}));
  CHECK(edited.perimeter_of({a, c}) == 8);
  CHECK(edited.union_of({a, c}) == region.union_of({a, c}));
  CHECK(edited.with_forced_adjacencies({{a, c}}).adjacency().weight_at(1) == 2);
  CHECK_FALSE(region.are_adjacent(a, d));
  const Region coarse =
      edited.dissolve({DistrictId{0}, DistrictId::UNASSIGNED, DistrictId{1}, DistrictId{2}});
  CHECK(pairs_of(coarse.adjacency()) == PairList{{0, 2}, {1, 2}});
}

TEST_CASE("the search index counts once it is built", "[interface]") {
  const Region region = four();
  const auto bytes = [&] {
    std::size_t total = 0;
    for (const auto& [name, size] : region.heap_bytes_breakdown()) total += size;
    return total;
  };
  const std::size_t before = bytes();
  CHECK_FALSE(region.unit_at({std::nan(""), 0}).has_value());
  CHECK(region.units_at({{0.5, 0.5}, {HUGE_VAL, 0}})[0] == c);
  CHECK(bytes() > before);
}

TEST_CASE("reports compare equal though an empty unit has no place", "[interface]") {
  const Geometries shapes{box(0, 0, 1, 1), {}};
  const Region one = planar(shapes);
  const Region other = planar(shapes);
  REQUIRE(one.report().count(FindingKind::empty_unit) == 1);
  CHECK((one.report() == other.report()));
}

}  // namespace geograph::test
