// Rows of a layer that are left out.
#pragma once

#include "geograph/formats/layer.hpp"

namespace geograph::detail {

/// Takes out the shapes that are marked, and their attributes unless those are gone already.
void drop_rows(Layer& layer, const std::vector<bool>& marked);

/// Takes out the units that were points or lines, with a warning. Throws IoError if that leaves no
/// polygon.
void drop_points_and_lines(Layer& layer, std::span<const UnitId> units);

}  // namespace geograph::detail
