// A sheet in one of its layouts: named columns, and rows of data.
#pragma once

#include <ranges>

#include "formats/tables/layouts.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

/// A view, which is cheap to copy. Columns have the positions that they have in the sheet.
class TableFile {
 public:
  /// O(rows).
  TableFile(Sheet sheet, Layout layout, const Vocabulary* vocabulary = nullptr);

  [[nodiscard]] const Sheet& sheet() const { return sheet_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] Index first_row() const { return layout_.first_row; }
  [[nodiscard]] Index num_rows() const { return sheet_.size() - first_row(); }
  /// False for a note, a row of totals or a copy of another row, which say nothing of a table's
  /// key.
  [[nodiscard]] bool is_record(Index row) const {
    return !std::ranges::binary_search(stray_rows_, row);
  }
  [[nodiscard]] Index num_records() const { return num_rows() - to_index(stray_rows_.size()); }
  /// The rows that are no records, in order.
  [[nodiscard]] std::span<const Index> stray_rows() const { return stray_rows_; }
  /// The records' rows, in order.
  [[nodiscard]] auto records() const {
    return std::views::iota(Index{0}, num_rows()) |
           std::views::filter([this](Index row) { return is_record(row); });
  }
  [[nodiscard]] Index width() const { return width_; }
  /// Without the spaces around it, which quotes or a workbook may have kept.
  [[nodiscard]] std::string_view cell(Index row, Index column) const {
    return trim(sheet_.cell(first_row() + row, column));
  }
  /// As `Sheet::value`.
  [[nodiscard]] std::string_view value(Index row, Index column) const {
    return sheet_.value(first_row() + row, column);
  }
  /// A cell that shows what a column holds. It is from the middle, past any row of descriptions,
  /// and is missing only if all near it are.
  [[nodiscard]] std::string_view typical_cell(Index column) const;
  /// "line 7", for a message.
  [[nodiscard]] std::string place(Index row) const { return sheet_.place(first_row() + row); }

  [[nodiscard]] bool has_header() const { return layout_.header.has_value(); }
  /// Empty where the file gives none.
  [[nodiscard]] std::string_view heading(Index column) const;
  /// In any letter case. O(columns).
  [[nodiscard]] std::optional<Index> find_heading(std::string_view wanted) const;
  /// The heading, or else `column_1`, ...
  [[nodiscard]] std::string name(Index column) const;
  /// By its name, or by its position from 1. O(columns).
  [[nodiscard]] std::optional<Index> find_column(std::string_view wanted) const;

  /// Where the table starts, after any blank columns and notes.
  [[nodiscard]] Index first_column() const { return first_column_; }
  /// Whether that column is a data frame's index: it has no name, and seldom repeats.
  [[nodiscard]] bool has_index() const { return has_index_; }
  /// Whether it is one that only counts the rows, as a frame's does unless it is given another.
  [[nodiscard]] bool has_counting_index() const { return has_counting_index_; }
  /// Whether a column's records go up by ones. O(rows).
  [[nodiscard]] bool counts_rows(Index column) const;
  /// The columns that belong to the table, without the index. A column outside the headings that is
  /// mostly empty holds notes. O(cells).
  [[nodiscard]] std::vector<Index> data_columns(Warnings& warnings) const;
  /// O(rows).
  [[nodiscard]] bool is_blank(Index column) const;

  /// Passes on what was guessed about the sheet and its titles. Throws IoError if a row of text has
  /// more cells than the header.
  void check(Warnings& warnings) const;
  /// Every column's values, as text. Throws IoError past the limit on columns.
  [[nodiscard]] Table to_table() const;

 private:
  [[nodiscard]] Index count_filled(Index column, Index rows) const;
  [[nodiscard]] bool is_mostly_filled(Index column, Index rows) const;

  Sheet sheet_;
  Layout layout_;
  Index width_ = 0;
  Index first_column_ = 0;
  std::vector<Index> stray_rows_;
  bool has_index_ = false;
  bool has_counting_index_ = false;
};

/// The position of a column that is given by its name, or by its position from 1.
std::optional<Index> find_column(const Table& table, std::string_view column);
/// The same, but it throws an IoError that lists the columns.
Index column_at(const Table& table, std::string_view column);
std::vector<std::string> column_names(const Table& table);

}  // namespace geograph::detail
