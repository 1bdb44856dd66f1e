// Point location and envelope queries, against a model that counts the cells of random grids, and
// against a scan of every edge.
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// The first shape that has the point inside or on its border. It is exact for small whole numbers.
std::optional<UnitId> scan_for(const Geometries& shapes, Coord p) {
  for (std::size_t unit = 0; unit < shapes.size(); ++unit) {
    bool odd = false;
    bool on_border = false;
    for_each_ring(shapes[unit], [&](const Ring& ring) {
      Coord a = ring.back();
      for (const Coord b : ring) {
        const double side = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
        on_border = on_border ||
                    (side == 0 && (a.x - p.x) * (b.x - p.x) <= 0 && (a.y - p.y) * (b.y - p.y) <= 0);
        odd = odd != ((a.y <= p.y) != (b.y <= p.y) && (side > 0) == (a.y < b.y));
        a = b;
      }
    });
    if (odd || on_border) return UnitId{unit};
  }
  return std::nullopt;
}

/// Adds `side` by `side` blocks of about 16 by 16, whose borders have a vertex every 4. A tenth of
/// them are left out.
void add_city(Geometries& shapes, Coord corner, std::size_t side, Random& random) {
  const std::size_t size = 4 * side + 1;
  std::vector<Coord> vertices;
  for (std::size_t i = 0; i < size * size; ++i) {
    const auto place = [&](std::size_t step) {
      return static_cast<double>(4 * step + random.below(2));
    };
    vertices.push_back({corner.x + place(i % size), corner.y + place(i / size)});
  }
  for (std::size_t block = 0; block < side * side; ++block) {
    Ring ring;
    std::size_t at = 4 * (block / side * size + block % side);
    for (const std::size_t step : {std::size_t{1}, size, 0 - std::size_t{1}, 0 - size}) {
      for (int i = 0; i < 4; ++i) ring.push_back(vertices[at += step]);
    }
    if (!random.chance(0.1)) shapes.push_back({Polygon{ring}});
  }
}

/// Adds wedges that all meet at one vertex, where no grid can part them.
void add_fan(Geometries& shapes, Coord apex, int count) {
  for (int i = 0; i < count; ++i)
    shapes.push_back({Polygon{{apex, {apex.x + 512, apex.y + i}, {apex.x + 512, apex.y + i + 1}}}});
}

/// Whole and half numbers near the shapes' vertices, so that many are on borders and on the lines
/// of a grid.
std::vector<Coord> points_near(const Geometries& shapes, Random& random) {
  std::vector<Coord> points;
  for (int i = 0; i < 400; ++i) {
    const Ring& ring = shapes[random.below(shapes.size())][0].exterior;
    const Coord vertex = ring[random.below(ring.size())];
    const double reach = random.chance(0.8) ? 4 : 600;
    const auto offset = [&] { return std::round(2 * random.between(-reach, reach)) / 2; };
    points.push_back({vertex.x + offset(), vertex.y + offset()});
  }
  return points;
}

}  // namespace

TEST_CASE("points are located exactly where borders crowd, at any scale", "[search]") {
  for (unsigned seed = 0; seed < rounds(12); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes;
    add_city(shapes, {-100, -64}, 2 + random.below(12), random);
    add_city(shapes, {std::ldexp(1, 9 + static_cast<int>(random.below(12))), 1000}, 6, random);
    if (seed % 3 == 0) add_fan(shapes, {-1024, 0}, seed % 2 == 0 ? 1200 : 100);
    shapes.push_back({Polygon{{{-4096, -8192}, {1 << 21, -2048}, {-4096, -1024}}}});
    random.shuffle(shapes);
    std::vector<Coord> points = points_near(shapes, random);
    std::vector<std::optional<UnitId>> expected(points.size());
    std::ranges::transform(points, expected.begin(), [&](Coord p) { return scan_for(shapes, p); });

    // A power of two changes no answer.
    const double scale = std::array{1.0, 0x1p-300, 0x1p300, -0x1p-20}.at(seed % 4);
    const auto rescale = [&](std::vector<Coord>& some) {
      for (Coord& p : some) p = {p.x * scale, p.y * scale};
    };
    for (MultiPolygon& shape : shapes) for_each_ring(shape, rescale);
    rescale(points);
    const Region region = planar(shapes, {.snap_tol = 0});
    CHECK(std::ranges::equal(points, expected, {}, [&](Coord p) { return region.unit_at(p); }));
    CHECK(region.units_at(points) == expected);
  }
}

TEST_CASE("a point is told from a border that it misses by the least double", "[search]") {
  const Region region = planar({box(0, -1e90, 1e90, 1e90), box(-1e90, -1e90, 0, 1e90)});
  const double least = std::numeric_limits<double>::denorm_min();
  CHECK(region.unit_at({0, 0}) == UnitId{0});
  CHECK(region.unit_at({-least, least}) == UnitId{1});
  CHECK(region.unit_at({least, -least}) == UnitId{0});
}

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
