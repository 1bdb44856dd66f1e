// Matches a table's rows with a map's units.
//
// Each of the file's first columns is tried as the key, against the map's ids or the map's column
// of the same name, and is ranked by how many different units it finds. If that finds none, or the
// map has only row numbers, the map's other columns are tried too. A match with anything but the
// map's ids is told in a warning. docs/formats.md states the rule.
#include "formats/plans/row_matcher.hpp"

namespace geograph::detail {
namespace {

constexpr Index most_file_columns = 32;
constexpr std::size_t most_map_columns = 200;

bool is_scientific(std::string_view id) {
  std::string number = lower_case(id);
  std::ranges::replace(number, ',', '.');
  return parse_number(number) && (number.find("e+") != std::string::npos ||
                                  (number.find('e') != std::string::npos && number[1] == '.'));
}

[[noreturn]] void refuse_id(Index line, std::string_view id, std::string_view fault) {
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format(
          "line {}: the id {} {}. Export the file again, with the id column formatted as text",
          line, shown(id), fault));
}

}  // namespace

RowMatcher::RowMatcher(const TableFile& file, const Map& map, Warnings& warnings, Index candidates,
                       Index reserved)
    : file_(file),
      map_(map),
      warnings_(warnings),
      by_rows_(has_row_numbers(map)),
      own_(std::make_shared<IdIndex>(collect<std::string_view>(map.ids))) {
  key_.index = own_;
  if (const auto shared = find_shared_id(firsts())) {
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("the map's id {} repeats. Give each unit its own",
                              shown(map.ids[shared->first.value])),
                  {shared->second});
  }
  try_file_columns(std::min({candidates, file.width(), most_file_columns}), reserved);
  if (map.ids_are_default && !key_.named && (by_rows_ || key_.found == 0)) try_map_columns();
  tell_choice();
}

RowMatcher::Key RowMatcher::try_key(Index column, const Column* source, bool named) const {
  Key key{column, source, own_, 0, named};
  if (source != nullptr && source->name() == map_.id_column) key.source = nullptr;
  if (key.source != nullptr) {
    std::vector<std::string_view> ids(source->size());
    for (std::size_t row = 0; row < ids.size(); ++row) ids[row] = (*source)[row].text();
    key.index = std::make_shared<IdIndex>(std::move(ids));
  }
  std::vector<bool> seen(key.index->ids().size());
  for (Index row = 0; row < file_.table.num_rows(); ++row) {
    if (const auto match = key.index->find(file_[column][row].text(), row))
      seen[match->unit.value] = true;
  }
  key.found = static_cast<std::size_t>(std::ranges::count(seen, true));
  return key;
}

const Column* RowMatcher::named_by(Index column) const {
  return file_.has_header ? map_.attributes.find(file_[column].name()) : nullptr;
}

/// Row numbers match almost any column of small numbers, so they count last, and only in the first.
void RowMatcher::try_file_columns(Index candidates, Index reserved) {
  const std::size_t all = std::min(map_.ids.size(), file_.table.num_rows());
  const auto rank = [&](const Key& key) {
    const bool weak = !key.named && (by_rows_ || (key.column == 0 && file_.has_index));
    return std::tuple(key.found > 0, !weak, key.found, key.named && key.column + 1 < file_.width());
  };
  bool first = true;
  for (Index column = 0; column < candidates; ++column) {
    const Column* const source = map_.ids_are_default ? named_by(column) : nullptr;
    const bool settled =
        key_.found == all && (key_.named || (source == nullptr && !file_.has_index));
    if (column == reserved || (!first && (settled || (source == nullptr && by_rows_)))) continue;
    const Key key = try_key(column, source, source != nullptr);
    // Districts repeat, and ids do not.
    const bool could_be_ids = 2 * key.found >= all ||
                              (column + 1 < file_.width() && key.named && key_.found == 0) ||
                              (key_.found == 0 && !key_.named && !key.named && key.found > 0 &&
                               file_[column][0].text().size() > 4);
    if (std::exchange(first, false) ||
        (could_be_ids && rank(key) > rank(key_) &&
         !(key_.named && key_.found == 0 && column + 1 == file_.width())))
      key_ = key;
  }
}

void RowMatcher::try_map_columns() {
  const std::size_t all = std::min(map_.ids.size(), file_.table.num_rows());
  for (const Column& source : map_.attributes.columns() | std::views::take(most_map_columns)) {
    if (key_.found == all) return;
    const Key key = try_key(key_.column, &source, false);
    if (key.found > key_.found && (10 * key.found >= 9 * all || !geoid_year(source.name()).empty()))
      key_ = key;
  }
}

