#include "advice.hpp"

#include <filesystem>

namespace geograph::cli {
namespace {

/// Some flags, and the options with them added.
struct Remedy : Advice {
  BuildOptions build;
};

Remedy with_snapping(Remedy remedy) {
  if (!std::exchange(remedy.build.snap_auto, true)) remedy.flags.emplace_back("--snap auto");
  return remedy;
}

/// Where `auto` has left slivers, they are too wide for it, and their own width is the next step.
Remedy with_filling(Remedy remedy, const Region& region) {
  const Report& report = region.report();
  const auto width = std::ranges::find(report, FindingKind::sliver_width, &Finding::kind);
  const bool is_explicit = remedy.build.fill_gaps.has_value();
  if (!std::exchange(remedy.build.fill_gaps_auto, true) &&
      !(is_explicit && width != report.end())) {
    remedy.flags.emplace_back("--fill-gaps auto");
  } else if (width != report.end()) {
    remedy.flags.push_back("--fill-gaps " + as_distance(width->size, region));
    remedy.fills_lakes = true;
    remedy.build.fill_gaps_auto = false;
    remedy.build.fill_gaps = width->size;
    remedy.build.fill_gaps_unit =
        region.metric() == Metric::planar ? LengthUnit::input : LengthUnit::meters;
  }
  return remedy;
}

/// A pipe cannot be read twice, so there the remedy is taken on trust.
bool helps(const Remedy& remedy, const Report& report, Arguments arguments) try {
  std::error_code ignored;
  if (std::filesystem::is_other(arguments.map, ignored)) return true;
  arguments.build = remedy.build;
  arguments.quiet = true;
  arguments.joins = arguments.links = arguments.unlinks = {};
  const Map repaired = open_leniently(arguments);
  return count_faults_left(repaired.region.report()) < count_faults_left(report);
} catch (const RegionError&) {
  return false;
}

/// Snapping can leave a sliver and filling can bare a crack, so the two are tried together first.
Advice advise_on_cracks(const Map& map, const Arguments& arguments) {
  const Report& report = map.region.report();
  if (report.count(FindingKind::near_miss) + report.count(FindingKind::narrow_gap) == 0) return {};
  const Remedy snapping = with_snapping({{}, arguments.build});
  const Remedy filling = with_filling({{}, arguments.build}, map.region);
  std::vector<Remedy> remedies{with_filling(snapping, map.region)};
  if (!snapping.flags.empty() && !filling.flags.empty())
    remedies.insert(remedies.end(), {filling, snapping});
  for (const Remedy& remedy : remedies) {
    if (!remedy.flags.empty() && (is_stored(arguments.map) || helps(remedy, report, arguments)))
      return {remedy.flags, remedy.fills_lakes};
  }
  return {};
}

}  // namespace

Map open_leniently(Arguments arguments) {
  // Nothing is snapped unasked under `refuse`, and the report should be of that map.
  if (arguments.build.overlaps == Overlaps::refuse && !arguments.build.snap_tol)
    arguments.build.snap_tol = 0;
  arguments.build.overlaps = Overlaps::force;
  arguments.build.skip_invalid = true;
  return open_linked_map(arguments);
}

std::size_t count_faults_left(const Report& report) {
  return static_cast<std::size_t>(std::ranges::count_if(
      report, [](FindingKind kind) { return is_fault(kind) && !is_repair(kind); }, &Finding::kind));
}

Advice advise(const Map& map, const Arguments& arguments) {
  const Report& report = map.region.report();
  const BuildOptions& build = arguments.build;
  Advice advice = advise_on_cracks(map, arguments);
  const bool refused = build.overlaps == Overlaps::refuse && report.count(FindingKind::overlap) > 0;
  if (build.overlaps != Overlaps::force && (refused || report.count(FindingKind::covered_unit) > 0))
    advice.flags.emplace_back("--overlaps force");
  if (!build.skip_invalid && report.count(FindingKind::skipped_unit) > 0)
    advice.flags.emplace_back("--skip-invalid");
  return advice;
}

}  // namespace geograph::cli
