// Predicates between two maps with no degenerate cases, by symbolic perturbation (simulation of
// simplicity).
//
// The source is taken as moved left by an infinitesimal ε, and up by ε². No point of one map is
// then on a border of the other, so shared borders and vertices need no special handling. Where the
// exact orientation is 0, the direction of the segment decides the side. Point location takes its
// grid for the source.
#pragma once

#include <optional>

#include "geograph/detail/geometry/predicates.hpp"

namespace geograph::detail {

/// Whether a point of the source is left of a segment of the target; with `direction` -1, the
/// reverse.
inline bool is_left_perturbed(Coord a, Coord b, Coord p, int direction) {
  if (const int side = orientation(a, b, p); side != 0) [[likely]]
    return side > 0;
  return (a.y != b.y ? a.y < b.y : a.x < b.x) == (direction > 0);
}

struct PerturbedCrossing {
  Coord at;
  /// The source's segment passes to the left of the target's, and so the target's to its right.
  bool leftward;
};

/// Where the source's segment `ab` crosses the target's `cd`. An end that touches is given exactly.
inline std::optional<PerturbedCrossing> cross_perturbed(Coord a, Coord b, Coord c, Coord d) {
  const bool leftward = is_left_perturbed(c, d, b, 1);
  if (is_left_perturbed(c, d, a, 1) == leftward ||
      is_left_perturbed(a, b, c, -1) == is_left_perturbed(a, b, d, -1))
    return std::nullopt;
  if (orientation(c, d, a) == 0) return {{a, leftward}};
  if (orientation(c, d, b) == 0) return {{b, leftward}};
  if (orientation(a, b, c) == 0) return {{c, leftward}};
  if (orientation(a, b, d) == 0) return {{d, leftward}};
  const double before = std::abs(cross(d - c, a - c));
  const double both = before + std::abs(cross(d - c, b - c));
  return {{both > 0 ? between(a, b, before / both) : a, leftward}};
}

/// Whether a ray to the left from the target's point `p` crosses the source's segment `ab`.
inline bool blocks_ray_perturbed(Coord a, Coord b, Coord p) {
  return (a.y < p.y) != (b.y < p.y) && is_left_perturbed(a, b, p, -1) == (b.y < a.y);
}

}  // namespace geograph::detail
