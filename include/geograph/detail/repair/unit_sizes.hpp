// Rough areas and perimeters of units, from linework that need not be a map yet.
//
// Repair uses them to judge what is narrow beside a unit, and whether a unit has changed much. They
// come from the shoelace formula, with one scale for each unit. The lobes of a twisted ring cancel.
// The figures that users see come from pipeline/caches.hpp instead.
#pragma once

#include <optional>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/pipeline/rings.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

/// A unit's signed area, taken about one of its points, and its perimeter.
struct UnitSize {
  Coord origin = nowhere;
  double area = 0;
  double perimeter = 0;

  [[nodiscard]] double mean_width() const { return as_strip(std::abs(area), perimeter).width; }
};

/// `left(h)` is the unit on a half-edge's left. Sizes that are to be compared with `earlier` ones
/// are taken about the same points, and so at the same scales.
template <class Left>
std::vector<UnitSize> measure_units(const Lines& arcs, Left left, Index num_units,
                                    const Ruler& ruler, std::span<const UnitSize> earlier = {}) {
  std::vector<UnitSize> sizes(num_units);
  std::vector<Coord> scales(num_units);
  for (Index a = 0; a < arcs.size(); ++a) {
    const auto arc = arcs[a];
    std::optional<double> length;
    const double chord_area = signed_area(arc);  // Between the arc and its chord.
    for (const HalfEdgeId h : {along(a), twin(along(a))}) {
      const UnitId unit = left(h);
      if (unit == UnitId::EXTERIOR) continue;
      UnitSize& size = sizes[unit.value];
      Coord& scale = scales[unit.value];
      if (std::isnan(size.origin.x)) {
        const bool is_known = !earlier.empty() && earlier[unit.value].perimeter > 0;
        size.origin = is_known ? earlier[unit.value].origin : arc[0];
        scale = ruler.scale_at(size.origin.y);
      }
      if (!length) length = arc_length(arc, scale);
      size.perimeter += *length;
      const double fan_area = chord_area + cross(arc[0] - size.origin, arc.back() - arc[0]) / 2;
      size.area += (is_forward(h) ? fan_area : -fan_area) * scale.x * scale.y;
    }
  }
  return sizes;
}

inline std::vector<UnitSize> measure_units(const Linework& linework, const Sources& sources,
                                           const Ruler& ruler) {
  const auto left = [&](HalfEdgeId h) { return sources.unit(linework.sides[h.value]); };
  return measure_units(linework.arcs, left, sources.num_units, ruler);
}

inline std::vector<UnitSize> measure_units(const Dcel& dcel, const Ruler& ruler,
                                           std::span<const UnitSize> earlier = {}) {
  return measure_units(
      dcel.arcs, [&](HalfEdgeId h) { return dcel.left(h); }, dcel.num_units(), ruler, earlier);
}

template <class Left>
Buffer<Rect> bounds_of_units(const Lines& arcs, Left left, Index num_units) {
  Buffer<Rect> bounds(num_units, empty_box);
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    const Rect box = box_of(arcs[arc]);
    for (const UnitId unit : {left(along(arc)), left(twin(along(arc)))}) {
      if (unit != UnitId::EXTERIOR) expand(bounds[unit.value], box);
    }
  }
  return bounds;
}

/// The sliver threshold of a map in unknown units, from the areas of its units.
inline double planar_sliver_threshold(std::vector<double> areas) {
  const auto median = areas.begin() + std::ssize(areas) / 2;
  std::ranges::nth_element(areas, median);
  return std::sqrt(std::max(*median, 0.0)) / thresholds::slivers_per_median_side;
}

/// Whether a change of area deserves a `resized_unit` finding.
inline bool is_much_changed(double given, double made) {
  return std::abs(made - std::max(given, 0.0)) > thresholds::resized_share * std::max(given, made);
}

/// Reports the units whose areas differ by much, apart from those that are reported as covered.
inline void report_resized_units(std::span<const UnitSize> given, std::span<const UnitSize> made,
                                 Findings& findings) {
  std::vector<bool> reported(given.size());
  for (const Finding& finding : findings) {
    if (finding.kind == FindingKind::covered_unit || finding.kind == FindingKind::resized_unit)
      reported[finding.units[0].value] = true;
  }
  for (Index unit = 0; unit < given.size(); ++unit) {
    if (reported[unit] || given[unit].perimeter == 0 ||
        !is_much_changed(given[unit].area, made[unit].area))
      continue;
    findings.push_back({FindingKind::resized_unit,
                        {UnitId{unit}},
                        given[unit].origin,
                        std::abs(made[unit].area - given[unit].area)});
  }
}

}  // namespace geograph::detail
