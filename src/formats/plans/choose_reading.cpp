// Lists the candidate readings of a file, scores each against the map, and takes the winner.
//
// The candidates come from tables/layouts.hpp and candidate_keys.hpp. judge.hpp scores them, and
// shortlist.hpp compares them.
//
// Each pair of keys is matched with all of a sheet's rows once, and is then given the likeliest
// layout that loses no unit to its titles or its header. The search is a branch and bound: a pair
// is dropped as soon as it can be neither the winner nor a close second. Derived keys are tried
// only if no conclusive reading fits perfectly by then, or to tell namesakes apart. Plans in rows
// are tried only if no column of ids fits perfectly.
#include "formats/plans/choose_reading.hpp"

#include "formats/common/cells.hpp"
#include "formats/plans/candidate_keys.hpp"
#include "formats/plans/fit.hpp"
#include "formats/plans/namesakes.hpp"
#include "formats/plans/shared_keys.hpp"
#include "formats/plans/shortlist.hpp"
#include "formats/tables/column_names.hpp"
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

/// The best reading of one sheet, and its close seconds.
class SheetSearch {
 public:
  SheetSearch(const Map& map, const Request& request, std::shared_ptr<const UnitIndex> own)
      : map_(map), request_(request), map_has_ids_(!has_row_numbers(map)), own_(std::move(own)) {}

  Choice choose(const Sheet& sheet) && {
    list_layouts_of(sheet);
    Choice nothing{unmatched_reading()};
    try_all_keys();
    if (request_.purpose == Purpose::ensemble && !has_id_in_each_row()) {
      list_layouts_of(sheet.transposed());
      try_all_keys();
    }
    if (best_.empty()) return nothing;
    std::vector<Scored> best = std::move(best_).take(request_);
    Choice choice{std::move(best[0].reading), best[0].score};
    if (best.size() > 1) choice.close_second = std::move(best[1].reading);
    if (request_.purpose == Purpose::units) tell_namesakes_apart(choice);
    return choice;
  }

 private:
  void list_layouts_of(const Sheet& sheet) {
    const Vocabulary vocabulary{
        [&](std::string_view cell) {
          return !geoid_year(cell).empty() || letters_of(cell) == "geoid";
        },
        [&](std::string_view cell) {
          return map_.attributes.find(cell) != nullptr || names_ids(cell, map_) ||
                 lower_case(cell) == heading_for_any_ids;
        },
        [&](std::string_view cell) { return own_->ids().find(cell).has_value(); }};
    files_.clear();
    for (const Layout& layout : list_layouts(sheet, &vocabulary))
      files_.emplace_back(sheet, layout);
  }

  [[nodiscard]] Reading unmatched_reading() const {
    const TableFile& file = files_[0];
    const auto named =
        request_.purpose != Purpose::links ? key_by_headings(file, map_) : std::nullopt;
    return {file, named.value_or(Key(leading_column(file))), own_,
            std::vector(file.num_rows(), UnitId::EXTERIOR)};
  }

  [[nodiscard]] KeyPair pair_of(const TableFile& file, const Key& key,
                                const MapKey& map_key) const {
    return {file, key, map_, map_key, map_has_ids_, request_.not_a_key};
  }

  /// Whether the best reading is conclusive and perfect, and by more than the numbers that a GIS
  /// gives to rows.
  [[nodiscard]] bool is_settled() const {
    if (best_.empty()) return false;
    const auto& [reading, score] = best_.first();
    return score.is_conclusive() && score.fit == 1 && !is_by_gis_numbers(reading);
  }

  /// Consecutive numbers may number the plans, so they do not prove that the rows are units.
  [[nodiscard]] bool has_id_in_each_row() const {
    return is_settled() || (!best_.empty() && best_.first().score.fit == 1 &&
                            !counts_rows(best_.first().reading.file, best_.first().reading.key));
  }

  void try_all_keys() {
    for (const Candidates& candidates : list_single_keys(files_[0], map_)) try_keys(candidates);
    if (request_.purpose == Purpose::links || is_settled()) return;
    for (const Candidates& candidates : list_derived_keys(files_[0], map_, *own_))
      try_keys(candidates);
    if (request_.purpose == Purpose::ensemble || files_[0].width() == 1) try_positions();
  }

