/// \file
/// Scorer: the figures of one plan after another, for an ensemble that is in memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geograph/detail/plan/survey.hpp"
#include "geograph/plan.hpp"

namespace geograph {

/// A whole plan's figures, named as the columns of `geograph ensemble` are. Only the districts that
/// have a unit count; without any, the means and the least values are NaN.
struct PlanScores {
  /// How a plan splits one column of groups, as the calls of `Crosstab` with these names give it.
  struct Splits {
    /// The groups that are in more than one district.
    std::size_t divided = 0;
    /// The sum, over the groups, of their districts less one.
    std::size_t cuts = 0;
    /// The connected parts of all intersections of a group and a district.
    std::size_t pieces = 0;
    friend bool operator==(const Splits&, const Splits&) = default;
  };
  /// How a plan shares out one column of weights.
  struct Sums {
    /// The total of each district, up to the highest that the plan names.
    std::vector<double> totals{};
    /// The farthest total from their mean, as a percentage of it; not finite if the mean is 0.
    double max_deviation_pct = 0;
    friend bool operator==(const Sums&, const Sums&) = default;
  };

  /// The number of districts that have a unit.
  std::size_t districts = 0;
  /// Whether every district is contiguous.
  bool contiguous = true;
  /// The Rook pairs whose units differ in their district.
  std::size_t cut_edges = 0;
  /// The mean of the districts' Polsby-Popper scores.
  double polsby_popper_mean = 0;
  /// The least Polsby-Popper score.
  double polsby_popper_min = 0;
  /// The mean Reock score.
  double reock_mean = 0;
  /// The least Reock score.
  double reock_min = 0;
  /// The mean convex hull ratio.
  double convex_hull_mean = 0;
  /// The least convex hull ratio.
  double convex_hull_min = 0;
  /// One for each column of groups that the scorer was given, in order.
  std::vector<Splits> splits{};
  /// One for each column of weights, in order.
  std::vector<Sums> sums{};
  friend bool operator==(const PlanScores&, const PlanScores&) = default;
};

/// Scores a district again only if it differs from the last plan's, as few do in a Markov chain. No
/// bit of a figure depends on the plans that came before, so to use many threads, give each a copy
/// and a consecutive share of the plans.
///
/// An assignment is as for `Plan`, and a wrong one throws as it does there.
class Scorer {
 public:
  /// Each of `splits` has a group, such as a county, for each unit, and each of `sums` a weight.
  /// Throws as `Plan::track` does. O(units).
  explicit Scorer(const Region& region, const std::vector<std::vector<DistrictId>>& splits = {},
                  const std::vector<std::vector<double>>& sums = {});

  /// The plan as a whole. O(units), plus a hull of each district that has changed, and a search of
  /// it for each of `splits`.
  [[nodiscard]] PlanScores summary(std::span<const DistrictId> assignment);
  /// The same as `Plan(region, assignment).scores()`. O(units), plus `Plan::score` of each district
  /// that has changed.
  [[nodiscard]] std::vector<DistrictScores> scores(std::span<const DistrictId> assignment);

 private:
  friend detail::Access;

  /// How many of a district's figures are current.
  enum class Known : std::uint8_t { none, summary, all };
  struct District {
    DistrictScores scores;
    Known known = Known::none;
  };
  struct Data {
    Region region;
    detail::Survey survey;
    /// Only `scores` needs one, and brings it up to date.
    std::optional<Plan> plan{};
    /// Up to the highest that the plan names.
    std::vector<District> districts{};
    /// Those that the last call scored.
    std::vector<DistrictId> scored{};
  };

  void become(std::span<const DistrictId> assignment, Known wanted);

  Data data_;
};

}  // namespace geograph
