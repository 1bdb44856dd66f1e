// Marks one cycle of units around each hole in a district, so that `can_leave` need not search from
// an unmarked unit.
//
// Two runs of members around a unit are connected only by a cycle through it. By planarity, such a
// cycle goes around something foreign, or else leaps by way of a multipart unit or a forced pair.
// Most districts have none. The marks keep one representative of each:
//
//   D D D D D D
//   D * * * D D     *: marked
//   D * x * D D     x: a unit of another district
//   D * * * D D
//
// So an unmarked unit with several runs is an articulation point, if it has one simple ring and no
// edit beside it. docs/internals.md has the invariant.
#pragma once

#include <cstdint>
#include <vector>

#include "geograph/detail/plan/tallies.hpp"

namespace geograph::detail {

/// Each move earns its two districts some credit, and the upkeep is paid from that. A district's
/// marks are first made when it can afford them, and are dropped if it runs out.
class CycleMarks {
 public:
  /// False also where it is not known.
  [[nodiscard]] bool avoid(DistrictId d, UnitId unit) const {
    return d.value < accounts_.size() && accounts_[d.value].is_marked && !marks_[unit.value];
  }

  /// Follows a move that the tallies have just made. Amortised O(degree).
  void note_move(const RegionData& region, const Tallies& tallies, UnitId unit, DistrictId from);
  void forget() { accounts_.clear(); }

 private:
  struct Account {
    /// In units that a search may reach.
    std::int64_t credit = 0;
    bool is_marked = false;
  };

  std::vector<Account> accounts_;
  std::vector<bool> marks_;
};

}  // namespace geograph::detail
