// The invariants that make a map safe to query, checked in linear time and with no geometry.
//
// A stored map passes these checks before it is used, so they trust nothing: each index is tested
// before it is followed. pipeline/validate.hpp has the checks that take geometry.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/error.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {

inline void require(bool holds, const char* invariant) {
  if (holds) [[likely]]
    return;
  throw RegionError(ErrorCode::invalid_map, std::string("the map is broken: ") + invariant +
                                                ". Build it again from its source");
}

template <class T>
bool is_well_formed(const Jagged<T>& rows) {
  return !rows.starts.empty() && rows.starts[0] == 0 && std::ranges::is_sorted(rows.starts) &&
         rows.starts.back() == rows.items.size();
}

inline Coord coordinate_limit(Metric metric) {
  // Unprojecting keeps a map in one piece, so its longitudes may run on for half a turn more.
  return metric == Metric::planar ? Coord{limits::coordinate, limits::coordinate} : Coord{540, 90};
}

inline void check_arcs(const Jagged<Coord>& arcs, const Rect& bounds) {
  require(is_well_formed(arcs), "the arcs' offsets are out of order");
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    const auto points = arcs[arc];
    require(points.size() >= 2 && contains(bounds, points[0]), "an arc is empty or out of bounds");
    for (std::size_t i = 1; i < points.size(); ++i) {
      require(contains(bounds, points[i]) && points[i] != points[i - 1],
              "a point is repeated or out of bounds");
    }
  }
}

inline void check_owners(const Dcel& dcel) {
  require(is_well_formed(dcel.faces) && dcel.face_units.size() == dcel.faces.size(),
          "the faces' offsets are out of order");
  require(dcel.unit_faces.size() >= 2 && dcel.unit_faces[0] >= 1 &&
              std::ranges::is_sorted(dcel.unit_faces) &&
              dcel.unit_faces.back() == dcel.faces.size(),
          "the units' faces are out of order");
  Index face = 0;
  for (Index row = 0; row < dcel.unit_faces.size(); ++row) {
    for (; face < dcel.unit_faces[row]; ++face) {
      require(dcel.face_units[face].value == row - 1, "a face has the wrong owner");
      require(face == 0 || !dcel.faces[face].empty(), "a face has no border");
    }
  }
}

/// The faces' cycles close, and between them hold each half-edge once.
inline void check_cycles(const Dcel& dcel) {
  const std::size_t count = dcel.half_edges.size();
  require(count == 2 * std::size_t{dcel.arcs.size()}, "an arc lacks its half-edges");
  std::vector<bool> is_next(count);
  for (Index i = 0; i < count; ++i) {
    const HalfEdge edge = dcel.half_edges[i];
    require(
        edge.next.value < count && edge.face.value < dcel.faces.size() && !is_next[edge.next.value],
        "a link is wrong");
    is_next[edge.next.value] = true;
    require(dcel.face(edge.next) == edge.face, "a cycle changes face");
    require(dcel.origin(edge.next) == dcel.origin(twin(HalfEdgeId{i})), "a cycle has a break");
  }
  std::vector<bool> listed(count);
  for (Index face = 0; face < dcel.faces.size(); ++face) {
    for (const HalfEdgeId start : dcel.faces[face]) {
      require(start.value < count && dcel.face(start).value == face,
              "a face lists another's cycle");
      for (const HalfEdgeId h : dcel.cycle(start)) {
        require(!listed[h.value], "a cycle is listed twice");
        require(dcel.left(h) != dcel.right(h), "an arc has one owner on both sides");
        listed[h.value] = true;
      }
    }
  }
  require(listed == is_next, "a cycle belongs to no face");
  require(std::ranges::all_of(dcel.vertices, [&](HalfEdgeId h) { return h.value < count; }),
          "a vertex has no edge");
}

inline void check_matrix(const Csr& matrix, Index num_units, bool weighted) {
  require(is_well_formed(matrix.rows) && matrix.rows.size() == num_units &&
              matrix.weighted == weighted &&
              matrix.weights.size() == (weighted ? matrix.rows.items.size() : 0),
          "an adjacency matrix has the wrong size");
  // Rows are sorted, so the mirror of each edge is the next one unread in its target's row.
  Buffer<Index> unread = matrix.rows.starts;
  for (Index unit = 0; unit < num_units; ++unit) {
    for (Index edge = matrix.rows.starts[unit]; edge < matrix.rows.starts[unit + 1]; ++edge) {
      const UnitId other = matrix.rows.items[edge];
      require(other.value < num_units && other.value != unit &&
                  (edge == matrix.rows.starts[unit] || matrix.rows.items[edge - 1] < other),
              "a row of neighbours is out of order");
      const Index mirror = unread[other.value]++;
      require(
          mirror < matrix.rows.starts[other.value + 1] && matrix.rows.items[mirror].value == unit,
          "an adjacency runs one way only");
    }
  }
}

inline void check_measures(const PlanarMap& map) {
  const auto within = [](const Buffer<double>& values, double bound) {
    return bound < infinity &&
           std::ranges::all_of(values, [&](double value) { return value >= 0 && value <= bound; });
  };
  const std::size_t count = map.dcel.num_units();
  require(map.areas.size() == count && map.perimeters.size() == count &&
              map.exterior_lengths.size() == count && map.centroids.size() == count &&
              map.bounds.size() == count,
          "a cache has the wrong size");
  const double longest = std::max(map.length_bound, std::numeric_limits<double>::min());
  require(within(map.areas, map.area_bound) && within(map.perimeters, longest) &&
              within(map.exterior_lengths, longest) && within(map.borders().weights, longest),
          "a measure is out of range");
  for (Index unit = 0; unit < count; ++unit) {
    const Rect& box = map.bounds[unit];
    require(map.dcel.num_parts(UnitId{unit}) == 0 ? box == empty_box
                                                  : !box.empty() && contains(map.bounds_all, box),
            "a unit's bounds are wrong");
  }
  for (const Finding& finding : map.repairs) {
    require(finding.kind <= last_finding_kind && finding.size >= 0 &&
                (!std::isnan(finding.place.x + finding.place.y) ||
                 finding.kind == FindingKind::skipped_unit ||
                 finding.kind == FindingKind::guessed_crs) &&
                std::ranges::all_of(finding.units, [&](UnitId unit) { return unit.value < count; }),
            "a finding is out of range");
  }
}

inline void check_structure(const PlanarMap& map) {
  const Coord limit = coordinate_limit(map.metric);
  require(map.bounds_all == empty_box || contains(Rect{limit * -1, limit}, map.bounds_all),
          "the bounds are out of range");
  check_arcs(map.dcel.arcs, map.bounds_all);
  check_owners(map.dcel);
  check_cycles(map.dcel);
  check_matrix(map.borders(), map.dcel.num_units(), true);
  check_matrix(Access::data(map.queen), map.dcel.num_units(), false);
  check_measures(map);
}

}  // namespace geograph::detail
