// Finds which ring lies in which, among the rings of one polygon of the input.
//
// These rings may cross themselves and each other, and come in any order and winding. So they are
// noded into an arrangement, and a ring stands for the set of faces that it winds around. Its area,
// and the share of that which is in another ring, are then sums over faces, and nothing cancels.
//
// Rings that meet form a cluster, and only they can share part of an area. Each cluster is labelled
// as if it were alone. It lies wholly in one face of any other, which ray shooting finds, so rings
// that do not meet take O(n log n) however deep they are nested.
//
//   ┌──────────────┐
//   │ ┌───┐      ┌─┼─┐      B is a cluster of its own, in a face of A.
//   │ │ B │   A  │ │C│      A and C are one cluster, and half of C is in A.
//   │ └───┘      └─┼─┘
//   └──────────────┘
#pragma once

#include <tuple>
#include <vector>

#include "geograph/detail/base/disjoint_sets.hpp"
#include "geograph/detail/repair/arrangement.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// The rings of one polygon or one Shapefile record, open or closed.
using RingList = std::vector<std::span<const Coord>>;

/// Ring `r` claims its arcs as `r`. They stay where it retraces itself, so it is in one cluster.
inline ClaimedArcs node_rings(const RingList& rings, const Sources& sources) {
  ClaimedArcs given;
  for (Index r = 0; r < rings.size(); ++r) {
    std::ranges::unique_copy(rings[r], std::back_inserter(given.arcs.items));
    if (given.arcs.open_row().size() < 3) {
      given.arcs.drop_open_row();
      continue;
    }
    if (rings[r].front() != rings[r].back()) given.arcs.items.push_back(rings[r].front());
    given.arcs.close_row();
    given.claims.add_row(std::array{Claim{r, 1}, Claim{none, 0}});
  }
  Findings ignored;
  return Noder(sources, ignored).run(std::move(given));
}

/// Throws RegionError if the rings cross or cover each other past a limit.
class RingNester {
 public:
  explicit RingNester(const RingList& rings) : rings_(rings.size()) {
    const Sources sources = Sources::one_ring_each(to_index(rings.size()));
    ClaimedArcs noded = node_rings(rings, sources);
    Links links = link_arcs(noded.arcs, 1);
    const Cycles cycles = find_cycles(noded.arcs, links, 1);
    const Buffer<Index> around =
        nest_cycles(cycles, index_for_nesting(noded.arcs, whole_lines(noded.arcs), cycles));
    // With no face given any inner cycle, each cluster is labelled from the outside.
    Buffer<Index> alone(around.size());
    for (Index c = 0; c < alone.size(); ++c) alone[c] = cycles.list[c].inner ? none : c;
    plane_ =
        make_faces(std::move(noded.arcs), std::move(links), cycles, alone, outer_cycles(cycles));
    labels_ = label_faces(plane_, claims_of_rings(noded.claims), sources);
    measure_faces();
    rank_rings();
    place_clusters(cycles, around);
  }

  /// All that a ring winds around, in the plane of the coordinates.
  [[nodiscard]] double area(Index ring) const { return rings_[ring].area; }

  /// The rings, largest first.
  [[nodiscard]] std::span<const Index> by_size() const { return by_size_; }

  /// The smallest larger ring that holds `needed(host)` of this one's area, or `none`.
  template <class Needed>
  Index host_of(Index ring, Needed needed) {
    for (Index rival = next_larger(ring, ring); rival != none; rival = next_larger(ring, rival)) {
      count_steps(ring);
      double shared = 0;
      for (const FaceId face : rings_[ring].faces)
        shared += encloses(rival, face) ? face_areas_[face.value] : 0;
      if (shared >= needed(rival) * area(ring)) return rival;
    }
    return rings_[ring].around_cluster;
  }

  /// Whether two rings enclose the same faces.
  [[nodiscard]] bool are_twins(Index a, Index b) const {
    return rings_[a].faces == rings_[b].faces;
  }

 private:
  struct Enclosure {
    /// Smallest first, so that no sum depends on how a ring was written.
    std::vector<FaceId> faces;
    double area = 0;
    /// Its position in `by_size_`.
    Index rank = 0;
    /// The smallest ring of another cluster that it lies in.
    Index around_cluster = none;
  };

