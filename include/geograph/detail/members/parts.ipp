// The members of Region that give parts of it: borders, subgraphs, and smaller or finer maps.
#pragma once

#include "geograph/detail/builder/build.hpp"
#include "geograph/detail/geometry/surface.hpp"
#include "geograph/detail/pipeline/linework.hpp"
#include "geograph/detail/subsets/boundary.hpp"
#include "geograph/detail/subsets/edits.hpp"
#include "geograph/region.hpp"

namespace geograph::detail {
namespace {

/// Each member's place among the members, for as long as it lives.
class LocalIds {
 public:
  LocalIds(const Subset& subset, Index num_units, std::vector<UnitId>& sorted) : subset_(subset) {
    sorted.assign(subset.members().begin(), subset.members().end());
    std::ranges::sort(sorted);
    if (store_->places.size() < num_units) store_->places.resize(num_units);
    for (Index i = 0; i < sorted.size(); ++i) store_->places[sorted[i].value] = i;
  }

  /// `none` for any other unit, and for EXTERIOR.
  Index operator[](UnitId unit) const {
    return unit != UnitId::EXTERIOR && subset_.contains(unit) ? store_->places[unit.value] : none;
  }

 private:
  struct Store {
    Buffer<Index> places;
    void clear() {}
  };

  const Subset& subset_;
  Borrowed<Store> store_;
};

}  // namespace

}  // namespace geograph::detail

namespace geograph {

double Border::length() const {
  return detail::Surface(map_->metric).measure(map_->dcel.arcs[detail::arc_of(edge_)]).length;
}

std::vector<Border> Region::borders(UnitId a, UnitId b) const {
  if (b != UnitId::EXTERIOR) (void)checked(b);
  std::vector<Border> found;
  map().dcel.for_each_edge(checked(a), [&](detail::HalfEdgeId h) {
    if (map().dcel.right(h) == b) found.push_back(detail::Access::make<Border>(&map(), h));
  });
  return found;
}

std::vector<std::vector<Border>> Region::rings_in(const detail::Subset& subset) const {
  return detail::rings_of(map(), subset.members(), subset.membership());
}

void Region::subgraph_in(const detail::Subset& subset, Subgraph& out) const {
  using namespace detail;
  const LocalIds local(subset, map().num_units(), out.units);
  const Csr& graph = data_.graph();
  out.offsets.assign(1, 0);
  out.targets.clear();
  out.weights.clear();
  for (const UnitId unit : out.units) {
    for (Index edge = graph.rows.starts[unit.value]; edge < graph.rows.starts[unit.value + 1];
         ++edge) {
      if (!subset.contains(graph.rows.items[edge])) continue;
      out.targets.push_back(local[graph.rows.items[edge]]);
      out.weights.push_back(graph.weights[edge]);
    }
    out.offsets.push_back(to_index(out.targets.size()));
  }
}

Region Region::region_in(const detail::Subset& subset) const {
  using namespace detail;
  if (subset.size() == 0)
    throw RegionError(ErrorCode::no_units, "there are no units; a map needs at least one");
  std::vector<UnitId> units;
  const LocalIds local(subset, map().num_units(), units);
  const Dcel& dcel = map().dcel;
  Linework borders;
  for (const UnitId unit : units) {
    dcel.for_each_edge(unit, [&](HalfEdgeId h) {
      const Index arc = arc_of(h);
      if (local[dcel.right(h)] < local[unit]) return;
      borders.arcs.add_row(dcel.arcs[arc]);
      borders.sides.insert(borders.sides.end(),
                           {local[dcel.left(along(arc))], local[dcel.right(along(arc))]});
    });
  }
  const RegionData part(map_of_borders(std::move(borders), to_index(units.size()), metric()));
  EditLists lists = data_.edit_lists();
  for (auto* pairs : {&lists.forced, &lists.removed, &lists.demoted}) {
    std::erase_if(*pairs, [&](UnitPair pair) {
      return !subset.contains(pair.first) || !subset.contains(pair.second);
    });
    for (auto& [a, b] : *pairs) std::tie(a.value, b.value) = std::pair(local[a], local[b]);
  }
  return Region(part.with(std::move(lists)));
}

std::pair<Region, std::vector<UnitId>> Region::exploded() const {
  using namespace detail;
  const Dcel& dcel = map().dcel;
  std::vector<UnitId> part_of_face(dcel.face_units.size(), UnitId::EXTERIOR);
  std::vector<UnitId> owners;
  for (const UnitId unit : unit_ids()) {
    if (dcel.num_parts(unit) == 0) owners.push_back(unit);
    for (const FaceId face : ordered_faces(dcel, unit)) {
      part_of_face[face.value] = UnitId{owners.size()};
      owners.push_back(unit);
    }
  }
  RegionData parts(with_face_owners(map(), part_of_face, to_index(owners.size())));
  if (data_.edits) parts = parts.with(part_edits(map(), *data_.edits, *parts.map, owners));
  return {Region(parts), std::move(owners)};
}

std::vector<DistrictId> Region::merged_enclaves() const {
  std::vector<UnitId> hosts(unit_ids().begin(), unit_ids().end());
  // Outer units first, so that a nest of them is searched once.
  std::vector<UnitId> order = hosts;
  std::erase_if(order, [&](UnitId unit) { return bounds(unit).empty(); });
  std::ranges::sort(order, {},
                    [&](UnitId unit) { return std::pair(-detail::box_area(bounds(unit)), unit); });
  for (const UnitId host : order) {
    if (hosts[host.value] != host) continue;
    for (const auto& enclave : enclaves({host})) {
      for (const UnitId unit : enclave) hosts[unit.value] = host;
    }
  }
  std::vector<DistrictId> groups(num_units());
  detail::Index count = 0;
  for (const UnitId unit : unit_ids()) {
    if (hosts[unit.value] == unit) groups[unit.value] = DistrictId{count++};
  }
  for (const UnitId unit : unit_ids()) groups[unit.value] = groups[hosts[unit.value].value];
  return groups;
}

}  // namespace geograph
