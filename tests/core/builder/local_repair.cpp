// Repairing only the units around the faults gives the same map as repairing all of them.
#include <fmt/ranges.h>

#include "geograph/detail/builder/build.hpp"
#include "support/damage.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using detail::RepairScope;

/// Squares with a bend in each side. A few are left out as lakes, and a few have a pond.
Geometries wavy_squares(int side, Random& random) {
  const auto corner = [](int x, int y) {
    return Coord{x / 2.0 + 0.1 * std::sin(3 * x + 7 * y), y / 2.0 + 0.1 * std::sin(5 * x - 2 * y)};
  };
  Geometries shapes;
  for (int x = 0; x < 2 * side; x += 2) {
    for (int y = 0; y < 2 * side; y += 2) {
      if (random.chance(0.03)) continue;
      Polygon square{{corner(x, y), corner(x + 1, y), corner(x + 2, y), corner(x + 2, y + 1),
                      corner(x + 2, y + 2), corner(x + 1, y + 2), corner(x, y + 2),
                      corner(x, y + 1), corner(x, y)}};
      if (random.chance(0.05)) {
        shapes.push_back(box(x / 2.0 + 0.4, y / 2.0 + 0.4, x / 2.0 + 0.6, y / 2.0 + 0.6));
        square.interiors.push_back(shapes.back()[0].exterior);
      }
      shapes.push_back({square});
    }
  }
  return shapes;
}

void damage_one_unit(Geometries& shapes, Random& random) {
  const std::size_t unit = random.below(shapes.size());
  Geometries one{shapes[unit]};
  const double distance = std::pow(10, random.between(random.chance(0.5) ? -12 : -4, -0.5));
  switch (random.below(7)) {
    case 0:
      jitter(one, distance, random);
      break;
    case 1:
      shift_units(one, distance, random);
      break;
    case 2:
      add_vertices(one, random);
      break;
    case 3:
      drop_vertices(one, false, random);
      break;
    case 4:
      add_slivers(one, random);
      break;
    case 5:
      shapes.push_back(one[0]);
      if (random.chance(0.7)) shift_units(one, 3, random);
      break;
    default:
      const Coord at = one[0][0].exterior[0];
      one.push_back(box(at.x + 0.2, at.y - 0.1, at.x + 0.2 + 4 * distance, at.y + 4 * distance));
  }
  shapes[unit] = one[0];
  shapes.insert(shapes.end(), one.begin() + 1, one.end());
}

struct Built {
  Region region;
  bool as_a_whole;
};

Built build_with(RepairScope scope, const Geometries& shapes, BuildOptions options) {
  bool as_a_whole = false;
  options.progress = [&](std::string_view stage, double /*done*/) {
    as_a_whole = as_a_whole || mentions(stage, "whole");
  };
  const Shapes flat(shapes);
  const auto region = detail::Access::make<Region>(
      detail::RegionData(detail::build_map(detail::Access::data(flat), options, {}, scope)));
  return {region, as_a_whole};
}

/// A finding's place is any one point of its fault, so it is left out.
std::vector<std::string> lines_of(const Report& report) {
  std::vector<std::string> lines;
  for (const Finding& finding : report) {
    const double size = is_repair(finding.kind) ? finding.size : 0;
    Units units = finding.units;
    if (!is_repair(finding.kind)) std::ranges::sort(units);
    lines.push_back(fmt::format("{} {} {:.9g}", to_string(finding.kind), units, size));
  }
  std::ranges::sort(lines);
  return lines;
}

}  // namespace

TEST_CASE("local repair gives the map and the report that whole repair does", "[local_repair]") {
  std::size_t patched = 0;
  for (const unsigned seed : seeds(200, {2429, 2563, 5781, 5847, 6156, 7359, 8027})) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes = wavy_squares(14, random);
    for (std::size_t faults = 1 + random.below(3); faults > 0; --faults)
      damage_one_unit(shapes, random);
    BuildOptions options{.overlaps = Overlaps::force,
                         .metric = seed % 2 == 0 ? Metric::planar : Metric::ellipsoid};
    if (random.chance(0.4)) options.snap_tol = std::pow(10, random.between(-6, -1));
    if (random.chance(0.4)) options.fill_gaps = std::pow(10, random.between(-4, -0.6));
    const auto [local, as_a_whole] = build_with(RepairScope::least, shapes, options);
    const Region whole = build_with(RepairScope::whole, shapes, options).region;
    CHECK_NOTHROW(local.validate());
    CHECK((local.simplified_geometries(0) == whole.simplified_geometries(0)));
    CHECK(local.adjacency() == whole.adjacency());
    CHECK(local.touching() == whole.touching());
    CHECK(lines_of(local.report()) == lines_of(whole.report()));
    patched += !as_a_whole && local.report().repaired() ? 1U : 0U;
  }
  CHECK(patched > rounds(200) * 3 / 4);
}

}  // namespace geograph::test
