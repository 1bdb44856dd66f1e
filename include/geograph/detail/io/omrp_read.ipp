// Reads OMRP, the Rust crate's format, which is a DCEL with an edge for every segment.
//
// Only the segments and the units on their sides are trusted. They are joined into arcs, and built
// and repaired like any other linework. Where the file's graph differs from the one that the
// geometry gives, the differences become edits.
#pragma once

#include <tuple>

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/dcel/structure.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/detail/io/stored.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/subsets/edits.hpp"

namespace geograph {
namespace detail {
namespace {

void expect(bool holds, std::string_view fault) {
  if (!holds) throw_corrupt(fmt::format("the OMRP data is damaged: {}", fault));
}

template <class T>
Buffer<T> read_array(ByteReader& in, std::size_t count) {
  const std::string_view bytes = in.take(count, sizeof(T));
  Buffer<T> values(count);
  bytes.copy(reinterpret_cast<char*>(values.data()), bytes.size());
  return values;
}

Csr read_matrix(ByteReader& in, Index num_units) {
  Csr matrix;
  matrix.rows.starts = read_array<Index>(in, std::size_t{num_units} + 1);
  matrix.rows.items = read_array<UnitId>(in, matrix.rows.starts.back());
  check_matrix(matrix, num_units, false);
  return matrix;
}

struct OmrpFile {
  Buffer<OmrpVertex> vertices;
  Buffer<OmrpHalfEdge> edges;
  Buffer<Index> face_units;
  Csr rook;
  Csr queen;

  [[nodiscard]] Index unit(Index h) const { return face_units[edges[h].face]; }
};

OmrpFile read_sections(std::string_view bytes) {
  if (!bytes.starts_with(omrp_magic)) {
    throw IoError(
        ErrorCode::unsupported_format,
        "it does not start with \"OMRP\". Read other formats with io::load or Region::from_file");
  }
  ByteReader in(bytes.substr(omrp_magic.size()), "the OMRP data");
  if (const auto version = in.read<std::uint8_t>(); version != 1) {
    throw IoError(
        ErrorCode::unsupported_format,
        fmt::format("it is OMRP version {}, and only 1 is known. Build the map from its source",
                    version));
  }
  in.take(3);
  const auto [num_vertices, num_edges, num_faces, num_units] = in.read<std::array<Index, 4>>();
  expect(num_edges % 2 == 0 && num_edges <= limits::points && num_units > 0 &&
             num_units <= limits::units,
         "a count is impossible");
  OmrpFile file;
  file.vertices = read_array<OmrpVertex>(in, num_vertices);
  file.edges = read_array<OmrpHalfEdge>(in, num_edges);
  for (const Index h : read_array<Index>(in, num_faces))
    expect(h == none || h < num_edges, "a face's edge is out of range");
  file.face_units = read_array<Index>(in, num_faces);
  in.take(num_units, 2 * sizeof(double));
  in.take(num_edges / 2, sizeof(double));
  file.rook = read_matrix(in, num_units);
  file.queen = read_matrix(in, num_units);
  expect(in.rest().empty(), "it goes on past its end");
  return file;
}

void check_links(const OmrpFile& file) {
  for (const OmrpVertex vertex : file.vertices)
    expect(std::abs(vertex.degrees().y) <= 90, "a latitude is past 90°");
  for (const Index unit : file.face_units)
    expect(unit == none || unit < file.rook.rows.size(), "a face's unit is out of range");
  for (Index h = 0; h < file.edges.size(); ++h) {
    const OmrpHalfEdge edge = file.edges[h];
    expect(edge.origin < file.vertices.size() && edge.next < file.edges.size() &&
               edge.face < file.face_units.size(),
           "an index is out of range");
    expect(file.edges[edge.next].prev == h &&
               file.edges[edge.next].origin == file.edges[h ^ 1U].origin,
           "a cycle has a break");
  }
}

/// Joins the segments into arcs, through the vertices where nothing changes.
class SegmentJoiner {
 public:
  explicit SegmentJoiner(const OmrpFile& file) : file_(file), used_(file.edges.size() / 2) {}

