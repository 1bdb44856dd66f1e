// What messages call the keys of a reading.
#pragma once

#include "formats/matching/readings/reading.hpp"

namespace geograph::detail {

/// Such as `its column "Pct"`.
std::string describe_file_key(const Reading& reading);

/// Such as `the map's column "PRECINCT"`.
std::string describe_map_key(const Reading& reading, const Map& map);

/// What the file calls the part that is a unit's: "row" or "column".
std::string_view row_noun(const Reading& reading);

}  // namespace geograph::detail
