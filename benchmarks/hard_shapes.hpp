// Maps that turn a careless step quadratic. The harness times them, and the tests check them.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <string_view>
#include <vector>

#include "geograph/geometry.hpp"

namespace geograph::hard_shapes {

using Map = std::vector<MultiPolygon>;

inline Ring rectangle(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
}

/// `count` squares of side 1, two apart.
inline Map islands(int count) {
  const int side = static_cast<int>(std::ceil(std::sqrt(count)));
  Map map;
  for (int i = 0; i < count; ++i) {
    const int row = i / side;
    map.push_back({Polygon{rectangle(1 + 2 * (i % side), 1 + 2 * row, 1, 1)}});
  }
  return map;
}

inline double host_side(int count) { return 2 * std::ceil(std::sqrt(count)) + 1; }

/// Those islands, and last a unit with a hole for each.
inline Map holes(int count) {
  Map map = islands(count);
  const double side = host_side(count);
  Polygon host{rectangle(0, 0, side, side)};
  for (const MultiPolygon& island : map) host.interiors.push_back(island[0].exterior);
  map.push_back({host});
  return map;
}

/// A ragged disc of ten times `count` points, and a square around it.
inline Map long_ring(int count) {
  Ring ring;
  for (int i = 0; i < 10 * count; ++i) {
    const double angle = 2 * std::numbers::pi * i / (10 * count);
    const double radius = count + std::sin(i * 0.7);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return {{Polygon{ring}},
          {Polygon{rectangle(-2 * count, -2 * count, 4 * count, 4 * count), {ring}}}};
}

/// Slanted strips as long as the map is wide, so that all their boxes overlap.
inline Map comb(int count) {
  Map map;
  const double length = count;
  for (int i = 0; i < count; ++i)
    map.push_back(
        {Polygon{{{i + 0.0, 0}, {i + 1.0, 0}, {i + 1 + length, length}, {i + length, length}}}});
  return map;
}

/// A row of squares, and last a strip with a single edge along them all.
inline Map t_junctions(int count) {
  Map map;
  for (int i = 0; i < count; ++i) map.push_back({Polygon{rectangle(i, 1, 1, 1)}});
  map.push_back({Polygon{rectangle(0, 0, count, 1)}});
  return map;
}

/// What a map must come to, worked out from its description above.
struct Answers {
  double area;
  int rook_pairs;
  int components;
};

struct Named {
  std::string_view name;
  Map (*make)(int count);
  Answers (*answers)(int count);
};

inline constexpr std::array<Named, 5> all{
    {{"holes", holes, [](int n) { return Answers{std::pow(host_side(n), 2), n, 1}; }},
     {"long ring", long_ring, [](int n) { return Answers{16.0 * n * n, 1, 1}; }},
     {"islands", islands, [](int n) { return Answers{1.0 * n, 0, n}; }},
     {"comb", comb, [](int n) { return Answers{1.0 * n * n, n - 1, 1}; }},
     {"T-junctions", t_junctions, [](int n) { return Answers{2.0 * n, 2 * n - 1, 1}; }}}};

}  // namespace geograph::hard_shapes
