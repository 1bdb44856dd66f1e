// Maps with the shapes of real census blocks, made from the tile in data/. The same arguments give
// the same map on every machine.
#pragma once

#include <filesystem>

#include "geograph/region.hpp"

namespace geograph::bench {

/// `side` by `side` copies of the tile, each the mirror image of its neighbours so that their
/// borders match. A side of 16 has about as many blocks as Texas, and 5 has a tenth of that.
Shapes tile_blocks(int side);

/// Divides a connected map into `count` connected groups, which grow by turns from random units.
std::vector<DistrictId> grow_groups(const Region& region, std::size_t count);

/// Groups of about 15 blocks: 4,120 of them on a tenth of the state.
std::vector<DistrictId> group_into_precincts(const Region& blocks);

/// Each unit simplified alone, as sf and QGIS do it, which leaves slivers and overlaps all over.
Shapes simplify_apart(const Region& region, double meters);

/// Writes the files that `./dev bench --peers` runs on; docs/performance.md lists them.
void write_maps(int side, const std::filesystem::path& folder);

}  // namespace geograph::bench
