// How well a key matches the rows of a table with the units of a map, whatever its heading says.
#pragma once

#include "formats/plans/key_pair.hpp"

namespace geograph::detail {

/// Each figure is from 0 to 1.
struct Fit {
  /// The share of the smaller side, file or map, that is matched.
  double coverage;
  /// How well the key tells rows apart, on the side where it does so better.
  double uniqueness;

  /// It is 1 for a key that leaves nothing over on one side, and repeats on one at most.
  [[nodiscard]] double value() const { return coverage * uniqueness; }
  [[nodiscard]] bool covers_half() const { return coverage >= 0.5; }
  [[nodiscard]] bool is_unique() const { return uniqueness >= nearly_all; }
};

/// Nothing if the reading finds too few units to be a candidate. `pair` has its keys. O(cells).
std::optional<Fit> measure_fit(const Reading& reading, const KeyPair& pair);

/// With fewer units found, among `distinct` ids of the map, a reading by this pair is no candidate
/// or has less than that fit.
std::size_t least_found(const KeyPair& pair, double fit, std::size_t distinct);

}  // namespace geograph::detail
