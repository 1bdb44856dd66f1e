// Fills narrow gaps, by sharing each one out among the units around it.
//
// A gap is narrow if no disc of the given width fits in it. One between two units goes whole to the
// longer border. One among more units is cut along its medial axis, and each piece goes to its
// longest border. So the units that face each other become neighbours, and those at its far ends do
// not. An open crack is first enclosed by closing_cuts.hpp, and is divided even between two units.
// On a map that was simplified unit by unit, the shores first lose their notches (notches.hpp), and
// a narrow gap is kept if it looks like a lake (lakes.hpp).
//
//       A    │  B                A    │  B
//   ─────────┴─────                   │
//         gap          ->    ────┬────┴─────     A meets C and D, and B meets only D.
//   ────┬──────────              │
//     C │    D                 C │    D
//
// Needs a valid map, and leaves one.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "geograph/detail/repair/closing_cuts.hpp"
#include "geograph/detail/repair/lakes.hpp"
#include "geograph/detail/repair/make_valid.hpp"
#include "geograph/detail/repair/medial_axis.hpp"
#include "geograph/detail/repair/notches.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

/// The units around a face, the one with the longest border first (on a tie, the lower id).
/// `right(h)` is the unit across a half-edge; EXTERIOR does not count.
template <class Right>
std::vector<UnitId> units_around(const Subdivision& plane, FaceId face, Right right,
                                 const Ruler& ruler) {
  std::map<UnitId, double> borders;
  const Coord scale = ruler.scale_at(face_place(plane, face).y);
  plane.for_each_edge(face, [&](HalfEdgeId h) {
    if (right(h) != UnitId::EXTERIOR) borders[right(h)] += arc_length(plane.arcs[arc_of(h)], scale);
  });
  std::vector<UnitId> units;
  units.reserve(borders.size());
  for (const auto& [unit, length] : borders) units.push_back(unit);
  std::ranges::sort(units, {}, [&](UnitId unit) { return std::pair(-borders[unit], unit); });
  return units;
}

template <class Right>
Finding describe_gap(FindingKind kind, const Subdivision& plane, FaceId gap, Right right,
                     const Ruler& ruler) {
  const Coord place = face_place(plane, gap);
  return {kind, units_around(plane, gap, right, ruler), place,
          ruler.area(face_area(plane, gap), place.y)};
}

/// Nothing, unless the rules keep the lakes that are within their gap width.
inline std::optional<LakeTest> lake_test_for(const Dcel& dcel, const RepairRules& rules) {
  if (!rules.gap_width || !rules.is_simplified) return std::nullopt;
  return LakeTest(dcel, *rules.gap_width, rules.least_crack_width);
}

/// The gaps narrower than the gap width, less any lakes that the rules keep. Also those between two
/// or more units that are narrower than the snap tolerance: they are what is left where borders ran
/// alongside each other.
inline std::vector<FaceId> gaps_to_fill(const Dcel& dcel, const RepairRules& rules) {
  std::vector<FaceId> gaps;
  const auto right = [&](HalfEdgeId h) { return dcel.right(h); };
  const std::optional<LakeTest> lakes = lake_test_for(dcel, rules);
  for (FaceId gap{1}; gap.value <= dcel.num_gaps(); ++gap.value) {
    const bool is_sliver = rules.gap_width && is_narrow(dcel, gap, *rules.gap_width) &&
                           !(lakes && lakes->is_lake(dcel, gap, right));
    if (is_sliver || (rules.snap && is_narrow(dcel, gap, *rules.snap) &&
                      units_around(dcel, gap, right, rules.ruler).size() > 1))
      gaps.push_back(gap);
  }
  return gaps;
}

