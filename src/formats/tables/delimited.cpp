// Reads tables in text, as spreadsheets save them and people type them.
//
// Quotes follow RFC 4180. The delimiter is found by trying each candidate on the first rows, and
// taking the one that gives the most rows of equal length. Text without one is split at spaces, or
// else at the positions where every line has a space.
#include <fmt/format.h>
#include <map>

#include "formats/tables/read_sheets.hpp"

namespace geograph::detail {
namespace {

/// Cuts text into cells. A quote counts only at the start of one.
class CellScanner {
 public:
  CellScanner(std::string_view text, char delimiter, Index line)
      : rest_(text), delimiter_(delimiter), line_(line) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] Index line() const { return line_; }

  /// Nothing if a quote is never closed. The view lasts until the next call.
  std::optional<std::string_view> next_cell() {
    const std::size_t start = rest_.find_first_not_of(' ');
    if (start == npos || rest_[start] != '"') return trim(take_plain());
    rest_.remove_prefix(start);
    for (quoted_.clear(); rest_.starts_with('"');) {
      const std::size_t close = rest_.find('"', 1);
      if (close == npos) return std::nullopt;
      quoted_ += rest_.substr(1, close - 1);
      rest_.remove_prefix(close + 1);
      if (rest_.starts_with('"')) quoted_ += '"';
    }
    line_ += static_cast<Index>(std::ranges::count(quoted_, '\n'));
    return quoted_ += trim(take_plain());
  }

  /// Steps over what ended the cell. False at the end of the row.
  bool more_in_row() {
    if (rest_.empty()) return false;
    const bool more = rest_[0] == delimiter_;
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
    line_ += more ? 0 : 1;
    return more;
  }

