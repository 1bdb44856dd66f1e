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
// needs more support, as `has_support` says, and never beats a conclusive one.
#include "formats/plans/judge.hpp"

#include <cmath>

#include "formats/plans/candidate_keys.hpp"
#include "formats/plans/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Tentative matches are trusted alike, but for a mere count of the rows, which fits whatever the
/// table is.
constexpr double trust_in_order = 0.85;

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

/// Whether a tentative match finds enough. The less its key is expected, the more that is.
bool has_support(const Reading& reading, const KeyPair& pair, bool is_known_key) {
  const auto& [file, key, index, units, found] = reading;
  const std::size_t num_units = pair.map.ids.size();
  const bool finds_nearly_all = share(found, num_units) >= nearly_all;
  // A count of rows fits any map that is large enough. It is expected only at the start of a table
  // whose map has no other ids.
  if (pair.is_by_rows() && (pair.map_has_ids || !pair.is_leading()))
    return found == num_units && units.size() == num_units && !has_other_ids(file, key);
  // A count from 0 misses just one of the numbers from 1.
  if (is_spare_count(file, key) && pair.is_guess()) return found == units.size();
  if (file.sheet().is_transposed()) return finds_nearly_all;
  // Only the last row's number shows that rows are not counted from 0.
  if (pair.map_key.source == MapKey::Source::rows_from_one)
    return std::ranges::count(units, UnitId{num_units - 1}) > 0;
  if (pair.is_leading() || is_known_key) return true;
  return pair.is_guess() ? finds_nearly_all : 2 * found >= std::min(units.size(), num_units);
}

/// Whether a reading that chance could explain is a candidate at all.
bool is_admissible(const Reading& reading, const KeyPair& pair, bool is_known_key) {
  if (pair.is_named() && names_ids(pair.map_key.name, pair.map)) return true;
  return !pair.header_objects() && has_support(reading, pair, is_known_key);
}

}  // namespace

KeyPair Judge::pair_of(const TableFile& file, const Key& key, const MapKey& map_key) const {
  return {file, key, map_, map_key, has_ids_, request_.not_a_key};
}

KeyPair Judge::pair_of(const Reading& reading) const {
  return pair_of(reading.file, reading.key, reading.index->key());
}

/// Only a table of units has columns of counts or ranks, which could pass for a key.
bool Judge::comes_before_index(const Reading& reading) const {
  const KeyPair pair = pair_of(reading);
  return request_.purpose == Purpose::units ? outranks_index(reading, pair) : !pair.is_index();
}

Target Judge::target_of(const Reading& reading) const {
  const KeyPair pair = pair_of(reading);
  if (!pair.is_by_rows()) return pair.is_by_ids() ? Target::ids : Target::column;
  const bool is_expected =
      reading.file.has_index() ? pair.is_index() || comes_before_index(reading) : pair.is_leading();
  return is_expected && pair.map_key.source == MapKey::Source::ids ? Target::ids
                                                                   : Target::row_numbers;
}

/// From left to right, but the columns that outrank an index come before it and the rest.
Index Judge::place_of(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  const Index column = key.parts.empty() ? 0 : key.parts[0].column;
  const bool has_spare_index = leading_column(file) > file.first_column();
  return has_spare_index && !comes_before_index(reading) ? file.width() + column : column;
}

std::size_t Judge::most_found(const TableFile& file, std::size_t distinct) const {
  return request_.purpose == Purpose::ensemble ? distinct
                                               : std::min<std::size_t>(file.num_rows(), distinct);
}

std::size_t Judge::least_found(const KeyPair& pair) const {
  // Read the wrong way round, each row of a table has its own id among its cells.
  const std::size_t least = pair.file.sheet().is_transposed() ? 2 : 1;
  // Many links may start at one unit.
  if (!pair.is_guess() || request_.purpose == Purpose::links) return least;
  const auto all = static_cast<double>(most_found(pair.file, map_.ids.size()));
  return std::max(least, static_cast<std::size_t>(std::ceil(nearly_all * all)));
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
  const KeyPair pair = pair_of(reading);
  // The rows of one district are often alike too, and so are those of a table with one column.
  const bool may_be_copies = pair.is_named() && file.width() > key.parts.size() &&
                             as_district_name(pair.heading()) == DistrictName::no;
  const std::size_t copies = may_be_copies ? count_copies(reading, map_.ids.size()) : 0;
  return std::max(in_map, share(found, reading.count_matched_rows() - copies));
}

/// Whether the key tells no more than the order of the rows. It is a count that any table of this
/// size might have, such as an index or the numbers of an ensemble's plans; or it adds nothing to
/// such an index.
bool Judge::rests_on_order(const Reading& reading) const {
  const auto& [file, key, index, units, found] = reading;
  if (found < least_telling_rows) return false;
  if (file.has_counting_index() && !comes_before_index(reading)) return true;
  // An ensemble's ids are trusted less once it is sorted by them, and its index must not gain by
  // that.
  if (request_.purpose == Purpose::ensemble && pair_of(reading).is_index()) return true;
  // A count from any number nearly fits any numbering of the units.
  const bool may_be_order = key.parts.empty() || request_.purpose == Purpose::ensemble ||
                            (file.has_counting_index() && coverage_of(reading) < 1);
  return may_be_order && counts_rows(file, key);
}

std::optional<Score> Judge::score(const Reading& reading, bool is_known_key) const {
  const auto& [file, key, index, units, found] = reading;
  const KeyPair pair = pair_of(reading);
  const double coverage = coverage_of(reading);
  const bool is_poor_guess =
      request_.purpose == Purpose::links && pair.is_guess() && coverage < nearly_all;
  if (found < least_found(pair) || is_poor_guess) return std::nullopt;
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
    return scored(covers_half || pair.map_key.is_own(map_), pair.trust());

  // Small numbers are believed under a heading that names them, unless their range, the rest of the
  // table or the geometry speaks against it. Two files may each number their rows in a column such
  // as OBJECTID, so even the map's ids are trusted no more than any named column.
  if (is_unique && covers_half && pair.is_named()) {
    const auto contradiction = find_contradiction(reading, map_, request_.not_a_key);
    if (contradiction || may_be_off_by_one(reading, map_.ids.size()) ||
        (request_.is_scattered && request_.is_scattered(reading)))
      return scored(false, 1, contradiction);
    return scored(true, trust_in_named_column);
  }

  if (!is_admissible(reading, pair, is_known_key)) return std::nullopt;
  return scored(false, rests_on_order(reading) ? trust_in_order : 1,
                find_contradiction(reading, map_, request_.not_a_key));
}

}  // namespace geograph::detail
