// geograph ensemble
#include "console.hpp"
#include "inputs.hpp"
#include "sheets.hpp"

namespace geograph::cli {

ExitCode ensemble(const Arguments& arguments) {
  const JoinedMap map = load_map(arguments);
  EnsembleOptions options{
      .sums = sums_in(map, arguments),
      .by_district = arguments.by_district,
      .table = arguments.tables,
      .threads = arguments.build.threads,
      .progress = writes_to_terminal(arguments) ? Progress() : progress_bar(arguments),
      .order = arguments.order};
  for (const std::string& column : arguments.splits)
    options.splits.emplace_back(column, groups_in(map, column, arguments).districts);
  emit(arguments, [&](std::ostream& out) {
    bool first = true;
    const auto write = [&](const Table& rows) {
      write_csv(out, rows, std::exchange(first, false));
    };
    warn(arguments,
         read_sheet_of(arguments.plan, options.table, arguments, [&](const TableOptions& table) {
           options.table = table;
           return score_ensemble(map, arguments.plan, write, options);
         }));
  });
  return done;
}

}  // namespace geograph::cli
