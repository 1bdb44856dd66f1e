// Finds the unshared edges of different units that run alongside each other. Snapping, the closing
// of open cracks and the search for near misses all start from these pairs.
//
// The segment index gives the pairs that are near each other. Each edge is then projected onto the
// other, and clipped to the stretch where the offset between them is within the tolerance.
//
//        A                    A
//   ───────────>         ───────────>
//     <───────────            ╱╲          Only the first pair runs alongside. In the second,
//        B                   ╱ B╲         a corner merely points at an edge.
//
// The linework may be faulty. Arcs with a unit on both sides are ignored.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/limits.hpp"
#include "geograph/report.hpp"

namespace geograph::detail {

/// A segment with a unit on its left and nothing known on its right.
struct LooseEdge {
  /// Positions in the points.
  Index from;
  Index to;
  UnitId unit;

  [[nodiscard]] Index position() const { return std::min(from, to); }
};

/// The stretch of one edge that has another within the tolerance.
struct Facing {
  /// Distances along the first edge.
  double from;
  double to;
  /// How far the other is to the right at each: positive for a gap, negative for an overlap.
  double offset_from;
  double offset_to;

  [[nodiscard]] double offset_at(double along) const {
    return offset_from + (offset_to - offset_from) * (along - from) / (to - from);
  }
  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double widest() const {
    return std::max(std::abs(offset_from), std::abs(offset_to));
  }
};

/// Two edges run alongside each other if they go opposite ways and are within the
/// tolerance over all that they have side by side, or over eight tolerances of it. So a corner
/// that points at an edge, or at another corner, does not.
inline std::optional<Facing> facing(const Lines& arcs, LooseEdge e, LooseEdge f,
                                    const Tolerance& within) {
  const Coord a = arcs.items[e.from];
  const Coord b = arcs.items[e.to];
  const Coord c = arcs.items[f.from];
  const Coord d = arcs.items[f.to];
  const Coord scale = within.ruler.scale_at((a.y + b.y) / 2);
  const double tolerance = within.length;
  const double length = norm(scaled(b - a, scale));
  if (length == 0) return std::nullopt;
  const Coord axis = scaled(b - a, scale) * (1 / length);
  const auto local = [&](Coord p) {
    return Coord{dot(axis, scaled(p - a, scale)), cross(scaled(p - a, scale), axis)};
  };
  const Coord start = local(d);
  const Coord end = local(c);
  if (thresholds::max_alongside_slope * (end.x - start.x) <= std::abs(end.y - start.y))
    return std::nullopt;
  const double slope = (end.y - start.y) / (end.x - start.x);
  const double first = std::max(start.x, 0.0);
  const double last = std::min(end.x, length);
  double from = first;
  double to = last;
  if (slope != 0) {
    from = std::max(from, start.x + (-std::copysign(tolerance, slope) - start.y) / slope);
    to = std::min(to, start.x + (std::copysign(tolerance, slope) - start.y) / slope);
  } else if (std::abs(start.y) > tolerance) {
    return std::nullopt;
  }
  const Facing found{from, to, start.y + (from - start.x) * slope,
                     start.y + (to - start.x) * slope};
  const bool whole = from == first && to == last;
  const double shorter = std::min(length, end.x - start.x);
  const double needed =
      whole ? std::min(found.widest(), thresholds::min_share_of_short_edge * shorter)
            : thresholds::min_alongside_tolerances * tolerance;
  if (to - from <= needed) return std::nullopt;
  return found;
}

/// Calls `visit(e, f)` for the pairs of loose edges that may be within the tolerance, or in one
/// unit may meet, until it returns false. `left(h)` is the unit on a half-edge's left.
template <class Left, class Visit>
void for_each_loose_pair(const Lines& arcs, Left left, const Tolerance& tolerance, Visit visit) {
  std::vector<Index> loose;
  Rect box = empty_box;
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    if (left(along(arc)) != UnitId::EXTERIOR && left(twin(along(arc))) != UnitId::EXTERIOR)
      continue;
    loose.push_back(arc);
    expand(box, box_of(arcs[arc]));
  }
  if (loose.empty()) return;
  const auto edge_of = [&](Segment s) {
    const UnitId unit = left(along(s.line));
    return unit != UnitId::EXTERIOR ? LooseEdge{s.point, s.point + 1, unit}
                                    : LooseEdge{s.point + 1, s.point, left(twin(along(s.line)))};
  };
  SegmentIndex(arcs, loose)
      .for_each_pair_of_groups(
          tolerance.margin(box), [&](Index arc) { return edge_of({arc, 0}).unit.value; },
          [&](Segment s, Segment t) { return visit(edge_of(s), edge_of(t)); });
}

/// Two loose edges that run alongside each other, or else cross. The lower unit's comes first.
struct LoosePair {
  LooseEdge first;
  LooseEdge second;
  /// As each of them sees the other, if they run alongside.
  std::optional<std::pair<Facing, Facing>> views;

