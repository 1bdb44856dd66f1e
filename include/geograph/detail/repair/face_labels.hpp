// Labels each face of an arrangement with the units that claim it, by the nonzero winding rule.
//
// All winding numbers are 0 in the outside, and crossing an arc changes only those of the rings
// that run along it. So one depth-first walk from face to face gives them all, with no
// point-in-polygon test and no rounding.
//
// The arcs must be noded, and each ring must close.
#pragma once

#include <vector>

#include "geograph/detail/pipeline/rings.hpp"
#include "geograph/detail/repair/cut.hpp"

namespace geograph::detail {

/// The winding number of every ring about a moving point, and the units that contain the point. A
/// ring contains what it winds around at all, so a twisted one keeps every lobe; a polygon contains
/// what its shell does and no hole does; a unit, what any of its polygons does.
class Windings {
 public:
  explicit Windings(const Sources& sources)
      : sources_(sources),
        rings_(sources.num_rings()),
        polygons_(sources.polygon_units.size()),
        parts_(sources.num_units),
        positions_(sources.num_units) {}

  /// Steps over an arc, to its left (+1) or its right (-1).
  void cross(std::span<const Claim> claims, int direction) {
    for (const Claim claim : claims) {
      const bool was_inside = inside(claim.ring);
      rings_[claim.ring] += claim.times * direction;
      if (inside(claim.ring) != was_inside) toggle(claim.ring, was_inside ? -1 : 1);
    }
  }

  [[nodiscard]] bool inside(Index ring) const { return rings_[ring] != 0; }
  [[nodiscard]] std::span<const UnitId> units() const { return units_; }

 private:
  struct Depth {
    int shells = 0;
    int holes = 0;
    [[nodiscard]] bool is_inside() const { return shells != 0 && holes == 0; }
  };

  void toggle(Index ring, int change) {
    Depth& depth = polygons_[sources_.ring_polygons[ring]];
    const bool was_inside = depth.is_inside();
    (sources_.shell(ring) == ring ? depth.shells : depth.holes) += change;
    if (depth.is_inside() == was_inside) return;
    const UnitId unit = sources_.unit(ring);
    if (!was_inside && ++parts_[unit.value] == 1) {
      positions_[unit.value] = to_index(units_.size());
      units_.push_back(unit);
    } else if (was_inside && --parts_[unit.value] == 0) {
      positions_[units_.back().value] = positions_[unit.value];
      units_[positions_[unit.value]] = units_.back();
      units_.pop_back();
    }
  }

  const Sources& sources_;
  std::vector<int> rings_;
  std::vector<Depth> polygons_;
  std::vector<int> parts_;
  std::vector<Index> positions_;
  std::vector<UnitId> units_;
};

/// Walks a spanning tree of the faces from the outside, calling `visit(face, sides)` with
/// `windings` set for that face and `sides` its half-edges.
template <class Visit>
void walk_faces(const Subdivision& plane, const Jagged<Claim>& claims, Windings& windings,
                Visit visit) {
  struct Step {
    HalfEdgeId into;
    bool returning;
  };
  std::vector<Step> steps;
  std::vector<HalfEdgeId> sides;
  std::vector<bool> reached(plane.faces.size());
  const auto enter = [&](FaceId face) {
    sides.clear();
    plane.for_each_edge(face, [&](HalfEdgeId h) {
      sides.push_back(h);
      if (!reached[plane.face(twin(h)).value]) steps.push_back({twin(h), false});
      reached[plane.face(twin(h)).value] = true;
    });
    visit(face, std::span<const HalfEdgeId>(sides));
  };
  reached[outside.value] = true;
  for (enter(outside); !steps.empty();) {
    const Step step = steps.back();
    steps.pop_back();
    windings.cross(claims[arc_of(step.into)], is_forward(step.into) ? 1 : -1);
    if (step.returning) continue;
    steps.push_back({twin(step.into), true});
    enter(plane.face(step.into));
  }
}

/// The units that claim each face.
struct FaceLabels {
  Jagged<UnitId> rows;
  Buffer<Index> row_of_face;

  std::span<const UnitId> operator[](FaceId face) const { return rows[row_of_face[face.value]]; }
};

inline FaceLabels label_faces(const Subdivision& plane, const Jagged<Claim>& claims,
                              const Sources& sources) {
  Windings windings(sources);
  FaceLabels labels{{}, Buffer<Index>(plane.faces.size())};
  walk_faces(plane, claims, windings, [&](FaceId face, std::span<const HalfEdgeId> sides) {
    labels.row_of_face[face.value] = labels.rows.size();
    labels.rows.add_row(windings.units());
    if (labels.rows.items.size() <= limits::overlap_claims + plane.faces.size()) return;
    const Coord place = plane.origin(sides[0]);
    throw RegionError(
        ErrorCode::limit_exceeded,
        fmt::format("{} units lie on top of each other at ({}, {}), which passes the "
                    "limit of {} claims to overlapped faces. Remove the repeated shapes",
                    windings.units().size(), place.x, place.y, limits::overlap_claims),
        {}, place);
  });
  return labels;
}

}  // namespace geograph::detail
