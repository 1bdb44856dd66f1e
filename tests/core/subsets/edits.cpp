// Adjacencies that the user changes.
#include "geograph/plan.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/two_units.hpp"

namespace geograph::test {

TEST_CASE("with_min_border makes Queen pairs of short borders", "[edits]") {
  const Region region = Grid{"aab", "aab", "ccc"}.region().with_forced_adjacencies({{west, east}});
  const Region strict = region.with_min_border(2);
  CHECK(pairs_of(strict.adjacency()) == PairList{{0, 1}, {0, 2}});
  CHECK(strict.touching() == region.touching());
  CHECK(strict.perimeter_of(ids({1, 2})) == region.perimeter_of(ids({1, 2})));
  CHECK_FALSE(Plan(strict, to_districts({0, 0, 0})).can_leave(west));
  const Region coarse = strict.dissolve(to_districts({-1, 0, 1}));
  CHECK_FALSE(coarse.are_adjacent(west, east));
  CHECK(coarse.touching().contains(west, east));
  CHECK(strict.with_forced_adjacencies({{east, UnitId{2}}}).adjacency() == region.adjacency());
}

TEST_CASE("groups still touch if any of their units do, once a border is unlinked", "[edits]") {
  const Region squares =
      planar({box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 1, 2), box(1, 1, 2, 2)});
  const Region parted = squares.without_adjacencies({{UnitId{0}, UnitId{1}}});
  const Region groups = parted.dissolve(to_districts({0, 1, 2, 1}));
  CHECK(pairs_of(groups.adjacency()) == PairList{{0, 2}, {1, 2}});
  CHECK(pairs_of(groups.touching()) == PairList{{0, 1}, {0, 2}, {1, 2}});
  const Region wholly = parted.without_adjacencies({{UnitId{0}, UnitId{3}}});
  CHECK(pairs_of(wholly.dissolve(to_districts({0, 1, 2, 1})).touching()) ==
        PairList{{0, 2}, {1, 2}});
}

}  // namespace geograph::test
