// Tells shells from holes by the parity of their nesting, which nesting.hpp finds.
//
// A ring directly inside a shell is its hole, and any other ring is a shell: one at the top, one
// inside a hole, or one that encloses just what its host does. The order and winding of the rings
// are only hints, as files often get them wrong.
#pragma once

#include "geograph/detail/repair/ring_roles.hpp"
#include "geograph/detail/base/marks.hpp"
#include "geograph/detail/repair/nesting.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/unit_sizes.hpp"

namespace geograph::detail {
namespace {

struct PlainHolesScratch {
  Lines closed;
  SimpleRingTest is_simple;
  void clear() { closed.clear(); }
};

/// The commonest polygon needs no arrangement: a few holes in the first ring, with no ring touching
/// another or itself. If this holds, `find_shells` would give each of them to that ring too.
bool has_plain_holes(const RingList& rings) {
  if (rings.size() > max_plain_rings) return false;
  const Borrowed<PlainHolesScratch> scratch;
  Lines& closed = scratch->closed;
  for (const auto ring : rings) add_closed_ring(ring, {infinity, infinity}, closed);
  return has_holes_in_shell(closed) && scratch->is_simple(closed);
}

/// Empty if the rings are one polygon as they stand, or if a point is one that the build will
/// refuse.
RingList rings_to_nest(const Lines& all, Index first, Index last) {
  if (last - first < 2) return {};
  RingList rings;
  for (Index r = first; r < last; ++r) {
    if (!std::ranges::all_of(all[r], [](Coord p) { return is_within(p); })) return {};
    rings.push_back(all[r]);
  }
  return has_plain_holes(rings) ? RingList() : rings;
}

/// For each ring, the shell of its polygon. A ring that is called a hole needs half its area in
/// the host. Any other may be an overlapping part, and needs all but a trace.
template <class CalledHole>
std::vector<Index> find_shells(RingNester& nester, CalledHole called_hole) {
  const Index count = to_index(nester.by_size().size());
  std::vector<Index> hosts(count);
  for (Index ring = 0; ring < count; ++ring) {
    hosts[ring] = nester.host_of(ring, [&](Index host) {
      return called_hole(ring) && !called_hole(host) ? thresholds::min_share_of_declared_hole
                                                     : thresholds::min_share_of_other_ring;
    });
  }
  std::vector<Index> shells(count, none);
  std::vector<Index> waiting;
  for (Index start = 0; start < count; ++start) {
    for (Index ring = start; ring != none && shells[ring] == none; ring = hosts[ring])
      waiting.push_back(ring);
    for (; !waiting.empty(); waiting.pop_back()) {
      const Index ring = waiting.back();
      const Index host = hosts[ring];
      const bool is_hole = host != none && shells[host] == host && !nester.are_twins(ring, host);
      shells[ring] = is_hole ? host : ring;
    }
  }
  return shells;
}

/// The noder knows the rings only by their numbers, so its errors would name the wrong unit.
[[noreturn]] void refuse_tangle(UnitId unit, const RegionError& error, const RingList& rings) {
  const Coord place = error.place().value_or(std::ranges::max(rings, {}, std::ranges::size)[0]);
  throw RegionError(
      error.code(),
      fmt::format("the {} rings of unit {} cross or cover each other too often to "
                  "tell its holes, for instance near ({}, {}). Check that each ring's "
                  "points are in order, and remove the repeated rings",
                  rings.size(), unit, place.x, place.y),
      {unit}, place);
}

/// Puts each shell in front of its holes, and adds where each polygon ends.
void group_rings(Lines& all, Index first, std::span<const Index> shells, Buffer<Index>& ends) {
  std::vector<Index> order = all_indices(to_index(shells.size()));
  std::ranges::sort(order, {}, [&](Index r) { return std::tuple(shells[r], shells[r] != r, r); });
  if (!std::ranges::is_sorted(order)) {
    Lines moved;
    for (const Index r : order) moved.add_row(all[first + r]);
    const Index base = all.starts[first];
    std::ranges::copy(moved.items, all.items.begin() + base);
    for (Index r = 0; r < moved.size(); ++r) all.starts[first + r] = base + moved.starts[r];
  }
  for (Index i = 1; i <= order.size(); ++i) {
    if (i == order.size() || shells[order[i]] == order[i]) ends.push_back(first + i);
  }
}

/// The area that it reports is in the plane of the coordinates.
void report_roles(const RingList& rings, const RingNester& nester, std::span<const Index> shells,
                  UnitId unit, Findings& findings) {
  double given = 0;
  double made = 0;
  Coord place;
  for (Index r = 0; r < rings.size(); ++r) {
    given += nester.area(r) * (r == 0 ? 1 : -1);
    made += nester.area(r) * (shells[r] == r ? 1 : -1);
    if (shells[r] == 0 || rings[r].empty()) continue;
    place = *std::ranges::min_element(rings[r], lower);
    findings.push_back({FindingKind::invalid_ring, {unit}, place});
  }
  if (is_much_changed(given, made))
    findings.push_back(
        {FindingKind::resized_unit, {unit}, place, std::abs(made - std::max(given, 0.0))});
}

void settle_polygon(FlatShapes& flat, Index polygon, UnitId unit, Buffer<Index>& ends,
                    Findings& findings) {
  const Index first = flat.polygon_starts[polygon];
  const Index last = flat.polygon_starts[polygon + 1];
  const RingList rings = rings_to_nest(flat.rings, first, last);
  if (rings.empty()) {
    ends.push_back(last);
    return;
  }
  try {
    RingNester nester(rings);
    const std::vector<Index> shells = find_shells(nester, [](Index ring) { return ring > 0; });
    report_roles(rings, nester, shells, unit, findings);
    group_rings(flat.rings, first, shells, ends);
  } catch (const RegionError& error) {
    refuse_tangle(unit, error, rings);
  }
}

/// Files get the winding wrong too often for it to be more than a hint.
std::vector<Index> find_shells_by_winding(const RingList& rings, UnitId unit) try {
  RingNester nester(rings);
  std::vector<bool> is_clockwise;
  for (const auto ring : rings) is_clockwise.push_back(accurate_area(ring) < 0);
  const bool as_shell = is_clockwise[nester.by_size()[0]];
  return find_shells(nester, [&](Index ring) { return is_clockwise[ring] != as_shell; });
} catch (const RegionError& error) {
  refuse_tangle(unit, error, rings);
}

}  // namespace

void close_nested_polygons(FlatShapes& flat) {
  const Index first = flat.polygon_starts.back();
  if (const RingList rings = rings_to_nest(flat.rings, first, flat.rings.size()); !rings.empty())
    group_rings(flat.rings, first, find_shells_by_winding(rings, UnitId{flat.num_units()}),
                flat.polygon_starts);
  flat.close_polygon();
}

void settle_ring_roles(FlatShapes& flat, Findings& findings) {
  Buffer<Index> polygon_starts{0};
  polygon_starts.reserve(flat.polygon_starts.size());
  for (Index unit = 0, polygon = 0; unit < flat.num_units(); ++unit) {
    for (; polygon < flat.unit_starts[unit + 1]; ++polygon)
      settle_polygon(flat, polygon, UnitId{unit}, polygon_starts, findings);
    flat.unit_starts[unit + 1] = to_index(polygon_starts.size() - 1);
  }
  flat.polygon_starts = std::move(polygon_starts);
}

}  // namespace geograph::detail
