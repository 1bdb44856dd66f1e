// Finds the half-edges around a set of units, and chains them into cycles.
//
// A half-edge is on the border if a member is on its left and none is on its right. To find the
// next one, the walk turns about its end, past the edges between two members. This is boundary
// tracing on the DCEL: it computes no point, and costs only the set and its border.
#pragma once

#include <algorithm>
#include <vector>

#include "geograph/detail/geometry/hull.hpp"
#include "geograph/detail/subsets/subsets.hpp"

namespace geograph::detail {

/// The half-edges of `units` with a non-member on their right, for units of which most have one.
/// `is_member` never sees EXTERIOR.
template <class IsMember>
std::vector<HalfEdgeId> frontier_edges(const Dcel& dcel, std::span<const UnitId> units,
                                       const IsMember& is_member) {
  std::vector<HalfEdgeId> border;
  for (const UnitId unit : units)
    dcel.for_each_edge(unit, [&](HalfEdgeId h) { border.push_back(h); });
  keep_if(border, [&](HalfEdgeId h) {
    const UnitId other = dcel.right(h);
    return other == UnitId::EXTERIOR || !is_member(other);
  });
  return border;
}

/// The same for any units.
template <class IsMember>
std::vector<HalfEdgeId> border_edges(const PlanarMap& map, std::span<const UnitId> units,
                                     const IsMember& is_member) {
  // The matrix is much quicker to read than the cycles, and most units are inland.
  std::vector<UnitId> frontier;
  std::ranges::copy_if(units, std::back_inserter(frontier), [&](UnitId unit) {
    return map.exterior_lengths[unit.value] != 0 ||
           !std::ranges::all_of(map.borders().rows[unit.value], std::cref(is_member));
  });
  return frontier_edges(map.dcel, frontier, is_member);
}

inline std::vector<HalfEdgeId> border_edges(const PlanarMap& map, const Subset& subset) {
  return border_edges(map, subset.members(), subset.membership());
}

/// Chains half-edges that have `inside` on their left only. At a pinch a cycle keeps to the same
/// piece of the inside, so each cycle bounds one connected piece.
template <class Inside>
Jagged<HalfEdgeId> trace_cycles(const Dcel& dcel, std::span<const HalfEdgeId> border,
                                Inside inside) {
  Jagged<HalfEdgeId> cycles;
  IdSet<HalfEdgeId> traced(dcel.half_edges.size());
  for (HalfEdgeId h : border) {
    if (traced.contains(h)) continue;
    while (traced.insert(h)) {
      cycles.items.push_back(h);
      const HalfEdgeId back = twin(h);
      for (h = dcel.next(h); h != back && inside(dcel.right(h));) h = dcel.next(twin(h));
    }
    cycles.close_row();
  }
  return cycles;
}

/// A cycle's points as a closed ring that starts at its lowest.
inline Ring to_ring(const Jagged<Coord>& arcs, std::span<const HalfEdgeId> cycle) {
  std::size_t size = 1;
  for (const HalfEdgeId h : cycle) size += arcs[arc_of(h)].size() - 1;
  Ring ring;
  ring.reserve(size);
  for (const HalfEdgeId h : cycle) append_points(ring, arcs, h);
  std::rotate(
      ring.begin(),
      std::min_element(ring.begin(), ring.end(), [](Coord a, Coord b) { return lower(a, b); }),
      ring.end());
  ring.push_back(ring.front());
  return ring;
}

/// For a ring from `to_ring`, which may touch itself: whether what is on its left is bounded by it.
inline bool encloses_left(const Ring& ring) {
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if (ring[i] == ring[0] &&
        orientation(ring[i - 1], ring[i], ring[i + 1 < ring.size() ? i + 1 : 1]) <= 0)
      return false;
  }
  return true;
}

inline Polygon hull_of_border(const Dcel& dcel, std::span<const HalfEdgeId> border) {
  std::vector<Coord> points;
  for (const HalfEdgeId h : border) append_points(points, dcel.arcs, h);
  return {convex_hull(std::move(points)), {}};
}

}  // namespace geograph::detail
