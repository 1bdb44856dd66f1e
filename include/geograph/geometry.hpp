/// \file
/// Plain geometry values. Rings that the library returns are closed and start at their lowest
/// point (by x, then y); shells run counter-clockwise and holes clockwise.
#pragma once

#include <vector>

namespace geograph {

/// Longitude and latitude in degrees, or any plane coordinates under `Metric::planar`.
struct Coord {
  /// The longitude, or the easting.
  double x = 0;
  /// The latitude, or the northing.
  double y = 0;
  friend constexpr bool operator==(const Coord&, const Coord&) = default;
};

/// An axis-aligned box that includes its edges.
struct Rect {
  /// The corner with the least x and y.
  Coord min{};
  /// The corner with the greatest x and y.
  Coord max{};
  /// True for a box that contains no point, such as the bounds of an empty unit.
  [[nodiscard]] constexpr bool empty() const { return !(min.x <= max.x && min.y <= max.y); }
  friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

/// The shell of a polygon, or a hole. As input it may be open or closed, and wind either way.
struct Ring : std::vector<Coord> {
  using vector::vector;
};

/// A shell and its holes.
struct Polygon {
  /// The shell.
  Ring exterior{};
  /// The holes.
  std::vector<Ring> interiors{};
  friend bool operator==(const Polygon&, const Polygon&) = default;
};

/// The parts of one shape.
struct MultiPolygon : std::vector<Polygon> {
  using vector::vector;
};

/// A path through its points.
struct LineString : std::vector<Coord> {
  using vector::vector;
};

/// Several paths.
struct MultiLineString : std::vector<LineString> {
  using vector::vector;
};

}  // namespace geograph
