// Exact geometric predicates. Every decision on which a map's validity rests is made with these.
//
// Each follows from `orientation`, the sign of a 2 by 2 determinant. It is a filtered predicate, in
// the manner of Shewchuk: the sign in doubles is taken if it exceeds a bound on the rounding error,
// and otherwise predicates.ipp works it out exactly. Point in polygon is by the crossing number.
//
// Coordinates must be finite.
#pragma once

#include <cmath>
#include <span>

#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

int exact_orientation(Coord a, Coord b, Coord c);

/// +1 if `c` is left of the line from `a` to `b`, -1 if right, 0 if on it. Exact for all finite
/// input. A fused multiply-add only removes a rounding, so the error bound survives contraction.
inline int orientation(Coord a, Coord b, Coord c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  const double determinant = left - right;
  const double error = 0x1p-51 * (std::abs(left) + std::abs(right)) + 0x1p-1000;
  if (std::abs(determinant) > error) [[likely]]
    return determinant > 0 ? 1 : -1;
  return exact_orientation(a, b, c);
}

/// Where two segments cross, each coordinate rounded to the nearest double. They must cross.
Coord crossing_point(Coord a, Coord b, Coord c, Coord d);

/// The signed area of an open or closed ring, to nine digits however its terms cancel.
double accurate_area(std::span<const Coord> ring);

inline bool on_segment(Coord p, Coord a, Coord b) {
  return contains(box_of(a, b), p) && orientation(a, b, p) == 0;
}

/// Whether two segments meet at one point that is an end of neither.
inline bool segments_cross(Coord a, Coord b, Coord c, Coord d) {
  return orientation(a, b, c) * orientation(a, b, d) < 0 &&
         orientation(c, d, a) * orientation(c, d, b) < 0;
}

/// Orders the directions from `origin` counter-clockwise, starting just after straight down.
inline bool turns_before(Coord origin, Coord a, Coord b) {
  const bool a_left = lower(a, origin);
  const bool b_left = lower(b, origin);
  return a_left != b_left ? b_left : orientation(origin, a, b) > 0;
}

/// What the edge from `a` to `b` adds to the winding number about `p`, which is not on it.
inline int winding_step(Coord p, Coord a, Coord b) {
  if ((a.y <= p.y) == (b.y <= p.y)) return 0;
  const int upward = a.y <= p.y ? 1 : -1;
  return orientation(a, b, p) == upward ? upward : 0;
}

enum class Location { outside, border, inside };

/// Locates a point by the even-odd rule, from a shape's edges in any order.
class CrossingCounter {
 public:
  explicit CrossingCounter(Coord point) : point_(point) {}

  void add(Coord a, Coord b) {
    if (std::min(a.y, b.y) > point_.y || std::max(a.y, b.y) < point_.y) return;
    on_border_ = on_border_ || on_segment(point_, a, b);
    if (winding_step(point_, a, b) != 0) odd_ = !odd_;
  }
  [[nodiscard]] Location location() const {
    if (on_border_) return Location::border;
    return odd_ ? Location::inside : Location::outside;
  }

 private:
  Coord point_;
  bool odd_ = false;
  bool on_border_ = false;
};

}  // namespace geograph::detail
