// What the rest of a table shows about its key: its other plans, its index and its figures.
#include "support/ensembles.hpp"
#include "support/town.hpp"

namespace geograph::test {
namespace {

/// Its ids, its precincts and its OBJECTID are each the numbers from 1 to 6, in different orders.
Map numbered_thrice() {
  Map map{Grid{"abcdef"}.region(), {"1", "2", "3", "4", "5", "6"}};
  map = with_column(with_column(map, "id", map.ids), "PRECINCT", {"3", "1", "6", "2", "4", "5"});
  map = with_column(map, "OBJECTID", {"6", "5", "4", "3", "2", "1"});
  map = with_column(map, "POP", {"5", "9", "2", "7", "4", "8"});
  map.id_column = "id";
  return map;
}

/// With two units in each.
Map three_counties(const Texts& populations) {
  const Map map = with_column(Map(Grid{"abcdef"}.region()), "COUNTY",
                              {"Adair", "Adair", "Cass", "Cass", "Boone", "Boone"});
  return with_column(map, "POP", populations);
}

}  // namespace

TEST_CASE("one plan that is sound by any key does not choose an ensemble's key",
          "[corroboration]") {
  Random random(0);
  const Town town(random, 6);
  const Texts halves = town.drawn([](std::size_t street, auto) { return street < 3 ? "1" : "2"; });
  const Texts thirds =
      town.drawn([](auto, std::size_t place) { return std::to_string(1 + place / 2); });
  // Numbers from 1 fit the map's rows and its precincts alike.
  std::string by_row = ",p,q,r";
  std::string by_id = "GEOID20,p,q,r";
  for (std::size_t unit = 0; unit < town.size(); ++unit) {
    const std::string plans =
        fmt::format("{},{},{}", halves[unit], thirds[unit], unit == 0 ? 2 : 1);
    by_row += fmt::format("\n{},{}", unit + 1, plans);
    by_id += fmt::format("\n{},{}", town.map.ids[unit], plans);
  }
  const Folder folder;
  CHECK(rows_of(town.map, folder.write("by_row", by_row)) ==
        rows_of(town.map, folder.write("by_id", by_id)));
}

TEST_CASE("a population that two units share gives way to the ids that it bears out",
          "[corroboration]") {
  Random random(0);
  Texts ids;
  Texts people;
  std::vector<double> votes;
  std::string text = "POP,x,V";
  for (std::size_t unit = 0; unit < 36; ++unit)
    text += fmt::format("\n{},{},{}", people.emplace_back(std::to_string(500 + unit % 35)),
                        ids.emplace_back(std::to_string(unit + 1)), votes.emplace_back(900 + unit));
  Map map = with_column({Town(random, 6).map.region, ids}, "POP", people);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("V").numbers() == votes);
}

TEST_CASE("ids in any column are borne out by the index of a sorted frame", "[corroboration]") {
  // The index fits the ids too, as they are the row numbers in another order.
  Map map(Grid{"abcdef"}.region(), {"3", "5", "0", "4", "1", "2"});
  (void)join(map,
             Folder().write("votes", ",V,x\n4,50,1\n0,10,3\n5,60,2\n2,30,0\n1,20,5\n3,40,4\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30, 40, 50, 60});
}

TEST_CASE("a row of totals changes no key", "[corroboration]") {
  const std::string totals = GENERATE("", "Total,,\n", "GRAND TOTAL,9000,360\n");
  CAPTURE(totals);
  const Folder folder;
  Map map = with_column(three(), "PRECINCT", {"3", "1", "2"});
  (void)join(map, folder.write("by_index", ",W,V\n1,70,20\n2,70,30\n3,70,10\n" + totals));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});

  // The populations are the key only if they fit perfectly, and this table lacks two units.
  map = with_column(
      {Grid{"abcdefghij"}.region(), {"1", "2", "3", "4", "5", "6", "7", "8", "9", "10"}}, "POP",
      {"800", "700", "600", "500", "400", "300", "200", "100", "900", "950"});
  map.id_column = "id";
  std::string text = "id,POP,V\n";
  for (int row = 1; row <= 8; ++row) text += fmt::format("{0},{0}00,{1}0\n", row, 9 - row);
  (void)join(map, folder.write("by_figure", text + totals));
  CHECK(labels_of(assignment_from_column(map, "V")) ==
        Texts{"10", "20", "30", "40", "50", "60", "70", "80", "", ""});
}

