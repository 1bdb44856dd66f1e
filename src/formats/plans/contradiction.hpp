// Whether another column of a table shows that its rows were given to the wrong units.
#pragma once

#include "formats/plans/reading.hpp"

namespace geograph::detail {

/// A column that the map has too, with the same values, but at other units.
struct Contradiction {
  Index column;
  /// The matched rows in which it differs from the map's.
  std::size_t rows;
};

/// Only small numbers and the order of the rows can match by chance, so other keys have none.
/// `wanted` is a column that holds a plan. O(rows + units) for each pair of columns compared.
std::optional<Contradiction> find_contradiction(const Reading& reading, const Map& map,
                                                std::string_view wanted);

}  // namespace geograph::detail
