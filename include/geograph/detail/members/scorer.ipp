// The members of Scorer.
//
// It keeps one Plan, and assigns each new plan to it. A district that no unit has left or joined
// keeps its figures. The plan's sums are exact, so they are the same whatever came before.
#pragma once

#include <limits>
#include <numeric>

#include "geograph/detail/plan/dispersion.hpp"
#include "geograph/scorer.hpp"

namespace geograph::detail {
namespace {

/// Only the figures that a summary needs, from one hull.
DistrictScores summary_of(const Plan& plan, DistrictId d) {
  const SharedMap& map = *Access::data(plan.region()).map;
  const auto is_member = [&, all = plan.assignment()](UnitId unit) { return all[unit.value] == d; };
  const Dispersion dispersion(map, border_edges(map, plan.frontier(d), is_member), plan.area(d));
  return {.district = d,
          .units = plan.units(d).size(),
          .polsby_popper = plan.compactness(d),
          .reock = dispersion.reock(),
          .convex_hull = dispersion.hull_ratio(),
          .components = plan.score(d, &DistrictScores::components)};
}

std::pair<double, double> mean_and_min(std::span<const DistrictScores> districts,
                                       double DistrictScores::* figure) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  if (districts.empty()) return {nan, nan};
  const auto values = districts | std::views::transform(figure);
  return {std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size()),
          std::ranges::min(values)};
}

/// `districts` are those that have a unit, in order.
PlanScores::Sums sums_of(const Plan& plan, WeightsId weights,
                         std::span<const DistrictScores> districts) {
  std::vector<double> totals(districts.empty() ? 0 : districts.back().district.value + 1);
  for (const DistrictScores& score : districts)
    totals[score.district.value] = plan.total(weights, score.district);
  const double mean =
      std::accumulate(totals.begin(), totals.end(), 0.0) / static_cast<double>(districts.size());
  double widest = 0;
  for (const DistrictScores& score : districts)
    widest = std::max(widest, std::abs(totals[score.district.value] - mean));
  return {std::move(totals), 100 * widest / std::abs(mean)};
}

}  // namespace
}  // namespace geograph::detail

namespace geograph {

Scorer::Scorer(const Region& region, const std::vector<std::vector<DistrictId>>& splits,
               const std::vector<std::vector<double>>& sums)
    : data_{Plan(region, std::vector(region.num_units(), DistrictId::UNASSIGNED))} {
  for (const auto& groups : splits) data_.splits.push_back(data_.plan.track(groups));
  for (const auto& weights : sums) data_.sums.push_back(data_.plan.track(weights));
}

void Scorer::become(std::span<const DistrictId> assignment, Known wanted) {
  Plan& plan = data_.plan;
  std::vector<District>& districts = data_.districts;
  const std::span<const DistrictId> before = plan.assignment();
  districts.resize(detail::count_districts(assignment, before.size(), 0));
  for (std::size_t unit = 0; unit < before.size(); ++unit) {
    if (before[unit] == assignment[unit]) continue;
    for (const DistrictId d : {before[unit], assignment[unit]}) {
      if (d.value < districts.size()) districts[d.value].known = Known::none;
    }
  }
  plan.assign(assignment);
  data_.scored.clear();
  for (DistrictId d{0}; d.value < districts.size(); ++d.value) {
    if (districts[d.value].known >= wanted) continue;
    districts[d.value] = {wanted == Known::all ? plan.score(d) : detail::summary_of(plan, d),
                          wanted};
    data_.scored.push_back(d);
  }
}

std::vector<DistrictScores> Scorer::scores(std::span<const DistrictId> assignment) {
  become(assignment, Known::all);
  return detail::collect<DistrictScores>(data_.districts |
                                         std::views::transform(&District::scores));
}

PlanScores Scorer::summary(std::span<const DistrictId> assignment) {
  using detail::mean_and_min;
  become(assignment, Known::summary);
  const Plan& plan = data_.plan;
  std::vector<DistrictScores> districts;
  for (const District& district : data_.districts) {
    if (district.scores.units > 0) districts.push_back(district.scores);
  }
  const auto is_contiguous = [](const DistrictScores& score) { return score.components <= 1; };
  PlanScores out{districts.size(), std::ranges::all_of(districts, is_contiguous),
                 plan.cut_edges().size()};
  std::tie(out.polsby_popper_mean, out.polsby_popper_min) =
      mean_and_min(districts, &DistrictScores::polsby_popper);
  std::tie(out.reock_mean, out.reock_min) = mean_and_min(districts, &DistrictScores::reock);
  std::tie(out.convex_hull_mean, out.convex_hull_min) =
      mean_and_min(districts, &DistrictScores::convex_hull);
  for (const std::size_t number : data_.splits) {
    const Crosstab& table = plan.crosstab(number);
    out.splits.push_back({table.divided(), table.cuts(), table.pieces()});
  }
  for (const WeightsId weights : data_.sums)
    out.sums.push_back(detail::sums_of(plan, weights, districts));
  return out;
}

}  // namespace geograph
