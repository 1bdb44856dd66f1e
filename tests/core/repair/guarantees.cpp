// The guarantees of docs/repair.md that hold for any input, on randomly damaged maps. The others
// are tested beside the stages that keep them.
#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

struct Damaged {
  /// One map in three is snapped, and with `fills` another has its gaps filled.
  Damaged(unsigned seed, bool fills) : random(seed), shapes(damaged_map(random)) {
    options.snap_tol = seed % 3 == 0 ? std::pow(10, random.between(-15, -1)) : 0;
    if (fills && seed % 3 == 1) options.fill_gaps = std::pow(10, random.between(-6, -0.5));
  }
  [[nodiscard]] Region build() const { return planar(shapes, options); }

  Random random;
  Geometries shapes;
  BuildOptions options{.overlaps = Overlaps::force};
};

std::vector<unsigned> usual_seeds() { return seeds(600, {1364, 24051}); }

/// A hole that damage has pushed out of its shell, or into another, counts as land. The model
/// leaves that out.
bool is_in_a_hole(const MultiPolygon& shape, Coord p) {
  return std::ranges::any_of(shape, [&](const Polygon& polygon) {
    return std::ranges::any_of(polygon.interiors, [&](const Ring& hole) {
      const auto strays = [&](Coord q) {
        return (!point_in_polygon({Polygon{polygon.exterior}}, q) &&
                distance_to_border({Polygon{polygon.exterior}}, q) > 0.01) ||
               std::ranges::any_of(polygon.interiors, [&](const Ring& other) {
                 return &other != &hole && point_in_polygon({Polygon{other}}, q) &&
                        distance_to_border({Polygon{other}}, q) > 0.01;
               });
      };
      return point_in_polygon({Polygon{hole}}, p) &&
             (strays(p) || std::ranges::any_of(hole, strays));
    });
  });
}

bool is_at_a_kept_corner(const Region& region, Coord p) {
  return std::ranges::any_of(region.report(), [&](const Finding& finding) {
    return finding.kind == FindingKind::kept_corner &&
           std::hypot(p.x - finding.place.x, p.y - finding.place.y) < finding.size;
  });
}

/// Each sampled point that is in some input shape is in just one output shape, which had it.
void check_coverage(const Geometries& given, const Region& region, double slack, Random& random) {
  const Geometries made = region.simplified_geometries(0);
  const Rect all = region.bounds_all();
  for (int sample = 0; sample < 40; ++sample) {
    const Coord p{random.between(all.min.x - 1, all.max.x + 1),
                  random.between(all.min.y - 1, all.max.y + 1)};
    if (std::ranges::any_of(given,
                            [&](const MultiPolygon& shape) {
                              return distance_to_border(shape, p) <= slack ||
                                     is_in_a_hole(shape, p);
                            }) ||
        is_at_a_kept_corner(region, p))
      continue;
    const auto has_point = [&](const MultiPolygon& shape) { return point_in_polygon(shape, p); };
    const auto owner = region.unit_at(p);
    CAPTURE(p.x, p.y);
    CHECK(std::ranges::count_if(made, has_point) ==
          (std::ranges::any_of(given, has_point) ? 1 : 0));
    if (owner) {
      CHECK(has_point(given[owner->value]));
      CHECK(has_point(made[owner->value]));
    } else {
      CHECK(std::ranges::none_of(made, has_point));
    }
  }
  CHECK(region.area_of(region.unit_ids()) == near(shoelace(region.union_of(region.unit_ids()))));
}

double farthest_vertex(const MultiPolygon& from, const MultiPolygon& to) {
  double farthest = 0;
  for_each_ring(from, [&](const Ring& ring) {
    for (const Coord p : ring) farthest = std::max(farthest, distance_to_border(to, p));
  });
  return farthest;
}

}  // namespace

TEST_CASE("guarantee 1: the result is a coverage", "[guarantees]") {
  for (const unsigned seed : usual_seeds()) {
    CAPTURE(seed);
    const Region region = Damaged(seed, true).build();
    CHECK_NOTHROW(region.validate());
  }
  // Boost.Geometry's own test allows for rounding, so it gets faults that are well above that.
  for (unsigned seed = 0; seed < rounds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes = Grid(random).shapes();
    jitter(shapes, 0.2, random);
    for (const MultiPolygon& shape :
         planar(shapes, {.overlaps = Overlaps::force}).simplified_geometries(0))
      CHECK(why_invalid(shape).empty());
  }
}

TEST_CASE("guarantee 3: every repair is reported", "[guarantees]") {
  std::size_t unrepaired = 0;
  for (const unsigned seed : usual_seeds()) {
    CAPTURE(seed);
    const Damaged map(seed, true);
    const Region region = map.build();
    if (region.report().repaired()) continue;
    ++unrepaired;
    for (const UnitId unit : region.unit_ids()) {
      const MultiPolygon& given = map.shapes[unit.value];
      CHECK(farthest_vertex(region.geometry(unit), given) < 1e-12);
      CHECK(region.perimeter(unit) == near(outline_length(given)));
    }
  }
  CHECK(unrepaired > 20);
}

TEST_CASE("guarantee 4: no area is lost or counted twice", "[guarantees]") {
  for (const unsigned seed : usual_seeds()) {
    CAPTURE(seed);
    Damaged map(seed, false);
    check_coverage(map.shapes, map.build(), map.options.snap_tol.value_or(0) + 1e-9, map.random);
  }
}

TEST_CASE("guarantee 9: winding and first vertices change no bit", "[guarantees]") {
  for (const unsigned seed : usual_seeds()) {
    CAPTURE(seed);
    Damaged map(seed, true);
    const Geometries before = map.build().simplified_geometries(0);
    rotate_rings(map.shapes, map.random);
    CHECK(map.build().simplified_geometries(0) == before);
  }
}

TEST_CASE("guarantee 10: repair needs no second run", "[guarantees]") {
  for (const unsigned seed : usual_seeds()) {
    CAPTURE(seed);
    const Region region = Damaged(seed, true).build();
    const Region again = planar(region.simplified_geometries(0), {.overlaps = Overlaps::refuse});
    CHECK_FALSE(again.report().repaired());
    CHECK(again.adjacency() == region.adjacency());
  }
}

}  // namespace geograph::test
