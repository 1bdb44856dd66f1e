// A chain of single flips.
#include <random>

#include "cases.hpp"
#include "geograph/detail/plan/split_search.hpp"

namespace geograph::bench {
namespace {

/// A flip on adjacency lists, as one would write it without a planar map. It gets geograph's own
/// search, which runs from all neighbours by turns and stops early.
class PlainPlan {
 public:
  explicit PlainPlan(const Plan& plan)
      : graph_(detail::Access::data(plan.region().adjacency())),
        districts_(plan.assignment().begin(), plan.assignment().end()),
        places_(graph_.weights.size()) {
    for (const DistrictId d : plan.district_ids())
      totals_.push_back({plan.units(d).size(), plan.area(d), plan.perimeter(d)});
    for (const UnitId unit : plan.region().unit_ids())
      own_.push_back({1, plan.region().area(unit), plan.region().perimeter(unit)});
    for (const UnitPair& pair : plan.cut_edges()) add_cut(pair);
  }

  [[nodiscard]] std::span<const UnitPair> cut_edges() const { return cuts_; }
  [[nodiscard]] DistrictId district(UnitId unit) const { return districts_[unit.value]; }
  [[nodiscard]] std::size_t size(DistrictId d) const { return totals_[d.value].units; }
  [[nodiscard]] double compactness(DistrictId d) const {
    return detail::polsby_popper(totals_[d.value].area, totals_[d.value].perimeter);
  }

  bool can_leave(UnitId unit) {
    const auto is_member = [&](UnitId other) {
      return district(other) == district(unit) && other != unit;
    };
    search_.clear();
    search_.start(graph_);
    for (const UnitId other : graph_.rows[unit.value]) {
      if (is_member(other)) search_.add_seed(other);
    }
    return search_.seeds_are_connected(is_member);
  }

  void move(UnitId unit, DistrictId to) {
    const DistrictId from = std::exchange(districts_[unit.value], to);
    const Totals own = own_[unit.value];
    Totals& loser = totals_[from.value];
    Totals& winner = totals_[to.value];
    loser = {loser.units - 1, loser.area - own.area, loser.perimeter - own.perimeter};
    winner = {winner.units + 1, winner.area + own.area, winner.perimeter + own.perimeter};
    for (auto edge = graph_.rows.starts[unit.value]; edge < graph_.rows.starts[unit.value + 1];
         ++edge) {
      const UnitId other = graph_.rows.items[edge];
      if (district(other) == from) {
        loser.perimeter += 2 * graph_.weights[edge];
        add_cut(std::minmax(unit, other));
      } else if (district(other) == to) {
        winner.perimeter -= 2 * graph_.weights[edge];
        remove_cut(std::minmax(unit, other));
      }
    }
  }

 private:
  struct Totals {
    std::size_t units;
    double area;
    double perimeter;
  };

  detail::Index& place_of(UnitPair pair) { return places_[graph_.find(pair.first, pair.second)]; }
  void add_cut(UnitPair pair) {
    place_of(pair) = detail::to_index(cuts_.size());
    cuts_.push_back(pair);
  }
  void remove_cut(UnitPair pair) {
    const detail::Index place = place_of(pair);
    place_of(cuts_[place] = cuts_.back()) = place;
    cuts_.pop_back();
  }

  const detail::Csr& graph_;
  std::vector<DistrictId> districts_;
  std::vector<detail::Index> places_;
  std::vector<UnitPair> cuts_;
  std::vector<Totals> totals_;
  std::vector<Totals> own_;
  detail::SplitSearch search_;
};

std::size_t size_of(const Plan& plan, DistrictId d) { return plan.units(d).size(); }
std::size_t size_of(const PlainPlan& plan, DistrictId d) { return plan.size(d); }

UnitPair draw_flip(std::span<const UnitPair> cuts, std::mt19937_64& random) {
  const std::uint64_t bits = random();
  const auto [low, high] = cuts[(bits >> 32U) * cuts.size() >> 32U];
  return bits % 2 == 0 ? UnitPair{high, low} : UnitPair{low, high};
}

/// The seconds for each step.
double walk(auto plan, std::size_t steps) {
  std::mt19937_64 random(1);
  const double seconds = time_once([&] {
    for (std::size_t step = 0; step < steps; ++step) {
      const auto [unit, across] = draw_flip(plan.cut_edges(), random);
      const DistrictId from = plan.district(unit);
      const DistrictId to = plan.district(across);
      if (size_of(plan, from) > 1 && plan.can_leave(unit)) plan.move(unit, to);
      keep(plan.compactness(from) + plan.compactness(to));
    }
  });
  return seconds / static_cast<double>(steps);
}

/// The two order their cut edges differently, so their own chains part. Here they make the same
/// moves.
bool agree_in_step(Plan plan) {
  PlainPlan plain(plan);
  std::mt19937_64 random(1);
  for (int step = 0; step < 20'000; ++step) {
    const auto [unit, across] = draw_flip(plain.cut_edges(), random);
    const DistrictId to = plan.district(across);
    if (plan.can_leave(unit) != plain.can_leave(unit) ||
        std::abs(plan.compactness(to) - plain.compactness(to)) > 1e-6)
      return false;
    if (size_of(plan, plan.district(unit)) == 1 || !plan.can_leave(unit)) continue;
    plan.move(unit, to);
    plain.move(unit, to);
  }
  return plan.cut_edges().size() == plain.cut_edges().size();
}

}  // namespace

void time_sampler(const Workload& load, Results& results) {
  if (load.plan.cut_edges().empty() || !load.plan.units(DistrictId::UNASSIGNED).empty()) return;
  results.add({"the first can_leave", time_once([&] {
                 keep(load.plan.can_leave(load.plan.cut_edges()[0].first) ? 1 : 0);
               })});
  const bool agree = agree_in_step(load.plan);
  for (const std::size_t steps : {load.num_points / 5 + 1, load.num_points * 10 + 1}) {
    results.add({fmt::format("a sampler's step, over {}", steps - 1), walk(load.plan, steps), "s",
                 "a plain flip", walk(PlainPlan(load.plan), steps), agree});
  }
  Plan tracking = load.plan;
  const std::vector ones(load.region().num_units(), 1.0);
  for (int column = 0; column < 3; ++column) tracking.track(ones);
  const std::size_t steps = load.num_points + 1;
  results.add({"a step that keeps three totals", walk(tracking, steps), "s", "one that keeps none",
               walk(load.plan, steps)});
}

}  // namespace geograph::bench
