// What a Plan keeps current as units move: each district's area, perimeter, units and frontier, and
// the cut edges.
//
// A move reads only the unit's row of the Rook matrix, so it takes O(degree). Sums are in fixed
// point, so they equal those of a fresh count. Each list knows the position of its items, and
// removes one by swapping it with the last; its order therefore depends on the history of moves.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/base/movable.hpp"
#include "geograph/detail/dcel/region_data.hpp"

namespace geograph::detail {

/// Each call takes the region that the tallies were made on. Ids are not checked.
class Tallies {
 public:
  struct Measures {
    ExactSum area;
    ExactSum perimeter;
  };
  struct District : Measures {
    RoomyVector<UnitId> units;
    RoomyVector<UnitId> frontier;
  };

  /// What a move makes of the district that the unit left, and of the one that it joined.
  struct Outcome {
    Measures left;
    Measures joined;
    std::ptrdiff_t cut_edges_change = 0;
  };

  Tallies() = default;
  Tallies(const RegionData& region, Buffer<DistrictId> assignment, std::size_t at_least);

  [[nodiscard]] std::size_t num_districts() const { return districts_.size() - 1; }
  [[nodiscard]] std::span<const DistrictId> assignment() const { return assignment_; }
  [[nodiscard]] std::span<const UnitPair> cut_edges() const { return cut_edges_; }
  /// UNASSIGNED wraps around to slot 0.
  const District& operator[](DistrictId d) const { return districts_[d.value + 1]; }

  [[nodiscard]] auto membership(DistrictId d) const {
    return [this, d](UnitId unit) { return assignment_[unit.value] == d; };
  }

  void move(const RegionData& region, UnitId unit, DistrictId to) {
    const DistrictId from = assignment_[unit.value];
    if (to == from) return;
    const PlanarMap& map = *region.map;
    for (const UnitId other : region.graph().rows[unit.value]) preload(&states_[other.value]);
    leave(map, unit, districts_[from.value + 1]);
    assignment_[unit.value] = to;
    update_borders(map, unit, from, to);
    update_cut_edges(region.graph(), unit, from, to);
    join(map, unit, districts_[to.value + 1]);
  }

  /// It adds up the same terms as `move`.
  [[nodiscard]] Outcome preview(const RegionData& region, UnitId unit, DistrictId to) const {
    const DistrictId from = assignment_[unit.value];
    Outcome after{(*this)[from], (*this)[to]};
    if (to == from) return after;
    const PlanarMap& map = *region.map;
    const ExactSum area = map.area_scale.term(map.areas[unit.value]);
    after.left.area -= area;
    after.joined.area += area;
    const auto add_border = [&](double length, bool is_with_from, bool is_with_to) {
      const ExactSum term = map.length_scale.term(length);
      is_with_from ? after.left.perimeter += term : after.left.perimeter -= term;
      is_with_to ? after.joined.perimeter -= term : after.joined.perimeter += term;
    };
    add_border(map.exterior_lengths[unit.value], false, false);
    const Csr& borders = map.borders();
    for (Index edge = borders.rows.starts[unit.value]; edge < borders.rows.starts[unit.value + 1];
         ++edge) {
      const DistrictId across = assignment_[borders.rows.items[edge].value];
      add_border(borders.weights[edge], across == from, across == to);
    }
    for (const UnitId other : region.graph().rows[unit.value]) {
      const DistrictId across = assignment_[other.value];
      after.cut_edges_change += (across == from ? 1 : 0) - (across == to ? 1 : 0);
    }
    return after;
  }

  /// Adds empty districts, up to that many.
  void grow(std::size_t num_districts) {
    districts_.resize((std::max)(districts_.size(), num_districts + 1));
  }
  /// Makes many moves by counting everything again, in the memory that there is. It leaves
  /// every list sorted.
  void recount(const RegionData& region, std::span<const std::pair<UnitId, DistrictId>> moves);

  /// A move mostly follows `can_leave`, and on a large map it mostly waits for memory.
  void prepare_move(const RegionData& region, UnitId unit) const {
    const PlanarMap& map = *region.map;
    const Index first = map.borders().rows.starts[unit.value];
    preload(map.borders().rows.items.data() + first);
    preload(map.borders().weights.data() + first);
    preload(cut_places_.data() + region.graph().rows.starts[unit.value]);
    preload(&map.areas[unit.value]);
    preload(&map.exterior_lengths[unit.value]);
    preload(&states_[unit.value]);
  }

