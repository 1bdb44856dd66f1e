// The faults of real files, put into clean maps.
#pragma once

#include "support/shapes.hpp"

namespace geograph::test {

/// Turns, scales and moves the map so that few coordinates are round. Shared points stay shared.
void tilt(Geometries& shapes, Random& random);
/// Moves each unit's copy of each point on its own, by up to `distance`.
void jitter(Geometries& shapes, double distance, Random& random);
/// Moves whole units by up to `distance`.
void shift_units(Geometries& shapes, double distance, Random& random);
/// Puts points on edges, as nearly as doubles allow, on one side only.
void add_vertices(Geometries& shapes, Random& random);
/// Drops points; with `straight_only`, just those that are on a straight line.
void drop_vertices(Geometries& shapes, bool straight_only, Random& random);
/// Simplifies each ring on its own by Douglas and Peucker's method, as a GIS does. `scale` gives
/// the length of a unit of x and of y.
void simplify_apart(Geometries& shapes, double tolerance, Coord scale = {1, 1});
/// Starts each ring elsewhere, and turns half of them around.
void rotate_rings(Geometries& shapes, Random& random);
/// Moves the edges of cells inward, each end by its own distance, which opens cracks and wedges.
void open_cracks(Geometries& cells, double distance, Random& random);
/// Adds units that are all but a line, along the edges of others.
void add_slivers(Geometries& shapes, Random& random);
/// Adds triangles and tangles anywhere.
void add_scribbles(Geometries& shapes, Random& random);
/// A random map of cells, with a random choice of those faults.
Geometries damaged_map(Random& random);

}  // namespace geograph::test
