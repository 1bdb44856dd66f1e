/// \file
/// Pictures of maps and plans.
#pragma once

#include <iosfwd>
#include <optional>
#include <span>
#include <string>

#include "geograph/plan.hpp"

namespace geograph {

/// What a picture shows besides the plan. The spans must last until `write_svg` returns.
struct DrawOptions {
  /// The text above the map.
  std::string title{};
  /// The districts' names. Those without one are shown by their `DistrictId`.
  std::span<const std::string> labels{};
  /// Mark the faults in the region's report, a colour a kind; at most 2,000, the largest of each
  /// kind.
  bool mark_faults = false;
  /// If there are any, the picture is fitted to these districts.
  std::span<const DistrictId> zoom_districts{};
  /// If set, the picture is fitted to this box, in the region's coordinates, together with
  /// `zoom_districts`.
  std::optional<Rect> zoom_box{};
  /// A group, such as a county, for each unit. The borders between groups are drawn over the plan.
  std::span<const DistrictId> lines{};
};

/// Writes a self-contained SVG of under 5 MB, in an equal-area plane: neighbouring districts in
/// different colours, with a ring on each piece that could have been joined to its district and is
/// not. No labels overlap, and the key counts those that are left out. Throws IoError if the stream
/// fails, and RegionError if the options do not fit the plan. O(points).
GEOGRAPH_FROM_FORMATS void write_svg(std::ostream& out, const Plan& plan,
                                     const DrawOptions& options = {});

/// The same for a map without a plan.
GEOGRAPH_FROM_FORMATS void write_svg(std::ostream& out, const Region& region,
                                     const DrawOptions& options = {});

}  // namespace geograph
