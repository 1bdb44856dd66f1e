// Whether the rest of a table shows that its key's column has another of the map's keys.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

/// A doubt: some column that the map has too differs from the map's under this reading, and is the
/// same once the key is taken for another of the map's. O(rows) for each column that both have; if
/// one differs, O(rows + units) more for each of the map's keys.
bool is_witnessed_as_other_key(const Evidence& evidence);

}  // namespace geograph::detail
