// Files of many plans, and the figures that others have published.
#include <fmt/ranges.h>
#include <simdjson.h>

#include <map>

#include "formats/plans/plan_stream.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/geograph.hpp"
#include "support/data.hpp"
#include "support/grid.hpp"

namespace geograph::test {
namespace {

using namespace std::string_literals;

std::string rows_of(const Map& map, const fs::path& plans, const EnsembleOptions& options = {}) {
  std::ostringstream out;
  (void)score_ensemble(
      map, plans, [&](const Table& rows) { write_csv(out, rows, out.tellp() == 0); }, options);
  return out.str();
}

std::string rows_for(std::string_view bytes, const EnsembleOptions& options = {}) {
  return rows_of({Grid{"abc"}.region(), {"a", "b", "c"}}, Folder().write("plans", bytes), options);
}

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
        "id,1,2,3\nc,2,2,2\nb,1,1,1\na,1,1,2\n"s, "1,1,2\n1,1,1\n2,2,2\n"s})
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
  const auto refusal = [](const std::string& bytes) {
    return error_of<IoError>([&] { return rows_for(bytes); });
  };
  CHECK(mentions(refusal("[1,1,2]\n[1,2]\n"), "plan 2: it has 2 units"));
  CHECK(mentions(refusal("[1,1,2]\n[1,1,"), "plan 2: its line is cut off"));
  CHECK(mentions(refusal("[1,\"x\",2]"), "plan 1: unit 1"));
  CHECK(mentions(refusal("STANDARD BEN FILE\2\2\0\0\0\1\x69\2\2\0\0\0\2\x95"s),
                 "plan 2: it is cut off"));
  CHECK(mentions(refusal("STANDARD BEN FILE\2\2\0\0\0\1\x7B"s), "plan 1: it has more units"));
  CHECK(mentions(refusal("TWODELTA BEN FILE"), "TWODELTA"));
  CHECK(mentions(refusal("STANDARD BEN FILE"), "no plans"));
  std::string many;
  for (int i = 0; i < 99; ++i) many += "[1,1,2]\n";
  const std::string packed = detail::gzip(many);
  CHECK(
      mentions(refusal(packed.substr(0, packed.size() - 4)), "plan 100: the gzip data is cut off"));
}

TEST_CASE("New Hampshire has the figures that redistmetrics publishes", "[ensembles]") {
  if (skipped()) return;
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

TEST_CASE("of the plans of fl25, just those in its file are contiguous", "[ensembles]") {
  if (skipped()) return;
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

TEST_CASE("districts have the scores that were published for them", "[ensembles]") {
  if (skipped()) return;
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

TEST_CASE("in the plane, Reock is that of Dave's Redistricting", "[ensembles]") {
  if (skipped()) return;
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

TEST_CASE("BEN's own example decodes to its JSON Lines", "[ensembles]") {
  if (skipped()) return;
  // The plans differ in length, so the map only has to be large enough for the longest.
  const Map map(planar(Geometries(10'000)));
  const auto labels_in = [&](std::string_view name, auto decode) {
    detail::Warnings warnings;
    const auto stream = detail::PlanStream::open(data(name), map, {}, warnings);
    std::vector<std::vector<std::int64_t>> plans;
    while (const auto frame = stream->next()) decode(frame->bytes, plans.emplace_back());
    return plans;
  };
  const auto lines = labels_in("ensembles/small_example.jsonl.gz", detail::decode_json_line);
  CHECK(lines.size() == 6);
  CHECK(lines ==
        labels_in("ensembles/small_example.jsonl.ben", [](std::string_view frame, auto& labels) {
          detail::decode_ben(frame, 1'000'000, labels);
        }));
}

}  // namespace geograph::test
