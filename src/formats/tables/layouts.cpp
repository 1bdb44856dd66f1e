// Lists the rows that could be a sheet's header, and ranks them.
//
// A cell is a value if it looks like a number or a code, or is a known id, and otherwise it is a
// word. Each cell of a row votes: for the row as the header if it is a word above values, and
// against if it recurs below. A row is a candidate if it wins that vote or names a known column.
// Data frames also write headers that get no vote, because they are numbers or blanks:
//
//     ,0,1,2          "cd_2020","",""          GEOID,2010,2020
//
// Those look like data too, so they are candidates only where a map can settle it.
#include "formats/tables/layouts.hpp"

#include <ranges>

namespace geograph::detail {
namespace {

/// More than any title block that has been met.
constexpr Index most_title_rows = 20;
/// How much of a sheet is looked at, so that the cost does not grow with it.
constexpr Index sample_rows = 200;
constexpr Index sample_columns = 256;

/// A number, a coordinate or a code, rather than a word.
bool looks_like_value(std::string_view cell) {
  cell = trim(cell);
  const auto digits = std::ranges::count_if(cell, is_digit);
  const bool has_letter =
      std::ranges::any_of(cell, [](char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; });
  return digits > 0 &&
         (!has_letter || parse_local_number(std::string(cell)) ||
          (is_digit(cell[0]) && 2 * digits > std::ssize(cell) && cell.find(' ') == npos));
}

/// What the cells of one row are like.
struct RowTraits {
  int filled = 0;
  int words = 0;
  /// Words with nothing below them, which a header seldom has and a title often.
  int overhanging = 0;
  int with_spaces = 0;
  int above_values = 0;
  int recurring = 0;
  bool starts_with_value = false;
  bool has_id = false;
  bool names_ids = false;
  bool names_column = false;

  [[nodiscard]] bool is_all_words() const { return words == filled; }
};

/// How much a row is like a header. The members count in their order.
struct Likeness {
  bool names_ids = false;
  bool names_column = false;
  int votes = 0;
  int words = 0;
  int minus_spaces = 0;
  /// Titles come before the header.
  Index row = 0;

  friend auto operator<=>(const Likeness&, const Likeness&) = default;
};

class LayoutLister {
 public:
  LayoutLister(const Sheet& sheet, const Vocabulary* vocabulary)
      : sheet_(sheet), vocabulary_(vocabulary) {}

  [[nodiscard]] std::vector<Layout> list() const {
    std::vector<Layout> layouts;
    for (const Likeness& header : ranked_headers()) {
      const Index offset = lacks_row_names(header.row) ? 1 : 0;
      if (vocabulary_ != nullptr && has_descriptions_below(header.row))
        layouts.push_back({header.row, header.row + 2});
      layouts.push_back({header.row, header.row + 1, offset});
    }
    if (const Index titles = count_plain_titles(); titles > 0) layouts.push_back({{}, titles});
    layouts.emplace_back();
    // Years or steps above plans without ids. Only the number of rows can show that they are a
    // header.
    if (vocabulary_ != nullptr && has_room_for_rows_below(0) && traits_of(0).recurring == 0)
      layouts.push_back({0, 1});
    return layouts;
  }

 private:
  [[nodiscard]] std::string_view cell(Index row, Index column) const {
    return trim(sheet_.cell(row, column));
  }
  [[nodiscard]] Index width(Index row) const { return std::min(sheet_.width(row), sample_columns); }
  [[nodiscard]] bool is_id(std::string_view text) const {
    return vocabulary_ != nullptr && vocabulary_->is_id(text);
  }
  [[nodiscard]] bool is_value(std::string_view text) const {
    return looks_like_value(text) || is_id(text);
  }
  template <class Holds>
  [[nodiscard]] bool any_below(Index row, Holds holds) const {
    return std::ranges::any_of(
        std::views::iota(row + 1, std::min(sheet_.size(), row + sample_rows)), holds);
  }
  [[nodiscard]] bool has_cells_below(Index row, Index column) const {
    return any_below(row, [&](Index r) { return !cell(r, column).empty(); });
  }

  [[nodiscard]] RowTraits traits_of(Index row) const {
    RowTraits traits;
    for (Index c = 0; c < width(row); ++c) {
      const std::string_view text = cell(row, c);
      if (text.empty()) continue;
      if (++traits.filled == 1) traits.starts_with_value = is_value(text);
      // A row of words that starts as this one does is the header again, where files were put
      // together.
      const bool may_be_header = width(row) > 1 && !looks_like_value(cell(row, 0));
      const auto repeats = [&](Index r) {
        return cell(r, c) == text && (!may_be_header || cell(r, 0) != cell(row, 0));
      };
      traits.recurring += any_below(row, repeats) ? 1 : 0;
      traits.has_id = traits.has_id || (!looks_like_value(text) && is_id(text));
      if (vocabulary_ != nullptr) {
        traits.names_ids = traits.names_ids || vocabulary_->is_name_of_ids(text);
        traits.names_column =
            traits.names_column || traits.names_ids || vocabulary_->is_column_name(text);
      }
      if (is_missing(text) || is_value(text)) continue;
      ++traits.words;
      traits.overhanging += has_cells_below(row, c) ? 0 : 1;
      traits.with_spaces += text.find(' ') != npos ? 1 : 0;
      traits.above_values += any_below(row, [&](Index r) { return is_value(cell(r, c)); }) ? 1 : 0;
    }
    return traits;
  }

