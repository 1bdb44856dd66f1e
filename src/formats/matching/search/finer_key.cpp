// The winner shows which unit each row is for, but its key may be coarser than the table's own.
//
// A population or a county that both sides have may match conclusively, while the ids beside it are
// small numbers that could fit by chance. If the two agree, that proves the ids right, and they are
// the key. A close second that agrees with such a match may replace it too, if it tells more units
// apart.
//
// Where precincts are numbered within each county, a plan of one county has each number once. The
// number alone then fits as well as the county and the number together, but it also labels the
// precinct's namesakes in all the other counties.
//
// A plan of tracts for a map of blocks looks the same, if it also gives each tract's town and some
// tracts lie in two. There the whole tract is meant. The geometry tells which it is: the units that
// the longer key leaves out touch those that it keeps if they are the rest of a tract, and lie
// apart from them if they are namesakes.
#include "formats/matching/search/finer_key.hpp"

#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/candidates/shared_keys.hpp"
#include "formats/matching/evidence/shared_columns.hpp"
#include "formats/matching/rules/needs.hpp"
#include "formats/matching/search/lost_rows.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// What the longer key does to the units that share one of the shorter key's ids.
enum class Effect { is_not_listed, keeps_all, drops_namesakes, cuts_through };

/// For each unit that is the first with its id under the shorter key.
std::vector<Effect> effects_on_ids(const Reading& longer, const Reading& shorter,
                                   const Region& region) {
  const auto short_id = [&](UnitId unit) {
    return shorter.index->ids().firsts()[unit.value].value;
  };
  const auto long_id = [&](UnitId unit) { return longer.index->ids().firsts()[unit.value].value; };
  std::vector<Effect> effects(region.num_units(), Effect::is_not_listed);
  std::vector<bool> is_listed(region.num_units());
  for (const UnitId unit : longer.units) {
    if (unit == UnitId::EXTERIOR) continue;
    is_listed[unit.value] = true;
    effects[short_id(unit)] = Effect::keeps_all;
  }
  for (const UnitId unit : region.unit_ids()) {
    Effect& effect = effects[short_id(unit)];
    if (effect == Effect::is_not_listed || is_listed[long_id(unit)]) continue;
    const bool touches_kept = std::ranges::any_of(region.neighbors(unit), [&](UnitId next) {
      return short_id(next) == short_id(unit) && is_listed[long_id(next)];
    });
    effect = std::max(effect, touches_kept ? Effect::cuts_through : Effect::drops_namesakes);
  }
  return effects;
}

/// Whether `longer` has all the columns of a reading's key, adds no figures such as a population,
/// and leaves the table its districts.
bool extends_key(const Key& longer, const Reading& reading) {
  const TableFile& file = reading.file;
  const auto is_in_longer = [&](const Key::Part& part) { return longer.uses(part.column); };
  // The pieces of one precinct differ in their areas and their populations too.
  const auto is_figure = [&](const Key::Part& part) {
    return !reading.key.uses(part.column) && !names_key(file.heading(part.column)) &&
           parse_number(file.typical_cell(part.column));
  };
  return std::ranges::all_of(reading.key.parts, is_in_longer) &&
         std::ranges::none_of(longer.parts, is_figure) && leaves_districts(longer, file);
}

/// Whether the longer key lists nearly all of the map, and each unit that it leaves out is in a
/// ward or a county that it lists. Those units are then the detached parts of listed precincts.
bool leaves_only_detached_parts(const Reading& longer, const Reading& shorter, const Map& map) {
  Key added = longer.index->key().key;
  std::erase_if(added.parts,
                [&](const Key::Part& part) { return shorter.index->key().key.uses(part.column); });
  if (share(longer.found, longer.index->num_distinct()) < nearly_all) return false;
  const UnitIndex groups(map, MapKey(added, ""));
  std::vector<bool> is_listed(map.ids.size());
  for (const UnitId unit : longer.units) {
    if (unit != UnitId::EXTERIOR) is_listed[groups.ids().firsts()[unit.value].value] = true;
  }
  return std::ranges::all_of(groups.ids().firsts(),
                             [&](UnitId first) { return is_listed[first.value]; });
}

