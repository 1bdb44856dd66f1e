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

/// An arc's lowest point, and the way that the arc turns there; 0 if that is one of its ends.
struct LowPoint {
  Coord at;
  int turn;
  bool is_end;
};

inline LowPoint find_low_point(std::span<const Coord> arc) {
  // Written for conditional moves: along a wiggly border, a branch here would mostly guess wrong.
  std::size_t lowest = 0;
  double least_x = arc[0].x;
  for (std::size_t i = 1; i < arc.size(); ++i) {
    if (arc[i].x == least_x && arc[i].y < arc[lowest].y) [[unlikely]]
      lowest = i;
    lowest ^= (lowest ^ i) & (0 - std::size_t{arc[i].x < least_x});
    least_x = std::min(least_x, arc[i].x);
  }
  const bool is_end = lowest == 0 || lowest + 1 == arc.size();
  return {arc[lowest], is_end ? 0 : orientation(arc[lowest - 1], arc[lowest], arc[lowest + 1]),
          is_end};
}

/// A cycle's lowest point is convex, unless the face reaches around to the left of it.
inline void classify(Cycle& cycle, const Lines& arcs, const Links& links,
                     const Buffer<LowPoint>& lows) {
  cycle.lowest = {infinity, infinity};
  for (const HalfEdgeId h : links.cycle(cycle.start)) {
    if (lower(lows[arc_of(h)].at, cycle.lowest)) cycle.lowest = lows[arc_of(h)].at;
  }
  for (const HalfEdgeId h : links.cycle(cycle.start)) {
    const LowPoint& low = lows[arc_of(h)];
    if (low.at != cycle.lowest) continue;
    if (!low.is_end) {
      cycle.inner = cycle.inner || (is_forward(h) ? low.turn : -low.turn) <= 0;
    } else if (point_on(arcs, twin(h)) == cycle.lowest) {
      const Coord onward = point_on(arcs, links.half_edges[h.value].next, 1);
      cycle.inner =
          cycle.inner || orientation(point_on(arcs, twin(h), 1), cycle.lowest, onward) <= 0;
    }
  }
}

inline Cycles find_cycles(const Lines& arcs, const Links& links, unsigned threads) {
  Cycles cycles{{}, Buffer<Index>(links.half_edges.size(), none)};
  for (Index start = 0; start < cycles.of.size(); ++start) {
    if (cycles.of[start] != none) continue;
    for (const HalfEdgeId h : links.cycle(HalfEdgeId{start}))
      cycles.of[h.value] = to_index(cycles.list.size());
    cycles.list.push_back({HalfEdgeId{start}, false, {}});
  }
  Buffer<LowPoint> lows(arcs.size());
  parallel_for(arcs.size(), threads, [&](Index arc) {
    preload(arcs[std::min(arc + 8, arcs.size() - 1)], 512);
    lows[arc] = find_low_point(arcs[arc]);
  });
  parallel_for(cycles.list.size(), threads,
               [&](Index c) { classify(cycles.list[c], arcs, links, lows); });
  return cycles;
}

/// For each cycle, the outer cycle of its face: itself, one that surrounds it, or `none` for the
/// outside. The index must hold every arc of the faces that have inner cycles.
inline Buffer<Index> nest_cycles(const Cycles& cycles, const SegmentIndex& index) {
  Buffer<Index> outer(cycles.list.size());
  std::vector<Hole> holes;
  for (Index c = 0; c < outer.size(); ++c) {
    outer[c] = cycles.list[c].inner ? none : c;
    if (cycles.list[c].inner) holes.push_back({cycles.list[c].lowest, c});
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
  const Buffer<Index> outer = nest_cycles(cycles, SegmentIndex(arcs));
  return make_faces(std::move(arcs), std::move(links), cycles, outer, outer_cycles(cycles));
}

}  // namespace geograph::detail
