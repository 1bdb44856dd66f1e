// Contiguity, components and enclaves of a set of units.
//
// Contiguity and components are breadth-first searches of the adjacency graph. For enclaves, a
// search from the outside would cost the whole map. So the set's border is traced instead, and only
// the faces inside its holes are flooded. A unit with a part outside them is no enclave, and
// neither is anything that it connects to.
#pragma once

#include <algorithm>
#include <vector>

#include "geograph/detail/dcel/region_data.hpp"
#include "geograph/detail/subsets/border.hpp"

namespace geograph::detail {

using Components = std::vector<std::vector<UnitId>>;

/// Adds to `reached` all that can be reached from `start` through members. Returns what it added.
template <class IsMember>
std::span<const UnitId> flood(const Csr& graph, UnitId start, IsMember is_member,
                              IdSet<UnitId>& reached) {
  const std::size_t first = reached.size();
  reached.insert(start);
  for (std::size_t i = first; i < reached.size(); ++i) {
    for (const UnitId other : graph.rows[reached.members()[i].value]) {
      if (is_member(other)) reached.insert(other);
    }
  }
  return reached.members().subspan(first);
}

/// Units without area are no piece of anything, so they need not be reached.
template <class IsMember>
bool is_contiguous(const RegionData& region, std::span<const UnitId> units, IsMember is_member) {
  const auto has_area = [&](UnitId unit) { return region.map->dcel.num_parts(unit) > 0; };
  const auto start = std::ranges::find_if(units, has_area);
  if (start == units.end()) return true;
  IdSet<UnitId> reached(region.map->num_units());
  return flood(region.graph(), *start, is_member, reached).size() == units.size() ||
         std::ranges::all_of(
             units, [&](UnitId unit) { return reached.contains(unit) || !has_area(unit); });
}

template <class IsMember>
Components components_of(const Csr& graph, std::span<const UnitId> units, IsMember is_member) {
  Components components;
  IdSet<UnitId> reached(graph.rows.size());
  for (const UnitId unit : units) {
    if (reached.contains(unit)) continue;
    const auto found = flood(graph, unit, is_member, reached);
    // Most maps are in one piece, and are then given in order.
    const bool is_all = found.size() == units.size() && std::ranges::is_sorted(units);
    if (is_all) return {std::vector(units.begin(), units.end())};
    std::ranges::sort(components.emplace_back(found.begin(), found.end()));
  }
  std::ranges::sort(components);
  return components;
}

/// Puts the components that have no area into the first that has.
inline Components without_empty_components(Components components, const Dcel& dcel) {
  const auto has_area = [&](const std::vector<UnitId>& units) {
    return std::ranges::any_of(units, [&](UnitId unit) { return dcel.num_parts(unit) > 0; });
  };
  Components pieces;
  std::vector<UnitId> empty_units;
  for (std::vector<UnitId>& units : components) {
    if (has_area(units)) {
      pieces.push_back(std::move(units));
    } else {
      empty_units.insert(empty_units.end(), units.begin(), units.end());
    }
  }
  if (empty_units.empty()) return pieces;
  if (pieces.empty()) pieces.emplace_back();
  pieces[0].insert(pieces[0].end(), empty_units.begin(), empty_units.end());
  std::ranges::sort(pieces[0]);
  return pieces;
}

/// Finds enclaves from within: it floods only what the members' border shuts in.
template <class IsMember>
class EnclaveFinder {
 public:
  EnclaveFinder(const PlanarMap& map, IsMember is_member)
      : map_(map),
        dcel_(map.dcel),
        is_member_(is_member),
        shut_in_(dcel_.faces.size()),
        freed_(dcel_.faces.size()) {}

  Components find(std::vector<HalfEdgeId> border) {
    flood_pockets(std::move(border));
    free_units_with_a_part_outside();
    IdSet<UnitId> enclosed(map_.num_units());
    for (const FaceId face : shut_in_.members()) {
      if (!freed_.contains(face) && owner(face) != UnitId::EXTERIOR) enclosed.insert(owner(face));
    }
    return components_of(map_.borders(), enclosed.members(),
                         [&](UnitId unit) { return enclosed.contains(unit); });
  }

 private:
  [[nodiscard]] UnitId owner(FaceId face) const { return dcel_.face_units[face.value]; }
  [[nodiscard]] bool is_other(UnitId unit) const {
    return unit == UnitId::EXTERIOR || !is_member_(unit);
  }

  void flood_pockets(std::vector<HalfEdgeId> border) {
    for (HalfEdgeId& h : border) h = twin(h);
    const auto cycles = trace_cycles(dcel_, border, [&](UnitId unit) { return is_other(unit); });
    for (Index c = 0; c < cycles.size(); ++c) {
      if (encloses_left(to_ring(dcel_.arcs, cycles[c]))) shut_in_.insert(dcel_.face(cycles[c][0]));
    }
    for (std::size_t i = 0; i < shut_in_.size(); ++i) spread(shut_in_.members()[i], shut_in_);
  }

  void free_units_with_a_part_outside() {
    IdSet<UnitId> asked(map_.num_units());
    for (const FaceId face : shut_in_.members()) {
      if (owner(face) == UnitId::EXTERIOR || !asked.insert(owner(face))) continue;
      for_each_part(owner(face), [&](FaceId part) {
        if (!shut_in_.contains(part)) freed_.insert(face);
      });
    }
    IdSet<UnitId> crossed(map_.num_units());
    for (std::size_t i = 0; i < freed_.size(); ++i) {
      const FaceId face = freed_.members()[i];
      spread(face, freed_);
      if (owner(face) == UnitId::EXTERIOR || !crossed.insert(owner(face))) continue;
      for_each_part(owner(face), [&](FaceId part) {
        if (shut_in_.contains(part)) freed_.insert(part);
      });
    }
  }

  void spread(FaceId face, IdSet<FaceId>& to) const {
    dcel_.for_each_edge(face, [&](HalfEdgeId h) {
      if (is_other(dcel_.right(h))) to.insert(dcel_.face(twin(h)));
    });
  }

  template <class Visit>
  void for_each_part(UnitId unit, Visit visit) const {
    for (Index f = dcel_.unit_faces[unit.value]; f < dcel_.unit_faces[unit.value + 1]; ++f)
      visit(FaceId{f});
  }

  const PlanarMap& map_;
  const Dcel& dcel_;
  IsMember is_member_;
  IdSet<FaceId> shut_in_;
  IdSet<FaceId> freed_;
};

}  // namespace geograph::detail
