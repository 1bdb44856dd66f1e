// Writes OMRP, the Rust crate's format, which is a DCEL with an edge for every segment.
//
// Its coordinates are integers, in steps of 1e-7°. Plain rounding could make borders cross, so the
// map is snap-rounded to that grid first. Each arc is then split into its segments.
#pragma once

#include <ostream>

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/detail/io/stored.hpp"
#include "geograph/detail/pipeline/linework.hpp"

namespace geograph {
namespace detail {
namespace {

/// The map on the format's grid.
Dcel rounded_for_omrp(const PlanarMap& map) {
  if (map.metric != Metric::planar && magnitude(map.bounds_all) <= 214.7)
    return round_to_integers(map.dcel, omrp_steps);
  throw IoError(
      ErrorCode::not_representable,
      fmt::format("OMRP cannot hold this map: {}. Save it as .ggr (io::save), which keeps exact "
                  "coordinates",
                  map.metric == Metric::planar ? "it is planar, and the format is for lon/lat"
                                               : "a longitude is past ±214.7°"));
}

std::vector<UnitPair> bordering_pairs(const Dcel& dcel) {
  std::vector<UnitPair> pairs;
  for (Index arc = 0; arc < dcel.arcs.size(); ++arc) {
    const UnitPair pair = std::minmax(dcel.left(along(arc)), dcel.right(along(arc)));
    if (pair.second != UnitId::EXTERIOR) pairs.push_back(pair);
  }
  sort_unique(pairs);
  return pairs;
}

void describe_rounding(const RegionData& region, const Dcel& rounded,
                       std::vector<std::string>& warnings) {
  const Dcel& exact = region.map->dcel;
  if (!std::ranges::all_of(exact.arcs.items, [](Coord p) {
        return std::round(p.x * omrp_steps) / omrp_steps == p.x &&
               std::round(p.y * omrp_steps) / omrp_steps == p.y;
      }))
    warnings.emplace_back(
        "coordinates were rounded to 1e-7°, about a centimetre; .ggr keeps them exactly");
  std::vector<UnitId> erased;
  for (Index u = 0; u < exact.num_units(); ++u) {
    if (exact.num_parts(UnitId{u}) > 0 && rounded.num_parts(UnitId{u}) == 0) erased.emplace_back(u);
  }
  if (!erased.empty())
    warnings.push_back(
        fmt::format("rounding took all the area of {} of the units, the first being unit {}",
                    erased.size(), erased[0]));
  const auto before = bordering_pairs(exact);
  const auto after = bordering_pairs(rounded);
  const auto tell = [&](const auto& some, const auto& others, const char* what) {
    std::vector<UnitPair> only;
    std::ranges::set_difference(some, others, std::back_inserter(only));
    if (only.empty()) return false;
    warnings.push_back(
        fmt::format("rounding {} the borders of {} of the pairs, the first being units {} and {}; "
                    "the file's graph is as before",
                    what, only.size(), only[0].first, only[0].second));
    return true;
  };
  tell(before, after, "erased");
  const EditLists edits = region.edit_lists();
  if (tell(after, before, "made") || !edits.removed.empty() || !edits.demoted.empty())
    warnings.emplace_back(
        "the Rust crate ignores removed adjacencies: to it, units that share a border are "
        "neighbours");
}

class OmrpWriter {
 public:
  OmrpWriter(const Region& region, std::vector<std::string>& warnings)
      : region_(region), dcel_(rounded_for_omrp(*Access::data(region).map)) {
    describe_rounding(Access::data(region), dcel_, warnings);
  }

  std::string write() && {
    split_arcs();
    out_.append(omrp_magic);
    append_value(out_, std::array<Index, 5>{1, to_index(vertices_.size()), to_index(edges_.size()),
                                            dcel_.faces.size(), dcel_.num_units()});
    append_array(std::span(vertices_));
    append_array(std::span(edges_));
    append_faces();
    for (const UnitId unit : region_.unit_ids())
      append_value(out_, std::array{region_.area(unit), region_.perimeter(unit)});
    append_lengths();
    for (const AdjacencyMatrix* matrix : {&region_.adjacency(), &region_.touching()}) {
      append_array(matrix->offsets());
      append_array(matrix->targets());
    }
    return std::move(out_);
  }

