// What speaks for or against one reading of a table. score.cpp says how much each sign is worth.
#pragma once

#include "formats/matching/fit.hpp"

namespace geograph::detail {

struct Evidence {
  Fit fit{};
  /// As in `Reading`.
  double header_shortfall = 0;

  /// As `KeyPair::is_own`.
  bool is_by_own_key = false;
  /// The same with long ids, under a heading that names no other key.
  bool has_own_long_ids = false;
  /// The map's ids. If those are only its row numbers, the file's key must be expected.
  bool counts_as_ids = false;
  /// As `KeyPair::is_named_as_key`.
  bool is_named_as_key = false;
  /// It is named, or both keys are named for one kind of place, as Pct and PRECINCT are.
  bool has_like_names = false;
  /// These are as in `KeyPair`.
  bool is_headed_as_key = false;
  bool is_expected = false;

  /// Any two numberings of the units, from 1 to n, fit each other.
  bool is_more_than_a_numbering = false;
  bool leaves_something_over = false;
  /// See contradiction.hpp.
  bool is_contradicted = false;
  /// The wrong way round, each of a data frame's few columns is a row, and fits by one chance cell.
  bool is_on_its_side = false;

  /// See frame_index.hpp. A column beside an index either outranks it or yields to it.
  bool rests_on_order = false;
  bool agrees_with_index = false;
  bool outranks_index = false;
  bool yields_to_index = false;

  // The doubts. Each may be mistaken, so a reading that loses only by them is still a close second.

  /// Its plan does not look like a real one.
  bool is_unsound = false;
  /// Neither its place nor its heading suggests that the column is a key. It may hold ranks.
  bool is_unexpected = false;
  /// See reading.hpp.
  bool is_by_gis_numbers = false;
  /// One side may count from 0, and the other from 1.
  bool may_be_off_by_one = false;
};

/// All but the doubts. `pair` has the reading's keys. O(rows + columns).
Evidence gather_evidence(const Reading& reading, const KeyPair& pair, const Fit& fit,
                         bool is_contradicted);

/// O(rows + units), and the cost of `Request::soundness`.
Evidence with_doubts(Evidence evidence, const Reading& reading, const KeyPair& pair);

}  // namespace geograph::detail
