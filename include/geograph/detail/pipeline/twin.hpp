// Finds the stretches of border that two rings share, and stores each once, as an arc.
//
// Two segments are twins if they have the same ends and run opposite ways. Segments are hashed by
// their ends, and each hit is extended along both rings for as long as the points agree. What finds
// no twin becomes an arc with a ring on one side only.
//
//   ┌───────┐┌───────┐        ┌───────●───────┐
//   │   A   ││   B   │   ->   │   A   │   B   │     Two rings become three arcs.
//   └───────┘└───────┘        └───────●───────┘
//
// Rings must be in canonical form. Only equal points match: borders that nearly agree, or that have
// different vertices, are left for repair.
#pragma once

#include <type_traits>
#include <vector>

#include "geograph/detail/geometry/curve.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/pipeline/rings.hpp"

namespace geograph::detail {

/// Consecutive segments of one ring that become one arc.
struct Stretch {
  Index ring;
  Index first;
  Index segments;
  /// The ring that runs the other way, or `none`.
  Index other;
  bool has_junction;
};

/// A segment, by its ring and the position of its first point.
struct RingSegment {
  Index ring;
  Index point;
};

inline constexpr RingSegment no_segment{none, none};

/// Segments that wait for their twins, by a hash of their ends.
class ExactTable {
 public:
  explicit ExactTable(std::size_t segments) : waiting_(segments * 5 / 8) {}

  /// Keeps `segment`, and returns the one that had its key before, or `no_segment`.
  RingSegment exchange(std::uint64_t key, RingSegment segment) {
    return std::exchange(waiting_.try_emplace(key, no_segment).first->second, segment);
  }

 private:
  HashMap<std::uint64_t, RingSegment> waiting_;
};

/// The same, but it forgets a segment when another needs its slot. That is several times faster,
/// and an arc is found if any one of its segments is remembered.
class ForgetfulTable {
 public:
  explicit ForgetfulTable(std::size_t segments)
      : slots_(std::bit_ceil(std::min<std::size_t>(segments + 1, 16384)), {0, {}}) {}

  RingSegment exchange(std::uint64_t key, RingSegment segment) {
    Slot& slot = slots_[key & mask_];
    const Index tag = static_cast<Index>(key >> 32U) | 1U;
    const RingSegment earlier = slot.tag == tag ? slot.segment : no_segment;
    slot.tag = tag;
    slot.segment = segment;
    return earlier;
  }

 private:
  struct Slot {
    Index tag;
    RingSegment segment;
  };
  Buffer<Slot> slots_;
  std::size_t mask_ = slots_.size() - 1;
};

/// Twins segments through a hash table. One hit is followed along both rings by comparing
/// points, so only the first side of an arc is ever hashed in full.
class Twinner {
 public:
  Twinner(Rings& rings, Buffer<Index>& unmatched, Buffer<Stretch>& stretches)
      : rings_(rings), unmatched_(unmatched), stretches_(stretches) {}

  template <class Table>
  void match(std::span<const CurveKey> block) {
    std::vector<std::pair<Index, RingSpan>> open;
    std::size_t segments = 0;
    for (const CurveKey& entry : block) {
      if (unmatched_[entry.item] > 0) open.emplace_back(entry.item, rings_.spans[entry.item]);
      segments += unmatched_[entry.item];
    }
    Table waiting(segments);
    for (std::size_t i = 0; i < open.size(); ++i) {
      const RingSpan ahead = open[std::min(i + 3, open.size() - 1)].second;
      preload(std::span(rings_.points).subspan(ahead.first, ahead.size()), 2048);
      preload(std::span(rings_.flags).subspan(ahead.first, ahead.size()), 128);
      match_ring(open[i].first, open[i].second, waiting);
    }
  }

 private:
  using Place = RingSegment;

