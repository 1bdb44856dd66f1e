// A table of links starts with the two ids, but a GIS puts its own count of the rows before them.
// ArcGIS's Polygon Neighbors writes:
//
//     OBJECTID,src_PRECINCT,nbr_PRECINCT,LENGTH
#include "formats/matching/candidates/link_columns.hpp"

#include <array>

#include "formats/matching/readings/reading.hpp"
#include "formats/tables/column_names.hpp"

namespace geograph::detail {
namespace {

/// The words that tell the two ends apart.
using Marks = std::pair<std::string_view, std::string_view>;
constexpr std::array<Marks, 4> sure_marks{
    {{"src", "nbr"}, {"from", "to"}, {"source", "target"}, {"left", "right"}}};
/// These may also number the neighbours of the unit that is before them.
constexpr std::array<Marks, 2> weak_marks{{{"a", "b"}, {"1", "2"}}};

/// What is left of a heading that is the mark, or has it at one end with `_` or a space between.
std::optional<std::string_view> without_mark(std::string_view heading, std::string_view mark) {
  const auto has_mark_at = [&](std::size_t at) {
    return lower_case(heading.substr(at, mark.size())) == mark;
  };
  if (heading.size() == mark.size() && has_mark_at(0)) return "";
  if (heading.size() <= mark.size() + 1) return std::nullopt;
  const std::size_t rest = heading.size() - mark.size() - 1;
  const auto is_gap = [](char c) { return c == '_' || c == ' '; };
  if (has_mark_at(0) && is_gap(heading[mark.size()])) return heading.substr(mark.size() + 1);
  if (has_mark_at(rest + 1) && is_gap(heading[rest])) return heading.substr(0, rest);
  return std::nullopt;
}

/// What a column's heading shares with the next, if they differ by the marks of two ends.
std::optional<std::string_view> stem_of_pair(const TableFile& file, Index column,
                                             std::span<const Marks> marks) {
  for (const auto& [first, second] : marks) {
    const std::optional<std::string_view> stem = without_mark(file.heading(column), first);
    if (stem && stem == without_mark(file.heading(column + 1), second)) return stem;
  }
  return std::nullopt;
}

/// Whether the leading column is like OBJECTID and goes up by ones, with two more after it.
bool may_start_with_gis_count(const TableFile& file) {
  const Index leading = usual_id_column(file);
  return file.width() > leading + 2 && is_added_by_gis(file.heading(leading)) &&
         file.counts_rows(leading);
}

bool starts_with_gis_count(const TableFile& file) {
  return file.num_records() >= least_telling_rows && may_start_with_gis_count(file);
}

}  // namespace

Index first_link_column(const TableFile& file) {
  const Index leading = usual_id_column(file);
  const bool is_later = stem_of_pair(file, leading + 1, sure_marks) || starts_with_gis_count(file);
  return is_later ? leading + 1 : leading;
}

void warn_of_link_columns(const TableFile& file, Warnings& warnings) {
  const Index leading = usual_id_column(file);
  if (stem_of_pair(file, leading + 1, sure_marks)) return;
  const auto name = [&](Index offset) { return shown(file.name(leading + offset)); };
  if (starts_with_gis_count(file)) {
    warnings.push_back(
        fmt::format("its column {} only counts its rows, so the links were taken from {} and {}. "
                    "If it has ids, head it `from`",
                    name(0), name(1), name(2)));
  } else if (may_start_with_gis_count(file) || stem_of_pair(file, leading + 1, weak_marks)) {
    warnings.push_back(
        fmt::format("the links were taken from {0} and {1}. If they are in {1} and {2}, remove {0}",
                    name(0), name(1), name(2)));
  }
}

std::string_view name_of_link_ids(const TableFile& file, Index column) {
  const std::string_view stem = stem_of_pair(file, column, sure_marks)
                                    .value_or(stem_of_pair(file, column, weak_marks).value_or(""));
  return stem.empty() ? file.heading(column) : stem;
}

}  // namespace geograph::detail
