// The first step of snapping: finds which vertices are drawn to which edges.
//
// Only edges that run alongside each other, or that cross, take part (alongside.hpp). Of such a
// pair, each end that is within the tolerance of the other edge is drawn to it. Nearness alone
// would also join two units that merely point at each other.
#pragma once

#include <vector>

#include "geograph/detail/repair/alongside.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/unit_sizes.hpp"

namespace geograph::detail {

/// The vertex at position `point`, of `unit`, is within the tolerance of another unit's edge.
struct Attraction {
  Index point;
  UnitId unit;
  LooseEdge edge;
  double distance;
};

/// How far borders may move to become one.
struct Snapping : Tolerance {
  /// Nobody asked for it, so it gives way with a finding rather than fail, and leaves sharp corners
  /// alone.
  bool is_default = false;
};

/// A unit's own edges attract only where they cross, as at a pinch that noise has undone.
inline void attract_ends(const Lines& arcs, LooseEdge e, LooseEdge f, const Tolerance& tolerance,
                         std::vector<Attraction>& attractions) {
  const auto at = [&](Index point) { return arcs.items[point]; };
  // Edges on exactly one line need no help from here, unless it is just two corners that pass.
  const auto in_line = [&](Index point) {
    return orientation(at(e.from), at(e.to), at(point)) == 0;
  };
  const auto apart = [&](Index a, Index b) {
    return tolerance.ruler.distance(at(a), at(b)) > tolerance.length;
  };
  if (in_line(f.from) && in_line(f.to) && apart(e.from, f.from) && apart(e.to, f.to)) return;
  for (const auto& [own, other] : {std::pair(e, f), std::pair(f, e)}) {
    for (const Index point : {own.from, own.to}) {
      const Coord scale = tolerance.ruler.scale_at(at(point).y);
      const double distance = distance_to_segment({}, scaled(at(other.from) - at(point), scale),
                                                  scaled(at(other.to) - at(point), scale));
      if (distance <= tolerance.length) attractions.push_back({point, own.unit, other, distance});
    }
  }
}

inline std::vector<Attraction> find_attractions(const Linework& linework, const Sources& sources,
                                                const Snapping& tolerance, Findings& findings) {
  std::vector<UnitSize> sizes;
  // Edges that overlap by a unit's whole width are back to back, not face to face.
  const auto depth = [&](UnitId a, UnitId b) {
    if (sizes.empty()) sizes = measure_units(linework, sources, tolerance.ruler);
    return thresholds::max_overlap_mean_widths *
           std::min(sizes[a.value].mean_width(), sizes[b.value].mean_width());
  };
  const auto left = [&](HalfEdgeId h) { return sources.unit(linework.sides[h.value]); };
  const auto [pairs, unfinished] = find_loose_pairs(linework.arcs, left, tolerance, depth);
  if (unfinished && !tolerance.is_default) {
    throw RegionError(
        ErrorCode::limit_exceeded,
        fmt::format("the snap tolerance of {} spans too many edges, for instance of unit {} near "
                    "({}, {}). Use a smaller one; a bare number is in the input's units",
                    tolerance.length, unfinished->units[0], unfinished->place.x,
                    unfinished->place.y),
        unfinished->units, unfinished->place);
  }
  if (unfinished) findings.push_back(*unfinished);
  std::vector<Attraction> attractions;
  for (const LoosePair& pair : pairs)
    attract_ends(linework.arcs, pair.first, pair.second, tolerance, attractions);
  return attractions;
}

}  // namespace geograph::detail
