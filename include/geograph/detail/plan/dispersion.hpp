// The dispersion scores, which compare a district's area with that of a convex shape around it:
// Reock, the convex hull ratio and the box ratios.
//
// The border's points are projected to the equal-area plane at the district's centre, and all the
// scores come from their one hull (geometry/hull.hpp). One point of each arc gives a first, inner
// hull. Most arcs lie well within that, and their other points are never projected.
#pragma once

#include <numbers>
#include <vector>

#include "geograph/detail/dcel/region_data.hpp"
#include "geograph/detail/plan/arc_hulls.hpp"
#include "geograph/detail/subsets/border.hpp"

namespace geograph::detail {

/// A shape's area, and its hull in the equal-area plane at its centre.
class Dispersion {
 public:
  Dispersion(const SharedMap& map, std::span<const HalfEdgeId> border, double area) : area_(area) {
    if (area <= 0 || border.empty()) return;
    const ArcHulls& cache = map.arc_hulls.get([&] { return std::make_shared<ArcHulls>(map); });
    std::vector<const ArcHulls::Arc*> arcs(border.size());
    std::ranges::transform(border, arcs.begin(), [&](HalfEdgeId h) { return &cache[arc_of(h)]; });
    UnwrappedBounds bounds;
    for (const ArcHulls::Arc* arc : arcs) {
      bounds.add(arc->box.min);
      bounds.add(arc->box.max);
    }
    hull_ = hull_of(arcs, EqualAreaPlane(map.metric, center(bounds.get(map.metric))));
  }

  [[nodiscard]] double reock() const {
    return share_of(std::numbers::pi * enclosing_circle(hull_).radius2);
  }
  [[nodiscard]] double hull_ratio() const { return share_of(signed_area(hull_)); }
  [[nodiscard]] double box_ratio() const { return share_of(box_area(box_of(hull_))); }
  [[nodiscard]] double rotated_box_ratio() const {
    return share_of(least_box_area(hull_, std::multiplies{}));
  }
  [[nodiscard]] double narrowest_box_ratio() const {
    return share_of(least_box_area(hull_, [](double /*length*/, double width) { return width; }));
  }
  [[nodiscard]] double length_width() const {
    const Coord size = extent(box_of(hull_));
    return area_ > 0 ? std::min(size.x, size.y) / std::max(size.x, size.y) : 0;
  }

 private:
  /// Each step keeps every point of the exact hull, so the order of the arcs does not show.
  static Ring hull_of(std::span<const ArcHulls::Arc* const> arcs, const EqualAreaPlane& plane) {
    std::vector<Coord> middles(arcs.size());
    std::ranges::transform(arcs, middles.begin(),
                           [&](const auto* arc) { return plane(arc->middle); });
    const Borrowed<HullScratch> scratch;
    Buffer<Coord>& points = scratch->points;
    const ConvexInterior inner(middles);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const auto sides = inner.sides_reached(middles[i], plane.reach(middles[i], arcs[i]->radius));
      if (sides == 0) continue;
      std::size_t size = points.size();
      points.resize(size + arcs[i]->points.size());
      for (const Lifted& lifted : arcs[i]->points) {
        const Coord p = points[size] = plane(lifted);
        size += inner.may_be_outside(p, sides) ? 1U : 0U;
      }
      points.resize(size);
    }
    return scratch->hull();
  }

  [[nodiscard]] double share_of(double whole) const {
    return area_ > 0 ? area_ / std::max(whole, area_) : 0;
  }

  double area_;
  Ring hull_;
};

}  // namespace geograph::detail
