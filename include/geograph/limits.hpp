/// \file
/// Past any of these the library throws an Error. Later releases may raise them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace geograph::limits {

/// Units in a map. The United States has 8.1 million census blocks.
inline constexpr std::size_t units = 100'000'000;
/// Input points in a map.
inline constexpr std::size_t points = 2'000'000'000;
/// Districts in a plan: as many as the map has units, or this if it is more.
inline constexpr std::size_t districts = 1'000'000;
/// The magnitude of a coordinate, so that no product overflows.
inline constexpr double coordinate = 1e100;
/// Pairs of borders that meet at crowded vertices (those with over 16 borders), in all.
inline constexpr std::size_t crowded_pairs = 20'000'000;
/// Points where two borders cross.
inline constexpr std::size_t crossings = 1'000'000;
/// Pairs of units that overlap.
inline constexpr std::size_t overlapping_pairs = 2'000'000;
/// The sum, over all faces where units overlap, of the units that claim the face.
inline constexpr std::size_t overlap_claims = 20'000'000;
/// Pairs of unshared edges within the snap tolerance of each other, on any map.
inline constexpr std::size_t snap_pairs = 5'000'000;
/// The further such pairs that each point of the map allows.
inline constexpr std::size_t snap_pairs_per_point = 10;
/// Pieces of an overlay, beyond ten for each source unit.
inline constexpr std::size_t overlay_pieces = 20'000'000;
/// Columns in a table.
inline constexpr std::size_t columns = 10'000;
/// Empty cells in an attribute table, beyond ten for each that has a value.
inline constexpr std::size_t empty_cells = 100'000'000;
/// Nesting of JSON arrays and objects.
inline constexpr std::size_t json_depth = 256;
/// The bytes that any zip member or gzip stream may unpack to, and the memory that an xz stream may
/// take.
inline constexpr std::uint64_t unpacked_floor = std::uint64_t{256} << 20;
/// A larger member or stream may unpack to this many times its packed size.
inline constexpr std::uint64_t unpacked_ratio = 200;
/// Changes in one batch of a TwoDelta XBEN file, which are held at once. Writers put in 10,000.
inline constexpr std::size_t xben_batch = 4'000'000;

}  // namespace geograph::limits
