// Reports the faults of single units that show in an arrangement. A ring that has more than two arc
// ends at a vertex crosses or touches itself. A ring that does not part its unit from the rest
// belongs to overlapping parts, or to a misplaced hole.
#pragma once

#include <vector>

#include "geograph/detail/repair/face_labels.hpp"

namespace geograph::detail {

/// A simple ring passes a vertex once: two arc ends.
inline void report_twisted_rings(const Subdivision& plane, const Jagged<Claim>& claims,
                                 const Sources& sources, Findings& findings) {
  std::vector<Index> rings;
  for (const HalfEdgeId start : plane.vertices) {
    rings.clear();
    for (const HalfEdgeId h : plane.star(start)) {
      for (const Claim claim : claims[arc_of(h)]) rings.push_back(claim.ring);
    }
    std::ranges::sort(rings);
    for_each_run(rings, std::identity{}, [&](std::span<const Index> ends) {
      if (ends.size() > 2 && sources.unit(ends[0]) != sources.rest)
        findings.push_back(
            {FindingKind::invalid_ring, {sources.unit(ends[0])}, plane.origin(start)});
    });
  }
}

/// In a valid shape every ring has the unit on one side only, and to itself. Otherwise parts were
/// merged; on neither, a hole ran outside its shell or into another. Reported once for each unit.
inline void report_idle_rings(const Subdivision& plane, const Jagged<Claim>& claims,
                              const FaceLabels& labels, const Sources& sources,
                              Findings& findings) {
  std::vector<bool> reported(sources.num_units);
  for (Index arc = 0; arc < claims.size(); ++arc) {
    UnitId previous = UnitId::EXTERIOR;
    for (const Claim claim : claims[arc]) {
      const UnitId unit = sources.unit(claim.ring);
      const bool doubled = std::exchange(previous, unit) == unit;
      const auto is_claimed = [&](HalfEdgeId h) {
        return std::ranges::count(labels[plane.face(h)], unit) > 0;
      };
      const bool on_left = is_claimed(along(arc));
      const bool on_right = is_claimed(twin(along(arc)));
      if (reported[unit.value] || (on_left != on_right && !doubled)) continue;
      reported[unit.value] = true;
      findings.push_back(
          {on_left || on_right ? FindingKind::merged_parts : FindingKind::invalid_ring,
           {unit},
           plane.arcs[arc][0]});
    }
  }
}

inline bool is_fault_of_one_unit(const Finding& finding) {
  return finding.kind == FindingKind::invalid_ring || finding.kind == FindingKind::merged_parts;
}

/// The linework of just the units for which `is_kept` holds.
template <class IsKept>
Linework borders_of_units(const Linework& linework, const Sources& sources, IsKept is_kept) {
  const auto kept = [&](HalfEdgeId h) {
    const Index ring = linework.sides[h.value];
    return ring != none && is_kept(sources.unit(ring)) ? ring : none;
  };
  Linework some;
  for (Index arc = 0; arc < linework.arcs.size(); ++arc) {
    if (kept(along(arc)) == none && kept(twin(along(arc))) == none) continue;
    some.arcs.add_row(linework.arcs[arc]);
    some.sides.insert(some.sides.end(), {kept(along(arc)), kept(twin(along(arc)))});
  }
  return some;
}

/// The linework without the units in which no such fault was found.
inline Linework borders_of_faulty_units(const Linework& linework, const Sources& sources,
                                        const Findings& findings) {
  std::vector<bool> faulty(sources.num_units);
  for (const Finding& finding : findings) {
    if (is_fault_of_one_unit(finding)) faulty[finding.units[0].value] = true;
  }
  return borders_of_units(linework, sources, [&](UnitId unit) { return faulty[unit.value]; });
}

}  // namespace geograph::detail