  template <class Table>
  void match_ring(Index ring, RingSpan span, Table& waiting) {
    const Coord* const points = rings_.points.data();
    const PointFlags* const flags = rings_.flags.data();
    for (Index point = span.first; point < span.end; ++point) {
      if (flags[point].matched) continue;
      // The same for both directions. A collision only leaves work for the noder.
      const std::uint64_t key = Hash{}(points[point]) + Hash{}(points[span.after(point)]);
      const Place other = waiting.exchange(key, {ring, point});
      if (other.ring != none && are_twins({ring, point}, other)) [[unlikely]]
        point += follow({ring, point}, other);
    }
  }

  [[nodiscard]] Place after(Place p) const { return {p.ring, rings_.spans[p.ring].after(p.point)}; }
  [[nodiscard]] Coord at(Place p) const { return rings_.points[p.point]; }
  [[nodiscard]] bool are_twins(Place a, Place b) const {
    return !rings_.flags[b.point].matched && at(a) == at(after(b)) && at(after(a)) == at(b);
  }

  /// Returns how many segments after `a` were matched with it.
  Index follow(Place a, Place b) {
    rings_.flags[a.point].matched = rings_.flags[b.point].matched = true;
    const Run ahead = extend(a, b);
    const Run behind = extend(b, a);
    const Index segments = 1 + ahead.steps + behind.steps;
    const bool whole_ring =
        segments == rings_.spans[a.ring].size() && segments == rings_.spans[b.ring].size();
    stretches_.push_back(
        {a.ring, behind.backward_end, segments, b.ring, !whole_ring || ahead.at_junction});
    unmatched_[a.ring] -= segments;
    unmatched_[b.ring] -= segments;
    return ahead.steps;
  }

  struct Run {
    Index steps = 0;
    Index backward_end = 0;
    bool at_junction = false;
  };

  /// Matches on from two twins, forward along the first one's ring and backward along the other's.
  Run extend(Place forward, Place backward) {
    const RingSpan a = rings_.spans[forward.ring];
    const RingSpan b = rings_.spans[backward.ring];
    const Coord* points = rings_.points.data();
    PointFlags* flags = rings_.flags.data();
    Run run{0, backward.point, false};
    for (Index i = a.after(forward.point);; ++run.steps) {
      const Index j = b.before(run.backward_end);
      const Index i_end = a.after(i);
      run.at_junction = flags[i].junction || flags[run.backward_end].junction;
      if (run.at_junction || flags[i].matched || flags[j].matched || points[i_end] != points[j])
        return run;
      flags[i].matched = flags[j].matched = true;
      i = i_end;
      run.backward_end = j;
    }
  }

