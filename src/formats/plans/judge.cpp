// Scores a reading. docs/formats.md states the rule; these are its terms.
//
// A match is conclusive if its key is unique, and its ids are too long to match by chance or its
// headings agree. Unless it is with the map's own long ids, it must also cover half. Otherwise it
// is tentative, as small numbers are, which almost any column of counts has. A tentative match
// needs more support, as `has_support` says, and never beats a conclusive one.
#include "formats/plans/judge.hpp"

#include "formats/plans/candidate_keys.hpp"
#include "formats/plans/frame_index.hpp"

namespace geograph::detail {
namespace {

/// Tentative matches are trusted alike, but for a mere count of the rows, which fits whatever the
/// table is.
constexpr double trust_in_order = 0.85;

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

/// Whether the key tells no more than the order of the rows. It is a count that any table of this
/// size might have, such as an index or the numbers of an ensemble's plans; or it adds nothing to
/// such an index.
bool Judge::rests_on_order(const Reading& reading, const Fit& fit) const {
  const auto& [file, key, index, units, found] = reading;
  if (found < least_telling_rows) return false;
  if (file.has_counting_index() && !comes_before_index(reading)) return true;
  // An ensemble's ids are trusted less once it is sorted by them, and its index must not gain by
  // that.
  if (request_.purpose == Purpose::ensemble && pair_of(reading).is_index()) return true;
  // A count from any number nearly fits any numbering of the units.
  const bool may_be_order = key.parts.empty() || request_.purpose == Purpose::ensemble ||
                            (file.has_counting_index() && fit.coverage < 1);
  return may_be_order && counts_rows(file, key);
}

std::optional<Score> Judge::score(const Reading& reading, bool is_known_key) const {
  const auto& [file, key, index, units, found] = reading;
  const KeyPair pair = pair_of(reading);
  const std::optional<Fit> measured = measure_fit(reading, pair, request_.purpose);
  if (!measured) return std::nullopt;
  const double fit = measured->value();
  const bool covers_half = measured->covers_half();
  const bool is_unique = measured->is_unique();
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
  return scored(false, rests_on_order(reading, *measured) ? trust_in_order : 1,
                find_contradiction(reading, map_, request_.not_a_key));
}

}  // namespace geograph::detail