bool is_better_extension(const Reading& longer, const Reading& shorter, const Map& map) {
  const std::ptrdiff_t rows_lost = std::ranges::count(longer.units, UnitId::EXTERIOR) -
                                   std::ranges::count(shorter.units, UnitId::EXTERIOR);
  // The same columns may match more rows by their values than as they are written.
  if (longer.key.parts.size() == shorter.key.parts.size()) return rows_lost < 0;
  if (leaves_only_detached_parts(longer, shorter, map)) return false;
  const std::vector<Effect> effects = effects_on_ids(longer, shorter, map.region);
  return std::ranges::count(effects, Effect::drops_namesakes) >
         std::ranges::count(effects, Effect::cuts_through) + std::max<std::ptrdiff_t>(rows_lost, 0);
}

Reading without_namesakes(Reading reading, const SheetView& view, const Task& task) {
  for (const auto& [of_map, of_file] : list_shared_keys(reading.file, task.map)) {
    const KeyPair pair{reading.file, of_file[0], of_map, task};
    if (!pair.is_free() || !extends_key(pair.key, reading)) continue;
    auto longer = view.match(pair.key, std::make_shared<const UnitIndex>(task.map, of_map), 1);
    if (!longer.empty() && is_better_extension(longer[0], reading, task.map))
      reading = std::move(longer[0]);
  }
  return reading;
}

/// A few small numbers agree with a `proof` by counties all too easily, so they must not be the
/// districts. An index is the ids only beside such a proof, and not if that is the map's very
/// column, by its name and its spelling, with one row for each county and without the units' own
/// figures.
bool may_hold_ids(const KeyPair& pair, const Reading& proof) {
  const TableFile& file = pair.file;
  const bool is_by_groups = is_coarse(*proof.index, pair.task.map);
  const bool may_be_districts =
      file.width() <= file.first_column() + 2 || as_district_name(pair.name()) != DistrictName::no;
  if (is_by_groups && may_be_districts) return false;
  const bool is_exact =
      KeyPair{proof.file, proof.key, proof.index->key(), pair.task}.has_same_name() &&
      proof.key.form == Key::Form::as_written && proof.count_repeats() == 0;
  if (pair.is_index() && is_by_groups && !file.has_counting_index() &&
      (!is_exact || has_figures_of_units(pair, pair.task.own->ids())))
    return true;
  if (goes_by_figure(proof, pair.task.map) && (proof.count_repeats() > 0 || !may_be_districts))
    return true;
  return pair.key.uses(usual_id_column(file)) || pair.has_same_name() || pair.is_headed_as_key();
}

/// Whether a reading gives the rows the units that `proof` gives them, and is no worse in any way.
bool is_borne_out(const Scored& scored, const Scored& proof) {
  // A row that neither matches costs the fit of a key by counties nothing.
  const bool fits_as_well = scored.score.fit.value() >= proof.score.fit.value() ||
                            scored.reading.found >= proof.reading.count_matched_rows();
  return fits_as_well && scored.reading.found >= proof.reading.found &&
         scored.reading.count_repeats() <= proof.reading.count_repeats() &&
         !disagree(scored.reading, proof.reading);
}

/// The reading by the map's ids, if the winner bears it out.
std::optional<Reading> by_proven_ids(const Scored& winner, const SheetView& view,
                                     const Task& task) {
  const Reading& proof = winner.reading;
  for (Index c = 0; c < std::min(proof.file.width(), most_headings); ++c) {
    const Key key(c);
    if (key == proof.key || !may_hold_ids({proof.file, key, task.own->key(), task}, proof))
      continue;
    for (const Reading& reading : view.match(key, task.own, proof.found)) {
      const Evidence evidence(reading, task);
      if (find_unmet_need(evidence)) continue;
      // One that is contradicted has no points.
      const std::optional<Score> score = score_reading(evidence, 0);
      if (score && is_borne_out({reading, *score}, winner)) return reading;
    }
  }
  return std::nullopt;
}

