// Makes repair cost what is broken. A clean map is only assembled. In a faulty one, the units
// around the faults are cut out as a patch (repair/patch.hpp), repaired, and stitched back.
//
// Faults show as contacts between arcs, as misplaced rings, as edges that would snap, and as gaps
// that are to be filled. That need not find them all, because the result is checked: the repair
// must stay within the patch, and the stitched map must be valid and have nothing left to fill.
// Wherever a check fails, the patch grows. If it grows too large, the caller repairs the whole map,
// which gives the same result.
#pragma once

#include <optional>
#include <vector>

#include "geograph/detail/builder/repairer.hpp"
#include "geograph/detail/builder/scales.hpp"
#include "geograph/detail/repair/patch.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

class LocalRepairer {
 public:
  LocalRepairer(Linework& linework, const Sources& sources, const RepairRules& rules,
                const Scales& scales)
      : linework_(linework), sources_(sources), rules_(rules), scales_(scales) {}

  /// Nothing if the whole map must be repaired. The linework and the findings are then as they
  /// were.
  std::optional<Dcel> repair(Findings& findings) {
    std::optional<SegmentIndex> suspects(std::in_place, linework_.arcs,
                                         suspect_arcs(linework_, sources_));
    if (!find_faulty_arcs(*suspects)) return std::nullopt;
    if (faults_.empty()) {
      if (auto dcel =
              try_assemble(linework_, sources_, Sweep::nothing, rules_.threads, &*suspects)) {
        const bool searched = find_gaps(*dcel);
        if (searched && faults_.empty()) return dcel;
        linework_.arcs = std::move(dcel->arcs);
        if (!searched) return std::nullopt;
      }
    }
    suspects.reset();
    try {
      return repair_patch(findings);
    } catch (const RegionError&) {
      return std::nullopt;  // The whole map's error names the units by their own ids.
    }
  }

 private:
  void add_fault(Index arc) { faults_.push_back(box_of(linework_.arcs[arc])); }

  /// Whether an arc is an island on land, or a lake in the water. It may cross only shared borders,
  /// so it need have no contact. Assembling would find it too, but only after linking the whole
  /// map.
  [[nodiscard]] bool is_misplaced_ring(Index arc, const SegmentIndex& suspects) const {
    if (linework_.is_shared(arc)) return false;
    const auto ring = linework_.arcs[arc];
    if (ring.front() != ring.back() || std::ranges::min(ring, lower) != ring[0]) return false;
    const bool encloses_left = orientation(ring[ring.size() - 2], ring[0], ring[1]) > 0;
    const HalfEdgeId outer_side = encloses_left ? twin(along(arc)) : along(arc);
    const auto shore =
        suspects.first_to_left(ring[0], [&](Segment s) { return !linework_.is_shared(s.line); });
    const bool is_on_land =
        shore && unit_on(downward_half_edge(suspects, *shore)) != UnitId::EXTERIOR;
    return is_on_land != (unit_on(outer_side) != UnitId::EXTERIOR);
  }

  /// Whether so many inland units have an unshared arc that no patch would be small. Those on the
  /// outline of a sound map are about four times the square root of all.
  [[nodiscard]] bool is_mostly_loose() const {
    std::vector<bool> is_loose(sources_.num_units);
    for (HalfEdgeId h{0}; h.value < linework_.sides.size(); ++h.value) {
      if (linework_.sides[h.value] == none) is_loose[unit_on(twin(h)).value] = true;
    }
    const double units = sources_.num_units;
    return static_cast<double>(std::ranges::count(is_loose, true)) - 4 * std::sqrt(units) >
           thresholds::max_patch_share * units;
  }

  /// Returns false if there are too many for a patch.
  bool find_faulty_arcs(const SegmentIndex& suspects) {
    const std::vector<SegmentPair> contacts =
        find_contacts(linework_.arcs, suspects, sources_.num_units, rules_.threads);
    if (contacts.size() >= sources_.num_units || (!contacts.empty() && is_mostly_loose()))
      return false;
    std::vector<Index> arcs;
    for (const auto& [s, t] : contacts) arcs.insert(arcs.end(), {s.line, t.line});
    for (Index arc = 0; arc < linework_.arcs.size(); ++arc) {
      if (unit_on(along(arc)) == unit_on(twin(along(arc))) || is_misplaced_ring(arc, suspects))
        arcs.push_back(arc);
    }
    sort_unique(arcs);
    for (const Index arc : arcs) add_fault(arc);
    if (!rules_.snap) return true;
    Findings unfinished;
    const auto& points = linework_.arcs.items;
    for (const Attraction& a : find_attractions(linework_, sources_, *rules_.snap, unfinished))
      faults_.push_back(box_of(points[a.edge.from], points[a.edge.to]));
    return unfinished.empty();
  }

