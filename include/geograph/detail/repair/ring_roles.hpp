// Telling shells from holes, by one rule for every format; docs/repair.md states it.
#pragma once

#include <vector>

#include "geograph/detail/base/flat_shapes.hpp"
#include "geograph/report.hpp"

namespace geograph::detail {

/// Groups the rings added since the last polygon into polygons, for a format that does not.
void close_nested_polygons(FlatShapes& flat);

/// Regroups each polygon whose first ring is not the shell of all its others.
void settle_ring_roles(FlatShapes& flat, std::vector<Finding>& findings);

}  // namespace geograph::detail
