// Chooses a snap tolerance from the faults of a map, for `--snap auto`.
//
// Each crack, long overlap and sliver votes, with its length, for the tolerances that would close
// it. Each road or river that was left out on purpose votes against them. The votes are sorted by
// width, and the tolerance with the highest running total wins.
//
// Needs the valid map that the input gives without snapping. docs/repair.md states the rule.
#pragma once

#include <optional>
#include <vector>

#include "geograph/detail/repair/cracks.hpp"
#include "geograph/detail/repair/gaps.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// A strip that speaks for a tolerance above its width, or with a negative length against one.
struct Evidence : Strip {
  Coord place;
};

/// A face as a triangle with its area and perimeter, which most slivers are.
inline Evidence as_sliver(const Subdivision& plane, FaceId face, const Ruler& ruler) {
  const Strip strip = as_strip(plane, face, ruler);
  return {{thresholds::widest_over_mean_width * strip.width, strip.length},
          face_place(plane, face)};
}

/// Long thin overlaps. They are resolved anyway, so they ask for a road's width at most.
inline void add_overlaps(const Arrangement& arrangement, std::span<const UnitSize> sizes,
                         const Tolerance& sliver_threshold, std::vector<Evidence>& evidence) {
  for (Index f = 1; f < arrangement.plane.faces.size(); ++f) {
    const auto units = arrangement.labels[FaceId{f}];
    if (units.size() < 2) continue;
    const Strip strip = as_strip(arrangement.plane, FaceId{f}, sliver_threshold.ruler);
    double limit = thresholds::min_road_slivers * sliver_threshold.length;
    for (const UnitId unit : units)
      limit = std::min(limit, sizes[unit.value].mean_width() / thresholds::unit_widths_per_crack);
    if (!(strip.width < limit && strip.is_elongated())) continue;
    const double width = std::min(thresholds::widest_over_mean_width * strip.width,
                                  thresholds::max_share_of_overlap_limit * limit);
    evidence.push_back({{width, strip.length}, face_place(arrangement.plane, FaceId{f})});
  }
}

/// Slivers between units, which are faults even where the units are neighbours.
inline void add_slivers(const Dcel& dcel, const Tolerance& sliver_threshold,
                        std::vector<Evidence>& evidence) {
  const auto right = [&](HalfEdgeId h) { return dcel.right(h); };
  for (Index f = 1; f <= dcel.num_gaps(); ++f) {
    const Strip strip = as_strip(dcel, FaceId{f}, sliver_threshold.ruler);
    if (strip.is_elongated() && is_narrow(dcel, FaceId{f}, sliver_threshold) &&
        units_around(dcel, FaceId{f}, right, sliver_threshold.ruler).size() > 1)
      evidence.push_back(as_sliver(dcel, FaceId{f}, sliver_threshold.ruler));
  }
}

/// The least of 1, 2, 3, 5 and 8 times a power of ten that is above a width, as its digits read
/// back.
inline double round_above(double width) {
  const int exponent = static_cast<int>(std::floor(std::log10(width)));
  const double power = std::pow(10.0, std::abs(exponent));
  for (const double digit : thresholds::auto_snap_digits) {
    if (const double value = exponent < 0 ? digit / power : digit * power; value > width)
      return value;
  }
  return exponent < 0 ? 10 / power : 10 * power;
}

/// The tolerance that closes the most faulty border, less what it would close of roads and rivers.
/// `dcel` is the map without snapping, and `evidence` has its overlaps.
inline std::optional<Finding> choose_tolerance(const Dcel& dcel, std::vector<Evidence> evidence,
                                               const Tolerance& sliver_threshold,
                                               Findings& findings) {
  const CrackSurvey survey = survey_cracks(dcel, sliver_threshold);
  if (survey.unfinished) findings.push_back(*survey.unfinished);
  for (const Crack& crack : survey.cracks)
    evidence.push_back({{crack.width, crack.is_meant ? -crack.length : crack.length}, crack.place});
  add_slivers(dcel, sliver_threshold, evidence);
  const auto tolerance_for = [&](const Evidence& item) {
    const double width = item.length > 0 ? thresholds::auto_snap_headroom * item.width : item.width;
    const double least = thresholds::min_auto_snap_slivers * sliver_threshold.length;
    return std::min(round_above(std::max(width, least)), survey.reach);
  };
  std::ranges::sort(evidence, {}, [&](const Evidence& e) {
    return std::tuple(tolerance_for(e), e.length, e.place.x);
  });
  std::optional<Finding> best;
  double gain = 0;
  double most = 0;
  for (const Evidence& item : evidence) {
    gain += item.length;
    if (gain <= most) continue;
    most = gain;
    best = Finding{FindingKind::auto_snap, {}, item.place, tolerance_for(item)};
  }
  return best;
}

}  // namespace geograph::detail
