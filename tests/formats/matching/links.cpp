// The key of a table of links.
#include "support/tables.hpp"

namespace geograph::test {

TEST_CASE("links may start at one unit many times, by any key", "[links]") {
  const Folder folder;
  const auto file = folder.write("links", "4,5\n4,6\n4,1\n");
  const Map map = with_column(six_numbered(), "PRECINCT", {"2", "3", "4", "5", "6", "1"});
  CHECK(mentions(read_pairs(file, map).warnings.at(0), R"("PRECINCT" would fit too)"));
  const Map by_code = with_column(three(), "CODE", {"4", "5", "6"});
  CHECK(read_pairs(file, by_code).pairs ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{1}}, {UnitId{0}, UnitId{2}}});
}

TEST_CASE("the ends of links are found after a count, and are named by their headings", "[links]") {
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

TEST_CASE("tidy links may have an id of their own, and any stem in their headings", "[links]") {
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

TEST_CASE("both ends of the links choose their key", "[links]") {
  const Map map = with_column(six_numbered(), "PRECINCT", {"5", "4", "3", "2", "1", "0"});
  CHECK(read_pairs(Folder().write("links", "5,0\n3,2\n"), map).pairs ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{5}}, {UnitId{2}, UnitId{3}}});
}

TEST_CASE("links from ArcGIS may follow OID_, and be headed by OBJECTID", "[links]") {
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

TEST_CASE("a note below links is passed over, but half a link is an error", "[links]") {
  const Folder folder;
  const Map map = three({"Ash", "Elm", "Oak"});
  const std::string links = "from,to\nAsh,Elm\nElm,Oak\n";
  const Pairs noted = read_pairs(folder.write("noted", links + "Source: county clerk\n"), map);
  CHECK(noted.pairs == std::vector<UnitPair>{{UnitId{0}, UnitId{1}}, {UnitId{1}, UnitId{2}}});
  CHECK(mentions(noted.warnings.at(0), "the first is on line 4"));
  CHECK_THROWS_WITH(read_pairs(folder.write("half", links + "Oak\n"), map),
                    Catch::Contains("line 4 has one cell"));
}

TEST_CASE("one link is read above a row that has no first end", "[links]") {
  const Pairs links = read_pairs(Folder().write("links", "2,3\n,99\n"), six_numbered());
  CHECK(links.pairs == std::vector<UnitPair>{{UnitId{1}, UnitId{2}}});
}

}  // namespace geograph::test
