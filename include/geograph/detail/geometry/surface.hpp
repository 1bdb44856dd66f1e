// Lengths and areas on the ellipsoid, the sphere or the plane. Edges are straight in lon/lat.
//
// Areas come from Green's theorem. An edge sweeps the zone between itself and a base latitude, and
// the signed sweeps of a ring add up to its area. Lengths integrate the local scale along the edge.
//
//         b
//       ╱ :
//     a   :      The sweep of the edge from a to b is the area between the dotted lines.
//     :   :
//   ──┴───┴──  base latitude
//
// Near the base latitude, the scales are replaced by their second-order Taylor series, so most
// points need no trigonometry. Edges that span more latitude take Gauss quadrature.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <span>

#include "geograph/detail/geometry/plane.hpp"
#include "geograph/options.hpp"

namespace geograph::detail {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

/// The measures of one metric. Coordinates are in degrees and results in metres, unless it is
/// planar.
class Surface {
 public:
  struct Quadratic {
    double c0 = 1;
    double c1 = 0;
    double c2 = 0;
    [[nodiscard]] double at(double t) const { return c0 + t * (c1 + t * c2); }
    [[nodiscard]] double integral(double t) const {
      return t * (c0 + t * (c1 * 0.5 + t * c2 * (1.0 / 3)));
    }
  };
  /// The size of a degree, and of a square degree, by the offset in degrees from `y`.
  struct Band {
    double y = 0;
    Quadratic east;
    Quadratic north;
    Quadratic area;
  };
  struct Measures {
    double length = 0;
    /// The integral along x of the zone between the line and the latitude of its first point.
    double sweep = 0;
  };

  explicit Surface(Metric metric)
      : metric_(metric),
        degree_(metric == Metric::sphere ? 111'320.0 : 6'378'137.0 * radians_per_degree),
        e2_(metric == Metric::ellipsoid ? flattening * (2 - flattening) : 0),
        reach_(metric == Metric::planar ? infinity : 0.02) {}

  [[nodiscard]] bool is_planar() const { return metric_ == Metric::planar; }

  /// The length of a unit of x and of y at a latitude.
  [[nodiscard]] Coord scale_at(double y) const {
    if (is_planar()) return {1, 1};
    const double s = std::sin(y * radians_per_degree);
    const double w = 1 / (1 - e2_ * s * s);
    const double normal = degree_ * std::sqrt(w);
    return {normal * std::cos(y * radians_per_degree), normal * (1 - e2_) * w};
  }

  /// The distances from the axis and from the equator's plane, at a latitude.
  [[nodiscard]] Coord meridian_point(double y) const {
    const double s = std::sin(y * radians_per_degree);
    const double normal = degree_ / radians_per_degree / std::sqrt(1 - e2_ * s * s);
    return {normal * std::cos(y * radians_per_degree), normal * (1 - e2_) * s};
  }

  [[nodiscard]] Band band_at(double y) const {
    if (is_planar()) return {y, {}, {}, {}};
    constexpr double k = radians_per_degree;
    const double s = std::sin(y * k);
    const double c = std::cos(y * k);
    const double w = 1 / (1 - e2_ * s * s);
    const double normal = degree_ * std::sqrt(w);
    const double m = normal * (1 - e2_) * w;
    const double m1 = 3 * e2_ * s * c * m * w;
    const double m2 = 3 * e2_ * m * w * (c * c - s * s + 5 * e2_ * s * s * c * c * w);
    const Quadratic east{normal * c, -m * s * k, -(m1 * s + m * c) * k * k / 2};
    const Quadratic north{m, m1 * k, m2 * k * k / 2};
    return {y,
            east,
            north,
            {east.c0 * north.c0, east.c0 * north.c1 + east.c1 * north.c0,
             east.c0 * north.c2 + east.c1 * north.c1 + east.c2 * north.c0}};
  }

  /// The signed area, for each unit of x, between the band's latitude and `y`.
  [[nodiscard]] double zone(const Band& band, double y) const {
    if (reaches(band, y)) return band.area.integral(y - band.y);
    return zone_from_equator(y) - zone_from_equator(band.y);
  }

  [[nodiscard]] double zone_from_equator(double y) const {
    const double s = std::sin(y * radians_per_degree);
    const double e = std::sqrt(e2_);
    const double q = e2_ == 0 ? s : (1 - e2_) / 2 * (s / (1 - e2_ * s * s) + std::atanh(e * s) / e);
    return degree_ * degree_ / radians_per_degree * q;
  }

  [[nodiscard]] bool reaches(const Band& band, double y) const {
    return std::abs(y - band.y) <= reach_;
  }

  /// One edge from latitude `y`, which the band reaches. Its sweep is from the band's latitude.
  [[nodiscard]] Measures edge(const Band& band, double y, Coord step) const {
    return std::abs(step.y) <= reach_ / 2 ? short_edge(band, y, step) : long_edge(band, y, step);
  }

  [[nodiscard]] Measures measure(std::span<const Coord> line) const {
    Measures total;
    Band band = band_at(line[0].y);
    double base = 0;  // The zone from the first point's latitude to the band's.
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Coord step = line[i] - line[i - 1];
      if (!reaches(band, line[i].y)) [[unlikely]] {
        base += zone(band, line[i - 1].y);
        band = band_at(line[i - 1].y);
      }
      const Measures part = edge(band, line[i - 1].y, step);
      total.length += part.length;
      total.sweep += part.sweep + base * step.x;
    }
    return total;
  }

