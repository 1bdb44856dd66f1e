// The last stage of a build: each unit's measures, and the Rook and Queen matrices.
//
// Each arc is measured once, and a unit's area, perimeter and shared lengths are exact sums over
// its half-edges. Its Rook neighbours are the units across them. Its Queen neighbours are those,
// and the other units around each of its vertices.
//
// The DCEL must be valid.
#pragma once

#include <iterator>
#include <vector>

#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/base/vectors.hpp"
#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/geometry/surface.hpp"

namespace geograph::detail {

/// What both sides of an arc need to know of it.
struct ArcSummary {
  Rect box;
  Coord first;
  Coord last;
  /// The sum of the offsets of all its points from the first.
  Coord offsets;
  Surface::Measures measures;
  Index segments;
};

/// `band` is that of its first point.
inline ArcSummary summarise_arc(std::span<const Coord> points, const Surface& surface,
                                const Surface::Band& band) {
  ArcSummary summary{empty_box, points.front(), points.back(), {}, {}, to_index(points.size() - 1)};
  for (const Coord p : points) {
    expand(summary.box, p);
    summary.offsets = summary.offsets + (p - summary.first);
  }
  summary.measures = surface.fits_one_band(summary.box)
                         ? vectorised([&] { return Surface::measure_in(band, points); })
                         : surface.measure(points);
  return summary;
}

inline Buffer<ArcSummary> summarise_arcs(const Jagged<Coord>& arcs, const Surface& surface,
                                         unsigned threads) {
  // A band is one long chain of operations, so several are made together, and overlap.
  constexpr Index batch = 16;
  Buffer<ArcSummary> summaries(arcs.size());
  for_blocks(arcs.size(), 8192, threads, [&](Index first, Index last) {
    std::array<Surface::Band, batch> bands;
    for (; first < last; first += batch) {
      const Index count = std::min(batch, last - first);
      for (Index i = 0; i < count; ++i) bands[i] = surface.band_at(arcs[first + i][0].y);
      for (Index i = 0; i < count; ++i) {
        preload(arcs[std::min(first + i + batch, arcs.size() - 1)], 512);
        summaries[first + i] = summarise_arc(arcs[first + i], surface, bands[i]);
      }
    }
  });
  return summaries;
}

/// The bounds depend only on the map's box and its number of points, not on their order.
inline void set_bounds(PlanarMap& map, const Buffer<ArcSummary>& summaries,
                       const Surface& surface) {
  map.bounds_all = empty_box;
  double longest = 0;
  for (const ArcSummary& summary : summaries) {
    expand(map.bounds_all, summary.box);
    longest = std::max(longest, summary.measures.length);
  }
  const Coord scale = surface.scale_at(0);
  const double area = summaries.empty() ? 0 : 2 * box_area(map.bounds_all) * scale.x * scale.y;
  map.set_sum_bounds(area, 2 * longest * static_cast<double>(summaries.size()));
}

/// Measures the units of one block. All sums are exact, so the order of the input does not show.
class UnitMeasurer {
 public:
  UnitMeasurer(PlanarMap& map, const Buffer<ArcSummary>& summaries, Csr& rook, Csr& queen)
      : map_(map),
        dcel_(map.dcel),
        summaries_(summaries),
        surface_(map.metric),
        rook_(rook),
        queen_(queen) {}

  /// The edges of a few units are gathered first, so that their summaries load side by side.
  void add(Index first, Index last) {
    for (Index batch = first; batch < last; batch += batch_size) {
      batch_.clear();
      for (Index unit = batch; unit < std::min(batch + batch_size, last); ++unit) {
        for (const HalfEdgeId h : dcel_.cycles(UnitId{std::min(unit + 8, last - 1)}))
          preload(&dcel_.half_edges[h.value]);
        dcel_.for_each_edge(UnitId{unit}, [&](HalfEdgeId h) {
          batch_.items.push_back(h);
          preload(&dcel_.half_edges[dcel_.next(twin(h)).value]);
          preload(std::span(&summaries_[arc_of(h)], 1), 128);
        });
        batch_.close_row();
      }
      for (Index row = 0; row < batch_.size(); ++row) add_unit(UnitId{batch + row}, batch_[row]);
    }
  }

 private:
  static constexpr Index batch_size = 32;

  void add_unit(UnitId unit, std::span<const HalfEdgeId> edges) {
    edges_ = edges;
    Rect box = empty_box;
    double points = 0;
    borders_.clear();
    for (const HalfEdgeId h : edges) {
      const ArcSummary& arc = summaries_[arc_of(h)];
      expand(box, arc.box);
      points += arc.segments;
      borders_.emplace_back(dcel_.right(h), arc.measures.length);
    }
    map_.bounds[unit.value] = box;
    map_.areas[unit.value] = 0;
    map_.centroids[unit.value] = nowhere;
    if (!edges.empty()) add_area_and_centroid(unit, box, points);
    add_borders(unit);
    add_contacts(unit);
  }

