#include "formats/plans/matched_table.hpp"

#include "formats/plans/candidate_keys.hpp"
#include "formats/plans/frame_index.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

[[noreturn]] void refuse_id(const std::string& place, std::string_view id, std::string_view fault) {
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("{}: the id {} {}. Export the file again, with the id column formatted as text",
                  place, shown(id), fault));
}

/// What the file calls the part that is a unit's.
std::string_view row_noun(const Reading& reading) {
  return reading.file.sheet().is_transposed() ? "column" : "row";
}

std::string describe_file_key(const Reading& reading) {
  const auto& [form, parts] = reading.key;
  if (form == Key::Form::position) return fmt::format("the order of its {}s", row_noun(reading));
  if (reading.file.sheet().is_transposed()) return "the ids along its top";
  const std::string names = reading.key.name([&](Index c) { return reading.file.name(c); });
  return fmt::format("its column{} {}", parts.size() > 1 ? "s" : "", shown(names));
}

std::string describe_map_key(const Reading& reading, const Map& map) {
  const MapKey& key = reading.index->key();
  if (!key.name.empty()) return "the map's column " + shown(key.name);
  if (key.source == MapKey::Source::ids && !has_row_numbers(map)) return "the map's ids";
  return fmt::format("the map's row numbers, counted from {}",
                     key.source == MapKey::Source::rows_from_one ? 1 : 0);
}

/// Whether a column of the map has the same cell for most of the rows. It has the same name, or
/// names a place.
bool mostly_agrees(const Reading& reading, Index column, const Map& map) {
  const Column* const namesake = map.attributes.find(reading.file.heading(column));
  const auto rows = std::views::iota(Index{0}, reading.file.num_rows());
  return std::ranges::any_of(map.attributes.columns(), [&](const Column& of_map) {
    const auto agrees = [&](Index row) {
      const UnitId unit = reading.units[row];
      return unit != UnitId::EXTERIOR && lower_case(trim(reading.file.cell(row, column))) ==
                                             lower_case(trim(of_map[unit.value].text()));
    };
    return (&of_map == namesake || names_place(of_map.name())) &&
           2 * std::ranges::count_if(rows, agrees) > std::ssize(rows);
  });
}

/// Whether a column that was taken for the map's ids may be a ranking of the units, beside an index
/// that is the real key. Any ranking fits ids that run from 1 to n.
bool may_be_ranks(const Reading& reading, const Map& map) {
  const TableFile& file = reading.file;
  const std::string_view heading = file.heading(reading.key.parts[0].column);
  const auto index_fits = [&](Index row) {
    const std::string_view cell = file.cell(row, file.first_column());
    return reading.index->ids().find(cell) ||
           (is_digits(cell) && parse_number(cell) < static_cast<double>(map.ids.size()));
  };
  return file.has_index() && !reading.key.uses(file.first_column()) && !names_key(heading) &&
         !names_ids(heading, map) && !follows_index(reading) &&
         std::ranges::all_of(std::views::iota(Index{0}, file.num_rows()), index_fits);
}

/// Whether a heading names some other ids than those that it was matched with.
bool names_other_ids(std::string_view heading, const std::string& used, const Map& map) {
  if (heading.empty() || heading == heading_for_any_ids) return false;
  const Column* const named = map.attributes.find(heading);
  const std::string year = geoid_year(heading);
  return (named != nullptr && named->name() != used) ||
         (is_digits(year) && is_digits(geoid_year(used)) && year != geoid_year(used));
}

}  // namespace

std::string_view remedy_for_key(const Map& map) {
  if (map.ids_are_default)
    return "For another key, name the map's column with ReadOptions::id_column, or use "
           "ReadOptions::row_ids";
  return has_row_numbers(map) ? "For another key, name the map's column with "
                                "ReadOptions::id_column, in place of ReadOptions::row_ids"
                              : "For another key, give its column to ReadOptions::id_column";
}

