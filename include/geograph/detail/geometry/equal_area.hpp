// The Lambert azimuthal equal-area projection, in which shapes are scored and drawn.
//
// A point is first lifted to the authalic sphere, which has the ellipsoid's areas, and then
// projected about a centre. Only the first step takes trigonometry, and it does not depend on the
// centre, so a lifted point can be kept and projected again for each district.
//
// Points are in lon/lat degrees, and should not be near the antipode of the centre.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "geograph/detail/geometry/surface.hpp"

namespace geograph::detail {

/// The bounds of lon/lat points, the short way around: past 180 if they straddle it.
class UnwrappedBounds {
 public:
  void add(Coord p) {
    expand(plain_, p);
    expand(eastward_, Coord{p.x < 0 ? p.x + 360 : p.x, p.y});
  }
  [[nodiscard]] bool wraps() const {
    return extent(plain_).x > 180 && extent(eastward_).x < extent(plain_).x;
  }
  [[nodiscard]] Rect get(Metric metric) const {
    return metric != Metric::planar && wraps() ? eastward_ : plain_;
  }

 private:
  Rect plain_ = empty_box;
  Rect eastward_ = empty_box;
};

/// A point as the plane needs it, whatever its centre: a unit vector on the authalic sphere, or
/// under `Metric::planar` the point itself.
struct Lifted {
  Coord xy;
  double z;
};

/// The oblique form on the authalic sphere, scaled to be true in every direction at its centre.
/// Under `Metric::planar` it only moves the centre to the origin.
class EqualAreaPlane {
 public:
  EqualAreaPlane(Metric metric, Coord centre) : surface_(metric), centre_(centre) {
    if (surface_.is_planar()) return;
    pole_zone_ = surface_.zone_from_equator(90);
    meridian_ = {std::cos(centre.x * radians_per_degree), std::sin(centre.x * radians_per_degree)};
    sin0_ = authalic_sine(centre.y);
    cos0_ = std::sqrt(1 - sin0_ * sin0_);
    const double radius = std::sqrt(pole_zone_ / radians_per_degree);
    const double stretch =
        cos0_ < 1e-6 ? 1 : surface_.scale_at(centre.y).x / radians_per_degree / (radius * cos0_);
    scale_ = {radius * stretch, radius / stretch};
  }

  [[nodiscard]] Lifted lift(Coord p) const {
    if (surface_.is_planar()) return {p, 0};
    const double sine = authalic_sine(p.y);
    return {Coord{std::cos(p.x * radians_per_degree), std::sin(p.x * radians_per_degree)} *
                std::sqrt(1 - sine * sine),
            sine};
  }

  Coord operator()(Coord p) const { return (*this)(lift(p)); }
  Coord operator()(const Lifted& p) const {
    if (surface_.is_planar()) return p.xy - centre_;
    const double ahead = dot(meridian_, p.xy);
    const double k = std::sqrt(2 / std::max(1 + sin0_ * p.z + cos0_ * ahead, 1e-15));
    return scaled(Coord{cross(meridian_, p.xy), cos0_ * p.z - sin0_ * ahead} * k, scale_);
  }

  /// How far from a point's `image` that of another can be, if the two are within `chord` of each
  /// other when lifted. It may be infinite.
  [[nodiscard]] double reach(Coord image, double chord) const {
    // Within 60° of the centre, and 6° more for the chord, the scale is below 1 / cos 33° = 1.193.
    constexpr double most_scale = 1.2;
    constexpr double longest_chord = 0.1;
    // The lifted points are rounded too.
    constexpr double rounding = 1e-14;
    if (surface_.is_planar()) return most_scale * chord;
    const auto [least, most] = std::minmax(scale_.x, scale_.y);
    const bool is_near = chord <= longest_chord && dot(image, image) <= least * least;
    return is_near ? most_scale * most * (chord + rounding) : infinity;
  }

  /// Edges are curves in this plane, so those longer than this need extra points.
  [[nodiscard]] double longest_edge() const { return surface_.is_planar() ? infinity : 0.01; }

  /// Emits a line's image.
  template <class Emit>
  void project(std::span<const Coord> line, Emit emit) const {
    for_each_dense_point(line, longest_edge(), [&](Coord p) { emit((*this)(p)); });
  }

 private:
  [[nodiscard]] double authalic_sine(double y) const {
    return std::clamp(surface_.zone_from_equator(y) / pole_zone_, -1.0, 1.0);
  }

  Surface surface_;
  Coord centre_;
  Coord meridian_{1, 0};
  double pole_zone_ = 1;
  double sin0_ = 0;
  double cos0_ = 1;
  Coord scale_{1, 1};
};

}  // namespace geograph::detail
