#include "geograph/plan.hpp"

#include "support/damage.hpp"
#include "support/plans.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using namespace plans;

/// Whether a flood from one of its neighbours in the district reaches the others.
bool stays_whole(const Plan& plan, UnitId unit) {
  const auto own_neighbors = [&](UnitId of) {
    return plan.region().neighbors(of) | std::views::filter([&](UnitId other) {
             return other != unit && plan.district(other) == plan.district(unit);
           });
  };
  std::vector<bool> reached(plan.region().num_units());
  int floods = 0;
  for (const UnitId start : own_neighbors(unit)) {
    floods += reached[start.value] ? 0 : 1;
    for (std::vector open{start}; !open.empty();) {
      const UnitId next = open.back();
      open.pop_back();
      if (!reached[next.value]) std::ranges::copy(own_neighbors(next), std::back_inserter(open));
      reached[next.value] = true;
    }
  }
  return floods <= 1;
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
  CHECK(sorted(plan.cut_edges()) == cut);
  for (const UnitId unit : plan.region().unit_ids()) {
    std::set<int> own = members(plan, plan.district(unit));
    const std::size_t before = components(pairs, own).size();
    own.erase(static_cast<int>(unit.value));
    CAPTURE(unit);
    CHECK(plan.can_leave(unit) == (plan.district(unit) == DistrictId::UNASSIGNED ||
                                   components(pairs, own).size() <= before));
  }
}

void check_neighbors(const Plan& plan, const Grid& grid, DistrictId d) {
  std::vector<DistrictBorder> row;
  for (const DistrictId other :
       {DistrictId{0}, DistrictId{1}, DistrictId{2}, DistrictId::UNASSIGNED}) {
    const auto is_in = [&](DistrictId own) {
      return [&plan, own](int unit) { return unit >= 0 && plan.district(UnitId{unit}) == own; };
    };
    DistrictBorder border{other, grid.border(is_in(d), is_in(other))};
    for (const auto& [a, b] : pairs_of(plan.region().adjacency()))
      border.cut_edges += std::minmax({plan.district(UnitId{a}), plan.district(UnitId{b})}) ==
                                  std::minmax({d, other})
                              ? 1U
                              : 0U;
    if (other != d && (border.length > 0 || border.cut_edges > 0)) row.push_back(border);
  }
  CHECK(plan.neighbors(d) == row);
  CHECK(plan.score(d).components ==
        components(pairs_of(plan.region().adjacency()), members(plan, d)).size());
}

void check_rings(const Plan& plan, DistrictId d) {
  const auto rings = plan.borders_round(d);
  CHECK(rings == plan.region().borders_round(plan.units(d)));
  CHECK(rings.size() == plan.region().boundary_of(plan.units(d)).size());
  double length = 0;
  double area = 0;
  for (const auto& ring : rings) {
    Ring points;
    for (const Border& border : ring) {
      CHECK(plan.district(border.left()) == d);
      if (border.right() != UnitId::EXTERIOR) CHECK(plan.district(border.right()) != d);
      if (!points.empty()) CHECK(points.back() == border.points().front());
      CHECK(std::ranges::count(plan.region().borders(border.left(), border.right()), border) == 1);
      std::ranges::copy(border.points(), std::back_inserter(points));
      length += border.reversed().length();
    }
    CHECK(points.front() == points.back());
    area += shoelace({Polygon{points}});
  }
  CHECK(length == plan.perimeter(d));
  CHECK(area == plan.area(d));
}

void check_crosstab(const Plan& plan, std::span<const DistrictId> groups,
                    std::span<const double> weights) {
  std::array<std::array<std::set<int>, num_districts>, 4> cells;
  for (const UnitId unit : plan.region().unit_ids()) {
    if (groups[unit.value] != DistrictId::UNASSIGNED &&
        plan.district(unit) != DistrictId::UNASSIGNED)
      cells.at(groups[unit.value].value)
          .at(plan.district(unit).value)
          .insert(static_cast<int>(unit.value));
  }
  const auto weight = [&](const std::set<int>& cell) {
    return std::accumulate(cell.begin(), cell.end(), 0.0, [&](double sum, int unit) {
      return sum + weights[static_cast<std::size_t>(unit)];
    });
  };
  std::array<std::size_t, 3> counts{};
  for (const auto& row : cells) {
    const auto districts = static_cast<std::size_t>(
        std::ranges::count_if(row, [](const auto& cell) { return !cell.empty(); }));
    counts[0] += districts > 1 ? 1 : 0;
    counts[1] += districts > 1 ? districts - 1 : 0;
    for (const auto& cell : row)
      counts[2] += components(pairs_of(plan.region().adjacency()), cell).size();
  }
  const Crosstab& table = plan.crosstab(0);
  CHECK(std::array{table.divided(), table.cuts(), table.pieces()} == counts);
  double best = 0;
  std::array<std::size_t, 4> order{0, 1, 2, 3};
  do {
    best = std::max(best, weight(cells.at(order[0])[0]) + weight(cells.at(order[1])[1]) +
                              weight(cells.at(order[2])[2]));
  } while (std::ranges::next_permutation(order).found);
  double kept = 0;
  const auto matches = table.compare().matches;
  for (std::size_t d = 0; d < num_districts; ++d)
    kept += matches.at(d) == DistrictId::UNASSIGNED ? 0 : weight(cells.at(matches[d].value).at(d));
  CHECK(kept == best);
}

}  // namespace

