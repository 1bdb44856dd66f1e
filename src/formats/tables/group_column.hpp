// Columns of group labels, which may be made of parts of other columns.
#pragma once

#include "formats/common/text.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

/// Whether a label means no district.
bool is_unassigned(std::string_view label, const TableOptions& options);

/// The column that a name stands for; or for `NAME:5` its first five characters, and for `A+B` the
/// two joined. Throws IoError.
Column group_column(const Table& table, std::string_view expression, const TableOptions& options,
                    Warnings& warnings);

}  // namespace geograph::detail
