// Whether a plan is scattered, as it is when its file was matched by the wrong key or order.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "geograph/region.hpp"

namespace geograph::detail {

struct Scatter {
  std::size_t districts = 0;
  std::size_t pieces = 0;
  /// Of the pairs of neighbours that are both assigned.
  double cut_share = 0;

  /// "3 districts are in 18 pieces, and 70% of the borders between units are cut"
  [[nodiscard]] std::string text() const;
};

/// Nothing unless the plan has far more pieces and cut edges than a real one. O(units + pairs).
std::optional<Scatter> find_scatter(const Region& region, std::span<const DistrictId> districts);

/// How much a plan looks like a real one.
enum class Soundness {
  sound,
  /// It has a fragment, and is cut almost as random labels would cut it. On a small map that is too
  /// little to warn of, but enough to doubt a key that nothing else speaks for.
  broken,
  scattered
};

/// O(units + pairs).
Soundness soundness_of(const Region& region, std::span<const DistrictId> districts);

/// False if `find_scatter` would find nothing, by counts that a caller may have already. O(1).
bool may_be_scattered(std::size_t pieces_beyond_districts, std::size_t assigned_units);

}  // namespace geograph::detail
