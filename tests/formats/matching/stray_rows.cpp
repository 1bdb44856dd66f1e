// Notes, totals and repeated headers do not change which key a table is read by.
#include "formats/tables/read_sheets.hpp"
#include "formats/tables/table_file.hpp"
#include "support/tables.hpp"

namespace geograph::test {
namespace {

/// Its ids are in a column `id`.
Map numbered_from_zero(const Grid& grid) {
  Map map(grid.region());
  map = with_column(map, "id", map.ids);
  map.id_column = "id";
  return map;
}

}  // namespace

TEST_CASE("what is below a short table does not hide its precincts' populations", "[stray_rows]") {
  Map map =
      with_column(Map(Grid{"abcdef"}.region()), "PRECINCT", {"11", "12", "13", "14", "15", "16"});
  map = with_column(map, "COUNTY", {"Adair", "Adair", "Cass", "Cass", "Boone", "Boone"});
  map = with_column(map, "POP", {"2724", "1489", "1650", "208", "1303", "977"});
  const std::string table =
      GENERATE("POP,COUNTY,Pct No,District\n1489,Adair,12,a\n1650,Cass,13,b\n1303,Boone,15,c\n",
               "COUNTY,POP,Pct No,District\nAdair,1489,12,a\nCass,1650,13,b\nBoone,1303,15,c\n");
  const std::string below =
      GENERATE("Source: county clerk\n", "Source: county clerk,,,\n", "Source: clerk, 2020\n",
               "```\n", "(3 rows)\n", "Statewide,4442,,\n", ",4442,,\n", "ZZZ,ZZZ,ZZZ,ZZZ\n",
               "Total,4442,,\n\nNotes\n* Provisional\nPrinted 3/1/2022\n",
               "a) See the map\nb) See the act\nc) As of May\nd) As of June\ne) Not in force\nf) "
               "Not yet final\n");
  CAPTURE(table, below);
  const Assignment plan = plan_from(table + below, map);
  CHECK(labels_of(plan) == Texts{"", "a", "b", "", "c", ""});
  CHECK(mentions(fmt::to_string(fmt::join(plan.warnings, "\n")), "the first is on line 5"));
}

TEST_CASE("a count is known for one with a stray row in its middle", "[stray_rows]") {
  Map map = numbered_from_zero(Grid{"abcd"});
  const std::string stray = GENERATE("Added later\n", "ID,node,V\n", "Subtotal,7,\n");
  CAPTURE(stray);
  (void)join(map, Folder().write("votes", "ID,node,V\n1,0,a\n2,1,b\n" + stray + "3,2,c\n4,3,d\n"));
  CHECK(map.attributes.at("V")[0].text() == "a");
}

TEST_CASE("a precinct with a word for its number is no note", "[stray_rows]") {
  // But for the last row, the ids would fit as well as the precincts do.
  const Map map = with_column(six_numbered(), "PRECINCT", {"Absentee", "1", "2", "3", "4", "5"});
  CHECK(labels_of(plan_from("unit,d\n1,a\n2,a\n3,b\n4,b\n5,b\nAbsentee,a\n", map)) ==
        Texts{"a", "a", "a", "b", "b", "b"});
}

TEST_CASE("many rows of words are no notes", "[stray_rows]") {
  // The numbers fit the map's precincts, but the table is for a map with other ones.
  const Map map = with_column(three(), "PRECINCT", {"3", "1", "2"});
  const std::string numbered = "x,d\n1,a\n2,b\n";
  CHECK(labels_of(plan_from(numbered + "Ash,a\nElm,b\n", map)) == Texts{"", "a", "b"});
  CHECK_THROWS_AS(plan_from(numbered + "Ash,a\nElm,b\nFir,a\nOak,b\nYew,a\nBay,b\n", map), IoError);
}

TEST_CASE("a title does not make a header of the first unit", "[stray_rows]") {
  const Map map(Grid{"abcdef"}.region());
  const std::string text = GENERATE("```csv\n0,1\n1,1\n3,2\n```\n", "1/3/2022\n0,1\n1,1\n3,2\n");
  const Assignment plan = plan_from(text, map);
  CHECK(labels_of(plan) == Texts{"1", "1", "", "2", "", ""});
  CHECK(mentions(plan.warnings.at(0), "line 2 was read as data"));
}

TEST_CASE("a count is known for one though a row was pasted twice", "[stray_rows]") {
  Map map = numbered_from_zero(Grid{"abcd"});
  const std::string rows =
      GENERATE("1,0,a\n2,1,a\n3,2,b\n1,0,a\n4,3,b\n", "1,0,a\n2,1,a\n2,1,a\n3,2,b\n4,3,b\n",
               "1,0,a\n2,1,a\n3,2,b\n4,3,b\n2,1,a\n");
  CHECK(labels_of(plan_from("ID,node,District\n" + rows, map)) == Texts{"a", "a", "b", "b"});
}

TEST_CASE("a count is known for one above a row with a code such as 999", "[stray_rows]") {
  Map map = numbered_from_zero(Grid{"abcde"});
  std::string text = "ID,node,V\n";
  for (int unit = 0; unit < 5; ++unit) text += fmt::format("{0},{1},{1}\n", unit + 1, unit);
  (void)join(map, Folder().write("votes", text + "999,999,40\n"));
  CHECK(map.attributes.at("V")[0].text() == "0");
}

TEST_CASE("a stray row that matches does not make up for a record that misses", "[stray_rows]") {
  // The first row passes for a header, and its copy for that header again.
  const Map map = with_column(Map(Grid{"abcd"}.region()), "PRECINCT", {"1", "2", "3", "4"});
  CHECK(labels_of(plan_from("1,2\n2,2\n3,1\n1,2\n4,1\n", map)) == Texts{"2", "2", "1", "1"});
}

TEST_CASE("a long table in no order has limits on its stray rows", "[stray_rows]") {
  const auto count_strays = [](const std::string& below) {
    std::string text = "id,V\n";
    for (int id = 300; id > 0; --id) text += fmt::format("{},a\n", id);
    return detail::TableFile(detail::parse_delimited(text + below), {0, 1}).stray_rows().size();
  };
  CHECK(count_strays("1,a\n0,a\n") == 1);
  CHECK(count_strays("150,a\n") == 1);
  CHECK(count_strays("150,a\n0,a\n") == 0);
  std::string notes;
  for (char name = 'a'; name < 'a' + 20; ++name) notes += fmt::format("{},a\n", name);
  CHECK(count_strays(notes) == 20);
  CHECK(count_strays(notes + "z,a\n") == 0);
}

}  // namespace geograph::test
