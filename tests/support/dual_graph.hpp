// A map with a plan, and its dual graph in another order than the map's.
#pragma once

#include <fmt/ranges.h>

#include "geograph/formats.hpp"
#include "support/shapes.hpp"

namespace geograph::test {

struct ShuffledGraph {
  static constexpr int width = 6;
  static constexpr int height = 5;

  Map map = planar(cells());
  /// Each node's unit.
  std::vector<int> units;

  ShuffledGraph() {
    for (const UnitId unit : map.region.unit_ids()) {
      map.ids[unit.value] = geoid(static_cast<int>(unit.value));
      units.push_back(static_cast<int>(unit.value));
    }
    map.id_column = "GEOID";
    Random(1).shuffle(units);
  }

  static Geometries cells() {
    Geometries shapes;
    for (int y = 0; y < height; ++y) {
      for (int x = 0; x < width; ++x) shapes.push_back(box(x, y, x + 1, y + 1));
    }
    return shapes;
  }
  static std::string geoid(int unit) { return fmt::format("01{:03}", 2 * unit + 1); }
  /// Three districts that no mirror of the map keeps.
  static int district(int unit) { return unit < 8 ? 1 : unit % width < 2 ? 2 : 3; }

  /// `text(unit)` of each node, with `between` between them.
  template <class Text>
  [[nodiscard]] std::string each(Text text, std::string_view between = ",") const {
    std::vector<std::string> texts;
    texts.reserve(units.size());
    for (const int unit : units) texts.push_back(fmt::to_string(text(unit)));
    return fmt::format("{}", fmt::join(texts, between));
  }
  [[nodiscard]] std::ptrdiff_t place(int unit) const {
    return std::ranges::find(units, unit) - units.begin();
  }

  /// The plan as a line of JSON, in the order of the nodes.
  [[nodiscard]] std::string line() const { return "[" + each(district) + "]\n"; }
  [[nodiscard]] std::string line_in_map_order() const {
    ShuffledGraph sorted = *this;
    std::ranges::sort(sorted.units);
    return sorted.line();
  }

  /// Adjacency JSON. `id(unit)` is a node's id, and `more(unit)` its other members.
  template <class Id, class More>
  [[nodiscard]] std::string json(Id id, More more) const {
    const auto node = [&](int unit) {
      return fmt::format(R"({{{}"id":{}}})", more(unit), id(unit));
    };
    const auto row = [&](int unit) {
      std::vector<std::string> edges;
      for (const int other : units) {
        if (std::abs(unit % width - other % width) + std::abs(unit / width - other / width) == 1)
          edges.push_back(fmt::format(R"({{"id":{}}})", id(other)));
      }
      return fmt::format("[{}]", fmt::join(edges, ","));
    };
    return fmt::format(R"({{"directed":false,"graph":[],"nodes":[{}],"adjacency":[{}]}})",
                       each(node), each(row));
  }
  /// As binary-ensemble leaves a graph that it has sorted: the ids only count the nodes.
  template <class More>
  [[nodiscard]] std::string renumbered(More more) const {
    return json([&](int unit) { return place(unit); }, more);
  }

  static std::string nothing_more(int /*unit*/) { return {}; }
  static std::string with_geoid(int unit) {
    return fmt::format(R"("area":NaN,"GEOID":"{}",)", geoid(unit));
  }
};

}  // namespace geograph::test
