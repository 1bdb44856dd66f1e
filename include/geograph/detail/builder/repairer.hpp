// Runs the stages of repair, which turn any linework into a valid map:
//
//   1. Choose a snap tolerance, if asked to.                     repair/auto_snap.hpp
//   2. Snap the borders that run alongside each other.           repair/snap.hpp
//   3. Assemble the linework if it is valid.                     pipeline/assemble.hpp
//      Otherwise node it, and give each overlap to one unit.     repair/arrangement.hpp
//   4. Fill gaps and cracks, and snap again, until stable.       repair/gaps.hpp
//   5. Contract the tiny borders that repair has made.           repair/corners.hpp
//
// Steps 2 and 5 go through step 3 again, and step 4 nodes its own cuts, so the map is valid
// whatever they did.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geograph/detail/builder/scales.hpp"
#include "geograph/detail/repair/arrangement.hpp"
#include "geograph/detail/repair/auto_snap.hpp"
#include "geograph/detail/repair/corners.hpp"
#include "geograph/detail/repair/gaps.hpp"
#include "geograph/detail/repair/overlaps.hpp"
#include "geograph/detail/repair/snap.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// Makes a valid map of linework. Clean linework passes through each stage untouched.
class Repairer {
 public:
  Repairer(const Scales& scales, unsigned threads, Findings& findings)
      : scales_(scales), ruler_(scales.ruler), threads_(threads), findings_(findings) {}

  /// With the snapping and gap filling that the options ask for.
  Dcel repair(Linework linework, const Sources& sources, bool snap_auto) {
    snap_ = scales_.snapping(linework.arcs);
    const std::optional<Tolerance> gap_width = scales_.gap_width();
    if (snap_auto) choose_snapping(linework, sources);
    const auto snapped = snap_borders(linework, sources);
    Dcel dcel = snapped ? rebuild_snapped(*snapped, linework, sources)
                        : rebuild_input(std::move(linework), sources, Sweep::suspects);
    close_gaps(dcel, gap_width);
    if (given_) {
      keep_corners(dcel, scales_.sliver_threshold(given_->sizes, origin_of(dcel)));
      report_resized_units(given_->sizes, measure_units(dcel, ruler_), findings_);
    }
    return dcel;
  }

  /// Borders whose rings are units, with no tolerance. The threshold has the ruler of their
  /// coordinates.
  Dcel repair_units(Linework borders, Index num_units, const Tolerance& sliver_threshold) {
    ruler_ = sliver_threshold.ruler;
    Dcel dcel =
        rebuild_input(std::move(borders), Sources::one_ring_each(num_units), Sweep::retested);
    keep_corners(dcel, sliver_threshold);
    return dcel;
  }

 private:
  /// What the input was like, once it is known to need repair.
  struct Given {
    std::vector<UnitPair> pairs;
    std::vector<UnitSize> sizes;
  };

  struct ValidMap {
    Dcel dcel;
    /// Set if the linework had to be noded.
    std::optional<Arrangement> arrangement;
  };

  static Coord origin_of(const Dcel& dcel) {
    return dcel.arcs.items.empty() ? Coord{} : dcel.arcs.items[0];
  }
  [[nodiscard]] const Tolerance* snapping() const { return snap_ ? &*snap_ : nullptr; }

  void remember(const Linework& linework, const Sources& sources) {
    given_ = {pairs_with_a_border(linework, sources), measure_units(linework, sources, ruler_)};
  }

  void choose_snapping(Linework linework, const Sources& sources) {
    const std::vector<UnitSize> sizes = measure_units(linework, sources, ruler_);
    if (linework.arcs.size() == 0) return;
    const Tolerance sliver_threshold = scales_.sliver_threshold(sizes, linework.arcs.items[0]);
    if (!(sliver_threshold.length > 0)) return;
    Findings ignored;
    const ValidMap unsnapped = make_valid(std::move(linework), sources, Sweep::suspects, ignored);
    std::vector<Evidence> evidence;
    if (unsnapped.arrangement)
      add_overlaps(*unsnapped.arrangement, sizes, sliver_threshold, evidence);
    if (const auto choice =
            choose_tolerance(unsnapped.dcel, std::move(evidence), sliver_threshold, findings_)) {
      snap_ = Snapping{{choice->size, ruler_}};
      findings_.push_back(*choice);
    }
  }

  std::optional<Linework> snap_borders(const Linework& linework, const Sources& sources) {
    if (!snap_) return std::nullopt;
    const std::size_t first = findings_.size();
    auto snapped =
        snap(linework, sources, *snap_, std::vector<bool>(sources.num_units), origins_, findings_);
    for (Finding& finding : std::span(findings_).subspan(first))
      finding.size *= ruler_.scale_at(finding.place.y).y / snap_->ruler.scale_at(finding.place.y).y;
    return snapped;
  }

