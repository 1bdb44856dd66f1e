// Points that stand for a shape: its centre of mass, and a point inside it.
//
// The centre of mass is the mean of those of the triangles that fan out from one point, weighted by
// their signed areas. The interior point is the midpoint of the widest stretch of a scan line, for
// the line that puts it furthest from the border. Shapes must be valid, with closed rings.
#pragma once

#include <algorithm>
#include <vector>

#include "geograph/detail/geometry/equal_area.hpp"
#include "geograph/detail/subsets/boundary.hpp"

namespace geograph::detail {

template <class Visit>
void for_each_segment(const Polygon& polygon, Visit visit) {
  const auto add = [&](const Ring& ring) {
    for (std::size_t i = 1; i < ring.size(); ++i) visit(ring[i - 1], ring[i]);
  };
  add(polygon.exterior);
  std::ranges::for_each(polygon.interiors, add);
}

/// In the plane of the coordinates; parts on both sides of the antimeridian are brought together
/// first.
inline Coord center_of_mass(const MultiPolygon& shape, Metric metric) {
  if (shape.empty()) return nowhere;
  UnwrappedBounds bounds;
  for (const Polygon& polygon : shape) {
    for (const Coord p : polygon.exterior) bounds.add(p);
  }
  const bool wraps = metric != Metric::planar && bounds.wraps();
  const Coord origin = center(bounds.get(metric));
  double mass = 0;
  Coord moment;
  for (const Polygon& polygon : shape) {
    const Coord base = origin - Coord{wraps && box_of(polygon.exterior).max.x < 0 ? 360.0 : 0.0, 0};
    for_each_segment(polygon, [&](Coord a, Coord b) {
      const double weight = cross(a - base, b - a);
      mass += weight;
      moment = moment + ((a - base) + (b - base)) * weight;
    });
  }
  Coord centre = mass > 0 ? origin + Coord{moment.x / (3 * mass), moment.y / (3 * mass)} : origin;
  if (wraps && centre.x > 180) centre.x -= 360;
  return centre;
}

/// The middle of a polygon's widest stretch along a line of constant y.
inline Coord middle_of_widest(const Polygon& polygon, double y) {
  std::vector<double> crossings;
  for_each_segment(polygon, [&](Coord a, Coord b) {
    if ((a.y <= y) != (b.y <= y)) crossings.push_back(between(a, b, (y - a.y) / (b.y - a.y)).x);
  });
  std::ranges::sort(crossings);
  Coord middle = polygon.exterior[0];
  double widest = 0;
  for (std::size_t i = 1; i < crossings.size(); i += 2) {
    if (crossings[i] - crossings[i - 1] <= widest) continue;
    widest = crossings[i] - crossings[i - 1];
    middle = {(crossings[i] + crossings[i - 1]) / 2, y};
  }
  return middle;
}

/// The distance to the border, or 0 for a point that is not strictly inside.
inline double clearance(const Polygon& polygon, Coord p, Coord scale) {
  CrossingCounter counter(p);
  double nearest = infinity;
  for_each_segment(polygon, [&](Coord a, Coord b) {
    counter.add(a, b);
    nearest =
        std::min(nearest, distance_to_segment({}, scaled(a - p, scale), scaled(b - p, scale)));
  });
  return counter.location() == Location::inside ? nearest : 0;
}

/// The roomiest of 15 candidates in each part. A part too thin to hold a double gives a vertex.
inline Coord interior_point(const MultiPolygon& shape, const Ruler& ruler) {
  Coord best = shape.empty() ? nowhere : shape[0].exterior[0];
  double most_room = 0;
  for (const Polygon& polygon : shape) {
    const Rect box = box_of(polygon.exterior);
    const Coord scale = ruler.scale_at(center(box).y);
    for (const int line : {8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}) {
      const Coord candidate = middle_of_widest(polygon, between(box.min, box.max, line / 16.0).y);
      const double room = clearance(polygon, candidate, scale);
      if (room <= most_room * 1.01) continue;
      most_room = room;
      best = candidate;
    }
  }
  return best;
}

}  // namespace geograph::detail
