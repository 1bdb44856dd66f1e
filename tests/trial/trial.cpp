// Reads the random tables of sample.hpp, and prints a line for each: its seed, whether it was read
// right, wrong or not at all, what it is, and the messages. The last one's files stay in the
// folder.
#include <fmt/ranges.h>

#include <array>
#include <fstream>

#include "geograph/formats/assignment.hpp"
#include "geograph/formats/scores.hpp"
#include "trial/sample.hpp"

namespace geograph::test::trial {
namespace {

namespace fs = std::filesystem;

/// `cells` are as in `Sample::right`.
struct Result {
  Texts cells;
  Texts warnings;
};

void append_cells(const Column& column, Texts& cells) {
  for (std::size_t row = 0; row < column.size(); ++row) cells.emplace_back(column[row].text());
}

Result read_table(const Sample& sample, Map map, const fs::path& table) {
  Result result;
  if (sample.kind == Kind::plan) {
    const Assignment plan = read_assignment(table, map, sample.plan_column);
    for (const DistrictId district : plan.districts)
      result.cells.push_back(district == DistrictId::UNASSIGNED ? "" : plan.labels[district.value]);
    result.warnings = plan.warnings;
  } else if (sample.kind == Kind::join) {
    result.warnings = join(map, table);
    if (const Column* const joined = map.attributes.find("V")) append_cells(*joined, result.cells);
  } else if (sample.kind == Kind::links) {
    const Pairs links = read_pairs(table, map);
    for (const auto& [a, b] : links.pairs)
      result.cells.push_back(fmt::format("{}-{}", std::min(a, b).value, std::max(a, b).value));
    result.warnings = links.warnings;
  } else {
    const Positions units = in_order(map.ids.size());
    const EnsembleOptions options{
        .sums = {{"W", {units.begin(), units.end()}}}, .by_district = true, .threads = 1};
    result.warnings = score_ensemble(
        map, table, [&](const Table& rows) { append_cells(rows.at("W"), result.cells); }, options);
  }
  return result;
}

/// As the arguments of `./dev explain`, and then the right key.
std::string describe(const Sample& sample) {
  const ReadOptions& read = sample.map.options;
  return fmt::format(
      "{}{}{}{}\t{}",
      std::array{"plan", "join", "links", "ensemble"}.at(static_cast<unsigned>(sample.kind)),
      read.row_ids ? " --row-ids" : "", read.id_column.empty() ? "" : " --id " + read.id_column,
      sample.plan_column.empty() ? "" : " --plan-column " + sample.plan_column, sample.key);
}

fs::path saved(const fs::path& path, const std::string& text) {
  // Some file systems flush a file that is overwritten, which is slow.
  fs::remove(path);
  std::ofstream(path, std::ios::binary) << text;
  return path;
}

void try_seed(unsigned seed, const fs::path& folder) {
  const Sample made = sample(seed);
  const Map map = open_map(saved(folder / "map.geojson", made.map.geojson()),
                           {.metric = Metric::planar}, made.map.options);
  std::string_view verdict = "refused";
  Result result;
  try {
    result = read_table(made, map, saved(folder / "table.csv", made.csv));
    verdict = result.cells == made.right ? "right" : "wrong";
  } catch (const IoError& error) {
    result.warnings = {error.what()};
  }
  fmt::print("{}\t{}\t{}\t{}\n", seed, verdict, describe(made), fmt::join(result.warnings, " | "));
}

}  // namespace
}  // namespace geograph::test::trial

int main(int argc, char** argv) try {
  const std::span words(argv, static_cast<std::size_t>(argc));
  if (words.size() != 4) throw std::runtime_error("geograph_trial FIRST_SEED LAST_SEED FOLDER");
  for (auto seed = std::stoul(words[1]); seed <= std::stoul(words[2]); ++seed)
    geograph::test::trial::try_seed(static_cast<unsigned>(seed), words[3]);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputs("\n", stderr);
  return 1;
}
