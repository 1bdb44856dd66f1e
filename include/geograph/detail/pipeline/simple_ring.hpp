// Tests whether one ring is simple, by monotone chains.
//
// A chain that only rises or only falls cannot meet itself. Two chains whose boxes meet are walked
// side by side, as in a merge, which takes linear time. The test may give up and say no, and the
// ring's arcs are then tested with the rest of the map's.
//
// `SegmentIndex` could find the same contacts. But this test runs on every ring of the input, and
// most have only a few chains, so it builds no tree.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "geograph/detail/base/id.hpp"
#include "geograph/detail/geometry/predicates.hpp"

namespace geograph::detail {

/// Chains rise or fall in the order of `lower`. One object serves for many rings.
class SimpleRingTest {
 public:
  /// True only if the ring neither crosses nor touches itself; false also where that would take
  /// long to tell. The ring is open, has no repeats in a row, and starts at its lowest point.
  bool operator()(std::span<const Coord> ring) {
    ring_.resize(ring.size() + 1);
    *std::ranges::copy(ring, ring_.begin()).out = ring[0];
    cut_into_chains();
    const bool sorted = chains_.size() > 16;
    if (sorted) std::ranges::sort(chains_, {}, [](const Chain& c) { return c.box.min.x; });
    budget_ = 64 * std::ssize(ring);
    for (auto a = chains_.begin(); a != chains_.end(); ++a) {
      for (auto b = a + 1; b != chains_.end(); ++b) {
        if (sorted && b->box.min.x > a->box.max.x) break;
        if (--budget_ < 0 || (intersects(a->box, b->box) && may_meet(*a, *b))) return false;
      }
    }
    return true;
  }

 private:
  /// From `low` to `high` in steps of `step`.
  struct Chain {
    Rect box;
    const Coord* low;
    const Coord* high;
    std::ptrdiff_t step;

    [[nodiscard]] Coord second() const { return low[step]; }
  };

  void cut_into_chains() {
    chains_.clear();
    const Coord* const end = &ring_.back();
    for (const Coord *first = ring_.data(), *last = first; first != end; first = last) {
      const bool rising = chains_.size() % 2 == 0;
      Rect box{*first, *first};
      do {
        expand(box, *++last);
      } while (last != end && lower(last[0], last[1]) == rising);
      chains_.push_back(rising ? Chain{box, first, last, 1} : Chain{box, last, first, -1});
    }
  }

  bool may_meet(Chain s, Chain t) {
    for (; s.low != s.high && t.low != t.high; --budget_) {
      if (first_segments_meet(s, t)) return true;
      // Where the ends are equal the segments were tested, so nothing is missed by stepping either.
      lower(s.second(), t.second()) ? s.low += s.step : t.low += t.step;
    }
    return false;
  }

  [[nodiscard]] bool first_segments_meet(const Chain& s, const Chain& t) const {
    const Coord a = *s.low;
    const Coord b = s.second();
    const Coord c = *t.low;
    const Coord d = t.second();
    if (!intersects(box_of(a, b), box_of(c, d))) return false;
    const bool common_start = s.low == t.low || std::abs(s.low - t.low) + 1 == std::ssize(ring_);
    if (common_start || s.low + s.step == t.low + t.step)
      return orientation(a, b, common_start ? d : c) == 0;
    return orientation(a, b, c) * orientation(a, b, d) <= 0 &&
           orientation(c, d, a) * orientation(c, d, b) <= 0;
  }

  /// Closed.
  std::vector<Coord> ring_;
  std::vector<Chain> chains_;
  std::ptrdiff_t budget_ = 0;
};

}  // namespace geograph::detail
