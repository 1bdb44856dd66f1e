// Everything that a build produces, and that never changes afterwards.
#pragma once

#include <memory>
#include <vector>

#include "geograph/adjacency_matrix.hpp"
#include "geograph/detail/base/exact_sum.hpp"
#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/options.hpp"
#include "geograph/report.hpp"

namespace geograph::detail {

inline constexpr FindingKind last_finding_kind = FindingKind::guessed_crs;

struct PlanarMap {
  Dcel dcel;
  Metric metric = Metric::ellipsoid;

  // One value for each unit.
  Buffer<double> areas;
  Buffer<double> perimeters;
  Buffer<double> exterior_lengths;
  Buffer<Coord> centroids;
  Buffer<Rect> bounds;

  Rect bounds_all;
  /// No sum of areas, or of lengths, exceeds these.
  double area_bound = 0;
  double length_bound = 0;
  SumScale area_scale;
  SumScale length_scale;

  /// As the geometry has them, before any edits.
  AdjacencyMatrix rook;
  AdjacencyMatrix queen;

  /// What the build changed.
  std::vector<Finding> repairs;
  /// The map in its file's own coordinates, if those had to be taken to lon/lat and were to be
  /// kept. Only its arcs, faces and bounds are set.
  std::shared_ptr<const PlanarMap> original;

  [[nodiscard]] Index num_units() const { return to_index(areas.size()); }
  [[nodiscard]] const Csr& borders() const { return Access::data(rook); }
  void set_sum_bounds(double area, double length) {
    area_bound = area;
    length_bound = length;
    area_scale = SumScale(area);
    length_scale = SumScale(length);
  }
};

}  // namespace geograph::detail
