// Keys that may only count the rows: a data frame's index, row numbers and OBJECTID.
#include "support/ensembles.hpp"
#include "support/town.hpp"

namespace geograph::test {

TEST_CASE("a like name alone does not displace the map's ids, but does its row numbers",
          "[row_counts]") {
  const Folder folder;
  const auto table = folder.write("votes", "Pct,V\n1,10\n2,20\n");
  Map with_ids = with_column(three({"1", "2", "3"}), "PRECINCT", {"2", "1", "3"});
  CHECK(mentions(join(with_ids, table).at(0), R"("PRECINCT" would fit too)"));
  CHECK(with_ids.attributes.at("V")[0].text() == "10");
  Map from_gis = with_column(three({"1", "2", "3"}), "PRECINCT", {"2", "1", "3"});
  from_gis.id_column = "OBJECTID";
  CHECK(mentions(join(from_gis, table).at(0), R"("OBJECTID" would fit too)"));
  CHECK(from_gis.attributes.at("V")[0].text() == "20");
  Map without = with_column(three({}), "PRECINCT", {"2", "1", "3"});
  CHECK(mentions(join(without, table).at(0), "counted from 0 would fit too"));
  CHECK(without.attributes.at("V")[0].text() == "20");
}

TEST_CASE("a count of rows that is headed id does not pass for the chosen ids", "[row_counts]") {
  Map map = six_numbered();
  map.id_column = "PCT";
  map.ids_are_default = GENERATE(false, true);
  const Assignment plan = plan_from("precinct,id,d\n3,1,c\n1,2,a\n2,3,b\n", map, "d");
  CHECK(labels_of(plan) == Texts{"a", "b", "c", "", "", ""});
  CHECK(mentions(plan.warnings.at(0), R"(Matching its column "id")"));
  map.ids_are_default = false;
  CHECK(mentions(plan_from("id,precinct,d\n1,3,c\n2,1,a\n3,2,b\n", map, "d").warnings.at(0),
                 "would fit too"));
}

TEST_CASE("row numbers without a 0 may count from 1, and the warning says so", "[row_counts]") {
  const Map map = with_column(three({}), "POP", {"70", "80", "90"});
  CHECK(mentions(plan_from("1,a\n2,b\n", map).warnings.at(0), "if it counts from 1"));
  CHECK_FALSE(mentions(plan_from("0,a\n2,b\n", map).warnings.at(0), "from 1"));
  CHECK(mentions(plan_from("d,no\na,0\nb,2\n", map, "d").warnings.at(0), R"(in its column "no")"));
}

TEST_CASE("a row for a unit 0 is not taken for a data frame's header without a word",
          "[row_counts]") {
  CHECK(mentions(plan_from("0,1\n2,1\n4,3\n5,3\n", six_numbered()).warnings.at(0),
                 R"(taken for a header, as "0" is not in the map's ids)"));
}

TEST_CASE("any column of the map may be headed id, or be a data frame's index", "[row_counts]") {
  const Map map =
      with_column(with_column(three(), "id", {"1", "2", "3"}), "CODE", {"70", "80", "90"});
  for (const char* bytes :
       {"id,d\n90,b\n70,a\n", ",d\n90,b\n70,a\n", ",town,d\n90,Elm,b\n70,Ash,a\n"})
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "", "b"});
}

TEST_CASE("a sorted frame's index is the key only if no other column is", "[row_counts]") {
  for (const char* bytes : {",row,d\n1,2,c\n2,0,a\n0,1,b\n", ",d,row\n1,c,2\n2,a,0\n0,b,1\n"}) {
    const Assignment plan = plan_from(bytes, three({}), "d");
    CHECK(labels_of(plan) == Texts{"a", "b", "c"});
    CHECK(mentions(plan.warnings.at(0), "would fit too"));
  }
}

TEST_CASE("a table that is matched by a count, and not by its names, gets a warning",
          "[row_counts]") {
  const Map map = three({"0", "1", "2"});
  const Assignment plan = plan_from(",town,d\n0,Ash,a\n1,Bay,a\n2,Elm,b\n", map, "d");
  CHECK(labels_of(plan) == Texts{"a", "a", "b"});
  CHECK(mentions(plan.warnings.at(0), R"(not by its column "town", with cells such as "Ash")"));
  CHECK(plan_from(",town,d\n2,Elm,b\n0,Ash,a\n1,Bay,a\n", map, "d").warnings.empty());
  CHECK(plan_from(",pop,d\n0,70,a\n1,800,a\n2,90,b\n", map, "d").warnings.empty());
}

