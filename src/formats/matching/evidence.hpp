// What speaks for or against one reading of a table. score.cpp says how much each sign is worth.
#pragma once

#include "formats/matching/contradiction.hpp"
#include "formats/matching/fit.hpp"

namespace geograph::detail {

/// Signs against a reading that may be mistaken. One that loses only by them is a close second.
struct Doubts {
  /// Its plan does not look like a real one.
  bool is_unsound = false;
  /// Neither its place nor its heading suggests that the column is a key. It may hold ranks.
  bool is_unexpected = false;
  /// Both keys are columns such as OBJECTID, which a GIS numbers anew in each file.
  bool is_by_gis_numbers = false;
  /// The file's key is a copy of another of the map's columns, cell for cell in the map's order.
  bool copies_other_column = false;
  /// One side may count from 0, and the other from 1.
  bool may_be_off_by_one = false;
};

/// What is known of a reading. The reading and the task must outlive it.
struct Evidence {
  const Reading& reading;
  KeyPair pair;
  Fit fit;
  /// These two cost the most, so they are empty until `score_reading` needs them.
  std::optional<Contradiction> contradiction{};
  Doubts doubts{};

  /// O(cells).
  Evidence(const Reading& of_table, const Task& task);
};

/// O(rows + units), and the cost of `Request::soundness`.
Doubts find_doubts(const Evidence& evidence);

// The signs. Each is O(rows + columns + units log units) at most. frame_index.hpp has those about
// an index.

/// The key is the map's own long ids, under a heading that is no other column's.
bool has_own_long_ids(const Evidence& evidence);
/// Any two numberings of the units, from 1 to n, fit each other. These ids are mostly names or
/// larger numbers; or they are shuffled, and yet list the units in the map's order.
bool is_more_than_a_numbering(const Evidence& evidence);
/// The fit is not perfect, or something that the fit leaves out is amiss, such as a repeated id.
bool leaves_something_over(const Evidence& evidence);
/// It is by the numbers of a GIS, and the file's only count its rows, as those of any export do.
bool is_numbered_anew(const Evidence& evidence);
/// The wrong way round, each of a data frame's few columns is a row, and fits by one chance cell.
bool is_on_its_side(const Evidence& evidence);

}  // namespace geograph::detail
