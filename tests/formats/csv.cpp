// Plans, links and points as people save them.
#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using Texts = std::vector<std::string>;

Map three(Texts ids = {"01001", "01003", "01005"}) {
  return {Grid{"abc"}.region(), std::move(ids)};
}

Assignment plan(std::string_view bytes, const Map& map = three(), std::string_view column = {}) {
  return read_assignment(Folder().write("plan.csv", bytes), map, column);
}

Texts labels_of(const Assignment& assignment) {
  Texts labels;
  for (const DistrictId d : assignment.districts)
    labels.push_back(d == DistrictId::UNASSIGNED ? "" : assignment.labels.at(d.value));
  return labels;
}

Points points(std::string_view bytes, Metric metric = Metric::ellipsoid, std::string_view x = {},
              std::string_view y = {}) {
  return read_points(Folder().write("points.csv", bytes), metric, x, y);
}

}  // namespace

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
    CHECK(labels_of(plan(bytes)) == Texts{"Peña", "2", ""});
  }
  CHECK(plan(plain).warnings.empty());
}

TEST_CASE("a broken first row is counted, and a stray byte garbles nothing else", "[csv]") {
  CHECK(mentions(plan("id,d\nn/a,1\n01003,1\n").warnings.at(0), "1 row"));
  CHECK(plan("01001,Peña Nação\n01003,\xE9z").labels[0] == "Peña Nação");
}

TEST_CASE("labels are text, in natural order", "[csv]") {
  CHECK(plan("01001,10\n01003,9B\n01005,\"9, \"\"A\"\"\"").labels == Texts{"9, \"A\"", "9B", "10"});
  CHECK(mentions(plan("01001,01\n01003,1").warnings.at(0), "two districts"));
}

TEST_CASE("what a spreadsheet did to the ids is mended or named", "[csv]") {
  const Assignment mended = plan("1001,a\n1003.0,b\n01005,c\n48001,d\n48003,d\n");
  CHECK(labels_of(mended) == Texts{"a", "b", "c"});
  CHECK(mentions(mended.warnings.at(0), "2 ids matched only apart from leading zeros"));
  CHECK(mentions(mended.warnings.at(1), "2 rows"));
  CHECK(mentions(error_of([] { return plan("7,a", three({"07", "007", "8"})); }), "several units"));
  CHECK(mentions(error_of([] { return plan("id,d\n4.8E+14,1\n"); }),
                 "plan.csv: line 2: the id \"4.8E+14\" was turned into scientific"));
}

TEST_CASE("a plan that cannot be right is an error", "[csv]") {
  CHECK(error_of([] { return plan("01003,1\n01003,2"); }).units() == ids({1}));
  CHECK(mentions(error_of([] { return plan("a,1", three({"a", "a", "b"})); }), "repeats"));
  CHECK(mentions(error_of([] { return plan("id,d\n99,1\n98,2"); }), "--id"));
  CHECK(mentions(error_of([] { return plan("01001,1\n01003,\"2\n01005,3"); }), "line 2"));
  CHECK(mentions(error_of([] { return plan("id,d\n01001,Ward 1, North\n"); }), "more cells"));
  CHECK(mentions(error_of([] { return plan("PK\3\4"); }), "workbook"));
  CHECK(error_of([] { return plan(""); }).code() == ErrorCode::invalid_table);
  const std::string two_plans = "id,house,senate\n01001,1,2\n";
  CHECK(mentions(error_of([&] { return plan(two_plans); }), "--plan-column"));
  CHECK(plan(two_plans, three(), "Senate").labels == Texts{"2"});
  CHECK(mentions(error_of([] { return plan("id,dist_km,CD\n01001,7.5,2\n"); }), "--plan-column"));
  CHECK(plan(two_plans, three(), "2").labels == Texts{"1"});
}

TEST_CASE("a header that names a column of the map is not taken for row numbers", "[csv]") {
  Map map = three({});
  Column numbers("PRECINCT");
  for (const double number : {3, 1, 2}) numbers.push_number(number);
  map.attributes.add(numbers);
  CHECK(labels_of(plan("precinct,ward\n1,a\n2,b\n3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(labels_of(plan("1,a\n2,b\n3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(labels_of(plan(",PRECINCT,ward\n0,1,a\n1,2,b\n2,3,c\n", map)) == Texts{"c", "a", "b"});
  CHECK(read_pairs(Folder().write("links.csv", "PRECINCT,TO\n1,3\n"), map).pairs.at(0).second ==
        UnitId{1});
  CHECK(mentions(plan("0,a\n1,b\n2,c\n", map).warnings.at(0), "row numbers"));
  CHECK(mentions(error_of([] { return plan("19001,1\n19003,2\n", three({})); }), "no row matches"));
  CHECK(labels_of(assignment_from_column(map, "precinct")) == Texts{"3", "1", "2"});
}

TEST_CASE("links are pairs of ids", "[csv]") {
  const auto links = [](std::string_view bytes) {
    return read_pairs(Folder().write("links.csv", bytes), three());
  };
  for (const char* bytes :
       {"01005,01001", "a;b;why\n1001;1005;ferry\n", "01001,01005\n01001,99\n"}) {
    CHECK((links(bytes).pairs == std::vector<UnitPair>{{UnitId{0}, UnitId{2}}}));
  }
  CHECK(links("a,b\n").pairs.empty());
  CHECK(mentions(links("a,b\nn/a,01001\n01001,01003").warnings.at(0), "line 2"));
  CHECK(error_of([&] { return links("7,8\n"); }).code() == ErrorCode::invalid_table);
}

TEST_CASE("every way to save two points", "[csv]") {
  for (const char* bytes :
       {"lon,lat\n-93.5,42\n-91,41.25\n", "-93.5,42\n-91,41.25",
        "Polls\nname;Latitude;Longitude;n\nA;42;-93,5;1\nB;41,25;−91;2\n",
        "-93,5;42,0\n-91,0;41,25\n", "INTPTLAT20\tINTPTLON20\n+42.0\t-093.5\n+41.25\t-091\n",
        "X,Y,Z\n\"-93,5\",42,0\n-91,41.25,0\n"}) {
    CAPTURE(bytes);
    CHECK(points(bytes).coords == std::vector<Coord>{{-93.5, 42}, {-91, 41.25}});
  }
  const Points blank = points("Sites,2020,2021\nname,lon,lat\n'=A1,NA,\nb,1,2\n");
  CHECK(std::isnan(blank.coords.at(0).x));
  CHECK(blank.rows.at("name")[0].text() == "=A1");
}

TEST_CASE("doubtful points are refused", "[csv]") {
  CHECK(mentions(error_of([] { return points("1,2,3\n"); }), "--x-column"));
  CHECK(points("1,2,3\n", Metric::ellipsoid, "3", "2").coords == std::vector<Coord>{{3, 2}});
  CHECK(error_of([] { return points("42,-93.5\n"); }).code() == ErrorCode::not_lon_lat);
  CHECK(mentions(error_of([] { return points("x,y\n1,north\n2,3\n"); }), "line 2"));
  CHECK(error_of([] { return points("x;y\n1,234;5\n", Metric::planar); }).code() ==
        ErrorCode::ambiguous_input);
  CHECK(mentions(error_of([] { return points("x,y\n-93,5,42,1\n"); }), "more cells"));
}

}  // namespace geograph::test
