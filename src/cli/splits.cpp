// geograph splits
#include "console.hpp"
#include "plans.hpp"
#include "text_table.hpp"

namespace geograph::cli {

ExitCode splits(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  const Assignment assignment = load_plan(map, arguments).assignment;
  const Assignment groups = groups_in(map, arguments.splits.at(0), arguments);
  const std::vector<Weights> sums = sums_in(map, arguments);
  Plan plan(map.region, assignment.districts);
  plan.track(groups.districts);
  for (const Weights& sum : sums) plan.track(groups.districts, sum.second);

  // Each divided group, with the place of each of its districts among its shares.
  std::vector<std::pair<DistrictId, std::size_t>> cells;
  for (std::size_t group = 0; group < groups.labels.size(); ++group) {
    const std::vector<Share> shares = plan.crosstab(0).shares(DistrictId{group});
    const std::size_t count =
        shares.size() - (shares.back().district == DistrictId::UNASSIGNED ? 1 : 0);
    for (std::size_t i = 0; count > 1 && i < count; ++i) cells.emplace_back(group, i);
  }
  const auto share_in = [&](std::size_t table, auto cell) {
    return plan.crosstab(table).shares(cell.first)[cell.second];
  };
  Table rows(cells.size());
  add_column(rows, "group", cells, [&](auto cell) { return groups.labels[cell.first.value]; });
  add_column(rows, "district", cells,
             [&](auto cell) { return assignment.labels[share_in(0, cell).district.value]; });
  add_column(rows, "units", cells, [&](auto cell) { return share_in(0, cell).units; });
  for (std::size_t i = 0; i < sums.size(); ++i)
    add_column(rows, sums[i].first, cells, [&](auto cell) { return share_in(i + 1, cell).weight; });

  Table totals(1);
  const std::span all(&plan.crosstab(0), 1);
  add_column(totals, "divided", all, &Crosstab::divided);
  add_column(totals, "cuts", all, &Crosstab::cuts);
  add_column(totals, "pieces", all, &Crosstab::pieces);
  emit_with_totals(rows, "groups", totals, arguments);
  return done;
}

}  // namespace geograph::cli
