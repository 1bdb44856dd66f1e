// The answers on the maps whose growth the benchmarks time.
#include "../../benchmarks/hard_shapes.hpp"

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

TEST_CASE("a long ring", "[hard_shapes]") {
  const Geometries shapes = hard_shapes::long_ring(count);
  const Region region = planar(shapes);
  Random random(1);
  for (int sample = 0; sample < 100; ++sample) {
    const Coord on_ring = shapes[0][0].exterior[random.below(10 * size)];
    const Coord p{on_ring.x + random.between(-1, 1), on_ring.y + random.between(-1, 1)};
    CHECK(region.unit_at(on_ring) == UnitId{0});
    CHECK(region.unit_at(p) == UnitId{holds(shapes[0], p) ? 0 : 1});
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
