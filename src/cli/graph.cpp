// geograph graph
#include <map>

#include "console.hpp"
#include "inputs.hpp"

namespace geograph::cli {
namespace {

std::string graph_format(const Arguments& arguments) {
  if (!arguments.format.empty()) return arguments.format;
  if (has_extension(arguments.output, ".json")) return "gerrychain";
  if (has_extension(arguments.output, ".metis") || has_extension(arguments.output, ".graph"))
    return "metis";
  return has_extension(arguments.output, ".gal") ? "gal" : "csv";
}

}  // namespace

ExitCode graph(const Arguments& arguments) {
  const std::map<std::string, GraphFormat> formats{{"csv", GraphFormat::csv},
                                                   {"gerrychain", GraphFormat::gerrychain},
                                                   {"gal", GraphFormat::gal},
                                                   {"metis", GraphFormat::metis},
                                                   {"redist", GraphFormat::redist}};
  const Map map = load_map(arguments);
  // The report is made on first use, so it is not asked for where nothing would be said.
  const std::size_t empty =
      arguments.quiet ? 0 : map.region.report().count(FindingKind::empty_unit);
  if (empty > 0)
    warn(arguments, fmt::format("{}: the graph has {} without area, and so without a border. "
                                "--link gives such a unit neighbours",
                                arguments.map, counted(empty, "unit")));
  if (graph_format(arguments) == "redist" && map.region.metric() != Metric::planar)
    warn(arguments,
         "these lengths are true metres, and redistmetrics takes areas from its own shapes, by "
         "default in Web Mercator. Give it a local CRS in metres as `epsg`, or use --planar on "
         "the projected file that it gets");
  emit(arguments, [&](std::ostream& out) {
    write_graph(out, map, formats.at(graph_format(arguments)),
                arguments.queen ? Contiguity::queen : Contiguity::rook);
  });
  return done;
}

}  // namespace geograph::cli
