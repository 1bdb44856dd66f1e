// Every public name and field that release 0.2 added to the formats. Claims are added here, never
// changed.
#include <sstream>

#include "geograph/formats/scores.hpp"
#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test::formats_0_2 {

TEST_CASE("0.2: tables, plans and two maps", "[formats_0_2]") {
  const Folder folder;
  const TableOptions table{.sheet = "", .unassigned = {"y"}};
  Map map(Grid{"ab"}.region(), {"p", "q"});
  CHECK(Layer{.planar = true}.planar);
  CHECK(IdLookup(map).find("q") == UnitId{1});
  CHECK(join(map, folder.write("join.csv", "id,POP,D\np,1,x\nq,3,y\n"), table).empty());
  const Column column = Column(map.attributes.at("POP")).renamed("N");
  CHECK(column.numbers() == std::vector{1.0, 3.0});
  const Assignment plan = assignment_from_column(map, "D", table);
  std::ostringstream out;
  write_assignment(out, map, plan.districts, plan.labels);
  CHECK(
      read_assignment(folder.write("plan.csv", out.str()), map, "", table, {.merge_rows = true}, 1)
          .districts == plan.districts);
  CHECK(read_pairs(folder.write("pairs.csv", "p,q\n"), map, table).pairs.size() == 1);
  CHECK(read_points(folder.write("points.csv", "x,y\n1,2\n"), Metric::planar, "", "", table)
            .coords.size() == 1);
  CHECK(assignment_from_overlay(overlay_maps(map, map, 1), map, map, 0.5).labels == map.ids);
}

TEST_CASE("0.2: scores, exports and pictures", "[formats_0_2]") {
  const Map map(Grid{"ab"}.region(), {"p", "q"});
  const Plan plan(map.region, to_districts({0, 1}));
  const EnsembleOptions options{.splits = {{"C", to_districts({0, 0})}},
                                .sums = {Weights{"P", {1, 3}}},
                                .by_district = false,
                                .table = {},
                                .threads = 1,
                                .progress = {}};
  CHECK(score_table(plan, plan.scores(), map.ids, options.sums).at("P_deviation").numbers() ==
        std::vector{-1.0, 1.0});
  std::ostringstream out;
  CHECK(score_ensemble(
            map, Folder().write("plans", "[0,1]\n"),
            [&](const Table& rows) { write_csv(out, rows, false); }, options)
            .empty());
  CHECK(out.str().starts_with("1,2,true,1,"));
  write_topojson(out, map);
  write_graph(out, map, GraphFormat::metis);
  write_graph(out, map, GraphFormat::redist);
  write_svg(out, plan,
            {.mark_faults = true,
             .zoom_districts = plan.assignment(),
             .zoom_box = {},
             .lines = plan.assignment()});
  for (const char* part : {"Topology", "2 1 001", "origin,touching,edge", "<svg"})
    CHECK(mentions(out.str(), part));
}

}  // namespace geograph::test::formats_0_2