  /// Adds the gaps and the cracks that are to be filled. Returns false if it cannot find them all.
  bool find_gaps(const Dcel& dcel) {
    for (const FaceId gap : gaps_to_fill(dcel, rules_))
      dcel.for_each_edge(gap,
                         [&](HalfEdgeId h) { faults_.push_back(box_of(dcel.arcs[arc_of(h)])); });
    Findings unfinished;
    for (const OpenCracks& kind : cracks_to_fill(rules_)) {
      const Lines cuts = find_closing_cuts(dcel, kind, unfinished);
      for (Index cut = 0; cut < cuts.size(); ++cut) faults_.push_back(box_of(cuts[cut]));
    }
    return unfinished.empty();
  }

  std::optional<Dcel> repair_patch(Findings& findings) {
    const Tolerance sliver_threshold = scales_.sliver_threshold(linework_, sources_);
    bounds_ = bounds_of_units(
        linework_.arcs, [&](HalfEdgeId h) { return unit_on(h); }, sources_.num_units);
    is_member_.assign(sources_.num_units, false);
    grow_patch(sliver_threshold);
    for (int tries = 0; tries < thresholds::max_patch_tries && is_small(); ++tries) {
      const Patch patch(linework_, sources_, is_member_);
      Findings found;
      std::optional<Dcel> dcel = try_patch(patch, sliver_threshold, found);
      if (grow_patch(sliver_threshold)) continue;
      if (dcel) findings.insert(findings.end(), found.begin(), found.end());
      return dcel;
    }
    return std::nullopt;
  }

  /// The map with the patch repaired, if all the checks pass. Any faults that it leaves are noted.
  std::optional<Dcel> try_patch(const Patch& patch, const Tolerance& sliver_threshold,
                                Findings& findings) {
    faults_ = patch.find_contacts_with_rest();
    if (!faults_.empty()) return std::nullopt;
    const Dcel repaired =
        Repairer(rules_, sliver_threshold, findings).repair(patch.linework(), patch.sources());
    faults_ = patch.find_spills(repaired);
    if (!faults_.empty() || !patch.renumber(findings)) return std::nullopt;
    Linework stitched = patch.stitch(repaired);
    auto dcel = try_assemble(stitched, Sources::one_ring_each(sources_.num_units), Sweep::nothing,
                             rules_.threads);
    if (dcel && !find_gaps(*dcel)) dcel.reset();
    return dcel;
  }

  [[nodiscard]] UnitId unit_on(HalfEdgeId h) const {
    return sources_.unit(linework_.sides[h.value]);
  }

  /// A box around a fault that no step of its repair reaches out of.
  [[nodiscard]] Rect reach_of(const Rect& fault, const Tolerance& sliver_threshold) const {
    Rect box = padded(fault, sliver_threshold.margin(fault));
    if (rules_.snap) box = padded(box, rules_.snap->margin(fault));
    return rules_.gap_width ? padded(box, rules_.gap_width->margin(fault)) : box;
  }

  /// Takes in each unit whose bounds are within reach of a fault. Returns whether any is new.
  bool grow_patch(const Tolerance& sliver_threshold) {
    // The index finds a box by its four sides, and one that is around a unit by a ray.
    Lines sides;
    for (const Rect& fault : std::exchange(faults_, {})) {
      const auto [low, high] = reach_of(fault, sliver_threshold);
      sides.add_row(std::array{low, Coord{high.x, low.y}, high, Coord{low.x, high.y}, low});
    }
    const SegmentIndex index(sides);
    const std::size_t before = num_members_;
    for (Index unit = 0; unit < bounds_.size(); ++unit) {
      if (is_member_[unit] || bounds_[unit].empty()) continue;
      Rect search{{-infinity, bounds_[unit].min.y}, bounds_[unit].max};
      index.for_each_in(search, [&](Segment s) {
        if (intersects(box_of(sides[s.line]), bounds_[unit])) search = empty_box;
      });
      is_member_[unit] = search.empty();
      num_members_ += search.empty() ? 1U : 0U;
    }
    return num_members_ > before;
  }

  [[nodiscard]] bool is_small() const {
    return static_cast<double>(num_members_) <= thresholds::max_patch_share * sources_.num_units;
  }

  Linework& linework_;
  const Sources& sources_;
  const RepairRules& rules_;
  const Scales& scales_;
  /// Boxes around the faults that the patch has yet to take in.
  std::vector<Rect> faults_;
  /// Of each unit.
  Buffer<Rect> bounds_;
  std::vector<bool> is_member_;
  std::size_t num_members_ = 0;
};

}  // namespace geograph::detail
