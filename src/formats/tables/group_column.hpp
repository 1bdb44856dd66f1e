// Columns of group labels, which may be made of parts of other columns.
#pragma once

#include "formats/common/text.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

/// One part of an expression such as `GEOID20:5+VTD`.
struct Term {
  std::string_view column;
  /// How many of each cell's characters count; 0 for all.
  std::size_t letters = 0;
};

/// The parts between the plus signs. The table need not have their columns.
std::vector<Term> terms_of(std::string_view expression, const Table& table);

/// It counts characters, not bytes.
std::string_view first_letters(std::string_view text, std::size_t count);

/// Whether a label means no district.
bool is_unassigned(std::string_view label, const TableOptions& options);

/// The column that a name stands for; or for `NAME:5` its first five characters, and for `A+B` the
/// two joined. Throws IoError.
Column group_column(const Table& table, std::string_view expression, const TableOptions& options,
                    Warnings& warnings);

}  // namespace geograph::detail
