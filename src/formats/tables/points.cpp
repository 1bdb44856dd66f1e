// Reads a table of points. The columns of the coordinates are the first of these that is
// unambiguous: those that the caller names, those with names such as lon and lat or x and y, one
// column of pairs, or the only two columns of numbers. Rows without a usable point are kept, with
// NaN.
#include "geograph/formats/points.hpp"

#include <array>

#include "formats/tables/read_sheets.hpp"
#include "formats/tables/table_file.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph {
namespace {

using namespace detail;

/// Takes a decimal comma, a typeset minus and a degree sign too.
std::optional<double> parse_coordinate(std::string_view cell) {
  cell = trim(cell);
  if (const auto plain = parse_number(cell)) return plain;
  constexpr std::string_view minus = "−";
  constexpr std::string_view degree = "°";
  if (cell.ends_with(degree)) cell.remove_suffix(degree.size());
  return parse_local_number(cell.starts_with(minus) ? fmt::format("-{}", cell.substr(minus.size()))
                                                    : std::string(cell));
}

/// Both coordinates in one cell: "-93.5,42.1", "(42.1, -93.5)" or "POINT (-93.5 42.1)".
std::optional<Coord> parse_pair(std::string_view cell) {
  if (const std::size_t open = cell.find_first_of("(["); open != npos)
    cell = cell.substr(open + 1, cell.find_first_of(")]", open) - open - 1);
  cell = trim(cell);
  const std::size_t mark = cell.find_first_of(", ;");
  if (mark == npos || cell.find('.') == npos) return std::nullopt;
  const auto first = parse_number(cell.substr(0, mark));
  const auto second = parse_number(trim(cell.substr(mark + 1)));
  // Not 1,234.5.
  const bool is_grouped =
      cell[mark] == ',' && cell.find('.') == mark + 4 && is_digit(cell[mark + 1]);
  return first && second && !is_grouped ? std::optional(Coord{*first, *second}) : std::nullopt;
}

/// Its words in lower case, each between spaces; a capital starts a word.
std::string words_of(std::string_view name) {
  std::string words = " ";
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (i > 0 && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a') words += ' ';
    const char c = static_cast<char>(name[i] | ' ');
    words += c >= 'a' && c <= 'z' ? c : ' ';
  }
  return words + ' ';
}

/// The columns whose name is one of `words`, or failing that has one in it.
std::vector<Index> named_columns(const TableFile& file,
                                 std::initializer_list<std::string_view> words) {
  std::vector<Index> whole;
  std::vector<Index> partial;
  for (Index column = 0; column < file.width(); ++column) {
    const std::string name = words_of(file.name(column));
    const auto is_in_name = [&](std::string_view word) {
      return name.find(word.size() > 7 ? std::string(word) : fmt::format(" {} ", word)) != npos;
    };
    if (std::ranges::count(words, lower_case(file.name(column))) > 0) whole.push_back(column);
    if (std::ranges::any_of(words, is_in_name)) partial.push_back(column);
  }
  return whole.empty() ? partial : whole;
}

/// The columns in which most of the first cells that have a value can be parsed.
template <class Parse>
std::vector<Index> columns_of(const TableFile& file, Parse parse) {
  std::vector<Index> columns;
  for (Index column = 0; column < file.width(); ++column) {
    int balance = 0;
    for (Index row = 0, seen = 0; row < file.num_rows() && seen < 50; ++row) {
      if (is_missing(file.cell(row, column))) continue;
      balance += parse(file.cell(row, column)) ? 1 : -1;
      ++seen;
    }
    if (balance > 0) columns.push_back(column);
  }
  return columns;
}

/// The same column twice if one cell holds both.
struct Axes {
  Index x;
  Index y;
};

Axes find_axes(const TableFile& file, const Table& table, Metric metric, std::string_view x,
               std::string_view y) {
  const std::vector<Index> pairs = columns_of(file, parse_pair);
  for (const std::string_view given : {x, y}) {
    if (!given.empty() && std::ranges::count(pairs, column_at(table, given)) > 0)
      return {column_at(table, given), column_at(table, given)};
  }
  std::array by_name{
      std::array{named_columns(file, {"lon", "lng", "long", "longitude", "intptlon", "intptlong"}),
                 named_columns(file, {"lat", "latitude", "intptlat"})},
      std::array{named_columns(file, {"x", "easting"}), named_columns(file, {"y", "northing"})}};
  if (metric == Metric::planar) std::swap(by_name[0], by_name[1]);
  for (auto& [xs, ys] : by_name) {
    if (!x.empty()) xs = {column_at(table, x)};
    if (!y.empty()) ys = {column_at(table, y)};
    if (xs.size() == 1 && ys.size() == 1 && xs != ys) return {xs[0], ys[0]};
  }
  if (pairs.size() == 1 && x.empty() && y.empty()) return {pairs[0], pairs[0]};
  const bool any_named = std::ranges::any_of(
      by_name, [](const auto& pair) { return !pair[0].empty() || !pair[1].empty(); });
  if (const auto numeric = columns_of(file, parse_coordinate); !any_named && numeric.size() == 2)
    return {numeric[0], numeric[1]};
  throw IoError(ErrorCode::ambiguous_input,
                fmt::format("it is not clear which columns hold the coordinates. Name them with "
                            "`x_column` and `y_column`: {}",
                            listed(column_names(table))));
}

/// In the plane, 1,234 is as likely to be a thousand as to be one.
void check_commas(const TableFile& file, Axes axes) {
  std::optional<std::pair<std::string, std::string_view>> doubtful;
  for (Index row = 0; row < file.num_rows(); ++row) {
    for (const Index column : {axes.x, axes.y}) {
      const std::string_view cell = file.cell(row, column);
      const std::size_t comma = cell.find(',');
      if (comma == npos) continue;
      if (cell.size() - comma != 4 || comma > 4 || cell.starts_with('0')) return;
      if (!doubtful) doubtful = {file.place(row), cell};
    }
  }
  if (!doubtful) return;
  throw IoError(ErrorCode::ambiguous_input,
                fmt::format("{}: the comma in {} may mark decimals or thousands. Write plain "
                            "decimals, such as 1234.5",
                            doubtful->first, shown(doubtful->second)));
}

std::vector<Coord> read_coords(const TableFile& file, Axes axes, Warnings& warnings) {
  const std::string name = lower_case(file.name(axes.x));
  const std::size_t lon = std::min(name.find("lon"), name.find("lng"));
  const bool latitude_first = lon != npos && name.find("lat") < lon;
  if (axes.x == axes.y && lon == npos)
    warnings.push_back(
        fmt::format("the column {} was taken for the coordinates, longitude or x first",
                    shown(file.name(axes.x))));
  std::vector<Coord> coords;
  for (Index row = 0; row < file.num_rows(); ++row) {
    Coord p{parse_coordinate(file.cell(row, axes.x)).value_or(nowhere.x),
            parse_coordinate(file.cell(row, axes.y)).value_or(nowhere.y)};
    if (axes.x == axes.y) {
      p = parse_pair(file.cell(row, axes.x)).value_or(nowhere);
      if (latitude_first) std::swap(p.x, p.y);
    }
    coords.push_back(is_within(p) ? p : nowhere);
  }
  return coords;
}

/// A few such points are codes for no place, such as -999. Many mean that the columns are wrong.
void drop_impossible(const TableFile& file, std::vector<Coord>& coords) {
  const auto is_impossible = [](Coord p) { return is_within(p) && !is_within(p, lon_lat_limit); };
  const auto is_swapped = [&](Coord p) {
    return is_impossible(p) && is_within({p.y, p.x}, {180, 90});
  };
  if (2 * std::ranges::count_if(coords, is_impossible) >
          std::ranges::count_if(coords, [](Coord p) { return is_within(p); }) ||
      10 * std::ranges::count_if(coords, is_swapped) > std::ssize(coords)) {
    const auto first = std::ranges::find_if(coords, is_impossible);
    throw IoError(
        ErrorCode::not_lon_lat,
        fmt::format("{}: ({}, {}) is not a longitude and a latitude. If they are swapped, name the "
                    "columns with `x_column` and `y_column`; if they are in the map's own "
                    "projection, use Metric::planar",
                    file.place(static_cast<Index>(first - coords.begin())), first->x, first->y),
        {}, *first);
  }
  std::ranges::replace_if(coords, is_impossible, nowhere);
}

void count_unusable(const TableFile& file, Axes axes, Points& out) {
  const auto is_unusable = [](Coord p) { return std::isnan(p.x); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(out.coords, is_unusable));
  if (count == 0) return;
  const auto row =
      static_cast<Index>(std::ranges::find_if(out.coords, is_unusable) - out.coords.begin());
  const std::string_view x = file.cell(row, axes.x);
  const std::string_view y = file.cell(row, axes.y);
  if (count == out.coords.size() && !is_missing(x) && !is_missing(y)) {
    throw IoError(ErrorCode::invalid_coordinate,
                  fmt::format("{}: {} is not a number. Write plain decimals, such as -93.62",
                              file.place(row), shown(parse_coordinate(x) ? y : x)));
  }
  out.warnings.push_back(fmt::format("no usable coordinates in {}; the first is on {}",
                                     counted(count, "row"), file.place(row)));
}

/// With no map to try them against, only a name can choose among several sheets.
TableFile read_only_table(const std::filesystem::path& path, std::string_view part,
                          Warnings& warnings) {
  const std::vector<Sheet> sheets = read_sheets(Source::open(path), path, part, warnings);
  if (sheets.size() > 1) ask_for_sheet(names_of(sheets), "it has several tables");
  TableFile file(sheets[0], list_layouts(sheets[0], nullptr)[0]);
  file.check(warnings);
  return file;
}

}  // namespace

Points read_points(const std::filesystem::path& path, Metric metric, std::string_view x_column,
                   std::string_view y_column, const TableOptions& options) {
  Points out;
  naming_file_in_all(path, out.warnings, [&] {
    const TableFile file = read_only_table(path, options.sheet, out.warnings);
    const Table table = file.to_table();
    const Axes axes = find_axes(file, table, metric, x_column, y_column);
    if (metric == Metric::planar && axes.x != axes.y) check_commas(file, axes);
    out.coords = read_coords(file, axes, out.warnings);
    if (metric != Metric::planar) drop_impossible(file, out.coords);
    count_unusable(file, axes, out);
    out.rows = Table(out.coords.size());
    for (Index c = 0; c < file.width(); ++c) {
      const bool is_axis = !file.has_header() && (c == axes.x) != (c == axes.y);
      const Column& column = table.columns()[c];
      out.rows.add(is_axis ? Column(column).renamed(c == axes.x ? "x" : "y") : column);
    }
  });
  return out;
}

}  // namespace geograph
