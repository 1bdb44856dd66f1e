// Random maps and districts for the tests of Plan.
#pragma once

#include "geograph/plan.hpp"
#include "support/grid.hpp"

namespace geograph::test::plans {

inline constexpr unsigned num_districts = 3;

template <class Range>
auto sorted(const Range& range) {
  std::vector values(range.begin(), range.end());
  std::ranges::sort(values);
  return values;
}

inline std::set<int> members(const Plan& plan, DistrictId d) {
  std::set<int> units;
  for (const UnitId unit : plan.region().unit_ids()) {
    if (plan.district(unit) == d) units.insert(static_cast<int>(unit.value));
  }
  return units;
}

inline Region with_random_edits(const Region& region, Random& random) {
  std::vector<UnitPair> added;
  std::vector<UnitPair> removed;
  for (int i = 0; i < 3; ++i) {
    added.emplace_back(UnitId{random.below(region.num_units())},
                       UnitId{random.below(region.num_units())});
    if (const auto pair =
            region.adjacency().edge_at(random.below(region.adjacency().num_directed_edges() + 1)))
      removed.push_back(*pair);
  }
  return region.with_forced_adjacencies(added).without_adjacencies(removed);
}

/// A square of squares, of which some are joined in twos that lie apart.
inline Region squares(unsigned side, unsigned joined, Random& random) {
  Geometries shapes;
  for (unsigned y = 0; y < side; ++y) {
    for (unsigned x = 0; x < side; ++x) shapes.push_back(box(x, y, x + 1, y + 1));
  }
  for (unsigned i = 0; i < joined; ++i) {
    std::swap(shapes[random.below(shapes.size())], shapes.back());
    const MultiPolygon parts = shapes.back();
    shapes.pop_back();
    std::ranges::copy(parts, std::back_inserter(shapes[random.below(shapes.size())]));
  }
  return planar(shapes);
}

inline DistrictId random_district(Random& random) {
  return random.chance(0.1) ? DistrictId::UNASSIGNED : DistrictId{random.below(num_districts)};
}

}  // namespace geograph::test::plans
