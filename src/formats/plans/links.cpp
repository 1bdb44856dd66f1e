// Reads pairs of units from a table.
#include "formats/matching/candidates/link_columns.hpp"
#include "formats/matching/result/matched_table.hpp"
#include "geograph/formats/assignment.hpp"

namespace geograph {
namespace {

using namespace detail;

void read_links(const MatchedTable& matcher, Pairs& out) {
  const TableFile& file = matcher.file();
  if (file.num_rows() == 0) {
    out.warnings.emplace_back("it has a header but no pairs of the map's ids");
    return;
  }
  const Index first = first_link_column(file);
  warn_of_link_columns(file, out.warnings);
  for (const Index row : file.records()) {
    if (!file.value(row, first + 1).empty()) continue;
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("{} has one cell. Each row needs the ids of two units", file.place(row)));
  }
  const std::vector<UnitId> from = matcher.units_in(first);
  std::vector<UnitId> to = matcher.units_in(first + 1);
  matcher.refuse_shared_ids(from);
  matcher.refuse_shared_ids(to);
  const auto is_unit = [](UnitId unit) { return unit != UnitId::EXTERIOR; };
  if (std::ranges::any_of(from, is_unit) && std::ranges::none_of(to, is_unit))
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("its column {} has none of the map's ids, but values such as {}. "
                              "Each row needs the ids of two units",
                              first + 2, shown(file.value(file.num_rows() - 1, first + 1))));
  for (std::size_t row = 0; row < to.size(); ++row) {
    const UnitPair pair = std::minmax(from[row], to[row]);
    to[row] = pair.second;
    if (pair.second != UnitId::EXTERIOR) out.pairs.push_back(pair);
  }
  matcher.count_foreign_rows(to);
}

}  // namespace

Pairs read_pairs(const std::filesystem::path& path, const Map& map, const TableOptions& options) {
  Pairs out;
  naming_file_in_all(path, out.warnings, [&] {
    const Choice choice = read_and_choose(path, map, options, {Purpose::links}, out.warnings);
    read_links({choice, map, out.warnings}, out);
  });
  return out;
}

}  // namespace geograph
