// Finds which ring lies in which, among the rings of one polygon of the input.
//
// These rings may cross, repeat each other, and come in any order and winding, so the exact method
// of geometry/nest_holes.hpp does not apply. `nest_by_pairs` gives each ring the smallest larger
// one that contains enough of its area, which it estimates along scan lines. That is quadratic, so
// `RayNester` takes over for many rings. It ignores shares of area, and shoots a ray from a point
// of each ring that touches no earlier one. The two can disagree on rings that cross.
#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "geograph/detail/geometry/segment_index.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

struct NestedRing {
  std::span<const Coord> points;
  Rect box;
  double area;
  /// The input gives it as a hole.
  bool called_hole = false;
};

template <class Visit>
void for_each_side(const NestedRing& ring, Visit visit) {
  for (std::size_t i = 0; i < ring.points.size(); ++i)
    visit(ring.points[i == 0 ? ring.points.size() - 1 : i - 1], ring.points[i]);
}

/// For a ring too thin to measure: 1 if its lowest point that is not on the host is inside.
inline double sliver_inside(const NestedRing& ring, const NestedRing& host) {
  std::vector<Coord> points(ring.points.begin(), ring.points.end());
  std::ranges::sort(points, lower);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  for (const Coord p : points | std::views::take(thresholds::nesting_sample_points)) {
    CrossingCounter counter(p);
    for_each_side(host, [&](Coord a, Coord b) { counter.add(a, b); });
    if (counter.location() != Location::border)
      return counter.location() == Location::inside ? 1 : 0;
  }
  return 0;
}

/// The share of a ring's area that is in the host, sampled along level lines.
inline double share_inside(const NestedRing& ring, const NestedRing& host) {
  const int lines = thresholds::nesting_scan_lines;
  const auto height = [&](int line) {
    return between(ring.box.min, ring.box.max, (line + 0.5) / lines).y;
  };
  std::vector<std::tuple<int, double, unsigned>> crossings;
  for (const unsigned bit : {1U, 2U}) {
    for_each_side(bit == 1 ? ring : host, [&](Coord a, Coord b) {
      if (std::max(a.y, b.y) < ring.box.min.y || std::min(a.y, b.y) > ring.box.max.y) return;
      for (int line = 0; line < lines; ++line) {
        if (const double y = height(line); (a.y <= y) != (b.y <= y))
          crossings.emplace_back(line, at_height(a, b, y).x, bit);
      }
    });
  }
  std::ranges::sort(crossings);
  std::array<double, 4> lengths{};
  unsigned inside = 0;
  double previous = 0;
  for (const auto& [line, x, bit] : crossings) {
    lengths[inside] += x - std::exchange(previous, x);
    inside ^= bit;
  }
  const double all = lengths[1] + lengths[3];
  return all > thresholds::min_measurable_ring * magnitude(ring.box) ? lengths[3] / all
                                                                     : sliver_inside(ring, host);
}

inline bool are_twins(const NestedRing& a, const NestedRing& b) {
  const auto point_set = [](const NestedRing& ring) {
    std::vector<Coord> points(ring.points.begin(), ring.points.end());
    std::ranges::sort(points, lower);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
  };
  return a.box == b.box &&
         std::abs(std::abs(a.area) - std::abs(b.area)) <=
             thresholds::twin_ring_area_share * box_area(a.box) &&
         point_set(a) == point_set(b);
}

/// A ring that is called a hole needs half its area in the host. Any other may be an overlapping
/// part, and needs all but a trace.
inline bool lies_in(const NestedRing& ring, const NestedRing& host) {
  const double needed = ring.called_hole && !host.called_hole
                            ? thresholds::min_share_of_declared_hole
                            : thresholds::min_share_of_other_ring;
  return !ring.points.empty() && intersects(host.box, ring.box) &&
         share_inside(ring, host) >= needed;
}

/// `order` lists each ring after its parent, which is `none` at the top.
struct Nesting {
  std::vector<Index> order;
  std::vector<Index> parents;
};

