// Assigns the holes of an outline to its shells, by ray shooting (geometry/nest_holes.hpp). With
// one shell, as in most districts, there is nothing to search.
#pragma once

#include <iterator>

#include "geograph/detail/geometry/nest_holes.hpp"
#include "geograph/detail/subsets/boundary.hpp"

namespace geograph::detail {
namespace {

/// For each cycle, the one among the first `shells` whose polygon it bounds.
std::vector<Index> find_hosts(const std::vector<CycleRings>& cycles, Index shells) {
  std::vector<Index> hosts(cycles.size(), 0);
  if (shells == 1) return hosts;
  Lines rings;
  std::vector<Index> ring_cycles;
  std::vector<Hole> holes;
  for (Index c = 0; c < cycles.size(); ++c) {
    rings.add_row(cycles[c].exterior);
    for (const Ring& hole : cycles[c].interiors) rings.add_row(hole);
    ring_cycles.resize(rings.size(), c);
    if (c < shells) {
      hosts[c] = c;
    } else if (!cycles[c].interiors.empty()) {
      const auto start = [](const Ring& ring) { return ring[0]; };
      holes.push_back({start(*std::ranges::min_element(cycles[c].interiors, lower, start)), c});
    }
  }
  const auto cycle_of = [&](Segment s) { return ring_cycles[s.line]; };
  nest_holes(std::move(holes), SegmentIndex(rings), cycle_of, hosts);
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
