// The columns that could hold a plan's districts, ranked by their names.
#pragma once

#include "formats/plans/district_column.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {

/// How a column groups the rows.
struct Grouping {
  /// For each row, the first with its label.
  std::vector<Index> firsts;
  std::size_t num_labels = 0;

  /// O(rows).
  explicit Grouping(const Column& column);

  [[nodiscard]] bool joins_rows() const { return num_labels < firsts.size(); }
  [[nodiscard]] bool mostly_repeats() const { return 2 * num_labels <= firsts.size(); }
  friend bool operator==(const Grouping&, const Grouping&) = default;
};

struct LabelColumn {
  const Column* column;
  DistrictName name;

  /// O(rows), and most tables of units are settled without it.
  [[nodiscard]] Grouping groups() const { return Grouping(*column); }
};

using LabelColumns = std::vector<LabelColumn>;

/// The best first, and equals in their order. O(cells).
LabelColumns ranked_candidates(const LabelSource& source, const PlanOptions& options);

}  // namespace geograph::detail
