// What a sampler asks beside a plan's geometry, against brute force.
#include <map>

#include "geograph/scorer.hpp"
#include "support/damage.hpp"
#include "support/plans.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using namespace plans;

/// Every third has edits, and some of those have units without area that only links reach.
Region random_region(unsigned seed, Random& random) {
  Geometries shapes = Grid(random, seed % 4 != 0).shapes();
  if (seed % 3 != 0) return planar(shapes);
  if (seed % 2 == 0) return with_random_edits(planar(shapes), random);
  const std::size_t drawn = shapes.size();
  shapes.resize(drawn + 4);
  std::vector<UnitPair> links(8);
  for (std::size_t i = 0; i < links.size(); ++i)
    links[i] = {UnitId{drawn + i / 2}, UnitId{random.below(shapes.size())}};
  return with_random_edits(planar(shapes).with_forced_adjacencies(links), random);
}

/// Some may be drawn twice.
Units random_units(const Region& region, std::size_t count, Random& random) {
  Units units(count);
  std::ranges::generate(units, [&] { return UnitId{random.below(region.num_units())}; });
  return units;
}

std::vector<DistrictId> random_assignment(const Region& region, Random& random) {
  std::vector<DistrictId> districts(region.num_units());
  std::ranges::generate(districts, [&] { return random_district(random); });
  return districts;
}

/// One of all the ways in which a plan can change. It must have a mark.
void change_somehow(Plan& plan, Random& random) {
  const Region& region = plan.region();
  switch (random.below(7)) {
    case 0:
      return plan.move(random_units(region, 1 + random.below(20), random), random_district(random));
    case 1:
      return plan.assign(random_assignment(region, random));
    case 2:
      return plan.mark();
    case 3:
      return plan.undo();
    case 4:
      plan = Plan(plan);
      return;
    default:
      return plan.move(UnitId{random.below(region.num_units())}, random_district(random));
  }
}

/// On each of many maps, `prepare(plan, random)` gives a check, which runs after each change.
template <class Prepare>
void check_after_each_change(Prepare prepare) {
  for (unsigned seed = 0; seed < rounds(36); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Region region = random_region(seed, random);
    Plan plan(region, std::vector(region.num_units(), DistrictId{0}), num_districts);
    plan.mark();
    const auto check = prepare(plan, random);
    for (int step = 0; step < 16; ++step) {
      CAPTURE(step);
      change_somehow(plan, random);
      check();
    }
  }
}

constexpr std::array every_district{DistrictId{0}, DistrictId{1}, DistrictId{2},
                                    DistrictId::UNASSIGNED};

Plan afresh(const Plan& plan) { return {plan.region(), plan.assignment(), plan.num_districts()}; }

/// Whether no piece of a district falls into two with area, when the units are taken out.
bool no_piece_splits(const Plan& plan, const Units& leaving) {
  const PairList pairs = pairs_of(plan.region().adjacency());
  const auto has_area = [&](const Units& piece) { return plan.region().area_of(piece) > 0; };
  for (const DistrictId d : plan.district_ids()) {
    for (const Units& piece : components(pairs, members(plan, d))) {
      std::set<int> rest;
      for (const UnitId unit : piece) {
        if (std::ranges::count(leaving, unit) == 0) rest.insert(static_cast<int>(unit.value));
      }
      if (std::ranges::count_if(components(pairs, rest), has_area) > 1) return false;
    }
  }
  return true;
}

