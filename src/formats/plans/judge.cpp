// Scores a reading. docs/formats.md states the rule; these are its terms.
//
// Fit is coverage times uniqueness. Coverage is the share of the smaller side, file or map, that is
// matched, so a plan may be partial or statewide. Uniqueness is how well the key tells rows apart
// on the better side, so a plan may list counties for a map of blocks, and may repeat those rows.
// A column of districts repeats on both sides, and fits badly even if the map has its namesake.
//
// A match is conclusive if its key is unique, and its ids are too long to match by chance or its
// headings agree. Unless it is with the map's own long ids, it must also cover half. Otherwise it
// is tentative, as small numbers are, which almost any column of counts has. A tentative match
// needs more support, as `support_needed` says, and never beats a conclusive one.
#include "formats/plans/judge.hpp"

#include <cmath>

#include "formats/plans/candidate_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

// The trust in each kind of pair. Each is under nine tenths of the one before, so that at equal fit
// the likelier kind wins without a close second.
constexpr double trust_in_named_ids = 1;
constexpr double trust_in_ids = 0.85;
constexpr double trust_in_named_column = 0.7;
constexpr double trust_in_guess = 0.55;
/// Tentative matches are trusted alike, but for a mere count of the rows, which fits whatever the
/// table is.
constexpr double trust_in_order = 0.85;

std::string_view heading_of(const TableFile& file, const Key& key) {
  return key.form == Key::Form::as_written ? file.heading(key.parts[0].column) : "";
}

bool is_index(const TableFile& file, const Key& key) {
  return file.has_index() && key.uses(file.first_column());
}

/// The matched rows that are the same as their unit's first, apart from an index.
std::size_t count_copies(const Reading& reading, std::size_t num_units) {
  const TableFile& file = reading.file;
  const auto columns = std::views::iota(leading_column(file), file.width());
  std::vector<Index> first_rows(num_units, none);
  std::size_t copies = 0;
  for (Index row = 0; row < reading.units.size(); ++row) {
    if (reading.units[row] == UnitId::EXTERIOR) continue;
    Index& first = first_rows[reading.units[row].value];
    const auto agrees = [&](Index c) { return file.cell(row, c) == file.cell(first, c); };
    copies += first != none && std::ranges::all_of(columns, agrees) ? 1U : 0U;
    first = std::min(first, row);
  }
  return copies;
}

/// Numbers from 1 leave one row and one unit over among numbers from 0, and the other way round.
bool may_be_off_by_one(const Reading& reading, std::size_t num_units) {
  return reading.units.size() == num_units && reading.found + 1 == num_units;
}

}  // namespace

/// Where people put ids: first, or after a data frame's index or the column that the caller wants.
bool Judge::is_leading(const TableFile& file, const Key& key) const {
  const Index first = file.first_column();
  return key.uses(first) || (key.uses(first + 1) &&
                             (file.has_index() || file.find_column(request_.not_a_key) == first));
}

bool Judge::is_by_rows(const MapKey& map_key) const {
  return map_key.source == MapKey::Source::ids ? !has_ids_
                                               : map_key.source != MapKey::Source::columns;
}

/// Whether a column seems to have row numbers where the index has not. An index that counts may
/// have been reset, but a second count is no better. Any other index has kept the numbers that its
/// rows had, and those are as good as any unless the column lists every unit.
bool Judge::has_better_row_numbers(const Reading& reading) const {
  return has_counting_index(reading.file) ? !counts_rows(reading.file, reading.key)
                                          : reading.found == map_.ids.size();
}

/// Whether more than its fit speaks for a column, against a data frame's index. Counts and ranks
/// may fit as well, but not under the heading of a key, and an ensemble has none.
bool Judge::outranks_index(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  const MapKey& map_key = index->key();
  if (is_index(file, key)) return false;
  if (request_.purpose != Purpose::units) return true;
  if (is_by_rows(map_key) && !follows_index(reading) && !has_better_row_numbers(reading))
    return false;
  const bool has_map_ids = has_ids_ && map_key.source == MapKey::Source::ids;
  return has_map_ids || key.parts.size() > 1 || is_named(file, key, map_key) ||
         (names_key(heading_of(file, key)) && !names_map_column(file, key));
}

Target Judge::target_of(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  const MapKey::Source source = index->key().source;
  const bool is_expected =
      file.has_index() ? is_index(file, key) || outranks_index(reading) : is_leading(file, key);
  if (source == MapKey::Source::ids && (has_ids_ || is_expected)) return Target::ids;
  return source == MapKey::Source::columns ? Target::column : Target::row_numbers;
}

