// Finds the lines that divide a gap, so that each place in it goes to the nearest unit.
//
// They are the part of the gap's medial axis that lies between two different units. It comes from
// the Voronoi diagram of the border's segments, which Boost.Polygon builds by Fortune's sweep. That
// needs integers, so the border is snap-rounded to a fine grid first. Cuts that end at a vertex are
// moved back to its true place.
//
// Boost.Polygon can misplace or lose a vertex among segments that are all but parallel to its sweep
// line, as the borders of a survey grid are. So the grid is turned off the axes. In case a border
// has just that angle, the vertices are checked too, and the diagram is built again at another
// angle if one is wrong. What is finer than the grid is left to cross_cuts.hpp.
//
// The gap must be a bounded face of a valid map. The cuts are approximate, and must be noded.
#pragma once

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>
#include <vector>

#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/repair/cross_cuts.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// The cuts of one gap.
class MedialAxis {
 public:
  MedialAxis(const OwnedFaces& faces, FaceId gap, const Ruler& ruler)
      : faces_(faces),
        plane_(faces.plane),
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
  }

  /// Returns false if the diagram failed its check at every angle. The cuts are then the last's.
  bool add_cuts(Lines& cuts) {
    Diagram diagram;
    const bool sound = std::ranges::any_of(thresholds::voronoi_grid_slopes, [&](double slope) {
      axis_ = Coord{1, slope} * (1 / norm({1, slope}));
      build(diagram);
      return std::ranges::all_of(diagram.vertices(), [&](const Vertex& v) { return is_sound(v); });
    });
    for (const Cell& cell : diagram.cells()) cell.color(label_of(cell));
    for (const Edge& edge : diagram.edges()) {
      if (&edge < edge.twin() && edge.cell()->color() != edge.twin()->cell()->color())
        add_edge(edge, cuts);
    }
    for (const Cell& cell : diagram.cells()) {
      if (cell.contains_segment() && cell.color() == mouth_label_) divide_mouth(cell, cuts);
    }
    const CrossCutter across(faces_, gap_, index_, scale_);
    across.add_cuts(cuts);
    for (const Coord end : loose_ends_) across.add_cuts_from(end, UnitId::EXTERIOR, cuts);
    return sound;
  }

 private:
  using Diagram = boost::polygon::voronoi_diagram<double>;
  using Cell = Diagram::cell_type;
  using Edge = Diagram::edge_type;
  using Vertex = Diagram::vertex_type;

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
    const Coord offset = scaled(p - origin_, scale_);
    return PixelGrid().center_of({dot(axis_, offset), cross(axis_, offset)});
  }
  /// A direction on the grid, as one on the map.
  [[nodiscard]] Coord unturned(Coord p) const { return axis_ * p.x - turned(axis_) * p.y; }
  [[nodiscard]] Coord to_map(Coord p) const {
    return origin_ + Coord{unturned(p).x / scale_.x, unturned(p).y / scale_.y};
  }

  void build(Diagram& diagram) {
    place_sites();
    boost::polygon::default_voronoi_builder builder;
    for (const Site& site : sites_) {
      builder.insert_segment(static_cast<int>(site.from.x), static_cast<int>(site.from.y),
                             static_cast<int>(site.to.x), static_cast<int>(site.to.y));
    }
    diagram.clear();
    builder.construct(&diagram);
  }

  /// A vertex far beyond the gap plays no part.
  static bool is_on_grid(const Vertex& vertex) {
    return is_within({vertex.x(), vertex.y()},
                     {thresholds::voronoi_grid_size, thresholds::voronoi_grid_size});
  }

  /// Whether a vertex is as far from each of its sites as from the others, and no nearer to those
  /// of the next vertices. That is the local Delaunay condition, which fails where one was lost.
  [[nodiscard]] bool is_sound(const Vertex& vertex) const {
    if (!is_on_grid(vertex)) return std::isfinite(vertex.x() + vertex.y());
    const auto distance_to = [&](const Edge* edge) {
      const Site site = site_of(*edge->cell());
      return distance_to_segment({vertex.x(), vertex.y()}, site.from, site.to);
    };
    const Edge* edge = vertex.incident_edge();
    const double radius = distance_to(edge);
    do {
      if (std::abs(distance_to(edge) - radius) > thresholds::voronoi_error_pixels ||
          radius - distance_to(edge->next()->twin()) > thresholds::voronoi_error_pixels)
        return false;
      edge = edge->rot_next();
    } while (edge != vertex.incident_edge());
    return true;
  }

  void place_sites() {
    sites_.clear();
    vertices_.clear();
    std::vector<UnitId> units;
    plane_.for_each_edge(gap_, [&](HalfEdgeId h) { units.push_back(faces_.right(h)); });
    sort_unique(units);
    mouth_label_ = units.back() == UnitId::EXTERIOR ? to_index(units.size() - 1) : none;
    ClaimedArcs border;
    std::vector<Coord> junctions;
    plane_.for_each_edge(gap_, [&](HalfEdgeId h) {
      for (const Coord p : plane_.arcs[arc_of(h)]) {
        border.arcs.items.push_back(to_grid(p));
        vertices_.try_emplace(to_grid(p), p);
      }
      border.arcs.close_row();
      const auto label =
          static_cast<Index>(std::ranges::lower_bound(units, faces_.right(h)) - units.begin());
      border.claims.add_row(std::array{Claim{label, is_forward(h) ? 1 : -1}});
      if (faces_.right(h) != faces_.right(plane_.next(h)))
        junctions.push_back(plane_.origin(twin(h)));
    });
    for (const Coord p : junctions) vertices_[to_grid(p)] = p;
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
      if (vertex != nullptr && is_on_grid(*vertex)) ends.push_back({vertex->x(), vertex->y()});
    }
    if (edge.is_secondary()) {
      // It runs through the vertex, and on out of the gap.
      for (const Coord end : ends) add_cut(site.from, end, site, cuts);
    } else if (ends.size() == 2) {
      add_cut(ends[0], ends[1], site, cuts);
    }
  }

  /// No unit is beyond the cut that closes a crack or a notch. So each border that reaches that
  /// cut's cell runs straight on to it, or else one unit would get all of its length.
  void divide_mouth(const Cell& cell, Lines& cuts) {
    const Site mouth = site_of(cell);
    const Edge* edge = cell.incident_edge();
    do {
      const Vertex* const vertex = edge->vertex0();
      const bool ends_border =
          edge->twin()->cell()->color() != edge->prev()->twin()->cell()->color();
      if (ends_border && vertex != nullptr && is_on_grid(*vertex))
        add_cut_across(mouth, {vertex->x(), vertex->y()}, cuts);
      edge = edge->next();
    } while (edge != cell.incident_edge());
  }

  /// The shortest cut from a point to a site, which overshoots so that the two are sure to cross.
  void add_cut_across(const Site& site, Coord from, Lines& cuts) {
    const Coord way = between(site.from, site.to, nearest_share(from, site.from, site.to)) - from;
    if (norm(way) <= thresholds::voronoi_error_pixels) return;
    add_cut(from, from + way * (1 + thresholds::voronoi_error_pixels / norm(way)), site, cuts);
  }

  void add_cut(Coord a, Coord b, const Site& site, Lines& cuts) {
    const Coord middle = between(a, b, 0.5);
    const bool doubtful =
        distance_to_segment(middle, site.from, site.to) < thresholds::voronoi_error_pixels;
    const Coord across = site.from == site.to ? middle - site.from : turned(site.to - site.from);
    if (!doubtful && !is_in_gap(to_map(middle), unturned(across))) return;
    const std::array cut{anchored(a), anchored(b)};
    if (cut[0] == cut[1]) return;
    cuts.add_row(cut);
    for (const Coord end : {a, b}) {
      if (distance_to_segment(end, site.from, site.to) < thresholds::voronoi_error_pixels)
        loose_ends_.push_back(anchored(end));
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

  const OwnedFaces& faces_;
  const Subdivision& plane_;
  FaceId gap_;
  std::vector<Index> arcs_;
  SegmentIndex index_;
  /// By a quarter of a turn.
  Lines turned_arcs_;
  SegmentIndex turned_index_;
  Coord origin_;
  Coord scale_;
  /// The grid's x axis, as a unit vector.
  Coord axis_;
  std::vector<Site> sites_;
  /// The label of the sites that have no unit beyond them, if there are any.
  Index mouth_label_ = none;
  /// By their pixels.
  HashMap<Coord, Coord> vertices_;
  /// The ends of cuts that are at the border on the grid, and may stop just short of the true one.
  std::vector<Coord> loose_ends_;
};

}  // namespace geograph::detail
