#include "formats/matching/evidence/evidence.hpp"

#include "formats/matching/evidence/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {

Evidence::Evidence(const Reading& of_table, const Task& task)
    : reading(of_table),
      pair{reading.file, reading.key, reading.index->key(), task},
      fit(measure_fit(reading, pair)) {}

bool may_be_sorted(std::span<const std::string_view> ids) {
  std::vector<std::pair<std::optional<double>, std::size_t>> sorted;
  for (const std::string_view id : ids) sorted.emplace_back(parse_number(id), sorted.size());
  std::ranges::sort(sorted);
  return std::ranges::all_of(std::views::iota(std::size_t{0}, ids.size()), [&](std::size_t rank) {
    return sorted[sorted[rank].second].second == rank;
  });
}

bool is_in_map_order(const Reading& reading) {
  std::size_t in_place = 0;
  for (const UnitId unit : reading.units) in_place += unit.value == in_place ? 1U : 0U;
  return in_place == reading.index->ids().ids().size();
}

bool is_shuffled_as_map(const Reading& reading) {
  return is_in_map_order(reading) && !may_be_sorted(reading.index->ids().ids());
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
         is_shuffled_as_map(reading) || follows_index_unevenly(reading);
}

bool leaves_something_over(const Evidence& evidence) {
  const Reading& reading = evidence.reading;
  const KeyPair& pair = evidence.pair;
  const Purpose purpose = pair.task.request.purpose;
  const bool repeats = purpose == Purpose::units && reading.count_repeats() > 0;
  // This tells an ensemble's two ways round apart.
  const bool has_spare_row = purpose == Purpose::ensemble && reading.found < reading.count_rows();
  // What is above the key may be no heading, but a row that only another key matches.
  const bool is_headed_by_id = is_digits(pair.name()) || pair.task.own->ids().find(pair.name());
  const bool may_lose_row =
      !pair.is_own() && is_headed_by_id && reading.found < pair.task.map.ids.size();
  return !evidence.fit.is_perfect() || repeats || has_spare_row || may_lose_row;
}

bool is_on_its_side(const Evidence& evidence) {
  const TableFile& file = evidence.reading.file;
  return file.sheet().is_either_way_round && file.num_rows() + 1 < file.width();
}

}  // namespace geograph::detail