MatchedTable::MatchedTable(Choice choice, const Map& map, Warnings& warnings)
    : reading_(std::move(choice.winner)), map_(map), warnings_(warnings) {
  file().check(warnings);
  if (!choice.other_sheets.empty())
    warnings.push_back(
        fmt::format("the table {} was read, but some of the map's ids are also in {}. Choose with "
                    "TableOptions::sheet",
                    shown(file().sheet().name), examples_of(choice.other_sheets)));
  if (choice.close_second) {
    tell_close_second(*choice.close_second);
  } else if (reading_.found > 0) {
    tell_keys();
  }
  if (reading_.found > 0) tell_unmatched_ids();
  if (choice.score.contradiction) tell_contradiction(*choice.score.contradiction);
}

void MatchedTable::tell_keys() const {
  const Key& key = reading_.key;
  const MapKey& map_key = reading_.index->key();
  const std::string of_file = describe_file_key(reading_);
  const std::string of_map = describe_map_key(reading_, map_);
  const std::string its_ids =
      key.uses(file().first_column()) ? "its ids" : fmt::format("its ids, in {},", of_file);
  if (key.form == Key::Form::position) {
    warnings_.push_back(fmt::format(
        "it has no ids, so its {}s were taken for the map's units, in order", row_noun(reading_)));
  } else if (!map_key.is_own(map_)) {
    warnings_.push_back(
        fmt::format("{} were matched with {}. {}", its_ids, of_map, remedy_for_key(map_)));
  } else if (has_row_numbers(map_) && map_.ids_are_default && !map_.attributes.columns().empty()) {
    const bool has_row_zero = std::ranges::count(reading_.units, UnitId{0}) > 0;
    warnings_.push_back(fmt::format(
        "{} were taken for the map's row numbers, from 0. Say so with ReadOptions::row_ids, "
        "or name a column with ReadOptions::id_column{}",
        its_ids, has_row_zero ? "" : ". It has no 0, so if it counts from 1, take 1 from each id"));
  } else if (key.form == Key::Form::padded) {
    warnings_.push_back(fmt::format("{} were joined to match {}", of_file, of_map));
  } else if (key.form == Key::Form::as_written &&
             names_other_ids(file().heading(key.parts[0].column), map_key.name, map_)) {
    warnings_.push_back(
        fmt::format("{} was matched with {}. Check that they are the same ids", of_file, of_map));
  }
}

void MatchedTable::tell_close_second(const Reading& second) const {
  const std::string of_map = describe_map_key(reading_, map_);
  const std::string second_of_map = describe_map_key(second, map_);
  const std::string_view remedy = [&]() -> std::string_view {
    if (reading_.key.parts.empty() || second.key.parts.empty())
      return "Add a column with the map's ids";
    if (file().sheet().is_transposed() != second.file.sheet().is_transposed())
      return "Give the plans names that are not numbers";
    if (of_map != second_of_map) return remedy_for_key(map_);
    return "Remove the other column, or give the right one the name of the map's";
  }();
  const std::string of_file = describe_file_key(reading_);
  const std::string second_of_file = describe_file_key(second);
  warnings_.push_back(fmt::format(
      "it was read by {} and {}. {} with {} would fit too, and give another result. {}", of_file,
      of_map, second_of_file == of_file ? "The same" : "Matching " + second_of_file, second_of_map,
      remedy));
}

void MatchedTable::tell_contradiction(const Contradiction& contradiction) const {
  warnings_.push_back(fmt::format(
      "its column {} differs from the map's for {} of {}, so {} may have other ids than {}. {}",
      shown(file().heading(contradiction.column)), contradiction.rows,
      counted(reading_.count_matched_rows(), row_noun(reading_)), describe_file_key(reading_),
      describe_map_key(reading_, map_), remedy_for_key(map_)));
}

