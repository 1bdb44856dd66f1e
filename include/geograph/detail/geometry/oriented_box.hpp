// An oriented bounding box, for the long slanted edges that axis-aligned boxes cannot tell apart.
//
// Two boxes are compared by the separating axis test, on the one axis that lies across the box. The
// test is inexact, so it may only rule pairs out, and only with a margin for rounding.
#pragma once

#include <cmath>

#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

struct OrientedBox {
  /// A unit vector.
  Coord axis{1, 0};
  /// x runs along the axis, y across it.
  Rect range = empty_box;

  void add(Coord p) { expand(range, Coord{dot(axis, p), cross(axis, p)}); }

  /// Whether `other` lies more than `margin` off to one side. The margin must cover rounding.
  [[nodiscard]] bool clears(const OrientedBox& other, double margin) const {
    const Coord across{cross(axis, other.axis), dot(axis, other.axis)};
    const double middle = dot(across, center(other.range));
    const double reach = dot({std::abs(across.x), std::abs(across.y)}, extent(other.range)) / 2;
    return middle - reach > range.max.y + margin || middle + reach < range.min.y - margin;
  }
};

}  // namespace geograph::detail
