// The answers on the maps whose growth the benchmarks time.
#include "../../../benchmarks/hard_shapes.hpp"

#include "support/test.hpp"

namespace geograph::test {
namespace {

constexpr int count = 2500;
constexpr std::size_t size = count;

}  // namespace

TEST_CASE("a unit with many holes", "[hard_shapes]") {
  const Region region = planar(hard_shapes::holes(count));
  const UnitId host{count};
  CHECK(region.area(host) == 101 * 101 - count);
  CHECK(region.enclaves({host}).size() == size);
  CHECK(count_holes(region.geometry(host)) == size);
  CHECK(region.unit_at({50.5, 50.5}) == host);
  CHECK(region.unit_at({3, 1.5}) == UnitId{1});
}

TEST_CASE("points among holes that no unit fills", "[hard_shapes]") {
  Polygon slits{hard_shapes::rectangle(-1, -1, 3001, 1002)};
  for (int x = 0; x < 2000; x += 2)
    slits.interiors.push_back({{x + 0.0, 0}, {x + 1.0, 0}, {x + 1001.0, 1000}, {x + 1000.0, 1000}});
  Random random(1);
  for (const MultiPolygon& shape : {hard_shapes::holes(count).back(),
                                    hard_shapes::long_ring(count).back(), MultiPolygon{slits}}) {
    const Region region = planar({shape});
    const Rect all = region.bounds_all();
    for (int sample = 0; sample < 100; ++sample) {
      const Coord p{random.between(all.min.x, all.max.x), random.between(all.min.y, all.max.y)};
      CHECK(region.unit_at(p).has_value() == point_in_polygon(shape, p));
    }
    CHECK(region.unit_at(shape[0].interiors.back()[1]) == UnitId{0});
  }
}

TEST_CASE("many points at once, in and around a lake that a unit's bounds cover", "[hard_shapes]") {
  // The L-shaped unit is inland, and the shore is in small pieces.
  Geometries shapes{wkt("((1 1, 39 1, 39 2, 2 2, 2 39, 1 39))")};
  for (int y = 0; y < 40; ++y) {
    for (int x = 0; x < 40; ++x) {
      if (std::min(x, y) < 4 && !point_in_polygon(shapes[0], {x + 0.5, y + 0.5}))
        shapes.push_back(box(x, y, x + 1, y + 1));
    }
  }
  const Region region = planar(shapes);
  std::vector<Coord> points;
  for (int y = 0; y <= 160; ++y) {
    for (int x = 0; x <= 160; ++x) points.push_back({x / 4.0, y / 4.0});
  }
  const auto found = region.units_at(points);
  CHECK(std::ranges::equal(points, found, {}, [&](Coord p) { return region.unit_at(p); }));
  CHECK(std::ranges::count(found, std::optional<UnitId>()) == std::ptrdiff_t{144} * 144);
}

TEST_CASE("a long ring", "[hard_shapes]") {
  const Geometries shapes = hard_shapes::long_ring(count);
  const Region region = planar(shapes);
  Random random(1);
  for (int sample = 0; sample < 100; ++sample) {
    const Coord on_ring = shapes[0][0].exterior[random.below(10 * size)];
    const Coord p{on_ring.x + random.between(-1, 1), on_ring.y + random.between(-1, 1)};
    CHECK(region.unit_at(on_ring) == UnitId{0});
    CHECK(region.unit_at(p) == UnitId{point_in_polygon(shapes[0], p) ? 0 : 1});
  }
  CHECK(count_points(region.simplified_geometries(5)[0]) < 300);
}

TEST_CASE("many islands", "[hard_shapes]") {
  const Region region = planar(hard_shapes::islands(count));
  CHECK(region.union_of(region.unit_ids()).size() == size);
  CHECK(region.with_forced_adjacencies(region.suggest_bridges()).is_contiguous(region.unit_ids()));
}

TEST_CASE("a comb", "[hard_shapes]") {
  const Region region = planar(hard_shapes::comb(count));
  CHECK(region.adjacency().num_directed_edges() == 2 * (size - 1));
  CHECK(region.area_of(region.unit_ids()) == count * count);
  for (int unit = 0; unit < count; unit += 97) {
    CHECK(region.unit_at({unit + 1000.5, 1000}) == UnitId{unit});
    CHECK(region.unit_at({unit + 1001.0, 1000}) == UnitId{unit});
  }
  CHECK_FALSE(region.unit_at({999.5, 1000}).has_value());
}

TEST_CASE("many T-junctions on one edge", "[hard_shapes]") {
  const Region region = planar(hard_shapes::t_junctions(count));
  CHECK(region.neighbors(UnitId{count}).size() == size);
  CHECK(region.perimeter_of(region.unit_ids()) == 2 * count + 4);
}

}  // namespace geograph::test
