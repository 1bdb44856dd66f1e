#include "geograph/table.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "formats/common/cells.hpp"
#include "formats/common/numbers.hpp"
#include "geograph/error.hpp"

namespace geograph {

using namespace detail;

namespace {

[[noreturn]] void refuse_cell(const Column& column, std::size_t row, std::string_view fault) {
  throw IoError(ErrorCode::invalid_table,
                fmt::format("row {} has {} in the column {}, which {}", row,
                            shown(column[row].text()), shown(column.name()), fault),
                {UnitId{row}});
}

/// A cell that is typed as a number has no notation to find.
Notation notation_of_text(const Column& column) {
  std::vector<std::string_view> texts;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column[row].type() == CellType::text) texts.push_back(trim(column[row].text()));
  }
  return find_notation(texts);
}

std::vector<double> numbers_in(const Column& column, const Notation& notation, Warnings& warnings) {
  std::vector<double> values(column.size(), std::nan(""));
  std::vector<std::string_view> codes;
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::string_view text = trim(column[row].text());
    if (is_missing(text)) continue;
    const std::optional<double> number = column[row].type() == CellType::number
                                             ? parse_number(text)
                                             : parse_number(notation.plain(text).value_or(""));
    if (!number) refuse_cell(column, row, "is not a number. Correct it, or use another column");
    if (is_census_code(*number)) {
      codes.push_back(text);
    } else {
      values[row] = *number;
    }
  }
  if (!codes.empty())
    warnings.push_back(
        fmt::format("the column {} has {} with one of the Census Bureau's codes for no estimate, "
                    "such as {}, which is taken for an empty one",
                    shown(column.name()), counted(codes.size(), "cell"), codes[0]));
  return values;
}

}  // namespace

std::optional<double> Cell::number() const { return parse_number(trim(text_)); }

void Column::push_numbers(std::span<const double> values) {
  if (std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    push_back(make_cell(CellType::json, fmt::format("[{}]", fmt::join(values, ","))));
  } else {
    push_null();
  }
}

std::vector<double> Column::numbers() const {
  // With no way to warn of a guess, a doubtful point is what it is in JSON, and a comma is refused.
  const std::vector<std::string_view> cells = texts_of(*this);
  const Notation found = notation_of_text(*this);
  Warnings ignored;
  std::vector<double> values =
      numbers_in(*this, found.doubtful_cell.empty() ? found : Notation{}, ignored);
  if (found.doubtful_cell.find(',') != npos)
    refuse_cell(
        *this,
        static_cast<std::size_t>(std::ranges::find(cells, found.doubtful_cell) - cells.begin()),
        "may have decimals or thousands after its comma. Write plain numbers, such as 1234.5");
  return values;
}

std::vector<double> Column::read_numbers(std::vector<std::string>& warnings) const {
  const Notation notation = notation_of_text(*this);
  std::vector<double> values = numbers_in(*this, notation, warnings);
  if (!notation.doubtful_cell.empty()) warnings.push_back(notation.doubt({&name_, 1}));
  return values;
}

const Column* Table::find(std::string_view name) const {
  auto found = std::ranges::find(data_, name, &Column::name);
  if (found == data_.end()) {
    found = std::ranges::find(data_, lower_case(name),
                              [](const Column& column) { return lower_case(column.name()); });
  }
  return found == data_.end() ? nullptr : &*found;
}

const Column& Table::at(std::string_view name) const {
  if (const Column* column = find(name)) return *column;
  const auto names = collect<std::string>(data_ | std::views::transform(&Column::name));
  throw IoError(ErrorCode::invalid_table, fmt::format("there is no column {}. The columns are: {}",
                                                      shown(name), listed(names)));
}

}  // namespace geograph
