// The convex shapes around a set of points, which the compactness scores compare a district with.
//
//   convex_hull        Andrew's monotone chain, with exact predicates, in O(n log n)
//   HullFilter         a few rounds of Quickhull, which discard most points before that sort
//   ConvexInterior     rules out a whole disc of points at once
//   least_box_area     rotating calipers on a hull, in O(n)
//   enclosing_circle   Welzl's randomised method, in expected O(n)
//
// All of them work in the plane, so lon/lat points must be projected first.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numbers>
#include <tuple>
#include <vector>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/predicates.hpp"

namespace geograph::detail {

/// Andrew's monotone chain. The ring is closed and counter-clockwise, with no collinear points.
inline Ring convex_hull(std::vector<Coord> points) {
  std::sort(points.begin(), points.end(), [](Coord a, Coord b) { return lower(a, b); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  Ring hull;
  const auto add_side = [&](auto first, const auto& last) {
    const std::size_t base = hull.size();
    for (; first != last; ++first) {
      while (hull.size() >= base + 2 &&
             orientation(hull[hull.size() - 2], hull.back(), *first) <= 0)
        hull.pop_back();
      hull.push_back(*first);
    }
  };
  if (points.empty()) return hull;
  add_side(points.begin(), points.end());
  hull.pop_back();
  add_side(points.rbegin(), points.rend());
  return hull;
}

/// A point that is inside a hull by this share of its size is so in spite of any rounding.
inline constexpr double hull_rounding = 1e-12;

/// Drops points that are more than `slack` inside the hull of the rest, by a few rounds of
/// Quickhull.
class HullFilter {
 public:
  void operator()(Buffer<Coord>& points, double slack) {
    if (points.size() <= 4) return;
    slack_ = slack;
    // Any two points would do, and two that are far apart rule out the most.
    Coord low = points[0];
    Coord high = points[0];
    for (const Coord p : points) {
      if (p.x < low.x) low = p;
      if (p.x > high.x) high = p;
    }
    if (low == high) return;
    work_.swap(points);
    points.assign({low, high});
    const std::size_t count = work_.size();
    keep_beyond(low, high, 0, count, most_rounds, points);
    keep_beyond(high, low, 0, count, most_rounds, points);
  }

 private:
  /// They bound the work where most points are on the hull.
  static constexpr int most_rounds = 6;

  /// Of the points from `first` up to `last`, those that are not well to the left of the chord.
  void keep_beyond(Coord a, Coord b, std::size_t first, std::size_t last, int rounds,
                   Buffer<Coord>& kept) {
    const std::size_t start = work_.size();
    work_.resize(start + (last - first));
    const double margin = slack_ * norm(b - a);
    const auto beyond = [&](Coord p) { return cross(p - a, b - a); };
    // This loop takes most of a hull's time, so it has no branch.
    Coord* end = work_.data() + start;
    double farthest = margin;
    for (const Coord p : std::span(work_).subspan(first, last - first)) {
      *end = p;
      end += beyond(p) >= -margin ? 1 : 0;
      farthest = std::max(farthest, beyond(p));
    }
    work_.resize(static_cast<std::size_t>(end - work_.data()));
    const auto left = std::span(work_).subspan(start);
    const auto pivot = std::ranges::find_if(left, [&](Coord p) { return beyond(p) >= farthest; });
    if (farthest == margin || rounds == 0 || pivot == left.end() || left.size() <= few) {
      std::ranges::copy_if(left, std::back_inserter(kept),
                           [&](Coord p) { return p != a && p != b; });
    } else {
      const Coord middle = kept.emplace_back(*pivot);
      keep_beyond(a, middle, start, start + left.size(), rounds - 1, kept);
      keep_beyond(middle, b, start, start + left.size(), rounds - 1, kept);
    }
    work_.resize(start);
  }

  /// Another round would cost more than sorting these does. Two of them are the chord's own ends.
  static constexpr std::size_t few = 5;

  Buffer<Coord> work_;
  double slack_ = 0;
};

struct HullScratch {
  Buffer<Coord> points;
  HullFilter filter;

  /// The exact hull of the points, some of which it drops.
  Ring hull() {
    filter(points, hull_rounding * norm(extent(box_of(points))));
    return convex_hull({points.begin(), points.end()});
  }
  void clear() { points.clear(); }
};

/// Tells whether a disc is surely inside the hull of some points. It takes the polygon of their
/// extremes in 16 directions for that hull, after Akl and Toussaint.
class ConvexInterior {
 public:
  /// There is at least one point.
  explicit ConvexInterior(std::span<const Coord> points)
      : slack_(hull_rounding * norm(extent(box_of(points)))) {
    constexpr std::array<Coord, 8> ways{
        {{1, 0}, {5, 2}, {1, 1}, {2, 5}, {0, 1}, {-2, 5}, {-1, 1}, {-5, 2}}};
    std::array<Coord, 2 * ways.size()> extremes;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      double least = infinity;
      double most = -infinity;
      for (const Coord p : points) {
        const double height = dot(p, ways[i]);
        if (height > most) std::tie(most, extremes[i]) = std::pair(height, p);
        if (height < least) std::tie(least, extremes[i + ways.size()]) = std::pair(height, p);
      }
    }
    for (Coord from = extremes.back(); const Coord to : extremes) {
      if (norm(to - from) > 0) sides_.emplace_back(from, (to - from) * (1 / norm(to - from)));
      from = to;
    }
    // Nothing is inside a side that has no direction.
    if (sides_.size() < 3) sides_.emplace_back();
  }

  /// A bit for each side that a disc may reach beyond. With none, it is inside.
  [[nodiscard]] std::uint32_t sides_reached(Coord centre, double radius) const {
    std::uint32_t reached = 0;
    for (std::size_t side = 0; side < sides_.size(); ++side)
      reached |= (depth(centre, side) > radius + slack_ ? 0U : 1U) << side;
    return reached;
  }

  /// For a point of a disc that reaches only those sides.
  [[nodiscard]] bool may_be_outside(Coord p, std::uint32_t sides) const {
    double least = infinity;
    for (; sides != 0; sides &= sides - 1)
      least = std::min(least, depth(p, static_cast<std::size_t>(std::countr_zero(sides))));
    return least <= slack_;
  }

 private:
  [[nodiscard]] double depth(Coord p, std::size_t side) const {
    return cross(sides_[side].second, p - sides_[side].first);
  }

  double slack_;
  /// Each has a point, and a unit vector along it.
  std::vector<std::pair<Coord, Coord>> sides_;
};

/// The area of the rectangle around a hull with the least `measure(length, width)`, by rotating
/// calipers.
template <class Measure>
double least_box_area(const Ring& hull, Measure measure) {
  const std::size_t size = hull.size() - 1;
  std::pair<double, double> least{infinity, 0};
  std::array<std::size_t, 3> reach{};
  for (std::size_t i = 0; hull.size() > 3 && i < size; ++i) {
    const Coord along = (hull[i + 1] - hull[i]) * (1 / norm(hull[i + 1] - hull[i]));
    const std::array ways{along, Coord{-along.y, along.x}, along * -1};
    std::array<double, 3> extents{};
    for (std::size_t side = 0; side < 3; ++side) {
      const auto height = [&](std::size_t at) {
        return dot(hull[at % size] - hull[i], ways[side]);
      };
      std::size_t& at = reach[side];
      for (at = std::max(at, side == 0 ? i + 1 : reach[side - 1]);
           at < i + size && height(at + 1) >= height(at);)
        ++at;
      extents[side] = height(at);
    }
    const double length = extents[0] + extents[2];
    least = std::min(least, {measure(length, extents[1]), length * extents[1]});
  }
  return least.second;
}

struct Circle {
  Coord centre;
  double radius2 = 0;

  [[nodiscard]] bool contains(Coord p) const {
    return dot(p - centre, p - centre) <= radius2 * (1 + 1e-12);
  }

  static Circle through(Coord a, Coord b) { return {between(a, b, 0.5), dot(b - a, b - a) / 4}; }
  static Circle through(Coord a, Coord b, Coord c) {
    const Coord u = b - a;
    const Coord v = c - a;
    const Coord offset =
        Coord{v.y * dot(u, u) - u.y * dot(v, v), u.x * dot(v, v) - v.x * dot(u, u)} *
        (0.5 / cross(u, v));
    return std::isfinite(dot(offset, offset)) ? Circle{a + offset, dot(offset, offset)}
                                              : through(a, c);
  }
};

/// Welzl's method, in expected linear time. The shuffle is written out, as std::shuffle differs
/// between standard libraries.
inline Circle enclosing_circle(std::vector<Coord> points) {
  std::uint64_t state = 1;
  for (std::size_t i = points.size(); i > 1; --i) {
    state = state * 6364136223846793005 + 1442695040888963407;
    std::swap(points[i - 1], points[(state >> 32) % i]);
  }
  Circle circle;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i > 0 && circle.contains(points[i])) continue;
    circle = {points[i], 0};
    for (std::size_t j = 0; j < i; ++j) {
      if (circle.contains(points[j])) continue;
      circle = Circle::through(points[i], points[j]);
      for (std::size_t k = 0; k < j; ++k) {
        if (!circle.contains(points[k])) circle = Circle::through(points[i], points[j], points[k]);
      }
    }
  }
  return circle;
}

}  // namespace geograph::detail
