// Dissolves a subdivision: gives its faces new owners, and erases the borders within one owner.
//
// The borders that stay are joined through the vertices that are no longer junctions, and are
// assembled again. No point is computed, so the result is exact. This ends every step of repair,
// and it is all that `Region::dissolve` does.
//
//   ┌───●───●───┐        ┌───────●───┐
//   │ A │ A │ B │   ->   │   A   │ B │
//   └───●───●───┘        └───────●───┘
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/pipeline/assemble.hpp"

namespace geograph::detail {

/// The arcs between different owners, joined through the vertices where only two remain.
class BorderJoiner {
 public:
  BorderJoiner(const Subdivision& plane, std::span<const UnitId> owners)
      : plane_(plane), owners_(owners), used_(plane.arcs.size()) {}

  Linework join() && {
    for (const bool from_junctions : {true, false}) {
      for (Index i = 0; i < plane_.half_edges.size(); ++i) {
        const HalfEdgeId h{i};
        if (used_[arc_of(h)] || !is_border(h)) continue;
        if (!from_junctions || ends_at_junction(twin(h))) add_arc(h, from_junctions);
      }
    }
    out_.arcs.items.shrink_to_fit();
    out_.arcs.starts.shrink_to_fit();
    return std::move(out_);
  }

 private:
  [[nodiscard]] Index owner(HalfEdgeId h) const { return owners_[plane_.face(h).value].value; }
  [[nodiscard]] bool is_border(HalfEdgeId h) const { return owner(h) != owner(twin(h)); }
  [[nodiscard]] HalfEdgeId next_border(HalfEdgeId h) const {
    h = plane_.next(h);
    while (!is_border(h)) h = plane_.next(twin(h));
    return h;
  }
  [[nodiscard]] bool ends_at_junction(HalfEdgeId h) const {
    return next_border(twin(next_border(h))) != twin(h);
  }

  void add_arc(HalfEdgeId start, bool has_junction) {
    HalfEdgeId h = start;
    for (;; h = next_border(h)) {
      used_[arc_of(h)] = true;
      append_points(out_.arcs.items, plane_.arcs, h);
      if (has_junction ? ends_at_junction(h) : next_border(h) == start) break;
    }
    out_.arcs.items.push_back(plane_.origin(twin(h)));
    if (make_canonical(out_.arcs.open_row(), has_junction)) h = twin(h);
    out_.arcs.close_row();
    out_.sides.push_back(owner(h));
    out_.sides.push_back(owner(twin(h)));
  }

  const Subdivision& plane_;
  std::span<const UnitId> owners_;
  std::vector<bool> used_;
  Linework out_;
};

/// From noded borders whose sides are units.
inline Dcel assemble(Linework& borders, Index num_units, unsigned threads) {
  auto dcel = try_assemble(borders, Sources::one_ring_each(num_units), Sweep::nothing, threads);
  if (!dcel) {
    throw RegionError(ErrorCode::invalid_map,
                      "the map's borders cross each other. Build it again from its source");
  }
  return std::move(*dcel);
}

/// `owners` has a unit, or EXTERIOR, for each face.
inline Dcel regroup(const Subdivision& plane, std::span<const UnitId> owners, Index num_units,
                    unsigned threads) {
  Linework borders = BorderJoiner(plane, owners).join();
  return assemble(borders, num_units, threads);
}

/// A map as linework again, with a ring for each unit.
inline Linework to_linework(Dcel dcel) {
  Buffer<Index> sides(dcel.half_edges.size());
  for (Index h = 0; h < sides.size(); ++h) sides[h] = dcel.left(HalfEdgeId{h}).value;
  return {std::move(dcel.arcs), std::move(sides)};
}

/// The same on other points, with each arc in its canonical form again.
inline Linework with_points(Dcel dcel, Buffer<Coord> points) {
  dcel.arcs.items = std::move(points);
  std::vector<Index> reversed;
  for (Index arc = 0; arc < dcel.arcs.size(); ++arc) {
    const HalfEdgeId h = along(arc);
    if (make_canonical(dcel.arcs[arc], dcel.next(h) != h || dcel.next(twin(h)) != twin(h)))
      reversed.push_back(arc);
  }
  Linework linework = to_linework(std::move(dcel));
  for (const Index arc : reversed)
    std::swap(linework.sides[along(arc).value], linework.sides[twin(along(arc)).value]);
  if (std::ranges::none_of(std::views::iota(Index{0}, linework.arcs.size()), [&](Index arc) {
        return std::ranges::adjacent_find(linework.arcs[arc]) != linework.arcs[arc].end();
      }))
    return linework;
  return move_points(linework, [&](Index point, auto emit) { emit(linework.arcs.items[point]); });
}

}  // namespace geograph::detail