  /// Assembles the linework if it is a valid map, and otherwise nodes it and resolves its overlaps.
  /// `before_noding` sees the linework in that second case.
  ValidMap make_valid(Linework linework, const Sources& sources, Sweep sweep, Findings& findings,
                      const std::function<void(const Linework&)>& before_noding = {}) const {
    if (auto dcel = try_assemble(linework, sources, sweep, threads_)) return {std::move(*dcel), {}};
    if (before_noding) before_noding(linework);
    Arrangement arrangement = build_arrangement(std::move(linework), sources, threads_, findings);
    const std::vector<UnitId> owners = OverlapResolver(arrangement.plane, arrangement.labels,
                                                       sources.num_units, ruler_, snapping())
                                           .resolve(findings);
    Dcel dcel = regroup(arrangement.plane, owners, sources.num_units, threads_);
    return {std::move(dcel), std::move(arrangement)};
  }

  /// For the input itself. It is measured only if it turns out to be faulty.
  Dcel rebuild_input(Linework linework, const Sources& sources, Sweep sweep) {
    const auto remember_it = [&](const Linework& faulty) { remember(faulty, sources); };
    return make_valid(std::move(linework), sources, sweep, findings_, remember_it).dcel;
  }

  /// For linework that repair has moved. Its arcs may now end where there is no junction, so they
  /// are joined up again even if nothing had to be noded.
  Dcel rebuild_moved(Linework linework, const Sources& sources, Findings& findings) const {
    ValidMap valid = make_valid(std::move(linework), sources, Sweep::retested, findings);
    if (valid.arrangement) return std::move(valid.dcel);
    return regroup(valid.dcel, valid.dcel.face_units, sources.num_units, threads_);
  }

  /// Snapping makes spikes of its own, so units that now seem faulty are judged as they were given.
  Dcel rebuild_snapped(const Linework& snapped, const Linework& given, const Sources& sources) {
    remember(given, sources);
    Findings found;
    Dcel dcel = rebuild_moved(snapped, sources, found);
    Findings as_given;
    build_arrangement(borders_of_faulty_units(given, sources, found), sources, threads_, as_given);
    std::ranges::copy_if(as_given, std::back_inserter(findings_), is_fault_of_one_unit);
    std::ranges::copy_if(found, std::back_inserter(findings_), std::not_fn(is_fault_of_one_unit));
    return dcel;
  }

  /// For a valid map that a later pass has moved. Its spikes and T-junctions are of that pass's own
  /// making and say nothing of the input, but an area that changes hands is reported as ever.
  Dcel rebuild_repaired(Linework linework, Index num_units) {
    Findings found;
    Dcel dcel = rebuild_moved(std::move(linework), Sources::one_ring_each(num_units), found);
    std::ranges::copy_if(found, std::back_inserter(findings_), [](const Finding& finding) {
      return is_repair(finding.kind) && !is_fault_of_one_unit(finding);
    });
    return dcel;
  }

  /// Fills gaps and cracks. That may bare borders that run alongside each other, or shut a gap in,
  /// so it goes on until nothing changes.
  void close_gaps(Dcel& dcel, const std::optional<Tolerance>& gap_width) {
    GapFiller filler(ruler_, threads_, findings_, [&](const Dcel& unfilled) {
      if (!given_) remember(to_linework(unfilled), Sources::one_ring_each(unfilled.num_units()));
    });
    const auto fill_open_cracks = [&](const Tolerance& width, bool is_default) {
      const double aspect = is_default ? thresholds::min_open_crack_default_tolerances
                                       : thresholds::min_open_crack_tolerances;
      return filler.fill_open_cracks(dcel, width, aspect * width.length);
    };
    for (int pass = 0;; ++pass) {
      filler.fill(dcel, gap_width ? &*gap_width : nullptr, snapping());
      if (pass == thresholds::max_passes) {
        const Finding& latest = findings_.back();
        findings_.push_back({FindingKind::unfinished, latest.units, latest.place});
        return;
      }
      const bool changed = snap_again(dcel) || (gap_width && fill_open_cracks(*gap_width, false)) ||
                           (snap_ && fill_open_cracks(*snap_, snap_->is_default));
      if (!changed) return;
    }
  }

  bool snap_again(Dcel& dcel) {
    if (!snap_ || !given_) return false;
    const Sources units = Sources::one_ring_each(dcel.num_units());
    auto snapped = snap_borders(to_linework(dcel), units);
    if (snapped) dcel = rebuild_repaired(std::move(*snapped), dcel.num_units());
    return snapped.has_value();
  }

  void keep_corners(Dcel& dcel, const Tolerance& sliver_threshold) {
    Contractions earlier;
    for (int pass = 0; given_; ++pass) {
      CornerKeeper keeper(dcel, given_->pairs, sliver_threshold);
      auto contracted =
          pass < thresholds::max_passes ? keeper.contract(earlier, findings_) : std::nullopt;
      if (!contracted) {
        keeper.report_left(findings_);
        return;
      }
      dcel = rebuild_repaired(std::move(*contracted), dcel.num_units());
    }
  }

  const Scales& scales_;
  /// Gives sizes in the region's measures.
  Ruler ruler_;
  unsigned threads_;
  Findings& findings_;
  std::optional<Snapping> snap_;
  std::optional<Given> given_;
  Origins origins_;
};

}  // namespace geograph::detail