/// Those of the gap width and those of the snap tolerance, the wider first. A crack that was closed
/// within the snap tolerance would be snapped to a point again, and be nibbled at in every pass.
inline std::vector<OpenCracks> cracks_to_fill(const RepairRules& rules) {
  std::vector<OpenCracks> kinds;
  if (rules.gap_width) {
    OpenCracks kind{*rules.gap_width, thresholds::min_open_crack_tolerances,
                    rules.least_crack_width, rules.is_simplified};
    if (rules.is_simplified) {
      kind.width.length = std::max(rules.least_crack_width, thresholds::max_simplified_crack_width *
                                                                simplification_of(kind.width));
    }
    kinds.push_back(kind);
  }
  if (rules.snap) {
    const double aspect = rules.snap->is_default ? thresholds::min_open_crack_default_tolerances
                                                 : thresholds::min_open_crack_tolerances;
    kinds.push_back({*rules.snap, aspect, rules.snap->length});
  }
  const auto height = [](const OpenCracks& kind) { return kind.width.margin({}).y; };
  if (kinds.size() == 2 && height(kinds[1]) > height(kinds[0])) std::swap(kinds[0], kinds[1]);
  return kinds;
}

class GapFiller {
 public:
  /// `before_change` sees the map each time that it is about to be filled.
  GapFiller(const RepairRules& rules, Findings& findings,
            std::function<void(const Dcel&)> before_change)
      : rules_(rules), findings_(findings), before_change_(std::move(before_change)) {}

  /// Fills the narrow gaps that are enclosed, and returns whether there were any.
  bool fill(Dcel& dcel) {
    const std::vector<FaceId> gaps = gaps_to_fill(dcel, rules_);
    if (gaps.empty()) return false;
    before_change_(dcel);
    dcel = share_out(to_owned(dcel), gaps, dcel.num_units(), thresholds::min_units_to_divide_gap);
    return true;
  }

  /// On a simplified map, cuts the notches off the shores, and fills all that is then no lake.
  void fill_notches(Dcel& dcel) {
    const std::optional<LakeTest> lakes = lake_test_for(dcel, rules_);
    if (!lakes || !rules_.gap_width) return;
    const Tolerance& width = *rules_.gap_width;
    const Lines cuts = NotchCutter(dcel, {simplification_of(width), width.ruler}).find_cuts();
    if (cuts.size() == 0) return;
    before_change_(dcel);
    OwnedFaces faces = cut_faces(to_owned(dcel), cuts, dcel.num_units(), rules_.threads, findings_);
    const auto right = [&](HalfEdgeId h) { return faces.right(h); };
    std::vector<FaceId> slivers;
    for (FaceId gap{1}; gap.value < faces.owners.size(); ++gap.value) {
      if (faces.owners[gap.value] == UnitId::EXTERIOR && is_narrow(faces.plane, gap, width) &&
          !lakes->is_lake(faces.plane, gap, right))
        slivers.push_back(gap);
    }
    slivers = merge_gaps(faces, slivers, dcel.num_units());
    dcel =
        share_out(std::move(faces), slivers, dcel.num_units(), thresholds::min_units_to_divide_gap);
  }

  /// Fills the first kind of crack that the map has, of those that open into a wider space. Returns
  /// whether there were any.
  bool fill_open_cracks(Dcel& dcel) {
    return std::ranges::any_of(cracks_to_fill(rules_), [&](const OpenCracks& kind) {
      return fill_open_cracks(dcel, kind);
    });
  }

 private:
  bool fill_open_cracks(Dcel& dcel, const OpenCracks& kind) {
    const Lines cuts = find_closing_cuts(dcel, kind, findings_);
    if (cuts.size() == 0) return false;
    Findings rounding;
    OwnedFaces faces = cut_faces(to_owned(dcel), cuts, dcel.num_units(), rules_.threads, rounding);
    const auto right = [&](HalfEdgeId h) { return faces.right(h); };
    const auto lakes = kind.spares_lakes ? lake_test_for(dcel, rules_) : std::nullopt;
    std::vector<FaceId> gaps;
    for (Index f = 1; f < faces.owners.size(); ++f) {
      if (faces.owners[f] != UnitId::EXTERIOR) continue;
      const Strip strip = as_strip(faces.plane, FaceId{f}, kind.width.ruler);
      if (strip.length > thresholds::min_share_of_open_crack * kind.least_length(strip.width) &&
          is_narrow(faces.plane, FaceId{f}, kind.width) &&
          !(lakes && lakes->is_lake(faces.plane, FaceId{f}, right)) &&
          units_around(faces.plane, FaceId{f}, right, rules_.ruler).size() > 1)
        gaps.emplace_back(f);
    }
    if (gaps.empty()) return false;
    before_change_(dcel);
    findings_.insert(findings_.end(), rounding.begin(), rounding.end());
    dcel =
        share_out(std::move(faces), gaps, dcel.num_units(), thresholds::min_units_to_divide_crack);
    return true;
  }