/// A count of the rows fits any table, so the ids that follow it may show that this one is in
/// another order, or for another map.
void MatchedTable::tell_unmatched_ids() const {
  if (!is_spare_count(file(), reading_.key)) return;
  const Index next = leading_column(file());
  const bool is_like_a_key = has_other_ids(file(), reading_.key) ||
                             (names_key(file().heading(next)) && !counts_rows(file(), Key(next)));
  if (!is_like_a_key || mostly_agrees(reading_, next, map_)) return;
  warnings_.push_back(fmt::format(
      "it was matched by its index, which only counts its {0}s, and not by its column {1}, with "
      "cells such as {2}. Check that its {0}s are the map's units, in order",
      row_noun(reading_), shown(file().name(next)), shown(file().cell(0, next))));
}

/// For small numbers that were matched with the map's own ids, which is otherwise not told.
void MatchedTable::tell_signs_of_chance() const {
  const std::string of_map = describe_map_key(reading_, map_);
  if (2 * reading_.found <= reading_.count_matched_rows())
    warnings_.push_back(fmt::format(
        "{} was matched with {}, though it repeats as districts do. Check that it holds the ids",
        describe_file_key(reading_), of_map));
  const std::string_view heading = file().heading(reading_.key.parts[0].column);
  if (may_be_ranks(reading_, map_))
    warnings_.push_back(
        fmt::format("{} was matched with {}, though its index fits too. If the index has the ids, "
                    "remove that column",
                    describe_file_key(reading_), of_map));
  if (is_digits(heading) && !reading_.index->ids().find(heading))
    warnings_.push_back(
        fmt::format("its first {} was taken for a header, as {} is not in {}. If it is a unit's, "
                    "the ids are other ones. {}",
                    row_noun(reading_), shown(heading), of_map, remedy_for_key(map_)));
}

std::string MatchedTable::id(Index row) const {
  std::string storage;
  return std::string(reading_.key.id([&](Index c) { return file().cell(row, c); }, storage));
}

std::vector<UnitId> MatchedTable::match(const Key& key) const {
  std::vector<UnitId> units(file().num_rows(), UnitId::EXTERIOR);
  std::vector<Index> by_value;
  std::string storage;
  const auto id_in = [&](Index row) {
    return key.id([&](Index c) { return file().cell(row, c); }, storage);
  };
  for (Index row = 0; row < units.size(); ++row) {
    const std::string_view id = id_in(row);
    // What was found by chance, in a reading that was not accepted, stays unmatched.
    const auto match = reading_.found > 0 ? reading_.index->ids().find(id, row) : std::nullopt;
    if (!match && is_scientific(id))
      refuse_id(file().place(row), id,
                "was turned into scientific notation by a spreadsheet, and may have lost digits");
    if (!match) continue;
    if (match->ambiguous)
      refuse_id(file().place(row), id,
                "fits several units that differ only in their leading zeros");
    if (match->by_value) by_value.push_back(row);
    units[row] = match->unit;
  }
  if (!by_value.empty()) {
    warnings_.push_back(fmt::format(
        "{} matched only apart from leading zeros or marks such as a decimal point, as a "
        "spreadsheet leaves them; the first is {} on {}",
        counted(by_value.size(), "id"), shown(id_in(by_value[0])), file().place(by_value[0])));
  }
  return units;
}

std::vector<UnitId> MatchedTable::units() const {
  if (reading_.key.form == Key::Form::position) return reading_.units;
  std::vector<UnitId> units = match(reading_.key);
  count_foreign_rows(units);
  if (reading_.index->has_small_numbers() && reading_.index->key().is_own(map_))
    tell_signs_of_chance();
  return units;
}

std::vector<UnitId> MatchedTable::units_in(Index column) const {
  return match(Key(column, reading_.key.form));
}

std::string MatchedTable::doubt_about_key() const {
  if (reading_.index->key().is_own(map_)) return {};
  return fmt::format(". Or the key is wrong, which was taken to be {} with {}. {}",
                     describe_file_key(reading_), describe_map_key(reading_, map_),
                     remedy_for_key(map_));
}

