// Runs the stages of repair, which turn any linework into a valid map:
//
//   1. Snap the borders that run alongside each other.           repair/snap.hpp
//   2. Assemble the linework if it is valid.                     pipeline/assemble.hpp
//      Otherwise node it, and give each overlap to one unit.     repair/make_valid.hpp
//   3. Fill gaps and cracks, and snap again, until stable.       repair/gaps.hpp
//   4. Contract the tiny borders that repair has made.           repair/corners.hpp
//
// Steps 1 and 4 go through step 2 again, and step 3 nodes its own cuts, so the map is valid
// whatever they did. If snapping turns out to have cost a unit half its area, that unit is frozen
// and all four steps are run again.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geograph/detail/repair/auto_fill.hpp"
#include "geograph/detail/repair/corners.hpp"
#include "geograph/detail/repair/gaps.hpp"
#include "geograph/detail/repair/make_valid.hpp"
#include "geograph/detail/repair/snap.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// Makes a valid map of linework. Clean linework passes through each stage untouched.
class Repairer {
 public:
  Repairer(const RepairRules& rules, const Tolerance& sliver_threshold, Findings& findings)
      : rules_(rules), sliver_threshold_(sliver_threshold), findings_(findings) {}

  /// With the snapping and gap filling that the rules ask for.
  Dcel repair(const Linework& linework, const Sources& sources) {
    frozen_.assign(sources.num_units, false);
    const std::size_t first = findings_.size();
    for (int tries = 1;; ++tries) {
      Dcel dcel = run_stages(linework, sources);
      if (!given_) return dcel;
      const std::vector<UnitSize> made = measure_units(dcel, rules_.ruler, given_->sizes);
      const std::vector<UnitId> halved = halved_by_snapping(made, linework, sources);
      if (tries < thresholds::max_snap_tries && freeze(halved)) {
        findings_.resize(first);
        origins_.clear();
        continue;
      }
      for (const UnitId unit : halved)
        findings_.push_back({FindingKind::unfinished, {unit}, given_->sizes[unit.value].origin});
      report_resized_units(given_->sizes, made, findings_);
      return dcel;
    }
  }

  /// For borders whose rings are units, and that were a valid map before their points moved.
  Dcel repair_units(Linework borders, Index num_units) {
    Dcel dcel =
        rebuild_input(std::move(borders), Sources::one_ring_each(num_units), Sweep::retested).dcel;
    keep_corners(dcel);
    return dcel;
  }

 private:
  /// What the input was like, once it is known to need repair.
  struct Given {
    std::vector<UnitPair> pairs;
    std::vector<UnitSize> sizes;
    /// The sizes in the valid map that no snapping gives, once they are needed.
    std::vector<UnitSize> unsnapped{};
  };

  Dcel run_stages(const Linework& linework, const Sources& sources) {
    Dcel dcel = first_valid_map(linework, sources);
    close_gaps(dcel);
    keep_corners(dcel);
    if (rules_.is_simplified) fill_former_lakes(dcel);
    return dcel;
  }

  /// Repair changes the widths of units and of gaps, so a gap that was kept may no longer look like
  /// a lake. The report judges the finished map, and would call it a sliver.
  void fill_former_lakes(Dcel& dcel) {
    GapFiller filler(rules_, findings_, [](const Dcel& /*unfilled*/) {});
    for (int pass = 0; pass < thresholds::max_passes && filler.fill(dcel); ++pass)
      keep_corners(dcel);
  }

  /// Its overlaps are the last of the input's to be seen, so the slivers are measured here.
  Dcel first_valid_map(const Linework& linework, const Sources& sources) {
    const auto snapped = snap_borders(linework, sources);
    ValidMap map = snapped ? rebuild_snapped(*snapped, linework, sources)
                           : rebuild_input(linework, sources, Sweep::suspects);
    if (!rules_.has_surveyed_slivers) {
      if (const auto width = SliverSurvey(map, sliver_threshold_).sliver_width())
        findings_.push_back(*width);
    }
    return std::move(map.dcel);
  }

  /// The units that have lost over half their area, and would not have without snapping. Snapping
  /// has its own such test, but that cannot foresee what they lose to the overlaps that it makes.
  std::vector<UnitId> halved_by_snapping(std::span<const UnitSize> made, const Linework& linework,
                                         const Sources& sources) {
    std::vector<UnitId> halved;
    if (!given_ || origins_.empty()) return halved;
    if (given_->unsnapped.empty()) {
      if (std::ranges::equal(given_->sizes, made, std::not_fn(is_halved))) return halved;
      Findings ignored;
      given_->unsnapped =
          measure_units(make_valid(linework, sources, Sweep::suspects, rules_, ignored).dcel,
                        rules_.ruler, given_->sizes);
    }
    for (Index unit = 0; unit < made.size(); ++unit) {
      const UnitSize& given = given_->sizes[unit];
      if (is_halved(given, made[unit]) && !is_halved(given, given_->unsnapped[unit]))
        halved.emplace_back(unit);
    }
    return halved;
  }

  /// Freezes each unit. If it was frozen already, then the units that took its area are. Returns
  /// whether any is new.
  bool freeze(std::span<const UnitId> halved) {
    const std::vector<bool> before = frozen_;
    for (const UnitId unit : halved) frozen_[unit.value] = true;
    for (const Finding& finding : findings_) {
      const auto lost_again = [&](UnitId unit) {
        return before[unit.value] && std::ranges::binary_search(halved, unit);
      };
      if (std::ranges::none_of(finding.units, lost_again)) continue;
      for (const UnitId unit : finding.units) frozen_[unit.value] = true;
    }
    return frozen_ != before;
  }

