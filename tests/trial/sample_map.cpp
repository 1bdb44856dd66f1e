// A small grid, with any of the columns that a map of precincts has. Several of them number the
// units from 0 or from 1, so a table often fits by more than one.
#include <fmt/format.h>

#include <array>
#include <numeric>

#include "trial/sample.hpp"

namespace geograph::test::trial {
namespace {

template <class CellOf>
Field field(std::string name, const SampleMap& map, CellOf cell_of) {
  Field made{std::move(name), {}};
  for (const std::size_t square : map.squares) made.cells.push_back(cell_of(square));
  return made;
}

std::string town_name(std::size_t square) {
  constexpr std::array starts{"Ash", "Bay", "Elm", "Fir", "Oak", "Yew", "Red", "New", "Old", "Fox"};
  constexpr std::array ends{"ton",  "ford", "wood", "field", "dale",
                            "port", "mont", "view", "burg",  "land"};
  return std::string(starts.at(square % 10)) + ends.at(square / 10);
}

void add_columns(SampleMap& map, Random& random) {
  const auto county = [&](std::size_t square) { return 3 * square / map.size(); };
  if (random.chance(0.4)) {
    map.keys.push_back(field("GEOID20", map, [&](std::size_t square) {
      return fmt::format("19{:03}{:06}", 1 + 2 * county(square), 100 + square);
    }));
  }
  if (random.chance(0.4)) map.keys.push_back({"OBJECTID", numbered(in_order(map.size()), 1)});
  if (random.chance(0.7)) {
    const std::size_t first = random.chance(0.7) ? 1 : 101;
    const Positions order = random.chance(0.5) ? map.squares : shuffled(random, map.size());
    map.keys.push_back({"PRECINCT", numbered(order, first)});
  }
  if (random.chance(0.4)) map.keys.push_back(field("NAME", map, town_name));
  if (random.chance(0.5)) {
    map.others.push_back(field("COUNTY", map, [&](std::size_t square) {
      return std::array{"Adair", "Boone", "Cass"}.at(county(square));
    }));
  }
  const std::size_t most_people = random.chance(0.3) ? 40 : 3000;
  map.others.push_back(
      field("POP", map, [&](std::size_t) { return std::to_string(random.below(most_people)); }));
}

/// A table's key is then the one that was chosen.
void choose_ids(SampleMap& map, Random& random) {
  if (random.chance(0.05)) {
    map.options.row_ids = true;
  } else if (!map.keys.empty() && random.chance(0.15)) {
    map.options.id_column = map.keys[random.below(map.keys.size())].name;
  }
}

}  // namespace

Positions in_order(std::size_t count) {
  Positions positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

Positions shuffled(Random& random, std::size_t count) {
  Positions positions = in_order(count);
  random.shuffle(positions);
  return positions;
}

Texts numbered(const Positions& positions, std::size_t first) {
  Texts numbers;
  for (const std::size_t position : positions) numbers.push_back(std::to_string(first + position));
  return numbers;
}

SampleMap sample_map(Random& random) {
  SampleMap map;
  map.width = 3 + random.below(8);
  const std::size_t size = map.width * (2 + random.below(9));
  map.squares = random.chance(0.7) ? shuffled(random, size) : in_order(size);
  add_columns(map, random);
  if (random.chance(0.5)) {
    const Positions order = random.chance(0.8) ? in_order(size) : shuffled(random, size);
    map.feature_ids = numbered(order, random.below(2));
  }
  choose_ids(map, random);
  return map;
}

std::string SampleMap::geojson() const {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  for (std::size_t unit = 0; unit < size(); ++unit) {
    text += unit == 0 ? "\n{" : ",\n{";
    if (!feature_ids.empty()) text += fmt::format(R"("id":{},)", feature_ids[unit]);
    text += R"("type":"Feature","properties":{)";
    for (const std::vector<Field>* fields : {&keys, &others}) {
      for (const auto& [name, cells] : *fields)
        text += fmt::format(R"("{}":"{}",)", name, cells[unit]);
    }
    text.back() = '}';
    const std::size_t x = squares[unit] % width;
    const std::size_t y = squares[unit] / width;
    text += fmt::format(
        R"(,"geometry":{{"type":"Polygon","coordinates":[[[{0},{1}],[{2},{1}],[{2},{3}],[{0},{3}],[{0},{1}]]]}}}})",
        x, y, x + 1, y + 1);
  }
  return text + "]}\n";
}

}  // namespace geograph::test::trial
