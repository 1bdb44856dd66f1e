// Every query, against a model that counts the cells of random grids.
#include <numbers>
#include <numeric>

#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

std::set<int> random_subset(const Grid& grid, Random& random) {
  std::set<int> units;
  const double share = random.between(0, 1);
  for (unsigned unit = 0; unit < grid.num_units(); ++unit) {
    if (random.chance(share)) units.insert(static_cast<int>(unit));
  }
  return units;
}

Units to_ids(const std::set<int>& units) { return {units.begin(), units.end()}; }
auto among(const std::set<int>& units) {
  return [units](int label) { return units.contains(label); };
}
auto outside_of(const std::set<int>& units) {
  return [units](int label) { return !units.contains(label); };
}
Coord middle(Grid::Cell cell) { return {cell.x + 0.5, cell.y + 0.5}; }

std::vector<Coord> corners_of(const Grid& grid, const std::set<int>& units) {
  std::vector<Coord> corners;
  for (const auto [x, y] : grid.cells()) {
    if (units.contains(grid.at({x, y})))
      std::ranges::copy(box(x, y, x + 1, y + 1)[0].exterior, std::back_inserter(corners));
  }
  return corners;
}

std::optional<Rect> bounds_of(std::span<const Coord> points) {
  if (points.empty()) return std::nullopt;
  const auto [left, right] = std::ranges::minmax(points, {}, &Coord::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Coord::y);
  return Rect{{left.x, bottom.y}, {right.x, top.y}};
}

/// A convex ring that holds all the points, and turns only at them, is their hull.
void check_hull(const Polygon& hull, std::span<const Coord> points) {
  const Ring& ring = hull.exterior;
  REQUIRE(ring.empty() == points.empty());
  for (std::size_t i = 1; i < ring.size(); ++i) {
    CHECK(std::ranges::count(points, ring[i]) > 0);
    CHECK(std::ranges::all_of(
        points, [&](Coord p) { return shoelace({Polygon{{ring[i - 1], ring[i], p}}}) >= 0; }));
  }
}

/// Tries the circle on every two and through every three corners.
double smallest_circle_area(const Ring& hull) {
  double best = HUGE_VAL;
  const auto consider = [&](Coord centre) {
    double radius = 0;
    for (const Coord p : hull)
      radius = std::max(radius, std::hypot(p.x - centre.x, p.y - centre.y));
    if (std::isfinite(centre.x + centre.y))
      best = std::min(best, std::numbers::pi * radius * radius);
  };
  const auto square = [](Coord p) { return p.x * p.x + p.y * p.y; };
  for (const Coord a : hull) {
    for (const Coord b : hull) {
      consider({(a.x + b.x) / 2, (a.y + b.y) / 2});
      for (const Coord c : hull) {
        const double d = 2 * (a.x * (b.y - c.y) + b.x * (c.y - a.y) + c.x * (a.y - b.y));
        if (d == 0) continue;
        consider(
            {(square(a) * (b.y - c.y) + square(b) * (c.y - a.y) + square(c) * (a.y - b.y)) / d,
             (square(a) * (c.x - b.x) + square(b) * (a.x - c.x) + square(c) * (b.x - a.x)) / d});
      }
    }
  }
  return best;
}

void check_unit(const Grid& grid, const Region& region, UnitId unit) {
  const std::set<int> own{static_cast<int>(unit.value)};
  const double exterior = grid.border(among(own), among({Grid::nobody}));
  CHECK(region.area(unit) == grid.area(own));
  CHECK(region.perimeter(unit) == grid.border(among(own), outside_of(own)));
  CHECK(region.exterior_boundary_length(unit) == exterior);
  CHECK(region.is_exterior(unit) == (exterior > 0));
  CHECK(region.bounds(unit) == bounds_of(corners_of(grid, own)));
  CHECK(region.geometry(unit) == region.union_of({unit}));
  CHECK(region.boundary(unit) == region.boundary_of({unit}));
  check_hull(region.convex_hull(unit), corners_of(grid, own));
  const Coord inside = region.interior_point(unit);
  CHECK(point_in_polygon(region.geometry(unit), inside));
  CHECK(distance_to_border(region.geometry(unit), inside) > 0.2);
  for (const UnitId other : region.neighbors(unit)) {
    CHECK(region.shared_boundary_length(unit, other) ==
          grid.border(among(own), among({static_cast<int>(other.value)})));
  }
}