TEST_CASE("an index that counts the rows may be a column of the map, if all of it is",
          "[row_counts]") {
  const Map map = with_column(three(), "FID", {"0", "1", "2"});
  CHECK(labels_of(plan_from(",pop,d\n0,70,a\n1,800,b\n", map, "d")) == Texts{"a", "b", ""});
  const Assignment named = plan_from(",town,d\n0,Ash,a\n1,Bay,a\n2,Elm,b\n", map, "d");
  CHECK(labels_of(named) == Texts{"a", "a", "b"});
  CHECK(mentions(named.warnings.at(1), R"(not by its column "town")"));
  CHECK(mentions(
      error_of([&] { return plan_from(",pop,d\n0,70,a\n1,80,a\n2,90,b\n3,60,b\n", map, "d"); }),
      "no row matches"));
}

TEST_CASE("a few small numbers do not displace the index of a filtered frame", "[row_counts]") {
  const std::string heading = GENERATE("homes", "no");
  const Assignment plan =
      plan_from("," + heading + ",d\n4,0,c\n0,3,a\n2,1,b\n", Map(Grid{"abcdef"}.region()), "d");
  CHECK(labels_of(plan) == Texts{"a", "", "b", "", "c", ""});
  CHECK(mentions(plan.warnings.at(0), "Matching its column \"" + heading));
}

TEST_CASE("a second count of the rows does not displace the index", "[row_counts]") {
  Map map(Grid{"abcdefghij"}.region());
  map.ids_are_default = GENERATE(false, true);
  const std::size_t rows = GENERATE(5U, 10U);
  std::string text = ",number,d";
  Texts wanted(10);
  for (std::size_t row = 0; row < rows; ++row) {
    wanted[row] = row < 3 ? "a" : "b";
    text += fmt::format("\n{},{},{}", row, row + 1, wanted[row]);
  }
  CAPTURE(map.ids_are_default, rows);
  CHECK(labels_of(plan_from(text, map, "d")) == wanted);
}

TEST_CASE("an index that counts the rows wins if the other key gives a scattered plan",
          "[row_counts]") {
  Random random(0);
  const Town town(random, 12);
  const Texts plan =
      town.drawn([](std::size_t x, std::size_t /*y*/) { return std::to_string(1 + x / 3); });
  const std::vector<std::size_t> ranks = Town::shuffled(random, town.size());
  std::string text = ",no,d";
  for (std::size_t row = 0; row < town.size(); ++row)
    text += fmt::format("\n{},{},{}", row, ranks[row], plan[row]);
  const Assignment read = plan_from(text, Map(town.map.region), "d");
  CHECK(labels_of(read) == plan);
  CHECK(mentions(read.warnings.at(0), R"(Matching its column "no")"));
}

TEST_CASE("a frame in the map's order is read so, whatever its second count fits", "[row_counts]") {
  Map map(Grid{"abcdefghij"}.region());
  map = with_column(map, "PRECINCT", {"7", "3", "9", "1", "10", "5", "2", "8", "4", "6"});
  map = with_column(map, "OBJECTID", {"1", "2", "3", "4", "5", "6", "7", "8", "9", "10"});
  const std::size_t first = GENERATE(0U, 1U);
  std::string text = ",no,votes";
  std::vector<double> votes;
  for (std::size_t row = 0; row < 10; ++row)
    text += fmt::format("\n{},{},{}", row, row + first, votes.emplace_back(50 + row));
  CAPTURE(first);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("votes").numbers() == votes);
}

