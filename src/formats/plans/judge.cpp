// Scores a reading, by the rule in docs/formats.md. How much a good fit proves depends on how
// easily chance could give it, so each of three kinds of match has its own verdict:
//
//     long ids                190010001001, Adair       The fit is proof.
//     named small numbers     17 under PRECINCT         It is, unless there is evidence against it.
//     anything else           17 under x; row order     It is tentative, and needs support.
#include "formats/plans/judge.hpp"

#include "formats/plans/candidate_keys.hpp"
#include "formats/plans/fit.hpp"
#include "formats/plans/frame_index.hpp"

namespace geograph::detail {
namespace {

// Tentative matches are trusted alike, but for a mere count of the rows, which fits whatever the
// table is. That is trusted so much less that it is no close second.
constexpr double trust_in_tentative = 1;
constexpr double trust_in_order = 0.85;

/// A reading, with what has been found out about it.
struct Match {
  const Reading& reading;
  const KeyPair& pair;
  const Request& request;
  Fit fit;
  bool outranks_index;
  bool is_known_key;

  [[nodiscard]] std::size_t num_units() const { return pair.map.ids.size(); }
  [[nodiscard]] std::optional<Contradiction> contradiction() const {
    return find_contradiction(reading, pair.map, request.not_a_key);
  }
};

struct Verdict {
  Grade grade;
  double trust;
  std::optional<Contradiction> contradiction{};
};

Verdict tentative(double trust, std::optional<Contradiction> contradiction) {
  return {contradiction ? Grade::contradicted : Grade::tentative, trust, contradiction};
}

/// Long ids do not match by chance, but a few names may be alike in two unrelated columns.
Verdict judge_long_ids(const Match& match) {
  const bool is_proof = match.fit.covers_half() || match.pair.map_key.is_own(match.pair.map);
  return {is_proof ? Grade::conclusive : Grade::tentative, match.pair.trust()};
}

/// Numbers from 1 leave one row and one unit over among numbers from 0, and the other way round.
bool may_be_off_by_one(const Match& match) {
  return match.reading.units.size() == match.num_units() &&
         match.reading.found + 1 == match.num_units();
}

/// Small numbers are believed under a heading that names them, unless the rest of the table, their
/// range or the geometry speaks against it. Two files may each number their rows in a column such
/// as OBJECTID, so even the map's ids are trusted no more than any named column.
Verdict judge_named_numbers(const Match& match) {
  const std::optional<Contradiction> contradiction = match.contradiction();
  const auto& is_scattered = match.request.is_scattered;
  if (contradiction || may_be_off_by_one(match) || (is_scattered && is_scattered(match.reading)))
    return tentative(trust_in_tentative, contradiction);
  return {Grade::conclusive, trust_in_named_column};
}

/// What a match that chance could explain must find.
enum class Support { anything, last_unit, half, nearly_every_unit, every_row, exactly_the_units };

/// The less a key is expected, the more support it needs.
Support support_needed(const Match& match) {
  const KeyPair& pair = match.pair;
  // A count of rows fits any map that is large enough. It is expected only at the start of a table
  // whose map has no other ids.
  if (pair.is_by_rows() && (pair.map_has_ids || !pair.is_leading()))
    return Support::exactly_the_units;
  // A count from 0 misses just one of the numbers from 1.
  if (is_keyed_by_counting_index(pair.file, pair.key) && pair.is_guess()) return Support::every_row;
  if (pair.file.sheet().is_transposed()) return Support::nearly_every_unit;
  // Only the last row's number shows that rows are not counted from 0.
  if (pair.map_key.source == MapKey::Source::rows_from_one) return Support::last_unit;
  if (pair.is_leading() || match.is_known_key) return Support::anything;
  return pair.is_guess() ? Support::nearly_every_unit : Support::half;
}

bool has_support(const Match& match) {
  const auto& [file, key, index, units, found] = match.reading;
  const std::size_t num_units = match.num_units();
  switch (support_needed(match)) {
    case Support::anything:
      return true;
    case Support::last_unit:
      return std::ranges::count(units, UnitId{num_units - 1}) > 0;
    case Support::half:
      return 2 * found >= std::min(units.size(), num_units);
    case Support::nearly_every_unit:
      return share(found, num_units) >= nearly_all;
    case Support::every_row:
      return found == units.size();
    case Support::exactly_the_units:
      return found == num_units && units.size() == num_units && !has_other_ids(file, key);
  }
  return false;
}

/// Whether the key tells no more than the order of the rows. It is a count that any table of this
/// size might have, such as an index or the numbers of an ensemble's plans; or it adds nothing to
/// such an index.
bool rests_on_order(const Match& match) {
  const auto& [file, key, index, units, found] = match.reading;
  const bool is_ensemble = match.request.purpose == Purpose::ensemble;
  if (found < least_telling_rows) return false;
  if (file.has_counting_index() && !match.outranks_index) return true;
  // An ensemble's ids are trusted less once it is sorted by them, and its index must not gain by
  // that.
  if (is_ensemble && match.pair.is_index()) return true;
  // A count from any number nearly fits any numbering of the units.
  const bool may_be_order =
      key.is_row_order() || is_ensemble || (file.has_counting_index() && match.fit.coverage < 1);
  return may_be_order && counts_rows(file, key);
}

/// Almost any column of counts fits small numbers, so the header must name the map's ids, or else
/// must not object to a match that has support.
std::optional<Verdict> judge_possible_chance(const Match& match) {
  const KeyPair& pair = match.pair;
  const bool is_named_as_ids = pair.is_named() && names_ids(pair.map_key.name, pair.map);
  if (!is_named_as_ids && (pair.header_objects() || !has_support(match))) return std::nullopt;
  return tentative(rests_on_order(match) ? trust_in_order : trust_in_tentative,
                   match.contradiction());
}

/// A code such as 000025 is long only if the file has its zeros too. Counts have up to three digits
/// far more often than a county's code does.
bool has_long_ids(const Reading& reading) {
  constexpr std::size_t most_digits = 3;
  if (reading.index->has_small_numbers() || reading.key.is_row_order()) return false;
  const std::string_view sample = reading.file.typical_cell(reading.key.parts[0].column);
  return reading.key.form != Key::Form::as_written || sample.size() > most_digits ||
         !is_digits(sample);
}

std::optional<Verdict> verdict_on(const Match& match) {
  if (match.fit.is_unique() && has_long_ids(match.reading)) return judge_long_ids(match);
  if (match.fit.is_unique() && match.fit.covers_half() && match.pair.is_named())
    return judge_named_numbers(match);
  return judge_possible_chance(match);
}

}  // namespace

std::optional<Score> judge(const Reading& reading, const KeyPair& pair, const Request& request,
                           bool is_known_key) {
  const std::optional<Fit> fit = measure_fit(reading, pair, request.purpose);
  if (!fit) return std::nullopt;
  const bool outranks = outranks_index(reading, pair, request.purpose);
  const auto verdict = verdict_on({reading, pair, request, *fit, outranks, is_known_key});
  if (!verdict) return std::nullopt;
  return Score{.grade = verdict->grade,
               .value = verdict->trust * fit->value(),
               .precedence = precedence_of(reading, pair, outranks),
               .fit = fit->value(),
               .contradiction = verdict->contradiction};
}

}  // namespace geograph::detail
