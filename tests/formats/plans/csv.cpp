// Plans and links as people save them.
#include <sstream>

#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/tables.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("every way to save one plan", "[csv]") {
  const std::string plain = "GEOID20,District\n01001,Peña\n01003,2\n01005,\n";
  const Texts ways{plain,
                   "\xEF\xBB\xBF" + plain,
                   to_utf16(plain),
                   to_utf16(plain, true),
                   "01001,Pe\361a\r\n01003,2",
                   "BLOCKID|COUNTYFP|DISTRICT\r01005|001|ZZZ\r01003|001|2\r01001|001|Peña\r",
                   "Plan of 2021, final\n\nid\tward\n01001\tPeña\n\t\n01003\t2\t\n01005\tZZ\n",
                   "sep=;\n \"01001\" ; \"Peña\"\n 01003\xC2\xA0;2 \n",
                   "2021 plan,\nDistrict,GEOID\nPeña,=\"01001\"\n2,01003\n2,01003\n",
                   ",GEOID,District\n0,01001,Peña\n1,01003,2\n"};
  for (const std::string& bytes : ways) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes)) == Texts{"Peña", "2", ""});
  }
  CHECK(plan_from(plain).warnings.empty());
}

TEST_CASE("a broken first row is counted, and a stray byte garbles nothing else", "[csv]") {
  CHECK(mentions(plan_from("id,d\nn/a,1\n01003,1\n").warnings.at(0), "1 row"));
  CHECK(plan_from("01001,Peña Nação\n01003,\xE9z").labels[0] == "Peña Nação");
}

TEST_CASE("labels are text, in natural order", "[csv]") {
  CHECK(plan_from("01001,10\n01003,9B\n01005,\"9, \"\"A\"\"\"").labels ==
        Texts{"9, \"A\"", "9B", "10"});
  CHECK(mentions(plan_from("01001,01\n01003,1").warnings.at(0), "two districts"));
}

TEST_CASE("what a spreadsheet did to the ids is undone or named", "[csv]") {
  const Assignment restored = plan_from("1001,a\n1003.0,b\n01005,c\n48001,d\n48003,d\n");
  CHECK(labels_of(restored) == Texts{"a", "b", "c"});
  CHECK(mentions(restored.warnings.at(0), "2 ids matched only apart from leading zeros"));
  CHECK(mentions(restored.warnings.at(1), "2 rows"));
  CHECK(labels_of(plan_from("1,001;a\n1.003;b\n1.000.005;c\n",
                            three({"01001", "01003", "1000005"}))) == Texts{"a", "", "c"});
  CHECK(mentions(error_of([] { return plan_from("7,a", three({"07", "007", "8"})); }),
                 "several units"));
  CHECK(mentions(error_of([] { return plan_from("id,d\n4.8E+14,1\n"); }),
                 "plan.csv: line 2: the id \"4.8E+14\" was turned into scientific"));
}

TEST_CASE("a plan that cannot be right is an error", "[csv]") {
  CHECK(error_of([] { return plan_from("01003,1\n01003,2"); }).units() == ids({1}));
  CHECK(mentions(error_of([] { return plan_from("a,1", three({"a", "a", "b"})); }), "repeats"));
  CHECK(mentions(error_of([] { return plan_from("id,d\n99,1\n98,2"); }), "ReadOptions::id_column"));
  CHECK(mentions(error_of([] { return plan_from("01001,1\n01003,\"2\n01005,3"); }), "line 2"));
  CHECK(mentions(error_of([] { return plan_from("id,d\n01001,Ward 1, North\n"); }), "more cells"));
  CHECK(mentions(error_of([] { return plan_from("\xD0\xCF\x11\xE0"); }), "workbook"));
  CHECK(error_of([] { return plan_from(""); }).code() == ErrorCode::invalid_table);
  const std::string two_plans = "id,house,senate\n01001,1,2\n";
  CHECK(mentions(error_of([&] { return plan_from(two_plans); }), "`district_column`"));
  CHECK(plan_from(two_plans, three(), "Senate").labels == Texts{"2"});
  CHECK(mentions(error_of([] { return plan_from("id,CD,mine\n01001,1,5\n01003,2,5\n"); }),
                 "`district_column`"));
  CHECK(plan_from(two_plans, three(), "2").labels == Texts{"1"});
}

