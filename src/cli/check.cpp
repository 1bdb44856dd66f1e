// geograph check
#include <iostream>

#include "advice.hpp"
#include "check_summary.hpp"
#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {

ExitCode check(const Arguments& arguments) {
  const Map map = open_leniently(arguments);
  // A native map is not built again, so its borders have not been tested.
  if (has_extension(arguments.map, ".ggr")) map.region.validate();
  if (!arguments.output.empty()) {
    emit(arguments, [&](std::ostream& out) {
      has_extension(arguments.output, ".svg")
          ? write_svg(out, map.region, {.title = map.name, .mark_faults = true})
          : write_report_geojson(out, map);
    });
  }
  if (arguments.output != "-") write_summary(std::cout, map, arguments);
  return map.region.report().has_faults() ? faults_found : done;
}

}  // namespace geograph::cli
