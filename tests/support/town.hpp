// A map of square census blocks whose rows are shuffled, and random contiguous plans of it.
#pragma once

#include <numeric>

#include "support/tables.hpp"

namespace geograph::test {

class Town {
 public:
  /// A block, by all its names. Blocks are numbered up one street after another.
  struct Block {
    std::string county;
    std::string tract;
    std::string code;
    std::string county_name;
    /// From 1: in the town, and in its county.
    std::size_t precinct;
    std::size_t local;

    [[nodiscard]] std::string geoid() const { return "09" + county + tract + code; }
    [[nodiscard]] std::string gisjoin() const { return "G090" + county + "0" + tract + code; }
  };

  /// Its ids are in GEOID20. It also has the columns PRECINCT, COUNTY, LOCAL and POP.
  Map map;
  /// The block of each unit.
  std::vector<Block> blocks;

  Town(Random& random, std::size_t side) : Town(side, shuffled(random, side * side)) {}

  [[nodiscard]] std::size_t size() const { return blocks.size(); }

  /// A label from 1 for each unit. Districts grow from random seeds, so each is in one piece.
  [[nodiscard]] Texts plan(Random& random, std::size_t districts) const {
    Texts labels(size());
    std::vector<std::size_t> growing = shuffled(random, size());
    growing.resize(districts);
    for (std::size_t d = 0; d < districts; ++d) labels[growing[d]] = std::to_string(d + 1);
    while (!growing.empty()) {
      std::swap(growing[random.below(growing.size())], growing.back());
      const std::size_t unit = growing.back();
      growing.pop_back();
      for (const UnitId next : map.region.neighbors(UnitId{unit})) {
        if (!labels[next.value].empty()) continue;
        labels[next.value] = labels[unit];
        growing.push_back(next.value);
      }
    }
    return labels;
  }

  /// A label for each unit, from its block's street and its place in the street.
  template <class LabelAt>
  [[nodiscard]] Texts drawn(LabelAt label_at) const {
    Texts labels;
    for (const Block& block : blocks)
      labels.push_back(label_at((block.precinct - 1) / side_, (block.precinct - 1) % side_));
    return labels;
  }

  /// A tidy plan file.
  [[nodiscard]] std::string csv(const Texts& labels) const {
    std::string text = "GEOID20,DISTRICT\n";
    for (std::size_t unit = 0; unit < size(); ++unit)
      text += map.ids[unit] + "," + labels[unit] + "\n";
    return text;
  }

  static std::vector<std::size_t> shuffled(Random& random, std::size_t count) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    return order;
  }

 private:
  Town(std::size_t side, const std::vector<std::size_t>& cells)
      : map(region_of(side, cells)), side_(side) {
    const std::size_t in_county = side * ((side + 1) / 2);
    std::array<Texts, 4> columns;
    for (const std::size_t cell : cells) {
      const bool is_east = cell >= in_county;
      const Block& block = blocks.emplace_back(
          Block{is_east ? "003" : "001", fmt::format("{:04}00", cell / side + 1),
                std::to_string(1000 + cell % side), is_east ? "Elm" : "Ash", cell + 1,
                cell % in_county + 1});
      map.ids[blocks.size() - 1] = block.geoid();
      columns[0].push_back(std::to_string(block.precinct));
      columns[1].push_back(block.county_name);
      columns[2].push_back(std::to_string(block.local));
      columns[3].push_back(std::to_string(100 + cell * 7 % 23));
    }
    map.id_column = "GEOID20";
    map = with_column(map, "GEOID20", map.ids);
    for (std::size_t c = 0; c < columns.size(); ++c)
      map = with_column(map, std::array{"PRECINCT", "COUNTY", "LOCAL", "POP"}.at(c), columns.at(c));
  }

  static Region region_of(std::size_t side, const std::vector<std::size_t>& cells) {
    Geometries squares;
    for (const std::size_t cell : cells) {
      const std::size_t street = cell / side;
      const auto x = static_cast<double>(street);
      const auto y = static_cast<double>(cell % side);
      squares.push_back(box(x, y, x + 1, y + 1));
    }
    return planar(squares);
  }

  std::size_t side_;
};

}  // namespace geograph::test