  Linework join() && {
    for (const bool from_junctions : {true, false}) {
      for (Index h = 0; h < file_.edges.size(); ++h) {
        if (used_[h / 2] || file_.unit(h) == file_.unit(h ^ 1U)) continue;
        if (!from_junctions || !continues(h ^ 1U)) add_arc(h, from_junctions);
      }
    }
    // Repair counts windings, which mean nothing unless every unit's border closes.
    std::ranges::sort(arrivals_);
    std::ranges::sort(departures_);
    expect(arrivals_ == departures_, "a unit's border does not close");
    out_.arcs.items.shrink_to_fit();
    return std::move(out_);
  }

 private:
  [[nodiscard]] bool continues(Index h) const {
    const Index next = file_.edges[h].next;
    return file_.edges[next ^ 1U].next == (h ^ 1U) && file_.unit(next) == file_.unit(h) &&
           file_.unit(next ^ 1U) == file_.unit(h ^ 1U);
  }

  void add_origin(Index h) {
    const Coord p = file_.vertices[file_.edges[h].origin].degrees();
    if (out_.arcs.open_row().empty() || out_.arcs.items.back() != p) out_.arcs.items.push_back(p);
  }

  void add_arc(Index start, bool has_junction) {
    Index h = start;
    for (add_origin(h);; h = file_.edges[h].next) {
      used_[h / 2] = true;
      add_origin(h ^ 1U);
      if (!continues(h) || used_[file_.edges[h].next / 2]) break;
    }
    for (const auto& [first, last] : {std::pair(start, h), std::pair(h ^ 1U, start ^ 1U)}) {
      departures_.emplace_back(file_.edges[first].origin, file_.unit(first));
      arrivals_.emplace_back(file_.edges[last ^ 1U].origin, file_.unit(last));
    }
    if (out_.arcs.open_row().size() < 2) {
      out_.arcs.drop_open_row();
      return;
    }
    if (make_canonical(out_.arcs.open_row(),
                       has_junction || out_.arcs.open_row()[0] != out_.arcs.items.back()))
      h ^= 1U;
    out_.arcs.close_row();
    out_.sides.insert(out_.sides.end(), {file_.unit(h), file_.unit(h ^ 1U)});
  }

  const OmrpFile& file_;
  std::vector<bool> used_;
  /// The vertex and the unit at each end of each side of an arc.
  std::vector<std::pair<Index, Index>> departures_;
  std::vector<std::pair<Index, Index>> arrivals_;
  Linework out_;
};

void add_pairs_missing_from(const Csr& other, const Csr& matrix, std::vector<UnitPair>& pairs) {
  for (Index u = 0; u < matrix.rows.size(); ++u) {
    for (const UnitId v : matrix.rows[u]) {
      if (u < v.value && other.find(UnitId{u}, v) == none) pairs.emplace_back(UnitId{u}, v);
    }
  }
}

EditLists edits_in(const OmrpFile& file, const PlanarMap& map) {
  EditLists lists;
  add_pairs_missing_from(map.borders(), file.rook, lists.forced);
  // A pair that shows only after repair was missed by the writer, not removed by its user.
  if (map.repairs.empty()) {
    add_pairs_missing_from(file.queen, Access::data(map.queen), lists.removed);
    add_pairs_missing_from(file.rook, map.borders(), lists.demoted);
    std::erase_if(lists.demoted,
                  [&](UnitPair pair) { return file.queen.find(pair.first, pair.second) == none; });
  }
  // Rounding can erase a unit, and with it the corners at which it touched others.
  add_pairs_missing_from(Access::data(map.queen), file.queen, lists.demoted);
  return checked_edits(map, std::move(lists));
}

}  // namespace

Region read_omrp(std::string_view bytes, Metric metric, unsigned threads) {
  try {
    const OmrpFile file = read_sections(bytes);
    check_links(file);
    const RegionData data(build_map(SegmentJoiner(file).join(), file.rook.rows.size(),
                                    {.metric = metric, .threads = threads}));
    return Access::make<Region>(data.with(edits_in(file, *data.map)));
  } catch (const RegionError& error) {
    throw IoError(ErrorCode::corrupt_file, error.what(), error.units(), error.place());
  }
}

}  // namespace detail

Region io::read(std::istream& in, Metric metric, unsigned threads) {
  std::string bytes = detail::read_to_end(in);
  if (detail::is_gzip(bytes)) bytes = detail::gunzip(bytes);
  return detail::read_omrp(bytes, metric, threads);
}

}  // namespace geograph
