// Plans that are given as the shapes of their districts.
#include "geograph/detail/io/gzip.hpp"
#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/samples.hpp"
#include "support/tables.hpp"

namespace geograph::test {
namespace {

Map four_strips() {
  return {Region({box(0, 0, 1, 1), box(1, 0, 2, 1), box(2, 0, 3, 1), box(3, 0, 4, 1)})};
}

/// A shape for each of the first strips, with those properties.
std::string shapes_with(const Texts& properties) {
  std::string lines;
  for (std::size_t i = 0; i < properties.size(); ++i)
    lines += strip(properties[i], static_cast<double>(i), static_cast<double>(i + 1));
  return lines;
}

}  // namespace

TEST_CASE("district shapes serve as a plan", "[shape_plans]") {
  const Folder folder;
  const std::filesystem::path file = folder.write("plan.json", two_squares_topology);
  const Map map(Region({box(10, 20, 11.1, 21), box(11.1, 20, 14, 21), box(14, 20, 15, 21)}));
  const Assignment plan = read_assignment(file, map, {}, {}, {.layer = "halves"});
  CHECK(plan.labels == std::vector<std::string>{"9", "10"});
  CHECK(plan.districts == to_districts({1, 0, -1}));
  REQUIRE(plan.warnings.size() == 2);
  CHECK(mentions(plan.warnings[0], "1 unit in no district"));
  CHECK(mentions(plan.warnings[1], "1 unit with under half"));
  CHECK(mentions(error_of([&] {
                   (void)read_assignment(file, Region({box(0, 0, 1, 1)}), {}, {}, {.layer = "all"});
                 }),
                 "spans 10, 20 to 12, 21"));
}

TEST_CASE("shapes are labelled by the column that is most like districts", "[shape_plans]") {
  const auto [heads, labels, told] = GENERATE(
      std::tuple(R"("DISTRICT":{0},"SENATE":{1},"POP":{2})", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("NAME":"n{2}","Ward_No":{0},"DISTRICT_TYPE":"x")", Texts{"4", "3", "2", "1"},
                 ""),
      std::tuple(R"("DISTRICT":{1},"POP":{2})", Texts{"1", "1", "2", "2"}, ""),
      std::tuple(R"("GEOID":"190{0}","CD118FP":"0{0}")", Texts{"1904", "1903", "1902", "1901"}, ""),
      std::tuple(R"("DISTRICT":{1},"WARD":{0})", Texts{"1", "1", "2", "2"}, R"(not from "WARD")"),
      std::tuple(R"("DISTRICT_PARTY":{1})", Texts{"1", "1", "2", "2"}, "2 labels to its 4 shapes"),
      std::tuple(R"("DISTRICT":9,"N":{0})", Texts{"9", "9", "9", "9"}, "1 label to its 4 shapes"),
      std::tuple(R"("id":{0},"NAME":"{0}")", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("NAME":"n{0}","SENATE":{1})", Texts{"0", "1", "2", "3"}, R"("SENATE", "NAME")"),
      std::tuple(R"("id":{0},"POP":{2},"PLAN":"H1")", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("id":{0},"name":"District {0}")", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("id":{0},"name":"District {2}")", Texts{"4", "3", "2", "1"}, "features' ids"),
      std::tuple(R"("id":{0},"WARD":"Ward 0{0}")", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("id":{0},"CD":{2})", Texts{"4", "3", "2", "1"}, R"(`district_column`: "CD")"),
      std::tuple(R"("id":{3},"WARD":{0})", Texts{"4", "3", "2", "1"}, R"(not from "id")"),
      std::tuple(R"("id":{3},"NAME":{3},"CD":{0})", Texts{"1", "2", "3", "4"}, R"("CD", "NAME")"),
      std::tuple(R"("id":{0},"NAME":{0},"WARD_NAME":"{4}")", Texts{"4", "3", "2", "1"}, ""),
      std::tuple(R"("Id":{1})", Texts{"0", "1", "2", "3"}, R"(`district_column`: "Id")"),
      std::tuple(R"("GEOID":"190{1}")", Texts{"1901", "1901", "1902", "1902"},
                 "2 labels to its 4 shapes"),
      std::tuple(R"("GEOID":"190{0}","CD":{1})", Texts{"1904", "1903", "1902", "1901"},
                 R"(`district_column`: "CD")"),
      std::tuple(R"("HOUSE":{0},"SENATE":{1})", Texts{"4", "3", "2", "1"}, R"(not from "SENATE")"));
  CAPTURE(heads);
  Texts properties;
  for (int i = 0; i < 4; ++i)
    properties.push_back(fmt::format(fmt::runtime(heads), 4 - i, i / 2 + 1, 50 + i, i + 1,
                                     static_cast<char>('a' + i)));
  const Assignment plan = plan_from(shapes_with(properties), four_strips());
  CHECK(labels_of(plan) == labels);
  REQUIRE(plan.warnings.size() == (*told == '\0' ? 0 : 1));
  if (*told != '\0') CHECK(mentions(plan.warnings[0], told));
}

TEST_CASE("a kind of district joins only shapes that the file does not tell apart",
          "[shape_plans]") {
  const auto [heads, labels] =
      GENERATE(std::pair(R"("WARD":{1})", Texts{"1", "1", "2", "3"}),
               std::pair(R"("WARD":{1},"NAME":"n{1}","OBJECTID":{0},"Shape_Area":{0}.5)",
                         Texts{"1", "1", "2", "3"}),
               std::pair(R"("SENATE":{1},"POP":{0})", Texts{"0", "1", "2", "3"}),
               std::pair(R"("SENATE":{1},"REP":"r{0}")", Texts{"0", "1", "2", "3"}),
               std::pair(R"("SENATE":{1},"id":{0})", Texts{"1", "2", "3", "4"}));
  CAPTURE(heads);
  Texts properties;
  for (int i = 0; i < 4; ++i)
    properties.push_back(fmt::format(fmt::runtime(heads), i + 1, std::max(i, 1)));
  const Assignment plan = plan_from(shapes_with(properties), four_strips());
  CHECK(labels_of(plan) == labels);
  CHECK(mentions(plan.warnings.at(0), "`district_column`"));
}

TEST_CASE("the districts' names do not replace ids that may be their numbers", "[shape_plans]") {
  const auto plan_with_ids = [](int first, int second) {
    return plan_from(strip(fmt::format(R"("id":{},"WARD_NAME":"Hill")", first), 0, 2) +
                         strip(fmt::format(R"("id":{},"WARD_NAME":"Bay")", second), 2, 4),
                     four_strips());
  };
  CHECK(labels_of(plan_with_ids(2, 1)) == Texts{"2", "2", "1", "1"});
  CHECK(mentions(plan_with_ids(2, 1).warnings.at(0), R"(`district_column`: "WARD_NAME")"));
  CHECK(labels_of(plan_from(strip(R"("id":0,"NAME":"Area 0","DIVISION":"Hill")", 0, 2) +
                                strip(R"("id":1,"NAME":"Area 1","DIVISION":"Bay")", 2, 4),
                            four_strips())) == Texts{"0", "0", "1", "1"});
  CHECK(labels_of(plan_with_ids(0, 1)) == Texts{"Hill", "Hill", "Bay", "Bay"});
}

TEST_CASE("shapes are joined or dropped before they are built", "[shape_plans]") {
  // The outline covers all the others, and one shape is there twice. Either would be refused.
  const std::string bytes =
      strip(R"("DISTRICT":null)", 0, 4) + strip(R"("DISTRICT":1)", 0, 1.3) +
      strip(R"("DISTRICT":1)", 0, 1.3) + strip(R"("DISTRICT":2)", 1.6, 3.005) +
      strip(R"("DISTRICT":1)", 1.3, 1.6) + strip(R"("DISTRICT":"19ZZZ")", 3.005, 4);
  CHECK(labels_of(plan_from(bytes, four_strips())) == Texts{"1", "1", "2", ""});
  CHECK(labels_of(plan_from(strip(R"("DISTRICT":2)", 0, 3.02), four_strips())) ==
        Texts{"2", "2", "2", "2"});
  CHECK(
      mentions(error_of([] { return plan_from(strip(R"("DISTRICT":"ZZ")", 0, 4), four_strips()); }),
               "plan.csv: none of its shapes has a district"));
}

TEST_CASE("a map is told from a table by its content, however it is packed", "[shape_plans]") {
  const std::string shapes = shapes_with({R"("DISTRICT":1)", R"("DISTRICT":1)", R"("DISTRICT":2)"});
  const Folder folder;
  const Map districts = open_map(folder.write("districts.json", shapes));
  io::save(districts.region, folder / "stored", {.attributes = districts.attributes});
  const std::string late_features =
      fmt::format(R"({{"note":"{}","features":[{}]}})", std::string(100'000, 'x'),
                  strip(R"("DISTRICT":1)", 0, 2) + "," + strip(R"("DISTRICT":2)", 2, 3));
  const std::string districtr =
      R"({"place":{"type":"Feature","coordinates":[1,2]},"assignment":{"0":[0],"1":0,"2":5},
    "parts":[{"id":0,"displayNumber":1},{"id":5,"displayNumber":2}]})";
  for (
      const std::string& bytes :
      {shapes, detail::gzip(shapes), to_utf16(shapes), late_features, contents(folder / "stored"),
       zipped({{"a.json.gz", detail::gzip(shapes)}}),
       zipped({{"a.json", shapes}, {"totals.csv", "name,pop\nx,70\n"}}), districtr,
       zipped({{"a.json", shapes}, {"2010.csv", "d,pop\n1,70\n"}, {"2020.csv", "d,pop\n1,80\n"}}),
       zipped({{"a.json", districtr}}), std::string(R"({"0":1,"1":1,"2":2})"),
       std::string(
           R"([{"unit":0,"geometry":"POINT EMPTY","district":1},{"district":1,"unit":1},{"unit":2,"district":2}])"),
       zipped({{"a.geojson", strip(R"("DISTRICT":7)", 0, 4)}, {"plan.csv", "0,1\n1,1\n2,2\n"}})}) {
    CAPTURE(bytes.substr(0, 80));
    CHECK(labels_of(plan_from(bytes, four_strips())) == Texts{"1", "1", "2", ""});
  }
}

}  // namespace geograph::test
