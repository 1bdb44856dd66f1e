// Small files of plans in binary-ensemble's formats, worked out by hand.
#pragma once

#ifdef GEOGRAPH_WITH_LZMA
#include <lzma.h>
#endif

#include "support/ensembles.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test::ben {

/// Spaces are passed over.
inline std::string from_hex(std::string digits) {
  std::erase(digits, ' ');
  std::string bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  return bytes;
}

inline std::string twodelta(const std::string& hex) { return "TWODELTA BEN FILE" + from_hex(hex); }

/// The plans that the files below hold.
inline constexpr std::string_view lines = "[4,4,7,9,9,7]\n[9,4,7,4,4,7]\n[9,4,7,4,4,7]\n";
/// The runs (4,2) (7,1) (9,2) (7,1), once.
inline constexpr const char* whole_frame = "00 0402 00000003 49D99D 0001 ";
/// Of the units that have 9 or 4, one gets 9 and three get 4, twice.
inline constexpr const char* change_frame = "01 0009 0004 02 00000001 70 0002 ";
inline std::string example() { return twodelta(std::string(whole_frame) + change_frame); }

inline Map six() { return {Grid{"abc", "def"}.region(), {"a", "b", "c", "d", "e", "f"}}; }

/// Each unit weighs a power of two, so a district's row tells which units it has.
inline EnsembleOptions telling_units() {
  return {.sums = {{"bits", {1, 2, 4, 8, 16, 32}}}, .by_district = true};
}

inline std::string districts_in(std::string_view bytes, const Map& map = six()) {
  return rows_of(map, Folder().write("plans", bytes), telling_units());
}
inline IoError error_in(std::string_view bytes) {
  return error_of<IoError>([&] { return districts_in(bytes); });
}

#ifdef GEOGRAPH_WITH_LZMA
inline std::string xz(std::string_view bytes) {
  std::string packed(lzma_stream_buffer_bound(bytes.size()), '\0');
  std::size_t size = 0;
  REQUIRE(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC64, nullptr,
                                  reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                                  reinterpret_cast<std::uint8_t*>(packed.data()), &size,
                                  packed.size()) == LZMA_OK);
  return packed.substr(0, size);
}
#endif

}  // namespace geograph::test::ben
