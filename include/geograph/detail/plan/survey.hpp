// The counts and sums of one plan after another, for `Scorer`.
//
// A `Plan` keeps these current unit by unit, which suits a flip. Between two plans of a ReCom chain
// half of two districts changes, and it is quicker to go over those two afresh. Each gets one
// search, which finds its components, the pieces that a grouping cuts it into, and its frontier.
// Sums are in fixed point, so they equal a `Plan`'s to the bit.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/dcel/region_data.hpp"
#include "geograph/detail/plan/totals.hpp"

namespace geograph::detail {

/// Each call takes the region that the survey was made on.
class Survey {
 public:
  /// How one grouping, such as that into counties, cuts a district.
  struct Cuts {
    /// Sorted, and without UNASSIGNED.
    std::vector<DistrictId> groups;
    std::size_t pieces = 0;
  };
  struct District {
    std::vector<UnitId> units;
    /// Some of them, among which are all on its outline.
    std::vector<UnitId> frontier;
    double area = 0;
    double perimeter = 0;
    std::size_t components = 0;
    std::size_t cut_edges = 0;
    std::vector<Cuts> cuts;
    /// It is in `stale_`, and `units` may have some that have left.
    bool is_stale = false;
  };
  struct Grouping {
    std::vector<DistrictId> of_units;
    /// For each group, the number of districts that have some of it.
    std::vector<Index> districts;
    /// As the calls of `Crosstab` with these names.
    std::size_t divided = 0;
    std::size_t cuts = 0;
    std::size_t pieces = 0;
  };

  /// With every unit unassigned. Throws as `Plan::track` does.
  Survey(const RegionData& region, std::span<const std::vector<DistrictId>> groupings,
         std::span<const std::vector<double>> weights);

  /// Moves units to a district of the plan, or to none. The figures are out of date until `assign`.
  /// Before that no unit may move twice, and the highest district must have a unit again.
  void move(std::span<const UnitId> units, DistrictId to);

  /// Becomes that plan, or throws as `Plan::assign` does. Returns the districts that have changed
  /// since the last call, in a span that lasts until the next. It costs the pairs of those, and
  /// O(units) more unless it is given its own `assignment()`.
  std::span<const DistrictId> assign(const RegionData& region,
                                     std::span<const DistrictId> assignment);

  [[nodiscard]] std::span<const DistrictId> assignment() const { return assignment_; }
  /// One more than the highest that the plan names.
  [[nodiscard]] std::size_t num_districts() const { return num_districts_; }
  /// UNASSIGNED wraps around to slot 0.
  const District& operator[](DistrictId d) const { return districts_[d.value + 1]; }
  [[nodiscard]] std::size_t cut_edges() const { return cut_ends_ / 2; }
  [[nodiscard]] std::span<const Grouping> groupings() const { return groupings_; }
  [[nodiscard]] std::span<const Totals> totals() const { return totals_; }

 private:
  void move(UnitId unit, DistrictId to);
  void move_all_that_differ(std::span<const DistrictId> assignment);
  void measure(const RegionData& region, DistrictId d);
  void search(const RegionData& region, DistrictId d, std::span<const DistrictId> groups,
              Cuts& cuts);
  void count_cuts(DistrictId d, int sign);

  std::vector<DistrictId> assignment_;
  std::vector<District> districts_;
  std::size_t num_districts_ = 0;
  /// Twice the cut edges.
  std::size_t cut_ends_ = 0;
  std::vector<Grouping> groupings_;
  std::vector<Totals> totals_;
  std::vector<DistrictId> stale_;
  std::vector<DistrictId> changed_;
};

}  // namespace geograph::detail
