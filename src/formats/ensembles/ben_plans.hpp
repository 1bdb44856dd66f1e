// An ensemble in BEN or XBEN.
#pragma once

#include "formats/ensembles/ben_frames.hpp"
#include "formats/ensembles/plan_stream.hpp"

namespace geograph::detail {

/// There must be `num_plans`, if that is known. The options must outlive the stream. Throws an
/// IoError that names the plan.
std::unique_ptr<PlanStream> open_ben_plans(ByteStream bytes, const UnitOrder& order,
                                           const TableOptions& options,
                                           std::optional<std::size_t> num_plans = {});

/// Reads all the plans, and throws as that stream would. Repeats are counted.
std::size_t count_ben_plans(ByteStream bytes, std::size_t most_units);

}  // namespace geograph::detail
