// An ensemble as a table, with a plan in each column or in each row. It is read whole.
#pragma once

#include "formats/ensembles/plan_stream.hpp"
#include "formats/matching/readings/reading.hpp"

namespace geograph::detail {

/// What the matcher is asked for an ensemble in a table. The map and the options must outlive it.
Request ensemble_request(const Map& map, const TableOptions& options);

/// That of the plan in one of a table's columns.
Soundness soundness_in(const Reading& reading, Index column, const Map& map,
                       const TableOptions& options);

/// The options must outlive the stream. Throws IoError.
std::unique_ptr<PlanStream> open_tabled_plans(const std::filesystem::path& path, const Map& map,
                                              const UnitOrder& order, const TableOptions& options,
                                              Warnings& warnings);

}  // namespace geograph::detail
