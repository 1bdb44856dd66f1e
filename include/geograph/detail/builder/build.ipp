// The pipeline, from shapes to a finished map. `Builder::build` has its stages in order:
//
//   rings -> arcs -> a valid map -> lon/lat -> measures and adjacency
//
// The first two are in pipeline/, and so is the last. `Builder::repair` makes the valid map, in the
// coordinates of the input, so that borders which agree there are matched before any rounding.
#pragma once

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/builder/choose_rules.hpp"
#include "geograph/detail/builder/local_repair.hpp"
#include "geograph/detail/builder/longitudes.hpp"
#include "geograph/detail/dcel/structure.hpp"
#include "geograph/detail/pipeline/caches.hpp"
#include "geograph/detail/pipeline/twin.hpp"
#include "geograph/detail/pipeline/validate.hpp"
#include "geograph/detail/repair/inspect.hpp"
#include "geograph/detail/repair/ring_roles.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {
namespace {

class Builder {
 public:
  Builder(const BuildOptions& options, const Projection& projection, bool keeps_original = false)
      : options_(options),
        projection_(projection),
        keeps_original_(keeps_original),
        scales_(options, projection),
        threads_(options.threads) {}

  PlanarMap build(FlatShapes shapes, RepairScope scope) {
    announce("checking rings", 0);
    if (options_.skip_invalid) skip_invalid_units(shapes, findings_);
    settle_roles(shapes);
    auto [rings, sources] =
        normalise_rings(std::move(shapes), scales_.input_is_lon_lat, threads_, findings_);
    announce("matching borders", 0.15);
    Linework linework = twin_rings(std::move(rings), threads_);
    if (scales_.input_is_lon_lat) leave_out_polar_rings(linework, sources);
    announce("finding faces", 0.5);
    Dcel dcel = repair(std::move(linework), sources, scope);
    if (projection_.to_lon_lat) dcel = unproject(join_before_datum_shift(std::move(dcel)));
    if (options_.metric != Metric::planar) dcel = join_at_antimeridian(std::move(dcel));
    return finish(std::move(dcel));
  }

  PlanarMap build(Linework borders, Index num_units) {
    return finish(repair_units(std::move(borders), num_units, {0, scales_.ruler}, findings_));
  }

 private:
  Dcel repair(Linework linework, const Sources& sources, RepairScope scope) {
    const RepairRules rules = choose_rules(linework, sources, options_, scales_, findings_);
    // A simplified map has slivers all over, and a patch would hide the widths of some units.
    if (scope == RepairScope::least && !rules.is_simplified) {
      if (auto dcel = LocalRepairer(linework, sources, rules, scales_).repair(findings_))
        return std::move(*dcel);
    }
    announce("repairing the whole map", 0.55);
    return Repairer(rules, scales_.sliver_threshold(linework, sources), findings_)
        .repair(linework, sources);
  }

  PlanarMap finish(Dcel dcel) {
    tidy(findings_);
    enforce(options_.overlaps, findings_,
            options_.metric == Metric::planar ? " square units" : " m²");
    if (!resettled_.empty()) {
      findings_.insert(findings_.end(), resettled_.begin(), resettled_.end());
      tidy(findings_);
    }
    announce("measuring", 0.75);
    PlanarMap map = compute_caches(std::move(dcel), options_.metric, threads_);
    map.repairs = std::move(findings_);
    map.original = original_;
    announce("done", 1);
    return map;
  }

  void announce(std::string_view stage, double done) const {
    if (options_.progress) options_.progress(stage, done);
  }

  void settle_roles(FlatShapes& shapes) {
    const std::size_t first = findings_.size();
    settle_ring_roles(shapes, findings_);
    for (Finding& finding : std::span(findings_).subspan(first))
      finding.size = scales_.ruler.area(finding.size, finding.place.y);
  }

  /// Returns whether there are any, which the caller is then to leave empty.
  bool skip_or_refuse(const PolarUnits& units) {
    for (const auto& [unit, place] : units) {
      if (!options_.skip_invalid) refuse_pole(unit, place);
      findings_.push_back({FindingKind::skipped_unit, {unit}, nowhere});
    }
    return !units.empty();
  }

