// Random plans in every layout are read back as they were written, or get a message with the cause.
#include "support/ensembles.hpp"
#include "support/spreadsheet.hpp"
#include "support/town.hpp"

namespace geograph::test {
namespace {

/// One way to name a block in a table.
struct Naming {
  Texts headings;
  Texts (*cells)(const Town::Block& block, std::size_t row);
  /// Small numbers under no name of the map's, which may fit another of its keys too.
  bool is_loose = false;
};

std::string without_zeros(const std::string& code) { return std::to_string(std::stoull(code)); }

std::vector<Naming> all_namings() {
  using Block = const Town::Block&;
  return {
      {{"GEOID20"}, [](Block b, std::size_t) { return Texts{b.geoid()}; }},
      {{"Block"}, [](Block b, std::size_t) { return Texts{without_zeros(b.geoid())}; }},
      {{"GEO_ID"}, [](Block b, std::size_t) { return Texts{"1000000US" + b.geoid()}; }},
      {{"GISJOIN"}, [](Block b, std::size_t) { return Texts{b.gisjoin()}; }},
      {{"st", "co", "tr", "bl"},
       [](Block b, std::size_t) {
         return Texts{"9", without_zeros(b.county), without_zeros(b.tract), b.code};
       }},
      {{"STATEFP20", "COUNTYFP20", "TRACTCE20", "BLOCKCE20"},
       [](Block b, std::size_t) { return Texts{"09", b.county, b.tract, b.code}; }},
      {{"Pct"}, [](Block b, std::size_t) { return Texts{std::to_string(b.precinct)}; }, true},
      {{"row"}, [](Block, std::size_t row) { return Texts{std::to_string(row)}; }, true},
      {{"row"}, [](Block, std::size_t row) { return Texts{std::to_string(row + 1)}; }, true},
      // The rest need their headings.
      {{"PRECINCT"}, [](Block b, std::size_t) { return Texts{std::to_string(b.precinct)}; }},
      {{"LOCAL", "county"},
       [](Block b, std::size_t) { return Texts{fmt::format("{:03}", b.local), b.county_name}; }},
      {{"block", "tract", "state", "county"}, [](Block b, std::size_t) {
         return Texts{b.code, without_zeros(b.tract), "9", without_zeros(b.county)};
       }}};
}
constexpr std::size_t namings_without_headings = 9;

enum class Header { none, words, two_rows, numbers, blanks };

/// A row for each of `units`: its key, and then its label in each plan.
Cells table_of(const Town& town, const Naming& naming, std::span<const std::size_t> units,
               const std::vector<Texts>& plans, Header header) {
  Cells rows;
  if (header != Header::none) {
    Texts& headings = rows.emplace_back(naming.headings);
    if (header == Header::numbers && headings.size() == 1) headings[0] = "";
    for (std::size_t p = 0; p < plans.size(); ++p)
      headings.push_back(header == Header::numbers ? std::to_string(p)
                         : header == Header::blanks && p > 0
                             ? ""
                             : fmt::format("draft{:c}", 'A' + static_cast<int>(p)));
  }
  if (header == Header::two_rows) {
    Texts& descriptions = rows.emplace_back(rows[0]);
    for (std::string& cell : descriptions) cell.insert(0, "What is in ");
  }
  for (const std::size_t unit : units) {
    Texts& row = rows.emplace_back(naming.cells(town.blocks[unit], unit));
    for (const Texts& plan : plans) row.push_back(plan[unit]);
  }
  return rows;
}

bool tells_of_doubt(const Texts& warnings) {
  return std::ranges::any_of(warnings, [](const std::string& warning) {
    return warning.find("would fit too") != std::string::npos;
  });
}

/// A town, and a way to write a table about it.
struct Trial {
  Random random;
  Town town{random, 4 + random.below(10)};
  Header header = static_cast<Header>(random.below(5));
  Naming naming = all_namings()[random.below(header == Header::none || header == Header::numbers
                                                 ? namings_without_headings
                                                 : all_namings().size())];
  std::vector<std::size_t> units = Town::shuffled(random, town.size());

