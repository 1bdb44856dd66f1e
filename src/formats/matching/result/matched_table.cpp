#include "formats/matching/result/matched_table.hpp"

#include "formats/matching/result/key_messages.hpp"
#include "formats/matching/result/key_names.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

[[noreturn]] void refuse_id(const std::string& place, std::string_view id, std::string_view fault) {
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("{}: the id {} {}. Export the file again, with the id column formatted as text",
                  place, shown(id), fault));
}

/// A heading in lower case, without the ".1" that pandas and R add to one that recurs.
std::string original_heading(std::string_view heading) {
  const std::size_t point = heading.rfind('.');
  const bool is_copy = point != npos && is_digits(heading.substr(point + 1));
  return lower_case(is_copy ? heading.substr(0, point) : heading);
}

/// Whether most of a column's cells are ids, and none is that of a unit in `is_listed`.
bool lists_further_units(const Reading& reading, Index column, const std::vector<bool>& is_listed) {
  const Key key(column, reading.key.form);
  std::size_t filled = 0;
  std::size_t matched = 0;
  std::string storage;
  for (Index row = 0; row < reading.file.num_rows(); ++row) {
    const std::string_view id = key.id([&](Index c) { return reading.file.cell(row, c); }, storage);
    if (id.empty()) continue;
    ++filled;
    const auto match = reading.index->ids().find(id);
    if (match && is_listed[match->unit.value]) return false;
    if (match) ++matched;
  }
  return 2 * matched > filled;
}

}  // namespace

MatchedTable::MatchedTable(const Choice& choice, const Map& map, Warnings& warnings)
    : reading_(choice.winner),
      purpose_(choice.purpose),
      may_lack_ids_(choice.purpose != Purpose::links && !choice.needs_ids),
      map_(map),
      warnings_(warnings) {
  file().check(warnings);
  warn_of_choice(choice, map, warnings);
}

std::string MatchedTable::id(Index row) const {
  if (reading_.key.form == Key::Form::plain)
    return std::string(file().cell(row, reading_.key.parts[0].column));
  std::string storage;
  return std::string(reading_.key.id([&](Index c) { return file().cell(row, c); }, storage));
}

std::vector<UnitId> MatchedTable::match(const Key& key) const {
  std::vector<UnitId> units(file().num_rows(), UnitId::EXTERIOR);
  std::vector<Index> by_value;
  const auto id_in = [&](Index row, std::string& storage) {
    return key.id([&](Index c) { return file().cell(row, c); }, storage);
  };
  const auto take = [&](Index row, std::string_view id, std::optional<IdIndex::Match> match) {
    if (!match && is_scientific(id))
      refuse_id(file().place(row), id,
                "was turned into scientific notation by a spreadsheet, and may have lost digits");
    if (!match) return true;
    if (match->ambiguous)
      refuse_id(file().place(row), id,
                "fits several units that differ only in their leading zeros");
    if (match->by_value) by_value.push_back(row);
    units[row] = match->unit;
    return true;
  };
  std::string storage;
  // What was found by chance, in a reading that was not accepted, stays unmatched.
  if (reading_.found > 0) {
    reading_.index->ids().find_each(to_index(units.size()), 0, id_in, take);
  } else {
    for (Index row = 0; row < units.size(); ++row) take(row, id_in(row, storage), std::nullopt);
  }
  if (!by_value.empty()) {
    warnings_.push_back(fmt::format(
        "{} matched only apart from leading zeros or marks such as a decimal point, as a "
        "spreadsheet leaves them; the first is {} on {}",
        counted(by_value.size(), "id"), shown(id_in(by_value[0], storage)),
        file().place(by_value[0])));
  }
  return units;
}

std::vector<UnitId> MatchedTable::units() const {
  if (reading_.key.is_row_order()) return reading_.units;
  // Looking the ids up again serves only to tell of those that were missed or respelled.
  const bool is_plain =
      reading_.is_spelled_alike && std::ranges::count(reading_.units, UnitId::EXTERIOR) == 0;
  std::vector<UnitId> units = is_plain ? reading_.units : match(reading_.key);
  if (reading_.key.form == Key::Form::plain) refuse_lost_distinction(units);
  if (reading_.key.traits().has_heading) refuse_blocks_side_by_side(units);
  count_foreign_rows(units);
  return units;
}

/// A list that is laid out for printing goes on beside itself, under the same headings. Its first
/// block alone would pass for a partial table.
void MatchedTable::refuse_blocks_side_by_side(std::span<const UnitId> units) const {
  const Index column = reading_.key.parts[0].column;
  const std::string heading = original_heading(file().heading(column));
  if (heading.empty()) return;
  std::vector<bool> is_listed(map_.ids.size());
  for (const UnitId unit : units) {
    if (unit != UnitId::EXTERIOR) is_listed[unit.value] = true;
  }
  for (Index other = 0; other < file().width(); ++other) {
    if (other == column || original_heading(file().heading(other)) != heading ||
        !lists_further_units(reading_, other, is_listed))
      continue;
    const Index left = std::min(column, other);
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("its columns {} and {} are both headed {} and list different units, "
                              "so it has blocks side by side. Move each block below the first",
                              left + 1, std::max(column, other) + 1, shown(file().heading(left))));
  }
}

/// A file may tell Richmond County from Richmond city where the map calls both Richmond. Once it is
/// without its "County", the first would label both.
void MatchedTable::refuse_lost_distinction(std::span<const UnitId> units) const {
  const IdIndex& ids = reading_.index->ids();
  std::vector<bool> is_shared(map_.ids.size());
  for (Index unit = 0; unit < is_shared.size(); ++unit) {
    if (ids.firsts()[unit].value != unit) is_shared[ids.firsts()[unit].value] = true;
  }
  for (Index row = 0; row < units.size(); ++row) {
    if (units[row] != UnitId::EXTERIOR) continue;
    const std::string name = plain_value(id(row));
    const std::size_t space = name.rfind(' ');
    if (space == npos || !names_place(name.substr(space))) continue;
    const auto match = ids.find(name.substr(0, space));
    if (!match || !is_shared[match->unit.value]) continue;
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("{}: the map's column {} does not tell {} from other places of that "
                              "name. Add a column with the map's ids",
                              file().place(row), shown(reading_.index->key().name), shown(id(row))),
                  {match->unit});
  }
}

std::vector<UnitId> MatchedTable::units_in(Index column) const {
  return match(Key(column, reading_.key.form));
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
    const std::string if_keyless = !may_lack_ids_ || example.size() > 2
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
  std::vector<Index> rows(map_.ids.size(), none);
  for (Index row = 0; row < matched.size(); ++row) {
    const Index earlier =
        matched[row] == UnitId::EXTERIOR ? none : std::exchange(rows[matched[row].value], row);
    if (earlier == none) continue;
    const Sheet& sheet = file().sheet();
    const std::string_view remedy = purpose_ == Purpose::ensemble
                                        ? "Remove one; or, if they are in different plans, pivot "
                                          "the table so that each plan has a column"
                                        : "Add them up, or remove one";
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{} {} and {} are both for the id {}. {}{}",
                    sheet.is_transposed() ? "columns" : "lines",
                    sheet.line(file().first_row() + earlier), sheet.line(file().first_row() + row),
                    shown(id(row)), remedy, doubt_about_key(reading_, map_)),
        {matched[row]});
  }
  // A key that repeats in the file too is more likely wrong than in need of merged rows.
  refuse_shared_ids(matched);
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
