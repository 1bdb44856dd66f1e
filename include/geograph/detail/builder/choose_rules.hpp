// Settles the tolerances of a repair: those that the options give, and those that they leave to be
// worked out from the map's faults. For that, the map is first made valid with no tolerance at all.
#pragma once

#include "geograph/detail/builder/scales.hpp"
#include "geograph/detail/repair/auto_fill.hpp"

namespace geograph::detail {

inline void choose_snapping(const ValidMap& map, std::span<const UnitSize> sizes,
                            const Tolerance& sliver_threshold, RepairRules& rules,
                            Findings& findings) {
  std::vector<Evidence> evidence;
  if (map.arrangement) add_overlaps(*map.arrangement, sizes, sliver_threshold, evidence);
  const auto choice = choose_tolerance(map.dcel, std::move(evidence), sliver_threshold, findings);
  if (!choice) return;
  rules.snap = Snapping{{choice->size, rules.ruler}};
  findings.push_back(*choice);
}

/// The findings get what the options leave open, and the width of the map's slivers.
inline void survey_faults(const Linework& linework, const Sources& sources,
                          const BuildOptions& options, const Tolerance& sliver_threshold,
                          RepairRules& rules, Findings& findings) {
  Findings ignored;
  const ValidMap map = make_valid(linework, sources, Sweep::suspects, rules, ignored);
  if (options.snap_auto)
    choose_snapping(map, measure_units(linework, sources, rules.ruler), sliver_threshold, rules,
                    findings);
  const SliverSurvey survey(map, sliver_threshold);
  const std::optional<Finding> slivers = survey.sliver_width();
  if (slivers) findings.push_back(*slivers);
  rules.has_surveyed_slivers = true;
  if (const auto choice = options.fill_gaps_auto ? survey.choose_width(slivers) : std::nullopt) {
    rules.gap_width = {choice->size, rules.ruler};
    rules.is_simplified = slivers && !survey.has_long_tail();
    findings.push_back(*choice);
  }
}

inline RepairRules choose_rules(const Linework& linework, const Sources& sources,
                                const BuildOptions& options, const Scales& scales,
                                Findings& findings) {
  RepairRules rules{scales.ruler, {}, scales.gap_width(), options.threads};
  const bool is_open = options.snap_auto || options.fill_gaps_auto;
  rules.snap = scales.snapping(linework.arcs, rules.gap_width);
  if (!is_open && !rules.gap_width) return rules;
  const Tolerance sliver_threshold = scales.sliver_threshold(linework, sources);
  if (is_open && sliver_threshold.length > 0 && linework.arcs.size() > 0)
    survey_faults(linework, sources, options, sliver_threshold, rules, findings);
  if (!rules.gap_width) return rules;
  if (!rules.snap) rules.snap = scales.snapping(linework.arcs, rules.gap_width);
  rules.least_crack_width =
      sliver_threshold.length * rules.gap_width->ruler.scale_at(0).y / rules.ruler.scale_at(0).y;
  return rules;
}

}  // namespace geograph::detail