  explicit Trial(unsigned seed) : random(seed) {}
};

/// A row of units with the ids 1 to 6.
Map six_numbered() { return {Grid{"abcdef"}.region(), {"1", "2", "3", "4", "5", "6"}}; }

/// The scores without the plans' names.
Texts figures_of(const Map& map, const std::filesystem::path& file) {
  Texts figures;
  std::istringstream rows(rows_of(map, file, {.by_district = true, .threads = 1}));
  for (std::string row; std::getline(rows, row);) figures.push_back(row.substr(row.find(',')));
  return figures;
}

}  // namespace

TEST_CASE("a plan is read back from any layout, as a plan and as a join", "[layouts]") {
  for (const unsigned seed : seeds(400, {2497})) {
    auto [random, town, header, naming, units] = Trial(seed);
    Texts plan = town.plan(random, 2 + random.below(4));
    for (std::size_t left_out = naming.is_loose ? 0
                                                : random.below(2) * random.below(town.size() / 2);
         left_out > 0; --left_out) {
      plan[units.back()] = "";
      units.pop_back();
    }
    const std::string bytes = saved_somehow(table_of(town, naming, units, {plan}, header),
                                            header != Header::none, random);
    CAPTURE(seed, naming.headings, header, bytes.substr(0, 200));
    const Folder folder;
    const Assignment read = read_assignment(folder.write("table", bytes), town.map);
    CAPTURE(read.warnings);
    if (!naming.is_loose || !tells_of_doubt(read.warnings)) CHECK(labels_of(read) == plan);
    // The first cells of a table without a header are ids all the same.
    CHECK(std::ranges::none_of(read.warnings, [](const std::string& w) {
      return w.find("passed over") != std::string::npos;
    }));

    const Texts warnings = join(town.map, folder / "table");
    const std::string column = town.map.attributes.columns().back().name();
    if (!naming.is_loose || !tells_of_doubt(warnings))
      CHECK(labels_of(assignment_from_column(town.map, column)) == plan);
  }
}

TEST_CASE("an ensemble is read back from any layout", "[layouts]") {
  for (const unsigned seed : seeds(300, {})) {
    auto [random, town, header, naming, units] = Trial(seed);
    std::vector<Texts> plans(1 + random.below(5));
    std::string lines;
    for (Texts& plan : plans) {
      plan = town.plan(random, 2 + random.below(4));
      lines += fmt::format("[{}]\n", fmt::join(plan, ","));
    }
    if (plans.size() > 1 && random.chance(0.3)) {
      naming = {{}, [](const Town::Block&, std::size_t) { return Texts{}; }};
      std::ranges::sort(units);
    }
    const bool has_plan_in_row =
        header != Header::blanks && header != Header::two_rows && random.chance(0.4);
    const Cells table = table_of(town, naming, units, plans, header);
    const std::string bytes = saved_somehow(has_plan_in_row ? transposed(table) : table,
                                            header != Header::none && !has_plan_in_row, random);
    CAPTURE(seed, naming.headings, header, has_plan_in_row, bytes.substr(0, 200));
    const Folder folder;
    const Texts warnings = warnings_of(town.map, folder.write("table", bytes));
    CAPTURE(warnings);
    if (!naming.is_loose || !tells_of_doubt(warnings))
      CHECK(figures_of(town.map, folder / "table") ==
            figures_of(town.map, folder.write("lines", lines)));
  }
}

TEST_CASE("of two keys that fit, the one that gives a sound plan wins, and both are named",
          "[layouts]") {
  for (const unsigned seed : seeds(30, {})) {
    Random random(seed);
    const Town town(random, 12);
    const Texts plan =
        town.drawn([](std::size_t x, std::size_t /*y*/) { return std::to_string(1 + x / 3); });
    for (const std::size_t naming : {std::size_t{6}, std::size_t{8}}) {
      const Cells table = table_of(town, all_namings()[naming], Town::shuffled(random, town.size()),
                                   {plan}, Header::words);
      const Assignment read = plan_from(delimited(table, ","), town.map);
      CAPTURE(seed, naming);
      CHECK(labels_of(read) == plan);
      CHECK(mentions(read.warnings.at(0), "PRECINCT"));
      CHECK(mentions(read.warnings.at(0), "counted from 1"));
    }
  }
}

TEST_CASE("small ids are not trusted above another column that both name", "[layouts]") {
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

TEST_CASE("a partial plan whose last column fits two keys names both", "[layouts]") {
  const Map map = with_column(three({"1", "2", "3"}), "PRECINCT", {"3", "1", "2"});
  const Assignment plan = plan_from("North,1\nSouth,3\n", map);
  CHECK(labels_of(plan) == Texts{"North", "", "South"});
  CHECK(mentions(plan.warnings.at(0), R"("PRECINCT" would fit too)"));
}

TEST_CASE("a plan of counties may repeat a county's row for each of its units", "[layouts]") {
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

TEST_CASE("a column that both have shows which small numbers are the ids", "[layouts]") {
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

TEST_CASE("a column that is meant to differ from the map's contradicts nothing", "[layouts]") {
  Map map = with_column(six_numbered(), "ZONE", {"East", "East", "West", "Bay", "Hill", "Mill"});
  map = with_column(map, "WARD", {"A", "A", "B", "C", "D", "E"});
  map = with_column(map, "HOMES", {"0", "0", "7", "8", "9", "10"});
  for (const auto& [bytes, column] : {std::pair("id,ZONE\n1,West\n2,West\n3,East\n", ""),
                                      {"id,ZONE,n\n1,West,0\n2,West,0\n3,East,0\n", "ZONE"},
                                      {"id,ZONE,d\n1,West,a\n2,North,a\n3,South,b\n", "d"},
                                      {"id,WARD,d\n1,B,a\n2,B,b\n3,A,b\n", "d"},
                                      {"id,HOMES,d\n1,7,a\n2,7,b\n3,0,b\n", "d"}}) {
    CAPTURE(bytes);
    CHECK(plan_from(bytes, map, column).warnings == Texts{});
  }
}

TEST_CASE("a few names that match do not outweigh numbers that all do", "[layouts]") {
  const Map map = with_column(six_numbered(), "NAME", {"St Ann", "Bay", "Mt Joy", "a", "b", "c"});
  const Assignment plan = plan_from("no,NAME,d\n1,Saint Ann,x\n2,Bay,x\n3,Mount Joy,y\n", map, "d");
  CHECK(labels_of(plan) == Texts{"x", "x", "y", "", "", ""});
  CHECK(plan.warnings == Texts{});
}

TEST_CASE("a count of rows that is headed id does not pass for the chosen ids", "[layouts]") {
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

TEST_CASE("district numbers are not taken for ids without a word", "[layouts]") {
  CHECK(mentions(plan_from("d,cty\n1,Ash\n1,Ash\n2,Elm\n2,Elm\n", six_numbered()).warnings.at(0),
                 R"("d" was matched with the map's ids, though it repeats)"));
}

TEST_CASE("an ensemble may have as many plans as units, or more, either way round", "[layouts]") {
  Random random(0);
  const Town town(random, 7);
  const Map map = GENERATE(false, true) ? town.map : Map(town.map.region);
  const std::size_t count = town.size() - 1 + GENERATE(0U, 1U, 2U, 50U);
  Cells by_plan(1);
  std::string lines;
  for (std::size_t unit = 0; unit < town.size(); ++unit) by_plan[0].push_back(std::to_string(unit));
  while (by_plan.size() <= count)
    lines += fmt::format("[{}]\n", fmt::join(by_plan.emplace_back(town.plan(random, 5)), ","));
  Cells by_unit = transposed(Cells(by_plan.begin() + 1, by_plan.end()));
  Texts& numbers = *by_unit.emplace(by_unit.begin());
  for (std::size_t plan = 0; plan < count; ++plan) numbers.push_back(std::to_string(plan));
  const Folder folder;
  const Texts wanted = figures_of(map, folder.write("lines", lines));
  CAPTURE(map.id_column, count);
  CHECK(figures_of(map, folder.write("by-unit", delimited(by_unit, ","))) == wanted);
  CHECK(figures_of(map, folder.write("by-plan", delimited(by_plan, ","))) == wanted);
  // As pandas writes it with its index, after a sort.
  for (std::size_t row = 0; row < by_unit.size(); ++row)
    by_unit[row].insert(by_unit[row].begin(), row == 0 ? "" : std::to_string(row - 1));
  std::reverse(by_unit.begin() + 1, by_unit.end());
  CHECK(figures_of(map, folder.write("indexed", delimited(by_unit, ","))) == wanted);
  for (const std::string& warning : warnings_of(map, folder / "indexed"))
    CHECK_FALSE(mentions(warning, "would fit too"));
}

TEST_CASE("row numbers without a 0 may count from 1, and the warning says so", "[layouts]") {
  const Map map = with_column(three({}), "POP", {"70", "80", "90"});
  CHECK(mentions(plan_from("1,a\n2,b\n", map).warnings.at(0), "if it counts from 1"));
  CHECK_FALSE(mentions(plan_from("0,a\n2,b\n", map).warnings.at(0), "from 1"));
}

TEST_CASE("a row for a unit 0 is not taken for a data frame's header without a word", "[layouts]") {
  CHECK(mentions(plan_from("0,1\n2,1\n4,3\n5,3\n", six_numbered()).warnings.at(0),
                 R"(taken for a header, as "0" is not in the map's ids)"));
}

TEST_CASE("any column of the map may be headed id, or be a data frame's index", "[layouts]") {
  const Map map =
      with_column(with_column(three(), "id", {"1", "2", "3"}), "CODE", {"70", "80", "90"});
  for (const char* bytes :
       {"id,d\n90,b\n70,a\n", ",d\n90,b\n70,a\n", ",town,d\n90,Elm,b\n70,Ash,a\n"})
    CHECK(labels_of(plan_from(bytes, map, "d")) == Texts{"a", "", "b"});
}

TEST_CASE("a sorted frame's index is the key only if the next column is not", "[layouts]") {
  for (const char* bytes : {",row,d\n1,2,c\n2,0,a\n0,1,b\n", ",d,row\n2,c,1\n0,a,2\n1,b,0\n"}) {
    const Assignment plan = plan_from(bytes, three({}), "d");
    CHECK(labels_of(plan) == Texts{"a", "b", "c"});
    CHECK(mentions(plan.warnings.at(0), "would fit too"));
  }
}

TEST_CASE("a header that names the wrong small numbers does not hide the right ones", "[layouts]") {
  Random random(0);
  const Town town(random, 12);
  Map map = town.map;
  for (std::size_t unit = 0; unit < town.size(); ++unit) map.ids[unit] = std::to_string(unit + 1);
  map = with_column(map, "id", map.ids);
  map.id_column = "id";
  const Texts plan =
      town.drawn([](std::size_t x, std::size_t /*y*/) { return std::to_string(1 + x / 3); });
  Cells table =
      table_of(town, all_namings()[6], Town::shuffled(random, town.size()), {plan}, Header::words);
  table[0][0] = "id";
  const Assignment read = plan_from(delimited(table, ","), map);
  CHECK(labels_of(read) == plan);
  CHECK(mentions(read.warnings.at(0), R"("PRECINCT". The same with the map's column "id")"));
}

TEST_CASE("a county's code counts only within its state", "[layouts]") {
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

TEST_CASE("American FactFinder's header is its first row", "[layouts]") {
  Map map = three();
  CHECK(join(map, Folder().write("t",
                                 "GEO.id,GEO.id2,D001\nId,Id2,Total\n0500000US01001,01001,7\n"
                                 "0500000US01003,01003,8\n0500000US01005,01005,9\n"))
            .empty());
  CHECK(map.attributes.at("D001").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("a square ensemble that is numbered along both sides gets a remedy that works",
          "[layouts]") {
  const Folder folder;
  const Map map = three({"1", "2", "3"});
  const std::string rows = "1,1,1,1\n2,1,2,2\n3,2,2,2\n";
  CHECK(mentions(warnings_of(map, folder.write("numbered", ",1,2,3\n" + rows)).at(0),
                 "names that are not numbers"));
  CHECK(warnings_of(map, folder.write("named", "unit,a,b,c\n" + rows)) == Texts{});
}

TEST_CASE("links may start at one unit many times, by any key", "[layouts]") {
  const Folder folder;
  const auto file = folder.write("links", "4,5\n4,6\n4,1\n");
  const Map map = with_column(six_numbered(), "PRECINCT", {"2", "3", "4", "5", "6", "1"});
  CHECK(mentions(read_pairs(file, map).warnings.at(0), R"("PRECINCT" would fit too)"));
  const Map by_code = with_column(three(), "CODE", {"4", "5", "6"});
  CHECK(read_pairs(file, by_code).pairs ==
        std::vector<UnitPair>{{UnitId{0}, UnitId{1}}, {UnitId{0}, UnitId{2}}});
}

TEST_CASE("in a table of two rows, no chance fit displaces the likelier key", "[layouts]") {
  const Map map =
      with_column(with_column(three({}), "POP", {"6", "2", "4"}), "COUNTY", {"Ash", "Ash", "Elm"});
  CHECK(labels_of(plan_from(",V,d\n0,2,a\n1,4,b\n", map, "d")) == Texts{"a", "b", ""});
  CHECK(labels_of(plan_from("COUNTY,POP,d\nAsh,6,a\nElm,4,b\n", map, "d")) == Texts{"a", "a", "b"});
}

TEST_CASE("a column that bears out the ids does not replace them", "[layouts]") {
  const Map map = with_column(six_numbered(), "POP", {"70", "80", "90", "60", "50", "70"});
  const Assignment plan = plan_from("unit,d,POP\n2,a,80\n3,a,90\n6,b,70\n", map, "d");
  CHECK(labels_of(plan) == Texts{"", "a", "a", "", "", "b"});
  CHECK(plan.warnings == Texts{});
}

TEST_CASE("a map that has a GEOID only in parts is matched by them", "[layouts]") {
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

TEST_CASE("a table for another map is refused, whatever small numbers it has", "[layouts]") {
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

TEST_CASE("of several sheets, the one with the map's ids is read", "[layouts]") {
  Random random(0);
  const Town town(random, 6);
  const Texts plan = town.plan(random, 3);
  const Cells whole =
      table_of(town, all_namings()[0], Town::shuffled(random, town.size()), {plan}, Header::words);
  const Cells by_precinct =
      table_of(town, all_namings()[6], Town::shuffled(random, town.size()), {plan}, Header::words);
  const auto with = [&](const Cells& other) {
    return plan_from(workbook({{"Other", worksheet(other)}, {"Plan", worksheet(whole)}}), town.map);
  };
  CHECK(with({{"District", "Total"}, {"1", "500"}, {"2", "600"}, {"3", "700"}}).warnings.empty());
  const Assignment amended = with({whole.begin(), whole.begin() + 4});
  CHECK(labels_of(amended) == plan);
  CHECK(mentions(amended.warnings.at(0),
                 R"("Plan" was read, but some of the map's ids are also in "Other")"));
  for (const Cells& other : {whole, by_precinct})
    CHECK(
        mentions(error_of([&] { return with(other); }), R"(TableOptions::sheet: "Other", "Plan")"));
  Files many;
  for (int i = 0; i < 300; ++i) many[fmt::format("{}.csv", i)] = "a,b\n";
  CHECK(mentions(error_of([&] { return plan_from(zipped(many)); }), "too many tables"));
  CHECK(mentions(plan_from(zipped({{"a.csv", "01001,1"}, {"b.csv", "\"open"}})).warnings.at(0),
                 "passed over b.csv: line 1"));
}

TEST_CASE("a table of populations is not taken for the plan", "[layouts]") {
  Random random(0);
  const Town town(random, 6);
  const Texts people =
      town.drawn([](std::size_t x, std::size_t y) { return std::to_string(500 + 10 * x + y); });
  const Texts plan = town.drawn([](std::size_t x, std::size_t /*y*/) { return x < 2 ? "1" : ""; });
  std::vector<std::size_t> units = Town::shuffled(random, town.size());
  const Cells populations = table_of(town, all_namings()[0], units, {people}, Header::words);
  std::erase_if(units, [&](std::size_t unit) { return plan[unit].empty(); });
  const Cells partial = table_of(town, all_namings()[0], units, {plan}, Header::words);
  const std::string csv = delimited(populations, ",");
  CHECK(labels_of(
            plan_from(workbook({{"People", worksheet(populations)}, {"Plan", worksheet(partial)}}),
                      town.map)) == plan);
  CHECK(plan_from(zipped({{"people.csv", csv}, {"plan.json", strip(R"("DISTRICT":7)", 0, 6)}}),
                  town.map)
            .labels == Texts{"7"});
  CHECK(mentions(plan_from(csv, town.map).warnings.at(0), "may be no plan"));
  CHECK(plan_from(csv, town.map, "draftA").warnings.empty());
  CHECK(mentions(warnings_of(town.map, Folder().write("plans", csv)).at(0),
                 R"("draftA" may describe the units)"));
  const Folder folder;
  CHECK(mentions(
      warnings_of(three(),
                  folder.write("a", "id,p,County\n01001,1,Ash\n01003,1,Elm\n01005,2,Elm\n"))
          .at(0),
      R"("County" may describe the units)"));
  CHECK(warnings_of(three(), folder.write("b", "id,county_splits\n01001,1\n01003,1\n01005,2\n"))
            .empty());
}

TEST_CASE("a bare column of districts is in the order of the units", "[layouts]") {
  for (const char* bytes : {"\"x\"\n7\n7\n9\n", "7\n7\n9\n"}) {
    CHECK(labels_of(plan_from(bytes)) == Texts{"7", "7", "9"});
    CHECK(mentions(plan_from(bytes).warnings.at(0), "in order"));
  }
  CHECK(mentions(error_of([] { return plan_from("7\n7\n9\n9\n"); }), "each of the map's 3 units"));
}

TEST_CASE("what R and pandas put around a table is no part of it", "[layouts]") {
  for (const char* bytes :
       {"\"GEOID\" \"d\"\n\"1\" \"01003\" 5\n\"2\" \"01001\" 6\n", "0,1\n01003,5\n01001,6\n",
        "[id],[d]\n01003,5\n01001,6\n", "GEO_ID,D\nid,Ward\n01003,5\n01001,6\n",
        ",,\n,id,d\nnote,01003,5\n,01001,6\n"}) {
    CAPTURE(bytes);
    CHECK(labels_of(plan_from(bytes)) == Texts{"6", "5", ""});
    CHECK(plan_from(bytes).warnings.empty());
  }
  CHECK(mentions(plan_from("id,d,\n01001,Ward 1, North\n01003,2,\n01005,2,\n").warnings.at(0),
                 "line 2 has a cell under no heading"));
  CHECK(labels_of(plan_from(",row,d\n0,2,a\n1,0,b\n2,1,c\n", three({}))) == Texts{"b", "c", "a"});
  const Folder folder;
  const std::vector<UnitPair> pair{{UnitId{0}, UnitId{2}}};
  CHECK(read_pairs(
            folder.write("at-c4",
                         workbook({{"Links", worksheet({{"a", "b"}, {"01001", "01005"}}, 3, 2)}})),
            three())
            .pairs == pair);
  CHECK(read_pairs(folder.write("frame", ",0,1\n0,0,2\n"), three({})).pairs == pair);
  CHECK(read_pairs(folder.write("bare", "0,1\n0,2\n"), three({})).pairs.size() == 2);
}

}  // namespace geograph::test
