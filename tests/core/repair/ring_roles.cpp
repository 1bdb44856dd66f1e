// Telling shells from holes.
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("a hole that is none is land", "[ring_roles]") {
  const auto [shape, area] =
      GENERATE(std::pair("((0 0, 10 0, 10 10, 0 10), (9 0, 110 0, 110 100, 9 100))", 10'190),
               std::pair("((0 0, 10 0, 10 10, 0 10), (9 0, 14 0, 14 5, 9 5))", 120),
               std::pair("((4 4, 5 4, 5 5, 4 5), (0 0, 9 0, 9 9, 0 9))", 80),
               std::pair("((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8), (2 2, 7 2, 7 7, 2 7))", 57),
               std::pair("((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8), (8 8, 8 1, 1 1, 1 8))", 81),
               std::pair("((0 0, 9 0, 9 9, 0 9), (0 0, 9 0, 9 9, 0 9))", 81));
  const Region region = planar({wkt(shape)});
  CHECK(region.area(UnitId{0}) == area);
  CHECK(region.report().count(FindingKind::resized_unit) == 1);
}

}  // namespace geograph::test
