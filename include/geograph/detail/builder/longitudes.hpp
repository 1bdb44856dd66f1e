// Keeps a projected map in one piece across the antimeridian when it is taken to lon/lat.
//
// PROJ gives longitudes from -180° to 180°, which tears any ring that crosses the antimeridian.
// This is phase unwrapping on a graph: whole turns are added along each arc so that it has no jump,
// and then from arc to arc by a breadth-first search. A cycle that comes back a turn away from its
// start goes around a pole, and cannot be unwrapped. Nor can a ring of lon/lat input that does.
//
// Unwrapping needs a valid map in its projected coordinates, and the lon/lat of each of its points.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/geometry/equal_area.hpp"
#include "geograph/detail/pipeline/regroup.hpp"
#include "geograph/detail/repair/antimeridian.hpp"

namespace geograph::detail {

/// A map that spans more degrees of longitude than this is taken for one of the whole world.
inline constexpr double world_map_degrees = 270;
/// A change of longitude up to this many degrees cannot be a jump across the antimeridian.
inline constexpr double plain_step_degrees = 90;
/// An edge that changes longitude by less than this is neither torn nor on its way to a pole. That
/// spares nearly all edges a call to PROJ.
inline constexpr double short_step_degrees = 1;
/// How often an edge is halved to see which way it goes. It bounds the work on one that passes
/// through a pole, where no half is ever short.
inline constexpr int max_edge_halvings = 6;
/// A point that PROJ puts this near a pole, about 10 cm, is on it.
inline constexpr double pole_degrees = 1e-6;
/// A ring in lon/lat that comes this near a pole, about 100 m, is taken as closed along it. Files
/// often stop just short of 90°.
inline constexpr double closed_along_pole_degrees = 1e-3;
/// A ring that jumps once at a lower latitude than this is more likely a faulty one than a polar
/// cap, and is reported as a long edge. All of Antarctica lies beyond it.
inline constexpr double min_polar_latitude = 55;

using PolarUnits = std::map<UnitId, Coord>;

[[noreturn]] inline void refuse_pole(UnitId unit, Coord place) {
  throw RegionError(
      ErrorCode::invalid_crs,
      fmt::format("unit {} goes around or through the {} pole, where edges cannot be "
                  "straight in lon/lat. Measure it in the plane of a "
                  "polar projection, with Metric::planar, or leave the unit empty with "
                  "BuildOptions::skip_invalid",
                  unit, place.y > 0 ? "north" : "south"),
      {unit}, place);
}

inline UnitId unit_beside(const Dcel& dcel, Index arc) {
  return std::min(dcel.left(along(arc)), dcel.right(along(arc)));
}

/// The points of all arcs after `convert(span)`. That takes most of the time of a projected map, so
/// it sees each junction once, and not once for each arc that ends there.
template <class Convert>
Buffer<Coord> converted_points(const Subdivision& plane, const Convert& convert) {
  const Lines& arcs = plane.arcs;
  const auto inner_points = [](auto arc) { return arc.subspan(1, arc.size() - 2); };
  Buffer<Coord> distinct;
  distinct.reserve(arcs.items.size());
  for (Index arc = 0; arc < arcs.size(); ++arc) append(distinct, inner_points(arcs[arc]));
  for (const HalfEdgeId h : plane.vertices) distinct.push_back(plane.origin(h));
  convert(std::span(distinct));
  Buffer<Coord> points(arcs.items.size());
  const Coord* next = distinct.data();
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    const std::size_t count = arcs[arc].size() - 2;
    std::copy_n(std::exchange(next, next + count), count, &points[arcs.starts[arc] + 1]);
  }
  for (const HalfEdgeId start : plane.vertices) {
    for (const HalfEdgeId h : plane.star(start)) points[position_on(arcs, h)] = *next;
    ++next;
  }
  return points;
}

/// Whether points from PROJ with these bounds may have been torn apart. The last degree before a
/// pole counts too, as an edge there can turn through any longitude.
inline bool may_be_torn(const Rect& box) {
  return extent(box).x > plain_step_degrees || std::max(-box.min.y, box.max.y) > 89;
}

