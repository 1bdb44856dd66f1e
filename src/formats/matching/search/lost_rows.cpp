// A column that a table shares with the map may make a conclusive key, and yet have a flaw:
//
//     POP,Pct,District
//     1489,12,a
//     ,13,b                 the population is blank, or has been corrected
//     1303,15,c
//
// The small numbers beside it could fit by chance. But if they agree with it in all the rows that
// it matches, they are the key, and they keep the row that it loses.
#include "formats/matching/search/lost_rows.hpp"

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/evidence/shared_columns.hpp"

namespace geograph::detail {
namespace {

/// Whether a reading loses rows, and either goes by a figure or loses only those in which a part of
/// its key is blank. Any other may be for a unit that the map lacks, such as another county's.
bool loses_rows_to_flaws(const Reading& reading, const Map& map) {
  if (reading.found < least_telling_rows || is_coarse(*reading.index, map) ||
      std::ranges::count(reading.units, UnitId::EXTERIOR) == 0)
    return false;
  const TableFile& file = reading.file;
  const auto is_matched_or_blank = [&](Index row) {
    const auto is_blank = [&](const Key::Part& part) {
      return is_missing(file.cell(row, part.column));
    };
    return reading.units[row] != UnitId::EXTERIOR ||
           std::ranges::any_of(reading.key.parts, is_blank);
  };
  return goes_by_figure(reading, map) || (reading.key.traits().is_joined &&
                                          std::ranges::all_of(file.records(), is_matched_or_blank));
}

/// Whether a reading has one row for each of its units, and agrees with all that `proof` matches.
bool completes(const Reading& reading, const Reading& proof) {
  const auto is_kept = [&](Index row) {
    return proof.units[row] == UnitId::EXTERIOR || reading.units[row] != UnitId::EXTERIOR;
  };
  return reading.file.first_row() == proof.file.first_row() && reading.count_repeats() == 0 &&
         std::ranges::all_of(proof.file.records(), is_kept) && !disagree(reading, proof);
}

/// The map's ids, then its columns that are named as keys, and then its row numbers.
std::vector<MapKey> list_keys_by_trust(const Task& task) {
  std::vector<MapKey> keys = list_numberings(task);
  std::ranges::rotate(keys, std::ranges::find(keys, MapKey::Source::columns, &MapKey::source));
  keys.insert(keys.begin(), task.own->key());
  return keys;
}

}  // namespace

std::optional<Reading> with_lost_rows(const Reading& flawed, const SheetView& view,
                                      const Task& task) {
  if (task.request.purpose != Purpose::units || !loses_rows_to_flaws(flawed, task.map))
    return std::nullopt;
  std::optional<Reading> by_count;
  for (const MapKey& of_map : list_keys_by_trust(task)) {
    const auto index = of_map.source == MapKey::Source::ids
                           ? task.own
                           : std::make_shared<const UnitIndex>(task.map, of_map);
    if (index->num_distinct() < task.map.ids.size()) continue;
    for (Index c = 0; c < std::min(flawed.file.width(), most_headings); ++c) {
      const Key key(c);
      if (!KeyPair{flawed.file, key, of_map, task}.is_free()) continue;
      std::vector<Reading> fuller = view.match(key, index, flawed.found + 1);
      if (fuller.empty() || fuller[0].found <= flawed.found || !completes(fuller[0], flawed))
        continue;
      if (!counts_rows(flawed.file, key)) return std::move(fuller[0]);
      if (!by_count) by_count = std::move(fuller[0]);
    }
  }
  return by_count;
}

}  // namespace geograph::detail
