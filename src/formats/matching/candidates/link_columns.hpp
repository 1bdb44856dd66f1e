// Which two columns of a table of links have the ids of their ends.
#pragma once

#include "formats/tables/table_file.hpp"

namespace geograph::detail {

/// The first of the two, which are adjacent. It is the leading column, unless the next two are
/// headed as the ends of a link, or it is an OBJECTID that counts the rows. O(rows).
Index first_link_column(const TableFile& file);

/// Warns if that choice was a guess. O(rows).
void warn_of_link_columns(const TableFile& file, Warnings& warnings);

/// PRECINCT, for a heading such as src_PRECINCT or PRECINCT_1 that is one of a pair. Any other
/// heading stays as it is.
std::string_view name_of_link_ids(const TableFile& file, Index column);

}  // namespace geograph::detail