/// Checks a summary against the region's own queries, on each district's units.
void check_summary(const PlanScores& summary, const Plan& plan, std::span<const double> weights) {
  const Region& region = plan.region();
  std::vector<double> reocks;
  std::vector<double> totals;
  bool contiguous = true;
  for (const DistrictId d : plan.district_ids()) {
    if (plan.units(d).empty()) continue;
    reocks.push_back(region.reock_of(plan.units(d)));
    totals.push_back(0);
    for (const UnitId unit : plan.units(d)) totals.back() += weights[unit.value];
    CHECK(summary.sums.at(0).totals.at(d.value) == totals.back());
    contiguous = contiguous && region.is_contiguous(plan.units(d));
  }
  const auto mean_of = [](const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  const auto [least, most] = std::ranges::minmax(totals);
  CHECK(summary.districts == totals.size());
  CHECK(summary.contiguous == contiguous);
  CHECK(summary.cut_edges == plan.cut_edges().size());
  CHECK(summary.reock_mean == mean_of(reocks));
  CHECK(summary.reock_min == std::ranges::min(reocks));
  CHECK(summary.sums.at(0).max_deviation_pct ==
        near(100 * std::max(most / mean_of(totals) - 1, 1 - least / mean_of(totals))));
}

/// The cut edges, and then each district's units and frontier, in the order in which they are.
Units lists_of(const Plan& plan) {
  Units all;
  for (const auto& [a, b] : plan.cut_edges()) all.insert(all.end(), {a, b});
  for (const DistrictId d : every_district) {
    std::ranges::copy(plan.units(d), std::back_inserter(all));
    std::ranges::copy(plan.frontier(d), std::back_inserter(all));
  }
  return all;
}

/// Flips across cut edges that are drawn by their place in the list, and takes some back.
void run_flips(Plan& plan, Random random) {
  for (int step = 0; step < 400; ++step) {
    const auto [unit, across] = plan.cut_edges()[random.below(plan.cut_edges().size())];
    plan.mark();
    if (plan.units(plan.district(unit)).size() > 1 && plan.can_leave(unit))
      plan.move(unit, plan.district(across));
    if (random.chance(0.3)) plan.undo();
  }
}

}  // namespace

TEST_CASE("totals of whole numbers are exact, and any total is a fresh plan's", "[sampling]") {
  check_after_each_change([](Plan& plan, Random& random) {
    std::vector<double> whole(plan.region().num_units());
    std::vector<double> ragged(whole.size());
    std::ranges::generate(whole, [&] { return std::floor(random.between(-1e13, 1e13)); });
    std::ranges::generate(
        ragged, [&] { return random.between(-1, 1) * std::exp(random.between(-30, 30)); });
    return [=, &plan, of_whole = plan.track(whole), of_ragged = plan.track(ragged)] {
      Plan fresh = afresh(plan);
      const WeightsId of_fresh = fresh.track(ragged);
      for (const DistrictId d : every_district) {
        std::int64_t sum = 0;
        for (const int unit : members(plan, d))
          sum += static_cast<std::int64_t>(whole[static_cast<std::size_t>(unit)]);
        CHECK(plan.total(of_whole, d) == static_cast<double>(sum));
        CHECK(plan.total(of_ragged, d) == fresh.total(of_fresh, d));
      }
    };
  });
}

TEST_CASE("totals need no mark, and follow the districts that assign adds", "[sampling]") {
  Plan plan(Grid{"abc"}.region(), to_districts({0, 0, 0}));
  const WeightsId margin = plan.track(std::vector{1e17, 1.0, -1e17});
  CHECK(plan.total(margin, DistrictId{0}) == 1);
  plan.assign(to_districts({0, 0, 5}));
  plan.move(UnitId{1}, DistrictId{4});
  CHECK(plan.total(margin, DistrictId{4}) == 1);
  CHECK(plan.total(margin, DistrictId{5}) == -1e17);
}

TEST_CASE("weights that cannot be added up are refused", "[sampling]") {
  Plan plan(Grid{"ab"}.region(), to_districts({0, 0}));
  const auto error_for = [&](const std::vector<double>& weights) {
    return error_of<RegionError>([&] { return plan.track(weights); });
  };
  CHECK(mentions(error_for({1}), "1 weights for 2 units"));
  CHECK(mentions(error_for({1, std::nan("")}), "nan for unit 1"));
  CHECK(mentions(error_for({-HUGE_VAL, 1}), "-inf for unit 0"));
  CHECK_THROWS_AS(plan.total(WeightsId{}, DistrictId{0}), std::out_of_range);
  CHECK_THROWS_AS(plan.total(plan.track(std::vector{1.0, 2.0}), DistrictId{1}), std::out_of_range);
}

TEST_CASE("a preview has the figures of a fresh plan with that move made", "[sampling]") {
  check_after_each_change([](const Plan& plan, Random& random) {
    return [&] {
      const UnitId unit{random.below(plan.region().num_units())};
      for (const DistrictId to : every_district) {
        auto moved = detail::collect<DistrictId>(plan.assignment());
        const DistrictId from = std::exchange(moved[unit.value], to);
        const Plan after(plan.region(), moved, num_districts);
        const MovePreview preview = plan.preview(unit, to);
        for (const auto& [d, figures] : {std::pair(from, preview.from), {to, preview.to}}) {
          CHECK(figures.area == after.area(d));
          CHECK(figures.perimeter == after.perimeter(d));
          CHECK(figures.compactness == after.compactness(d));
        }
        CHECK(preview.cut_edges_change ==
              std::ssize(after.cut_edges()) - std::ssize(plan.cut_edges()));
      }
    };
  });
}

