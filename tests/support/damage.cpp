#include "support/damage.hpp"

#include <cmath>

#include "support/grid.hpp"

namespace geograph::test {
namespace {

/// `edit` gets each ring without its closing point.
template <class Edit>
void edit_rings(MultiPolygon& shape, Edit edit) {
  for_each_ring(shape, [&](Ring& ring) {
    ring.pop_back();
    edit(ring);
    ring.push_back(ring.front());
  });
}

template <class Move>
void move_points(MultiPolygon& shape, Move move) {
  edit_rings(shape, [&](Ring& ring) { std::ranges::transform(ring, ring.begin(), move); });
}

Coord displaced(Coord p, double distance, Random& random) {
  const double angle = random.between(0, 7);
  const double length = random.between(0, distance);
  return {p.x + length * std::cos(angle), p.y + length * std::sin(angle)};
}

Coord along(Coord a, Coord b, double share) {
  return {a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

const Ring& any_ring(const Geometries& shapes, Random& random) {
  return shapes[random.below(shapes.size())][0].exterior;
}

}  // namespace

void tilt(Geometries& shapes, Random& random) {
  const double angle = random.between(0, 7);
  const Coord origin = displaced({}, random.chance(0.5) ? 100 : 1, random);
  for (MultiPolygon& shape : shapes) {
    move_points(shape, [&](Coord p) {
      return Coord{origin.x + p.x * std::cos(angle) - p.y * std::sin(angle),
                   origin.y + p.x * std::sin(angle) + p.y * std::cos(angle)};
    });
  }
}

void jitter(Geometries& shapes, double distance, Random& random) {
  for (MultiPolygon& shape : shapes)
    move_points(shape, [&](Coord p) { return displaced(p, distance, random); });
}

void shift_units(Geometries& shapes, double distance, Random& random) {
  for (MultiPolygon& shape : shapes) {
    const Coord offset = displaced({}, random.chance(0.5) ? distance : 0, random);
    move_points(shape, [&](Coord p) { return Coord{p.x + offset.x, p.y + offset.y}; });
  }
}

void add_vertices(Geometries& shapes, Random& random) {
  for (MultiPolygon& shape : shapes) {
    edit_rings(shape, [&](Ring& ring) {
      for (std::size_t i = ring.size(); i-- > 0;) {
        if (!random.chance(0.3)) continue;
        ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                    along(ring[i], ring[(i + 1) % ring.size()], random.between(0.1, 0.9)));
      }
    });
  }
}

void drop_vertices(Geometries& shapes, bool straight_only, Random& random) {
  for (MultiPolygon& shape : shapes) {
    edit_rings(shape, [&](Ring& ring) {
      for (std::size_t i = ring.size(); i-- > 0 && ring.size() > 3;) {
        const MultiPolygon corner{Polygon{
            {ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()]}}};
        if (random.chance(straight_only ? 0.5 : 0.1) &&
            (!straight_only || std::abs(shoelace(corner)) < 1e-9)) {
          ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
        }
      }
    });
  }
}

void simplify_apart(Geometries& shapes, double tolerance, Coord scale) {
  const auto scaled = [&](Coord p) { return Coord{p.x * scale.x, p.y * scale.y}; };
  for (MultiPolygon& shape : shapes) {
    for_each_ring(shape, [&](Ring& ring) {
      Ring kept{ring[0]};
      std::vector<std::size_t> ends{ring.size() - 1};
      for (std::size_t from = 0; !ends.empty();) {
        const MultiPolygon chord{
            Polygon{{scaled(ring[from]), scaled(ring[ends.back()]), scaled(ring[from])}}};
        std::pair farthest(0.0, from);
        for (std::size_t i = from + 1; i < ends.back(); ++i)
          farthest = std::max(farthest, {distance_to_border(chord, scaled(ring[i])), i});
        if (farthest.first > tolerance) {
          ends.push_back(farthest.second);
        } else {
          kept.push_back(ring[from = ends.back()]);
          ends.pop_back();
        }
      }
      if (kept.size() > 3) ring = kept;
    });
  }
}

void rotate_rings(Geometries& shapes, Random& random) {
  for (MultiPolygon& shape : shapes) {
    edit_rings(shape, [&](Ring& ring) {
      std::ranges::rotate(ring,
                          ring.begin() + static_cast<std::ptrdiff_t>(random.below(ring.size())));
      if (random.chance(0.5)) std::ranges::reverse(ring);
    });
  }
}

void open_cracks(Geometries& cells, double distance, Random& random) {
  for (MultiPolygon& shape : cells) {
    const Coord middle = along(shape[0].exterior[0], shape[0].exterior[2], 0.5);
    move_points(shape, [&](Coord p) {
      const auto inward = [&](double from, double to) {
        return from +
               std::copysign(random.chance(0.3) ? 0 : random.between(0, distance), to - from);
      };
      return Coord{inward(p.x, middle.x), inward(p.y, middle.y)};
    });
  }
}

void add_slivers(Geometries& shapes, Random& random) {
  for (std::size_t count = 1 + random.below(6); count > 0; --count) {
    const Ring& ring = any_ring(shapes, random);
    const std::size_t i = random.below(ring.size() - 1);
    const double width = std::pow(10, random.between(-17, -10));
    Ring sliver;
    for (int corner = 0; corner < 3; ++corner)
      sliver.push_back(
          displaced(along(ring[i], ring[i + 1], random.between(-2, 3)), width, random));
    sliver.push_back(sliver.front());
    shapes.push_back({Polygon{sliver}});
  }
}

void add_scribbles(Geometries& shapes, Random& random) {
  for (std::size_t count = 1 + random.below(4); count > 0; --count) {
    Ring scribble;
    for (std::size_t corners = random.chance(0.7) ? 3 : 4 + random.below(5); corners > 0;
         --corners) {
      const Ring& ring = any_ring(shapes, random);
      const Coord anchor = ring[random.below(ring.size())];
      scribble.push_back(displaced(anchor, random.chance(0.5) ? 2 : 0, random));
    }
    scribble.push_back(scribble.front());
    shapes.push_back({Polygon{scribble}});
  }
}

Geometries damaged_map(Random& random) {
  Geometries shapes = Grid(random).shapes();
  if (random.chance(0.7)) tilt(shapes, random);
  if (random.chance(0.4)) add_vertices(shapes, random);
  if (random.chance(0.4)) drop_vertices(shapes, true, random);
  if (random.chance(0.3)) shift_units(shapes, std::pow(10, random.between(-16, 0)), random);
  if (random.chance(0.4)) jitter(shapes, std::pow(10, random.between(-16, -0.7)), random);
  if (random.chance(0.2)) drop_vertices(shapes, false, random);
  if (random.chance(0.4)) add_slivers(shapes, random);
  if (random.chance(0.4)) add_scribbles(shapes, random);
  return shapes;
}

}  // namespace geograph::test
