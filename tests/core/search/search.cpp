// Point location and envelope queries, against a model that counts the cells of random grids.
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("searches match the model, on borders and corners too", "[search]") {
  for (unsigned seed = 0; seed < rounds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    const Region region = grid.region();
    std::vector<Coord> points;
    std::vector<std::optional<UnitId>> expected;
    for (const auto [x, y] : grid.cells()) {
      for (const auto [dx, dy] :
           {Grid::Cell{0, 0}, Grid::Cell{1, 0}, Grid::Cell{0, 1}, Grid::Cell{1, 1}}) {
        points.push_back({x + dx / 2.0, y + dy / 2.0});
        std::set<int> touching{grid.at({x, y}), grid.at({x - 1 + dx, y}), grid.at({x, y - 1 + dy}),
                               grid.at({x - 1 + dx, y - 1 + dy})};
        touching.erase(Grid::nobody);
        expected.push_back(touching.empty() ? std::nullopt
                                            : std::optional(UnitId{*touching.begin()}));
      }
    }
    CHECK(std::ranges::equal(points, expected, {}, [&](Coord p) { return region.unit_at(p); }));
    CHECK(region.units_at(points) == expected);

    const Coord a = points[random.below(points.size())];
    const Coord b = points[random.below(points.size())];
    const Rect window{{std::min(a.x, b.x), std::min(a.y, b.y)},
                      {std::max(a.x, b.x), std::max(a.y, b.y)}};
    Units meeting;
    std::ranges::copy_if(region.unit_ids(), std::back_inserter(meeting), [&](UnitId unit) {
      const Rect own = region.bounds(unit);
      return own.min.x <= window.max.x && own.max.x >= window.min.x && own.min.y <= window.max.y &&
             own.max.y >= window.min.y;
    });
    CHECK(region.units_in_envelope(window) == meeting);
  }
}

}  // namespace geograph::test
