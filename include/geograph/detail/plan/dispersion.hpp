// The dispersion scores, which compare a district's area with that of a convex shape around it:
// Reock, the convex hull ratio and the box ratios.
//
// The border's points are projected to the equal-area plane at the district's centre, and all the
// scores come from their one hull (geometry/hull.hpp).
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
    if (area <= 0) return;
    const ArcHulls& arcs = map.arc_hulls.get([&] { return std::make_shared<ArcHulls>(map); });
    UnwrappedBounds bounds;
    for (const HalfEdgeId h : border) {
      bounds.add(arcs[arc_of(h)].box.min);
      bounds.add(arcs[arc_of(h)].box.max);
    }
    const EqualAreaPlane plane(map.metric, center(bounds.get(map.metric)));
    const Borrowed<HullScratch> scratch;
    for (const HalfEdgeId h : border) {
      for (const Lifted& p : arcs[arc_of(h)].points) scratch->points.push_back(plane(p));
    }
    // The slack keeps every point of the exact hull, so the order of the border does not show.
    scratch->filter(scratch->points, 1e-12 * norm(extent(box_of(scratch->points))));
    hull_ = convex_hull(scratch->points);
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
  [[nodiscard]] double share_of(double whole) const {
    return area_ > 0 ? area_ / std::max(whole, area_) : 0;
  }

  double area_;
  Ring hull_;
};

}  // namespace geograph::detail
