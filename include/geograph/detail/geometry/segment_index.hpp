// The spatial index of segments, behind validation, noding, snapping, nesting, simplification and
// overlay. It finds the segments in a box, the pairs that are near each other, and the first
// segment that a ray meets.
//
// It is a bounding volume hierarchy over monotone chains, built by sorting short runs of them along
// the Z-order curve and splitting on the bits of their keys. Pairs come from a join of the tree
// with itself. Lines may cross, except for ray shooting, and must not change while they are
// indexed.
//
// Use this index for anything new. Three other searches stay apart from it, and each says why:
// `SimpleRingTest`, `RingSearch` and `BridgeFinder`. Point location has its own, in search/.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/curve.hpp"
#include "geograph/detail/geometry/oriented_box.hpp"
#include "geograph/detail/geometry/predicates.hpp"

namespace geograph::detail {

using Lines = Jagged<Coord>;

/// The segment from `items[point]` to `items[point + 1]` of a `Lines`.
struct Segment {
  Index line;
  Index point;
};

/// The segments of one line from `items[first]` to `items[last]`.
struct SegmentSpan {
  Index line;
  Index first;
  Index last;

  [[nodiscard]] Index length() const { return last - first; }
  [[nodiscard]] SegmentSpan front_half() const { return {line, first, first + length() / 2}; }
  [[nodiscard]] SegmentSpan back_half() const { return {line, first + length() / 2, last}; }
};

using SegmentSpans = std::vector<SegmentSpan>;

inline SegmentSpans whole_lines(const Lines& lines, std::span<const Index> chosen) {
  SegmentSpans spans;
  spans.reserve(chosen.size());
  for (const Index line : chosen) {
    if (!lines[line].empty())
      spans.push_back({line, lines.starts[line], lines.starts[line + 1] - 1});
  }
  return spans;
}

inline SegmentSpans whole_lines(const Lines& lines) {
  return whole_lines(lines, all_indices(lines.size()));
}

/// Runs of segments that take in all whose boxes pass `is_wanted`, which must hold for a box if it
/// does for one inside it. This is some twenty times faster than indexing them all, so it pays
/// where a search is of a small part of a map.
template <class IsWanted>
SegmentSpans select_segments(const Lines& lines, std::span<const SegmentSpan> spans,
                             IsWanted is_wanted) {
  // Longer runs save tests, and shorter ones take in fewer segments that are not wanted.
  constexpr Index long_run = 32;
  constexpr Index short_run = 4;
  SegmentSpans selected;
  const auto wanted = [&](Index first, Index last) {
    return is_wanted(box_of(std::span(lines.items).subspan(first, last - first + 1)));
  };
  for (const auto [line, start, end] : spans) {
    for (Index from = start, to = 0; from < end; from = to) {
      to = std::min(from + long_run, end);
      if (to - from > short_run && !wanted(from, to)) continue;
      for (Index first = from; first < to; first += short_run) {
        const Index last = std::min(first + short_run, to);
        if (!wanted(first, last)) continue;
        if (selected.empty() || selected.back().last != first)
          selected.push_back({line, first, last});
        selected.back().last = last;
      }
    }
  }
  return selected;
}

/// Leaves are chains that are monotone in x and y: one cannot cross itself, and any stretch of
/// it has the box of its two ends. Where boxes pile up, as in a slanted comb, the tree is built
/// of single segments instead and every node also gets an oriented box.
/// Recursion is bounded by the 64 bits of a curve key plus the logarithm of the size.
class SegmentIndex {
 public:
  /// Longer runs save little more of the sort, and their boxes overlap more.
  static constexpr Index usual_chains_per_run = 8;

  /// Indexes some segments of the lines, which must outlive the index. The length of the runs
  /// changes only the order in which searches visit segments.
  SegmentIndex(const Lines& lines, std::span<const SegmentSpan> spans,
               Index chains_per_run = usual_chains_per_run)
      : points_(lines.items.data()) {
    const Buffer<Chain> chains = cut_into_chains(spans, true);
    if (build(chains, chains_per_run) < chains.size() && std::exchange(crowded_, false))
      build(chains, 1);
    if (!crowded_) return;
    if (const Buffer<Chain> single = cut_into_chains(spans, false); single.size() > chains.size())
      build(single, 1);
    rounding_ = magnitude(nodes_[0].box) * 0x1p-47;
    oriented_.resize(nodes_.size());
    orient(0);
  }
  SegmentIndex(const Lines& lines, std::span<const Index> chosen)
      : SegmentIndex(lines, whole_lines(lines, chosen)) {}
  explicit SegmentIndex(const Lines& lines) : SegmentIndex(lines, whole_lines(lines)) {}

