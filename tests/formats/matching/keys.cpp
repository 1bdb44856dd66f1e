// Which key wins where several fit, and what the user is told of the others.
#include <map>

#include "formats/common/text.hpp"
#include "support/ensembles.hpp"
#include "support/town.hpp"

namespace geograph::test {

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

TEST_CASE("district numbers are not taken for ids without a word", "[keys]") {
  CHECK(mentions(plan_from("d,cty\n1,Ash\n1,Ash\n2,Elm\n2,Elm\n", six_numbered()).warnings.at(0),
                 R"("d" was matched with the map's ids, though it repeats)"));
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

TEST_CASE("the heading id does not make numbers from 1 pass for ids from 0", "[keys]") {
  Map map = with_column(three({"0", "1", "2"}), "id", {"0", "1", "2"});
  map.id_column = "id";
  const Assignment plan = plan_from("id,d\n1,a\n2,b\n3,b\n", map);
  CHECK(labels_of(plan) == Texts{"a", "b", "b"});
  CHECK(mentions(plan.warnings.at(0), "counted from 1"));
  CHECK(labels_of(plan_from("id,d\n1,a\n2,b\n9,b\n", map)) == Texts{"", "a", "b"});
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

TEST_CASE("an id with two districts may be only a part of the key", "[keys]") {
  const Map map = with_column(three(), "WARD", {"4", "4", "5"});
  CHECK(mentions(error_of([&] { return plan_from("Ward,Pct,d\n4,1,a\n4,2,b\n5,1,b\n", map, "d"); }),
                 R"(the key is wrong, which was taken to be its column "Ward")"));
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

TEST_CASE("a table whose only column was taken for the key is told so", "[keys]") {
  const Map map = with_column(three(), "NAME", {"Ash", "Bay", "Elm"});
  CHECK(mentions(error_of([&] { return plan_from("d\nAsh\nBay\n", map); }),
                 R"(no districts. Or the key is wrong, which was taken to be its column "d")"));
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

TEST_CASE("a column of names that agrees with the map's ids does not replace them", "[keys]") {
  Map map = with_column(three({"1", "2", "3"}), "OBJECTID", {"1", "2", "3"});
  map.id_column = "OBJECTID";
  map = with_column(map, "NAME", {"Ash", "Bay", "Elm"});
  CHECK(plan_from("OBJECTID,NAME,d\n2,Bay,a\n1,Ash,a\n3,Elm,b\n", map, "d").warnings.empty());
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

TEST_CASE("a plan that is partly drawn is not doubted for its gaps", "[keys]") {
  Map map(Grid{"abcd", "efgh"}.region(), {"u1", "u2", "u3", "u4", "u5", "u6", "u7", "u8"});
  // The unassigned row could join each district. By the other key, each is in one piece.
  map = with_column(map, "PRECINCT", {"1", "2", "3", "4", "5", "6", "7", "8"});
  map = with_column(map, "OTHER", {"1", "3", "2", "4", "5", "6", "7", "8"});
  CHECK(labels_of(plan_from("x,d\n1,a\n2,b\n3,a\n4,b\n", map)) ==
        Texts{"a", "b", "a", "b", "", "", "", ""});
}

TEST_CASE("a key that needs a first row of numbers for its header loses to one that matches it",
          "[keys]") {
  Map map =
      with_column({Grid{"abcd"}.region(), {"u", "v", "w", "x"}}, "OBJECTID", {"1", "2", "3", "4"});
  map = with_column(map, "NODE", {"0", "1", "2", "3"});
  CHECK(labels_of(plan_from("0,1\n2,1\n3,2\n", map)) == Texts{"1", "", "1", "2"});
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
