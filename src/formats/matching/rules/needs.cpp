// The less a pair of keys is expected, the more it must match. Without that, a table for another
// map would be read by its populations or its index, and not be refused.
#include "formats/matching/rules/needs.hpp"

#include <array>
#include <cmath>

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/evidence/frame_index.hpp"
#include "formats/matching/evidence/shared_columns.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// The table's records or the map's units, whichever are fewer.
std::size_t smaller_side(const KeyPair& pair) {
  return std::min<std::size_t>(pair.file.num_records(), pair.task.map.ids.size());
}

bool is_half(std::size_t found, const KeyPair& pair) { return 2 * found >= smaller_side(pair); }

/// Whether the file's key would be a candidate for the map's ids too.
bool fits_ids(const KeyPair& pair) {
  return pair.task.map_has_ids &&
         is_half(count_units_found(pair.file, pair.key, pair.task.own->ids()), pair);
}

/// Whether row numbers list each unit once, with no other ids next to them. The table may have a
/// few more records, such as those of water, but a count that goes on is for a larger map.
bool counts_whole_map(const Evidence& e) {
  const Reading& reading = e.reading;
  const KeyPair& pair = e.pair;
  const std::size_t num_units = pair.task.map.ids.size();
  if (reading.found != num_units || reading.count_matched_rows() != num_units) return false;
  const std::size_t beyond = pair.map_key.source == MapKey::Source::rows_from_one ? 0 : num_units;
  const auto lists = [&](std::size_t n) {
    return has_number(pair.file, pair.key, static_cast<double>(n));
  };
  if (reading.units.size() > num_units && (lists(beyond) || lists(num_units + 1))) return false;
  return share(num_units, pair.file.num_records()) >= nearly_all &&
         !has_other_ids(pair.file, pair.key);
}

/// Read the wrong way round, each row of a table has its own id among its cells.
std::size_t least_of_any(const KeyPair& pair) { return pair.file.sheet().is_transposed() ? 2 : 1; }

/// A county and its district spell the id of one of its precincts by chance, but only of one.
std::size_t least_with_districts(const KeyPair& pair) {
  const bool takes_districts =
      pair.key.traits().is_adjacent && !leaves_districts(pair.key, pair.file);
  return takes_districts ? pair.task.map.ids.size() / 2 + 1 : 0;
}

std::size_t least_as_guess(const KeyPair& pair) {
  if (!pair.is_guess()) return 0;
  return static_cast<std::size_t>(
      std::ceil(units_for_fit(nearly_all, pair, pair.task.map.ids.size())));
}

/// Links are counted by their rows, since many may start at one unit.
bool bears_out_guess(const Evidence& e) {
  return e.pair.task.request.purpose == Purpose::links ? e.reading.share_matched() >= nearly_all
                                                       : e.reading.found >= least_as_guess(e.pair);
}

bool finds_most_units(const Evidence& e) {
  return share(e.reading.found, e.pair.task.map.ids.size()) >= nearly_all;
}

/// It is expected. But a heading such as Ward may head the districts, so it counts only if the
/// column's cells seldom repeat or miss.
bool is_likely_key(const Evidence& e) {
  return e.pair.is_leading() ||
         (e.pair.is_headed_as_key() && share(e.reading.found, smaller_side(e.pair)) >= nearly_all);
}

bool finds_last_unit(const Evidence& e) {
  return std::ranges::count(e.reading.units, UnitId{e.pair.task.map.ids.size() - 1}) > 0;
}

bool is_named_as_ids(const Evidence& e) {
  return e.pair.has_same_name() && names_ids(e.pair.map_key.name, e.pair.task.map);
}

/// Row numbers are expected on a map without ids, or under a heading such as `node` if they all
/// fit.
bool is_by_unexpected_rows(const Evidence& e) {
  if (!e.pair.is_by_rows()) return false;
  if (!is_likely_key(e)) return true;
  const bool are_named = names_rows(e.pair.name()) &&
                         !has_foreign_number(e.pair.file, e.pair.key, e.reading.index->ids());
  return e.pair.task.map_has_ids && !are_named;
}

bool is_by_rows_from_one(const Evidence& e) {
  return e.pair.map_key.source == MapKey::Source::rows_from_one;
}

bool is_guessed_by_count(const Evidence& e) {
  return is_keyed_by_counting_index(e.pair.file, e.pair.key) && e.pair.is_guess();
}

/// The fit is tested first, since few readings have a perfect one.
bool is_borne_out_by_figures(const Evidence& e) {
  return e.pair.task.request.purpose == Purpose::units && e.pair.key.traits().may_be_count &&
         e.fit.is_perfect() && has_figures_of_units(e.pair, e.reading.index->ids());
}

bool is_guessed(const Evidence& e) { return e.pair.is_guess(); }
bool is_along_top(const Evidence& e) { return e.pair.file.sheet().is_transposed(); }
bool always(const Evidence& /*e*/) { return true; }
bool never(const Evidence& /*e*/) { return false; }

struct Need {
  /// As in docs/matching.md.
  std::string_view name;
  bool (*applies)(const Evidence&);
  bool (*is_met)(const Evidence&);
};

/// A reading must meet each of these that applies.
constexpr auto needs_of_any_match = std::to_array<Need>({
    {"a free column", always, [](const Evidence& e) { return e.pair.is_free(); }},
    {"some units", always,
     [](const Evidence& e) { return e.reading.found >= least_of_any(e.pair); }},
    {"over half of the map", always,
     [](const Evidence& e) { return e.reading.found >= least_with_districts(e.pair); }},
    {"nine tenths for a guess", is_guessed, bears_out_guess},
    {"a reason to join columns", is_joined_needlessly, never},
});

/// Almost any column of counts fits small numbers, so a match that chance could explain must also
/// meet the first of these that applies.
constexpr auto needs_against_chance = std::to_array<Need>({
    // What the header says.
    {"nothing more, as it is named", is_named_as_ids, always},
    {"no other ids in the header", [](const Evidence& e) { return e.pair.is_denied_by_header(); },
     never},

    // What the table's other columns say.
    {"nothing more, as it is borne out", is_borne_out_by_figures, always},

    // Counts, which fit any map that is large enough. One from 0 misses just one of the numbers
    // from 1, and only the last row's number shows that rows are counted from 1.
    {"every unit and no more", is_by_unexpected_rows, counts_whole_map},
    {"every row", is_guessed_by_count,
     [](const Evidence& e) { return e.reading.found == e.reading.count_rows(); }},
    {"most units along the top", is_along_top, finds_most_units},
    {"the last unit", is_by_rows_from_one, finds_last_unit},

    // Any other key, by how much it is expected.
    {"nothing more, as it is likely", is_likely_key, always},
    {"most units, or the ids too", is_guessed,
     [](const Evidence& e) { return finds_most_units(e) || fits_ids(e.pair); }},
    {"half", always, [](const Evidence& e) { return is_half(e.reading.found, e.pair); }},
});

}  // namespace

std::optional<std::string_view> find_unmet_need(const Evidence& evidence) {
  for (const Need& need : needs_of_any_match) {
    if (need.applies(evidence) && !need.is_met(evidence)) return need.name;
  }
  if (evidence.fit.kind != MatchKind::other) return std::nullopt;
  const Need& need = *std::ranges::find_if(needs_against_chance,
                                           [&](const Need& n) { return n.applies(evidence); });
  return need.is_met(evidence) ? std::nullopt : std::optional(need.name);
}

std::size_t least_found(const KeyPair& pair) {
  return std::max({least_of_any(pair), least_with_districts(pair), least_as_guess(pair)});
}

}  // namespace geograph::detail
