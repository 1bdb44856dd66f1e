#include "formats/tables/table_file.hpp"

#include <fmt/format.h>

#include <ranges>

#include "formats/common/cells.hpp"
#include "formats/tables/stray_rows.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

TableFile::TableFile(Sheet sheet, Layout layout, const Vocabulary* vocabulary)
    : sheet_(std::move(sheet)), layout_(layout) {
  // Enough to tell where a table starts, at a cost that does not grow with it.
  const Index sample = std::min<Index>(num_rows(), 200);
  if (layout.header) width_ = sheet_.width(*layout.header) + layout.header_offset;
  for (Index row = first_row(); row < sheet_.size(); ++row)
    width_ = std::max(width_, sheet_.width(row));
  while (first_column_ + 1 < width_ && heading(first_column_).empty() &&
         2 * count_filled(first_column_, sample) < std::max<Index>(sample, 1))
    ++first_column_;
  stray_rows_ = find_stray_rows(*this, vocabulary);
  if (!has_header() || !heading(first_column_).empty()) return;
  std::vector<std::string_view> labels;
  for (const Index row : records() | std::views::take(sample))
    labels.push_back(cell(row, first_column_));
  const std::size_t sampled = labels.size();
  sort_unique(labels);
  has_index_ = 2 * labels.size() > sampled;
  has_counting_index_ = has_index_ && counts_rows(first_column_);
}

std::string_view TableFile::typical_cell(Index column) const {
  // It keeps the cost from growing with a column that is nearly blank.
  constexpr Index most_tried = 32;
  for (Index step = 0; step < std::min(num_rows(), most_tried); ++step) {
    const std::string_view text = cell((num_records() / 2 + step) % num_rows(), column);
    if (!is_missing(text)) return text;
  }
  return {};
}

std::string_view TableFile::heading(Index column) const {
  if (!layout_.header || column < layout_.header_offset) return {};
  return trim(sheet_.cell(*layout_.header, column - layout_.header_offset));
}

std::optional<Index> TableFile::find_heading(std::string_view wanted) const {
  const std::string lower = lower_case(wanted);
  for (Index c = 0; c < width_ && !wanted.empty(); ++c) {
    if (heading(c).size() == wanted.size() && lower_case(heading(c)) == lower) return c;
  }
  return std::nullopt;
}

std::string TableFile::name(Index column) const {
  return heading(column).empty() ? fmt::format("column_{}", column + 1)
                                 : std::string(heading(column));
}

std::optional<Index> TableFile::find_column(std::string_view wanted) const {
  if (const std::optional<Index> named = find_heading(wanted)) return named;
  for (Index c = 0; c < width_ && !wanted.empty(); ++c) {
    if (wanted == name(c) || wanted == std::to_string(c + 1)) return c;
  }
  return std::nullopt;
}

bool TableFile::counts_rows(Index column) const {
  std::optional<double> before;
  // The first row may be a header that was not taken for one.
  for (const Index row : records() | std::views::drop(has_header() ? 0 : 1)) {
    const std::optional<double> number = parse_number(cell(row, column));
    // The last row may be a footer that was taken for a record.
    if (!number) return row + 1 == num_rows() && row > 2;
    if (before && number != *before + 1) return false;
    before = number;
  }
  return true;
}

Index TableFile::count_filled(Index column, Index rows) const {
  return static_cast<Index>(std::ranges::count_if(
      std::views::iota(Index{0}, rows), [&](Index row) { return !cell(row, column).empty(); }));
}

bool TableFile::is_mostly_filled(Index column, Index rows) const {
  return 2 * count_filled(column, rows) > rows;
}

bool TableFile::is_blank(Index column) const {
  return std::ranges::all_of(std::views::iota(Index{0}, num_rows()),
                             [&](Index row) { return cell(row, column).empty(); });
}

std::vector<Index> TableFile::data_columns(Warnings& warnings) const {
  // A table has two columns at least, and without a header nothing shows where it ends.
  Index end = has_header() ? std::min(first_column_ + 2, width_) : width_;
  for (Index c = end; c < width_; ++c) end = heading(c).empty() ? end : c + 1;
  std::vector<Index> columns;
  for (Index c = has_header() ? first_column_ + (has_index_ ? 1 : 0) : 0; c < width_; ++c) {
    if (heading(c).empty() && is_blank(c)) continue;
    if (c < end || is_mostly_filled(c, num_rows())) {
      columns.push_back(c);
    } else if (!sheet_.is_grid && c == end) {
      Index row = 0;
      while (cell(row, c).empty()) ++row;
      warnings.push_back(
          fmt::format("{} has a cell under no heading, which was taken for a note. If it is the "
                      "rest of the cell before it, put quotes around the two",
                      place(row)));
    }
  }
  return columns;
}

void TableFile::check(Warnings& warnings) const {
  warnings.insert(warnings.end(), sheet_.warnings.begin(), sheet_.warnings.end());
  if (!layout_.header) return;
  const Index header = *layout_.header;
  for (Index row = 0; row < header; ++row) {
    if (looks_like_data(sheet_, row) || sheet_.width(row) == sheet_.width(header))
      warnings.push_back(fmt::format("{} was taken for a title, and {} for the header",
                                     sheet_.place(row), sheet_.place(header)));
  }
  for (Index row = first_row(); row < sheet_.size() && !sheet_.is_grid; ++row) {
    if (sheet_.width(row) <= sheet_.written_width(header) + layout_.header_offset) continue;
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("{} has more cells than the header on {}. Put quotes around cells "
                              "that hold the delimiter",
                              sheet_.place(row), sheet_.place(header)));
  }
}

Table TableFile::to_table() const {
  if (width_ > limits::columns) throw_too_many_columns();
  Table table(num_rows());
  for (Index c = 0; c < width_; ++c) {
    Column column(name(c));
    for (Index row = 0; row < num_rows(); ++row) column.push_text(value(row, c));
    table.add(std::move(column));
  }
  return table;
}

std::optional<Index> find_column(const Table& table, std::string_view column) {
  if (const Column* const found = table.find(column))
    return static_cast<Index>(found - table.columns().data());
  const double position = is_digits(column) ? parse_number(column).value_or(0) : 0;
  if (position < 1 || position > static_cast<double>(table.columns().size())) return std::nullopt;
  return static_cast<Index>(position) - 1;
}

Index column_at(const Table& table, std::string_view column) {
  const std::optional<Index> found = find_column(table, column);
  return found ? *found : static_cast<Index>(&table.at(column) - table.columns().data());
}

std::vector<std::string> column_names(const Table& table) {
  return collect<std::string>(table.columns() | std::views::transform(&Column::name));
}

}  // namespace geograph::detail
