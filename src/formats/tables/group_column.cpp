#include "formats/tables/group_column.hpp"

#include <fmt/format.h>

namespace geograph::detail {
namespace {

/// Whether the cells that are not blank have one length.
bool is_of_one_width(std::span<const std::string_view> cells) {
  const auto first = std::ranges::find_if_not(cells, &std::string_view::empty);
  return std::all_of(first, cells.end(), [&](std::string_view cell) {
    return cell.empty() || cell.size() == first->size();
  });
}

std::vector<std::string_view> read_term(const Table& table, const Term& term,
                                        const TableOptions& options, Warnings& warnings) {
  const Column& column = table.at(term.column);
  std::vector<std::string_view> cells(column.size());
  for (std::size_t row = 0; row < cells.size(); ++row)
    cells[row] = is_unassigned(column[row].text(), options) ? "" : trim(column[row].text());
  if (term.letters == 0) return cells;
  if (!is_of_one_width(cells) &&
      std::ranges::all_of(cells, [](std::string_view c) { return c.empty() || is_digits(c); })) {
    warnings.push_back(fmt::format(
        "the codes in {} differ in length, so {} is wrong for any that lost a leading zero",
        shown(column.name()), shown(fmt::format("{}:{}", term.column, term.letters))));
  }
  for (std::string_view& cell : cells) cell = first_letters(cell, term.letters);
  return cells;
}

}  // namespace

std::string_view first_letters(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  while (end < text.size() && ((text[end] & 0xC0) == 0x80 || count-- > 0)) ++end;
  return text.substr(0, end);
}

std::vector<Term> terms_of(std::string_view expression, const Table& table) {
  std::vector<Term> terms;
  for (std::size_t start = 0; start <= expression.size();) {
    const std::size_t end = std::min(expression.find('+', start), expression.size());
    const std::string_view term = trim(expression.substr(start, end - start));
    const std::size_t colon = table.find(term) == nullptr ? term.rfind(':') : npos;
    const std::string_view digits = colon != npos ? term.substr(colon + 1) : "";
    const auto letters = static_cast<std::size_t>(
        is_digits(digits) && digits.size() < 4 ? parse_number(digits).value_or(0) : 0);
    terms.push_back({letters > 0 ? term.substr(0, colon) : term, letters});
    start = end + 1;
  }
  return terms;
}

bool is_unassigned(std::string_view label, const TableOptions& options) {
  label = trim(label);
  // A column with blanks comes from a data frame as 0.0, 1.0 and so on.
  const std::string_view whole = label.ends_with(".0") ? label.substr(0, label.size() - 2) : label;
  return is_missing(label) || whole == "-1" ||
         (label.size() >= 2 && label.find_first_not_of("Zz") == npos) ||
         std::ranges::any_of(options.unassigned, [&](const std::string& other) {
           return other == label || other == whole;
         });
}

Column group_column(const Table& table, std::string_view expression, const TableOptions& options,
                    Warnings& warnings) {
  if (const Column* whole = table.find(expression)) return *whole;
  std::vector<std::vector<std::string_view>> terms;
  for (const Term& term : terms_of(expression, table))
    terms.push_back(read_term(table, term, options, warnings));
  // Without a mark between them, 1 and 11 would be the same as 11 and 1.
  const bool need_mark = !std::all_of(terms.begin(), terms.end() - 1,
                                      [](const auto& cells) { return is_of_one_width(cells); });
  Column groups{std::string(expression)};
  for (std::size_t row = 0; row < table.num_rows(); ++row) {
    std::string label;
    for (const auto& cells : terms)
      label.append(need_mark && !label.empty() ? "+" : "").append(cells[row]);
    groups.push_text(
        std::ranges::any_of(terms, [&](const auto& cells) { return cells[row].empty(); }) ? ""
                                                                                          : label);
  }
  return groups;
}

}  // namespace geograph::detail
