// The members of Crosstab, a sparse contingency table of groups against districts.
//
// Each group has a sorted row of the districts that it meets, so a move changes two cells, and the
// counts of splits follow from the row's length. Two plans are compared by the maximum-weight
// matching of their districts (plan/matching.hpp), and by Meilă's variation of information.
#pragma once

#include <cmath>

#include "geograph/crosstab.hpp"
#include "geograph/detail/plan/matching.hpp"
#include "geograph/detail/subsets/topology.hpp"

namespace geograph {

Crosstab::Crosstab(const Region& region, std::span<const DistrictId> groups,
                   std::span<const DistrictId> districts, std::span<const double> weights)
    : region_(region),
      rows_(std::size_t{detail::count_districts(groups, districts.size(), 0)} + 1) {
  const auto bad = std::ranges::find_if(
      weights, [](double weight) { return !(weight >= 0 && weight <= 1e100); });
  if (bad != weights.end() || (!weights.empty() && weights.size() != groups.size())) {
    throw RegionError(
        ErrorCode::invalid_argument,
        bad != weights.end()
            ? fmt::format("unit {} weighs {}; give finite weights of 0 or more",
                          bad - weights.begin(), *bad)
            : fmt::format("there are {} weights for {} units; give one for each, or none",
                          weights.size(), groups.size()));
  }
  scale_ = detail::SumScale(weights.empty() ? static_cast<double>(groups.size())
                                            : std::accumulate(weights.begin(), weights.end(), 0.0));
  units_.reserve(groups.size());
  for (std::size_t unit = 0; unit < groups.size(); ++unit) {
    units_.push_back({groups[unit], districts[unit], weights.empty() ? 1 : weights[unit]});
    add(units_.back(), true);
  }
}

void Crosstab::move(UnitId unit, DistrictId to) {
  Unit& own = units_[unit.value];
  if (own.district == to) return;
  add({own.group, to, own.weight}, true);
  add(own, false);
  own.district = to;
}

void Crosstab::add(const Unit& unit, bool joining) {
  std::vector<Cell>& row = rows_[unit.group.value + 1];
  const std::size_t before = count_districts(row);
  auto cell = std::ranges::lower_bound(row, unit.district, {}, &Cell::district);
  if (cell == row.end() || cell->district != unit.district)
    cell = row.insert(cell, {unit.district, 0, {}});
  joining ? cell->weight += scale_.term(unit.weight) : cell->weight -= scale_.term(unit.weight);
  joining ? ++cell->units : --cell->units;
  if (cell->units == 0) row.erase(cell);
  if (unit.group == DistrictId::UNASSIGNED) return;
  const std::size_t after = count_districts(row);
  divided_ = divided_ + (after > 1 ? 1 : 0) - (before > 1 ? 1 : 0);
  cuts_ = cuts_ + std::max<std::size_t>(after, 1) - std::max<std::size_t>(before, 1);
}

std::vector<Share> Crosstab::shares(DistrictId group) const {
  std::vector<Share> all;
  for (const Cell& cell : row_of(group))
    all.push_back({cell.district, cell.units, scale_.value(cell.weight)});
  return all;
}

std::size_t Crosstab::pieces() const {
  const detail::RegionData& data = detail::Access::data(region_);
  detail::IdSet<UnitId> reached(units_.size());
  std::size_t count = 0;
  for (detail::Index i = 0; i < units_.size(); ++i) {
    const Unit& own = units_[i];
    if (reached.contains(UnitId{i}) || own.group == DistrictId::UNASSIGNED ||
        own.district == DistrictId::UNASSIGNED || data.map->dcel.num_parts(UnitId{i}) == 0)
      continue;
    const auto is_alike = [&](UnitId other) {
      return units_[other.value].group == own.group && units_[other.value].district == own.district;
    };
    detail::flood(data.graph(), UnitId{i}, is_alike, reached);
    ++count;
  }
  return count;
}

namespace detail {
namespace {

/// One cell of a crosstab.
struct Common : Share {
  DistrictId group;
};

/// Over the cells that have both a group and a district.
double variation_of_information(std::span<const Common> cells, std::size_t groups,
                                std::size_t districts) {
  std::vector<double> group_weights(groups);
  std::vector<double> district_weights(districts);
  double total = 0;
  for (const Common& cell : cells) {
    group_weights[cell.group.value] += cell.weight;
    district_weights[cell.district.value] += cell.weight;
    total += cell.weight;
  }
  double sum = 0;
  for (const Common& cell : cells) {
    if (cell.weight <= 0) continue;
    sum += cell.weight / total *
           (std::log(group_weights[cell.group.value] / cell.weight) +
            std::log(district_weights[cell.district.value] / cell.weight));
  }
  return sum;
}

}  // namespace
}  // namespace detail

Comparison Crosstab::compare() const {
  using namespace detail;
  Comparison out{std::vector(num_districts_, DistrictId::UNASSIGNED),
                 std::vector<double>(num_districts_)};
  std::vector<Common> cells;
  std::vector<double> district_weights(num_districts_);
  double total = 0;
  for (Index row = 0; row < rows_.size(); ++row) {
    const DistrictId group{row - 1};
    for (const Share& share : shares(group)) {
      const bool assigned = share.district != DistrictId::UNASSIGNED;
      if (row == 0 && !assigned) continue;
      total += share.weight;
      out.moved_units += share.units;
      if (assigned) district_weights[share.district.value] += share.weight;
      if (assigned && row > 0) cells.push_back({share, group});
    }
  }
  // Where the weights tie, the units decide.
  const double tie_break = (total > 0 ? total : 1) * 1e-13 / static_cast<double>(units_.size() + 1);
  std::vector<std::vector<Matcher::Edge>> edges(num_districts_);
  for (const Common& cell : cells)
    edges[cell.district.value].push_back(
        {cell.group.value, cell.weight + tie_break * static_cast<double>(cell.units)});
  const Matcher matcher(std::move(edges), to_index(num_groups()));
  double kept = 0;
  for (const Common& cell : cells) {
    const Index d = cell.district.value;
    if (matcher.column_of(d) != cell.group.value) continue;
    out.matches[d] = cell.group;
    out.shares[d] = cell.weight > 0 ? cell.weight / district_weights[d] : 0;
    out.moved_units -= cell.units;
    kept += cell.weight;
  }
  out.kept_share = total > 0 ? kept / total : 0;
  out.variation_of_information = variation_of_information(cells, num_groups(), num_districts_);
  return out;
}

}  // namespace geograph
