// An array of JSON objects as a table, for a caller that has parsed it already.
#pragma once

#include <simdjson.h>

#include "formats/tables/sheet.hpp"

namespace geograph::detail {

/// The columns are in the order in which their names first occur. Throws IoError.
Sheet parse_records(simdjson::dom::array records);

}  // namespace geograph::detail
