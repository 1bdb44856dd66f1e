// From the cells that name groups to districts.
#pragma once

#include "formats/tables/group_column.hpp"
#include "formats/tables/table_file.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// Whether a column is called something like DISTRICT.
bool names_districts(const Column& column);

/// Numbers the labels, one for each unit, in their natural order.
void number_labels(std::span<const std::string_view> labels, const TableOptions& options,
                   Assignment& out);

/// Some tools write 0 for what nobody assigned, and others count their districts from it.
void warn_of_zero(const Region& region, Assignment& out);

}  // namespace geograph::detail
