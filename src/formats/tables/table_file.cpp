// Turns a sheet of cells into a table with named columns, by finding its header.
//
// A cell is a value if it looks like a number or a code, or is a known id, and otherwise it is a
// word. The header is a row near the top that has words above values, or that names a known column.
// Of several such rows, one that names a known column wins, then the one with the most words, then
// the one with the fewest spaces, and then the later. Rows above it are titles, and all below it
// are data. A table may have no header.
#include "formats/tables/table_file.hpp"

#include <set>

#include "formats/common/cells.hpp"
#include "formats/tables/sheet.hpp"

namespace geograph::detail {
namespace {

constexpr Index most_title_rows = 20;
constexpr Index sample_rows = 200;

/// A number, a coordinate or a code, rather than a word.
bool looks_like_value(std::string_view cell) {
  cell = trim(cell);
  const auto digits = std::ranges::count_if(cell, is_digit);
  const bool has_letter =
      std::ranges::any_of(cell, [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; });
  return parse_local_number(std::string(cell)) ||
         (digits > 0 && (!has_letter || (is_digit(cell[0]) && 2 * digits > std::ssize(cell) &&
                                         cell.find(' ') == npos)));
}

/// The header is the row near the top that has words where the rows below it have values. Of
/// several, it is the one that is most like a list of names.
class HeaderFinder {
 public:
  HeaderFinder(const Sheet& sheet, const std::optional<KnownKeys>& keys)
      : sheet_(sheet), keys_(keys) {
    if (!keys) return;
    // Only the few cells near the top are looked up, so those are hashed rather than the keys.
    std::set<std::string_view> cells;
    for (Index row = 0; row < std::min(sheet.size(), most_title_rows); ++row) {
      for (Index column = 0; column < sheet.width(row); ++column) {
        // A short number may as well be a year or the number of a plan.
        if (const auto cell = sheet.cell(row, column); cell.size() > 4 || !looks_like_value(cell))
          cells.insert(cell);
      }
    }
    for (const std::string& id : keys->ids) {
      if (!id.empty() && cells.contains(id)) ids_.insert(id);
    }
    for (const Column& column : keys->attributes.columns()) {
      if (column.size() == 0 || looks_like_value(column[0].text())) continue;
      for (std::size_t row = 0; row < std::min<std::size_t>(column.size(), 50'000); ++row) {
        if (cells.contains(column[row].text())) attribute_values_.insert(column[row].text());
      }
    }
  }

  [[nodiscard]] std::optional<Index> find() const {
    if (sheet_.starts_with_header) return 0;
    std::optional<Index> best;
    Rank most{};
    for (Index row = 0, data = 0; row < std::min(sheet_.size(), most_title_rows) && data < 2;
         ++row) {
      if (const auto rank = rank_of(row)) {
        if (best && (data > 0 || *rank < most)) continue;
        std::tie(best, most) = std::pair(row, *rank);
      } else if (is_data(row)) {
        data += best || has_id(row) ? 2U : 1U;
      }
    }
    return best;
  }

  /// Whether a row above the header might have been meant as more than a title.
  [[nodiscard]] bool is_data(Index row) const {
    return count(row, [&](Index c) { return is_value(row, c); }) > 0 && sheet_.width(row) >= 2;
  }

  [[nodiscard]] bool has_id(Index row) const {
    return count(row, [&](Index c) { return ids_.contains(sheet_.cell(row, c)); }) > 0;
  }

 private:
  using Rank = std::tuple<bool, Index, int>;

  template <class Holds>
  [[nodiscard]] Index count(Index row, Holds holds) const {
    return static_cast<Index>(
        std::ranges::count_if(std::views::iota(Index{0}, sheet_.width(row)), holds));
  }
  [[nodiscard]] bool is_value(Index row, Index column) const {
    return looks_like_value(sheet_.cell(row, column)) || ids_.contains(sheet_.cell(row, column));
  }
  [[nodiscard]] bool names_known_column(std::string_view cell) const {
    return keys_ && !cell.empty() &&
           (keys_->attributes.find(cell) != nullptr || lower_case(cell) == "id");
  }
  template <class Holds>
  [[nodiscard]] bool any_below(Index row, Holds holds) const {
    return std::ranges::any_of(
        std::views::iota(row + 1, std::min(sheet_.size(), row + sample_rows)), holds);
  }

  /// Nothing if the row cannot be the header.
  [[nodiscard]] std::optional<Rank> rank_of(Index row) const {
    const auto cell = [&](Index c) { return trim(sheet_.cell(row, c)); };
    const auto is_word = [&](Index c) { return !is_missing(cell(c)) && !is_value(row, c); };
    const Index words = count(row, is_word);
    const Index filled = count(row, [&](Index c) { return !cell(c).empty(); });
    const bool known = count(row, [&](Index c) { return names_known_column(cell(c)); }) > 0;
    if (words == 0 || (has_id(row) && !known)) return std::nullopt;
    if (filled == 1 && any_below(row, [&](Index r) { return sheet_.width(r) > sheet_.width(row); }))
      return std::nullopt;
    Index first = 0;
    while (cell(first).empty()) ++first;
    const auto heads_values = [&](Index c) {
      return is_word(c) && any_below(row, [&](Index r) { return is_value(r, c); });
    };
    const auto is_like_data = [&](Index c) {
      return !cell(c).empty() && (attribute_values_.contains(cell(c)) ||
                                  (c == first && is_value(row, c)) || any_below(row, [&](Index r) {
                                    return sheet_.cell(r, c) == cell(c) &&
                                           sheet_.cell(r, 0) != cell(0);
                                  }));
    };
    const bool alone = row + 1 == sheet_.size() && words == filled;
    if (!known && !alone &&
        (count(row, heads_values) == 0 ||
         count(row, is_like_data) > (words == filled ? filled / 2 : 0)))
      return std::nullopt;
    return Rank{known, words,
                -static_cast<int>(count(row, [&](Index c) { return cell(c).find(' ') != npos; }))};
  }

  const Sheet& sheet_;
  const std::optional<KnownKeys>& keys_;
  /// The cells near the top that are known ids, and those that are known attributes.
  std::set<std::string_view> ids_;
  std::set<std::string_view> attribute_values_;
};

/// Fixed widths with no space between them: ids of one length, and the rest of the line.
Sheet split_after_ids(Sheet sheet, const KnownKeys& keys) {
  const std::size_t length = keys.ids.empty() ? 0 : keys.ids[0].size();
  const auto rows = std::views::iota(Index{0}, sheet.size());
  if (sheet.size() == 0 || keys.are_row_numbers ||
      std::ranges::any_of(keys.ids, [&](const std::string& id) { return id.size() != length; }) ||
      std::ranges::any_of(rows, [&](Index row) {
        return sheet.cell(row, 0).size() < length ||
               sheet.width(row) > (sheet.cell(row, 0).size() > length ? 1 : 2);
      }))
    return sheet;
  Sheet split;
  for (const Index row : rows) {
    split.add_cell(sheet.cell(row, 0).substr(0, length));
    split.add_cell(sheet.width(row) > 1 ? sheet.cell(row, 1) : sheet.cell(row, 0).substr(length));
    split.end_row(sheet.line(row));
  }
  return split;
}

/// The width of the table. Cells beyond the header cannot be told apart, so they are an error.
Index check_widths(const Sheet& sheet, std::optional<Index> header, Index first_row) {
  Index width = header ? sheet.width(*header) : 0;
  std::size_t cells = 0;
  for (Index row = first_row; row < sheet.size(); ++row) {
    if (header && sheet.width(row) > width) {
      throw IoError(ErrorCode::invalid_table,
                    fmt::format("line {} has more cells than the header on line {}. Put quotes "
                                "around cells that hold the delimiter",
                                sheet.line(row), sheet.line(*header)));
    }
    width = std::max(width, sheet.width(row));
    cells += sheet.width(row);
  }
  check_table_size(sheet.size(), width, cells);
  return width;
}

}  // namespace

std::vector<std::string> TableFile::names() const {
  return collect<std::string>(table.columns() | std::views::transform(&Column::name));
}

Index TableFile::find(std::string_view column) const {
  const double position =
      is_digits(column) && table.find(column) == nullptr ? parse_number(column).value_or(0) : 0;
  if (position >= 1 && position <= width()) return static_cast<Index>(position) - 1;
  return static_cast<Index>(&table.at(column) - table.columns().data());
}

TableFile read_table_file(const std::filesystem::path& path, std::string_view part,
                          const std::optional<KnownKeys>& keys, Warnings& warnings) {
  Sheet sheet = read_sheet(path, part, warnings);
  if (keys && sheet.size() > 0 && sheet.width(0) == 1)
    sheet = split_after_ids(std::move(sheet), *keys);
  if (sheet.size() == 0) throw IoError(ErrorCode::invalid_table, "it has no rows. Export it again");
  const HeaderFinder finder(sheet, keys);
  const std::optional<Index> header = finder.find();
  Index first_row = header ? *header + 1 : 0;
  while (!header && first_row + 1 < sheet.size() && sheet.width(first_row) == 1 &&
         sheet.cell(first_row, 0).find(' ') != npos && first_row < most_title_rows &&
         !finder.has_id(first_row))
    ++first_row;
  for (Index row = 0; header && row < *header; ++row) {
    if (finder.is_data(row) || sheet.width(row) == sheet.width(*header))
      warnings.push_back(fmt::format("line {} was taken for a title, and line {} for the header",
                                     sheet.line(row), sheet.line(*header)));
  }
  TableFile file{Table(sheet.size() - first_row),
                 {},
                 header.has_value(),
                 header && sheet.cell(*header, 0).empty()};
  const Index width = check_widths(sheet, header, first_row);
  for (Index row = first_row; row < sheet.size(); ++row) file.lines.push_back(sheet.line(row));
  for (Index c = 0; c < width; ++c) {
    const std::string_view name = header ? trim(sheet.cell(*header, c)) : "";
    Column column(name.empty() ? fmt::format("column_{}", c + 1) : std::string(name));
    for (Index row = first_row; row < sheet.size(); ++row) column.push_text(sheet.cell(row, c));
    file.table.add(std::move(column));
  }
  return file;
}

}  // namespace geograph::detail
