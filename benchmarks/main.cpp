// The benchmark harness. It exits with 1 if an answer differs from a peer's or a known one.
#include <CLI/CLI.hpp>
#include <iostream>

#include "cases.hpp"
#include "generator.hpp"
#include "geograph/formats.hpp"
#include "tiled_maps.hpp"

namespace geograph::bench {
namespace {

struct Settings {
  std::string map;
  std::string plan;
  int tiles = 5;
  bool precincts = false;
  std::size_t blocks = 0;
  std::string folder;
  std::size_t points = 1'000'000;
  std::vector<std::string> only;
  bool no_peers = false;
  bool json = false;
  std::size_t nation = 0;
  int growth = 0;
};

using Case = std::pair<std::string, void (*)(const Workload&, Results&)>;

std::vector<Case> all_cases() {
  return {{"build", time_build},     {"memory", measure_memory},    {"load", time_load},
          {"union", time_unions},    {"points", time_points},       {"proposals", time_proposals},
          {"sampler", time_sampler}, {"small", time_small_queries}, {"ensemble", time_ensemble},
          {"overlay", time_overlay}, {"repair", time_repair}};
}

Shapes make_shapes(const Settings& settings) {
  Shapes blocks =
      settings.blocks > 0 ? generate_blocks(settings.blocks) : tile_blocks(settings.tiles);
  if (!settings.precincts) return blocks;
  const Region region(std::move(blocks));
  return Shapes(region.dissolve(group_into_precincts(region)).simplified_geometries(0));
}

double time_first_build(const Settings& settings) {
  Layer layer = settings.map.empty() ? Layer{make_shapes(settings)} : read_layer(settings.map);
  return time_once(
      [&] { keep(Region::from_layer(std::move(layer), {.threads = 1}).area(UnitId{0})); });
}

void run_cases(const Settings& settings, Results& results) {
  const double first_build = time_first_build(settings);
  const Map map = settings.map.empty() ? Region(make_shapes(settings)) : open_map(settings.map);
  const auto districts = settings.plan.empty() ? strip_plan(map.region)
                                               : read_assignment(settings.plan, map).districts;
  // Every library gets the same valid polygons, whatever repair the file needed.
  Workload load{map.region.simplified_geometries(0),
                Plan(map.region, districts),
                nullptr,
                !settings.no_peers,
                settings.points,
                first_build};
  const auto geos = load.with_peers ? Geos::open(load.shapes) : nullptr;
  load.geos = geos.get();
  results.add({"units", static_cast<double>(map.region.num_units()), ""});
  for (const auto& [name, run] : all_cases()) {
    if (settings.only.empty() || std::ranges::count(settings.only, name) > 0) run(load, results);
  }
}

}  // namespace
}  // namespace geograph::bench

int main(int argc, char** argv) try {
  using namespace geograph::bench;
  Settings settings;
  CLI::App app(
      "Times geograph beside GEOS and Boost.Geometry. A ratio is the other time over geograph's.");
  app.add_option("MAP", settings.map, "Any map; by default, tiled census blocks");
  app.add_option("PLAN", settings.plan, "A plan for it; by default, 36 equal districts");
  app.add_option("--tiles", settings.tiles, "Tiles a side: 16 make a state, and 5 a tenth of one")
      ->check(CLI::Range(1, 100));
  app.add_option("--blocks", settings.blocks, "Generate this many bricks, in place of the tiles")
      ->check(CLI::PositiveNumber);
  app.add_flag("--precincts", settings.precincts, "Merge the blocks into precincts");
  app.add_option("--points", settings.points,
                 "How many points to locate; the chains are in proportion");
  app.add_option("--only", settings.only, "Run just these")
      ->delimiter(',')
      ->check(CLI::IsMember(all_cases()));
  app.add_flag("--no-peers", settings.no_peers, "Leave out GEOS and Boost.Geometry");
  app.add_flag("--json", settings.json, "Print JSON");
  app.add_flag("--nation{8100000}", settings.nation,
               "Instead, generate and build 8.1 million blocks");
  app.add_flag("--growth{100000}", settings.growth,
               "Instead, time the hard shapes at this size and at ten times it");
  app.add_option("--write", settings.folder, "Instead, write the tiled maps into this folder");
  CLI11_PARSE(app, argc, argv);
  if (!settings.folder.empty()) {
    write_maps(settings.tiles, settings.folder);
    return 0;
  }

  Results results(settings.json);
  if (settings.nation > 0) time_large_build(settings.nation, results);
  if (settings.growth > 0) time_growth(settings.growth, results);
  if (settings.nation == 0 && settings.growth == 0) run_cases(settings, results);
  return results.finish() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
