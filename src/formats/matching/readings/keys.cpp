#include "formats/matching/readings/keys.hpp"

#include "formats/common/cells.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/group_column.hpp"

namespace geograph::detail {
namespace {

/// NHGIS writes a G, and puts a 0 after the state and after the county. Its ids of 8 characters are
/// counties, and those of 10 or more lie within counties; the others, such as places, have none.
void append_geoid(std::string_view gisjoin, std::string& id) {
  if (!is_gisjoin(gisjoin)) {
    id += gisjoin;
    return;
  }
  const bool has_county = gisjoin.size() == 8 || gisjoin.size() >= 10;
  id += gisjoin.substr(1, 2);
  id += gisjoin.substr(4, has_county ? 3 : npos);
  if (has_county) id += gisjoin.substr(8);
}

}  // namespace

bool is_gisjoin(std::string_view cell) {
  return cell.size() >= 4 && cell[0] == 'G' && cell[3] == '0' && is_digits(cell.substr(1, 3));
}

bool is_from_r(std::string_view cell) {
  return (cell.starts_with('X') || cell.starts_with('V')) && is_digits(cell.substr(1));
}

std::string_view number_of_precinct(std::string_view cell) {
  const std::size_t space = cell.rfind(' ');
  if (space == npos || !is_digits(cell.substr(space + 1)) ||
      !is_formed_from(lower_case(cell.substr(0, space)), {"precinct", "prec", "pct"}, {"."}))
    return {};
  return value_of(cell.substr(space + 1));
}

std::string plain_value(std::string_view cell) {
  if (const std::string_view number = number_of_precinct(cell); !number.empty()) cell = number;
  if (!value_of(cell).empty()) return std::string(value_of(cell));
  std::string name = lower_case(cell);
  if (name.ends_with(" county") || name.ends_with(" parish")) name.erase(name.rfind(' '));
  return name;
}

Key::Traits Key::traits() const {
  switch (form) {
    case Form::as_written:
      return {.has_heading = true, .may_be_count = true};
    case Form::plain:
      return {.has_heading = true};
    case Form::padded:
      return {.is_adjacent = true};
    case Form::joined:
    case Form::joined_values:
      return {.is_joined = true};
    case Form::from_r:
    case Form::gisjoin:
    case Form::census_parts:
    case Form::position:
      break;
  }
  return {};
}

void Key::append(std::string_view cell, std::size_t size, std::string& id) const {
  switch (form) {
    case Form::as_written:
    case Form::position:
      id += cell;
      break;
    case Form::plain:
      id += plain_value(cell);
      break;
    case Form::from_r:
      id += cell.substr(is_from_r(cell) ? 1 : 0);
      break;
    case Form::gisjoin:
      append_geoid(cell, id);
      break;
    case Form::padded:
    case Form::census_parts:
      // Without a size, the zeros that are there must stay.
      if (size > 0 && !value_of(cell).empty()) cell = value_of(cell);
      if (!id.empty()) id += mark;
      id.append(size - std::min(size, cell.size()), '0').append(cell);
      break;
    case Form::joined:
    case Form::joined_values:
      if (size > 0) cell = first_letters(cell, size);
      if (!id.empty()) id += '+';
      form == Form::joined_values ? id += plain_value(cell) : id += cell;
      break;
  }
}

UnitIndex::UnitIndex(const Map& map, MapKey key) : key_(std::move(key)), ids_(spell_ids(map)) {
  // Counts in a block or a precinct have up to four digits, and row numbers as many as the map
  // needs.
  const std::size_t most_digits = std::max<std::size_t>(4, std::to_string(map.ids.size()).size());
  std::size_t small = 0;
  for (Index unit = 0; unit < map.ids.size(); ++unit) {
    const std::string_view id = ids_.ids()[unit];
    if (id.empty() || ids_.firsts()[unit].value != unit) continue;
    ++num_distinct_;
    small += id.size() <= most_digits && is_digits(id) ? 1U : 0U;
  }
  // A county's five digits are as few as a large map's row numbers have, but they are no count.
  has_small_numbers_ = 2 * small > num_distinct_ && !key_.key.traits().is_joined;
}

std::vector<std::string_view> UnitIndex::spell_ids(const Map& map) {
  if (key_.source == MapKey::Source::ids) return collect<std::string_view>(map.ids);
  const std::span<const Column> columns = map.attributes.columns();
  if (key_.source != MapKey::Source::columns) {
    spelled_ = row_numbers(map.ids.size() + 1);
    const std::size_t first = key_.source == MapKey::Source::rows_from_one ? 1 : 0;
    return collect<std::string_view>(std::span(spelled_).subspan(first, map.ids.size()));
  }
  if (key_.key.form == Key::Form::as_written) return texts_of(columns[key_.key.parts[0].column]);
  std::string storage;
  for (std::size_t unit = 0; unit < map.ids.size(); ++unit)
    spelled_.emplace_back(key_.key.id([&](Index c) { return columns[c][unit].text(); }, storage));
  return collect<std::string_view>(spelled_);
}

}  // namespace geograph::detail
