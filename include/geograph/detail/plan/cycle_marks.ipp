// Keeps the marks of cycle_marks.hpp current, by thinning, as in the skeleton of a binary image.
//
// A marked unit with one run of marks around it can be unmarked, as any cycle through it can take
// the run instead. At first all of a district is marked and thinned. After a move, the units that a
// new cycle could pass are marked, and thinned again.
#pragma once

#include "geograph/detail/plan/cycle_marks.hpp"
#include "geograph/detail/plan/split_search.hpp"

namespace geograph::detail {
namespace {

/// Changes the marks of one district, and takes the work from its credit.
class CycleMarker {
 public:
  CycleMarker(const Neighbourhoods& around, const Tallies& tallies, DistrictId district,
              std::vector<bool>& marks, std::int64_t& credit)
      : around_(around), tallies_(tallies), district_(district), marks_(marks), credit_(credit) {}

  /// Marks every unit, and then takes away all that can go.
  void start() {
    const Borrowed<Queues> queues;
    const Tallies::District& own = tallies_[district_];
    for (const UnitId unit : own.units) marks_[unit.value] = true;
    queues->open.assign(own.frontier.begin(), own.frontier.end());
    thin(*queues);
    const std::int64_t reserve = credit_ / 2;
    for (const UnitId unit : own.units) {
      if (credit_ <= reserve || !marks_[unit.value] || !is_bridge(unit, *queues)) continue;
      unmark(unit, *queues);
      thin(*queues);
    }
  }

  /// A cycle through the unit now goes around it; and if it was enclosed, a new one does.
  void leave(UnitId unit, bool was_marked) {
    if (!was_marked && is_on_edge(unit)) return;
    const Borrowed<Queues> queues;
    mark_around(unit, *queues);
    thin(*queues);
  }

  /// Two runs that were connected already now close a cycle.
  void join(UnitId unit) {
    if (is_on_edge(unit) && around_.count_seeds(unit, members_but(unit)) <= 1) return;
    const Borrowed<Queues> queues;
    const std::span<const UnitId> seeds = list_seeds(unit, members_but(unit), *queues);
    for (std::size_t later = 1; later < seeds.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later && credit_ >= 0; ++earlier) {
        if (search(seeds[earlier], seeds[later], members_but(unit),
                   [&](UnitId on_way) { mark(on_way, *queues); }))
          break;
      }
    }
    mark(unit, *queues);
    mark_around(unit, *queues);
    thin(*queues);
  }

 private:
  struct Queues {
    std::vector<UnitId> open;
    std::vector<UnitId> enclosed;
    std::vector<UnitId> seeds;

    void clear() {
      open.clear();
      enclosed.clear();
    }
  };
  /// The district's units but one, or only those that are marked.
  struct Members {
    const CycleMarker& marker;
    UnitId but;
    bool marked;

    bool operator()(UnitId unit) const {
      return marker.tallies_.assignment()[unit.value] == marker.district_ && unit != but &&
             (!marked || marker.marks_[unit.value]);
    }
  };

  [[nodiscard]] Members members_but(UnitId unit) const { return {*this, unit, false}; }
  [[nodiscard]] Members marked_but(UnitId unit) const { return {*this, unit, true}; }
  [[nodiscard]] bool is_on_edge(UnitId unit) const {
    return around_.is_plain(unit) && !around_.drawn().is_enclosed(unit, members_but(unit));
  }

  std::span<const UnitId> list_seeds(UnitId unit, Members members, Queues& queues) const {
    queues.seeds.clear();
    around_.for_each_seed(unit, members, [&](UnitId seed) { queues.seeds.push_back(seed); });
    return queues.seeds;
  }

  /// Whether two members are connected. If so, it visits some units that include a path between
  /// them.
  template <class Visit>
  bool search(UnitId from, UnitId to, Members members, Visit visit) {
    const Borrowed<SplitSearch> both;
    both->start(around_.graph());
    both->add_seed(from);
    both->add_seed(to);
    const bool connected = both->seeds_are_connected(members);
    credit_ -= std::ssize(both->reached());
    if (connected) std::ranges::for_each(both->reached(), visit);
    return connected;
  }

  /// Whether it only leads from one cycle to another.
  bool is_bridge(UnitId unit, Queues& queues) {
    const std::span<const UnitId> seeds = list_seeds(unit, marked_but(unit), queues);
    return !around_.is_edited(unit) && seeds.size() == 2 &&
           !search(seeds[0], seeds[1], marked_but(unit), [](UnitId /*on_way*/) {});
  }

  void mark(UnitId unit, Queues& queues) {
    marks_[unit.value] = true;
    queues.open.push_back(unit);
  }
  void mark_around(UnitId unit, Queues& queues) {
    around_.drawn().for_each(unit, [&](UnitId other) {
      if (members_but(unit)(other)) mark(other, queues);
    });
  }
  void unmark(UnitId unit, Queues& queues) {
    marks_[unit.value] = false;
    around_.drawn().for_each(unit, [&](UnitId other) {
      if (marked_but(unit)(other)) queues.open.push_back(other);
    });
  }

  [[nodiscard]] bool can_unmark(UnitId unit) const {
    return marks_[unit.value] && !around_.is_edited(unit) &&
           around_.count_seeds(unit, marked_but(unit)) <= 1;
  }

  /// A unit with one run of marks around it needs none itself: a cycle can take the run. Enclosed
  /// ones wait until last, as each would leave a ring of marks behind.
  void thin(Queues& queues) {
    do {
      for (std::size_t i = 0; i < queues.open.size(); ++i) {
        const UnitId unit = queues.open[i];
        if (!can_unmark(unit)) continue;
        around_.drawn().is_enclosed(unit, marked_but(unit)) ? queues.enclosed.push_back(unit)
                                                            : unmark(unit, queues);
      }
      queues.open.clear();
      for (; queues.open.empty() && !queues.enclosed.empty(); queues.enclosed.pop_back()) {
        if (can_unmark(queues.enclosed.back())) unmark(queues.enclosed.back(), queues);
      }
    } while (!queues.open.empty());
  }

  const Neighbourhoods& around_;
  const Tallies& tallies_;
  DistrictId district_;
  std::vector<bool>& marks_;
  std::int64_t& credit_;
};

}  // namespace

void CycleMarks::note_move(const RegionData& region, const Tallies& tallies, UnitId unit,
                           DistrictId from) {
  constexpr std::int64_t pay = 16;
  const DistrictId to = tallies.assignment()[unit.value];
  if (accounts_.size() != tallies.num_districts()) {
    accounts_.resize(tallies.num_districts());
    marks_.resize(tallies.assignment().size());
  }
  const bool was_marked = marks_[unit.value];
  marks_[unit.value] = false;
  const Neighbourhoods around(region);
  for (const DistrictId d : {from, to}) {
    if (d == DistrictId::UNASSIGNED) continue;
    auto& [credit, is_marked] = accounts_[d.value];
    credit += pay;
    CycleMarker marker(around, tallies, d, marks_, credit);
    if (is_marked) {
      d == from ? marker.leave(unit, was_marked) : marker.join(unit);
      is_marked = credit >= 0;
    } else if (credit >= pay * std::ssize(tallies[d].units)) {
      marker.start();
      is_marked = true;
    }
  }
}

}  // namespace geograph::detail