TEST_CASE("a preview is right to the bit where no length is a whole number", "[sampling]") {
  Random random(1);
  Geometries shapes = Grid(random, false).shapes();
  jitter(shapes, 0.2, random);
  const Region region(shapes, {.overlaps = Overlaps::force});
  Plan plan(region, random_assignment(region, random), num_districts);
  for (int step = 0; step < 500; ++step) {
    const UnitId unit{random.below(region.num_units())};
    const DistrictId from = plan.district(unit);
    const DistrictId to = random_district(random);
    const MovePreview preview = plan.preview(unit, to);
    plan.move(unit, to);
    CHECK(preview.from.compactness == region.compactness_of(plan.units(from)));
    CHECK(preview.to.compactness == region.compactness_of(plan.units(to)));
  }
}

TEST_CASE("a preview of a corner's move, worked by hand", "[sampling]") {
  const Plan plan(Grid{"abc", "def"}.region(), to_districts({0, 0, 1, 0, 0, 1}));
  const MovePreview preview = plan.preview(UnitId{1}, DistrictId{1});
  CHECK(preview.from.area == 3);
  CHECK(preview.from.perimeter == 8);
  CHECK(preview.to.area == 3);
  CHECK(preview.to.perimeter == 8);
  CHECK(preview.cut_edges_change == 1);
  CHECK_THROWS_AS(plan.preview(UnitId{6}, DistrictId{1}), std::out_of_range);
  CHECK_THROWS_AS(plan.preview(UnitId{1}, DistrictId{2}), std::out_of_range);
}

TEST_CASE("the cut edges between two districts are those among all pairs", "[sampling]") {
  check_after_each_change([](const Plan& plan, Random& /*random*/) {
    return [&, pairs = pairs_of(plan.region().adjacency())] {
      std::map<std::pair<DistrictId, DistrictId>, std::vector<UnitPair>> between;
      for (const auto& [low, high] : pairs) {
        const DistrictId a = plan.district(UnitId{low});
        const DistrictId b = plan.district(UnitId{high});
        if (a != b) between[std::minmax(a, b)].emplace_back(UnitId{low}, UnitId{high});
      }
      for (const DistrictId a : every_district) {
        for (const DistrictId b : every_district)
          CHECK(plan.cut_edges(a, b) == between[std::minmax(a, b)]);
      }
    };
  });
}

TEST_CASE("a forced pair is a cut edge though neither unit is on a frontier", "[sampling]") {
  const UnitPair link{UnitId{1}, UnitId{3}};
  const Region region =
      Grid{"aaa.ccc", "aba.cdc", "aaa.ccc"}.region().with_forced_adjacencies({link});
  const Plan plan(region, to_districts({0, 0, 1, 1}));
  CHECK(plan.cut_edges(DistrictId{1}, DistrictId{0}) == std::vector{link});
  CHECK_THROWS_AS(plan.cut_edges(DistrictId{2}, DistrictId{2}), std::out_of_range);
}

TEST_CASE("can_leave of a set agrees with counting the pieces that are left", "[sampling]") {
  std::array<int, 2> answers{};
  check_after_each_change([&](const Plan& plan, Random& random) {
    return [&] {
      for (std::size_t count = 0; count < 6; ++count) {
        Units leaving = random_units(plan.region(), count, random);
        if (count > 0 && random.chance(0.5))
          std::ranges::copy(plan.region().neighbors(leaving[0]), std::back_inserter(leaving));
        CAPTURE(leaving);
        const bool is_free = no_piece_splits(plan, leaving);
        CHECK(plan.can_leave(leaving) == is_free);
        ++answers.at(is_free ? 1 : 0);
      }
    };
  });
  CHECK(std::ranges::min(answers) > 10);
}