TEST_CASE("an index gives way only to a column that is headed as a key", "[row_counts]") {
  const Map map = with_column(three(), "OBJECTID", {"1", "2", "3"});
  for (const char* rows : {"1,2,a\n2,3,b\n3,1,c\n", "3,1,c\n1,2,a\n2,3,b\n"}) {
    CAPTURE(rows);
    const Assignment ranked = plan_from(std::string(",rank,d\n") + rows, map, "d");
    CHECK(labels_of(ranked) == Texts{"a", "b", "c"});
    CHECK(mentions(ranked.warnings.at(0), R"(Matching its column "rank")"));
    for (const std::string heading : {"unit", "Pct No", "BlockID"})
      CHECK(labels_of(plan_from("," + heading + ",d\n" + rows, map, "d")) == Texts{"c", "a", "b"});
  }
}

TEST_CASE("a column of row numbers may follow an index, on a map that has ids", "[row_counts]") {
  Texts numbers;
  std::string text = ",row,votes";
  for (std::size_t row = 0; row < 10; ++row) {
    numbers.push_back(std::to_string(row + 1));
    text += fmt::format("\n{},{},{}", row, 9 - row, 59 - row);
  }
  Map map =
      with_column({Grid{"abcdefghij"}.region(), {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"}},
                  "OBJECTID", numbers);
  CHECK(mentions(join(map, Folder().write("votes", text)).at(0), "counted from 0"));
  CHECK(map.attributes.at("votes").numbers() ==
        std::vector<double>{50, 51, 52, 53, 54, 55, 56, 57, 58, 59});
}

TEST_CASE("a column that the map has is not taken for the row numbers that were chosen",
          "[row_counts]") {
  Map map = with_column(three({}), "PRECINCT", {"3", "1", "2"});
  map.ids_are_default = false;
  CHECK(labels_of(plan_from(",d,PRECINCT\n0,a,3\n1,b,1\n2,b,2\n", map, "d")) ==
        Texts{"a", "b", "b"});
}

TEST_CASE("an ensemble that was sorted by its ids is not read by its index", "[row_counts]") {
  const Folder folder;
  const Map map = six_numbered();
  const std::string wanted =
      rows_of(map, folder.write("plain", "unit,p\n1,1\n2,1\n3,1\n4,2\n5,2\n6,2\n"), {});
  const auto sorted = folder.write("sorted", ",unit,p\n3,1,1\n6,2,1\n1,3,1\n5,4,2\n2,5,2\n4,6,2\n");
  CHECK(rows_of(map, sorted, {}) == wanted);
}

TEST_CASE("a choice between an index and a column that may be the key is told", "[row_counts]") {
  const Map map = with_column(three({"1", "2", "3"}), "WARD", {"4", "4", "5"});
  const auto warnings_for = [&](const char* bytes) { return plan_from(bytes, map, "d").warnings; };
  CHECK(mentions(warnings_for(",order,d\n1,2,a\n2,3,a\n3,1,b\n").at(0), "its index fits too"));
  CHECK(mentions(warnings_for(",order,d\n0,2,a\n1,3,a\n2,1,b\n").at(0), "its index fits too"));
  CHECK(warnings_for(",unit,d\n1,2,a\n2,3,a\n3,1,b\n").empty());
  CHECK(mentions(warnings_for(",county,d\n1,11,a\n2,13,a\n3,15,b\n").at(0),
                 R"(not by its column "county")"));
  CHECK(mentions(warnings_for(",Ward,d\n1,5,a\n2,4,a\n3,4,b\n").at(0),
                 R"(not by its column "Ward")"));
  CHECK(warnings_for(",Ward,d\n1,4,a\n2,4,a\n3,5,b\n").empty());
  CHECK(plan_from(",county_name,d\n1,ASH,a\n2,Ash County,a\n3,Elm County,b\n",
                  with_column(map, "COUNTY", {"Ash", "Ash", "Elm"}), "d")
            .warnings.empty());
}

TEST_CASE("a tract is labelled whole, though its row names only one of its towns", "[row_counts]") {
  Map map =
      with_column(Map(Grid{"abcdef"}.region()), "TRACT", {"t1", "t1", "t2", "t2", "t3", "t3"});
  map = with_column(map, "TOWN", {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  CHECK(labels_of(plan_from("TRACT,TOWN,District\nt1,Ash,a\nt2,Ash,a\nt3,Elm,b\n", map)) ==
        Texts{"a", "a", "a", "a", "b", "b"});
}

TEST_CASE("long ids win over the numbers that a GIS gave to the rows of each file",
          "[row_counts]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map.id_column = "OBJECTID";
  map = with_column(with_column(map, "FIPS", {"19001", "19003", "19005"}), "NAME",
                    {"Ash", "Bay", "Elm"});
  for (const char* bytes : {"OBJECTID,GEOID,v\n1,19005,9\n2,19001,7\n3,19003,8\n",
                            "OBJECTID,Where,v\n1,ELM,9\n2,ASH,7\n3,BAY,8\n"}) {
    CAPTURE(bytes);
    Map joined = map;
    const Texts warnings = join(joined, Folder().write("votes", bytes));
    CHECK(joined.attributes.at("v").numbers() == std::vector<double>{7, 8, 9});
    CHECK(mentions(warnings.at(0), R"(column "OBJECTID" would fit too)"));
  }
  CHECK(join(map, Folder().write("votes", "OBJECTID,GEOID,v\n3,19005,9\n1,19001,7\n2,19003,8\n"))
            .empty());
}

TEST_CASE("precincts that were taken for row numbers get a warning that says so", "[row_counts]") {
  CHECK(mentions(plan_from("Precinct,d\n2,a\n1,a\n3,b\n").warnings.at(0), "headed as places"));
  CHECK_FALSE(mentions(plan_from("row,d\n2,a\n1,a\n3,b\n").warnings.at(0), "headed as places"));
}

TEST_CASE("an index that lists one unit from each county does not stand for the counties",
          "[row_counts]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n3,Elm County,a\n0,Ash County,b\n", map, "d")) ==
        Texts{"b", "", "", "a"});
  CHECK(labels_of(plan_from(",COUNTY,d\n0,Ash County,b\n", map, "d")) == Texts{"b", "b", "", ""});
}

TEST_CASE("a frame with a row left for each county lists the counties", "[row_counts]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n3,Elm,a\n0,Ash,b\n", map, "d")) ==
        Texts{"b", "b", "a", "a"});
}

