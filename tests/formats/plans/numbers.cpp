// Numbers in joins and in a map's own columns.
#include "support/tables.hpp"

namespace geograph::test {
namespace {

using Numbers = std::vector<double>;

std::pair<Map, Texts> joined(const Texts& cells) {
  Map map = three();
  Texts warnings =
      join(map, Folder().write("n.tsv", fmt::format("id\tN\n01001\t{}\n01003\t{}\n01005\t{}\n",
                                                    cells[0], cells[1], cells[2])));
  return {map, warnings};
}

Numbers numbers_in(const Texts& cells) {
  return with_column(three(), "N", cells).attributes.at("N").numbers();
}

}  // namespace

TEST_CASE("a column that shows its notation is read in it, without a warning", "[numbers]") {
  const auto [cells, wanted] =
      GENERATE(std::pair(Texts{"1,234,567", "12,000", "5"}, Numbers{1'234'567, 12'000, 5}),
               std::pair(Texts{"1.234.567", "12.000", "5"}, Numbers{1'234'567, 12'000, 5}),
               std::pair(Texts{"-1,234.5", "12,000", "0.5"}, Numbers{-1234.5, 12'000, 0.5}),
               std::pair(Texts{"1.234,5", "12.000", "2,125"}, Numbers{1234.5, 12'000, 2.125}),
               std::pair(Texts{"0,125", "12,000", "7"}, Numbers{0.125, 12, 7}),
               std::pair(Texts{"1 234",
                               "12\xC2\xA0"
                               "000,5",
                               "1'000"},
                         Numbers{1234, 12'000.5, 1000}),
               std::pair(Texts{"12,34,567", "1,000", "1e3"}, Numbers{1'234'567, 1000, 1000}),
               std::pair(Texts{"1234", "1.250", "3"}, Numbers{1234, 1.25, 3}));
  CAPTURE(cells);
  const auto [map, warnings] = joined(cells);
  CHECK(map.attributes.at("N").numbers() == wanted);
  CHECK(map.attributes.at("N")[0].type() == CellType::number);
  CHECK(warnings.empty());
  CHECK(numbers_in(cells) == wanted);
}

TEST_CASE("a warning quotes its own cell, whatever columns follow", "[numbers]") {
  Map map = three();
  const Texts warnings = join(map, Folder().write("n.tsv",
                                                  "id\tN\tNAME\n"
                                                  "01005\t950\tc\n"
                                                  "01001\t12,000\taaaaaa\n"
                                                  "01003\t13,500\tbbbbbb\n"));
  CHECK(map.attributes.at("N").numbers() == Numbers{12'000, 13'500, 950});
  CHECK(mentions(warnings.at(0), R"(comma in "12,000")"));
}

TEST_CASE("a mark that could mean either is guessed with a warning", "[numbers]") {
  const auto [cells, first, told] = GENERATE(
      std::tuple(Texts{"12,000", "13,500", "950"}, 12'000,
                 R"(comma in "12,000" was taken for thou)"),
      std::tuple(Texts{"12.000", "13.500", "0"}, 12, R"(point in "12.000" was taken for decimals)"),
      std::tuple(Texts{"12.000", "13.500", "14"}, 12, "taken for decimals"),
      std::tuple(Texts{"12.000", "13.500", "950"}, 12'000,
                 R"(point in "12.000" was taken for thou)"));
  const auto [map, warnings] = joined(cells);
  CHECK(map.attributes.at("N").numbers()[0] == first);
  CHECK(mentions(warnings.at(0), told));
  Texts of_own_column;
  CHECK(with_column(three(), "N", cells).attributes.at("N").read_numbers(of_own_column)[0] ==
        first);
  CHECK(mentions(of_own_column.at(0), told));
  CHECK(mentions(error_of([] { return numbers_in({"1", "12,000", "3"}); }),
                 "may have decimals or thousands"));
}

TEST_CASE("a number that its file types as one is never in doubt", "[numbers]") {
  Map map = three();
  const Folder folder;
  CHECK(join(map, folder.write("a", R"([["id","A"],["01001",88.011],["01003",1.234],["01005",5]])"))
            .empty());
  CHECK(
      join(map, folder.write("b", R"([["id","B"],["01001","88.010"],["01003",1.234],["01005",0]])"))
          .size() == 1);
}

TEST_CASE("the cell that is blamed is the one that is no number", "[numbers]") {
  for (const Texts& cells : {Texts{"1,234,567", "2,000", "(X)"}, Texts{"1,000", "2,000", "(X)"},
                             Texts{"1.5", "2.5", "3,5"}, Texts{"1", "2", "1,2,3"}}) {
    CAPTURE(cells);
    CHECK(error_of([&] { return joined(cells).first.attributes.at("N").numbers(); }).units() ==
          ids({2}));
  }
}

TEST_CASE("the Census Bureau's codes are no numbers", "[numbers]") {
  for (const char* code : {"-222222222", "-333333333", "-555555555", "-666666666.0", "-888,888,888",
                           "-999999999", "-666666700.0", "-666666688", "-6.67E+08"}) {
    const Numbers values = joined({"10", code, "-666000000"}).first.attributes.at("N").numbers();
    CHECK(std::isnan(values[1]));
    CHECK(values[2] == -666e6);
  }
}

TEST_CASE("merging rows adds up neither districts nor codes", "[numbers]") {
  const Folder folder;
  const auto file = folder.write(
      "split.json", strip(R"("P":"a","CD":1,"HOUSE":310,"MINE":5,"EST":-666666666)", 0, 1) +
                        strip(R"("P":"a","CD":2,"HOUSE":420,"MINE":6,"EST":7)", 1, 2) +
                        strip(R"("P":"b","CD":2,"HOUSE":530,"MINE":6,"EST":-666666666)", 2, 3) +
                        strip(R"("P":"b","CD":2,"HOUSE":640,"MINE":6,"EST":-999999999)", 3, 4));
  const Map map =
      open_map(file, {}, {.id_column = "P", .merge_rows = true, .label_columns = {"P+mine"}});
  CHECK(map.attributes.at("CD").numbers() == Numbers{1, 2});
  CHECK(map.attributes.at("MINE").numbers() == Numbers{5, 6});
  CHECK(map.attributes.at("HOUSE").numbers() == Numbers{730, 1170});
  CHECK(map.attributes.at("EST").numbers()[0] == 7);
  CHECK(std::isnan(map.attributes.at("EST").numbers()[1]));
  CHECK(mentions(map.warnings.at(0), R"(codes for no estimate left out of: "EST")"));
  CHECK(mentions(map.warnings.at(1), R"("a" is in both "1" and "2")"));
}

TEST_CASE("merging rows adds up what is named as a count", "[numbers]") {
  const Folder folder;
  const auto file =
      folder.write("split.json", strip(R"("P":"a","HOUSE":1,"TEXT":"1,200,000","BAD":"1")", 0, 1) +
                                     strip(R"-("P":"a","HOUSE":2,"TEXT":"34","BAD":"(X)")-", 1, 2));
  ReadOptions options{.id_column = "P", .merge_rows = true, .count_columns = {"house", "TEXT"}};
  const Map map = open_map(file, {}, options);
  CHECK(map.attributes.at("HOUSE").numbers() == Numbers{3});
  CHECK(map.attributes.at("TEXT").numbers() == Numbers{1'200'034});
  options.count_columns = {"BAD"};
  CHECK(mentions(error_of([&] { return open_map(file, {}, options); }), "(X)"));
}

TEST_CASE("districts are told from small counts by their values, whatever their name",
          "[numbers]") {
  std::string lines;
  for (int row = 0; row < 40; ++row)
    lines += strip(fmt::format(R"("P":{},"enacted":{},"booths":{},"spoilt":{})", row / 2,
                               1 + row / 11, row == 7 ? 2 : 1, row % 3),
                   row, row + 1);
  const Map map =
      open_map(Folder().write("split.json", lines), {}, {.id_column = "P", .merge_rows = true});
  CHECK(std::ranges::max(map.attributes.at("enacted").numbers()) == 4);
  CHECK(mentions(map.warnings.at(0), R"(added up: "booths", "spoilt")"));
}

TEST_CASE("a column that happens to serve as the key is joined all the same", "[numbers]") {
  Map map = with_column(three(), "POP", {"12345", "23456", "34567"});
  (void)join(map, Folder().write("v.csv", "name,V\nc,34567\nb,23456\na,12345\n"));
  CHECK(map.attributes.at("V").numbers() == Numbers{12'345, 23'456, 34'567});
}

}  // namespace geograph::test
