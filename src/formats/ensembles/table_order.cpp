#include "formats/ensembles/table_order.hpp"

namespace geograph::detail {
namespace {

/// A sheet with each row's cells as one, with spaces between them.
Sheet as_one_column(const Sheet& words) {
  Sheet lines;
  lines.name = words.name;
  lines.warnings = words.warnings;
  for (Index row = 0; row < words.size(); ++row) {
    std::string line;
    for (Index column = 0; column < words.width(row); ++column)
      line.append(line.empty() ? "" : " ").append(words.cell(row, column));
    lines.add_cell(line);
    lines.end_row(words.line(row));
  }
  return lines;
}

/// Unlike other tables, an order often has one column, and its names may have spaces in them.
Choice choose_ids(std::span<const Sheet> sheets, const Map& map) {
  const Request request{.needs_ids = true};
  Choice choice = choose_reading(sheets, map, request);
  if (!choice.winner.file.sheet().is_cut_at_spaces) return choice;
  const Sheet lines = as_one_column(choice.winner.file.sheet());
  Choice by_lines = choose_reading({&lines, 1}, map, request);
  return by_lines.winner.found >= choice.winner.found ? by_lines : choice;
}

}  // namespace

std::vector<UnitId> units_of_rows(const MatchedTable& matched, bool skips_stray_rows,
                                  const Map& map) {
  const std::vector<UnitId> all = matched.units();
  std::vector<Index> rows(map.ids.size(), none);
  std::vector<UnitId> units;
  for (Index row = 0; row < all.size(); ++row) {
    const bool is_found = all[row] != UnitId::EXTERIOR;
    if (const Index earlier = is_found ? std::exchange(rows[all[row].value], row) : none;
        earlier != none)
      throw IoError(
          ErrorCode::invalid_table,
          fmt::format("{} and {} both have the id {}. List each unit once, by an id of its own",
                      matched.file().place(earlier), matched.file().place(row),
                      shown(matched.id(row))),
          {all[row]});
    if (is_found || !skips_stray_rows || matched.file().is_record(row)) units.push_back(all[row]);
  }
  matched.refuse_shared_ids(all);
  return units;
}

void warn_of_missing_units(std::span<const UnitId> units, const Map& map, Warnings& warnings) {
  std::vector<bool> is_listed(map.ids.size());
  for (const UnitId unit : units) {
    if (unit != UnitId::EXTERIOR) is_listed[unit.value] = true;
  }
  std::vector<std::string> missing;
  for (std::size_t unit = 0; unit < is_listed.size(); ++unit) {
    if (!is_listed[unit]) missing.push_back(map.ids[unit]);
  }
  if (!missing.empty())
    warnings.push_back(fmt::format("it lacks {} of the map, which no plan will assign: {}",
                                   counted(missing.size(), "unit"), examples_of(missing)));
}

UnitOrder order_of_table(std::span<const Sheet> sheets, std::string name, const Map& map,
                         Warnings& warnings) {
  UnitOrder order{{}, map.ids.size(), std::move(name)};
  const MatchedTable matched(choose_ids(sheets, map), map, warnings);
  order.units = units_of_rows(matched, true, map);
  const std::vector<UnitId>& of_rows = matched.reading().units;
  if (const auto row = std::ranges::find(of_rows, UnitId::EXTERIOR); row != of_rows.end())
    order.unmatched_row = matched.file().place(static_cast<Index>(row - of_rows.begin()));
  warn_of_missing_units(order.units, map, warnings);
  return order;
}

}  // namespace geograph::detail
