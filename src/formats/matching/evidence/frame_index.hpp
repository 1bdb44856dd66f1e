// A data frame's index, the unnamed first column that pandas and R write, as a table's key.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

/// Whether the key is an index that only counts the rows, in a table that has other columns to take
/// for its ids. A series has none.
bool is_keyed_by_counting_index(const TableFile& file, const Key& key);

/// Whether a later column gives each row the unit whose row number the index has, as it does in a
/// data frame that was read from the map. O(rows).
bool follows_index(const Reading& reading);

/// The same, where the column is not just the index plus some number. Ids from 1 in a sorted table
/// are just that, so they follow the index whenever they are read as the map's OBJECTID. O(rows).
bool follows_index_unevenly(const Reading& reading);

/// Whether the column after a key that counts the rows has ids of its own. Such a table is not in
/// the map's order just because those match nothing. O(rows log rows).
bool has_other_ids(const TableFile& file, const Key& key);

/// Whether the key is a column beside an index, and nothing but its fit speaks for it. O(rows).
bool yields_to_index(const Evidence& evidence);

/// The same, where the index counts the rows. Such a column must rank no higher than that does.
/// O(rows).
bool adds_nothing_to_count(const Evidence& evidence);

/// Whether the key tells no more than the order of the rows. It is a count that any table of this
/// size might have, such as an index or the numbers of an ensemble's plans. O(rows), or O(cells)
/// for an OBJECTID.
bool rests_on_order(const Evidence& evidence);

}  // namespace geograph::detail