  [[nodiscard]] Coord from(Segment s) const { return points_[s.point]; }
  [[nodiscard]] Coord to(Segment s) const { return points_[s.point + 1]; }

  [[nodiscard]] std::size_t bytes() const {
    return heap_bytes(chains_) + heap_bytes(nodes_) + heap_bytes(oriented_);
  }

  /// Calls `visit(segment)` for every segment that meets `box`, and for some whose box does.
  /// The visitor may shrink `box`; the right of it is searched first.
  template <class Visit>
  void for_each_in(const Rect& box, Visit visit) const {
    if (!nodes_.empty() && intersects(nodes_[0].box, box)) search(0, box, visit);
  }

  /// Whether `for_each_in` would visit any.
  [[nodiscard]] bool may_meet(Rect box) const {
    for_each_in(box, [&](Segment /*s*/) { box = empty_box; });
    return box.empty();
  }

  /// Calls `visit(s, t)` once for each pair of segments within `margin` of each other (and some
  /// more), except pairs in one monotone chain. Stops when `visit` returns false.
  template <class Visit>
  void for_each_pair(Coord margin, Visit visit) const {
    for_each_pair(margin, 0, num_shares(), visit);
  }

  /// The same, but segments whose lines are in one group have no margin. So the dense shore of one
  /// unit does not cost the square of its edges. `group_of(line)` is never `none`.
  template <class GroupOf, class Visit>
  void for_each_pair_of_groups(Coord margin, GroupOf group_of, Visit visit) const {
    Buffer<Index> groups(nodes_.size());
    for (Index node = num_shares(); node-- > 0;) {
      if (is_leaf(node)) {
        groups[node] = group_of(chains_[nodes_[node].first_chain].line);
      } else {
        groups[node] = groups[node + 1] == groups[nodes_[node].right] ? groups[node + 1] : none;
      }
    }
    Join<Visit>{*this, margin, groups, visit}.run(0, num_shares());
  }

  /// The same search in shares, any ranges of which can run side by side.
  [[nodiscard]] Index num_shares() const { return to_index(nodes_.size()); }
  template <class Visit>
  void for_each_pair(Coord margin, Index first, Index last, Visit visit) const {
    Join<Visit>{*this, margin, {}, visit}.run(first, last);
  }

  /// The first segment met by a ray that runs left from just above `p`. Segments through `p` are
  /// ignored. Exact, provided that no segments cross.
  [[nodiscard]] std::optional<Segment> first_to_left(Coord p) const {
    return first_to_left(p, [](Segment /*s*/) { return true; });
  }
  /// The same, among the segments for which `counts` holds.
  template <class Counts>
  [[nodiscard]] std::optional<Segment> first_to_left(Coord p, Counts counts) const {
    std::optional<Segment> best;
    Rect ray{{-infinity, p.y}, p};
    for_each_in(ray, [&](Segment s) {
      const auto [low, high] = upward(s);
      if (p.y < low.y || p.y >= high.y || orientation(low, high, p) >= 0 || !counts(s)) return;
      if (best && !is_right_of(s, *best)) return;
      best = s;
      const double x = between(low, high, (p.y - low.y) / (high.y - low.y)).x;
      ray.min.x = x - (std::abs(low.x) + std::abs(high.x)) * 0x1p-48 - 0x1p-1000;
    });
    return best;
  }

 private:
  /// Boxes pile up if they cover a node's box this many times over. On a real map it is once or
  /// twice.
  static constexpr double most_pile_up = 32;

  using Chain = SegmentSpan;
  struct Run {
    Rect box;
    Index first;
    Index count;
  };
  /// The left child follows its parent. A leaf has `right == none`.
  struct Node {
    Rect box;
    Index right;
    Index first_chain;
  };

  template <class Visit>
  struct Join {
    const SegmentIndex& index;
    Coord full_margin;
    /// For each node, the one group that all its lines are in, or `none`. It may be empty.
    std::span<const Index> groups;
    Visit& visit;
    bool stopped = false;

