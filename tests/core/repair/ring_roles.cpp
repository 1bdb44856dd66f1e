// Telling shells from holes.
#include <numeric>
#include <set>

#include "support/damage.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

Ring square(double x, double y, double side) { return box(x, y, x + side, y + side)[0].exterior; }

/// The documented rule for upright rectangles with whole corners, by counting cells.
double area_by_the_rule(const std::vector<Rect>& rings, int side) {
  const auto common = [](const Rect& a, const Rect& b) {
    return std::max(std::min(a.max.x, b.max.x) - std::max(a.min.x, b.min.x), 0.0) *
           std::max(std::min(a.max.y, b.max.y) - std::max(a.min.y, b.min.y), 0.0);
  };
  const auto area = [&](std::size_t r) { return common(rings[r], rings[r]); };
  std::vector<std::size_t> order(rings.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::sort(order, std::greater{}, area);
  std::vector<std::size_t> shells(rings.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const std::size_t ring = shells[order[i]] = order[i];
    for (const std::size_t host : std::span(order).first(i) | std::views::reverse) {
      if (common(rings[ring], rings[host]) < (host == 0 ? 0.5 : 0.99) * area(ring)) continue;
      if (shells[host] == host) shells[ring] = host;
      break;
    }
  }
  double cells = 0;
  for (int cell = 0; cell < side * side; ++cell) {
    const auto [y, x] = std::pair(cell / side, cell % side);
    const auto covers = [&](std::size_t r) {
      return common(rings[r], {{x + 0., y + 0.}, {x + 1., y + 1.}}) > 0;
    };
    cells += std::ranges::any_of(order,
                                 [&](std::size_t shell) {
                                   const auto cuts_out = [&](std::size_t r) {
                                     return r != shell && shells[r] == shell && covers(r);
                                   };
                                   return shells[shell] == shell && covers(shell) &&
                                          std::ranges::none_of(order, cuts_out);
                                 })
                 ? 1
                 : 0;
  }
  return cells;
}

}  // namespace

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

TEST_CASE("heaps of rings get the roles that the documented rule gives", "[ring_roles]") {
  constexpr int side = 24;
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Rect> rings{{{2, 2}, {21, 21}}};
    std::set<std::size_t> areas{std::size_t{19} * 19};
    for (std::size_t count = 1 + random.below(12); count > 0; --count) {
      const std::size_t width = 1 + random.below(side);
      const std::size_t height = 1 + random.below(width);
      const Coord corner{static_cast<double>(random.below(side + 1 - width)),
                         static_cast<double>(random.below(side + 1 - height))};
      if (areas.insert(width * height).second)
        rings.push_back(
            {corner,
             {corner.x + static_cast<double>(width), corner.y + static_cast<double>(height)}});
    }
    Geometries shapes{box(2, 2, 21, 21)};
    for (const Rect& ring : std::span(rings).subspan(1))
      shapes[0][0].interiors.push_back(
          box(ring.min.x, ring.min.y, ring.max.x, ring.max.y)[0].exterior);
    rotate_rings(shapes, random);
    CHECK(planar(shapes).area(UnitId{0}) == area_by_the_rule(rings, side));
  }
}

TEST_CASE("a hole stays a hole where the shell's signed area cancels", "[ring_roles]") {
  const Region bow_tie =
      planar({wkt("((0 0, 100 100, 100 0, 0 100), (5 30, 15 30, 15 40, 5 40))")});
  CHECK(bow_tie.area(UnitId{0}) == 4900);
  // About the far tip of its spike, the terms of this shell's area cancel in doubles.
  const Region spike =
      planar({wkt("((-2e43 5, 0 5, 0 0, 10 0, 10 10, 0 10, 0 5), (2 2, 4 2, 4 4, 2 4))")});
  CHECK(spike.area(UnitId{0}) == 96);
}

TEST_CASE("a hole that pokes out of its shell is a hole among any number of rings",
          "[ring_roles]") {
  const int small = GENERATE(0, 450, 460, 5000);
  MultiPolygon shape = box(0, 0, 1000, 1000);
  shape[0].interiors.push_back(square(-0.001, 10, 100));
  for (int i = 0; i < small; ++i) {
    const int row = i / 70;
    shape[0].interiors.push_back(square(200 + 10 * (i % 70), 200 + 10 * row, 5));
  }
  CHECK(planar({shape}).area(UnitId{0}) == near(1e6 - 99.999 * 100 - 25 * small));
}

TEST_CASE("rings nested very deep are land and holes by turns", "[ring_roles]") {
  constexpr int count = 10'000;
  Polygon target{square(-count, -count, 2 * count)};
  for (int i = 1; i < count; ++i) target.interiors.push_back(square(-i, -i, 2 * i));
  // The sum of 4 (n² - (n - 1)²) over the even n.
  CHECK(planar({{target}}).area(UnitId{0}) == 2.0 * count * (count + 1));
}

TEST_CASE("rings that cross each other past the limits are refused by their unit", "[ring_roles]") {
  Polygon heap{square(0, 0, 1000)};
  for (int i = 1; i < 450; ++i) heap.interiors.push_back(square(i, i, 1000));
  const auto error = error_of<RegionError>([&] { return planar({box(-2, 0, -1, 1), {heap}}); });
  CHECK(error.code() == ErrorCode::limit_exceeded);
  CHECK(error.units() == ids({1}));
}

}  // namespace geograph::test
