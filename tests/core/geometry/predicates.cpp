// Built with -march=native -ffp-contract=fast, as a consumer might be.
#include "geograph/detail/geometry/predicates.hpp"

#include "support/test.hpp"

namespace geograph::test {

using detail::orientation;

namespace {

__extension__ using Wide = __int128;

int sign(Wide value) { return int{value > 0} - int{value < 0}; }

}  // namespace

TEST_CASE("orientation is exact on the doubles next to a line", "[predicates]") {
  for (int i = 0; i < 128; ++i) {
    for (int j = 0; j < 128; ++j) {
      const Coord p{0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
      REQUIRE(orientation(p, {12, 12}, {24, 24}) == sign(j - i));
    }
  }
}

TEST_CASE("orientation matches integer arithmetic at every scale", "[predicates]") {
  Random random(1);
  const auto whole = [&](unsigned bits) {
    return static_cast<std::int64_t>(random.below(std::size_t{2} << bits)) -
           (std::int64_t{1} << bits);
  };
  for (int round = 0; round < 50'000; ++round) {
    const std::array<std::int64_t, 2> a{whole(51), whole(51)};
    const std::array<std::int64_t, 2> step{whole(30), whole(30)};
    const auto on_line = [&](std::int64_t times) {
      return std::array{a[0] + step[0] * times, a[1] + step[1] * times + whole(0)};
    };
    const auto b = on_line(whole(21));
    const auto c = on_line(whole(random.chance(0.5) ? 21 : 1));
    const int exponent = static_cast<int>(random.below(1300)) - 1070;
    const auto point = [&](const std::array<std::int64_t, 2>& p) {
      return Coord{std::ldexp(p[0], exponent), std::ldexp(p[1], exponent)};
    };
    const int expected =
        sign(Wide{b[0] - a[0]} * (c[1] - a[1]) - Wide{b[1] - a[1]} * (c[0] - a[0]));
    REQUIRE(orientation(point(a), point(b), point(c)) == expected);
    REQUIRE(orientation(point(c), point(b), point(a)) == -expected);
  }
}

TEST_CASE("a crossing is the nearest double", "[predicates]") {
  CHECK(detail::crossing_point({0, 0}, {1, 1}, {1, 0}, {0, 0.5}) == Coord{1.0 / 3, 1.0 / 3});
  CHECK(detail::crossing_point({0, 0}, {70, 10}, {3, -1e90}, {3, 0.7}) == Coord{3, 3.0 / 7});
}

TEST_CASE("outlines stay right under these flags", "[predicates]") {
  const Region region = planar({{Polygon{{{0.5, 0.5 + 0x1p-53}, {12, 12}, {24, 24}}}}});
  const MultiPolygon sliver = region.union_of(region.unit_ids());
  REQUIRE(sliver.size() == 1);
  CHECK(sliver[0].exterior[1] == Coord{12, 12});
}

}  // namespace geograph::test
