// A reading has a point for each 1% of its fit, and points for the signs in the tables below.
// docs/formats.md has the same tables. To teach the matcher something new, add a member to
// `Evidence`, find it in evidence.cpp, and give it a row here and in the manual. A penalty of 10
// points or more also keeps a reading from being named as a close second, unless it is a doubt.
#include "formats/matching/score.hpp"

#include <array>

#include "formats/matching/evidence.hpp"
#include "formats/matching/support.hpp"

namespace geograph::detail {
namespace {

struct Weight {
  bool Evidence::* sign;
  int points;
};

constexpr int for_perfect_fit = 100;
/// No fit and no other signs make up for it.
constexpr int for_conclusive = 200;

/// Each is over the margin of a close second, so that a tidy file gets no warning.
constexpr std::array<Weight, 2> if_conclusive{{
    {&Evidence::has_own_long_ids, 30},
    {&Evidence::is_named_as_key, 15},
}};

/// A mere count of the rows fits whatever the table is, so it ranks below a key with a few errors.
/// So does a column of ranks. An unsound plan ranks below them all.
constexpr std::array<Weight, 5> if_tentative{{
    {&Evidence::is_contradicted, -200},
    {&Evidence::is_unsound, -35},
    {&Evidence::rests_on_order, -25},
    {&Evidence::is_unexpected, -20},
    {&Evidence::leaves_something_over, -15},
}};

/// But for the first, these are hints. None alone puts a rival beyond the margin of a close second.
constexpr std::array<Weight, 9> always{{
    {&Evidence::is_on_its_side, -50},
    {&Evidence::is_more_than_a_numbering, 5},
    {&Evidence::has_like_names, 4},
    {&Evidence::counts_as_ids, 2},
    {&Evidence::is_headed_as_key, 2},
    {&Evidence::is_expected, 1},
    {&Evidence::agrees_with_index, 1},
    {&Evidence::outranks_index, 1},
    {&Evidence::yields_to_index, -3},
}};

int sum_of(std::span<const Weight> weights, const Evidence& evidence) {
  int sum = 0;
  for (const auto& [sign, points] : weights) sum += evidence.*sign ? points : 0;
  return sum;
}

int most_of(std::span<const Weight> weights) {
  int sum = 0;
  for (const Weight& weight : weights) sum += std::max(weight.points, 0);
  return sum;
}

/// Long ids do not match by chance, though a few names may be alike in two unrelated columns. Small
/// numbers are believed under their name, unless something speaks against them.
bool is_conclusive(const Evidence& e) {
  if (e.fit.kind == MatchKind::long_ids) return e.fit.covers_half() || e.is_by_own_key;
  return e.fit.kind == MatchKind::named_numbers && !e.is_contradicted && !e.is_unsound &&
         !e.is_by_gis_numbers && !e.may_be_off_by_one;
}

double points_of(const Evidence& e) {
  const int for_kind =
      is_conclusive(e) ? for_conclusive + sum_of(if_conclusive, e) : sum_of(if_tentative, e);
  return for_perfect_fit * e.fit.value() + for_kind + sum_of(always, e) - e.header_shortfall;
}

}  // namespace

std::optional<Score> score_reading(const Reading& reading, const Task& task, double to_beat) {
  const KeyPair pair{reading.file, reading.key, reading.index->key(), task};
  const Fit fit = measure_fit(reading, pair);
  if (!is_candidate(reading, pair, fit)) return std::nullopt;

  const auto contradiction = find_contradiction(reading, task.map, task.request.not_a_key);
  const Evidence undoubted = gather_evidence(reading, pair, fit, contradiction.has_value());
  // The doubts cost a plan to be built, and can only take points away.
  if (points_of(undoubted) <= to_beat) return std::nullopt;
  const Evidence evidence = with_doubts(undoubted, reading, pair);
  return Score{.points = points_of(evidence),
               .points_undoubted = points_of(undoubted),
               .is_conclusive = is_conclusive(evidence),
               .is_perfect = fit.value() == 1,
               .contradiction = contradiction};
}

double least_fit_for(double points, const KeyPair& pair) {
  // Every sign may hold, but for those that the header rules out.
  Evidence at_best;
  for (const Weight& weight : if_conclusive) at_best.*weight.sign = weight.points > 0;
  at_best.has_own_long_ids = pair.is_own();
  at_best.is_named_as_key = pair.is_named();
  const int for_signs = for_conclusive + sum_of(if_conclusive, at_best) + most_of(always);
  return (points - for_signs) / for_perfect_fit;
}

}  // namespace geograph::detail
