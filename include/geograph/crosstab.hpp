/// \file
/// Two partitions of one map: what each group shares with each district of a plan.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geograph/region.hpp"

namespace geograph {

/// What one group has in one district.
struct Share {
  /// The district, or UNASSIGNED.
  DistrictId district{};
  /// The number of the group's units in it.
  std::size_t units = 0;
  /// Their total weight.
  double weight = 0;
  friend bool operator==(const Share&, const Share&) = default;
};

/// How much of one plan is left in another; docs/scores.md defines each figure.
struct Comparison {
  /// The group that each district is matched with, or UNASSIGNED.
  std::vector<DistrictId> matches{};
  /// The share of each district's weight that is in its match.
  std::vector<double> shares{};
  /// The weight in matched pairs, over that of the units that either plan assigns.
  double kept_share = 0;
  /// The number of those units that are in no matched pair.
  std::size_t moved_units = 0;
  /// The variation of information between the two plans, in natural logarithms.
  double variation_of_information = 0;
};

/// A sparse table of groups, such as counties or another plan's districts, against the districts of
/// the plan that `Plan::track` keeps it current with. Groups are named by `DistrictId` too. Units
/// in no group or in no district split nothing. Sums are exact.
class Crosstab {
 public:
  /// One more than the highest group. O(1).
  [[nodiscard]] std::size_t num_groups() const { return rows_.empty() ? 0 : rows_.size() - 1; }
  /// A group's districts in order, with UNASSIGNED last. It takes UNASSIGNED for the units in no
  /// group. Throws std::out_of_range. O(its districts).
  [[nodiscard]] std::vector<Share> shares(DistrictId group) const;

  /// The number of districts that have some of a group; UNASSIGNED is not one of them. It takes
  /// what `shares` takes. O(1).
  [[nodiscard]] std::size_t num_districts(DistrictId group) const {
    return count_districts(row_of(group));
  }

  /// The groups that are in more than one district. O(1).
  [[nodiscard]] std::size_t divided() const { return divided_; }
  /// The sum, over the groups that are in any district, of their districts less one. O(1).
  [[nodiscard]] std::size_t cuts() const { return cuts_; }
  /// The connected parts with area, in the Rook graph, of all intersections of a group and a
  /// district. O(pairs of the map).
  [[nodiscard]] std::size_t pieces() const;

  /// Matches districts and groups one to one, for the greatest common weight. O(d · c log c) at
  /// worst, for d districts and c cells.
  [[nodiscard]] Comparison compare() const;

 private:
  friend class Plan;

  struct Cell {
    DistrictId district;
    std::size_t units;
    detail::ExactSum weight;
  };
  struct Unit {
    DistrictId group;
    DistrictId district;
    double weight;
  };

  Crosstab(const Region& region, std::span<const DistrictId> groups,
           std::span<const DistrictId> districts, std::span<const double> weights);
  [[nodiscard]] const std::vector<Cell>& row_of(DistrictId group) const {
    if (group != DistrictId::UNASSIGNED || rows_.empty())
      detail::check_range("group", group.value, num_groups());
    return rows_[group.value + 1];
  }
  static std::size_t count_districts(const std::vector<Cell>& row) {
    return row.size() - (!row.empty() && row.back().district == DistrictId::UNASSIGNED ? 1 : 0);
  }
  void move(UnitId unit, DistrictId to);
  void add(const Unit& unit, bool joining);

  Region region_;
  std::vector<Unit> units_;
  /// Those of no group come first. Each row is sorted.
  std::vector<std::vector<Cell>> rows_;
  detail::SumScale scale_;
  std::size_t num_districts_ = 0;
  std::size_t divided_ = 0;
  std::size_t cuts_ = 0;
};

}  // namespace geograph