TEST_CASE("a header that names a column of the map is not taken for row numbers", "[csv]") {
  Map map = three({});
  Column numbers("PRECINCT");
  for (const double number : {3, 1, 2}) numbers.push_number(number);
  map.attributes.add(numbers);
  CHECK(labels_of(plan_from("precinct,ward\n1,a\n2,b\n3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(labels_of(plan_from("1,a\n2,b\n3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(labels_of(plan_from(",PRECINCT,ward\n0,1,a\n1,2,b\n2,3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(read_pairs(Folder().write("links.csv", "PRECINCT,TO\n1,3\n"), map).pairs.at(0).second ==
        UnitId{1});
  CHECK(mentions(plan_from("0,a\n1,b\n2,c\n", map).warnings.at(0), "row numbers"));
  CHECK(mentions(error_of([] { return plan_from("19001,1\n19003,2\n", three({})); }),
                 "no row matches"));
  CHECK(labels_of(assignment_from_column(map, "precinct")) == Texts{"3", "1", "2"});
}

TEST_CASE("a plan in every format of table", "[csv]") {
  const std::string rows =
      R"(<row r="2"><c r="B2"><v>1.001E+3</v></c><c r="D2" t="s"><v>0</v></c></row>
    <row><c/><c t="inlineStr"><is><t>01003</t></is></c><c/><c><f>1+1</f><v>2.0</v></c></row>
    <row r="9"><c r="B9" t="str"><v>01005</v></c><c r="D9" t="e"><v>#N/A</v></c></row>)";
  const Texts ways{"01001 Peña\n01003   2\n01005 NA\n",
                   "BLOCK   DISTRICT\n01001       Peña\n01003          2\n01005\n",
                   "01001Peña\n010032\n01005\n",
                   "GEO_ID,D\nGeography,The district\n0500000US01001,Peña\n0500000US01003,2\n",
                   R"({"assignment":{"01001":"Peña","01003":[1],"01005":-1}})",
                   zipped({{"README.txt", "hello"}, {"a/plan.txt", "01001|Peña\n01003|2\n"}}),
                   workbook({{"empty", ""}, {"plan", rows}})};
  for (const std::string& bytes : ways) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes)) == Texts{"Peña", "2", ""});
  }
  CHECK(labels_of(plan_from(dbf({" 01003        7"}))) == Texts{"", "7", ""});
  CHECK(labels_of(plan_from("01001  Ward 1\n01003  The Hill\n01005  Bay\n")) ==
        Texts{"Ward 1", "The Hill", "Bay"});
  CHECK(mentions(error_of([] { return plan_from("PAR1...."); }), "Parquet"));
  const Folder folder;
  for (const std::string& two : {workbook({{"old", "<row><c><v>1</v></c></row>"}, {"new", rows}}),
                                 zipped({{"old.csv", "1"}, {"new.csv", "01003,2"}})}) {
    CHECK(plan_from(two).labels.at(0) == "2");
    CHECK(read_assignment(folder.write("two", two), three(), {}, {.sheet = "new"}).labels.at(0) ==
          "2");
  }
}

TEST_CASE("Districtr's plans are matched by the column that they name", "[csv]") {
  const Map map = with_column(three({"1", "2", "3"}), "area_num", {"3", "1", "2"});
  for (const char* bytes :
       {R"({"assignment":{"1":[1],"2":[null],"3":[0]},"idColumn":{"key":"area_num"}})",
        R"({"assignment":{"1":1,"2":null,"3":0},"units":{"idColumn":{"key":"area_num"}}})"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes, map)) == Texts{"1", "2", ""});
  }
  const Assignment csv =
      plan_from("\"id-town-blocks-2-Wards\",assignment\n01001,0\n01003,1\n01005,null");
  CHECK(labels_of(csv) == Texts{"0", "1", ""});
  CHECK(csv.warnings.empty());
}