inline Nesting nest_by_pairs(std::span<const NestedRing> rings) {
  Nesting nesting{all_indices(to_index(rings.size())), std::vector(rings.size(), none)};
  std::ranges::sort(nesting.order, {},
                    [&](Index r) { return std::pair(-std::abs(rings[r].area), r); });
  for (std::size_t i = 1; i < rings.size(); ++i) {
    const Index ring = nesting.order[i];
    for (std::size_t j = i; j-- > 0 && nesting.parents[ring] == none;) {
      if (lies_in(rings[ring], rings[nesting.order[j]])) nesting.parents[ring] = nesting.order[j];
    }
  }
  return nesting;
}

/// For too many rings to try in pairs. Taken from left to right, a ring's hosts all come before it,
/// and a ray to the left meets either the innermost of them or a sibling.
class RayNester {
 public:
  explicit RayNester(std::span<const NestedRing> rings)
      : rings_(rings), lines_(closed(rings)), index_(lines_), ranks_(rings.size()) {}

  Nesting nest() {
    Nesting nesting{all_indices(to_index(rings_.size())), std::vector(rings_.size(), none)};
    std::ranges::sort(nesting.order, {}, [&](Index r) {
      return std::tuple(rings_[r].box.min.x, -std::abs(rings_[r].area), rings_[r].box.min.y, r);
    });
    for (Index rank = 0; rank < ranks_.size(); ++rank) ranks_[nesting.order[rank]] = rank;
    for (const Index ring : nesting.order) {
      if (rings_[ring].points.empty()) continue;
      if (const Index rank = ranks_[ring];
          rank > 0 && are_twins(rings_[ring], rings_[nesting.order[rank - 1]]))
        continue;
      const auto hit = index_.first_to_left(
          free_point(ring), [&](Segment s) { return ranks_[s.line] < ranks_[ring]; });
      if (!hit) continue;
      const bool from_inside =
          (index_.from(*hit).y > index_.to(*hit).y) == (rings_[hit->line].area > 0);
      Index parent = from_inside ? hit->line : nesting.parents[hit->line];
      if (parent != none && std::abs(rings_[parent].area) < std::abs(rings_[ring].area))
        parent = none;
      nesting.parents[ring] = parent;
    }
    return nesting;
  }

 private:
  static Lines closed(std::span<const NestedRing> rings) {
    Lines lines;
    for (const NestedRing& ring : rings) {
      lines.items.insert(lines.items.end(), ring.points.begin(), ring.points.end());
      if (!ring.points.empty() && ring.points.front() != ring.points.back())
        lines.items.push_back(ring.points.front());
      lines.close_row();
    }
    return lines;
  }

  [[nodiscard]] bool touches_earlier(Coord p, Index ring) const {
    bool touches = false;
    Rect box{p, p};
    index_.for_each_in(box, [&](Segment s) {
      touches =
          touches || (ranks_[s.line] < ranks_[ring] && on_segment(p, index_.from(s), index_.to(s)));
      if (touches) box = empty_box;
    });
    return touches;
  }

  [[nodiscard]] Coord free_point(Index ring) const {
    const auto points = lines_[ring];
    const Coord lowest = *std::ranges::min_element(points, lower);
    if (!touches_earlier(lowest, ring)) return lowest;
    std::vector<Coord> others(points.begin(), points.end());
    for (std::size_t i = 1; i < points.size(); ++i)
      others.push_back((points[i - 1] + points[i]) * 0.5);
    std::sort(others.begin(), others.begin() + std::ssize(points), lower);
    std::sort(others.begin() + std::ssize(points), others.end(), lower);
    const auto free =
        std::ranges::find_if(others, [&](Coord p) { return !touches_earlier(p, ring); });
    return free != others.end() ? *free : lowest;
  }

  std::span<const NestedRing> rings_;
  Lines lines_;
  SegmentIndex index_;
  std::vector<Index> ranks_;
};

}  // namespace geograph::detail