void check_centres(const Grid& grid, const Region& region, UnitId unit, MultiPolygon shape) {
  const auto average = [](std::span<const Coord> points, double Coord::* axis) {
    return near(std::accumulate(points.begin(), points.end(), 0.0,
                                [&](double sum, Coord p) { return sum + p.*axis; }) /
                static_cast<double>(points.size()));
  };
  std::vector<Coord> on_border;
  for_each_ring(shape, [&](const Ring& ring) {
    on_border.insert(on_border.end(), ring.begin(), ring.end() - 1);
  });
  std::vector<Coord> middles;
  for (const Grid::Cell cell : grid.cells()) {
    if (grid.at(cell) == static_cast<int>(unit.value)) middles.push_back(middle(cell));
  }
  for (const auto axis : {&Coord::x, &Coord::y}) {
    CHECK(region.centroid(unit).*axis == average(on_border, axis));
    CHECK(region.center_of_mass(unit).*axis == average(middles, axis));
  }
}

void check_measures(const Grid& grid, const Region& region, const std::set<int>& subset) {
  const Units units = to_ids(subset);
  const double area = grid.area(subset);
  const double perimeter = grid.border(among(subset), outside_of(subset));
  CHECK(region.area_of(units) == area);
  CHECK(region.perimeter_of(units) == perimeter);
  CHECK(region.exterior_boundary_length_of(units) ==
        grid.border(among(subset), among({Grid::nobody})));
  CHECK(region.bounds_of(units) == bounds_of(corners_of(grid, subset)));
  const Polygon hull = region.convex_hull_of(units);
  check_hull(hull, corners_of(grid, subset));
  if (units.empty()) return;
  CHECK(region.compactness_of(units) == near(4 * std::numbers::pi * area / perimeter / perimeter));
  CHECK(region.schwartzberg_of(units) == near(perimeter / std::sqrt(4 * std::numbers::pi * area)));
  CHECK(region.convex_hull_ratio_of(units) == near(area / shoelace({hull})));
  CHECK(region.reock_of(units) == near(area / smallest_circle_area(hull.exterior)));
}

void check_outline(const Grid& grid, const Region& region, const std::set<int>& subset) {
  const MultiPolygon shape = region.union_of(to_ids(subset));
  CHECK(why_invalid(shape).empty());
  CHECK(shoelace(shape) == grid.area(subset));
  CHECK(outline_length(shape) == grid.border(among(subset), outside_of(subset)));
  CHECK(shape.size() == grid.patches(among(subset)).size());
  CHECK(std::ranges::all_of(grid.cells(), [&](Grid::Cell cell) {
    return point_in_polygon(shape, middle(cell)) == subset.contains(grid.at(cell));
  }));
  CHECK(region.boundary_of(to_ids(subset)).size() == shape.size() + count_holes(shape));
  Units frontier = to_ids(subset);
  std::erase_if(frontier, [&](UnitId unit) {
    return grid.border(among({static_cast<int>(unit.value)}), outside_of(subset)) == 0;
  });
  CHECK(region.union_of_frontier(frontier, [&](UnitId unit) {
    return subset.contains(static_cast<int>(unit.value));
  }) == shape);
}

}  // namespace

TEST_CASE("the graphs and each unit's figures match the model", "[queries]") {
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const Geometries shapes = grid.shapes();
    const Region region = planar(shapes, {.overlaps = Overlaps::refuse});
    CHECK_FALSE(region.report().repaired());
    CHECK(pairs_of(region.adjacency()) == grid.pairs(false));
    CHECK(pairs_of(region.touching()) == grid.pairs(true));
    CHECK(region.num_gaps() == grid.patches(among({Grid::nobody})).size() - 1);
    for (const UnitId unit : region.unit_ids()) {
      check_unit(grid, region, unit);
      check_centres(grid, region, unit, shapes[unit.value]);
    }
  }
}

