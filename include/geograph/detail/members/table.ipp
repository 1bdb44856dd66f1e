// The members of Column and Table that only store cells. Those that read text are in the formats.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "geograph/error.hpp"
#include "geograph/limits.hpp"
#include "geograph/table.hpp"

namespace geograph {

Cell Column::operator[](std::size_t row) const {
  detail::check_range("row", row, size());
  return detail::Access::make<Cell>(
      data_.types[row], std::string_view(data_.texts[row].data(), data_.texts[row].size()));
}

void Column::push_back(Cell cell) {
  if (data_.texts.items.size() + cell.text().size() >= detail::none) {
    throw IoError(ErrorCode::limit_exceeded,
                  fmt::format("the column \"{}\" holds over 4 GB of text. Drop it", name_));
  }
  data_.texts.add_row(cell.text());
  data_.types.push_back(cell.type());
}

void Column::push_null() {
  push_back(detail::Access::make<Cell>(CellType::null, std::string_view()));
}

void Column::push_text(std::string_view text) {
  push_back(detail::Access::make<Cell>(CellType::text, text));
}

void Column::push_number(double value) {
  if (std::isfinite(value)) {
    push_back(detail::Access::make<Cell>(CellType::number, fmt::format("{}", value + 0.0)));
  } else {
    push_null();
  }
}

Column Column::renamed(std::string name) && {
  name_ = std::move(name);
  return std::move(*this);
}

void Table::add(Column column) {
  if (column.size() != num_rows_) {
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("the column \"{}\" has {} cells for {} rows. Give one for each",
                              column.name(), column.size(), num_rows_));
  }
  if (data_.size() >= limits::columns) detail::throw_too_many_columns();
  std::string name = column.name();
  // Starting from the number of namesakes keeps a header of equal names from taking cubic time.
  auto copy = std::ranges::count_if(data_, [&](const Column& other) {
    return other.name() == name ||
           (other.name().starts_with(name) && other.name()[name.size()] == '_' &&
            other.name().size() > name.size() + 1 &&
            other.name().find_first_not_of("0123456789", name.size() + 1) == std::string::npos);
  });
  while (std::ranges::find(data_, name, &Column::name) != data_.end())
    name = fmt::format("{}_{}", column.name(), ++copy);
  data_.push_back(std::move(column).renamed(std::move(name)));
}

void detail::throw_too_many_columns() {
  throw IoError(ErrorCode::limit_exceeded,
                fmt::format("the table has over {} columns, or over {} empty cells. Drop the "
                            "columns that you do not need",
                            limits::columns, limits::empty_cells));
}

}  // namespace geograph