void RowMatcher::tell_choice() const {
  if (key_.found == 0) return;
  const std::string& heading = file_[key_.column].name();
  const std::string& used = key_.source != nullptr ? key_.source->name() : map_.id_column;
  const std::string year = geoid_year(heading);
  const Column* const named = named_by(key_.column);
  if (key_.source != nullptr) {
    warnings_.push_back(
        fmt::format("its ids were matched with the map's column {}. Choose another with "
                    "ReadOptions::id_column or ReadOptions::row_ids",
                    shown(used)));
  } else if (by_rows_ && map_.ids_are_default && !map_.attributes.columns().empty()) {
    warnings_.emplace_back(
        "its ids were taken for the map's row numbers, from 0. Say so with ReadOptions::row_ids, "
        "or name a column with ReadOptions::id_column");
  } else if ((named != nullptr && named->name() != used) ||
             (is_digits(year) && is_digits(geoid_year(used)) && year != geoid_year(used))) {
    warnings_.push_back(
        fmt::format("its column {} was matched with the map's {}. Check that they are the same ids",
                    shown(heading), used.empty() ? "row numbers" : shown(used)));
  }
}

std::vector<UnitId> RowMatcher::match(Index column) const {
  std::vector<UnitId> units(file_.table.num_rows(), UnitId::EXTERIOR);
  std::vector<Index> by_value;
  for (Index row = 0; row < units.size(); ++row) {
    const std::string_view id = trim(file_[column][row].text());
    const auto match = key_.index->find(id, row);
    if (!match && is_scientific(id))
      refuse_id(file_.lines[row], id,
                "was turned into scientific notation by a spreadsheet, and its digits are lost");
    if (!match) continue;
    if (match->ambiguous)
      refuse_id(file_.lines[row], id, "fits several units that differ only in their leading zeros");
    if (match->by_value) by_value.push_back(row);
    units[row] = match->unit;
  }
  if (!by_value.empty()) {
    warnings_.push_back(
        fmt::format("{} matched only apart from leading zeros or a decimal point, as a spreadsheet "
                    "leaves them; the first is {} on line {}",
                    counted(by_value.size(), "id"), shown(file_[column][by_value[0]].text()),
                    file_.lines[by_value[0]]));
  }
  return units;
}

std::optional<UnitPair> RowMatcher::find_shared_id(std::span<const UnitId> units) const {
  std::vector<bool> listed(firsts().size());
  for (const UnitId unit : units) {
    if (unit != UnitId::EXTERIOR) listed[unit.value] = true;
  }
  for (Index unit = 0; unit < listed.size(); ++unit) {
    if (const UnitId first = firsts()[unit]; first.value != unit && listed[first.value])
      return UnitPair{first, UnitId{unit}};
  }
  return std::nullopt;
}

void RowMatcher::refuse_shared_ids(std::span<const UnitId> units) const {
  const auto shared = find_shared_id(units);
  if (!shared) return;
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format("its id {} is on the map's rows {} and {}. Make one unit of such rows with "
                  "ReadOptions::merge_rows, or choose other ids with ReadOptions::id_column",
                  shown(key_.index->ids()[shared->first.value]), shared->first, shared->second),
      {shared->first, shared->second});
}

void RowMatcher::count_foreign_rows(std::span<const UnitId> units) const {
  const auto foreign = static_cast<std::size_t>(std::ranges::count(units, UnitId::EXTERIOR));
  if (units.empty())
    throw IoError(ErrorCode::invalid_table, "it has a header but no rows. Export it again");
  if (foreign == units.size()) {
    const std::string& used = key_.source != nullptr ? key_.source->name() : map_.id_column;
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("no row matches a unit: it has ids such as {}, and the map has {} "
                              "such as {}. Name the map's id column with ReadOptions::id_column",
                              shown(file_[key_.column][foreign - 1].text()),
                              used.empty() ? "row numbers" : shown(used),
                              shown(key_.index->ids().empty() ? "" : key_.index->ids()[0])));
  }
  if (foreign == 0) return;
  const auto first =
      static_cast<std::size_t>(std::ranges::find(units, UnitId::EXTERIOR) - units.begin());
  warnings_.push_back(
      fmt::format("passed over {} for units that are not in the map; the first is on line {}",
                  counted(foreign, "row"), file_.lines[first]));
}

std::vector<Index> RowMatcher::rows_of_units() const {
  const std::vector<UnitId> units = match(column());
  count_foreign_rows(units);
  refuse_shared_ids(units);
  std::vector<Index> rows(firsts().size(), none);
  for (Index row = 0; row < units.size(); ++row) {
    const Index earlier =
        units[row] == UnitId::EXTERIOR ? none : std::exchange(rows[units[row].value], row);
    if (earlier == none) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("lines {} and {} are both for the id {}. Add them up, or remove one",
                    file_.lines[earlier], file_.lines[row], shown(file_[column()][row].text())),
        {units[row]});
  }
  if (const auto missing = static_cast<std::size_t>(std::ranges::count(rows, none)); missing > 0)
    warnings_.push_back(fmt::format("it has no row for {} of the map, whose cells are empty",
                                    counted(missing, "unit")));
  return rows;
}

}  // namespace geograph::detail
