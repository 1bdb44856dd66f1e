// Merges rows of a layer before it is built. Merged rows become the parts of one unit, and repair
// later joins those that touch. A column of numbers is added up, unless the rows of every unit
// agree in it, or it holds labels such as district numbers.
#include "formats/maps/merge_rows.hpp"

#include "formats/common/cells.hpp"
#include "formats/common/numbers.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/group_column.hpp"
#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {
namespace {

bool holds_numbers(const Column& column) {
  return std::ranges::all_of(std::views::iota(std::size_t{0}, column.size()), [&](std::size_t row) {
    return column[row].type() == CellType::number || column[row].type() == CellType::null;
  });
}

/// HOUSE may be a district or a count of votes. Districts repeat, or run from 1 with few gaps.
bool are_like_districts(const Column& column) {
  std::vector<std::string_view> values = texts_of(column);
  sort_unique(values);
  const auto is_low = [&](std::string_view value) {
    return parse_number(value).value_or(0) <= 2 * static_cast<double>(values.size());
  };
  return 2 * values.size() <= column.size() || std::ranges::all_of(values, is_low);
}

/// Whether the numbers are 1 to some k, each on many rows and none far rarer than the rest. Counts
/// that small have zeros, and thin out towards the largest.
bool are_surely_districts(const Column& column) {
  constexpr std::size_t least_rows_each = 4;
  std::vector<std::size_t> rows_with;
  for (const std::string_view cell : texts_of(column)) {
    const double number = is_digits(cell) ? parse_number(cell).value_or(0) : 0;
    if (cell.empty()) continue;
    if (number < 1 || number * least_rows_each > static_cast<double>(column.size())) return false;
    rows_with.resize(std::max(rows_with.size(), static_cast<std::size_t>(number)));
    ++rows_with[static_cast<std::size_t>(number) - 1];
  }
  return rows_with.size() >= 2 &&
         4 * std::ranges::min(rows_with) * rows_with.size() >= column.size();
}

bool seems_to_hold_districts(const Column& column) {
  const DistrictName name = as_district_name(column.name());
  if (name == DistrictName::no)
    return !names_property(column.name()) && are_surely_districts(column);
  return name >= DistrictName::numbered || are_like_districts(column);
}

/// Throws IoError if a cell is no number.
Column as_numbers(const Column& column, Warnings& warnings) {
  Column numbers(column.name());
  for (const double value : column.read_numbers(warnings)) numbers.push_number(value);
  return numbers;
}

/// What a column holds, as far as the options, its name or its values show.
enum class Content { labels, counts, other };

Content content_of(const Column& column, const Table& table, const ReadOptions& options) {
  const auto is_this = [&](std::string_view name) { return table.find(name) == &column; };
  for (const std::string& expression : options.label_columns) {
    if (is_this(expression) ||
        std::ranges::any_of(terms_of(expression, table), is_this, &Term::column))
      return Content::labels;
  }
  if (std::ranges::any_of(options.count_columns, is_this)) return Content::counts;
  if (seems_to_hold_districts(column)) return Content::labels;
  return holds_numbers(column) ? Content::counts : Content::other;
}

/// Merges one column after another, and keeps count of what it did with each.
class ColumnMerger {
 public:
  ColumnMerger(const Jagged<Index>& groups, const Column& ids) : groups_(groups), ids_(ids) {}

  Column merge(const Column& column, Content content) {
    const std::vector<Index> divided = groups_that_differ(column);
    if (divided.empty()) {
      if ((content == Content::counts || holds_numbers(column)) && &column != &ids_)
        counted_once_.push_back(column.name());
    } else if (content == Content::labels) {
      warn_of_labels(column, divided);
    } else if (content == Content::counts) {
      summed_.push_back(column.name());
      return holds_numbers(column) ? sums_of(column) : sums_of(as_numbers(column, of_columns_));
    } else {
      first_kept_.push_back(column.name());
    }
    Column firsts(column.name());
    for (Index g = 0; g < groups_.size(); ++g) firsts.push_back(column[groups_[g][0]]);
    return firsts;
  }

