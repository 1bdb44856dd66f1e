// Maps of two units, for the tests of repair.
#pragma once

#include <cmath>
#include <numbers>

#include "support/shapes.hpp"

namespace geograph::test {

inline constexpr UnitId west{0};
inline constexpr UnitId east{1};

/// Metres, near enough, as degrees at the equator.
inline Region on_earth(Geometries shapes, const BuildOptions& options = {}) {
  for (MultiPolygon& shape : shapes) {
    for_each_ring(shape, [](Ring& ring) {
      for (Coord& p : ring) p = {p.x / 111'319.49, p.y / 110'574.28};
    });
  }
  const Region region(shapes, options);
  region.validate();
  return region;
}

/// Two squares with a crack of that width between them.
inline Geometries apart(double width, double side = 1000) {
  return {box(0, 0, side, side), box(side + width, 0, 2 * side, side)};
}

/// An island with a zigzag shore of 4,000 edges. Those of two such islands make more pairs than
/// `limits::snap_pairs`.
inline MultiPolygon dense_island(Coord centre, double radius) {
  Ring shore;
  for (int i = 0; i < 4000; ++i) {
    const double angle = 2 * std::numbers::pi * i / 4000;
    const double reach = i % 2 == 0 ? radius : 0.975 * radius;
    shore.push_back({centre.x + reach * std::cos(angle), centre.y + reach * std::sin(angle)});
  }
  return {Polygon{shore}};
}

}  // namespace geograph::test
