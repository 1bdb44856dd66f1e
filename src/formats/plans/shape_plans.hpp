// Plans that are published as the shapes of their districts.
#pragma once

#include "geograph/formats/assignment.hpp"

namespace geograph::detail {

/// Whether a plan's file is a map rather than a table. A pipe is not looked into.
bool holds_shapes(const std::filesystem::path& path);

Assignment read_district_shapes(const Map& districts, const Map& map, std::string_view column,
                                const TableOptions& options, unsigned threads);

}  // namespace geograph::detail
