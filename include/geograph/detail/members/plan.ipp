// The members of Plan that a sampler's loop does not call.
#pragma once

#include "geograph/plan.hpp"

#include <array>
#include <map>

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/plan/cluster_search.hpp"
#include "geograph/detail/plan/dispersion.hpp"
#include "geograph/detail/subsets/boundary.hpp"
#include "geograph/detail/subsets/topology.hpp"

namespace geograph {

bool Plan::is_contiguous(DistrictId d) const {
  return detail::is_contiguous(data(), units(d), tallies_.membership(d));
}

bool Plan::can_all_leave(const detail::Subset& units) const {
  if (units.size() == 1) return can_leave(units.members()[0]);
  return detail::ClusterSearch(data(), assignment(), units).splits_nothing();
}

MultiPolygon Plan::outline(DistrictId d) const {
  return detail::union_of(map(), frontier(d), tallies_.membership(d));
}

std::vector<std::vector<Border>> Plan::borders_round(DistrictId d) const {
  return detail::rings_of(map(), frontier(d), tallies_.membership(d));
}

void Plan::announce(UnitId unit, DistrictId to) {
  if (!changed_.empty() && !changed_[unit.value]) {
    undoing_.emplace_back(unit, district(unit));
    changed_[unit.value] = true;
  }
  for (Crosstab& table : crosstabs_) table.move(unit, to);
  for (detail::Totals& totals : totals_) totals.move(unit, district(unit), to);
}

void Plan::apply(std::span<const Change> changes) {
  if (is_observed_) {
    // None has moved yet, so a unit that is listed twice would leave its district twice.
    detail::IdSet<UnitId> announced(assignment().size());
    for (const auto& [unit, to] : changes) {
      if (announced.insert(unit)) announce(unit, to);
    }
  }
  if (changes.size() <= 8) {
    for (const auto& [unit, to] : changes) move_one(unit, to);
    return;
  }
  cycle_marks_.forget();
  // A move costs about six times what counting a unit does.
  if (6 * changes.size() > assignment().size()) {
    tallies_.recount(data(), changes);
  } else {
    for (const auto& [unit, to] : changes) tallies_.move(data(), unit, to);
  }
}

void Plan::become(std::span<const DistrictId> assignment) {
  const std::span<const DistrictId> now = this->assignment();
  tallies_.grow(detail::count_districts(assignment, now.size(), 0));
  for (Crosstab& table : crosstabs_) table.num_districts_ = num_districts();
  for (detail::Totals& totals : totals_) totals.grow(num_districts());
  std::vector<Change> changes;
  for (std::size_t unit = 0; unit < now.size(); ++unit) {
    if (assignment[unit] != now[unit]) changes.emplace_back(UnitId{unit}, assignment[unit]);
  }
  apply(changes);
}

void Plan::mark() {
  is_observed_ = true;
  changed_.resize(assignment().size());
  for (const auto& [unit, before] : undoing_) changed_[unit.value] = false;
  undoing_.clear();
}

void Plan::undo() {
  if (changed_.empty())
    throw RegionError(ErrorCode::invalid_argument,
                      "the plan has no mark to go back to; call mark() first");
  apply(undoing_);
  mark();
}

std::size_t Plan::track(std::span<const DistrictId> groups, std::span<const double> weights) {
  crosstabs_.push_back(Crosstab(region_, groups, assignment(), weights));
  crosstabs_.back().num_districts_ = num_districts();
  is_observed_ = true;
  return crosstabs_.size() - 1;
}

WeightsId Plan::track(std::span<const double> weights) {
  totals_.emplace_back("the column", weights, assignment(), num_districts());
  is_observed_ = true;
  return WeightsId{totals_.size() - 1};
}

std::vector<UnitPair> Plan::cut_edges(DistrictId a, DistrictId b) const {
  if (frontier(b).size() < frontier(a).size()) std::swap(a, b);
  std::vector<UnitPair> cuts;
  if (a == b) return cuts;
  // A forced pair has no border, so its units need not be on any frontier.
  const auto forced = data().edits ? std::span(data().edits->forced) : std::span<const UnitPair>();
  const bool visits_every_unit = units(a).size() <= forced.size();
  for (const UnitId unit : visits_every_unit ? units(a) : frontier(a)) {
    for (const UnitId other : data().graph().rows[unit.value]) {
      if (assignment()[other.value] == b) cuts.emplace_back(std::minmax(unit, other));
    }
  }
  for (const auto& [low, high] : visits_every_unit ? forced.first(0) : forced) {
    if (std::minmax({district(low), district(high)}) == std::minmax({a, b}))
      cuts.emplace_back(low, high);
  }
  detail::sort_unique(cuts);
  return cuts;
}

std::vector<DistrictBorder> Plan::neighbors(DistrictId d) const {
  using namespace detail;
  std::map<DistrictId, std::pair<ExactSum, std::size_t>> sums;
  const Csr& borders = map().borders();
  for (const UnitId unit : frontier(d)) {
    for (Index edge = borders.rows.starts[unit.value]; edge < borders.rows.starts[unit.value + 1];
         ++edge) {
      const UnitId other = borders.rows.items[edge];
      if (district(other) == d) continue;
      auto& [length, count] = sums[district(other)];
      length += map().length_scale.term(borders.weights[edge]);
      count += !data().edits || region_.are_adjacent(unit, other) ? 1U : 0U;
    }
  }
  for (const auto& [a, b] :
       data().edits ? std::span(data().edits->forced) : std::span<const UnitPair>()) {
    if ((district(a) == d) != (district(b) == d)) ++sums[district(district(a) == d ? b : a)].second;
  }
  std::vector<DistrictBorder> row;
  row.reserve(sums.size());
  for (const auto& [other, sum] : sums)
    row.push_back({other, map().length_scale.value(sum.first), sum.second});
  return row;
}

namespace detail {
namespace {

/// The figures that need a hull.
constexpr std::array<std::pair<double DistrictScores::*, double (Dispersion::*)() const>, 6>
    hull_figures{{{&DistrictScores::reock, &Dispersion::reock},
                  {&DistrictScores::convex_hull, &Dispersion::hull_ratio},
                  {&DistrictScores::bounding_box, &Dispersion::box_ratio},
                  {&DistrictScores::rotated_box, &Dispersion::rotated_box_ratio},
                  {&DistrictScores::length_width, &Dispersion::length_width},
                  {&DistrictScores::narrowest_box, &Dispersion::narrowest_box_ratio}}};

}  // namespace
}  // namespace detail

double Plan::score(DistrictId d, double DistrictScores::* figure) const {
  for (const auto& [member, of_hull] : detail::hull_figures) {
    if (member != figure) continue;
    return (detail::Dispersion(
                map(), detail::border_edges(map(), frontier(d), tallies_.membership(d)), area(d)).*
            of_hull)();
  }
  if (figure == &DistrictScores::area) return area(d);
  if (figure == &DistrictScores::perimeter) return perimeter(d);
  return figure == &DistrictScores::polsby_popper ? compactness(d)
                                                  : detail::schwartzberg(compactness(d));
}

std::size_t Plan::score(DistrictId d, std::size_t DistrictScores::* figure) const {
  using namespace detail;
  const auto is_member = tallies_.membership(d);
  const auto is_empty = [&](UnitId unit) { return map().dcel.num_parts(unit) == 0; };
  std::size_t count = 0;
  if (figure == &DistrictScores::components) {
    IdSet<UnitId> reached(assignment().size());
    for (const UnitId unit : frontier(d)) {
      if (reached.contains(unit)) continue;
      flood(data().graph(), unit, is_member, reached);
      ++count;
    }
    // Only an edit can cut a unit that has area off from the frontier.
    for (const UnitId unit : data().edits ? units(d) : std::span<const UnitId>()) {
      if (!reached.contains(unit) && !is_empty(unit) &&
          !flood(data().graph(), unit, is_member, reached).empty())
        ++count;
    }
  } else if (figure == &DistrictScores::cut_edges) {
    for (const DistrictBorder& border : neighbors(d)) count += border.cut_edges;
  } else if (figure == &DistrictScores::enclaves) {
    count =
        EnclaveFinder(map(), is_member).find(border_edges(map(), frontier(d), is_member)).size();
  } else if (figure == &DistrictScores::empty_units) {
    count = static_cast<std::size_t>(std::ranges::count_if(units(d), is_empty));
  } else {
    count = figure == &DistrictScores::polygons ? outline(d).size() : units(d).size();
  }
  return count;
}

DistrictScores Plan::score(DistrictId d) const {
  using Scores = DistrictScores;
  Scores all{.district = d};
  for (const auto figure :
       {&Scores::area, &Scores::perimeter, &Scores::polsby_popper, &Scores::schwartzberg})
    all.*figure = score(d, figure);
  for (const auto figure : {&Scores::units, &Scores::components, &Scores::polygons,
                            &Scores::enclaves, &Scores::cut_edges, &Scores::empty_units})
    all.*figure = score(d, figure);
  const detail::Dispersion dispersion(
      map(), detail::border_edges(map(), frontier(d), tallies_.membership(d)), area(d));
  for (const auto& [member, of_hull] : detail::hull_figures) all.*member = (dispersion.*of_hull)();
  return all;
}

std::vector<DistrictScores> Plan::scores(unsigned threads) const {
  std::vector<DistrictScores> all(num_districts());
  detail::run_tasks(all.size(), threads, [&](std::size_t d) { all[d] = score(DistrictId{d}); });
  return all;
}

}  // namespace geograph
