// The plans that a command is given.
#pragma once

#include "inputs.hpp"

namespace geograph::cli {

/// The plan that PLAN or `--by` gives, with `--seats`. It passes on all warnings but those of
/// seats.
SeatedPlan load_plan(const JoinedMap& map, const Arguments& arguments);

/// The one that OTHER or `--other-by` gives.
Assignment load_other_plan(const JoinedMap& map, const Arguments& arguments);

}  // namespace geograph::cli
