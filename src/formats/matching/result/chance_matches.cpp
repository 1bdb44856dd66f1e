// A table may hold a better key than the winner, which was refused or is too far behind to be a
// close second. Each check here looks for one sign of that, and gives its warning or an empty text.
// None of them changes the reading.
#include "formats/matching/result/chance_matches.hpp"

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/evidence/frame_index.hpp"
#include "formats/matching/result/key_messages.hpp"
#include "formats/matching/result/key_names.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

class ChanceChecks {
 public:
  ChanceChecks(const Reading& reading, const Map& map)
      : reading_(reading),
        file_(reading.file),
        map_(map),
        of_file_(describe_file_key(reading)),
        of_map_(describe_map_key(reading, map)) {}

  /// Any other key is long, or has a warning that names it.
  [[nodiscard]] bool is_by_own_small_ids() const {
    return is_by_own_ids() && reading_.index->has_small_numbers();
  }

  /// The first sign that another of the table's columns is the key.
  [[nodiscard]] std::string find_other_key() const {
    std::string text = contradicted(find_misplaced_numbers(reading_, map_));
    if (text.empty() && is_by_own_ids()) text = usual_column_fits();
    if (text.empty() && is_by_own_small_ids()) text = index_fits();
    if (text.empty() && is_by_own_small_ids()) text = ids_beside_count();
    return text;
  }

  /// Nothing points to the key's column, while the one where ids usually are finds half as many
  /// units. That may be the real key, with some errors in it.
  [[nodiscard]] std::string usual_column_fits() const {
    const Index leading = usual_id_column(file_);
    if (reading_.key.uses(leading) || reading_.key.uses(file_.first_column()) ||
        is_headed_as_ids() || reading_.found < least_telling_rows ||
        2 * count_units_found(file_, Key(leading), reading_.index->ids()) <= reading_.found)
      return {};
    return fmt::format(
        "{0} was matched with {1}, though most of its column {2} fits too. If that has the ids, "
        "remove {0}",
        of_file_, of_map_, shown(file_.name(leading)));
  }

  /// The key is an index or a running number, and the next column seems to have ids that the map
  /// does not bear out. The table may be in another order, or for another map.
  [[nodiscard]] std::string ids_follow_count() const {
    const bool is_by_index = is_keyed_by_counting_index(file_, reading_.key);
    if (!is_by_index && !is_keyed_by_running_number()) return {};
    const Index next = file_.first_column() + 1;
    // An index has no heading in its favour, so even a column that repeats may be a part of the
    // key.
    const bool is_like_a_key =
        has_other_ids(file_, reading_.key) ||
        (is_by_index && names_key(file_.heading(next)) && !file_.counts_rows(next));
    if (!is_like_a_key || agrees_with_map(reading_, next, map_) || is_copied_from_map(next))
      return {};
    return fmt::format(
        "it was matched by {0}, which only counts its {1}s, and not by its column {2}, with "
        "cells such as {3}. Check that its {1}s are the map's units, in order",
        of_file_, row_noun(reading_), shown(file_.name(next)), shown(file_.cell(0, next)));
  }

  /// The key only counts the rows, as an export's own ID does, and a column that is headed as a key
  /// lists other units. Under the name of the map's ids, the count has won by far.
  [[nodiscard]] std::string ids_beside_count() const {
    if (!counts_rows(file_, reading_.key)) return {};
    for (Index c = 0; c < std::min(file_.width(), most_headings); ++c) {
      if (!names_key(file_.heading(c)) || file_.counts_rows(c) || is_copied_from_map(c) ||
          !lists_other_units(reading_, c, map_))
        continue;
      return fmt::format(
          "{0} was matched with {1}, but only counts its {2}s. Its column {3} fits too, and would "
          "give another result. If that has the ids, remove {0}",
          of_file_, of_map_, row_noun(reading_), shown(file_.name(c)));
    }
    return {};
  }

  [[nodiscard]] std::string contradicted(const std::optional<Contradiction>& by) const {
    if (!by) return {};
    return fmt::format(
        "its column {} differs from the map's for {} of {}, so {} may have other ids than {}. {}",
        shown(file_.heading(by->column)), by->rows,
        counted(reading_.count_matched_rows(), row_noun(reading_)), of_file_, of_map_,
        remedy_for_key(map_));
  }