  void tell(Warnings& warnings) const {
    std::string told =
        fmt::format("{} became {}", counted(ids_.size(), "row"), counted(groups_.size(), "unit"));
    if (!summed_.empty()) told += "; added up: " + listed(summed_);
    if (!counted_once_.empty())
      told += "; the same on each row, and counted once: " + listed(counted_once_);
    if (!first_kept_.empty()) told += "; the first value kept: " + listed(first_kept_);
    if (!with_codes_.empty())
      told += "; the Census Bureau's codes for no estimate left out of: " + listed(with_codes_);
    warnings.push_back(told);
    warnings.insert(warnings.end(), of_columns_.begin(), of_columns_.end());
  }

 private:
  /// The first row of a group that differs from its very first, or `none`.
  [[nodiscard]] Index other_row(const Column& column, Index group) const {
    for (const Index row : groups_[group]) {
      if (column[row].text() != column[groups_[group][0]].text()) return row;
    }
    return none;
  }

  [[nodiscard]] std::vector<Index> groups_that_differ(const Column& column) const {
    std::vector<Index> differing;
    for (Index g = 0; g < groups_.size(); ++g) {
      if (other_row(column, g) != none) differing.push_back(g);
    }
    return differing;
  }

  /// A group that has nothing but codes keeps its first.
  Column sums_of(const Column& column) {
    Column sums(column.name());
    bool has_codes = false;
    for (Index g = 0; g < groups_.size(); ++g) {
      double sum = 0;
      std::size_t codes = 0;
      for (const Index row : groups_[g]) {
        const double value = column[row].number().value_or(0);
        codes += is_census_code(value) ? 1U : 0U;
        sum += is_census_code(value) ? 0 : value;
      }
      const bool is_summed = groups_[g].size() > std::max<std::size_t>(codes, 1);
      is_summed ? sums.push_number(sum) : sums.push_back(column[groups_[g][0]]);
      has_codes = has_codes || (is_summed && codes > 0);
    }
    if (has_codes) with_codes_.push_back(column.name());
    return sums;
  }

  void warn_of_labels(const Column& column, std::span<const Index> divided) {
    const Index first = groups_[divided[0]][0];
    of_columns_.push_back(fmt::format(
        "the column {} gives {} more than one label, and each keeps its first: {} is in both {} "
        "and {}. To keep such rows apart, leave out ReadOptions::merge_rows and "
        "ReadOptions::id_column",
        shown(column.name()), counted(divided.size(), "unit"), shown(ids_[first].text()),
        shown(column[first].text()), shown(column[other_row(column, divided[0])].text())));
  }

  const Jagged<Index>& groups_;
  const Column& ids_;
  std::vector<std::string> summed_;
  std::vector<std::string> first_kept_;
  std::vector<std::string> counted_once_;
  std::vector<std::string> with_codes_;
  Warnings of_columns_;
};

}  // namespace

Shapes merge_shapes(const Shapes& shapes, const Jagged<Index>& groups) {
  Shapes merged;
  for (Index g = 0; g < groups.size(); ++g) {
    MultiPolygon parts;
    for (const Index row : groups[g]) std::ranges::move(shapes[row], std::back_inserter(parts));
    merged.push_back(parts);
  }
  return merged;
}

void merge_rows(Layer& layer, const Column& ids, const ReadOptions& options) {
  HashMap<std::string_view, Index> numbers;
  std::vector<Index> group_of;
  Index count = 0;
  for (const std::string_view id : texts_of(ids)) {
    group_of.push_back(id.empty() ? count : numbers.try_emplace(id, count).first->second);
    count = std::max(count, group_of.back() + 1);
  }
  if (count == ids.size()) return;
  const Jagged<Index> groups =
      group_by(count, to_index(ids.size()), [&](Index row) { return group_of[row]; });
  ColumnMerger merger(groups, ids);
  Table table(count);
  for (const Column& column : layer.attributes.columns())
    table.add(merger.merge(column, content_of(column, layer.attributes, options)));
  merger.tell(layer.warnings);
  layer.shapes = merge_shapes(layer.shapes, groups);
  layer.attributes = std::move(table);
}

}  // namespace geograph::detail
