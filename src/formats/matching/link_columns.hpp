// Which two columns of a table of links have the ids of their ends.
#pragma once

#include "formats/tables/table_file.hpp"

namespace geograph::detail {

/// The first of the two, which are adjacent. It is the leading column, unless the next two are
/// headed as a pair, or it `starts_with_gis_count`. O(rows).
Index first_link_column(const TableFile& file);

/// Whether the leading column is like OBJECTID and counts the rows, and two more follow it.
/// O(rows).
bool starts_with_gis_count(const TableFile& file);

/// PRECINCT, for a heading such as src_PRECINCT or PRECINCT_1 that is one of a pair. Any other
/// heading stays as it is.
std::string_view name_of_link_ids(const TableFile& file, Index column);

}  // namespace geograph::detail
