// The members of Scorer.
//
// Each new plan goes to one Survey (plan/survey.hpp), and a district that no unit has left or
// joined keeps its figures. All sums are exact, so they are the same whatever came before.
#pragma once

#include <limits>
#include <numeric>

#include "geograph/detail/plan/dispersion.hpp"
#include "geograph/scorer.hpp"

namespace geograph::detail {
namespace {

/// Only the figures that a summary needs, from one hull.
DistrictScores summary_of(const SharedMap& map, const Survey& survey, DistrictId d) {
  const Survey::District& district = survey[d];
  const auto is_member = [d, all = survey.assignment()](UnitId unit) {
    return all[unit.value] == d;
  };
  const Dispersion dispersion(map, frontier_edges(map.dcel, district.frontier, is_member),
                              district.area);
  return {.district = d,
          .units = district.units.size(),
          .polsby_popper = polsby_popper(district.area, district.perimeter),
          .reock = dispersion.reock(),
          .convex_hull = dispersion.hull_ratio(),
          .components = district.components};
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
PlanScores::Sums sums_of(const Totals& sums, std::span<const DistrictScores> districts) {
  std::vector<double> totals(districts.empty() ? 0 : districts.back().district.value + 1);
  for (const DistrictScores& score : districts) totals[score.district.value] = sums[score.district];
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
    : data_{region, {detail::Access::data(region), splits, sums}} {}

void Scorer::become(std::span<const DistrictId> assignment, Known wanted) {
  auto& [region, survey, plan, districts, scored] = data_;
  const detail::RegionData& data = detail::Access::data(region);
  for (const DistrictId d : survey.assign(data, assignment)) {
    if (d.value < districts.size()) districts[d.value].known = Known::none;
  }
  districts.resize(survey.num_districts());
  if (wanted == Known::all)
    plan ? plan->assign(assignment) : void(plan.emplace(region, assignment));
  scored.clear();
  for (DistrictId d{0}; d.value < districts.size(); ++d.value) {
    if (districts[d.value].known >= wanted) continue;
    districts[d.value] = {
        wanted == Known::all && plan ? plan->score(d) : detail::summary_of(*data.map, survey, d),
        wanted};
    scored.push_back(d);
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
  const detail::Survey& survey = data_.survey;
  std::vector<DistrictScores> districts;
  for (const District& district : data_.districts) {
    if (district.scores.units > 0) districts.push_back(district.scores);
  }
  const auto is_contiguous = [](const DistrictScores& score) { return score.components <= 1; };
  PlanScores out{districts.size(), std::ranges::all_of(districts, is_contiguous),
                 survey.cut_edges()};
  std::tie(out.polsby_popper_mean, out.polsby_popper_min) =
      mean_and_min(districts, &DistrictScores::polsby_popper);
  std::tie(out.reock_mean, out.reock_min) = mean_and_min(districts, &DistrictScores::reock);
  std::tie(out.convex_hull_mean, out.convex_hull_min) =
      mean_and_min(districts, &DistrictScores::convex_hull);
  for (const detail::Survey::Grouping& grouping : survey.groupings())
    out.splits.push_back({grouping.divided, grouping.cuts, grouping.pieces});
  for (const detail::Totals& totals : survey.totals())
    out.sums.push_back(detail::sums_of(totals, districts));
  return out;
}

}  // namespace geograph
