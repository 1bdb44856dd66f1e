// Finds the cracks between units that are not neighbours, for the report and for `--snap auto`.
//
// The edges that face each other across open space are grouped by their pair of units. A crack need
// not be enclosed, so it has no area: its width is a quantile, by length, of the offsets between
// those edges. One that is wide beside its units is taken for a road or a river.
//
// Needs a valid map.
#pragma once

#include <cmath>
#include <vector>

#include "geograph/detail/repair/alongside.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/unit_sizes.hpp"

namespace geograph::detail {

struct Crack {
  UnitPair units;
  Coord place;
  /// Nine tenths of it is within this.
  double width;
  double length;
  /// It is too wide, for the units beside it, to be a fault: a road or a river.
  bool is_meant;
};

/// The widest crack that is a fault, between units whose mean width is at least `unit_width`.
inline double crack_limit(double unit_width, double sliver_threshold) {
  const double narrowest_road = thresholds::min_road_slivers * sliver_threshold;
  const double if_no_road =
      std::min(unit_width / thresholds::unit_widths_per_crack, narrowest_road);
  const double even_if_a_road = unit_width / thresholds::unit_widths_per_road;
  return std::max({sliver_threshold, if_no_road, even_if_a_road});
}

/// The part of a stretch that is within a width.
inline double length_within(const Facing& view, double width) {
  const auto [low, high] = std::minmax(view.offset_from, view.offset_to);
  return high <= width ? view.length()
                       : view.length() * std::max(width - low, 0.0) / (high - low + 1e-300);
}

inline double length_within(std::span<const LoosePair> pairs, double width) {
  double length = 0;
  for (const LoosePair& pair : pairs) length += length_within(pair.view(), width);
  return length;
}

/// The least width that `length` of the stretches are within, by bisection from `widest`.
inline double width_holding(std::span<const LoosePair> pairs, double length, double widest) {
  double low = 0;
  double high = widest;
  for (int step = 0; step < thresholds::crack_width_bisections; ++step) {
    const double middle = (low + high) / 2;
    (length_within(pairs, middle) < length ? low : high) = middle;
  }
  return high;
}

/// The part of the stretches between two units that is within `multiple` sliver thresholds, if
/// that is a crack.
inline std::optional<Crack> crack_within(const Lines& arcs, std::span<const LoosePair> pairs,
                                         double multiple, const Tolerance& sliver_threshold) {
  const double widest = multiple * sliver_threshold.length;
  const double length = length_within(pairs, widest);
  const double least_slivers =
      multiple > 1 ? thresholds::min_crack_aspect * multiple : thresholds::min_crack_length_slivers;
  if (length < least_slivers * sliver_threshold.length) return std::nullopt;
  const double width = width_holding(pairs, thresholds::crack_width_quantile * length, widest);
  if (length < thresholds::min_crack_aspect * width) return std::nullopt;
  const LoosePair& longest = *std::ranges::max_element(
      pairs, {}, [&](const LoosePair& pair) { return length_within(pair.view(), width); });
  const double middle = (longest.view().from + longest.view().to) / 2;
  return Crack{longest.units(), point_beside(arcs, longest.first, sliver_threshold.ruler, middle),
               width, length, false};
}

/// The narrowest part that makes a crack counts, so that a wedge is not judged by its mouth.
inline std::optional<Crack> as_crack(const Lines& arcs, std::span<const LoosePair> pairs,
                                     const Tolerance& sliver_threshold) {
  for (const double multiple : thresholds::trial_crack_slivers) {
    if (const auto crack = crack_within(arcs, pairs, multiple, sliver_threshold)) return crack;
  }
  return crack_within(arcs, pairs, thresholds::max_crack_slivers, sliver_threshold);
}

struct CrackSurvey {
  std::vector<Crack> cracks;
  /// How far it looked: less than `max_crack_slivers` where the edges are too dense.
  double reach;
  /// Set in that case.
  std::optional<Finding> unfinished{};
};

inline CrackSurvey survey_cracks(const Dcel& dcel, const Tolerance& sliver_threshold) {
  CrackSurvey survey{{}, thresholds::max_crack_slivers * sliver_threshold.length};
  LoosePairs found = find_facing_pairs(dcel, {survey.reach, sliver_threshold.ruler});
  survey.unfinished = found.unfinished;
  for (int tries = 0; found.unfinished && tries < thresholds::max_survey_retries; ++tries) {
    survey.reach /= thresholds::survey_shrink_factor;
    found = find_facing_pairs(dcel, {survey.reach, sliver_threshold.ruler});
  }
  std::vector<UnitSize> sizes;
  std::vector<UnitId> neighbors;
  UnitId listed = UnitId::EXTERIOR;
  for_each_run(found.pairs, std::mem_fn(&LoosePair::units), [&](std::span<const LoosePair> pairs) {
    const auto [a, b] = pairs[0].units();
    if (std::exchange(listed, a) != a) {
      neighbors.clear();
      dcel.for_each_edge(a, [&](HalfEdgeId h) { neighbors.push_back(dcel.right(h)); });
      sort_unique(neighbors);
    }
    auto crack = std::ranges::binary_search(neighbors, b)
                     ? std::nullopt
                     : as_crack(dcel.arcs, pairs, sliver_threshold);
    if (!crack) return;
    if (sizes.empty()) sizes = measure_units(dcel, sliver_threshold.ruler);
    crack->is_meant = crack->width > crack_limit(std::min(sizes[a.value].mean_width(),
                                                          sizes[b.value].mean_width()),
                                                 sliver_threshold.length);
    survey.cracks.push_back(*crack);
  });
  return survey;
}

}  // namespace geograph::detail
