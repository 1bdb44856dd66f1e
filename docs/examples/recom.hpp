// One step of ReCom: merge two neighbouring districts, draw a random spanning tree of them, and cut
// it where both parts are balanced.
#pragma once

#include <geograph/plan.hpp>
#include <numeric>
#include <random>

class Recom {
 public:
  Recom(std::vector<double> people, double ideal, double tolerance)
      : people_(std::move(people)), ideal_(ideal), tolerance_(tolerance) {}

  /// False if this tree had no balanced cut; then the plan stays as it was.
  bool step(geograph::Plan& plan, std::mt19937_64& random) {
    const auto [one, other] = plan.cut_edges()[random() % plan.cut_edges().size()];
    const std::array districts{plan.district(one), plan.district(other)};
    if (std::ranges::count(districts, geograph::DistrictId::UNASSIGNED) > 0) return false;
    const std::array<double, 2> staying = merge(plan, districts);
    if (!draw_tree(random)) return false;

    std::vector<double> below(order_.size());
    for (const Local node : std::views::reverse(order_)) {
      below[node] += people_[graph_.units[node].value];
      if (node != 0) below[parents_[node]] += below[node];
    }
    std::vector<Local> cuts;
    std::ranges::copy_if(order_ | std::views::drop(1), std::back_inserter(cuts), [&](Local node) {
      return is_balanced(staying[0] + below[0] - below[node]) &&
             is_balanced(staying[1] + below[node]);
    });
    if (cuts.empty()) return false;

    const Local cut = cuts[random() % cuts.size()];
    std::vector<std::size_t> side(order_.size());
    std::array<std::vector<geograph::UnitId>, 2> parts;
    for (const Local node : order_) {
      side[node] = node == cut ? 1 : side[parents_[node]];
      parts.at(side[node]).push_back(graph_.units[node]);
    }
    plan.move(parts[0], districts[0]);
    plan.move(parts[1], districts[1]);
    return true;
  }

 private:
  using Local = std::uint32_t;
  static constexpr Local unreached = ~Local{0};

  [[nodiscard]] bool is_balanced(double people) const {
    return std::abs(people - ideal_) <= tolerance_ * ideal_;
  }

  /// Makes the graph of both districts. No tree can reach a unit that has no area and no link, so
  /// it stays where it is. Returns the people of such units in each district.
  std::array<double, 2> merge(const geograph::Plan& plan,
                              std::array<geograph::DistrictId, 2> districts) {
    const geograph::Region& region = plan.region();
    std::array<double, 2> staying{};
    merged_.clear();
    for (std::size_t side = 0; side < 2; ++side) {
      for (const geograph::UnitId unit : plan.units(districts.at(side))) {
        if (region.area(unit) == 0 && region.neighbors(unit).empty()) {
          staying.at(side) += people_[unit.value];
        } else {
          merged_.push_back(unit);
        }
      }
    }
    region.subgraph_of(merged_, graph_);
    return staying;
  }

  /// The least spanning tree under random weights, by Prim's method. `order_` has each node after
  /// its parent. False if the two districts are not connected.
  bool draw_tree(std::mt19937_64& random) {
    parents_.assign(graph_.units.size(), unreached);
    order_.clear();
    std::vector<std::tuple<std::uint64_t, Local, Local>> edges{{0, 0, 0}};
    while (!edges.empty()) {
      std::ranges::pop_heap(edges);
      const auto [weight, node, parent] = edges.back();
      edges.pop_back();
      if (parents_[node] != unreached) continue;
      parents_[node] = parent;
      order_.push_back(node);
      for (Local edge = graph_.offsets[node]; edge < graph_.offsets[node + 1]; ++edge) {
        if (parents_[graph_.targets[edge]] != unreached) continue;
        edges.emplace_back(random(), graph_.targets[edge], node);
        std::ranges::push_heap(edges);
      }
    }
    return order_.size() == parents_.size();
  }

  std::vector<double> people_;
  double ideal_;
  double tolerance_;
  std::vector<geograph::UnitId> merged_;
  geograph::Subgraph graph_;
  std::vector<Local> parents_;
  std::vector<Local> order_;
};
