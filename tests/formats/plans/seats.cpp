// Districts that elect different numbers of members.
#include "support/tables.hpp"

namespace geograph::test {
namespace {

SeatedPlan seated(std::string_view bytes, const std::string& column, const Map& map = three()) {
  return read_plan(Folder().write("plan", bytes), map, {.seats_column = column});
}

}  // namespace

TEST_CASE("seats come from the plan's file, or else from the map", "[seats]") {
  const Map map =
      with_column(with_column(three(), "D", {"b", "a", "a"}), "Members", {"1", "3", ""});
  const std::string table = "id,plan,SEATS\n01001,b,1\n01003,a,2\n01005,a,2\n";
  CHECK(seated(table, "seats", map).seats == std::vector{2.0, 1.0});
  CHECK(seated(table, "seats", map).assignment.warnings.empty());
  CHECK(seated(table, "Members", map).seats == std::vector{3.0, 1.0});
  CHECK(read_plan({}, map, {.district_column = "D", .seats_column = "Members"}).seats ==
        std::vector{3.0, 1.0});
  const std::string shapes =
      strip(R"("DISTRICT":10,"REPS":1)", 0, 1) + strip(R"("DISTRICT":9,"REPS":2)", 1, 3);
  CHECK(seated(shapes, "REPS").seats == std::vector{2.0, 1.0});
  CHECK(mentions(seated(shapes, "").seat_warnings.at(0),
                 R"(give "REPS" to PlanOptions::seats_column)"));
  CHECK(mentions(read_plan({}, map, {.district_column = "D"}).seat_warnings.at(0), "Members"));
}

TEST_CASE("a column that changes no deviation, or is not of seats, gets no warning", "[seats]") {
  for (const char* bytes :
       {"id,district,SEATS\n01001,1,2\n01003,2,2\n", "id,SEAT\n01001,1\n01003,2\n",
        "id,district,COUNTY_SEAT\n01001,1,Ely\n01003,2,Ada\n",
        "id,district,MEMBERS\n01001,1,7\n01003,1,9\n01005,2,4\n"})
    CHECK(seated(bytes, "").seat_warnings.empty());
}

TEST_CASE("SEATS gets a warning even if district n has n of them", "[seats]") {
  CHECK(seated("id,district,SEATS\n01001,1,1\n01003,2,2\n", "").seat_warnings.size() == 1);
}

TEST_CASE("seats that cannot be right are an error", "[seats]") {
  for (const auto& [rows, told] :
       {std::pair("01001,a,1\n01003,a,2\n", R"(plan: district "a" has both 1 and 2)"),
        std::pair("01001,a,0\n", R"("a" has "0")"),
        std::pair("01001,a,1\n01003,b,\n", R"("b" has nothing)")})
    CHECK(mentions(error_of([text = rows] { return seated(std::string("id,d,S\n") + text, "S"); }),
                   told));
  CHECK(
      mentions(error_of([] { return seated("01001,a\n", "S"); }), "neither the plan nor the map"));
}

TEST_CASE("deviations are of the total per seat", "[seats]") {
  const Plan plan(three().region, to_districts({0, 1, 1}));
  const std::vector<Weights> sums{{"P", {110, 90, 100}}};
  const Table table = score_table(plan, plan.scores(), {}, sums, std::vector{1.0, 2.0});
  CHECK(table.at("P").numbers() == std::vector{110.0, 190.0});
  CHECK(table.at("P_deviation").numbers() == std::vector{10.0, -5.0});
  CHECK(table.at("P_deviation_pct").numbers() == std::vector{10.0, -5.0});
  CHECK(table.columns().back().numbers() == std::vector{1.0, 2.0});
  for (const std::vector<double>& seats : {std::vector{1.0}, std::vector{1.0, 0.0}})
    CHECK(mentions(error_of([&] { return score_table(plan, plan.scores(), {}, sums, seats); }),
                   "positive number"));
}

}  // namespace geograph::test
