// Evidence as points, for the choices that are made in reading a table.
#pragma once

#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

namespace geograph::detail {

/// A rival is close if it is less than this many points behind. A point is worth 1% of a key's fit,
/// and a wrong key among small numbers misses only the few that are beyond its range.
inline constexpr int close_margin = 10;

/// Something that speaks for a choice, or against it. docs/matching.md lists each by its name.
struct Sign {
  std::string_view name;
  double points = 0;
  bool holds = true;
};

/// The signs that hold for one candidate. Its points are their sum and nothing else, so the card
/// shows why it won or lost.
class Scorecard {
 public:
  Scorecard() = default;
  Scorecard(std::initializer_list<Sign> signs) { add(signs); }

  /// Those that do not hold are left out.
  void add(std::initializer_list<Sign> signs) {
    for (const Sign& sign : signs) {
      if (!sign.holds) continue;
      signs_.push_back(sign);
      points_ += sign.points;
    }
  }
  void add(const Scorecard& other) {
    for (const Sign& sign : other.signs_) add({sign});
  }

  [[nodiscard]] double points() const { return points_; }
  [[nodiscard]] std::span<const Sign> signs() const { return signs_; }

 private:
  std::vector<Sign> signs_;
  double points_ = 0;
};

}  // namespace geograph::detail
