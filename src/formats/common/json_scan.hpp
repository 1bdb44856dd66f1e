// Finds where each feature of a GeoJSON text starts and ends, so that they can be parsed one at a
// time. A parse of the whole text would take several times its size.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace geograph::detail {

struct GeoJsonParts {
  /// The text of each feature or bare geometry.
  std::vector<std::string_view> features;
  /// The text of the legacy `crs` member, or empty.
  std::string_view crs;
  /// No more points than this.
  std::size_t num_arrays = 0;
};

/// Throws IoError. What is inside the features is not checked, but for its depth.
GeoJsonParts split_geojson(std::string_view text);

/// Whether the text's first object, or the first in its array, has a member that GeoJSON or
/// TopoJSON would have; nothing if it breaks off before that shows. What is nested deeper does not
/// count.
std::optional<bool> is_geojson(std::string_view text);

/// The number of the line in which `part` starts, from 1.
std::size_t line_of(std::string_view text, std::string_view part);

/// Turns what common writers put in JSON, and parsers refuse, into what they take: NaN and Infinity
/// into null, and whole numbers beyond 64 bits into strings.
std::string with_plain_numbers(std::string_view json);

}  // namespace geograph::detail
