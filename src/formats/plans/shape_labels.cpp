// Takes the best-named column that could name the shapes, and failing that their ids.
//
// All the columns describe the same districts, so the choice changes a figure only if a label joins
// shapes. That is right for a district in several parts, and wrong for the senate district that two
// house districts lie in. Whether the file tells those shapes apart shows which it is.
#include "formats/plans/shape_labels.hpp"

#include "formats/common/cells.hpp"
#include "formats/maps/unit_ids.hpp"

namespace geograph::detail {
namespace {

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
const Column* best_named_column(const LabelColumns& all, const Column& ids, Warnings& warnings) {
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

const Column& choose_for_shapes(const LabelColumns& candidates, const Column& ids,
                                Warnings& warnings) {
  if (const Column* const named = best_named_column(candidates, ids, warnings)) return *named;
  warn_of_shape_ids(candidates, ids, warnings);
  return ids;
}

}  // namespace geograph::detail
