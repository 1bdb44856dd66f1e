// Doubts: signs against a match by small numbers that may themselves be mistaken. Any of them makes
// the match tentative, and a reading that loses only by them is still a close second.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

/// The file's key is another of the map's columns, cell for cell. A table that was made from the
/// map's rows may head its precincts `id`, and they may all be among the map's ids too. Their order
/// gives them away. O(columns of the map + units log units).
bool copies_other_column(const Evidence& evidence);

/// It gives no plan, or one that cannot be a real one. O(1).
bool gives_scattered_plan(const Evidence& evidence);

/// The plan that it gives is only unlikely, and the key is not one that a user would take for
/// granted. O(rows + columns + units log units).
bool gives_broken_plan(const Evidence& evidence);

/// Neither its place, its heading nor an index suggests that the column is a key. It may hold
/// ranks. One that is headed as ranks is unexpected even in the first place. O(rows + columns).
bool is_unexpected(const Evidence& evidence);

/// One side may count from 0 and the other from 1: the file has a number just beyond one end of the
/// map's, and lacks the one at the other end. O(rows + units).
bool may_be_off_by_one(const Evidence& evidence);

}  // namespace geograph::detail
