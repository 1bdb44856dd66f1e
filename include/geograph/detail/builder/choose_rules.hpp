// Settles the tolerances of a repair: those that the options give, and those that they leave to be
// worked out from the map's faults. For that, the map is first made valid with no tolerance at all.
#pragma once

#include "geograph/detail/builder/scales.hpp"
#include "geograph/detail/repair/auto_snap.hpp"
#include "geograph/detail/repair/make_valid.hpp"

namespace geograph::detail {

/// Each choice goes into `findings`.
inline RepairRules choose_rules(const Linework& linework, const Sources& sources,
                                const BuildOptions& options, const Scales& scales,
                                Findings& findings) {
  RepairRules rules{scales.ruler, scales.snapping(linework.arcs), scales.gap_width(),
                    options.threads};
  if (!options.snap_auto || linework.arcs.size() == 0) return rules;
  const Tolerance sliver_threshold = scales.sliver_threshold(linework, sources);
  if (!(sliver_threshold.length > 0)) return rules;
  Findings ignored;
  const ValidMap unsnapped = make_valid(linework, sources, Sweep::suspects, rules, ignored);
  const std::vector<UnitSize> sizes = measure_units(linework, sources, rules.ruler);
  std::vector<Evidence> evidence;
  if (unsnapped.arrangement)
    add_overlaps(*unsnapped.arrangement, sizes, sliver_threshold, evidence);
  if (const auto choice =
          choose_tolerance(unsnapped.dcel, std::move(evidence), sliver_threshold, findings)) {
    rules.snap = Snapping{{choice->size, rules.ruler}};
    findings.push_back(*choice);
  }
  return rules;
}

}  // namespace geograph::detail
