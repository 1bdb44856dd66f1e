// Weighs a data frame's index against the table's other columns.
//
// A frame that was read from the map has the map's row numbers for its index, and keeps them when
// it is sorted or filtered. A frame from elsewhere, or one whose index was reset, has a count that
// fits the map just as well and means nothing:
//
//     ,votes          ,precinct,votes          ,rank,votes
//     2,310           0,17,310                 0,2,310
//     0,95            1,4,95                   1,3,95
//
// So the index is the key unless another column has the map's ids, or is headed as a key. A column
// of ranks or of small counts may fit too, but has no such heading.
#include "formats/matching/evidence/frame_index.hpp"

#include "formats/common/cells.hpp"
#include "formats/matching/candidates/candidate_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// Whether a column has what must be ids, whichever map they are for. Districts repeat. Counts need
/// not, but they are numbers of unlike lengths.
bool holds_ids(const TableFile& file, Index column, bool may_be_counts) {
  std::vector<std::string_view> cells;
  for (const Index row : file.records()) cells.push_back(file.cell(row, column));
  sort_unique(cells);
  if (std::ranges::any_of(cells, is_scientific) && !may_be_counts) return true;
  const auto is_number = [](std::string_view cell) {
    return is_missing(cell) || parse_number(cell);
  };
  const auto is_code = [&](std::string_view cell) {
    return cell.size() == cells[0].size() && cell.size() > 4 && is_digits(cell);
  };
  return share(cells.size(), file.num_records()) > nearly_all &&
         (!may_be_counts || !std::ranges::all_of(cells, is_number) ||
          std::ranges::all_of(cells, is_code));
}

/// Whether a column has row numbers that are at least as good as the index: they agree with it, or
/// list every unit. Also, an index that counts may have been reset, though a second count is no
/// better.
bool has_better_row_numbers(const Reading& reading, std::size_t num_units) {
  return follows_index(reading) || reading.found == num_units ||
         (reading.file.has_counting_index() && !counts_rows(reading.file, reading.key));
}

/// Whether the key is an OBJECTID that stands for another kind of key, beside a column that has
/// the map's ids in every row.
bool is_gis_count_beside_ids(const KeyPair& pair) {
  if (!is_added_by_gis(pair.name()) || is_added_by_gis(pair.map_key.name) || pair.is_own())
    return false;
  const TableFile& file = pair.file;
  const auto has_the_ids = [&](Index c) {
    return !pair.key.uses(c) && !names_rank(file.heading(c)) &&
           count_units_found(file, Key(c), pair.task.own->ids()) >= file.num_records();
  };
  return std::ranges::any_of(std::views::iota(Index{0}, std::min(file.width(), most_headings)),
                             has_the_ids);
}

}  // namespace

bool is_keyed_by_counting_index(const TableFile& file, const Key& key) {
  return key.uses(file.first_column()) && !key.uses(usual_id_column(file)) &&
         file.has_counting_index();
}

bool follows_index(const Reading& reading) {
  const TableFile& file = reading.file;
  const auto agrees = [&](Index row) {
    const std::optional<double> index = parse_number(file.cell(row, file.first_column()));
    // A row that was added to the frame is beyond the map's, and has no unit.
    if (reading.units[row] == UnitId::EXTERIOR)
      return index >= static_cast<double>(reading.index->ids().ids().size());
    return index == reading.units[row].value;
  };
  return file.has_index() && !reading.key.is_row_order() &&
         !reading.key.uses(file.first_column()) && std::ranges::all_of(file.records(), agrees);
}

bool follows_index_unevenly(const Reading& reading) {
  if (!reading.key.traits().may_be_count || !follows_index(reading)) return false;
  const auto offset = [&](Index row) {
    const std::string_view cell = reading.file.cell(row, reading.key.parts[0].column);
    return parse_number(cell).value_or(0) - reading.units[row].value;
  };
  auto records = reading.file.records() | std::views::filter([&](Index row) {
                   return reading.units[row] != UnitId::EXTERIOR;
                 });
  return std::ranges::adjacent_find(records, std::not_equal_to{}, offset) != records.end();
}

bool has_other_ids(const TableFile& file, const Key& key) {
  const Index next = key.is_row_order() ? file.first_column() + (file.has_counting_index() ? 1 : 0)
                                        : key.parts[0].column + 1;
  // A table that goes by the order of its rows has only districts.
  const bool may_be_counts = !key.is_row_order();
  return next < file.width() && holds_ids(file, next, may_be_counts);
}

bool yields_to_index(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  // Only a table of units has columns of counts or ranks, which could pass for a key.
  if (!pair.file.has_index() || pair.is_index() || pair.task.request.purpose != Purpose::units)
    return false;
  if (pair.is_by_rows() && !has_better_row_numbers(evidence.reading, pair.task.map.ids.size()))
    return true;
  const bool has_the_ids = pair.is_own() && !pair.is_by_rows() && !names_rank(pair.name());
  return !has_the_ids && !pair.has_same_name() && !pair.is_headed_as_key();
}

bool adds_nothing_to_count(const Evidence& evidence) {
  return evidence.pair.file.has_counting_index() && yields_to_index(evidence);
}

bool rests_on_order(const Evidence& evidence) {
  const KeyPair& pair = evidence.pair;
  if (pair.key.is_row_order() || (pair.is_index() && pair.file.has_counting_index())) return true;
  if (!counts_rows(pair.file, pair.key)) return false;
  // A sorted table's ids count its rows too. They are suspect only where the count may be one of an
  // ensemble's plans, was added by a GIS, or does not even fit.
  return pair.task.request.purpose == Purpose::ensemble || is_gis_count_beside_ids(pair) ||
         (evidence.fit.coverage < 1 &&
          has_foreign_number(pair.file, pair.key, evidence.reading.index->ids()));
}

}  // namespace geograph::detail