TEST_CASE("a workbook's escapes and errors are not labels, and its text is bounded", "[csv]") {
  const std::string rows = R"(<row><c><v>1001</v></c><c t="s"><v>1</v></c></row>
    <row><c><v>1003</v></c><c t="str"><v>a_x005F_x0041_</v></c></row><row><c><v>1005</v></c><c t="e"><v>#REF!</v></c></row>)";
  CHECK(labels_of(plan_from(workbook({{"plan", rows}}, "3_x000D_"))) == Texts{"3", "a_x0041_", ""});
  std::string repeats;
  for (int i = 0; i < 300; ++i) repeats += R"(<row><c t="s"><v>1</v></c></row>)";
  CHECK(mentions(error_of([&] {
                   return plan_from(workbook({{"plan", repeats}}, std::string(1U << 20U, 'x')));
                 }),
                 "row 257, the sheet repeats too much text"));
}

TEST_CASE("a zip member that inflates, but to the wrong checksum, is refused", "[csv]") {
  std::string zip = zipped({{"plan.csv", "01001,1\n01003,2\n" + std::string(500, '\n')}});
  CHECK(plan_from(zip).labels.size() == 2);
  // It is in the member's header, and in the directory.
  for (const std::size_t at : {std::size_t{14}, zip.find("PK\1\2") + 16}) zip[at] ^= 1;
  CHECK(mentions(error_of([&] { return plan_from(zip); }), "damaged"));
}

TEST_CASE("the labels that mean no district", "[csv]") {
  for (const char* label : {"", "ZZ", "ZZZZZZ", "-1", "NA", "N/A", "#N/A", "null", "NaN", "None",
                            "Unassigned", "19ZZZ", "State House Districts not defined"})
    CHECK(plan_from(fmt::format("01001,Z\n01003,{}\n", label)).labels == Texts{"Z"});
  const Folder folder;
  const auto zero = folder.write("zero.csv", "a,1\nb,1\nc,0\nd,2\ne,2\n");
  const Map five(Grid{"abcde"}.region(), {"a", "b", "c", "d", "e"});
  CHECK(mentions(read_assignment(zero, five).warnings.at(0), "use TableOptions::unassigned 0"));
  CHECK(read_assignment(zero, five, {}, {.unassigned = {"0"}}).labels == Texts{"1", "2"});
  CHECK(plan_from("01001,0\n01003,1\n01005,2\n").warnings.empty());
}

TEST_CASE("districts that a pivot table names only once get a warning", "[csv]") {
  const Map five(Grid{"abcde"}.region(), {"a", "b", "c", "d", "e"});
  const Assignment outline = plan_from("District,id\n1,a\n,b\n,c\n2,d\n,e\n", five);
  CHECK(labels_of(outline) == Texts{"1", "", "", "2", ""});
  CHECK(mentions(outline.warnings.at(0), "is blank in 3 rows"));
  CHECK(mentions(outline.warnings.at(0), "fill the labels down"));
  for (const char* partial : {"id,d\na,1\nb,1\nc,\nd,2\ne,\n", "id,d\na,\nb,1\nc,\nd,2\ne,\n",
                              "id,d\na,1\nb,\nc,\nd,\ne,\n", "id,d\na,1\nb,2\nc,3\nd,4\ne,\n"})
    CHECK(plan_from(partial, five).warnings.empty());
}

