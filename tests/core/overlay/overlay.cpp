// The overlay of two maps, against counting cells and areas worked by hand.
#include "geograph/overlay.hpp"

#include <map>
#include <numbers>

#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using Areas = std::map<UnitId, double>;

Geometries moved(Geometries shapes, const std::function<Coord(Coord)>& move) {
  for (MultiPolygon& shape : shapes) {
    for (Polygon& polygon : shape) {
      std::ranges::transform(polygon.exterior, polygon.exterior.begin(), move);
      for (Ring& hole : polygon.interiors) std::ranges::transform(hole, hole.begin(), move);
    }
  }
  return shapes;
}

/// In quarters of a cell, with the target moved by `dx` and `dy` halves.
std::vector<Areas> count_cells(const Grid& source, const Grid& target, int dx, int dy) {
  std::vector<Areas> areas(source.num_units());
  for (const Grid::Cell cell : source.cells()) {
    if (source.at(cell) == Grid::nobody) continue;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const int other = target.at({(2 * cell.x + quarter % 2 - dx + 8) / 2 - 4,
                                   (2 * cell.y + quarter / 2 - dy + 8) / 2 - 4});
      areas[static_cast<std::size_t>(source.at(cell))]
           [other == Grid::nobody ? UnitId::EXTERIOR : UnitId{static_cast<unsigned>(other)}] +=
          0.25;
    }
  }
  return areas;
}

void check_pieces(std::span<const Piece> pieces, const Areas& expected, double scale = 1) {
  REQUIRE(pieces.size() == expected.size());
  for (const Piece& piece : pieces) REQUIRE(piece.area == near(expected.at(piece.target) * scale));
}

MultiPolygon disc(Coord centre, double radius, int points) {
  Ring ring;
  for (int i = 0; i < points; ++i) {
    const double angle = 2 * std::numbers::pi * i / points;
    ring.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  return {Polygon{ring}};
}

}  // namespace

TEST_CASE("an overlay has the areas that counting cells gives", "[overlay]") {
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid source(random, seed % 3 != 0);
    const Grid target(random, seed % 5 != 0);
    const int dx = static_cast<int>(seed / 2 % 4) - 1;
    const int dy = static_cast<int>(seed / 8 % 3);
    // Slanted, the borders still coincide exactly, and every area is seven times as large.
    const auto slant = [&](Coord p) {
      return seed % 2 == 0 ? p : Coord{3 * p.x + p.y, 2 * p.y - p.x};
    };
    const Overlay overlay(planar(moved(source.shapes(), slant)),
                          planar(moved(target.shapes(), [&](Coord p) {
                            return slant({p.x + dx / 2.0, p.y + dy / 2.0});
                          })));
    std::vector<Areas> expected = count_cells(source, target, dx, dy);
    const std::vector<DistrictId> assignment = overlay.assignment();
    for (std::size_t unit = 0; unit < expected.size(); ++unit) {
      check_pieces(overlay.pieces(UnitId{unit}), expected[unit], seed % 2 == 0 ? 1 : 7);
      expected[unit].erase(UnitId::EXTERIOR);
      const auto most = std::ranges::max_element(expected[unit], {}, &Areas::value_type::second);
      REQUIRE(assignment[unit] ==
              (expected[unit].empty() ? DistrictId::UNASSIGNED : DistrictId{most->first.value}));
    }
  }
}

TEST_CASE("on the ellipsoid, a piece has the area of its own shape", "[overlay]") {
  const Region source({box(170, 40, 179, 50), box(-179, 40, -170, 50), {}});
  const Overlay overlay(source, Region({box(175, 45, 185, 60), box(175, 30, 200, 45)}));
  const auto area = [](double west, double south, double east, double north) {
    return Region({box(west, south, east, north)}).area(UnitId{0});
  };
  check_pieces(overlay.pieces(UnitId{0}), {{UnitId{0}, area(0, 45, 4, 50)},
                                           {UnitId{1}, area(0, 40, 4, 45)},
                                           {UnitId::EXTERIOR, area(0, 40, 5, 50)}});
  check_pieces(overlay.pieces(UnitId{1}), {{UnitId{0}, area(0, 45, 4, 50)},
                                           {UnitId{1}, area(0, 40, 9, 45)},
                                           {UnitId::EXTERIOR, area(0, 45, 5, 50)}});
  CHECK(overlay.pieces(UnitId{2}).empty());
  CHECK(overlay.assignment(0.3) == to_districts({-1, 1, -1}));
  CHECK_THROWS_AS(overlay.pieces(UnitId{3}), std::out_of_range);
  CHECK(mentions(error_of([&] { (void)Overlay(source, planar({box(0, 0, 1, 1)})); }),
                 "different metrics"));
}

TEST_CASE("a large unit against many small ones, both ways and on any threads", "[overlay]") {
  Geometries cells;
  for (int row = 0; row < 40; ++row) {
    for (int column = 0; column < 40; ++column)
      cells.push_back(box(column, row, column + 1, row + 1));
  }
  const Region fine(cells);
  const Region coarse({disc({20, 20}, 19, 5000)});
  const Overlay up(fine, coarse, 1);
  const Overlay threaded(fine, coarse, 3);
  Areas expected;
  double total = 0;
  for (const UnitId unit : fine.unit_ids()) {
    REQUIRE(std::ranges::equal(up.pieces(unit), threaded.pieces(unit)));
    if (const Piece first = up.pieces(unit)[0]; first.target == UnitId{0})
      total += expected[unit] = first.area;
  }
  CHECK(total == near(coarse.area(UnitId{0})));
  const Overlay down(coarse, fine);
  REQUIRE(down.pieces(UnitId{0}).size() == expected.size());
  for (const Piece& piece : down.pieces(UnitId{0}))
    REQUIRE(piece.area == near(expected.at(piece.target), 1e-9, total * 1e-11));
}

TEST_CASE("enclaves go to their outermost host", "[overlay]") {
  const Grid grid{"bbbbbbbg", "bcccbdbg", "bcacbebg", "bcccbbbg", "bbbbbfgg", "gggggggg"};
  CHECK(grid.region().merged_enclaves() == to_districts({0, 0, 0, 0, 0, 1, 2}));
}

#ifdef NDEBUG  // It takes too long under the sanitizers.
TEST_CASE("an overlay stops at its limit of pieces", "[overlay]") {
  constexpr int count = 4500;
  Geometries rows;
  Geometries columns;
  for (int i = 0; i < count; ++i) {
    rows.push_back(box(0, i, count, i + 1));
    columns.push_back(box(i, 0, i + 1, count));
  }
  CHECK(error_of([&] { return Overlay(planar(rows), planar(columns)); }).code() ==
        ErrorCode::limit_exceeded);
}
#endif

}  // namespace geograph::test
