// Checks the invariants that take geometry, by testing all arcs for contacts and then building the
// links, faces and measures again to compare them. The checks of dcel/structure.hpp must have
// passed already.
#pragma once

#include "geograph/detail/dcel/structure.hpp"
#include "geograph/detail/pipeline/caches.hpp"
#include "geograph/detail/pipeline/regroup.hpp"

namespace geograph::detail {

/// No two arcs meet but at their ends, and the links and faces are those that the arcs make.
inline void check_geometry(const Dcel& dcel, unsigned threads) {
  const SegmentIndex index(dcel.arcs);
  if (const auto contact = find_contact(dcel.arcs, index, threads)) {
    std::vector<UnitId> units;
    for (const Index arc : {contact->first.line, contact->second.line}) {
      units.insert(units.end(), {dcel.left(along(arc)), dcel.right(along(arc))});
    }
    sort_unique(units);
    std::erase(units, UnitId::EXTERIOR);
    const Coord place = index.from(contact->first);
    throw RegionError(
        ErrorCode::invalid_map,
        fmt::format(
            "borders of unit {} cross or touch near ({}, {}). Build the map again from its source",
            units[0], place.x, place.y),
        units, place);
  }
  Linework linework = to_linework(dcel);
  const auto again =
      try_assemble(linework, Sources::one_ring_each(dcel.num_units()), Sweep::nothing, threads);
  require(again.has_value(), "a unit lies inside a face that is not its neighbour's");
  require(again && again->half_edges == dcel.half_edges && again->faces == dcel.faces,
          "the links or faces do not follow the arcs");
}

/// Measures may differ in their last bits, as a file may come from another maths library.
inline void check_caches(const PlanarMap& map, unsigned threads) {
  const PlanarMap again = compute_caches(map.dcel, map.metric, threads);
  const auto close = [](const Buffer<double>& a, const Buffer<double>& b, double bound) {
    return std::ranges::equal(
        a, b, [&](double x, double y) { return std::abs(x - y) <= 1e-7 * y + 1e-15 * bound; });
  };
  require(map.borders().rows == again.borders().rows && map.queen == again.queen,
          "the adjacency does not follow the arcs");
  require(map.bounds == again.bounds && map.bounds_all == again.bounds_all,
          "the bounds do not follow the arcs");
  require(close(map.areas, again.areas, again.area_bound) &&
              close(map.perimeters, again.perimeters, again.length_bound) &&
              close(map.exterior_lengths, again.exterior_lengths, again.length_bound) &&
              close(map.borders().weights, again.borders().weights, again.length_bound),
          "the measures do not follow the arcs");
}

}  // namespace geograph::detail