  void measure_faces() {
    face_areas_.resize(plane_.faces.size());
    std::vector<Coord> points;
    for (Index f = 1; f < face_areas_.size(); ++f) {
      points.clear();
      plane_.for_each_edge(FaceId{f}, [&](HalfEdgeId h) { append_points(points, plane_.arcs, h); });
      std::ranges::rotate(points, std::ranges::min_element(points, lower));
      face_areas_[f] = accurate_area(points);
    }
    std::vector<Index> order = all_indices(plane_.faces.size());
    std::ranges::sort(order, {}, [&](Index f) { return face_areas_[f]; });
    for (const Index f : order) {
      for (const UnitId ring : labels_[FaceId{f}]) {
        rings_[ring.value].faces.emplace_back(f);
        rings_[ring.value].area += face_areas_[f];
      }
    }
  }

  /// Where rounding makes a ring as large as one inside it, the number of faces still tells.
  void rank_rings() {
    by_size_ = all_indices(to_index(rings_.size()));
    std::ranges::sort(by_size_, {}, [&](Index r) {
      return std::tuple(-area(r), -std::ssize(rings_[r].faces), r);
    });
    for (Index rank = 0; rank < by_size_.size(); ++rank) rings_[by_size_[rank]].rank = rank;
    for (Index row = 0; row < labels_.rows.size(); ++row)
      std::ranges::sort(labels_.rows[row], {}, [&](UnitId r) { return rings_[r.value].rank; });
  }

  /// A cluster has one inner cycle, which is its outline. Taken from left to right, the clusters
  /// around it come before it. `around` has the outer cycle of the face that each outline is in.
  void place_clusters(const Cycles& cycles, const Buffer<Index>& around) {
    DisjointSets clusters(cycles.list.size());
    for (std::size_t h = 0; h < cycles.of.size(); h += 2)
      clusters.unite(cycles.of[h], cycles.of[h + 1]);
    std::vector<Index> outlines = all_indices(to_index(cycles.list.size()));
    std::erase_if(outlines, [&](Index c) { return !cycles.list[c].inner || around[c] == none; });
    std::ranges::sort(outlines, lower, [&](Index c) { return cycles.list[c].lowest; });
    std::vector<Index> hosts(cycles.list.size(), none);
    for (const Index c : outlines) {
      const auto rings = labels_[plane_.face(cycles.list[around[c]].start)];
      hosts[clusters.find(c)] =
          rings.empty() ? hosts[clusters.find(around[c])] : rings.back().value;
    }
    for (Enclosure& ring : rings_) {
      if (ring.faces.empty()) continue;
      const HalfEdgeId h = plane_.faces[ring.faces[0].value][0];
      ring.around_cluster = hosts[clusters.find(cycles.of[h.value])];
    }
  }

  /// The rings around a face that rank before `ring`.
  [[nodiscard]] std::span<const UnitId> larger_around(FaceId face, Index ring) const {
    const auto rings = labels_[face];
    return {rings.begin(), std::ranges::lower_bound(rings, rings_[ring].rank, {}, [&](UnitId r) {
              return rings_[r.value].rank;
            })};
  }

  [[nodiscard]] bool encloses(Index ring, FaceId face) const {
    const auto rest = labels_[face].subspan(larger_around(face, ring).size());
    return !rest.empty() && rest[0].value == ring;
  }

  /// Of the rings that share a face with `ring`, the smallest that is larger than `than`.
  [[nodiscard]] Index next_larger(Index ring, Index than) const {
    Index best = none;
    for (const FaceId face : rings_[ring].faces) {
      const auto larger = larger_around(face, than);
      if (!larger.empty() && (best == none || rings_[larger.back().value].rank > rings_[best].rank))
        best = larger.back().value;
    }
    return best;
  }

  /// Rings that all cross each other make this search take the fourth power of their number.
  void count_steps(Index ring) {
    steps_ += rings_[ring].faces.size();
    if (steps_ > limits::overlap_claims)
      throw RegionError(ErrorCode::limit_exceeded, "too many rings cover each other");
  }

  Subdivision plane_;
  /// Its units are rings, largest first.
  FaceLabels labels_;
  std::vector<double> face_areas_;
  std::vector<Enclosure> rings_;
  std::vector<Index> by_size_;
  std::size_t steps_ = 0;
};

}  // namespace geograph::detail
