// Scores one reading of a table against a map. The score depends on no other reading.
#pragma once

#include "formats/plans/contradiction.hpp"
#include "formats/plans/fit.hpp"

namespace geograph::detail {

struct Score {
  double points = 0;
  /// What it would have, were its plan not scattered and its key not one that a GIS made. Those
  /// doubts can be mistaken, so a reading that loses only by them is still a close second.
  double points_undoubted = 0;
  /// Chance does not explain the match.
  bool is_conclusive = false;
  /// Its fit is 1.
  bool is_perfect = false;
  std::optional<Contradiction> contradiction{};
};

/// Nothing if the reading is no candidate, or if it has no more than `to_beat` points undoubted.
/// O(cells), and the cost of `Request::soundness`.
std::optional<Score> score_reading(const Reading& reading, const Task& task, double to_beat);

/// No reading by this pair of keys has `points` unless its fit is this or more. It may be over 1.
double least_fit_for(double points, const KeyPair& pair);

}  // namespace geograph::detail
