// Which key wins where several fit, and what the user is told of the others.
#include <map>

#include "formats/common/text.hpp"
#include "support/ensembles.hpp"
#include "support/town.hpp"

namespace geograph::test {
namespace {

/// A row of units with the ids 1 to 6.
Map six_numbered() { return {Grid{"abcdef"}.region(), {"1", "2", "3", "4", "5", "6"}}; }

}  // namespace

TEST_CASE("small ids are not trusted above another column that both name", "[keys]") {
  Map map = with_column(with_column(three({"1", "2", "3"}), "FID", {"1", "2", "3"}), "NAME",
                        {"x", "y", "z"});
  map.id_column = "FID";
  CHECK(labels_of(plan_from("FID,NAME,district\n0,x,a\n1,y,b\n2,z,c\n", map)) ==
        Texts{"a", "b", "c"});
  CHECK(labels_of(plan_from("FID,NAME,district\n3,x,a\n1,y,b\n2,z,c\n", map)) ==
        Texts{"a", "b", "c"});
  map = with_column(map, "CODE", {"701", "702", "703"});
  CHECK(mentions(plan_from("FID,CODE,district\n3,701,a\n1,702,b\n2,703,c\n", map).warnings.at(0),
                 "would fit too"));
}

TEST_CASE("a partial plan whose last column fits two keys names both", "[keys]") {
  const Map map = with_column(three({"1", "2", "3"}), "PRECINCT", {"3", "1", "2"});
  const Assignment plan = plan_from("North,1\nSouth,3\n", map);
  CHECK(labels_of(plan) == Texts{"North", "", "South"});
  CHECK(mentions(plan.warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a plan of counties may repeat a county's row for each of its units", "[keys]") {
  for (const Texts& ids : {Texts{}, Texts{"0", "1", "2"}, Texts{"1", "2", "3"}}) {
    const Map map = with_column(with_column(three(ids), "COUNTY", {"Ash", "Ash", "Elm"}), "CD",
                                {"1", "2", "2"});
    for (const char* bytes :
         {",county,d\n0,Ash,1\n1,Elm,2\n2,Ash,1\n", ",county,d\n0,Ash,1\n1,Ash,1\n2,Elm,2\n",
          "d,COUNTY\n1,Ash\n1,Ash\n2,Elm\n"}) {
      CAPTURE(ids, bytes);
      CHECK(labels_of(plan_from(bytes, map)) == Texts{"1", "1", "2"});
    }
    CHECK(labels_of(plan_from(",CD,seats\n0,1,3\n1,1,3\n2,2,1\n", map)) == Texts{"1", "1", "2"});
  }
}

TEST_CASE("a column that both have shows which small numbers are the ids", "[keys]") {
  const Map numbered =
      with_column(six_numbered(), "COUNTY", {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  const Folder folder;
  const auto table = folder.write(
      "votes", "unit,COUNTY,VOTES\n1,Elm,60\n2,Ash,10\n3,Ash,20\n4,Ash,30\n5,Elm,40\n6,Elm,50\n");
  Map map = with_column(numbered, "PRECINCT", {"2", "3", "4", "5", "6", "1"});
  CHECK(mentions(join(map, table).at(0), R"(matched with the map's column "PRECINCT")"));
  CHECK(map.attributes.at("VOTES").numbers() == std::vector<double>{10, 20, 30, 40, 50, 60});
  map = numbered;
  CHECK(mentions(join(map, table).at(0), R"("COUNTY" differs from the map's for 2 of 6 rows)"));
  const char* const by_county =
      ",COUNTY,d,n\n0,Elm,2,5\n1,Ash,1,6\n2,Elm,2,7\n3,Ash,1,8\n4,Elm,2,9\n5,Ash,1,9\n";
  CHECK(labels_of(plan_from(by_county, numbered, "d")) == Texts{"1", "1", "1", "2", "2", "2"});
}

TEST_CASE("a column that is meant to differ from the map's contradicts nothing", "[keys]") {
  Map map = with_column(six_numbered(), "ZONE", {"East", "East", "West", "Bay", "Hill", "Mill"});
  map = with_column(map, "WARD", {"A", "A", "B", "C", "D", "E"});
  map = with_column(map, "HOMES", {"0", "0", "7", "8", "9", "10"});
  for (const auto& [bytes, column] : {std::pair("id,ZONE\n1,West\n2,West\n3,East\n", ""),
                                      {"id,ZONE,n\n1,West,0\n2,West,0\n3,East,0\n", "ZONE"},
                                      {"id,ZONE,d\n1,West,a\n2,North,a\n3,South,b\n", "d"},
                                      {"id,WARD,d\n1,B,a\n2,B,b\n3,A,b\n", "d"},
                                      {"id,HOMES,d\n1,7,a\n2,7,b\n3,0,b\n", "d"}}) {
    CAPTURE(bytes);
    CHECK(plan_from(bytes, map, column).warnings.empty());
  }
}

TEST_CASE("a few names that match do not outweigh numbers that all do", "[keys]") {
  const Map map = with_column(six_numbered(), "NAME", {"St Ann", "Bay", "Mt Joy", "a", "b", "c"});
  const Assignment plan =
      plan_from("unit,NAME,d\n1,Saint Ann,x\n2,Bay,x\n3,Mount Joy,y\n", map, "d");
  CHECK(labels_of(plan) == Texts{"x", "x", "y", "", "", ""});
  CHECK(plan.warnings.empty());
}

TEST_CASE("a like name alone does not displace the map's ids, but does its row numbers", "[keys]") {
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

TEST_CASE("a count of rows that is headed id does not pass for the chosen ids", "[keys]") {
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

TEST_CASE("district numbers are not taken for ids without a word", "[keys]") {
  CHECK(mentions(plan_from("d,cty\n1,Ash\n1,Ash\n2,Elm\n2,Elm\n", six_numbered()).warnings.at(0),
                 R"("d" was matched with the map's ids, though it repeats)"));
}

TEST_CASE("row numbers without a 0 may count from 1, and the warning says so", "[keys]") {
  const Map map = with_column(three({}), "POP", {"70", "80", "90"});
  CHECK(mentions(plan_from("1,a\n2,b\n", map).warnings.at(0), "if it counts from 1"));
  CHECK_FALSE(mentions(plan_from("0,a\n2,b\n", map).warnings.at(0), "from 1"));
  CHECK(mentions(plan_from("d,no\na,0\nb,2\n", map, "d").warnings.at(0), R"(in its column "no")"));
}

TEST_CASE("a row for a unit 0 is not taken for a data frame's header without a word", "[keys]") {
  CHECK(mentions(plan_from("0,1\n2,1\n4,3\n5,3\n", six_numbered()).warnings.at(0),
                 R"(taken for a header, as "0" is not in the map's ids)"));
}

TEST_CASE("any column of the map may be headed id, or be a data frame's index", "[keys]") {
  const Map map =
      with_column(with_column(three(), "id", {"1", "2", "3"}), "CODE", {"70", "80", "90"});
  for (const char* bytes :
       {"id,d\n90,b\n70,a\n", ",d\n90,b\n70,a\n", ",town,d\n90,Elm,b\n70,Ash,a\n"})
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "", "b"});
}

TEST_CASE("a sorted frame's index is the key only if no other column is", "[keys]") {
  for (const char* bytes : {",row,d\n1,2,c\n2,0,a\n0,1,b\n", ",d,row\n1,c,2\n2,a,0\n0,b,1\n"}) {
    const Assignment plan = plan_from(bytes, three({}), "d");
    CHECK(labels_of(plan) == Texts{"a", "b", "c"});
    CHECK(mentions(plan.warnings.at(0), "would fit too"));
  }
}

TEST_CASE("a county's code counts only within its state", "[keys]") {
  Map map =
      with_column(three({"19001000100", "19001000200", "19003000100"}), "STATEFP", Texts(3, "19"));
  map = with_column(with_column(map, "GEOID", map.ids), "COUNTYFP", {"001", "001", "003"});
  map.id_column = "GEOID";
  for (const char* bytes : {"state,county,d\n19,003,b\n19,001,a\n",
                            "COUNTYFP,STATEFP,d\n1,20,x\n1,19,a\n3,19,b\n5,19,c\n7,19,c\n"})
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"a", "a", "b"});
  CHECK(mentions(error_of([&] { return plan_from("county,state,d\n003,20,b\n001,20,a\n", map); }),
                 R"(no row matches a unit: it has ids such as "20001")"));
}

TEST_CASE("links may start at one unit many times, by any key", "[keys]") {
  const Folder folder;
  const auto file = folder.write("links", "4,5\n4,6\n4,1\n");
  const Map map = with_column(six_numbered(), "PRECINCT", {"2", "3", "4", "5", "6", "1"});
  CHECK(mentions(read_pairs(file, map).warnings.at(0), R"("PRECINCT" would fit too)"));
  const Map by_code = with_column(three(), "CODE", {"4", "5", "6"});
  CHECK(read_pairs(file, by_code).pairs ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{1}}, {UnitId{0}, UnitId{2}}});
}

TEST_CASE("in a table of two rows, no chance fit displaces the likelier key", "[keys]") {
  const Map map =
      with_column(with_column(three({}), "POP", {"6", "2", "4"}), "COUNTY", {"Ash", "Ash", "Elm"});
  CHECK(labels_of(plan_from(",V,d\n0,2,a\n1,4,b\n", map, "d")) == Texts{"a", "b", ""});
  CHECK(labels_of(plan_from("COUNTY,POP,d\nAsh,6,a\nElm,4,b\n", map, "d")) == Texts{"a", "a", "b"});
}

TEST_CASE("a column that bears out the ids does not replace them", "[keys]") {
  const Map map = with_column(six_numbered(), "POP", {"70", "80", "90", "60", "50", "70"});
  const Assignment plan = plan_from("unit,d,POP\n2,a,80\n3,a,90\n6,b,70\n", map, "d");
  CHECK(labels_of(plan) == Texts{"", "a", "a", "", "", "b"});
  CHECK(plan.warnings.empty());
}

TEST_CASE("a map that has a GEOID only in parts is matched by them", "[keys]") {
  Map map = three({});
  for (const auto& [name, cells] :
       {std::pair("STATEFP20", Texts(3, "08")), std::pair("COUNTYFP20", Texts(3, "031")),
        std::pair("TRACTCE20", Texts{"000100", "000100", "000200"}),
        std::pair("BLOCKCE20", Texts{"1000", "1001", "1000"})})
    map = with_column(map, name, cells);
  for (const char* bytes :
       {"STATE,COUNTY,TRACT,BLKGRP,BLOCK,district\n8,31,200,1,1000,c\n8,31,100,1,1001,b\n8,31,100,"
        "1,1000,a\n",
        "GEOID20,district\n080310002001000,c\n080310001001001,b\n080310001001000,a\n"})
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"a", "b", "c"});
}

