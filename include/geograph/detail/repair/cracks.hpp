// The cracks between units that are not neighbours, told from what is left out on purpose.
#pragma once

#include <cmath>
#include <vector>

#include "geograph/detail/repair/alongside.hpp"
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

/// In hairs. Under ten, as both sides of a crack may move a little.
inline constexpr double widest_crack = 9;

/// From this many hairs up, a gap could be a road.
inline constexpr double road_width = 5;

/// The widest crack that is a fault between units of that thickness. For one that could be a road,
/// the units must be ten times larger again.
inline double crack_limit(double thickness, double sliver_threshold) {
  return std::max(
      {sliver_threshold, std::min(thickness / 20, road_width * sliver_threshold), thickness / 200});
}

/// The part of a stretch that is within a width.
inline double length_within(const Facing& view, double width) {
  const auto [low, high] = std::minmax(view.offset_from, view.offset_to);
  return high <= width ? view.length()
                       : view.length() * std::max(width - low, 0.0) / (high - low + 1e-300);
}

/// What the stretches between two units amount to. Over a hair wide, a crack is ten times as long.
inline std::optional<Crack> as_crack(const Lines& arcs, std::span<const LoosePair> pairs,
                                     const Tolerance& sliver_threshold) {
  const auto total_within = [&](double width) {
    double length = 0;
    for (const LoosePair& pair : pairs) length += length_within(pair.view(), width);
    return length;
  };
  // The narrowest part that makes a crack counts, so that a wedge is not judged by its mouth.
  for (const double multiple : {1.0, 2.0, 3.0, 5.0, 7.0, widest_crack}) {
    const double length = total_within(multiple * sliver_threshold.length);
    if (length < (multiple > 1 ? 10 : 1) * multiple * sliver_threshold.length) continue;
    double low = 0;
    double high = multiple * sliver_threshold.length;
    for (int step = 0; step < 50; ++step)
      (total_within((low + high) / 2) < 0.9 * length ? low : high) = (low + high) / 2;
    const LoosePair& longest = *std::ranges::max_element(
        pairs, {}, [&](const LoosePair& pair) { return length_within(pair.view(), high); });
    if (length < 10 * high) continue;
    const Facing& view = longest.view();
    return Crack{
        longest.units(),
        point_beside(arcs, longest.first, sliver_threshold.ruler, (view.from + view.to) / 2), high,
        length, false};
  }
  return std::nullopt;
}

struct CrackSurvey {
  std::vector<Crack> cracks;
  /// How far it looked: less than `widest_crack` where the edges are too dense.
  double reach;
};

inline CrackSurvey survey_cracks(const Dcel& dcel, const Tolerance& sliver_threshold) {
  CrackSurvey survey{{}, widest_crack * sliver_threshold.length};
  LoosePairs found = find_facing_pairs(dcel, {survey.reach, sliver_threshold.ruler});
  for (int tries = 0; found.too_many && tries < 4; ++tries)
    found = find_facing_pairs(dcel, {survey.reach /= 10, sliver_threshold.ruler});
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