TEST_CASE("the header decides the key, and a guess at the districts is told", "[csv]") {
  const Map map = with_column(with_column(three(), "GEOID10", {"01003", "01005", "01001"}),
                              "COUNTYFP", {"1", "1", "2"});
  CHECK(labels_of(plan_from("GEOID10,D\n01001,a\n01003,b\n", map)) == Texts{"b", "", "a"});
  CHECK(labels_of(plan_from("COUNTYFP,D\n1,a\n2,b\n", map)) == Texts{"a", "a", "b"});
  const std::string baf = "BLOCKID|COUNTYFP|DISTRICT\n01001|1|7\n01003|2|7\n01005|2|7\n";
  CHECK(mentions(plan_from(baf, map).warnings.at(0), R"("DISTRICT", not from "COUNTYFP")"));
  CHECK(labels_of(plan_from(baf, map, "COUNTYFP+DISTRICT")) == Texts{"17", "27", "27"});
  for (const char* bytes :
       {"id,CD,District_Pop\n01001,2,200\n01003,2,200\n", "id,dist_km,CD\n01001,7.5,2\n"}) {
    CHECK(plan_from(bytes).labels == Texts{"2"});
    CHECK(mentions(plan_from(bytes).warnings.at(0), R"("CD", not from)"));
  }
  CHECK(assignment_from_column(map, "GEOID10:4").labels == Texts{"0100"});
  const Map ragged = with_column(with_column(three(), "A", {"1", "11", "1"}), "B", {"11", "1", ""});
  CHECK(labels_of(assignment_from_column(ragged, "A+B")) == Texts{"1+11", "11+1", ""});
}

TEST_CASE("the Census Bureau's equivalency files have the districts after the places", "[csv]") {
  const Map map(Grid{"abcd"}.region(),
                {"19001000100", "19001000200", "19003000100", "19003000200"});
  const Assignment plan = plan_from(
      "GEOID,STATEFP,COUNTYFP,TRACTCE,CDFP\n19001000100,19,001,000100,01\n19001000200,19,001,"
      "000200,01\n"
      "19003000100,19,003,000100,01\n19003000200,19,003,000200,02\n",
      map);
  CHECK(labels_of(plan) == Texts{"01", "01", "01", "02"});
  CHECK(mentions(plan.warnings.at(0), R"(taken from the column "CDFP")"));
}

TEST_CASE("a join brings columns by id", "[csv]") {
  const Folder folder;
  Map map = with_column(three(), "NAME", {"a", "b", "c"});
  const auto warnings =
      join(map, folder.write("pop.csv", "GEOID,2020,FIPS,NAME\n01005,30,005,x\n01001,NA,001,y\n"));
  const std::vector<double> people = map.attributes.at("2020").numbers();
  CHECK(std::isnan(people[0]));
  CHECK(std::isnan(people[1]));
  CHECK(people[2] == 30);
  CHECK(map.attributes.at("FIPS")[2].text() == "005");
  CHECK(mentions(warnings.at(0), "1 unit"));
  CHECK(mentions(warnings.at(1), "NAME_2"));
  CHECK(error_of([&] { return map.attributes.at("NAME").numbers(); }).units() == ids({0}));
  CHECK(mentions(
      error_of([&] { return join(map, folder.write("twice.csv", "id,n\n01001,1\n01001,2\n")); }),
      "lines 2 and 3"));
  (void)join(map, folder.write("share.csv", "id;share\n01001;1,5\n01003;2,125\n"));
  CHECK(map.attributes.at("share")[1].number() == 2.125);
  const IdLookup lookup(map);
  CHECK(lookup.find("1003") == UnitId{1});
  CHECK(lookup.find("0500000US01005") == UnitId{2});
  CHECK_FALSE(lookup.find("7"));
  std::ostringstream out;
  write_assignment(out, map, to_districts({1, -1, 0}), Texts{"=x", "y, z"});
  CHECK(labels_of(plan_from(out.str())) == Texts{"y, z", "", "=x"});
}

TEST_CASE("links are pairs of ids", "[csv]") {
  const auto links = [](std::string_view bytes) {
    return read_pairs(Folder().write("links.csv", bytes), three());
  };
  for (const char* bytes :
       {"01005,01001", "a;b;why\n1001;1005;ferry\n", "01001,01005\n01001,99\n"}) {
    CHECK(links(bytes).pairs == std::vector<UnitPair>{{UnitId{0}, UnitId{2}}});
  }
  CHECK(links("a,b\n").pairs.empty());
  CHECK(mentions(links("a,b\nn/a,01001\n01001,01003").warnings.at(0), "line 2"));
  CHECK(error_of([&] { return links("7,8\n"); }).code() == ErrorCode::invalid_table);
}

}  // namespace geograph::test
