// Snapping: makes one border of two that run alongside each other. `snap` is the entry point.
//
//   A ●───────●─────────●
//                               ->    ●───────●───●──────●
//   B  ●──────────●─────●
//
// It takes three steps, and no vertex ends further than the tolerance from where it was given:
//
//   1. snap_pairs.hpp finds the vertices that are near an edge which runs alongside their own.
//   2. Vertices that are near each other merge, nearest first (snap_clusters.hpp).
//   3. Each of the rest moves onto the edge across from it, and becomes a vertex of that edge.
//
// If a unit loses much of its area, it is frozen and the steps are run again. The linework may be
// faulty, and the result must be noded.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "geograph/detail/repair/cut.hpp"
#include "geograph/detail/repair/snap_clusters.hpp"
#include "geograph/detail/repair/snap_pairs.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// One try at snapping. The borders of `frozen` units stay as they are.
class Snapper {
 public:
  Snapper(const Linework& linework, const Sources& sources, std::span<const Attraction> attractions,
          const Tolerance& tolerance, const std::vector<bool>& frozen, const Origins& origins)
      : linework_(linework),
        attractions_(attractions),
        tolerance_(tolerance),
        frozen_(frozen),
        clusters_(tolerance) {
    add_vertices(sources, origins);
    merge_vertices();
    insert_vertices();
  }

  Linework apply() {
    sort_cuts(linework_.arcs, insertions_);
    auto insertion = insertions_.begin();
    return move_points(linework_, [&](Index point, auto emit) {
      emit(destination(at(point)));
      for (; insertion != insertions_.end() && insertion->point == point; ++insertion)
        emit(insertion->at);
    });
  }

  /// One finding for each pair of units, and one for each unit whose own corners were merged.
  void report(Findings& findings, Origins& origins) {
    clusters_.record(origins);
    std::map<UnitPair, Finding> pairs;
    for (const Attraction& a : attractions_) {
      const VertexClusters::Cluster& cluster = *clusters_.find(at(a.point));
      const bool is_own = a.unit == a.edge.unit;
      if (is_own ? cluster.place == at(a.point) : a.distance == 0 || !cluster.has(a.edge.unit))
        continue;
      const UnitPair units = std::minmax(a.unit, a.edge.unit);
      const double size =
          std::max(a.distance, tolerance_.ruler.distance(at(a.point), cluster.place));
      Finding& worst = pairs[units];
      if (size <= worst.size) continue;
      worst = {FindingKind::snapped, {units.first, units.second}, cluster.place, size};
      if (is_own) worst.units.pop_back();
    }
    for (auto& [units, finding] : pairs) findings.push_back(std::move(finding));
  }

 private:
  [[nodiscard]] Coord at(Index point) const { return linework_.arcs.items[point]; }

  Coord destination(Coord vertex) {
    const auto* cluster = clusters_.find(vertex);
    return cluster != nullptr ? cluster->place : vertex;
  }

  void add_vertices(const Sources& sources, const Origins& origins) {
    clusters_.reserve(std::min(attractions_.size(), linework_.arcs.items.size()));
    for (const Attraction& a : attractions_) {
      for (const Index point : {a.point, a.edge.from, a.edge.to}) clusters_.add(at(point), origins);
    }
    clusters_.seal();
    for (Index h = 0; h < linework_.sides.size(); ++h) {
      if (linework_.sides[h] == none) continue;
      const UnitId unit = sources.unit(linework_.sides[h]);
      const Index arc = arc_of(HalfEdgeId{h});
      const auto points = linework_.arcs[arc];
      // Only its ends tie a shared arc to anything loose.
      const std::size_t stride = linework_.is_shared(arc) ? points.size() - 1 : 1;
      for (std::size_t i = 0; i < points.size(); i += stride) add_corner(points, i, unit);
    }
  }

  void add_corner(std::span<const Coord> arc, std::size_t i, UnitId unit) {
    VertexClusters::Cluster* const cluster = clusters_.find(arc[i]);
    if (cluster == nullptr) return;
    cluster->add(unit);
    cluster->fixed = cluster->fixed || frozen_[unit.value];
    if (i > 0) cluster->spokes.push_back({unit, arc[i - 1] - arc[i]});
    if (i + 1 < arc.size()) cluster->spokes.push_back({unit, arc[i + 1] - arc[i]});
  }

