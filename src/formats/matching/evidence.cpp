#include "formats/matching/evidence.hpp"

#include <cmath>

#include "formats/matching/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Numbers from 1 to n among numbers from 0 leave the row n and the unit 0 over, and the other way
/// round. A typing error leaves one of each over too, but not n apart.
bool may_be_off_by_one(const Reading& reading) {
  const std::span<const std::string_view> ids = reading.index->ids().ids();
  if (reading.units.size() != ids.size() || reading.count_matched_rows() + 1 != ids.size() ||
      reading.found + 1 != ids.size())
    return false;
  std::vector<bool> is_found(ids.size());
  std::optional<double> of_row;
  for (Index row = 0; row < ids.size(); ++row) {
    if (reading.units[row] != UnitId::EXTERIOR) {
      is_found[reading.units[row].value] = true;
    } else {
      of_row = parse_number(trim(reading.file.cell(row, reading.key.parts[0].column)));
    }
  }
  const auto unit = std::find(is_found.begin(), is_found.end(), false) - is_found.begin();
  const std::optional<double> of_unit = parse_number(ids[static_cast<std::size_t>(unit)]);
  return of_row && of_unit && std::abs(*of_row - *of_unit) == static_cast<double>(ids.size());
}

/// Whether sorting a table could give its ids this order, which then tells nothing. That is so if
/// the order is its own inverse: they go up, or down, or some have swapped places.
bool may_be_sorted(std::span<const std::string_view> ids) {
  std::vector<std::pair<std::optional<double>, std::size_t>> sorted;
  for (const std::string_view id : ids) sorted.emplace_back(parse_number(id), sorted.size());
  std::ranges::sort(sorted);
  return std::ranges::all_of(std::views::iota(std::size_t{0}, ids.size()), [&](std::size_t rank) {
    return sorted[sorted[rank].second].second == rank;
  });
}

/// Whether the rows list all the units in the map's order, perhaps with other rows between them.
bool is_in_map_order(const Reading& reading) {
  std::size_t in_place = 0;
  for (const UnitId unit : reading.units) in_place += unit.value == in_place ? 1U : 0U;
  return in_place == reading.index->ids().ids().size();
}

/// A table that was made from the map's rows may head its precincts `id`, and they may all be among
/// the map's ids too. Their order gives them away.
bool copies_other_column(const Reading& reading, const Map& map) {
  // Two shuffles of this many rows are the same once in 40,320 times.
  constexpr Index least_rows = 8;
  const Index num_units = to_index(map.ids.size());
  if (!map.ids_are_default || reading.key.form != Key::Form::as_written || num_units < least_rows ||
      reading.units.size() < num_units || is_in_map_order(reading))
    return false;
  const auto is_copied = [&](const Column& column) {
    const auto is_same = [&](Index row) {
      return trim(reading.file.cell(row, reading.key.parts[0].column)) == column[row].text();
    };
    return std::ranges::all_of(std::views::iota(Index{0}, num_units), is_same) &&
           !may_be_sorted(texts_of(column));
  };
  return std::ranges::any_of(map.attributes.columns(), is_copied);
}

/// Whether the key is the one that a user would take for granted. Only a scattered plan puts that
/// in doubt. Any other key must give a sound one, or on a small map it could win by luck against a
/// plan that really is scattered.
bool is_taken_for_granted(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  if (pair.key.is_row_order()) return !pair.file.sheet().is_transposed();
  if (pair.heading() == Heading::same_key || pair.heading() == Heading::like_name) return true;
  // Row numbers stand for ids only as long as they fit.
  if (pair.is_by_rows() && !evidence.fit.is_perfect()) return false;
  return pair.is_own() && pair.is_expected() && !is_keyed_by_counting_index(pair.file, pair.key);
}

bool is_unsound(const Evidence& evidence) {
  const auto& soundness_of_plan = evidence.pair.task.request.soundness;
  const Soundness soundness =
      soundness_of_plan ? soundness_of_plan(evidence.reading) : Soundness::sound;
  return soundness == Soundness::scattered ||
         (soundness == Soundness::broken && !is_taken_for_granted(evidence));
}

bool is_unexpected(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  // Along the top of an ensemble, the ids come after any number of titles.
  return !pair.is_expected() && !pair.key.is_row_order() && !pair.file.sheet().is_transposed();
}

}  // namespace

Evidence::Evidence(const Reading& of_table, const Task& task)
    : reading(of_table),
      pair{reading.file, reading.key, reading.index->key(), task},
      fit(measure_fit(reading, pair)) {}

Doubts find_doubts(const Evidence& evidence) {
  if (evidence.fit.kind == MatchKind::long_ids) return {};
  return {.is_unsound = is_unsound(evidence),
          .is_unexpected = is_unexpected(evidence),
          .is_by_gis_numbers = is_by_gis_numbers(evidence.reading),
          .copies_other_column = copies_other_column(evidence.reading, evidence.pair.task.map),
          .may_be_off_by_one = may_be_off_by_one(evidence.reading)};
}

bool has_own_long_ids(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  return evidence.fit.kind == MatchKind::long_ids && pair.is_own() &&
         pair.heading() != Heading::other_column;
}

bool is_more_than_a_numbering(const Evidence& evidence) {
  const Reading& reading = evidence.reading;
  if (evidence.fit.kind == MatchKind::long_ids) return reading.found >= least_telling_rows;
  const std::span<const std::string_view> ids = reading.index->ids().ids();
  const auto is_large = [&](UnitId unit) {
    if (unit == UnitId::EXTERIOR) return false;
    const std::optional<double> number = parse_number(ids[unit.value]);
    return !number || *number > static_cast<double>(ids.size());
  };
  const auto large = static_cast<std::size_t>(std::ranges::count_if(reading.units, is_large));
  return (reading.found >= least_telling_rows && 2 * large > reading.count_matched_rows()) ||
         (is_in_map_order(reading) && !may_be_sorted(ids));
}

bool leaves_something_over(const Evidence& evidence) {
  const Reading& reading = evidence.reading;
  const KeyPair& pair = evidence.pair;
  const Purpose purpose = pair.task.request.purpose;
  const bool repeats = purpose == Purpose::units && reading.found < reading.count_matched_rows();
  // This tells an ensemble's two ways round apart.
  const bool has_spare_row = purpose == Purpose::ensemble && reading.found < reading.units.size();
  // What is above the key may be no heading, but a row that only the map's ids match.
  const bool may_lose_row = !pair.is_own() && pair.task.own->ids().find(pair.name()) &&
                            reading.found < pair.task.map.ids.size();
  return !evidence.fit.is_perfect() || repeats || has_spare_row || may_lose_row;
}

bool is_numbered_anew(const Evidence& evidence) {
  return evidence.doubts.is_by_gis_numbers &&
         counts_rows(evidence.reading.file, evidence.reading.key);
}

bool is_on_its_side(const Evidence& evidence) {
  const TableFile& file = evidence.reading.file;
  return file.sheet().is_either_way_round && file.num_rows() + 1 < file.width();
}

}  // namespace geograph::detail
