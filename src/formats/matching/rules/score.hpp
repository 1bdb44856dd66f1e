// Scores one reading of a table against a map. The score does not depend on any other pair of keys.
#pragma once

#include "formats/matching/evidence/evidence.hpp"

namespace geograph::detail {

struct Score {
  Scorecard card;
  /// The points that it would have without its doubts. These decide whether it is a close second.
  double points_undoubted = 0;
  Fit fit{};
  /// Chance does not explain the match.
  bool is_conclusive = false;
  std::optional<Contradiction> contradiction{};

  [[nodiscard]] double points() const { return card.points(); }
};

/// Nothing if the reading has no more than `to_beat` points undoubted. O(rows + units), and the
/// costs of `find_contradiction` and those in doubts.hpp.
std::optional<Score> score_reading(Evidence evidence, double to_beat);

/// No reading by this pair of keys has `points` unless its fit is this or more. It may be over 1.
double least_fit_for(double points, const KeyPair& pair);

}  // namespace geograph::detail
