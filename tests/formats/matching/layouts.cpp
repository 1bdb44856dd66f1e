// Random plans in every layout are read back as they were written, or get a message with the cause.
#include <set>

#include "geograph/limits.hpp"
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

/// An object for each row but the first, under its first cell, with the first row's names.
std::string nested_json(const Cells& rows) {
  Texts objects;
  for (const Texts& row : std::span(rows).subspan(1)) {
    Texts members;
    for (std::size_t c = 1; c < row.size(); ++c)
      members.push_back(fmt::format(R"("{}":"{}")", rows[0][c], row[c]));
    objects.push_back(fmt::format(R"("{}":{{{}}})", row[0], fmt::join(members, ",")));
  }
  return fmt::format("{{{}}}", fmt::join(objects, ","));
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

TEST_CASE("a data frame in JSON is read back by its columns or by its index", "[layouts]") {
  for (const unsigned seed : seeds(200, {})) {
    auto [random, town, header, naming, units] = Trial(seed);
    Texts plan = town.plan(random, 2 + random.below(4));
    // With fewer rows than three, a table might be listing the town's two counties.
    for (const std::size_t kept = naming.is_loose || random.chance(0.5) ? town.size()
                                                                        : 3 + random.below(4);
         units.size() > kept; units.pop_back())
      plan[units.back()] = "";
    Cells frame = table_of(town, naming, units, {plan}, Header::words);
    frame[0].back() = random.chance(0.5) ? "assignment" : "District";
    // The key is either the index, or is beside one that counts the rows.
    if (naming.headings.size() > 1 || naming.is_loose || naming.headings[0] == "PRECINCT" ||
        frame[0].back() == "assignment" || random.chance(0.5)) {
      for (std::size_t row = 0; row < frame.size(); ++row)
        frame[row].insert(frame[row].begin(), row == 0 ? "" : std::to_string(row - 1));
    }
    for (const std::string& json : {nested_json(frame), nested_json(transposed(frame))}) {
      CAPTURE(seed, naming.headings, json.substr(0, 200));
      const Assignment read = plan_from(json, town.map);
      CAPTURE(read.warnings);
      if (!naming.is_loose || !tells_of_doubt(read.warnings)) CHECK(labels_of(read) == plan);
    }
  }
}

TEST_CASE("objects in an object may lack members, and may be more than a table's columns",
          "[layouts]") {
  const Map named = three({"Ash", "Bay", "Elm"});
  CHECK(labels_of(plan_from(R"({"Elm":{"d":2},"Bay":{},"Ash":{"d":1}})", named)) ==
        Texts{"1", "", "2"});
  CHECK(labels_of(plan_from(R"({"2020":{"Elm":2},"2022":{"Elm":3}})", named, "2022")) ==
        Texts{"", "", "3"});
  CHECK(mentions(error_of([&] { return plan_from(R"({"d":{"Ash":1,"Ash":2}})", named); }),
                 R"("d" has two values for "Ash")"));
  Cells frame{{"", "d"}, {"Bay", "5"}};
  while (frame.size() < limits::columns + 2)
    frame.push_back({fmt::format("far{}", frame.size()), "7"});
  CHECK(labels_of(plan_from(nested_json(frame), named)) == Texts{"", "5", ""});
  CHECK(labels_of(plan_from(nested_json(transposed(frame)), named)) == Texts{"", "5", ""});
}

TEST_CASE("an ensemble is read back from any layout", "[layouts]") {
  for (const unsigned seed : seeds(300, {2415})) {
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

TEST_CASE("a plan of counties, tracts or block groups labels their blocks", "[layouts]") {
  Random random(0);
  const Town town(random, GENERATE(8U, 101U));
  for (const std::size_t digits : {5U, 11U, 12U}) {
    const Texts plan = town.drawn(
        [&](std::size_t x, std::size_t /*y*/) { return x * x * 4 < town.size() ? "w" : "e"; });
    std::string csv = "GEOID20,d\n";
    std::set<std::string> listed;
    for (std::size_t unit = 0; unit < town.size(); ++unit) {
      const std::string id = town.map.ids[unit].substr(0, digits);
      if (listed.insert(id).second) csv += id + "," + plan[unit] + "\n";
    }
    const Assignment read = plan_from(csv, town.map);
    CAPTURE(digits);
    CHECK(labels_of(read) == plan);
    CHECK(mentions(read.warnings.at(0), fmt::format("GEOID20:{}", digits)));
  }
}

TEST_CASE("American FactFinder's header is its first row", "[layouts]") {
  Map map = three();
  CHECK(join(map, Folder().write("t",
                                 "GEO.id,GEO.id2,D001\nId,Id2,Total\n0500000US01001,01001,7\n"
                                 "0500000US01003,01003,8\n0500000US01005,01005,9\n"))
            .empty());
  CHECK(map.attributes.at("D001").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("a second row that could be the header is named", "[layouts]") {
  const std::string rows = "01001,7\n01003,8\n01005,9\n";
  const Folder folder;
  Map map = three();
  const Texts warnings = join(map, folder.write("two", "Code,Votes\nKey,All votes\n" + rows));
  CHECK(map.attributes.at("Votes").numbers() == std::vector<double>{7, 8, 9});
  CHECK(mentions(warnings.at(0), "line 1 was taken for the header, but line 2 would fit too"));
  CHECK(mentions(
      join(map,
           folder.write("above", "GEOID,x,y,note\nGEOID,y,x\n01001,7,4\n01003,8,5\n01005,9,6\n"))
          .at(0),
      "but line 1 would fit too"));
  for (const char* clear : {"Code,A\nThe code,All votes\n", "GEO_ID,B\nKey,Votes\n", "Code,C\n"}) {
    CAPTURE(clear);
    CHECK(join(map, folder.write("clear", clear + rows)).empty());
  }
}

TEST_CASE("a header that the map knows is found below titles that look like data", "[layouts]") {
  Map map = three();
  (void)join(map,
             Folder().write("t", "2024,Plan A\n2023,Rev B\nGEOID,v\n01001,7\n01003,8\n01005,9\n"));
  CHECK(map.attributes.at("v").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("the header is told from the totals, groups and titles around it", "[layouts]") {
  for (const auto& [top, column] :
       {std::pair("Town Name,Joe Biden,Donald Trump\nTotal,24,15\n", "Joe Biden"),
        {"Town,2010,2020\nTotal,15,24\n", "2010"},
        {",People,People\nTown,2010,2020\n", "2010"},
        {"Plan,Enacted\nDate,2021-03-04\nCounty,Biden,Trump\n", "Biden"},
        {",2020,2010\n", "2020"},
        {"Name,Draft 3,\nTown,2020,2010\n", "2020"},
        {"Name,Draft 3,\nBy,the clerk\nCounty,Biden,Trump\n", "Biden"}}) {
    Map map = with_column(three({"12", "11", "13"}), "NAME", {"Ash", "Bay", "Elm"});
    CAPTURE(top);
    (void)join(map, Folder().write("t", top + std::string("12,7,4\n11,8,5\n13,9,6\n")));
    CHECK(map.attributes.at(column).numbers() == std::vector<double>{7, 8, 9});
  }
}

TEST_CASE("a title that starts with the name of the map's key is still a title", "[layouts]") {
  Map map = with_column(three(), "NAME", {"Ash", "Bay", "Elm"});
  (void)join(map,
             Folder().write("t", "Name,Draft 3,\nTown,2016,2020\nAsh,7,4\nBay,8,5\nElm,9,6\n"));
  CHECK(map.attributes.at("2016").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("a year may head a column that has the same number", "[layouts]") {
  Map map = three();
  CHECK(join(map, Folder().write("t", "Area,2020,2010\n01001,7,4\n01003,8,2010\n01005,9,6\n"))
            .empty());
  CHECK(map.attributes.at("2020").numbers() == std::vector<double>{7, 8, 9});
}

TEST_CASE("headings that recur are made distinct", "[layouts]") {
  const Folder folder;
  const auto file = folder.write("t", "GEOID,A,A_2,A\n01001,1,1,1\n01003,1,1,2\n01005,2,2,2\n");
  Map map = three();
  CHECK(mentions(rows_of(map, file), "\nA_2,2,"));
  CHECK(mentions(rows_of(map, file), "\nA_3,2,"));
  CHECK(mentions(join(map, file).at(0), R"(it has several columns "A")"));
}

TEST_CASE("a column of notes in an ensemble is named", "[layouts]") {
  const Folder folder;
  const auto file = folder.write("t", "GEOID,a,,Notes\n01001,1,,checked\n01003,1,,\n01005,2,,\n");
  CHECK(mentions(warnings_of(three(), file).back(), R"("Notes" may describe the units)"));
}

TEST_CASE("a first row that could be pandas' header is read as data, and named", "[layouts]") {
  const Map map(Grid{"abcd"}.region());
  const Assignment partial = plan_from("0,1\n2,5\n3,5\n", map);
  CHECK(labels_of(partial) == Texts{"1", "", "5", "5"});
  CHECK(mentions(partial.warnings.at(0), "line 1 was read as data, but would fit too"));
  CHECK(mentions(read_pairs(Folder().write("links", "0,1\n1,3\n"), map).warnings.at(0),
                 "would fit too as the header"));
  // The two remedies; a table that the row completes; and one that has the unit again.
  for (const char* clear :
       {"2,5\n3,5\n", "unit,d\n0,1\n2,5\n3,5\n", "0,1\n1,1\n2,5\n3,5\n", "0,1\n0,5\n1,5\n"}) {
    CAPTURE(clear);
    CHECK(plan_from(clear, map).warnings.empty());
  }
}

TEST_CASE("a square ensemble that is numbered along both sides gets a remedy that works",
          "[layouts]") {
  const Folder folder;
  const Map map = three({"1", "2", "3"});
  const std::string rows = "1,1,1,1\n2,1,2,2\n3,2,2,2\n";
  CHECK(mentions(warnings_of(map, folder.write("numbered", ",1,2,3\n" + rows)).at(0),
                 "names that are not numbers"));
  CHECK(warnings_of(map, folder.write("named", "unit,a,b,c\n" + rows)).empty());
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

TEST_CASE("a header does not stand in for the row that a table without ids lacks", "[layouts]") {
  for (const char* bytes : {"x\n7\n9\n", "District\nA\nB\n"})
    CHECK(mentions(error_of([&] { return plan_from(bytes); }), "each of the map's 3 units"));
  const Folder folder;
  CHECK(mentions(error_of([&] { return rows_of(three(), folder.write("t", "p,q\n7,8\n9,8\n")); }),
                 "each of the map's 3 units"));
  CHECK(mentions(plan_from("5\n7\n7\n9\n").warnings.at(0), "after the first as a header"));
}

TEST_CASE("row numbers along the top of an ensemble may be below a title", "[layouts]") {
  const Folder folder;
  const Map map(Grid{"abcd"}.region());
  const std::string table = "plan,0,1,2,3\nA,1,1,2,2\nB,1,2,2,2\n";
  CHECK(rows_of(map, folder.write("titled", "Ensemble run\n" + table)) ==
        rows_of(map, folder.write("bare", table)));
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
