/// \file
/// A read-only view of one stretch of border.
#pragma once

#include <cstddef>
#include <ranges>

#include "geograph/detail/base/access.hpp"
#include "geograph/detail/dcel/planar_map.hpp"

namespace geograph {

/// A half-edge: an arc from one junction to the next, or a whole ring that has none, in one of its
/// two directions. It is two words, and lasts as long as its region or any copy of that. Calls are
/// O(1) unless noted.
class Border {
 public:
  /// The unit on the left; EXTERIOR for the outside and for gaps.
  [[nodiscard]] UnitId left() const { return map_->dcel.left(edge_); }
  /// The unit on the right, or EXTERIOR.
  [[nodiscard]] UnitId right() const { return map_->dcel.right(edge_); }
  /// The length, in the region's measures. O(its points).
  [[nodiscard]] double length() const;
  /// Its points in order, both ends included, as a random-access view of the map's own.
  [[nodiscard]] auto points() const {
    const std::span<const Coord> arc = map_->dcel.arcs[detail::arc_of(edge_)];
    return std::views::iota(std::size_t{0}, arc.size()) |
           std::views::transform(
               [arc, forward = detail::is_forward(edge_)](std::size_t i) -> const Coord& {
                 return arc[forward ? i : arc.size() - 1 - i];
               });
  }
  /// The same stretch the other way.
  [[nodiscard]] Border reversed() const { return {map_, detail::twin(edge_)}; }

  friend bool operator==(const Border&, const Border&) = default;

 private:
  friend detail::Access;
  Border(const detail::PlanarMap* map, detail::HalfEdgeId edge) : map_(map), edge_(edge) {}

  const detail::PlanarMap* map_;
  detail::HalfEdgeId edge_;
};

}  // namespace geograph
