// The one reader behind plans, links, points and joins, and its one rule for the header.
#pragma once

#include <optional>

#include "formats/common/text.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

struct TableFile {
  /// All text. Columns that the file does not name are `column_1`, ...
  Table table;
  /// Each row's line in the file.
  std::vector<Index> lines;
  bool has_header = false;
  /// The first column is unnamed among named ones, as the index of a data frame is.
  bool has_index = false;

  [[nodiscard]] const Column& operator[](std::size_t column) const {
    return table.columns()[column];
  }
  [[nodiscard]] Index width() const { return to_index(table.columns().size()); }
  [[nodiscard]] std::vector<std::string> names() const;
  /// By name, or by position from 1. Throws IoError.
  [[nodiscard]] Index find(std::string_view column) const;
};

/// What a file's rows are expected to refer to. It helps to tell a row of ids from a header.
struct KnownKeys {
  std::span<const std::string> ids;
  /// A row for each id.
  const Table& attributes;
  /// The ids are 0, 1, 2, ... for want of any others.
  bool are_row_numbers;
};

/// Throws IoError, without the file's name.
TableFile read_table_file(const std::filesystem::path& path, std::string_view part,
                          const std::optional<KnownKeys>& keys, Warnings& warnings);

/// Runs `read(file)`, and names the file in its errors and warnings.
template <class Read>
void with_table_file(const std::filesystem::path& path, const TableOptions& options,
                     const std::optional<KnownKeys>& keys, Warnings& warnings, Read read) {
  naming_file(to_text(path), [&] { read(read_table_file(path, options.sheet, keys, warnings)); });
  name_file_in(warnings, to_text(path));
}

}  // namespace geograph::detail
