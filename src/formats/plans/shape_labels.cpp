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

/// Whether the shapes' ids may be the districts' numbers or codes, such as 105 or 12B. Those that a
/// GIS or a data frame made are long, or start at 0, or are in a column such as OBJECTID.
bool may_be_labels(const Column& ids) {
  constexpr std::size_t longest_code = 4;
  const auto is_short = [](std::string_view id) { return id.size() <= longest_code; };
  return !is_added_by_gis(ids.name()) && ids[0].text() != "0" &&
         std::ranges::all_of(texts_of(ids), is_short);
}

/// Whether a column of names repeats the ids, as "Ward 03" does 3. They are then meant as labels.
bool repeats_ids(const LabelColumn& names, const Column& ids) {
  const auto ends_with_id = [](std::string_view name, std::string_view id) {
    const std::string_view number = name.substr(name.find_last_not_of("0123456789") + 1);
    return name == id || (!number.empty() && value_of(number) == value_of(id));
  };
  return (names.name != DistrictName::no || lower_case(names.column->name()) == "name") &&
         std::ranges::equal(texts_of(*names.column), texts_of(ids), ends_with_id);
}

bool has_numbers(const Column& column) {
  return std::ranges::any_of(
      texts_of(column), [](std::string_view cell) { return std::ranges::any_of(cell, is_digit); });
}

bool counts_from_one(const Column& ids) {
  const std::vector<std::string> count = row_numbers(ids.size() + 1);
  return std::ranges::equal(texts_of(ids), std::span(count).subspan(1));
}

/// The columns of a file of shapes, and what they say of each other.
class ShapeColumns {
 public:
  ShapeColumns(const LabelColumns& all, const Column& ids)
      : all_(all),
        ids_(ids),
        has_geoids_(!geoid_year(ids.name()).empty()),
        has_confirmed_ids_(std::ranges::any_of(
            all, [&](const LabelColumn& other) { return repeats_ids(other, ids); })) {}

  /// Null if none could name the shapes, or if two are named alike and group them differently.
  [[nodiscard]] const LabelColumn* best_named() const {
    const LabelColumn* best = nullptr;
    for (const LabelColumn& other : all_) {
      if (best != nullptr && other.name != best->name) break;
      if (!may_name_shapes(other)) continue;
      if (best == nullptr) {
        best = &other;
      } else if (other.groups() != best->groups()) {
        return nullptr;
      }
    }
    return best;
  }

  /// The other columns that may be the plan that is wanted.
  [[nodiscard]] std::vector<std::string> rivals_of(const LabelColumn& best) const {
    const Grouping used = best.groups();
    const auto is_rival = [&](const LabelColumn& other) {
      if (other.column == &ids_ && best.name == DistrictName::kind) return may_be_labels(ids_);
      return (other.name == best.name && other.groups().num_labels > 1) ||
             (used.joins_rows() && other.groups() != used && may_name_shapes(other));
    };
    std::vector<std::string> rivals;
    for (const LabelColumn& other : all_) {
      if (other.column != best.column && is_rival(other)) rivals.push_back(other.column->name());
    }
    return rivals;
  }

  /// Whether the ids may not be the districts: a column of districts differs from them, or they are
  /// numbers, which a GIS may have given by itself, and any other column could name the shapes.
  [[nodiscard]] bool has_doubtful_ids() const {
    const bool are_labels = has_geoids_ || has_confirmed_ids_;
    const bool are_numbers = std::ranges::all_of(texts_of(ids_), is_digits);
    return std::ranges::any_of(all_, [&](const LabelColumn& other) {
      if (other.column == &ids_ || names_property(other.column->name())) return false;
      if (other.groups().num_labels <= 1 && ids_.size() != 1) return false;
      if (other.name == DistrictName::no) return !are_labels && are_numbers;
      const bool renumbers =
          !has_geoids_ && has_numbers(*other.column) && !repeats_ids(other, ids_);
      return !are_labels || renumbers || other.groups() != Grouping(ids_);
    });
  }

 private:
  /// A column such as SENATE that would join different shapes is taken for a larger district that
  /// they lie in. The Census Bureau's shapes go by their GEOIDs.
  [[nodiscard]] bool may_name_shapes(const LabelColumn& candidate) const {
    if (candidate.name >= DistrictName::numbered) return true;
    if (candidate.name == DistrictName::no) return false;
    const Grouping groups = candidate.groups();
    if (groups.num_labels == 1 && groups.joins_rows()) return false;
    return candidate.name == DistrictName::qualified ||
           (!has_geoids_ && !joins_unlike_shapes(groups) && outranks_ids(*candidate.column));
  }

  /// The parts of one district differ only in what a GIS adds to each row.
  [[nodiscard]] bool joins_unlike_shapes(const Grouping& groups) const {
    return std::ranges::any_of(all_, [&](const LabelColumn& other) {
      const Column& column = *other.column;
      const auto differs = [&](Index row) {
        return column[row].text() != column[groups.firsts[row]].text();
      };
      return (&column == &ids_ || !is_added_by_gis(column.name())) &&
             std::ranges::any_of(std::views::iota(Index{0}, to_index(column.size())), differs);
    });
  }

  /// Ids that a name repeats never give way. Others that may be labels do so only if they count the
  /// rows, and the column has other numbers.
  [[nodiscard]] bool outranks_ids(const Column& column) const {
    if (&column == &ids_ || ids_.name().empty()) return true;
    if (has_confirmed_ids_) return false;
    return !may_be_labels(ids_) || (counts_from_one(ids_) && has_numbers(column));
  }

  const LabelColumns& all_;
  const Column& ids_;
  bool has_geoids_;
  bool has_confirmed_ids_;
};

void warn_of_named_column(const LabelColumn& best, std::span<const std::string> rivals,
                          Warnings& warnings) {
  const Grouping used = best.groups();
  const bool is_rash =
      used.joins_rows() && (best.name < DistrictName::numbered || used.num_labels == 1);
  if (!is_rash && rivals.empty()) return;
  warnings.push_back(
      fmt::format("the districts were taken from the column {}, which gives {} to its {}{}. "
                  "Choose with `district_column`",
                  shown(best.column->name()), counted(used.num_labels, "label"),
                  counted(best.column->size(), "shape"),
                  rivals.empty() ? "" : ", and not from " + listed(rivals)));
}

void warn_of_shape_ids(const LabelColumns& candidates, const Column& ids, bool are_doubtful,
                       Warnings& warnings) {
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
  } else if (are_doubtful) {
    warnings.push_back(
        fmt::format("its districts go by the features' ids, in {}{}", shown(ids.name()), remedy));
  }
}

}  // namespace

Column choose_for_shapes(const LabelColumns& candidates, const Column& ids, Warnings& warnings) {
  const ShapeColumns columns(candidates, ids);
  if (const LabelColumn* const best = columns.best_named()) {
    warn_of_named_column(*best, columns.rivals_of(*best), warnings);
    return *best->column;
  }
  warn_of_shape_ids(candidates, ids, columns.has_doubtful_ids(), warnings);
  return ids;
}

}  // namespace geograph::detail
