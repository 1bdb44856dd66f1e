// A reading has a point for each 1% of its fit, and points for the signs in the table below.
//
// Its match is conclusive if chance cannot explain it, and otherwise tentative. Any conclusive
// match beats any tentative one. Within each kind, a sign of 10 points or more makes a clear
// winner. A hint is worth less, so by itself it only decides between a winner and its close second.
//
// A doubt is different. It makes the match tentative, which costs a named one far more than the
// doubt's own points. But it may be mistaken, so a reading that loses only by doubts is still named
// as a close second.
//
// To teach the matcher something new, write the test of a sign in evidence/, and give it a row here
// and in docs/matching.md. `./dev trial` shows what it changes.
#include "formats/matching/rules/score.hpp"

#include <array>

#include "formats/matching/evidence/doubts.hpp"
#include "formats/matching/evidence/frame_index.hpp"
#include "formats/matching/evidence/shared_columns.hpp"

namespace geograph::detail {
namespace {

/// The matches for which a sign counts.
enum class For { any, conclusive, tentative, doubt, hint };

struct Rule {
  For match;
  std::string_view name;
  double points;
  bool (*holds)(const Evidence&);
};

template <Heading Kind>
bool is_headed(const Evidence& e) {
  return e.pair.heading() == Kind;
}

bool is_contradicted(const Evidence& e) { return e.contradiction.has_value(); }

constexpr int for_perfect_fit = 100;

constexpr Rule conclusive_match{For::conclusive, "conclusive", 200,
                                [](const Evidence&) { return true; }};
constexpr Rule own_long_ids{For::conclusive, "own long ids", 30, has_own_long_ids};
constexpr Rule named_key{For::conclusive, "named", 15, is_headed<Heading::same_key>};

constexpr auto scoring_rules = std::to_array<Rule>({
    // No fit and no other signs make up for the first. The next two are over the margin of a close
    // second, so that a tidy file gets no warning. The last outweighs a hint, since on a large map
    // a few lost rows cost almost nothing of the fit.
    conclusive_match,
    own_long_ids,
    named_key,
    {For::conclusive, "imperfect", -9, [](const Evidence& e) { return !e.fit.is_perfect(); }},

    // A mere count of the rows fits whatever the table is, so it ranks below a key with a few
    // errors.
    {For::tentative, "contradicted", -200, is_contradicted},
    {For::tentative, "rests on order", -25, rests_on_order},
    {For::tentative, "adds nothing to a count", -25, adds_nothing_to_count},
    {For::tentative, "leaves something over", -15, leaves_something_over},

    // A column of ranks is unexpected, and ranks below such a key too. A broken plan ranks below
    // all of those, though above a copy, which chance explains less. Numbers that are off by one
    // leave something over too, and so rank between a broken plan and a scattered one.
    {For::doubt, "scattered", -45, gives_scattered_plan},
    {For::doubt, "copies another column", -40, copies_other_column},
    {For::doubt, "borne out as another key", -40, is_borne_out_as_other_key},
    {For::doubt, "broken", -35, gives_broken_plan},
    {For::doubt, "unexpected", -20, is_unexpected},
    {For::doubt, "off by one", -20, may_be_off_by_one},
    {For::doubt, "GIS numbers", 0, [](const Evidence& e) { return is_by_gis_numbers(e.reading); }},

    {For::any, "on its side", -50, is_on_its_side},

    // The hints. A like name ties with the map's ids under some key's heading, and ids win ties.
    {For::hint, "same key", 6, is_headed<Heading::same_key>},
    {For::hint, "like name", 5, is_headed<Heading::like_name>},
    {For::hint, "some key", 2, is_headed<Heading::some_key>},
    {For::hint, "more than a numbering", 5, is_more_than_a_numbering},
    {For::hint, "own key", 3, [](const Evidence& e) { return e.pair.is_own(); }},
    {For::hint, "follows the index", 1, [](const Evidence& e) { return follows_index(e.reading); }},
    {For::hint, "yields to the index", -5, yields_to_index},
});

/// The most points that the signs of one kind can add, or take away.
constexpr double sum_of(For match, bool in_favour) {
  double sum = 0;
  for (const Rule& rule : scoring_rules)
    sum += rule.match == match && (rule.points > 0) == in_favour ? rule.points : 0;
  return sum;
}

// Whatever their fits and hints, if both are the right way round and have their best header.
static_assert(conclusive_match.points + sum_of(For::conclusive, false) + sum_of(For::hint, false) >
                  for_perfect_fit + sum_of(For::hint, true) + close_margin,
              "a tentative match must not come close to a conclusive one");

Scorecard signs_for(For match, const Evidence& e) {
  Scorecard card;
  for (const Rule& rule : scoring_rules) {
    if (rule.match == match) card.add({{rule.name, rule.points, rule.holds(e)}});
  }
  return card;
}

/// Long ids do not match by chance, though a few names may be alike in two unrelated columns. Small
/// numbers are believed under their name, unless something speaks against them.
bool is_conclusive(const Evidence& e, const Scorecard& doubts) {
  if (e.fit.kind == MatchKind::long_ids) return e.fit.covers_half() || e.pair.is_own();
  return e.fit.kind == MatchKind::named_numbers && !e.contradiction && doubts.signs().empty();
}

Scorecard doubts_about(Evidence& e) {
  if (e.fit.kind == MatchKind::long_ids) return {};
  if (const auto& soundness = e.pair.task.request.soundness) e.soundness = soundness(e.reading);
  return signs_for(For::doubt, e);
}

Scorecard card_of(const Evidence& e, const Scorecard& doubts, const Scorecard& common) {
  Scorecard card{{"fit", for_perfect_fit * e.fit.value()}};
  card.add(signs_for(is_conclusive(e, doubts) ? For::conclusive : For::tentative, e));
  card.add(doubts);
  card.add(common);
  return card;
}

}  // namespace

std::optional<Score> score_reading(Evidence evidence, double to_beat) {
  const Task& task = evidence.pair.task;
  evidence.contradiction = find_contradiction(evidence.reading, task.map, task.request.not_a_key);
  Scorecard common = signs_for(For::any, evidence);
  common.add(signs_for(For::hint, evidence));
  const double shortfall = evidence.reading.header_shortfall;
  common.add({{"lesser header", -shortfall, shortfall > 0}});

  // The doubts cost a plan to be built, and can only take points away.
  Scorecard card = card_of(evidence, {}, common);
  const double undoubted = card.points();
  if (undoubted <= to_beat) return std::nullopt;
  const Scorecard doubts = doubts_about(evidence);
  if (!doubts.signs().empty()) card = card_of(evidence, doubts, common);
  return Score{std::move(card), undoubted, evidence.fit, is_conclusive(evidence, doubts),
               evidence.contradiction};
}

double least_fit_for(double points, const KeyPair& pair) {
  // Every sign in its favour may hold, but for those that the header rules out.
  double for_signs = 0;
  for (const Rule& rule : scoring_rules) for_signs += std::max(rule.points, 0.0);
  if (!pair.is_own()) for_signs -= own_long_ids.points;
  if (!pair.has_same_name()) for_signs -= named_key.points;
  return (points - for_signs) / for_perfect_fit;
}

}  // namespace geograph::detail
