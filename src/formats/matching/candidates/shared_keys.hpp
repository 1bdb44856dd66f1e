// Keys that are joined from columns that both a table and a map have.
#pragma once

#include "formats/matching/candidates/candidate_keys.hpp"

namespace geograph::detail {

/// If the map's ids are made by an expression such as `COUNTY+PRECINCT`, the same over the file.
std::vector<Candidates> list_keys_by_id_terms(const TableFile& file, const Map& map);

/// Each pair of the first columns that both have, and then the first three and four together. There
/// are none if `ReadOptions` chose the ids.
std::vector<Candidates> list_shared_keys(const TableFile& file, const Map& map);

}  // namespace geograph::detail