TEST_CASE("a set may be free to leave where its units are not, and the reverse", "[sampling]") {
  const Plan row(Grid{"abc"}.region(), to_districts({0, 0, 0}));
  CHECK_FALSE(row.can_leave({UnitId{1}}));
  CHECK(row.can_leave({UnitId{1}, UnitId{2}}));
  CHECK(row.can_leave(row.units(DistrictId{0})));
  const Plan ring(Grid{"abc", "d.e", "fgh"}.region(), std::vector(8, DistrictId{0}));
  CHECK(ring.can_leave({UnitId{1}, UnitId{2}}));
  CHECK_FALSE(ring.can_leave({UnitId{1}, UnitId{6}}));
  CHECK_THROWS_AS(ring.can_leave({UnitId{1}, UnitId{8}}), std::out_of_range);
}

TEST_CASE("two clusters that a unit without area links are one cluster", "[sampling]") {
  Geometries shapes = Grid{"ab.cd"}.shapes();
  shapes.emplace_back();
  const Region region =
      planar(shapes).with_forced_adjacencies({{UnitId{1}, UnitId{4}}, {UnitId{2}, UnitId{4}}});
  const Plan plan(region, std::vector(5, DistrictId{0}));
  CHECK_FALSE(plan.can_leave({UnitId{1}, UnitId{2}}));
  CHECK(plan.can_leave({UnitId{1}, UnitId{2}, UnitId{3}}));
}

TEST_CASE("a group's number of districts is that among its units", "[sampling]") {
  check_after_each_change([](Plan& plan, Random& random) {
    std::vector<DistrictId> groups = random_assignment(plan.region(), random);
    groups[0] = DistrictId{num_districts};
    return [&plan, groups, table = plan.track(groups)] {
      std::map<DistrictId, std::set<DistrictId>> met;
      for (const UnitId unit : plan.region().unit_ids()) {
        if (plan.district(unit) != DistrictId::UNASSIGNED)
          met[groups[unit.value]].insert(plan.district(unit));
      }
      for (const DistrictId group : every_district)
        CHECK(plan.crosstab(table).num_districts(group) == met[group].size());
      CHECK_THROWS_AS(plan.crosstab(table).num_districts(DistrictId{4}), std::out_of_range);
    };
  });
}

TEST_CASE("sorted lists are a fresh plan's, and the plan goes on from them", "[sampling]") {
  check_after_each_change([](Plan& plan, Random& random) {
    return [&] {
      if (random.chance(0.5)) return;
      plan.sort_lists();
      CHECK(std::ranges::is_sorted(plan.cut_edges()));
      for (const DistrictId d : every_district) {
        CHECK(std::ranges::is_sorted(plan.units(d)));
        CHECK(std::ranges::is_sorted(plan.frontier(d)));
      }
      CHECK(lists_of(plan) == lists_of(afresh(plan)));
    };
  });
}

TEST_CASE("a chain that is resumed from its assignment takes the same steps", "[sampling]") {
  Random random(3);
  const Region region = squares(12, 0, random);
  Plan plan(region, region.unit_ids() | std::views::transform([](UnitId unit) {
                      return DistrictId{unit.value / 48};
                    }));
  run_flips(plan, Random(4));
  Plan unsorted = plan;
  Plan resumed = afresh(plan);
  plan.sort_lists();
  for (Plan* const each : {&plan, &unsorted, &resumed}) run_flips(*each, Random(5));
  CHECK(lists_of(plan) == lists_of(resumed));
  CHECK_FALSE(std::ranges::equal(unsorted.assignment(), resumed.assignment()));
}

TEST_CASE("an exploded region has a unit for each patch of cells, and dissolves back",
          "[sampling]") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const Region region = seed % 2 == 0 ? grid.region() : with_random_edits(grid.region(), random);
    const auto [parts, owners] = region.exploded();
    parts.validate();
    CHECK(std::ranges::is_sorted(owners));
    std::vector<MultiPolygon> shapes(region.num_units());
    for (const UnitId part : parts.unit_ids()) {
      REQUIRE(parts.geometry(part).size() == 1);
      shapes[owners.at(part.value).value].push_back(parts.geometry(part)[0]);
    }
    for (const UnitId unit : region.unit_ids()) {
      CHECK(shapes[unit.value].size() ==
            grid.patches([&](int label) { return std::cmp_equal(label, unit.value); }).size());
      CHECK(shapes[unit.value] == region.geometry(unit));
    }
    const Region again =
        parts.dissolve(to_districts(owners | std::views::transform(&UnitId::value)));
    CHECK(pairs_of(again.adjacency()) == pairs_of(region.adjacency()));
    CHECK(pairs_of(again.touching()) == pairs_of(region.touching()));
  }
}

