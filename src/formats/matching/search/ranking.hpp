// Keeps the readings of one sheet that may yet be its winner or a close second.
#pragma once

#include "formats/matching/rules/score.hpp"

namespace geograph::detail {

struct Scored {
  Reading reading;
  Score score;
};

class Ranking {
 public:
  /// Of two with the same points, the one that is added first stays ahead. O(rows).
  void add(Scored scored);

  /// The winner so far, or null.
  [[nodiscard]] const Scored* best() const { return leaders_.empty() ? nullptr : leaders_.data(); }
  /// A reading is close if it has more points than this, undoubted. It never falls.
  [[nodiscard]] double points_to_beat() const;
  /// The winner, and then those that are close to it, by their points.
  [[nodiscard]] std::vector<Scored> take_leaders() && { return std::move(leaders_); }

 private:
  std::vector<Scored> leaders_;
};

}  // namespace geograph::detail
