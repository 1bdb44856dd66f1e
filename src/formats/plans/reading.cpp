#include "formats/plans/reading.hpp"

namespace geograph::detail {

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

bool is_scientific(std::string_view id) {
  if (id.find_first_of("eE") == npos) return false;
  std::string number = lower_case(id);
  std::ranges::replace(number, ',', '.');
  // NumPy writes even a district's number so, and a spreadsheet only one of five digits or more.
  return parse_number(number).value_or(0) >= 1e4 && (number.find("e+") != npos || number[1] == '.');
}

}  // namespace geograph::detail
