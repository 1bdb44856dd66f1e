// Whether a district stays connected without one of its units.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/disjoint_sets.hpp"
#include "geograph/detail/marks.hpp"
#include "geograph/query/region_data.hpp"

namespace geograph::detail {

/// Searches from several seeds by turns, one unit each. It stops when all searches have met, or
/// when one runs dry; so it costs about the smallest piece times the number of seeds.
class SplitSearch {
 public:
  void start(std::size_t num_units) {
    if (search_of_.size() < num_units) search_of_.resize(num_units, none);
  }

  void add_seed(UnitId unit) {
    if (search_of_[unit.value] != none) return;
    queues_.push_back({none, none});
    enqueue(unit, to_index(queues_.size() - 1));
  }

  template <class IsMember>
  bool seeds_are_connected(const Csr& graph, IsMember is_member) {
    std::size_t apart = queues_.size();
    if (apart <= 1) return true;
    sets_.reset(apart);
    for (Index search = 0; search < apart; ++search) running_.push_back(search);
    while (true) {
      for (const Index search : running_) {
        if (sets_.find(search) != search) continue;
        if (queues_[search].head == none) return false;
        for (const UnitId other : graph.rows[dequeue(search).value]) {
          if (!is_member(other)) continue;
          if (search_of_[other.value] == none) {
            enqueue(other, search);
          } else if (absorb(search, sets_.find(search_of_[other.value])) && --apart == 1) {
            return true;
          }
        }
      }
      if (running_.size() > apart) std::erase_if(running_, [&](Index search) { return sets_.find(search) != search; });
    }
  }

  void clear() {
    for (const Entry& entry : entries_) search_of_[entry.unit.value] = none;
    entries_.clear();
    queues_.clear();
    running_.clear();
  }

 private:
  // Queues are linked lists, so that two are joined in O(1).
  struct Entry {
    UnitId unit;
    Index next;
  };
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

  std::vector<Index> search_of_;
  std::vector<Entry> entries_;
  std::vector<Queue> queues_;
  std::vector<Index> running_;
  DisjointSets sets_;
};

/// Seeds one neighbour from each unbroken run of members round a unit. Faces that follow each other
/// round a corner share an edge, so a run is connected without the unit.
template <class IsMember>
void seed_runs(const Dcel& dcel, UnitId unit, IsMember is_member, SplitSearch& search) {
  const auto holds = [&](UnitId other) { return other != UnitId::EXTERIOR && is_member(other); };
  for (const HalfEdgeId start : dcel.cycles(unit)) {
    bool unbroken = true;
    for (const HalfEdgeId arriving : dcel.cycle(start)) {
      const HalfEdgeId leaving = dcel.next(arriving);
      if (!holds(dcel.right(leaving))) {
        unbroken = false;
        continue;
      }
      HalfEdgeId spoke = dcel.next(twin(leaving));
      while (spoke != twin(arriving) && holds(dcel.right(spoke))) spoke = dcel.next(twin(spoke));
      if (spoke == twin(arriving)) continue;
      unbroken = false;
      search.add_seed(dcel.right(leaving));
    }
    if (unbroken) search.add_seed(dcel.right(start));
  }
}

/// `is_member` holds for the rest of the unit's district, and not for the unit.
template <class IsMember>
bool stays_connected_without(const RegionData& region, UnitId unit, IsMember is_member) {
  const PlanarMap& map = *region.map;
  const Csr& graph = region.edits ? Access::data(region.edits->rook) : map.borders();
  if (std::ranges::count_if(graph.rows[unit.value], is_member) <= 1) return true;
  const Borrowed<SplitSearch> search;
  search->start(map.num_units());
  const auto is_edited = [&](UnitId other) { return region.edits->edited[other.value]; };
  if (region.edits && (is_edited(unit) || std::ranges::any_of(map.queen.neighbors(unit), is_edited))) {
    // The drawing no longer tells who is connected here.
    for (const UnitId other : graph.rows[unit.value]) {
      if (is_member(other)) search->add_seed(other);
    }
  } else {
    seed_runs(map.dcel, unit, is_member, *search);
  }
  return search->seeds_are_connected(graph, is_member);
}

}  // namespace geograph::detail
