// One column of weights, added up by district.
//
// The sums are in fixed point (base/exact_sum.hpp), on a scale that the column alone sets. So they
// are the same after any moves as in a fresh count.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "geograph/detail/base/exact_sum.hpp"
#include "geograph/ids.hpp"

namespace geograph::detail {

/// The sum of the weights' magnitudes. Throws a RegionError that calls them `name`, unless each
/// unit has one and that sum is finite.
double check_weights(std::string_view name, std::span<const double> weights, std::size_t num_units);

/// Ids are not checked. UNASSIGNED has a total too, and wraps around to slot 0.
class Totals {
 public:
  /// Throws as `check_weights` does.
  Totals(std::string_view name, std::span<const double> weights,
         std::span<const DistrictId> assignment, std::size_t num_districts);

  double operator[](DistrictId d) const { return scale_.value(sums_[d.value + 1]); }

  void move(UnitId unit, DistrictId from, DistrictId to) {
    const ExactSum weight = scale_.term((*weights_)[unit.value]);
    sums_[from.value + 1] -= weight;
    sums_[to.value + 1] += weight;
  }
  /// Adds empty districts, up to that many.
  void grow(std::size_t num_districts) {
    sums_.resize((std::max)(sums_.size(), num_districts + 1));
  }

 private:
  SumScale scale_;
  /// Copies share them, since a sequential sampler copies its plans at every stage.
  std::shared_ptr<const std::vector<double>> weights_;
  std::vector<ExactSum> sums_;
};

}  // namespace geograph::detail
