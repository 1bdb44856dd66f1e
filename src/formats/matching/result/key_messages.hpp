// What the user is told of the keys that were chosen, and of what speaks against them.
#pragma once

#include "formats/matching/search/choose_reading.hpp"

namespace geograph::detail {

/// Warns of each choice that the file left open. A tidy file leaves none. O(cells).
void warn_of_choice(const Choice& choice, const Map& map, Warnings& warnings);

/// For the end of an error about two rows with one id. It is empty if the key is the map's ids.
std::string doubt_about_key(const Reading& reading, const Map& map);

/// A sentence, without its stop, on how to choose the map's key. The options for that exclude each
/// other, so it depends on how the map was opened.
std::string_view remedy_for_key(const Map& map);

}  // namespace geograph::detail
