// Units that meet at a corner do not become neighbours by repair.
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {

TEST_CASE("guarantee 8: repair keeps a corner a corner, and a short border of the input a border",
          "[corners]") {
  const Geometries overlapping{box(0, 0, 500.3, 500.2), box(500, 500, 990, 990),
                               box(500.3, 0, 990, 500), box(0, 500.2, 500, 990)};
  const Region region = on_earth(overlapping);
  CHECK(pairs_of(region.adjacency()) == PairList{{0, 2}, {0, 3}, {1, 2}, {1, 3}});
  CHECK(region.touching().contains(west, east));
  CHECK(region.report().count(FindingKind::kept_corner) == 1);
  CHECK(on_earth({box(0, 0, 500.3, 500), box(500, 500, 990, 990), box(900, 900, 999, 999)})
            .are_adjacent(west, east));
}

TEST_CASE("a short border stays if it is much of a small unit's perimeter", "[corners]") {
  const Region region = on_earth({box(0, 0, 5.3, 5.2), box(5, 5, 9.9, 9.9)});
  CHECK(region.shared_boundary_length(west, east) == near(0.5, 1e-4));
}

TEST_CASE("keeping a corner erases no small unit beside it", "[corners]") {
  const Region region = on_earth(
      {box(0, 0, 500.3, 500.2), box(500, 500, 990, 990), box(500.1, 500.05, 500.2, 500.15)});
  CHECK(region.area(UnitId{2}) == near(0.01, 1e-4));
}

TEST_CASE("keeping a corner erases no short border of the input beside it", "[corners]") {
  const Region region =
      on_earth({wkt("((500 500, 500.02 500.02, 700 990, 500 990))"),
                wkt("((500 500, 990 500, 990 700, 500.02 500.02))"), box(0, 0, 500.3, 500.2)});
  CHECK(region.are_adjacent(west, east));
}

}  // namespace geograph::test
