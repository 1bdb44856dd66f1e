// The exact arithmetic behind predicates.hpp, in two stages.
//
// Nearby points mostly have differences that are exact in doubles. Kahan's determinant, which uses
// fused multiply-adds, then has the right sign. Otherwise the coordinates are scaled to
// Boost.Multiprecision integers. A crossing point is a quotient of such integers, rounded once, so
// it does not depend on the order or the direction of the two segments.
#pragma once

#include "geograph/detail/geometry/predicates.hpp"

#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <climits>
#include <optional>

#include "geograph/detail/base/strict_math.hpp"

namespace geograph::detail {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// Above the exponent of any double.
constexpr int no_exponent = INT_MAX / 4;

/// The power of two that a double is a whole multiple of.
int exponent_of(double value) { return value != 0 ? std::ilogb(value) - 52 : no_exponent; }

/// A double over a power of two that is no more than its own.
Integer to_integer(double value, int exponent) {
  if (value == 0) return 0;
  const int own = exponent_of(value);
  const Integer size = Integer(static_cast<std::int64_t>(std::ldexp(std::abs(value), -own)))
                       << (own - exponent);
  return value < 0 ? -size : size;
}

/// Doubles as integers times one common power of two.
template <std::size_t N>
struct Scaled {
  std::array<Integer, N> values;
  int exponent = no_exponent;

  explicit Scaled(const std::array<double, N>& given) {
    for (const double value : given) exponent = std::min(exponent, exponent_of(value));
    for (std::size_t i = 0; i < N; ++i) values[i] = to_integer(given[i], exponent);
  }
};

/// `a - b`, if that is exact and small products of it neither overflow nor underflow.
std::optional<double> exact_difference(double a, double b) {
  const double difference = a - b;
  const double b_part = a - difference;
  const bool exact = (a - (difference + b_part)) + (b_part - b) == 0;
  const bool in_range =
      difference == 0 || (std::abs(difference) > 1e-100 && std::abs(difference) < 1e101);
  return exact && in_range ? std::optional(difference) : std::nullopt;
}

std::optional<Coord> exact_difference(Coord a, Coord b) {
  const auto x = exact_difference(a.x, b.x);
  const auto y = exact_difference(a.y, b.y);
  return x && y ? std::optional(Coord{*x, *y}) : std::nullopt;
}

/// Kahan's determinant: within two rounding errors of the true value, so its sign is right.
double accurate_cross(Coord a, Coord b) {
  const double product = a.y * b.x;
  return std::fma(a.x, b.y, -product) + std::fma(-a.y, b.x, product);
}

/// The double nearest to `numerator / denominator * 2^exponent`.
double round_quotient(const Integer& numerator, const Integer& denominator, int exponent) {
  if (numerator == 0) return 0;
  Integer top = abs(numerator);
  Integer bottom = abs(denominator);
  const int shift = 61 + static_cast<int>(msb(bottom)) - static_cast<int>(msb(top));
  (shift > 0 ? top : bottom) <<= std::abs(shift);
  // The lowest bit records any remainder, so that the conversion rounds as the true value would.
  const auto bits = (top / bottom).convert_to<std::uint64_t>() | (top % bottom != 0 ? 1U : 0U);
  return std::ldexp(static_cast<double>(bits), exponent - shift) * numerator.sign() *
         denominator.sign();
}

/// Succeeds when the error bound leaves no doubt about the rounding.
std::optional<Coord> quick_crossing_point(Coord a, Coord b, Coord c, Coord d) {
  const auto ab = exact_difference(b, a);
  const auto ac = exact_difference(c, a);
  const auto cd = exact_difference(d, c);
  if (!ab || !ac || !cd) return std::nullopt;
  const double share = accurate_cross(*ac, *cd) / accurate_cross(*ab, *cd);
  const Coord low = a + *ab * (share * (1 - 0x1p-49));
  const Coord high = a + *ab * (share * (1 + 0x1p-49));
  return low == high && share > 1e-100 ? std::optional(low) : std::nullopt;
}

double exact_area(std::span<const Coord> ring) {
  int exponent = no_exponent;
  for (const Coord p : ring) exponent = std::min({exponent, exponent_of(p.x), exponent_of(p.y)});
  Integer twice = 0;
  Coord from = ring.back();
  for (const Coord to : ring) {
    twice += to_integer(from.x, exponent) * to_integer(to.y, exponent) -
             to_integer(from.y, exponent) * to_integer(to.x, exponent);
    from = to;
  }
  return round_quotient(twice, 2, 2 * exponent);
}

}  // namespace

double accurate_area(std::span<const Coord> ring) {
  if (ring.size() < 3) return 0;
  double twice = 0;
  double terms = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Coord radius = ring[i - 1] - ring[0];
    const Coord edge = ring[i] - ring[i - 1];
    twice += cross(radius, edge);
    terms += std::abs(radius.x * edge.y) + std::abs(radius.y * edge.x);
  }
  // Each term is rounded four times, and once more by each addition after it.
  const double error = 0x1p-52 * static_cast<double>(ring.size() + 4) * terms + 0x1p-1000;
  return error <= 1e-9 * std::abs(twice) ? twice / 2 : exact_area(ring);
}

int exact_orientation(Coord a, Coord b, Coord c) {
  if (a == b || a == c || b == c || (a.x == b.x && a.x == c.x) || (a.y == b.y && a.y == c.y))
    return 0;
  const auto ab = exact_difference(b, a);
  const auto ac = exact_difference(c, a);
  if (ab && ac) {
    const double determinant = accurate_cross(*ab, *ac);
    return int{determinant > 0} - int{determinant < 0};
  }
  const auto [ax, ay, bx, by, cx, cy] = Scaled<6>({a.x, a.y, b.x, b.y, c.x, c.y}).values;
  return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)).sign();
}

Coord crossing_point(Coord a, Coord b, Coord c, Coord d) {
  if (const auto quick = quick_crossing_point(a, b, c, d)) return *quick;
  const Scaled<8> all({a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y});
  const auto& [ax, ay, bx, by, cx, cy, dx, dy] = all.values;
  const Integer part = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx);
  const Integer whole = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  return {round_quotient(ax * whole + (bx - ax) * part, whole, all.exponent),
          round_quotient(ay * whole + (by - ay) * part, whole, all.exponent)};
}

}  // namespace geograph::detail
