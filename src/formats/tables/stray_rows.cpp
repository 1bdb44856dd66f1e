// A stray row tells nothing new of any unit:
//
//     PRECINCT,votes
//     12,310
//     12A,95
//     PRECINCT,votes              the header again, where two files were put together
//     14,120
//     14,120                      a copy
//     Statewide,525               a word where the others start with a code
//     Source: county clerk        a note
//
// No key is expected to find a unit by such a row. It is still read like any other, so a record
// that is mistaken for one is not lost.
#include "formats/tables/stray_rows.hpp"

#include <ranges>
#include <utility>

#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Of the notes that could be records, a short table may have five. A longer one may have a tenth
/// of its rows, but no more than twenty, since the map is searched for each.
std::size_t most_notes(Index num_rows) { return std::clamp<std::size_t>(num_rows / 10, 5, 20); }

/// A tenth of the rows, to the nearest. A plan that lists each block by its county has many more.
std::size_t most_copies(Index num_rows) { return (num_rows + 5) / 10; }

/// It keeps the search for copies linear in the rows.
constexpr Index most_searches = 20;

/// A number, or an id such as 12A. A phrase with a number in it is none.
bool is_code(std::string_view cell) {
  return std::ranges::any_of(cell, is_digit) &&
         (cell.find(' ') == npos || letters_of(cell).empty());
}

class StrayRowFinder {
 public:
  StrayRowFinder(const TableFile& file, const Vocabulary* vocabulary)
      : file_(file),
        vocabulary_(vocabulary),
        out_of_order_(list_out_of_order()),
        starts_with_codes_(is_usual([&](Index row) { return is_code(label(row)); })),
        has_codes_(is_usual([&](Index row) { return has_code(row); })) {}

  /// The notes and the repeated headers. A doubtful note is a record if it names a unit, or if
  /// there are too many like it.
  [[nodiscard]] std::vector<Index> find_notes() const {
    std::vector<Index> rows;
    for (const Index row : out_of_order_) {
      // Without a header, a first row of several words may be the header after all.
      if (row == 0 && !file_.has_header() && !is_alone(row)) continue;
      if (is_header_again(row) || is_like_note(row)) rows.push_back(row);
    }
    const auto is_unsure = [&](Index row) {
      return !is_header_again(row) && !is_plainly_note(row);
    };
    const bool are_many =
        std::cmp_greater(std::ranges::count_if(rows, is_unsure), most_notes(file_.num_rows()));
    std::erase_if(rows, [&](Index row) { return is_unsure(row) && (are_many || names_unit(row)); });
    return rows;
  }

  /// The last row that is not among `notes`, if it is called Total, is the only one that has no
  /// label, or has a number such as 999 below a count.
  [[nodiscard]] std::optional<Index> find_last_stray_row(std::span<const Index> notes) const {
    Index row = file_.num_rows() - 1;
    while (row > 0 && std::ranges::binary_search(notes, row)) --row;
    const auto has_label = [&](Index above) { return !label(above).empty(); };
    const bool is_unnamed = row > 0 && !has_label(row) &&
                            std::ranges::all_of(std::views::iota(Index{0}, row), has_label);
    const bool is_named = names_totals(label(row)) && !names_unit(row);
    return is_named || is_unnamed || is_far_beyond_count(row) ? std::optional(row) : std::nullopt;
  }

  /// The rows that are the same as an earlier one, unless they are too many. Only a few, and the
  /// last, are searched for; the others are compared with the row above.
  [[nodiscard]] std::vector<Index> find_copies() const {
    std::vector<Index> rows;
    Index searches = 0;
    for (const Index row : out_of_order_) {
      if (row == 0) continue;
      const bool may_search = ++searches <= most_searches || row + 1 == file_.num_rows();
      const auto is_same = [&](Index above) { return are_same(row, file_.first_row() + above); };
      if (std::ranges::any_of(std::views::iota(may_search ? 0 : row - 1, row), is_same))
        rows.push_back(row);
      if (rows.size() > most_copies(file_.num_rows())) return {};
    }
    return rows;
  }

 private:
  /// The row's first cell.
  [[nodiscard]] std::string_view label(Index row) const {
    return file_.cell(row, file_.first_column());
  }

