// Checks a column of weights, and adds it up for the first time.
#pragma once

#include <algorithm>
#include <cmath>

#include "geograph/detail/plan/totals.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

double check_weights(std::string_view name, std::span<const double> weights,
                     std::size_t num_units) {
  if (weights.size() != num_units) {
    throw RegionError(ErrorCode::invalid_argument,
                      fmt::format("{} has {} weights for {} units; give one for each", name,
                                  weights.size(), num_units));
  }
  double bound = 0;
  for (const double weight : weights) bound += std::abs(weight);
  if (std::isfinite(bound)) return bound;
  const auto magnitude = [](double weight) {
    return std::isnan(weight) ? HUGE_VAL : std::abs(weight);
  };
  const UnitId unit{std::ranges::max_element(weights, {}, magnitude) - weights.begin()};
  throw RegionError(ErrorCode::invalid_argument,
                    fmt::format("{} is {} for unit {}; give each unit a finite number, or 0", name,
                                weights[unit.value], unit),
                    {unit});
}

Totals::Totals(std::string_view name, std::span<const double> weights,
               std::span<const DistrictId> assignment, std::size_t num_districts)
    : scale_(check_weights(name, weights, assignment.size())),
      weights_(std::make_shared<std::vector<double>>(weights.begin(), weights.end())),
      sums_(num_districts + 1) {
  for (std::size_t unit = 0; unit < weights.size(); ++unit)
    sums_[assignment[unit].value + 1] += scale_.term(weights[unit]);
}

}  // namespace geograph::detail