TEST_CASE("a row of totals counts against no key of a small table", "[corroboration]") {
  const std::string totals = GENERATE("", "Total\n");
  CAPTURE(totals);
  const auto joined = [&](const Texts& ids, const std::string& rows) {
    Map map = three(ids);
    (void)join(map, Folder().write("votes", rows + totals));
    return labels_of(assignment_from_column(map, "V"));
  };
  CHECK(joined({"u1", "u2", "u3"}, ",V\n1,10\n2,20\n3,30\n") == Texts{"10", "20", "30"});
  CHECK(joined({"u1", "u2", "u3"}, "V,row\n30,2\n10,0\n") == Texts{"10", "", "30"});
  // The index fits the ids too, but the column follows it.
  CHECK(joined({"1", "2", "0"}, ",x,V\n2,0,30\n0,1,10\n1,2,20\n") == Texts{"10", "20", "30"});
}

TEST_CASE("a unit may be called Total", "[corroboration]") {
  const Assignment plan = plan_from("id,d\nAsh,1\nTotal,2\n", three({"Ash", "Elm", "Total"}));
  CHECK(labels_of(plan) == Texts{"1", "", "2"});
}

TEST_CASE("a few of the map's populations at other units get a warning", "[corroboration]") {
  const auto is_doubted = [](const char* bytes) {
    Map map = with_column({Grid{"abcd"}.region(), {"1", "2", "3", "4"}}, "POP",
                          {"926", "1968", "778", "1272"});
    map.id_column = "id";
    const Texts warnings = join(map, Folder().write("votes", bytes));
    return mentions(fmt::to_string(fmt::join(warnings, "")),
                    R"("POP" differs from the map's for 3 of 3 rows)");
  };
  // No key of the map gives them these units.
  CHECK(is_doubted("id,POP,V\n1,778,7\n2,1272,8\n3,1968,9\n"));
  CHECK_FALSE(is_doubted("id,POP,V\n1,926,7\n2,1968,8\n3,778,9\n"));
  CHECK_FALSE(is_doubted("id,POP,V\n1,778,7\n2,1270,8\n3,1968,9\n"));
  CHECK_FALSE(is_doubted("id,POP\n1,778\n2,1272\n3,1968\n"));
}

