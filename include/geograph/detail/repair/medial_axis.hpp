// Finds the lines that divide a gap, so that each place in it goes to the nearest unit.
//
// They are the part of the gap's medial axis that lies between two different units. It comes from
// the Voronoi diagram of the border's segments, which Boost.Polygon builds by Fortune's sweep. That
// needs integers, so the border is snap-rounded to a fine grid first. Cuts that end at a vertex are
// moved back to its true place.
//
// The gap must be a bounded face of a valid map. The cuts are approximate, and must be noded.
#pragma once

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/repair/arrangement.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// The cuts of one gap.
class MedialAxis {
 public:
  MedialAxis(const OwnedFaces& faces, FaceId gap, const Ruler& ruler)
      : plane_(faces.plane),
        gap_(gap),
        arcs_(arcs_around(plane_, gap)),
        index_(plane_.arcs, arcs_),
        turned_arcs_(turned(plane_.arcs, arcs_)),
        turned_index_(turned_arcs_) {
    Rect box = empty_box;
    plane_.for_each_edge(gap, [&](HalfEdgeId h) { expand(box, box_of(plane_.arcs[arc_of(h)])); });
    origin_ = center(box);
    scale_ = ruler.scale_at(origin_.y);
    const Coord size = scaled(extent(box), scale_);
    // A pixel must be well above the rounding of the coordinates.
    const double least =
        magnitude(box) * std::max(scale_.x, scale_.y) * thresholds::min_voronoi_extent;
    scale_ = scale_ * (thresholds::voronoi_grid_size / std::max({size.x, size.y, least, 1e-280}));
    add_sites(faces);
  }

  void add_cuts(Lines& cuts) {
    boost::polygon::default_voronoi_builder builder;
    for (const Site& site : sites_) {
      builder.insert_segment(static_cast<int>(site.from.x), static_cast<int>(site.from.y),
                             static_cast<int>(site.to.x), static_cast<int>(site.to.y));
    }
    Diagram diagram;
    builder.construct(&diagram);
    for (const Cell& cell : diagram.cells()) cell.color(label_of(cell));
    for (const Edge& edge : diagram.edges()) {
      if (&edge < edge.twin() && edge.cell()->color() != edge.twin()->cell()->color())
        add_edge(edge, cuts);
    }
    // Where the gap is finer than the grid, a small cross parts it.
    for (const Coord junction : junctions_) {
      if (reached_.count(junction) == 0) add_cross(junction, cuts);
    }
  }

 private:
  using Diagram = boost::polygon::voronoi_diagram<double>;
  using Cell = Diagram::cell_type;
  using Edge = Diagram::edge_type;

  struct Site {
    Coord from;
    Coord to;
    Index label;
  };

  static std::vector<Index> arcs_around(const Subdivision& plane, FaceId gap) {
    std::vector<Index> arcs;
    plane.for_each_edge(gap, [&](HalfEdgeId h) { arcs.push_back(arc_of(h)); });
    sort_unique(arcs);
    return arcs;
  }

  static Coord turned(Coord p) { return {p.y, -p.x}; }
  static Lines turned(const Lines& arcs, std::span<const Index> chosen) {
    Lines lines;
    for (const Index arc : chosen) {
      for (const Coord p : arcs[arc]) lines.items.push_back(turned(p));
      lines.close_row();
    }
    return lines;
  }

  [[nodiscard]] Coord to_grid(Coord p) const {
    return PixelGrid().center_of(scaled(p - origin_, scale_));
  }
  [[nodiscard]] Coord to_map(Coord p) const {
    return origin_ + Coord{p.x / scale_.x, p.y / scale_.y};
  }

  void add_sites(const OwnedFaces& faces) {
    std::vector<UnitId> units;
    plane_.for_each_edge(gap_, [&](HalfEdgeId h) { units.push_back(faces.right(h)); });
    sort_unique(units);
    ClaimedArcs border;
    plane_.for_each_edge(gap_, [&](HalfEdgeId h) {
      for (const Coord p : plane_.arcs[arc_of(h)]) {
        border.arcs.items.push_back(to_grid(p));
        vertices_.try_emplace(to_grid(p), p);
      }
      border.arcs.close_row();
      const auto label =
          static_cast<Index>(std::ranges::lower_bound(units, faces.right(h)) - units.begin());
      border.claims.add_row(std::array{Claim{label, is_forward(h) ? 1 : -1}});
      if (faces.right(h) != faces.right(plane_.next(h)))
        junctions_.push_back(plane_.origin(twin(h)));
    });
    for (const Coord p : junctions_) vertices_[to_grid(p)] = p;
    Findings ignored;
    border = Noder(Sources::one_ring_each(to_index(units.size())), ignored).run_on_integers(border);
    for (Index arc = 0; arc < border.arcs.size(); ++arc) {
      const auto points = border.arcs[arc];
      for (std::size_t i = 1; i < points.size(); ++i)
        sites_.push_back({points[i - 1], points[i], border.claims[arc][0].ring});
    }
  }

