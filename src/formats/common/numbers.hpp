// Numbers as tables show them: with marks between the thousands, or with a decimal comma.
#pragma once

#include "formats/common/text.hpp"

namespace geograph::detail {

/// How one column writes its numbers.
struct Notation {
  /// A point or a comma. The other, a space or an apostrophe may stand between the thousands.
  char decimal_mark = '.';
  /// A cell such as 12,000, if the column does not show what its mark means; else empty.
  std::string doubtful_cell{};

  /// The warning about `doubtful_cell`, which is in the first of the columns.
  [[nodiscard]] std::string doubt(std::span<const std::string> columns) const;
  /// The cell as `parse_number` takes it, or nothing if it is no number in this notation.
  [[nodiscard]] std::optional<std::string> plain(std::string_view cell) const;
};

/// The notation in which the most cells are numbers. O(size).
Notation find_notation(std::span<const std::string_view> cells);

/// Whether it is one of the values, such as -666666666, that the Census Bureau writes for "no
/// estimate" and the like; or such a value rounded.
bool is_census_code(double value);

}  // namespace geograph::detail