TEST_CASE("a whole table that is headed row goes by the map's rows", "[corroboration]") {
  Map map = with_column(three(), "PRECINCT", {"3", "1", "2"});
  const Texts warnings = join(map, Folder().write("votes", "row,V\n1,10\n2,20\n3,30\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
  CHECK(mentions(warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a column headed ID may have other ids than the map's column id", "[corroboration]") {
  Map map = with_column(with_column(three({"0", "1", "2"}), "id", {"0", "1", "2"}), "PRECINCT",
                        {"115", "113", "101"});
  map.id_column = "id";
  const Assignment plan =
      plan_from(GENERATE(",ID,d\n0,113,b\n1,101,c\n2,115,a\n", "ID,d\n113,b\n101,c\n115,a\n"), map);
  CHECK(labels_of(plan) == Texts{"a", "b", "c"});
  CHECK(mentions(plan.warnings.at(0), R"(the map's column "PRECINCT")"));
}

TEST_CASE("a table with one precinct from each county lists precincts", "[corroboration]") {
  Map map = with_column(Map(Grid{"abcdef"}.region()), "PRECINCT", {"5", "2", "6", "1", "3", "4"});
  map = with_column(map, "COUNTY", {"Adair", "Adair", "Cass", "Cass", "Boone", "Boone"});
  map = with_column(map, "POP", {"2724", "1489", "1650", "208", "1303", "977"});
  (void)join(
      map,
      Folder().write(
          "votes",
          "V,precinct,COUNTY,POP,rank\na,2,Adair,1489,3\nb,6,Cass,1650,2\nc,3,Boone,1303,1\n"));
  CHECK(labels_of(assignment_from_column(map, "V")) == Texts{"", "a", "b", "", "c", ""});
}

TEST_CASE("columns that tell nearly all units apart prove ids in any column", "[corroboration]") {
  Random random(0);
  Texts ids;
  Texts counties;
  Texts people;
  std::vector<double> votes;
  std::string text = "COUNTY,x,V,POP";
  for (std::size_t unit = 0; unit < 36; ++unit)
    text += fmt::format("\n{},{},{},{}", counties.emplace_back(unit % 2 == 0 ? "Ash" : "Elm"),
                        ids.emplace_back(std::to_string(unit + 1)), votes.emplace_back(900 + unit),
                        people.emplace_back(std::to_string(50 + unit % 17)));
  Map map = with_column(with_column({Town(random, 6).map.region, ids}, "COUNTY", counties), "POP",
                        people);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("V").numbers() == votes);
}

TEST_CASE("a column that the map has too tells which of its keys is under id", "[corroboration]") {
  Map map = numbered_thrice();
  const auto [bytes, right] = GENERATE(table<std::string, Texts>({
      // By precinct, as its populations or a copy of the column show.
      {"id,POP,V\n1,9,a\n2,7,b\n4,4,c\n", {"", "a", "", "b", "c", ""}},
      {"id,POP,V\n1,9.0,a\n2,7.0,b\n4,4.0,c\n", {"", "a", "", "b", "c", ""}},
      {"V,PRECINCT,ID\na,1,1\nb,2,2\nc,4,4\n", {"", "a", "", "b", "c", ""}},
      {"ID,PRECINCT,V\n1,1,a\n2,2,b\n3,3,c\n4,4,d\n", {"c", "a", "", "b", "d", ""}},
      // By OBJECTID, and by row number.
      {"PRECINCT,id,V\n5,1,a\n4,2,b\n6,4,c\n", {"", "", "c", "", "b", "a"}},
      {"id,POP,V\n1,9,a\n2,2,b\n4,4,c\n", {"", "a", "b", "", "c", ""}},
  }));
  CAPTURE(bytes);
  const Texts warnings = join(map, Folder().write("votes", bytes));
  CHECK(labels_of(assignment_from_column(map, "V")) == right);
  CHECK(mentions(warnings.at(0), R"(the map's column "id" would fit too)"));
}

TEST_CASE("ids stand unless another key makes a whole column right", "[corroboration]") {
  Map map = with_column(numbered_thrice(), "URBAN", {"1", "2", "1", "1", "2", "2"});
  map = with_column(map, "DISTRICT", {"1", "1", "2", "2", "3", "3"});
  const std::string bytes = GENERATE(
      // The map's populations; others; and three of four that are right by precinct.
      "id,POP,V\n1,5,a\n2,9,b\n4,7,c\n5,4,d\n", "id,POP,V\n1,6,a\n2,8,b\n4,7,c\n5,3,d\n",
      "id,POP,V\n1,9,a\n2,7,b\n4,4,c\n5,3,d\n",
      // All are right by precinct, but there are only two values, or they are districts.
      "id,URBAN,V\n1,2,a\n2,1,b\n4,2,c\n5,2,d\n", "id,DISTRICT,V\n1,1,a\n2,2,b\n4,3,c\n5,3,d\n");
  CAPTURE(bytes);
  (void)join(map, Folder().write("votes", bytes));
  CHECK(labels_of(assignment_from_column(map, "V")) == Texts{"a", "b", "", "c", "d", ""});
}

TEST_CASE("the numbers that a GIS gave to a table's rows tell nothing of its ids",
          "[corroboration]") {
  Map map = numbered_thrice();
  (void)join(map, Folder().write("votes", "OBJECTID,id,V\n1,1,a\n2,2,b\n3,3,c\n"));
  CHECK(labels_of(assignment_from_column(map, "V")) == Texts{"a", "b", "c", "", "", ""});
}

TEST_CASE("a first column that is headed as ranks gives way to the ids", "[corroboration]") {
  const auto joined_by = [](const std::string& heading) {
    Map map = with_column(three({"0", "1", "2"}), "PRECINCT", {"3", "1", "2"});
    (void)join(map, Folder().write("votes", heading + ",x,V\n1,2,30\n2,0,10\n3,1,20\n"));
    return map.attributes.at("V").numbers();
  };
  CHECK(joined_by("Rank") == std::vector<double>{10, 20, 30});
  CHECK(joined_by("POP_RANKING") == std::vector<double>{10, 20, 30});
  CHECK(joined_by("Frank") == std::vector<double>{20, 30, 10});
}

TEST_CASE("a place's heading speaks for the map's ids in any column", "[corroboration]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map = with_column(map, "PRECINCT", {"3", "1", "2"});
  map.id_column = "OBJECTID";
  const std::string bytes = GENERATE("Town,V\n1,10\n2,20\n3,30\n", "V,Town\n10,1\n20,2\n30,3\n");
  const Texts warnings = join(map, Folder().write("votes", bytes));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
  CHECK(mentions(warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("populations tell a frame with one unit from each county from one of counties",
          "[corroboration]") {
  const Map map = three_counties({"2724", "1489", "1650", "208", "1303", "977"});
  CHECK(labels_of(plan_from(",District,POP,COUNTY\n4,c,1303,Boone\n1,a,1489,Adair\n2,b,1650,Cass\n",
                            map)) == Texts{"", "a", "b", "", "c", ""});
  CHECK(labels_of(plan_from(",District,POP,COUNTY\n4,c,2280,Boone\n1,a,4213,Adair\n2,b,1858,Cass\n",
                            map)) == Texts{"a", "a", "b", "b", "c", "c"});
}

TEST_CASE("a count that is mostly zero tells nothing of the key", "[corroboration]") {
  // The map's counts and the table's are different data. They are alike in 88 rows by the ids, and
  // by chance in 92 by the precincts.
  Random random(0);
  Texts ids;
  Texts people(100, "0");
  Texts in_table(100, "0");
  for (std::size_t unit = 0; unit < 100; ++unit) ids.push_back(std::to_string(unit + 1));
  people[10] = in_table[9] = "1";
  people[20] = in_table[19] = "2";
  for (std::size_t unit = 50; unit < 58; ++unit) in_table[unit] = "3";
  Map map = with_column(with_column({Town(random, 10).map.region, ids}, "id", ids), "NHPI", people);
  Texts precincts = ids;
  std::ranges::rotate(precincts, precincts.end() - 1);
  map = with_column(map, "PRECINCT", precincts);
  map.id_column = "id";
  std::string text = "id,NHPI,V";
  for (std::size_t unit = 0; unit < 100; ++unit)
    text += fmt::format("\n{0},{1},{0}", ids[unit], in_table[unit]);
  (void)join(map, Folder().write("votes", text));
  CHECK(labels_of(assignment_from_column(map, "V")) == ids);
}

TEST_CASE("populations bear out row numbers in a part of the map", "[corroboration]") {
  // Two units share a population, so that is no key; and the last row's number is not listed.
  const Map map = with_column(Map(Grid{"abcdefgh"}.region()), "POP",
                              {"17", "11", "18", "6", "11", "27", "9", "4"});
  CHECK(labels_of(plan_from("row,District,POP\n2,a,11\n4,b,6\n5,c,11\n6,d,27\n", map)) ==
        Texts{"", "a", "", "b", "c", "d", "", ""});
}

TEST_CASE("populations prove the ids of a part of the map, in any column", "[corroboration]") {
  // The fourth unit is not listed, and has the population of the third.
  const Map map = with_column({Grid{"abcdef"}.region(), {"4", "2", "6", "1", "3", "5"}}, "POP",
                              {"23", "2", "13", "13", "31", "9"});
  CHECK(labels_of(plan_from("District,x,POP\na,4,23\na,2,2\nb,6,13\n", map)) ==
        Texts{"a", "a", "b", "", "", ""});
}

TEST_CASE("the ids of a small ensemble are no plan for being the same as its index",
          "[corroboration]") {
  const Map map = three({"1", "2", "3"});
  const Folder folder;
  CHECK(rows_of(map, folder.write("twice", ",x,p,q\n1,1,a,a\n2,2,a,b\n3,3,b,b\n")) ==
        rows_of(map, folder.write("once", "id,p,q\n1,a,a\n2,a,b\n3,b,b\n")));
}

TEST_CASE("a county chooses between two numberings only if it fits one better", "[corroboration]") {
  Random random(0);
  Texts ids;
  Texts counties;
  for (std::size_t unit = 0; unit < 36; ++unit) {
    ids.push_back(std::to_string(unit));
    counties.emplace_back(unit < 18 ? "Adair" : "Boone");
  }
  Map map = with_column({Town(random, 6).map.region, ids}, "id", ids);
  map.id_column = "id";
  Texts precincts = ids;
  // Joins a table that has `numbers` under Pct, and checks that each row goes to its own unit.
  const auto join_by = [&](const Texts& numbers, std::string_view more_rows = "") {
    map = with_column(with_column(map, "PRECINCT", precincts), "COUNTY", counties);
    std::string text = "Pct,V,COUNTY";
    for (std::size_t unit = 0; unit < ids.size(); ++unit)
      text += fmt::format("\n{},{},{}", numbers[unit], 100 + unit, counties[unit]);
    Texts warnings = join(map, Folder().write("votes", text.append(more_rows)));
    CHECK(map.attributes.at("V").numbers() == detail::collect<double>(std::views::iota(100, 136)));
    return warnings;
  };
  SECTION("numbers from 0 fit precincts from 1 in all but the first row of each county") {
    precincts.erase(precincts.begin());
    precincts.emplace_back("36");
    CHECK(!mentions(join_by(ids).at(0), "PRECINCT"));
  }
  SECTION("two precincts of one county have each other's ids") {
    std::swap(precincts[0], precincts[1]);
    CHECK(mentions(join_by(ids).at(0), R"("PRECINCT" would fit too)"));
  }
  SECTION("the numbers recur in a county that is not on the map") {
    std::swap(precincts[0], precincts[1]);
    CHECK(mentions(join_by(precincts, "\n0,7,Cass\n1,8,Cass").at(0), "PRECINCT+COUNTY"));
  }
  SECTION("two precincts of different counties have each other's ids") {
    std::swap(precincts[0], precincts[35]);
    CHECK(mentions(join_by(precincts).at(0), "PRECINCT+COUNTY"));
  }
}

TEST_CASE("the index of a slice of the map tells which key is beside it", "[corroboration]") {
  // These are the precincts of rows 2 to 4, and each is some other unit's row number too.
  const Map map = with_column(Map(Grid{"abcdefgh"}.region()), "PRECINCT",
                              {"8", "3", "1", "5", "7", "2", "4", "6"});
  CHECK(labels_of(plan_from(",id,District\n2,1,a\n3,5,a\n4,7,b\n", map)) ==
        Texts{"", "", "a", "a", "b", "", "", ""});
}

TEST_CASE("ids that count from 1 beside an index from 0 say nothing for the map's order",
          "[corroboration]") {
  // The table was sorted by its ids. They follow the index as OBJECTID, as any count would.
  Map map = with_column(three({"3", "1", "2"}), "OBJECTID", {"1", "2", "3"});
  (void)join(map, Folder().write("votes", ",unit,V\n0,1,10\n1,2,20\n2,3,30\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{30, 10, 20});
}

TEST_CASE("a copy of the map's precincts is not taken for ids that were chosen",
          "[corroboration]") {
  const Texts ids{"1", "2", "3", "4", "5", "6", "7", "8"};
  const Texts precincts{"3", "8", "1", "5", "7", "2", "4", "6"};
  Map map = with_column({Grid{"abcdefgh"}.region(), ids}, "OBJECTID", ids);
  map = with_column(map, "PRECINCT", precincts);
  map.id_column = "OBJECTID";
  map.ids_are_default = false;
  std::string text = "V,x,PRECINCT";
  for (std::size_t unit = 0; unit < 8; ++unit)
    text += fmt::format("\n{},{},{}", 10 * (unit + 1), ids[unit], precincts[unit]);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30, 40, 50, 60, 70, 80});
}

TEST_CASE("a plan with a detached unit is not shifted by a row to make it whole",
          "[corroboration]") {
  // As row numbers from 0, these would leave out the detached unit, and have no row for the first.
  const Map map =
      with_column(Map(Grid{"abcdef"}.region()), "PRECINCT", {"1", "2", "3", "4", "5", "6"});
  CHECK(labels_of(plan_from("unit,District\n2,a\n6,a\n1,a\n4,b\n3,b\n5,b\n", map)) ==
        Texts{"a", "a", "b", "b", "b", "a"});
}

TEST_CASE("shuffled ids in the map's order outweigh a detached unit", "[corroboration]") {
  // As row numbers they would give a plan in two pieces.
  Map map{Grid{"abcdef"}.region(), {"Ash", "Bay", "Elm", "Fir", "Oak", "Yew"}};
  map = with_column(map, "PRECINCT", {"3", "4", "0", "1", "2", "5"});
  CHECK(labels_of(plan_from("x,District\n3,b\n4,b\n0,a\n1,a\n2,a\n5,b\n", map)) ==
        Texts{"b", "b", "a", "a", "a", "b"});
}

TEST_CASE("a column headed row does not have the map's shuffled precincts", "[corroboration]") {
  const Map map =
      with_column(Map(Grid{"abcdef"}.region()), "PRECINCT", {"3", "5", "4", "2", "6", "1"});
  CHECK(labels_of(plan_from(",row,District\n0,1,a\n1,2,a\n2,3,b\n", map)) ==
        Texts{"a", "a", "b", "", "", ""});
}

TEST_CASE("an OBJECTID that the map lacks gives way only to the map's ids", "[corroboration]") {
  Map map = with_column(three({"0", "1", "2"}), "id", {"0", "1", "2"});
  map.id_column = "id";
  const std::string bytes =
      GENERATE("OBJECTID,x,V\n1,1,20\n2,2,30\n3,0,10\n", "OBJECTID,x,V\n1,2,10\n2,3,20\n3,1,30\n",
               "OBJECTID,Rank,V\n1,1,10\n2,2,20\n3,0,30\n");
  (void)join(map, Folder().write("votes", bytes));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
}

TEST_CASE("populations tell a precinct from each county from a table of counties",
          "[corroboration]") {
  const Map map = with_column(three_counties({"2724", "1489", "1650", "208", "1303", "977"}),
                              "PRECINCT", {"11", "12", "13", "14", "15", "16"});
  const std::string header = "POP,COUNTY,Pct No,District\n";
  CHECK(labels_of(plan_from(header + "1489,Adair,12,a\n1650,Cass,13,b\n1303,Boone,15,c\n", map)) ==
        Texts{"", "a", "b", "", "c", ""});
  for (const std::string_view mark : {",", ".", " "}) {
    const std::string rows = fmt::format(
        "\"1{0}489\",Adair,12,a\n\"1{0}650\",Cass,13,b\n\"1{0}303\",Boone,15,c\n", mark);
    CHECK(labels_of(plan_from(header + rows, map)) == Texts{"", "a", "b", "", "c", ""});
  }
  CHECK(labels_of(plan_from(header + "4213,Adair,12,a\n1858,Cass,13,b\n2280,Boone,15,c\n", map)) ==
        Texts{"a", "a", "b", "b", "c", "c"});
}

TEST_CASE("a county's figure that the map repeats for each unit does not point to one of them",
          "[corroboration]") {
  const Map map = with_column(three_counties({"4213", "4213", "1858", "1858", "2280", "2280"}),
                              "PRECINCT", {"11", "12", "13", "14", "15", "16"});
  CHECK(labels_of(plan_from(
            "COUNTY,Pct No,POP,District\nAdair,12,4213,a\nCass,13,1858,b\nBoone,15,2280,c\n",
            map)) == Texts{"a", "a", "b", "b", "c", "c"});
}

TEST_CASE("numbers that are off by one lose to a detached unit on a longer map too",
          "[corroboration]") {
  // The first and the last unit share a district. As precincts, the numbers would leave one out.
  Geometries strip;
  for (int x = 0; x < 40; ++x) strip.push_back(box(x, 0, x + 1, 1));
  Map map(planar(strip));
  Texts precincts;
  Texts labels;
  std::string text;
  for (std::size_t unit = 0; unit < 40; ++unit) {
    map.ids[unit] = fmt::format("19001{:06}", unit);
    precincts.push_back(std::to_string(unit + 1));
    labels.push_back(std::to_string(unit % 39 + 1));
    text.insert(0, fmt::format("\n{},{}", unit, labels.back()));
  }
  map = with_column(map, "PRECINCT", precincts);
  CHECK(labels_of(plan_from("unit,District" + text, map)) == labels);
}

TEST_CASE("numbers that seem off by one beat a scattered plan", "[corroboration]") {
  // The plan has a precinct 0 and lacks the last one, so it lists all the row numbers.
  Random random(0);
  const Town town(random, 6);
  Texts labels = town.drawn([](std::size_t street, auto) { return std::to_string(street + 1); });
  Texts precincts;
  std::string text = "unit,District\n0,1";
  for (std::size_t unit = 0; unit < town.size(); ++unit) {
    precincts.push_back(std::to_string(town.blocks[unit].precinct));
    if (precincts.back() == "36")
      labels[unit].clear();
    else
      text += fmt::format("\n{},{}", precincts.back(), labels[unit]);
  }
  CHECK(labels_of(plan_from(text, with_column(Map(town.map.region), "PRECINCT", precincts))) ==
        labels);
}

TEST_CASE("a sound plan chooses between an id and an OBJECTID that both count the rows",
          "[corroboration]") {
  Map map{Grid{"abcdef"}.region(), {"6", "1", "2", "3", "4", "5"}};
  map = with_column(with_column(map, "id", map.ids), "OBJECTID", {"1", "2", "3", "4", "5", "6"});
  map.id_column = "id";
  const std::string header = "OBJECTID,id,District\n";
  CHECK(labels_of(plan_from(header + "1,1,a\n2,2,a\n3,3,a\n4,4,b\n5,5,b\n6,6,b\n", map)) ==
        Texts{"a", "a", "a", "b", "b", "b"});
  CHECK(labels_of(plan_from(header + "1,1,a\n2,2,b\n3,3,b\n4,4,b\n5,5,b\n6,6,a\n", map)) ==
        Texts{"a", "a", "b", "b", "b", "b"});
}

TEST_CASE("a blank or a corrected population does not lose its precinct", "[corroboration]") {
  const Texts precincts{"4", "2", "6", "1", "3", "5", "12", "9", "7", "11", "8", "10"};
  Texts people;
  for (int unit = 0; unit < 12; ++unit) people.push_back(std::to_string(1000 + 37 * unit));
  const Map map = with_column(with_column(Map(Grid{"abcdefghijkl"}.region()), "POP", people),
                              "PRECINCT", precincts);
  std::string text = GENERATE("POP,Pct,District", "POP,x,District");
  people.at(GENERATE(3U, 11U)) = GENERATE("", "NA", "980");
  Texts labels;
  for (std::size_t unit = 0; unit < 12; ++unit) {
    labels.emplace_back(unit < 6 ? "a" : "b");
    text += fmt::format("\n{},{},{}", people[unit], precincts[unit], labels.back());
  }
  CAPTURE(text);
  CHECK(labels_of(plan_from(text, map)) == labels);
}

TEST_CASE("a row for another map does not turn a short table into one of counties",
          "[corroboration]") {
  Map map = with_column(three_counties({"2724", "1489", "1650", "208", "1303", "977"}), "PRECINCT",
                        {"11", "12", "13", "14", "15", "16"});
  const Texts wanted{"", "a", "b", "", "c", ""};
  CHECK(labels_of(plan_from(
            "POP,COUNTY,Pct "
            "No,District\n1489,Adair,12,a\n1650,Cass,13,b\n1303,Boone,15,c\n77,Polk,40,c\n",
            map)) == wanted);
  map.ids = {"1900101", "1900102", "1902901", "1902902", "1901501", "1901502"};
  CHECK(labels_of(plan_from("GEOID,COUNTY,District\n1900102,Adair,a\n1902901,Cass,b\n1901501,Boone,"
                            "c\n1915301,Polk,c\n",
                            map)) == wanted);
}

TEST_CASE("ids follow a frame's index though a row was added to it", "[corroboration]") {
  Map map = six_numbered();
  (void)join(map, Folder().write("votes", ",x,V\n1,2,a\n2,3,b\n4,5,c\n99,99,d\n"));
  CHECK(map.attributes.at("V")[1].text() == "a");
}

TEST_CASE("populations tell the key in spite of a row for another map", "[corroboration]") {
  Map map =
      with_column(Map(Grid{"abcdefg"}.region()), "PRECINCT", {"1", "2", "3", "4", "5", "6", "7"});
  map = with_column(map, "POP", {"2724", "1489", "1650", "208", "1303", "977", "977"});
  (void)join(map, Folder().write("votes", "key,POP,V\n1,2724,a\n3,1650,b\n4,208,c\n99,60,d\n"));
  CHECK(map.attributes.at("V")[0].text() == "a");
}

TEST_CASE("populations tell which of two columns has the ids", "[corroboration]") {
  Map map = with_column(six_numbered(), "POP", {"7", "4", "5", "7", "4", "5"});
  (void)join(
      map, Folder().write("votes",
                          "no,key,V,POP\n1,3,a,5\n2,1,b,7\n3,2,c,4\n4,6,d,5\n5,4,e,7\n6,5,f,4\n"));
  CHECK(map.attributes.at("V")[0].text() == "b");
}

}  // namespace geograph::test
