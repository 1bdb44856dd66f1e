// The library's vector loops, compiled with full optimisation as the tests are not. Each runs for
// the baseline processor, or with `widest` for the best that this one is.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"

namespace geograph::test {

/// `BoxRow::find_near_pairs` of a line's segments, or of their groups.
std::vector<std::uint32_t> near_pairs(std::span<const Coord> line, bool of_groups, bool widest);
bool is_tidy(std::span<const Coord> line, Coord limit, bool widest);
detail::Surface::Measures measure_in_one_band(const detail::Surface& surface,
                                              std::span<const Coord> line, bool widest);

}  // namespace geograph::test
