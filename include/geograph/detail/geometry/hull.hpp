// The convex shapes around a set of points, which the compactness scores compare a district with.
//
//   convex_hull        Andrew's monotone chain, with exact predicates, in O(n log n)
//   HullFilter         a few rounds of Quickhull, which discard most points before that sort
//   least_box_area     rotating calipers on a hull, in O(n)
//   enclosing_circle   Welzl's randomised method, in expected O(n)
//
// All of them work in the plane, so lon/lat points must be projected first.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numbers>
#include <tuple>
#include <vector>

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

/// Drops points that are more than `slack` inside the hull of the rest, by a few rounds of
/// Quickhull.
class HullFilter {
 public:
  void operator()(std::vector<Coord>& points, double slack) {
    if (points.size() <= 4) return;
    slack_ = slack;
    const auto [low, high] = std::ranges::minmax(points, lower);
    work_.swap(points);
    points.assign({low, high});
    const std::size_t count = work_.size();
    keep_beyond(low, high, 0, count, 6, points);
    keep_beyond(high, low, 0, count, 6, points);
  }

 private:
  /// Of the points from `first` up to `last`, those that are not well to the left of the chord.
  void keep_beyond(Coord a, Coord b, std::size_t first, std::size_t last, int rounds,
                   std::vector<Coord>& kept) {
    const std::size_t start = work_.size();
    work_.resize(start + (last - first));
    const double margin = slack_ * norm(b - a);
    std::size_t end = start;
    Coord pivot = a;
    double farthest = margin;
    for (std::size_t i = first; i < last; ++i) {
      const Coord p = work_[i];
      const double beyond = cross(p - a, b - a);
      work_[end] = p;
      end += beyond >= -margin && p != a && p != b ? 1U : 0U;
      if (beyond > farthest) std::tie(farthest, pivot) = std::pair(beyond, p);
    }
    work_.resize(end);
    if (pivot == a || rounds == 0 || end - start == 1) {
      kept.insert(kept.end(), work_.begin() + static_cast<std::ptrdiff_t>(start), work_.end());
    } else {
      kept.push_back(pivot);
      keep_beyond(a, pivot, start, end, rounds - 1, kept);
      keep_beyond(pivot, b, start, end, rounds - 1, kept);
    }
    work_.resize(start);
  }

  std::vector<Coord> work_;
  double slack_ = 0;
};

struct HullScratch {
  std::vector<Coord> points;
  HullFilter filter;
  void clear() { points.clear(); }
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
