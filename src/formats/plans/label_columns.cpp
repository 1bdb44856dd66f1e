#include "formats/plans/label_columns.hpp"

#include "formats/common/cells.hpp"
#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {
namespace {

bool is_blank(const Column& column) {
  return std::ranges::all_of(std::views::iota(std::size_t{0}, column.size()),
                             [&](std::size_t row) { return trim(column[row].text()).empty(); });
}

}  // namespace

Grouping::Grouping(const Column& column) {
  HashMap<std::string_view, Index> first_with;
  for (const std::string_view label : texts_of(column))
    firsts.push_back(first_with.try_emplace(label, to_index(firsts.size())).first->second);
  num_labels = first_with.size();
}

LabelColumns ranked_candidates(const LabelSource& source, const PlanOptions& options) {
  LabelColumns candidates;
  for (const Index c : source.columns) {
    const Column& column = source.table.columns()[c];
    const bool is_seats =
        !options.seats_column.empty() && source.table.find(options.seats_column) == &column;
    const bool is_surely_named = as_district_name(column.name()) >= DistrictName::qualified;
    if (is_seats || (is_blank(column) && (!is_surely_named || source.shape_ids != nullptr)))
      continue;
    candidates.push_back({&column, as_district_name(column.name())});
  }
  std::ranges::sort(candidates, [](const LabelColumn& a, const LabelColumn& b) {
    return a.name != b.name ? a.name > b.name : a.column < b.column;
  });
  return candidates;
}

}  // namespace geograph::detail
