// Colours districts so that neighbours differ, by greedy graph colouring in smallest-last order. Of
// the colours that are free, each district takes the least used, so that the picture is balanced.
#pragma once

#include <fmt/format.h>

#include <array>
#include <set>
#include <string>

#include "geograph/adjacency_matrix.hpp"

namespace geograph::detail {

/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
inline constexpr std::array<std::array<int, 3>, 7> palette{{{230, 159, 0},
                                                            {86, 180, 233},
                                                            {0, 158, 115},
                                                            {240, 228, 66},
                                                            {204, 121, 167},
                                                            {0, 114, 178},
                                                            {213, 94, 0}}};

/// Past the palette come its paler and paler tints. Only scattered districts can need them.
inline std::string colour_code(std::size_t colour) {
  const std::size_t round = colour / palette.size();
  const double strength = 0.8 / (1 + 0.7 * static_cast<double>(round));
  std::string code = "#";
  for (const int channel : palette[colour % palette.size()])
    code += fmt::format("{:02x}", 255 - std::lround((255 - channel) * strength));
  return code;
}

/// Smallest-last order, in which a planar graph needs six colours at most.
inline std::vector<UnitId> colouring_order(const AdjacencyMatrix& graph) {
  std::vector<std::size_t> degrees(graph.num_units());
  std::set<std::pair<std::size_t, UnitId>> waiting;
  for (std::size_t u = 0; u < degrees.size(); ++u)
    waiting.emplace(degrees[u] = graph.degree(UnitId{u}), UnitId{u});
  std::vector<UnitId> order;
  while (!waiting.empty()) {
    order.push_back(waiting.extract(waiting.begin()).value().second);
    for (const UnitId other : graph.neighbors(order.back())) {
      if (waiting.erase({degrees[other.value], other}) > 0)
        waiting.emplace(--degrees[other.value], other);
    }
  }
  std::ranges::reverse(order);
  return order;
}

/// Each takes the least used of the colours that its neighbours leave.
inline std::vector<std::size_t> colour_graph(const AdjacencyMatrix& graph) {
  std::vector<std::size_t> colours(graph.num_units(), none);
  std::vector<std::size_t> uses(palette.size());
  for (const UnitId unit : colouring_order(graph)) {
    std::set<std::size_t> taken;
    for (const UnitId other : graph.neighbors(unit)) taken.insert(colours[other.value]);
    std::size_t best = 0;
    while (taken.contains(best)) ++best;
    for (std::size_t colour = best; colour < palette.size(); ++colour) {
      if (!taken.contains(colour) && uses[colour] < uses[best]) best = colour;
    }
    if (best < uses.size()) ++uses[best];
    colours[unit.value] = best;
  }
  return colours;
}

}  // namespace geograph::detail
