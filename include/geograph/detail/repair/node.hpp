// Noding: cuts arcs until they meet only at their ends. Any linework may be given.
//
//   ╲ ╱       ╲ ╱          │            │
//    ╳    ->   ●        ───┴───  ->  ───●───
//   ╱ ╲       ╱ ╲
//
// This is iterated noding. A crossing is rounded to the nearest double, which bends both edges a
// little and may make new crossings, so the search is repeated around the cuts until it finds none.
// That need not end, so it falls back on snap rounding, which does. docs/internals.md has the
// argument.
#pragma once

#include <array>
#include <iterator>
#include <vector>

#include "geograph/detail/pipeline/contacts.hpp"
#include "geograph/detail/pipeline/rings.hpp"
#include "geograph/detail/repair/snap_round.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// A crossing within a few doubles of a vertex is taken to be at it: a new point there would
/// only make an edge too short to measure, and more crossings.
inline Coord settle_crossing(const std::array<Coord, 4>& ends) {
  const Coord exact = crossing_point(ends[0], ends[1], ends[2], ends[3]);
  Coord best = exact;
  double nearest = magnitude({exact, exact}) * thresholds::crossing_at_vertex;
  for (const Coord end : ends) {
    const double distance = magnitude({end - exact, end - exact});
    if (distance < nearest || (distance == nearest && lower(end, best))) {
      nearest = distance;
      best = end;
    }
  }
  return best;
}

/// The segments that come near some that are new. If the others had no contact, then every contact
/// is between two of these.
inline SegmentSpans segments_near(const Lines& arcs, std::span<const SegmentSpan> changed) {
  // Beyond this share of the segments, finding those near them costs more than it saves.
  constexpr std::size_t least_points_per_change = 8;
  if (changed.size() * least_points_per_change > arcs.items.size()) return whole_lines(arcs);
  const SegmentIndex index(arcs, changed);
  return select_segments(arcs, whole_lines(arcs),
                         [&](const Rect& box) { return index.may_meet(box); });
}

/// The arcs of `after` that are not among those of `before`, which is a valid map's. Where several
/// have become equal, all but the first count.
inline SegmentSpans changed_arcs(const Lines& before, const Lines& after) {
  HashMap<std::pair<Coord, Coord>, Index> by_first_segment(before.size());
  for (Index arc = 0; arc < before.size(); ++arc)
    by_first_segment.try_emplace({before[arc][0], before[arc][1]}, arc);
  std::vector<Index> changed;
  for (Index arc = 0; arc < after.size(); ++arc) {
    const auto found = by_first_segment.find({after[arc][0], after[arc][1]});
    if (found != by_first_segment.end() && std::ranges::equal(before[found->second], after[arc])) {
      by_first_segment.erase(found);
    } else {
      changed.push_back(arc);
    }
  }
  return whole_lines(after, changed);
}

/// Only these can have been bent, or have come to touch another.
inline SegmentSpans segments_ending_at(const Lines& arcs, std::span<const Cut> cuts) {
  HashMap<Coord, bool> places(cuts.size());
  for (const Cut& cut : cuts) places.try_emplace(cut.at);
  SegmentSpans ending;
  for (const auto [arc, first, last] : whole_lines(arcs)) {
    const bool at_first = places.count(arcs.items[first]) > 0;
    if (at_first) ending.push_back({arc, first, first + 1});
    if (places.count(arcs.items[last]) > 0 && !(at_first && first + 1 == last))
      ending.push_back({arc, last - 1, last});
  }
  return ending;
}

class Noder {
 public:
  Noder(const Sources& sources, Findings& findings) : sources_(sources), findings_(findings) {}

  /// Real files settle in two or three rounds. Snap rounding takes over after `free_rounds`, or
  /// once the cuts have bred more crossings than the input had, as they do among edges all but in
  /// line.
  ClaimedArcs run(ClaimedArcs given, int free_rounds = thresholds::max_noding_rounds) {
    SegmentSpans all = whole_lines(given.arcs);
    return run(std::move(given), std::move(all), free_rounds);
  }

