// The pipeline's entry points. They are compiled once, in the library.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/options.hpp"
#include "geograph/shapes.hpp"

namespace geograph::detail {

/// How much of a faulty map is repaired. Both give the same map, which a test holds them to.
enum class RepairScope { least, whole };

/// `keeps_original` is whether to set `PlanarMap::original`.
PlanarMap build_map(FlatShapes shapes, const BuildOptions& options, const Projection& projection,
                    RepairScope scope = RepairScope::least, bool keeps_original = false);

struct Linework;

/// From arcs whose sides are units rather than rings. Each unit's border must close.
PlanarMap build_map(Linework borders, Index num_units, BuildOptions options);

/// From some of the arcs of a valid map, whose sides are units.
PlanarMap map_of_borders(Linework borders, Index num_units, Metric metric);

/// The nearest valid map on a grid, in whole steps of it; `steps` of them make a unit of the input.
Dcel round_to_integers(const Dcel& dcel, double steps);

/// Throws a RegionError that names the first broken invariant.
void validate(const PlanarMap& map, unsigned threads);

/// The map's repairs, and what still looks wrong in it.
Report make_report(const PlanarMap& map);

/// For each face up to the last gap, its perimeter if it is a sliver, and otherwise 0.
std::vector<double> measure_slivers(const PlanarMap& map);

/// The map whose unit `g` is the union of the units `u` with `groups[u] == g`.
PlanarMap dissolve_map(const PlanarMap& map, std::span<const UnitId> groups, Index num_groups);

/// The same faces with other owners: a unit, or EXTERIOR, for each face.
PlanarMap with_face_owners(const PlanarMap& map, std::span<const UnitId> owners, Index num_units);

}  // namespace geograph::detail
