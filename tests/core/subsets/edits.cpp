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

}  // namespace geograph::test
