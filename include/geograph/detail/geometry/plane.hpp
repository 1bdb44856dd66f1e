// Inexact arithmetic on points and boxes. Decisions about topology belong in predicates.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "geograph/geometry.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr Rect empty_box{{infinity, infinity}, {-infinity, -infinity}};
inline constexpr Coord nowhere{std::numeric_limits<double>::quiet_NaN(),
                               std::numeric_limits<double>::quiet_NaN()};

constexpr Coord operator+(Coord a, Coord b) { return {a.x + b.x, a.y + b.y}; }
constexpr Coord operator-(Coord a, Coord b) { return {a.x - b.x, a.y - b.y}; }
constexpr Coord operator*(Coord a, double k) { return {a.x * k, a.y * k}; }
constexpr Coord scaled(Coord a, Coord by) { return {a.x * by.x, a.y * by.y}; }
constexpr double dot(Coord a, Coord b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Coord a, Coord b) { return a.x * b.y - a.y * b.x; }
inline double norm(Coord a) { return std::sqrt(dot(a, a)); }
constexpr Coord between(Coord a, Coord b, double t) { return a + (b - a) * t; }

/// Longitudes may run past ±180°, as in maps of Alaska that keep the Aleutians in one piece.
inline constexpr Coord lon_lat_limit{360, 90};

/// False for NaN too.
inline bool is_within(Coord p, Coord limit = {limits::coordinate, limits::coordinate}) {
  return std::abs(p.x) <= limit.x && std::abs(p.y) <= limit.y;
}

/// By x, then y. "Lowest" always means first in this order.
constexpr bool lower(Coord a, Coord b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// The position of the first of the lowest points, of which there is at least one.
inline std::size_t find_lowest(std::span<const Coord> points) {
  // Written for conditional moves: along a wiggly border, a branch here would mostly guess wrong.
  std::size_t lowest = 0;
  double least_x = points[0].x;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i].x == least_x && points[i].y < points[lowest].y) [[unlikely]]
      lowest = i;
    lowest ^= (lowest ^ i) & (0 - std::size_t{points[i].x < least_x});
    least_x = std::min(least_x, points[i].x);
  }
  return lowest;
}

/// The share of the way from `a` to `b` at which the segment is nearest to `p`.
inline double nearest_share(Coord p, Coord a, Coord b) {
  const double length2 = dot(b - a, b - a);
  return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0.0;
}

inline double distance_to_segment(Coord p, Coord a, Coord b) {
  return norm((p - a) - (b - a) * nearest_share(p, a, b));
}

/// The point at height `y` on a segment that is not level, whichever way the segment runs.
inline Coord at_height(Coord a, Coord b, double y) {
  if (a.y > b.y) std::swap(a, b);
  return {between(a, b, (y - a.y) / (b.y - a.y)).x, y};
}

/// The shoelace formula, as a fan from the first point. It is positive for a counter-clockwise
/// ring, which may be open or closed.
inline double signed_area(std::span<const Coord> ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

/// Visits a line's points, and more between them so that no step is over `step`, up to 1,000 an
/// edge.
template <class Visit>
void for_each_dense_point(std::span<const Coord> line, double step, Visit visit) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double pieces =
        i == 0 ? 0 : std::min(std::ceil(norm(line[i] - line[i - 1]) / step), 1000.0);
    for (int piece = 1; piece < pieces; ++piece)
      visit(between(line[i - 1], line[i], piece / pieces));
    visit(line[i]);
  }
}

constexpr Rect box_of(Coord a, Coord b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

constexpr void expand(Rect& box, const Rect& other) {
  box.min = {std::min(box.min.x, other.min.x), std::min(box.min.y, other.min.y)};
  box.max = {std::max(box.max.x, other.max.x), std::max(box.max.y, other.max.y)};
}

constexpr void expand(Rect& box, Coord p) { expand(box, Rect{p, p}); }

constexpr Rect box_of(std::span<const Coord> points) {
  Rect box = empty_box;
  for (const Coord p : points) expand(box, p);
  return box;
}

constexpr Rect padded(const Rect& box, Coord margin) {
  return {box.min - margin, box.max + margin};
}
constexpr Coord center(const Rect& box) { return (box.min + box.max) * 0.5; }
constexpr Coord extent(const Rect& box) { return box.max - box.min; }
constexpr double box_area(const Rect& box) { return extent(box).x * extent(box).y; }

/// The largest absolute coordinate.
inline double magnitude(const Rect& box) {
  return std::max({-box.min.x, -box.min.y, box.max.x, box.max.y});
}

/// One branch in place of four: which side parts two boxes is as good as random.
constexpr bool intersects(const Rect& a, const Rect& b) {
  return (int{a.min.x <= b.max.x} & int{b.min.x <= a.max.x} & int{a.min.y <= b.max.y} &
          int{b.min.y <= a.max.y}) != 0;
}

constexpr bool contains(const Rect& box, Coord p) { return intersects(box, {p, p}); }

constexpr bool contains(const Rect& outer, const Rect& inner) {
  return contains(outer, inner.min) && contains(outer, inner.max);
}

}  // namespace geograph::detail
