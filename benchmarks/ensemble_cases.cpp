// Scoring stored plans.
#include <fmt/ranges.h>

#include <fstream>
#include <numeric>
#include <random>

#include "cases.hpp"
#include "generator.hpp"
#include "geograph/detail/geometry/hull.hpp"
#include "geograph/formats/scores.hpp"
#include "geograph/scorer.hpp"

namespace geograph::bench {
namespace {

/// The mean hull ratio of each plan, by `score(units)` for each district that differs from the last
/// plan's. The time is that of those calls alone.
template <class Score>
Timed<std::vector<double>> score_changed(const Plans& plans, Score score) {
  Timed<std::vector<double>> means;
  std::vector<std::vector<UnitId>> before(chain_districts);
  std::vector<double> ratios(chain_districts);
  for (const auto& plan : plans) {
    std::vector<std::vector<UnitId>> units(chain_districts);
    for (std::size_t unit = 0; unit < plan.size(); ++unit)
      units[plan[unit].value].emplace_back(unit);
    for (std::size_t d = 0; d < chain_districts; ++d) {
      if (units[d] == before[d]) continue;
      const Timed<double> ratio = score(units[d]);
      ratios[d] = ratio.answer;
      means.seconds += ratio.seconds;
    }
    before = std::move(units);
    means.answer.push_back(std::accumulate(ratios.begin(), ratios.end(), 0.0) / chain_districts);
  }
  return means;
}

/// Keeps each unit's hull, and makes a district's from those of all its units.
class UnitHulls {
 public:
  explicit UnitHulls(const Region& region) {
    for (const UnitId unit : region.unit_ids()) {
      hulls_.push_back(region.convex_hull(unit).exterior);
      areas_.push_back(measure(region.geometry(unit)).area);
    }
  }

  Timed<double> operator()(std::span<const UnitId> units) {
    Timed<double> out;
    out.seconds = time_once([&] { out.answer = hull_ratio(units); });
    return out;
  }

 private:
  double hull_ratio(std::span<const UnitId> units) {
    points_.clear();
    double area = 0;
    for (const UnitId unit : units) {
      points_.insert(points_.end(), hulls_[unit.value].begin(), hulls_[unit.value].end());
      area += areas_[unit.value];
    }
    filter_(points_, 1e-12);
    const Ring hull = detail::convex_hull({points_.begin(), points_.end()});
    keep(detail::enclosing_circle(hull).radius2);
    return area / detail::signed_area(hull);
  }

  std::vector<Ring> hulls_;
  std::vector<double> areas_;
  detail::Buffer<Coord> points_;
  detail::HullFilter filter_;
};

std::vector<double> score_file(const Map& map, const std::filesystem::path& path) {
  std::vector<double> means;
  const auto take = [&](const Table& rows) {
    std::ranges::copy(rows.at("convex_hull_mean").numbers(), std::back_inserter(means));
  };
  (void)score_ensemble(map, path, take, {.threads = 1});
  return means;
}

std::vector<double> score_in_memory(const Region& region, const Plans& plans) {
  Scorer scorer(region);
  std::vector<double> means;
  for (const auto& plan : plans) means.push_back(scorer.summary(plan).convex_hull_mean);
  return means;
}

void time_plans(const Workload& load, const Plans& plans, const std::string& name,
                Results& results) {
  const auto path = std::filesystem::temp_directory_path() /
                    fmt::format("geograph-bench-{:x}.jsonl", std::random_device{}());
  std::ofstream out(path);
  for (const auto& plan : plans)
    out << fmt::format("{{\"assignment\":[{}]}}\n", fmt::join(plan, ","));
  out.close();
  // The peers work in the plane of the coordinates, so that is where answers are compared.
  const std::vector<double> planar =
      score_file(Region(load.shapes, {.metric = Metric::planar}), path);
  const auto count = static_cast<double>(plans.size());
  const double own = time_best([&] { keep(score_file(load.region(), path).back()); }, 3) / count;
  std::vector<double> from_memory;
  const double in_memory =
      time_best([&] { from_memory = score_in_memory(load.region(), plans); }, 3);
  results.add({name + ", by Scorer", in_memory / count, "s", "from JSON Lines", own,
               from_memory == score_file(load.region(), path)});
  std::filesystem::remove(path);
  const auto add = [&](const std::string& peer, auto&& score) {
    auto [means, seconds] = score_changed(plans, std::ref(score));
    for (int run = 1; run < 3; ++run)
      seconds = std::min(seconds, score_changed(plans, std::ref(score)).seconds);
    results.add({name, own, "s", peer, seconds / count,
                 std::ranges::equal(means, planar,
                                    [](double a, double b) { return std::abs(a - b) < 1e-7; })});
  };
  add("hulls of units, no perimeter or contiguity", UnitHulls(load.region()));
  if (load.geos != nullptr)
    add(load.geos->name() + " union, hull and circle",
        [&](std::span<const UnitId> units) { return load.geos->hull_ratio(units); });
}

}  // namespace

void time_ensemble(const Workload& load, Results& results) {
  // A chain on blocks would take far longer to draw than to score.
  if (load.region().num_units() > 20'000) return;
  const std::size_t count = std::max<std::size_t>(load.num_points / 5000, 4);
  time_plans(load, run_chain(load.region(), count, 1), "a plan of a ReCom chain, one thread",
             results);
  time_plans(load, run_chain(load.region(), count / 2, 30), "an unrelated plan, one thread",
             results);
}

}  // namespace geograph::bench
