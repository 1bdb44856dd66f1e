// Plans that were matched by the wrong key or order are told from real ones.
#include "support/town.hpp"

namespace geograph::test {
namespace {

bool warns_of(const Town& town, const Texts& labels, std::string_view what) {
  return std::ranges::any_of(
      plan_from(town.csv(labels), town.map).warnings,
      [&](const std::string& warning) { return warning.find(what) != std::string::npos; });
}

bool is_scattered(const Town& town, const Texts& labels) {
  return warns_of(town, labels, "is scattered");
}

/// Whether a shuffle of the labels 1 and 2 happens to have under three quarters of the cut edges
/// that it has on average. The documented rule lets such a plan pass for a real one.
bool is_clumped_by_chance(const Town& town, const Texts& labels) {
  double pairs = 0;
  double cut = 0;
  for (const auto& [a, b] : pairs_of(town.map.region.adjacency())) {
    if (labels[a].empty() || labels[b].empty()) continue;
    ++pairs;
    cut += labels[a] != labels[b] ? 1 : 0;
  }
  const auto ones = static_cast<double>(std::ranges::count(labels, "1"));
  const auto twos = static_cast<double>(std::ranges::count(labels, "2"));
  return cut < 0.75 * pairs * 2 * ones * twos / ((ones + twos) * (ones + twos - 1));
}

}  // namespace

TEST_CASE("a plan whose rows are shuffled is scattered, and the plan itself is not", "[scatter]") {
  for (const unsigned seed : seeds(40, {})) {
    Random random(seed);
    const Town town(random, 10 + random.below(20));
    const std::size_t districts = 2 + random.below(town.size() / 4);
    CAPTURE(seed, town.size(), districts);
    CHECK_FALSE(is_scattered(town, town.plan(random, districts)));
    Texts strips(town.size());
    for (std::size_t unit = 0; unit < town.size(); ++unit)
      strips[unit] = std::to_string(1 + (town.blocks[unit].precinct - 1) * districts / town.size());
    CHECK_FALSE(is_scattered(town, strips));
    random.shuffle(strips);
    CHECK(is_scattered(town, strips));
  }
}

TEST_CASE("a shuffled plan is scattered even if it is lopsided or partial", "[scatter]") {
  std::size_t missed = 0;
  for (const unsigned seed : seeds(20, {})) {
    Random random(seed);
    const Town town(random, 20 + random.below(10));
    Texts labels = town.drawn([](std::size_t x, std::size_t /*y*/) { return x < 4 ? "1" : "2"; });
    CAPTURE(seed);
    random.shuffle(labels);
    CHECK(is_scattered(town, labels));
    for (std::string& label : labels) label = random.chance(0.3) ? "" : label;
    if (is_scattered(town, labels)) continue;
    CHECK(is_clumped_by_chance(town, labels));
    ++missed;
  }
  CHECK(missed <= rounds(20) / 5000);
}

TEST_CASE("a few detached islands are no scatter", "[scatter]") {
  for (const unsigned seed : seeds(40, {})) {
    Random random(seed);
    const Town town(random, 10 + random.below(20));
    Texts labels = town.plan(random, 2 + random.below(6));
    for (int island = 0; island < 5; ++island)
      labels[random.below(town.size())] = labels[random.below(town.size())];
    CAPTURE(seed);
    CHECK_FALSE(is_scattered(town, labels));
  }
  Random random(0);
  const Town town(random, 20);
  // A city that has annexed fifty lots.
  CHECK_FALSE(is_scattered(town, town.drawn([](std::size_t x, std::size_t y) {
    return x < 10 || (x % 2 == 1 && y % 2 == 1) ? "city" : "county";
  })));
}

TEST_CASE("a plan that is partly drawn is no scatter", "[scatter]") {
  for (const unsigned seed : seeds(40, {342, 352})) {
    Random random(seed);
    const Town town(random, 6 + random.below(20));
    const std::string undrawn = random.chance(0.5) ? "0" : "";
    Texts labels = town.plan(random, 12);
    for (std::string& label : labels) label = label.size() > 1 || label > "6" ? undrawn : label;
    CAPTURE(seed);
    CHECK_FALSE(is_scattered(town, labels));
    for (std::string& label : labels) label = random.chance(0.5) ? "" : label;
    CHECK_FALSE(is_scattered(town, labels));
  }
}

TEST_CASE("a plan that is shuffled only within its counties is scattered", "[scatter]") {
  Random random(0);
  const Town town(random, 30);
  CHECK(is_scattered(town, town.drawn([&](std::size_t x, std::size_t /*y*/) {
    return std::to_string(x < 10 ? 1 : x < 20 ? 2 + random.below(2) : 4);
  })));
}

TEST_CASE("district 0 is doubted only if it is unlike the rest", "[scatter]") {
  Random random(0);
  const Town town(random, 12);
  const auto doubts = [&](std::string_view streets) {
    return warns_of(town, town.drawn([&](std::size_t x, std::size_t /*y*/) {
      return std::string(1, streets[x]);
    }),
                    "district 0");
  };
  for (const char* streets : {"000011112222", "000001111222", "000000001111", "000111111111"})
    CHECK_FALSE(doubts(streets));
  for (const char* streets :
       {"000000111222", "000000111122", "000000000111", "011111222222", "001111002222"})
    CHECK(doubts(streets));
}

}  // namespace geograph::test