TEST_CASE("precincts that the map lacks do not displace an index as row numbers", "[row_counts]") {
  CHECK(labels_of(plan_from(",d,PRECINCT\n0,a,3\n1,b,1\n2,b,2\n", three({}), "d")) ==
        Texts{"a", "b", "b"});
}

TEST_CASE("a match by the numbers of a GIS says why it may be wrong", "[row_counts]") {
  const Texts numbers{"1", "2", "3"};
  const Folder folder;
  Map map = with_column(three(), "OBJECTID", numbers);
  CHECK(mentions(join(map, folder.write("bare", "OBJECTID,v\n1,9\n2,7\n3,8\n")).at(0),
                 "a GIS numbers the rows of each file anew"));
  map = with_column(three(numbers), "OBJECTID", numbers);
  map.id_column = "OBJECTID";
  CHECK(mentions(join(map, folder.write("two", "OBJECTID,unit,v\n1,3,9\n2,1,7\n3,2,8\n")).at(0),
                 R"(Matching its column "unit")"));
  map = with_column(map, "PRECINCT", {"3", "1", "2"});
  CHECK(join(map, folder.write("ids", "id,w\n1,9\n2,7\n3,8\n")).empty());
}

TEST_CASE("the numbers of a GIS part two units of one name, if the names bear them out",
          "[row_counts]") {
  const Map map =
      with_column(with_column(three(), "OBJECTID", {"1", "2", "3"}), "NAME", {"Ash", "Bay", "Ash"});
  CHECK(labels_of(plan_from("OBJECTID,NAME,d\n1,Ash,a\n2,Bay,b\n", map, "d")) ==
        Texts{"a", "b", ""});
}

TEST_CASE("row numbers may be in any column that is headed as a key", "[row_counts]") {
  const Map map(Grid{"abcdef"}.region());
  CHECK(labels_of(plan_from("District,node\n1,4\n1,5\n2,0\n", map)) ==
        Texts{"2", "", "", "", "1", "1"});
  CHECK(labels_of(plan_from("Town,unit,d\nAsh,4,a\nBay,0,b\n", map, "d")) ==
        Texts{"b", "", "", "", "a", ""});
}