  void remember(const Linework& linework, const Sources& sources) {
    if (given_) return;
    given_ = {pairs_with_a_border(linework, sources),
              measure_units(linework, sources, rules_.ruler)};
  }

  std::optional<Linework> snap_borders(const Linework& linework, const Sources& sources) {
    if (!rules_.snap) return std::nullopt;
    const std::size_t first = findings_.size();
    auto snapped = snap(linework, sources, *rules_.snap, frozen_, origins_, findings_);
    for (Finding& finding : std::span(findings_).subspan(first)) {
      finding.size *=
          rules_.ruler.scale_at(finding.place.y).y / rules_.snap->ruler.scale_at(finding.place.y).y;
    }
    return snapped;
  }

  /// For the input itself. It is measured only if it turns out to be faulty.
  ValidMap rebuild_input(Linework linework, const Sources& sources, Sweep sweep) {
    const auto remember_it = [&](const Linework& faulty) { remember(faulty, sources); };
    return make_valid(std::move(linework), sources, sweep, rules_, findings_, remember_it);
  }

  /// For linework that repair has moved. Its arcs may now end where there is no junction, so they
  /// are joined up again even if nothing had to be noded.
  [[nodiscard]] ValidMap rejoined(ValidMap map) const {
    if (!map.arrangement)
      map.dcel = regroup(map.dcel, map.dcel.face_units, map.dcel.num_units(), rules_.threads);
    return map;
  }

  /// Snapping makes spikes of its own, so units that now seem faulty are judged as they were given.
  ValidMap rebuild_snapped(const Linework& snapped, const Linework& given, const Sources& sources) {
    remember(given, sources);
    Findings found;
    ValidMap map = rejoined(make_valid(snapped, sources, Sweep::retested, rules_, found));
    Findings as_given;
    build_arrangement(borders_of_faulty_units(given, sources, found), sources, rules_.threads,
                      as_given);
    std::ranges::copy_if(as_given, std::back_inserter(findings_), is_fault_of_one_unit);
    std::ranges::copy_if(found, std::back_inserter(findings_), std::not_fn(is_fault_of_one_unit));
    return map;
  }

  /// For a valid map that a later pass has moved. Its spikes and T-junctions are of that pass's own
  /// making and say nothing of the input, but an area that changes hands is reported as ever.
  Dcel rebuild_repaired(Linework moved, const Dcel& before) {
    // An overlap that rounding makes counts as snapped, so that `Overlaps::refuse` lets it pass.
    RepairRules rules = rules_;
    if (!rules.snap) {
      rules.snap = Snapping{sliver_threshold_};
      rules.snap->length *= thresholds::default_snap_meters / thresholds::sliver_meters;
    }
    Findings found;
    Dcel dcel = rejoined(make_valid_again(std::move(moved), before, rules, found)).dcel;
    std::ranges::copy_if(found, std::back_inserter(findings_), [](const Finding& finding) {
      return is_repair(finding.kind) && !is_fault_of_one_unit(finding);
    });
    return dcel;
  }

  /// Fills gaps and cracks. That may bare borders that run alongside each other, or shut a gap in,
  /// so it goes on until nothing changes.
  void close_gaps(Dcel& dcel) {
    GapFiller filler(rules_, findings_, [&](const Dcel& unfilled) {
      if (!given_) remember(to_linework(unfilled), Sources::one_ring_each(unfilled.num_units()));
    });
    filler.fill_notches(dcel);
    filler.fill(dcel);
    const std::size_t before = findings_.size();
    for (int pass = 1; snap_again(dcel) || filler.fill_open_cracks(dcel); ++pass) {
      filler.fill(dcel);
      if (pass < thresholds::max_passes) continue;
      // What was changed last is what has not settled. A move may be too small to be a finding.
      Finding latest =
          findings_.size() > before ? findings_.back() : Finding{.place = dcel.arcs.items[0]};
      findings_.push_back({FindingKind::unfinished, std::move(latest.units), latest.place});
      return;
    }
  }

  bool snap_again(Dcel& dcel) {
    if (!given_) return false;
    auto snapped = snap_borders(to_linework(dcel), Sources::one_ring_each(dcel.num_units()));
    if (snapped) dcel = rebuild_repaired(std::move(*snapped), dcel);
    return snapped.has_value();
  }

  void keep_corners(Dcel& dcel) {
    Contractions earlier;
    for (int pass = 0; given_; ++pass) {
      CornerKeeper keeper(dcel, given_->pairs, sliver_threshold_);
      auto contracted =
          pass < thresholds::max_passes ? keeper.contract(earlier, findings_) : std::nullopt;
      if (!contracted) {
        keeper.report_left(findings_);
        return;
      }
      dcel = rebuild_repaired(std::move(*contracted), dcel);
    }
  }

  RepairRules rules_;
  Tolerance sliver_threshold_;
  Findings& findings_;
  std::optional<Given> given_;
  Origins origins_;
  /// The units that are not to be snapped.
  std::vector<bool> frozen_;
};

}  // namespace geograph::detail