  /// The same, where every contact is known to be between two `doubtful` segments.
  ClaimedArcs run(ClaimedArcs given, SegmentSpans doubtful,
                  int free_rounds = thresholds::max_noding_rounds) {
    current_ = std::move(given);
    std::size_t allowed = 0;
    bool rounded = false;
    for (round_ = 0; find_cuts(doubtful); ++round_) {
      if (round_ == 0)
        allowed =
            (1 + thresholds::new_crossings_per_crossing) * crossings_ + thresholds::spare_crossings;
      if (!rounded && (round_ == free_rounds || crossings_ > allowed)) {
        snap_round();
        rounded = true;
      }
      allowed -= std::min(allowed, crossings_);
      current_ = apply_cuts(current_, cuts_, [&](Index ring, Coord place) {
        if (round_ == 0)
          findings_.push_back({FindingKind::invalid_ring, {sources_.unit(ring)}, place});
      });
      const Lines& arcs = current_.arcs;
      doubtful = rounded ? whole_lines(arcs) : segments_near(arcs, segments_ending_at(arcs, cuts_));
    }
    return std::move(current_);
  }

  /// Nodes onto the whole numbers.
  ClaimedArcs run_on_integers(const ClaimedArcs& given) {
    grid_.emplace();
    return run(round_to_grid(given, *grid_), 0);
  }

 private:
  bool find_cuts(std::span<const SegmentSpan> doubtful) {
    cuts_.clear();
    crossings_ = 0;
    bool found = false;
    SegmentIndex(current_.arcs, doubtful).for_each_pair({0, 0}, [&](Segment s, Segment t) {
      if (const Contact contact = contact_between(current_.arcs, s, t)) {
        found = true;
        add_contact(contact, s, t);
      }
      return true;
    });
    return found;
  }

  void add_contact(Contact contact, Segment s, Segment t) {
    const auto& points = current_.arcs.items;
    const std::array ends{points[s.point], points[s.point + 1], points[t.point],
                          points[t.point + 1]};
    if (contact.crossing) {
      const Coord at = settle_crossing(ends);
      cut(s, at);
      cut(t, at);
      ++crossings_;
    }
    for (std::size_t end = 0; end < ends.size(); ++end) {
      if ((contact.ends >> end & 1U) == 0) continue;
      const bool inside_s = cut(s, ends[end]);
      const bool inside_t = cut(t, ends[end]);
      if (round_ == 0 && (inside_s || inside_t)) {
        findings_.push_back({FindingKind::t_junction, units_of(s, t), ends[end]});
      }
    }
    const std::size_t most_cuts = thresholds::cuts_per_crossing * limits::crossings +
                                  thresholds::cuts_per_point * points.size();
    if (crossings_ > limits::crossings || cuts_.size() > most_cuts) {
      throw RegionError(ErrorCode::limit_exceeded,
                        fmt::format("borders cross or touch more than {} times, for instance near "
                                    "({}, {}). Check that the input is one layer of one map, with "
                                    "each ring's points in order",
                                    limits::crossings, ends[0].x, ends[0].y),
                        units_of(s, t), ends[0]);
    }
  }

  /// Returns whether the point is new to the segment.
  bool cut(Segment s, Coord at) {
    for (const Index point : {s.point, s.point + 1}) {
      if (current_.arcs.items[point] != at) continue;
      if (!is_arc_end(current_.arcs, s.line, point)) cuts_.push_back({point, at});
      return false;
    }
    cuts_.push_back({s.point, at});
    return true;
  }

  [[nodiscard]] std::vector<UnitId> units_of(Segment s, Segment t) const {
    std::vector units{sources_.unit(current_.claims[s.line][0].ring),
                      sources_.unit(current_.claims[t.line][0].ring)};
    sort_unique(units);
    return units;
  }

  void snap_round() {
    const PixelGrid grid = grid_.value_or(PixelGrid(box_of(current_.arcs.items)));
    // The lowest, so that the order of the search does not show.
    const Coord place =
        cuts_.empty() ? current_.arcs.items[0] : std::ranges::min(cuts_, lower, &Cut::at).at;
    findings_.push_back({FindingKind::rounded, {}, place, grid.spacing()});
    current_ = round_to_grid(current_, grid);
    cuts_ = snap_rounding_cuts(current_.arcs, grid);
  }

  const Sources& sources_;
  Findings& findings_;
  std::optional<PixelGrid> grid_;
  ClaimedArcs current_;
  std::vector<Cut> cuts_;
  /// In this round.
  std::size_t crossings_ = 0;
  int round_ = 0;
};

}  // namespace geograph::detail
