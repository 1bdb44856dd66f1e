// Resolves overlaps: gives each face of an arrangement to the smallest unit that claims it.
//
// The smallest wins so that a unit which lies inside another, with no hole cut for it, survives.
// Units are ranked once, by all the area that they claim, so the order of the faces does not
// matter. Each loss is reported, and `enforce` then applies the user's policy.
#pragma once

#include <map>
#include <vector>

#include "geograph/detail/repair/face_labels.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

class OverlapResolver {
 public:
  /// `ruler` measures areas. An overlap narrower than `snap` counts as snapped.
  OverlapResolver(const Subdivision& plane, const FaceLabels& labels, Index num_units,
                  const Ruler& ruler, const Tolerance* snap)
      : plane_(plane),
        labels_(labels),
        snap_(snap),
        face_areas_(plane.faces.size()),
        unit_areas_(num_units) {
    for (Index f = 1; f < face_areas_.size(); ++f) {
      const FaceId face{f};
      face_areas_[f] = ruler.area(face_area(plane, face), middle_latitude(face));
      for (const UnitId unit : labels[face]) unit_areas_[unit.value] += face_areas_[f];
    }
  }

  /// The owner of each face: the smallest unit that claims it.
  std::vector<UnitId> resolve(Findings& findings) {
    std::vector<UnitId> owners(face_areas_.size(), UnitId::EXTERIOR);
    for (Index f = 1; f < owners.size(); ++f) {
      const auto rivals = labels_[FaceId{f}];
      if (rivals.empty()) continue;
      owners[f] =
          *std::ranges::min_element(rivals, [&](UnitId a, UnitId b) { return goes_first(a, b); });
      for (const UnitId loser : rivals) {
        if (loser != owners[f]) record(owners[f], loser, FaceId{f});
      }
    }
    report(findings);
    return owners;
  }

 private:
  struct Loss {
    double area = 0;
    double largest = -1;
    Coord place;
    UnitId winner;
    bool wide = false;

    void add(double piece, Coord at, UnitId to) {
      area += piece;
      if (piece <= largest) return;
      largest = piece;
      place = at;
      winner = to;
    }
  };

  [[nodiscard]] double middle_latitude(FaceId face) const {
    Rect box = empty_box;
    plane_.for_each_edge(face, [&](HalfEdgeId h) { expand(box, box_of(plane_.arcs[arc_of(h)])); });
    return center(box).y;
  }

  /// Areas that differ only by rounding are a tie.
  [[nodiscard]] bool goes_first(UnitId a, UnitId b) const {
    const double first = unit_areas_[a.value];
    const double second = unit_areas_[b.value];
    return std::abs(first - second) <= thresholds::equal_area_share * first ? a < b
                                                                            : first < second;
  }

  void record(UnitId winner, UnitId loser, FaceId face) {
    Loss& loss = pairs_[{winner, loser}];
    loss.add(face_areas_[face.value], face_place(plane_, face), winner);
    loss.wide = loss.wide || snap_ == nullptr || !is_narrow(plane_, face, *snap_);
    if (pairs_.size() <= limits::overlapping_pairs) return;
    throw RegionError(
        ErrorCode::limit_exceeded,
        fmt::format("more than {} pairs of units overlap, for instance units {} and {}. "
                    "Check that the input is one layer of one map",
                    limits::overlapping_pairs, winner, loser),
        {winner, loser}, loss.place);
  }

  void report(Findings& findings) const {
    std::map<UnitId, Loss> losers;
    for (const auto& [units, loss] : pairs_) {
      findings.push_back(
          loss.wide
              ? Finding{FindingKind::overlap, {units.first, units.second}, loss.place, loss.area}
              : Finding{FindingKind::snapped,
                        {std::min(units.first, units.second), std::max(units.first, units.second)},
                        loss.place});
      losers[units.second].add(loss.area, loss.place, units.first);
    }
    for (const auto& [unit, loss] : losers) {
      if (loss.area >
          unit_areas_[unit.value] * (thresholds::covered_share + thresholds::equal_area_share)) {
        findings.push_back({FindingKind::covered_unit, {unit, loss.winner}, loss.place, loss.area});
      }
    }
  }

  const Subdivision& plane_;
  const FaceLabels& labels_;
  const Tolerance* snap_;
  std::vector<double> face_areas_;
  std::vector<double> unit_areas_;
  std::map<UnitPair, Loss> pairs_;
};

/// Throws if the findings hold what the policy forbids, naming the worst case.
inline void enforce(Overlaps policy, const Findings& findings, std::string_view area_unit) {
  if (policy == Overlaps::force) return;
  const bool refuse = policy == Overlaps::refuse;
  const Finding* worst = nullptr;
  std::size_t count = 0;
  for (const Finding& finding : findings) {
    if (finding.kind != (refuse ? FindingKind::overlap : FindingKind::covered_unit)) continue;
    ++count;
    if (worst == nullptr || finding.size > worst->size) worst = &finding;
  }
  if (worst == nullptr) return;
  const std::string where =
      fmt::format("{:.6g}{} near ({:.9g}, {:.9g}){}", worst->size, area_unit, worst->place.x,
                  worst->place.y, count > 1 ? fmt::format("; the worst of {} cases", count) : "");
  const auto [first, second] = std::pair(worst->units[0], worst->units[1]);
  throw RegionError(
      refuse ? ErrorCode::overlap : ErrorCode::covered_unit,
      refuse ? fmt::format("units {} and {} overlap ({}). Overlaps::resolve gives "
                           "the overlap to the smaller unit",
                           first, second, where)
             : fmt::format(
                   "unit {} would lose over half its area, most of it to unit {} ({}). Remove the "
                   "duplicate or the second layer, or go on with Overlaps::force",
                   first, second, where),
      {std::min(first, second), std::max(first, second)}, worst->place);
}

}  // namespace geograph::detail