  void add_area_and_centroid(UnitId unit, const Rect& box, double points) {
    const Surface::Band band = surface_.band_at(box.min.y);
    const SumScale scale(4 * points * (extent(box).x + extent(box).y));
    ExactSum area;
    ExactSum x;
    ExactSum y;
    for (const HalfEdgeId h : edges_) {
      const ArcSummary& arc = summaries_[arc_of(h)];
      const double sweep =
          arc.measures.sweep + surface_.zone(band, arc.first.y) * (arc.last.x - arc.first.x);
      area += map_.area_scale.term(sweep * (2.0 * (h.value % 2) - 1));
      const Coord left_out = (arc.last - arc.first) * (1 - h.value % 2);
      const Coord sum = (arc.first - box.min) * arc.segments + (arc.offsets - left_out);
      x += scale.term(sum.x);
      y += scale.term(sum.y);
    }
    map_.areas[unit.value] = std::max(map_.area_scale.value(area), 0.0);
    map_.centroids[unit.value] = {box.min.x + scale.value(x) / points,
                                  box.min.y + scale.value(y) / points};
  }

  void add_borders(UnitId unit) {
    const SumScale& scale = map_.length_scale;
    std::ranges::sort(borders_, {}, &Border::first);
    ExactSum perimeter;
    map_.exterior_lengths[unit.value] = 0;
    for_each_run(
        borders_, [](const Border& border) { return border.first; },
        [&](std::span<const Border> run) {
          ExactSum sum;
          for (const Border& border : run) sum += scale.term(border.second);
          // Only a forced adjacency weighs 0, however short a border is.
          const double length = std::max(scale.value(sum), std::numeric_limits<double>::min());
          perimeter += scale.term(length);
          if (run[0].first == UnitId::EXTERIOR) {
            map_.exterior_lengths[unit.value] = length;
          } else {
            rook_.rows.items.push_back(run[0].first);
            rook_.weights.push_back(length);
          }
        });
    rook_.rows.close_row();
    map_.perimeters[unit.value] = scale.value(perimeter);
  }

  /// The Rook row, and the few more that are met only at corners.
  void add_contacts(UnitId unit) {
    Jagged<UnitId>& rows = queen_.rows;
    const std::span<const UnitId> sides = rook_.rows[rook_.rows.size() - 1];
    corners_.clear();
    for (const HalfEdgeId h : edges_) {
      // Sweeps clockwise around the origin, up to where the unit's own next corner takes over.
      for (HalfEdgeId spoke = dcel_.next(twin(dcel_.next(twin(h)))); spoke != h;
           spoke = dcel_.next(twin(spoke))) {
        const UnitId other = dcel_.left(spoke);
        if (other == unit || dcel_.right(spoke) == unit) break;
        if (other != UnitId::EXTERIOR) corners_.push_back(other);
      }
    }
    if (corners_.empty()) {
      rows.add_row(sides);
      return;
    }
    sort_unique(corners_);
    std::ranges::set_union(sides, corners_, std::back_inserter(rows.items));
    rows.close_row();
  }

  using Border = std::pair<UnitId, double>;

  PlanarMap& map_;
  const Dcel& dcel_;
  const Buffer<ArcSummary>& summaries_;
  Surface surface_;
  Csr& rook_;
  Csr& queen_;
  Jagged<HalfEdgeId> batch_;
  std::span<const HalfEdgeId> edges_;
  std::vector<Border> borders_;
  std::vector<UnitId> corners_;
};

/// The rows of a block of units.
struct AdjacencyRows {
  Csr rook;
  Csr queen;
};

inline void move_rows(Csr& from, Csr& to) {
  to.rows.add_rows(from.rows);
  append(to.weights, from.weights);
  from.rows.clear();
  from.weights.clear();
}

/// Each unit's measures, and both matrices.
inline void add_units(PlanarMap& map, const Buffer<ArcSummary>& summaries, unsigned threads) {
  Csr& rook = Access::data(map.rook);
  Csr& queen = Access::data(map.queen);
  rook.weighted = true;
  queen.weighted = false;
  rook.weights.reserve(map.dcel.half_edges.size());
  for (Csr* graph : {&rook, &queen}) {
    graph->rows.starts.reserve(std::size_t{map.num_units()} + 1);
    // That is enough for Queen too, unless many units meet at most vertices.
    graph->rows.items.reserve(2 * map.dcel.half_edges.size());
  }
  gather_blocks<AdjacencyRows>(
      map.num_units(), 4096, threads,
      [&](Index first, Index last, AdjacencyRows& rows) {
        UnitMeasurer(map, summaries, rows.rook, rows.queen).add(first, last);
      },
      [&](AdjacencyRows& rows) {
        move_rows(rows.rook, rook);
        move_rows(rows.queen, queen);
      });
  shrink(rook.weights);
  for (Csr* graph : {&rook, &queen}) shrink(graph->rows.items);
}

inline PlanarMap compute_caches(Dcel dcel, Metric metric, unsigned threads) {
  const Index num_units = dcel.num_units();
  PlanarMap map;
  map.dcel = std::move(dcel);
  map.metric = metric;
  for (auto* cache : {&map.areas, &map.perimeters, &map.exterior_lengths}) cache->resize(num_units);
  map.centroids.resize(num_units);
  map.bounds.resize(num_units);
  const Buffer<ArcSummary> summaries = summarise_arcs(map.dcel.arcs, Surface(metric), threads);
  set_bounds(map, summaries, Surface(metric));
  add_units(map, summaries, threads);
  return map;
}

}  // namespace geograph::detail
