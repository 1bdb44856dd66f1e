// One breadth-first search of a district that finds both its components, and its pieces: the
// connected parts of its intersections with groups such as counties.
//
// The search fills one piece at a time. A neighbour that is in the district but in another group is
// put off. When a piece is full, the next starts from such a unit, and so is in the same component.
// Whether a neighbour is taken is as good as random, so the inner loop has no branch: it always
// writes to the end of each list, and moves that end on by 0 or 1.
#pragma once

#include <span>

#include "geograph/detail/base/csr.hpp"

namespace geograph::detail {

/// It keeps its memory from one search to the next.
class PieceSearch {
 public:
  struct Piece {
    /// They last until the next piece.
    std::span<const UnitId> units;
    bool starts_component;
  };

  /// `units` are all those of one district of `assignment`. With no `groups` they are in one group.
  /// Calls `visit_piece(piece)`, and `visit_unit(unit, its neighbours in other districts)`.
  template <class VisitUnit, class VisitPiece>
  void run(const Csr& graph, std::span<const DistrictId> assignment, std::span<const UnitId> units,
           std::span<const DistrictId> groups, VisitUnit visit_unit, VisitPiece visit_piece) {
    prepare(graph, units, groups);
    for (const UnitId start : units) {
      put_off_[0] = start;
      bool is_first = true;
      for (num_put_off_ = 1; num_put_off_ > 0;) {
        const UnitId unit = put_off_[--num_put_off_];
        if (waiting_[unit.value] == none) continue;
        visit_piece(
            Piece{fill(graph, assignment, unit, visit_unit), std::exchange(is_first, false)});
      }
    }
  }

  /// A search that an exception ended leaves units waiting.
  void clear() {
    if (num_waiting_ > 0) waiting_.clear();
    num_waiting_ = 0;
  }

 private:
  void prepare(const Csr& graph, std::span<const UnitId> units,
               std::span<const DistrictId> groups) {
    if (waiting_.size() < graph.rows.size()) waiting_.resize(graph.rows.size(), none);
    piece_.resize(units.size() + 1);
    put_off_.resize(graph.rows.items.size() + 1);
    num_waiting_ = units.size();
    // UNASSIGNED wraps around to 0.
    for (const UnitId unit : units)
      waiting_[unit.value] = groups.empty() ? 0 : groups[unit.value].value + 1;
  }

  template <class VisitUnit>
  std::span<const UnitId> fill(const Csr& graph, std::span<const DistrictId> assignment,
                               UnitId start, VisitUnit& visit_unit) {
    const DistrictId district = assignment[start.value];
    const Index group = std::exchange(waiting_[start.value], none);
    std::size_t size = 0;
    std::size_t num_put_off = num_put_off_;
    piece_[size++] = start;
    for (std::size_t next = 0; next < size; ++next) {
      Index foreign = 0;
      for (const UnitId other : graph.rows[piece_[next].value]) {
        const Index own = waiting_[other.value];
        const Index is_taken = own == group ? 1 : 0;
        piece_[size] = put_off_[num_put_off] = other;
        size += is_taken;
        num_put_off += (own != none ? 1 : 0) - is_taken;
        waiting_[other.value] = own | (0 - is_taken);
        foreign += assignment[other.value] != district ? 1U : 0U;
      }
      visit_unit(piece_[next], foreign);
    }
    num_put_off_ = num_put_off;
    num_waiting_ -= size;
    return std::span(piece_).first(size);
  }

  /// For each unit of the district that has not been reached, its group plus one; otherwise `none`.
  Buffer<Index> waiting_;
  std::size_t num_waiting_ = 0;
  Buffer<UnitId> piece_;
  Buffer<UnitId> put_off_;
  std::size_t num_put_off_ = 0;
};

}  // namespace geograph::detail
