// The clusters of vertices that snapping merges into one, kept by union-find.
//
// Plain single-linkage clustering would let a chain of near vertices drift without bound, and would
// collapse short edges. So a merge is refused if any member would end up beyond the tolerance, or
// if it would pinch a unit where that unit is thin.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <vector>

#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/ids.hpp"

namespace geograph::detail {

/// Most clusters are two vertices of two units, and a map may have a cluster for every vertex.
template <class T, std::size_t Usual = 2>
using Few = boost::container::small_vector<T, Usual>;

/// For each vertex that snapping has made, the input vertices that it stands for.
using Origins = HashMap<Coord, Few<Coord>>;

/// A cluster holds two vertices of one unit only where that unit comes back to touch itself, so
/// merging collapses no edge and no thin unit. All members are within the tolerance of its place.
class VertexClusters {
 public:
  /// An edge of a unit, as an offset from the vertex.
  struct Spoke {
    UnitId unit;
    Coord step;
  };
  struct Cluster {  // NOLINT(bugprone-exception-escape): moving a `Few` allocates nothing.
    Coord place;
    Few<Coord> members;
    /// Sorted.
    Few<UnitId, 4> units;
    Few<Spoke, 4> spokes{};
    /// It may not move again.
    bool fixed = false;

    [[nodiscard]] bool has(UnitId unit) const { return std::ranges::binary_search(units, unit); }
    void add(UnitId unit) {
      if (!has(unit)) units.insert(std::lower_bound(units.begin(), units.end(), unit), unit);
    }
  };

  explicit VertexClusters(const Tolerance& tolerance) : tolerance_(tolerance) {}

  void reserve(std::size_t vertices) {
    ids_.reserve(vertices);
    clusters_.reserve(vertices);
  }
  void add(Coord vertex, const Origins& origins) {
    if (!ids_.try_emplace(vertex, to_index(clusters_.size())).second) return;
    const auto earlier = origins.find(vertex);
    clusters_.push_back(
        {vertex, earlier != origins.end() ? earlier->second : Few<Coord>{vertex}, {}});
  }
  void record(Origins& origins) {
    origins.reserve(origins.size() + clusters_.size());
    for (Index c = 0; c < clusters_.size(); ++c) {
      if (sets_.find(c) == c) origins[clusters_[c].place] = clusters_[c].members;
    }
  }
  /// Call after the last `add`.
  void seal() { sets_.reset(clusters_.size()); }

  /// Null for a vertex that was not added.
  Cluster* find(Coord vertex) {
    const auto found = ids_.find(vertex);
    return found == ids_.end() ? nullptr : &clusters_[sets_.find(found->second)];
  }

  /// Merges two vertices' clusters, if the rules allow. The one with more units keeps its place.
  void merge(Coord a, Coord b) {
    Cluster* kept = find(a);
    Cluster* other = find(b);
    if (kept == other || would_collapse(*kept, *other)) return;
    if (kept->units.size() != other->units.size() ? kept->units.size() < other->units.size()
                                                  : lower(other->place, kept->place)) {
      std::swap(kept, other);
    }
    if (!can_move(*other, kept->place)) std::swap(kept, other);
    if (!can_move(*other, kept->place)) return;
    sets_.unite(static_cast<Index>(kept - clusters_.data()),
                static_cast<Index>(other - clusters_.data()));
    kept->members.insert(kept->members.end(), other->members.begin(), other->members.end());
    kept->spokes.insert(kept->spokes.end(), other->spokes.begin(), other->spokes.end());
    for (const UnitId unit : other->units) kept->add(unit);
  }

  [[nodiscard]] bool can_move(const Cluster& cluster, Coord to) const {
    return !cluster.fixed && std::ranges::all_of(cluster.members, [&](Coord member) {
      return tolerance_.ruler.distance(member, to) <= tolerance_.length;
    });
  }

 private:
  /// Whether one unit has edges at both that are short, or within 15° of each other.
  [[nodiscard]] bool would_collapse(const Cluster& a, const Cluster& b) const {
    const Coord scale = tolerance_.ruler.scale_at(a.place.y);
    for (const Spoke& second : b.spokes) {
      if (!a.has(second.unit)) continue;
      const Coord v = scaled(second.step, scale);
      for (const Spoke& first : a.spokes) {
        if (first.unit != second.unit) continue;
        const Coord u = scaled(first.step, scale);
        const bool is_short =
            std::min(norm(u), norm(v)) <= thresholds::min_spoke_tolerances * tolerance_.length;
        const bool is_sharp = dot(u, v) > thresholds::max_spoke_cosine * norm(u) * norm(v);
        if (is_short || is_sharp) return true;
      }
    }
    return false;
  }
  const Tolerance& tolerance_;
  HashMap<Coord, Index> ids_;
  std::vector<Cluster, HugePageAllocator<Cluster>> clusters_;
  DisjointSets sets_;
};

}  // namespace geograph::detail
