// The members of Region that are slow to compile, and gain nothing from inlining.
#pragma once

#include "geograph/region.hpp"

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/plan/dispersion.hpp"
#include "geograph/detail/plan/surroundings.hpp"
#include "geograph/detail/subsets/bridges.hpp"
#include "geograph/detail/subsets/centers.hpp"
#include "geograph/detail/subsets/edits.hpp"
#include "geograph/detail/subsets/simplify.hpp"
#include "geograph/detail/subsets/slivers.hpp"
#include "geograph/detail/subsets/topology.hpp"

namespace geograph {

detail::Index detail::count_districts(std::span<const DistrictId> assignment, std::size_t num_units,
                                      std::size_t at_least) {
  if (assignment.size() != num_units) {
    throw RegionError(
        ErrorCode::invalid_argument,
        fmt::format("the assignment has {} districts for {} units; give one for each unit, "
                    "with DistrictId::UNASSIGNED for those in none",
                    assignment.size(), num_units));
  }
  std::size_t count = at_least;
  for (const DistrictId d : assignment) count = std::max<std::size_t>(count, d.value + 1);
  if (count > 0) check_range("district", count - 1, std::max(num_units, limits::districts));
  return to_index(count);
}

detail::RegionData::RegionData(PlanarMap built)
    : map(std::make_shared<SharedMap>(std::move(built))) {}

detail::RegionData detail::RegionData::with(EditLists lists) const {
  RegionData copy = *this;
  const bool any = !lists.forced.empty() || !lists.removed.empty() || !lists.demoted.empty();
  copy.edits = any ? std::make_shared<Edits>(apply_edits(*map, std::move(lists))) : nullptr;
  return copy;
}

Region::Region(Shapes shapes, const BuildOptions& options)
    : Region(std::move(shapes), options, {}) {}

Region::Region(Shapes shapes, const BuildOptions& options, const Projection& projection)
    : data_(detail::build_map(std::move(detail::Access::data(shapes)), options, projection)) {}

const Report& Region::report() const {
  return map().report.get([&] { return std::make_shared<Report>(make_report(map())); });
}

void Region::validate() const { detail::validate(map(), 1); }

std::vector<std::pair<std::string_view, std::size_t>> Region::heap_bytes_breakdown() const {
  using namespace detail;
  const SharedMap& m = map();
  const auto matrix_bytes = [&](const AdjacencyMatrix& base, const AdjacencyMatrix& current) {
    return Access::data(base).bytes() + (&current != &base ? Access::data(current).bytes() : 0);
  };
  const auto finding_bytes = [](const std::vector<Finding>& findings) {
    std::size_t bytes = heap_bytes(findings);
    for (const Finding& finding : findings) bytes += heap_bytes(finding.units);
    return bytes;
  };
  const auto face_bytes = [](const Dcel& dcel) {
    return dcel.faces.bytes() + heap_bytes(dcel.face_units) + heap_bytes(dcel.unit_faces);
  };
  const auto original_bytes = [&](const PlanarMap& original) {
    const Dcel& dcel = original.dcel;
    return dcel.arcs.bytes() + heap_bytes(dcel.half_edges) + heap_bytes(dcel.vertices) +
           face_bytes(dcel) + heap_bytes(original.bounds);
  };
  return {{"arcs", m.dcel.arcs.bytes()},
          {"half_edges", heap_bytes(m.dcel.half_edges)},
          {"vertices", heap_bytes(m.dcel.vertices)},
          {"faces", face_bytes(m.dcel)},
          {"unit_caches", heap_bytes(m.areas) + heap_bytes(m.perimeters) +
                              heap_bytes(m.exterior_lengths) + heap_bytes(m.centroids) +
                              heap_bytes(m.bounds)},
          {"rook", matrix_bytes(m.rook, adjacency())},
          {"queen", matrix_bytes(m.queen, touching())},
          {"search_index", search_index_bytes(m)},
          {"surroundings", m.surroundings.peek() != nullptr ? m.surroundings.peek()->bytes() : 0},
          {"arc_hulls", m.arc_hulls.peek() != nullptr ? m.arc_hulls.peek()->bytes() : 0},
          {"report",
           finding_bytes(m.repairs) + (m.report.peek() != nullptr ? finding_bytes(report()) : 0)},
          {"original", m.original ? original_bytes(*m.original) : 0}};
}

std::vector<MultiPolygon> Region::simplified_geometries(double tolerance, LengthUnit unit) const {
  using namespace detail;
  if (!(tolerance >= 0)) {
    throw RegionError(ErrorCode::invalid_argument,
                      fmt::format("the tolerance is {}; give a distance of 0 or more", tolerance));
  }
  if (unit == LengthUnit::meters && metric() == Metric::planar) {
    throw RegionError(ErrorCode::invalid_argument,
                      "a planar map has no metres; give the tolerance in its own units");
  }
  const Tolerance within{tolerance,
                         {Surface(unit == LengthUnit::meters ? metric() : Metric::planar)}};
  const Lines simple = tolerance > 0 ? Simplifier(map().dcel, within).run() : Lines{};
  std::vector<MultiPolygon> shapes;
  shapes.reserve(num_units());
  for (const UnitId id : unit_ids())
    shapes.push_back(geometry_of(map().dcel, tolerance > 0 ? simple : map().dcel.arcs, id));
  return shapes;
}

Region Region::dissolve_into(std::span<const DistrictId> assignment, std::size_t at_least) const {
  using namespace detail;
  const Index count = count_districts(assignment, num_units(), at_least);
  if (count == 0)
    throw RegionError(ErrorCode::no_units, "every unit is unassigned; assign at least one");
  std::vector<UnitId> groups;
  groups.reserve(assignment.size());
  for (const DistrictId d : assignment) groups.emplace_back(d.value);
  const RegionData coarse(dissolve_map(map(), groups, count));
  return Region(data_.edits ? coarse.with(group_edits(*data_.edits, groups, *coarse.map)) : coarse);
}

Region Region::edited(std::vector<UnitPair> pairs, detail::Edit kind) const {
  return Region(data_.with(edit(map(), data_.edit_lists(), std::move(pairs), kind)));
}

Region Region::with_min_border(double length) const {
  if (!(length >= 0)) {
    throw RegionError(ErrorCode::invalid_argument,
                      fmt::format("the least border is {}; give a length of 0 or more", length));
  }
  std::vector<UnitPair> pairs;
  for (const UnitId unit : unit_ids()) {
    for (const UnitId other : neighbors(unit)) {
      if (const double border = shared_boundary_length(unit, other); border > 0 && border < length)
        pairs.emplace_back(unit, other);
    }
  }
  return edited(std::move(pairs), detail::Edit::demote);
}

std::vector<UnitPair> Region::suggest_bridges() const {
  return detail::BridgeFinder(map(), adjacency()).find();
}

Coord Region::center_of_mass(UnitId unit) const {
  return detail::center_of_mass(geometry(unit), metric());
}

Coord Region::interior_point(UnitId unit) const {
  return detail::interior_point(geometry(unit), {detail::Surface(metric())});
}

MultiPolygon Region::geometry(UnitId unit) const {
  return detail::geometry_of(map().dcel, map().dcel.arcs, checked(unit));
}

MultiLineString Region::lines_of(const MultiPolygon& shape) { return detail::to_lines(shape); }

double Region::sliver_perimeter_in(const detail::Subset& subset) const {
  const std::vector<double>& perimeters = map().sliver_perimeters.get(
      [&] { return std::make_shared<std::vector<double>>(measure_slivers(map())); });
  return detail::sliver_perimeter_of(map(), perimeters, subset.members());
}

std::optional<Rect> Region::bounds_in(const detail::Subset& subset) const {
  Rect box = detail::empty_box;
  for (const UnitId unit : subset.members()) detail::expand(box, map().bounds[unit.value]);
  return box.empty() ? std::nullopt : std::optional(box);
}

MultiPolygon Region::union_in(const detail::Subset& subset) const {
  return detail::union_of(map(), subset.members(), subset.membership());
}

MultiPolygon Region::union_from(std::vector<UnitId> frontier,
                                const std::function<bool(UnitId)>& is_member) const {
  std::erase_if(frontier, [&](UnitId unit) { return !is_member(checked(unit)); });
  return detail::union_of(map(), frontier, is_member);
}

bool Region::contiguous_in(const detail::Subset& subset) const {
  return detail::is_contiguous(data_, subset.members(), subset.membership());
}

detail::Components Region::components_in(const detail::Subset& subset) const {
  return without_empty_components(
      detail::components_of(data_.graph(), subset.members(), subset.membership()), map().dcel);
}

detail::Components Region::enclaves_in(const detail::Subset& subset) const {
  return detail::EnclaveFinder(map(), subset.membership()).find(border_edges(map(), subset));
}

Polygon Region::hull_in(const detail::Subset& subset) const {
  return hull_of_border(map().dcel, border_edges(map(), subset));
}

double Region::reock_in(const detail::Subset& subset) const {
  return detail::Dispersion(map(), border_edges(map(), subset), area_in(subset)).reock();
}

double Region::hull_ratio_in(const detail::Subset& subset) const {
  return detail::Dispersion(map(), border_edges(map(), subset), area_in(subset)).hull_ratio();
}

}  // namespace geograph
