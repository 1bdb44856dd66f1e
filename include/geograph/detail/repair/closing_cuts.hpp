// Gap filling handles only enclosed gaps. This encloses a crack that opens into a lake or the
// outside, by cutting across it at both ends of its narrow part.
//
//        A                         A
//   ─────────────  lake      ──┬───────┬──  lake
//   ─────────────        ->  ──┴───────┴──
//        B                         B
//
// The narrow part is a run of edges that lie alongside each other (alongside.hpp). Needs a valid
// map. The cuts overshoot the borders, and must be noded afterwards.
#pragma once

#include <vector>

#include "geograph/detail/pipeline/rings.hpp"
#include "geograph/detail/repair/alongside.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/width.hpp"

namespace geograph::detail {

/// Which open cracks are filled: those that are within `width` for `aspect` times their own width.
struct OpenCracks {
  Tolerance width;
  double aspect;
  /// A crack counts as at least this wide.
  double least_width;
  /// Lakes that are within `width` throughout are kept, and are no cracks.
  bool spares_lakes = false;

  [[nodiscard]] double least_length(double own_width) const {
    return aspect * std::min(std::max(own_width, least_width), width.length);
  }
};

/// Adds a cut across the crack, just inside one end of a stretch.
inline void add_closing_cut(const Lines& arcs, const LoosePair& pair, bool at_start,
                            const Tolerance& tolerance, Lines& cuts) {
  const Facing& view = pair.view();
  const Coord place = arcs.items[pair.first.from];
  const double rounding =
      magnitude({place, place}) * tolerance.ruler.scale_at(place.y).y * thresholds::min_inset;
  const double inset = std::max(
      std::min(view.length(), tolerance.length) / thresholds::insets_per_tolerance, rounding);
  const double along = at_start ? view.from + inset : view.to - inset;
  const auto& at = arcs.items;
  if (at_start ? at[pair.first.from] == at[pair.second.to]
               : at[pair.first.to] == at[pair.second.from])
    return;
  const std::array cut{
      point_beside(arcs, pair.first, tolerance.ruler, along, -inset),
      point_beside(arcs, pair.first, tolerance.ruler, along, view.offset_at(along) + inset)};
  if (cut[0] != cut[1]) cuts.add_row(cut);
}

/// `pairs` follow each other along one side of a crack.
inline void close_run(const Lines& arcs, std::span<const LoosePair> pairs, const OpenCracks& cracks,
                      Lines& cuts) {
  const Tolerance& tolerance = cracks.width;
  double length = 0;
  double narrowest = infinity;
  double widest = 0;
  for (const LoosePair& pair : pairs) {
    length += pair.view().length();
    widest = std::max(widest, pair.view().widest());
    narrowest = std::min({narrowest, pair.view().offset_from, pair.view().offset_to});
  }
  // What lies beyond an earlier closing cut is about as wide as the tolerance, and stays.
  if (length < cracks.least_length(widest) ||
      narrowest > thresholds::max_open_crack_width_share * tolerance.length)
    return;
  const bool forward = pairs[0].first.from < pairs[0].first.to;
  add_closing_cut(arcs, pairs.front(), forward, tolerance, cuts);
  add_closing_cut(arcs, pairs.back(), !forward, tolerance, cuts);
}

/// Drops the pairs that face each other across an enclosed gap within `width`.
inline void drop_narrow_lakes(const Dcel& dcel, const Tolerance& width,
                              std::vector<LoosePair>& pairs) {
  std::vector<bool> is_narrow_lake(dcel.num_gaps() + 1);
  for (FaceId gap{1}; gap.value <= dcel.num_gaps(); ++gap.value)
    is_narrow_lake[gap.value] = is_narrow(dcel, gap, width);
  const auto& starts = dcel.arcs.starts;
  std::erase_if(pairs, [&](const LoosePair& pair) -> bool {
    const auto next_arc = std::ranges::upper_bound(starts, pair.first.position()) - starts.begin();
    const HalfEdgeId h = along(static_cast<Index>(next_arc - 1));
    return is_narrow_lake[dcel.face(pair.first.from < pair.first.to ? twin(h) : h).value];
  });
}

/// Cuts across both ends of each such crack.
inline Lines find_closing_cuts(const Dcel& dcel, const OpenCracks& cracks, Findings& findings) {
  const Tolerance& tolerance = cracks.width;
  auto [pairs, unfinished] = find_facing_pairs(dcel, tolerance);
  if (unfinished) findings.push_back(*unfinished);
  if (cracks.spares_lakes) drop_narrow_lakes(dcel, tolerance, pairs);
  const auto end_of = [&](const LoosePair& pair, bool later) {
    const bool forward = pair.first.from < pair.first.to;
    return point_beside(dcel.arcs, pair.first, tolerance.ruler,
                        later == forward ? pair.view().to : pair.view().from);
  };
  const auto continues = [&](const LoosePair& a, const LoosePair& b) {
    return a.units() == b.units() && (a.first.from < a.first.to) == (b.first.from < b.first.to) &&
           tolerance.ruler.distance(end_of(a, true), end_of(b, false)) <=
               thresholds::max_crack_break_tolerances * tolerance.length;
  };
  Lines cuts;
  for (std::size_t first = 0, last = 0; first < pairs.size(); first = last) {
    for (++last; last < pairs.size() && continues(pairs[last - 1], pairs[last]);) ++last;
    close_run(dcel.arcs, std::span(pairs).subspan(first, last - first), cracks, cuts);
  }
  return cuts;
}

}  // namespace geograph::detail
