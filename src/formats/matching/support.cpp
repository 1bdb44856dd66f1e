// The less a pair of keys is expected, the more it must match. Without that, a table for another
// map would be read by its populations or its index, and not be refused.
#include "formats/matching/support.hpp"

#include <cmath>

#include "formats/matching/candidate_keys.hpp"
#include "formats/matching/frame_index.hpp"

namespace geograph::detail {
namespace {

bool is_half(std::size_t found, const KeyPair& pair) {
  return 2 * found >= std::min<std::size_t>(pair.file.num_rows(), pair.task.map.ids.size());
}

/// Whether the file's key would be a candidate for the map's ids too.
bool fits_ids(const KeyPair& pair) {
  return pair.task.map_has_ids &&
         is_half(count_units_found(pair.file, pair.key, pair.task.own->ids()), pair);
}

bool finds_enough(const Reading& reading, const KeyPair& pair) {
  const std::size_t found = reading.found;
  const std::size_t num_rows = reading.units.size();
  const std::size_t num_units = pair.task.map.ids.size();
  // A heading such as Ward may head the districts, and those repeat.
  const bool is_likely =
      pair.is_leading() ||
      (pair.is_headed_as_key() && share(found, std::min(num_rows, num_units)) >= nearly_all);
  // A count of rows fits any map that is large enough.
  if (pair.is_by_rows() && (pair.task.map_has_ids || !is_likely))
    return found == num_units && num_rows == num_units && !has_other_ids(pair.file, pair.key);
  // A count from 0 misses just one of the numbers from 1.
  if (is_keyed_by_counting_index(pair.file, pair.key) && pair.is_guess()) return found == num_rows;
  if (pair.file.sheet().is_transposed()) return share(found, num_units) >= nearly_all;
  // Only the last row's number shows that rows are not counted from 0.
  if (pair.map_key.source == MapKey::Source::rows_from_one)
    return std::ranges::count(reading.units, UnitId{num_units - 1}) > 0;
  if (is_likely) return true;
  if (!pair.is_guess()) return is_half(found, pair);
  return share(found, num_units) >= nearly_all || fits_ids(pair);
}

/// Almost any column of counts fits small numbers. So the header must name the map's ids, or else
/// must not object to a match that finds enough.
bool is_supported(const Reading& reading, const KeyPair& pair) {
  const bool is_named_as_ids = pair.is_named() && names_ids(pair.map_key.name, pair.task.map);
  return is_named_as_ids || (!pair.header_objects() && finds_enough(reading, pair));
}

}  // namespace

std::size_t least_found(const KeyPair& pair) {
  const std::size_t num_units = pair.task.map.ids.size();
  // Read the wrong way round, each row of a table has its own id among its cells.
  std::size_t least = pair.file.sheet().is_transposed() ? 2 : 1;
  // A county and its district spell the id of one of its precincts by chance, but only of one.
  if (pair.key.form == Key::Form::padded && !leaves_districts(pair.key, pair.file))
    least = std::max(least, num_units / 2 + 1);
  const double as_guess = pair.is_guess() ? units_for_fit(nearly_all, pair, num_units) : 0;
  return std::max(least, static_cast<std::size_t>(std::ceil(as_guess)));
}

bool is_candidate(const Reading& reading, const KeyPair& pair, const Fit& fit) {
  if (!pair.is_allowed() || reading.found < least_found(pair)) return false;
  // Links are counted by their rows, which `least_found` does not bound.
  if (pair.task.request.purpose == Purpose::links && pair.is_guess() && fit.coverage < nearly_all)
    return false;
  return fit.kind != MatchKind::other || is_supported(reading, pair);
}

}  // namespace geograph::detail
