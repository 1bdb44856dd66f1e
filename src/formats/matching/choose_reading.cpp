// Lists the candidate readings of a file, scores each against the map, and takes the winner.
//
//     sheet_view.hpp        lists the ways round and the headers of a sheet
//     candidate_keys.hpp    lists the pairs of keys
//     support.hpp           refuses the readings that are no candidates
//     evidence.hpp          finds the signs for and against the rest
//     score.hpp             gives those signs their points
//     ranking.hpp           keeps the best, and those that are close to it
//     finer_key.hpp         sharpens the winner
//
// The search is a branch and bound: a pair of keys is dropped as soon as it cannot find the units
// that it would need to be close to the best so far.
#include "formats/matching/choose_reading.hpp"

#include "formats/matching/candidate_keys.hpp"
#include "formats/matching/finer_key.hpp"
#include "formats/matching/support.hpp"
#include "formats/tables/read_sheets.hpp"

namespace geograph::detail {
namespace {

/// Whether a column of the map has that many different cells. It stops once it cannot.
bool has_distinct_cells(const Column& column, std::size_t wanted) {
  HashMap<std::string_view, bool> seen;
  for (std::size_t row = 0; seen.size() < wanted; ++row) {
    if (seen.size() + column.size() - row < wanted) return false;
    seen.try_emplace(column[row].text());
  }
  return true;
}

/// Ranks the readings of one sheet.
class SheetSearch {
 public:
  explicit SheetSearch(const Task& task) : task_(task) {}

  [[nodiscard]] std::span<const Scored> leaders() const { return ranking_.leaders(); }

  /// A conclusive and perfect fit spares the keys that cost more to list.
  void try_view(const SheetView& view) {
    const TableFile& file = view.layouts()[0];
    const Purpose purpose = task_.request.purpose;
    for (const Candidates& keys : list_single_keys(file, task_.map)) try_keys(view, keys);
    if (purpose == Purpose::links || is_settled()) return;
    for (const Candidates& keys : list_derived_keys(file, task_.map, *task_.own))
      try_keys(view, keys);
    if (purpose != Purpose::ensemble && file.width() > 1) return;
    if (std::optional<Reading> in_order = view.match_in_order()) offer(std::move(*in_order));
  }

 private:
  [[nodiscard]] bool is_settled() const {
    return !leaders().empty() && leaders()[0].score.is_conclusive &&
           leaders()[0].score.fit.is_perfect();
  }

  /// A lower bound on the units that a pair must find to matter, among `distinct` ids.
  [[nodiscard]] std::size_t units_needed(const SheetView& view, const Key& key,
                                         const MapKey& map_key, std::size_t distinct) const {
    std::size_t least = npos;
    for (const TableFile& file : view.layouts()) {
      const KeyPair pair{file, key, map_key, task_};
      const double fit = std::max(0.0, least_fit_for(ranking_.points_to_beat(), pair));
      const auto to_be_close = static_cast<std::size_t>(units_for_fit(fit, pair, distinct));
      if (fit <= 1) least = std::min(least, std::max(to_be_close, least_found(pair)));
    }
    return least;
  }

  /// Indexing one of the map's keys costs more than to find that it has too few different ids.
  void try_keys(const SheetView& view, const Candidates& keys) {
    const auto& [of_map, of_file] = keys;
    std::size_t least = npos;
    for (const Key& key : of_file) least = std::min(least, units_needed(view, key, of_map, 0));
    const std::span<const Column> columns = task_.map.attributes.columns();
    if (least > task_.map.ids.size() ||
        (of_map.key.parts.size() == 1 &&
         !has_distinct_cells(columns[of_map.key.parts[0].column], least)))
      return;
    const auto index = of_map.source == MapKey::Source::ids
                           ? task_.own
                           : std::make_shared<const UnitIndex>(task_.map, of_map);
    for (const Key& key : of_file) {
      const std::size_t needed = units_needed(view, key, of_map, index->num_distinct());
      for (Reading& reading : view.match(key, index, needed)) offer(std::move(reading));
    }
  }

  void offer(Reading reading) {
    const Evidence evidence(reading, task_);
    if (find_unmet_need(evidence)) return;
    if (const auto score = score_reading(evidence, ranking_.points_to_beat()))
      ranking_.add({std::move(reading), *score});
  }

  const Task& task_;
  Ranking ranking_;
};

Choice choose_in_sheet(const Sheet& sheet, const Task& task) {
  const std::vector<SheetView> views = list_views(sheet, task);
  SheetSearch search(task);
  for (const SheetView& view : views) search.try_view(view);
  if (search.leaders().empty()) return {views[0].unmatched()};

  const Scored& best = search.leaders()[0];
  const bool is_upright = best.reading.file.sheet().is_same_view_as(views[0].layouts()[0].sheet());
  Choice choice{by_finest_key(search.leaders(), is_upright ? views.front() : views.back(), task),
                best.score};
  for (const Scored& second : search.leaders().subspan(1))
    choice.close_seconds.push_back(second.reading);
  return choice;
}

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

/// Sheets are different tables, and each may be read perfectly. So they are compared by the ids
/// that they list, and not by their points. If two list about as many, nothing says which is meant.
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

Choice choose_reading(std::span<const Sheet> sheets, const Map& map, const Request& request) {
  const Task task(map, request);
  std::vector<Choice> choices;
  for (const Sheet& sheet : sheets) choices.push_back(choose_in_sheet(sheet, task));
  drop_irrelevant(choices, request);
  return take_fullest(std::move(choices));
}

}  // namespace geograph::detail
