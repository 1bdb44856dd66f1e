// Sets of units, and their areas, perimeters and shared borders. Each is an exact sum over the
// cached measures of the members and their rows of the Rook matrix, so no point is read.
#pragma once

#include <cmath>
#include <limits>
#include <numbers>

#include "geograph/detail/base/marks.hpp"
#include "geograph/detail/dcel/planar_map.hpp"

namespace geograph::detail {

/// A caller's range of units, checked and without repeats.
class Subset : public IdSet<UnitId> {
 public:
  template <class Units>
  Subset(const PlanarMap& map, Units&& units) : IdSet(map.num_units()) {
    const Index count = map.num_units();
    for (const UnitId unit : units) {
      check_range("unit", unit.value, count);
      insert(unit);
    }
  }

  [[nodiscard]] auto membership() const {
    return [this](UnitId unit) { return contains(unit); };
  }
};

inline double sum_over(std::span<const UnitId> units, const Buffer<double>& values,
                       const SumScale& scale) {
  ExactSum sum;
  for (const UnitId unit : units) sum += scale.term(values[unit.value]);
  return scale.value(sum);
}

/// Adds up a unit's borders with the neighbours for which `counts` holds.
template <class Counts>
void add_borders(ExactSum& sum, const PlanarMap& map, UnitId unit, Counts counts) {
  const Csr& borders = map.borders();
  for (Index edge = borders.rows.starts[unit.value]; edge < borders.rows.starts[unit.value + 1];
       ++edge) {
    if (counts(borders.rows.items[edge])) sum += map.length_scale.term(borders.weights[edge]);
  }
}

inline double perimeter_of(const PlanarMap& map, const Subset& subset) {
  ExactSum sum;
  for (const UnitId unit : subset.members()) {
    if (const double exterior = map.exterior_lengths[unit.value]; exterior > 0)
      sum += map.length_scale.term(exterior);
    add_borders(sum, map, unit, [&](UnitId other) { return !subset.contains(other); });
  }
  return map.length_scale.value(sum);
}

inline double border_between(const PlanarMap& map, const Subset& first, const Subset& second) {
  ExactSum sum;
  for (const UnitId unit : first.members()) {
    add_borders(sum, map, unit, [&](UnitId other) {
      const bool seen_from_other = other < unit && first.contains(other) && second.contains(unit);
      return second.contains(other) && !seen_from_other;
    });
  }
  return map.length_scale.value(sum);
}

inline double polsby_popper(double area, double perimeter) {
  return perimeter > 0 ? 4 * std::numbers::pi * area / (perimeter * perimeter) : 0;
}

inline double schwartzberg(double polsby_popper) {
  return polsby_popper > 0 ? 1 / std::sqrt(polsby_popper) : std::numeric_limits<double>::infinity();
}

}  // namespace geograph::detail
