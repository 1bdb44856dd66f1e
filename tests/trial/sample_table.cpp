// A table as a person or a data frame might save it: by any of the map's keys, under any heading,
// in any order, perhaps in part, and beside columns that could pass for a key.
#include <fmt/format.h>

#include <algorithm>

#include "trial/sample.hpp"

namespace geograph::test::trial {
namespace {

template <class Item>
Item any_of(Random& random, const std::vector<Item>& items) {
  return items[random.below(items.size())];
}

Field any_key(const SampleMap& map, Random& random) {
  Field rows{"rows", numbered(in_order(map.size()), 0)};
  if (map.options.row_ids) return rows;
  for (const Field& key : map.keys) {
    if (key.name == map.options.id_column) return key;
  }
  std::vector<Field> keys = map.keys;
  if (!map.feature_ids.empty()) keys.push_back({"id", map.feature_ids});
  if (keys.empty() || random.chance(0.3)) keys.push_back(rows);
  if (random.chance(0.1)) keys.push_back({"rows from 1", numbered(in_order(map.size()), 1)});
  return any_of(random, keys);
}

/// A blank one makes the key a data frame's index. One in twenty misleads.
std::string any_heading(const Field& key, Random& random) {
  if (random.chance(0.05)) return any_of<std::string>(random, {"Pct", "BlockID", "Town", "ID"});
  if (random.chance(0.3)) return any_of<std::string>(random, {"", "id", "unit", "no", "key", "x"});
  if (key.name.starts_with("rows")) return any_of<std::string>(random, {"", "row", "node"});
  if (random.chance(0.6)) return key.name;
  if (key.name == "PRECINCT") return any_of<std::string>(random, {"Pct", "precinct", "Pct No"});
  if (key.name == "GEOID20") return any_of<std::string>(random, {"GEOID", "geoid20", "FIPS"});
  return key.name == "NAME" ? "Town" : key.name == "id" ? "ID" : "FID";
}

/// Districts grow from random squares, so each is in one piece. One plan in twenty has a stray
/// unit.
Texts any_plan(const SampleMap& map, Random& random) {
  const std::size_t size = map.size();
  const std::size_t districts = 2 + random.below(std::min<std::size_t>(5, size / 3));
  Positions growing = shuffled(random, size);
  growing.resize(districts);
  Texts of_square(size);
  for (std::size_t d = 0; d < districts; ++d) of_square[growing[d]] = std::to_string(d + 1);
  while (!growing.empty()) {
    std::swap(growing[random.below(growing.size())], growing.back());
    const std::size_t from = growing.back();
    growing.pop_back();
    const std::size_t x = from % map.width;
    for (const std::size_t next : {x > 0 ? from - 1 : size, x + 1 < map.width ? from + 1 : size,
                                   from >= map.width ? from - map.width : size, from + map.width}) {
      if (next >= size || !of_square[next].empty()) continue;
      of_square[next] = of_square[from];
      growing.push_back(next);
    }
  }
  if (random.chance(0.05)) of_square[random.below(size)] = "1";
  Texts labels;
  for (const std::size_t square : map.squares) labels.push_back(of_square[square]);
  return labels;
}

/// The unit of each row: in the map's order, sorted by the key, or in any.
Positions any_rows(const Field& key, bool may_be_partial, Random& random) {
  const Texts& ids = key.cells;
  Positions units = shuffled(random, ids.size());
  if (may_be_partial && random.chance(0.2)) units.resize(3 + random.below(ids.size() - 3));
  if (random.chance(0.4)) {
    std::ranges::sort(units);
  } else if (random.chance(0.6)) {
    std::ranges::sort(units, {}, [&](std::size_t u) { return std::pair(ids[u].size(), ids[u]); });
  }
  return units;
}

Field in_rows(std::string heading, const Texts& of_unit, const Positions& units) {
  Field column{std::move(heading), {}};
  for (const std::size_t unit : units) column.cells.push_back(of_unit[unit]);
  return column;
}

Texts any_counts(std::size_t size, std::size_t bound, Random& random) {
  Texts counts(size);
  for (std::string& count : counts) count = std::to_string(random.below(bound));
  return counts;
}

/// A column that is not the key, though it may fit: one of the map's, ranks, or small counts.
Field any_decoy(const SampleMap& map, const Positions& units, Random& random) {
  if (random.chance(0.6)) {
    const Field of_map =
        any_of(random, !map.keys.empty() && random.chance(0.5) ? map.keys : map.others);
    return in_rows(of_map.name, of_map.cells, units);
  }
  if (random.chance(0.5)) return {"rank", numbered(shuffled(random, units.size()), 1)};
  return {"homes", any_counts(units.size(), map.size() + 5, random)};
}

/// What pandas, R, a database or a GIS puts before a table's own columns.
Field any_counter(const Positions& units, Random& random) {
  const Positions count = in_order(units.size());
  return any_of<Field>(random, {{"", numbered(count, 0)},
                                {"", numbered(count, 1)},
                                {"", numbered(units, 0)},
                                {"ID", numbered(count, 1)},
                                {"OBJECTID", numbered(count, 1)}});
}

void insert_if_new(std::vector<Field>& columns, std::size_t place, Field column) {
  const auto is_alike = [&](const Field& other) {
    const auto upper = [](char c) { return c & ~' '; };
    return std::ranges::equal(other.name, column.name, {}, upper, upper);
  };
  if (std::ranges::none_of(columns, is_alike))
    columns.insert(columns.begin() + static_cast<std::ptrdiff_t>(place), std::move(column));
}

std::string csv_of(const std::vector<Field>& columns, bool has_header) {
  std::string text;
  for (std::size_t line = has_header ? 0 : 1; line <= columns[0].cells.size(); ++line) {
    for (const auto& [name, cells] : columns) text += (line == 0 ? name : cells[line - 1]) + ",";
    text.back() = '\n';
  }
  return text;
}

void write_units(Sample& made, const Field& key, const std::string& heading, Random& random) {
  const SampleMap& map = made.map;
  const bool is_plan = made.kind == Kind::plan;
  const Texts values = is_plan ? any_plan(map, random) : any_counts(map.size(), 9000, random);
  const Positions units = any_rows(key, true, random);
  made.right.resize(map.size());
  for (const std::size_t unit : units) made.right[unit] = values[unit];

  std::vector columns{in_rows(heading, key.cells, units),
                      in_rows(is_plan ? "District" : "V", values, units)};
  const std::size_t first = heading.empty() ? 1 : 0;
  if (first == 0 && random.chance(0.1)) std::swap(columns[0], columns[1]);
  while (random.chance(0.35)) {
    const std::size_t place = first + random.below(columns.size() + 1 - first);
    insert_if_new(columns, place, any_decoy(map, units, random));
  }
  if (first == 0 && random.chance(0.25)) insert_if_new(columns, 0, any_counter(units, random));
  const bool has_header = !is_plan || columns.size() > 2 || random.chance(0.8);
  if (is_plan && has_header && random.chance(0.3)) made.plan_column = "District";
  made.csv = csv_of(columns, has_header);
  if (!is_plan && random.chance(0.05))
    made.csv += "Total" + std::string(columns.size() - 1, ',') + "\n";
}

void write_links(Sample& made, const Field& key, const std::string& heading, Random& random) {
  Positions from;
  Positions to;
  for (std::size_t links = 1 + random.below(6); links > 0; --links) {
    const Positions units = shuffled(random, made.map.size());
    from.push_back(units[0]);
    to.push_back(units[1]);
    const auto [lower, higher] = std::minmax(units[0], units[1]);
    made.right.push_back(fmt::format("{}-{}", lower, higher));
  }
  const bool is_named = !heading.empty() && random.chance(0.5);
  const std::vector columns{in_rows(is_named ? heading : "from", key.cells, from),
                            in_rows(is_named ? heading + "_2" : "to", key.cells, to)};
  made.csv = csv_of(columns, random.chance(0.7));
}

void write_ensemble(Sample& made, const Field& key, const std::string& heading, Random& random) {
  const Positions units = any_rows(key, false, random);
  std::vector columns{in_rows(heading, key.cells, units)};
  for (std::size_t plans = 1 + random.below(4); plans > 0; --plans) {
    const Texts plan = any_plan(made.map, random);
    columns.push_back(in_rows(fmt::format("p{}", columns.size()), plan, units));
    for (const std::string& label : numbered(in_order(9), 1)) {
      std::size_t sum = 0;
      for (std::size_t unit = 0; unit < plan.size(); ++unit) sum += plan[unit] == label ? unit : 0;
      if (std::ranges::count(plan, label) > 0) made.right.push_back(std::to_string(sum));
    }
  }
  if (!heading.empty() && random.chance(0.2))
    insert_if_new(columns, 0, {"", numbered(in_order(units.size()), random.below(2))});
  made.csv = csv_of(columns, random.chance(0.85));
}

}  // namespace

Sample sample(unsigned seed) {
  Random random(seed);
  Sample made;
  made.map = sample_map(random);
  made.kind = any_of<Kind>(random, {Kind::plan, Kind::plan, Kind::plan, Kind::join, Kind::join,
                                    Kind::join, Kind::links, Kind::ensemble});
  const Field key = any_key(made.map, random);
  const std::string heading = any_heading(key, random);
  made.key = fmt::format("{} under \"{}\"", key.name, heading);
  const auto write = made.kind == Kind::links      ? write_links
                     : made.kind == Kind::ensemble ? write_ensemble
                                                   : write_units;
  write(made, key, heading, random);
  if (random.chance(0.3)) apply_any_habit(made, random);
  return made;
}

}  // namespace geograph::test::trial