  [[nodiscard]] std::string repeats_as_districts() const {
    if (2 * reading_.found > reading_.count_matched_rows()) return {};
    return fmt::format(
        "{} was matched with {}, though it repeats as districts do. Check that it holds the ids",
        of_file_, of_map_);
  }

  /// Any ranking of the units fits ids that run from 1 to n, and the index may be the real key.
  [[nodiscard]] std::string index_fits() const {
    const auto fits = [&](Index row) {
      const std::string_view cell = file_.cell(row, file_.first_column());
      return reading_.index->ids().find(cell) ||
             (is_digits(cell) && parse_number(cell) < static_cast<double>(map_.ids.size()));
    };
    if (!file_.has_index() || reading_.key.uses(file_.first_column()) || is_headed_as_ids() ||
        follows_index(reading_) || !std::ranges::all_of(file_.records(), fits))
      return {};
    return fmt::format(
        "{0} was matched with {1}, though its index fits too. If the index has the ids, remove {0}",
        of_file_, of_map_);
  }

  /// The heading is a number, which may be one of the ids of another key.
  [[nodiscard]] std::string header_is_number() const {
    if (!is_digits(heading()) || reading_.index->ids().find(heading())) return {};
    return fmt::format(
        "its first {} was taken for a header, as {} is not in {}. If it is a unit's, "
        "the ids are other ones. {}",
        row_noun(reading_), shown(heading()), of_map_, remedy_for_key(map_));
  }

 private:
  [[nodiscard]] bool is_by_own_ids() const {
    return !reading_.key.is_row_order() && reading_.index->key().is_own(map_);
  }
  [[nodiscard]] std::string_view heading() const {
    return file_.heading(reading_.key.parts[0].column);
  }
  [[nodiscard]] bool is_headed_as_ids() const {
    return names_key(heading()) || names_ids(heading(), map_);
  }

  /// The first of three or more columns counts the rows, under a heading such as No. or # that is
  /// not the name of the map's key.
  [[nodiscard]] bool is_keyed_by_running_number() const {
    return reading_.key.traits().may_be_count && reading_.key.uses(file_.first_column()) &&
           file_.width() > file_.first_column() + 2 && names_running_number(heading()) &&
           heading() != heading_for_any_ids &&
           lower_case(heading()) != lower_case(reading_.index->key().name) &&
           counts_rows(file_, reading_.key);
  }

  /// Whether a column bears the key out: each row has its unit's row number, or its cell in one of
  /// the map's columns.
  [[nodiscard]] bool is_copied_from_map(Index column) const {
    const auto has_always = [&](auto number_of) {
      return std::ranges::all_of(std::views::iota(Index{0}, file_.num_rows()), [&](Index row) {
        const UnitId unit = reading_.units[row];
        const std::optional<double> number = parse_number(file_.cell(row, column));
        return unit == UnitId::EXTERIOR || (number && number == number_of(unit.value));
      });
    };
    return has_always([](Index unit) { return unit; }) ||
           has_always([](Index unit) { return unit + 1; }) ||
           std::ranges::any_of(map_.attributes.columns(), [&](const Column& of_map) {
             return has_always([&](Index unit) { return parse_number(of_map[unit].text()); });
           });
  }

  const Reading& reading_;
  const TableFile& file_;
  const Map& map_;
  std::string of_file_;
  std::string of_map_;
};

}  // namespace

void warn_of_chance(const Choice& choice, bool has_rival, const Map& map, Warnings& warnings) {
  const Reading& winner = choice.winner;
  const ChanceChecks check(winner, map);
  const auto tell = [&](std::string text) {
    if (!text.empty()) warnings.push_back(std::move(text));
  };
  if (choice.purpose != Purpose::links) tell(check.ids_follow_count());
  tell(check.contradicted(choice.score.contradiction));
  if (choice.purpose == Purpose::links) return;
  if (!has_rival && !choice.score.contradiction) tell(check.find_other_key());
  if (!check.is_by_own_small_ids()) return;
  tell(check.repeats_as_districts());
  tell(check.header_is_number());
}

}  // namespace geograph::detail
