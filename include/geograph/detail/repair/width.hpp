// The area and the width of a face. Repair has three measures of width, for three questions:
//
//   mean width   `as_strip`: twice the area over the perimeter. It is cheap and always defined, and
//                serves to compare strips and units with each other.
//   widest disc  `is_narrow`: decides what may be filled. The mean would not do for that, as a lake
//                with long thin arms has a small one.
//   quantile     cracks.hpp: for a crack that is open at an end, which is no face and has no area.
//
// Faces must be bounded, and their arcs noded.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/repair/disc_fitter.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// In the plane of the coordinates. This is the shoelace formula again, but with each edge as one
/// factor, where `signed_area` has two long radii. Their product would lose most digits of a
/// sliver's area, and these areas go into the report.
inline double face_area(const Subdivision& plane, FaceId face) {
  const Coord origin = plane.origin(plane.faces[face.value][0]);
  double twice = 0;
  plane.for_each_edge(face, [&](HalfEdgeId h) {
    const auto arc = plane.arcs[arc_of(h)];
    double sum = 0;
    for (std::size_t i = 1; i < arc.size(); ++i)
      sum += cross(arc[i - 1] - origin, arc[i] - arc[i - 1]);
    twice += is_forward(h) ? sum : -sum;
  });
  return std::max(twice / 2, 0.0);
}

inline double arc_length(std::span<const Coord> arc, Coord scale) {
  double length = 0;
  for (std::size_t i = 1; i < arc.size(); ++i) length += norm(scaled(arc[i] - arc[i - 1], scale));
  return length;
}

/// A shape taken for a long thin strip with the same area and perimeter.
struct Strip {
  /// The mean width: twice the area over the perimeter.
  double width;
  double length;

  /// Whether it is long enough, for its width, to be a crack and not a notch.
  [[nodiscard]] bool is_elongated() const { return length > thresholds::min_crack_aspect * width; }
};

inline Strip as_strip(double area, double perimeter) {
  const double length = perimeter / 2;
  return {length > 0 ? area / length : 0, length};
}

inline Strip as_strip(const Subdivision& plane, FaceId face, const Ruler& ruler) {
  const double y = plane.origin(plane.faces[face.value][0]).y;
  const Coord scale = ruler.scale_at(y);
  double perimeter = 0;
  plane.for_each_edge(face,
                      [&](HalfEdgeId h) { perimeter += arc_length(plane.arcs[arc_of(h)], scale); });
  return as_strip(ruler.area(face_area(plane, face), y), perimeter);
}

/// A point on a face's border, for reports.
inline Coord face_place(const Subdivision& plane, FaceId face) {
  const HalfEdgeId h = plane.faces[face.value][0];
  return between(plane.origin(h), point_on(plane.arcs, h, 1), 0.5);
}

/// Whether no disc as wide as `width` fits in a bounded face.
inline bool is_narrow(const Subdivision& plane, FaceId face, const Tolerance& width) {
  const Coord origin = plane.origin(plane.faces[face.value][0]);
  const double area = width.ruler.area(face_area(plane, face), origin.y);
  if (area < std::numbers::pi / 4 * width.length * width.length) return true;
  if (plane.faces[face.value].size() == 1 &&
      as_strip(plane, face, width.ruler).width > thresholds::surely_wide_mean_widths * width.length)
    return false;
  Lines rings;
  for (const HalfEdgeId start : plane.faces[face.value]) {
    for (const HalfEdgeId h : plane.cycle(start)) append_points(rings.items, plane.arcs, h);
    rings.items.push_back(plane.origin(start));
    rings.close_row();
  }
  const Coord scale = width.ruler.scale_at(origin.y);
  for (Coord& p : rings.items) p = scaled(p - origin, scale);
  return !DiscFitter(rings, width.length / 2).fits();
}

}  // namespace geograph::detail
