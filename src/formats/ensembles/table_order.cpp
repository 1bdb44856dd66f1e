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

/// Unlike other tables, an order is often a bare list: down the page, where its names may have
/// spaces in them, or along one line.
Choice choose_in_list(std::span<const Sheet> sheets, const Map& map, const Request& request) {
  Choice choice = choose_reading(sheets, map, request);
  const Sheet& sheet = choice.winner.file.sheet();
  if (sheet.size() > 1 && !sheet.is_cut_at_spaces) return choice;
  const Sheet list = sheet.size() > 1 ? as_one_column(sheet) : sheet.with_axes_swapped();
  Choice by_list = choose_reading({&list, 1}, map, request);
  return by_list.winner.found >= choice.winner.found ? by_list : choice;
}

/// A data frame's index, or a column of node numbers, fits the map's row numbers perfectly. It
/// would leave the units as they are, which nobody gives an order for; so other ids that fit as
/// well win.
Choice choose_ids(std::span<const Sheet> sheets, const Map& map, Warnings& warnings) {
  Choice choice = choose_in_list(sheets, map, {.needs_ids = true});
  const Reading& first = choice.winner;
  if (first.found == 0 || !counts_rows(first.file, first.key) ||
      !std::ranges::is_sorted(first.units))
    return choice;
  Choice other = choose_in_list(sheets, map, {.needs_ids = true, .shuns_counts = true});
  if (other.winner.found < first.found) return choice;
  if (!other.score.is_conclusive && !first.file.has_index() && other.winner.units != first.units)
    warnings.push_back(fmt::format(
        "passed over {}, which only counts the rows. If that has the ids, the plans need no order",
        shown(first.file.name(first.key.parts[0].column))));
  return other;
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

void warn_of_missing_units(const UnitOrder& order, const Map& map, Warnings& warnings) {
  const std::vector<Index> places = order.places();
  std::vector<std::string> missing;
  for (std::size_t unit = 0; unit < places.size(); ++unit) {
    if (places[unit] == none) missing.push_back(map.ids[unit]);
  }
  if (!missing.empty())
    warnings.push_back(fmt::format("it lacks {} of the map, which no plan will assign: {}",
                                   counted(missing.size(), "unit"), examples_of(missing)));
}

UnitOrder order_of_table(std::span<const Sheet> sheets, std::string name, const Map& map,
                         Warnings& warnings) {
  UnitOrder order{{}, map.ids.size(), std::move(name)};
  const MatchedTable matched(choose_ids(sheets, map, warnings), map, warnings);
  order.units = units_of_rows(matched, true, map);
  const std::vector<UnitId>& of_rows = matched.reading().units;
  if (const auto row = std::ranges::find(of_rows, UnitId::EXTERIOR); row != of_rows.end())
    order.unmatched_row = matched.file().place(static_cast<Index>(row - of_rows.begin()));
  warn_of_missing_units(order, map, warnings);
  return order;
}

}  // namespace geograph::detail
