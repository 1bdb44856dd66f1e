#include "formats/matching/readings/reading.hpp"

#include "formats/tables/column_names.hpp"

namespace geograph::detail {

Task::Task(const Map& to_match, const Request& wanted)
    : map(to_match),
      request(wanted),
      own(std::make_shared<const UnitIndex>(map, MapKey(MapKey::Source::ids, map.id_column))),
      map_has_ids(!has_row_numbers(map)) {
  for (const UnitId unit : map.region.unit_ids()) {
    if (own->ids().firsts()[unit.value] == unit) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("the map's id {} repeats. Give each unit its own", shown(map.ids[unit.value])),
        {unit});
  }
}

std::size_t Reading::count_matched_rows() const {
  return std::max(found, file.num_records() - count_missed_rows());
}

std::size_t Reading::count_missed_rows() const {
  const auto is_missed = [&](Index row) { return units[row] == UnitId::EXTERIOR; };
  return static_cast<std::size_t>(std::ranges::count(units, UnitId::EXTERIOR) -
                                  std::ranges::count_if(file.stray_rows(), is_missed));
}

bool disagree(const Reading& a, const Reading& b) {
  if (!is_same_way_round(a, b)) return true;
  for (Index row = std::max(a.file.first_row(), b.file.first_row()); row < a.file.sheet().size();
       ++row) {
    const UnitId in_a = a.units[row - a.file.first_row()];
    const UnitId in_b = b.units[row - b.file.first_row()];
    if (in_a != UnitId::EXTERIOR && in_b != UnitId::EXTERIOR &&
        a.index->ids().firsts()[in_b.value] != in_a && b.index->ids().firsts()[in_a.value] != in_b)
      return true;
  }
  return false;
}

std::size_t count_units_found(const TableFile& file, const Key& key, const IdIndex& ids) {
  std::vector<UnitId> found;
  std::string storage;
  for (Index row = 0; row < file.num_rows(); ++row) {
    const auto id = key.id([&](Index c) { return file.cell(row, c); }, storage);
    if (const auto match = ids.find(id)) found.push_back(match->unit);
  }
  sort_unique(found);
  return found.size();
}

Index usual_id_column(const TableFile& file) {
  return file.first_column() + (file.has_index() && file.width() > file.first_column() + 2 ? 1 : 0);
}

bool counts_rows(const TableFile& file, const Key& key) {
  // R calls the columns of a matrix V1, V2 and so on.
  if (key.form == Key::Form::from_r) return file.typical_cell(key.parts[0].column).starts_with('V');
  return key.is_row_order() || (key.traits().may_be_count && file.counts_rows(key.parts[0].column));
}

bool has_number(const TableFile& file, const Key& key, double number) {
  return std::ranges::any_of(file.records(), [&](Index row) {
    return parse_number(file.cell(row, key.parts[0].column)) == number;
  });
}

bool has_foreign_number(const TableFile& file, const Key& key, const IdIndex& ids) {
  return std::ranges::any_of(file.records(), [&](Index row) {
    const std::string_view cell = file.cell(row, key.parts[0].column);
    return !ids.find(cell, row) && parse_number(cell);
  });
}

bool is_coarse(const UnitIndex& index, const Map& map) {
  return 2 * index.num_distinct() <= map.ids.size();
}

bool goes_by_figure(const Reading& reading, const Map& map) {
  const auto is_figure = [&](const Key::Part& part) {
    return names_figure(reading.file.heading(part.column));
  };
  return !is_coarse(*reading.index, map) && std::ranges::any_of(reading.key.parts, is_figure);
}

bool is_by_gis_numbers(const Reading& reading) {
  return reading.index->has_small_numbers() && is_added_by_gis(reading.index->key().name) &&
         is_added_by_gis(reading.file.heading(reading.key.parts[0].column));
}

bool is_scientific(std::string_view id) {
  if (id.find_first_of("eE") == npos) return false;
  std::string number = lower_case(id);
  std::ranges::replace(number, ',', '.');
  // NumPy writes even a district's number so, and a spreadsheet only one of five digits or more.
  return parse_number(number).value_or(0) >= 1e4 && (number.find("e+") != npos || number[1] == '.');
}

}  // namespace geograph::detail
