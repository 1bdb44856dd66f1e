#include "formats/plans/reading.hpp"

#include "formats/tables/column_names.hpp"

namespace geograph::detail {

Index leading_column(const TableFile& file) {
  return file.first_column() + (file.has_index() && file.width() > file.first_column() + 2 ? 1 : 0);
}

bool counts_rows(const TableFile& file, const Key& key) {
  // R calls the columns of a matrix V1, V2 and so on.
  if (key.form == Key::Form::from_r) return file.typical_cell(key.parts[0].column).starts_with('V');
  return key.is_row_order() ||
         (key.form == Key::Form::as_written && file.counts_rows(key.parts[0].column));
}

bool is_by_gis_numbers(const Reading& reading) {
  return reading.index->has_small_numbers() && is_added_by_gis(reading.index->key().name);
}

bool is_scientific(std::string_view id) {
  if (id.find_first_of("eE") == npos) return false;
  std::string number = lower_case(id);
  std::ranges::replace(number, ',', '.');
  // NumPy writes even a district's number so, and a spreadsheet only one of five digits or more.
  return parse_number(number).value_or(0) >= 1e4 && (number.find("e+") != npos || number[1] == '.');
}

}  // namespace geograph::detail