    void run(Index first, Index last) {
      for (Index node = first; node < last && !stopped; ++node) {
        if (!index.is_leaf(node)) nodes(node + 1, index.nodes_[node].right);
      }
    }
    void nodes(Index a, Index b) {
      const bool one_group = !groups.empty() && groups[a] == groups[b] && groups[a] != none;
      const Coord margin = one_group ? Coord{} : full_margin;
      const Node& first = index.nodes_[a];
      const Node& second = index.nodes_[b];
      if (!intersects(padded(first.box, margin), second.box) || stopped) return;
      if (index.crowded_ && index.apart(a, b, margin.x + margin.y)) return;
      if (first.right == none && second.right == none) {
        chains(index.chains_[first.first_chain], index.chains_[second.first_chain], margin);
      } else if (second.right == none || (first.right != none && girth(first) > girth(second))) {
        nodes(a + 1, b);
        nodes(first.right, b);
      } else {
        nodes(a, b + 1);
        nodes(a, second.right);
      }
    }
    void chains(Chain a, Chain b, Coord margin) {
      if (a.length() < b.length()) std::swap(a, b);
      if (a.length() == 1) {
        stopped = stopped || !visit(Segment{a.line, a.first}, Segment{b.line, b.first});
        return;
      }
      const Rect reach = padded(index.box(b), margin);
      for (const Chain half : {a.front_half(), a.back_half()}) {
        if (intersects(index.box(half), reach)) chains(half, b, margin);
      }
    }
    static double girth(const Node& node) { return extent(node.box).x + extent(node.box).y; }
  };

  [[nodiscard]] bool is_leaf(Index node) const { return nodes_[node].right == none; }
  [[nodiscard]] Rect box(Chain chain) const {
    return box_of(points_[chain.first], points_[chain.last]);
  }

  [[nodiscard]] int heading(Index point) const {
    const Coord a = points_[point];
    const Coord b = points_[point + 1];
    return int{a.x < b.x} + 2 * int{a.x > b.x} + 4 * int{a.y < b.y} + 8 * int{a.y > b.y};
  }

  [[nodiscard]] Buffer<Chain> cut_into_chains(std::span<const SegmentSpan> spans,
                                              bool join_segments) const {
    Buffer<Chain> chains;
    for (const auto [line, first, last] : spans) {
      int previous = -1;
      for (Index point = first; point < last; ++point) {
        const int current = heading(point);
        if (current != previous || !join_segments) chains.push_back({line, point, point});
        ++chains.back().last;
        previous = current;
      }
    }
    return chains;
  }

  /// Chains that follow each other along a line are near each other already, so only runs of them
  /// are sorted. Returns the number of runs.
  std::size_t build(const Buffer<Chain>& chains, Index most_in_run) {
    if (chains.empty()) return 0;
    Buffer<Run> runs;
    Rect all = empty_box;
    for (Index i = 0; i < chains.size(); ++i) {
      if (i == 0 || runs.back().count == most_in_run || chains[i - 1].last != chains[i].first)
        runs.push_back({empty_box, i, 0});
      expand(runs.back().box, box(chains[i]));
      ++runs.back().count;
    }
    for (const Run& run : runs) expand(all, run.box);
    const auto order =
        sort_along_curve(all, to_index(runs.size()), [&](Index i) { return center(runs[i].box); });
    chains_.clear();
    chains_.reserve(chains.size());
    nodes_.clear();
    nodes_.reserve(2 * chains.size());
    add_subtree(order, [&](Index run) {
      add_run(std::span(chains).subspan(runs[run].first, runs[run].count));
    });
    return runs.size();
  }

  /// Splits where the highest bit of the keys differs. Returns the area of the runs' boxes.
  template <class AddRun>
  double add_subtree(std::span<const CurveKey> order, const AddRun& add) {
    const Index node = num_shares();
    if (order.size() == 1) {
      add(order[0].item);
      return box_area(nodes_[node].box);
    }
    const std::uint64_t bit = std::bit_floor(order.front().key ^ order.back().key);
    const auto split =
        std::ranges::partition_point(order, [&](const CurveKey& k) { return (k.key & bit) == 0; });
    const auto middle =
        bit == 0 ? order.size() / 2 : static_cast<std::size_t>(split - order.begin());
    double area = 0;
    add_parent([&] { area += add_subtree(order.first(middle), add); },
               [&] { area += add_subtree(order.subspan(middle), add); });
    crowded_ = crowded_ || area > most_pile_up * box_area(nodes_[node].box);
    return area;
  }

