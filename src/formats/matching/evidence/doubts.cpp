#include "formats/matching/evidence/doubts.hpp"

#include "formats/common/cells.hpp"
#include "formats/matching/evidence/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Whether the key is an `id` that only counts the rows, beside an OBJECTID that the map has too.
/// Either may have been added after the table was put in order.
bool is_one_of_two_counts(const KeyPair& pair) {
  const auto is_shared_gis_column = [&](Index c) {
    const std::string_view heading = pair.file.heading(c);
    return is_added_by_gis(heading) && pair.task.map.attributes.find(heading) != nullptr;
  };
  return lower_case(pair.name()) == heading_for_any_ids && counts_rows(pair.file, pair.key) &&
         std::ranges::any_of(std::views::iota(Index{0}, pair.file.width()), is_shared_gis_column);
}

/// Whether the key is the one that a user would take for granted. Only a scattered plan puts that
/// in doubt. Any other key must give a sound one, or on a small map it could win by luck against a
/// plan that really is scattered.
bool is_taken_for_granted(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  if (pair.key.is_row_order()) return !pair.file.sheet().is_transposed();
  if (pair.task.map.ids_are_default && is_one_of_two_counts(pair)) return false;
  if (pair.heading() == Heading::same_key || pair.heading() == Heading::like_name) return true;
  if (is_shuffled_as_map(evidence.reading)) return true;
  // Row numbers stand for ids only as long as they fit.
  if (pair.is_by_rows() && !evidence.fit.is_perfect()) return false;
  return pair.is_own() && pair.is_expected() && !is_keyed_by_counting_index(pair.file, pair.key);
}

}  // namespace

bool copies_other_column(const Evidence& evidence) {
  const Reading& reading = evidence.reading;
  const Map& map = evidence.pair.task.map;
  const Index num_units = to_index(map.ids.size());
  const bool is_chosen = !map.ids_are_default && evidence.pair.has_same_name();
  if (is_chosen || !reading.key.traits().may_be_count || num_units < least_telling_order ||
      reading.units.size() < num_units || is_in_map_order(reading))
    return false;
  const auto is_copy_of = [&](auto text_of) {
    return std::ranges::all_of(std::views::iota(Index{0}, num_units), [&](Index row) {
      return reading.file.cell(row, reading.key.parts[0].column) == text_of(row);
    });
  };
  // A blank or a repeated id keeps the rows from being in the map's order.
  if (is_copy_of([&](Index row) { return reading.index->ids().ids()[row]; })) return false;
  return std::ranges::any_of(map.attributes.columns(), [&](const Column& column) {
    return is_copy_of([&](Index row) { return column[row].text(); }) &&
           !may_be_sorted(texts_of(column));
  });
}

bool gives_scattered_plan(const Evidence& evidence) {
  return evidence.soundness == Soundness::scattered;
}

bool gives_broken_plan(const Evidence& evidence) {
  return evidence.soundness == Soundness::broken && !is_taken_for_granted(evidence);
}

bool is_unexpected(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  // Along the top of an ensemble, the ids come after any number of titles.
  if (pair.key.is_row_order() || pair.file.sheet().is_transposed()) return false;
  // Ranks may follow a count of the rows, but not the index of a frame that was sorted or filtered.
  const bool is_borne_out = !pair.file.has_counting_index() && follows_index(evidence.reading);
  // Places may be numbered as the map's ids are, even if those are only its OBJECTID.
  const bool has_ids_of_places = pair.is_own() && !pair.is_by_rows() && names_place(pair.name());
  const bool is_expected = (pair.is_expected() || has_ids_of_places) && !names_rank(pair.name());
  return !is_expected && !pair.has_same_name() && !is_borne_out;
}

bool may_be_off_by_one(const Evidence& evidence) {
  const Reading& reading = evidence.reading;
  if (reading.count_missed_rows() == 0) return false;
  const auto [lowest, highest] = std::ranges::minmax(reading.index->ids().ids(), {}, parse_number);
  const std::optional<double> first = parse_number(lowest);
  const std::optional<double> last = parse_number(highest);
  const auto lists = [&](double number) { return has_number(reading.file, reading.key, number); };
  return first && last &&
         ((lists(*first - 1) && !lists(*last)) || (lists(*last + 1) && !lists(*first)));
}

}  // namespace geograph::detail
