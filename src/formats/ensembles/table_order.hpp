// The order of an ensemble's units, from the rows of a table. All calls throw IoError.
#pragma once

#include "formats/ensembles/unit_order.hpp"
#include "formats/matching/result/matched_table.hpp"

namespace geograph::detail {

/// Each row's unit. With `skips_stray_rows`, a note or a row of totals takes no place.
std::vector<UnitId> units_of_rows(const MatchedTable& matched, bool skips_stray_rows,
                                  const Map& map);

void warn_of_missing_units(const UnitOrder& order, const Map& map, Warnings& warnings);

/// `name` is what messages about a plan call the table.
UnitOrder order_of_table(std::span<const Sheet> sheets, std::string name, const Map& map,
                         Warnings& warnings);

}  // namespace geograph::detail
