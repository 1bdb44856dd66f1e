// An ensemble in BEN or XBEN.
#pragma once

#include "formats/ensembles/ben_frames.hpp"
#include "formats/ensembles/plan_stream.hpp"

namespace geograph::detail {

/// The options must outlive the stream. Throws an IoError that names the plan.
std::unique_ptr<PlanStream> open_ben_plans(ByteStream bytes, const UnitOrder& order,
                                           const TableOptions& options);

}  // namespace geograph::detail