TEST_CASE("bulk moves, undo, the district graph, splits and borders match the model", "[plan]") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random, seed % 4 != 0);
    const Region region = seed % 2 == 0 ? grid.region() : with_random_edits(grid.region(), random);
    std::vector<DistrictId> wanted(region.num_units());
    std::vector<DistrictId> groups(wanted.size());
    std::vector<double> weights(wanted.size());
    std::ranges::generate(
        groups, [&] { return random.chance(0.2) ? DistrictId{3} : random_district(random); });
    std::ranges::generate(weights, [&] { return static_cast<double>(random.below(9)); });
    Plan plan(region, wanted, num_districts);
    plan.track(groups, weights);
    plan.mark();
    std::vector<DistrictId> marked = wanted;
    for (int step = 0; step < 12; ++step) {
      const double share = random.chance(0.5) ? 0.08 : 0.7;
      const DistrictId to = random_district(random);
      Units some;
      std::ranges::copy_if(region.unit_ids(), std::back_inserter(some),
                           [&](UnitId /*unit*/) { return random.chance(share); });
      for (const UnitId unit : some)
        wanted[unit.value] = step % 2 == 0 ? to : random_district(random);
      step % 2 == 0 ? plan.move(some, to) : plan.assign(wanted);
      plan.move(UnitId{0}, wanted[0] = random_district(random));
      if (random.chance(0.3)) {
        plan.undo();
        wanted = marked;
      } else if (random.chance(0.4)) {
        plan.mark();
        marked = wanted;
      }
      REQUIRE(std::ranges::equal(plan.assignment(), wanted));
      CHECK(plan.scores() == Plan(region, wanted, num_districts).scores());
      check_graph(plan);
      check_district(plan, grid, to);
      check_neighbors(plan, grid, to);
      check_rings(plan, to);
      check_crosstab(plan, groups, weights);
    }
  }
}

TEST_CASE("a subgraph and a region of some units are what those units make alone", "[plan]") {
  Subgraph graph;
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Region region = with_random_edits(Grid(random).region(), random);
    Units some{UnitId{0}};
    std::ranges::copy_if(region.unit_ids(), std::back_inserter(some),
                         [&](UnitId /*unit*/) { return random.chance(0.6); });
    random.shuffle(some);
    region.subgraph_of(some, graph);
    const Region part = region.region_of(some);
    part.validate();
    CHECK(std::ranges::equal(graph.offsets, part.adjacency().offsets()));
    CHECK(std::ranges::equal(graph.targets, part.adjacency().targets(), {}, {}, &UnitId::value));
    CHECK(std::ranges::equal(graph.weights, part.adjacency().weights()));
    for (const UnitId unit : part.unit_ids())
      CHECK(part.geometry(unit) == region.geometry(graph.units.at(unit.value)));
    double length = 0;
    for (const Border border : part.borders())
      length += std::max(border.left(), border.right()) == UnitId::EXTERIOR ? border.length() : 0;
    CHECK(length == region.perimeter_of(some));
  }
}

TEST_CASE("the box scores of a tilted rectangle", "[plan]") {
  const Plan plan(planar({wkt("((0 0, 8 6, 5 10, -3 4))")}), to_districts({0}), 2);
  const DistrictScores score = plan.score(DistrictId{0});
  CHECK(score.bounding_box == near(50.0 / 110));
  CHECK(score.rotated_box == near(1));
  CHECK(score.length_width == near(10.0 / 11));
  CHECK(plan.score(DistrictId{0}, &DistrictScores::reock) ==
        near(50 / (std::numbers::pi * 125 / 4)));
  CHECK(plan.score(DistrictId{1}) ==
        DistrictScores{.district = DistrictId{1}, .schwartzberg = HUGE_VAL});
  CHECK_THROWS_AS(Plan(plan).undo(), RegionError);
}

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

TEST_CASE("in a long chain, can_leave agrees with brute force", "[plan]") {
  for (unsigned seed = 0; seed < rounds(120); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Region drawn =
        seed % 3 == 0 ? squares(12, seed % 2 * 6, random) : Grid(random, seed % 3 == 1).region();
    const Region region = seed % 5 == 0 ? with_random_edits(drawn, random) : drawn;
    Plan plan(region, std::vector(region.num_units(), DistrictId{0}), num_districts);
    const double wild = seed % 4 == 0 ? 0.2 : 0.005;
    for (int step = 0; step < 1500; ++step) {
      if (plan.cut_edges().empty() || random.chance(wild)) {
        plan.move(UnitId{random.below(region.num_units())}, random_district(random));
        continue;
      }
      auto [unit, across] = plan.cut_edges()[random.below(plan.cut_edges().size())];
      if (random.chance(0.5)) std::swap(unit, across);
      const bool can_leave =
          plan.district(unit) == DistrictId::UNASSIGNED || stays_whole(plan, unit);
      if (plan.can_leave(unit) != can_leave) FAIL("at step " << step);
      if (can_leave) plan.move(unit, plan.district(across));
      if (step == 1200) plan.move(plan.units(DistrictId{1}), DistrictId{2});
    }
    check_graph(plan);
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
  CHECK(addresses() == before);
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

TEST_CASE("a table follows the districts that assign adds", "[plan]") {
  Plan plan(Grid{"abc"}.region(), to_districts({0, 0, 0}));
  const std::size_t old = plan.track(to_districts({0, 0, 1}));
  plan.assign(to_districts({0, 0, 2}));
  CHECK(plan.crosstab(old).compare().matches == to_districts({0, -1, 1}));
}

}  // namespace geograph::test