  /// Leaving a unit out bares the ring of the one that it surrounds, so the search is repeated.
  void leave_out_polar_rings(Linework& linework, const Sources& sources) {
    for (PolarUnits units; skip_or_refuse(units = find_rings_around_a_pole(linework, sources));)
      linework = borders_of_units(linework, sources, [&](UnitId u) { return !units.contains(u); });
  }

  /// A shift would take the cut off the antimeridian, where it could no longer be found.
  Dcel join_before_datum_shift(Dcel dcel) {
    if (!is_cut_at_own_antimeridian(dcel, projection_)) return dcel;
    keeps_original_ = false;  // Another map in this CRS need not have moved the same side.
    return join_at_antimeridian(std::move(dcel));
  }

  Dcel unproject(Dcel dcel) {
    Buffer<Coord> points = converted_points(dcel, projection_.to_lon_lat);
    refuse_unprojected(dcel, points);
    if (may_be_torn(box_of(points))) {
      Unwrapper unwrapper(dcel, points, projection_);
      if (const PolarUnits units = unwrapper.polar_units(); skip_or_refuse(units))
        return unproject(without(dcel, units));
      unwrapper.run();
    }
    for (Finding& finding : findings_) {
      if (is_within(finding.place)) projection_.to_lon_lat({&finding.place, 1});
    }
    if (keeps_original_) keep_original(dcel);
    return resettle(std::move(dcel), std::move(points));
  }

  void keep_original(const Dcel& dcel) {
    original_ = std::make_shared<PlanarMap>();
    original_->dcel = dcel;
    original_->metric = Metric::planar;
    original_->bounds =
        bounds_of_units(dcel.arcs, [&](HalfEdgeId h) { return dcel.left(h); }, dcel.num_units());
    original_->bounds_all = empty_box;
    for (const Rect& box : original_->bounds) expand(original_->bounds_all, box);
  }

  [[nodiscard]] Dcel without(const Dcel& dcel, const PolarUnits& units) const {
    auto owners = collect<UnitId>(dcel.face_units);
    std::ranges::replace_if(
        owners, [&](UnitId unit) { return units.contains(unit); }, UnitId::EXTERIOR);
    return regroup(dcel, owners, dcel.num_units(), threads_);
  }

  Dcel join_at_antimeridian(Dcel dcel) {
    const auto join = plan_antimeridian_join(dcel);
    if (!join) return dcel;
    Buffer<Coord> points = dcel.arcs.items;
    std::ranges::transform(points, points.begin(), *join);
    for (Finding& finding : findings_) finding.place = (*join)(finding.place);
    return resettle(std::move(dcel), std::move(points));
  }

  /// Edges are straight between the new points, so a vertex that was very close to one may now be
  /// across it. That is no fault of the input, so only an overlap that is large enough to see is
  /// reported, and it fails no build.
  Dcel resettle(Dcel dcel, Buffer<Coord> points) {
    const Index num_units = dcel.num_units();
    const Tolerance threshold{thresholds::sliver_meters, {Surface(options_.metric)}};
    Findings found;
    dcel =
        repair_units(with_points(std::move(dcel), std::move(points)), num_units, threshold, found);
    std::ranges::copy_if(found, std::back_inserter(resettled_), [&](const Finding& finding) {
      return finding.kind == FindingKind::unfinished ||
             (finding.kind <= FindingKind::covered_unit &&
              finding.size >= threshold.length * threshold.length);
    });
    return dcel;
  }

  /// With no tolerance. The threshold has the ruler of the borders' coordinates.
  Dcel repair_units(Linework borders, Index num_units, const Tolerance& sliver_threshold,
                    Findings& findings) const {
    return Repairer({.ruler = sliver_threshold.ruler, .threads = threads_}, sliver_threshold,
                    findings)
        .repair_units(std::move(borders), num_units);
  }

