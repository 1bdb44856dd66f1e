// A reading has a point for each 1% of its fit, and points for the signs in the tables below.
//
// Its match is conclusive if chance cannot explain it, and otherwise tentative. Any conclusive
// match beats any tentative one. Within each kind, the signs worth 10 points or more make a clear
// winner, and the hints only put close rivals in order.
//
// To teach the matcher something new, write the test of a sign in evidence.cpp or doubts.cpp, and
// give it a row here and in docs/formats.md.
#include "formats/matching/score.hpp"

#include <array>

#include "formats/matching/doubts.hpp"
#include "formats/matching/frame_index.hpp"

namespace geograph::detail {
namespace {

struct Rule {
  std::string_view name;
  double points;
  bool (*holds)(const Evidence&);
};

template <Heading Kind>
bool is_headed(const Evidence& e) {
  return e.pair.heading() == Kind;
}

constexpr int for_perfect_fit = 100;
/// No fit and no other signs make up for it.
constexpr Sign conclusive{"conclusive", 200};

/// The first two are over the margin of a close second, so that a tidy file gets no warning. The
/// last outweighs the hints, since on a large map a few lost rows cost almost nothing of the fit.
constexpr Rule own_long_ids{"own long ids", 30, has_own_long_ids};
constexpr Rule named_key{"named", 15, is_headed<Heading::same_key>};
constexpr std::array if_conclusive{own_long_ids, named_key,
                                   Rule{"leaves something over", -9, leaves_something_over}};

/// A mere count of the rows fits whatever the table is, so it ranks below a key with a few errors.
constexpr std::array<Rule, 3> if_tentative{{
    {"contradicted", -200, [](const Evidence& e) { return e.contradiction.has_value(); }},
    {"rests on order", -25, rests_on_order},
    {"leaves something over", -15, leaves_something_over},
}};

/// A column of ranks is unexpected, and ranks below a key with a few errors too. An unsound plan
/// ranks below all of those, though above a copy, which chance explains less.
constexpr std::array<Rule, 6> possible_doubts{{
    {"copies another column", -40, copies_other_column},
    {"unsound", -35, is_unsound},
    {"unexpected", -20, is_unexpected},
    {"numbered anew", -3, is_numbered_anew},
    {"GIS numbers", 0, [](const Evidence& e) { return is_by_gis_numbers(e.reading); }},
    {"off by one", 0, may_be_off_by_one},
}};

/// But for the first, these are hints. None alone puts a rival beyond the margin of a close second.
/// The map's ids under some key's heading come between the same key and a like name.
constexpr std::array<Rule, 11> always{{
    {"on its side", -50, is_on_its_side},
    {"same key", 6, is_headed<Heading::same_key>},
    {"like name", 4, is_headed<Heading::like_name>},
    {"some key", 2, is_headed<Heading::some_key>},
    {"more than a numbering", 5, is_more_than_a_numbering},
    {"the map's ids", 3, has_map_ids},
    {"rows for ids", 1, has_rows_for_ids},
    {"expected", 1, [](const Evidence& e) { return e.pair.is_expected(); }},
    {"follows the index", 1, [](const Evidence& e) { return follows_index(e.reading); }},
    {"outranks the index", 1, outranks_index},
    {"yields to the index", -3, yields_to_index},
}};

Scorecard signs_among(std::span<const Rule> rules, const Evidence& e) {
  Scorecard card;
  for (const auto& [name, points, holds] : rules) card.add({{name, points, holds(e)}});
  return card;
}

/// Long ids do not match by chance, though a few names may be alike in two unrelated columns. Small
/// numbers are believed under their name, unless something speaks against them.
bool is_conclusive(const Evidence& e, const Scorecard& doubts) {
  if (e.fit.kind == MatchKind::long_ids) return e.fit.covers_half() || e.pair.is_own();
  return e.fit.kind == MatchKind::named_numbers && !e.contradiction && doubts.signs().empty();
}

Scorecard card_of(const Evidence& e, const Scorecard& doubts) {
  Scorecard card{{"fit", for_perfect_fit * e.fit.value()}};
  if (is_conclusive(e, doubts)) {
    card.add({conclusive});
    card.add(signs_among(if_conclusive, e));
  } else {
    card.add(signs_among(if_tentative, e));
    card.add(doubts);
  }
  card.add(signs_among(always, e));
  card.add({{"lesser header", -e.reading.header_shortfall, e.reading.header_shortfall > 0}});
  return card;
}

}  // namespace

std::optional<Score> score_reading(Evidence evidence, double to_beat) {
  const Task& task = evidence.pair.task;
  evidence.contradiction = find_contradiction(evidence.reading, task.map, task.request.not_a_key);
  // The doubts cost a plan to be built, and can only take points away.
  const double undoubted = card_of(evidence, {}).points();
  if (undoubted <= to_beat) return std::nullopt;
  const Scorecard doubts = evidence.fit.kind == MatchKind::long_ids
                               ? Scorecard()
                               : signs_among(possible_doubts, evidence);
  return Score{card_of(evidence, doubts), undoubted, evidence.fit, is_conclusive(evidence, doubts),
               evidence.contradiction};
}

double least_fit_for(double points, const KeyPair& pair) {
  // Every sign in its favour may hold, but for those that the header rules out.
  double for_signs = conclusive.points;
  for_signs += pair.is_own() ? own_long_ids.points : 0;
  for_signs += pair.has_same_name() ? named_key.points : 0;
  for (const Rule& rule : always) for_signs += std::max(rule.points, 0.0);
  return (points - for_signs) / for_perfect_fit;
}

}  // namespace geograph::detail