TEST_CASE("a table for another map is refused, whatever small numbers it has", "[keys]") {
  Random random(0);
  const Town town(random, 6);
  // The last column fits PRECINCT too, unless it is stretched.
  for (const std::string_view header :
       {",GEOID20,DISTRICT", "FID,GEOID10,POP", ",GEOID,PRECINCT_NO", ",fips,votes"}) {
    const std::size_t stretch = header == ",fips,votes" ? 7 : 1;
    std::string text(header);
    for (std::size_t row = 0; row < town.size(); ++row)
      text += fmt::format("\n{},48{},{}", row, town.map.ids[row].substr(2), stretch * row + 1);
    CAPTURE(header);
    CHECK(mentions(error_of([&] { return plan_from(text, town.map); }),
                   "no row matches a unit: it has ids such as \"48"));
  }
}

TEST_CASE("a numbering that the map lacks does not displace a key that it has", "[keys]") {
  const Map with_ids = with_column(three(), "FID", {"0", "1", "2"});
  for (const Map& map : {with_ids, three({})}) {
    for (const char* bytes : {",rank,d\n0,2,7\n1,3,8\n2,1,9\n", ",rank,d\n2,2,9\n0,3,7\n1,1,8\n"}) {
      CAPTURE(map.ids, bytes);
      const Assignment plan = plan_from(bytes, map, "d");
      CHECK(labels_of(plan) == Texts{"7", "8", "9"});
      CHECK(mentions(plan.warnings.at(0), R"("rank" with the map's row numbers, counted from 1)"));
    }
  }
  const Map by_precinct = with_column(three({}), "PRECINCT", {"3", "1", "2"});
  CHECK(labels_of(plan_from("no,rank,d\n1,0,b\n2,1,c\n3,2,a\n", by_precinct, "d")) ==
        Texts{"a", "b", "c"});
}

TEST_CASE("of two keys that fit, one that is more than a numbering wins", "[keys]") {
  Map map = with_column(three({"1", "2", "3"}), "PRECINCT", {"3", "1", "2"});
  map = with_column(map, "CODE", {"70", "80", "90"});
  // The codes are too large to fit by chance, and the precincts are in the map's order.
  for (const char* bytes : {",rank,d\n90,1,c\n70,2,a\n80,3,b\n", "no,d\n3,a\n1,b\n2,c\n",
                            ",no,d\n0,3,a\n1,1,b\n2,2,c\n"}) {
    CAPTURE(bytes);
    const Assignment plan = plan_from(bytes, map, "d");
    CHECK(labels_of(plan) == Texts{"a", "b", "c"});
    CHECK(mentions(plan.warnings.at(0), "the map's ids would fit too"));
  }
}

TEST_CASE("a partial plan's ids may follow the column that was named as its districts", "[keys]") {
  const Map map = with_column(three(), "PRECINCT", {"3", "1", "2"});
  const Assignment plan = plan_from("d,no\nb,1\na,3\n", map, "d");
  CHECK(labels_of(plan) == Texts{"a", "b", ""});
  CHECK(mentions(plan.warnings.at(0), R"(its ids, in its column "no", were matched)"));
}

TEST_CASE("a table that is matched by a count, and not by its names, gets a warning", "[keys]") {
  const Map map = three({"0", "1", "2"});
  const Assignment plan = plan_from(",town,d\n0,Ash,a\n1,Bay,a\n2,Elm,b\n", map, "d");
  CHECK(labels_of(plan) == Texts{"a", "a", "b"});
  CHECK(mentions(plan.warnings.at(0), R"(not by its column "town", with cells such as "Ash")"));
  CHECK(plan_from(",town,d\n2,Elm,b\n0,Ash,a\n1,Bay,a\n", map, "d").warnings.empty());
  CHECK(plan_from(",pop,d\n0,70,a\n1,800,a\n2,90,b\n", map, "d").warnings.empty());
}

TEST_CASE("an index that counts the rows may be a column of the map, if all of it is", "[keys]") {
  const Map map = with_column(three(), "FID", {"0", "1", "2"});
  CHECK(labels_of(plan_from(",pop,d\n0,70,a\n1,800,b\n", map, "d")) == Texts{"a", "b", ""});
  const Assignment named = plan_from(",town,d\n0,Ash,a\n1,Bay,a\n2,Elm,b\n", map, "d");
  CHECK(labels_of(named) == Texts{"a", "a", "b"});
  CHECK(mentions(named.warnings.at(1), R"(not by its column "town")"));
  CHECK(mentions(
      error_of([&] { return plan_from(",pop,d\n0,70,a\n1,80,a\n2,90,b\n3,60,b\n", map, "d"); }),
      "no row matches"));
}

