// The slow path of a build: the planar arrangement of any linework, with its faces labelled.
//
// The arcs are noded, so that they meet only at their ends, and are then linked into faces. Winding
// numbers give the units that claim each face: none for a gap, and several for an overlap.
//
//   ┌─────┬───┬─────┐
//   │  A  │A,B│  B  │
//   └─────┴───┴─────┘
//
// Each ring must close, but it may cross itself and any other. overlaps.hpp then picks the owners.
#pragma once

#include "geograph/detail/pipeline/faces.hpp"
#include "geograph/detail/repair/diagnose.hpp"
#include "geograph/detail/repair/node.hpp"

namespace geograph::detail {

struct Arrangement {
  Subdivision plane;
  FaceLabels labels;
};

/// Every contact must be between two `doubtful` segments.
inline Arrangement build_arrangement(Linework linework, SegmentSpans doubtful,
                                     const Sources& sources, unsigned threads, Findings& findings) {
  ClaimedArcs noded =
      Noder(sources, findings).run(to_claimed(std::move(linework)), std::move(doubtful));
  Subdivision plane = subdivide(std::move(noded.arcs), threads);
  FaceLabels labels = label_faces(plane, noded.claims, sources);
  report_twisted_rings(plane, noded.claims, sources, findings);
  report_idle_rings(plane, noded.claims, labels, sources, findings);
  return {std::move(plane), std::move(labels)};
}

inline Arrangement build_arrangement(Linework linework, const Sources& sources, unsigned threads,
                                     Findings& findings) {
  SegmentSpans all = whole_lines(linework.arcs);
  return build_arrangement(std::move(linework), std::move(all), sources, threads, findings);
}

/// A subdivision with a unit, or EXTERIOR, for each face.
struct OwnedFaces {
  Subdivision plane;
  std::vector<UnitId> owners;

  [[nodiscard]] UnitId left(HalfEdgeId h) const { return owners[plane.face(h).value]; }
  [[nodiscard]] UnitId right(HalfEdgeId h) const { return left(twin(h)); }
};

inline OwnedFaces to_owned(const Dcel& dcel) {
  return {dcel, {dcel.face_units.begin(), dcel.face_units.end()}};
}

/// The claims that rings make, without those that only keep a cut.
inline Jagged<Claim> claims_of_rings(const Jagged<Claim>& all) {
  Jagged<Claim> claims;
  for (Index arc = 0; arc < all.size(); ++arc) {
    std::ranges::copy_if(all[arc], std::back_inserter(claims.items),
                         [](Claim claim) { return claim.ring != none; });
    claims.close_row();
  }
  return claims;
}

/// The faces of noded borders whose rings are units. What rounding made two units claim goes to the
/// lower.
inline OwnedFaces own_faces(ClaimedArcs noded, const Sources& units, unsigned threads) {
  OwnedFaces faces{subdivide(std::move(noded.arcs), threads), {}};
  const FaceLabels labels = label_faces(faces.plane, claims_of_rings(noded.claims), units);
  for (Index f = 0; f < faces.plane.faces.size(); ++f)
    faces.owners.push_back(labels[FaceId{f}].empty() ? UnitId::EXTERIOR
                                                     : std::ranges::min(labels[FaceId{f}]));
  return faces;
}

/// Splits the faces along `cuts`, and keeps their owners. The cuts may be rough: they are noded
/// like any faulty input. `findings` hears only if that took snap rounding.
inline OwnedFaces cut_faces(const OwnedFaces& faces, const Lines& cuts, Index num_units,
                            unsigned threads, Findings& findings) {
  Linework borders;
  for (Index arc = 0; arc < faces.plane.arcs.size(); ++arc) {
    if (faces.left(along(arc)) == faces.right(along(arc))) continue;
    borders.arcs.add_row(faces.plane.arcs[arc]);
    borders.sides.insert(borders.sides.end(),
                         {faces.left(along(arc)).value, faces.right(along(arc)).value});
  }
  ClaimedArcs all = to_claimed(std::move(borders));
  all.arcs.add_rows(cuts);
  for (Index cut = 0; cut < cuts.size(); ++cut) all.claims.add_row(std::array{Claim{none, 0}});
  const Sources units = Sources::one_ring_each(num_units);
  Findings found;
  const SegmentSpans lines = whole_lines(all.arcs);
  SegmentSpans doubtful = segments_near(all.arcs, std::span(lines).last(cuts.size()));
  ClaimedArcs noded = Noder(units, found).run(std::move(all), std::move(doubtful));
  std::ranges::copy_if(found, std::back_inserter(findings),
                       [](const Finding& finding) { return finding.kind == FindingKind::rounded; });
  return own_faces(std::move(noded), units, threads);
}

}  // namespace geograph::detail
