// When slivers spoil a district's scores, and what to do about it.
#pragma once

#include <string>

#include "geograph/plan.hpp"

namespace geograph::detail {

/// The share that slivers add to a district's perimeter, if that is enough to warn of; otherwise 0.
double harmful_sliver_share(const Region& region, std::span<const UnitId> frontier,
                            double perimeter);

/// A sentence that names the option which fills them.
std::string sliver_remedy(const Region& region);

}  // namespace geograph::detail