TEST_CASE("a population that two units share does not displace their row numbers", "[row_counts]") {
  Texts people;
  std::string text = "POP,row,v";
  std::vector<double> votes;
  for (std::size_t row = 0; row < 12; ++row) {
    people.push_back(std::to_string(500 + row % 11));
    text += fmt::format("\n{},{},{}", people.back(), row + 1, votes.emplace_back(50 + row));
  }
  Map map = with_column(Map(Grid{"abcdefghijkl"}.region()), "POP", people);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("v").numbers() == votes);
}

TEST_CASE("one typing error in a named key does not hand the table to a count", "[row_counts]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"103", "101", "106", "102", "105", "104"});
  (void)join(
      map, Folder().write("votes",
                          "No,PRECINCT,v\n1,101,a\n2,102,b\n3,130,c\n4,104,d\n5,105,e\n6,106,f\n"));
  CHECK(labels_of(assignment_from_column(map, "v")) == Texts{"", "a", "f", "b", "e", "d"});
}

TEST_CASE("row numbers may have a row of totals below them, but may not count on", "[row_counts]") {
  Random random(0);
  const Town town(random, 4);
  const Map map = with_column({town.map.region, town.map.ids}, "POP", Texts(town.size(), "100"));
  const std::size_t first = GENERATE(0U, 1U);
  std::string text = "row,V\n";
  std::vector<double> votes;
  for (std::size_t unit = 0; unit < town.size(); ++unit)
    text += fmt::format("{},{}\n", first + unit, votes.emplace_back(50 + unit));
  CAPTURE(first);
  Map joined = map;
  const Texts warnings = join(joined, Folder().write("votes", text + "Total,920\n"));
  CHECK(joined.attributes.at("V").numbers() == votes);
  CHECK(mentions(warnings.at(0), fmt::format("counted from {}", first)));
  joined = map;
  text += fmt::format("{},70\n", first + town.size());
  CHECK(mentions(error_of([&] { return join(joined, Folder().write("votes", text)); }),
                 "no row matches"));
}

TEST_CASE("row numbers that lose a row are not excused a plan in pieces", "[row_counts]") {
  const Map map =
      with_column(Map(Grid{"abcdef"}.region()), "OBJECTID", {"1", "2", "3", "4", "5", "6"});
  CHECK(labels_of(plan_from("1,7\n2,8\n3,7\n4,7\n5,7\n6,7\n", map)) ==
        Texts{"7", "8", "7", "7", "7", "7"});
}

