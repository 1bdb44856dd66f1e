// A reading has a point for each 1% of its fit, and points for the signs below. docs/formats.md has
// the same table. To teach the matcher something new, add a sign to both.
//
// How much a fit proves depends on how easily chance could give it:
//
//     long ids                190010001001, Adair       The match is conclusive.
//     named small numbers     17 under PRECINCT         It is, unless something speaks against it.
//     anything else           17 under x; row order     It is tentative, and needs support.hpp.
#include "formats/plans/score.hpp"

#include "formats/plans/frame_index.hpp"
#include "formats/plans/support.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/signs.hpp"

namespace geograph::detail {
namespace {

constexpr int for_perfect_fit = 100;
/// No fit and no other signs make up for it.
constexpr int for_proof = 200;
/// The least step that leaves no close second, whichever of the two has the usual hints.
constexpr int step = 15;
/// The sum of all hints.
constexpr int most_for_hints = 16;

/// A reading, and what its rows show.
struct Evidence {
  const Reading& reading;
  const KeyPair& pair;
  Fit fit;
  bool is_contradicted = false;
  bool is_unsound = false;
  bool is_by_gis_numbers = false;

  [[nodiscard]] std::size_t num_units() const { return pair.task.map.ids.size(); }
};

/// A code such as 000025 is long only if the file has its zeros too. Counts have up to three digits
/// far more often than a county's code does.
bool has_long_ids(const Reading& reading, const Fit& fit) {
  constexpr std::size_t most_digits = 3;
  if (!fit.is_unique() || reading.index->has_small_numbers() || reading.key.is_row_order())
    return false;
  const std::string_view sample = reading.file.typical_cell(reading.key.parts[0].column);
  return reading.key.form != Key::Form::as_written || sample.size() > most_digits ||
         !is_digits(sample);
}

/// A figure such as POP may be on both sides and tell most units apart, but it is no one's key.
bool is_named_as_key(const KeyPair& pair) {
  return pair.is_named() && (!names_property(pair.heading()) || names_key(pair.heading()));
}

bool has_named_numbers(const KeyPair& pair, const Fit& fit) {
  return is_named_as_key(pair) ? fit.is_unique() && fit.covers_half()
                               : pair.is_named() && fit.value() == 1;
}

/// Numbers from 1 leave one row and one unit over among numbers from 0, and the other way round.
bool may_be_off_by_one(const Evidence& e) {
  return e.reading.units.size() == e.num_units() && e.reading.found + 1 == e.num_units();
}

bool is_conclusive(const Evidence& e) {
  // A few names may be alike in two unrelated columns.
  if (has_long_ids(e.reading, e.fit)) return e.fit.covers_half() || e.pair.is_own();
  return has_named_numbers(e.pair, e.fit) && !may_be_off_by_one(e) && !e.is_contradicted &&
         !e.is_unsound && !e.is_by_gis_numbers;
}

/// The fit leaves out what the larger side has left over, but some of that counts against a key.
bool leaves_something_over(const Evidence& e) {
  const Reading& reading = e.reading;
  const Purpose purpose = e.pair.task.request.purpose;
  const bool repeats = purpose == Purpose::units && reading.found < reading.count_matched_rows();
  // This tells an ensemble's two ways round apart.
  const bool has_spare_row = purpose == Purpose::ensemble && reading.found < reading.units.size();
  // What is above the key may be no heading, but a row that only the map's ids match.
  const bool may_lose_row = !e.pair.is_own() && e.pair.task.own->ids().find(e.pair.heading()) &&
                            reading.found < e.num_units();
  return e.fit.value() < 1 || repeats || has_spare_row || may_lose_row;
}

/// A key that is expected is doubted only if its plan is plainly scattered. Any other must give a
/// sound one, or on a small map it could win by luck against a plan that really is scattered.
bool gives_unsound_plan(const Evidence& e) {
  const KeyPair& pair = e.pair;
  if (!pair.task.request.soundness) return false;
  const Soundness soundness = pair.task.request.soundness(e.reading);
  if (soundness != Soundness::broken) return soundness == Soundness::scattered;
  if (pair.key.is_row_order()) return pair.file.sheet().is_transposed();
  const bool is_by_expected_ids =
      pair.is_own() && pair.is_where_expected() && !is_keyed_by_counting_index(pair.file, pair.key);
  return !is_by_expected_ids && !pair.is_named() && !pair.has_like_names();
}

/// Any two numberings of the units, from 1 to n, fit each other. A match is more than that if most
/// of its ids are names or are above n, or if they are out of order and yet list the units in the
/// map's order.
bool is_more_than_a_numbering(const Evidence& e) {
  const Reading& reading = e.reading;
  if (has_long_ids(reading, e.fit)) return reading.found >= least_telling_rows;
  const std::span<const std::string_view> ids = reading.index->ids().ids();
  std::size_t large = 0;
  std::size_t in_place = 0;
  bool is_ascending = true;
  std::optional<double> last;
  for (Index row = 0; row < reading.units.size(); ++row) {
    const UnitId unit = reading.units[row];
    if (unit == UnitId::EXTERIOR) continue;
    const std::optional<double> number = parse_number(ids[unit.value]);
    large += !number || *number > static_cast<double>(ids.size()) ? 1U : 0U;
    in_place += unit.value == row ? 1U : 0U;
    is_ascending = is_ascending && std::exchange(last, number) < number;
  }
  return (reading.found >= least_telling_rows && 2 * large > reading.count_matched_rows()) ||
         (in_place == ids.size() && !is_ascending);
}

/// The wrong way round, each of a data frame's few columns is a row, and fits by one chance cell.
bool is_on_its_side(const TableFile& file) {
  return file.sheet().is_either_way_round && file.num_rows() + 1 < file.width();
}

int points_if_conclusive(const KeyPair& pair, bool are_ids_long) {
  return points_for({{true, for_proof},
                     {are_ids_long && pair.is_own() && !pair.names_other_key(), 2 * step},
                     {is_named_as_key(pair), step}});
}

/// A mere count of the rows fits whatever the table is, so it ranks below a key with a few errors.
/// A scattered plan ranks below both.
int points_if_tentative(const Evidence& e) {
  return points_for({{e.is_contradicted, -for_proof},
                     {e.is_unsound, -35},
                     {rests_on_order(e.reading, e.pair, e.fit), -25},
                     {leaves_something_over(e), -step}});
}

/// Each is too small to put a rival out of the running, which a warning then names.
int points_for_hints(const Evidence& e) {
  const KeyPair& pair = e.pair;
  const bool outranks = outranks_index(e.reading, pair);
  const bool is_expected =
      pair.file.has_index() ? pair.is_index() || outranks : pair.is_where_expected();
  return points_for({{is_more_than_a_numbering(e), 5},
                     {is_named_as_key(pair) || pair.has_like_names(), 4},
                     {pair.is_by_ids() || (pair.is_own() && is_expected), 2},
                     {pair.is_headed_as_key(), 2},
                     {is_expected, 1},
                     {outranks, 1},
                     {follows_index(e.reading), 1}});
}

/// Apart from hints.
double points_of(const Evidence& e) {
  const int for_kind = is_conclusive(e)
                           ? points_if_conclusive(e.pair, has_long_ids(e.reading, e.fit))
                           : points_if_tentative(e);
  return for_perfect_fit * e.fit.value() + for_kind - e.reading.header_shortfall +
         points_for({{is_on_its_side(e.reading.file), -50}});
}

}  // namespace

std::optional<Score> score_reading(const Reading& reading, const Task& task, double to_beat) {
  const KeyPair pair{reading.file, reading.key, reading.index->key(), task};
  const std::optional<Fit> fit = pair.is_allowed() ? measure_fit(reading, pair) : std::nullopt;
  if (!fit) return std::nullopt;
  const bool is_long = has_long_ids(reading, *fit);
  if (!is_long && !has_named_numbers(pair, *fit) && !is_supported(reading, pair))
    return std::nullopt;

  const auto contradiction = find_contradiction(reading, task.map, task.request.not_a_key);
  Evidence evidence{reading, pair, *fit, contradiction.has_value()};
  const int hints = points_for_hints(evidence);
  const double undoubted = points_of(evidence) + hints;
  if (undoubted <= to_beat) return std::nullopt;

  evidence.is_unsound = !is_long && gives_unsound_plan(evidence);
  evidence.is_by_gis_numbers = is_by_gis_numbers(reading);
  return Score{.points = points_of(evidence) + hints,
               .points_undoubted = undoubted,
               .is_conclusive = is_conclusive(evidence),
               .is_perfect = fit->value() == 1,
               .contradiction = contradiction};
}

double least_fit_for(double points, const KeyPair& pair) {
  return (points - points_if_conclusive(pair, true) - most_for_hints) / for_perfect_fit;
}

}  // namespace geograph::detail
