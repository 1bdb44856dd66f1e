// Files of many plans.
#include <fmt/ranges.h>

#include <numeric>

#include "geograph/detail/io/gzip.hpp"
#include "geograph/geograph.hpp"
#include "support/ensembles.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"
#include "support/town.hpp"

namespace geograph::test {
namespace {

using namespace std::string_literals;

std::string rows_for(std::string_view bytes, const EnsembleOptions& options = {}) {
  return rows_of({Grid{"abc"}.region(), {"a", "b", "c"}}, Folder().write("plans", bytes), options);
}

IoError ensemble_error(std::string_view bytes) {
  return error_of<IoError>([&] { return rows_for(bytes); });
}

}  // namespace

TEST_CASE("every way to store three plans", "[ensembles]") {
  const EnsembleOptions options{.splits = {{"C", to_districts({0, 0, 1})}},
                                .sums = {{"P", {1, 2, 3}}}};
  const std::string lines = "{\"assignment\":[1,1,2]}\n{\"assignment\":[1,1.0,2]}\r\n\n[2,1,2]";
  const std::string rows = rows_for(lines, options);
  CHECK(rows.starts_with(
      "plan,districts,contiguous,cut_edges,polsby_popper_mean,polsby_popper_min,reock_mean,reock_"
      "min,convex_hull_mean,"
      "convex_hull_min,C_divided,C_cuts,C_pieces,P_max_deviation_pct\n1,2,true,1,0.74176"));
  CHECK(mentions(rows, ",1,1,0,0,2,0\n3,2,false,2,"));
  CHECK(mentions(rows, ",1,1,3,33.3333"));
  // Two bits for a value and two for a length: 1 twice and 2 once; then 2, 1 and 2.
  const std::string first = "\2\2\0\0\0\1\x69"s;
  const std::string last = "\2\2\0\0\0\2\x95\x90"s;
  const std::string standard = "STANDARD BEN FILE" + first + first + last;
  const std::string counted = "MKVCHAIN BEN FILE" + first + "\0\2"s + last + "\0\1"s;
  for (const std::string& bytes :
       {detail::gzip(lines), detail::gzip(lines) + "not gzip", standard, counted,
        "id,1,2,3\nc,2,2,2\nb,1,1,1\na,1,1,2\n"s, "1,1,2\n1,1,1\n2,2,2\n"s, to_utf16(lines),
        detail::gzip(to_utf16(lines, true)),
        R"(["1","1","2"])"
        "\n"
        R"([" 1","01",2])"
        "\n[2,\"1.0\",2]"s,
        R"({"assignment":{"c":2,"a":1,"b":"1"}})"
        "\n"
        R"({"a":1,"b":1,"c":2,"far":9})"
        "\n[2,1,2]"s,
        "b,c,a\n1,2,1\n1,2,1\n1,2,2\n"s, R"([["a","b","c"],[1,1,2],[1,1,2],[2,1,2]])"s})
    CHECK(rows_for(bytes, options) == rows);
  CHECK(mentions(rows_for("[7,null,5000]", {.by_district = true}), "\n1,5000,1,1,4,"));
}

TEST_CASE("a plan that repeats very often is streamed, with a number for each time",
          "[ensembles]") {
  std::vector<double> numbers;
  const auto take = [&](const Table& rows) {
    CHECK(rows.num_rows() <= 1024);
    std::ranges::copy(rows.at("plan").numbers(), std::back_inserter(numbers));
  };
  (void)score_ensemble(Grid{"abc"}.region(),
                       Folder().write("plans", "MKVCHAIN BEN FILE\2\2\0\0\0\1\x69\x10\1"s), take,
                       {.threads = 1});
  std::vector<double> wanted(0x1001);
  std::iota(wanted.begin(), wanted.end(), 1);
  CHECK(numbers == wanted);
}

TEST_CASE("sums are exact, and deviations are from the mean of the whole plan", "[ensembles]") {
  const Plan plan(Grid{"abcdefghijk"}.region(), to_districts({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}));
  std::vector<Weights> sums{{"P", std::vector(11, 0.1)}};
  sums[0].second[10] = 3;
  const std::vector first_only{plan.score(DistrictId{0})};
  const Table table = score_table(plan, first_only, {}, sums);
  CHECK(table.at("P").numbers() == std::vector{1.0});
  CHECK(table.at("P_deviation").numbers() == std::vector{-1.0});
  sums[0].second[4] = std::nan("");
  CHECK(mentions(error_of([&] { return score_table(plan, first_only, {}, sums); }),
                 "P is nan for unit 4"));
}

TEST_CASE("a plan that cannot be right is named", "[ensembles]") {
  CHECK(mentions(ensemble_error("[1,1,2]\n[1,2]\n"), "plan 2: it has 2 units"));
  CHECK(mentions(ensemble_error("[1,1,2]\n[1,1,"), "plan 2: its line is cut off"));
  CHECK(mentions(ensemble_error("[1,\"x\",2]"), "plan 1: unit 1"));
  CHECK(mentions(ensemble_error("STANDARD BEN FILE\2\2\0\0\0\1\x69\2\2\0\0\0\2\x95"s),
                 "plan 2: it is cut off"));
  CHECK(mentions(ensemble_error("STANDARD BEN FILE\2\2\0\0\0\1\x7B"s),
                 "plan 1: it has 6 units, and the map has 3"));
  CHECK(mentions(ensemble_error(R"([{"assignment":[1,1,2]}])"), "a plan on each line"));
  CHECK(mentions(ensemble_error("TRIDELTA BEN FILE"), "TRIDELTA"));
  CHECK(mentions(ensemble_error("STANDARD BEN FILE"), "no plans"));
  std::string many;
  for (int i = 0; i < 99; ++i) many += "[1,1,2]\n";
  const std::string packed = detail::gzip(many);
  CHECK(mentions(ensemble_error(packed.substr(0, packed.size() - 4)),
                 "plan 100: the gzip data is cut off"));
}

TEST_CASE("JSON below a comment or a log is not taken for delimited text", "[ensembles]") {
  const std::string json = GENERATE("[1,1,2]\n[1,2,2]\n[2,1,2]\n[2,2,1]\n",
                                    "{\"assignment\":[1,1,2]}\n{\"assignment\":[1,2,2]}\n",
                                    "{\n  \"p\": {\"a\": 1, \"b\": 1, \"c\": 2}\n}",
                                    R"([["a","b","c"],[1,1,2],[1,2,2]])");
  CHECK(mentions(ensemble_error("// seed 7\n" + json), "JSON from line 2 on"));
  CHECK(mentions(ensemble_error(to_utf16("# seed 7\r\n\r\n" + json)), "JSON from line 3 on"));
  CHECK(mentions(ensemble_error("Run 1\n[INFO] go\n" + json), "JSON from line 3 on"));
  CHECK(mentions(ensemble_error("```json\n" + json + "\n```\n"), "JSON from line 2 on"));
  CHECK(mentions(ensemble_error("Start\n" + json + "\nDone\n"), "JSON from line 2 on"));
  CHECK(mentions(ensemble_error("Start\n[12:01] a,\n" + json), "JSON from line 3 on"));
  CHECK(mentions(rows_for(json), ",2,true,1,"));
}

TEST_CASE("JSON is found below a log of any length", "[ensembles]") {
  std::string log = "The log of a run of the sampler\n";
  while (log.size() < 10'000) log += "[2021-03-04] another step was taken\n";
  std::string plans;
  while (plans.size() < log.size()) plans += "[1,1,2]\n";
  CHECK(mentions(ensemble_error(log + plans), "JSON from line 279 on"));
  const Folder folder;
  const auto noted = folder.write("noted", "id,first,second\na,1,1\nb,1,2\nc,2,2\n[1,1,2]\n");
  CHECK(mentions(warnings_of(three({"a", "b", "c"}), noted).at(0), "line 5 starts JSON"));
}

TEST_CASE("a table whose rows start with brackets is still a table", "[ensembles]") {
  for (const Texts& ids : {Texts{"{0A-1}", "{0A-2}", "{0A-3}"}, Texts{"[0]", "[1]", "[2]"}}) {
    const std::string table = fmt::format("id,d\n{},2\n{},1\n{},1\n", ids[2], ids[0], ids[1]);
    CHECK(labels_of(plan_from(table, three(ids))) == Texts{"1", "1", "2"});
  }
  CHECK(labels_of(plan_from("Plan A\n{\"seed\":7}\nid,d\na,1\nb,1\nc,2\n",
                            three({"a", "b", "c"}))) == Texts{"1", "1", "2"});
  const std::string lists = "shares\tid\td\n[1,2]\ta\t[N]\n[1,3]\tb\t[N]\n[2,2]\tc\t[S]\n";
  CHECK(labels_of(plan_from(lists, three({"a", "b", "c"}), "d")) == Texts{"[N]", "[N]", "[S]"});
}

TEST_CASE("lines that are keyed by id are matched as a table is", "[ensembles]") {
  const Folder folder;
  const Map map = with_column(three(), "NAME", {"x", "y", "z"});
  const std::string rows = rows_of(map, folder.write("list", "[1,1,2]\n[1,null,2]"));
  for (const auto& [lines, told] : {std::pair(R"({"z":2,"y":1,"x":1})"
                                              "\n"
                                              R"({"z":2,"x":1})",
                                              R"(column "NAME")"),
                                    std::pair(R"({"2":2,"1":1,"0":1})"
                                              "\n"
                                              R"({"2":2,"1":"ZZ","0":1})",
                                              "counted from 0")}) {
    CHECK(rows_of(map, folder.write("keyed", lines)) == rows);
    CHECK(mentions(warnings_of(map, folder / "keyed").at(0), told));
  }
  for (const auto& [lines, told] :
       {std::pair(R"({"assignment":{"p":1,"q":2}})", "no row matches"),
        std::pair("[1,1,2]\n{\"x\":1}", "plan 2: it is keyed by id"),
        std::pair("{\"01001\":1}\n{\"01001\":1,\"1001\":2}",
                  "plan 2: the id \"1001\" is given two"),
        std::pair(R"({"plan":[1,1,2]})", "plan 1: its line has no list")})
    CHECK(mentions(error_of([&] { return rows_of(map, folder.write("bad", lines)); }), told));
}

TEST_CASE("one line of an ensemble keeps its labels as a plan", "[ensembles]") {
  CHECK(labels_of(plan_from(R"({"assignment":{"01001":1,"01003":2},"sample":1})")) ==
        Texts{"1", "2", ""});
}

TEST_CASE("plans without ids may have any numbers for a header, or come from NumPy",
          "[ensembles]") {
  const std::string rows = rows_for("[1,1,2]\n[1,2,2]");
  CHECK(rows_for("1.000e+00 1.000e+00\n1.000e+00 2.000e+00\n2.000e+00 2.000e+00\n") == rows);
  CHECK(mentions(rows_for("2022,2012\n1,1\n1,2\n2,2\n"), "\n2012,2,true,1,"));
  const Map map = with_column(three(), "CD", {"1", "1", "2"});
  CHECK(mentions(error_of([&] {
                   return rows_of(map,
                                  Folder().write("far", "step,p,q,r,s\n1,1,1,2,2\n2,1,2,2,2\n"));
                 }),
                 "no row matches"));
  CHECK(mentions(error_of([] { return rows_for("2,2\n1,1\n1,2\n2,2\n"); }), "no row matches"));
}

TEST_CASE("pandas' JSON is a table, and Python's NaN is no district", "[ensembles]") {
  CHECK(rows_for("[1,NaN,2]") == rows_for("[1,null,2]"));
  CHECK(rows_for(R"(["1","None","19ZZ"])") == rows_for("[1,null,null]"));
  for (const char* json :
       {"{\"u\":\"c\",\"p\":2}\n{\"u\":\"a\",\"p\":1}\r\n{\"u\":\"b\",\"p\":1}\n",
        R"({"u":{"0":"c","1":"a","2":"b"},"p":{"0":2,"1":1,"2":1}})",
        R"({"p":{"c":2,"a":1,"b":1}})"})
    CHECK(labels_of(plan_from(json, three({"a", "b", "c"}))) == Texts{"1", "1", "2"});
  CHECK(rows_for("{\"u\":\"c\",\"p\":2}\n{\"u\":\"a\",\"p\":1}\n{\"u\":\"b\",\"p\":1}\n") ==
        rows_for("u,p\na,1\nb,1\nc,2\n"));
}

TEST_CASE("UTF-16 is streamed across the pieces in which it is read", "[ensembles]") {
  // Each note is a surrogate pair, and the odd length of a line puts one across any boundary.
  std::string line = to_utf16("{\"assignment\":[1,1,2],\"n\":\"").substr(2);
  for (int i = 0; i < 500; ++i) line += "\x3D\xD8\x00\xDE"s;
  line += to_utf16("\"}\n").substr(2);
  std::string wide = "\xFF\xFE";
  std::string plain;
  for (int i = 0; i < 600; ++i) {
    wide += line;
    plain += "[1,1,2]\n";
  }
  CHECK(rows_for(wide) == rows_for(plain));
}

TEST_CASE("a table of plans may have more columns than a map may", "[ensembles]") {
  Random random(1);
  const Town town(random, 101);
  const Texts plan = town.plan(random, 4);
  const Folder folder;
  const std::string row = fmt::format("{}", fmt::join(plan, ","));
  CHECK(rows_of(town.map,
                folder.write("wide", fmt::format("{}\n{}\n", fmt::join(town.map.ids, ","), row))) ==
        rows_of(town.map, folder.write("list", "[" + row + "]")));
}

TEST_CASE("plans in another order than the map's are counted in a warning", "[ensembles]") {
  Random random(2);
  const Town town(random, 12);
  std::string lines;
  for (int i = 0; i < 5; ++i) {
    Texts plan = town.plan(random, 4);
    if (i >= 3) random.shuffle(plan);
    lines += fmt::format("[{}]\n", fmt::join(plan, ","));
    const Texts warnings = warnings_of(town.map, Folder().write("plans", lines));
    REQUIRE(warnings.size() == (i < 3 ? 0 : 1));
    if (i == 4)
      CHECK(
          mentions(warnings[0], "2 of 5 plans are scattered, and far from contiguous: in plan 4,"));
  }
}

TEST_CASE("a second column of ids is not scored as a plan", "[ensembles]") {
  const Folder folder;
  const Map map = three({});
  const auto twice = folder.write("twice", ",unit,p\n2,2,5\n0,0,4\n1,1,4\n");
  CHECK(rows_of(map, twice) == rows_of(map, folder.write("once", "unit,p\n0,4\n1,4\n2,5\n")));
  const auto named = folder.write("named", "id,name,p\n01001,Ash,1\n01003,Bay,1\n01005,Elm,2\n");
  CHECK(mentions(warnings_of(three(), named).at(0), R"(passed over "name")"));
  const auto counts = folder.write("counts", "id,pop,p\n01001,70,1\n01003,80,1\n01005,90,2\n");
  CHECK(mentions(warnings_of(three(), counts).at(0), R"("pop" may describe the units)"));
}

TEST_CASE("a column with one value throughout is doubted as a plan", "[ensembles]") {
  const Map map(Grid{"abcdefgh"}.region());
  std::string text = "unit,p,year";
  for (int unit = 0; unit < 8; ++unit) text += fmt::format("\n{},{},2020", unit, 1 + unit / 4);
  const Texts warnings = warnings_of(map, Folder().write("plans", text));
  REQUIRE(warnings.size() == 1);
  CHECK(mentions(warnings[0], R"(: "year" may describe the units)"));
}

TEST_CASE("R's names for the columns of a matrix give their ids or their order", "[ensembles]") {
  const Folder folder;
  const std::string wanted = rows_of(three(), folder.write("lines", "[7,7,8]\n[7,8,8]\n"));
  for (const char* bytes :
       {"X01005,X01001,X01003\n8,7,7\n8,7,8\n", ",X1005,X1001,X1003\n1,8,7,7\n2,8,7,8\n",
        ",V1,V2,V3\n1,7,7,8\n2,7,8,8\n"}) {
    CAPTURE(bytes);
    CHECK(rows_of(three(), folder.write("matrix", bytes)) == wanted);
  }
  CHECK(rows_of(three(), folder.write("one", "V1,V2,V3\n7,7,8\n")) ==
        rows_of(three(), folder.write("line", "[7,7,8]")));
  // It has as many lines as the map has units, but its header is no row of districts.
  CHECK(rows_of(three(), folder.write("three-lines", "V1,V2,V3\n7,7,8\n7,8,8\n")) == wanted);
  // With as many rows below the header, it may also have a plan in each column.
  CHECK(mentions(
      warnings_of(three(), folder.write("square", "V1,V2,V3\n7,7,8\n7,8,8\n7,8,9\n")).at(0),
      "would fit too"));
}

TEST_CASE("an ensemble may be an object of plans, or of units", "[ensembles]") {
  for (const char* json : {R"({"p":{"c":2,"a":1,"b":1},"q":{"a":1,"b":2,"c":2}})",
                           "{\n"
                           R"("c": {"p":2,"q":2}, "a": {"p":1,"q":1}, "b": {"p":1,"q":2}})"}) {
    CAPTURE(json);
    CHECK(rows_for(json) == rows_for("u,p,q\na,1,1\nb,1,2\nc,2,2\n"));
  }
}

TEST_CASE("lines with a plan under another name are not one table", "[ensembles]") {
  const std::string line = R"({"plan":{"a":1,"b":1,"c":2},"sample":1})"
                           "\n";
  CHECK(mentions(error_of([&] { return rows_for(line + line + line); }), "a plan a line"));
}

TEST_CASE("a count of the rows, or a list of names, is not scored as a plan", "[ensembles]") {
  const Map map(Grid{"abcdefgh"}.region(), {"u1", "u2", "u3", "u4", "u5", "u6", "u7", "u8"});
  const Folder folder;
  const auto [header, line] = GENERATE(table<std::string, std::string>(
      {{"", "{0},u{0},{1}\n"}, {"n,id,\n", "{0},u{0},{1}\n"}, {"", "u{0},Ward {0},{1}\n"}}));
  std::string text = header;
  for (int row = 1; row <= 8; ++row) text += fmt::format(fmt::runtime(line), row, row <= 4 ? 1 : 2);
  const auto counted = folder.write("counted", text);
  CHECK(rows_of(map, counted) == rows_of(map, folder.write("line", "[1,1,1,1,2,2,2,2]")));
  CHECK(mentions(warnings_of(map, counted).at(0), "which has ids and no plan"));
}

TEST_CASE("an ensemble in long form is told to pivot", "[ensembles]") {
  const Folder folder;
  const auto file = folder.write(
      "long",
      "draw,GEOID,district\n1,01001,1\n1,01003,1\n1,01005,2\n2,01001,1\n2,01003,2\n2,01005,2\n");
  CHECK(mentions(error_of([&] { return rows_of(three(), file); }), "pivot the table"));
}

}  // namespace geograph::test
