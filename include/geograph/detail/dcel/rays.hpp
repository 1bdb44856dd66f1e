// Ray shooting among arcs.
#pragma once

#include <optional>

#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

/// The first indexed half-edge to the left of `p` that faces it; its face is the one left of `p`.
inline std::optional<HalfEdgeId> half_edge_to_left(const SegmentIndex& index, Coord p) {
  const auto hit = index.first_to_left(p);
  if (!hit) return std::nullopt;
  return index.from(*hit).y > index.to(*hit).y ? along(hit->line) : twin(along(hit->line));
}

}  // namespace geograph::detail
