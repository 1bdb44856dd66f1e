// True areas of regions whose edges are straight in a projected plane.
//
// The true area is the integral of the projection's area scale over the region. Within one unit's
// box that scale is replaced by a polynomial, which interpolates it at 5 by 5 Gauss-Legendre nodes.
// An edge sweeps the integral of that polynomial between itself and the middle of the box, and
// quadrature at the same nodes gives that exactly. So the sweeps of two parts of an edge add up to
// that of the whole, and a piece without area comes out as 0.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>

#include "geograph/detail/geometry/surface.hpp"

namespace geograph::detail {

/// Takes points to lon/lat in place. One that has no image becomes infinite.
using ToLonLat = std::function<void(std::span<Coord>)>;

class ProjectedSweep {
 public:
  /// Nothing if the scale is as good as constant in the box, or cannot be had all over it.
  static std::optional<ProjectedSweep> fit(const Rect& box, const ToLonLat& to_lon_lat) {
    ProjectedSweep sweep(box);
    const auto scale_at = [&](std::size_t i, std::size_t j) {
      return area_scale(sweep.middle_ + scaled({nodes[i], nodes[j]}, sweep.half_),
                        sweep.half_ * difference_step, to_lon_lat);
    };
    const double usual = scale_at(0, 0);
    const auto is_usual = [&](double scale) {
      return std::abs(scale - usual) <= even_scale * usual;
    };
    // The corners alone would agree where the box is centred on the projection's axis.
    if (is_usual(scale_at(order - 1, 0)) && is_usual(scale_at(0, order - 1)) &&
        is_usual(scale_at(order / 2, order / 2)))
      return std::nullopt;
    for (std::size_t i = 0; i < order; ++i) {
      for (std::size_t j = 0; j < order; ++j) {
        sweep.terms_[i][j] = scale_at(i, j) / usual;
        if (!(sweep.terms_[i][j] > 0 && std::isfinite(sweep.terms_[i][j]))) return std::nullopt;
      }
    }
    sweep.interpolate();
    return sweep;
  }

  /// In units that differ from box to box. Both ends must be in the box.
  double operator()(Coord from, Coord to) const {
    const Coord a = local(from);
    const Coord b = local(to);
    double mean = 0;
    for (std::size_t k = 0; k < order; ++k)
      mean += weights[k] / 2 * zone(between(a, b, (1 + nodes[k]) / 2));
    return mean * (b.x - a.x);
  }

 private:
  static constexpr std::size_t order = 5;
  using Row = std::array<double, order>;
  static constexpr Row nodes{-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831,
                             0.906179845938664};
  static constexpr Row weights{0.23692688505618908, 0.47862867049936647, 0.5688888888888889,
                               0.47862867049936647, 0.23692688505618908};
  /// A scale that varies by less than this share moves no unit's share by over a millionth or two.
  static constexpr double even_scale = 1e-5;
  /// The scale is a central difference over this share of the box.
  static constexpr double difference_step = 0.01;

  explicit ProjectedSweep(const Rect& box) : middle_(center(box)), half_(extent(box) * 0.5) {}

  static double area_scale(Coord at, Coord step, const ToLonLat& to_lon_lat) {
    std::array around{at - Coord{step.x, 0}, at + Coord{step.x, 0}, at - Coord{0, step.y},
                      at + Coord{0, step.y}};
    to_lon_lat(around);
    const auto span = [](Coord a, Coord b) {
      return Coord{std::remainder(b.x - a.x, 360), b.y - a.y};
    };
    const double degrees = cross(span(around[0], around[1]), span(around[2], around[3]));
    return Ruler{Surface(Metric::ellipsoid)}.area(std::abs(degrees),
                                                  (around[0].y + around[1].y) / 2);
  }

  /// Turns values at the nodes into the coefficients of the powers, by Newton's divided
  /// differences.
  static void to_powers(Row& row) {
    for (std::size_t k = 1; k < order; ++k) {
      for (std::size_t i = order - 1; i >= k; --i)
        row[i] = (row[i] - row[i - 1]) / (nodes[i] - nodes[i - k]);
    }
    for (std::size_t k = order - 1; k-- > 0;) {
      for (std::size_t i = k; i + 1 < order; ++i) row[i] -= nodes[k] * row[i + 1];
    }
  }

  /// Interpolates along y and then along x, and integrates along y.
  void interpolate() {
    for (Row& row : terms_) to_powers(row);
    for (std::size_t j = 0; j < order; ++j) {
      Row column{};
      for (std::size_t i = 0; i < order; ++i) column[i] = terms_[i][j];
      to_powers(column);
      for (std::size_t i = 0; i < order; ++i) terms_[i][j] = column[i] / static_cast<double>(j + 1);
    }
  }

  [[nodiscard]] Coord local(Coord p) const {
    return scaled(p - middle_, {1 / half_.x, 1 / half_.y});
  }

  /// The integral of the scale from the middle of the box up to a point.
  [[nodiscard]] double zone(Coord p) const {
    double sum = 0;
    for (std::size_t i = order; i-- > 0;) {
      double of_power = 0;
      for (std::size_t j = order; j-- > 0;) of_power = (of_power + terms_[i][j]) * p.y;
      sum = sum * p.x + of_power;
    }
    return sum;
  }

  Coord middle_;
  Coord half_;
  /// In the end, the coefficient of x to the i times y to the j + 1, from -1 to 1 across the box.
  std::array<Row, order> terms_{};
};

}  // namespace geograph::detail
