// Decides whether a disc of a given radius fits in a polygon, which may have holes.
//
// A disc that fits can be slid until it touches the border. So its centre is sought only along the
// inward offset of the border: a parallel to each edge, and an arc around each reflex vertex. What
// is nearby blocks intervals of each, and the disc fits if any part is left.
//
//   ──────────────┐
//                 └──────────
//     o o o o o x x x x x x       o: there is room for the centre, one radius from the lower edge
//   ─────────────────────────     x: the upper edge blocks it
//
// Rings must be closed, must not cross, and must have the polygon on their left.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "geograph/detail/geometry/segment_index.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// The rings are in a plane, in the units of `radius`, and must outlive this object.
class DiscFitter {
 public:
  DiscFitter(const Lines& rings, double radius) : rings_(rings), index_(rings), radius_(radius) {}

  bool fits() {
    for (Index r = 0; r < rings_.size(); ++r) {
      const auto ring = rings_[r];
      Coord previous = inward(ring[ring.size() - 2], ring[0]);
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const Coord normal = inward(ring[i - 1], ring[i]);
        if (has_room(ring[i - 1] + normal, ring[i] + normal) ||
            fits_around(ring[i - 1], previous, normal))
          return true;
        previous = normal;
      }
    }
    return false;
  }

 private:
  using Interval = std::pair<double, double>;

  /// A shade over the radius, so that the edge itself does not block its offset.
  [[nodiscard]] Coord inward(Coord a, Coord b) const {
    return Coord{a.y - b.y, b.x - a.x} *
           (radius_ * (1 + thresholds::disc_clearance) / std::max(norm(b - a), 1e-150));
  }

  /// Tries the arc from the offset `from` clockwise to `to`. Only vertices need to block it: if an
  /// edge bounds the room for the centre, then that edge's own parallel finds the room.
  bool fits_around(Coord corner, Coord from, Coord to) {
    const auto angle_of = [&](Coord p) { return std::atan2(-cross(from, p), dot(from, p)); };
    const double turn = angle_of(to);
    if (!(turn > 0)) return false;
    blocked_.clear();
    const double offset = norm(from);
    const double reach = offset + radius_;
    index_.for_each_in(padded(box_of(corner + from, corner + to), {reach, reach}), [&](Segment s) {
      const Coord other = index_.from(s) - corner;
      const double cosine =
          (dot(other, other) + (offset - radius_) * reach) / (2 * offset * norm(other));
      if (!(cosine < 1)) return;
      double middle = angle_of(other);
      if (middle < -std::numbers::pi / 2) middle += 2 * std::numbers::pi;
      blocked_.emplace_back((middle - std::acos(cosine)) / turn,
                            (middle + std::acos(cosine)) / turn);
    });
    return is_any_left([&](double share) {
      return has_room(corner + from * std::cos(share * turn) +
                      Coord{from.y, -from.x} * std::sin(share * turn));
    });
  }

  /// Whether a point is inside, and a radius away from every edge.
  [[nodiscard]] bool has_room(Coord centre) const {
    Rect box = padded({centre, centre}, {radius_, radius_});
    index_.for_each_in(box, [&](Segment s) {
      if (distance_to_segment(centre, index_.from(s), index_.to(s)) < radius_) box = empty_box;
    });
    return !box.empty() && is_inside(centre);
  }

  /// The same for some point from `a` to `b`.
  bool has_room(Coord a, Coord b) {
    if (a == b) return has_room(a);
    blocked_.clear();
    index_.for_each_in(padded(box_of(a, b), {radius_, radius_}), [&](Segment s) {
      const Interval near = near_segment(a, b - a, index_.from(s), index_.to(s));
      if (near.first < near.second) blocked_.push_back(near);
    });
    return is_any_left([&](double share) { return is_inside(between(a, b, share)); });
  }

  /// Whether the blocked intervals leave a part of [0, 1] whose middle passes the test.
  template <class Test>
  bool is_any_left(Test test) {
    std::ranges::sort(blocked_);
    blocked_.emplace_back(1, 1);
    double reached = 0;
    for (const auto& [from, to] : blocked_) {
      if (std::min(from, 1.0) > reached && test((reached + std::min(from, 1.0)) / 2)) return true;
      reached = std::max(reached, to);
    }
    return false;
  }

  /// Where the space is next to no width, the offset is clear of both sides by being beyond them.
  [[nodiscard]] bool is_inside(Coord p) const {
    const auto hit = index_.first_to_left(p);
    return hit && index_.from(*hit).y > index_.to(*hit).y;
  }

  /// The `t` for which `start + t * step` is within the radius of a segment: the span of its
  /// meetings with two discs and the slab between them.
  [[nodiscard]] Interval near_segment(Coord start, Coord step, Coord c, Coord d) const {
    const double length = std::max(norm(d - c), 1e-150);
    const Coord axis = (d - c) * (1 / length);
    const Interval lengthwise = solve(dot(axis, start - c), dot(axis, step), 0, length);
    const Interval sideways = solve(cross(axis, start - c), cross(axis, step), -radius_, radius_);
    Interval all{std::max(lengthwise.first, sideways.first),
                 std::min(lengthwise.second, sideways.second)};
    if (all.first >= all.second) all = {infinity, -infinity};
    for (const Coord end : {c, d}) {
      const double off = cross(step, end - start) / norm(step);
      if (std::abs(off) >= radius_) continue;
      const double middle = dot(end - start, step) / dot(step, step);
      const double half = std::sqrt(radius_ * radius_ - off * off) / norm(step);
      all = {std::min(all.first, middle - half), std::max(all.second, middle + half)};
    }
    return all;
  }

  /// The `t` for which `value + t * slope` is between `low` and `high`.
  static Interval solve(double value, double slope, double low, double high) {
    if (slope == 0)
      return low < value && value < high ? Interval{-infinity, infinity} : Interval{0, 0};
    return std::minmax((low - value) / slope, (high - value) / slope);
  }

  const Lines& rings_;
  SegmentIndex index_;
  double radius_;
  std::vector<Interval> blocked_;
};

}  // namespace geograph::detail
