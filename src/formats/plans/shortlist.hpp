// Compares scored readings of one sheet, and keeps the winner and its close seconds.
#pragma once

#include "formats/plans/judge.hpp"

namespace geograph::detail {

/// A second is close from this share of the winner's score. A wrong key among small numbers
/// misses only the few that the right one has beyond its range.
inline constexpr double closeness = 0.9;

struct Scored {
  Reading reading;
  Score score;
};

/// The best reading so far, and a few that are close to it and differ from all that are better.
class Shortlist {
 public:
  /// Of two equals, the one that is offered first stays ahead. O(rows).
  void offer(Scored offered);

  [[nodiscard]] bool empty() const { return readings_.empty(); }
  [[nodiscard]] const Scored& first() const { return readings_[0]; }
  /// No reading with that trust and a smaller fit would be kept. It is over 1 if none would be.
  [[nodiscard]] double least_fit_to_rival(double trust) const;
  /// The winner, and then its close seconds. The winner need not be `first`, since this also asks
  /// whether each plan is scattered, which costs too much to do for every reading.
  [[nodiscard]] std::vector<Scored> take(const Request& request) &&;

 private:
  void promote_first(const Score& proof);
  void keep_only_rivals();

  /// The best first.
  std::vector<Scored> readings_;
};

}  // namespace geograph::detail
