// Joins a map that was cut at the antimeridian, so that units across the cut become neighbours.
//
// Such a map has outer borders at both -180° and 180° whose latitudes overlap. It is parted instead
// at the widest range of longitudes that it leaves free, and the side with less area moves by 360°.
//
//   │B      free      A│   ->        A│B
//  -180               180            180
//
// Needs a valid map in lon/lat. The moved points must be assembled again afterwards.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"
#include "geograph/options.hpp"

namespace geograph::detail {

inline bool is_on_antimeridian(double x) {
  return std::abs(std::abs(x) - 180) <= thresholds::antimeridian_degrees;
}

/// Two units, or one twice, whose borders on the antimeridian have a stretch in common, and its
/// latitude.
inline std::optional<std::pair<UnitPair, double>> find_antimeridian_split(const Dcel& dcel) {
  struct Stretch {
    double south;
    double north;
    bool east;
    UnitId unit;
  };
  std::vector<Stretch> stretches;
  dcel.for_each_edge(outside, [&](HalfEdgeId h) {
    const auto arc = dcel.arcs[arc_of(h)];
    for (std::size_t i = 1; i < arc.size(); ++i) {
      if (is_on_antimeridian(arc[i].x) &&
          std::abs(arc[i].x - arc[i - 1].x) <= 2 * thresholds::antimeridian_degrees)
        stretches.push_back({std::min(arc[i].y, arc[i - 1].y), std::max(arc[i].y, arc[i - 1].y),
                             arc[i].x > 0, dcel.right(h)});
    }
  });
  std::ranges::sort(stretches, {}, [](const Stretch& s) { return std::pair(s.south, s.east); });
  for (std::size_t i = 1; i < stretches.size(); ++i) {
    const Stretch& a = stretches[i - 1];
    const Stretch& b = stretches[i];
    if (a.east != b.east && b.south < a.north)
      return {{std::minmax(a.unit, b.unit), (b.south + std::min(a.north, b.north)) / 2}};
  }
  return std::nullopt;
}

/// Whether a map that is yet to be converted is lon/lat on another datum, and is split at that
/// datum's antimeridian. The conversion then takes 180 and -180 to one place.
inline bool is_cut_at_own_antimeridian(const Dcel& dcel, const Projection& projection) {
  const auto split = find_antimeridian_split(dcel);
  if (!split) return false;
  const Rect bounds = box_of(dcel.arcs.items);
  if (!is_within(bounds.min, lon_lat_limit) || !is_within(bounds.max, lon_lat_limit)) return false;
  std::array sides{Coord{180, split->second}, Coord{-180, split->second}};
  projection.to_lon_lat(sides);
  const Coord apart{std::remainder(sides[0].x - sides[1].x, 360), sides[0].y - sides[1].y};
  return norm(apart) <= thresholds::antimeridian_degrees;
}

/// Moves one side of the map by a whole turn, so that it meets the other.
struct AntimeridianJoin {
  /// A longitude at which the map has nothing.
  double free;
  bool moves_west_side;

  [[nodiscard]] Coord operator()(Coord p) const {
    if (is_on_antimeridian(p.x)) p.x = std::copysign(180, p.x);
    if ((p.x < free) == moves_west_side) p.x += moves_west_side ? 360 : -360;
    return p;
  }
};

/// Whether over half of a lon/lat map's area is west of a longitude at which it has nothing.
inline bool is_mostly_west_of(const Dcel& dcel, double longitude) {
  const Ruler ruler{Surface(Metric::sphere)};
  double balance = 0;
  for (FaceId face{dcel.num_gaps() + 1}; face.value < dcel.faces.size(); ++face.value) {
    const Coord place = face_place(dcel, face);
    balance += std::copysign(ruler.area(face_area(dcel, face), place.y), longitude - place.x);
  }
  return balance > 0;
}

/// Nothing if the map is not split at the antimeridian, or rings the globe.
inline std::optional<AntimeridianJoin> plan_antimeridian_join(const Dcel& dcel) {
  if (!find_antimeridian_split(dcel)) return std::nullopt;
  std::vector<std::pair<double, double>> spans;
  dcel.for_each_edge(outside, [&](HalfEdgeId h) {
    const Rect box = box_of(dcel.arcs[arc_of(h)]);
    spans.emplace_back(box.min.x, box.max.x);
  });
  std::ranges::sort(spans);
  std::pair<double, double> widest{0, 0};
  double reached = spans[0].first;
  for (const auto& [west, east] : spans) {
    if (west - reached > widest.second - widest.first) widest = {reached, west};
    reached = std::max(reached, east);
  }
  if (widest.first == widest.second) return std::nullopt;
  const double free = (widest.first + widest.second) / 2;
  // A side that reaches past Greenwich would get longitudes that no reader takes.
  if (widest.first > 0 || widest.second < 0) return AntimeridianJoin{free, widest.first <= 0};
  return AntimeridianJoin{free, !is_mostly_west_of(dcel, free)};
}

}  // namespace geograph::detail
