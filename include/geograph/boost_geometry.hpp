/// \file
/// Registers the value types with Boost.Geometry, and lets Region and Shapes take any of its
/// polygon and multi-polygon models. This is the only public header that includes Boost.Geometry.
#pragma once

// Clang 16 to 19 refuse a cast in Boost before 1.81.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wenum-constexpr-conversion"
#endif
#include <boost/geometry.hpp>
#ifdef __clang__
#pragma clang diagnostic pop
#endif
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/linestring.hpp>
#include <boost/geometry/geometries/register/multi_linestring.hpp>
#include <boost/geometry/geometries/register/multi_polygon.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/register/ring.hpp>

#include "geograph/detail/io/boost_points.hpp"
#include "geograph/region.hpp"

/// \cond
BOOST_GEOMETRY_REGISTER_POINT_2D(geograph::Coord, double, boost::geometry::cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(geograph::Rect, geograph::Coord, min, max)
BOOST_GEOMETRY_REGISTER_RING(geograph::Ring)
BOOST_GEOMETRY_REGISTER_LINESTRING(geograph::LineString)
BOOST_GEOMETRY_REGISTER_MULTI_LINESTRING(geograph::MultiLineString)
BOOST_GEOMETRY_REGISTER_MULTI_POLYGON(geograph::MultiPolygon)

namespace boost::geometry::traits {

template <>
struct point_order<geograph::Ring> {
  static constexpr order_selector value = counterclockwise;
};
template <>
struct tag<geograph::Polygon> {
  using type = polygon_tag;
};
template <>
struct ring_const_type<geograph::Polygon> {
  using type = const geograph::Ring&;
};
template <>
struct ring_mutable_type<geograph::Polygon> {
  using type = geograph::Ring&;
};
template <>
struct interior_const_type<geograph::Polygon> {
  using type = const std::vector<geograph::Ring>&;
};
template <>
struct interior_mutable_type<geograph::Polygon> {
  using type = std::vector<geograph::Ring>&;
};
template <>
struct exterior_ring<geograph::Polygon> {
  static auto& get(auto& polygon) { return polygon.exterior; }
};
template <>
struct interior_rings<geograph::Polygon> {
  static auto& get(auto& polygon) { return polygon.interiors; }
};

}  // namespace boost::geometry::traits
/// \endcond

/// Any model of a polygon or a multi-polygon. Geographic and spherical points become degrees of
/// longitude and latitude, from radians or from a polar angle if need be. Cartesian points are
/// taken as they stand: they are lon/lat in degrees unless the metric is planar.
template <class Model>
  requires geograph::detail::Models<Model, boost::geometry::polygon_tag> ||
           geograph::detail::Models<Model, boost::geometry::multi_polygon_tag>
struct geograph::ShapeTraits<Model> {
  /// Writes each polygon's shell and holes. O(points).
  static void write(const Model& shape, ShapeWriter& out) {
    if constexpr (detail::Models<Model, boost::geometry::polygon_tag>) {
      out.shell(detail::coords_of(boost::geometry::exterior_ring(shape)));
      for (const auto& hole : boost::geometry::interior_rings(shape))
        out.hole(detail::coords_of(hole));
    } else {
      for (const auto& polygon : shape)
        ShapeTraits<std::remove_cvref_t<decltype(polygon)>>::write(polygon, out);
    }
  }
  /// The number of points in all rings.
  static std::size_t count_points(const Model& shape) { return boost::geometry::num_points(shape); }
};
