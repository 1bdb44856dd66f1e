// The members of Region that search: point location and envelope queries.
//
// The R-tree gives the units whose boxes contain a point, and search/point_tester.hpp tests them. A
// point on a border goes to the lowest id there. A batch of points is first sorted along the
// Z-order curve, so that near points share one search of the tree. In lon/lat, each query is also
// tried whole turns to the east and west.
#pragma once

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/search/box_tree.hpp"
#include "geograph/detail/search/point_tester.hpp"
#include "geograph/region.hpp"

namespace geograph {
namespace detail {
namespace {

using Found = std::optional<UnitId>;

const BoxTree& tree_of(const SharedMap& map) {
  return map.tree.get([&] { return std::make_shared<BoxTree>(map.bounds, map.bounds_all); });
}

const PointTester& tester_of(const SharedMap& map) {
  return map.tester.get([&] { return std::make_shared<PointTester>(map); });
}

/// The units whose bounds meet a box.
class Candidates {
 public:
  void gather(const SharedMap& map, const Rect& box) {
    const PointTester& tester = tester_of(map);
    units_.clear();
    tree_of(map).for_each_candidate(box, [&](Index unit) { units_.emplace_back(unit); });
    for (const UnitId unit : units_) tester.prepare(unit);
  }

  [[nodiscard]] std::span<const UnitId> units() const { return units_; }
  void clear() { units_.clear(); }

 private:
  std::vector<UnitId> units_;
};

/// With `is_covered`, some unit is known to contain the point, so the last need not be tested.
Found find_among(std::span<const UnitId> units, const PointTester& tester, Coord p,
                 bool is_covered) {
  Found lowest;
  for (const UnitId unit : units) {
    if (is_covered && !lowest && unit == units.back()) return unit;
    const Location location = tester.locate(unit, p);
    if (location == Location::inside) return unit;
    if (location == Location::border) lowest = std::min(lowest.value_or(unit), unit);
  }
  return lowest;
}

/// Locates points that are sorted along the curve, with one search of the tree for each small
/// cell of it.
class GroupLocator {
 public:
  explicit GroupLocator(const SharedMap& map) : map_(map), tester_(tester_of(map)) {}

  /// Each level halves the cell or the group, so there are fewer than a hundred.
  void locate(std::span<const CurveKey> keys, std::span<const Coord> points,
              std::span<Found> found) {
    if (keys.size() <= group_size && locate_together(points, found)) return;
    const std::uint64_t bit = std::bit_floor(keys.front().key ^ keys.back().key);
    const auto split = std::ranges::partition_point(
        keys, [&](const CurveKey& entry) { return (entry.key & bit) == 0; });
    const std::size_t half =
        bit == 0 ? keys.size() / 2 : static_cast<std::size_t>(split - keys.begin());
    locate(keys.first(half), points.first(half), found.first(half));
    locate(keys.subspan(half), points.subspan(half), found.subspan(half));
  }

 private:
  static constexpr std::size_t group_size = 32;

  /// False if the points are too far apart to gain by it.
  bool locate_together(std::span<const Coord> points, std::span<Found> found) {
    const Rect box = box_of(points);
    const double expected_units = box_area(box) / box_area(map_.bounds_all) * map_.num_units();
    if (points.size() > 1 && expected_units > 2 * group_size) return false;
    candidates_.gather(map_, box);
    if (points.size() > 1 && candidates_.units().size() > 4 * group_size) return false;
    boxes_.clear();
    for (const UnitId unit : candidates_.units()) boxes_.push_back(map_.bounds[unit.value]);
    bounding_.resize(boxes_.size());
    // If no edge of the map enters the box, its points are all on the map or all off it.
    const bool is_inland = std::ranges::all_of(
        candidates_.units(), [&](UnitId unit) { return tester_.is_inland(unit); });
    for (std::size_t i = 0; i < points.size(); ++i)
      found[i] =
          find_among(bounding_units(points[i]), tester_, points[i], is_inland && i > 0 && found[0]);
    return true;
  }

