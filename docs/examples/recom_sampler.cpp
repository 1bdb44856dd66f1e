// A ReCom chain for `geograph ensemble`:
//
//     recom_sampler MAP START STEPS [POPULATION_COLUMN] [-o OUTPUT]
//
// START is a plan's file, or the number of districts in a plan that is to be drawn. Without a
// column, each unit counts as one person. The chain is written as BEN if OUTPUT ends in .ben, and
// otherwise as JSON Lines.
#include <fmt/ranges.h>

#include <geograph/geograph.hpp>
#include <iostream>

#include "recom.hpp"

namespace {

using geograph::DistrictId;

constexpr double tolerance = 0.05;

bool is_count(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Calls `attempt` until it succeeds.
void insist(int most_tries, const char* failure, const std::function<bool()>& attempt) {
  for (int tries = 1; !attempt(); ++tries) {
    if (tries == most_tries) throw std::runtime_error(failure);
  }
}

Recom start_chain(const geograph::Map& map, const std::string& start,
                  const std::vector<double>& people, std::mt19937_64& random) {
  // No tree could reach an island without these.
  const auto bridges = map.region.suggest_bridges();
  if (!bridges.empty()) fmt::print(stderr, "islands were joined by {} links\n", bridges.size());
  const geograph::Region region = map.region.with_forced_adjacencies(bridges);
  if (!is_count(start))
    return {{region, geograph::read_assignment(start, map).districts}, people, tolerance};
  Recom recom({region, std::vector(region.num_units(), DistrictId{0}), std::stoul(start)}, people,
              tolerance);
  insist(100, "no plan within 5% was found; ask for fewer districts",
         [&] { return recom.draw_plan(random); });
  return recom;
}

void write_line(std::ostream& out, std::span<const DistrictId> assignment, int sample) {
  const auto number = [](DistrictId d) { return static_cast<int>(d.value); };
  out << fmt::format("{{\"assignment\":[{}],\"sample\":{}}}\n",
                     fmt::join(assignment | std::views::transform(number), ","), sample);
}

/// Returns the best mean Polsby-Popper score of any plan.
double run_chain(Recom& recom, int steps, std::mt19937_64& random, std::ostream& out, bool as_ben) {
  const geograph::Plan& plan = recom.plan();
  if (plan.cut_edges().empty())
    throw std::invalid_argument("the plan needs two districts that touch");
  std::optional<geograph::BenWriter> ben;
  if (as_ben) ben.emplace(out);
  geograph::Scorer scorer(plan.region());
  double best = 0;
  for (int sample = 1; sample <= steps; ++sample) {
    insist(10'000, "no balanced cut was found; start from a plan within 5%",
           [&] { return recom.step(random); });
    ben ? ben->write(plan.assignment()) : write_line(out, plan.assignment(), sample);
    best = std::max(best, scorer.summary(plan.assignment()).polsby_popper_mean);
  }
  return best;
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<std::string> words(argv + 1, argv + argc);
  std::string output;
  if (words.size() >= 2 && words[words.size() - 2] == "-o") {
    output = words.back();
    words.resize(words.size() - 2);
  }
  if ((words.size() != 3 && words.size() != 4) || !is_count(words[2]))
    throw std::invalid_argument(
        "usage: recom_sampler MAP PLAN|DISTRICTS STEPS [POPULATION_COLUMN] [-o "
        "OUTPUT.ben|OUTPUT.jsonl]");
  if (output.ends_with(".xben") || output.ends_with(".bendl"))
    throw std::invalid_argument("write a .ben file, which binary-ensemble can convert");
  const geograph::Map map = geograph::open_map(words[0]);
  const auto people = words.size() == 4 ? map.attributes.at(words[3]).numbers()
                                        : std::vector(map.region.num_units(), 1.0);
  std::mt19937_64 random(2021);
  Recom recom = start_chain(map, words[1], people, random);

  double best = 0;
  const auto run = [&](std::ostream& out) {
    best = run_chain(recom, std::stoi(words[2]), random, out, output.ends_with(".ben"));
  };
  if (output.empty()) {
    run(std::cout);
  } else {
    geograph::io::write_file(output, run);
    fmt::print("The best plan in {} has a mean Polsby-Popper score of {:.3f}\n", output, best);
  }
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