TEST_CASE("subset queries match the model", "[queries]") {
  std::size_t with_enclaves = 0;
  for (unsigned seed = 0; seed < rounds(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const Region region = grid.region();
    const std::set<int> subset = random_subset(grid, random);
    const std::set<int> others = random_subset(grid, random);
    check_measures(grid, region, subset);
    check_outline(grid, region, subset);
    CHECK(region.boundary_length_with(to_ids(subset), to_ids(others)) ==
          grid.border(among(subset), among(others)));
    const auto pieces = components(grid.pairs(false), subset);
    CHECK(region.connected_components(to_ids(subset)) == pieces);
    CHECK(region.is_contiguous(to_ids(subset)) == (pieces.size() <= 1));
    CHECK(region.enclaves(to_ids(subset)) == grid.enclaves(subset));
    CHECK(region.has_holes(to_ids(subset)) == !grid.enclaves(subset).empty());
    with_enclaves += grid.enclaves(subset).empty() ? 0U : 1U;
  }
  CHECK(with_enclaves > 20);
}

TEST_CASE("the order of units, the winding and the start of rings change no bit", "[queries]") {
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes = Grid(random).shapes();
    tilt(shapes, random);
    for (MultiPolygon& shape : shapes)
      for_each_ring(shape, [](Ring& ring) {
        for (Coord& p : ring) p = {p.x / 500, 45 + p.y / 500};
      });
    std::vector<unsigned> places(shapes.size());
    std::iota(places.begin(), places.end(), 0U);
    random.shuffle(places);
    Geometries mixed(shapes.size());
    for (std::size_t u = 0; u < shapes.size(); ++u) {
      random.shuffle(mixed[places[u]] = shapes[u]);
      for_each_ring(mixed[places[u]], [&](Ring& ring) {
        ring.pop_back();
        std::ranges::rotate(ring,
                            ring.begin() + static_cast<std::ptrdiff_t>(random.below(ring.size())));
        if (random.chance(0.5)) std::ranges::reverse(ring);
      });
    }
    const Region a(shapes);
    const Region b(mixed);
    for (const UnitId u : a.unit_ids()) {
      const UnitId v{places[u.value]};
      CHECK(a.geometry(u) == b.geometry(v));
      CHECK(a.area(u) == b.area(v));
      CHECK(a.perimeter(u) == b.perimeter(v));
      CHECK(a.centroid(u) == b.centroid(v));
      CHECK(a.touching().degree(u) == b.touching().degree(v));
      for (const UnitId other : a.neighbors(u))
        CHECK(a.shared_boundary_length(u, other) ==
              b.shared_boundary_length(v, UnitId{places[other.value]}));
    }
    CHECK(a.union_of(a.unit_ids()) == b.union_of(b.unit_ids()));
    CHECK(a.compactness_of(a.unit_ids()) == b.compactness_of(b.unit_ids()));
    CHECK(a.reock_of(a.unit_ids()) == b.reock_of(b.unit_ids()));
  }
}

TEST_CASE("dissolving gives the map of the groups' own shapes", "[queries]") {
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const Geometries squares = grid.squares();
    std::vector<DistrictId> groups{DistrictId{3}};
    while (groups.size() < squares.size())
      groups.push_back(random.chance(0.1) ? DistrictId::UNASSIGNED : DistrictId{random.below(4)});
    Geometries heaps(4);
    for (std::size_t u = 0; u < squares.size(); ++u) {
      if (groups[u] != DistrictId::UNASSIGNED)
        std::ranges::copy(squares[u], std::back_inserter(heaps[groups[u].value]));
    }
    const Region coarse = grid.region().dissolve(groups);
    const Region direct = planar(heaps);
    coarse.validate();
    CHECK(coarse.adjacency() == direct.adjacency());
    CHECK(coarse.touching() == direct.touching());
    for (const UnitId unit : coarse.unit_ids()) {
      CHECK(coarse.geometry(unit) == direct.geometry(unit));
      CHECK(coarse.area(unit) == static_cast<double>(heaps[unit.value].size()));
    }
  }
}

TEST_CASE("a pond frees no enclave, a lake is no hole, and an island is never shut in",
          "[queries]") {
  const Region region = Grid{"aaaaaaa..", "a.b.a.a.c", "aaaaaaa.."}.region();
  CHECK(region.enclaves(ids({0})) == std::vector<Units>{ids({1})});
  CHECK_FALSE(region.has_holes(ids({0, 1})));
  CHECK(count_holes(region.union_of(ids({0, 1}))) == 3);
}

TEST_CASE("bridges are the shortest links between borders", "[queries]") {
  const Region region = Grid{"ab.c...d", "........", "........", "e......."}.region();
  const auto bridges = region.suggest_bridges();
  CHECK(bridges == std::vector<UnitPair>{
                       {UnitId{1}, UnitId{2}}, {UnitId{0}, UnitId{4}}, {UnitId{2}, UnitId{3}}});
  const Region joined = region.with_forced_adjacencies(bridges);
  CHECK(joined.is_contiguous(joined.unit_ids()));
  CHECK(joined.suggest_bridges().empty());
  const Region aleutians(
      Geometries{box(179, 52, 179.9, 53), box(-179.9, 52, -179, 53), box(-178, 52, -170, 53)});
  CHECK(aleutians.suggest_bridges() ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{1}}, {UnitId{1}, UnitId{2}}});
}

}  // namespace geograph::test
