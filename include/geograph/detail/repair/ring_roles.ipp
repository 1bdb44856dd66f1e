// Tells shells from holes by the parity of their nesting, which nesting.hpp finds.
//
// A ring directly inside a shell is its hole, and any other ring is a shell: one at the top, one
// inside a hole, or one with the same points as its parent. The order and winding of the rings are
// only hints, as files often get them wrong.
#pragma once

#include "geograph/detail/repair/ring_roles.hpp"
#include "geograph/detail/repair/nesting.hpp"
#include "geograph/detail/repair/thresholds.hpp"
#include "geograph/detail/repair/unit_sizes.hpp"

namespace geograph::detail {
namespace {

/// Empty if a point is one that the build will refuse.
std::vector<NestedRing> describe_rings(const Lines& all, Index first, Index last) {
  std::vector<NestedRing> rings;
  for (Index r = first; r < last; ++r) {
    if (!std::ranges::all_of(all[r], [](Coord p) { return is_within(p); })) return {};
    rings.push_back({all[r], box_of(all[r]), signed_area(all[r])});
  }
  return rings;
}

/// For each ring, the shell of its polygon.
std::vector<Index> find_shells(std::span<const NestedRing> rings) {
  std::size_t points = 0;
  for (const NestedRing& ring : rings) points += ring.points.size();
  const bool few = rings.size() <= thresholds::max_rings_nested_in_pairs ||
                   rings.size() * points <= thresholds::max_work_nested_in_pairs;
  const Nesting nesting = few ? nest_by_pairs(rings) : RayNester(rings).nest();
  std::vector<Index> shells = all_indices(to_index(rings.size()));
  for (const Index ring : nesting.order) {
    const Index parent = nesting.parents[ring];
    if (parent != none && shells[parent] == parent && !are_twins(rings[ring], rings[parent]))
      shells[ring] = parent;
  }
  return shells;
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
void report_roles(std::span<const NestedRing> rings, std::span<const Index> shells, UnitId unit,
                  Findings& findings) {
  double given = 0;
  double made = 0;
  Coord place;
  for (Index r = 0; r < rings.size(); ++r) {
    given += std::abs(rings[r].area) * (r == 0 ? 1 : -1);
    made += std::abs(rings[r].area) * (shells[r] == r ? 1 : -1);
    if (shells[r] == 0 || rings[r].points.empty()) continue;
    place = *std::ranges::min_element(rings[r].points, lower);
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
  auto rings = describe_rings(flat.rings, first, last - first > 1 ? last : first);
  if (rings.empty()) {
    ends.push_back(last);
    return;
  }
  for (NestedRing& ring : std::span(rings).subspan(1)) ring.called_hole = true;
  const std::vector<Index> shells = find_shells(rings);
  report_roles(rings, shells, unit, findings);
  group_rings(flat.rings, first, shells, ends);
}

}  // namespace

void close_nested_polygons(FlatShapes& flat) {
  const Index first = flat.polygon_starts.back();
  auto rings =
      describe_rings(flat.rings, first, flat.rings.size() - first > 1 ? flat.rings.size() : first);
  if (!rings.empty()) {
    // Files get the winding wrong too often for it to be more than a hint.
    const double shell =
        std::ranges::max(rings, {}, [](const NestedRing& r) { return std::abs(r.area); }).area;
    for (NestedRing& ring : rings) ring.called_hole = (ring.area > 0) != (shell > 0);
    group_rings(flat.rings, first, find_shells(rings), flat.polygon_starts);
  }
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