  /// If the winner's key repeats on the map, it tries more of the columns that both have.
  void tell_namesakes_apart(Choice& choice) const {
    if (choice.winner.index->num_distinct() == map_.ids.size()) return;
    for (const auto& [of_map, of_file] : list_shared_keys(files_[0], map_)) {
      if (!extends_key(of_file[0], choice.winner)) continue;
      auto longer = match_rows(of_file[0], std::make_shared<const UnitIndex>(map_, of_map), 1);
      if (longer && is_better_extension(*longer, choice.winner, map_.region))
        choice = {std::move(*longer), choice.score};
    }
  }

  /// A lower bound on the units that a pair must find to matter, among `distinct` ids.
  [[nodiscard]] std::size_t needed(const Key& key, const MapKey& map_key,
                                   std::size_t distinct) const {
    std::size_t least = npos;
    for (const TableFile& file : files_) {
      const KeyPair pair = pair_of(file, key, map_key);
      const double to_rival = best_.least_fit_to_rival(pair.trust());
      if (to_rival > 1) continue;
      const auto rivalling = static_cast<std::size_t>(
          to_rival * static_cast<double>(most_found(file, distinct, request_.purpose)));
      least = std::min(least, std::max(rivalling, least_found(pair, request_.purpose)));
    }
    return least;
  }

  void try_keys(const Candidates& candidates) {
    const MapKey& map_key = candidates.of_map;
    std::size_t least = npos;
    for (const Key& key : candidates.of_file) least = std::min(least, needed(key, map_key, 0));
    if (least > map_.ids.size() ||
        (map_key.key.parts.size() == 1 &&
         !has_distinct_cells(map_.attributes.columns()[map_key.key.parts[0].column], least)))
      return;
    const auto index = map_key.source == MapKey::Source::ids
                           ? own_
                           : std::make_shared<const UnitIndex>(map_, map_key);
    for (const Key& key : candidates.of_file) {
      if (auto reading = match_rows(key, index, needed(key, map_key, index->num_distinct())))
        offer(std::move(*reading));
    }
  }

  /// It gives up as soon as it cannot find `least` units.
  [[nodiscard]] std::optional<Reading> match_rows(const Key& key,
                                                  const std::shared_ptr<const UnitIndex>& index,
                                                  std::size_t least) const {
    if (least > index->num_distinct()) return std::nullopt;
    const Sheet& sheet = files_[0].sheet();
    std::vector<UnitId> units(sheet.size(), UnitId::EXTERIOR);
    std::vector<Index> last_rows(map_.ids.size(), none);
    std::size_t found = 0;
    std::string storage;
    for (Index row = 0; row < sheet.size(); ++row) {
      if (found + sheet.size() - row < least) return std::nullopt;
      const std::string_view id = key.id([&](Index c) { return sheet.cell(row, c); }, storage);
      const auto match = index->ids().find(id, row - files_[0].first_row());
      if (!match) continue;
      units[row] = match->unit;
      found += std::exchange(last_rows[match->unit.value], row) == none ? 1U : 0U;
    }
    const TableFile& file = layout_that_loses_nothing(units, last_rows);
    if (!may_be_key(file, key)) return std::nullopt;
    units.erase(units.begin(), units.begin() + file.first_row());
    found = static_cast<std::size_t>(std::ranges::count_if(
        last_rows, [&](Index row) { return row != none && row >= file.first_row(); }));
    return Reading{file, key, index, std::move(units), found};
  }

  /// A header may look like an id by chance, if that unit has its own row too. But a row of links
  /// is lost even if its first id recurs.
  [[nodiscard]] const TableFile& layout_that_loses_nothing(std::span<const UnitId> units,
                                                           std::span<const Index> last_rows) const {
    for (const TableFile& file : files_) {
      const bool is_any_lost = request_.purpose == Purpose::links && !file.has_index();
      const auto is_lost = [&](UnitId unit) {
        return unit != UnitId::EXTERIOR &&
               (is_any_lost || last_rows[unit.value] < file.first_row());
      };
      if (std::ranges::none_of(units.first(file.first_row()), is_lost)) return file;
    }
    return files_.back();
  }

  [[nodiscard]] bool may_be_key(const TableFile& file, const Key& key) const {
    if (request_.purpose == Purpose::links)
      return key.parts.size() == 1 && key.uses(leading_column(file));
    const std::optional<Index> wanted = file.find_column(request_.not_a_key);
    return !wanted || !key.uses(*wanted);
  }

  /// A table without ids lists the units in the map's order.
  void try_positions() {
    const auto file = std::ranges::find(files_, map_.ids.size(), &TableFile::num_rows);
    if (file == files_.end()) return;
    offer({*file, Key(Key::Form::position),
           std::make_shared<const UnitIndex>(map_, MapKey(MapKey::Source::rows_from_zero)),
           collect<UnitId>(map_.region.unit_ids()), map_.ids.size()});
  }

