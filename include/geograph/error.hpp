/// \file
/// What the library throws, apart from std::out_of_range for a bad id and std::bad_alloc.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "geograph/detail/base/compiler.hpp"
#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"

namespace geograph {

/// The cause of an `Error`. Later releases may add codes at the end.
enum class ErrorCode {
  no_units,            ///< The input has no shapes.
  invalid_coordinate,  ///< NaN, infinite, or beyond `limits::coordinate`.
  not_lon_lat,         ///< A coordinate cannot be a longitude and latitude.
  invalid_argument,    ///< A negative tolerance, an assignment of the wrong length, and so on.
  overlap,             ///< Units overlap under `Overlaps::refuse`.
  covered_unit,        ///< A unit would lose over half of its area under `Overlaps::resolve`.
  invalid_map,         ///< `Region::validate` found a broken invariant.
  limit_exceeded,      ///< See limits.hpp.
  cannot_read,         ///< A file is missing or unreadable.
  cannot_write,        ///< A write failed; any earlier file is untouched.
  corrupt_file,        ///< A file is cut off or breaks its format.
  unsupported_format,  ///< A format, or a version of one, that the library does not handle.
  not_polygons,        ///< The shapes are points or lines.
  ambiguous_input,     ///< The input has several readings; the message names the option to set.
  invalid_crs,         ///< The coordinate system is unknown, or does not fit the coordinates.
  invalid_table,       ///< A missing column, repeated ids, or rows that match nothing.
  not_representable,   ///< The format cannot hold this map.
};

/// The base of `RegionError` and `IoError`. `what()` names the cause and the remedy.
class Error : public std::runtime_error {
 public:
  /// `message` becomes `what()`. O(its length).
  Error(ErrorCode code, const std::string& message, std::vector<UnitId> units = {},
        std::optional<Coord> place = {})
      : std::runtime_error(message), code_(code), units_(std::move(units)), place_(place) {}

  /// The cause.
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }
  /// The units at fault; may be empty.
  [[nodiscard]] const std::vector<UnitId>& units() const noexcept GEOGRAPH_BORROWED {
    return units_;
  }
  /// Where the fault is, if it has a place.
  [[nodiscard]] std::optional<Coord> place() const noexcept { return place_; }

 private:
  ErrorCode code_;
  std::vector<UnitId> units_;
  std::optional<Coord> place_;
};

/// The shapes or the arguments do not make a map.
class RegionError : public Error {
 public:
  using Error::Error;
};

/// A file or a stream cannot be read or written.
class IoError : public Error {
 public:
  using Error::Error;
};

}  // namespace geograph