  /// Whether each row below has one more cell than this one, and starts with its number.
  [[nodiscard]] bool lacks_row_names(Index row) const {
    return vocabulary_ != nullptr && !sheet_.is_grid && row + 1 < sheet_.size() &&
           !any_below(row, [&](Index r) {
             return sheet_.written_width(r) != sheet_.written_width(row) + 1 ||
                    cell(r, 0) != std::to_string(r - row);
           });
  }

  [[nodiscard]] bool has_room_for_rows_below(Index row) const {
    return row + 1 < sheet_.size() && sheet_.written_width(row) >= sheet_.width(row + 1);
  }

  /// The votes of a row of names, if it is one.
  [[nodiscard]] std::optional<int> votes_as_words(Index row, const RowTraits& traits) const {
    const auto is_wider = [&](Index r) { return sheet_.width(r) > sheet_.width(row); };
    const bool is_title = traits.filled == 1 && any_below(row, is_wider) &&
                          (traits.with_spaces > 0 || !lacks_row_names(row));
    if (traits.words == 0 || is_title) return std::nullopt;
    const int votes = traits.above_values - traits.recurring;
    if (traits.names_column) return votes;
    if (traits.has_id || traits.starts_with_value) return std::nullopt;
    const bool is_alone = row + 1 == sheet_.size() && traits.is_all_words();
    const bool wins = traits.above_values > 0 &&
                      traits.recurring <= (traits.is_all_words() ? traits.filled / 2 : 0);
    return wins || is_alone || lacks_row_names(row) ? std::optional(votes) : std::nullopt;
  }

  /// A vote for each number, if they go up: from 0 or 1 by ones, or in any way after words or a
  /// blank that head the ids.
  [[nodiscard]] std::optional<int> votes_as_numbers(Index row) const {
    Index first = 0;
    while (first < width(row) && !is_value(cell(row, first))) ++first;
    const auto before = std::views::iota(Index{0}, first);
    const bool has_corner =
        std::ranges::any_of(before, [&](Index c) { return has_cells_below(row, c); });
    // One number after a word is as likely a unit and its district.
    const int least = has_corner && cell(row, first - 1).empty() ? 1 : 2;
    double last = cell(row, first) == "1" ? 0 : -1;
    for (Index c = first; c < width(row); ++c) {
      const double number = is_digits(cell(row, c)) ? parse_number(cell(row, c)).value_or(-1) : -1;
      if (has_corner ? number <= last : number != last + 1) return std::nullopt;
      last = number;
    }
    const auto count = static_cast<int>(width(row) - first);
    return count >= least ? std::optional(count) : std::nullopt;
  }

  /// Words above words or beside blanks: nothing speaks for the row, and nothing against it.
  static bool is_unopposed(const RowTraits& traits) {
    return traits.is_all_words() && traits.recurring == 0 && traits.overhanging == 0 &&
           (traits.filled > 1 || traits.with_spaces == 0);
  }

  /// The search ends where the data have plainly begun.
  [[nodiscard]] std::vector<Likeness> ranked_headers() const {
    std::vector<Likeness> headers;
    bool has_named_header = false;
    int data_rows = 0;
    for (Index row = 0; row < std::min(sheet_.size(), most_title_rows); ++row) {
      const RowTraits traits = traits_of(row);
      std::optional<int> votes = votes_as_words(row, traits);
      const bool is_named = votes.has_value();
      const bool follows_header = !headers.empty() && headers.back().votes > 0 &&
                                  sheet_.width(headers.back().row) == sheet_.width(row);
      if (vocabulary_ != nullptr && !votes && has_room_for_rows_below(row) && data_rows == 0 &&
          !follows_header) {
        votes = votes_as_numbers(row);
        if (!votes && headers.empty() && is_unopposed(traits)) votes = 0;
      }
      if (votes)
        headers.push_back({traits.names_ids, traits.names_column, *votes,
                           traits.words - traits.overhanging, -traits.with_spaces, row});
      has_named_header = has_named_header || is_named;
      if (is_named || !(looks_like_data(sheet_, row) || traits.has_id)) continue;
      // One such row above the header may be a title with a date in it.
      if (has_named_header || ++data_rows == 2) break;
    }
    std::ranges::sort(headers, std::greater{});
    return headers;
  }

  /// As data.census.gov and NHGIS write: a second row of words, which explains the first.
  [[nodiscard]] bool has_descriptions_below(Index header) const {
    if (header + 2 >= sheet_.size() || sheet_.width(header + 1) != sheet_.width(header))
      return false;
    const RowTraits traits = traits_of(header + 1);
    return traits.is_all_words() && traits.above_values > 0;
  }

  /// The first rows that are one phrase each.
  [[nodiscard]] Index count_plain_titles() const {
    Index row = 0;
    for (; row + 1 < sheet_.size() && row < most_title_rows; ++row) {
      const RowTraits traits = traits_of(row);
      const bool is_phrase = cell(row, sheet_.width(row) - 1).find(' ') != npos;
      if (traits.filled != 1 || !is_phrase || traits.has_id) break;
    }
    return row;
  }

  const Sheet& sheet_;
  const Vocabulary* vocabulary_;
};

}  // namespace

bool looks_like_data(const Sheet& sheet, Index row) {
  const auto columns = std::views::iota(Index{0}, std::min(sheet.width(row), sample_columns));
  return std::ranges::count_if(columns, [&](Index c) { return !sheet.cell(row, c).empty(); }) >=
             2 &&
         std::ranges::any_of(columns,
                             [&](Index c) { return looks_like_value(sheet.cell(row, c)); });
}

std::vector<Layout> list_layouts(const Sheet& sheet, const Vocabulary* vocabulary) {
  if (sheet.starts_with_header) return {{0, 1}};
  return LayoutLister(sheet, vocabulary).list();
}

}  // namespace geograph::detail
