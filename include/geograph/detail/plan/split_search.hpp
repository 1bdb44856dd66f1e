// Decides whether a unit is an articulation point of its district, for `Plan::can_leave`. The first
// of three tests that gives an answer is taken:
//
//   1. With at most one run of members around the unit, it is none (surroundings.hpp).
//   2. With more runs, it is one if it has one simple ring and is unmarked (cycle_marks.hpp).
//   3. Otherwise a breadth-first search starts from each run, and they advance by turns, as in Even
//      and Shiloach's test of connectivity. They all meet, or the smallest piece runs out first.
//
// A district has no marks until it has had about as many single moves as it has units, and a move
// of many units drops them. Until then, test 3 runs instead. The district need not be contiguous.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/base/marks.hpp"
#include "geograph/detail/dcel/region_data.hpp"
#include "geograph/detail/plan/surroundings.hpp"

namespace geograph::detail {

/// Searches from several seeds by turns, one unit each. It stops when all searches have met, or
/// when one runs dry; so it costs about the smallest piece times the number of seeds.
class SplitSearch {
  // Queues are linked lists, so that two are joined in O(1).
  struct Entry {
    UnitId unit;
    Index next;
  };

 public:
  void start(const Csr& graph) {
    graph_ = &graph.rows;
    if (search_of_.size() < graph_->size()) search_of_.resize(graph_->size(), none);
  }

  void add_seed(UnitId unit) {
    if (search_of_[unit.value] != none) return;
    queues_.push_back({none, none});
    enqueue(unit, to_index(queues_.size() - 1));
  }

  template <class IsMember>
  bool seeds_are_connected(IsMember is_member) {
    std::size_t apart = queues_.size();
    if (apart <= 1) return true;
    sets_.reset(apart);
    for (Index search = 0; search < apart; ++search) running_.push_back(search);
    while (true) {
      for (const Index search : running_) {
        if (sets_.find(search) != search) continue;
        if (queues_[search].head == none) return false;
        for (const UnitId other : (*graph_)[dequeue(search).value]) {
          if (!is_member(other)) continue;
          if (search_of_[other.value] == none) {
            enqueue(other, search);
          } else if (absorb(search, sets_.find(search_of_[other.value])) && --apart == 1) {
            return true;
          }
        }
      }
      if (running_.size() > apart)
        std::erase_if(running_, [&](Index search) { return sets_.find(search) != search; });
    }
  }

  [[nodiscard]] auto reached() const { return entries_ | std::views::transform(&Entry::unit); }

  void clear() {
    for (const Entry& entry : entries_) search_of_[entry.unit.value] = none;
    entries_.clear();
    queues_.clear();
    running_.clear();
  }

 private:
  struct Queue {
    Index head;
    Index tail;
  };

  void append(Queue& queue, Queue more) {
    (queue.head == none ? queue.head : entries_[queue.tail].next) = more.head;
    queue.tail = more.tail;
  }
  void enqueue(UnitId unit, Index search) {
    const Index entry = to_index(entries_.size());
    entries_.push_back({unit, none});
    preload((*graph_)[unit.value].data());
    search_of_[unit.value] = search;
    append(queues_[search], {entry, entry});
  }
  UnitId dequeue(Index search) {
    const Entry entry = entries_[queues_[search].head];
    queues_[search].head = entry.next;
    return entry.unit;
  }
  bool absorb(Index search, Index other) {
    if (other == search) return false;
    sets_.unite(search, other);
    if (queues_[other].head != none) append(queues_[search], queues_[other]);
    return true;
  }

  const Jagged<UnitId>* graph_ = nullptr;
  Buffer<Index> search_of_;
  std::vector<Entry> entries_;
  std::vector<Queue> queues_;
  std::vector<Index> running_;
  DisjointSets sets_;
};

/// What lies around each unit, as a region's edits leave it. Each `is_member` holds for the rest of
/// the unit's district, and not for the unit.
class Neighbourhoods {
 public:
  explicit Neighbourhoods(const RegionData& region)
      : region_(region), drawn_(region.map->surroundings.get([&] {
          return std::make_shared<Surroundings>(region.map->dcel);
        })) {}

  [[nodiscard]] const Csr& graph() const { return region_.graph(); }
  [[nodiscard]] const Surroundings& drawn() const { return drawn_; }
  /// Whether the drawing no longer tells who is connected there.
  [[nodiscard]] bool is_edited(UnitId unit) const {
    return region_.edits && region_.edits->near_edit[unit.value];
  }
  [[nodiscard]] bool is_plain(UnitId unit) const {
    return drawn_.is_plain(unit) && !is_edited(unit);
  }

  /// Visits one neighbour from each run of members that is connected without the unit.
  template <class IsMember, class Visit>
  void for_each_seed(UnitId unit, IsMember is_member, Visit visit) const {
    if (!is_edited(unit)) {
      drawn_.for_each_run(unit, is_member, visit);
      return;
    }
    for (const UnitId other : graph().rows[unit.value]) {
      if (is_member(other)) visit(other);
    }
  }

  template <class IsMember>
  [[nodiscard]] std::size_t count_seeds(UnitId unit, IsMember is_member) const {
    std::size_t seeds = 0;
    for_each_seed(unit, is_member, [&](UnitId /*seed*/) { ++seeds; });
    return seeds;
  }

 private:
  const RegionData& region_;
  const Surroundings& drawn_;
};

/// Whether a member has area, or is linked through members to one that has.
template <class IsMember>
bool leads_to_area(const RegionData& region, UnitId start, IsMember is_member) {
  IdSet<UnitId> reached(region.map->num_units());
  reached.insert(start);
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const UnitId unit = reached.members()[i];
    if (region.map->dcel.num_parts(unit) > 0) return true;
    for (const UnitId other : region.graph().rows[unit.value]) {
      if (is_member(other)) reached.insert(other);
    }
  }
  return false;
}

/// `is_on_no_cycle()` may say that no way leads from one run around the unit to another.
template <class IsMember, class IsOnNoCycle>
bool stays_connected_without(const RegionData& region, UnitId unit, IsMember is_member,
                             IsOnNoCycle is_on_no_cycle) {
  const Neighbourhoods around(region);
  if (around.count_seeds(unit, is_member) <= 1) return true;
  if (around.is_plain(unit) && is_on_no_cycle()) return false;
  const Borrowed<SplitSearch> search;
  search->start(around.graph());
  around.for_each_seed(unit, is_member, [&](UnitId seed) {
    // Only a link can lead to a unit without area, and to cut that off splits nothing.
    if (!around.is_edited(unit) || leads_to_area(region, seed, is_member)) search->add_seed(seed);
  });
  return search->seeds_are_connected(is_member);
}

}  // namespace geograph::detail
