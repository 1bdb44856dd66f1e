// What the options and the coordinate system say about distances. A distance may be given in metres
// or in the input's units, and each becomes a tolerance with its ruler. This also chooses the
// default snap tolerance and the sliver threshold.
#pragma once

#include <optional>

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/repair/snap_pairs.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// Turns the options' distances into tolerances on the input's coordinates.
class Scales {
 public:
  Scales(const BuildOptions& options, const Projection& projection) : options_(options) {
    check(projection);
    input_is_lon_lat = options.metric != Metric::planar && !projection.to_lon_lat;
    if (input_is_lon_lat) {
      meters = Ruler{Surface(options.metric)};
    } else if (projection.meters_per_unit) {
      meters = Ruler{Surface(Metric::planar), *projection.meters_per_unit};
    }
    if (meters && options.metric != Metric::planar) ruler = *meters;
  }

  /// Before `fill_gaps_auto` has had its say.
  [[nodiscard]] std::optional<Tolerance> gap_width() const {
    if (options_.fill_gaps_auto) return std::nullopt;
    return tolerance("BuildOptions::fill_gaps", options_.fill_gaps, options_.fill_gaps_unit);
  }

  /// Before `snap_auto` has had its say.
  [[nodiscard]] std::optional<Snapping> snapping(const Lines& arcs,
                                                 const std::optional<Tolerance>& width) const {
    if (options_.snap_tol && !options_.snap_auto) {
      const auto given = tolerance("BuildOptions::snap_tol", options_.snap_tol, options_.snap_unit);
      return given ? std::optional(Snapping{*given}) : std::nullopt;
    }
    if (options_.overlaps == Overlaps::refuse) return std::nullopt;
    if (meters) return Snapping{{thresholds::default_snap_meters, *meters}, true};
    // A crack that is all but lost in rounding has no room for a cut, so it is snapped.
    if (!width || arcs.size() == 0) return std::nullopt;
    return Snapping{{std::min(width->length, norm(extent(box_of(arcs.items))) *
                                                 thresholds::default_snap_share_of_diagonal),
                     {}},
                    true};
  }

  /// A metre in the region's measures, or what stands for it.
  [[nodiscard]] Tolerance sliver_threshold(const Linework& linework, const Sources& sources) const {
    // The two rulers are one, or else neither depends on the latitude.
    if (meters)
      return {thresholds::sliver_meters * ruler.scale_at(0).y / meters->scale_at(0).y, ruler};
    const std::vector<UnitSize> sizes = measure_units(linework, sources, ruler);
    return {
        planar_sliver_threshold(collect<double>(sizes | std::views::transform(&UnitSize::area))),
        ruler};
  }

  bool input_is_lon_lat;
  /// Gives metres, if the size of the input's unit is known.
  std::optional<Ruler> meters;
  /// Gives the region's measures.
  Ruler ruler;

 private:
  void check(const Projection& projection) const {
    const auto is_length = [](double size) { return size > 0 && size <= limits::coordinate; };
    const std::optional<Coord>& size = projection.meters_per_unit;
    if (size ? !is_length(size->x) || !is_length(size->y) : projection.to_lon_lat != nullptr)
      throw RegionError(ErrorCode::invalid_argument,
                        "give Projection::meters_per_unit a positive length for x and for y");
    if (projection.to_lon_lat && options_.metric == Metric::planar)
      throw RegionError(ErrorCode::invalid_argument,
                        "a planar map stays in its own coordinates. Leave out Metric::planar or "
                        "Projection::to_lon_lat");
  }

  [[nodiscard]] std::optional<Tolerance> tolerance(const char* name, std::optional<double> value,
                                                   LengthUnit unit) const {
    if (!value || *value == 0) return std::nullopt;
    if (!(*value > 0 && *value <= limits::coordinate)) {
      throw RegionError(
          ErrorCode::invalid_argument,
          fmt::format("{} is {}; give a finite distance of 0 or more, or leave it out", name,
                      *value));
    }
    if (unit == LengthUnit::input) return Tolerance{*value, {}};
    if (meters) return Tolerance{*value, *meters};
    throw RegionError(ErrorCode::invalid_argument,
                      "a tolerance is given in metres, but the size of the planar input's unit is "
                      "unknown. Give the tolerance as a bare number, in the input's units");
  }

  const BuildOptions& options_;
};

}  // namespace geograph::detail