  void merge_vertices() {
    std::vector<std::tuple<double, double, double, double, double>> candidates;
    for (const Attraction& a : attractions_) {
      for (const Index end : {a.edge.from, a.edge.to}) {
        const auto [p, q] =
            std::minmax(linework_.arcs.items[a.point], linework_.arcs.items[end], lower);
        const double distance = tolerance_.ruler.distance(p, q);
        if (distance <= tolerance_.length) candidates.emplace_back(distance, p.x, p.y, q.x, q.y);
      }
    }
    sort_unique(candidates);
    for (const auto& [distance, px, py, qx, qy] : candidates) clusters_.merge({px, py}, {qx, qy});
  }

  /// The vertex goes to the edge rather than the edge to the vertex, which would bring the edge
  /// within reach of further vertices each time that a map was snapped again.
  void insert_vertices() {
    for (const Attraction& a : attractions_) {
      VertexClusters::Cluster& cluster = *clusters_.find(at(a.point));
      if (cluster.has(a.edge.unit) || frozen_[a.edge.unit.value]) continue;
      const Coord from = at(a.edge.position());
      const Coord to = at(a.edge.position() + 1);
      const Coord scale = tolerance_.ruler.scale_at(cluster.place.y);
      const auto [low, high] = std::minmax(from, to, lower);
      const double share =
          nearest_share(scaled(cluster.place - low, scale), {}, scaled(high - low, scale));
      const Coord foot = between(low, high, share);
      if (share <= 0 || share >= 1 ||
          tolerance_.ruler.distance(cluster.place, foot) > tolerance_.length)
        continue;
      if (!on_segment(cluster.place, from, to) && clusters_.can_move(cluster, foot))
        cluster.place = foot;
      cluster.fixed = true;
      cluster.add(a.edge.unit);
      insertions_.push_back({a.edge.position(), cluster.place});
    }
  }

  const Linework& linework_;
  std::span<const Attraction> attractions_;
  const Tolerance& tolerance_;
  const std::vector<bool>& frozen_;
  VertexClusters clusters_;
  std::vector<Cut> insertions_;
};

inline bool is_halved(const UnitSize& before, const UnitSize& after) {
  return before.area > 0 && after.area < thresholds::min_area_share_after_snapping * before.area;
}

/// Freezes the units that lost over half their area. Returns one of them, or EXTERIOR.
inline UnitId freeze_shrunken(std::span<const UnitSize> before, std::span<const UnitSize> after,
                              std::vector<bool>& frozen) {
  UnitId any = UnitId::EXTERIOR;
  for (std::size_t unit = 0; unit < before.size(); ++unit) {
    if (frozen[unit] || !is_halved(before[unit], after[unit])) continue;
    frozen[unit] = true;
    any = UnitId{unit};
  }
  return any;
}

/// Snapped borders have the same points but are still two arcs; the noder merges them. Nothing if
/// there was nothing to snap. `origins` keeps repeated calls from moving a vertex too far in all.
/// The borders of `frozen` units stay as they are.
inline std::optional<Linework> snap(const Linework& linework, const Sources& sources,
                                    const Snapping& tolerance, std::vector<bool> frozen,
                                    Origins& origins, Findings& findings) {
  std::vector<Attraction> attractions = find_attractions(linework, sources, tolerance, findings);
  if (attractions.empty()) return std::nullopt;
  const std::vector<UnitSize> sizes = measure_units(linework, sources, tolerance.ruler);
  // Nearest first. No tie is left to the order of the search, which depends on the rest of the map.
  std::ranges::sort(attractions, {}, [&](const Attraction& a) {
    const Coord point = linework.arcs.items[a.point];
    const Coord from = linework.arcs.items[a.edge.from];
    const Coord to = linework.arcs.items[a.edge.to];
    return std::tuple(a.distance, point.x, point.y, from.x, from.y, to.x, to.y, a.edge.unit,
                      a.unit);
  });
  // Each try freezes more units. Input on which they do not settle is left unsnapped.
  for (int tries = 1;; ++tries) {
    Snapper snapper(linework, sources, attractions, tolerance, frozen, origins);
    Linework snapped = snapper.apply();
    const UnitId shrunken =
        freeze_shrunken(sizes, measure_units(snapped, sources, tolerance.ruler), frozen);
    if (shrunken == UnitId::EXTERIOR) {
      if (snapped.arcs == linework.arcs) return std::nullopt;
      snapper.report(findings, origins);
      return snapped;
    }
    if (tries == thresholds::max_snap_tries) {
      findings.push_back({FindingKind::unfinished, {shrunken}, sizes[shrunken.value].origin});
      return std::nullopt;
    }
  }
}

}  // namespace geograph::detail
