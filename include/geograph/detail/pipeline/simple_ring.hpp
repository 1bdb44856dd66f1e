// Tests whether rings are simple and apart from each other, by comparing the boxes of their
// segments many at a time.
//
// Each segment's box is compared with the 14 that follow its neighbour. The boxes are then merged
// in groups of 8, and the groups are compared in the same way, and so on. Two segments that are
// further apart along the ring are in groups that are no neighbours, so every pair is covered at
// some level. Where two groups meet, their members are compared, down to segments, which are tested
// exactly. Few do, so the work is nearly linear, and nearly all of it is free of branches.
//
// Neighbouring segments need no test. If one runs back along the other, then the segment before or
// after the two touches one of them.
//
// The test may give up and say no, and the ring's arcs are then tested with the rest of the map's.
// `SegmentIndex` could find the same contacts, but would take far longer to build for each ring.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "geograph/detail/base/vectors.hpp"
#include "geograph/detail/geometry/box_row.hpp"
#include "geograph/detail/geometry/predicates.hpp"

namespace geograph::detail {

/// Whether every point is within the limit, and differs from the one before. It has no branch, so
/// that it is vectorised.
inline bool is_tidy(std::span<const Coord> ring, Coord limit) {
  std::uint64_t faults = ring.empty() || is_within(ring[0], limit) ? 0 : 1;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const int is_inside = int{std::abs(ring[i].x) <= limit.x} & int{std::abs(ring[i].y) <= limit.y};
    const int is_new = int{ring[i].x != ring[i - 1].x} | int{ring[i].y != ring[i - 1].y};
    faults += (is_inside & is_new) != 0 ? 0U : 1U;
  }
  return faults == 0;
}

/// Adds a row with an open or closed ring, in the form that `SimpleRingTest` takes. The row is
/// empty if the ring has no three points. If a point is beyond the limit, it returns that instead.
inline std::optional<Coord> add_closed_ring(std::span<const Coord> ring, Coord limit,
                                            Jagged<Coord>& rings) {
  if (vectorised([&] { return is_tidy(ring, limit); })) [[likely]] {
    append(rings.items, ring);
  } else {
    const auto stray = std::ranges::find_if(ring, [&](Coord p) { return !is_within(p, limit); });
    if (stray != ring.end()) return *stray;
    std::ranges::unique_copy(ring, std::back_inserter(rings.items));
  }
  if (!ring.empty() && ring.front() != ring.back()) rings.items.push_back(ring.front());
  if (rings.open_row().size() < 4) rings.drop_open_row();
  rings.close_row();
  return std::nullopt;
}

/// For a closed ring, and a point that is not on it.
inline bool surrounds(std::span<const Coord> ring, Coord p) {
  int winding = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) winding += winding_step(p, ring[i - 1], ring[i]);
  return winding != 0;
}

/// `has_holes_in_shell` takes a pass over the rings for each hole. Beyond this many, an index is
/// faster. It changes no result.
inline constexpr std::size_t max_plain_rings = 32;

/// For rings that are apart: true only if each later one is inside the first and outside the
/// others.
inline bool has_holes_in_shell(const Jagged<Coord>& rings) {
  if (rings.size() > max_plain_rings) return false;
  for (Index hole = 1; hole < rings.size(); ++hole) {
    if (rings[hole].empty()) return false;
    for (Index other = 0; other < rings.size(); ++other) {
      if (other != hole && surrounds(rings[other], rings[hole][0]) != (other == 0)) return false;
    }
  }
  return true;
}

/// One object serves for many rings.
class SimpleRingTest {
 public:
  /// True only if the rings neither cross nor touch themselves or each other; false also where that
  /// would take long to tell. There is at least one. Each is closed, and has no repeats in a row.
  bool operator()(const Jagged<Coord>& rings) { return test(rings.items, rings.starts); }
  bool operator()(std::span<const Coord> ring) {
    return test(ring, std::array{Index{0}, to_index(ring.size())});
  }

