// A cache of the few points of each arc that can ever be on a convex hull.
//
// The hull of a district is the hull of the hulls of its border's arcs. Each arc is filtered down
// to those points when it is first needed, and they are kept lifted, ready for any equal-area
// plane. So a district's hull costs about its number of arcs, and not of points.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "geograph/detail/base/marks.hpp"
#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/equal_area.hpp"
#include "geograph/detail/geometry/hull.hpp"

namespace geograph::detail {

/// Safe from many threads.
class ArcHulls {
 public:
  struct Arc {
    Rect box;
    std::vector<Lifted> points;
    /// One of those, and the longest chord from it to another.
    Lifted middle;
    double radius;
  };

  explicit ArcHulls(const PlanarMap& map)
      : map_(map), plane_(map.metric, {}), arcs_(map.dcel.arcs.size()) {}
  ArcHulls(const ArcHulls&) = delete;
  ArcHulls& operator=(const ArcHulls&) = delete;
  ~ArcHulls() {
    for (const auto& arc : arcs_) delete arc.load();
  }

  const Arc& operator[](Index arc) const {
    const Arc* known = arcs_[arc].load(std::memory_order_acquire);
    if (known != nullptr) [[likely]]
      return *known;
    std::unique_ptr<Arc> made = make(map_.dcel.arcs[arc]);
    if (!arcs_[arc].compare_exchange_strong(known, made.get())) return *known;
    bytes_ += sizeof(Arc) + heap_bytes(made->points);
    return *made.release();
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_ + heap_bytes(arcs_); }

 private:
  /// A point that is inside the hull in lon/lat is inside it in every equal-area plane too, unless
  /// it is within the bending of that plane over the arc's extent.
  [[nodiscard]] double slack_for(const Rect& box) const {
    const double size = norm(extent(box));
    if (map_.metric == Metric::planar) return size * 1e-12;
    const double squeeze =
        std::max(std::cos(std::max(-box.min.y, box.max.y) * radians_per_degree), 1e-9);
    return size * 1e-12 + size * size * radians_per_degree / squeeze;
  }

  [[nodiscard]] std::unique_ptr<Arc> make(std::span<const Coord> line) const {
    auto arc = std::make_unique<Arc>();
    arc->box = box_of(line);
    const Borrowed<HullScratch> scratch;
    if (norm(extent(arc->box)) <= plane_.longest_edge()) {
      scratch->points.assign(line.begin(), line.end());
    } else {
      for_each_dense_point(line, plane_.longest_edge(),
                           [&](Coord p) { scratch->points.push_back(p); });
    }
    scratch->filter(scratch->points, slack_for(arc->box));
    std::ranges::sort(scratch->points, lower);
    scratch->points.erase(std::unique(scratch->points.begin(), scratch->points.end()),
                          scratch->points.end());
    arc->points.reserve(scratch->points.size());
    for (const Coord p : scratch->points) arc->points.push_back(plane_.lift(p));
    arc->middle = arc->points[arc->points.size() / 2];
    for (const auto& [xy, z] : arc->points)
      arc->radius = std::max(arc->radius, std::hypot(norm(xy - arc->middle.xy), z - arc->middle.z));
    return arc;
  }

  const PlanarMap& map_;
  EqualAreaPlane plane_;
  mutable std::vector<std::atomic<const Arc*>> arcs_;
  mutable std::atomic<std::size_t> bytes_ = 0;
};

}  // namespace geograph::detail
