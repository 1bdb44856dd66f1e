// Faulty input becomes a valid map with the same area, and the report says what was wrong.
#include "geograph/detail/pipeline/twin.hpp"
#include "geograph/detail/repair/make_valid.hpp"
#include "support/damage.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

std::vector<FindingKind> kinds(const Region& region) {
  std::vector<FindingKind> all;
  for (const Finding& finding : region.report()) {
    if (all.empty() || all.back() != finding.kind) all.push_back(finding.kind);
  }
  return all;
}

}  // namespace

using enum FindingKind;

TEST_CASE("an overlap that a later pass makes is reported", "[repair]") {
  // Nothing is snapped here, so only the contraction of a corner can make borders one.
  Random random(1817);
  const Region region = planar(damaged_map(random), {.overlaps = Overlaps::force});
  CHECK(region.report().count(kept_corner) > 0);
  CHECK(region.report().count(snapped) > 0);
}

TEST_CASE("noding only around the arcs that moved is the same as noding them all", "[repair]") {
  using namespace detail;
  std::size_t noded = 0;
  std::size_t assembled = 0;
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Shapes shapes(Grid(random).shapes());
    Findings ignored;
    auto [rings, sources] = normalise_rings(std::move(Access::data(shapes)), false, 1, ignored);
    const Dcel before =
        make_valid(twin_rings(std::move(rings), 1), sources, Sweep::suspects, {}, ignored).dcel;
    if (before.arcs.size() == 0) continue;
    // By whole steps, so that the vertex also lands on other vertices and edges.
    const auto step = [&] { return static_cast<double>(random.below(5)) - 2; };
    const Coord from = before.arcs.items[random.below(before.arcs.items.size())];
    const Coord to = from + Coord{step(), step()};
    const Linework moved = move_points(to_linework(before), [&](Index point, auto emit) {
      emit(before.arcs.items[point] == from ? to : before.arcs.items[point]);
    });
    const Sources units = Sources::one_ring_each(before.num_units());
    const ValidMap expected = make_valid(moved, units, Sweep::retested, {}, ignored);
    const ValidMap found = make_valid_again(moved, before, {}, ignored);
    CHECK(found.dcel.arcs == expected.dcel.arcs);
    CHECK(found.dcel.half_edges == expected.dcel.half_edges);
    CHECK(found.dcel.face_units == expected.dcel.face_units);
    ++(found.arrangement ? noded : assembled);
  }
  CHECK(noded > 30);
  CHECK(assembled > 30);
}

TEST_CASE("an arc that moves onto another has changed, and the other has not", "[repair]") {
  using namespace detail;
  const std::array low{Coord{0, 0}, Coord{2, 0}};
  Lines before;
  before.add_row(low);
  before.add_row(std::array{Coord{0, 0}, Coord{1, 1}, Coord{2, 0}});
  Lines after;
  after.add_row(low);
  after.add_row(low);
  const SegmentSpans changed = changed_arcs(before, after);
  REQUIRE(changed.size() == 1);
  CHECK(changed[0].line == 1);
}

