// Takes the column that was asked for, or else the one with the best name. In a table of units any
// other column might have been the plan, so the others are named in a warning, and a tie is an
// error.
#include "formats/plans/district_column.hpp"

#include "formats/plans/shape_labels.hpp"
#include "formats/tables/group_column.hpp"
#include "formats/tables/table_file.hpp"

namespace geograph::detail {
namespace {

/// The names of all but the first that `is_rival` picks.
template <class IsRival>
std::vector<std::string> rivals_of_first(const LabelColumns& candidates, IsRival is_rival) {
  std::vector<std::string> names;
  for (const LabelColumn& other : std::span(candidates).subspan(1)) {
    if (is_rival(other)) names.push_back(other.column->name());
  }
  return names;
}

/// A name such as WARD is no surer than that of any other column that repeats as districts do,
/// unless that is a place such as the tract.
bool has_clear_winner(const LabelColumns& candidates) {
  const LabelColumn& best = candidates[0];
  const auto is_equal = [&](const LabelColumn& other) {
    const bool is_as_likely =
        other.name == best.name ||
        (best.name == DistrictName::kind && other.groups().mostly_repeats() &&
         !names_property(other.column->name()) && !names_place(other.column->name()));
    return is_as_likely && (best.name <= DistrictName::kind || other.groups() != best.groups());
  };
  return best.name != DistrictName::no && rivals_of_first(candidates, is_equal).empty();
}

const Column& choose_for_units(const LabelColumns& candidates, const Table& table,
                               Warnings& warnings) {
  if (candidates.empty())
    throw IoError(ErrorCode::invalid_table,
                  "it has ids but no districts. Each row needs a unit's id and its district");
  const Column& best = *candidates[0].column;
  // `geograph assign` writes the share beside the assignment.
  const std::vector<std::string> others =
      rivals_of_first(candidates, [&](const LabelColumn& other) {
        return best.name() != "assignment" || other.column->name() != "share";
      });
  if (others.empty()) return best;
  if (!has_clear_winner(candidates))
    throw IoError(
        ErrorCode::ambiguous_input,
        fmt::format(
            "several columns could hold the districts. Choose one with `district_column`: {}",
            listed(column_names(table))));
  const auto county = std::ranges::find(others, "countyfp", lower_case);
  warnings.push_back(fmt::format(
      "the districts were taken from the column {}, not from {}. Choose with `district_column`{}",
      shown(best.name()), listed(others),
      county != others.end()
          ? fmt::format("; where they restart in each county, {}+{}", *county, best.name())
          : ""));
  return best;
}

}  // namespace

Column district_column(const LabelSource& source, const PlanOptions& options, Warnings& warnings) {
  const std::string& wanted = options.district_column;
  if (const auto position = wanted.empty() ? std::nullopt : find_column(source.table, wanted))
    return source.table.columns()[*position];
  if (!wanted.empty()) return group_column(source.table, wanted, options.table, warnings);
  const LabelColumns candidates = ranked_candidates(source, options);
  return source.shape_ids != nullptr ? choose_for_shapes(candidates, *source.shape_ids, warnings)
                                     : choose_for_units(candidates, source.table, warnings);
}

}  // namespace geograph::detail
