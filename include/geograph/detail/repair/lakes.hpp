// Tells lakes from slivers among the gaps that are no wider than slivers can be.
//
// Simplifying a unit cuts its corners off, so most slivers are triangles, and they are thin beside
// the units that they were cut from. A gap is taken for a lake if it is unlike that:
//
//   ┌───────┐     ─────────────     ──┬─────┬──
//   │  ┌─┐  │                         │     │
//   │  └─┘  │     ─────────────     ──┴─────┴──
//   └───────┘
//   in one unit   wide throughout   like its units, and no triangle
//
// A lake that is thin beside its units, and under the tolerance of the simplification, is filled:
// its shape does not tell it from a sliver. Needs a valid map.
#pragma once

#include <vector>

#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/unit_sizes.hpp"

namespace geograph::detail {

/// The tolerance at which a map with such slivers was simplified.
inline double simplification_of(const Tolerance& sliver_width) {
  return sliver_width.length / thresholds::sliver_overlap_widths;
}

/// The share that a face fills of its bounding rectangle along its longest edge. That is at most a
/// half for a triangle.
inline double rectangularity(const Subdivision& plane, FaceId face, const Ruler& ruler) {
  std::vector<Coord> ring;
  for (const HalfEdgeId h : plane.cycle(plane.faces[face.value][0]))
    append_points(ring, plane.arcs, h);
  const Coord origin = ring[0];
  const Coord scale = ruler.scale_at(origin.y);
  for (Coord& p : ring) p = scaled(p - origin, scale);
  Coord longest = ring.back();
  for (std::size_t i = 1; i < ring.size(); ++i)
    longest = std::ranges::max(longest, ring[i] - ring[i - 1], {}, norm);
  const Coord axis = longest * (1 / norm(longest));
  Rect box = empty_box;
  for (const Coord p : ring) expand(box, Coord{dot(axis, p), cross(axis, p)});
  return ruler.area(face_area(plane, face), origin.y) / box_area(box);
}

class LakeTest {
 public:
  /// `sliver_threshold` is by the ruler of `sliver_width`.
  LakeTest(const Dcel& dcel, const Tolerance& sliver_width, double sliver_threshold)
      : ruler_(sliver_width.ruler),
        simplification_(simplification_of(sliver_width)),
        sliver_threshold_(sliver_threshold),
        sizes_(measure_units(dcel, ruler_)) {}

  /// `plane` is the map's, or has cuts across its gaps too. `right(h)` is the unit across a
  /// half-edge. No gap under the sliver threshold is a lake.
  template <class Right>
  [[nodiscard]] bool is_lake(const Subdivision& plane, FaceId gap, Right right) const {
    return is_unlike_slivers(plane, gap, right) &&
           !is_narrow(plane, gap, {sliver_threshold_, ruler_});
  }

 private:
  template <class Right>
  [[nodiscard]] bool is_unlike_slivers(const Subdivision& plane, FaceId gap, Right right) const {
    std::vector<UnitId> units;
    plane.for_each_edge(gap, [&](HalfEdgeId h) { units.push_back(right(h)); });
    sort_unique(units);
    const bool is_cut_off = std::erase(units, UnitId::EXTERIOR) > 0;
    if (units.empty()) return false;
    if (units.size() == 1 && !is_cut_off) return true;
    const double width = as_strip(plane, gap, ruler_).width;
    if (width > thresholds::max_sliver_mean_width * simplification_) return true;
    if (width < thresholds::min_lake_share_of_units * median_width(units)) return false;
    return width > thresholds::max_triangle_mean_width * simplification_ ||
           rectangularity(plane, gap, ruler_) > thresholds::min_lake_rectangularity;
  }

  [[nodiscard]] double median_width(std::span<const UnitId> units) const {
    std::vector<double> widths;
    for (const UnitId unit : units) widths.push_back(sizes_[unit.value].mean_width());
    std::ranges::sort(widths);
    return (widths[(widths.size() - 1) / 2] + widths[widths.size() / 2]) / 2;
  }

  Ruler ruler_;
  double simplification_;
  double sliver_threshold_;
  std::vector<UnitSize> sizes_;
};

}  // namespace geograph::detail
