// Real ensembles and districts, against the figures that others have published.
#include <fmt/ranges.h>
#include <simdjson.h>

#include <map>

#include "formats/ensembles/ben_frames.hpp"
#include "formats/ensembles/json_line.hpp"
#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/ensembles.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

std::vector<double> figures_of(const Map& map, const fs::path& plans, const std::string& name,
                               const EnsembleOptions& options) {
  std::vector<double> all;
  (void)score_ensemble(
      map, plans,
      [&](const Table& rows) {
        std::ranges::copy(rows.at(name).numbers(), std::back_inserter(all));
      },
      options);
  return all;
}

}  // namespace

TEST_CASE("New Hampshire has the figures that redistmetrics publishes", "[.][real_scores]") {
  const Map map = open_map(data("ensembles/nh.geojson"), {.metric = Metric::planar});
  const std::map<std::string, std::array<double, 4>> published{
      {"polsby_popper", {0.184495, 0.179643, 0.232437, 0.158276}},
      {"convex_hull", {0.619365, 0.708347, 0.676396, 0.662674}},
      {"bounding_box", {0.438227, 0.475528, 0.438017, 0.419403}},
      // Not published: from trying each side of the hulls that GEOS gives.
      {"rotated_box", {0.535438, 0.501715, 0.576944, 0.421909}},
      {"narrowest_box", {0.535438, 0.488121, 0.576944, 0.419626}},
      {"length_width", {0.576300, 0.431270, 0.916158, 0.522345}},
      {"cut_edges", {75, 75, 73, 73}}};
  for (const char* file : {"ensembles/nh_plans.csv", "ensembles/nh_plans.ben"}) {
    for (const auto& [name, figures] : published) {
      const auto found = figures_of(map, data(file), name, {.by_district = true});
      REQUIRE(found.size() == 104);
      for (std::size_t i = 0; i < 4; ++i) CHECK(found[i] == near(figures.at(i), 0, 1e-4));
    }
    for (const char* name : {"C_divided", "C_cuts"}) {
      const auto found =
          figures_of(map, data(file), name,
                     {.splits = {{"C", assignment_from_column(map, "county").districts}}});
      CHECK(found[0] == 5);
      CHECK(found[1] == 6);
    }
  }
  Plan plan(map.region, assignment_from_column(map, "d_2020").districts);
  const Comparison found = plan.crosstab(plan.track(assignment_from_column(map, "r_2020").districts,
                                                    map.attributes.at("pop").numbers()))
                               .compare();
  CHECK(found.moved_units == 76);
  CHECK(found.variation_of_information == near(1.17049464, 1e-8));
}

TEST_CASE("of the plans of fl25, just those in its file are contiguous", "[.][real_scores]") {
  const Map map = open_map(data("ensembles/fl25.geojson"));
  const std::string all = rows_of(map, data("ensembles/fl25_plans.jsonl.gz"));
  CHECK(std::ranges::count(all, '\n') == 117'689);
  CHECK(all.find("false") == std::string::npos);
  Random random(1);
  std::string lines;
  std::string verdicts;
  std::array<unsigned, 25> districts{};
  for (int plan = 0; plan < 3000; ++plan) {
    if (plan % 6 == 0) districts = {};
    districts.at(random.below(25)) = static_cast<unsigned>(random.below(3));
    std::array<std::set<int>, 3> units;
    for (std::size_t unit = 0; unit < 25; ++unit)
      units.at(districts.at(unit)).insert(static_cast<int>(unit));
    lines += fmt::format("[{}]\n", fmt::join(districts, ","));
    verdicts +=
        std::ranges::all_of(units,
                            [&](const auto& own) {
                              return components(pairs_of(map.region.adjacency()), own).size() <= 1;
                            })
            ? 't'
            : 'f';
  }
  const Folder folder;
  std::string judged;
  (void)score_ensemble(map, folder.write("some", lines), [&](const Table& rows) {
    for (std::size_t row = 0; row < rows.num_rows(); ++row)
      judged += rows.at("contiguous")[row].text()[0];
  });
  CHECK((judged == verdicts));
  CHECK((rows_of(map, folder / "some", {.threads = 1}) ==
         rows_of(map, folder / "some", {.threads = 5})));
}

TEST_CASE("districts have the scores that were published for them", "[.][real_scores]") {
  for (const std::string name : {"first20", "evenlyspaced20"}) {
    const Layer layer = read_layer(data("published") / (name + ".shp"));
    const auto rows = read_rows(data("published") / (name + ".csv"));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Region region =
          Region::from_layer({.shapes = Shapes(std::array{layer.shapes[row]}), .crs = layer.crs});
      CHECK(region.compactness_of({UnitId{0}}) == near(std::stod(rows[row][5]), 0, 5e-5));
      CHECK(region.convex_hull_ratio_of({UnitId{0}}) == near(std::stod(rows[row][6]), 0, 1e-3));
    }
  }
}

TEST_CASE("in the plane, Reock is that of Dave's Redistricting", "[.][real_scores]") {
  const Region region =
      Region::from_file(data("published/NC-116th-Congressional.shp"), {.metric = Metric::planar});
  simdjson::dom::parser parser;
  const simdjson::dom::element figures =
      parser.load(data("published/NC-116th-Congressional.json").string());
  REQUIRE(region.num_units() == 13);
  for (const UnitId unit : region.unit_ids())
    CHECK(region.reock_of({unit}) ==
          near(double(figures["byDistrict"].at(unit.value)["reock"]), 0, 1e-5));
}

TEST_CASE("BEN's own example decodes to its JSON Lines", "[.][real_scores]") {
  // The plans differ in length, so they are compared as frames, with no map.
  constexpr std::size_t most_units = 1'000'000;
  std::vector<std::vector<std::int64_t>> wanted;
  for (detail::ByteStream lines(data("ensembles/small_example.jsonl.gz")); !lines.peek(1).empty();)
    detail::decode_json_line(lines.take_line(most_units), nullptr, {}, wanted.emplace_back());
  CHECK(wanted.size() == 6);
  for (const char* file :
       {"ensembles/small_example.jsonl.ben", "ensembles/small_example.jsonl.xben"}) {
    detail::BenFrames frames(detail::ByteStream(data(file)), most_units);
    std::vector<std::vector<std::int64_t>> plans;
    while (const auto frame = frames.next()) {
      std::vector<std::int64_t> labels;
      for (const detail::Run run : frame->runs) labels.insert(labels.end(), run.length, run.label);
      plans.insert(plans.end(), frame->times, labels);
    }
    CHECK(plans == wanted);
  }
}

}  // namespace geograph::test