  /// Removes the cuts between these gaps, so that a sliver is divided as a whole. Returns what they
  /// have become, apart from any that no unit borders.
  std::vector<FaceId> merge_gaps(OwnedFaces& faces, std::span<const FaceId> gaps,
                                 Index num_units) const {
    const UnitId merged{num_units};
    for (const FaceId gap : gaps) faces.owners[gap.value] = merged;
    const Dcel dcel = regroup(faces.plane, faces.owners, num_units + 1, rules_.threads);
    faces = to_owned(dcel);
    const auto right = [&](HalfEdgeId h) { return dcel.right(h); };
    std::vector<FaceId> whole;
    for (FaceId gap{dcel.unit_faces[num_units]}; gap.value < faces.owners.size(); ++gap.value) {
      faces.owners[gap.value] = UnitId::EXTERIOR;
      if (!units_around(dcel, gap, right, rules_.ruler).empty()) whole.push_back(gap);
    }
    return whole;
  }

  /// A gap with fewer than `divided_from` units around it goes whole to the first.
  Dcel share_out(OwnedFaces faces, std::span<const FaceId> gaps, Index num_units,
                 std::size_t divided_from) {
    const auto right = [&](HalfEdgeId h) { return faces.right(h); };
    const UnitId undecided{num_units};
    std::vector<UnitId> takers;
    Lines cuts;
    for (const FaceId gap : gaps) {
      const Finding filled =
          describe_gap(FindingKind::filled_gap, faces.plane, gap, right, rules_.ruler);
      findings_.push_back(filled);
      takers.push_back(filled.units.size() >= divided_from ? undecided : filled.units[0]);
      if (takers.back() == undecided && !MedialAxis(faces, gap, rules_.ruler).add_cuts(cuts))
        findings_.push_back({FindingKind::unfinished, filled.units, filled.place});
    }
    for (std::size_t i = 0; i < gaps.size(); ++i) faces.owners[gaps[i].value] = takers[i];
    if (cuts.size() > 0) faces = cut_faces(faces, cuts, num_units + 1, rules_.threads, findings_);
    hand_over(faces, undecided);
    return regroup(faces.plane, faces.owners, num_units, rules_.threads);
  }

  /// Each piece goes to its longest border. The few that touch no unit follow in later rounds.
  void hand_over(OwnedFaces& faces, UnitId undecided) const {
    std::vector<Index> pieces = all_indices(to_index(faces.owners.size()));
    const auto right = [&](HalfEdgeId h) {
      return faces.right(h) == undecided ? UnitId::EXTERIOR : faces.right(h);
    };
    for (std::vector<std::pair<Index, UnitId>> decided;; decided.clear()) {
      std::erase_if(pieces, [&](Index f) { return faces.owners[f] != undecided; });
      for (const Index f : pieces) {
        if (const auto units = units_around(faces.plane, FaceId{f}, right, rules_.ruler);
            !units.empty())
          decided.emplace_back(f, units[0]);
      }
      if (decided.empty()) break;
      for (const auto& [f, unit] : decided) faces.owners[f] = unit;
    }
    for (const Index f : pieces) faces.owners[f] = UnitId::EXTERIOR;
  }

  const RepairRules& rules_;
  Findings& findings_;
  std::function<void(const Dcel&)> before_change_;
};

}  // namespace geograph::detail
