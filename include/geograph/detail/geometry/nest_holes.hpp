// Finds what each hole lies in, among rings that do not cross, by ray shooting.
//
// A ray to the left from a hole's lowest (leftmost) point starts in the face around the hole. It
// first meets either that face's shell, or another of its holes, which reaches further left. Taken
// from left to right, each hole can therefore copy the answer of the ring that it hits.
//
//   ┌──────────────────────┐
//   │     ┌───┐   ┌───┐    │
//   │<────│ 1 │<──│ 2 │    │    Hole 1 hits the shell, and hole 2 hits hole 1.
//   │     └───┘   └───┘    │
//   └──────────────────────┘
//
// It is exact, and takes O(log n) a hole on ordinary maps. Input rings may cross, so
// repair/nesting.hpp nodes them first.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

struct Hole {
  Coord lowest;
  /// Its position in `hosts`.
  Index ring;
};

/// Sets `hosts[hole.ring]` for each hole whose ray meets a ring; those of the shells must be set
/// already. `ring_of(segment)` is the ring on the right of a segment of the index.
template <class RingOf>
void nest_holes(std::vector<Hole> holes, const SegmentIndex& index, RingOf ring_of,
                std::span<Index> hosts) {
  std::ranges::sort(holes, lower, &Hole::lowest);
  for (const Hole& hole : holes) {
    if (const auto hit = index.first_to_left(hole.lowest)) hosts[hole.ring] = hosts[ring_of(*hit)];
  }
}

}  // namespace geograph::detail
