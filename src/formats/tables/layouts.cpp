// Scores each of a sheet's first rows as its header, by the table in docs/matching.md.
//
// A cell is a value if it looks like a number or a code, or is a known id, and otherwise it is a
// word. Most headers are words above values. Data frames also write numbers and blanks:
//
//     ,0,1,2          "cd_2020","",""          GEOID,2010,2020
//
// Those look like data too, so they score only where a map can show that they are not.
#include "formats/tables/layouts.hpp"

#include <ranges>

#include "formats/tables/column_names.hpp"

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

/// It may head a column of counts, one of which is the same number by chance.
bool is_year(std::string_view cell) {
  return cell.size() == 4 && is_digits(cell) && cell >= "1990" && cell <= "2050";
}

/// What the cells of one row are like.
struct RowTraits {
  int filled = 0;
  int words = 0;
  int years = 0;
  /// Words with nothing below them, which a header seldom has and a title often.
  int overhanging = 0;
  /// Words with a space in them.
  int phrases = 0;
  int above_values = 0;
  int recurring = 0;
  bool repeats_word = false;
  bool starts_with_value = false;
  bool has_id = false;
  bool names_geoids = false;
  bool names_column = false;

  [[nodiscard]] bool is_all_words() const { return words == filled; }
};

/// A row that could be the header.
struct Header {
  Index row = 0;
  Scorecard card;
  RowTraits traits;

  /// Of two with the same points, the one with more headings is better, then the one with fewer
  /// phrases, and then the later, since titles come before the header.
  [[nodiscard]] auto rank() const {
    return std::tuple(card.points(), traits.words - traits.overhanging, -traits.phrases, row);
  }
};

class LayoutLister {
 public:
  LayoutLister(const Sheet& sheet, const Vocabulary* vocabulary)
      : sheet_(sheet), vocabulary_(vocabulary) {}

