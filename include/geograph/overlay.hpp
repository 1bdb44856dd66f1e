/// \file
/// Two maps of the same place: how much of each unit of one lies in each unit of the other.
#pragma once

#include <span>
#include <vector>

#include "geograph/detail/base/movable.hpp"
#include "geograph/region.hpp"

namespace geograph {

/// What a source unit shares with one target unit, or with EXTERIOR for the area that none has.
struct Piece {
  /// The target unit, or EXTERIOR.
  UnitId target{};
  /// The common area, in the regions' measures.
  double area = 0;
  /// That area over the source unit's; exactly 1 if the unit has one piece.
  double share = 0;
  friend bool operator==(const Piece&, const Piece&) = default;
};

/// A sparse table of source units against target units. It keeps neither region.
class Overlay {
 public:
  /// Intersects the two maps. Which borders cross is decided exactly, so a border that both maps
  /// have makes no sliver. A piece under about 1e-10 of its unit is rounding, and goes to the
  /// largest. `threads` as in `BuildOptions`; it changes no bit. Throws RegionError if the metrics
  /// differ, or past `limits::overlay_pieces`. O(t log t) for t target points, O(log t) for each
  /// source unit, and the points of those that a target's border nears. For maps from files, use
  /// `overlay_maps`, which cuts two that share a CRS in that CRS.
  Overlay(const Region& source, const Region& target, unsigned threads = 0);

  /// A source unit's pieces by target, EXTERIOR last. Their areas sum to its own; an empty unit has
  /// none. Throws std::out_of_range. O(1).
  [[nodiscard]] std::span<const Piece> pieces(UnitId source) const GEOGRAPH_BORROWED;

  /// For each source unit, the target with the most of its area as a district: the lowest of
  /// those that tie to within 1e-9, or UNASSIGNED if none has `min_share` of it. O(pieces).
  [[nodiscard]] std::vector<DistrictId> assignment(double min_share = 1e-6) const;

 private:
  friend detail::Access;

  explicit Overlay(detail::Jagged<Piece> pieces) { data_ = std::move(pieces); }

  detail::ResetByMove<detail::Jagged<Piece>> data_;
};

}  // namespace geograph
