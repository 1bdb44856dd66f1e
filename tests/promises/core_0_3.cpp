// Every public name and field that release 0.3 added to the core. Claims are added here, never
// changed.
#include <sstream>

#include "geograph/ben_writer.hpp"
#include "geograph/geograph.hpp"
#include "geograph/scorer.hpp"
#include "geograph/table.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test::core_0_3 {

constexpr UnitId a{0};
constexpr UnitId b{1};
constexpr UnitId c{2};
constexpr DistrictId first{0};
constexpr DistrictId second{1};

TEST_CASE("0.3: building and findings", "[core_0_3]") {
  const Projection kilometres{.to_lon_lat =
                                  [](std::span<Coord> points) {
                                    for (Coord& p : points) p = {p.x / 111.319, p.y / 110.574};
                                  },
                              .meters_per_unit = Coord{1000, 1000}};
  const Region row(Shapes(Grid{"aba"}.shapes()), {.fill_gaps_auto = true}, kilometres);
  CHECK(row.area(b) == near(1e6, 1e-4));
  CHECK(row.sliver_perimeter_of({a, b}) == 0);
  const std::pair<Region, std::vector<UnitId>> parts = row.exploded();
  CHECK(parts.second == std::vector{a, a, b});
  CHECK(limits::xben_batch >= 4'000'000);
  int value = static_cast<int>(FindingKind::open_seam);
  for (const FindingKind kind : {FindingKind::unfinished, FindingKind::sliver_width,
                                 FindingKind::auto_fill, FindingKind::guessed_crs})
    CHECK(static_cast<int>(kind) == ++value);
}

TEST_CASE("0.3: stored maps on streams, with the core's own tables", "[core_0_3]") {
  io::Metadata metadata{.attributes = Table(1)};
  Column column("N");
  column.push_number(7);
  metadata.attributes.add(column);
  std::stringstream stream;
  io::save(Grid{"a"}.region(), stream, metadata);
  io::Metadata loaded;
  CHECK(io::load(stream, loaded).num_units() == 1);
  CHECK(loaded.attributes.columns()[0][0].text() == "7");
}

TEST_CASE("0.3: calls for samplers", "[core_0_3]") {
  Plan plan(Grid{"abc"}.region(), to_districts({0, 0, 1}));
  const WeightsId people = plan.track(std::vector{1.0, 2.0, 4.0});
  CHECK(people == WeightsId{0});
  CHECK(plan.total(people, first) == 3);
  CHECK(plan.crosstab(plan.track(to_districts({0, 1, 1}))).num_districts(second) == 2);
  const MovePreview after = plan.preview(b, second);
  const MovePreview::District joined = after.to;
  CHECK(after.from.area == 1);
  CHECK(joined.perimeter == 6);
  CHECK(joined.compactness == plan.compactness(first));
  CHECK(after.cut_edges_change == 0);
  CHECK(plan.can_leave({a, b}));
  plan.sort_lists();
  CHECK(plan.cut_edges(first, second) == std::vector{UnitPair{b, c}});
}

TEST_CASE("0.3: ensembles", "[core_0_3]") {
  const std::vector plan = to_districts({0, 0, 1});
  Scorer scorer(Grid{"abc"}.region(), {to_districts({0, 1, 1})}, {{1, 2, 1}});
  const PlanScores s = scorer.summary(plan);
  CHECK(s.districts == 2);
  CHECK(s.contiguous);
  CHECK(s.cut_edges == 1);
  CHECK(s.polsby_popper_mean > s.polsby_popper_min);
  CHECK(s.reock_mean > s.reock_min);
  CHECK(s.convex_hull_mean + s.convex_hull_min == near(2));
  CHECK(s.splits == std::vector{PlanScores::Splits{.divided = 1, .cuts = 1, .pieces = 3}});
  CHECK(s.sums == std::vector{PlanScores::Sums{.totals = {3, 1}, .max_deviation_pct = 50}});
  CHECK(s == scorer.summary(plan));
  CHECK(scorer.scores(plan).at(0).units == 2);
  std::ostringstream out;
  BenWriter writer(out);
  writer.write(plan);
  writer.flush();
  CHECK(out.str().starts_with("TWODELTA BEN FILE"));
}

}  // namespace geograph::test::core_0_3
