/// \file
/// Points from tables as people save them. See docs/tables.md.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "geograph/geometry.hpp"
#include "geograph/options.hpp"
#include "geograph/table.hpp"

namespace geograph {

/// A table of points, ready for `region.units_at(points.coords)`.
struct Points {
  /// Each row's point; NaN where it has no usable coordinates.
  std::vector<Coord> coords{};
  /// The file's rows, as text.
  Table rows{};
  /// What was guessed or passed over.
  std::vector<std::string> warnings{};
};

/// Reads a table of points.
/// The coordinates are in the columns given by name or by position from 1; else in those with
/// names such as `lon` and `lat`, or `x` and `y`; else in one that holds both; else in the only two
/// with numbers, x first. Unless `metric` is planar they must be lon/lat. Throws IoError. O(size).
[[nodiscard]] GEOGRAPH_FROM_FORMATS Points read_points(const std::filesystem::path& path,
                                                       Metric metric = Metric::ellipsoid,
                                                       std::string_view x_column = {},
                                                       std::string_view y_column = {},
                                                       const TableOptions& options = {});

}  // namespace geograph
