#include "formats/plans/reading.hpp"

#include "formats/common/cells.hpp"

namespace geograph::detail {
namespace {

/// Whether a column has what must be ids, whichever map they are for. Districts repeat. Counts need
/// not, but they are numbers of unlike lengths.
bool holds_ids(const TableFile& file, Index column, bool may_be_counts) {
  std::vector<std::string_view> cells(file.num_rows());
  for (Index row = 0; row < cells.size(); ++row) cells[row] = file.cell(row, column);
  sort_unique(cells);
  if (std::ranges::any_of(cells, is_scientific) && !may_be_counts) return true;
  const auto is_number = [](std::string_view cell) {
    return is_missing(cell) || parse_number(cell);
  };
  const auto is_code = [&](std::string_view cell) {
    return cell.size() == cells[0].size() && cell.size() > 4 && is_digits(cell);
  };
  return share(cells.size(), file.num_rows()) > nearly_all &&
         (!may_be_counts || !std::ranges::all_of(cells, is_number) ||
          std::ranges::all_of(cells, is_code));
}

}  // namespace

Index leading_column(const TableFile& file) {
  return file.first_column() + (file.has_index() && file.width() > file.first_column() + 2 ? 1 : 0);
}

bool counts_rows(const TableFile& file, const Key& key) {
  if (key.form != Key::Form::as_written) return key.form == Key::Form::position;
  const auto number_in = [&](Index row) {
    return parse_number(file.cell(row, key.parts[0].column));
  };
  // The first row may be a header that was not taken for one.
  for (Index row = file.has_header() ? 1 : 2; row < file.num_rows(); ++row) {
    const std::optional<double> before = number_in(row - 1);
    if (!before || number_in(row) != *before + 1) return false;
  }
  return true;
}

bool has_counting_index(const TableFile& file) {
  return file.has_index() && counts_rows(file, Key(file.first_column()));
}

bool is_spare_count(const TableFile& file, const Key& key) {
  return key.uses(file.first_column()) && !key.uses(leading_column(file)) &&
         has_counting_index(file);
}

bool follows_index(const Reading& reading) {
  const TableFile& file = reading.file;
  const auto agrees = [&](Index row) {
    return parse_number(file.cell(row, file.first_column())) == reading.units[row].value;
  };
  return file.has_index() && !reading.key.uses(file.first_column()) &&
         std::ranges::all_of(std::views::iota(Index{0}, file.num_rows()), agrees);
}

bool has_other_ids(const TableFile& file, const Key& key) {
  const Index next = key.parts.empty() ? file.first_column() + (has_counting_index(file) ? 1 : 0)
                                       : key.parts[0].column + 1;
  return next < file.width() && holds_ids(file, next, !key.parts.empty());
}

bool is_scientific(std::string_view id) {
  if (id.find_first_of("eE") == npos) return false;
  std::string number = lower_case(id);
  std::ranges::replace(number, ',', '.');
  // NumPy writes even a district's number so, and a spreadsheet only one of five digits or more.
  return parse_number(number).value_or(0) >= 1e4 && (number.find("e+") != npos || number[1] == '.');
}

}  // namespace geograph::detail
