// A plan from a table that has a row for each unit, or for each larger area.
#pragma once

#include "formats/matching/readings/reading.hpp"
#include "formats/plans/plan_file.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// What the matcher is asked for a plan. The map and the options must outlive it.
Request plan_request(const Map& map, const PlanOptions& options);

/// Nothing if the zip has shapes too, and its tables are about something else. Its warnings and its
/// IoError do not name the file. O(cells + units + pairs of neighbours) for a tidy file.
std::optional<SeatedPlan> read_plan_table(const PlanFile& file, const std::filesystem::path& path,
                                          const Map& map, const PlanOptions& options);

}  // namespace geograph::detail