  /// The units whose bounds contain the point, with the largest last. No branch here depends on the
  /// data.
  std::span<const UnitId> bounding_units(Coord p) {
    std::size_t count = 0;
    for (std::size_t c = 0; c < boxes_.size(); ++c) {
      bounding_[count] = candidates_.units()[c];
      count += contains(boxes_[c], p) ? 1U : 0U;
    }
    std::size_t largest = 0;
    const auto size = [&](std::size_t i) { return box_area(map_.bounds[bounding_[i].value]); };
    for (std::size_t i = 1; i < count; ++i) largest = size(i) > size(largest) ? i : largest;
    if (count > 1) std::swap(bounding_[largest], bounding_[count - 1]);
    return std::span(bounding_).first(count);
  }

  const SharedMap& map_;
  const PointTester& tester_;
  Candidates candidates_;
  std::vector<Rect> boxes_;
  std::vector<UnitId> bounding_;
};

void locate_block(const SharedMap& map, std::span<const CurveKey> keys,
                  std::span<const Coord> points, std::span<Found> units) {
  std::vector<Coord> nearby(keys.size());
  std::ranges::transform(keys, nearby.begin(),
                         [&](const CurveKey& entry) { return points[entry.item]; });
  std::vector<Found> found(keys.size());
  if (const PointTester& tester = tester_of(map); tester.finds_alone()) {
    std::ranges::transform(nearby, found.begin(), [&](Coord p) { return tester.find(p); });
  } else {
    GroupLocator(map).locate(keys, nearby, found);
  }
  for (std::size_t i = 0; i < keys.size(); ++i) units[keys[i].item] = found[i];
}

Found locate_one(const SharedMap& map, Coord point) {
  const PointTester& tester = tester_of(map);
  if (tester.finds_alone()) return tester.find(point);
  const Borrowed<Candidates> candidates;
  candidates->gather(map, {point, point});
  return find_among(candidates->units(), tester, point, false);
}

std::vector<Found> locate_all(const SharedMap& map, std::span<const Coord> points,
                              unsigned threads) {
  constexpr std::size_t batch = std::size_t{1} << 24U;
  std::vector<Found> units(points.size());
  for (std::size_t base = 0; base < points.size(); base += batch) {
    const auto some = points.subspan(base, std::min(batch, points.size() - base));
    const Buffer<CurveKey> order =
        sort_along_curve(map.bounds_all, to_index(some.size()), [&](Index i) { return some[i]; });
    for_blocks(order.size(), 16384, threads, [&](Index first, Index last) {
      locate_block(map, std::span(order).subspan(first, last - first), some,
                   std::span(units).subspan(base));
    });
  }
  return units;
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

}  // namespace

std::size_t search_index_bytes(const SharedMap& map) {
  const BoxTree* tree = map.tree.peek();
  const PointTester* tester = map.tester.peek();
  return (tree != nullptr ? tree->bytes() : 0) + (tester != nullptr ? tester->bytes() : 0);
}

}  // namespace detail

std::optional<UnitId> Region::unit_at(Coord point) const {
  using namespace detail;
  Found found = locate_one(map(), point);
  for_each_turn(map(), point.x, point.x, [&](double shift) {
    found = lower_of(found, locate_one(map(), {point.x + shift, point.y}));
  });
  return found;
}

std::vector<std::optional<UnitId>> Region::units_at(std::span<const Coord> points,
                                                    unsigned threads) const {
  using namespace detail;
  std::vector<Found> units = locate_all(map(), points, threads);
  std::vector<Coord> turned;
  std::vector<std::size_t> sources;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for_each_turn(map(), points[i].x, points[i].x, [&](double shift) {
      turned.push_back({points[i].x + shift, points[i].y});
      sources.push_back(i);
    });
  }
  const std::vector<Found> more = locate_all(map(), turned, threads);
  for (std::size_t i = 0; i < more.size(); ++i)
    units[sources[i]] = lower_of(units[sources[i]], more[i]);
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
