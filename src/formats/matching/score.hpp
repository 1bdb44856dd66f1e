// Scores one reading of a table against a map. The score does not depend on any other pair of keys.
#pragma once

#include "formats/matching/contradiction.hpp"
#include "formats/matching/key_pair.hpp"

namespace geograph::detail {

struct Score {
  double points = 0;
  /// What it would have without the doubts of evidence.hpp. This decides whether it is close.
  double points_undoubted = 0;
  /// Chance does not explain the match.
  bool is_conclusive = false;
  /// Its fit is 1.
  bool is_perfect = false;
  std::optional<Contradiction> contradiction{};
};

/// Nothing if the reading is no candidate, or if it has no more than `to_beat` points undoubted.
/// O(rows log rows + units), and the costs of `find_contradiction` and `Request::soundness`.
std::optional<Score> score_reading(const Reading& reading, const Task& task, double to_beat);

/// No reading by this pair of keys has `points` unless its fit is this or more. It may be over 1.
double least_fit_for(double points, const KeyPair& pair);

}  // namespace geograph::detail
