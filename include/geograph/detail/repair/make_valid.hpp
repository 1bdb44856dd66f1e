// The step that every stage of repair ends in: any linework becomes a valid map. It is assembled as
// it is if it can be. Otherwise it is noded, and each overlap goes to one unit.
#pragma once

#include <functional>
#include <optional>

#include "geograph/detail/pipeline/regroup.hpp"
#include "geograph/detail/repair/arrangement.hpp"
#include "geograph/detail/repair/overlaps.hpp"
#include "geograph/detail/repair/snap_pairs.hpp"

namespace geograph::detail {

/// What a repair is asked to do.
struct RepairRules {
  /// Gives sizes in the region's measures.
  Ruler ruler;
  std::optional<Snapping> snap{};
  std::optional<Tolerance> gap_width{};
  unsigned threads = 1;
  /// The sliver threshold by the ruler of `gap_width`. A notch much shorter than that is no crack,
  /// as the border that it gave would be contracted to a corner again.
  double least_crack_width = 0;
  /// The `sliver_width` finding has been looked for already.
  bool has_surveyed_slivers = false;
  /// The map was simplified unit by unit, and `gap_width` is that of its slivers. Its shores then
  /// lose their notches, and its lakes are kept though they are narrower.
  bool is_simplified = false;
};

struct ValidMap {
  Dcel dcel;
  /// Set if the linework had to be noded.
  std::optional<Arrangement> arrangement;
};

inline ValidMap resolve_overlaps(Arrangement arrangement, Index num_units, const RepairRules& rules,
                                 Findings& findings) {
  const std::vector<UnitId> owners =
      OverlapResolver(arrangement.plane, arrangement.labels, num_units, rules.ruler,
                      rules.snap ? &*rules.snap : nullptr)
          .resolve(findings);
  Dcel dcel = regroup(arrangement.plane, owners, num_units, rules.threads);
  return {std::move(dcel), std::move(arrangement)};
}

/// `before_noding` sees the linework if it is not valid as it is.
inline ValidMap make_valid(Linework linework, const Sources& sources, Sweep sweep,
                           const RepairRules& rules, Findings& findings,
                           const std::function<void(const Linework&)>& before_noding = {}) {
  if (auto dcel = try_assemble(linework, sources, sweep, rules.threads))
    return {std::move(*dcel), {}};
  if (before_noding) before_noding(linework);
  return resolve_overlaps(build_arrangement(std::move(linework), sources, rules.threads, findings),
                          sources.num_units, rules, findings);
}

/// The same for the borders of the map `before`, after some have moved. Contacts are looked for
/// only around those.
inline ValidMap make_valid_again(Linework moved, const Dcel& before, const RepairRules& rules,
                                 Findings& findings) {
  const Sources units = Sources::one_ring_each(before.num_units());
  SegmentSpans doubtful = segments_near(moved.arcs, changed_arcs(before.arcs, moved.arcs));
  if (!find_contact(moved.arcs, SegmentIndex(moved.arcs, doubtful), rules.threads)) {
    if (auto dcel = try_assemble(moved, units, Sweep::nothing, rules.threads))
      return {std::move(*dcel), {}};
  }
  return resolve_overlaps(
      build_arrangement(std::move(moved), std::move(doubtful), units, rules.threads, findings),
      units.num_units, rules, findings);
}

}  // namespace geograph::detail
