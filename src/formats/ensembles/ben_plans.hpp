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

/// Reads all the plans, and throws as that stream would. Repeats are counted. A change of a few
/// bytes may move every unit, so changes are not tested in plans of over `most_followed` units.
std::size_t count_ben_plans(ByteStream bytes, std::size_t most_units, std::size_t most_followed);

}  // namespace geograph::detail