/// Adds whole turns to the longitudes that PROJ gave for a map, so that no ring is torn. Each
/// landmass then goes within half a turn of the map's middle.
class Unwrapper {
 public:
  /// `images` are those of the map's points, and are changed in place.
  Unwrapper(const Dcel& dcel, Buffer<Coord>& images, const Projection& projection)
      : dcel_(dcel),
        images_(images),
        projection_(projection),
        turns_(images.size(), 0),
        reached_(dcel.half_edges.size()) {
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) follow_arc(arc);
  }

  /// The units that have a ring around or through a pole, each with a place on it.
  [[nodiscard]] PolarUnits polar_units() const {
    PolarUnits units = through_pole_;
    for (UnitId unit{0}; unit.value < dcel_.num_units(); ++unit.value) {
      for (const HalfEdgeId start : dcel_.cycles(unit)) {
        double change = 0;
        for (const HalfEdgeId h : dcel_.cycle(start)) change += longitude(twin(h)) - longitude(h);
        if (std::abs(change) > 180)
          units.try_emplace(unit, images_[position_on(dcel_.arcs, start)]);
      }
    }
    return units;
  }

  void run() {
    UnwrappedBounds bounds;
    for (const Coord p : images_) bounds.add(p);
    const Rect box = bounds.get(Metric::ellipsoid);
    // Both sides of a map of most of the world keep their longitudes.
    const bool is_world = extent(box).x > world_map_degrees;
    const double middle = is_world ? 0 : std::remainder(center(box).x, 360);
    for (const HalfEdgeId start : dcel_.faces[outside.value]) place_landmass(start, middle);
    if (!is_world) keep_larger_side(middle);
    for (std::size_t i = 0; i < images_.size(); ++i) {
      if (is_on_antimeridian(images_[i].x)) images_[i].x = std::copysign(180, images_[i].x);
      if (turns_[i] != 0) images_[i].x += 360 * turns_[i];
    }
  }

 private:
  /// The change of longitude along an edge, which a large step alone cannot tell.
  [[nodiscard]] double step(Coord from, Coord to, double from_x, double to_x,
                            int depth = max_edge_halvings) const {
    if (std::abs(to_x - from_x) <= plain_step_degrees) return to_x - from_x;
    const Coord middle = between(from, to, 0.5);
    Coord image = middle;
    projection_.to_lon_lat({&image, 1});
    if (depth == 0 || !is_within(image)) return std::remainder(to_x - from_x, 360);
    return step(from, middle, from_x, image.x, depth - 1) +
           step(middle, to, image.x, to_x, depth - 1);
  }

  static bool is_on_pole(Coord p) { return std::abs(p.y) > 90 - pole_degrees; }

  void follow_arc(Index arc) {
    for (Index i = dcel_.arcs.starts[arc] + 1; i < dcel_.arcs.starts[arc + 1]; ++i) {
      const Coord a = images_[i - 1];
      const Coord b = images_[i];
      turns_[i] = turns_[i - 1];
      if (std::abs(b.x - a.x) <= short_step_degrees) continue;
      const double change = step(dcel_.arcs.items[i - 1], dcel_.arcs.items[i], a.x, b.x);
      turns_[i] += static_cast<int>(std::lround((change - (b.x - a.x)) / 360));
      if (is_on_pole(a) != is_on_pole(b) && std::abs(change) > short_step_degrees &&
          is_a_point(std::abs(a.y) > std::abs(b.y) ? i - 1 : i, arc)) {
        for (const UnitId unit : {dcel_.left(along(arc)), dcel_.right(along(arc))}) {
          if (unit != UnitId::EXTERIOR) through_pole_.try_emplace(unit, a);
        }
      }
    }
  }

  /// Whether the projection makes one point of the pole at this position, rather than a line.
  [[nodiscard]] bool is_a_point(Index position, Index arc) const {
    const Coord pole = dcel_.arcs.items[position];
    const double reach = norm(extent(box_of(dcel_.arcs[arc]))) * 1e-6;
    std::array beside{pole + Coord{reach, 0}, pole - Coord{reach, 0}};
    projection_.to_lon_lat(beside);
    return is_within(beside[0]) && is_within(beside[1]) &&
           std::abs(std::remainder(beside[0].x - beside[1].x, 360)) > plain_step_degrees;
  }

  [[nodiscard]] double longitude(HalfEdgeId h) const {
    const Index at = position_on(dcel_.arcs, h);
    return images_[at].x + 360 * turns_[at];
  }

  void turn_arc(Index arc, long turns) {
    for (Index i = dcel_.arcs.starts[arc]; turns != 0 && i < dcel_.arcs.starts[arc + 1]; ++i)
      turns_[i] += static_cast<int>(turns);
  }

  /// Makes a half-edge start at about `x`.
  void reach(HalfEdgeId h, double x) {
    const long turns = std::lround((x - longitude(h)) / 360);
    if (reached_[h.value]) {
      if (turns != 0)
        refuse_pole(unit_beside(dcel_, arc_of(h)), images_[position_on(dcel_.arcs, h)]);
      return;
    }
    turn_arc(arc_of(h), turns);
    reached_[h.value] = reached_[twin(h).value] = true;
    queue_.insert(queue_.end(), {h, twin(h)});
  }

  /// A face's holes go within the longitudes of its shell.
  void reach_holes(FaceId face) {
    const auto cycles = dcel_.faces[face.value];
    Rect shell = empty_box;
    for (const HalfEdgeId h : dcel_.cycle(cycles[0])) {
      reach(dcel_.next(h), longitude(twin(h)));
      expand(shell, box_of_arc(arc_of(h)));
    }
    for (const HalfEdgeId hole : cycles.subspan(1)) reach(hole, center(shell).x);
  }

  [[nodiscard]] Rect box_of_arc(Index arc) const {
    Rect box = empty_box;
    for (Index i = dcel_.arcs.starts[arc]; i < dcel_.arcs.starts[arc + 1]; ++i)
      expand(box, images_[i] + Coord{360.0 * turns_[i], 0});
    return box;
  }

  void place_landmass(HalfEdgeId start, double middle) {
    queue_.clear();
    reach(start, longitude(start));
    for (std::size_t next = 0; next < queue_.size();) {
      const HalfEdgeId h = queue_[next++];
      reach(dcel_.next(h), longitude(twin(h)));
      const FaceId face = dcel_.face(h);
      if (face != outside && dcel_.faces[face.value].size() > 1 && dcel_.faces[face.value][0] == h)
        reach_holes(face);
    }
    Rect box = empty_box;
    for (const HalfEdgeId h : dcel_.cycle(start)) expand(box, box_of_arc(arc_of(h)));
    const long turns = std::lround((middle - center(box).x) / 360);
    for (const HalfEdgeId h : queue_) turn_arc(arc_of(h), is_forward(h) ? turns : 0);
  }

  /// Turns the whole map back if most of its area has gone past the antimeridian.
  void keep_larger_side(double middle) {
    double beyond = 0;
    for (FaceId face{dcel_.num_gaps() + 1}; face.value < dcel_.faces.size(); ++face.value) {
      Rect box = empty_box;
      dcel_.for_each_edge(face, [&](HalfEdgeId h) { expand(box, box_of_arc(arc_of(h))); });
      beyond += std::copysign(face_area(dcel_, face), std::abs(center(box).x) - 180);
    }
    if (beyond <= 0) return;
    for (int& turns : turns_) turns += middle > 0 ? -1 : 1;
  }

  const Dcel& dcel_;
  Buffer<Coord>& images_;
  const Projection& projection_;
  Buffer<int> turns_;
  std::vector<bool> reached_;
  std::vector<HalfEdgeId> queue_;
  PolarUnits through_pole_;
};

/// A ring in lon/lat that jumps back a turn once, at high latitude, and is not closed along the
/// pole, is meant to go around it.
inline PolarUnits find_rings_around_a_pole(const Linework& linework, const Sources& sources) {
  struct Jumps {
    int count = 0;
    Coord place;
    bool along_pole = false;
  };
  std::map<Index, Jumps> rings;
  for (Index arc = 0; arc < linework.arcs.size(); ++arc) {
    if (linework.is_shared(arc)) continue;
    const Index ring =
        std::min(linework.sides[along(arc).value], linework.sides[twin(along(arc)).value]);
    const auto points = linework.arcs[arc];
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (std::abs(points[i].y) > 90 - closed_along_pole_degrees) rings[ring].along_pole = true;
      if (std::abs(points[i].x - points[i - 1].x) <= 180 ||
          std::abs(points[i].y) < min_polar_latitude)
        continue;
      ++rings[ring].count;
      rings[ring].place = points[i];
    }
  }
  PolarUnits units;
  for (const auto& [ring, jumps] : rings) {
    if (jumps.count % 2 != 0 && !jumps.along_pole)
      units.try_emplace(sources.unit(ring), jumps.place);
  }
  return units;
}

}  // namespace geograph::detail
