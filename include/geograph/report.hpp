/// \file
/// What was changed while building a map, and what looks wrong in it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"

namespace geograph {

/// What a `Finding` tells of. Each kind's comment ends with the meaning of `Finding::size`. Later
/// releases may add kinds.
enum class FindingKind {
  overlap,       ///< The first unit kept an area that the second also claimed. That area.
  covered_unit,  ///< The first unit lost over half its area, most to the second. The area lost.
  invalid_ring,  ///< A ring crossed, touched or retraced itself, or was misplaced. 0.
  merged_parts,  ///< Parts of one unit shared a border or overlapped. 0.
  snapped,       ///< Two units' borders, or one's own corners, were made one. The longest move.
  filled_gap,    ///< A gap went to the units, the one with the longest border first. Its area.
  rounded,       ///< All points went to a grid 2^-48 of the largest coordinate. Its spacing.
  empty_unit,    ///< A unit has no area, so its place is NaN. 0.
  narrow_gap,    ///< A gap within the sliver threshold, or `sliver_width` and no lake. Its area.
  near_miss,     ///< Two units that are not neighbours have a crack between them. Its width.
  long_edge,     ///< An edge spans over 180° of longitude: the long way around. Its span.
  t_junction,    ///< A vertex lay exactly on another edge, and now splits it. 0.
  island,        ///< A unit has no neighbour and no near miss. Its area.
  multipart,     ///< A unit is in several parts. Their number.
  kept_corner,   ///< Repair gave two units a tiny border, which was made a point. Its length.
  resized_unit,  ///< Repair changed a unit's area by over a tenth. The area gained or lost.
  skipped_unit,  ///< A unit was left empty under `skip_invalid`, so its place is NaN. 0.
  auto_snap,     ///< What `snap_auto` chose; it has no units. The tolerance.
  open_seam,     ///< The map rings the globe, so it is not joined at the antimeridian. 0.
  unfinished,    ///< A repair or a search for faults stopped short here, at a limit. 0.
  sliver_width,  ///< The overlaps show that slivers are up to this wide; it has no units.
  auto_fill,     ///< What `fill_gaps_auto` chose; it has no units. The width.
  guessed_crs,   ///< `Region::metric` is a guess, as the file has no CRS. Its place is NaN. 0.
};

/// The enumerator's name, such as "near_miss".
std::string_view to_string(FindingKind kind);

/// True for the kinds that record a change to the input's shapes.
constexpr bool is_repair(FindingKind kind) {
  return kind <= FindingKind::rounded ||
         (kind >= FindingKind::kept_corner && kind <= FindingKind::skipped_unit);
}

/// False for the kinds that a sound map may have: T-junctions, islands, multipart units and
/// `open_seam`; and for those that only tell of a width or a guess.
constexpr bool is_fault(FindingKind kind) {
  return kind < FindingKind::t_junction || is_repair(kind) || kind == FindingKind::unfinished;
}

/// One change or doubt.
struct Finding {
  /// What was changed or found.
  FindingKind kind{};
  /// The units that it concerns, in the order that `FindingKind` gives.
  std::vector<UnitId> units{};
  /// Where it is, in the region's coordinates.
  Coord place{};
  /// How large it is, in the region's measures. `FindingKind` says what is measured.
  double size = 0;

  /// Two findings that have no place are at the same one.
  friend bool operator==(const Finding& a, const Finding& b) {
    return a.kind == b.kind && a.units == b.units && a.size == b.size &&
           (a.place == b.place || (std::isnan(a.place.x) && std::isnan(b.place.x)));
  }
};

/// Findings by kind, the largest of each kind first. Behaves as a vector.
struct Report : std::vector<Finding> {
  using vector::vector;

  /// The sliver threshold, below which a gap is narrow and a border is tiny. It is a metre, or
  /// under `Metric::planar` a thousandth of the side of a square as large as the median unit.
  double hair = 0;

  /// The number of findings of a kind. O(findings).
  [[nodiscard]] std::size_t count(FindingKind kind) const {
    return static_cast<std::size_t>(std::ranges::count(*this, kind, &Finding::kind));
  }
  /// Whether any shape was changed. O(findings).
  [[nodiscard]] bool repaired() const {
    return std::ranges::any_of(*this, is_repair, &Finding::kind);
  }
  /// Whether anything was changed or looks wrong. O(findings).
  [[nodiscard]] bool has_faults() const {
    return std::ranges::any_of(*this, is_fault, &Finding::kind);
  }
};

}  // namespace geograph
