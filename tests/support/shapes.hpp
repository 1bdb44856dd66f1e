// Writing shapes down, and measuring them without the library.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geograph/region.hpp"
#include "support/random.hpp"

namespace geograph::test {

using Geometries = std::vector<MultiPolygon>;
using Units = std::vector<UnitId>;
using PairList = std::vector<std::pair<unsigned, unsigned>>;

/// POLYGON or MULTIPOLYGON text; the word may be left out.
MultiPolygon wkt(std::string_view text);
MultiPolygon box(double x0, double y0, double x1, double y1);
Region planar(const Geometries& shapes, BuildOptions options = {});
Units ids(std::initializer_list<unsigned> numbers);
/// Each pair once, sorted.
PairList pairs_of(const AdjacencyMatrix& graph);

template <class Shape, class Visit>
void for_each_ring(Shape& shape, Visit visit) {
  for (auto& polygon : shape) {
    visit(polygon.exterior);
    for (auto& hole : polygon.interiors) visit(hole);
  }
}

/// Signed, so it shows the winding too.
double shoelace(const MultiPolygon& shape);
double outline_length(const MultiPolygon& shape);
std::size_t count_holes(const MultiPolygon& shape);
std::size_t count_points(const MultiPolygon& shape);
/// By winding numbers: in a shell, and in none of its holes.
bool point_in_polygon(const MultiPolygon& shape, Coord p);
double distance_to_border(const MultiPolygon& shape, Coord p);
/// Empty if Boost.Geometry finds the shape valid.
std::string why_invalid(const MultiPolygon& shape);

}  // namespace geograph::test
