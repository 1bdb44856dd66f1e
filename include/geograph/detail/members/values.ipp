// The cold members of the value types.
#pragma once

#include <array>
#include <stdexcept>

#include "geograph/error.hpp"
#include "geograph/limits.hpp"
#include "geograph/report.hpp"
#include "geograph/shapes.hpp"

namespace geograph {

void detail::throw_out_of_range(const char* what, std::size_t index, std::size_t count) {
  if (index == none) {
    throw std::out_of_range(
        fmt::format("{} was given where a real {} is needed",
                    what == std::string_view("district") ? "UNASSIGNED" : "EXTERIOR", what));
  }
  if (index == unfit) {
    throw std::out_of_range(fmt::format(
        "a {} was made from a negative number, or one over 32 bits: there are {}, numbered from 0",
        what, count));
  }
  throw std::out_of_range(
      fmt::format("{} {} is out of range: there are {}, numbered from 0", what, index, count));
}

void detail::FlatShapes::close_unit() {
  if (num_units() >= limits::units || rings.items.size() > limits::points) {
    throw RegionError(ErrorCode::limit_exceeded,
                      fmt::format("a map may have {} units and {} points; split this one",
                                  limits::units, limits::points));
  }
  unit_starts.push_back(num_polygons());
}

void detail::FlatShapes::drop_open_unit() {
  polygon_starts.resize(unit_starts.back() + std::size_t{1});
  rings.starts.resize(polygon_starts.back() + std::size_t{1});
  rings.drop_open_row();
}

MultiPolygon Shapes::operator[](std::size_t unit) const {
  detail::check_range("unit", unit, size());
  MultiPolygon shape;
  for (auto p = data_.unit_starts[unit]; p < data_.unit_starts[unit + 1]; ++p) {
    Polygon& polygon = shape.emplace_back();
    for (auto r = data_.polygon_starts[p]; r < data_.polygon_starts[p + 1]; ++r) {
      Ring& ring =
          r == data_.polygon_starts[p] ? polygon.exterior : polygon.interiors.emplace_back();
      ring.assign(data_.rings[r].begin(), data_.rings[r].end());
    }
  }
  return shape;
}

std::string_view to_string(FindingKind kind) {
  constexpr std::array names{
      "overlap",   "covered_unit", "invalid_ring", "merged_parts", "snapped",      "filled_gap",
      "rounded",   "empty_unit",   "narrow_gap",   "near_miss",    "long_edge",    "t_junction",
      "island",    "multipart",    "kept_corner",  "resized_unit", "skipped_unit", "auto_snap",
      "open_seam", "unfinished",   "sliver_width", "auto_fill",    "guessed_crs"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace geograph
