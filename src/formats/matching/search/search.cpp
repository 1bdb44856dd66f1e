// Tries each pair of keys on each way round of a sheet. A reading is refused or scored, and the
// scored ones are ranked.
//
// bounds.hpp spares the pairs that cannot come close to the best so far. A search with a `Trace`
// does without it, and the tests check that the two agree.
#include "formats/matching/search/search.hpp"

#include <limits>

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/rules/needs.hpp"
#include "formats/matching/search/bounds.hpp"

namespace geograph::detail {
namespace {

class ReadingSearch {
 public:
  explicit ReadingSearch(const Task& task) : task_(task), trace_(task.request.trace) {}

  void try_view(const SheetView& view) {
    const TableFile& file = view.layouts()[0];
    const Purpose purpose = task_.request.purpose;
    for (const Candidates& keys : list_single_keys(file, task_.map)) try_keys(view, keys);
    if (purpose == Purpose::links || is_settled()) return;
    for (const Candidates& keys : list_derived_keys(file, task_.map, *task_.own))
      try_keys(view, keys);
    if (task_.request.needs_ids || (purpose != Purpose::ensemble && file.width() > 1)) return;
    if (std::optional<Reading> in_order = view.match_in_order()) judge(std::move(*in_order));
  }

  [[nodiscard]] std::vector<Scored> take_leaders() && { return std::move(ranking_).take_leaders(); }

 private:
  void try_keys(const SheetView& view, const Candidates& keys) {
    if (trace_ == nullptr && !may_matter(view, keys, task_, points_to_beat())) return;
    const auto index = keys.of_map.source == MapKey::Source::ids
                           ? task_.own
                           : std::make_shared<const UnitIndex>(task_.map, keys.of_map);
    for (const Key& key : keys.of_file) {
      if (task_.request.shuns_counts && counts_rows(view.layouts()[0], key)) continue;
      const std::size_t needed =
          trace_ != nullptr ? 0 : units_needed(view, key, *index, task_, points_to_beat());
      for (Reading& reading : view.match(key, index, needed)) judge(std::move(reading));
    }
  }

  void judge(Reading reading) {
    const Evidence evidence(reading, task_);
    if (const std::optional<std::string_view> need = find_unmet_need(evidence)) {
      if (trace_ != nullptr && reading.found > 0) trace_->refused.push_back({reading, *need});
      return;
    }
    std::optional<Score> score = score_reading(evidence, points_to_beat());
    if (!score) return;
    if (trace_ != nullptr) trace_->scored.push_back({reading, *score});
    ranking_.add({std::move(reading), std::move(*score)});
  }

  /// A conclusive and perfect fit spares the keys that cost more to list.
  [[nodiscard]] bool is_settled() const {
    const Scored* const best = ranking_.best();
    return best != nullptr && best->score.is_conclusive && best->score.fit.is_perfect();
  }

  [[nodiscard]] double points_to_beat() const {
    return trace_ != nullptr ? std::numeric_limits<double>::lowest() : ranking_.points_to_beat();
  }

  const Task& task_;
  Trace* trace_;
  Ranking ranking_;
};

}  // namespace

std::vector<Scored> rank_readings(std::span<const SheetView> views, const Task& task) {
  ReadingSearch search(task);
  for (const SheetView& view : views) search.try_view(view);
  return std::move(search).take_leaders();
}

}  // namespace geograph::detail
