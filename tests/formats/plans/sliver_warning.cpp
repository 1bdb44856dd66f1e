// The warning that slivers spoil a plan's perimeters.
#include "geograph/geograph.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("a sliver's share is of the perimeter without it", "[sliver_warning]") {
  // The sliver is 600 by 0.5, and the outline without it is 6,000.
  const Region region =
      planar({box(0, 0, 1000, 1000),
              wkt("((1000 0, 2000 0, 2000 1000, 1000 1000, 1000 800, 1000.5 800, 1000.5 200,"
                  "1000 200))")});
  CHECK(mentions(score_warnings(Plan(region, to_districts({0, 0}))).at(0), "and 20.0% to that of"));
  CHECK(score_warnings(Plan(region, to_districts({0, 1}))).empty());
}

}  // namespace geograph::test