/// Whether some figure that both sides have differs within the groups that a reading goes by. A map
/// may also repeat a county's figures for each of its units.
bool has_figure_within_groups(const Reading& reading, const Map& map) {
  const std::span<const Column> columns = map.attributes.columns();
  return std::ranges::any_of(std::views::iota(Index{0}, to_index(columns.size())), [&](Index c) {
    return names_figure(columns[c].name()) && reading.file.find_heading(columns[c].name()) &&
           UnitIndex(map, MapKey(Key(c), "")).num_distinct() > reading.index->num_distinct();
  });
}

/// A table with one unit from each county fits as a table of counties. This is its reading by a key
/// under which it has the figures of single units in those counties, and not their sums.
std::optional<Reading> by_units_with_its_figures(const Reading& by_groups, const SheetView& view,
                                                 const Task& task) {
  for (const MapKey& of_map : list_numberings(task)) {
    for (Index c = 0; c < std::min(by_groups.file.width(), most_headings); ++c) {
      const Key key(c);
      const KeyPair pair{by_groups.file, key, of_map, task};
      if (by_groups.key.uses(c) || !pair.is_free() || !pair.is_headed_as_key()) continue;
      const auto index = std::make_shared<const UnitIndex>(task.map, of_map);
      if (is_coarse(*index, task.map) || !has_figures_of_units(pair, index->ids())) continue;
      std::vector<Reading> finer = view.match(key, index, by_groups.found);
      if (!finer.empty() && !disagree(finer[0], by_groups) &&
          has_figure_within_groups(by_groups, task.map))
        return std::move(finer[0]);
    }
  }
  return std::nullopt;
}

/// Whether a close second agrees with the winner, and tells apart units that the winner does not.
/// That is better than a figure such as POP, which units share only by chance. But a table may
/// well list counties, so those give way only to a named key that has one unit for each id.
bool is_finer(const Scored& second, const Scored& winner, const Task& task) {
  const Reading& coarser = winner.reading;
  const std::size_t distinct = second.reading.index->num_distinct();
  if (distinct <= coarser.index->num_distinct() || !is_borne_out(second, winner)) return false;
  if (goes_by_figure(coarser, task.map)) return true;
  return second.score.is_conclusive && second.score.fit.kind == MatchKind::named_numbers &&
         names_key(second.reading.index->key().name) && distinct == task.map.ids.size();
}

}  // namespace

Reading by_finest_key(std::span<const Scored> leaders, std::span<const SheetView> views,
                      const Task& task) {
  const auto& [winner, score] = leaders[0];
  const SheetView& view = views.front().has(winner) ? views.front() : views.back();
  if (score.is_conclusive && !winner.index->key().is_own(task.map)) {
    if (std::optional<Reading> by_ids = by_proven_ids(leaders[0], view, task)) return *by_ids;
    for (const Scored& second : leaders.subspan(1)) {
      if (is_by_gis_numbers(second.reading) && is_borne_out(second, leaders[0]))
        return second.reading;
    }
  }
  for (const Scored& second : leaders.subspan(1)) {
    if (is_finer(second, leaders[0], task)) return second.reading;
  }
  if (std::optional<Reading> whole = with_lost_rows(winner, view, task)) return *whole;
  if (is_coarse(*winner.index, task.map) && task.request.purpose == Purpose::units) {
    if (auto by_units = by_units_with_its_figures(winner, view, task)) return *by_units;
  }
  const bool has_namesakes = winner.index->num_distinct() < task.map.ids.size();
  return has_namesakes && task.request.purpose == Purpose::units
             ? without_namesakes(winner, view, task)
             : winner;
}

}  // namespace geograph::detail
