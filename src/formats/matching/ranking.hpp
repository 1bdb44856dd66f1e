// Keeps the readings of one sheet that may yet be its winner or a close second.
#pragma once

#include "formats/matching/score.hpp"

namespace geograph::detail {

struct Scored {
  Reading reading;
  Score score;
};

class Ranking {
 public:
  /// Of two with the same points, the one that is added first stays ahead. O(rows).
  void add(Scored scored);

  /// The winner so far, and then those that are close to it, by their points.
  [[nodiscard]] std::span<const Scored> leaders() const { return leaders_; }
  /// A reading is close if it has more points than this, undoubted. It never falls.
  [[nodiscard]] double points_to_beat() const;

 private:
  std::vector<Scored> leaders_;
};

}  // namespace geograph::detail
