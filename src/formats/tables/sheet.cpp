#include "formats/tables/sheet.hpp"

#include <fmt/format.h>

#include "formats/common/cells.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

std::string Sheet::place(Index row) const {
  return fmt::format("{} {}", is_transposed() ? "column" : "line", line(row));
}

std::size_t Sheet::bytes() const { return cells_->text.size() + cells_->rows.bytes(); }

Sheet Sheet::transposed() const {
  Sheet view = *this;
  view.is_transposed_ = true;
  view.is_grid = true;
  view.starts_with_header = false;
  return view;
}

Sheet Sheet::with_axes_swapped() const {
  const Sheet view = transposed();
  Sheet copy = *this;
  copy.cells_ = std::make_shared<Cells>();
  for (Index row = 0; row < view.size(); ++row) {
    for (Index column = 0; column < view.width(row); ++column)
      copy.add_cell(view.cell(row, column));
    copy.end_row(row);
  }
  return copy;
}

void Sheet::add_cell(std::string_view cell) {
  if (cells_->text.size() + cell.size() + 8 * cells_->rows.items.size() >= none)
    throw IoError(ErrorCode::limit_exceeded,
                  "the table is too large. Split it, or drop the columns that you do not need");
  cells_->rows.items.push_back({to_index(cells_->text.size()), to_index(cell.size())});
  cells_->text += cell;
}

void Sheet::add_number(std::string_view digits, std::size_t least_digits) {
  if (digits.size() < least_digits) cells_->padded.push_back(to_index(cells_->text.size()));
  add_cell(fmt::format("{:0>{}}", digits, least_digits));
}

std::string_view Sheet::value(Index row, Index column) const {
  const std::string_view text = cell(row, column);
  if (text.empty() || !std::ranges::binary_search(
                          cells_->padded, static_cast<Index>(text.data() - cells_->text.data())))
    return text;
  return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
}

void Sheet::end_row(Index line) {
  auto& [text, rows, padded, lines, written_widths, filled_columns, is_filled] = *cells_;
  const Index written = to_index(rows.open_row().size());
  while (!rows.open_row().empty() && rows.items.back().size == 0) rows.items.pop_back();
  const std::span<const Slice> row = rows.open_row();
  if (row.empty()) return;
  is_filled.resize(std::max(is_filled.size(), row.size()));
  std::vector<Index> fresh;
  for (Index column = 0; column < row.size(); ++column) {
    if (row[column].size == 0 || is_filled[column]) continue;
    is_filled[column] = true;
    fresh.push_back(column);
  }
  if (!fresh.empty()) {
    const std::vector<Index> known = std::exchange(filled_columns, {});
    std::ranges::merge(known, fresh, std::back_inserter(filled_columns));
  }
  rows.close_row();
  lines.push_back(line);
  written_widths.push_back(written);
  // Readers go through the whole rectangle, so it must not be nearly all blank.
  check_table_size(rows.size() * is_filled.size(), 1, rows.items.size());
}

void Sheet::add_row(std::initializer_list<std::string_view> cells) {
  for (const std::string_view cell : cells) add_cell(cell);
  end_row(size());
}

}  // namespace geograph::detail
