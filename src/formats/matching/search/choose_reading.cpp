// Lists the candidate readings of a file, scores each against the map, and takes the winner.
// docs/matching.md states the rule. A reading is a way round, a header and a pair of keys:
//
//     list      candidates/sheet_view.hpp        the ways round and the headers of a sheet
//               candidates/candidate_keys.hpp    the pairs of keys
//     refuse    rules/needs.cpp                  what a reading needs to be a candidate
//     score     rules/score.cpp                  the points for each sign in evidence/
//     rank      search/ranking.hpp               the winner, and those that are close to it
//
// search.hpp runs those steps. The winner's key is then made as fine as the table allows, and of
// several sheets the fullest is taken.
#include "formats/matching/search/choose_reading.hpp"

#include "formats/matching/search/choose_sheet.hpp"
#include "formats/matching/search/finer_key.hpp"
#include "formats/matching/search/search.hpp"

namespace geograph::detail {
namespace {

Choice choose_in_sheet(const Sheet& sheet, const Task& task) {
  const std::vector<SheetView> views = list_views(sheet, task);
  const std::vector<Scored> leaders = rank_readings(views, task);
  if (leaders.empty()) return {views[0].unmatched()};
  Choice choice{by_finest_key(leaders, views, task), leaders[0].score};
  for (const Scored& second : leaders | std::views::drop(1))
    choice.close_seconds.push_back(second.reading);
  return choice;
}

}  // namespace

Choice choose_reading(std::span<const Sheet> sheets, const Map& map, const Request& request) {
  const Task task(map, request);
  std::vector<Choice> choices;
  for (const Sheet& sheet : sheets) choices.push_back(choose_in_sheet(sheet, task));
  Choice choice = choose_sheet(std::move(choices), request);
  choice.purpose = request.purpose;
  choice.needs_ids = request.needs_ids;
  return choice;
}

}  // namespace geograph::detail