  /// A vertex goes with the lowest of the segments that end at it.
  [[nodiscard]] Index label_of(const Cell& cell) const {
    Index label = cell.contains_segment() ? sites_[cell.source_index()].label : none;
    if (const Edge* edge = cell.incident_edge(); edge != nullptr && cell.contains_point()) {
      do {
        if (edge->is_secondary()) label = std::min(label, label_of(*edge->twin()->cell()));
        edge = edge->next();
      } while (edge != cell.incident_edge());
    }
    return label;
  }

  [[nodiscard]] Site site_of(const Cell& cell) const {
    Site site = sites_[cell.source_index()];
    if (cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_START_POINT)
      site.to = site.from;
    if (cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_END_POINT)
      site.from = site.to;
    return site;
  }

  /// A parabola's chord stays in the cell of its focus, so it serves as well.
  void add_edge(const Edge& edge, Lines& cuts) {
    const Site site = site_of(edge.cell()->contains_point() ? *edge.cell() : *edge.twin()->cell());
    std::vector<Coord> ends;
    for (const auto* vertex : {edge.vertex0(), edge.vertex1()}) {
      if (vertex != nullptr &&
          is_within({vertex->x(), vertex->y()},
                    {thresholds::voronoi_grid_size, thresholds::voronoi_grid_size}))
        ends.push_back({vertex->x(), vertex->y()});
    }
    if (edge.is_secondary()) {
      // It runs through the vertex, and on out of the gap.
      for (const Coord end : ends) add_cut(site.from, end, site, cuts);
    } else if (ends.size() == 2) {
      add_cut(ends[0], ends[1], site, cuts);
    }
  }

  void add_cut(Coord a, Coord b, const Site& site, Lines& cuts) {
    const Coord middle = between(a, b, 0.5);
    const bool doubtful =
        distance_to_segment(middle, site.from, site.to) < thresholds::voronoi_error_pixels;
    const Coord across = site.from == site.to ? middle - site.from : turned(site.to - site.from);
    if (!doubtful && !is_in_gap(to_map(middle), across)) return;
    const std::array cut{anchored(a), anchored(b)};
    if (cut[0] == cut[1]) return;
    cuts.add_row(cut);
    for (const Coord end : cut) {
      if (!doubtful) reached_.try_emplace(end);
    }
  }

  [[nodiscard]] Coord anchored(Coord p) const {
    const Coord pixel = PixelGrid().center_of(p);
    const auto vertex = vertices_.find(pixel);
    return vertex != vertices_.end() ? vertex->second : to_map(p);
  }

  /// The ray goes roughly `across`: one along a straight gap would pass all of its border.
  [[nodiscard]] bool is_in_gap(Coord p, Coord across) const {
    if (std::abs(across.x) >= std::abs(across.y)) {
      const auto hit = half_edge_to_left(index_, p);
      return hit && plane_.face(*hit) == gap_;
    }
    const auto hit = half_edge_to_left(turned_index_, turned(p));
    if (!hit) return false;
    const HalfEdgeId forward = along(arcs_[arc_of(*hit)]);
    return plane_.face(is_forward(*hit) ? forward : twin(forward)) == gap_;
  }

  void add_cross(Coord at, Lines& cuts) const {
    const double slant = thresholds::junction_cross_slant;
    for (const Coord way : {Coord{1, slant}, Coord{-slant, 1}, Coord{-1, -slant}, Coord{slant, -1}})
      cuts.add_row(std::array{at, to_map(to_grid(at) + way * thresholds::voronoi_error_pixels)});
  }

  const Subdivision& plane_;
  FaceId gap_;
  std::vector<Index> arcs_;
  SegmentIndex index_;
  /// By a quarter of a turn.
  Lines turned_arcs_;
  SegmentIndex turned_index_;
  Coord origin_;
  Coord scale_;
  std::vector<Site> sites_;
  /// By their pixels.
  HashMap<Coord, Coord> vertices_;
  /// Where the unit changes along the border.
  std::vector<Coord> junctions_;
  HashMap<Coord, bool> reached_;
};

}  // namespace geograph::detail
