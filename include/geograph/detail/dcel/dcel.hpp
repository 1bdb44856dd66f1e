// The doubly connected edge list (DCEL), or half-edge structure, held in flat arrays.
//
// An edge is a whole arc between two junctions, so its points are stored once for both units. Each
// arc has two half-edges, and each of those has its face on its left.
//
//             face(h)        ^
//                            │ next(h)
//      ●────────── h ───────>●
//       <─────── twin(h) ────
//            face(twin(h))
//
// docs/internals.md lists the invariants.
#pragma once

#include <cstddef>
#include <iterator>
#include <ranges>
#include <span>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"

namespace geograph::detail {

using HalfEdgeId = Id<struct HalfEdgeTag>;
using FaceId = Id<struct FaceTag>;

/// All of the outside, around every island.
inline constexpr FaceId outside{0};

/// Half-edge `2a` runs along arc `a`, and `2a + 1` against it. Its face is on its left.
constexpr HalfEdgeId along(Index arc) { return HalfEdgeId{2 * arc}; }
constexpr HalfEdgeId twin(HalfEdgeId h) { return HalfEdgeId{h.value ^ 1U}; }
constexpr Index arc_of(HalfEdgeId h) { return h.value / 2; }
constexpr bool is_forward(HalfEdgeId h) { return h.value % 2 == 0; }

/// Where in the points a half-edge is, `steps` from its origin. The direction is as good as random,
/// so it takes no branch.
inline Index position_on(const Jagged<Coord>& arcs, HalfEdgeId h, Index steps = 0) {
  const Index backward = h.value % 2;
  return arcs.starts[arc_of(h) + backward] + (steps ^ (0 - backward));
}

inline Coord point_on(const Jagged<Coord>& arcs, HalfEdgeId h, Index steps = 0) {
  return arcs.items[position_on(arcs, h, steps)];
}

inline void preload_origin(const Jagged<Coord>& arcs, HalfEdgeId h) {
  preload(&arcs.items[position_on(arcs, h)]);
}

/// Appends a half-edge's points, all but the last.
template <class Points>
void append_points(Points& out, const Jagged<Coord>& arcs, HalfEdgeId h) {
  const auto arc = arcs[arc_of(h)];
  if (is_forward(h)) {
    out.insert(out.end(), arc.begin(), arc.end() - 1);
  } else {
    out.insert(out.end(), arc.rbegin(), arc.rend() - 1);
  }
}

struct HalfEdge {
  HalfEdgeId next;
  FaceId face;
  friend bool operator==(const HalfEdge&, const HalfEdge&) = default;
};

/// The half-edges met by stepping until the start comes around again: along a cycle, or with
/// `AroundVertex` clockwise through those that leave one vertex.
template <bool AroundVertex>
class Orbit {
 public:
  using value_type = HalfEdgeId;
  using difference_type = std::ptrdiff_t;

  Orbit(const HalfEdge* edges, HalfEdgeId start) : edges_(edges), start_(start), at_(start) {}

  [[nodiscard]] Orbit begin() const { return *this; }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }
  HalfEdgeId operator*() const { return at_; }
  Orbit& operator++() {
    at_ = edges_[(AroundVertex ? twin(at_) : at_).value].next;
    done_ = at_ == start_;
    return *this;
  }
  bool operator==(std::default_sentinel_t /*end*/) const { return done_; }

 private:
  const HalfEdge* edges_;
  HalfEdgeId start_;
  HalfEdgeId at_;
  bool done_ = false;
};

/// The plane cut into faces by arcs that meet only at their ends.
struct Subdivision {
  /// Each arc's points, both ends included.
  Jagged<Coord> arcs;
  Buffer<HalfEdge> half_edges;
  /// One half-edge that leaves each vertex.
  Buffer<HalfEdgeId> vertices;
  /// One half-edge of each of a face's cycles; in a bounded face, the outer cycle comes first.
  Jagged<HalfEdgeId> faces;

  [[nodiscard]] HalfEdgeId next(HalfEdgeId h) const { return half_edges[h.value].next; }
  [[nodiscard]] FaceId face(HalfEdgeId h) const { return half_edges[h.value].face; }
  [[nodiscard]] Coord origin(HalfEdgeId h) const { return point_on(arcs, h); }
  [[nodiscard]] Orbit<false> cycle(HalfEdgeId h) const { return {half_edges.data(), h}; }
  [[nodiscard]] Orbit<true> star(HalfEdgeId h) const { return {half_edges.data(), h}; }

  /// Visits the half-edges of all of a face's cycles.
  template <class Visit>
  void for_each_edge(FaceId f, Visit visit) const {
    for (const HalfEdgeId start : faces[f.value]) {
      for (const HalfEdgeId h : cycle(start)) visit(h);
    }
  }
};

/// A subdivision whose faces have owners. Face 0 comes first, then the gaps, then each unit's
/// faces in turn. No arc has one owner on both sides.
struct Dcel : Subdivision {
  Buffer<UnitId> face_units;
  /// Unit `u` owns the faces from `unit_faces[u]` up to `unit_faces[u + 1]`.
  Buffer<Index> unit_faces;

  [[nodiscard]] Index num_units() const { return to_index(unit_faces.size() - 1); }
  [[nodiscard]] Index num_gaps() const { return unit_faces[0] - 1; }
  [[nodiscard]] Index num_parts(UnitId u) const {
    return unit_faces[u.value + 1] - unit_faces[u.value];
  }
  [[nodiscard]] UnitId left(HalfEdgeId h) const { return face_units[face(h).value]; }
  [[nodiscard]] UnitId right(HalfEdgeId h) const { return left(twin(h)); }

  /// One half-edge of each of a unit's cycles.
  [[nodiscard]] std::span<const HalfEdgeId> cycles(UnitId u) const {
    return {faces.items.data() + faces.starts[unit_faces[u.value]],
            faces.items.data() + faces.starts[unit_faces[u.value + 1]]};
  }

  using Subdivision::for_each_edge;
  /// Visits every half-edge that has the unit on its left.
  template <class Visit>
  void for_each_edge(UnitId u, Visit visit) const {
    for (const HalfEdgeId start : cycles(u)) {
      for (const HalfEdgeId h : cycle(start)) visit(h);
    }
  }
};

}  // namespace geograph::detail
