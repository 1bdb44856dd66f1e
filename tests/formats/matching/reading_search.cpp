// The search for a table's best reading: its bounds change nothing, and its trace shows why it won.
#include "formats/ensembles/tabled_plans.hpp"
#include "formats/plans/table_plans.hpp"
#include "formats/tables/read_sheets.hpp"
#include "support/explain.hpp"
#include "support/spreadsheet.hpp"
#include "support/town.hpp"

namespace geograph::test {
namespace {

/// The town's map, with its GEOIDs, its row numbers or a numbering from 1 for its ids.
Map with_any_ids(const Town& town, Random& random) {
  Map map = town.map;
  const std::size_t kind = random.below(3);
  if (kind == 0) return map;
  map.id_column = kind == 1 ? "" : "id";
  for (std::size_t unit = 0; unit < town.size(); ++unit)
    map.ids[unit] = std::to_string(unit + kind - 1);
  return kind == 1 ? map : with_column(map, "id", map.ids);
}

/// Several columns that could be the key, under any headings, with a few errors; and a plan.
Cells ambiguous_table(const Town& town, Random& random) {
  const std::array headings{"", "id", "unit", "Pct", "PRECINCT", "COUNTY", "POP", "rank", "LOCAL"};
  std::vector<std::size_t> units = Town::shuffled(random, town.size());
  if (random.chance(0.5)) std::ranges::sort(units);
  if (random.chance(0.3)) units.resize(3 + random.below(town.size() - 3));
  Cells columns(1 + random.below(4));
  for (Texts& column : columns) {
    column.emplace_back(headings.at(random.below(headings.size())));
    const std::size_t kind = random.below(7);
    const double errors = random.chance(0.3) ? 0.1 : 0;
    for (const std::size_t unit : units) {
      const Town::Block& block = town.blocks[random.chance(errors) ? 0 : unit];
      column.push_back(Texts{block.geoid(), block.county_name, std::to_string(block.precinct),
                             std::to_string(block.local), std::to_string(unit),
                             std::to_string(unit + 1), std::to_string(column.size() - 1)}[kind]);
    }
  }
  const Texts plan = town.plan(random, 3);
  columns.push_back({"district"});
  for (const std::size_t unit : units) columns.back().push_back(plan[unit]);
  Cells rows = transposed(columns);
  if (random.chance(0.2)) rows.erase(rows.begin());
  return rows;
}

/// The winner, with its points, and its close seconds.
Texts outcome_of(const detail::Sheet& sheet, const Map& map, const detail::Request& request) {
  const detail::Choice choice = choose_reading({&sheet, 1}, map, request);
  const Explainer explainer(map);
  Texts outcome{fmt::format("{}: {}", explainer.describe(choice.winner), choice.score.points())};
  for (const detail::Reading& second : choice.close_seconds)
    outcome.push_back(explainer.describe(second));
  return outcome;
}

}  // namespace

TEST_CASE("the search's bounds change neither the winner nor its close seconds",
          "[reading_search]") {
  const PlanOptions options;
  std::size_t with_seconds = 0;
  for (const unsigned seed : seeds(300, {14853})) {
    Random random(seed);
    const Town town(random, 3 + random.below(5));
    const Map map = with_any_ids(town, random);
    const std::string text = delimited(ambiguous_table(town, random), ",");
    const detail::Sheet sheet = detail::parse_delimited(text);
    for (detail::Request request :
         {detail::plan_request(map, options), detail::ensemble_request(map, options.table),
          detail::Request{detail::Purpose::units}, detail::Request{detail::Purpose::links}}) {
      CAPTURE(seed, request.purpose, text.substr(0, 200));
      const Texts bounded = outcome_of(sheet, map, request);
      detail::Trace trace;
      request.trace = &trace;
      CHECK(outcome_of(sheet, map, request) == bounded);
      with_seconds += bounded.size() > 1 ? 1U : 0U;
    }
  }
  CHECK(with_seconds > 0);
}

TEST_CASE("an explanation has the signs of each reading, or the need that it fails",
          "[reading_search]") {
  const Map map = with_column(three({"1", "2", "3"}), "PRECINCT", {"3", "1", "2"});
  const detail::Sheet sheet = detail::parse_delimited("PRECINCT,rank\n1,3\n2,1\n3,9\n");
  const std::string text = explain({&sheet, 1}, map, {});
  CHECK(mentions(text,
                 "145 header on line 1, data from line 2\n"
                 "          names a column +100, above values +45\n"));
  CHECK(mentions(text, R"(321 its column "PRECINCT" with the map's column "PRECINCT")"));
  CHECK(mentions(text, "fit +100, conclusive +200, named +15, same key +6\n"));
  CHECK(mentions(text, R"(its column "PRECINCT" with the map's ids; header on line 1, data from )"
                       "line 2; 3 of 3 rows find 3 of 3 ids\n"
                       "          needs no other ids in the header\n"));
  CHECK(mentions(text, "Taken\n        its column \"PRECINCT\" with the map's column"));
}

}  // namespace geograph::test
