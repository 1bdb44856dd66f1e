// Scorer: the figures of one plan after another, for an ensemble that is in memory.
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
  /// As the calls of `Crosstab` with these names.
  struct Splits {
    std::size_t divided = 0;
    std::size_t cuts = 0;
    std::size_t pieces = 0;
    friend bool operator==(const Splits&, const Splits&) = default;
  };
  struct Sums {
    /// For each district, up to the highest that the plan names.
    std::vector<double> totals{};
    /// The farthest total from their mean, as a percentage of it; not finite if the mean is 0.
    double max_deviation_pct = 0;
    friend bool operator==(const Sums&, const Sums&) = default;
  };

  std::size_t districts = 0;
  bool contiguous = true;
  std::size_t cut_edges = 0;
  double polsby_popper_mean = 0;
  double polsby_popper_min = 0;
  double reock_mean = 0;
  double reock_min = 0;
  double convex_hull_mean = 0;
  double convex_hull_min = 0;
  /// One for each that the scorer was given, in order.
  std::vector<Splits> splits{};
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
