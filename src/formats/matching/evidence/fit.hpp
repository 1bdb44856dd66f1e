// How well a key matches the rows of a table with the units of a map.
#pragma once

#include "formats/matching/candidates/key_pair.hpp"

namespace geograph::detail {

/// How easily chance could give a fit.
enum class MatchKind {
  /// Such as 190010001001 or Adair, seldom repeated.
  long_ids,
  /// Such as 17 under PRECINCT, seldom repeated, and matching half.
  named_numbers,
  /// Such as 17 under x, or the order of the rows.
  other
};

/// Each figure is from 0 to 1.
struct Fit {
  /// The share of the smaller side, file or map, that is matched.
  double coverage = 0;
  /// How well the key tells rows apart, on the side where it does so better.
  double uniqueness = 0;
  MatchKind kind = MatchKind::other;

  /// It is 1 for a key that leaves nothing over on one side, and repeats on one at most.
  [[nodiscard]] double value() const { return coverage * uniqueness; }
  [[nodiscard]] bool is_perfect() const { return value() == 1; }
  [[nodiscard]] bool covers_half() const { return coverage >= 0.5; }
  [[nodiscard]] bool is_unique() const { return uniqueness >= nearly_all; }
};

/// `pair` has the reading's keys. O(cells).
Fit measure_fit(const Reading& reading, const KeyPair& pair);

/// With fewer units found, among `distinct` ids of the map, a reading has less than that fit.
double units_for_fit(double fit, const KeyPair& pair, std::size_t distinct);

}  // namespace geograph::detail
