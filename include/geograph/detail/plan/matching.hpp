// The maximum-weight matching in a sparse bipartite graph, by the Hungarian method.
//
// Rows are added one at a time, each along the cheapest augmenting path. Dijkstra's search finds
// it, with a price on each column that keeps the reduced costs from being negative. Weights must be
// finite.
#pragma once

#include <queue>
#include <vector>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

/// Each row has a column of its own
/// that weighs nothing, and stands for no match.
class Matcher {
 public:
  struct Edge {
    Index column;
    double weight;
  };

  Matcher(std::vector<std::vector<Edge>> rows, Index columns)
      : rows_(std::move(rows)),
        columns_(columns),
        nodes_(columns + rows_.size()),
        matched_(rows_.size()) {
    for (Index row = 0; row < rows_.size(); ++row) {
      rows_[row].push_back({columns + row, 0});
      augment(row);
    }
  }

  /// `none` if it has no match.
  [[nodiscard]] Index column_of(Index row) const {
    return matched_[row].column < columns_ ? matched_[row].column : none;
  }

 private:
  struct Node {
    double price = 0;
    Index owner = none;
    double distance = infinity;
    /// The row from which the path reaches it, and by what weight.
    Index from = none;
    double weight = 0;
    bool settled = false;
  };
  using Entry = std::pair<double, Index>;
  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  void relax(Index row, double base, Queue& queue) {
    for (const auto& [column, weight] : rows_[row]) {
      Node& node = nodes_[column];
      const double distance = base + (node.price - weight);
      if (node.settled || distance >= node.distance) continue;
      if (node.from == none) touched_.push_back(column);
      std::tie(node.distance, node.from, node.weight) = std::tuple(distance, row, weight);
      queue.emplace(distance, column);
    }
  }

  void augment(Index start) {
    Queue queue;
    relax(start, 0, queue);
    Index end = none;
    while (end == none) {
      const Index column = queue.top().second;
      queue.pop();
      Node& node = nodes_[column];
      if (std::exchange(node.settled, true)) continue;
      if (node.owner == none) {
        end = column;
      } else {
        relax(node.owner, node.distance - (node.price - matched_[node.owner].weight), queue);
      }
    }
    const double length = nodes_[end].distance;
    for (Index column = end, row = none; row != start;) {
      row = nodes_[column].owner = nodes_[column].from;
      column = std::exchange(matched_[row], {column, nodes_[column].weight}).column;
    }
    for (const Index column : std::exchange(touched_, {})) {
      const Node& node = nodes_[column];
      nodes_[column] = {node.price + (node.settled ? length - node.distance : 0), node.owner};
    }
  }

  std::vector<std::vector<Edge>> rows_;
  Index columns_;
  std::vector<Node> nodes_;
  std::vector<Edge> matched_;
  std::vector<Index> touched_;
};

}  // namespace geograph::detail