  void add_run(std::span<const Chain> run) {
    if (run.size() > 1) {
      add_parent([&] { add_run(run.first(run.size() / 2)); },
                 [&] { add_run(run.subspan(run.size() / 2)); });
      return;
    }
    nodes_.push_back({box(run[0]), none, to_index(chains_.size())});
    chains_.push_back(run[0]);
  }

  template <class AddLeft, class AddRight>
  void add_parent(AddLeft add_left, AddRight add_right) {
    const Index node = num_shares();
    nodes_.push_back({empty_box, none, to_index(chains_.size())});
    add_left();
    const Index right = num_shares();
    add_right();
    Rect both = nodes_[node + 1].box;
    expand(both, nodes_[right].box);
    nodes_[node].box = both;
    nodes_[node].right = right;
  }

  /// Fits each node's oriented box along its longest segment. Returns the end of its chains.
  Index orient(Index node) {
    Index last = nodes_[node].first_chain + 1;
    if (!is_leaf(node)) {
      orient(node + 1);
      last = orient(nodes_[node].right);
    }
    const std::span members(chains_.begin() + nodes_[node].first_chain, chains_.begin() + last);
    Coord longest{1e-150, 0};
    for (const Chain& chain : members) {
      const Coord step = points_[chain.last] - points_[chain.first];
      if (dot(step, step) > dot(longest, longest)) longest = step;
    }
    OrientedBox& fitted = oriented_[node];
    fitted.axis = longest * (1 / norm(longest));
    for (const Chain& chain : members) {
      fitted.add(points_[chain.first]);
      fitted.add(points_[chain.last]);
    }
    return last;
  }

  [[nodiscard]] bool apart(Index a, Index b, double margin) const {
    return oriented_[a].clears(oriented_[b], margin + rounding_) ||
           oriented_[b].clears(oriented_[a], margin + rounding_);
  }

  [[nodiscard]] bool is_clear_of(Index node, const Rect& query) const {
    const Rect& own = nodes_[node].box;
    const Rect common{{std::max(own.min.x, query.min.x), std::max(own.min.y, query.min.y)},
                      {std::min(own.max.x, query.max.x), std::min(own.max.y, query.max.y)}};
    return oriented_[node].clears({{1, 0}, common}, rounding_);
  }

  /// The node's box meets the query.
  template <class Visit>
  void search(Index node, const Rect& query, Visit& visit) const {
    while (!crowded_ || !is_clear_of(node, query)) {
      if (is_leaf(node)) {
        search(chains_[nodes_[node].first_chain], query, visit);
        return;
      }
      Index first = node + 1;
      Index second = nodes_[node].right;
      if (!intersects(nodes_[first].box, query)) {
        if (!intersects(nodes_[second].box, query)) return;
        node = second;
      } else if (!intersects(nodes_[second].box, query)) {
        node = first;
      } else {
        if (nodes_[first].box.max.x < nodes_[second].box.max.x) std::swap(first, second);
        search(first, query, visit);
        if (!intersects(nodes_[second].box, query)) return;
        node = second;
      }
    }
  }

  template <class Visit>
  void search(Chain chain, const Rect& query, Visit& visit) const {
    if (chain.length() <= 8) {
      for (Index point = chain.first; point < chain.last; ++point) {
        if (intersects(box_of(points_[point], points_[point + 1]), query))
          visit(Segment{chain.line, point});
      }
      return;
    }
    for (const Chain half : {chain.front_half(), chain.back_half()}) {
      if (intersects(box_of(points_[half.first], points_[half.last]), query))
        search(half, query, visit);
    }
  }

  [[nodiscard]] std::pair<Coord, Coord> upward(Segment s) const {
    return from(s).y < to(s).y ? std::pair(from(s), to(s)) : std::pair(to(s), from(s));
  }

  /// For two segments that do not cross, and that one horizontal line meets.
  [[nodiscard]] bool is_right_of(Segment s, Segment t) const {
    const auto side = [](std::pair<Coord, Coord> base, std::pair<Coord, Coord> later) {
      const int start = orientation(base.first, base.second, later.first);
      return start != 0 ? start : orientation(base.first, base.second, later.second);
    };
    const auto a = upward(s);
    const auto b = upward(t);
    return a.first.y >= b.first.y ? side(b, a) < 0 : side(a, b) > 0;
  }

  const Coord* points_;
  Buffer<Chain> chains_;
  Buffer<Node> nodes_;
  std::vector<OrientedBox> oriented_;
  double rounding_ = 0;
  bool crowded_ = false;
};

}  // namespace geograph::detail
