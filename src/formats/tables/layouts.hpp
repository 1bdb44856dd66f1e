// The ways in which a sheet's first rows could be titles, a header and data.
#pragma once

#include <functional>
#include <optional>

#include "formats/tables/scorecard.hpp"
#include "formats/tables/sheet.hpp"

namespace geograph::detail {

struct Layout {
  /// The row with the columns' names.
  std::optional<Index> header{};
  /// The first row of data.
  Index first_row = 0;
  /// The header starts this many columns late: R's write.table gives the row names no cell in it.
  Index header_offset = 0;
  /// How much the header is like one, by its cells. Having none scores 0.
  Scorecard card{};
};

/// What a map knows of the words in a sheet.
struct Vocabulary {
  /// Such as GEO_ID, which is a surer sign of the header than any other name.
  std::function<bool(std::string_view)> is_name_of_geoids;
  std::function<bool(std::string_view)> is_column_name;
  std::function<bool(std::string_view)> is_id;
  /// An id, or a cell of a column such as PRECINCT. O(units).
  std::function<bool(std::string_view)> is_name_of_unit;
};

/// The candidates, the likeliest first. One takes every row for data, unless the format says
/// that there is a header. With a vocabulary the caller can test each against a map, so the list
/// then includes headers that would be too rash a guess alone. O(1).
std::vector<Layout> list_layouts(const Sheet& sheet, const Vocabulary* vocabulary);

/// Whether a row has two or more cells, and a number or a code among them.
bool looks_like_data(const Sheet& sheet, Index row);

}  // namespace geograph::detail