/// From left to right, but the columns that outrank an index come before it and the rest.
Index Judge::place_of(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  const Index column = key.parts.empty() ? 0 : key.parts[0].column;
  const bool has_spare_index = leading_column(file) > file.first_column();
  return has_spare_index && !outranks_index(reading) ? file.width() + column : column;
}

bool Judge::is_named(const TableFile& file, const Key& key, const MapKey& map_key) const {
  if (key.is_joined() || key.is_same_geoid_as(map_key.key)) return true;
  const std::string_view heading = heading_of(file, key);
  if (heading.empty() || map_key.name.empty()) return false;
  // It sets the map's ids above its other keys. If those were chosen, it is as likely a mere count.
  if (heading == heading_for_any_ids && map_key.source == MapKey::Source::ids &&
      map_.ids_are_default && is_leading(file, key))
    return true;
  const Column* const column = map_.attributes.find(heading);
  return column != nullptr ? column->name() == map_key.name
                           : lower_case(heading) == lower_case(map_key.name);
}

bool Judge::names_map_column(const TableFile& file, const Key& key) const {
  const std::string_view heading = heading_of(file, key);
  return !heading.empty() && heading != heading_for_any_ids &&
         map_.attributes.find(heading) != nullptr;
}

/// A column that the map could be matched by. Once its ids have been chosen, there is none.
bool Judge::names_other_key(const TableFile& file, const Key& key) const {
  return map_.ids_are_default && names_map_column(file, key);
}

double Judge::trust(const TableFile& file, const Key& key, const MapKey& map_key) const {
  const bool is_own = map_key.is_own(map_);
  if (is_named(file, key, map_key)) return is_own ? trust_in_named_ids : trust_in_named_column;
  return is_own && !names_other_key(file, key) ? trust_in_ids : trust_in_guess;
}

/// Nothing but its fit speaks for such a pair.
bool Judge::is_guess(const TableFile& file, const Key& key, const MapKey& map_key) const {
  if (key.is_joined()) return !map_key.is_own(map_);
  if (key.form == Key::Form::padded) return true;
  return map_key.source == MapKey::Source::columns && !map_key.is_own(map_) &&
         !is_named(file, key, map_key) && geoid_year(map_key.name).empty();
}

std::size_t Judge::most_found(const TableFile& file, std::size_t distinct) const {
  return request_.purpose == Purpose::ensemble ? distinct
                                               : std::min<std::size_t>(file.num_rows(), distinct);
}

std::size_t Judge::least_found(const TableFile& file, const Key& key, const MapKey& map_key) const {
  // Read the wrong way round, each row of a table has its own id among its cells.
  const std::size_t least = file.sheet().is_transposed() ? 2 : 1;
  // Many links may start at one unit.
  if (!is_guess(file, key, map_key) || request_.purpose == Purpose::links) return least;
  const auto all = static_cast<double>(most_found(file, map_.ids.size()));
  return std::max(least, static_cast<std::size_t>(std::ceil(nearly_all * all)));
}

/// Whether the header says that the ids are other ones, or are in another column.
bool Judge::header_objects(const TableFile& file, const Key& key, const MapKey& map_key) const {
  if (names_other_key(file, key) && !is_named(file, key, map_key)) return true;
  return std::ranges::any_of(std::views::iota(Index{0}, file.width()), [&](Index c) {
    return !key.uses(c) && names_ids(file.heading(c), map_);
  });
}

Judge::Support Judge::support_needed(const TableFile& file, const Key& key, const MapKey& map_key,
                                     bool is_known_key) const {
  // Where the map has no other ids, row numbers are what a table is expected to start with.
  const bool is_expected = !has_ids_ && is_leading(file, key);
  if (is_by_rows(map_key) && !is_expected) return Support::every_unit;
  if (is_spare_count(file, key) && is_guess(file, key, map_key)) return Support::every_row;
  if (file.sheet().is_transposed()) return Support::nearly_all_units;
  if (map_key.source == MapKey::Source::rows_from_one) return Support::last_unit;
  if (is_leading(file, key) || is_known_key) return Support::any;
  return is_guess(file, key, map_key) ? Support::nearly_all_units : Support::half;
}

bool Judge::has_support(const Reading& reading, Support support) const {
  const std::size_t rows = reading.units.size();
  const std::size_t units = map_.ids.size();
  switch (support) {
    case Support::any:
      return true;
    case Support::half:
      return 2 * reading.found >= std::min(rows, units);
    case Support::last_unit:
      return std::ranges::count(reading.units, UnitId{units - 1}) > 0;
    case Support::nearly_all_units:
      return share(reading.found, units) >= nearly_all;
    case Support::every_row:
      return reading.found == rows;
    case Support::every_unit:
      return reading.found == units && rows == units && !has_other_ids(reading.file, reading.key);
  }
  return false;
}

