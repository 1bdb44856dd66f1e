// Shapes as flat arrays, which shapely reads and writes without a Python loop.
#pragma once

#include "arrays.hpp"
#include "geograph/shapes.hpp"

namespace geograph::python {

/// For each stretch of the points, whether it is surely one ring: its first point recurs only as
/// its last. `starts` has one more entry than there are stretches.
nb::object are_single_rings(const Points& points, const Vector<std::int64_t>& starts);

/// `sizes` has each unit's number of points. Each of `batches` has the next few units, as a tuple:
/// their points, the starts of their rings among those, whether each ring is a shell or else a hole
/// in the last one, and the starts of the units among the rings.
Shapes to_shapes(const Vector<std::int64_t>& sizes, const nb::iterable& batches);

/// Multi-polygons in GeoArrow's layout.
class Ragged {
 public:
  void add(const MultiPolygon& shape);
  /// The points, and the starts of the rings, of the polygons and of the shapes.
  nb::tuple to_arrays() &&;

 private:
  void add_ring(const Ring& ring);

  std::vector<Coord> points_;
  std::vector<std::int64_t> ring_starts_{0};
  std::vector<std::int64_t> polygon_starts_{0};
  std::vector<std::int64_t> shape_starts_{0};
};

}  // namespace geograph::python
