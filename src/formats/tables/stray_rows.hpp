// Tells a table's records from the notes, totals and copies among them.
#pragma once

#include "formats/tables/table_file.hpp"

namespace geograph::detail {

/// The rows of data that are no records, in order. It needs only the table's layout and its first
/// column to be known. O(rows), and a few calls of `is_name_of_unit`.
std::vector<Index> find_stray_rows(const TableFile& file, const Vocabulary* vocabulary);

}  // namespace geograph::detail
