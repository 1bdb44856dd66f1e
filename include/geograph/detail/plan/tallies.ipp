// The members of Tallies that a sampler's loop does not call.
#pragma once

#include "geograph/detail/plan/tallies.hpp"
#include "geograph/detail/subsets/subsets.hpp"

namespace geograph::detail {

Tallies::Tallies(const RegionData& region, Buffer<DistrictId> assignment, std::size_t at_least)
    : assignment_(std::move(assignment)) {
  const std::size_t num_units = region.map->num_units();
  districts_.resize(std::size_t{count_districts(assignment_, num_units, at_least)} + 1);
  states_.resize(num_units, {});
  cut_places_.resize(region.graph().rows.items.size(), 0);
  // Rows are sorted, so the mirror of each edge is the next one unread in its target's row.
  const Jagged<UnitId>& rows = region.graph().rows;
  Buffer<Index> unread = rows.starts;
  for (Index edge = 0; edge < rows.items.size(); ++edge)
    cut_places_[edge] = unread[rows.items[edge].value]++;
  recount(region, {});

  // Room to grow, so that moves need not allocate.
  const std::size_t slack = (std::size_t{1} << 18) / districts_.size();
  for (District& d : districts_) {
    d.units.reserve(std::min(num_units, 2 * d.units.size() + slack));
    d.frontier.reserve(d.units.capacity());
  }
  cut_edges_.reserve(
      std::min(cut_places_.size() / 2, 2 * cut_edges_.size() + (std::size_t{1} << 18)));
  cut_indices_.reserve(cut_edges_.capacity());
}

void Tallies::recount(const RegionData& region,
                      std::span<const std::pair<UnitId, DistrictId>> moves) {
  for (const auto& [unit, to] : moves) assignment_[unit.value] = to;
  for (District& d : districts_) {
    d.area = d.perimeter = {};
    d.units.clear();
    d.frontier.clear();
  }
  cut_edges_.clear();
  cut_indices_.clear();
  for (Index unit = 0; unit < assignment_.size(); ++unit) tally_unit(region, UnitId{unit});
}

void Tallies::tally_unit(const RegionData& region, UnitId unit) {
  const PlanarMap& map = *region.map;
  const DistrictId own = assignment_[unit.value];
  District& d = districts_[own.value + 1];
  Index& foreign = states_[unit.value].foreign_borders;
  foreign = map.exterior_lengths[unit.value] > 0 ? 1 : 0;
  d.perimeter += map.length_scale.term(map.exterior_lengths[unit.value]);
  add_borders(d.perimeter, map, unit, [&](UnitId other) {
    const bool differs = assignment_[other.value] != own;
    foreign += differs ? 1 : 0;
    return differs;
  });
  join(map, unit, d);

  if (foreign == 0 && !region.edits) return;
  const Csr& rook = region.graph();
  for (Index edge = rook.rows.starts[unit.value]; edge < rook.rows.starts[unit.value + 1]; ++edge) {
    const UnitId other = rook.rows.items[edge];
    if (assignment_[other.value] != own && unit < other) cut(edge, {unit, other});
  }
}

}  // namespace geograph::detail
