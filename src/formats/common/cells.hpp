// Cells of the types that only readers may make.
#pragma once

#include "formats/common/text.hpp"
#include "geograph/limits.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

/// Unless the type is text or null, `text` must be JSON: writers copy it as it is.
inline Cell make_cell(CellType type, std::string_view text) {
  return Access::make<Cell>(type, text);
}

/// Each cell's text, trimmed.
inline std::vector<std::string_view> texts_of(const Column& column) {
  std::vector<std::string_view> texts(column.size());
  for (std::size_t row = 0; row < texts.size(); ++row) texts[row] = trim(column[row].text());
  return texts;
}

/// Where each row brings its own columns, a small file could otherwise fill the memory with blanks.
inline void check_table_size(std::size_t rows, std::size_t columns, std::size_t values) {
  if (columns > limits::columns || rows * columns > limits::empty_cells + 10 * values)
    throw_too_many_columns();
}

}  // namespace geograph::detail
