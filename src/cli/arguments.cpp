// Every command and flag, with its help, parsed by CLI11.
#include "arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <cstdlib>
#include <map>
#include <set>

#include "geograph/version.hpp"

namespace geograph::cli {
namespace {

Distance parse_distance(const std::string& flag, const std::string& text) {
  const std::map<std::string, double> meters{
      {"mm", 0.001}, {"cm", 0.01}, {"m", 1}, {"km", 1000}, {"ft", 0.3048}};
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const auto unit = meters.find(*end == ' ' ? end + 1 : end);
  const bool is_hexadecimal = text.find_first_of("xX") != std::string::npos;
  if (end == text.c_str() || is_hexadecimal || !std::isfinite(value) || value < 0 ||
      (*end != '\0' && unit == meters.end())) {
    throw UsageError(fmt::format(
        "{} {}: give a distance of 0 or more, bare or in mm, cm, m, km or ft, such as 10cm", flag,
        text));
  }
  return *end == '\0' ? Distance{value, LengthUnit::input}
                      : Distance{value * unit->second, LengthUnit::meters};
}

class Parser {
 public:
  explicit Parser(Arguments& out) : out_(out) {
    app_.set_version_flag("--version", fmt::format("geograph {}", version));
    app_.footer(
        "MAP is a Shapefile, a zip, GeoJSON, TopoJSON, GeoPackage, .ggr or .region.\n"
        "Exit codes: 0 done, 1 bad input, 2 bad usage, 3 check found faults.");
    app_.require_subcommand(0, 1);
    add_map_commands();
    add_plan_commands();
    add_comparing_commands();
    add_assign();
  }

  void parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& help) {
      out_.command = nullptr;
      app_.exit(help);
      return;
    } catch (const CLI::ParseError& error) {
      throw UsageError(error.what());
    }
    if (out_.command == nullptr)
      throw UsageError("name a command, such as info, check, graph or score");
    const std::string extension = std::filesystem::path(out_.output).extension().string();
    if (out_.command != convert &&
        std::set<std::string>{".shp", ".gpkg", ".zip", ".png", ".pdf", ".ggr", ".region"}.contains(
            extension)) {
      throw UsageError(fmt::format(
          "-o {}: this command writes text, and only convert picks a format by the name",
          out_.output));
    }
    const bool needs_plan = out_.command == score || out_.command == dissolve ||
                            out_.command == splits || out_.command == compare;
    if (needs_plan && out_.plan.empty() && out_.by.empty())
      throw UsageError("name a plan: a file after the map, or a column of the map with --by");
    if (out_.command == compare && out_.other.empty() == out_.other_by.empty())
      throw UsageError(
          "name one other plan: a second file, or a column of the map with --other-by");
  }

 private:
  void add_map_commands() {
    add_command("info", "Counts, area, bounds and CRS", info)
        .add_flag("--json", out_.json, "As JSON");
    add_command("units", "CSV of each unit's measures", units);
    CLI::App& pairs = add_command("graph", "The adjacency graph", graph);
    pairs.add_flag("--queen", out_.queen, "Count units that touch at a point too");
    pairs.add_option("--format", out_.format, "By the name after -o, else csv")
        ->check(CLI::IsMember({"csv", "gerrychain", "gal", "metis", "redist"}));
    add_command("check",
                "What is wrong with a map, and the flags that repair it; -o writes the faults as "
                "GeoJSON or SVG",
                check);
    CLI::App& points =
        add_command("locate", "The rows of a CSV of points, each with its unit", locate);
    points.add_option("POINTS", out_.points, "CSV with lon and lat, or x and y")->required();
    points.add_option("--x-column", out_.x_column, "The column of longitudes, by name or position");
    points.add_option("--y-column", out_.y_column, "The column of latitudes, by name or position");
    CLI::App& copy = add_command(
        "convert", "The repaired map as .ggr, .region, .region.gz, .geojson or .topojson", convert);
    copy.get_option("--output")->required();
    add_simplify(copy);
    CLI::Option* merge = copy.add_flag("--merge-enclaves", out_.merge_enclaves,
                                       "Put each unit that one other surrounds into that one");
    copy.add_option("--sum", out_.sums, "A column to add up in merging")
        ->type_name("COLUMN")
        ->allow_extra_args(false)
        ->needs(merge);
  }

  void add_plan_commands() {
    CLI::App& scores =
        add_plan_command("score", "Each district's area, compactness and contiguity", score);
    add_table_format(scores);
    CLI::App& outlines = add_plan_command(
        "dissolve", "The districts as GeoJSON or TopoJSON, with their scores", dissolve);
    add_simplify(outlines);
    for (CLI::App* const command : {&scores, &outlines}) {
      add_sums(*command);
      command->add_option("--seats", out_.seats, "Each district's seats, for deviations per seat")
          ->type_name("COLUMN");
    }
    CLI::App& picture = add_plan_command("draw", "An SVG picture of a map or a plan", draw);
    picture.add_option("--title", out_.title, "A heading");
    picture.add_option("--zoom", out_.zoom,
                       "Districts, such as 7,12; or a box, WEST,SOUTH,EAST,NORTH");
    picture
        .add_option("--lines", out_.lines,
                    "Draw the borders of a column's groups, such as counties")
        ->type_name("COLUMN");
  }