 private:
  template <class T>
  void append_array(std::span<T> values) {
    out_.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
  }

  /// The crate has the outside first, then the units' faces, then the gaps.
  [[nodiscard]] Index file_face(FaceId face) const {
    if (face == outside) return 0;
    return face.value > dcel_.num_gaps() ? face.value - dcel_.num_gaps()
                                         : face.value + dcel_.faces.size() - 1 - dcel_.num_gaps();
  }

  /// The file's half-edge that is `steps` along one of the map's.
  [[nodiscard]] Index file_edge(HalfEdgeId h, Index steps = 0) const {
    const Index arc = arc_of(h);
    return is_forward(h) ? 2 * (dcel_.arcs.starts[arc] - arc + steps)
                         : 2 * (dcel_.arcs.starts[arc + 1] - arc - 2 - steps) + 1;
  }

  Index add_vertex(Coord p) {
    vertices_.push_back({static_cast<std::int32_t>(p.x), static_cast<std::int32_t>(p.y)});
    return to_index(vertices_.size() - 1);
  }

  void split_arcs() {
    edges_.resize(2 * (dcel_.arcs.items.size() - dcel_.arcs.size()));
    for (const HalfEdgeId start : dcel_.vertices) {
      const Index vertex = add_vertex(dcel_.origin(start));
      for (const HalfEdgeId h : dcel_.star(start)) edges_[file_edge(h)].origin = vertex;
    }
    for (Index i = 0; i < dcel_.half_edges.size(); ++i) {
      const HalfEdgeId h{i};
      const Index segments = to_index(dcel_.arcs[arc_of(h)].size() - 1);
      for (Index step = 0; step < segments; ++step) {
        const Index own = file_edge(h, step);
        const Index next = step + 1 < segments ? file_edge(h, step + 1) : file_edge(dcel_.next(h));
        edges_[own].next = next;
        edges_[own].face = file_face(dcel_.face(h));
        edges_[next].prev = own;
        if (is_forward(h) && step > 0)
          edges_[own].origin = edges_[own - 1].origin = add_vertex(point_on(dcel_.arcs, h, step));
      }
    }
  }

  void append_faces() {
    std::vector<Index> edges(dcel_.faces.size(), none);
    std::vector<UnitId> units(dcel_.faces.size());
    for (Index f = 0; f < dcel_.faces.size(); ++f) {
      if (!dcel_.faces[f].empty()) edges[file_face(FaceId{f})] = file_edge(dcel_.faces[f][0]);
      units[file_face(FaceId{f})] = dcel_.face_units[f];
    }
    append_array(std::span(edges));
    append_array(std::span(units));
  }

  void append_lengths() {
    const Surface surface(region_.metric());
    for (Index arc = 0; arc < dcel_.arcs.size(); ++arc) {
      const auto points = dcel_.arcs[arc];
      for (std::size_t i = 1; i < points.size(); ++i)
        append_value(out_, surface
                               .measure(std::array{points[i - 1] * (1 / omrp_steps),
                                                   points[i] * (1 / omrp_steps)})
                               .length);
    }
  }

  const Region& region_;
  Dcel dcel_;
  std::vector<OmrpVertex> vertices_;
  std::vector<OmrpHalfEdge> edges_;
  std::string out_;
};

}  // namespace
}  // namespace detail

void io::write(const Region& region, std::ostream& out, Compression compression) {
  std::vector<std::string> ignored;
  write(region, out, compression, ignored);
}

void io::write(const Region& region, std::ostream& out, Compression compression,
               std::vector<std::string>& warnings) {
  std::string bytes = detail::OmrpWriter(region, warnings).write();
  if (compression == Compression::gzip) bytes = detail::gzip(bytes);
  out.write(bytes.data(), std::ssize(bytes));
  detail::finish_writing(out);
}

}  // namespace geograph
