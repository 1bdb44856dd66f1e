// Plans that are published as the shapes of their districts.
#pragma once

#include "formats/maps/open.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// `name` is that of the file, for errors and warnings.
SeatedPlan read_district_shapes(Contents contents, const std::string& name, const Map& map,
                                const PlanOptions& options);

}  // namespace geograph::detail
