// An ensemble in JSON Lines.
#pragma once

#include "formats/ensembles/byte_stream.hpp"
#include "formats/ensembles/plan_stream.hpp"

namespace geograph::detail {

bool starts_as_json_lines(ByteStream& bytes);

/// Null if the first line shows the file to be a table. The map and the options must outlive the
/// stream. Throws IoError.
std::unique_ptr<PlanStream> open_json_plans(ByteStream bytes, const Map& map,
                                            const UnitOrder& order, const TableOptions& options,
                                            Warnings& warnings);

}  // namespace geograph::detail
