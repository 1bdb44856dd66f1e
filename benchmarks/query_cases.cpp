// Asking a built map.
#include <boost/version.hpp>
#include <map>
#include <random>

#include "cases.hpp"

namespace geograph::bench {
namespace {

using Units = std::vector<UnitId>;

bool same(Outline a, Outline b) {
  return std::abs(a.area - b.area) <= 1e-9 * a.area &&
         std::abs(a.length - b.length) <= 1e-9 * a.length;
}

/// About 100 units, grown outward from one.
Units patch_round(const Region& region, UnitId start) {
  Units patch{start};
  for (std::size_t i = 0; i < patch.size() && patch.size() < 100; ++i) {
    for (const UnitId other : region.neighbors(patch[i])) {
      if (patch.size() < 100 && std::ranges::count(patch, other) == 0) patch.push_back(other);
    }
  }
  return patch;
}

}  // namespace

void time_unions(const Workload& load, Results& results) {
  const Plan& plan = load.plan;
  std::vector<MultiPolygon> outlines(plan.num_districts());
  const auto time_all = [&](auto unite) {
    return time_best([&] {
      for (const DistrictId d : plan.district_ids()) outlines[d.value] = unite(d);
    });
  };
  const double from_frontiers = time_all([&](DistrictId d) { return plan.outline(d); });
  Result result{fmt::format("union_of all {} districts", outlines.size()),
                time_all([&](DistrictId d) { return load.region().union_of(plan.units(d)); })};
  if (load.geos != nullptr) {
    double seconds = 0;
    bool agree = true;
    for (const DistrictId d : plan.district_ids()) {
      const Timed<Outline> peer = load.geos->coverage_union(plan.units(d));
      seconds += peer.seconds;
      agree = agree && same(measure(outlines[d.value]), peer.answer);
    }
    result = {result.work, result.value, "s", load.geos->name() + " coverage union",
              seconds,     agree};
  }
  results.add(result);
  result.work = "the same from polygons, one thread";
  result.value += time_best([&] {
    keep(Region(load.shapes, {.metric = load.region().metric(), .threads = 1}).area(UnitId{0}));
  });
  results.add(result);
  results.add({"Plan::outline of the same", from_frontiers});
  const auto reock = [&] {
    for (const DistrictId d : plan.district_ids()) keep(plan.score(d, &DistrictScores::reock));
  };
  results.add({"Reock of the same, the first time", time_once(reock)});
  results.add({"Reock of the same, again", time_best(reock)});
  if (!load.with_peers || outlines.empty()) return;
  const auto first = plan.units(DistrictId{0});
  const Timed<Outline> peer = boost_union(load.shapes, load.region(), first);
  Result single{"union_of the first district",
                time_best([&] { outlines[0] = load.region().union_of(first); }),
                "s",
                "Boost.Geometry " BOOST_LIB_VERSION " union",
                peer.seconds,
                same(measure(outlines[0]), peer.answer)};
  // Boost.Geometry loses area on real blocks. The sum of the units' areas tells who is right.
  double sum = 0;
  for (const UnitId unit : first) sum += measure(load.shapes[unit.value]).area;
  if (!same({sum}, {peer.answer.area}) && same({sum}, {measure(outlines[0]).area})) {
    single.peer += fmt::format(" (its area is {:+.2g}% off)", 100 * (peer.answer.area / sum - 1));
    single.agree.reset();
  }
  results.add(single);
}

void time_points(const Workload& load, Results& results) {
  const Region& region = load.region();
  std::mt19937_64 random(1);
  std::uniform_real_distribution x(region.bounds_all().min.x, region.bounds_all().max.x);
  std::uniform_real_distribution y(region.bounds_all().min.y, region.bounds_all().max.y);
  std::vector<Coord> points(load.num_points);
  for (Coord& p : points) p = {x(random), y(random)};

  std::vector<std::optional<UnitId>> found(points.size());
  const auto peer = load.geos != nullptr ? load.geos->locator(points) : nullptr;
  const auto add = [&](const char* work, bool sorted, int runs,
                       const std::function<void()>& locate) {
    Result result{fmt::format("{} points, {}", points.size(), work), time_best(locate, runs)};
    if (peer) {
      std::vector<std::optional<UnitId>> answer;
      result.peer = load.geos->name() + (sorted ? " prepared, sorted" : " prepared");
      result.peer_value = time_best([&] { answer = peer(sorted); }, runs);
      result.agree = answer == found;
    }
    results.add(result);
  };
  const auto all_at_once = [&] { found = region.units_at(points, 1); };
  add("the first units_at, one thread", true, 1, all_at_once);
  add("units_at, one thread", true, 5, all_at_once);
  add("unit_at", false, 5, [&] {
    std::ranges::transform(points, found.begin(), [&](Coord p) { return region.unit_at(p); });
  });
  results.add({"units_at, all threads", time_best([&] { found = region.units_at(points); })});
}

void time_small_queries(const Workload& load, Results& results) {
  const Region& region = load.region();
  std::mt19937_64 random(1);
  std::vector<Units> patches(200);
  for (Units& patch : patches) patch = patch_round(region, UnitId{random() % region.num_units()});
  const auto add = [&](const char* name, const auto& query) {
    const double seconds = time_best(
        [&] {
          for (const Units& patch : patches) keep(static_cast<double>(query(patch)));
        },
        30);
    results.add(
        {fmt::format("100 units, {}", name), seconds / static_cast<double>(patches.size())});
  };
  add("area_of", [&](const Units& units) { return region.area_of(units); });
  add("perimeter_of", [&](const Units& units) { return region.perimeter_of(units); });
  add("bounds_of", [&](const Units& units) { return region.bounds_of(units).has_value(); });
  add("is_contiguous", [&](const Units& units) { return region.is_contiguous(units); });
  add("connected_components",
      [&](const Units& units) { return region.connected_components(units).size(); });
  add("union_of", [&](const Units& units) { return region.union_of(units).size(); });
  add("convex_hull_of",
      [&](const Units& units) { return region.convex_hull_of(units).exterior.size(); });
  add("reock_of", [&](const Units& units) { return region.reock_of(units); });
  add("enclaves", [&](const Units& units) { return region.enclaves(units).size(); });
}

}  // namespace geograph::bench
