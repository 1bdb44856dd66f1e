// The pieces of a plan that break its contiguity, and need not have. No plan can join two connected
// components of the map, such as an island and the mainland. So a district's largest piece in each
// component is in order, and its other pieces there are stray.
#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "geograph/plan.hpp"

namespace geograph::detail {

struct DistrictPiece {
  double area;
  UnitId largest_unit;
  friend auto operator<=>(const DistrictPiece&, const DistrictPiece&) = default;
};

/// Those with area, the largest first.
inline std::vector<DistrictPiece> pieces_of(const Plan& plan, DistrictId d) {
  const Region& region = plan.region();
  const auto area_of_unit = [&](UnitId unit) { return region.area(unit); };
  std::vector<DistrictPiece> pieces;
  for (const auto& units : region.connected_components(plan.units(d))) {
    if (const double area = region.area_of(units); area > 0)
      pieces.push_back({area, std::ranges::max(units, {}, area_of_unit)});
  }
  std::ranges::sort(pieces, std::greater{});
  return pieces;
}

/// The largest first. O(pairs log pairs).
inline std::vector<DistrictPiece> stray_pieces(const Plan& plan) {
  const Region& region = plan.region();
  const auto components = region.connected_components(region.unit_ids());
  std::vector<std::size_t> component_of(region.num_units());
  for (std::size_t c = 0; c < components.size(); ++c) {
    for (const UnitId unit : components[c]) component_of[unit.value] = c;
  }
  std::vector<DistrictPiece> strays;
  for (const DistrictId d : plan.district_ids()) {
    std::set<std::size_t> reached;
    for (const DistrictPiece& piece : pieces_of(plan, d)) {
      if (!reached.insert(component_of[piece.largest_unit.value]).second) strays.push_back(piece);
    }
  }
  std::ranges::sort(strays, std::greater{});
  return strays;
}

}  // namespace geograph::detail
