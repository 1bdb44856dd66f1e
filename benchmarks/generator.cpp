#include "generator.hpp"

#include <cmath>
#include <numbers>

#include "../docs/examples/recom.hpp"

namespace geograph::bench {
namespace {

/// Points along a brick's height, and along half its width.
constexpr int steps = 8;

/// Points are named by whole numbers, so that neighbours work out the same doubles.
Coord point_at(int x, int y) {
  std::uint64_t bits =
      (static_cast<std::uint64_t>(x) << 32U | static_cast<std::uint32_t>(y)) * 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 31U) * 0xD6E8FEB86659FD93;
  const auto noise = [&](unsigned shift) {
    return static_cast<double>(bits >> shift & 0xFFFFU) / 65536 * 0.2;
  };
  const double wave = 1.5 * std::sin(0.31 * x + 0.17 * y);
  const auto in_millionths = [](double degrees) { return std::round(degrees * 1e6) / 1e6; };
  return {in_millionths(-120 + (x + noise(48) + wave) * 4e-4),
          in_millionths(28 + (y + noise(32) - wave) * 6e-4)};
}

Ring rectangle(int x, int y, int width, int height) {
  Ring ring;
  for (int i = 0; i < width; ++i) ring.push_back(point_at(x + i, y));
  for (int i = 0; i < height; ++i) ring.push_back(point_at(x + width, y + i));
  for (int i = width; i > 0; --i) ring.push_back(point_at(x + i, y + height));
  for (int i = height; i >= 0; --i) ring.push_back(point_at(x, y + i));
  return ring;
}

}  // namespace

Shapes generate_blocks(std::size_t count) {
  const auto side = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(count) / 1.05)));
  Shapes shapes;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const int x = (2 * column + row % 2) * steps;
      Polygon brick{rectangle(x, row * steps, 2 * steps, steps)};
      if ((row * 7 + column) % 20 == 0) {
        const Ring pond = rectangle(x + 3, row * steps + 2, 10, 4);
        shapes.push_back(Polygon{pond});
        brick.interiors.emplace_back(pond.rbegin(), pond.rend());
      }
      shapes.push_back(brick);
    }
  }
  return shapes;
}

std::vector<DistrictId> strip_plan(const Region& region, std::size_t strips, std::size_t parts) {
  std::vector<UnitId> units(region.unit_ids().begin(), region.unit_ids().end());
  std::ranges::sort(units, {},
                    [&](UnitId unit) { return std::pair(region.bounds(unit).min.x, unit); });
  std::vector<DistrictId> plan(units.size());
  for (std::size_t strip = 0; strip < strips; ++strip) {
    const std::size_t first = units.size() * strip / strips;
    const auto some = std::span(units).subspan(first, units.size() * (strip + 1) / strips - first);
    std::ranges::sort(some, {},
                      [&](UnitId unit) { return std::pair(region.bounds(unit).min.y, unit); });
    for (std::size_t i = 0; i < some.size(); ++i)
      plan[some[i].value] = DistrictId{strip * parts + i * parts / some.size()};
  }
  return plan;
}

Plans run_chain(const Region& region, std::size_t count, int stride) {
  Recom recom({region.with_forced_adjacencies(region.suggest_bridges()),
               strip_plan(region, chain_districts / 2, 2)},
              std::vector(region.num_units(), 1.0), 0.05);
  const Plan& plan = recom.plan();
  std::mt19937_64 random(1);
  Plans plans;
  for (int step = -100; plans.size() < count; ++step) {
    for (int tries = 0; tries < 1000 && !recom.step(random);) ++tries;
    if (step >= 0 && step % stride == 0)
      plans.emplace_back(plan.assignment().begin(), plan.assignment().end());
  }
  return plans;
}

}  // namespace geograph::bench