  [[nodiscard]] UnitPair units() const { return {first.unit, second.unit}; }
  /// The second edge as seen from the first, for a pair that has `views`.
  // NOLINTNEXTLINE(*-unchecked-optional-access)
  [[nodiscard]] const Facing& view() const { return views->first; }
};

/// Drops each pair for which a third unit's edge is nearer, as when a thin unit lies between.
inline void drop_screened(std::vector<LoosePair>& pairs) {
  struct View {
    Index position;
    Index pair;
    UnitId other;
    Facing facing;
  };
  std::vector<View> views;
  for (Index i = 0; i < pairs.size(); ++i) {
    const auto& [e, f, seen] = pairs[i];
    if (seen)
      views.insert(views.end(), {{e.position(), i, f.unit, seen->first},
                                 {f.position(), i, e.unit, seen->second}});
  }
  const auto middle = [](const View& view) { return (view.facing.from + view.facing.to) / 2; };
  std::ranges::sort(views, {},
                    [&](const View& view) { return std::pair(view.position, middle(view)); });
  for_each_run(
      views, [](const View& view) { return view.position; },
      [&](std::span<const View> run) {
        for (const View& screen : run) {
          auto view = std::ranges::lower_bound(run, screen.facing.from, {}, middle);
          for (; view != run.end() && middle(*view) <= screen.facing.to; ++view) {
            const double place = middle(*view);
            if (view->other != screen.other &&
                std::abs(screen.facing.offset_at(place)) < std::abs(view->facing.offset_at(place)))
              pairs[view->pair].first.unit = UnitId::EXTERIOR;
          }
        }
      });
  std::erase_if(pairs, [](const LoosePair& pair) { return pair.first.unit == UnitId::EXTERIOR; });
}

struct LoosePairs {
  std::vector<LoosePair> pairs;
  /// Set if the tolerance spans too many edges, to say where. Then there are no pairs.
  std::optional<Finding> unfinished;
};

/// `depth(a, b)` is how far two units' edges may overlap before they count as back to back.
template <class Left, class Depth>
LoosePairs find_loose_pairs(const Lines& arcs, Left left, const Tolerance& tolerance, Depth depth) {
  LoosePairs found;
  std::size_t budget = limits::snap_pairs + limits::snap_pairs_per_point * arcs.items.size();
  for_each_loose_pair(arcs, left, tolerance, [&](LooseEdge e, LooseEdge f) {
    if (f.unit < e.unit) std::swap(e, f);
    const auto from_e = e.unit != f.unit ? facing(arcs, e, f, tolerance) : std::nullopt;
    const auto from_f = from_e ? facing(arcs, f, e, tolerance) : std::nullopt;
    if (from_e && from_f) {
      const double overlap = -std::max(from_e->offset_from, from_e->offset_to);
      if (overlap <= 0 || overlap <= depth(e.unit, f.unit))
        found.pairs.push_back({e, f, {{*from_e, *from_f}}});
    } else if (segments_cross(arcs.items[e.from], arcs.items[e.to], arcs.items[f.from],
                              arcs.items[f.to])) {
      found.pairs.push_back({e, f, {}});
    }
    if (--budget == 0) found = {{}, Finding{FindingKind::unfinished, {e.unit}, arcs.items[e.from]}};
    return budget > 0;
  });
  drop_screened(found.pairs);
  return found;
}

/// Those of a finished map that face each other across open space, by their units.
inline LoosePairs find_facing_pairs(const Dcel& dcel, const Tolerance& tolerance) {
  LoosePairs found = find_loose_pairs(
      dcel.arcs, [&](HalfEdgeId h) { return dcel.left(h); }, tolerance,
      [](UnitId /*a*/, UnitId /*b*/) { return 0.0; });
  std::erase_if(found.pairs, [](const LoosePair& pair) {
    return !pair.views || pair.views->first.offset_from + pair.views->first.offset_to <= 0;
  });
  std::ranges::sort(found.pairs, {}, [](const LoosePair& pair) {
    const double way = pair.first.from < pair.first.to ? 1 : -1;
    return std::tuple(pair.units(), pair.first.position(), way * pair.views->first.from,
                      pair.second.from);
  });
  return found;
}

/// The point at a distance along an edge, as `Facing` gives it, and that far to its right.
inline Coord point_beside(const Lines& arcs, LooseEdge e, const Ruler& ruler, double along,
                          double right = 0) {
  const Coord a = arcs.items[e.from];
  const Coord b = arcs.items[e.to];
  const Coord scale = ruler.scale_at((a.y + b.y) / 2);
  const Coord step = scaled(b - a, scale) * (1 / norm(scaled(b - a, scale)));
  return a + scaled(step * along + Coord{step.y, -step.x} * right, {1 / scale.x, 1 / scale.y});
}

}  // namespace geograph::detail
