// A plan's figures as a table, and as text for people.
#pragma once

#include <iosfwd>

#include "plans.hpp"

namespace geograph::cli {

struct ScoredPlan {
  Plan plan;
  std::vector<std::string> labels;
  std::vector<DistrictScores> scores;
  /// The scores under their columns' names, and then three columns for each `--sum`.
  Table table;
  /// Whether the last of those is `seats`.
  bool has_seats;

  ScoredPlan(const JoinedMap& map, SeatedPlan seated, const Arguments& arguments);

  /// Which districts are not contiguous, and how many units are unassigned. Empty if all is well.
  [[nodiscard]] std::vector<std::string> problems() const;

  /// Rounded and aligned, with the verdict underneath.
  void write_for_people(std::ostream& out) const;
};

}  // namespace geograph::cli
