// What is needed of PROJ.
#pragma once

#include <proj.h>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "geograph/geometry.hpp"

namespace geograph::detail {

using ProjObject = std::unique_ptr<PJ, decltype(&proj_destroy)>;

/// A coordinate system with a context of its own, as contexts may not be shared between threads.
/// All calls throw IoError.
class Crs {
 public:
  explicit Crs(const std::string& text);

  [[nodiscard]] PJ_TYPE type() const { return proj_get_type(horizontal_.get()); }
  [[nodiscard]] bool is_geographic() const {
    return type() == PJ_TYPE_GEOGRAPHIC_2D_CRS || type() == PJ_TYPE_GEOGRAPHIC_3D_CRS;
  }
  /// The text that PROJ took, which for an EPSG code that is ESRI's is not the one given.
  [[nodiscard]] const std::string& definition() const { return definition_; }
  [[nodiscard]] std::string wkt() const;
  /// Metres, or radians, to the unit of the first axis.
  [[nodiscard]] double unit_size() const;
  /// In lon/lat; `min.x` is above `max.x` if it straddles the antimeridian.
  [[nodiscard]] std::optional<Rect> area_of_use() const;
  [[nodiscard]] bool is_on_nad83() const;

  /// Whether the same x and y are the same place in both, however each is written.
  [[nodiscard]] bool is_same_as(const Crs& other) const;

  /// To lon/lat on its own datum; null if that is not in degrees from Greenwich.
  [[nodiscard]] ProjObject to_own_datum() const;
  /// The one operation to WGS84 that suits the sample best, of those that can move all of it.
  [[nodiscard]] ProjObject to_wgs84(std::span<const Coord> sample) const;
  /// Whether an operation leaves out a datum shift that is needed and not known.
  [[nodiscard]] bool lacks_shift(const ProjObject& operation) const;

  [[noreturn]] void refuse(std::string_view fault) const;

 private:
  [[nodiscard]] PJ_CONTEXT* context() const { return context_.get(); }
  [[nodiscard]] double unit_size_of(const PJ* crs) const;
  [[nodiscard]] ProjObject x_first(const ProjObject& crs_or_operation) const;
  void require_database() const;

  std::string text_;
  std::string definition_;
  std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_;
  ProjObject whole_;
  ProjObject horizontal_;
};

/// A point that has no image becomes infinite.
void transform(const ProjObject& operation, std::span<Coord> points);

}  // namespace geograph::detail