  Rings& rings_;
  Buffer<Index>& unmatched_;
  Buffer<Stretch>& stretches_;
};

inline Buffer<CurveKey> rings_along_curve(const Rings& rings) {
  Buffer<Coord> firsts(rings.spans.size(), Coord{});
  Rect box = empty_box;
  for (std::size_t ring = 0; ring < firsts.size(); ++ring) {
    if (rings.spans[ring].size() == 0) continue;
    firsts[ring] = rings.points[rings.spans[ring].first];
    expand(box, firsts[ring]);
  }
  return sort_along_curve(box, to_index(firsts.size()), [&](Index ring) { return firsts[ring]; });
}

/// Matches within small blocks of nearby rings first, so that the table stays in the cache, and
/// then what is left within ever larger blocks. Returns the rings that have segments left over.
inline std::vector<Index> match_rings(Rings& rings, unsigned threads, Buffer<Stretch>& stretches) {
  const Buffer<CurveKey> order = rings_along_curve(rings);
  Buffer<Index> unmatched(rings.spans.size());
  std::ranges::transform(rings.spans, unmatched.begin(), &RingSpan::size);
  const auto match_in_blocks = [&]<class Table>(std::size_t block,
                                                std::type_identity<Table> /*table*/) {
    gather_blocks<Buffer<Stretch>>(
        order.size(), block, threads,
        [&](Index first, Index last, Buffer<Stretch>& found) {
          Twinner(rings, unmatched, found)
              .match<Table>(std::span(order).subspan(first, last - first));
        },
        [&](Buffer<Stretch>& found) {
          append(stretches, found);
          found.clear();
        });
  };
  std::size_t block = 8192;
  match_in_blocks(block, std::type_identity<ForgetfulTable>{});
  for (bool more = true; more;) {
    block *= 16;
    match_in_blocks(block, std::type_identity<ExactTable>{});
    more = block < order.size();
  }
  std::vector<Index> left_over;
  for (const CurveKey& entry : order) {
    if (unmatched[entry.item] > 0) left_over.push_back(entry.item);
  }
  return left_over;
}

/// A point that two unmatched segments leave is a junction: two outlines touch there.
inline void flag_outline_contacts(Rings& rings, std::span<const Index> left_over) {
  HashMap<Coord, Index> seen;
  for (const Index ring : left_over) {
    for (Index point = rings.spans[ring].first; point < rings.spans[ring].end; ++point) {
      if (rings.flags[point].matched) continue;
      const auto [entry, inserted] = seen.try_emplace(rings.points[point], point);
      if (!inserted) rings.flags[point].junction = rings.flags[entry->second].junction = true;
    }
  }
}

inline void add_unmatched_stretches(const Rings& rings, Index ring, Buffer<Stretch>& stretches) {
  const RingSpan span = rings.spans[ring];
  const auto continues = [&](Index point) {
    return !rings.flags[point].matched && !rings.flags[point].junction &&
           !rings.flags[span.before(point)].matched;
  };
  const std::size_t before = stretches.size();
  for (Index point = span.first; point < span.end; ++point) {
    if (rings.flags[point].matched || continues(point)) continue;
    Index segments = 1;
    for (Index next = span.after(point); continues(next); next = span.after(next)) ++segments;
    stretches.push_back({ring, point, segments, none, true});
  }
  if (stretches.size() == before) stretches.push_back({ring, span.first, span.size(), none, false});
}

inline Linework copy_stretches(const Rings& rings, std::span<const Stretch> stretches,
                               unsigned threads) {
  Linework out;
  out.arcs.starts.reserve(stretches.size() + 1);
  for (const Stretch& s : stretches)
    out.arcs.starts.push_back(out.arcs.starts.back() + s.segments + 1);
  out.arcs.items.resize(out.arcs.starts.back());
  out.sides.resize(2 * stretches.size());
  parallel_for(stretches.size(), threads, [&](Index arc) {
    const Stretch& ahead = stretches[std::min<std::size_t>(arc + 8, stretches.size() - 1)];
    preload(std::span(rings.points).subspan(ahead.first),
            std::min<std::size_t>(ahead.segments + 4, 32) * sizeof(Coord));
    const Stretch& s = stretches[arc];
    const RingSpan span = rings.spans[s.ring];
    // A stretch may run on past the end of its ring.
    const Index before_end = std::min(s.segments + 1, span.end - s.first);
    Coord* const rest = std::copy_n(&rings.points[s.first], before_end, out.arcs[arc].data());
    std::copy_n(&rings.points[span.first], s.segments + 1 - before_end, rest);
    const HalfEdgeId h =
        make_canonical(out.arcs[arc], s.has_junction) ? twin(along(arc)) : along(arc);
    out.sides[h.value] = s.ring;
    out.sides[twin(h).value] = s.other;
  });
  return out;
}

/// Takes the rings over, so that the input's memory is free before the later stages start.
inline Linework twin_rings(Rings&& given, unsigned threads) {
  Rings rings = std::move(given);
  Buffer<Stretch> stretches;
  stretches.reserve(3 * rings.spans.size());
  const std::vector<Index> left_over = match_rings(rings, threads, stretches);
  flag_outline_contacts(rings, left_over);
  for (const Index ring : left_over) add_unmatched_stretches(rings, ring, stretches);
  return copy_stretches(rings, stretches, threads);
}

}  // namespace geograph::detail