  [[nodiscard]] std::vector<Layout> list() const {
    std::vector<Layout> layouts;
    for (const auto& [row, card, traits] : ranked_headers()) {
      if (vocabulary_ != nullptr && has_descriptions_below(row))
        layouts.push_back({.header = row, .first_row = row + 2, .card = card});
      layouts.push_back({row, row + 1, lacks_row_names(row) ? 1U : 0U, card});
    }
    if (const Index titles = count_plain_titles(); titles > 0) layouts.push_back({{}, titles});
    layouts.emplace_back();
    // Years or steps above plans without ids. Only the number of rows can show that they are a
    // header, so they are no close second to having none.
    if (vocabulary_ != nullptr && has_room_for_rows_below(0) && traits_of(0).recurring == 0)
      layouts.push_back({.header = 0, .first_row = 1, .card = {{"only the first row", -10}}});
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
      traits.years += is_year(text) ? 1 : 0;
      traits.recurring += !is_year(text) && any_below(row, repeats) ? 1 : 0;
      traits.has_id = traits.has_id || (!looks_like_value(text) && is_id(text));
      if (vocabulary_ != nullptr) {
        traits.names_geoids = traits.names_geoids || vocabulary_->is_name_of_geoids(text);
        traits.names_column =
            traits.names_column || traits.names_geoids || vocabulary_->is_column_name(text);
      }
      if (is_missing(text) || is_value(text)) continue;
      ++traits.words;
      traits.repeats_word = traits.repeats_word || (c > 0 && cell(row, c - 1) == text);
      traits.overhanging += has_cells_below(row, c) ? 0 : 1;
      traits.phrases += text.find(' ') != npos ? 1 : 0;
      traits.above_values += any_below(row, [&](Index r) { return is_value(cell(r, c)); }) ? 1 : 0;
    }
    return traits;
  }

  /// Whether each row below has one more cell than this one, and starts with R's name for it. That
  /// is its number, or in a sorted frame some other number before an id.
  [[nodiscard]] bool lacks_row_names(Index row) const {
    const auto has_row_name = [&](Index r) {
      return cell(r, 0) == std::to_string(r - row) ||
             (is_digits(cell(r, 0)) && !is_id(cell(r, 0)) && is_id(cell(r, 1)));
    };
    return vocabulary_ != nullptr && !sheet_.is_grid && row + 1 < sheet_.size() &&
           !any_below(row, [&](Index r) {
             return sheet_.written_width(r) != sheet_.written_width(row) + 1 || !has_row_name(r);
           });
  }

  [[nodiscard]] bool has_room_for_rows_below(Index row) const {
    return row + 1 < sheet_.size() && sheet_.written_width(row) >= sheet_.width(row + 1);
  }

  [[nodiscard]] bool is_narrower_than_most_below(Index row) const {
    const auto below = std::views::iota(row + 1, std::min(sheet_.size(), row + sample_rows));
    const auto is_wider = [&](Index r) { return sheet_.width(r) > sheet_.width(row); };
    return 2 * std::ranges::count_if(below, is_wider) > std::ssize(below) && !lacks_row_names(row);
  }

  [[nodiscard]] bool has_only_titles_above(Index row) const {
    return std::ranges::all_of(std::views::iota(Index{0}, row), [&](Index r) {
      return sheet_.width(r) < sheet_.width(row) || is_title(r, traits_of(r));
    });
  }

  [[nodiscard]] bool is_above_fuller_header(Index row) const {
    return any_below(row, [&](Index r) {
      if (r >= most_title_rows || sheet_.width(r) <= sheet_.width(row)) return false;
      const RowTraits below = traits_of(r);
      return below.words + below.years == below.filled && below.above_values + below.years > 0 &&
             below.overhanging == 0;
    });
  }

  /// It has a word above the ids and then numbers, as a header of years has.
  [[nodiscard]] bool is_row_of_totals(Index row, const RowTraits& traits) const {
    return !traits.is_all_words() && !traits.names_geoids && names_totals(cell(row, 0));
  }

  /// One cell above wider rows, unless it is R's name for the only column.
  [[nodiscard]] bool is_title(Index row, const RowTraits& traits) const {
    const auto is_wider = [&](Index r) { return sheet_.width(r) > sheet_.width(row); };
    return traits.filled == 1 && any_below(row, is_wider) &&
           (traits.phrases > 0 || !lacks_row_names(row));
  }

  /// A name that the map knows outweighs being like data, and that outweighs all else.
  [[nodiscard]] Scorecard score_as_words(Index row, const RowTraits& traits) const {
    if (traits.words == 0 || is_title(row, traits)) return {};
    const bool is_alone =
        row + 1 == sheet_.size() && traits.is_all_words() && has_only_titles_above(row);
    const bool recurs = traits.recurring > (traits.is_all_words() ? traits.filled / 2 : 0);
    Scorecard card{
        {"names a column", 100, traits.names_column},
        {"names GEOIDs", 50, traits.names_geoids},
        {"above values", 45, traits.above_values > 0 || is_alone || lacks_row_names(row)},
        {"like data", -45, traits.starts_with_value || traits.has_id || recurs}};
    if (card.points() > 0) add_signs_of_title(row, traits, card);
    return card;
  }

  /// Each is enough for a rival that lacks it to win with no close second. They rank a row of words
  /// lower, but do not make it data, so it keeps 1 point.
  void add_signs_of_title(Index row, const RowTraits& traits, Scorecard& card) const {
    card.add({{"above a fuller header", -120, is_above_fuller_header(row)},
              {"narrow", -25, is_narrower_than_most_below(row)},
              {"repeats a word", -25, traits.repeats_word},
              {"has values", -20, !traits.is_all_words()},
              {"phrases", -10, 2 * traits.phrases > traits.filled}});
    card.add({{"still no data", 1 - card.points(), card.points() < 1}});
  }

  /// Numbers rank below words above values, unless those are too few to head the table. Nothing
  /// speaks for other words, so they rank last.
  [[nodiscard]] Scorecard score_as_frame_header(Index row, const RowTraits& traits) const {
    if (vocabulary_ == nullptr || !has_room_for_rows_below(row)) return {};
    return {{"rising numbers", 25, has_rising_numbers(row)},
            {"unopposed words", 5, is_unopposed(row, traits)}};
  }

  /// They go up from 0 or 1 by ones, or in any way after words or a blank that head the ids.
  /// There, years may go down too.
  [[nodiscard]] bool has_rising_numbers(Index row) const {
    Index first = 0;
    while (first < width(row) && !is_value(cell(row, first))) ++first;
    const auto before = std::views::iota(Index{0}, first);
    const bool has_corner =
        std::ranges::any_of(before, [&](Index c) { return has_cells_below(row, c); });
    double last = cell(row, first) == "1" ? 0 : -1;
    for (Index c = first; c < width(row); ++c) {
      const double number = is_digits(cell(row, c)) ? parse_number(cell(row, c)).value_or(-1) : -1;
      if (has_corner ? number <= last && !is_year(cell(row, c)) : number != last + 1) return false;
      last = number;
    }
    // One number after a word is as likely a unit and its district.
    return width(row) - first >= (has_corner && cell(row, first - 1).empty() ? 1 : 2);
  }

  /// Words that do not recur, above words or beside blanks, with at most titles above them.
  [[nodiscard]] bool is_unopposed(Index row, const RowTraits& traits) const {
    return traits.is_all_words() && traits.recurring == 0 && traits.overhanging == 0 &&
           (traits.filled > 1 || traits.phrases == 0) && has_only_titles_above(row);
  }

  /// The rows that score, down to where the data have plainly begun: at the first row of data below
  /// a header of words, or else at the second, since a title with a date in it looks like one.
  [[nodiscard]] std::vector<Header> ranked_headers() const {
    std::vector<Header> headers;
    bool has_words_above = false;
    bool has_data_above = false;
    for (Index row = 0; row < std::min(sheet_.size(), most_title_rows); ++row) {
      const RowTraits traits = traits_of(row);
      if (is_row_of_totals(row, traits)) continue;
      const Scorecard as_words = score_as_words(row, traits);
      const Scorecard as_frame = has_data_above ? Scorecard() : score_as_frame_header(row, traits);
      const Scorecard& card = std::ranges::max(as_words, as_frame, {}, &Scorecard::points);
      if (card.points() > 0) headers.push_back({row, card, traits});
      const bool is_words = as_words.points() > 0;
      const bool is_data = !is_words && (looks_like_data(sheet_, row) || traits.has_id);
      if (is_data && (has_words_above || has_data_above) && !is_above_known_name(row)) break;
      has_words_above = has_words_above || is_words;
      has_data_above = has_data_above || is_data;
    }
    std::ranges::sort(headers, std::greater{}, &Header::rank);
    return headers;
  }

  /// Whether the first row of words that names one of the map's columns is yet to come.
  [[nodiscard]] bool is_above_known_name(Index row) const {
    for (Index r = 0; vocabulary_ != nullptr && r < std::min(sheet_.size(), most_title_rows); ++r) {
      const RowTraits traits = traits_of(r);
      if (traits.names_column) return r > row && traits.is_all_words();
    }
    return false;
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
