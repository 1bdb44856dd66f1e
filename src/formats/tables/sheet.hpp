// The cells of a table's file as they stand, before anything is taken for a header.
#pragma once

#include <memory>

#include "formats/common/text.hpp"
#include "geograph/detail/base/buffer.hpp"

namespace geograph::detail {

/// The rows that are not blank, without their trailing empty cells. Copies share their cells, so
/// only a sheet that has no copy yet may be added to.
class Sheet {
 public:
  /// What `TableOptions::sheet` calls it; empty if its file has no parts.
  std::string name;
  /// What was guessed in reading it.
  Warnings warnings;
  /// The format says that the first row has the columns' names.
  bool starts_with_header = false;
  /// Each cell has its place and its type, as in a workbook. In text, a stray delimiter can move
  /// one.
  bool is_grid = false;
  /// Its text has no delimiter, so what seem to be cells may be the words of one.
  bool is_cut_at_spaces = false;
  /// The format does not say which side has the rows, so it may be read `with_axes_swapped`.
  bool is_either_way_round = false;

  [[nodiscard]] Index size() const {
    return is_transposed() ? to_index(cells_->filled_columns.size()) : cells_->rows.size();
  }
  [[nodiscard]] Index width(Index row) const {
    return is_transposed() ? cells_->rows.size() : to_index(cells_->rows[row].size());
  }
  /// With the trailing empty cells; `none` in a grid.
  [[nodiscard]] Index written_width(Index row) const {
    return is_grid ? none : cells_->written_widths[row];
  }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(Index row, Index column) const {
    if (is_transposed()) std::tie(row, column) = std::pair(column, cells_->filled_columns[row]);
    if (row >= cells_->rows.size() || column >= cells_->rows[row].size()) return {};
    const Slice slice = cells_->rows[row][column];
    return {cells_->text.data() + slice.first, slice.size};
  }
  /// The same, without the zeros that a number's format put in front. They matter in an id, but a
  /// district is the same however it is shown. O(log cells).
  [[nodiscard]] std::string_view value(Index row, Index column) const;
  /// Where the row is in its file, from 1.
  [[nodiscard]] Index line(Index row) const {
    return is_transposed() ? cells_->filled_columns[row] + 1 : cells_->lines[row];
  }
  /// "line 7", or in a transposed sheet "column 7".
  [[nodiscard]] std::string place(Index row) const;
  /// The memory that the cells take.
  [[nodiscard]] std::size_t bytes() const;

  /// A view with a row for each column that is not blank. Messages call its rows columns. O(1).
  [[nodiscard]] Sheet transposed() const;
  /// A copy with those rows, as if its file had them so. It is not `is_transposed`. O(cells).
  [[nodiscard]] Sheet with_axes_swapped() const;
  [[nodiscard]] bool is_transposed() const { return is_transposed_; }
  /// Whether one is a copy of the other, and has not been turned round.
  [[nodiscard]] bool is_same_view_as(const Sheet& other) const {
    return cells_ == other.cells_ && is_transposed_ == other.is_transposed_;
  }

  /// These throw IoError past the limits on a table's size.
  void add_cell(std::string_view cell);
  void add_number(std::string_view digits, std::size_t least_digits);
  void end_row(Index line);
  /// A whole row, on the line after the last.
  void add_row(std::initializer_list<std::string_view> cells);

 private:
  struct Slice {
    Index first;
    Index size;
  };
  struct Cells {
    std::string text;
    Jagged<Slice> rows;
    /// Where in `text` the numbers start that were given zeros; sorted.
    std::vector<Index> padded;
    std::vector<Index> lines;
    std::vector<Index> written_widths;
    /// Sorted; and for each column, whether it is among them.
    std::vector<Index> filled_columns;
    std::vector<bool> is_filled;
  };

  std::shared_ptr<Cells> cells_ = std::make_shared<Cells>();
  bool is_transposed_ = false;
};

}  // namespace geograph::detail
