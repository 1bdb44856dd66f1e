// The units around each unit, in cyclic order: the rotation system of the planar map.
//
// It gives the local test for an articulation point. If the members of a district form one unbroken
// run around a unit, they stay connected without it.
//
//   D D .        D . .
//   D u .        D u D      On the left, u has one run and can leave. On the right it has two,
//   D . .        . . D      which may or may not be connected elsewhere.
//
// Each unit has one flat row. Walking the DCEL would take a dozen reads, each waiting for the last.
#pragma once

#include "geograph/detail/dcel/dcel.hpp"

namespace geograph::detail {

class Surroundings {
 public:
  explicit Surroundings(const Dcel& dcel) {
    rows_.starts.reserve(std::size_t{dcel.num_units()} + 1);
    rows_.items.reserve(2 * dcel.half_edges.size());
    for (Index unit = 0; unit < dcel.num_units(); ++unit) {
      for (const HalfEdgeId start : dcel.cycles(UnitId{unit})) add_cycle(dcel, start);
      const auto is_own = [&](Index entry) { return (entry & no_unit) == unit; };
      is_plain_.push_back(dcel.cycles(UnitId{unit}).size() == 1 &&
                          std::ranges::none_of(rows_.open_row(), is_own));
      rows_.close_row();
    }
    rows_.items.shrink_to_fit();
  }

  /// Visits one neighbour from each unbroken run of members around a unit. Faces that follow each
  /// other there share an edge, so a run is connected without the unit.
  template <class IsMember, class Visit>
  void for_each_run(UnitId unit, IsMember is_member, Visit visit) const {
    Index pending = none;
    bool starts_in_run = false;
    bool broken = false;
    const auto end_cycle = [&] {
      if (pending != none && !(starts_in_run && broken)) visit(UnitId{pending});
    };
    for (const Index entry : rows_[unit.value]) {
      const Index other = entry & no_unit;
      const bool member = other != no_unit && is_member(UnitId{other});
      if ((entry & starts_cycle) != 0) {
        end_cycle();
        pending = none;
        starts_in_run = member;
        broken = false;
      }
      if (!member) {
        if (pending != none) visit(UnitId{std::exchange(pending, none)});
        broken = true;
      } else if ((entry & at_corner) == 0) {
        pending = other;
      }
    }
    end_cycle();
  }

  /// Visits every unit that touches it, some more than once.
  template <class Visit>
  void for_each(UnitId unit, Visit visit) const {
    for (const Index entry : rows_[unit.value]) {
      if ((entry & no_unit) != no_unit) visit(UnitId{entry & no_unit});
    }
  }

  /// Whether nothing but members touches it.
  template <class IsMember>
  [[nodiscard]] bool is_enclosed(UnitId unit, IsMember is_member) const {
    return std::ranges::all_of(rows_[unit.value], [&](Index entry) {
      return (entry & no_unit) != no_unit && is_member(UnitId{entry & no_unit});
    });
  }

  /// Whether it has one ring, which does not touch itself.
  [[nodiscard]] bool is_plain(UnitId unit) const { return is_plain_[unit.value]; }

  [[nodiscard]] std::size_t bytes() const { return rows_.bytes() + is_plain_.size() / 8; }

 private:
  // The limit on units leaves these bits free.
  static constexpr Index starts_cycle = 1U << 31U;
  static constexpr Index at_corner = 1U << 30U;
  static constexpr Index no_unit = at_corner - 1;

  void add_cycle(const Dcel& dcel, HalfEdgeId start) {
    for (const HalfEdgeId h : dcel.cycle(start)) {
      rows_.items.push_back((dcel.right(h).value & no_unit) | (h == start ? starts_cycle : 0));
      // The star runs clockwise from the next edge, and the walk around the unit the other way.
      const std::ptrdiff_t first_corner = std::ssize(rows_.items);
      for (HalfEdgeId spoke = dcel.next(twin(dcel.next(h)));
           spoke != twin(h) && dcel.next(twin(spoke)) != twin(h); spoke = dcel.next(twin(spoke))) {
        rows_.items.push_back((dcel.right(spoke).value & no_unit) | at_corner);
      }
      std::reverse(rows_.items.begin() + first_corner, rows_.items.end());
    }
  }

  Jagged<Index> rows_;
  std::vector<bool> is_plain_;
};

}  // namespace geograph::detail
