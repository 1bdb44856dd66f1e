// Bringing a table's columns, or one id, to a map's units.
#include <cmath>

#include "formats/plans/row_matcher.hpp"

namespace geograph {
namespace {

using namespace detail;

/// Not a code, whose leading zeros would be lost.
bool is_plain_number(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  return parse_number(text) && !(digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) &&
         (digits.size() < 16 || !is_digits(digits));
}

/// The file's cells in the order of the units; numbers, if all of them are.
Column in_unit_order(const Column& cells, std::span<const Index> rows) {
  const auto given = [&](Index row) { return row == none ? "" : trim(cells[row].text()); };
  // A comma marks decimals only if some number shows that it cannot mark thousands.
  const bool decimal_comma =
      std::ranges::any_of(rows,
                          [&](Index row) {
                            const std::size_t comma = given(row).find(',');
                            return comma != npos && given(row).size() - comma != 4;
                          }) &&
      std::ranges::none_of(rows, [&](Index row) { return given(row).find('.') != npos; });
  const auto text_of = [&](Index row) {
    std::string text(given(row));
    if (decimal_comma) std::ranges::replace(text, ',', '.');
    return text;
  };
  const bool numeric = std::ranges::all_of(
      rows, [&](Index row) { return is_missing(text_of(row)) || is_plain_number(text_of(row)); });
  Column column(cells.name());
  for (const Index row : rows) {
    if (numeric || text_of(row).empty()) {
      column.push_number(parse_number(text_of(row)).value_or(std::nan("")));
    } else {
      column.push_text(given(row));
    }
  }
  return column;
}

/// Where thousands are marked by a point, every number with one has three digits after it.
void warn_of_thousands(const Column& cells, Warnings& warnings) {
  std::string_view example;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const std::string_view text = trim(cells[row].text());
    const std::size_t point = text.find('.');
    if (point == npos
            ? text.size() > 3 && !is_missing(text)
            : text.size() - point != 4 || point > 3 || !is_plain_number(text) || text[0] == '0')
      return;
    if (point != npos) example = text;
  }
  if (!example.empty())
    warnings.push_back(
        fmt::format("in the column {}, the point in {} was taken for decimals, not thousands",
                    shown(cells.name()), shown(example)));
}

}  // namespace

std::vector<std::string> join(Map& map, const std::filesystem::path& path,
                              const TableOptions& options) {
  Warnings warnings;
  with_table_file(path, options, keys_of(map), warnings, [&](const TableFile& file) {
    const RowMatcher matcher(file, map, warnings);
    const std::vector<Index> rows = matcher.rows_of_units();
    if (!file.has_header)
      warnings.emplace_back("it has no header, so its columns are named column_2 and so on");
    Table joined = map.attributes;
    for (Index c = file.has_index ? 1 : 0; c < file.width(); ++c) {
      if (c == matcher.column()) continue;
      warn_of_thousands(file[c], warnings);
      const Column* const namesake = joined.find(file[c].name());
      const bool is_taken = namesake != nullptr;
      joined.add(
          in_unit_order(file[c], rows).renamed(is_taken ? namesake->name() : file[c].name()));
      if (is_taken)
        warnings.push_back(fmt::format("the map has a column {} already, so this file's is {}",
                                       shown(file[c].name()),
                                       shown(joined.columns().back().name())));
    }
    map.attributes = std::move(joined);
  });
  return warnings;
}

struct IdLookup::Data {
  std::vector<std::string> ids;
  IdIndex index{collect<std::string_view>(ids)};
};

IdLookup::IdLookup(const Map& map) : data_(new Data{map.ids}) {}

std::optional<UnitId> IdLookup::find(std::string_view id) const {
  const auto match = data_ ? data_->index.find(id) : std::nullopt;
  return match && !match->ambiguous ? std::optional(match->unit) : std::nullopt;
}

}  // namespace geograph
