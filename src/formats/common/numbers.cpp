// Finds a column's notation by reading each cell twice, with a decimal point and with a decimal
// comma. A cell such as 1,5 or 1.234.567 is a number in only one of the two, and so is a vote for
// it. A cell such as 12,000 is a number in both. If the column has only those, the notation is a
// guess, and the caller is told so.
#include "formats/common/numbers.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace geograph::detail {
namespace {

/// The size of the mark between thousands at the start of the text, or 0.
std::size_t group_mark_size(std::string_view text, char decimal_mark) {
  // The third to fifth are the no-break, narrow no-break and thin spaces.
  const std::array<std::string_view, 7> marks{
      decimal_mark == '.' ? "," : ".", " ", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "'", "’"};
  const auto starts = [&](std::string_view mark) { return text.starts_with(mark); };
  return std::ranges::any_of(marks, starts) ? std::ranges::find_if(marks, starts)->size() : 0;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Moves the whole part of a number to `plain`. False if its marks do not part it into thousands.
bool take_whole_part(std::string_view& text, char decimal_mark, std::string& plain) {
  std::string_view group = take_digits(text);
  plain += group;
  if (group_mark_size(text, decimal_mark) == 0) return true;
  if (group.empty() || group.size() > 3 || group[0] == '0') return false;
  while (const std::size_t size = group_mark_size(text, decimal_mark)) {
    text.remove_prefix(size);
    group = take_digits(text);
    // In South Asia, all groups but the last have two digits.
    if (group.size() != 2 && group.size() != 3) return false;
    plain += group;
  }
  return group.size() == 3;
}

/// For a column in which every mark has three digits after it, as in `example`.
Notation guess_notation(std::span<const std::string_view> cells, std::string_view example) {
  if (example.find(',') != npos) return {'.', std::string(example)};
  const auto any_bare = [&](auto holds) {
    return std::ranges::any_of(
        cells, [&](std::string_view cell) { return is_digits(cell) && holds(cell); });
  };
  // A writer that marks thousands would have marked this one.
  if (any_bare([](std::string_view cell) { return cell.size() > 3; })) return {'.'};
  // A writer that gives 950 no decimals would write 1.2, and not 1.200. Counts that reach the
  // thousands have some in the hundreds, whereas 12 is more like 1.2 than like 1200.
  const bool marks_thousands = any_bare([](std::string_view cell) { return cell.size() == 3; }) &&
                               std::ranges::any_of(cells, [](std::string_view cell) {
                                 return cell.ends_with('0') && cell.find('.') != npos;
                               });
  return {marks_thousands ? ',' : '.', std::string(example)};
}

}  // namespace

std::string Notation::doubt(std::span<const std::string> columns) const {
  const char mark = doubtful_cell[doubtful_cell.find_first_of(".,")];
  return fmt::format(
      "in the column{} {}, the {} in {} was taken for {}. If that is wrong, write plain numbers",
      columns.size() == 1 ? "" : "s", examples_of(columns), mark == '.' ? "point" : "comma",
      shown(doubtful_cell),
      mark == decimal_mark ? "decimals, not thousands" : "thousands, not decimals");
}

std::optional<std::string> Notation::plain(std::string_view cell) const {
  if (is_digits(cell)) return std::string(cell);
  std::string text(cell.substr(0, cell.starts_with('-') || cell.starts_with('+') ? 1 : 0));
  cell.remove_prefix(text.size());
  if (!take_whole_part(cell, decimal_mark, text)) return std::nullopt;
  if (cell.starts_with(decimal_mark)) {
    text += '.';
    cell.remove_prefix(1);
  }
  text += cell;
  return parse_number(text) ? std::optional(std::move(text)) : std::nullopt;
}

Notation find_notation(std::span<const std::string_view> cells) {
  // One vote settles it. More serve only to blame the right cell in a column that has both.
  constexpr std::size_t enough_votes = 100;
  std::size_t only_with_point = 0;
  std::size_t only_with_comma = 0;
  std::string_view with_either;
  for (const std::string_view cell : cells) {
    if (std::max(only_with_point, only_with_comma) == enough_votes) break;
    if (cell.find_first_of(".,") == npos) continue;
    const bool with_point = Notation{'.'}.plain(cell).has_value();
    const bool with_comma = Notation{','}.plain(cell).has_value();
    if (with_point != with_comma) ++(with_point ? only_with_point : only_with_comma);
    if (with_point && with_comma && with_either.empty()) with_either = cell;
  }
  if (only_with_point + only_with_comma == 0 && !with_either.empty())
    return guess_notation(cells, with_either);
  return {only_with_comma > only_with_point ? ',' : '.'};
}

bool is_census_code(double value) {
  constexpr std::array<double, 6> codes{-222'222'222, -333'333'333, -555'555'555,
                                        -666'666'666, -888'888'888, -999'999'999};
  // A 32-bit float keeps seven of their digits, and a spreadsheet may show as few as three.
  constexpr std::array<double, 7> roundings{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  if (value > -2e8 || value < -2e9) return false;
  return std::ranges::any_of(codes, [&](double code) {
    return static_cast<float>(value) == static_cast<float>(code) ||
           std::ranges::any_of(
               roundings, [&](double step) { return value == std::round(code / step) * step; });
  });
}

}  // namespace geograph::detail
