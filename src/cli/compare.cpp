// geograph compare
#include "console.hpp"
#include "plans.hpp"
#include "text_table.hpp"

namespace geograph::cli {

ExitCode compare(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  const Assignment first = load_plan(map, arguments).assignment;
  const Assignment other = load_other_plan(map, arguments);
  Plan plan(map.region, first.districts);
  const auto weights = arguments.weight.empty()
                           ? std::vector<double>()
                           : weights_in(map, arguments.weight, arguments).second;
  const Comparison found = plan.crosstab(plan.track(other.districts, weights)).compare();

  Table rows(first.labels.size());
  add_column(rows, "district", first.labels, std::identity{});
  add_column(rows, "match", found.matches, [&](DistrictId d) {
    return d == DistrictId::UNASSIGNED ? "" : other.labels[d.value];
  });
  add_column(rows, "share", found.shares, std::identity{});
  Table totals(1);
  const std::span all(&found, 1);
  add_column(totals, "kept_share", all, &Comparison::kept_share);
  add_column(totals, "moved_units", all, &Comparison::moved_units);
  add_column(totals, "variation_of_information", all, &Comparison::variation_of_information);
  emit_with_totals(rows, "districts", totals, arguments);
  return done;
}

}  // namespace geograph::cli
