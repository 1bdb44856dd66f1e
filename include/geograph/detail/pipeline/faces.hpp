// Finds the cycles of linked arcs, and the face that each one bounds.
//
// Every cycle has its face on the left. So an outer cycle turns left at its lowest point, and an
// inner one, around a hole, does not. That test is exact, where the sign of an area would not be.
// Each outer cycle is a face, and the inner ones find theirs by ray shooting (nest_holes.hpp).
//
// Arcs must meet only at their ends.
#pragma once

#include <vector>

#include "geograph/detail/dcel/rays.hpp"
#include "geograph/detail/geometry/nest_holes.hpp"
#include "geograph/detail/pipeline/link.hpp"

namespace geograph::detail {

struct Cycle {
  HalfEdgeId start;
  /// True if it runs clockwise, around something that its face surrounds.
  bool inner;
  Coord lowest;
};

struct Cycles {
  Buffer<Cycle> list;
  /// For each half-edge.
  Buffer<Index> of;
};

/// A cycle's lowest point is convex, unless the face reaches around to the left of it.
inline void classify(Cycle& cycle, const Lines& arcs, const Links& links) {
  cycle.lowest = {infinity, infinity};
  for (const HalfEdgeId h : links.cycle(cycle.start)) {
    const HalfEdgeId next = links.half_edges[h.value].next;
    preload_origin(arcs, next);
    // A half-edge answers for all its points but its origin.
    const auto arc = arcs[arc_of(h)];
    const std::size_t skipped = is_forward(h) ? 1 : 0;
    const std::size_t at = skipped + find_lowest(arc.subspan(skipped, arc.size() - 1));
    if (lower(cycle.lowest, arc[at])) continue;
    const auto steps = to_index(is_forward(h) ? at : arc.size() - 1 - at);
    const Coord onward =
        steps + 1 < arc.size() ? point_on(arcs, h, steps + 1) : point_on(arcs, next, 1);
    const bool turns_right = orientation(point_on(arcs, h, steps - 1), arc[at], onward) <= 0;
    cycle.inner = turns_right || (cycle.inner && arc[at] == cycle.lowest);
    cycle.lowest = arc[at];
  }
}

/// They are not classified yet.
inline Cycles list_cycles(const Links& links) {
  Cycles cycles{{}, Buffer<Index>(links.half_edges.size(), none)};
  for (Index start = 0; start < cycles.of.size(); ++start) {
    if (cycles.of[start] != none) continue;
    for (const HalfEdgeId h : links.cycle(HalfEdgeId{start}))
      cycles.of[h.value] = to_index(cycles.list.size());
    cycles.list.push_back({HalfEdgeId{start}, false, {}});
  }
  return cycles;
}

inline Cycles find_cycles(const Lines& arcs, const Links& links, unsigned threads) {
  Cycles cycles = list_cycles(links);
  parallel_for(cycles.list.size(), threads,
               [&](Index c) { classify(cycles.list[c], arcs, links); });
  return cycles;
}

/// An index for `nest_cycles`, of just those segments that are level with the rays it will shoot.
inline SegmentIndex index_for_nesting(const Lines& arcs, std::span<const SegmentSpan> spans,
                                      const Cycles& cycles) {
  std::vector<double> heights;
  for (const Cycle& cycle : cycles.list) {
    if (cycle.inner) heights.push_back(cycle.lowest.y);
  }
  std::ranges::sort(heights);
  return {arcs, select_segments(arcs, spans, [&](const Rect& box) {
            const auto next = std::ranges::lower_bound(heights, box.min.y);
            return next != heights.end() && *next <= box.max.y;
          })};
}

/// For each cycle, the outer cycle of its face: itself, one that surrounds it, or `none` for the
/// outside. `outer` may have some of those already, and `none` for the rest. The index must hold
/// every arc of the faces that have the other inner cycles.
inline Buffer<Index> nest_cycles(const Cycles& cycles, const SegmentIndex& index,
                                 Buffer<Index> outer = {}) {
  outer.resize(cycles.list.size(), none);
  std::vector<Hole> holes;
  for (Index c = 0; c < outer.size(); ++c) {
    if (!cycles.list[c].inner) outer[c] = c;
    if (outer[c] == none) holes.push_back({cycles.list[c].lowest, c});
  }
  const auto cycle_of = [&](Segment s) { return cycles.of[downward_half_edge(index, s).value]; };
  nest_holes(std::move(holes), index, cycle_of, outer);
  return outer;
}

/// Numbers the bounded faces from 1, in the order of their outer cycles in `ordered`.
inline Subdivision make_faces(Lines arcs, Links links, const Cycles& cycles,
                              const Buffer<Index>& outer, std::span<const Index> ordered) {
  Buffer<Index> face(outer.size(), outside.value);
  for (Index i = 0; i < ordered.size(); ++i) face[ordered[i]] = i + 1;
  for (Index c = 0; c < outer.size(); ++c) {
    if (outer[c] != none) face[c] = face[outer[c]];
  }
  Subdivision out{
      std::move(arcs), std::move(links.half_edges), Buffer<HalfEdgeId>(links.stars.size()), {}};
  for (std::size_t h = 0; h < out.half_edges.size(); ++h)
    out.half_edges[h].face = FaceId{face[cycles.of[h]]};
  for (Index v = 0; v < links.stars.size(); ++v) out.vertices[v] = links.stars[v][0];

  auto members = group_by(to_index(ordered.size() + 1), to_index(face.size()),
                          [&](Index c) { return face[c]; });
  for (Index i = 0; i < ordered.size(); ++i) {
    std::iter_swap(members[i + 1].begin(), std::ranges::find(members[i + 1], ordered[i]));
  }
  out.faces.items.reserve(face.size());
  for (const Index c : members.items) out.faces.items.push_back(cycles.list[c].start);
  out.faces.starts = std::move(members.starts);
  return out;
}

inline std::vector<Index> outer_cycles(const Cycles& cycles) {
  std::vector<Index> outer;
  for (Index c = 0; c < cycles.list.size(); ++c) {
    if (!cycles.list[c].inner) outer.push_back(c);
  }
  return outer;
}

/// The faces of arcs that meet only at their ends.
inline Subdivision subdivide(Lines arcs, unsigned threads) {
  Links links = link_arcs(arcs, threads);
  const Cycles cycles = find_cycles(arcs, links, threads);
  const Buffer<Index> outer =
      nest_cycles(cycles, index_for_nesting(arcs, whole_lines(arcs), cycles));
  return make_faces(std::move(arcs), std::move(links), cycles, outer, outer_cycles(cycles));
}

}  // namespace geograph::detail
