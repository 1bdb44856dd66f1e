// Every public name and field that release 0.2 added to the core. Claims are added here, never
// changed.
#include <sstream>

#include "geograph/border.hpp"
#include "geograph/crosstab.hpp"
#include "geograph/geograph.hpp"
#include "geograph/overlay.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test::core_0_2 {
struct Frame {};
}  // namespace geograph::test::core_0_2

template <>
struct geograph::ShapeTraits<geograph::test::core_0_2::Frame> {
  static void write(const test::core_0_2::Frame& /*frame*/, ShapeWriter& out) {
    out.shell({{0, 0}, {3, 0}, {3, 3}, {0, 3}});
    out.hole({{1, 1}, {2, 1}, {2, 2}, {1, 2}});
  }
};

namespace geograph::test::core_0_2 {

constexpr UnitId a{0};
constexpr UnitId b{1};
constexpr DistrictId first{0};
constexpr DistrictId second{1};

TEST_CASE("0.2: building and findings", "[core_0_2]") {
  const Region frame(std::vector<Frame>(1),
                     {.metric = Metric::planar, .snap_auto = true, .skip_invalid = true});
  CHECK(frame.area(a) == 8);
  CHECK(frame.report().hair > 0);
  CHECK(limits::overlay_pieces >= 20'000'000);
  int value = static_cast<int>(FindingKind::multipart);
  for (const FindingKind kind :
       {FindingKind::kept_corner, FindingKind::resized_unit, FindingKind::skipped_unit,
        FindingKind::auto_snap, FindingKind::open_seam})
    CHECK(static_cast<int>(kind) == ++value);
  std::ostringstream out;
  std::vector<std::string> warnings;
  io::write(Region(Grid{"ab"}.shapes()), out, io::Compression::none, warnings);
  CHECK(warnings.empty());
  CHECK(io::Metadata{.attributes = Table(2)}.attributes.num_rows() == 2);
}

TEST_CASE("0.2: borders, parts and overlays", "[core_0_2]") {
  const Region row = Grid{"abc"}.region();
  const Border border = row.borders(a, b).at(0);
  CHECK(border.left() == a);
  CHECK(border.right() == b);
  CHECK(border.length() == 1);
  CHECK(border.points().size() == 2);
  CHECK(border.reversed() == row.borders(b, a).at(0));
  CHECK(row.borders().size() == 6);
  CHECK(row.borders_round({a}).size() == 1);
  Subgraph graph;
  row.subgraph_of({a, b}, graph);
  REQUIRE(graph.units.size() == 2);
  CHECK(graph.offsets.back() == 2);
  CHECK(graph.targets[0] == 1);
  CHECK(graph.weights[0] == 1);
  CHECK(row.with_min_border(2).neighbors(a).empty());
  CHECK(row.merged_enclaves().size() == 3);
  CHECK(row.dissolve(to_districts({1, 1, 1}, 1), 2).num_units() == 2);
  const Overlay overlay(row, row.region_of({b}), 1);
  CHECK(overlay.pieces(b)[0] == Piece{.target = a, .area = 1, .share = 1});
  CHECK(overlay.assignment(0.5) == to_districts({0, 1, 0}, 1));
}

TEST_CASE("0.2: plans", "[core_0_2]") {
  Plan plan(Grid{"abc"}.region(), to_districts({0, 0, 0}), 2);
  const Crosstab& table =
      plan.crosstab(plan.track(to_districts({0, 0, 1}), std::vector{1.0, 2.0, 3.0}));
  plan.assign({first, second, second});
  plan.mark();
  plan.move({a, b}, first);
  plan.undo();
  CHECK(plan.neighbors(first) ==
        std::vector{DistrictBorder{.other = second, .length = 1, .cut_edges = 1}});
  CHECK(plan.borders_round(first).size() == 1);
  const DistrictScores s = plan.score(second);
  CHECK(s.bounding_box + s.rotated_box + s.narrowest_box + s.length_width == near(3.5));
  CHECK(plan.score(first, &DistrictScores::area) == 1);
  CHECK(plan.score(first, &DistrictScores::empty_units) == 0);
  CHECK(table.num_groups() == 2);
  CHECK(table.divided() == 1);
  CHECK(table.cuts() == 1);
  CHECK(table.pieces() == 3);
  CHECK(table.shares(second) == std::vector{Share{.district = second, .units = 1, .weight = 3}});
  const Comparison comparison = table.compare();
  REQUIRE(comparison.matches.size() == 2);
  CHECK(comparison.shares[1] == 0.6);
  CHECK(comparison.moved_units == 1);
  CHECK(comparison.kept_share == near(4.0 / 6));
  CHECK(comparison.variation_of_information > 0);
}

}  // namespace geograph::test::core_0_2
