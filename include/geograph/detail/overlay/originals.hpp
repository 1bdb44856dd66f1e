// The overlay of two maps that came from one coordinate system.
//
// On the way to lon/lat each map gets its own datum shift, and its long edges are made straight
// there, so a border that both had no longer coincides. Their originals are cut instead.
#pragma once

#include "geograph/detail/overlay/projected_sweep.hpp"
#include "geograph/overlay.hpp"

namespace geograph::detail {

/// Both maps must have a `PlanarMap::original`. `to_lon_lat` serves to weigh the pieces by their
/// true areas; it is empty for a CRS in lon/lat. It is never called from two threads at once.
Overlay overlay_originals(const PlanarMap& source, const PlanarMap& target,
                          const ToLonLat& to_lon_lat, unsigned threads);

}  // namespace geograph::detail
