// Every public name and field that release 0.3 added to the formats. Claims are added here, never
// changed.
#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test::formats_0_3 {

TEST_CASE("0.3: seats, numbers and the order of an ensemble", "[formats_0_3]") {
  const Folder folder;
  const Map map(Grid{"ab"}.region(), {"p", "q"});
  CHECK(Layer{.lacks_crs = true}.lacks_crs);
  const PlanOptions options{.district_column = "D",
                            .seats_column = "S",
                            .table = {},
                            .shapes = {.label_columns = {"D"}, .count_columns = {"S"}},
                            .build = {}};
  const SeatedPlan seated =
      read_plan(folder.write("plan.csv", "id,D,S\np,x,1\nq,y,3\n"), map, options);
  CHECK(seated.seats == std::vector{1.0, 3.0});
  CHECK(seated.seat_warnings.empty());
  const Plan plan(map.region, seated.assignment.districts);
  const std::vector sums{Weights{"P", {10, 30}}};
  std::vector<std::string> warnings = score_warnings(plan, seated.assignment.labels);
  const Table table =
      score_table(plan, plan.scores(), seated.assignment.labels, sums, seated.seats);
  CHECK(table.at("P_deviation").read_numbers(warnings) == std::vector{0.0, 0.0});
  CHECK(table.at("seats").numbers() == seated.seats);
  CHECK(warnings.empty());
  std::vector<double> people;
  CHECK(
      score_ensemble(map, folder.write("plans", "[0,1]\n"),
                     [&](const Table& rows) { people = rows.at("P").numbers(); },
                     {.sums = sums, .by_district = true, .order = folder.write("order", "q\np\n")})
          .empty());
  CHECK(people == std::vector{30.0, 10.0});
}

}  // namespace geograph::test::formats_0_3
