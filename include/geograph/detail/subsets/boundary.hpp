// The outline of a set of units, as polygons that are valid by the OGC's rules.
//
// A border cycle may touch itself, which a ring may not. So it is split into simple cycles at each
// vertex that it passes twice. Those that run counter-clockwise are shells, and the others are
// holes, which holes.ipp assigns to their shells.
//
//   ┌───●───┐
//   │  ╱ ╲  │     One cycle passes the top vertex twice, and becomes a shell and a hole.
//   │ ╱___╲ │
//   └───────┘
#pragma once

#include <algorithm>
#include <vector>

#include "geograph/border.hpp"
#include "geograph/detail/subsets/border.hpp"

namespace geograph::detail {

/// The simple rings of one cycle. At most one is a shell; the others are holes in the same polygon.
using CycleRings = Polygon;

/// Moves the holes of the cycles without a shell into the polygons that surround them.
void adopt_holes(std::vector<CycleRings>& cycles);

/// Calls `visit(cycle)` for each simple cycle of one that may pass a vertex several times.
template <class Visit>
void for_each_simple_cycle(const Jagged<Coord>& arcs, std::span<const HalfEdgeId> cycle,
                           Visit visit) {
  std::vector<Coord> vertices;
  vertices.reserve(cycle.size());
  for (const HalfEdgeId h : cycle) vertices.push_back(point_on(arcs, h));
  const auto order = [](Coord a, Coord b) { return lower(a, b); };
  std::sort(vertices.begin(), vertices.end(), order);
  if (std::adjacent_find(vertices.begin(), vertices.end()) == vertices.end()) {
    visit(cycle);
    return;
  }
  std::vector<Index> depths(vertices.size(), none);
  const auto depth_at_origin = [&](HalfEdgeId h) -> Index& {
    const auto found =
        std::lower_bound(vertices.begin(), vertices.end() - 1, point_on(arcs, h), order);
    return depths[static_cast<std::size_t>(found - vertices.begin())];
  };
  std::vector<HalfEdgeId> path;
  for (const HalfEdgeId h : cycle) {
    depth_at_origin(h) = to_index(path.size());
    path.push_back(h);
    const Index start = depth_at_origin(twin(h));
    if (start == none) continue;
    visit(std::span<const HalfEdgeId>(path).subspan(start));
    for (; path.size() > start; path.pop_back()) depth_at_origin(path.back()) = none;
  }
}

/// For rings from `to_ring` that do not cross.
inline bool ring_order(const Ring& a, const Ring& b) {
  return a[0] != b[0] ? lower(a[0], b[0]) : lower(a[1], b[1]);
}

/// OGC-valid polygons in a canonical order.
inline MultiPolygon to_polygons(const Jagged<Coord>& arcs, const Jagged<HalfEdgeId>& cycles) {
  MultiPolygon polygons(cycles.size());
  for (Index c = 0; c < cycles.size(); ++c) {
    for_each_simple_cycle(arcs, cycles[c], [&](std::span<const HalfEdgeId> simple_cycle) {
      Ring ring = to_ring(arcs, simple_cycle);
      (encloses_left(ring) ? polygons[c].exterior : polygons[c].interiors.emplace_back()) =
          std::move(ring);
    });
  }
  adopt_holes(polygons);
  for (Polygon& polygon : polygons) std::ranges::sort(polygon.interiors, ring_order);
  std::ranges::sort(polygons, ring_order, &Polygon::exterior);
  return polygons;
}

/// `arcs` are the map's own, or simplified ones.
inline MultiPolygon geometry_of(const Dcel& dcel, const Jagged<Coord>& arcs, UnitId unit) {
  Jagged<HalfEdgeId> cycles;
  for (const HalfEdgeId start : dcel.cycles(unit)) {
    for (const HalfEdgeId h : dcel.cycle(start)) cycles.items.push_back(h);
    cycles.close_row();
  }
  return to_polygons(arcs, cycles);
}

/// A unit's faces, in the order of the polygons of `geometry_of`.
inline std::vector<FaceId> ordered_faces(const Dcel& dcel, UnitId unit) {
  std::vector<FaceId> faces(dcel.num_parts(unit));
  for (Index i = 0; i < faces.size(); ++i) faces[i] = FaceId{dcel.unit_faces[unit.value] + i};
  if (faces.size() <= 1) return faces;
  std::vector<Ring> shells;
  for (const FaceId face : faces) {
    Jagged<HalfEdgeId> outer;
    for (const HalfEdgeId h : dcel.cycle(dcel.faces[face.value][0])) outer.items.push_back(h);
    outer.close_row();
    shells.push_back(std::move(to_polygons(dcel.arcs, outer)[0].exterior));
  }
  std::ranges::sort(faces, ring_order, [&](FaceId face) -> const Ring& {
    return shells[face.value - dcel.unit_faces[unit.value]];
  });
  return faces;
}

/// `units` must include every member that has a border with a non-member.
template <class IsMember>
MultiPolygon union_of(const PlanarMap& map, std::span<const UnitId> units,
                      const IsMember& is_member) {
  const auto inside = [&](UnitId unit) { return unit != UnitId::EXTERIOR && is_member(unit); };
  return to_polygons(map.dcel.arcs,
                     trace_cycles(map.dcel, border_edges(map, units, is_member), inside));
}

/// The same rings as stretches, in an order that does not depend on that of `units`.
template <class IsMember>
std::vector<std::vector<Border>> rings_of(const PlanarMap& map, std::span<const UnitId> units,
                                          const IsMember& is_member) {
  std::vector<HalfEdgeId> border = border_edges(map, units, is_member);
  std::ranges::sort(border);
  const auto cycles = trace_cycles(
      map.dcel, border, [&](UnitId unit) { return unit != UnitId::EXTERIOR && is_member(unit); });
  std::vector<std::vector<Border>> rings;
  for (Index c = 0; c < cycles.size(); ++c) {
    for_each_simple_cycle(map.dcel.arcs, cycles[c], [&](std::span<const HalfEdgeId> simple_cycle) {
      std::vector<Border>& ring = rings.emplace_back();
      for (const HalfEdgeId h : simple_cycle) ring.push_back(Access::make<Border>(&map, h));
    });
  }
  return rings;
}

inline MultiLineString to_lines(const MultiPolygon& polygons) {
  MultiLineString lines;
  for (const Polygon& polygon : polygons) {
    lines.emplace_back(polygon.exterior.begin(), polygon.exterior.end());
    for (const Ring& hole : polygon.interiors) lines.emplace_back(hole.begin(), hole.end());
  }
  return lines;
}

}  // namespace geograph::detail
