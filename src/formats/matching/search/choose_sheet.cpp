// Sheets are different tables, and each may be read perfectly. So they are compared by the ids that
// they list, and not by their points. If two list about as many, nothing says which is meant.
#include "formats/matching/search/choose_sheet.hpp"

#include "formats/tables/read_sheets.hpp"

namespace geograph::detail {
namespace {

/// Such as a sheet of populations beside a plan. If all that match are so, they stay.
void drop_irrelevant(std::vector<Choice>& choices, const Request& request) {
  const auto matches = [](const Choice& choice) { return choice.winner.found > 0; };
  if (!request.is_about_something_else || std::ranges::count_if(choices, matches) < 2) return;
  std::vector<Choice> relevant;
  for (const Choice& choice : choices) {
    if (matches(choice) && !request.is_about_something_else(choice.winner))
      relevant.push_back(choice);
  }
  // A tentative match, such as a summary by district, is no reason to pass over a conclusive one.
  const auto is_conclusive = [](const Choice& choice) { return choice.score.is_conclusive; };
  if (!relevant.empty() &&
      std::ranges::any_of(relevant, is_conclusive) == std::ranges::any_of(choices, is_conclusive))
    choices = std::move(relevant);
}

Choice take_fullest(std::vector<Choice> choices) {
  Choice& best = *std::ranges::max_element(choices, {}, [](const Choice& choice) {
    return std::pair(choice.winner.found, choice.winner.units.size());
  });
  std::vector<std::string> alike;
  for (const Choice& choice : choices) {
    const std::string& name = choice.winner.file.sheet().name;
    if (choice.winner.found == 0) continue;
    if (2 * choice.winner.found >= best.winner.found) {
      alike.push_back(name);
    } else if (choice.score.is_conclusive) {
      best.other_sheets.push_back(name);
    }
  }
  if (alike.size() > 1) ask_for_sheet(alike, "several of its tables have the map's ids");
  return std::move(best);
}

}  // namespace

Choice choose_sheet(std::vector<Choice> choices, const Request& request) {
  drop_irrelevant(choices, request);
  return take_fullest(std::move(choices));
}

}  // namespace geograph::detail
