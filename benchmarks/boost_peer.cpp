#define BOOST_GEOMETRY_NO_ROBUSTNESS
#include "geograph/boost_geometry.hpp"
#include "peers.hpp"
#include "results.hpp"

namespace geograph::bench {
namespace {

namespace bg = boost::geometry;

MultiPolygon unite(const Geometries& shapes, const Region& region, std::span<UnitId> units,
                   bool by_x) {
  if (units.size() <= 1) return units.empty() ? MultiPolygon{} : shapes[units[0].value];
  const std::size_t half = units.size() / 2;
  std::ranges::nth_element(units, units.begin() + std::ssize(units) / 2, {}, [&](UnitId unit) {
    return by_x ? region.bounds(unit).min.x : region.bounds(unit).min.y;
  });
  MultiPolygon both;
  bg::union_(unite(shapes, region, units.first(half), !by_x),
             unite(shapes, region, units.subspan(half), !by_x), both);
  return both;
}

}  // namespace

Outline measure(const MultiPolygon& shape) {
  return {bg::area(shape), static_cast<double>(bg::perimeter(shape))};
}

Timed<Outline> boost_union(const Geometries& shapes, const Region& region,
                           std::span<const UnitId> units) {
  std::vector<UnitId> order(units.begin(), units.end());
  MultiPolygon shape;
  const double seconds = time_once([&] { shape = unite(shapes, region, order, true); });
  return {measure(shape), seconds};
}

}  // namespace geograph::bench