 private:
  std::string_view take_plain() {
    // An iterator of a string_view need not be a pointer.
    // NOLINTNEXTLINE(readability-qualified-auto)
    const auto end = std::ranges::find_if(
        rest_, [&](char c) { return c == delimiter_ || c == '\n' || c == '\r'; });
    const std::string_view taken(rest_.begin(), end);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
  char delimiter_;
  Index line_;
  std::string quoted_;
};

void add_text_cell(Sheet& sheet, std::string_view cell) {
  // ="01001" is how people keep a spreadsheet from dropping a leading zero.
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"') &&
      is_digits(cell.substr(2, cell.size() - 3))) {
    cell = cell.substr(2, cell.size() - 3);
  } else if (cell.starts_with('\'') && needs_apostrophe(cell)) {
    cell.remove_prefix(1);
  }
  sheet.add_cell(cell);
}

/// Reads all the text; or with `sample` its first rows, and then an open quote is no error.
Sheet split_at(std::string_view text, char delimiter, bool sample = false) {
  Sheet sheet;
  for (CellScanner scanner(text, delimiter, 1);
       !scanner.done() && (!sample || sheet.size() < 200);) {
    const Index line = scanner.line();
    for (bool more = true; more; more = scanner.more_in_row()) {
      const auto cell = scanner.next_cell();
      if (!cell && sample) return sheet;
      if (!cell)
        throw IoError(
            ErrorCode::corrupt_file,
            fmt::format("line {}: a quote is never closed. Close it, or remove it", line));
      add_text_cell(sheet, *cell);
    }
    sheet.end_row(line);
  }
  return sheet;
}

template <class Visit>
void for_each_line(std::string_view text, Visit visit) {
  for (Index line = 1; !text.empty(); ++line) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    visit(text.substr(0, end), line);
    text.remove_prefix(std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
  }
}

Sheet split_at_spaces(std::string_view text) {
  Sheet sheet;
  for_each_line(text, [&](std::string_view rest, Index line) {
    while (!(rest = trim(rest)).empty()) {
      const std::size_t close = rest[0] == '"' ? rest.find('"', 1) : npos;
      const std::size_t end =
          close != npos ? close + 1 : std::min(rest.find_first_of(" \t"), rest.size());
      add_text_cell(sheet, close != npos ? rest.substr(1, close - 1) : rest.substr(0, end));
      rest.remove_prefix(end);
    }
    sheet.end_row(line);
  });
  return sheet;
}

/// Calls `visit(place, byte)` for each byte of a line; places count letters.
template <class Visit>
void for_each_place(std::string_view line, Visit visit) {
  std::size_t places = 0;
  for (const char c : line) visit((places += (c & 0xC0) != 0x80 || places == 0 ? 1U : 0U) - 1, c);
}

/// Cuts wherever every line is blank.
Sheet split_at_columns(std::string_view text) {
  std::vector<bool> used;
  for_each_line(text, [&](std::string_view line, Index /*number*/) {
    for_each_place(line, [&](std::size_t place, char c) {
      used.resize(std::max(used.size(), place + 1));
      if (c != ' ') used[place] = true;
    });
  });
  Sheet sheet;
  std::string cell;
  for_each_line(text, [&](std::string_view line, Index number) {
    for_each_place(line, [&](std::size_t place, char c) {
      if (used[place]) {
        cell += c;
      } else if (place > 0 && used[place - 1]) {
        add_text_cell(sheet, trim(std::exchange(cell, {})));
      }
    });
    add_text_cell(sheet, trim(std::exchange(cell, {})));
    sheet.end_row(number);
  });
  return sheet;
}

/// The most rows that have one number of cells, of two or more.
Index count_alike(const Sheet& sheet) {
  std::map<Index, Index> rows_by_width;
  Index most = 0;
  for (Index row = 0; row < sheet.size(); ++row) {
    if (sheet.width(row) >= 2) most = std::max(most, ++rows_by_width[sheet.width(row)]);
  }
  return most;
}

/// Words are cells if each row has as many. Otherwise some cells are blank or hold spaces, and only
/// fixed widths can tell them apart.
Sheet split_without_delimiter(std::string_view text) {
  Sheet words = split_at_spaces(text);
  // R's write.table quotes its header, and leaves it a cell short.
  const bool is_from_r =
      text.starts_with('"') && words.size() > 1 && words.width(0) + 1 == words.width(1);
  if (count_alike(words) + (is_from_r ? 1 : 0) == words.size()) return words;
  Sheet columns = split_at_columns(text);
  return count_alike(columns) > 0 ? std::move(columns) : std::move(words);
}

/// The delimiter is the one that cuts the most rows alike. The comma comes last, as it may be a
/// decimal mark or part of a name.
Sheet split(std::string_view text) {
  const std::string_view start = text.substr(0, 1U << 20U);
  char best = ',';
  Index most = 0;
  for (const char delimiter : {'\t', '|', ';', ','}) {
    if (const Index alike = count_alike(split_at(start, delimiter, true)); alike > most)
      std::tie(most, best) = std::pair(alike, delimiter);
  }
  Index with_delimiter = 0;
  Index with_spaces = 0;
  for_each_line(text.substr(0, 1U << 14U), [&](std::string_view line, Index /*number*/) {
    with_delimiter += line.find(best) != npos ? 1U : 0U;
    with_spaces += trim(line).find(' ') != npos ? 1U : 0U;
  });
  if (with_spaces <= 2 * with_delimiter) return split_at(text, best);
  Sheet sheet = split_without_delimiter(text);
  sheet.is_cut_at_spaces = true;
  return sheet;
}

}  // namespace

Sheet parse_delimited(std::string_view bytes) {
  if (bytes.size() >= none / 4)
    throw IoError(ErrorCode::limit_exceeded,
                  "it is over 1 GB. Split it, or drop the columns that you do not need");
  std::string decoded;
  Warnings warnings;
  std::string_view text = decode_file(bytes, {}, decoded, warnings);
  if (text.ends_with('\x1A')) text.remove_suffix(1);
  check_for_json_below_text(text, warnings);
  // Excel's own way to name the delimiter.
  const bool declared =
      text.size() > 5 && text.starts_with("sep=") && (text[5] == '\r' || text[5] == '\n');
  Sheet sheet = declared ? split_at(text.substr(5), text[4]) : split(text);
  sheet.warnings = std::move(warnings);
  return sheet;
}

}  // namespace geograph::detail
