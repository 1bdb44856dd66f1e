/// \file
/// Attribute tables. All text is UTF-8. Calls are O(1) unless noted. The core makes, stores and
/// loads tables; to find a column or to parse a cell needs the formats library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geograph/detail/base/access.hpp"
#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/base/compiler.hpp"
#include "geograph/detail/base/movable.hpp"

namespace geograph {
namespace detail {
[[noreturn]] void throw_too_many_columns();
}  // namespace detail

/// What a cell holds.
enum class CellType : std::uint8_t {
  null,     ///< No value.
  text,     ///< Any text, even if it looks like a number.
  number,   ///< A finite number.
  boolean,  ///< `true` or `false`.
  json,     ///< A JSON array or object.
};

/// A view of one value, which lasts until its column changes.
class Cell {
 public:
  /// What the cell holds.
  [[nodiscard]] CellType type() const { return type_; }
  /// The value as text; empty for null. A number is in its shortest form, and a whole one keeps
  /// every digit.
  [[nodiscard]] std::string_view text() const { return text_; }
  /// The value of a number, or of text that reads as one. O(length).
  [[nodiscard]] GEOGRAPH_FROM_FORMATS std::optional<double> number() const;

 private:
  friend detail::Access;
  Cell(CellType type, std::string_view text) : type_(type), text_(text) {}

  CellType type_;
  std::string_view text_;
};

/// Named values, with no allocation for each. Adding one costs its length, amortised.
class Column {
 public:
  /// A column without cells.
  explicit Column(std::string name) : name_(std::move(name)) {}

  /// The column's heading.
  [[nodiscard]] const std::string& name() const GEOGRAPH_BORROWED { return name_; }
  /// The number of cells.
  [[nodiscard]] std::size_t size() const { return data_.types.size(); }
  /// The cell in a row, from 0. Throws std::out_of_range.
  Cell operator[](std::size_t row) const GEOGRAPH_BORROWED;

  /// Adds a copy of a cell of another column.
  void push_back(Cell cell);
  /// Adds a cell without a value.
  void push_null();
  /// Adds a cell of UTF-8 text.
  void push_text(std::string_view text);
  /// Adds a number. NaN and the infinities become null.
  void push_number(double value);
  /// Adds one cell with a JSON array, or null if any value is NaN or infinite.
  GEOGRAPH_FROM_FORMATS void push_numbers(std::span<const double> values);

  /// Each cell's number, or NaN for an empty one and for the Census Bureau's codes, such as
  /// -666666666. Text may have marks between the thousands, or decimal commas, if the column shows
  /// which they are. Throws an IoError whose `units()` has the row of the first other cell.
  /// O(size).
  [[nodiscard]] GEOGRAPH_FROM_FORMATS std::vector<double> numbers() const;
  /// The same, but text such as 12,000 that could mean either is read as `join` reads it. That
  /// guess and any codes are added to `warnings`.
  [[nodiscard]] GEOGRAPH_FROM_FORMATS std::vector<double> read_numbers(
      std::vector<std::string>& warnings) const;
  /// The same values under another name.
  [[nodiscard]] Column renamed(std::string name) &&;

 private:
  friend detail::Access;

  struct Data {
    detail::Buffer<CellType> types;
    detail::Jagged<char> texts;
  };
  std::string name_;
  detail::ResetByMove<Data> data_;
};

/// Columns of one length.
class Table {
 public:
  Table() = default;
  /// A table without columns, each of which must have that many cells.
  explicit Table(std::size_t num_rows) : num_rows_(num_rows) {}

  /// The number of cells in each column.
  [[nodiscard]] std::size_t num_rows() const { return num_rows_; }
  /// The columns, in the order in which they were added.
  [[nodiscard]] std::span<const Column> columns() const GEOGRAPH_BORROWED { return data_; }
  /// The column with that name, or failing that in another letter case; else null. O(columns).
  [[nodiscard]] GEOGRAPH_FROM_FORMATS const Column* find(std::string_view name) const
      GEOGRAPH_BORROWED;
  /// As `find`, but throws an IoError that lists the columns.
  [[nodiscard]] GEOGRAPH_FROM_FORMATS const Column& at(std::string_view name) const
      GEOGRAPH_BORROWED;

  /// Adds a column at the right. A name that is taken gets `_2`, `_3` and so on. Throws IoError
  /// unless the column has `num_rows()` cells. O(columns).
  void add(Column column);

 private:
  friend detail::Access;

  std::size_t num_rows_ = 0;
  std::vector<Column> data_;
};

/// What a table's file may leave open.
struct TableOptions {
  /// Which sheet of a workbook, or member of a zip. By default it is the one with the map's ids.
  std::string sheet{};
  /// Labels that mean no district, besides an empty one, `-1`, `NA`, `N/A`, `#N/A`, `null`, `NaN`,
  /// `None`, `Unassigned` and the Census Bureau's `ZZ`, `19ZZZ` and "... not defined".
  std::vector<std::string> unassigned{};
};

}  // namespace geograph
