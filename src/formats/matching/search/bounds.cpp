#include "formats/matching/search/bounds.hpp"

#include "formats/matching/rules/needs.hpp"
#include "formats/matching/rules/score.hpp"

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

/// In the layout that needs the fewest, if the map's key has `distinct` ids.
std::size_t least_in_any_layout(const SheetView& view, const Key& key, const MapKey& map_key,
                                std::size_t distinct, const Task& task, double to_beat) {
  std::size_t least = npos;
  for (const TableFile& file : view.layouts()) {
    const KeyPair pair{file, key, map_key, task};
    const double fit = std::max(0.0, least_fit_for(to_beat, pair));
    if (fit > 1) continue;
    const auto to_be_close = static_cast<std::size_t>(units_for_fit(fit, pair, distinct));
    least = std::min(least, std::max(to_be_close, least_found(pair)));
  }
  return least;
}

}  // namespace

std::size_t units_needed(const SheetView& view, const Key& key, const UnitIndex& index,
                         const Task& task, double to_beat) {
  return least_in_any_layout(view, key, index.key(), index.num_distinct(), task, to_beat);
}

bool may_matter(const SheetView& view, const Candidates& keys, const Task& task, double to_beat) {
  std::size_t least = npos;
  for (const Key& key : keys.of_file)
    least = std::min(least, least_in_any_layout(view, key, keys.of_map, 0, task, to_beat));
  const std::vector<Key::Part>& parts = keys.of_map.key.parts;
  return least <= task.map.ids.size() &&
         (parts.size() != 1 ||
          has_distinct_cells(task.map.attributes.columns()[parts[0].column], least));
}

}  // namespace geograph::detail
