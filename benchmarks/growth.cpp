// How the time grows on the hard shapes. Ten times the size should take about ten times as long.
// Each answer is checked against one that is worked out by hand or by brute force.
#include <random>

#include "cases.hpp"
#include "hard_shapes.hpp"

namespace geograph::bench {
namespace {

bool is_the_map(const Region& region, const hard_shapes::Answers& answers) {
  return is_near(region.area_of(region.unit_ids()), answers.area) &&
         region.adjacency().num_directed_edges() ==
             2 * static_cast<std::size_t>(answers.rook_pairs);
}

/// The first shape that a point is in, by counting crossings with every edge.
std::optional<UnitId> locate_by_scan(const hard_shapes::Map& shapes, Coord p) {
  for (std::size_t unit = 0; unit < shapes.size(); ++unit) {
    bool inside = false;
    const auto scan = [&](const Ring& ring) {
      Coord a = ring.back();
      for (const Coord b : ring) {
        if ((a.y <= p.y) != (b.y <= p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y))
          inside = !inside;
        a = b;
      }
    };
    scan(shapes[unit][0].exterior);
    std::ranges::for_each(shapes[unit][0].interiors, scan);
    if (inside) return UnitId{unit};
  }
  return std::nullopt;
}

Timing time_locating(const Region& region, const hard_shapes::Map& shapes, int count) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution x(region.bounds_all().min.x, region.bounds_all().max.x);
  std::uniform_real_distribution y(region.bounds_all().min.y, region.bounds_all().max.y);
  std::vector<Coord> points(static_cast<std::size_t>(count));
  for (Coord& p : points) p = {x(random), y(random)};
  const auto is_right = [&](const std::vector<std::optional<UnitId>>& found) {
    const auto sample = std::views::take(50);  // Each scan reads the whole map.
    return std::ranges::equal(points | sample, found | sample, {},
                              [&](Coord p) { return locate_by_scan(shapes, p); });
  };
  return time_checked("as many points", [&] { return region.units_at(points, 1); }, is_right);
}

Timing time_scoring(const Region& region, double area) {
  std::vector<DistrictId> alternate;
  for (const UnitId unit : region.unit_ids()) alternate.emplace_back(unit.value % 2);
  return time_checked(
      "scores", [&] { return Plan(region, alternate).scores(); },
      [&](const std::vector<DistrictScores>& scores) {
        double total = 0;
        for (const DistrictScores& district : scores) total += district.area;
        return is_near(total, area);
      });
}

Timings time_everything(const hard_shapes::Named& shape, int count) {
  const hard_shapes::Map shapes = shape.make(count);
  const hard_shapes::Answers answers = shape.answers(count);
  const BuildOptions plain{.metric = Metric::planar, .threads = 1};
  const BuildOptions repairing{
      .snap_tol = 0.01, .fill_gaps = 0.1, .metric = Metric::planar, .threads = 1};
  const auto is_right = [&](const Region& built) { return is_the_map(built, answers); };
  Timings timings{time_checked("build", [&] { return Region(shapes, plain); }, is_right)};
  const Region region(shapes, plain);
  const auto inspect = [&] {
    region.validate();
    return region.report().has_faults();
  };
  timings.push_back(time_checked("validate, report", inspect, std::logical_not{}));
  timings.push_back(time_checked("snap", [&] { return Region(shapes, repairing); }, is_right));
  timings.push_back(time_scoring(region, answers.area));
  timings.push_back(time_checked(
      "simplify", [&] { return region.simplified_geometries(2); },
      [&](const hard_shapes::Map& simple) {
        const Region again(simple, plain);
        return !again.report().repaired() &&
               std::ranges::equal(again.adjacency().targets(), region.adjacency().targets());
      }));
  timings.push_back(time_checked(
      "bridges", [&] { return region.suggest_bridges(); },
      [&](const std::vector<UnitPair>& bridges) {
        return std::ssize(bridges) == answers.components - 1 &&
               region.with_forced_adjacencies(bridges).is_contiguous(region.unit_ids());
      }));
  timings.push_back(time_locating(region, shapes, count));
  return timings;
}

}  // namespace

void time_growth(int count, Results& results) {
  const auto compare = [&](std::string_view name, const auto& time) {
    const Timings small = time(count);
    const Timings large = time(10 * count);
    for (std::size_t i = 0; i < small.size(); ++i) {
      results.add({fmt::format("{}: {}", name, small[i].name), small[i].seconds, "s",
                   "at ten times the size", large[i].seconds,
                   small[i].is_right && large[i].is_right});
    }
  };
  compare("jobs", time_growing_jobs);
  for (const hard_shapes::Named& shape : hard_shapes::all)
    compare(shape.name, [&](int size) { return time_everything(shape, size); });
}

}  // namespace geograph::bench