  void offer(Reading reading) {
    const bool is_known_key = !best_.empty() && best_.first().reading.key == reading.key;
    const KeyPair pair = pair_of(reading.file, reading.key, reading.index->key());
    if (const std::optional<Score> score = judge(reading, pair, request_, is_known_key))
      best_.offer({std::move(reading), *score});
  }

  const Map& map_;
  const Request& request_;
  bool map_has_ids_;
  std::shared_ptr<const UnitIndex> own_;
  /// The current sheet in each of its layouts, the likeliest first.
  std::vector<TableFile> files_;
  Shortlist best_;
};

/// Fixed widths with no space between them: ids of one length, and the rest of the line.
Sheet split_after_ids(const Sheet& sheet, const Map& map) {
  const std::size_t length = map.ids[0].size();
  const auto rows = std::views::iota(Index{0}, sheet.size());
  if (sheet.width(0) != 1 || has_row_numbers(map) ||
      std::ranges::any_of(map.ids, [&](const std::string& id) { return id.size() != length; }) ||
      std::ranges::any_of(rows, [&](Index row) {
        return sheet.cell(row, 0).size() < length ||
               sheet.width(row) > (sheet.cell(row, 0).size() > length ? 1 : 2);
      }))
    return sheet;
  Sheet split;
  std::tie(split.name, split.warnings) = std::tie(sheet.name, sheet.warnings);
  for (const Index row : rows) {
    split.add_cell(sheet.cell(row, 0).substr(0, length));
    split.add_cell(sheet.width(row) > 1 ? sheet.cell(row, 1) : sheet.cell(row, 0).substr(length));
    split.end_row(sheet.line(row));
  }
  return split;
}

std::shared_ptr<const UnitIndex> index_own_ids(const Map& map) {
  auto own = std::make_shared<const UnitIndex>(map, MapKey(MapKey::Source::ids, map.id_column));
  for (const UnitId unit : map.region.unit_ids()) {
    if (own->ids().firsts()[unit.value] == unit) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("the map's id {} repeats. Give each unit its own", shown(map.ids[unit.value])),
        {unit});
  }
  return own;
}

/// The wrong way round, a table has some unit's id in each of its columns, and finds that one unit.
Choice choose_in_sheet(const Sheet& sheet, const Map& map, const Request& request,
                       const std::shared_ptr<const UnitIndex>& own) {
  Choice choice = SheetSearch(map, request, own).choose(split_after_ids(sheet, map));
  // The search has tried an ensemble both ways round.
  if (!sheet.is_either_way_round || request.purpose == Purpose::ensemble ||
      sheet.size() > limits::columns)
    return choice;
  Choice swapped = SheetSearch(map, request, own).choose(sheet.with_axes_swapped());
  const auto rank = [](const Choice& c) {
    return std::pair(c.score.is_conclusive(), c.winner.found);
  };
  return rank(swapped) > rank(choice) ? swapped : choice;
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
  const auto is_conclusive = [](const Choice& choice) { return choice.score.is_conclusive(); };
  if (!relevant.empty() &&
      std::ranges::any_of(relevant, is_conclusive) == std::ranges::any_of(choices, is_conclusive))
    choices = std::move(relevant);
}

}  // namespace

Choice choose_reading(std::span<const Sheet> sheets, const Map& map, const Request& request) {
  const std::shared_ptr<const UnitIndex> own = index_own_ids(map);
  std::vector<Choice> choices;
  for (const Sheet& sheet : sheets) choices.push_back(choose_in_sheet(sheet, map, request, own));
  drop_irrelevant(choices, request);
  Choice& best = *std::ranges::max_element(choices, {}, [](const Choice& choice) {
    return std::pair(choice.winner.found, choice.winner.units.size());
  });
  // Sheets that fit alike are different plans or tables, and nothing says which is meant.
  std::vector<std::string> alike;
  for (const Choice& choice : choices) {
    const std::string& name = choice.winner.file.sheet().name;
    if (choice.winner.found == 0) continue;
    if (2 * choice.winner.found >= best.winner.found) {
      alike.push_back(name);
    } else if (choice.score.is_conclusive()) {
      best.other_sheets.push_back(name);
    }
  }
  if (alike.size() > 1) ask_for_sheet(alike, "several of its tables have the map's ids");
  return std::move(best);
}

}  // namespace geograph::detail