TEST_CASE("snap rounding, the noder's way out, leaves no contact", "[repair]") {
  using namespace detail;
  std::size_t rounded_maps = 0;
  for (unsigned seed = 0; seed < rounds(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Shapes shapes(damaged_map(random));
    Findings findings;
    auto [rings, sources] = normalise_rings(std::move(Access::data(shapes)), false, 1, findings);
    const ClaimedArcs noded =
        Noder(sources, findings).run(to_claimed(twin_rings(std::move(rings), 1)), 0);
    CHECK_FALSE(find_contact(noded.arcs, SegmentIndex(noded.arcs)));
    rounded_maps += static_cast<std::size_t>(std::ranges::count(findings, rounded, &Finding::kind));
  }
  CHECK(rounded_maps > 100);
}

TEST_CASE("one pass of snap rounding leaves no crossing", "[repair]") {
  using namespace detail;
  const PixelGrid grid(Rect{{1, 1}, {1.5, 1.5}});
  for (unsigned seed = 0; seed < rounds(2000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // So few pixels apart, many crossings are within rounding of a pixel's edge.
    const auto pixel = [&] { return 1 + static_cast<double>(random.below(24)) * grid.spacing(); };
    ClaimedArcs given;
    for (Index line = 0; line < 4; ++line) {
      given.arcs.add_row(std::array{Coord{pixel(), pixel()}, Coord{pixel(), pixel()}});
      given.claims.add_row(std::array{Claim{line, 1}});
    }
    given = round_to_grid(given, grid);
    const Lines pieces =
        apply_cuts(given, snap_rounding_cuts(given.arcs, grid), [](Index, Coord) {}).arcs;
    std::size_t crossings = 0;
    SegmentIndex(pieces).for_each_pair({0, 0}, [&](Segment s, Segment t) {
      crossings += contact_between(pieces, s, t).crossing ? 1U : 0U;
      return true;
    });
    CHECK(crossings == 0);
  }
}

TEST_CASE("a heap of squares is the same map as its traced shapes", "[repair]") {
  for (unsigned seed = 0; seed < rounds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Grid grid(random);
    CHECK(planar(grid.squares()).simplified_geometries(0) ==
          grid.region().simplified_geometries(0));
  }
}

TEST_CASE("a vertex on another unit's edge splits it", "[repair]") {
  const Region region = planar({box(0, 0, 3, 5), box(3, 2, 4, 4), wkt("((1 5, 2 7, 0 7))")});
  CHECK(pairs_of(region.adjacency()) == PairList{{0, 1}});
  CHECK(pairs_of(region.touching()) == PairList{{0, 1}, {0, 2}});
  CHECK(region.shared_boundary_length(UnitId{0}, UnitId{1}) == 2);
  CHECK(region.report().count(t_junction) == 3);
  CHECK_FALSE(region.report().has_faults());
}

TEST_CASE("faulty rings keep their area", "[repair]") {
  struct Case {
    const char* shape;
    double area;
    double perimeter;
    std::size_t polygons;
    FindingKind kind;
  };
  const Case given =
      GENERATE(Case{"((0 0, 6 8, 6 0, 0 8))", 24, 36, 2, invalid_ring},
               Case{"((0 0, 2 0, 2 1, 5 1, 2 1, 2 2, 0 2))", 4, 8, 1, invalid_ring},
               Case{"((0 0, 1 0, 1 1, 2 1, 2 2, 1 2, 1 1, 0 1))", 2, 8, 2, invalid_ring},
               Case{"((0 0, 1 0, 1 1, 0 1, 0 0, 1 0, 1 1, 0 1))", 1, 4, 1, invalid_ring},
               Case{"((0 0, 2 0, 2 2, 0 2), (5 5, 6 5, 6 6, 5 6))", 5, 12, 2, invalid_ring},
               Case{"((0 0, 4 0, 4 4, 0 4), (3 1, 5 1, 5 2, 3 2))", 15, 18, 1, invalid_ring},
               Case{"(((0 0, 1 0, 1 1, 0 1)), ((1 0, 2 0, 2 1, 1 1)))", 2, 6, 1, merged_parts},
               Case{"(((0 0, 2 0, 2 2, 0 2)), ((1 1, 3 1, 3 3, 1 3)))", 7, 12, 1, merged_parts},
               Case{"(((0 0, 4 0, 0 3)), ((0 0, 4 0, 0 3)))", 6, 12, 1, merged_parts},
               Case{"((0 0, 1 1, 2 2))", 0, 0, 0, invalid_ring});
  CAPTURE(given.shape);
  const Region region = planar({wkt(given.shape)});
  CHECK(region.area(UnitId{0}) == given.area);
  CHECK(region.perimeter(UnitId{0}) == given.perimeter);
  CHECK(region.geometry(UnitId{0}).size() == given.polygons);
  CHECK(region.report().count(given.kind) > 0);
}

TEST_CASE("the smaller unit keeps an overlap, and on a tie the lower id", "[repair]") {
  const Region region = planar(
      {box(0, 0, 4, 4), box(3, 0, 6, 2), box(10, 0, 14, 1), box(13, 0, 17, 1), box(1, 1, 2, 2)});
  std::vector<double> areas;
  for (const UnitId unit : region.unit_ids()) areas.push_back(region.area(unit));
  CHECK(areas == std::vector<double>{13, 6, 4, 3, 1});
  REQUIRE(region.report().count(overlap) == 3);
  CHECK(region.report()[0].units == ids({1, 0}));
  CHECK(region.report()[0].size == 2);
  CHECK(region.enclaves(ids({0})) == std::vector<Units>{ids({4})});
}

TEST_CASE("areas that differ only by rounding are a tie", "[repair]") {
  for (int i = 0; i < 20; ++i) {
    const double x = 0.1 * i;
    CAPTURE(x);
    const Region region = planar({box(x, 0.1, x + 0.7, 0.8), box(x + 0.6, 0.1, x + 1.3, 0.8)});
    CHECK(region.area(UnitId{0}) == near(0.49));
  }
}

TEST_CASE("a unit is covered when it loses over half of its area", "[repair]") {
  const auto covered_by = [](double taken) {
    const Region region =
        planar({box(0, 0, 10, 1), box(0, 0, taken, 1)}, {.overlaps = Overlaps::force});
    return region.report().count(covered_unit);
  };
  CHECK(covered_by(5) == 0);
  CHECK(covered_by(5.1) == 1);
}

TEST_CASE("guarantee 6: a covered unit stops the build unless it is forced", "[repair]") {
  const Geometries twice{box(0, 0, 1, 1), box(1, 0, 2, 1), box(1, 0, 2, 1)};
  const auto covered = error_of<RegionError>([&] { return planar(twice); });
  CHECK(covered.code() == ErrorCode::covered_unit);
  CHECK(covered.units() == ids({1, 2}));
  CHECK(mentions(covered, "Overlaps::force"));
  CHECK(kinds(planar(twice, {.overlaps = Overlaps::force})) ==
        std::vector{overlap, covered_unit, empty_unit});
  const auto refused = error_of<RegionError>(
      [] { return planar({box(0, 0, 9, 9), box(1, 1, 2, 2)}, {.overlaps = Overlaps::refuse}); });
  CHECK(refused.code() == ErrorCode::overlap);
  CHECK(refused.place().has_value());
}

TEST_CASE("the report lists what looks wrong though nothing was changed", "[repair]") {
  MultiPolygon two_parts = box(0, 1, 1, 2);
  two_parts.push_back(box(5, 5, 6, 6)[0]);
  const Region region = planar({box(0, 0, 1, 1), box(1.0001, 0, 2, 1), {}, two_parts});
  CHECK(kinds(region) == std::vector{empty_unit, near_miss, multipart});
  CHECK(region.report()[1].units == ids({0, 1}));
  CHECK(region.report()[1].size == near(0.0001));
  CHECK_FALSE(region.report().repaired());
  CHECK(kinds(Region(Geometries{box(-179, 51, 179, 52)})) == std::vector<FindingKind>{long_edge});
}

}  // namespace geograph::test
