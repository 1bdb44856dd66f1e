// Finds what still looks wrong in a finished map, and changes nothing: empty units, islands, narrow
// gaps, near misses and trouble at the antimeridian. `Region::report` adds these findings to those
// that the build recorded.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "geograph/detail/dcel/planar_map.hpp"
#include "geograph/detail/repair/antimeridian.hpp"
#include "geograph/detail/repair/cracks.hpp"
#include "geograph/detail/repair/gaps.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// By kind and then largest first, without repeats.
inline void tidy(Findings& findings) {
  const auto key = [](const Finding& f) {
    const Coord place = std::isnan(f.place.x) ? Coord{} : f.place;
    return std::tuple<FindingKind, double, const std::vector<UnitId>&, double, double>(
        f.kind, -f.size, f.units, place.x, place.y);
  };
  std::ranges::sort(findings, {}, key);
  findings.erase(std::unique(findings.begin(), findings.end()), findings.end());
  std::set<std::vector<UnitId>> snapped;
  std::erase_if(findings, [&](const Finding& f) {
    return f.kind == FindingKind::snapped && !snapped.insert(f.units).second;
  });
}

/// The sliver threshold of a finished map, which users see as `Report::hair`.
inline Tolerance sliver_threshold_of(const PlanarMap& map) {
  if (map.metric != Metric::planar) return {thresholds::sliver_meters, {Surface(map.metric)}};
  return {planar_sliver_threshold({map.areas.begin(), map.areas.end()}), {}};
}

/// The gaps that are narrower than the sliver threshold, or than the build found its slivers to be,
/// apart from the lakes among those.
inline std::vector<FaceId> find_slivers(const PlanarMap& map, const Tolerance& sliver_threshold) {
  const auto found = std::ranges::find(map.repairs, FindingKind::sliver_width, &Finding::kind);
  const bool has_width = found != map.repairs.end() && found->size > sliver_threshold.length;
  const Ruler& ruler = sliver_threshold.ruler;
  return gaps_to_fill(map.dcel,
                      {.ruler = ruler,
                       .gap_width = has_width ? Tolerance{found->size, ruler} : sliver_threshold,
                       .least_crack_width = sliver_threshold.length,
                       .is_simplified = has_width});
}

inline void inspect_long_edges(const PlanarMap& map, UnitId unit, Findings& findings) {
  map.dcel.for_each_edge(unit, [&](HalfEdgeId h) {
    const auto arc = map.dcel.arcs[arc_of(h)];
    for (std::size_t i = 1; i < arc.size(); ++i) {
      const double span = std::abs(arc[i].x - arc[i - 1].x);
      if (span > 180 && std::abs(arc[i].y) < 90)
        findings.push_back({FindingKind::long_edge, {unit}, arc[i], span});
    }
  });
}

inline void inspect_unit(const PlanarMap& map, UnitId unit, Findings& findings) {
  const Index parts = map.dcel.num_parts(unit);
  if (parts == 0) {
    findings.push_back({FindingKind::empty_unit, {unit}, nowhere});
    return;
  }
  const auto place = [&] { return map.dcel.origin(map.dcel.cycles(unit)[0]); };
  if (parts > 1)
    findings.push_back({FindingKind::multipart, {unit}, place(), static_cast<double>(parts)});
  if (map.num_units() > 1 && map.rook.degree(unit) == 0) {
    findings.push_back({FindingKind::island, {unit}, place(), map.areas[unit.value]});
  }
  if (map.metric != Metric::planar && extent(map.bounds[unit.value]).x > 180)
    inspect_long_edges(map, unit, findings);
}

/// A unit with a near miss is no island.
inline void inspect_cracks(const PlanarMap& map, const Tolerance& sliver_threshold,
                           Findings& findings) {
  std::vector<bool> near_miss(map.num_units());
  const CrackSurvey survey = survey_cracks(map.dcel, sliver_threshold);
  if (survey.unfinished) findings.push_back(*survey.unfinished);
  for (const Crack& crack : survey.cracks) {
    if (crack.is_meant) continue;
    const auto [a, b] = crack.units;
    findings.push_back({FindingKind::near_miss, {a, b}, crack.place, crack.width});
    near_miss[a.value] = near_miss[b.value] = true;
  }
  std::erase_if(findings, [&](const Finding& finding) {
    return finding.kind == FindingKind::island && near_miss[finding.units[0].value];
  });
}

inline void inspect(const PlanarMap& map, Report& findings) {
  for (Index unit = 0; unit < map.num_units(); ++unit) inspect_unit(map, UnitId{unit}, findings);
  const Tolerance sliver_threshold = sliver_threshold_of(map);
  findings.hair = sliver_threshold.length;
  for (const FaceId gap : find_slivers(map, sliver_threshold)) {
    findings.push_back(describe_gap(
        FindingKind::narrow_gap, map.dcel, gap, [&](HalfEdgeId h) { return map.dcel.right(h); },
        sliver_threshold.ruler));
  }
  inspect_cracks(map, sliver_threshold, findings);
  if (const auto split =
          map.metric != Metric::planar ? find_antimeridian_split(map.dcel) : std::nullopt)
    findings.push_back(
        {FindingKind::open_seam, {split->first.first, split->first.second}, {180, split->second}});
}

}  // namespace geograph::detail
