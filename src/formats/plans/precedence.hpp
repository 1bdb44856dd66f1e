// The order among readings that have the same score.
#pragma once

#include "formats/plans/key_pair.hpp"

namespace geograph::detail {

/// What a file's key is matched with, from the least likely to the most.
enum class Target {
  /// Numbers that the map does not have. Any numbering of its units fits them.
  row_numbers,
  column,
  /// The row numbers of a map without ids count too, if the table has them where ids are expected.
  ids
};

/// The first member that differs decides, and the greater wins.
struct Precedence {
  std::size_t units_found = 0;
  /// Apart from one, which may be a header. It tells an ensemble's two ways round apart.
  bool uses_every_row = false;
  bool is_upright = false;
  /// The key is in the file's cells, and is not the order of its rows.
  bool has_key_cells = false;
  /// Both keys are named for one kind of place, though not the same. The same name is trusted more
  /// already.
  bool has_like_names = false;
  Target target = Target::row_numbers;
  /// The table has no index that could be the key, or the key outranks it.
  bool is_ahead_of_index = false;
  /// It is greatest for the first column.
  Index leftness = 0;
  bool follows_index = false;

  friend auto operator<=>(const Precedence&, const Precedence&) = default;
};

/// `pair` has the reading's keys. O(rows).
Precedence precedence_of(const Reading& reading, const KeyPair& pair, bool outranks_index);

}  // namespace geograph::detail
