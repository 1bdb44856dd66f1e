// The one way to place a map on the earth.
#pragma once

#include <string>

#include "formats/common/text.hpp"
#include "geograph/detail/builder/build.hpp"

namespace geograph::detail {

/// True for what nearly every census file says: lon/lat on NAD83 or WGS84. This needs no database,
/// which is slow to open.
bool is_plainly_lon_lat(const std::string& crs);
/// Empty, or one of the ways in which GDAL and R's sf write that there is none.
bool is_undefined_crs(const std::string& crs);
/// Whether PROJ knows a code such as "EPSG:26915" as it stands, and not only as one of ESRI's.
bool is_known_crs(const std::string& crs);
/// Whether both are known, and are one system.
bool is_same_crs(const std::string& a, const std::string& b);
/// Whether it is known, and its edges are straight in a plane other than lon/lat.
bool is_projected_crs(const std::string& crs);
/// In a form that GDAL reads, or empty.
std::string portable_crs(const std::string& crs);

struct Placement {
  Projection projection{};
  /// False for a site grid, which is nowhere on the earth.
  bool is_on_earth = true;
  bool is_angular = true;
};

/// How to take a map to lon/lat, by one operation for all of it. `sample` has points from all over
/// it. Throws IoError.
Placement place_on_earth(const std::string& crs, std::span<const Coord> sample, Warnings& warnings);

/// Metres to a unit of x and of y, in the middle of `bounds`; nothing if the CRS is unknown.
std::optional<Coord> size_of_unit(const std::string& crs, const Rect& bounds);

}  // namespace geograph::detail
