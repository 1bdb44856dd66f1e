// geograph dissolve
#include "console.hpp"
#include "scored_plan.hpp"

namespace geograph::cli {

ExitCode dissolve(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  ScoredPlan scored(map, load_plan(map, arguments), arguments);
  warn(arguments, scored.problems());
  Map districts(map.region.dissolve(scored.plan.assignment(), scored.plan.num_districts()),
                scored.labels);
  districts.id_column = "district";
  districts.attributes = std::move(scored.table);
  districts.crs = map.crs;
  districts.name = "districts";
  emit_shapes(districts, arguments);
  return done;
}

}  // namespace geograph::cli
