// Evidence as points, for the choices that are made in reading a table.
#pragma once

#include <initializer_list>

namespace geograph::detail {

/// A rival is close if it is less than this many points behind. A point is worth 1% of a key's fit,
/// and a wrong key among small numbers misses only the few that are beyond its range.
inline constexpr int close_margin = 10;

/// Something that speaks for a choice, or against it.
struct Sign {
  bool holds;
  int points;
};

/// The sum over the signs that hold.
inline int points_for(std::initializer_list<Sign> signs) {
  int sum = 0;
  for (const auto& [holds, points] : signs) sum += holds ? points : 0;
  return sum;
}

}  // namespace geograph::detail
