#include "geograph/plan.hpp"

#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

constexpr unsigned num_districts = 3;

template <class Range>
auto sorted(const Range& range) {
  std::vector values(range.begin(), range.end());
  std::ranges::sort(values);
  return values;
}

std::set<int> members(const Plan& plan, DistrictId d) {
  std::set<int> units;
  for (const UnitId unit : plan.region().unit_ids()) {
    if (plan.district(unit) == d) units.insert(static_cast<int>(unit.value));
  }
  return units;
}

Region with_random_edits(const Region& region, Random& random) {
  std::vector<UnitPair> added;
  std::vector<UnitPair> removed;
  for (int i = 0; i < 3; ++i) {
    added.emplace_back(UnitId{random.below(region.num_units())},
                       UnitId{random.below(region.num_units())});
    if (const auto pair =
            region.adjacency().edge_at(random.below(region.adjacency().num_directed_edges() + 1)))
      removed.push_back(*pair);
  }
  return region.with_forced_adjacencies(added).without_adjacencies(removed);
}

DistrictId random_district(Random& random) {
  return random.chance(0.1) ? DistrictId::UNASSIGNED : DistrictId{random.below(num_districts)};
}

void check_district(const Plan& plan, const Grid& grid, DistrictId d) {
  const std::set<int> own = members(plan, d);
  const Units units(own.begin(), own.end());
  const auto is_other = [&](int label) { return !own.contains(label); };
  Units frontier = units;
  std::erase_if(frontier, [&](UnitId unit) {
    return grid.border([&](int label) { return label == static_cast<int>(unit.value); },
                       is_other) == 0;
  });
  CHECK(sorted(plan.units(d)) == units);
  CHECK(sorted(plan.frontier(d)) == frontier);
  CHECK(plan.area(d) == grid.area(own));
  CHECK(plan.perimeter(d) == grid.border(std::not_fn(is_other), is_other));
  CHECK(plan.compactness(d) == plan.region().compactness_of(units));
  CHECK(plan.is_contiguous(d) ==
        (components(pairs_of(plan.region().adjacency()), own).size() <= 1));
  CHECK(plan.outline(d) == plan.region().union_of(units));
}

void check_graph(const Plan& plan) {
  const PairList pairs = pairs_of(plan.region().adjacency());
  std::vector<UnitPair> cut;
  for (const auto& [a, b] : pairs) {
    if (plan.district(UnitId{a}) != plan.district(UnitId{b}))
      cut.emplace_back(UnitId{a}, UnitId{b});
  }
  CHECK((sorted(plan.cut_edges()) == cut));
  for (const UnitId unit : plan.region().unit_ids()) {
    std::set<int> own = members(plan, plan.district(unit));
    const std::size_t before = components(pairs, own).size();
    own.erase(static_cast<int>(unit.value));
    CAPTURE(unit);
    CHECK(plan.can_leave(unit) == (plan.district(unit) == DistrictId::UNASSIGNED ||
                                   components(pairs, own).size() <= before));
  }
}

}  // namespace

TEST_CASE("after each move a plan matches the model, and can_leave brute force", "[plan]") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random, seed % 4 != 0);
    const Region region = seed % 2 == 0 ? grid.region() : with_random_edits(grid.region(), random);
    Plan plan(region, std::vector(region.num_units(), DistrictId{0}), num_districts);
    for (int step = 0; step < 25; ++step) {
      const UnitId unit{random.below(region.num_units())};
      const DistrictId from = plan.district(unit);
      plan.move(unit, random_district(random));
      check_graph(plan);
      check_district(plan, grid, from);
      check_district(plan, grid, plan.district(unit));
    }
  }
}

TEST_CASE("ten million moves leave no drift", "[plan]") {
  Random random(1);
  Geometries shapes = Grid(random, false).shapes();
  jitter(shapes, 0.2, random);
  const Region region(shapes, {.overlaps = Overlaps::force});
  Plan plan(region, std::vector(region.num_units(), DistrictId{0}), num_districts);
  for (int step = 0; step < 10'000'000; ++step)
    plan.move(UnitId{random.below(region.num_units())}, DistrictId{random.below(num_districts)});
  CHECK(plan.scores() == Plan(region, plan.assignment(), num_districts).scores());
}

TEST_CASE("moves do not reallocate the lists", "[plan]") {
  Random random(2);
  const Region region = Grid(random, false).region();
  Plan plan(region, std::vector(region.num_units(), DistrictId{0}), 2);
  const auto addresses = [&] {
    return std::tuple(plan.units(DistrictId{1}).data(), plan.frontier(DistrictId{1}).data(),
                      plan.cut_edges().data());
  };
  const auto before = addresses();
  for (int step = 0; step < 10'000; ++step)
    plan.move(UnitId{random.below(region.num_units())}, DistrictId{random.below(2)});
  CHECK((addresses() == before));
}

TEST_CASE("scores count pieces, parts, enclaves and cut edges", "[plan]") {
  const Region region = Grid{"aaa.d", "abace", "aaa.."}.region();
  const DistrictId first{0};
  const DistrictId second{1};
  const Plan plan(region, {first, second, DistrictId::UNASSIGNED, first, first}, 3);
  const auto scores = plan.scores();
  REQUIRE(scores.size() == 3);
  CHECK(scores[0].units == 3);
  CHECK(scores[0].area == 10);
  CHECK(scores[0].perimeter == 22);
  CHECK(scores[0].components == 2);
  CHECK(scores[0].polygons == 2);
  CHECK(scores[0].enclaves == 1);
  CHECK(scores[0].cut_edges == 3);
  CHECK(scores[1].reock == near(2 / std::numbers::pi));
  CHECK(scores[2].polsby_popper == 0);
  CHECK(plan.is_contiguous(DistrictId{2}));
}

TEST_CASE("a copy of a plan moves on its own, and outlives its region", "[plan]") {
  const Plan plan(Grid{"abc"}.region(), {DistrictId{0}, DistrictId{0}, DistrictId{1}});
  Plan copy = plan;
  copy.move(UnitId{1}, DistrictId{1});
  CHECK(plan.area(DistrictId{0}) == 2);
  CHECK(copy.area(DistrictId{0}) == 1);
}

TEST_CASE("a plan refuses wrong lengths and ids, and stays as it was", "[plan]") {
  const Region region = Grid{"ab"}.region();
  CHECK(error_of<RegionError>([&] { return Plan(region, {DistrictId{0}}); }).code() ==
        ErrorCode::invalid_argument);
  CHECK_THROWS_AS(Plan(region, {DistrictId{0}, DistrictId{4'000'000'000}}), std::out_of_range);
  Plan plan(region, {DistrictId{0}, DistrictId{1}});
  CHECK_THROWS_AS(plan.move(UnitId{2}, DistrictId{0}), std::out_of_range);
  CHECK_THROWS_AS(plan.move(UnitId{0}, DistrictId{2}), std::out_of_range);
  CHECK_THROWS_AS(plan.area(DistrictId{2}), std::out_of_range);
  CHECK(plan.area(DistrictId{0}) == 1);
}

}  // namespace geograph::test
