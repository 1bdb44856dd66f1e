#include <thread>

#include "geograph/io.hpp"
#include "geograph/plan.hpp"
#include "support/damage.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// Large enough for every stage to have several blocks of work.
Geometries squares(int side) {
  Geometries shapes;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) shapes.push_back(box(x, y, x + 1, y + 1));
  }
  return shapes;
}

std::vector<DistrictScores> sample(const Region& region) {
  Random random(7);
  std::vector<DistrictId> halves(region.num_units(), DistrictId{0});
  std::fill(halves.begin() + std::ssize(halves) / 2, halves.end(), DistrictId{1});
  Plan plan(region, halves);
  for (int step = 0; step < 300; ++step) {
    const auto [unit, other] = plan.cut_edges()[random.below(plan.cut_edges().size())];
    if (plan.can_leave(unit) && region.unit_at(region.centroid(unit)) == unit &&
        region.report().empty())
      plan.move(unit, plan.district(other));
  }
  return plan.scores(2);
}

}  // namespace

TEST_CASE("guarantee 9: any number of threads gives the same bytes", "[threads]") {
  Random random(3);
  Geometries shapes = squares(140);
  random.shuffle(shapes);
  if (GENERATE(false, true)) add_scribbles(shapes, random);
  std::vector<Coord> points(50'000);
  for (Coord& p : points) p = {random.between(0, 140), random.between(0, 140)};
  const Folder folder;
  std::vector<std::vector<std::optional<UnitId>>> found;
  for (const unsigned threads : {1U, 5U}) {
    const Region region(
        shapes, {.overlaps = Overlaps::force, .metric = Metric::planar, .threads = threads});
    io::save(region, folder / std::to_string(threads));
    io::load(folder / std::to_string(threads)).validate();
    found.push_back(region.units_at(points, threads));
  }
  CHECK((contents(folder / "1") == contents(folder / "5")));
  CHECK((found[0] == found[1]));
}

TEST_CASE("many threads share one region, from its first query on", "[threads]") {
  const Region region = planar(squares(30));
  std::vector<std::vector<DistrictScores>> results(8);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (auto& result : results) threads.emplace_back([&] { result = sample(region); });
  for (std::thread& thread : threads) thread.join();
  CHECK(results[0][0].units < 450);
  for (const auto& result : results) CHECK(result == sample(region));
}

}  // namespace geograph::test