  /// Whether a line within the box needs only the band of its first point, and has no long edge.
  [[nodiscard]] bool fits_one_band(const Rect& box) const { return extent(box).y <= reach_ / 2; }

  /// The same as `measure` for such a line, to the bit. It has no branch, so that it is vectorised.
  [[nodiscard]] static Measures measure_in(const Band& band, std::span<const Coord> line) {
    Measures total;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Measures part = short_edge(band, line[i - 1].y, line[i] - line[i - 1]);
      total.length += part.length;
      total.sweep += part.sweep;
    }
    return total;
  }

 private:
  static constexpr double flattening = 1 / 298.257223563;

  static Measures short_edge(const Band& band, double y, Coord step) {
    const double t = (y - band.y) + step.y / 2;
    const double curvature = (band.area.c1 + 2 * band.area.c2 * t) * step.y * step.y * (1.0 / 24);
    return {norm(scaled(step, {band.east.at(t), band.north.at(t)})),
            (band.area.integral(t) + curvature) * step.x};
  }

  /// Three-point Gauss quadrature on pieces of at most a degree of latitude.
  [[nodiscard]] Measures long_edge(const Band& band, double y, Coord step) const {
    constexpr std::array<std::array<double, 2>, 3> nodes{
        {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};
    const double pieces = std::ceil(std::abs(step.y));
    Measures total;
    for (int piece = 0; piece < pieces; ++piece) {
      for (const auto& [at, weight] : nodes) {
        const double latitude = y + step.y * (piece + at) / pieces;
        total.length += weight / pieces * norm(scaled(step, scale_at(latitude)));
        total.sweep += weight / pieces * zone(band, latitude) * step.x;
      }
    }
    if (metric_ == Metric::sphere) total.length = norm(scaled(step, scale_at(y + step.y / 2)));
    return total;
  }

  Metric metric_;
  /// A degree of the equator.
  double degree_;
  /// The eccentricity, squared.
  double e2_;
  /// How far from its latitude a band is good to one part in 10^11.
  double reach_;
};

/// Turns small offsets in some coordinates into distances, for tolerances and reports.
struct Ruler {
  Surface surface{Metric::planar};
  Coord stretch{1, 1};

  /// Never quite 0, so that it can be divided by at a pole.
  [[nodiscard]] Coord scale_at(double y) const {
    const Coord scale = scaled(surface.scale_at(y), stretch);
    return {std::max(scale.x, scale.y * 1e-6), scale.y};
  }
  [[nodiscard]] double distance(Coord a, Coord b) const {
    return norm(scaled(b - a, scale_at(a.y)));
  }
  [[nodiscard]] double area(double plane_area, double y) const {
    const Coord scale = scale_at(y);
    return plane_area * scale.x * scale.y;
  }
};

/// A distance, and the ruler that it is measured by.
struct Tolerance {
  double length = 0;
  Ruler ruler{};

  /// Offsets in x and y that span the distance anywhere in `box`.
  [[nodiscard]] Coord margin(const Rect& box) const {
    // The scale is read at the two ends of the box only. Between them, that of y varies by 1%.
    constexpr double headroom = 1.02;
    const Coord a = ruler.scale_at(box.min.y);
    const Coord b = ruler.scale_at(box.max.y);
    return {headroom * length / std::min(a.x, b.x), headroom * length / std::min(a.y, b.y)};
  }
};

}  // namespace geograph::detail
