// Tries each pair of keys on each way round of a sheet. A reading is refused or scored, and the
// scored ones are ranked.
//
// The search is a branch and bound: a pair of keys is dropped as soon as it cannot find the units
// that it would need to be close to the best so far. That changes no result, and only saves time;
// a search with a `Trace` does without it, and the tests compare the two.
#include "formats/matching/search.hpp"

#include <limits>

#include "formats/matching/candidate_keys.hpp"
#include "formats/matching/support.hpp"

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
    if (purpose != Purpose::ensemble && file.width() > 1) return;
    if (std::optional<Reading> in_order = view.match_in_order()) judge(std::move(*in_order));
  }

  [[nodiscard]] std::vector<Scored> take_leaders() && { return std::move(ranking_).take_leaders(); }

 private:
  void try_keys(const SheetView& view, const Candidates& keys) {
    if (!may_matter(view, keys)) return;
    const auto index = keys.of_map.source == MapKey::Source::ids
                           ? task_.own
                           : std::make_shared<const UnitIndex>(task_.map, keys.of_map);
    for (const Key& key : keys.of_file) {
      const std::size_t needed = units_needed(view, key, keys.of_map, index->num_distinct());
      for (Reading& reading : view.match(key, index, needed)) judge(std::move(reading));
    }
  }

  void judge(Reading reading) {
    const Evidence evidence(reading, task_);
    if (const std::optional<std::string_view> need = find_unmet_need(evidence)) {
      if (trace_ != nullptr && reading.found > 0) trace_->refused.push_back({reading, *need});
      return;
    }
    std::optional<Score> score = score_reading(evidence, points_needed());
    if (!score) return;
    if (trace_ != nullptr) trace_->scored.push_back({reading, *score});
    ranking_.add({std::move(reading), std::move(*score)});
  }

  /// A conclusive and perfect fit spares the keys that cost more to list.
  [[nodiscard]] bool is_settled() const {
    const Scored* const best = ranking_.best();
    return best != nullptr && best->score.is_conclusive && best->score.fit.is_perfect();
  }

  // The bounds.

  [[nodiscard]] double points_needed() const {
    return trace_ != nullptr ? std::numeric_limits<double>::lowest() : ranking_.points_to_beat();
  }

  /// A lower bound on the units that a pair must find to matter, among `distinct` ids.
  [[nodiscard]] std::size_t units_needed(const SheetView& view, const Key& key,
                                         const MapKey& map_key, std::size_t distinct) const {
    if (trace_ != nullptr) return 0;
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
  [[nodiscard]] bool may_matter(const SheetView& view, const Candidates& keys) const {
    std::size_t least = npos;
    for (const Key& key : keys.of_file)
      least = std::min(least, units_needed(view, key, keys.of_map, 0));
    const std::vector<Key::Part>& parts = keys.of_map.key.parts;
    return least <= task_.map.ids.size() &&
           (parts.size() != 1 ||
            has_distinct_cells(task_.map.attributes.columns()[parts[0].column], least));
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
