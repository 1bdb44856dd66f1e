// Tells which of a map's keys a table has, from the other columns that the two share.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

/// The map's row numbers, and its columns that are named as keys. O(columns).
std::vector<MapKey> list_numberings(const Task& task);

/// A doubt: some column that the map has too differs from the map's under this reading, and is the
/// same once the key is taken for another of the map's, or from another of the table's columns.
/// O(rows) for each column that both have; if one differs, O(rows + units) more for each of the
/// map's keys.
bool is_borne_out_as_other_key(const Evidence& evidence);

/// Whether a figure such as POP is the map's, if the key's column holds `ids`. The rows are then
/// for single units, since a county would have their sum. O(rows) for each such figure.
bool has_figures_of_units(const KeyPair& pair, const IdIndex& ids);

/// Whether a joined key such as `Pct+COUNTY` says no more than `Pct` does alone. That part is only
/// named like the map's PRECINCT, and repeats on neither side; and the county agrees as well if the
/// part holds another of the map's numberings. O(rows + units) for each part and each of the map's
/// keys.
bool is_joined_needlessly(const Evidence& evidence);

}  // namespace geograph::detail