TEST_CASE("a few small numbers do not displace the index of a filtered frame", "[keys]") {
  const std::string heading = GENERATE("homes", "no");
  const Assignment plan =
      plan_from("," + heading + ",d\n4,0,c\n0,3,a\n2,1,b\n", Map(Grid{"abcdef"}.region()), "d");
  CHECK(labels_of(plan) == Texts{"a", "", "b", "", "c", ""});
  CHECK(mentions(plan.warnings.at(0), "Matching its column \"" + heading));
}

TEST_CASE("a second count of the rows does not displace the index", "[keys]") {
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

TEST_CASE("an index that counts the rows wins if the other key gives a scattered plan", "[keys]") {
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

TEST_CASE("a frame in the map's order is read so, whatever its second count fits", "[keys]") {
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

TEST_CASE("an index gives way only to a column that is headed as a key", "[keys]") {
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

TEST_CASE("a column of row numbers may follow an index, on a map that has ids", "[keys]") {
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

TEST_CASE("the heading id does not make numbers from 1 pass for ids from 0", "[keys]") {
  Map map = with_column(three({"0", "1", "2"}), "id", {"0", "1", "2"});
  map.id_column = "id";
  const Assignment plan = plan_from("id,d\n1,a\n2,b\n3,b\n", map);
  CHECK(labels_of(plan) == Texts{"a", "b", "b"});
  CHECK(mentions(plan.warnings.at(0), "counted from 1"));
  CHECK(labels_of(plan_from("id,d\n1,a\n2,b\n9,b\n", map)) == Texts{"", "a", "b"});
}

TEST_CASE("a column that the map has is not taken for the row numbers that were chosen", "[keys]") {
  Map map = with_column(three({}), "PRECINCT", {"3", "1", "2"});
  map.ids_are_default = false;
  CHECK(labels_of(plan_from(",d,PRECINCT\n0,a,3\n1,b,1\n2,b,2\n", map, "d")) ==
        Texts{"a", "b", "b"});
}

TEST_CASE("an ensemble that was sorted by its ids is not read by its index", "[keys]") {
  const Folder folder;
  const Map map = six_numbered();
  const std::string wanted =
      rows_of(map, folder.write("plain", "unit,p\n1,1\n2,1\n3,1\n4,2\n5,2\n6,2\n"), {});
  const auto sorted = folder.write("sorted", ",unit,p\n3,1,1\n6,2,1\n1,3,1\n5,4,2\n2,5,2\n4,6,2\n");
  CHECK(rows_of(map, sorted, {}) == wanted);
}

TEST_CASE("a few rows that are in the map's order by chance show nothing", "[keys]") {
  const Map map = with_column(six_numbered(), "PRECINCT", {"5", "3", "2", "6", "1", "4"});
  CHECK(labels_of(plan_from("no,d\n5,a\n3,b\n", map)) == Texts{"", "", "b", "", "a", ""});
}

TEST_CASE("a reading that leaves an ensemble no plans loses", "[keys]") {
  const Map map(Grid{"abcd"}.region(), {"1", "2", "3", "4"});
  const Folder folder;
  const auto file = folder.write("indexed", ",unit,p,q\n0,1,2,2\n1,2,1,2\n2,3,1,1\n3,4,2,1\n");
  CHECK(rows_of(map, file) ==
        rows_of(map, folder.write("plain", "unit,p,q\n1,2,2\n2,1,2\n3,1,1\n4,2,1\n")));
}

TEST_CASE("names contradict a key however they are spelled and headed", "[keys]") {
  const Map map = with_column(three({"1", "2", "3"}), "NAME", {"Elm", "Ash", "Bay"});
  Map by_chosen_ids = map;
  by_chosen_ids.ids_are_default = false;
  for (const char* bytes : {"no,County,d\n1,ASH,a\n2,BAY,a\n3,ELM,b\n",
                            ",NAME,d\n1,Ash County,a\n2,Bay County,a\n3,Elm County,b\n"}) {
    CAPTURE(bytes);
    CHECK(mentions(plan_from(bytes, by_chosen_ids, "d").warnings.back(),
                   "differs from the map's for 3 of 3"));
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"b", "a", "a"});
  }
  CHECK(plan_from("no,County,d\n1,ELM,a\n2,ASH,a\n3,BAY,b\n", map, "d").warnings.empty());
  CHECK(plan_from("no,County,d\n1,Ash,a\n2,Ash,a\n3,Ash,b\n", map, "d").warnings.empty());
  CHECK(plan_from("unit,Town,d\n1,Ash,a\n2,Fir,a\n3,Oak,b\n", map, "d").warnings.empty());
}

TEST_CASE("a choice between an index and a column that may be the key is told", "[keys]") {
  const Map map = with_column(three({"1", "2", "3"}), "WARD", {"4", "4", "5"});
  const auto warnings_for = [&](const char* bytes) { return plan_from(bytes, map, "d").warnings; };
  CHECK(mentions(warnings_for(",rank,d\n1,2,a\n2,3,a\n3,1,b\n").at(0), "its index fits too"));
  CHECK(mentions(warnings_for(",rank,d\n0,2,a\n1,3,a\n2,1,b\n").at(0), "its index fits too"));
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

TEST_CASE("an id with two districts may be only a part of the key", "[keys]") {
  const Map map = with_column(three(), "WARD", {"4", "4", "5"});
  CHECK(mentions(error_of([&] { return plan_from("Ward,Pct,d\n4,1,a\n4,2,b\n5,1,b\n", map, "d"); }),
                 R"(the key is wrong, which was taken to be its column "Ward")"));
}

TEST_CASE("a plan of one county does not label its precincts' namesakes in another", "[keys]") {
  Map map = with_column(Map(Grid{"abcdef"}.region()), "COUNTY",
                        {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  map = with_column(map, "PCT", {"1", "2", "3", "1", "2", "3"});
  for (const char* bytes : {"COUNTY,PCT,d\nElm,1,a\nElm,2,a\nElm,3,b\n",
                            "COUNTY,PCT,d\nElm,1,a\nElm,2,a\nElm,3,b\nTotal,,\n",
                            "COUNTY,PCT,d\nElm,1,a\nElm,2,a\nElm,3,b\nElm,9,b\nElm,3,b\n",
                            "d,pct,county\na,01,Elm\na,2,Elm\nb,3,Elm\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"", "", "", "a", "a", "b"});
  }
  (void)join(map, Folder().write("votes", "COUNTY,PCT,v\nElm,1,7\nAsh,2,8\nElm,3,9\n"));
  CHECK(labels_of(assignment_from_column(map, "v")) == Texts{"", "8", "", "7", "", "9"});
}

TEST_CASE("a tract is labelled whole, though its row names only one of its towns", "[keys]") {
  Map map =
      with_column(Map(Grid{"abcdef"}.region()), "TRACT", {"t1", "t1", "t2", "t2", "t3", "t3"});
  map = with_column(map, "TOWN", {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  CHECK(labels_of(plan_from("TRACT,TOWN,District\nt1,Ash,a\nt2,Ash,a\nt3,Elm,b\n", map)) ==
        Texts{"a", "a", "a", "a", "b", "b"});
}

TEST_CASE("an old plan in the map does not tell namesakes apart", "[keys]") {
  Map map = with_column(Map(Grid{"abcd"}.region()), "PCT", {"p1", "p2", "p1", "p2"});
  map =
      with_column(with_column(map, "DISTRICT", {"a", "b", "c", "c"}), "WARD", {"a", "b", "c", "c"});
  for (const char* bytes : {"PCT,DISTRICT,note\np1,a,x\np2,b,y\n", "PCT,WARD\np1,a\np2,b\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"a", "b", "a", "b"});
  }
}

TEST_CASE("adjacent columns spell ids that have a mark between their parts", "[keys]") {
  for (const Texts& ids : {Texts{"12-1", "1-1", "1-12"}, Texts{"12/001", "01/001", "01/012"},
                           Texts{"12 - 01", "1 - 01", "1 - 12"}, Texts{"12.1", "1.1", "1.12"}}) {
    CAPTURE(ids);
    const Map map = with_column(three(ids), "WARD", {"12", "1", "1"});
    CHECK(labels_of(plan_from("Ward,Pct,d\n1,1,a\n1,12,b\n12,1,c\n", map)) == Texts{"c", "a", "b"});
  }
}

TEST_CASE("the mark is the one that most ids have", "[keys]") {
  const Map map = three({"Des Moines-001", "Polk-001", "Polk-012"});
  CHECK(labels_of(plan_from("co,no,d\nPolk,1,a\nPolk,12,b\nDes Moines,1,c\n", map)) ==
        Texts{"c", "a", "b"});
}

TEST_CASE("a ward and its district are not taken for an id with a mark", "[keys]") {
  const Map map = with_column(Map(Grid{"abcd"}.region(), {"1-1", "1-2", "2-1", "2-2"}), "WARD",
                              {"1", "1", "2", "2"});
  for (const char* bytes : {"w,district,pop\n1,2,900\n2,1,910\n", "w,d\n1,2\n2,1\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"2", "2", "1", "1"});
  }
  Map joined = map;
  (void)join(joined, Folder().write("votes", "district,no,v\n2,2,9\n2,1,8\n1,2,7\n1,1,6\n"));
  CHECK(joined.attributes.at("v").numbers() == std::vector<double>{6, 7, 8, 9});
}

TEST_CASE("names match in capitals, and with or without their County", "[keys]") {
  const Map by_column =
      with_column(three(), "NAME", {"Baltimore County", "Baltimore city", "Kent County"});
  Map by_ids = with_column(three({"Baltimore County", "Baltimore city", "Kent County"}), "NAME",
                           {"Baltimore County", "Baltimore city", "Kent County"});
  by_ids.id_column = "NAME";
  by_ids.ids_are_default = false;
  for (const Map& map : {by_column, by_ids})
    CHECK(labels_of(plan_from("County,d\nKENT,a\nBALTIMORE CITY,b\nBALTIMORE,c\n", map)) ==
          Texts{"c", "b", "a"});
}

TEST_CASE("a heading names the map's column without its year or its FP", "[keys]") {
  Map map = with_column(Map(Grid{"abcdef"}.region()), "VTDST20",
                        {"000001", "000003", "000005", "000001", "000003", "000005"});
  map = with_column(map, "COUNTYNAME", {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  map = with_column(map, "COUNTYFP20", {"001", "001", "001", "003", "003", "003"});
  CHECK(labels_of(plan_from("COUNTYFP,d\n001,a\n003,b\n", map)) ==
        Texts{"a", "a", "a", "b", "b", "b"});
  for (const char* bytes :
       {"COUNTYFP,VTDST,d\n3,1,a\n3,3,a\n3,5,b\n", "County No,VTD,d\n3,1,a\n3,3,a\n3,5,b\n",
        "County,VTD,d\nELM,1,a\nELM,3,a\nELM,5,b\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"", "", "", "a", "a", "b"});
  }
}

TEST_CASE("long ids win over the numbers that a GIS gave to the rows of each file", "[keys]") {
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

TEST_CASE("precincts that were taken for row numbers get a warning that says so", "[keys]") {
  CHECK(mentions(plan_from("Precinct,d\n2,a\n1,a\n3,b\n").warnings.at(0), "headed as places"));
  CHECK_FALSE(mentions(plan_from("row,d\n2,a\n1,a\n3,b\n").warnings.at(0), "headed as places"));
}

TEST_CASE("a table whose only column was taken for the key is told so", "[keys]") {
  const Map map = with_column(three(), "NAME", {"Ash", "Bay", "Elm"});
  CHECK(mentions(error_of([&] { return plan_from("d\nAsh\nBay\n", map); }),
                 R"(no districts. Or the key is wrong, which was taken to be its column "d")"));
}

TEST_CASE("a county and its district are not taken for a precinct's GEOID", "[keys]") {
  const Texts ids{"33001000001", "33001000002", "33003000001", "33003000002"};
  Map map = with_column(Map(Grid{"abcd"}.region(), ids), "GEOID20", ids);
  map.id_column = "GEOID20";
  CHECK(labels_of(plan_from("FIPS,District\n33001,2\n33003,1\n", map)) ==
        Texts{"2", "2", "1", "1"});
}

TEST_CASE("zeros that only the map has do not make small numbers conclusive", "[keys]") {
  Map map = with_column(Map(Grid{"abcdef"}.region()), "VTD",
                        {"000001", "000002", "000003", "000002", "000001", "000003"});
  map = with_column(map, "CO", {"001", "001", "001", "003", "003", "003"});
  CHECK(mentions(plan_from("FIPS,d\n1,a\n3,b\n", map).warnings.at(0), "would fit too"));
}

TEST_CASE("a like name does not make up for a worse fit", "[keys]") {
  Map map = with_column(three(), "COUNTYFP", {"001", "003", "005"});
  map = with_column(map, "CO_NUMBER", {"1", "2", "3"});
  (void)join(map, Folder().write("votes", "County,v\n1,7\n2,8\n3,9\n"));
  CHECK(map.attributes.at("v").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("names that have moved do not displace a precinct's number", "[keys]") {
  Map map = with_column(three(), "PRECINCT", {"1", "2", "3"});
  map = with_column(map, "POLL", {"School", "Hall", "Church"});
  CHECK(labels_of(plan_from("PRECINCT,Where,d\n1,Hall,a\n2,School,b\n3,Church,b\n", map, "d")) ==
        Texts{"a", "b", "b"});
}

TEST_CASE("a precinct in two pieces is not parted by its figures, or by names that changed",
          "[keys]") {
  Map map = with_column(Map(Grid{"abcd"}.region()), "PRECINCT", {"p1", "p2", "p3", "p1"});
  map = with_column(with_column(map, "REG", {"70", "80", "90", "5"}), "POLL",
                    {"Hall", "Inn", "Gym", "Barn"});
  for (const char* bytes : {"PRECINCT,REG,d\np1,70,a\np2,80,b\np3,90,b\n",
                            "PRECINCT,POLL,d\np1,Hall,a\np2,Inn,b\np3,Pool,b\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "b", "b", "a"});
  }
}

TEST_CASE("a county does not label the city that the map calls the same", "[keys]") {
  Texts names{"Richmond"};
  std::string csv = "NAME,d\nRichmond city,a\nRichmond County,b\n";
  for (const char* name : {"Ash", "Bay", "Elm"}) {
    names.emplace_back(name);
    csv += fmt::format("{} County,b\n", name);
  }
  names.emplace_back("Richmond");
  const Map map = with_column(Map(Grid{"abcde"}.region()), "NAME", names);
  CHECK(mentions(error_of([&] { return plan_from(csv, map); }),
                 R"(line 2: the map's column "NAME" does not tell "Richmond city")"));
}

TEST_CASE("a column of names that agrees with the map's ids does not replace them", "[keys]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map.id_column = "OBJECTID";
  map = with_column(map, "NAME", {"Ash", "Bay", "Elm"});
  CHECK(plan_from("OBJECTID,NAME,d\n2,Bay,a\n1,Ash,a\n3,Elm,b\n", map, "d").warnings.empty());
}

TEST_CASE("an index that lists one unit from each county does not stand for the counties",
          "[keys]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n3,Elm County,a\n0,Ash County,b\n", map, "d")) ==
        Texts{"b", "", "", "a"});
  CHECK(labels_of(plan_from(",COUNTY,d\n0,Ash County,b\n", map, "d")) == Texts{"b", "b", "", ""});
}

TEST_CASE("a frame with a row left for each county lists the counties", "[keys]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n3,Elm,a\n0,Ash,b\n", map, "d")) ==
        Texts{"b", "b", "a", "a"});
}

TEST_CASE("districts that lie in their counties by chance are not taken for ids", "[keys]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  for (const char* bytes : {"County,ward\nElm,2\nAsh,1\n", "d,County\n2,Elm\n1,Ash\n",
                            "district,County,homes\n2,Elm,70\n1,Ash,80\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"1", "1", "2", "2"});
  }
}

TEST_CASE("precincts that the map lacks do not displace an index as row numbers", "[keys]") {
  CHECK(labels_of(plan_from(",d,PRECINCT\n0,a,3\n1,b,1\n2,b,2\n", three({}), "d")) ==
        Texts{"a", "b", "b"});
}

TEST_CASE("errors in the first column do not silently hand the table to a later one", "[keys]") {
  const auto join_with_errors = [](std::size_t errors, std::size_t first_id) {
    Texts ids;
    std::string text = "unit,v,rank";
    for (std::size_t row = 0; row < 20; ++row) {
      ids.push_back(std::to_string(first_id + row));
      text += fmt::format("\n{},{},{}", first_id + row + (row < errors ? 50 : 0), 700 + row,
                          first_id + 19 - row);
    }
    Map map(Grid{"abcdefghijklmnopqrst"}.region(), ids);
    const Texts warnings = join(map, Folder().write("votes", text));
    return std::pair(map.attributes.at("v").numbers().back(), warnings.at(0));
  };
  CHECK(join_with_errors(1, 1).first == 719);
  CHECK(mentions(join_with_errors(1, 1).second, R"(Matching its column "rank")"));
  for (const std::size_t first_id : {1U, 190'001U})
    CHECK(mentions(join_with_errors(8, first_id).second, R"(most of its column "unit" fits too)"));
}

TEST_CASE("a match by the numbers of a GIS says why it may be wrong", "[keys]") {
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

TEST_CASE("the numbers of a GIS part two units of one name, if the names bear them out", "[keys]") {
  const Map map =
      with_column(with_column(three(), "OBJECTID", {"1", "2", "3"}), "NAME", {"Ash", "Bay", "Ash"});
  CHECK(labels_of(plan_from("OBJECTID,NAME,d\n1,Ash,a\n2,Bay,b\n", map, "d")) ==
        Texts{"a", "b", ""});
}

TEST_CASE("row numbers may be in any column that is headed as a key", "[keys]") {
  const Map map(Grid{"abcdef"}.region());
  CHECK(labels_of(plan_from("District,node\n1,4\n1,5\n2,0\n", map)) ==
        Texts{"2", "", "", "", "1", "1"});
  CHECK(labels_of(plan_from("Town,unit,d\nAsh,4,a\nBay,0,b\n", map, "d")) ==
        Texts{"b", "", "", "", "a", ""});
}

TEST_CASE("a population that two units share does not displace their row numbers", "[keys]") {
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

TEST_CASE("only a sound plan displaces one that is scattered under its named key", "[keys]") {
  const Map map = with_column(Map(Grid{"abcdefgh"}.region()), "PRECINCT",
                              {"1", "2", "3", "4", "5", "6", "7", "8"});
  const auto labels_with = [&](std::string_view ranks) {
    std::string text = "PRECINCT,rank,d";
    for (std::size_t row = 0; row < ranks.size(); ++row)
      text += fmt::format("\n{},{},{}", row + 1, ranks[row], row % 2 == 0 ? "a" : "b");
    return fmt::to_string(fmt::join(labels_of(plan_from(text, map, "d")), ""));
  };
  // By their ranks, the rows would give aabbaabb, and then aaaabbbb.
  CHECK(labels_with("13245768") == "abababab");
  CHECK(labels_with("15263748") == "aaaabbbb");
}

TEST_CASE("a close second is named whatever the order of the map's columns", "[keys]") {
  Random random(0);
  const Town town(random, 12);
  const Texts plan =
      town.drawn([](std::size_t x, std::size_t /*y*/) { return std::to_string(1 + x / 3); });
  // By A, the rows go to the wrong units. `rank` fits A in the very same way, but is not named.
  const std::vector<std::size_t> wrong = Town::shuffled(random, town.size());
  std::map<std::string, Texts> columns;
  std::string text = "rank,A,B,d";
  for (std::size_t unit = 0; unit < town.size(); ++unit) {
    columns["A"].push_back(std::to_string(unit + 1));
    columns["B"].push_back(std::to_string(town.blocks[unit].precinct));
    text += fmt::format("\n{0},{0},{1},{2}", wrong[unit] + 1, columns["B"].back(), plan[unit]);
  }
  for (const Texts& order : {Texts{"A", "B"}, Texts{"B", "A"}}) {
    Map map(town.map.region);
    for (const std::string& name : order) map = with_column(map, name.c_str(), columns[name]);
    const Assignment read = plan_from(text, map, "d");
    CAPTURE(order);
    CHECK(labels_of(read) == plan);
    CHECK(mentions(read.warnings.at(0), "would fit too"));
  }
}

TEST_CASE("a missing cell changes no key, whichever row it is in", "[keys]") {
  const Map padded(Grid{"abcdef"}.region(), {"00001", "00002", "00003", "00004", "00005", "00006"});
  const Map named =
      with_column(Map(Grid{"abcdef"}.region()), "NAME", {"Ash", "Bay", "Elm", "Fir", "Oak", "Yew"});
  const std::string missing = GENERATE("", "NA");
  for (std::size_t gap = 0; gap < 6; ++gap) {
    Texts plan{"1", "1", "1", "2", "2", "2"};
    std::string by_number = "precinct,district";
    std::string by_name = "NAME,district";
    for (std::size_t row = 0; row < 6; ++row) {
      by_number += fmt::format("\n{},{}", row + 1, row == gap ? missing : plan[row]);
      const std::string name = detail::lower_case(named.attributes.at("NAME")[row].text());
      by_name += fmt::format("\n{},{}", row == gap ? missing : name, plan[row]);
    }
    plan[gap] = "";
    CAPTURE(missing, gap);
    CHECK(labels_of(plan_from(by_number, padded)) == plan);
    CHECK(labels_of(plan_from(by_name, named)) == plan);
  }
}

TEST_CASE("one typing error in a named key does not hand the table to a count", "[keys]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"103", "101", "106", "102", "105", "104"});
  (void)join(
      map, Folder().write("votes",
                          "No,PRECINCT,v\n1,101,a\n2,102,b\n3,130,c\n4,104,d\n5,105,e\n6,106,f\n"));
  CHECK(labels_of(assignment_from_column(map, "v")) == Texts{"", "a", "f", "b", "e", "d"});
}

TEST_CASE("of two keys that agree, the one that does not repeat is taken", "[keys]") {
  Random random(0);
  const Town town(random, 4);
  Map numbered = town.map;
  for (std::size_t unit = 0; unit < town.size(); ++unit)
    numbered.ids[unit] = std::to_string(unit + 1);
  numbered.id_column = "id";
  std::string text = "no,PRECINCT,V\n";
  std::vector<double> votes;
  for (std::size_t unit = 0; unit < town.size(); ++unit)
    text += fmt::format("{},{},{}\n", unit + 1, town.blocks[unit].precinct,
                        votes.emplace_back(50 + unit));
  // The last row is for no unit by one of the keys, and repeats a unit by the other.
  for (const std::string& last :
       Texts{fmt::format("999,{},1\n", town.blocks[0].precinct), "7,999,1\n"}) {
    for (const std::size_t end : {text.size(), text.rfind("\n15,") + 1}) {
      CAPTURE(last, end);
      Map map = numbered;
      (void)join(map, Folder().write("votes", text.substr(0, end) + last));
      const std::vector<double> joined = map.attributes.at("V").numbers();
      CHECK(std::ranges::equal(std::span(joined).first(14), std::span(votes).first(14)));
    }
  }
}

TEST_CASE("row numbers may have a row of totals below them, but may not count on", "[keys]") {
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

TEST_CASE("row numbers that lose a row are not excused a plan in pieces", "[keys]") {
  const Map map =
      with_column(Map(Grid{"abcdef"}.region()), "OBJECTID", {"1", "2", "3", "4", "5", "6"});
  CHECK(labels_of(plan_from("1,7\n2,8\n3,7\n4,7\n5,7\n6,7\n", map)) ==
        Texts{"7", "8", "7", "7", "7", "7"});
}

TEST_CASE("OBJECTID does not give way to another key that fits no better", "[keys]") {
  Map map = with_column(three({"2", "3", "1"}), "OBJECTID", {"1", "2", "3"});
  const char* const bytes = "OBJECTID,unit,V\n1,1,10\n2,2,20\n3,3,30\n";
  CHECK(mentions(join(map, Folder().write("votes", bytes)).at(0), "would fit too"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
  Map by_gis = with_column(three(), "OBJECTID", {"1", "2", "3"});
  (void)join(by_gis, Folder().write("votes", "V,PRECINCT,OBJECTID\n10,2,1\n20,3,2\n30,1,3\n"));
  CHECK(by_gis.attributes.at("V").numbers() == std::vector<double>{10, 20, 30});
}

TEST_CASE("ids in the map's order are not read as others for the sake of a sound plan", "[keys]") {
  Map map{Grid{"abcdefgh"}.region(), {"1", "5", "2", "6", "3", "7", "4", "8"}};
  map = with_column(with_column(map, "id", map.ids), "PRECINCT",
                    {"1", "2", "3", "4", "5", "6", "7", "8"});
  map.id_column = "id";
  const Assignment plan = plan_from("id,d\n1,a\n5,b\n2,a\n6,b\n3,a\n7,b\n4,a\n8,b\n", map);
  CHECK(labels_of(plan) == Texts{"a", "b", "a", "b", "a", "b", "a", "b"});
  CHECK(mentions(plan.warnings.back(), "scattered"));
}

TEST_CASE("a copy of a column of the map is known by its order, whatever its heading", "[keys]") {
  const auto joined_by = [](const std::string& heading, const Texts& precincts) {
    Map map{Grid{"abcdefgh"}.region(), {"1", "2", "3", "4", "5", "6", "7", "8"}};
    map = with_column(map, "PRECINCT", precincts);
    map.id_column = "id";
    std::string text = heading + ",V\n";
    for (std::size_t row = 0; row < precincts.size(); ++row)
      text += fmt::format("{},{}\n", precincts[row], 50 + row);
    const Texts warnings = join(map, Folder().write("votes", text));
    return std::pair(map.attributes.at("V").numbers(), warnings);
  };
  const auto [copied, of_copy] = joined_by("id", {"4", "1", "7", "2", "8", "3", "6", "5"});
  CHECK(copied == std::vector<double>{50, 51, 52, 53, 54, 55, 56, 57});
  CHECK(mentions(of_copy.at(0), R"("PRECINCT". The same with the map's column "id")"));
  // A table of the ids that is sorted by these precincts has the very same cells.
  const auto [sorted, of_sorted] = joined_by("id", {"2", "1", "3", "4", "5", "8", "7", "6"});
  CHECK(sorted == std::vector<double>{51, 50, 52, 53, 54, 57, 56, 55});
  CHECK(of_sorted.empty());
  const auto [reversed, of_reversed] = joined_by("no", {"8", "7", "6", "5", "4", "3", "2", "1"});
  CHECK(reversed == std::vector<double>{57, 56, 55, 54, 53, 52, 51, 50});
  CHECK(mentions(of_reversed.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a count that is headed id does not displace a named key that fits better", "[keys]") {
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

TEST_CASE("OBJECTID is borne out by another column, but not above a key without it", "[keys]") {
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

TEST_CASE("precincts that are written out are the map's numbers, even beside a count", "[keys]") {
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

TEST_CASE("the ends of links are found after a count, and are named by their headings", "[keys]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"6", "4", "5", "1", "3", "2"});
  map = with_column(map, "OBJECTID", map.ids);
  map.id_column = "OBJECTID";
  const auto links_under = [&](const std::string& header) {
    return read_pairs(Folder().write("links", header + "\n1,4,6,9\n2,2,5,9\n3,1,3,9\n"), map);
  };
  const auto pair_of = [](unsigned a, unsigned b) { return UnitPair{UnitId{a}, UnitId{b}}; };
  const std::vector by_ids{pair_of(3, 5), pair_of(1, 4), pair_of(0, 2)};
  const Pairs tidy = links_under("OBJECTID,src_OBJECTID,nbr_OBJECTID,LENGTH");
  CHECK(tidy.pairs == by_ids);
  CHECK(tidy.warnings.empty());
  CHECK(links_under("n,from,to,LENGTH").pairs == by_ids);
  for (const char* header :
       {"OBJECTID,src_PRECINCT,nbr_PRECINCT,LENGTH", "OBJECTID,PRECINCT_1,PRECINCT_2,x"})
    CHECK(links_under(header).pairs == std::vector{pair_of(0, 1), pair_of(2, 5), pair_of(3, 4)});
  const Pairs listed = links_under("unit,next_1,next_2,x");
  CHECK(listed.pairs == std::vector{pair_of(0, 3), pair_of(1, 1), pair_of(0, 2)});
  CHECK(mentions(listed.warnings.back(), R"(If they are in "next_1" and "next_2", remove "unit")"));
  const Pairs counted = links_under("OBJECTID,here,there,LENGTH");
  CHECK(counted.pairs == by_ids);
  CHECK(mentions(counted.warnings.back(), R"(taken from "here" and "there")"));
  CHECK(links_under("from,here,there,LENGTH").pairs ==
        std::vector{pair_of(0, 3), pair_of(1, 1), pair_of(0, 2)});
}

TEST_CASE("advice fits the map and the kind of table", "[keys]") {
  const std::string tie =
      plan_from(",rank,d\n0,2,a\n1,0,a\n2,1,b\n", three({}), "d").warnings.at(0);
  CHECK(mentions(tie, "it was read by its index"));
  CHECK(tie.ends_with("Remove the other column"));
  CHECK_FALSE(mentions(
      error_of([] { return read_pairs(Folder().write("links", "7,8\n"), three()); }), "districts"));
}

TEST_CASE("a later column of counts is no key for fitting a part of the map", "[keys]") {
  const Map map = with_column({Grid{"abcdef"}.region(), {"u1", "u2", "u3", "u4", "u5", "u6"}},
                              "PRECINCT", {"1", "2", "3", "4", "5", "6"});
  CHECK(mentions(
      error_of([&] { return plan_from("town,homes,d\nAsh,2,x\nBay,5,x\nElm,3,y\n", map, "d"); }),
      "no row matches"));
}

TEST_CASE("a plan's repeated row does not hand it to a count that is one longer", "[keys]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"30", "10", "20", "60", "40", "50"});
  map.id_column = "id";
  const char* const bytes =
      "id,PRECINCT,d\n0,30,a\n1,10,a\n2,20,a\n3,60,b\n4,40,b\n5,50,b\n6,30,a\n";
  CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "a", "a", "b", "b", "b"});
}

TEST_CASE("ids from 0 without a header have no rival in OBJECTID", "[keys]") {
  Map map = with_column({Grid{"abcdef"}.region(), {"0", "1", "2", "3", "4", "5"}}, "OBJECTID",
                        {"1", "2", "3", "4", "5", "6"});
  map.id_column = "id";
  const Assignment plan = plan_from("0,1\n1,1\n2,1\n3,2\n4,2\n5,2\n", map);
  CHECK(labels_of(plan) == Texts{"1", "1", "1", "2", "2", "2"});
  CHECK(plan.warnings.empty());
}

TEST_CASE("precincts that are written out may be the numbers in any column", "[keys]") {
  Map map = with_column(three({"1", "2", "3"}), "id", {"1", "2", "3"});
  map = with_column(map, "ED", {"2", "3", "1"});
  map.id_column = "id";
  const auto table = "Precinct,V\nPrecinct 1,10\nPrecinct 2,20\nPrecinct 3,30\n";
  CHECK(mentions(join(map, Folder().write("votes", table)).at(0), R"("ED" would fit too)"));
}

TEST_CASE("a key with a blank is no copy of another column for being its own", "[keys]") {
  const Texts precincts{"4", "1", "7", "", "8", "3", "6", "5"};
  Map map = with_column(Map(Grid{"abcdefgh"}.region()), "PRECINCT", precincts);
  std::string text = "PRECINCT,unit,V\n";
  for (std::size_t row = 0; row < precincts.size(); ++row)
    text += fmt::format("{},{},{}\n", precincts[row], (row + 3) % 8, 50 + row);
  (void)join(map, Folder().write("votes", text));
  CHECK(map.attributes.at("V")[0].text() == "50");
}

TEST_CASE("tidy links may have an id of their own, and any stem in their headings", "[keys]") {
  Map map = with_column(six_numbered(), "ZONE", {"a", "a", "a", "b", "b", "b"});
  map.id_column = "id";
  const std::vector<UnitPair> wanted{
      {UnitId{3}, UnitId{5}}, {UnitId{1}, UnitId{4}}, {UnitId{0}, UnitId{2}}};
  for (const char* bytes :
       {"id,source,target\n1,4,6\n2,2,5\n3,1,3\n", "n,from,to\n1,4,6\n2,2,5\n3,1,3\n",
        "from_zone,to_zone\n4,6\n2,5\n1,3\n"}) {
    CAPTURE(bytes);
    const Pairs links = read_pairs(Folder().write("links", bytes), map);
    CHECK(links.pairs == wanted);
    CHECK(links.warnings.empty());
  }
  // Two rows are too few to show a count.
  CHECK(mentions(read_pairs(Folder().write("links", "OBJECTID,here,there\n1,4,6\n2,3,5\n"), map)
                     .warnings.back(),
                 R"(remove "OBJECTID")"));
}

TEST_CASE("precincts that differ from those of the ids beside them get a warning", "[keys]") {
  Map map = with_column(with_column(six_numbered(), "id", six_numbered().ids), "PRECINCT",
                        {"3", "1", "2", "6", "4", "5"});
  map.id_column = "id";
  const auto warnings_for = [&](const char* bytes) {
    Map joined = map;
    return join(joined, Folder().write("votes", bytes));
  };
  CHECK(mentions(warnings_for("ID,Pct,V\n1,1,70\n2,2,70\n3,3,70\n4,4,70\n5,5,70\n6,6,70\n").at(0),
                 R"("Pct" differs from the map's for 6 of 6 rows)"));
  CHECK(warnings_for("ID,Pct,V\n1,3,70\n2,1,70\n3,2,70\n4,6,70\n5,4,70\n6,5,70\n").empty());
  CHECK(warnings_for("ID,Pct,V\n1,5,70\n2,5,70\n3,40,70\n4,2,70\n5,6,70\n6,2,70\n").empty());
}

TEST_CASE("an index counts the rows even above a row of totals", "[keys]") {
  Map map = six_numbered();
  (void)join(map, Folder().write("votes", ",x,V\n1,4,a\n2,6,b\n3,5,c\nTotal,,\n"));
  CHECK(labels_of(assignment_from_column(map, "V")) == Texts{"", "", "", "a", "c", "b"});
}

TEST_CASE("FID is a name for OBJECTID", "[keys]") {
  const Map map =
      with_column(with_column(three(), "PRECINCT", {"3", "1", "2"}), "OBJECTID", {"1", "2", "3"});
  const Assignment plan = plan_from("FID,d\n1,a\n2,a\n3,c\n", map);
  CHECK(labels_of(plan) == Texts{"a", "a", "c"});
  CHECK(mentions(plan.warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a count that is headed ID does not hide the ids beside it", "[keys]") {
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

TEST_CASE("a plan that is partly drawn is not doubted for its gaps", "[keys]") {
  Map map(Grid{"abcd", "efgh"}.region(), {"u1", "u2", "u3", "u4", "u5", "u6", "u7", "u8"});
  // The unassigned row could join each district. By the other key, each is in one piece.
  map = with_column(map, "PRECINCT", {"1", "2", "3", "4", "5", "6", "7", "8"});
  map = with_column(map, "OTHER", {"1", "3", "2", "4", "5", "6", "7", "8"});
  CHECK(labels_of(plan_from("x,d\n1,a\n2,b\n3,a\n4,b\n", map)) ==
        Texts{"a", "b", "a", "b", "", "", "", ""});
}

TEST_CASE("both ends of the links choose their key", "[keys]") {
  const Map map = with_column(six_numbered(), "PRECINCT", {"5", "4", "3", "2", "1", "0"});
  CHECK(read_pairs(Folder().write("links", "5,0\n3,2\n"), map).pairs ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{5}}, {UnitId{2}, UnitId{3}}});
}

TEST_CASE("a key that needs a first row of numbers for its header loses to one that matches it",
          "[keys]") {
  Map map =
      with_column({Grid{"abcd"}.region(), {"u", "v", "w", "x"}}, "OBJECTID", {"1", "2", "3", "4"});
  map = with_column(map, "NODE", {"0", "1", "2", "3"});
  CHECK(labels_of(plan_from("0,1\n2,1\n3,2\n", map)) == Texts{"1", "", "1", "2"});
}

TEST_CASE("a frame with several rows left in one county lists units", "[keys]") {
  const Map map = with_column(Map(Grid{"abcdef"}.region()), "COUNTY",
                              {"Ash", "Ash", "Ash", "Elm", "Elm", "Elm"});
  CHECK(labels_of(plan_from(",COUNTY,d\n0,Ash,a\n2,Ash,a\n5,Elm,b\n", map, "d")) ==
        Texts{"a", "", "a", "", "", "b"});
}

TEST_CASE("the map's populations at other units contradict a key, but new ones do not", "[keys]") {
  const Texts ids{"1", "2", "3", "4", "5", "6", "7", "8"};
  const auto joined_with = [&](const Texts& people) {
    Map map = with_column({Grid{"abcdefgh"}.region(), ids}, "POP",
                          {"710", "420", "930", "540", "850", "660", "370", "280"});
    map.id_column = "id";
    std::string text = "id,POP,V";
    for (std::size_t row = 0; row < ids.size(); ++row)
      text += fmt::format("\n{0},{1},{0}", ids[row], people[row]);
    const Texts warnings = join(map, Folder().write("votes", text));
    return std::pair(map.attributes.at("V").numbers(), warnings);
  };
  const auto [sorted, of_sorted] =
      joined_with({"280", "370", "420", "540", "660", "710", "850", "930"});
  CHECK(sorted == std::vector<double>{6, 3, 8, 4, 7, 5, 2, 1});
  CHECK(mentions(of_sorted.at(0), R"(the map's column "POP")"));
  const auto [recounted, of_recounted] =
      joined_with({"420", "425", "540", "545", "660", "665", "280", "285"});
  CHECK(recounted == std::vector<double>{1, 2, 3, 4, 5, 6, 7, 8});
  CHECK_FALSE(mentions(fmt::to_string(fmt::join(of_recounted, "")), "differs"));
}

TEST_CASE("a count that is headed ID does not silently win over the ids beside it", "[keys]") {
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

TEST_CASE("ranks are no rival to an OBJECTID that names the map's units", "[keys]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map.id_column = "OBJECTID";
  CHECK(join(map, Folder().write("votes", "OBJECTID,rank,V\n1,3,70\n2,1,90\n3,2,80\n")).empty());
}

TEST_CASE("a partial plan may list nodes, on a map that has ids", "[keys]") {
  CHECK(labels_of(plan_from("node,d\n2,b\n0,a\n", three())) == Texts{"a", "", "b"});
  const Assignment plan = plan_from("node,d\n2,a\n1,a\n4,b\n", six_numbered());
  CHECK(labels_of(plan) == Texts{"a", "a", "", "b", "", ""});
  CHECK(mentions(plan.warnings.at(0), "counted from 0 would fit too"));
}

TEST_CASE("the order of an ensemble's rows does not displace an index that the map has", "[keys]") {
  const Map map = with_column(three(), "NODE", {"2", "1", "0"});
  const Folder folder;
  const EnsembleOptions sums{.sums = {{"W", {1, 2, 4}}}, .by_district = true};
  CHECK(rows_of(map, folder.write("indexed", ",p\n0,7\n1,7\n2,8\n"), sums) ==
        rows_of(map, folder.write("plain", "NODE,p\n0,7\n1,7\n2,8\n"), sums));
}

TEST_CASE("a word that only ends like a key does not head one", "[keys]") {
  const Map map = with_column(three({}), "PRECINCT", {"3", "1", "2"});
  const auto labels_under = [&](const std::string& heading) {
    return labels_of(plan_from("," + heading + ",d\n0,2,7\n1,3,8\n2,1,9\n", map, "d"));
  };
  for (const char* heading : {"Latino", "LATINO", "Valid", "Hickey", "Reid_20"}) {
    CAPTURE(heading);
    CHECK(labels_under(heading) == Texts{"7", "8", "9"});
  }
  for (const char* heading :
       {"no", "Poll No.", "VTD_KEY", "pollId", "PollID20", "UNIQUEID", "uid", "LOCCODE"}) {
    CAPTURE(heading);
    CHECK(labels_under(heading) == Texts{"8", "9", "7"});
  }
}

TEST_CASE("an index does not hand a table's precincts to OBJECTID", "[keys]") {
  Map map = with_column(with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"}),
                        "PRECINCT", {"3", "1", "2"});
  map.id_column = "OBJECTID";
  (void)join(map, Folder().write("votes", ",Precinct No,V\n0,1,10\n1,2,20\n2,3,30\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{30, 10, 20});
}

TEST_CASE("links from ArcGIS may follow OID_, and be headed by OBJECTID", "[keys]") {
  Map map = with_column(six_numbered(), "PRECINCT", {"6", "4", "5", "1", "3", "2"});
  map = with_column(map, "OBJECTID", map.ids);
  map.id_column = "OBJECTID";
  const std::vector<UnitPair> wanted{
      {UnitId{3}, UnitId{5}}, {UnitId{1}, UnitId{4}}, {UnitId{0}, UnitId{2}}};
  CHECK(read_pairs(Folder().write("links", "OID_,here,there\n1,4,6\n2,2,5\n3,1,3\n"), map).pairs ==
        wanted);
  const Pairs tidy =
      read_pairs(Folder().write("links", "OBJECTID_1,OBJECTID_2\n4,6\n2,5\n1,3\n"), map);
  CHECK(tidy.pairs == wanted);
  CHECK(tidy.warnings.empty());
}

TEST_CASE("Ward No and Precinct No are the map's WARD and PCT, even after a count", "[keys]") {
  Map map = with_column(six_numbered(), "WARD", {"2", "2", "2", "1", "1", "1"});
  map = with_column(map, "PCT", {"1", "2", "3", "1", "2", "3"});
  (void)join(map,
             Folder().write("votes",
                            "ID,Ward No,Precinct "
                            "No,V\n1,1,1,10\n2,1,2,20\n3,1,3,30\n4,2,1,40\n5,2,2,50\n6,2,3,60\n"));
  CHECK(map.attributes.at("V").numbers() == std::vector<double>{40, 50, 60, 10, 20, 30});
}

TEST_CASE("a table that is matched by its running number, and not by its names, gets a warning",
          "[keys]") {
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

TEST_CASE("a precinct is labelled whole, though it has a detached part in another ward", "[keys]") {
  Texts precincts;
  Texts wards;
  std::string text = "PRECINCT,WARD,d";
  for (int precinct = 0; precinct < 11; ++precinct) {
    text += fmt::format("\n{},{},a", precincts.emplace_back(std::to_string(100 + precinct)),
                        wards.emplace_back(precinct < 6 ? "1" : "2"));
  }
  precincts.emplace_back("100");
  const auto last_label_in = [&](const char* ward) {
    Texts all_wards = wards;
    all_wards.emplace_back(ward);
    const Map map = with_column(
        with_column(Map(Grid{"abcdefghijkl"}.region()), "PRECINCT", precincts), "WARD", all_wards);
    return labels_of(plan_from(text, map, "d")).back();
  };
  CHECK(last_label_in("2") == "a");
  CHECK(last_label_in("3").empty());
}

TEST_CASE("R's row names may be in any order before the ids", "[keys]") {
  const Assignment plan = plan_from(
      "\"GEOID\" \"District\"\n\"28\" \"01005\" 2\n\"4\" \"01001\" 1\n\"9\" \"01003\" 1\n",
      three());
  CHECK(labels_of(plan) == Texts{"1", "1", "2"});
  CHECK(plan.warnings.empty());
}

TEST_CASE("a table that goes on beside itself is refused, and not read in part", "[keys]") {
  const Folder folder;
  const std::string bytes =
      GENERATE("GEOID,District,,GEOID,District\n01001,1,,01005,2\n01003,1,,,\n",
               "GEOID,District,GEOID.1,District.1\n01001,1,01005,2\n01003,1,,\n",
               "District,geoid,District,GEOID\n1,01001,1,01003\n,,2,01005\n");
  Map map = three();
  const auto path = folder.write("blocks.csv", bytes);
  CHECK(mentions(error_of<IoError>([&] { return plan_from(bytes, map); }).what(), "side by side"));
  CHECK(mentions(error_of<IoError>([&] { return join(map, path); }).what(), "side by side"));
}

TEST_CASE("a heading may recur above the same ids, or above none", "[keys]") {
  const std::string bytes = GENERATE("GEOID,District,GEOID\n01001,1,01001\n01003,2,01003\n",
                                     "GEOID,District,GEOID.1\n01001,1,01003\n01003,2,01005\n",
                                     "GEOID,District,,GEOID\n01001,1,,\n01003,2,,\n");
  CHECK(labels_of(plan_from(bytes, three(), "District")) == Texts{"1", "2", ""});
}

}  // namespace geograph::test
