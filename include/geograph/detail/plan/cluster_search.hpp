// Decides whether many units can leave their districts together, for `Plan::can_leave`.
//
// The units that leave fall into clusters, each connected within one district. Any path through a
// cluster enters and leaves it by its rim, which is its neighbours that stay in the district. So
// nothing splits exactly when each cluster's rim is still connected:
//
//   D r r D .
//   r u u r .      u: a cluster
//   . . r D D      r: its rim
//
// The searches of split_search.hpp start from every unit of the rim. Where the rim is unbroken they
// meet within a step or two; otherwise they go on until they meet, or the smallest piece runs out.
#pragma once

#include "geograph/detail/plan/split_search.hpp"
#include "geograph/detail/subsets/subsets.hpp"

namespace geograph::detail {

class ClusterSearch {
 public:
  /// The arguments must outlive it.
  ClusterSearch(const RegionData& region, std::span<const DistrictId> assignment,
                const Subset& leaving)
      : region_(region), assignment_(assignment), leaving_(leaving), seen_(assignment.size()) {}

  bool splits_nothing() {
    return std::ranges::all_of(leaving_.members(), [&](UnitId unit) {
      return assignment_[unit.value] == DistrictId::UNASSIGNED || seen_.contains(unit) ||
             rim_is_connected(unit);
    });
  }

 private:
  /// Floods the cluster that has `start`. Units without area that it would cut off are no piece,
  /// but may link it to another cluster, so they count as leaving too.
  bool rim_is_connected(UnitId start) {
    const DistrictId own = assignment_[start.value];
    const auto stays = [&](UnitId unit) {
      return assignment_[unit.value] == own && !leaving_.contains(unit);
    };
    const auto leads_to_a_piece = [&](UnitId unit) {
      return !region_.edits || region_.map->dcel.num_parts(unit) > 0 ||
             leads_to_area(region_, unit, stays);
    };
    const Borrowed<SplitSearch> search;
    search->start(region_.graph());
    std::size_t next = seen_.size();
    for (seen_.insert(start); next < seen_.size(); ++next) {
      const UnitId unit = seen_.members()[next];
      for (const UnitId other : region_.graph().rows[unit.value]) {
        if (assignment_[other.value] != own || seen_.contains(other)) continue;
        if (leaving_.contains(unit) && stays(other) && leads_to_a_piece(other)) {
          search->add_seed(other);
        } else {
          seen_.insert(other);
        }
      }
    }
    return search->seeds_are_connected(stays);
  }

  const RegionData& region_;
  std::span<const DistrictId> assignment_;
  const Subset& leaving_;
  /// The units of the clusters so far.
  IdSet<UnitId> seen_;
};

}  // namespace geograph::detail
