// Point location among arcs, by ray shooting. The first arc to the left of a point has the point's
// face on its near side. The arcs must not cross, and the index must hold all that bound that face.
#pragma once

#include <optional>

#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

/// The half-edge that runs down a segment of an arc. Its face lies towards larger x.
inline HalfEdgeId downward_half_edge(const SegmentIndex& index, Segment s) {
  return index.from(s).y > index.to(s).y ? along(s.line) : twin(along(s.line));
}

/// The first indexed half-edge to the left of `p` that faces it; its face is the one left of `p`.
inline std::optional<HalfEdgeId> half_edge_to_left(const SegmentIndex& index, Coord p) {
  const auto hit = index.first_to_left(p);
  if (!hit) return std::nullopt;
  return downward_half_edge(index, *hit);
}

}  // namespace geograph::detail
