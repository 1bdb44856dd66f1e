// Whether another column of a table shows that its rows were given to the right units, or not.
#pragma once

#include "formats/matching/readings/reading.hpp"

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

/// A column such as Pct that lists the numbers of the map's PRECINCT, or a few of the map's
/// figures, but at other units than the key gives. Chance could make such a list, so it costs no
/// points. O(rows + units) for each pair of columns with like names.
std::optional<Contradiction> find_misplaced_numbers(const Reading& reading, const Map& map);

/// Whether a column lists other units than the key does, by the same ids or by a column of the map
/// that is named as a key. O(rows log rows + units) for each of those.
bool lists_other_units(const Reading& reading, Index column, const Map& map);

/// Whether most rows of a column are the same as in the map's column of that name, or in one of its
/// columns of places. O(rows + units) for each of those.
bool agrees_with_map(const Reading& reading, Index column, const Map& map);

}  // namespace geograph::detail
