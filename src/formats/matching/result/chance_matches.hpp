// Warnings that the winning key may fit by chance, where no close second says so.
#pragma once

#include "formats/matching/search/choose_reading.hpp"

namespace geograph::detail {

/// `has_rival` is whether a warning has already named another key. The winner must have found a
/// unit. O(cells), and the costs in contradiction.hpp.
void warn_of_chance(const Choice& choice, bool has_rival, const Map& map, Warnings& warnings);

}  // namespace geograph::detail
