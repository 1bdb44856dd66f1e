// Finds the shortest links that join a map's components, as a minimum spanning tree.
//
// It is Borůvka's method: in each round, every component takes its shortest link to another, which
// at least halves their number. The links come from a nearest-neighbour search among the segments
// of the shores, in a k-d tree.
//
// `SegmentIndex` cannot serve for that. This tree is in three dimensions, so that distances are
// right at any latitude, and each node knows its component, so that a search can skip its own
// shore.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/surface.hpp"

namespace geograph::detail {

/// Distances are chords in space, which rank links as geodesics do, across the antimeridian too.
class BridgeFinder {
 public:
  BridgeFinder(const PlanarMap& map, const AdjacencyMatrix& graph)
      : sets_(map.num_units()), surface_(map.metric) {
    Index components = map.num_units();
    for (Index unit = 0; unit < map.num_units(); ++unit) {
      for (const UnitId other : graph.neighbors(UnitId{unit}))
        components -= sets_.unite(unit, other.value) ? 1U : 0U;
    }
    if (components == 1) return;
    for (Index h = 0; h < map.dcel.half_edges.size(); ++h) add_shore(map.dcel, HalfEdgeId{h});
    if (!pieces_.empty()) add_subtree(0, to_index(pieces_.size()));
    best_.resize(map.num_units());
  }

  /// Shortest first.
  std::vector<UnitPair> find() && {
    std::vector<Link> links;
    while (!nodes_.empty() && label_nodes() == none) {
      std::ranges::fill(best_, Link{});
      for (const Piece& piece : pieces_) search(0, piece, best_[piece.component]);
      for (const Link& link : best_) {
        if (sets_.unite(link.units.first.value, link.units.second.value)) links.push_back(link);
      }
    }
    std::ranges::sort(links);
    return collect<UnitPair>(links | std::views::transform(&Link::units));
  }

 private:
  using Point = std::array<double, 3>;
  /// Ties go to the lower ids.
  struct Link {
    double squared_length = infinity;
    UnitPair units;
    friend auto operator<=>(const Link&, const Link&) = default;
  };
  struct Box {
    Point min{infinity, infinity, infinity};
    Point max{-infinity, -infinity, -infinity};

    void add(const Point& p) {
      for (std::size_t i = 0; i < 3; ++i) {
        min[i] = std::min(min[i], p[i]);
        max[i] = std::max(max[i], p[i]);
      }
    }
  };
  struct Piece {
    Point a;
    Point b;
    UnitId unit;
    Index component = none;
  };
  /// The left child follows its parent; `component` is `none` for a mix.
  struct Node {
    Box box;
    Index first;
    Index last;
    Index right = none;
    Index component = none;
  };

  [[nodiscard]] Point in_space(Coord p) const {
    if (surface_.is_planar()) return {p.x, p.y, 0};
    const Coord meridian = surface_.meridian_point(p.y);
    return {meridian.x * std::cos(p.x * radians_per_degree),
            meridian.x * std::sin(p.x * radians_per_degree), meridian.y};
  }

  void add_shore(const Dcel& dcel, HalfEdgeId h) {
    const UnitId unit = dcel.left(h);
    const UnitId other = dcel.right(h);
    if (unit == UnitId::EXTERIOR ||
        (other != UnitId::EXTERIOR && sets_.find(unit.value) == sets_.find(other.value)))
      return;
    const auto arc = dcel.arcs[arc_of(h)];
    Point previous = in_space(arc[0]);
    for_each_dense_point(arc, surface_.is_planar() ? infinity : 0.05, [&](Coord p) {
      pieces_.push_back({previous, in_space(p), unit});
      previous = pieces_.back().b;
    });
  }

  void add_subtree(Index first, Index last) {
    const std::size_t node = nodes_.size();
    const std::span pieces(pieces_.begin() + first, pieces_.begin() + last);
    Box box;
    Box middles;
    for (const Piece& piece : pieces) {
      box.add(piece.a);
      box.add(piece.b);
      middles.add({piece.a[0] + piece.b[0], piece.a[1] + piece.b[1], piece.a[2] + piece.b[2]});
    }
    nodes_.push_back({box, first, last});
    if (pieces.size() <= 8) return;
    const std::size_t axis = std::ranges::max(
        {0U, 1U, 2U}, {}, [&](std::size_t i) { return middles.max[i] - middles.min[i]; });
    std::ranges::nth_element(pieces, pieces.begin() + std::ssize(pieces) / 2, {},
                             [&](const Piece& p) { return p.a[axis] + p.b[axis]; });
    add_subtree(first, first + (last - first) / 2);
    nodes_[node].right = to_index(nodes_.size());
    add_subtree(first + (last - first) / 2, last);
  }

  /// Returns the root's component.
  Index label_nodes() {
    for (Piece& piece : pieces_) piece.component = sets_.find(piece.unit.value);
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      Node& node = nodes_[i];
      node.component = pieces_[node.first].component;
      const bool pure =
          node.right != none
              ? nodes_[i + 1].component == node.component &&
                    nodes_[node.right].component == node.component
              : std::all_of(pieces_.begin() + node.first, pieces_.begin() + node.last,
                            [&](const Piece& piece) { return piece.component == node.component; });
      if (!pure) node.component = none;
    }
    return nodes_[0].component;
  }

  static double squared_gap(const Box& box, const Piece& piece) {
    double sum = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const double gap = std::max({0.0, box.min[i] - std::max(piece.a[i], piece.b[i]),
                                   std::min(piece.a[i], piece.b[i]) - box.max[i]});
      sum += gap * gap;
    }
    return sum;
  }

  static double squared_distance(const Point& p, const Piece& piece) {
    const auto minus = [](const Point& u, const Point& v) {
      return Point{u[0] - v[0], u[1] - v[1], u[2] - v[2]};
    };
    const auto times = [](const Point& u, const Point& v) {
      return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
    };
    const Point step = minus(piece.b, piece.a);
    const Point offset = minus(p, piece.a);
    const double t =
        times(step, step) > 0 ? std::clamp(times(offset, step) / times(step, step), 0.0, 1.0) : 0;
    const Point rest = minus(offset, {t * step[0], t * step[1], t * step[2]});
    return times(rest, rest);
  }

  void search(Index index, const Piece& from, Link& best) const {
    const Node& node = nodes_[index];
    if (node.component == from.component || squared_gap(node.box, from) > best.squared_length)
      return;
    if (node.right != none) {
      const bool left_first =
          squared_gap(nodes_[index + 1].box, from) <= squared_gap(nodes_[node.right].box, from);
      search(left_first ? index + 1 : node.right, from, best);
      search(left_first ? node.right : index + 1, from, best);
      return;
    }
    for (const Piece& to : std::span(pieces_.begin() + node.first, pieces_.begin() + node.last)) {
      if (to.component == from.component) continue;
      const double distance =
          std::min({squared_distance(from.a, to), squared_distance(from.b, to),
                    squared_distance(to.a, from), squared_distance(to.b, from)});
      best = std::min(best, Link{distance, std::minmax(from.unit, to.unit)});
    }
  }

  DisjointSets sets_;
  Surface surface_;
  std::vector<Piece> pieces_;
  std::vector<Node> nodes_;
  /// For each component, at its root unit.
  std::vector<Link> best_;
};

}  // namespace geograph::detail
