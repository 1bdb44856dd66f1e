// Point in polygon for the units of a valid map. It is exact, and takes one of three ways:
//
//   1. An ordinary unit has its border scanned, by border_runs.hpp.
//   2. A unit with a very long border has an R-tree of its rings. A very long ring has a segment
//      index, for ray shooting.
//   3. Where the units' boxes overlap so much that they rule out little, a ray is shot among all
//      the arcs of the map.
#pragma once

#include <map>
#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/dcel/rays.hpp"
#include "geograph/detail/search/border_runs.hpp"
#include "geograph/detail/search/box_tree.hpp"

namespace geograph::detail {

/// True where a point lies in many of the boxes, as in a slanted comb, so that they tell little.
inline bool pile_up(std::span<const Rect> boxes, const Rect& all) {
  double area = 0;
  for (const Rect& box : boxes) area += box.empty() ? 0 : box_area(box);
  return area > 32 * box_area(all);
}

/// The lowest unit beside an indexed arc that passes through a point, or EXTERIOR.
inline UnitId owner_on_border(const Dcel& dcel, const SegmentIndex& tree, Coord p) {
  UnitId lowest = UnitId::EXTERIOR;
  tree.for_each_in({p, p}, [&](Segment s) {
    if (on_segment(p, tree.from(s), tree.to(s)))
      lowest = std::min({lowest, dcel.left(along(s.line)), dcel.right(along(s.line))});
  });
  return lowest;
}

/// A unit whose border is too long to scan. Only the rings whose boxes contain a point can have it
/// inside, so the other holes cost nothing.
class LargeUnit {
 public:
  LargeUnit(const PlanarMap& map, UnitId unit) : dcel_(map.dcel), unit_(unit), runs_(dcel_.arcs) {
    Jagged<Index> rings = list_rings();
    const Rect& all = map.bounds[unit.value];
    if (pile_up(boxes_, all)) {
      rings.starts = {0, to_index(rings.items.size())};
      boxes_ = {all};
    }
    for (Index ring = 0; ring < rings.size(); ++ring) {
      if (!runs_.add_row(rings[ring], boxes_[ring]))
        long_rings_.try_emplace(ring, dcel_.arcs, rings[ring]);
    }
    tree_ = std::make_unique<BoxTree>(boxes_, all);
  }

  [[nodiscard]] Location locate(Coord p) const {
    bool odd = false;
    bool on_border = false;
    tree_->for_each_candidate({p, p}, [&](Index ring) {
      if (!contains(boxes_[ring], p)) return;
      const Location location =
          runs_.is_empty(ring) ? locate_in_long_ring(ring, p) : runs_.locate(ring, boxes_[ring], p);
      odd = odd != (location == Location::inside);
      on_border = on_border || location == Location::border;
    });
    if (on_border) return Location::border;
    return odd ? Location::inside : Location::outside;
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = runs_.bytes() + heap_bytes(boxes_) + tree_->bytes();
    for (const auto& [ring, index] : long_rings_) total += index.bytes();
    return total;
  }

 private:
  /// Returns the arcs of each.
  Jagged<Index> list_rings() {
    Jagged<Index> rings;
    for (const HalfEdgeId start : dcel_.cycles(unit_)) {
      is_hole_.push_back(start != dcel_.faces[dcel_.face(start).value][0]);
      boxes_.push_back(empty_box);
      for (const HalfEdgeId h : dcel_.cycle(start)) {
        rings.items.push_back(arc_of(h));
        expand(boxes_.back(), box_of(dcel_.arcs[arc_of(h)]));
      }
      rings.close_row();
    }
    return rings;
  }

  [[nodiscard]] Location locate_in_long_ring(Index ring, Coord p) const {
    const SegmentIndex& index = long_rings_.at(ring);
    if (owner_on_border(dcel_, index, p) != UnitId::EXTERIOR) return Location::border;
    const auto hit = half_edge_to_left(index, p);
    return hit && (dcel_.left(*hit) == unit_) != is_hole_[ring] ? Location::inside
                                                                : Location::outside;
  }

  const Dcel& dcel_;
  UnitId unit_;
  // For each ring; where their boxes pile up, all count as the first.
  std::vector<Rect> boxes_;
  std::vector<bool> is_hole_;
  BorderRuns runs_;
  std::map<Index, SegmentIndex> long_rings_;
  std::unique_ptr<BoxTree> tree_;
};

class PointTester {
 public:
  explicit PointTester(const PlanarMap& map) : map_(map), runs_(map.dcel.arcs) {
    if (pile_up(map.bounds, map.bounds_all)) {
      whole_.emplace(map.dcel.arcs);
      return;
    }
    runs_.reserve(map.num_units());
    std::vector<Index> arcs;
    for (Index u = 0; u < map.num_units(); ++u) {
      arcs.clear();
      map.dcel.for_each_edge(UnitId{u}, [&](HalfEdgeId h) { arcs.push_back(arc_of(h)); });
      if (!runs_.add_row(arcs, map.bounds[u])) large_.try_emplace(UnitId{u}, map, UnitId{u});
      is_inland_.push_back(map.exterior_lengths[u] == 0);
    }
  }

  /// True where the units' bounds pile up. Then use `find`, and no other call.
  [[nodiscard]] bool finds_alone() const { return whole_.has_value(); }
  [[nodiscard]] std::optional<UnitId> find(Coord p) const {
    if (!whole_ || !contains(map_.bounds_all, p)) return std::nullopt;
    UnitId unit = owner_on_border(map_.dcel, *whole_, p);
    if (unit == UnitId::EXTERIOR) {
      if (const auto hit = half_edge_to_left(*whole_, p)) unit = map_.dcel.left(*hit);
    }
    return unit != UnitId::EXTERIOR ? std::optional(unit) : std::nullopt;
  }

  [[nodiscard]] Location locate(UnitId unit, Coord p) const {
    const Rect& box = map_.bounds[unit.value];
    if (!contains(box, p)) return Location::outside;
    return runs_.is_empty(unit.value) ? large_.at(unit).locate(p)
                                      : runs_.locate(unit.value, box, p);
  }

  /// Whether other units lie all around it.
  [[nodiscard]] bool is_inland(UnitId unit) const { return is_inland_[unit.value]; }

  /// Starts loading what `locate` will read.
  void prepare(UnitId unit) const {
    preload(&map_.bounds[unit.value]);
    runs_.prepare(unit.value);
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = runs_.bytes() + is_inland_.size() / 8 + (whole_ ? whole_->bytes() : 0);
    for (const auto& [unit, large] : large_) total += large.bytes();
    return total;
  }

 private:
  const PlanarMap& map_;
  BorderRuns runs_;
  std::vector<bool> is_inland_;
  std::map<UnitId, LargeUnit> large_;
  std::optional<SegmentIndex> whole_;
};

}  // namespace geograph::detail
