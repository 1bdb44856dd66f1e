// Units that meet at a corner do not become neighbours by repair.
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {

TEST_CASE("repair keeps a corner a corner, and a short border of the input a border", "[corners]") {
  const Geometries overlapping{box(0, 0, 500.3, 500.2), box(500, 500, 990, 990),
                               box(500.3, 0, 990, 500), box(0, 500.2, 500, 990)};
  const Region region = on_earth(overlapping);
  CHECK(pairs_of(region.adjacency()) == PairList{{0, 2}, {0, 3}, {1, 2}, {1, 3}});
  CHECK(region.touching().contains(west, east));
  CHECK(region.report().count(FindingKind::kept_corner) == 1);
  CHECK(on_earth({box(0, 0, 500.3, 500), box(500, 500, 990, 990), box(900, 900, 999, 999)})
            .are_adjacent(west, east));
}

}  // namespace geograph::test
