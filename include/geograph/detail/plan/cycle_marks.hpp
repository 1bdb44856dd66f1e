// Where districts have loops, so that `can_leave` need not search elsewhere. docs/internals.md has
// the argument.
#pragma once

#include <cstdint>
#include <vector>

#include "geograph/detail/plan/tallies.hpp"

namespace geograph::detail {

/// A loop is a cycle of a district's units that goes around something foreign, or leaps by way of a
/// unit in several parts or a forced pair. Marks cover one path along every loop.
///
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
