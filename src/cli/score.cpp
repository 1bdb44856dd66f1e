// geograph score
#include "console.hpp"
#include "scored_plan.hpp"
#include "text_table.hpp"

namespace geograph::cli {

ExitCode score(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  const ScoredPlan scored(map, load_plan(map, arguments), arguments);
  const std::string format = table_format(arguments);
  if (format != "table") warn(arguments, scored.problems());
  emit(arguments, [&](std::ostream& out) {
    if (format == "table") scored.write_for_people(out);
    if (format == "csv") write_csv(out, scored.table);
    if (format == "json") write_json(out, scored.table);
  });
  return done;
}

}  // namespace geograph::cli