double Judge::coverage_of(const Reading& reading) const {
  const double of_units =
      share(reading.found, most_found(reading.file, reading.index->num_distinct()));
  if (request_.purpose != Purpose::links) return of_units;
  return std::max(of_units, share(reading.count_matched_rows(), reading.units.size()));
}

double Judge::uniqueness_of(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  // An ensemble has one row for each unit, so nothing makes up for rows that repeat.
  if (request_.purpose == Purpose::ensemble) return share(found, reading.count_matched_rows());
  const double in_map = share(index->num_distinct(), map_.ids.size());
  if (in_map == 1) return 1;
  // The rows of one district are often alike too, and so are those of a table with one column.
  const bool may_be_copies = is_named(file, key, index->key()) && file.width() > key.parts.size() &&
                             as_district_name(heading_of(file, key)) == DistrictName::no;
  const std::size_t copies = may_be_copies ? count_copies(reading, map_.ids.size()) : 0;
  return std::max(in_map, share(found, reading.count_matched_rows() - copies));
}

/// Whether a reading that chance could explain is a candidate at all.
bool Judge::is_admissible(const Reading& reading, bool is_known_key) const {
  const auto& [file, key, index, units, found] = reading;
  const MapKey& map_key = index->key();
  if (is_named(file, key, map_key) && names_ids(map_key.name, map_)) return true;
  return !header_objects(file, key, map_key) &&
         has_support(reading, support_needed(file, key, map_key, is_known_key));
}

/// Whether the key is a count that any table of this size might have: the rows' order, or an index,
/// or the numbers of an ensemble's plans.
bool Judge::is_mere_order(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  const bool may_be_order =
      key.parts.empty() || is_index(file, key) || request_.purpose == Purpose::ensemble;
  return may_be_order && counts_rows(file, key);
}

/// Whether the key tells no more than the index beside it, which counts the rows.
bool Judge::adds_nothing_to_index(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  if (!has_counting_index(file)) return false;
  if (!outranks_index(reading)) return true;
  // A count from any number nearly fits any numbering of the units.
  return counts_rows(file, key) && coverage_of(reading) < 1;
}

std::optional<Score> Judge::score(const Reading& reading, bool is_known_key) const {
  const auto& [file, key, index, units, found] = reading;
  const MapKey& map_key = index->key();
  const double coverage = coverage_of(reading);
  const bool is_poor_guess =
      request_.purpose == Purpose::links && is_guess(file, key, map_key) && coverage < nearly_all;
  if (found < least_found(file, key, map_key) || is_poor_guess) return std::nullopt;
  const double uniqueness = uniqueness_of(reading);
  const double fit = coverage * uniqueness;
  const bool covers_half = coverage >= 0.5;
  const bool is_unique = uniqueness >= nearly_all;
  const auto scored = [&](bool is_conclusive, double trusted,
                          std::optional<Contradiction> contradiction = {}) {
    return Score{is_conclusive,      trusted * fit,     fit,
                 target_of(reading), place_of(reading), contradiction};
  };

  // Long ids do not match by chance, but a few names may be alike in two unrelated columns.
  if (is_unique && !index->has_small_numbers() && key.form != Key::Form::position)
    return scored(covers_half || map_key.is_own(map_), trust(file, key, map_key));

  // Small numbers are believed under a heading that names them, unless their range, the rest of the
  // table or the geometry speaks against it. Two files may each number their rows in a column such
  // as OBJECTID, so even the map's ids are trusted no more than any named column.
  if (is_unique && covers_half && is_named(file, key, map_key)) {
    const auto contradiction = find_contradiction(reading, map_, request_.not_a_key);
    if (contradiction || may_be_off_by_one(reading, map_.ids.size()) ||
        (request_.is_scattered && request_.is_scattered(reading)))
      return scored(false, 1, contradiction);
    return scored(true, trust_in_named_column);
  }

  if (!is_admissible(reading, is_known_key)) return std::nullopt;
  const bool rests_on_order =
      found >= least_telling_rows && (is_mere_order(reading) || adds_nothing_to_index(reading));
  return scored(false, rests_on_order ? trust_in_order : 1,
                find_contradiction(reading, map_, request_.not_a_key));
}

}  // namespace geograph::detail