std::optional<UnitPair> MatchedTable::find_shared_id(std::span<const UnitId> units) const {
  const std::span<const UnitId> firsts = reading_.index->ids().firsts();
  std::vector<bool> listed(firsts.size());
  for (const UnitId unit : units) {
    if (unit != UnitId::EXTERIOR) listed[unit.value] = true;
  }
  for (Index unit = 0; unit < listed.size(); ++unit) {
    if (const UnitId first = firsts[unit]; first.value != unit && listed[first.value])
      return UnitPair{first, UnitId{unit}};
  }
  return std::nullopt;
}

void MatchedTable::refuse_shared_ids(std::span<const UnitId> units) const {
  const auto shared = find_shared_id(units);
  if (!shared) return;
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("its id {} is on the map's rows {} and {}. Make one unit of such rows by giving "
                  "{} to ReadOptions::id_column, with ReadOptions::merge_rows; or choose other ids",
                  shown(reading_.index->ids().ids()[shared->first.value]), shared->first,
                  shared->second, shown(reading_.index->key().name)),
      {shared->first, shared->second});
}

void MatchedTable::count_foreign_rows(std::span<const UnitId> units) const {
  const auto foreign = static_cast<Index>(std::ranges::count(units, UnitId::EXTERIOR));
  if (units.empty())
    throw IoError(ErrorCode::invalid_table, "it has a header but no rows. Export it again");
  if (foreign == units.size()) {
    const std::string& used = reading_.index->key().name;
    const std::string example = id(foreign - 1);
    // Ids that short are more likely districts.
    const std::string if_keyless = example.size() > 2
                                       ? ""
                                       : fmt::format(
                                             ". A table without ids must have nothing but "
                                             "districts, in a row for each of the map's {}",
                                             counted(map_.ids.size(), "unit"));
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("no row matches a unit: it has ids such as {}, and the map has {} "
                    "such as {}. {}{}",
                    shown(example), used.empty() ? "row numbers" : shown(used),
                    shown(reading_.index->ids().ids()[0]), remedy_for_key(map_), if_keyless));
  }
  if (foreign == 0) return;
  const auto first = static_cast<Index>(std::ranges::find(units, UnitId::EXTERIOR) - units.begin());
  warnings_.push_back(
      fmt::format("passed over {} for units that are not in the map; the first is on {}",
                  counted(foreign, row_noun(reading_)), file().place(first)));
}

std::vector<Index> MatchedTable::rows_of_units() const {
  const std::vector<UnitId> matched = units();
  refuse_shared_ids(matched);
  std::vector<Index> rows(map_.ids.size(), none);
  for (Index row = 0; row < matched.size(); ++row) {
    const Index earlier =
        matched[row] == UnitId::EXTERIOR ? none : std::exchange(rows[matched[row].value], row);
    if (earlier == none) continue;
    const Sheet& sheet = file().sheet();
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{} {} and {} are both for the id {}. Add them up, or remove one{}",
                    sheet.is_transposed() ? "columns" : "lines",
                    sheet.line(file().first_row() + earlier), sheet.line(file().first_row() + row),
                    shown(id(row)), doubt_about_key()),
        {matched[row]});
  }
  if (const auto missing = static_cast<std::size_t>(std::ranges::count(rows, none)); missing > 0)
    warnings_.push_back(fmt::format("it has no {} for {} of the map, whose cells are empty",
                                    row_noun(reading_), counted(missing, "unit")));
  return rows;
}

Choice read_and_choose(const std::filesystem::path& path, const Map& map,
                       const TableOptions& options, const Request& request, Warnings& warnings) {
  return choose_reading(read_sheets(Source::open(path), path, options.sheet, warnings), map,
                        request);
}

}  // namespace geograph::detail
