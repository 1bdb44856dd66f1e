// Adding weights up by district.
#pragma once

#include "geograph/formats/scores.hpp"

namespace geograph::detail {

/// The weight in each of the first `count` districts. Throws RegionError unless each unit has a
/// finite one.
std::vector<double> district_totals(const Plan& plan, std::size_t count, const Weights& weights);

inline double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace geograph::detail