TEST_CASE("a district of parts has as many pieces as it has on the ground", "[sampling]") {
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const auto districts = random_assignment(grid.region(), random);
    const auto [parts, owners] = grid.region().exploded();
    const Plan plan(
        parts, owners | std::views::transform([&](UnitId unit) { return districts[unit.value]; }),
        num_districts);
    for (const DistrictId d : plan.district_ids()) {
      const auto is_member = [&](int label) {
        return label >= 0 && districts[static_cast<std::size_t>(label)] == d;
      };
      CHECK(plan.score(d, &DistrictScores::components) == grid.patches(is_member).size());
    }
  }
}

TEST_CASE("exploding keeps a unit without area, and links the largest parts", "[sampling]") {
  Geometries shapes = Grid{"a.aa.bb.b"}.shapes();
  shapes.emplace_back();
  const auto [parts, owners] =
      planar(shapes)
          .with_forced_adjacencies({{UnitId{0}, UnitId{1}}, {UnitId{1}, UnitId{2}}})
          .exploded();
  CHECK(owners == Units{UnitId{0}, UnitId{0}, UnitId{1}, UnitId{1}, UnitId{2}});
  CHECK(pairs_of(parts.adjacency()) == PairList{{1, 2}, {2, 4}});
}

TEST_CASE("a scorer's figures do not depend on the plans before", "[sampling]") {
  check_after_each_change([](Plan& plan, Random& random) {
    const Region region = plan.region();
    const auto groups = random_assignment(region, random);
    std::vector<double> weights(groups.size());
    std::ranges::generate(weights, [&] { return static_cast<double>(1 + random.below(99)); });
    plan.track(groups);
    const Scorer fresh(region, {groups}, {weights});
    return [=, &plan, &random, scorer = std::make_shared<Scorer>(fresh)] {
      if (random.chance(0.4))
        CHECK(scorer->scores(plan.assignment()) == Plan(region, plan.assignment()).scores());
      if (random.chance(0.2) || plan.units(DistrictId::UNASSIGNED).size() == groups.size()) return;
      const PlanScores summary = scorer->summary(plan.assignment());
      CHECK(summary == Scorer(fresh).summary(plan.assignment()));
      const Crosstab& table = plan.crosstab(0);
      CHECK(summary.splits.at(0) ==
            PlanScores::Splits{table.divided(), table.cuts(), table.pieces()});
      check_summary(summary, plan, weights);
    };
  });
}

TEST_CASE("a summary leaves out the districts that have no unit", "[sampling]") {
  Scorer scorer(Grid{"abc"}.region(), {}, {{1, 2, 3}});
  const PlanScores summary = scorer.summary(to_districts({1, 3, 3}));
  CHECK(summary.districts == 2);
  CHECK(summary.polsby_popper_mean == near(std::numbers::pi * (1.0 / 4 + 2.0 / 9) / 2));
  CHECK(summary.polsby_popper_min == near(std::numbers::pi * 2 / 9));
  CHECK(summary.convex_hull_mean == near(1));
  CHECK(summary.convex_hull_min == near(1));
  CHECK(summary.sums.at(0).totals == std::vector<double>{0, 1, 0, 5});
  CHECK(summary.sums.at(0).max_deviation_pct == near(200.0 / 3));
  CHECK(std::isnan(scorer.summary(to_districts({-1, -1, -1})).reock_min));
  CHECK_THROWS_AS(scorer.summary(to_districts({0, 0})), RegionError);
  CHECK(scorer.summary(to_districts({1, 3, 3})) == summary);
}

TEST_CASE("a scorer that was moved from has no units", "[sampling]") {
  Scorer scorer(Grid{"ab"}.region(), {to_districts({0, 0})}, {{1, 2}});
  Scorer other = std::move(scorer);
  CHECK(other.summary(to_districts({0, 1})).splits.at(0).divided == 1);
  CHECK(scorer.summary({}).districts == 0);  // NOLINT(bugprone-use-after-move)
}

TEST_CASE("a summary copes with negative totals, and with a district without area", "[sampling]") {
  Scorer scorer(planar({box(0, 0, 1, 1), {}}), {}, {{-1, -3}});
  const PlanScores summary = scorer.summary(to_districts({0, 1}));
  CHECK(summary.sums[0].max_deviation_pct == 50);
  CHECK(summary.contiguous);
}

}  // namespace geograph::test
