// Matching an outline's holes to its shells.
#pragma once

#include <iterator>

#include "geograph/detail/geometry/segment_index.hpp"
#include "geograph/detail/subsets/boundary.hpp"

namespace geograph::detail {
namespace {

/// For each cycle, the one among the first `shells` whose polygon it bounds.
std::vector<Index> find_hosts(const std::vector<CycleRings>& cycles, Index shells) {
  std::vector<Index> hosts(cycles.size(), 0);
  if (shells == 1) return hosts;
  Lines rings;
  std::vector<Index> ring_cycles;
  std::vector<std::pair<Coord, Index>> lowest;
  for (Index c = 0; c < cycles.size(); ++c) {
    rings.add_row(cycles[c].exterior);
    for (const Ring& hole : cycles[c].interiors) rings.add_row(hole);
    ring_cycles.resize(rings.size(), c);
    if (c < shells) {
      hosts[c] = c;
    } else if (!cycles[c].interiors.empty()) {
      const auto start = [](const Ring& ring) { return ring[0]; };
      lowest.emplace_back(start(*std::ranges::min_element(cycles[c].interiors, lower, start)), c);
    }
  }
  // Left of a hole's lowest point is its own polygon, bounded by its shell or by a lower hole.
  std::ranges::sort(lowest, lower, &std::pair<Coord, Index>::first);
  const SegmentIndex index(rings);
  for (const auto& [point, c] : lowest) {
    if (const auto hit = index.first_to_left(point)) hosts[c] = hosts[ring_cycles[hit->line]];
  }
  return hosts;
}

}  // namespace

void adopt_holes(std::vector<CycleRings>& cycles) {
  const auto has_shell = [](const CycleRings& cycle) { return !cycle.exterior.empty(); };
  const auto shells =
      static_cast<Index>(std::partition(cycles.begin(), cycles.end(), has_shell) - cycles.begin());
  if (shells > 0 && shells < cycles.size()) {
    const std::vector<Index> hosts = find_hosts(cycles, shells);
    for (Index c = shells; c < cycles.size(); ++c) {
      std::ranges::move(cycles[c].interiors, std::back_inserter(cycles[hosts[c]].interiors));
    }
  }
  cycles.resize(shells);
}

}  // namespace geograph::detail