  void add_comparing_commands() {
    CLI::App& many = add_command("ensemble", "CSV of the scores of many plans", ensemble);
    many.add_option("PLANS", out_.plan,
                    "JSON Lines, BEN, XBEN, BENDL, or a table with a column or a row for each plan")
        ->required();
    many.add_option("--order", out_.order,
                    "The order of the plans' units: their dual graph's JSON, or a table of ids")
        ->type_name("FILE");
    CLI::Option* each =
        many.add_flag("--by-district", out_.by_district, "A row for each district, as in score");
    many.add_option("--splits", out_.splits, "Count how a column's groups are divided")
        ->type_name("COLUMN")
        ->allow_extra_args(false)
        ->excludes(each);
    add_sums(many);
    add_unassigned(many);

    CLI::App& divided =
        add_plan_command("splits", "The counties, or other groups, that a plan divides", splits);
    divided.add_option("--of", out_.splits, "The column that names the groups")
        ->type_name("COLUMN")
        ->expected(1)
        ->allow_extra_args(false)
        ->required();
    add_sums(divided);
    add_table_format(divided);

    CLI::App& two = add_plan_command("compare", "Each district's match in another plan", compare);
    two.add_option("OTHER", out_.other, "The other plan");
    two.add_option("--other-by", out_.other_by, "As --by, for the other plan")->type_name("COLUMN");
    two.add_option("--other-column", out_.other_column, "As --plan-column, for the other plan")
        ->type_name("COLUMN");
    two.add_option("--other-sheet", out_.other_sheet, "As --sheet, if the other plan's differs");
    two.add_option("--other-layer", out_.other_layer,
                   "As --target-layer, if the other plan's differs");
    two.add_option("--weight", out_.weight, "What each unit weighs; 1 by default")
        ->type_name("COLUMN");
    add_table_format(two);
  }

  void add_assign() {
    CLI::App& command =
        add_command("assign", "CSV of the unit of another map that each unit is in", assign);
    command.add_option("TARGET", out_.plan, "The other map")->required();
    command.add_flag("--pieces", out_.pieces, "A row for each target that a unit intersects");
    command
        .add_option("--min-share", out_.min_share,
                    "A target with less of a unit does not get it; 1e-6 by default")
        ->check(CLI::Range(0.0, 1.0));
    CLI::Option* id =
        command.add_option("--target-id", out_.target.id_column, "As --id, for TARGET")
            ->type_name("COLUMN");
    command.add_flag("--target-row-ids", out_.target.row_ids, "As --row-ids, for TARGET")
        ->excludes(id);
    command.add_flag("--target-merge-rows", out_.target.merge_rows, "As --merge-rows, for TARGET");
    add_target_options(command);
  }

  void add_target_options(CLI::App& command) {
    command.add_option("--target-layer", out_.target.layer, "As --layer, for the second map");
    command.add_option("--target-crs", out_.target.crs, "As --crs, for the second map");
    command.add_option("--target-encoding", out_.target.encoding,
                       "As --encoding, for the second map");
  }

  void add_sums(CLI::App& command) {
    command.add_option("--sum", out_.sums, "Add a column up by district")
        ->type_name("COLUMN")
        ->allow_extra_args(false);
  }

  void add_unassigned(CLI::App& command) {
    command
        .add_option("--unassigned", out_.tables.unassigned, "One more label that means no district")
        ->type_name("LABEL")
        ->allow_extra_args(false);
  }

  void add_table_format(CLI::App& command) {
    command.add_option("--format", out_.format, "table on a terminal, else csv")
        ->check(CLI::IsMember({"table", "csv", "json"}));
    command.add_flag("--json", out_.json, "The same as --format json");
  }

  CLI::App& add_command(const char* name, const char* summary, ExitCode (*run)(const Arguments&)) {
    CLI::App& command = *app_.add_subcommand(name, summary);
    command.callback([this, run] { out_.command = run; });
    command.add_option("MAP", out_.map, "The map's file")->required();
    command.add_option("-o,--output", out_.output, "Write here, not to standard output")
        ->type_name("FILE");
    command.add_flag("-q,--quiet", out_.quiet, "No warnings and no progress");
    command.add_option("--threads", out_.build.threads, "0, the default, uses every core")
        ->check(CLI::Range(0, 1024));
    add_reading_options(command);
    add_repair_options(command);
    return command;
  }

  CLI::App& add_plan_command(const char* name, const char* summary,
                             ExitCode (*run)(const Arguments&)) {
    CLI::App& command = add_command(name, summary, run);
    CLI::Option* plan = command.add_option(
        "PLAN", out_.plan, "A table of each unit's id and district, or a map of the districts");
    command
        .add_option("--by", out_.by,
                    "Take the districts from a column of the map; also COLUMN:5 or A+B")
        ->type_name("COLUMN")
        ->excludes(plan);
    command
        .add_option("--plan-column", out_.plan_column,
                    "PLAN's column of districts, by name or position")
        ->type_name("COLUMN")
        ->needs(plan);
    add_unassigned(command);
    add_target_options(command);
    return command;
  }