  /// All but the rows whose label is a code, and is beyond all those above it. Those are no notes
  /// and no copies, so a sorted table needs only this one pass.
  [[nodiscard]] std::vector<Index> list_out_of_order() const {
    const auto rank = [](std::string_view text) { return std::pair(text.size(), text); };
    const std::string_view heading = file_.heading(file_.first_column());
    std::vector<Index> rows;
    std::string_view highest;
    for (Index row = 0; row < file_.num_rows(); ++row) {
      const std::string_view text = label(row);
      if (rank(text) > rank(highest) && is_code(text) && text != heading) {
        highest = text;
      } else {
        rows.push_back(row);
      }
    }
    return rows;
  }

  [[nodiscard]] bool names_unit(Index row) const {
    return vocabulary_ != nullptr && vocabulary_->is_name_of_unit(label(row));
  }

  /// Of the first rows, since the middle of a short table may be among its notes.
  template <class Holds>
  [[nodiscard]] bool is_usual(Holds holds) const {
    const auto rows = std::views::iota(Index{0}, std::min<Index>(file_.num_rows(), 4));
    return 2 * std::ranges::count_if(rows, holds) >= std::ssize(rows);
  }

  [[nodiscard]] auto columns_of(Index row) const {
    return std::views::iota(Index{0}, file_.sheet().width(file_.first_row() + row));
  }

  [[nodiscard]] bool has_code(Index row) const {
    return std::ranges::any_of(columns_of(row),
                               [&](Index c) { return is_code(file_.cell(row, c)); });
  }

  /// Whether the labels above go up by ones, and this one is over twice the last of them. The first
  /// row is left out, as it may be a header that was not taken for one.
  [[nodiscard]] bool is_far_beyond_count(Index row) const {
    // A shorter count, or a smaller code, may be part of some sorted ids by chance.
    constexpr Index least_counted = 3;
    constexpr double least_code = 99;
    const auto number = [&](Index r) { return parse_number(label(r)).value_or(-1); };
    const auto is_next = [&](Index r) { return number(r) == number(r - 1) + 1; };
    return row >= least_counted && number(row) >= least_code && number(row) > 2 * number(row - 1) &&
           std::ranges::all_of(std::views::iota(Index{2}, row), is_next) && !names_unit(row);
  }

  /// Whether the label is all that a row has, in a table of several columns.
  [[nodiscard]] bool is_alone(Index row) const {
    const Index end = file_.first_column() + 1;
    return file_.width() > end && columns_of(row).size() == end;
  }

  [[nodiscard]] bool are_same(Index row, Index row_of_sheet) const {
    return std::ranges::all_of(std::views::iota(Index{0}, file_.width()), [&](Index c) {
      return file_.cell(row, c) == trim(file_.sheet().cell(row_of_sheet, c));
    });
  }

  [[nodiscard]] bool is_header_again(Index row) const {
    const std::optional<Index> header = file_.layout().header;
    return header && are_same(row, *header);
  }

  [[nodiscard]] bool is_like_note(Index row) const {
    const std::string_view text = label(row);
    if (is_code(text) || is_missing(text)) return false;
    return starts_with_codes_ || is_alone(row) || text.find(": ") != npos ||
           (has_codes_ && !has_code(row));
  }

  /// A unit's name may be alone too, if it has no district. But few names have three words.
  [[nodiscard]] bool is_plainly_note(Index row) const {
    return is_alone(row) && (starts_with_codes_ || std::ranges::count(label(row), ' ') >= 2);
  }

  const TableFile& file_;
  const Vocabulary* vocabulary_;
  std::vector<Index> out_of_order_;
  bool starts_with_codes_;
  bool has_codes_;
};

}  // namespace

std::vector<Index> find_stray_rows(const TableFile& file, const Vocabulary* vocabulary) {
  if (file.num_rows() == 0) return {};
  const StrayRowFinder finder(file, vocabulary);
  std::vector<Index> rows = finder.find_notes();
  if (const std::optional<Index> last = finder.find_last_stray_row(rows)) rows.push_back(*last);
  // A single column of districts repeats by its nature.
  if (file.width() > file.first_column() + 1)
    std::ranges::copy(finder.find_copies(), std::back_inserter(rows));
  sort_unique(rows);
  // A table that has nothing else is of a kind that these rules do not know.
  if (rows.size() == file.num_rows()) rows.clear();
  return rows;
}

}  // namespace geograph::detail
