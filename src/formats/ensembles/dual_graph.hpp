// A dual graph as GerryChain and NetworkX save it, and binary-ensemble's record of how it was
// sorted. All calls throw IoError.
#pragma once

#include <optional>

#include "formats/tables/sheet.hpp"

namespace geograph::detail {

struct DualGraph {
  /// A header, and then a row for each node, with its `id` and its attributes.
  Sheet nodes;
  /// By the nodes' places, from 0. An edge may be there both ways round.
  std::vector<std::pair<Index, Index>> edges{};
  /// Each node's `id` if that is a whole number, and otherwise `none`.
  std::vector<Index> numbers{};
  /// Whether each node's `id` is just its place. binary-ensemble numbers a graph so whenever it
  /// sorts one, and the ids then say nothing of the units.
  bool ids_are_places = true;

  [[nodiscard]] Index num_nodes() const { return nodes.size() - 1; }
};

/// Reads adjacency or node-link JSON, or a list of the nodes' ids. Nothing for any other text.
std::optional<DualGraph> parse_dual_graph(std::string_view bytes);

/// For each node, in its new order, the place that it had before the graph was sorted. Empty if the
/// text is no such record.
std::vector<Index> parse_permutation(std::string_view json);

}  // namespace geograph::detail