 private:
  struct UnitState {
    Index place_in_units = 0;
    Index place_in_frontier = 0;
    /// Bordering units of other districts, plus one for any exterior border.
    Index foreign_borders = 0;
  };

  void insert(std::vector<UnitId>& list, Index UnitState::* place, UnitId unit) {
    states_[unit.value].*place = to_index(list.size());
    list.push_back(unit);
  }
  void erase(std::vector<UnitId>& list, Index UnitState::* place, UnitId unit) {
    const Index hole = states_[unit.value].*place;
    list[hole] = list.back();
    states_[list[hole].value].*place = hole;
    list.pop_back();
  }

  void leave(const PlanarMap& map, UnitId unit, District& d) {
    d.area -= map.area_scale.term(map.areas[unit.value]);
    erase(d.units, &UnitState::place_in_units, unit);
    if (states_[unit.value].foreign_borders > 0)
      erase(d.frontier, &UnitState::place_in_frontier, unit);
  }
  void join(const PlanarMap& map, UnitId unit, District& d) {
    d.area += map.area_scale.term(map.areas[unit.value]);
    insert(d.units, &UnitState::place_in_units, unit);
    if (states_[unit.value].foreign_borders > 0)
      insert(d.frontier, &UnitState::place_in_frontier, unit);
  }

  void update_borders(const PlanarMap& map, UnitId unit, DistrictId from, DistrictId to) {
    District& left = districts_[from.value + 1];
    District& joined = districts_[to.value + 1];
    const Csr& borders = map.borders();
    const ExactSum exterior = map.length_scale.term(map.exterior_lengths[unit.value]);
    left.perimeter -= exterior;
    joined.perimeter += exterior;
    for (Index edge = borders.rows.starts[unit.value]; edge < borders.rows.starts[unit.value + 1];
         ++edge) {
      const UnitId other = borders.rows.items[edge];
      const ExactSum length = map.length_scale.term(borders.weights[edge]);
      if (assignment_[other.value] == from) {
        left.perimeter += length;
        joined.perimeter += length;
        ++states_[unit.value].foreign_borders;
        if (states_[other.value].foreign_borders++ == 0)
          insert(left.frontier, &UnitState::place_in_frontier, other);
      } else if (assignment_[other.value] == to) {
        left.perimeter -= length;
        joined.perimeter -= length;
        --states_[unit.value].foreign_borders;
        if (--states_[other.value].foreign_borders == 0)
          erase(joined.frontier, &UnitState::place_in_frontier, other);
      } else {
        left.perimeter -= length;
        joined.perimeter += length;
      }
    }
  }

  void update_cut_edges(const Csr& rook, UnitId unit, DistrictId from, DistrictId to) {
    for (Index edge = rook.rows.starts[unit.value]; edge < rook.rows.starts[unit.value + 1];
         ++edge) {
      const UnitId other = rook.rows.items[edge];
      if (assignment_[other.value] != from && assignment_[other.value] != to) continue;
      const Index upward = unit < other ? edge : cut_places_[edge];
      if (assignment_[other.value] == from) {
        cut(upward, std::minmax(unit, other));
      } else {
        uncut(upward);
      }
    }
  }
  void cut(Index edge, UnitPair pair) {
    cut_places_[edge] = to_index(cut_edges_.size());
    cut_edges_.push_back(pair);
    cut_indices_.push_back(edge);
  }
  void uncut(Index edge) {
    const Index hole = cut_places_[edge];
    cut_edges_[hole] = cut_edges_.back();
    cut_indices_[hole] = cut_indices_.back();
    cut_places_[cut_indices_[hole]] = hole;
    cut_edges_.pop_back();
    cut_indices_.pop_back();
  }

  void tally_unit(const RegionData& region, UnitId unit);

  Buffer<DistrictId> assignment_;
  std::vector<District> districts_{1};
  Buffer<UnitState> states_;
  RoomyVector<UnitPair> cut_edges_;
  /// Beside `cut_edges_`: each one's directed edge from its lower unit.
  RoomyVector<Index> cut_indices_;
  /// For such a directed edge, its place in `cut_edges_`; for an edge the other way, its mirror.
  Buffer<Index> cut_places_;
};

}  // namespace geograph::detail
