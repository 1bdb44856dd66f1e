// Ranks the columns by their names, and takes the best. Two kinds of doubt are told.
//
// In a table of units, any other column might have been the plan. In a file of shapes, the other
// columns describe the same districts, and only a label that joins shapes can change a figure.
#include "formats/plans/district_column.hpp"

#include "formats/common/cells.hpp"
#include "formats/maps/unit_ids.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/group_column.hpp"
#include "formats/tables/table_file.hpp"

namespace geograph::detail {
namespace {

/// How a column groups the rows.
struct Grouping {
  /// For each row, the first with its label.
  std::vector<Index> firsts;
  std::size_t num_labels = 0;

  explicit Grouping(const Column& column) {
    HashMap<std::string_view, Index> first_with;
    for (const std::string_view label : texts_of(column))
      firsts.push_back(first_with.try_emplace(label, to_index(firsts.size())).first->second);
    num_labels = first_with.size();
  }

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

bool is_blank(const Column& column) {
  return std::ranges::all_of(std::views::iota(std::size_t{0}, column.size()),
                             [&](std::size_t row) { return trim(column[row].text()).empty(); });
}

/// The best first, and equals in their order.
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

/// Whether the file tells apart any two shapes that `groups` would join. The parts of one district
/// differ only in what a GIS adds to each row.
bool tells_apart(const Grouping& groups, const LabelColumns& all, const Column& ids) {
  return std::ranges::any_of(all, [&](const LabelColumn& other) {
    const Column& column = *other.column;
    const auto differs = [&](Index row) {
      return column[row].text() != column[groups.firsts[row]].text();
    };
    return (&column == &ids || !is_added_by_gis(column.name())) &&
           std::ranges::any_of(std::views::iota(Index{0}, to_index(column.size())), differs);
  });
}

/// Whether the shapes' ids may be the districts' numbers or codes, such as 105 or 12B. Those that a
/// GIS or a data frame made are long, or start at 0, or are in a column such as OBJECTID.
bool may_be_labels(const Column& ids) {
  constexpr std::size_t longest_code = 4;
  const auto is_short = [](std::string_view id) { return id.size() <= longest_code; };
  return !is_added_by_gis(ids.name()) && ids[0].text() != "0" &&
         std::ranges::all_of(texts_of(ids), is_short);
}

/// Whether a column of names repeats the ids, as "Ward 03" does 3. They are then meant as labels.
bool confirms(const LabelColumn& names, const Column& ids) {
  const auto ends_with_id = [](std::string_view name, std::string_view id) {
    const std::string_view number = name.substr(name.find_last_not_of("0123456789") + 1);
    return name == id || (!number.empty() && value_of(number) == value_of(id));
  };
  return (names.name != DistrictName::no || lower_case(names.column->name()) == "name") &&
         std::ranges::equal(texts_of(*names.column), texts_of(ids), ends_with_id);
}

bool are_confirmed(const Column& ids, const LabelColumns& all) {
  return std::ranges::any_of(all, [&](const LabelColumn& other) { return confirms(other, ids); });
}

bool has_numbers(const Column& column) {
  return std::ranges::any_of(
      texts_of(column), [](std::string_view cell) { return std::ranges::any_of(cell, is_digit); });
}

/// Ids that a name repeats never give way. Others that may be labels do so only if they count the
/// rows, and the column has other numbers.
bool outranks_ids(const Column& column, const LabelColumns& all, const Column& ids) {
  if (&column == &ids || ids.name().empty()) return true;
  if (are_confirmed(ids, all)) return false;
  const std::vector<std::string> count = row_numbers(ids.size() + 1);
  return !may_be_labels(ids) ||
         (std::ranges::equal(texts_of(ids), std::span(count).subspan(1)) && has_numbers(column));
}

/// Whether a column could name the shapes, though it is not plainly called so. A column such as
/// SENATE that would join different shapes is taken for a larger district that they lie in. The
/// Census Bureau's shapes go by their GEOIDs.
bool may_name_shapes(const LabelColumn& candidate, const LabelColumns& all, const Column& ids) {
  if (candidate.name >= DistrictName::numbered) return true;
  if (candidate.name == DistrictName::no) return false;
  const Grouping groups = candidate.groups();
  if (groups.num_labels == 1 && groups.joins_rows()) return false;
  return candidate.name == DistrictName::qualified ||
         (geoid_year(ids.name()).empty() && !tells_apart(groups, all, ids) &&
          outranks_ids(*candidate.column, all, ids));
}

/// Whether ids may not be the districts: a column of districts differs from them, or they are
/// numbers, which a GIS may have given by itself, and any other column could name the shapes.
bool are_doubtful(const Column& ids, const LabelColumns& candidates) {
  const bool are_geoids = !geoid_year(ids.name()).empty();
  const bool are_numbers = std::ranges::all_of(texts_of(ids), is_digits);
  const auto could_be_labels = [&](const LabelColumn& other) {
    return other.column != &ids && !names_property(other.column->name()) &&
           (other.groups().num_labels > 1 || ids.size() == 1);
  };
  const bool are_labels = are_geoids || are_confirmed(ids, candidates);
  const auto is_rival = [&](const LabelColumn& other) {
    if (!could_be_labels(other)) return false;
    if (other.name == DistrictName::no) return !are_labels && are_numbers;
    const bool renumbers = !are_geoids && has_numbers(*other.column) && !confirms(other, ids);
    return !are_labels || renumbers || other.groups() != Grouping(ids);
  };
  return std::ranges::any_of(candidates, is_rival);
}

void warn_of_shape_ids(const LabelColumns& candidates, const Column& ids, Warnings& warnings) {
  std::vector<std::string> others;
  for (const LabelColumn& other : candidates) {
    if (other.column != &ids) others.push_back(other.column->name());
  }
  const std::string remedy =
      others.empty() ? "" : ". Name a column with `district_column`: " + listed(others);
  if (ids.name().empty()) {
    warnings.push_back("it has no ids, so its districts go by their row numbers, from 0" + remedy);
  } else if (const Grouping used(ids); used.joins_rows()) {
    warnings.push_back(
        fmt::format("its districts go by the features' ids, in {}, which give {} to its {}{}",
                    shown(ids.name()), counted(used.num_labels, "label"),
                    counted(ids.size(), "shape"), remedy));
  } else if (are_doubtful(ids, candidates)) {
    warnings.push_back(
        fmt::format("its districts go by the features' ids, in {}{}", shown(ids.name()), remedy));
  }
}

/// Null if no column stands out.
const Column* choose_for_shapes(const LabelColumns& all, const Column& ids, Warnings& warnings) {
  LabelColumns named = all;
  std::erase_if(
      named, [&](const LabelColumn& candidate) { return !may_name_shapes(candidate, all, ids); });
  if (named.empty()) return nullptr;
  const LabelColumn& best = named[0];
  const auto is_tied = [&](const LabelColumn& other) { return other.name == best.name; };
  const auto differs = [&](const LabelColumn& other) { return other.groups() != best.groups(); };
  if (!rivals_of_first(named, [&](const LabelColumn& other) {
         return is_tied(other) && differs(other);
       }).empty())
    return nullptr;
  // One that was passed over as a larger district may be the plan that is wanted all the same.
  const auto is_rival = [&](const LabelColumn& other) {
    if (other.column == &ids && best.name == DistrictName::kind) return may_be_labels(ids);
    return (is_tied(other) && other.groups().num_labels > 1) ||
           (best.groups().joins_rows() && differs(other) && may_name_shapes(other, all, ids));
  };
  std::vector<std::string> rivals;
  for (const LabelColumn& other : all) {
    if (other.column != best.column && is_rival(other)) rivals.push_back(other.column->name());
  }
  const bool is_rash = best.groups().joins_rows() &&
                       (best.name < DistrictName::numbered || best.groups().num_labels == 1);
  if (is_rash || !rivals.empty())
    warnings.push_back(
        fmt::format("the districts were taken from the column {}, which gives {} to its {}{}. "
                    "Choose with `district_column`",
                    shown(best.column->name()), counted(best.groups().num_labels, "label"),
                    counted(best.column->size(), "shape"),
                    rivals.empty() ? "" : ", and not from " + listed(rivals)));
  return best.column;
}

}  // namespace

Column district_column(const LabelSource& source, const PlanOptions& options, Warnings& warnings) {
  const std::string& wanted = options.district_column;
  if (const auto position = wanted.empty() ? std::nullopt : find_column(source.table, wanted))
    return source.table.columns()[*position];
  if (!wanted.empty()) return group_column(source.table, wanted, options.table, warnings);
  const LabelColumns candidates = ranked_candidates(source, options);
  if (source.shape_ids == nullptr) return choose_for_units(candidates, source.table, warnings);
  if (const Column* const named = choose_for_shapes(candidates, *source.shape_ids, warnings))
    return *named;
  warn_of_shape_ids(candidates, *source.shape_ids, warnings);
  return *source.shape_ids;
}

}  // namespace geograph::detail
