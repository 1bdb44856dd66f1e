// The fast path of a build: makes a DCEL of linework that is a valid map already, or finds that it
// is not one. Any linework may be given.
//
// The arcs are linked into cycles as if they were valid, and three things are then checked:
//
//   1. All half-edges of a cycle have one polygon on their left, and no arc has one unit on
//      both sides.
//   2. No arcs meet except at their ends. `Sweep` says why few of them need this test.
//   3. Each inner cycle lies in a face of its own polygon.
//
// Linework that fails goes to repair/arrangement.hpp.
#pragma once

#include <optional>
#include <vector>

#include "geograph/detail/pipeline/contacts.hpp"
#include "geograph/detail/pipeline/faces.hpp"
#include "geograph/detail/pipeline/rings.hpp"

namespace geograph::detail {

/// Which arcs are tested against each other for contacts.
enum class Sweep {
  /// They are known to be noded.
  nothing,
  /// Those of polygons that have an unshared arc, or are not known to be simple. That is enough:
  /// twins cancel, so if those arcs are sound the rings' winding numbers sum to 0 or 1 everywhere,
  /// and a simple polygon's is never negative.
  suspects,
  /// The same for linework that has changed since its rings were tested: each face is tested now.
  retested,
};

/// For each cycle, the polygon on its left, or `none`. Nothing if its half-edges disagree, or if
/// an arc has one unit on both sides.
inline std::optional<Buffer<Index>> label_cycles(const Linework& linework, const Sources& sources,
                                                 const Cycles& cycles) {
  const auto polygon = [&](HalfEdgeId h) {
    return linework.sides[h.value] == none ? none : sources.ring_polygons[linework.sides[h.value]];
  };
  const auto unit = [&](Index label) {
    return label == none ? UnitId::EXTERIOR : sources.polygon_units[label];
  };
  Buffer<Index> labels(cycles.list.size());
  std::ranges::transform(cycles.list, labels.begin(), polygon, &Cycle::start);
  for (Index arc = 0; arc < linework.arcs.size(); ++arc) {
    const HalfEdgeId h = along(arc);
    const Index left = polygon(h);
    const Index right = polygon(twin(h));
    if (left != labels[cycles.of[h.value]] || right != labels[cycles.of[twin(h).value]] ||
        unit(left) == unit(right)) {
      return std::nullopt;
    }
  }
  return labels;
}

/// Tells the inner cycles from the outer ones. The cycles of a simple polygon are its rings, so in
/// linework that `is_as_given` they need no geometry. Returns the outer cycle of each of those, and
/// `none` for the others.
inline Buffer<Index> classify_cycles(const Linework& linework, const Sources& sources,
                                     const Links& links, bool is_as_given, Cycles& cycles,
                                     unsigned threads) {
  Buffer<Index> rings(cycles.list.size());
  Buffer<Index> cycle_of_ring(sources.num_rings());
  parallel_for(rings.size(), threads, [&](Index c) {
    Cycle& cycle = cycles.list[c];
    const Index ring = linework.sides[cycle.start.value];
    const bool is_known =
        is_as_given && ring != none && sources.is_simple[sources.ring_polygons[ring]] != 0;
    rings[c] = is_known ? ring : none;
    if (!is_known) return classify(cycle, linework.arcs, links);
    cycle.inner = ring != sources.shell(ring);
    cycle_of_ring[ring] = c;
  });
  for (Index& ring : rings) ring = ring == none ? none : cycle_of_ring[sources.shell(ring)];
  return rings;
}

/// For each cycle, whether it is an outer one and known to be simple.
inline Buffer<std::uint8_t> test_cycles(const Lines& arcs, const Links& links, const Cycles& cycles,
                                        unsigned threads) {
  Buffer<std::uint8_t> is_simple(cycles.list.size(), 0);
  for_blocks(cycles.list.size(), 4096, threads, [&](Index first, Index last) {
    SimpleRingTest test;
    std::vector<Coord> ring;
    for (Index c = first; c < last; ++c) {
      if (cycles.list[c].inner) continue;
      ring.clear();
      for (const HalfEdgeId h : links.cycle(cycles.list[c].start)) append_points(ring, arcs, h);
      ring.push_back(ring[0]);
      is_simple[c] = test(ring) ? 1 : 0;
    }
  });
  return is_simple;
}

/// The arcs that are unshared, or that border a `chosen` polygon.
inline std::vector<Index> arcs_of(const Linework& linework, const Sources& sources,
                                  const std::vector<bool>& chosen) {
  const auto wanted = [&](HalfEdgeId h) {
    const Index ring = linework.sides[h.value];
    return ring == none || chosen[sources.ring_polygons[ring]];
  };
  std::vector<Index> arcs;
  for (Index arc = 0; arc < linework.arcs.size(); ++arc) {
    if (wanted(along(arc)) || wanted(twin(along(arc)))) arcs.push_back(arc);
  }
  return arcs;
}

/// The same, once the polygons that have an unshared arc are chosen too.
inline std::vector<Index> arcs_to_sweep(const Linework& linework, const Sources& sources,
                                        std::vector<bool> chosen) {
  for (Index h = 0; h < linework.sides.size(); ++h) {
    if (linework.sides[h] == none) chosen[sources.ring_polygons[linework.sides[h ^ 1U]]] = true;
  }
  return arcs_of(linework, sources, chosen);
}

/// Those that `Sweep::suspects` tests.
inline std::vector<Index> suspect_arcs(const Linework& linework, const Sources& sources) {
  std::vector<bool> not_simple(sources.is_simple.size());
  for (std::size_t p = 0; p < not_simple.size(); ++p) not_simple[p] = sources.is_simple[p] == 0;
  return arcs_to_sweep(linework, sources, std::move(not_simple));
}

/// The arcs to test, and those of the faces that have holes.
inline std::vector<Index> arcs_to_index(const Linework& linework, const Sources& sources,
                                        const Links& links, const Cycles& cycles,
                                        const Buffer<Index>& labels, Sweep sweep,
                                        unsigned threads) {
  if (sweep == Sweep::suspects) return suspect_arcs(linework, sources);
  const bool retest = sweep == Sweep::retested;
  const auto simple =
      retest ? test_cycles(linework.arcs, links, cycles, threads) : Buffer<std::uint8_t>();
  std::vector<bool> chosen(sources.polygon_units.size());
  for (Index c = 0; c < labels.size(); ++c) {
    if (labels[c] != none && (cycles.list[c].inner || (retest && simple[c] == 0)))
      chosen[labels[c]] = true;
  }
  return retest ? arcs_to_sweep(linework, sources, std::move(chosen))
                : arcs_of(linework, sources, chosen);
}

/// The map that the linework forms, if it is a valid one. Only then are its arcs taken over. A
/// caller that has swept the `suspect_arcs` itself may lend its index of them.
inline std::optional<Dcel> try_assemble(Linework& linework, const Sources& sources, Sweep sweep,
                                        unsigned threads, const SegmentIndex* swept = nullptr) {
  Links links = link_arcs(linework.arcs, threads);
  Cycles cycles = list_cycles(links);
  const auto labels = label_cycles(linework, sources, cycles);
  if (!labels) return std::nullopt;
  const bool is_as_given = sweep == Sweep::suspects || swept != nullptr;
  Buffer<Index> outer = classify_cycles(linework, sources, links, is_as_given, cycles, threads);
  std::optional<SegmentIndex> own;
  if (swept == nullptr) {
    const Lines& arcs = linework.arcs;
    const SegmentSpans spans =
        whole_lines(arcs, arcs_to_index(linework, sources, links, cycles, *labels, sweep, threads));
    own = sweep == Sweep::nothing ? index_for_nesting(arcs, spans, cycles)
                                  : SegmentIndex(arcs, spans);
  }
  const SegmentIndex& index = own ? *own : *swept;
  if (sweep != Sweep::nothing && find_contact(linework.arcs, index, threads)) return std::nullopt;
  outer = nest_cycles(cycles, index, std::move(outer));
  for (Index c = 0; c < outer.size(); ++c) {
    if ((*labels)[c] != (outer[c] == none ? none : (*labels)[outer[c]])) return std::nullopt;
  }

  // Row 0 gets the gaps, and row u + 1 the faces of unit u.
  const std::vector<Index> bounded = outer_cycles(cycles);
  auto by_unit = group_by(sources.num_units + 1, to_index(bounded.size()), [&](Index i) {
    const Index polygon = (*labels)[bounded[i]];
    return polygon == none ? 0 : sources.polygon_units[polygon].value + 1;
  });
  for (Index& item : by_unit.items) item = bounded[item];
  Dcel dcel{
      make_faces(std::move(linework.arcs), std::move(links), cycles, outer, by_unit.items), {}, {}};
  dcel.face_units.reserve(bounded.size() + 1);
  dcel.unit_faces.reserve(by_unit.size());
  for (Index row = 0; row < by_unit.size(); ++row) {
    dcel.unit_faces.push_back(by_unit.starts[row + 1] + 1);
    dcel.face_units.resize(dcel.unit_faces.back(), UnitId{row - 1});
  }
  return dcel;
}

}  // namespace geograph::detail
