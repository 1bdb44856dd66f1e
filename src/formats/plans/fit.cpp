// The fit of a reading is its coverage times its uniqueness.
//
// Coverage is taken on the smaller side, so a plan may be partial or statewide. Uniqueness is taken
// on the better side, so a plan may list counties for a map of blocks, and may repeat those rows. A
// column of districts repeats on both sides, and fits badly even if the map has such a column too.
#include "formats/plans/fit.hpp"

#include <cmath>

#include "formats/plans/candidate_keys.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// The matched rows that are the same as their unit's first, apart from an index.
std::size_t count_copies(const Reading& reading, std::size_t num_units) {
  const TableFile& file = reading.file;
  const auto columns = std::views::iota(leading_column(file), file.width());
  std::vector<Index> first_rows(num_units, none);
  std::size_t copies = 0;
  for (Index row = 0; row < reading.units.size(); ++row) {
    if (reading.units[row] == UnitId::EXTERIOR) continue;
    Index& first = first_rows[reading.units[row].value];
    const auto agrees = [&](Index c) { return file.cell(row, c) == file.cell(first, c); };
    copies += first != none && std::ranges::all_of(columns, agrees) ? 1U : 0U;
    first = std::min(first, row);
  }
  return copies;
}

/// How many units a perfect fit would find among `distinct` ids.
std::size_t most_found(const TableFile& file, std::size_t distinct, Purpose purpose) {
  return purpose == Purpose::ensemble ? distinct : std::min<std::size_t>(file.num_rows(), distinct);
}

double coverage_of(const Reading& reading, Purpose purpose) {
  const double of_units =
      share(reading.found, most_found(reading.file, reading.index->num_distinct(), purpose));
  if (purpose != Purpose::links) return of_units;
  return std::max(of_units, share(reading.count_matched_rows(), reading.units.size()));
}

double uniqueness_of(const Reading& reading, const KeyPair& pair, Purpose purpose) {
  const auto& [file, key, index, units, found, header_shortfall] = reading;
  // An ensemble has one row for each unit, so nothing makes up for rows that repeat.
  if (purpose == Purpose::ensemble) return share(found, reading.count_matched_rows());
  const std::size_t num_units = pair.task.map.ids.size();
  const double in_map = share(index->num_distinct(), num_units);
  if (in_map == 1) return 1;
  // The rows of one district are often alike too, and so are those of a table with one column.
  const bool may_be_copies = pair.is_named() && file.width() > key.parts.size() &&
                             as_district_name(pair.heading()) == DistrictName::no;
  const std::size_t copies = may_be_copies ? count_copies(reading, num_units) : 0;
  return std::max(in_map, share(found, reading.count_matched_rows() - copies));
}

}  // namespace

std::optional<Fit> measure_fit(const Reading& reading, const KeyPair& pair) {
  const Purpose purpose = pair.task.request.purpose;
  if (reading.found < least_found(pair, 0, 0)) return std::nullopt;
  const double coverage = coverage_of(reading, purpose);
  if (purpose == Purpose::links && pair.is_guess() && coverage < nearly_all) return std::nullopt;
  return Fit{coverage, uniqueness_of(reading, pair, purpose)};
}

std::size_t least_found(const KeyPair& pair, double fit, std::size_t distinct) {
  const Purpose purpose = pair.task.request.purpose;
  const std::size_t num_units = pair.task.map.ids.size();
  // Many links may start at one unit.
  if (purpose == Purpose::links) return 1;
  const auto part_of = [&](std::size_t ids, double part) {
    return part * static_cast<double>(most_found(pair.file, ids, purpose));
  };
  // Read the wrong way round, each row of a table has its own id among its cells.
  std::size_t least = pair.file.sheet().is_transposed() ? 2 : 1;
  // A county and its district spell the id of one of its precincts by chance, but only of one.
  if (pair.key.form == Key::Form::padded && !leaves_districts(pair.key, pair.file))
    least = std::max(least, num_units / 2 + 1);
  if (pair.is_guess())
    least = std::max(least, static_cast<std::size_t>(std::ceil(part_of(num_units, nearly_all))));
  return std::max(least, static_cast<std::size_t>(part_of(distinct, fit)));
}

}  // namespace geograph::detail
