// Simplifies a map and keeps its topology, as coverage simplification does.
//
// Douglas-Peucker runs on each arc between its junctions, so both units get the same border. Points
// are then put back, a round at a time, wherever a shortcut has done one of three things:
//
//   1. It touches or crosses another segment.
//   2. It has jumped over a vertex, as of a small island in a bay.
//   3. It has changed the order of the arcs around a junction, or turned a ring inside out.
//
// Needs a valid map.
#pragma once

#include <algorithm>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/pipeline/contacts.hpp"
#include "geograph/detail/pipeline/faces.hpp"

namespace geograph::detail {

/// Each round puts back at least one point, and the full arcs are a valid map, so this ends.
class Simplifier {
 public:
  Simplifier(const Dcel& dcel, const Tolerance& tolerance)
      : dcel_(dcel), arcs_(dcel.arcs), tolerance_(tolerance), kept_(arcs_.items.size()) {}

  Lines run() && {
    for (Index arc = 0; arc < arcs_.size(); ++arc) start_arc(arc);
    for (gather(); remove_contacts() || restore_sides() || restore_turns();) gather();
    return std::move(simple_);
  }

 private:
  /// The points strictly between two kept positions are left out.
  struct Shortcut {
    Index first;
    Index last;
  };

  [[nodiscard]] Shortcut shortcut(Index simple_point) const {
    return {sources_[simple_point], sources_[simple_point + 1]};
  }

  [[nodiscard]] std::pair<Index, double> farthest(Shortcut s) const {
    const Coord origin = arcs_.items[s.first];
    const Coord scale = tolerance_.ruler.scale_at(origin.y);
    const Coord end = scaled(arcs_.items[s.last] - origin, scale);
    std::pair best{s.first + (s.last - s.first) / 2, 0.0};
    for (Index i = s.first + 1; i < s.last; ++i) {
      const double distance = distance_to_segment(scaled(arcs_.items[i] - origin, scale), {}, end);
      if (distance > best.second) best = {i, distance};
    }
    return best;
  }

  /// Plain Douglas-Peucker. With `insist` the first split is made whatever the tolerance.
  bool split(Shortcut whole, bool insist) {
    bool changed = false;
    for (pending_.assign(1, {whole, 0}); !pending_.empty(); insist = false) {
      const auto [s, depth] = pending_.back();
      pending_.pop_back();
      if (s.last - s.first < 2) continue;
      auto [point, distance] = farthest(s);
      if (!insist && distance <= tolerance_.length) continue;
      // Splits that keep peeling off one end, as on a zigzag, would take quadratic time.
      if (depth > 64 && s.last - s.first > 256) point = s.first + (s.last - s.first) / 2;
      changed = changed || !kept_[point];
      kept_[point] = true;
      pending_.insert(pending_.end(),
                      {{{s.first, point}, depth + 1}, {{point, s.last}, depth + 1}});
    }
    return changed;
  }

  void start_arc(Index arc) {
    const Shortcut whole{arcs_.starts[arc], arcs_.starts[arc + 1] - 1};
    kept_[whole.first] = kept_[whole.last] = true;
    split(whole, arcs_.items[whole.first] == arcs_.items[whole.last]);
  }

  void gather() {
    simple_ = {};
    sources_.clear();
    for (Index arc = 0; arc < arcs_.size(); ++arc) {
      for (Index point = arcs_.starts[arc]; point < arcs_.starts[arc + 1]; ++point) {
        if (!kept_[point]) continue;
        simple_.items.push_back(arcs_.items[point]);
        sources_.push_back(point);
      }
      simple_.close_row();
    }
  }

  bool remove_contacts() {
    std::vector<Index> faulty;
    SegmentIndex(simple_).for_each_pair({0, 0}, [&](Segment s, Segment t) {
      if (contact_between(simple_, s, t)) faulty.insert(faulty.end(), {s.point, t.point});
      return faulty.size() < 16 * simple_.items.size();
    });
    sort_unique(faulty);
    bool changed = false;
    for (const Index point : faulty) changed = split(shortcut(point), true) || changed;
    return changed;
  }

  /// A shortcut must not jump over a vertex, or that would end up in another face.
  bool restore_sides() {
    const SegmentIndex index(simple_);
    bool changed = false;
    for (Index point = 0; point + 1 < sources_.size(); ++point) {
      if (jumps_over_vertex(shortcut(point), index))
        changed = split(shortcut(point), true) || changed;
    }
    return changed;
  }

  bool jumps_over_vertex(Shortcut s, const SegmentIndex& index) {
    if (s.last - s.first < 2) return false;
    const std::span<const Coord> path(arcs_.items.data() + s.first, s.last - s.first + 1);
    const Rect box = box_of(path);
    near_.clear();
    index.for_each_in(box, [&](Segment t) {
      for (const Coord p : {index.from(t), index.to(t)}) {
        if (contains(box, p) && p != path.front() && p != path.back()) near_.emplace_back(p, 0);
      }
    });
    const auto height = [](const std::pair<Coord, int>& entry) { return entry.first.y; };
    std::ranges::sort(near_, {}, height);
    for (std::size_t i = 0; i < path.size() && !near_.empty(); ++i) {
      const Coord a = path[i];
      const Coord b = path[(i + 1) % path.size()];
      auto entry = std::ranges::lower_bound(near_, std::min(a.y, b.y), {}, height);
      for (; entry != near_.end() && height(*entry) < std::max(a.y, b.y); ++entry)
        entry->second += winding_step(entry->first, a, b);
    }
    return std::ranges::any_of(near_, [](const auto& entry) { return entry.second != 0; });
  }

  /// An arc that curls around its own end can change the order at a junction, or turn a ring inside
  /// out, without touching or jumping anything.
  bool restore_turns() {
    const Links links = link_arcs(simple_, 1);
    std::vector<Index> faulty;
    for (Index h = 0; h < links.half_edges.size(); ++h) {
      if (links.half_edges[h].next != dcel_.half_edges[h].next) faulty.push_back(h / 2);
    }
    if (faulty.empty()) {
      for (const Cycle& cycle : find_cycles(simple_, links, 1).list) {
        const FaceId face = dcel_.face(cycle.start);
        if (cycle.inner == (face == outside || dcel_.faces[face.value][0] != cycle.start)) continue;
        for (const HalfEdgeId h : links.cycle(cycle.start)) faulty.push_back(arc_of(h));
      }
    }
    sort_unique(faulty);
    bool changed = false;
    for (const Index arc : faulty) {
      for (Index point = simple_.starts[arc]; point + 1 < simple_.starts[arc + 1]; ++point) {
        changed = split(shortcut(point), true) || changed;
      }
    }
    return changed;
  }

  const Dcel& dcel_;
  const Lines& arcs_;
  const Tolerance& tolerance_;
  std::vector<bool> kept_;
  Lines simple_;
  /// The position in `arcs_` of each point of `simple_`.
  std::vector<Index> sources_;
  std::vector<std::pair<Shortcut, int>> pending_;
  std::vector<std::pair<Coord, int>> near_;
};

}  // namespace geograph::detail
