// What speaks for or against one reading of a table. score.cpp says how much each sign is worth.
#pragma once

#include "formats/matching/evidence/contradiction.hpp"
#include "formats/matching/evidence/fit.hpp"

namespace geograph::detail {

/// What is known of a reading. The reading and the task must outlive it.
struct Evidence {
  const Reading& reading;
  KeyPair pair;
  Fit fit;
  /// It costs more than the rest, so it is empty until `score_reading` looks for one.
  std::optional<Contradiction> contradiction{};
  /// Of the plan that it gives. That costs still more, so it is found only for the doubts.
  Soundness soundness = Soundness::sound;

  /// O(cells).
  Evidence(const Reading& of_table, const Task& task);
};

/// Whether sorting a table could give its ids this order, which then tells nothing. That is so if
/// the order is its own inverse: they go up, or down, or some have swapped places. O(n log n).
bool may_be_sorted(std::span<const std::string_view> ids);

/// Whether the rows list all the units in the map's order, perhaps with others between. O(rows).
bool is_in_map_order(const Reading& reading);

/// The same, where sorting the table would not give that order. O(rows + units log units).
bool is_shuffled_as_map(const Reading& reading);

// The signs, each in O(rows + columns + units log units). frame_index.hpp and doubts.hpp have more.

/// The key is the map's own long ids, under a heading that is no other column's.
bool has_own_long_ids(const Evidence& evidence);
/// Any two numberings of the units, from 1 to n, fit each other. These ids are mostly names or
/// larger numbers; or they are shuffled, and yet list the units in the map's order; or they name
/// the units that the index does, without being the index plus some number.
bool is_more_than_a_numbering(const Evidence& evidence);
/// The fit is not perfect, or something that the fit leaves out is amiss, such as a repeated id.
bool leaves_something_over(const Evidence& evidence);
/// The wrong way round, each of a data frame's few columns is a row, and fits by one chance cell.
bool is_on_its_side(const Evidence& evidence);

}  // namespace geograph::detail
