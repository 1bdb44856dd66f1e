// The fit of a reading is its coverage times its uniqueness.
//
// Coverage is taken on the smaller side, so a plan may be partial or statewide. Uniqueness is taken
// on the better side, so a plan may list counties for a map of blocks, and may repeat those rows. A
// column of districts repeats on both sides, and fits badly even if the map has such a column too.
#include "formats/matching/evidence/fit.hpp"

#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// The matched rows that are the same as their unit's first, apart from an index.
std::size_t count_copies(const Reading& reading, std::size_t num_units) {
  const TableFile& file = reading.file;
  const auto columns = std::views::iota(usual_id_column(file), file.width());
  std::vector<Index> first_rows(num_units, none);
  std::size_t copies = 0;
  for (const Index row : file.records()) {
    if (reading.units[row] == UnitId::EXTERIOR) continue;
    Index& first = first_rows[reading.units[row].value];
    const auto agrees = [&](Index c) { return file.cell(row, c) == file.cell(first, c); };
    copies += first != none && std::ranges::all_of(columns, agrees) ? 1U : 0U;
    first = std::min(first, row);
  }
  return copies;
}

/// How many units a perfect fit would find among `distinct` ids.
std::size_t most_found(std::size_t rows, std::size_t distinct, Purpose purpose) {
  return purpose == Purpose::ensemble ? distinct : std::min(rows, distinct);
}

/// Of the links whose first end is a unit, the share of all ends that are.
double share_of_ends(const Reading& reading) {
  const Key second(reading.key.parts[0].column + 1, reading.key.form);
  std::string storage;
  std::size_t ends = 0;
  for (const Index row : reading.file.records()) {
    if (reading.units[row] == UnitId::EXTERIOR) continue;
    const auto id = second.id([&](Index c) { return reading.file.cell(row, c); }, storage);
    ends += reading.index->ids().find(id) ? 2U : 1U;
  }
  return share(ends, 2 * reading.count_matched_rows());
}

double coverage_of(const Reading& reading, Purpose purpose) {
  const std::size_t most = most_found(reading.count_rows(), reading.index->num_distinct(), purpose);
  const double of_units = share(reading.found, most);
  if (purpose != Purpose::links) return of_units;
  return std::max(of_units, reading.share_matched()) * share_of_ends(reading);
}

double uniqueness_of(const Reading& reading, const KeyPair& pair, Purpose purpose) {
  const auto& [file, key, index, units, found, header_shortfall, is_spelled_alike] = reading;
  // An ensemble has one row for each unit, so nothing makes up for rows that repeat.
  if (purpose == Purpose::ensemble) return share(found, reading.count_matched_rows());
  const std::size_t num_units = pair.task.map.ids.size();
  const double in_map = share(index->num_distinct(), num_units);
  // A link must name one unit at each end.
  if (in_map == 1 || purpose == Purpose::links) return in_map;
  // The rows of one district are often alike too, and so are those of a table with one column.
  const bool may_be_copies = pair.has_same_name() && file.width() > key.parts.size() &&
                             as_district_name(pair.name()) == DistrictName::no;
  const std::size_t copies = may_be_copies ? count_copies(reading, num_units) : 0;
  return std::max(in_map, share(found, reading.count_matched_rows() - copies));
}

/// A code such as 000025 is long only if the file has its zeros too. Counts have up to three digits
/// far more often than a county's code does.
bool has_long_ids(const Reading& reading) {
  constexpr std::size_t most_digits = 3;
  if (reading.index->has_small_numbers() || reading.key.is_row_order()) return false;
  if (!reading.key.traits().may_be_count) return true;
  std::size_t small = 0;
  for (Index row = 0; row < reading.units.size(); ++row) {
    const std::string_view cell = reading.file.cell(row, reading.key.parts[0].column);
    small += reading.units[row] != UnitId::EXTERIOR && cell.size() <= most_digits && is_digits(cell)
                 ? 1U
                 : 0U;
  }
  return 2 * small <= reading.count_matched_rows();
}

/// A figure such as POP was never meant to tell units apart, so it counts only where it does.
MatchKind kind_of(const Reading& reading, const KeyPair& pair, const Fit& fit) {
  if (!fit.is_unique()) return MatchKind::other;
  if (has_long_ids(reading)) return MatchKind::long_ids;
  const Heading heading = pair.heading();
  const bool is_named = (heading == Heading::same_key && fit.covers_half()) ||
                        (heading == Heading::same_figure && fit.is_perfect());
  return is_named ? MatchKind::named_numbers : MatchKind::other;
}

}  // namespace

Fit measure_fit(const Reading& reading, const KeyPair& pair) {
  const Purpose purpose = pair.task.request.purpose;
  Fit fit{coverage_of(reading, purpose), uniqueness_of(reading, pair, purpose)};
  fit.kind = kind_of(reading, pair, fit);
  return fit;
}

double units_for_fit(double fit, const KeyPair& pair, std::size_t distinct) {
  const Purpose purpose = pair.task.request.purpose;
  // Many links may start at one unit.
  if (purpose == Purpose::links) return 0;
  return fit * static_cast<double>(most_found(pair.file.num_records(), distinct, purpose));
}

}  // namespace geograph::detail
