// Cuts across the stretches of a gap that are too fine for its medial axis to be placed in them.
//
// There the axis may run outside the gap, so one piece could reach past a vertex and along other
// units for any distance. A cut from each vertex to the border across from it prevents that: every
// piece then lies between two segments, and gives the right pair whichever of the two units gets
// it.
//
//        A      │   B               A      │   B
//   ────────────┴───────      ──────┬──────┼──────
//   ──────┬─────────────  ->  ──────┼──────┴──────
//     C   │      D              C   │      D
//
// The gap must be a bounded face of a valid map. The cuts overshoot, and must be noded.
#pragma once

#include <map>

#include "geograph/detail/repair/arrangement.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

class CrossCutter {
 public:
  /// `index` has the gap's arcs. `scale` gives the pixels of its medial axis to a unit of x and y.
  CrossCutter(const OwnedFaces& faces, FaceId gap, const SegmentIndex& index, Coord scale)
      : faces_(faces), gap_(gap), index_(index), scale_(scale), pixel_{1 / scale.x, 1 / scale.y} {}

  void add_cuts(Lines& cuts) const {
    faces_.plane.for_each_edge(gap_, [&](HalfEdgeId h) {
      const auto arc = faces_.plane.arcs[arc_of(h)];
      for (const Coord vertex : is_forward(h) ? arc.first(arc.size() - 1) : arc.subspan(1))
        add_cuts_from(vertex, faces_.right(h), cuts);
    });
  }

  /// Cuts from a point to each unit other than `own` that the grid cannot tell it apart from.
  void add_cuts_from(Coord point, UnitId own, Lines& cuts) const {
    for (const auto& [unit, nearest] : units_near(point, own)) {
      if (const Coord end = end_of_cut(point, nearest); end != point)
        cuts.add_row(std::array{point, end});
    }
  }

 private:
  struct Nearest {
    Segment segment;
    /// In pixels.
    double distance;
  };

  /// A segment in pixels from a point.
  [[nodiscard]] std::pair<Coord, Coord> seen_from(Coord point, Segment s) const {
    return {scaled(index_.from(s) - point, scale_), scaled(index_.to(s) - point, scale_)};
  }

  [[nodiscard]] std::map<UnitId, Nearest> units_near(Coord point, UnitId own) const {
    std::map<UnitId, Nearest> units;
    const double reach = thresholds::unresolved_gap_pixels;
    index_.for_each_in(padded({point, point}, pixel_ * reach), [&](Segment s) {
      const HalfEdgeId h = along(s.line);
      const UnitId unit = faces_.plane.face(h) == gap_ ? faces_.right(h) : faces_.left(h);
      if (unit == own || index_.from(s) == point || index_.to(s) == point) return;
      const auto [from, to] = seen_from(point, s);
      const Nearest found{s, distance_to_segment({}, from, to)};
      if (found.distance > reach) return;
      Nearest& best = units.try_emplace(unit, found).first->second;
      if (found.distance < best.distance) best = found;
    });
    return units;
  }

  /// The shortest cut to a segment ends at one of its ends, or else a pixel beyond it, so that the
  /// two cross in spite of rounding.
  [[nodiscard]] Coord end_of_cut(Coord point, const Nearest& nearest) const {
    const Segment s = nearest.segment;
    const auto [from, to] = seen_from(point, s);
    const double share = nearest_share({}, from, to);
    if (share == 0 || share == 1) return share == 0 ? index_.from(s) : index_.to(s);
    const Coord to_right = Coord{to.y - from.y, from.x - to.x} * (1 / norm(to - from));
    const double side = orientation(index_.from(s), index_.to(s), point);
    return point + scaled(to_right * (side * (nearest.distance + 1)), pixel_);
  }

  const OwnedFaces& faces_;
  FaceId gap_;
  const SegmentIndex& index_;
  Coord scale_;
  Coord pixel_;
};

}  // namespace geograph::detail
