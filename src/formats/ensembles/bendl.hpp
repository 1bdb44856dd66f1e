// binary-ensemble's BENDL: one file with BEN or XBEN plans, and attachments such as their graph.
#pragma once

#include "formats/ensembles/plan_stream.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {

/// The byte after it is 0, so no table starts so.
inline constexpr std::string_view bendl_magic{"BENDL\0", 6};

/// Checks every checksum before it gives a plan. The file's own graph and permutation give the
/// order, or check `order` if that was given. The options must outlive the stream. Throws IoError.
std::unique_ptr<PlanStream> open_bendl(Source source, const Map& map, const UnitOrder& order,
                                       const TableOptions& options, Warnings& warnings);

}  // namespace geograph::detail
