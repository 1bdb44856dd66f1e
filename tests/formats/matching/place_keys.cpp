// Keys that name places, alone or joined: counties, tracts, wards and their precincts.
#include "support/tables.hpp"

namespace geograph::test {

TEST_CASE("a plan of counties may repeat a county's row for each of its units", "[place_keys]") {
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

TEST_CASE("a county's code counts only within its state", "[place_keys]") {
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

TEST_CASE("a map that has a GEOID only in parts is matched by them", "[place_keys]") {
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

TEST_CASE("a plan of one county does not label its precincts' namesakes in another",
          "[place_keys]") {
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

TEST_CASE("an old plan in the map does not tell namesakes apart", "[place_keys]") {
  Map map = with_column(Map(Grid{"abcd"}.region()), "PCT", {"p1", "p2", "p1", "p2"});
  map =
      with_column(with_column(map, "DISTRICT", {"a", "b", "c", "c"}), "WARD", {"a", "b", "c", "c"});
  for (const char* bytes : {"PCT,DISTRICT,note\np1,a,x\np2,b,y\n", "PCT,WARD\np1,a\np2,b\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"a", "b", "a", "b"});
  }
}

TEST_CASE("adjacent columns spell ids that have a mark between their parts", "[place_keys]") {
  for (const Texts& ids : {Texts{"12-1", "1-1", "1-12"}, Texts{"12/001", "01/001", "01/012"},
                           Texts{"12 - 01", "1 - 01", "1 - 12"}, Texts{"12.1", "1.1", "1.12"}}) {
    CAPTURE(ids);
    const Map map = with_column(three(ids), "WARD", {"12", "1", "1"});
    CHECK(labels_of(plan_from("Ward,Pct,d\n1,1,a\n1,12,b\n12,1,c\n", map)) == Texts{"c", "a", "b"});
  }
}

TEST_CASE("the mark is the one that most ids have", "[place_keys]") {
  const Map map = three({"Des Moines-001", "Polk-001", "Polk-012"});
  CHECK(labels_of(plan_from("co,no,d\nPolk,1,a\nPolk,12,b\nDes Moines,1,c\n", map)) ==
        Texts{"c", "a", "b"});
}

TEST_CASE("a ward and its district are not taken for an id with a mark", "[place_keys]") {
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

TEST_CASE("a county and its district are not taken for a precinct's GEOID", "[place_keys]") {
  const Texts ids{"33001000001", "33001000002", "33003000001", "33003000002"};
  Map map = with_column(Map(Grid{"abcd"}.region(), ids), "GEOID20", ids);
  map.id_column = "GEOID20";
  CHECK(labels_of(plan_from("FIPS,District\n33001,2\n33003,1\n", map)) ==
        Texts{"2", "2", "1", "1"});
}

TEST_CASE("a precinct in two pieces is not parted by its figures, or by names that changed",
          "[place_keys]") {
  Map map = with_column(Map(Grid{"abcd"}.region()), "PRECINCT", {"p1", "p2", "p3", "p1"});
  map = with_column(with_column(map, "REG", {"70", "80", "90", "5"}), "POLL",
                    {"Hall", "Inn", "Gym", "Barn"});
  for (const char* bytes : {"PRECINCT,REG,d\np1,70,a\np2,80,b\np3,90,b\n",
                            "PRECINCT,POLL,d\np1,Hall,a\np2,Inn,b\np3,Pool,b\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "b", "b", "a"});
  }
}

TEST_CASE("a county does not label the city that the map calls the same", "[place_keys]") {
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

TEST_CASE("districts that lie in their counties by chance are not taken for ids", "[place_keys]") {
  const Map map = with_column(Map(Grid{"abcd"}.region()), "COUNTY", {"Ash", "Ash", "Elm", "Elm"});
  for (const char* bytes : {"County,ward\nElm,2\nAsh,1\n", "d,County\n2,Elm\n1,Ash\n",
                            "district,County,homes\n2,Elm,70\n1,Ash,80\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"1", "1", "2", "2"});
  }
}

TEST_CASE("a precinct is labelled whole, though it has a detached part in another ward",
          "[place_keys]") {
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

}  // namespace geograph::test
