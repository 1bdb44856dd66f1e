// Building, storing and holding a map.
#include <sys/resource.h>

#include <fstream>
#include <random>

#include "cases.hpp"
#include "generator.hpp"
#include "geograph/io.hpp"
#include "hard_shapes.hpp"

namespace geograph::bench {
namespace {

double heap_bytes(const Region& region) {
  double total = 0;
  for (const auto& [name, bytes] : region.heap_bytes_breakdown())
    total += static_cast<double>(bytes);
  return total;
}

}  // namespace

void time_build(const Workload& load, Results& results) {
  PairCounts counts;
  const auto build_on = [&](unsigned threads) {
    return time_best([&] {
      const Region region(load.shapes, {.metric = load.region().metric(), .threads = threads});
      counts = {region.adjacency().num_directed_edges() / 2,
                region.touching().num_directed_edges() / 2};
    });
  };
  Result first{"the first build in a process, one thread", load.first_build};
  Result later{"a later build, one thread", build_on(1)};
  if (load.geos != nullptr) {
    const Timed<PairCounts> peer = load.geos->adjacency();
    first.peer = later.peer = load.geos->name() + " STRtree and intersections";
    first.peer_value = peer.seconds;
    later.peer_value = time_best([&] { keep(load.geos->adjacency().seconds); });
    later.agree = peer.answer == counts;
  }
  results.add(first);
  results.add(later);
  results.add({"build, all threads", build_on(0)});
}

void time_repair(const Workload& load, Results& results) {
  // A small square around a vertex of the middle unit overlaps that unit and its neighbours.
  const UnitId middle{load.shapes.size() / 2};
  const Coord at = load.region().geometry(middle).at(0).exterior.at(0);
  const Rect bounds = load.region().bounds(middle);
  const double half = (bounds.max.x - bounds.min.x) / 100;
  std::vector<MultiPolygon> faulty = load.shapes;
  faulty.push_back({Polygon{hard_shapes::rectangle(at.x - half, at.y - half, 2 * half, 2 * half)}});
  const BuildOptions options{.metric = load.region().metric(), .threads = 1};
  const double clean = time_best([&] { keep(Region(load.shapes, options).area(middle)); });
  const double repaired = time_best([&] { keep(Region(faulty, options).area(middle)); });
  const std::size_t overlaps = Region(faulty, options).report().count(FindingKind::overlap);
  results.add(
      {"build with one small overlap", repaired, "s", "the clean map", clean, overlaps > 0});
}

void time_load(const Workload& load, Results& results) {
  const auto path = std::filesystem::temp_directory_path() /
                    fmt::format("geograph-bench-{:x}.ggr", std::random_device{}());
  io::save(load.region(), path);
  const auto size = std::filesystem::file_size(path);
  const double plain = time_best([&] {
    const auto bytes = std::make_unique_for_overwrite<char[]>(size);  // NOLINT(*-c-arrays)
    std::ifstream(path, std::ios::binary).read(bytes.get(), static_cast<std::streamsize>(size));
    keep(bytes[size - 1]);
  });
  const double seconds = time_best([&] { keep(io::load(path).area(UnitId{0})); });
  results.add({"io::load", seconds, "s", "a plain read", plain,
               io::load(path).adjacency() == load.region().adjacency()});
  results.add({"native file", static_cast<double>(size) / 1e6, "MB"});
  std::filesystem::remove(path);
}

void measure_memory(const Workload& load, Results& results) {
  const Region fresh(load.shapes, {.metric = load.region().metric()});
  const auto points = static_cast<double>(Shapes(load.shapes).num_points());
  results.add({"memory for each input point", heap_bytes(fresh) / points, "bytes"});
  (void)fresh.unit_at({});
  results.add({"the same, with the search index", heap_bytes(fresh) / points, "bytes"});
}

void time_large_build(std::size_t blocks, Results& results) {
  Shapes shapes = generate_blocks(blocks);
  results.add({"units", static_cast<double>(shapes.size()), ""});
  results.add({"points", static_cast<double>(shapes.num_points()), ""});
  std::optional<Region> region;
  results.add({"build, all threads", time_once([&] { region.emplace(std::move(shapes)); })});
  results.add({"the region in memory", region ? heap_bytes(*region) / 1e9 : 0, "GB"});
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  results.add({"peak of the process", static_cast<double>(usage.ru_maxrss) * 1024 / 1e9, "GB"});
}

}  // namespace geograph::bench