  static void refuse_unprojected(const Dcel& dcel, const Buffer<Coord>& points) {
    for (Index arc = 0; arc < dcel.arcs.size(); ++arc) {
      for (Index point = dcel.arcs.starts[arc]; point < dcel.arcs.starts[arc + 1]; ++point) {
        if (std::isfinite(points[point].x) && std::abs(points[point].y) <= lon_lat_limit.y)
          continue;
        const UnitId unit = unit_beside(dcel, arc);
        const Coord place = dcel.arcs.items[point];
        throw RegionError(
            ErrorCode::invalid_crs,
            fmt::format("unit {} has the point ({}, {}), which its CRS cannot turn into lon/lat. "
                        "Name the right one with ReadOptions::crs, or use Metric::planar",
                        unit, place.x, place.y),
            {unit}, place);
      }
    }
  }

  const BuildOptions& options_;
  const Projection& projection_;
  bool keeps_original_;
  Scales scales_;
  unsigned threads_;
  PageRecycling recycling_;
  Findings findings_;
  Findings resettled_;
  std::shared_ptr<PlanarMap> original_;
};

}  // namespace

PlanarMap build_map(FlatShapes shapes, const BuildOptions& options, const Projection& projection,
                    RepairScope scope, bool keeps_original) {
  if (shapes.unit_starts.size() < 2) {
    throw RegionError(ErrorCode::no_units, "there are no units; a map needs at least one shape");
  }
  PlanarMap map = Builder(options, projection, keeps_original).build(std::move(shapes), scope);
#ifndef NDEBUG
  validate(map, options.threads);
#endif
  return map;
}

PlanarMap build_map(Linework borders, Index num_units, BuildOptions options) {
  options.overlaps = Overlaps::force;
  return Builder(options, {}).build(std::move(borders), num_units);
}

PlanarMap map_of_borders(Linework borders, Index num_units, Metric metric) {
  const Dcel dcel = assemble(borders, num_units, 1);
  return compute_caches(regroup(dcel, dcel.face_units, num_units, 1), metric, 1);
}

Dcel round_to_integers(const Dcel& dcel, double steps) {
  ClaimedArcs borders = to_claimed(to_linework(dcel));
  for (Coord& p : borders.arcs.items) p = p * steps;
  const Sources units = Sources::one_ring_each(dcel.num_units());
  Findings ignored;
  const OwnedFaces faces = own_faces(Noder(units, ignored).run_on_integers(borders), units, 1);
  return regroup(faces.plane, faces.owners, dcel.num_units(), 1);
}

void validate(const PlanarMap& map, unsigned threads) {
  check_structure(map);
  check_geometry(map.dcel, threads);
  check_caches(map, threads);
}

Report make_report(const PlanarMap& map) {
  Report report(map.repairs.begin(), map.repairs.end());
  inspect(map, report);
  tidy(report);
  return report;
}

std::vector<double> measure_slivers(const PlanarMap& map) {
  std::vector<double> perimeters(map.dcel.num_gaps() + 1);
  const Surface surface(map.metric);
  for (const FaceId gap : find_slivers(map, sliver_threshold_of(map))) {
    ExactSum sum;
    map.dcel.for_each_edge(gap, [&](HalfEdgeId h) {
      sum += map.length_scale.term(surface.measure(map.dcel.arcs[arc_of(h)]).length);
    });
    perimeters[gap.value] = map.length_scale.value(sum);
  }
  return perimeters;
}

PlanarMap dissolve_map(const PlanarMap& map, std::span<const UnitId> groups, Index num_groups) {
  std::vector<UnitId> owners(map.dcel.face_units.begin(), map.dcel.face_units.end());
  for (UnitId& owner : owners) {
    if (owner != UnitId::EXTERIOR) owner = groups[owner.value];
  }
  return with_face_owners(map, owners, num_groups);
}

PlanarMap with_face_owners(const PlanarMap& map, std::span<const UnitId> owners, Index num_units) {
  return compute_caches(regroup(map.dcel, owners, num_units, 1), map.metric, 1);
}

}  // namespace geograph::detail