 private:
  /// A real border has about one pair of boxes that meet for ten segments, and a slanted zigzag has
  /// them all. Past this many, the index is faster.
  static constexpr std::ptrdiff_t most_pairs_per_segment = 16;

  /// The rings are taken as one line, less the segments from each to the next.
  bool test(std::span<const Coord> points, std::span<const Index> starts) {
    for (std::size_t ring = 0; ring + 1 < starts.size(); ++ring) {
      const auto own = points.subspan(starts[ring], starts[ring + 1] - starts[ring]);
      // All the segments of a triangle are neighbours.
      if (own.size() < 4 || (own.size() == 4 && orientation(own[0], own[1], own[2]) == 0))
        return false;
    }
    points_ = points;
    starts_ = starts;
    budget_ = most_pairs_per_segment * std::ssize(points);
    for (std::size_t level = 0;; ++level) {
      if (levels_.size() == level) levels_.emplace_back();
      const auto near = vectorised([&] { return fill(level); });
      for (const std::size_t a : nonzero(near)) {
        if (any_bit(near[a], [&](std::size_t d) { return may_meet(level, a, a + d); }))
          return false;
      }
      if (near.size() <= BoxRow::reach + 1) return true;
    }
  }

  template <class Test>
  static bool any_bit(std::uint32_t bits, Test test) {
    for (; bits != 0; bits &= bits - 1) {
      if (test(static_cast<std::size_t>(std::countr_zero(bits)))) return true;
    }
    return false;
  }

  /// The positions of the few that are not 0, found without a branch.
  std::span<const Index> nonzero(std::span<const std::uint32_t> words) {
    if (positions_.size() < words.size()) positions_.resize(words.size());
    Index* end = positions_.data();
    for (std::size_t i = 0; i < words.size(); ++i) {
      *end = to_index(i);
      end += words[i] != 0 ? 1 : 0;
    }
    return {positions_.data(), end};
  }

  std::span<const std::uint32_t> fill(std::size_t level) {
    BoxRow& row = levels_[level];
    level == 0 ? row.set_to_segments(points_) : row.set_to_groups(levels_[level - 1]);
    for (std::size_t ring = 1; level == 0 && ring + 1 < starts_.size(); ++ring)
      row.clear(starts_[ring] - 1);
    return row.find_near_pairs();
  }

  /// For two boxes of a level that meet, with `a` the earlier.
  bool may_meet(std::size_t level, std::size_t a, std::size_t b) {
    if (--budget_ < 0) return true;
    if (level == 0) return segments_meet(a, b);
    const BoxRow& finer = levels_[level - 1];
    a *= BoxRow::group;
    return any_bit(finer.group_meeting(a, levels_[level], b), [&](std::size_t i) {
      return any_bit(finer.group_meeting(b * BoxRow::group, finer, a + i), [&](std::size_t j) {
        const std::size_t other = b * BoxRow::group + j;
        return other - (a + i) > BoxRow::reach && may_meet(level - 1, a + i, other);
      });
    });
  }

  [[nodiscard]] bool segments_meet(std::size_t s, std::size_t t) const {
    const auto next_ring = std::ranges::upper_bound(starts_, s);
    if (s == next_ring[-1] && t + 2 == *next_ring) return false;  // A ring's first and last.
    const Coord a = points_[s];
    const Coord b = points_[s + 1];
    const Coord c = points_[t];
    const Coord d = points_[t + 1];
    return orientation(a, b, c) * orientation(a, b, d) <= 0 &&
           orientation(c, d, a) * orientation(c, d, b) <= 0 &&
           intersects(box_of(a, b), box_of(c, d));
  }

  std::span<const Coord> points_;
  std::span<const Index> starts_;
  std::vector<BoxRow> levels_;
  std::vector<Index> positions_;
  std::ptrdiff_t budget_ = 0;
};

}  // namespace geograph::detail
