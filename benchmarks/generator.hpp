// A map like census blocks, of any size, and plans for any map.
#pragma once

#include "geograph/region.hpp"

namespace geograph::bench {

/// About `count` units of about 50 points, in lon/lat: bricks with wavy sides, every 20th with a
/// hole that another unit fills. The same count gives the same map.
Shapes generate_blocks(std::size_t count);

/// A plan of districts of equal size: strips, each cut in parts.
std::vector<DistrictId> strip_plan(const Region& region, std::size_t strips = 6,
                                   std::size_t parts = 6);

using Plans = std::vector<std::vector<DistrictId>>;
inline constexpr std::size_t chain_districts = 8;

/// `count` plans of a ReCom chain, `stride` steps apart.
Plans run_chain(const Region& region, std::size_t count, int stride);

}  // namespace geograph::bench
