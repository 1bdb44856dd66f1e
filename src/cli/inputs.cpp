#include "inputs.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "console.hpp"
#include "sheets.hpp"

namespace geograph::cli {
namespace {

/// Reads a table that has a flag of its own for its sheet, and passes on the warnings that
/// `read(options)` returns. `whose` is as for `about`.
template <class Read>
void read_side_table(const std::string& path, std::string_view whose, const std::string& own_sheet,
                     const Arguments& arguments, Read read) {
  const TableOptions sheet{own_sheet.empty() ? arguments.tables.sheet : own_sheet};
  const auto reworded = [&](const std::string& message) {
    return about(whose, message, {"TableOptions::sheet"});
  };
  const std::vector<std::string> warnings =
      rewording_errors(reworded, [&] { return read_sheet_of(path, sheet, arguments, read); });
  for (const std::string& warning : warnings) warn(arguments, reworded(warning));
}

std::vector<UnitPair> pairs_in(const std::string& path, const Map& map,
                               const Arguments& arguments) {
  Pairs found;
  read_side_table(path, "the links'", arguments.link_sheet, arguments,
                  [&](const TableOptions& options) {
                    found = read_pairs(path, map, options);
                    return found.warnings;
                  });
  return std::move(found.pairs);
}

/// The command's use of a column shows whether to add it up in merging rows.
ReadOptions with_uses_of_columns(const Arguments& arguments) {
  ReadOptions read = arguments.read;
  read.label_columns = arguments.splits;
  for (const std::string& column :
       {arguments.by, arguments.other_by, arguments.lines, arguments.seats}) {
    if (!column.empty()) read.label_columns.push_back(column);
  }
  read.count_columns = arguments.sums;
  if (!arguments.weight.empty()) read.count_columns.push_back(arguments.weight);
  return read;
}

void join_file(JoinedMap& map, const std::string& path, const Arguments& arguments) {
  const std::size_t before = map.attributes.columns().size();
  read_side_table(path, "the join's", arguments.join_sheet, arguments,
                  [&](const TableOptions& options) { return join(map, path, options); });
  for (const Column& column : map.attributes.columns().subspan(before))
    map.joined_from[column.name()] = path;
}

void warn_of_findings(const Map& map, const Arguments& arguments) {
  std::map<FindingKind, std::size_t> counts;
  for (const Finding& finding : map.region.report()) ++counts[finding.kind];
  std::vector<std::string> repairs;
  for (const auto& [kind, count] : counts) {
    if (is_repair(kind)) repairs.push_back(fmt::format("{} {}", count, to_string(kind)));
  }
  std::vector<std::string> parts;
  if (!repairs.empty())
    parts.push_back(fmt::format("the map was repaired ({})", fmt::join(repairs, ", ")));
  if (const std::size_t count = counts[FindingKind::near_miss]; count > 0)
    parts.push_back(fmt::format("near misses may hide {}{}", counted(count, "neighbouring pair"),
                                arguments.build.snap_auto ? "" : " (try --snap auto)"));
  if (const std::size_t count = counts[FindingKind::narrow_gap]; count > 0)
    parts.push_back(fmt::format("its outline takes in {}{}", counted(count, "sliver"),
                                arguments.build.fill_gaps_auto ? "" : " (try --fill-gaps auto)"));
  if (const std::size_t count = counts[FindingKind::unfinished]; count > 0)
    parts.push_back(fmt::format("repair stopped short in {}", counted(count, "place")));
  if (counts[FindingKind::long_edge] > 0)
    parts.emplace_back("some edges go the long way around the earth");
  if (counts[FindingKind::open_seam] > 0)
    parts.emplace_back("it rings the globe, so borders on the antimeridian are not joined");
  if (!parts.empty())
    warn(arguments, fmt::format("{}: {}. `geograph check` has the details", arguments.map,
                                fmt::join(parts, "; ")));
}

/// Says what `auto` came to, as a value for its flag.
void tell_choice(const Map& map, FindingKind kind, const Arguments& arguments) {
  const bool snaps = kind == FindingKind::auto_snap;
  const Report& report = map.region.report();
  const auto chosen = std::ranges::find(report, kind, &Finding::kind);
  if (chosen == report.end()) {
    warn(arguments, fmt::format("{}: {}", arguments.map,
                                snaps ? "no crack or overlap asks for a snap tolerance"
                                      : "no gap is a sliver, so none was filled"));
    return;
  }
  warn(arguments, fmt::format("{}: the {} {}", arguments.map,
                              snaps ? "tolerance chosen is --snap" : "width chosen is --fill-gaps",
                              as_distance(chosen->size, map.region)));
}

void drop_short_borders(Map& map, Distance least, const Arguments& arguments) {
  if (least.unit == LengthUnit::meters && map.region.metric() == Metric::planar)
    throw UsageError(
        "--min-border: a planar map has no metres; give a bare number, in its own units");
  const std::size_t before = count_components(map.region);
  map.region = map.region.with_min_border(least.value);
  if (const std::size_t after = count_components(map.region); after > before)
    warn(arguments, fmt::format("{}: --min-border splits the map, from {} into {}", arguments.map,
                                counted(before, "component"), after));
}

std::vector<UnitPair> pairs_only_in(const AdjacencyMatrix& graph, const AdjacencyMatrix& other) {
  std::vector<UnitPair> pairs;
  for (std::size_t u = 0; u < graph.num_units(); ++u) {
    for (const UnitId v : graph.neighbors(UnitId{u})) {
      if (!other.contains(UnitId{u}, v)) pairs.emplace_back(UnitId{u}, v);
    }
  }
  return pairs;
}

std::vector<MultiPolygon> simplified(const Region& region, const Arguments& arguments) {
  const auto [tolerance, unit] = arguments.simplify.value_or(Distance{0, LengthUnit::input});
  if (unit == LengthUnit::input && region.metric() != Metric::planar && tolerance >= 0.5) {
    warn(arguments,
         fmt::format("--simplify {0} is in degrees, about {1:.0f} km. For metres, write {0}m",
                     tolerance, tolerance * 111));
  }
  return region.simplified_geometries(tolerance, unit);
}

}  // namespace

const std::string& JoinedMap::file_of(std::string_view column) const {
  const Column* const found = attributes.find(column);
  const auto joined = found != nullptr ? joined_from.find(found->name()) : joined_from.end();
  return joined != joined_from.end() ? joined->second : file;
}

std::string as_distance(double length, const Region& region) {
  return plain_number(length) + (region.metric() == Metric::planar ? "" : "m");
}

std::size_t count_components(const Region& region) {
  return region.connected_components(region.unit_ids()).size();
}

JoinedMap open_linked_map(const Arguments& arguments, const Rewording& reword) {
  BuildOptions build = arguments.build;
  build.progress = progress_bar(arguments);
  JoinedMap map{open_map(arguments.map, build, with_uses_of_columns(arguments)), arguments.map};
  if (build.progress) build.progress("", 1);
  for (const std::string& warning : map.warnings) warn(arguments, reword(warning));
  for (const std::string& path : arguments.joins) join_file(map, path, arguments);
  if (build.snap_auto && !arguments.quiet) tell_choice(map, FindingKind::auto_snap, arguments);
  if (build.fill_gaps_auto && !arguments.quiet) tell_choice(map, FindingKind::auto_fill, arguments);
  if (arguments.min_border) drop_short_borders(map, *arguments.min_border, arguments);
  for (const std::string& path : arguments.links)
    map.region = map.region.with_forced_adjacencies(pairs_in(path, map, arguments));
  for (const std::string& path : arguments.unlinks)
    map.region = map.region.without_adjacencies(pairs_in(path, map, arguments));
  return map;
}

JoinedMap load_map(const Arguments& arguments, const Rewording& reword) {
  JoinedMap map = open_linked_map(arguments, reword);
  if (!arguments.quiet) warn_of_findings(map, arguments);
  return map;
}

Assignment groups_in(const JoinedMap& map, std::string_view column,
                     const Arguments& arguments) try {
  Assignment groups = assignment_from_column(map, column, arguments.tables);
  warn(arguments, groups.warnings);
  return groups;
} catch (const IoError& error) {
  throw IoError(error.code(), fmt::format("{}: {}", map.file_of(column), error.what()));
}

Weights weights_in(const JoinedMap& map, std::string_view name, const Arguments& arguments) try {
  const Column& column = map.attributes.at(name);
  std::vector<std::string> warnings;
  Weights weights{column.name(), column.read_numbers(warnings)};
  const auto is_empty = [](double value) { return std::isnan(value); };
  if (const auto empty = static_cast<std::size_t>(std::ranges::count_if(weights.second, is_empty));
      empty > 0)
    warnings.push_back(fmt::format("the column {} has {}, counted as 0", column.name(),
                                   counted(empty, "empty cell")));
  for (const std::string& warning : warnings)
    warn(arguments, fmt::format("{}: {}", map.file_of(name), warning));
  std::ranges::replace_if(weights.second, is_empty, 0);
  return weights;
} catch (const IoError& error) {
  // The library names a row of the map, which a joined file does not have.
  std::string fault = error.what();
  if (const auto& units = error.units(); !units.empty())
    fault.replace(0, fmt::format("row {}", units[0]).size(), "unit " + map.ids[units[0].value]);
  throw IoError(error.code(), fmt::format("{}: {}", map.file_of(name), fault), error.units());
}

std::vector<Weights> sums_in(const JoinedMap& map, const Arguments& arguments) {
  std::vector<Weights> sums;
  sums.reserve(arguments.sums.size());
  for (const std::string& name : arguments.sums) sums.push_back(weights_in(map, name, arguments));
  return sums;
}

Region simplified_region(const Region& region, const Arguments& arguments) {
  if (!arguments.simplify) return region;
  // Simplifying keeps the geometry's own graph, so any difference is an edit to carry over.
  const Region simple(simplified(region, arguments), {.overlaps = Overlaps::refuse,
                                                      .metric = region.metric(),
                                                      .threads = arguments.build.threads});
  // Every pair becomes a Queen pair first, and then those that were Rook pairs are put back.
  const Region bare = simple.with_min_border(HUGE_VAL);
  return bare.without_adjacencies(pairs_only_in(bare.touching(), region.touching()))
      .with_forced_adjacencies(pairs_only_in(region.adjacency(), bare.adjacency()));
}

void emit_shapes(const Map& map, const Arguments& arguments) {
  emit(arguments, [&](std::ostream& out) {
    if (!has_extension(arguments.output, ".topojson")) {
      arguments.simplify ? write_geojson(out, map, simplified(map.region, arguments))
                         : write_geojson(out, map);
    } else if (arguments.simplify) {
      Map simple = map;
      simple.region = simplified_region(map.region, arguments);
      write_topojson(out, simple);
    } else {
      write_topojson(out, map);
    }
  });
}

bool is_stored(const std::string& path) {
  return has_extension(path, ".ggr") || has_extension(path, ".region") ||
         has_extension(path, ".region.gz");
}

bool has_extension(std::string path, std::string_view extension) {
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return path.ends_with(extension);
}

}  // namespace geograph::cli
