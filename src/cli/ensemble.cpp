// geograph ensemble
#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {

ExitCode ensemble(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  EnsembleOptions options{
      .sums = sums_in(map, arguments),
      .by_district = arguments.by_district,
      .table = arguments.tables,
      .threads = arguments.build.threads,
      .progress = writes_to_terminal(arguments) ? Progress() : progress_bar(arguments)};
  for (const std::string& column : arguments.splits)
    options.splits.emplace_back(column, groups_in(map, column, arguments).districts);
  emit(arguments, [&](std::ostream& out) {
    bool first = true;
    warn(arguments,
         score_ensemble(
             map, arguments.plan,
             [&](const Table& rows) { write_csv(out, rows, std::exchange(first, false)); },
             options));
  });
  return done;
}

}  // namespace geograph::cli
