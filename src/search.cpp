// Region's search calls, and the R-tree behind them: the one place that compiles Boost.Geometry.
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "geograph/detail/parallel.hpp"
#include "geograph/query/point_tester.hpp"
#include "geograph/region.hpp"

namespace geograph {
namespace detail {

/// A packed R-tree of the units' bounds, as floats relative to the map's. The same rounding goes
/// to queries and keeps order, so no unit is missed; callers test the exact bounds.
class UnitTree {
 public:
  explicit UnitTree(const PlanarMap& map)
      : all_(map.bounds_all), scale_(1 / std::max({extent(all_).x, extent(all_).y, 1e-300})), tree_(entries(map)) {}

  template <class Visit>
  void for_each_candidate(const Rect& box, Visit visit) const {
    if (box.empty() || !intersects(box, all_)) return;
    tree_.query(boost::geometry::index::intersects(to_box(box)),
                boost::make_function_output_iterator([&](const Entry& entry) { visit(entry.second); }));
  }

  /// Every node has room for one entry more than it may hold.
  [[nodiscard]] std::size_t bytes() const {
    constexpr std::size_t node_bytes = 16 + (fan_out + 1) * (sizeof(Box) + sizeof(void*));
    return (tree_.size() / (fan_out - 1) + 1) * node_bytes;
  }

 private:
  static constexpr std::size_t fan_out = 16;
  using Point = boost::geometry::model::point<float, 2, boost::geometry::cs::cartesian>;
  using Box = boost::geometry::model::box<Point>;
  using Entry = std::pair<Box, UnitId>;

  [[nodiscard]] Box to_box(const Rect& box) const {
    const auto to_point = [&](Coord p) {
      const Coord share = (p - all_.min) * scale_;
      return Point(static_cast<float>(std::clamp(share.x, 0.0, 1.0)), static_cast<float>(std::clamp(share.y, 0.0, 1.0)));
    };
    return {to_point(box.min), to_point(box.max)};
  }

  [[nodiscard]] std::vector<Entry> entries(const PlanarMap& map) const {
    std::vector<Entry> all;
    all.reserve(map.num_units());
    for (Index unit = 0; unit < map.num_units(); ++unit) {
      if (!map.bounds[unit].empty()) all.emplace_back(to_box(map.bounds[unit]), UnitId{unit});
    }
    return all;
  }

  Rect all_;
  double scale_;
  boost::geometry::index::rtree<Entry, boost::geometry::index::linear<fan_out>> tree_;
};

namespace {

const UnitTree& tree_of(const SharedMap& map) {
  return map.tree.get([&] { return std::make_shared<UnitTree>(map); });
}

class Locator {
 public:
  explicit Locator(const SharedMap& map)
      : tree_(tree_of(map)), tester_(map.tester.get([&] { return std::make_shared<PointTester>(map); })) {}

  std::optional<UnitId> find(Coord p) {
    candidates_->clear();
    tree_.for_each_candidate({p, p}, [&](UnitId unit) {
      tester_.prefetch(unit);
      candidates_->push_back(unit);
    });
    std::optional<UnitId> lowest;
    for (const UnitId unit : *candidates_) {
      const Location location = tester_.locate(unit, p);
      if (location == Location::inside) return unit;
      if (location == Location::border) lowest = std::min(lowest.value_or(unit), unit);
    }
    return lowest;
  }

  /// Quicker when each point is near the one before.
  std::optional<UnitId> find_next(Coord p) {
    if (!last_ || tester_.locate(*last_, p) != Location::inside) last_ = find(p);
    return last_;
  }

 private:
  const UnitTree& tree_;
  const PointTester& tester_;
  Borrowed<std::vector<UnitId>> candidates_;
  std::optional<UnitId> last_;
};

}  // namespace

std::size_t search_index_bytes(const SharedMap& map) {
  const UnitTree* tree = map.tree.peek();
  const PointTester* tester = map.tester.peek();
  return (tree != nullptr ? tree->bytes() : 0) + (tester != nullptr ? tester->bytes() : 0);
}

}  // namespace detail

std::optional<UnitId> Region::unit_at(Coord point) const { return detail::Locator(map()).find(point); }

std::vector<std::optional<UnitId>> Region::units_at(std::span<const Coord> points, unsigned threads) const {
  using namespace detail;
  constexpr std::size_t batch = std::size_t{1} << 24;
  std::vector<std::optional<UnitId>> units(points.size());
  for (std::size_t base = 0; base < points.size(); base += batch) {
    const auto some = points.subspan(base, std::min(batch, points.size() - base));
    const auto order = sort_along_curve(bounds_all(), to_index(some.size()), [&](Index i) { return some[i]; });
    for_blocks(order.size(), 16384, threads, [&](Index first, Index last) {
      std::vector<Coord> nearby(last - first);
      for (Index i = first; i < last; ++i) nearby[i - first] = some[order[i].item];
      Locator locator(map());
      for (Index i = first; i < last; ++i) units[base + order[i].item] = locator.find_next(nearby[i - first]);
    });
  }
  return units;
}

std::vector<UnitId> Region::units_in_envelope(const Rect& envelope) const {
  std::vector<UnitId> units;
  detail::tree_of(map()).for_each_candidate(envelope, [&](UnitId unit) {
    if (detail::intersects(map().bounds[unit.value], envelope)) units.push_back(unit);
  });
  std::ranges::sort(units);
  return units;
}

}  // namespace geograph