  void add_reading_options(CLI::App& command) {
    command.option_defaults()->group("Reading");
    CLI::Option* id =
        command
            .add_option("--id", out_.read.id_column,
                        "The units' ids; by default a GEOID-like column, else row numbers")
            ->type_name("COLUMN");
    command.add_flag("--row-ids", out_.read.row_ids, "Name the units by their rows, from 0")
        ->excludes(id);
    command.add_flag("--merge-rows", out_.read.merge_rows,
                     "Make one unit of the rows that share an id");
    command.add_option("--join", out_.joins, "Add a table's columns to the map, by id")
        ->type_name("FILE")
        ->allow_extra_args(false);
    command.add_option("--sheet", out_.tables.sheet,
                       "Which sheet of a workbook, or table of a zip");
    command.add_option("--join-sheet", out_.join_sheet, "The same for --join, if it differs");
    command.add_option("--link-sheet", out_.link_sheet, "The same for --link and --unlink");
    command.add_option("--layer", out_.read.layer,
                       "Which layer of a zip, a GeoPackage or TopoJSON");
    command.add_option("--encoding", out_.read.encoding, "The attributes' code page, such as 1252");
    command.add_option("--crs", out_.read.crs, "The map's CRS, such as EPSG:26915");
    command.add_flag_callback(
        "--planar", [this] { out_.build.metric = Metric::planar; },
        "Measure in the plane, in the input's own units");
  }

  void add_repair_options(CLI::App& command) {
    command.option_defaults()->group(
        "Repair (a distance is in the input's units, or like 10cm or 2m)");
    BuildOptions& build = out_.build;
    add_distance_or_auto(
        command, "--snap",
        "Join borders that run alongside each other within D; auto works D out. 1mm by default",
        build.snap_auto, build.snap_tol, build.snap_unit);
    add_distance_or_auto(command, "--fill-gaps", "Share out gaps narrower than D; auto works D out",
                         build.fill_gaps_auto, build.fill_gaps, build.fill_gaps_unit);
    const std::map<std::string, Overlaps> policies{
        {"resolve", Overlaps::resolve}, {"force", Overlaps::force}, {"refuse", Overlaps::refuse}};
    command
        .add_option_function<std::string>(
            "--overlaps",
            [this, policies](const std::string& name) { out_.build.overlaps = policies.at(name); },
            "resolve, the default: the smaller unit keeps the area")
        ->check(CLI::IsMember(policies));
    command.add_flag(
        "--skip-invalid", out_.build.skip_invalid,
        "Leave a unit empty if it has a NaN or infinite coordinate, or goes around a pole");
    command.add_flag("--full-sweep", out_.build.full_sweep)->group("");
    add_distance(command, "--min-border",
                 "Pairs with a border shorter than D are only Queen neighbours",
                 [this](Distance d) { out_.min_border = d; });
    command.add_option("--link", out_.links, "CSV of pairs of ids to make neighbours")
        ->type_name("FILE")
        ->allow_extra_args(false);
    command.add_option("--unlink", out_.unlinks, "CSV of pairs of ids to part")
        ->type_name("FILE")
        ->allow_extra_args(false);
    command.option_defaults()->group("Options");
  }

  static void add_distance_or_auto(CLI::App& command, const std::string& flag, const char* help,
                                   bool& is_auto, std::optional<double>& value, LengthUnit& unit) {
    const auto set = [flag, &is_auto, &value, &unit](const std::string& text) {
      is_auto = text == "auto";
      value.reset();
      if (is_auto) return;
      const Distance distance = parse_distance(flag, text);
      value = distance.value;
      unit = distance.unit;
    };
    command.add_option_function<std::string>(flag, set, help)->type_name("D|auto")->take_last();
  }

  void add_simplify(CLI::App& command) {
    add_distance(command, "--simplify",
                 "Thin the borders within D, such as 5m; a bare D is in degrees, or with --planar "
                 "in the map's units",
                 [this](Distance d) { out_.simplify = d; });
  }

  static void add_distance(CLI::App& command, const std::string& flag, const char* help,
                           const std::function<void(Distance)>& set) {
    command
        .add_option_function<std::string>(
            flag, [flag, set](const std::string& text) { set(parse_distance(flag, text)); }, help)
        ->type_name("D");
  }

  Arguments& out_;
  CLI::App app_{"Adjacency, areas, outlines and compactness of census blocks and precincts.",
                "geograph"};
};

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
  std::vector<const char*> argv(words.size());
  std::ranges::transform(words, argv.begin(), [](const std::string& word) { return word.c_str(); });
  Arguments arguments;
  Parser(arguments).parse(static_cast<int>(argv.size()), argv.data());
  return arguments;
}

}  // namespace geograph::cli
