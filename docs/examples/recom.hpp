// ReCom: merge two neighbouring districts, draw a random spanning tree of them, and cut it where
// both parts are balanced. The same cut, made again and again, draws a first plan.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <geograph/plan.hpp>
#include <numeric>
#include <optional>
#include <random>

class Recom {
 public:
  /// `tolerance` is a share of the ideal population.
  Recom(geograph::Plan start, std::vector<double> people, double tolerance)
      : plan_(std::move(start)),
        people_(std::move(people)),
        population_(plan_.track(people_)),
        ideal_((std::reduce(people_.begin(), people_.end()) -
                plan_.total(population_, DistrictId::UNASSIGNED)) /
               static_cast<double>(plan_.num_districts())),
        tolerance_(tolerance) {}

  [[nodiscard]] const geograph::Plan& plan() const { return plan_; }

  /// False if this try found no balanced cut; then the plan stays as it was.
  bool step(std::mt19937_64& random) {
    const std::optional<Pair> pair = draw_pair(random);
    if (!pair || !redraw(*pair, 1, random)) return false;
    // The next step then depends on the assignment and the random state alone, so a chain can be
    // resumed from those.
    plan_.sort_lists();
    return true;
  }

  /// Starts afresh: every unit goes into district 0, and the others are cut from it in turn. False
  /// if what is left at some point seems to have no balanced cut.
  bool draw_plan(std::mt19937_64& random) {
    constexpr int most_trees = 200;
    plan_.move(plan_.region().unit_ids(), DistrictId{0});
    for (std::size_t left = plan_.num_districts() - 1; left > 0; --left) {
      for (int trees = 1; !redraw({DistrictId{0}, DistrictId{left}}, left, random); ++trees) {
        if (trees == most_trees) return false;
      }
    }
    plan_.sort_lists();
    return true;
  }

 private:
  using DistrictId = geograph::DistrictId;
  using Pair = std::array<DistrictId, 2>;
  using Local = std::uint32_t;
  static constexpr Local unreached = ~Local{0};

  /// Two neighbouring districts, with all such pairs equally likely; a cut edge would favour those
  /// with a long border. Nothing if many draws find none.
  [[nodiscard]] std::optional<Pair> draw_pair(std::mt19937_64& random) const {
    const std::size_t count = plan_.num_districts();
    for (std::size_t draw = 0; draw < 10 * count; ++draw) {
      const Pair pair{DistrictId{random() % count}, DistrictId{random() % count}};
      if (!plan_.cut_edges(pair[0], pair[1]).empty()) return pair;
    }
    return std::nullopt;
  }

  /// Gives the second of the pair the people of one district, and the first those of `shares`.
  bool redraw(Pair pair, std::size_t shares, std::mt19937_64& random) {
    const double both = plan_.total(population_, pair[0]) + plan_.total(population_, pair[1]);
    const double staying = merge(pair);
    if (graph_.units.empty() || !draw_tree(random)) return false;

    std::vector<double> below(order_.size());
    for (const Local node : std::views::reverse(order_)) {
      below[node] += people_[graph_.units[node].value];
      if (node != 0) below[parents_[node]] += below[node];
    }
    std::vector<Local> cuts;
    std::ranges::copy_if(order_ | std::views::drop(1), std::back_inserter(cuts), [&](Local node) {
      const double second = staying + below[node];
      return is_balanced(second) && is_balanced((both - second) / static_cast<double>(shares));
    });
    if (cuts.empty()) return false;

    const Local cut = cuts[random() % cuts.size()];
    std::vector<std::size_t> side(order_.size());
    std::array<std::vector<geograph::UnitId>, 2> parts;
    for (const Local node : order_) {
      side[node] = node == cut ? 1 : side[parents_[node]];
      parts.at(side[node]).push_back(graph_.units[node]);
    }
    plan_.move(parts[0], pair[0]);
    plan_.move(parts[1], pair[1]);
    return true;
  }

  [[nodiscard]] bool is_balanced(double people) const {
    return std::abs(people - ideal_) <= tolerance_ * ideal_;
  }

  /// Makes the graph of both districts. No tree can reach a unit that has no area and no link, so
  /// it stays where it is. Returns the people of such units in the second district.
  double merge(Pair pair) {
    const geograph::Region& region = plan_.region();
    double staying = 0;
    merged_.clear();
    for (const DistrictId d : pair) {
      for (const geograph::UnitId unit : plan_.units(d)) {
        if (region.area(unit) > 0 || !region.neighbors(unit).empty()) {
          merged_.push_back(unit);
        } else if (d == pair[1]) {
          staying += people_[unit.value];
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

  geograph::Plan plan_;
  std::vector<double> people_;
  geograph::WeightsId population_;
  double ideal_;
  double tolerance_;
  std::vector<geograph::UnitId> merged_;
  geograph::Subgraph graph_;
  std::vector<Local> parents_;
  std::vector<Local> order_;
};
