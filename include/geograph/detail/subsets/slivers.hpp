// How much of a set's perimeter is due to slivers.
//
// Filling a sliver replaces the set's part of its border by about as much as the other units have
// of it. So one within the set adds all of its perimeter, and one between the set and others adds
// nothing.
#pragma once

#include <map>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/subsets/subsets.hpp"

namespace geograph::detail {

/// `perimeters` has that of each sliver, by its face, and 0 for the outside and the other gaps.
inline double sliver_perimeter_of(const PlanarMap& map, std::span<const double> perimeters,
                                  std::span<const UnitId> units) {
  const Surface surface(map.metric);
  std::map<FaceId, ExactSum> own_parts;
  for (const UnitId unit : units) {
    if (map.exterior_lengths[unit.value] == 0) continue;
    map.dcel.for_each_edge(unit, [&](HalfEdgeId h) {
      const FaceId face = map.dcel.face(twin(h));
      if (face.value < perimeters.size() && perimeters[face.value] > 0)
        own_parts[face] += map.length_scale.term(surface.measure(map.dcel.arcs[arc_of(h)]).length);
    });
  }
  ExactSum added;
  for (const auto& [face, own] : own_parts)
    added += map.length_scale.term(
        std::max(2 * map.length_scale.value(own) - perimeters[face.value], 0.0));
  return map.length_scale.value(added);
}

}  // namespace geograph::detail
