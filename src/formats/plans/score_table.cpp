// A plan's scores as a table.
#include <cmath>
#include <numeric>

#include "geograph/formats/scores.hpp"

namespace geograph {
namespace {

/// Without any, each district has one.
std::vector<double> seats_of_districts(std::span<const double> seats, std::size_t count) {
  std::vector<double> of_districts(count, 1);
  if (seats.empty()) return of_districts;
  if (seats.size() < count || !std::ranges::all_of(seats, [](double number) {
        return number > 0 && std::isfinite(number);
      }))
    throw RegionError(
        ErrorCode::invalid_argument,
        fmt::format("the seats must be a positive number for each of the {} districts", count));
  std::ranges::copy(seats.first(count), of_districts.begin());
  return of_districts;
}

/// The weight in each of the first `count` districts.
std::vector<double> district_totals(const Plan& plan, std::size_t count, const Weights& weights) {
  const detail::Totals all(weights.first, weights.second, plan.assignment(), plan.num_districts());
  std::vector<double> totals(count);
  for (std::size_t d = 0; d < count; ++d) totals[d] = all[DistrictId{d}];
  return totals;
}

}  // namespace

Table score_table(const Plan& plan, std::span<const DistrictScores> scores,
                  std::span<const std::string> labels, std::span<const Weights> sums,
                  std::span<const double> seats) {
  Table table(scores.size());
  Column names("district");
  std::size_t count = 0;
  for (const DistrictScores& score : scores) {
    detail::check_range("district", score.district.value, plan.num_districts());
    names.push_text(score.district.value < labels.size() ? labels[score.district.value]
                                                         : fmt::to_string(score.district));
    count = std::max<std::size_t>(count, score.district.value + 1);
  }
  for (const DistrictId d : plan.district_ids()) {
    if (d.value >= count && !plan.units(d).empty()) count = d.value + 1;
  }
  const std::vector<double> seats_of = seats_of_districts(seats, count);
  table.add(std::move(names));
  const auto add = [&](std::string name, auto figure) {
    Column column(std::move(name));
    for (const DistrictScores& score : scores)
      column.push_number(static_cast<double>(std::invoke(figure, score)));
    table.add(std::move(column));
  };
  add("units", &DistrictScores::units);
  add("area_m2", &DistrictScores::area);
  add("perimeter_m", &DistrictScores::perimeter);
  add("polsby_popper", &DistrictScores::polsby_popper);
  add("schwartzberg", &DistrictScores::schwartzberg);
  add("reock", &DistrictScores::reock);
  add("convex_hull", &DistrictScores::convex_hull);
  add("components", &DistrictScores::components);
  add("polygons", &DistrictScores::polygons);
  add("enclaves", &DistrictScores::enclaves);
  add("cut_edges", &DistrictScores::cut_edges);
  for (const Weights& weights : sums) {
    const std::vector<double> totals = district_totals(plan, count, weights);
    const double ideal = std::accumulate(totals.begin(), totals.end(), 0.0) /
                         std::accumulate(seats_of.begin(), seats_of.end(), 0.0);
    const auto deviation = [&](const DistrictScores& score) {
      return totals[score.district.value] / seats_of[score.district.value] - ideal;
    };
    add(weights.first, [&](const DistrictScores& score) { return totals[score.district.value]; });
    add(weights.first + "_deviation", deviation);
    add(weights.first + "_deviation_pct",
        [&](const DistrictScores& score) { return 100 * deviation(score) / ideal; });
  }
  // These came later, and no earlier column may move.
  add("bounding_box", &DistrictScores::bounding_box);
  add("rotated_box", &DistrictScores::rotated_box);
  add("length_width", &DistrictScores::length_width);
  add("narrowest_box", &DistrictScores::narrowest_box);
  if (!seats.empty())
    add("seats", [&](const DistrictScores& score) { return seats[score.district.value]; });
  return table;
}

}  // namespace geograph
