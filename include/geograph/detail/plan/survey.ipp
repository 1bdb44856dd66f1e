// The members of Survey.
#pragma once

#include "geograph/detail/plan/survey.hpp"

#include "geograph/detail/plan/piece_search.hpp"
#include "geograph/detail/subsets/subsets.hpp"

namespace geograph::detail {

Survey::Survey(const RegionData& region, std::span<const std::vector<DistrictId>> groupings,
               std::span<const std::vector<double>> weights)
    : assignment_(region.map->num_units(), DistrictId::UNASSIGNED), districts_(1) {
  for (Index unit = 0; unit < assignment_.size(); ++unit) districts_[0].units.emplace_back(unit);
  for (const std::vector<DistrictId>& groups : groupings)
    groupings_.push_back(
        {groups, std::vector<Index>(count_districts(groups, assignment_.size(), 0))});
  for (const std::vector<double>& column : weights)
    totals_.emplace_back("the column", column, assignment_, 0);
}

std::span<const DistrictId> Survey::assign(const RegionData& region,
                                           std::span<const DistrictId> assignment) {
  const bool is_own =
      assignment.data() == assignment_.data() && assignment.size() == assignment_.size();
  if (!is_own) move_all_that_differ(assignment);
  changed_.clear();
  changed_.swap(stale_);
  for (const DistrictId d : changed_) {
    count_cuts(d, -1);
    measure(region, d);
    count_cuts(d, 1);
  }
  return changed_;
}

void Survey::move(std::span<const UnitId> units, DistrictId to) {
  for (const UnitId unit : units) {
    if (assignment_[unit.value] != to) move(unit, to);
  }
}

void Survey::move(UnitId unit, DistrictId to) {
  const DistrictId from = std::exchange(assignment_[unit.value], to);
  for (Totals& totals : totals_) totals.move(unit, from, to);
  districts_[to.value + 1].units.push_back(unit);
  for (const DistrictId d : {from, to}) {
    if (!std::exchange(districts_[d.value + 1].is_stale, true)) stale_.push_back(d);
  }
}

void Survey::move_all_that_differ(std::span<const DistrictId> assignment) {
  num_districts_ = count_districts(assignment, assignment_.size(), 0);
  districts_.resize(std::max(districts_.size(), num_districts_ + 1));
  for (Totals& totals : totals_) totals.grow(num_districts_);
  // Which units differ is as good as random, so they are listed without a branch.
  const Borrowed<Buffer<UnitId>> moved;
  moved->resize(assignment.size());
  std::size_t count = 0;
  for (Index unit = 0; unit < assignment.size(); ++unit) {
    (*moved)[count].value = unit;
    count += assignment[unit] != assignment_[unit] ? 1U : 0U;
  }
  for (const UnitId unit : std::span(*moved).first(count)) move(unit, assignment[unit.value]);
}

void Survey::measure(const RegionData& region, DistrictId d) {
  District& district = districts_[d.value + 1];
  district.is_stale = false;
  keep_if(district.units, [&](UnitId unit) { return assignment_[unit.value] == d; });
  district.cuts.resize(std::max<std::size_t>(groupings_.size(), 1));
  for (std::size_t i = 0; i < district.cuts.size(); ++i)
    search(region, d, groupings_.empty() ? std::span<const DistrictId>() : groupings_[i].of_units,
           district.cuts[i]);
  const PlanarMap& map = *region.map;
  district.area = sum_over(district.units, map.areas, map.area_scale);
  const Csr& borders = map.borders();
  ExactSum perimeter;
  for (const UnitId unit : district.frontier) {
    perimeter += map.length_scale.term(map.exterior_lengths[unit.value]);
    for (Index edge = borders.rows.starts[unit.value]; edge < borders.rows.starts[unit.value + 1];
         ++edge) {
      const double is_cut = assignment_[borders.rows.items[edge].value] != d ? 1 : 0;
      perimeter += map.length_scale.term(borders.weights[edge] * is_cut);
    }
  }
  district.perimeter = map.length_scale.value(perimeter);
}

/// Units without area are no piece of anything, but they do link others, and divide a group.
void Survey::search(const RegionData& region, DistrictId d, std::span<const DistrictId> groups,
                    Cuts& cuts) {
  const PlanarMap& map = *region.map;
  District& district = districts_[d.value + 1];
  district.frontier.resize(district.units.size());
  district.components = district.cut_edges = cuts.pieces = 0;
  cuts.groups.clear();
  std::size_t frontier_size = 0;
  // An edit can take the pair of a border out of the graph.
  const Index is_edited = region.edits ? 1 : 0;
  const auto visit_unit = [&](UnitId unit, Index foreign) {
    district.cut_edges += foreign;
    district.frontier[frontier_size] = unit;
    frontier_size +=
        (foreign | is_edited | (map.exterior_lengths[unit.value] > 0 ? 1U : 0U)) != 0 ? 1U : 0U;
  };
  bool is_counted = false;
  const auto visit_piece = [&](const PieceSearch::Piece& piece) {
    const bool has_area =
        std::ranges::any_of(piece.units, [&](UnitId unit) { return map.dcel.num_parts(unit) > 0; });
    is_counted = is_counted && !piece.starts_component;
    if (has_area && !std::exchange(is_counted, true)) ++district.components;
    const DistrictId group = groups.empty() ? DistrictId::UNASSIGNED : groups[piece.units[0].value];
    if (group == DistrictId::UNASSIGNED) return;
    cuts.groups.push_back(group);
    cuts.pieces += has_area ? 1 : 0;
  };
  Borrowed<PieceSearch>()->run(region.graph(), assignment_, district.units, groups, visit_unit,
                               visit_piece);
  district.frontier.resize(frontier_size);
  sort_unique(cuts.groups);
}

/// Adds a district's share to the counts of the whole plan, or with -1 takes it away.
void Survey::count_cuts(DistrictId d, int sign) {
  const District& district = districts_[d.value + 1];
  const auto add = [&](std::size_t& count, std::size_t more) {
    sign > 0 ? count += more : count -= more;
  };
  add(cut_ends_, district.cut_edges);
  if (d == DistrictId::UNASSIGNED || district.cuts.empty()) return;
  for (std::size_t i = 0; i < groupings_.size(); ++i) {
    Grouping& grouping = groupings_[i];
    add(grouping.pieces, district.cuts[i].pieces);
    for (const DistrictId group : district.cuts[i].groups) {
      Index& count = grouping.districts[group.value];
      const Index others = sign > 0 ? count++ : --count;
      add(grouping.divided, others == 1 ? 1 : 0);
      add(grouping.cuts, others > 0 ? 1 : 0);
    }
  }
}

}  // namespace geograph::detail