TEST_CASE("OBJECTID does not give way to another key that fits no better", "[row_counts]") {
  Map map = with_column(three({"2", "3", "1"}), "OBJECTID", {"1", "2", "3"});
  const char* const bytes = "OBJECTID,unit,V\n1,1,10\n2,2,20\n3,3,30\n";
  CHECK(mentions(join(map, Folder().write("votes", bytes)).at(0), "would fit too"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
  Map by_gis = with_column(three(), "OBJECTID", {"1", "2", "3"});
  (void)join(by_gis, Folder().write("votes", "V,PRECINCT,OBJECTID\n10,2,1\n20,3,2\n30,1,3\n"));
  CHECK(by_gis.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
}

TEST_CASE("a count that is headed id does not displace a named key that fits better",
          "[row_counts]") {
  Random random(0);
  const Town town(random, 12);
  // The count is off by one, with a row of totals or a row short; or the map's ids have a gap.
  const auto [first_id, gap, rows, footer] =
      GENERATE(table<std::size_t, std::size_t, std::size_t, std::string>(
          {{0, 0, 144, "Total,,9\n"}, {2, 0, 143, ""}, {1, 1, 144, ""}}));
  Map map = town.map;
  for (std::size_t unit = 0; unit < town.size(); ++unit)
    map.ids[unit] = std::to_string(first_id + unit + (unit > 70 ? gap : 0));
  map.id_column = "id";
  std::string text = "ID,PRECINCT,V\n";
  for (std::size_t row = 1; row <= rows; ++row)
    text += fmt::format("{0},{0},{1}\n", row, 500 + row);
  CAPTURE(first_id, gap, rows);
  (void)join(map, Folder().write("votes", text + footer));
  for (std::size_t unit = 0; unit < town.size(); ++unit) {
    const std::size_t precinct = town.blocks[unit].precinct;
    if (precinct <= rows)
      REQUIRE(map.attributes.at("V")[unit].text() == std::to_string(500 + precinct));
  }
}

TEST_CASE("OBJECTID is borne out by another column, but not above a key without it",
          "[row_counts]") {
  Map map = with_column(Map(Grid{"abcd"}.region()), "OBJECTID", {"1", "2", "3", "4"});
  map = with_column(with_column(map, "COUNTY", {"Ash", "Ash", "Elm", "Elm"}), "PRECINCT",
                    {"2", "1", "2", "1"});
  (void)join(
      map,
      Folder().write(
          "votes", "OBJECTID,COUNTY,PRECINCT,V\n1,Ash,1,10\n2,Ash,2,20\n3,Elm,1,30\n4,Elm,2,40\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{20, 10, 40, 30});
  Map from_gis = with_column(six_numbered(), "PRECINCT", {"3", "1", "2", "6", "4", "5"});
  from_gis = with_column(from_gis, "OBJECTID", from_gis.ids);
  from_gis.id_column = "OBJECTID";
  CHECK(join(from_gis,
             Folder().write("votes",
                            "OBJECTID,Pct,V\n1,3,70\n2,1,70\n3,2,80\n4,6,80\n5,4,90\n6,5,90\n"))
            .empty());
}

TEST_CASE("precincts that are written out are the map's numbers, even beside a count",
          "[row_counts]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"3", "1", "2", "6", "4", "5"});
  map.id_column = "id";
  const std::string heading = GENERATE("PRECINCT", "Pct");
  for (const auto& [first, row] :
       {std::pair("ID", "{0},Precinct {0},{0}0\n"), {"note", "x,PCT 00{0},{0}0\n"}}) {
    std::string text = fmt::format("{},{},V\n", first, heading);
    for (int precinct = 1; precinct <= 6; ++precinct)
      text += fmt::format(fmt::runtime(row), precinct);
    CAPTURE(text);
    Map joined = map;
    CHECK(mentions(join(joined, Folder().write("votes", text)).at(0), R"(column "PRECINCT")"));
    CHECK(joined.attributes.at("V").numbers() == std::vector<double>{30, 10, 20, 60, 40, 50});
  }
}

TEST_CASE("a plan's repeated row does not hand it to a count that is one longer", "[row_counts]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"30", "10", "20", "60", "40", "50"});
  map.id_column = "id";
  const char* const bytes =
      "id,PRECINCT,d\n0,30,a\n1,10,a\n2,20,a\n3,60,b\n4,40,b\n5,50,b\n6,30,a\n";
  CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "a", "a", "b", "b", "b"});
}

TEST_CASE("ids from 0 without a header have no rival in OBJECTID", "[row_counts]") {
  Map map = with_column({Grid{"abcdef"}.region(), {"0", "1", "2", "3", "4", "5"}}, "OBJECTID",
                        {"1", "2", "3", "4", "5", "6"});
  map.id_column = "id";
  const Assignment plan = plan_from("0,1\n1,1\n2,1\n3,2\n4,2\n5,2\n", map);
  CHECK(labels_of(plan) == Texts{"1", "1", "1", "2", "2", "2"});
  CHECK(plan.warnings.empty());
}

TEST_CASE("an index counts the rows even above a row of totals", "[row_counts]") {
  Map map = six_numbered();
  (void)join(map, Folder().write("votes", ",x,V\n1,4,a\n2,6,b\n3,5,c\nTotal,,\n"));
  CHECK(labels_of(assignment_from_column(map, "V")) == Texts{"", "", "", "a", "c", "b"});
}

TEST_CASE("FID is a name for OBJECTID", "[row_counts]") {
  const Map map =
      with_column(with_column(three(), "PRECINCT", {"3", "1", "2"}), "OBJECTID", {"1", "2", "3"});
  const Assignment plan = plan_from("FID,d\n1,a\n2,a\n3,c\n", map);
  CHECK(labels_of(plan) == Texts{"a", "a", "c"});
  CHECK(mentions(plan.warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a count that is headed ID does not hide the ids beside it", "[row_counts]") {
  constexpr std::size_t size = 26;
  Texts ids;
  Texts counties;
  std::vector<double> votes;
  std::string text = "ID,COUNTY,x,V";
  for (std::size_t unit = 0; unit < size; ++unit) {
    text += fmt::format("\n{},{},{},{}", unit + 1,
                        counties.emplace_back(unit < size / 2 ? "Ash" : "Elm"),
                        ids.emplace_back(std::to_string(unit)), votes.emplace_back(500 + unit));
  }
  Map map = with_column({Grid{"abcdefghijklmnopqrstuvwxyz"}.region(), ids}, "id", ids);
  map.id_column = "id";
  if (GENERATE(false, true)) map = with_column(map, "COUNTY", counties);
  CHECK(mentions(join(map, Folder().write("votes", text)).at(0), R"(Matching its column "ID")"));
  CHECK(map.attributes.at("V").numbers() == votes);
}

TEST_CASE("a frame with several rows left in one county lists units", "[row_counts]") {
  const Map map = with_column(Map(Grid{"abcdef"}.region()), "COUNTY",
                              {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n0,Ash,a\n2,Ash,a\n5,Elm,b\n", map, "d")) ==
        Texts{"a", "", "a", "", "", "b"});
}

TEST_CASE("a count that is headed ID does not silently win over the ids beside it",
          "[row_counts]") {
  Map map = with_column(with_column(six_numbered(), "id", six_numbered().ids), "CODE",
                        {"3", "1", "2", "6", "4", "5"});
  map.id_column = "id";
  const auto joined_with = [&](const char* bytes) {
    Map joined = map;
    const Texts warnings = join(joined, Folder().write("votes", bytes));
    return std::pair(joined.attributes.at("V").numbers(), warnings);
  };
  CHECK(mentions(
      joined_with("ID,unit,V\n1,6,60\n2,5,50\n3,4,40\n4,3,30\n5,2,20\n6,1,10\n").second.at(0),
      R"(Its column "unit" fits too, and would give another result. If that has the ids, remove its column "ID")"));
  CHECK(joined_with("unit,V\n6,60\n5,50\n4,40\n3,30\n2,20\n1,10\n").first ==
        std::vector<double>{10, 20, 30, 40, 50, 60});
  map = with_column(map, "PRECINCT", {"103", "101", "102", "106", "104", "105"});
  CHECK(mentions(joined_with("ID,key,V\n1,101,70\n2,102,70\n3,105,70\n").second.at(0),
                 R"(Its column "key" fits too)"));
  // The map's codes bear the count out, and wards repeat.
  CHECK(joined_with("ID,no,V\n1,3,70\n2,1,70\n3,2,70\n4,6,70\n5,4,70\n6,5,70\n").second.empty());
  CHECK(joined_with("ID,ward,V\n1,2,70\n2,1,70\n3,1,70\n4,3,70\n5,2,70\n6,3,70\n").second.empty());
}

TEST_CASE("ranks are no rival to an OBJECTID that names the map's units", "[row_counts]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map.id_column = "OBJECTID";
  CHECK(join(map, Folder().write("votes", "OBJECTID,rank,V\n1,3,70\n2,1,90\n3,2,80\n")).empty());
}

TEST_CASE("a partial plan may list nodes, on a map that has ids", "[row_counts]") {
  CHECK(labels_of(plan_from("node,d\n2,b\n0,a\n", three())) == Texts{"a", "", "b"});
  const Assignment plan = plan_from("node,d\n2,a\n1,a\n4,b\n", six_numbered());
  CHECK(labels_of(plan) == Texts{"a", "a", "", "b", "", ""});
  CHECK(mentions(plan.warnings.at(0), "counted from 0 would fit too"));
}

TEST_CASE("the order of an ensemble's rows does not displace an index that the map has",
          "[row_counts]") {
  const Map map = with_column(three(), "NODE", {"2", "1", "0"});
  const Folder folder;
  const EnsembleOptions sums{.sums = {{"W", {1, 2, 4}}}, .by_district = true};
  CHECK(rows_of(map, folder.write("indexed", ",p\n0,7\n1,7\n2,8\n"), sums) ==
        rows_of(map, folder.write("plain", "NODE,p\n0,7\n1,7\n2,8\n"), sums));
}

TEST_CASE("an index does not hand a table's precincts to OBJECTID", "[row_counts]") {
  Map map = with_column(with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"}),
                        "PRECINCT", {"3", "1", "2"});
  map.id_column = "OBJECTID";
  (void)join(map, Folder().write("votes", ",Precinct No,V\n0,1,10\n1,2,20\n2,3,30\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{30, 10, 20});
}

TEST_CASE("Ward No and Precinct No are the map's WARD and PCT, even after a count",
          "[row_counts]") {
  Map map = with_column(six_numbered(), "WARD", {"2", "2", "2", "1", "1", "1"});
  map = with_column(map, "PCT", {"1", "2", "3", "1", "2", "3"});
  (void)join(map,
             Folder().write("votes",
                            "ID,Ward No,Precinct "
                            "No,V\n1,1,1,10\n2,1,2,20\n3,1,3,30\n4,2,1,40\n5,2,2,50\n6,2,3,60\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{40, 50, 60, 10, 20, 30});
}

TEST_CASE("a table that is matched by its running number, and not by its names, gets a warning",
          "[row_counts]") {
  const Map map = with_column(three({"1", "2", "3"}), "PRECINCT",
                              {"Ward 2 Precinct 1", "Ward 1 Precinct 2", "Ward 1 Precinct 1"});
  const std::string heading = GENERATE("No.", "#", "ID");
  CHECK(mentions(plan_from(heading + ",Precinct,d\n1,W1 P1,a\n2,W1 P2,a\n3,W2 P1,b\n", map, "d")
                     .warnings.at(0),
                 R"(only counts its rows, and not by its column "Precinct")"));
  CHECK(
      plan_from(
          heading +
              ",Precinct,d\n1,Ward 2 Precinct 1,a\n2,Ward 1 Precinct 2,a\n3,Ward 1 Precinct 1,b\n",
          map, "d")
          .warnings.empty());
}

TEST_CASE("R's row names may be in any order before the ids", "[row_counts]") {
  const Assignment plan = plan_from(
      "\"GEOID\" \"District\"\n\"28\" \"01005\" 2\n\"4\" \"01001\" 1\n\"9\" \"01003\" 1\n",
      three());
  CHECK(labels_of(plan) == Texts{"1", "1", "2"});
  CHECK(plan.warnings.empty());
}

TEST_CASE("a count is known for one with spaces around its cells", "[row_counts]") {
  Map map(Grid{"abcd"}.region());
  map = with_column(map, "id", map.ids);
  map.id_column = "id";
  std::string text = "ID,node,District\n";
  for (int unit = 0; unit < 4; ++unit)
    text += fmt::format("\" {} \",\" {} \",{}\n", unit + 1, unit, 1 + unit / 2);
  CHECK(labels_of(plan_from(text, map)) == Texts{"1", "1", "2", "2"});
}

TEST_CASE("ranks do not beat an index, though both fit the map's ids", "[row_counts]") {
  Map map = six_numbered();
  (void)join(map, Folder().write("votes", ",V,rank\n1,a,4\n2,b,6\n3,c,1\n4,d,5\n5,e,2\n6,f,3\n"));
  CHECK(map.attributes.at("V")[0].text() == "a");
}

TEST_CASE("an id that counts the rows loses to the map's ids under their name", "[row_counts]") {
  Map map = with_column(six_numbered(), "OBJECTID", six_numbered().ids);
  map.id_column = "OBJECTID";
  (void)join(map, Folder().write("votes", "id,objectid,V\n1,6,a\n2,2,b\n3,5,c\n4,1,d\n"));
  CHECK(map.attributes.at("V")[0].text() == "d");
}

TEST_CASE("a count is known for one after a sort, and after a row was removed", "[row_counts]") {
  Map map(Grid{"abcde"}.region());
  map = with_column(map, "id", map.ids);
  map.id_column = "id";
  const std::string rows =
      GENERATE("5,4,a\n2,1,b\n1,0,c\n4,3,d\n3,2,e\n", "1,0,c\n3,2,e\n4,3,d\n5,4,a\n");
  (void)join(map, Folder().write("votes", "ID,node,V\n" + rows));
  CHECK(map.attributes.at("V")[0].text() == "c");
  CHECK(map.attributes.at("V")[4].text() == "a");
}

}  // namespace geograph::test
