// The members of Region that search: point location and envelope queries.
//
// search/point_locator.hpp locates points, and the R-tree of search/box_tree.hpp finds the units in
// an envelope. In lon/lat, each query is also tried whole turns to the east and west.
#pragma once

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/search/box_tree.hpp"
#include "geograph/detail/search/point_locator.hpp"
#include "geograph/region.hpp"

namespace geograph {
namespace detail {
namespace {

using Found = PointLocator::Found;

const BoxTree& tree_of(const SharedMap& map) {
  return map.tree.get([&] { return std::make_shared<BoxTree>(map.bounds, map.bounds_all); });
}

const PointLocator& locator_of(const SharedMap& map) {
  return map.locator.get([&] { return std::make_shared<PointLocator>(map); });
}

/// Calls `visit(shift)` with each whole number of turns, but 0, that brings a span of longitude
/// onto the map.
template <class Visit>
void for_each_turn(const PlanarMap& map, double west, double east, Visit visit) {
  const Rect& all = map.bounds_all;
  if (map.metric == Metric::planar || (west > all.max.x - 360 && east < all.min.x + 360)) return;
  for (const double shift : {-720, -360, 360, 720}) {
    if (west + shift <= all.max.x && east + shift >= all.min.x) visit(shift);
  }
}

Found lower_of(Found a, Found b) { return a && b ? std::min(a, b) : std::max(a, b); }

/// Lowers what was found at a point to what is found whole turns from it.
void try_turns(const SharedMap& map, Coord p, Found& found) {
  for_each_turn(map, p.x, p.x, [&](double shift) {
    found = lower_of(found, locator_of(map).find({p.x + shift, p.y}));
  });
}

}  // namespace

std::size_t search_index_bytes(const SharedMap& map) {
  const BoxTree* tree = map.tree.peek();
  const PointLocator* locator = map.locator.peek();
  return (tree != nullptr ? tree->bytes() : 0) + (locator != nullptr ? locator->bytes() : 0);
}

}  // namespace detail

std::optional<UnitId> Region::unit_at(Coord point) const {
  using namespace detail;
  Found found = locator_of(map()).find(point);
  try_turns(map(), point, found);
  return found;
}

std::vector<std::optional<UnitId>> Region::units_at(std::span<const Coord> points,
                                                    unsigned threads) const {
  using namespace detail;
  constexpr std::size_t block = 16384;
  const PointLocator& locator = locator_of(map());
  std::vector<Found> units(points.size());
  run_tasks(count_blocks(points.size(), block), threads, [&](std::size_t task) {
    const std::size_t first = task * block;
    const auto some = points.subspan(first, std::min(block, points.size() - first));
    locator.find(some, std::span(units).subspan(first));
    for (std::size_t i = 0; i < some.size(); ++i) try_turns(map(), some[i], units[first + i]);
  });
  return units;
}

std::vector<UnitId> Region::units_in_envelope(const Rect& envelope) const {
  using namespace detail;
  Rect whole = envelope;
  if (metric() != Metric::planar && whole.min.x > 0 && whole.max.x < 0) whole.max.x += 360;
  std::vector<UnitId> units;
  const auto search = [&](double shift) {
    const Rect box{whole.min + Coord{shift, 0}, whole.max + Coord{shift, 0}};
    tree_of(map()).for_each_candidate(box, [&](Index unit) {
      if (intersects(map().bounds[unit], box)) units.emplace_back(unit);
    });
  };
  search(0);
  for_each_turn(map(), whole.min.x, whole.max.x, search);
  sort_unique(units);
  return units;
}

}  // namespace geograph
