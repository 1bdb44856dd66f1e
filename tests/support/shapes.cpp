#include "support/shapes.hpp"

#include <cmath>
#include <sstream>

namespace geograph::test {
namespace {

template <class Visit>
void for_each_edge(const Ring& ring, Visit visit) {
  for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
}

bool winds_round(const Ring& ring, Coord p) {
  int turns = 0;
  for_each_edge(ring, [&](Coord a, Coord b) {
    if ((a.y <= p.y) != (b.y <= p.y) && a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y) > p.x)
      turns += a.y < b.y ? 1 : -1;
  });
  return turns != 0;
}

}  // namespace

MultiPolygon wkt(std::string_view text) {
  MultiPolygon shape;
  for (std::size_t end = text.find(')'); end != std::string_view::npos;
       end = text.find(')', end + 1)) {
    const std::size_t start = text.rfind('(', end);
    if (text.find(')', start) != end) continue;
    if (text[start - 1] == '(') shape.emplace_back();
    Ring& ring =
        text[start - 1] == '(' ? shape.back().exterior : shape.back().interiors.emplace_back();
    std::istringstream numbers(std::string(text.substr(start + 1, end - start)));
    char separator = 0;
    for (Coord p; numbers >> p.x >> p.y >> separator;) ring.push_back(p);
  }
  return shape;
}

MultiPolygon box(double x0, double y0, double x1, double y1) {
  return {Polygon{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}}};
}

Region planar(const Geometries& shapes, BuildOptions options) {
  options.metric = Metric::planar;
  Region region(shapes, options);
  region.validate();
  return region;
}

Units ids(std::initializer_list<unsigned> numbers) { return {numbers.begin(), numbers.end()}; }

PairList pairs_of(const AdjacencyMatrix& graph) {
  PairList pairs;
  for (unsigned u = 0; u < graph.num_units(); ++u) {
    for (const UnitId v : graph.neighbors(UnitId{u})) {
      if (u < v.value) pairs.emplace_back(u, v.value);
    }
  }
  return pairs;
}

double shoelace(const MultiPolygon& shape) {
  double twice = 0;
  for_each_ring(shape, [&](const Ring& ring) {
    for_each_edge(ring, [&](Coord a, Coord b) {
      twice += (a.x - b.x) * ((a.y - ring[0].y) + (b.y - ring[0].y));
    });
  });
  return twice / 2;
}

double outline_length(const MultiPolygon& shape) {
  double length = 0;
  for_each_ring(shape, [&](const Ring& ring) {
    for_each_edge(ring, [&](Coord a, Coord b) { length += std::hypot(b.x - a.x, b.y - a.y); });
  });
  return length;
}

std::size_t count_holes(const MultiPolygon& shape) {
  std::size_t count = 0;
  for (const Polygon& polygon : shape) count += polygon.interiors.size();
  return count;
}

std::size_t count_points(const MultiPolygon& shape) {
  std::size_t count = 0;
  for_each_ring(shape, [&](const Ring& ring) { count += ring.size(); });
  return count;
}

bool point_in_polygon(const MultiPolygon& shape, Coord p) {
  return std::ranges::any_of(shape, [&](const Polygon& polygon) {
    return winds_round(polygon.exterior, p) &&
           std::ranges::none_of(polygon.interiors,
                                [&](const Ring& hole) { return winds_round(hole, p); });
  });
}

double distance_to_border(const MultiPolygon& shape, Coord p) {
  double nearest = HUGE_VAL;
  for_each_ring(shape, [&](const Ring& ring) {
    for_each_edge(ring, [&](Coord a, Coord b) {
      const Coord step{b.x - a.x, b.y - a.y};
      const double t = a == b ? 0
                              : std::clamp(((p.x - a.x) * step.x + (p.y - a.y) * step.y) /
                                               (step.x * step.x + step.y * step.y),
                                           0.0, 1.0);
      nearest = std::min(nearest, std::hypot(a.x + t * step.x - p.x, a.y + t * step.y - p.y));
    });
  });
  return nearest;
}

}  // namespace geograph::test
