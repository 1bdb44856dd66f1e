// Arcs that know what lies on each side: what the stages hand to one another.
#pragma once

#include <algorithm>
#include <span>

#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

struct Linework {
  Lines arcs;
  /// For each half-edge, the ring that runs along it, or `none`.
  Buffer<Index> sides;

  [[nodiscard]] bool is_shared(Index arc) const {
    return sides[along(arc).value] != none && sides[twin(along(arc)).value] != none;
  }
};

/// Gives an arc the one form that does not depend on how the input was written: a ring with no
/// junction starts at its lowest point, and every arc runs from its lower end. Returns whether the
/// arc was reversed.
inline bool make_canonical(std::span<Coord> arc, bool has_junction) {
  if (!has_junction) {
    std::rotate(arc.begin(), std::min_element(arc.begin(), arc.end() - 1, lower), arc.end() - 1);
    arc.back() = arc.front();
  }
  const bool backward = arc.front() == arc.back() ? lower(arc[arc.size() - 2], arc[1])
                                                  : lower(arc.back(), arc.front());
  if (backward) std::ranges::reverse(arc);
  return backward;
}

/// Moves every point to `move(point)`, dropping the segments and arcs that shrink to nothing.
/// `keep(arc)` is called for each arc that stays.
template <class Move, class Keep>
Lines move_points(const Lines& arcs, Move move, Keep keep) {
  Lines moved;
  moved.items.reserve(arcs.items.size());
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    for (Index point = arcs.starts[arc]; point < arcs.starts[arc + 1]; ++point) {
      move(point, [&](Coord p) {
        if (moved.open_row().empty() || moved.items.back() != p) moved.items.push_back(p);
      });
    }
    if (moved.open_row().size() < 2) {
      moved.drop_open_row();
    } else {
      moved.close_row();
      keep(arc);
    }
  }
  return moved;
}

/// `move(position, emit)` calls `emit(point)` for each point that replaces the one at `position`.
template <class Move>
Linework move_points(const Linework& linework, Move move) {
  Linework moved;
  moved.arcs = move_points(linework.arcs, move, [&](Index arc) {
    moved.sides.push_back(linework.sides[along(arc).value]);
    moved.sides.push_back(linework.sides[twin(along(arc)).value]);
  });
  return moved;
}

}  // namespace geograph::detail
