// A pair of keys is matched with all of a sheet's rows once, titles and header included. That puts
// the layouts to the test: however much a row looks like a header, it is none if it is the only row
// of some unit.
#include "formats/matching/candidates/sheet_view.hpp"

#include "formats/common/cells.hpp"
#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/matching/candidates/link_columns.hpp"
#include "formats/tables/column_names.hpp"
#include "formats/tables/scorecard.hpp"

namespace geograph::detail {
namespace {

/// What a pair of keys finds in all the rows of a sheet.
struct Matches {
  /// For each row, as in `Reading`.
  std::vector<UnitId> units;
  /// For each unit, its last row, or `none`.
  std::vector<Index> last_rows;
  std::size_t found = 0;
  bool is_spelled_alike = true;
};

/// It gives up as soon as it cannot find `least` units.
std::optional<Matches> match_rows(const TableFile& likeliest, const Key& key, const IdIndex& ids,
                                  std::size_t least) {
  const Sheet& sheet = likeliest.sheet();
  Matches matches{std::vector(sheet.size(), UnitId::EXTERIOR), std::vector(ids.ids().size(), none)};
  const auto id_in = [&](Index row, std::string& storage) {
    return key.id([&](Index c) { return sheet.cell(row, c); }, storage);
  };
  bool has_enough = true;
  ids.find_each(sheet.size(), likeliest.first_row(), id_in,
                [&](Index row, std::string_view /*id*/, std::optional<IdIndex::Match> match) {
                  has_enough = matches.found + sheet.size() - row >= least;
                  if (!match) return has_enough;
                  matches.units[row] = match->unit;
                  if (match->by_value) matches.is_spelled_alike = false;
                  matches.found +=
                      std::exchange(matches.last_rows[match->unit.value], row) == none ? 1U : 0U;
                  return has_enough;
                });
  return has_enough ? std::optional(std::move(matches)) : std::nullopt;
}

/// A header may look like an id by chance, if that unit has its own row too. But a row of links is
/// lost even if its first id recurs.
bool loses_unit(const TableFile& file, const Matches& matches, Purpose purpose) {
  const bool is_any_lost = purpose == Purpose::links && !file.has_index();
  return std::ranges::any_of(std::span(matches.units).first(file.first_row()), [&](UnitId unit) {
    return unit != UnitId::EXTERIOR &&
           (is_any_lost || matches.last_rows[unit.value] < file.first_row());
  });
}

/// Far behind any layout that is possible.
constexpr double ruled_out = -1000;

double points_of(const TableFile& file, const Matches& matches, Purpose purpose) {
  return loses_unit(file, matches, purpose) ? ruled_out : file.layout().card.points();
}

/// Whether a header could not be a row of districts: it has words above values, or names districts.
bool has_sure_header(const TableFile& file) {
  const std::string_view heading = file.heading(file.first_column());
  return as_district_name(heading) == DistrictName::plain ||
         (file.layout().card.points() > close_margin && !heading.empty() &&
          !parse_number(heading) && !file.is_blank(file.first_column()));
}

bool is_name_of_unit(std::string_view cell, const Task& task) {
  const auto has_it = [&](const Column& column) {
    return names_key(column.name()) &&
           std::ranges::any_of(std::views::iota(std::size_t{0}, column.size()),
                               [&](std::size_t row) { return trim(column[row].text()) == cell; });
  };
  return task.own->ids().find(cell) || std::ranges::any_of(task.map.attributes.columns(), has_it);
}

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

}  // namespace

SheetView::SheetView(const Sheet& sheet, const Task& task) : task_(task) {
  const Vocabulary vocabulary{
      [&](std::string_view cell) {
        return !geoid_year(cell).empty() || letters_of(cell) == "geoid";
      },
      [&](std::string_view cell) {
        return task.map.attributes.find(cell) != nullptr || names_ids(cell, task.map) ||
               lower_case(cell) == heading_for_any_ids;
      },
      [&](std::string_view cell) { return task.own->ids().find(cell).has_value(); },
      [&](std::string_view cell) { return is_name_of_unit(cell, task); }};
  for (const Layout& layout : list_layouts(sheet, &vocabulary))
    layouts_.emplace_back(sheet, layout, &vocabulary);
}

std::vector<Reading> SheetView::match(const Key& key, const std::shared_ptr<const UnitIndex>& index,
                                      std::size_t least) const {
  if (least > index->num_distinct()) return {};
  const std::optional<Matches> matches = match_rows(layouts_[0], key, index->ids(), least);
  if (!matches) return {};
  std::vector<double> points;
  points.reserve(layouts_.size());
  for (const TableFile& file : layouts_)
    points.push_back(points_of(file, *matches, task_.request.purpose));
  const auto best = std::ranges::max_element(points);

  std::vector<Reading> readings;
  const auto add = [&](const TableFile& file, double shortfall) {
    const auto found = static_cast<std::size_t>(std::ranges::count_if(
        matches->last_rows, [&](Index row) { return row != none && row >= file.first_row(); }));
    std::vector units(matches->units.begin() + file.first_row(), matches->units.end());
    readings.push_back(
        {file, key, index, std::move(units), found, shortfall, matches->is_spelled_alike});
  };
  const TableFile& winner = layouts_[static_cast<std::size_t>(best - points.begin())];
  add(winner, 0);
  for (std::size_t i = 0; i < layouts_.size(); ++i) {
    const bool has_other_header =
        layouts_[i].has_header() && layouts_[i].layout().header != winner.layout().header;
    if (has_other_header && points[i] > *best - close_margin) add(layouts_[i], *best - points[i]);
  }
  return readings;
}

std::optional<Reading> SheetView::match_in_order() const {
  const Map& map = task_.map;
  const auto file = std::ranges::find(layouts_, map.ids.size(), &TableFile::num_rows);
  if (file == layouts_.end()) return std::nullopt;
  // A table that is one row short would be completed by its header.
  if (file->first_row() < layouts_[0].first_row() && !file->has_header() &&
      has_sure_header(layouts_[0]))
    return std::nullopt;
  return Reading{*file, Key(Key::Form::position),
                 std::make_shared<const UnitIndex>(map, MapKey(MapKey::Source::rows_from_zero)),
                 collect<UnitId>(map.region.unit_ids()), map.ids.size()};
}

Reading SheetView::unmatched() const {
  const TableFile& file = layouts_[0];
  const Key key = task_.request.purpose == Purpose::links
                      ? Key(first_link_column(file))
                      : key_by_headings(file, task_.map).value_or(Key(usual_id_column(file)));
  return {file, key, task_.own, std::vector(file.num_rows(), UnitId::EXTERIOR)};
}

std::vector<SheetView> list_views(const Sheet& sheet, const Task& task) {
  const Sheet upright = split_after_ids(sheet, task.map);
  std::vector<SheetView> views{{upright, task}};
  if (task.request.purpose == Purpose::ensemble) {
    views.emplace_back(upright.transposed(), task);
  } else if (sheet.is_either_way_round && sheet.size() <= limits::columns) {
    views.emplace_back(sheet.with_axes_swapped(), task);
  }
  return views;
}

}  // namespace geograph::detail
