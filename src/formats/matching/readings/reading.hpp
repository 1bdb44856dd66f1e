// One way to read a table against a map.
#pragma once

#include <functional>

#include "formats/matching/readings/keys.hpp"
#include "formats/matching/readings/scatter.hpp"
#include "formats/tables/table_file.hpp"

namespace geograph::detail {

/// What the program calls a map's ids in the tables that it writes, whichever column they came
/// from.
inline constexpr std::string_view heading_for_any_ids = "id";

/// It leaves room for a few typing errors, water units and rows of totals.
inline constexpr double nearly_all = 0.9;

/// In fewer rows, any small numbers fit by chance as easily as a count does.
inline constexpr std::size_t least_telling_rows = 3;

/// Two shuffles of this many rows are the same once in 40,320 times.
inline constexpr Index least_telling_order = 8;

inline double share(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1));
}

/// What a table is read as.
enum class Purpose {
  /// A plan or a join: a row for some or all of the units.
  units,
  /// Each row starts with two ids, which may recur.
  links,
  /// A row or a column for every unit, perhaps without an id.
  ensemble
};

struct Reading {
  /// The sheet, the way round, and the header.
  TableFile file;
  Key key;
  std::shared_ptr<const UnitIndex> index;
  /// For each row of data, the first unit with its id, or EXTERIOR.
  std::vector<UnitId> units{};
  /// The number of different units among those.
  std::size_t found = 0;
  /// The points by which its header is behind the one that suits its keys best.
  double header_shortfall = 0;
  /// Each id that was found is spelled as the map spells it, so none needs a warning.
  bool is_spelled_alike = false;

  /// Without the stray ones, unless they are needed to find its units. O(rows).
  [[nodiscard]] std::size_t count_matched_rows() const;
  /// The matched rows that are not their unit's first. O(rows).
  [[nodiscard]] std::size_t count_repeats() const { return count_matched_rows() - found; }
  /// The records that have no unit. O(rows).
  [[nodiscard]] std::size_t count_missed_rows() const;
  /// Those that speak for or against its key: the matched and the missed. O(rows).
  [[nodiscard]] std::size_t count_rows() const {
    return count_matched_rows() + count_missed_rows();
  }
  /// Of those rows. O(rows).
  [[nodiscard]] double share_matched() const { return share(count_matched_rows(), count_rows()); }
};

struct Trace;

struct Request {
  Purpose purpose = Purpose::units;
  /// A column, by name or position, that the caller wants for something else.
  std::string_view not_a_key{};
  /// That of the plan which a reading gives. It is asked only where chance could explain the match.
  std::function<Soundness(const Reading&)> soundness{};
  /// Whether it lacks what the caller wants. It is asked only where several sheets have the map's
  /// ids.
  std::function<bool(const Reading&)> is_about_something_else{};
  /// If it is set, the search does without its bounds, and lists there all that it tries.
  Trace* trace = nullptr;
  /// The order of the rows is what the caller wants to learn, so it cannot serve as a key.
  bool needs_ids = false;
  /// Nor can a column that goes up by ones.
  bool shuns_counts = false;
};

/// What all the readings of one file share. The map and the request must outlive it.
struct Task {
  const Map& map;
  const Request& request;
  /// Finds the map's ids.
  std::shared_ptr<const UnitIndex> own;
  /// False if those are only its row numbers.
  bool map_has_ids;

  /// Throws IoError if the map's ids repeat. O(units).
  Task(const Map& to_match, const Request& wanted);
};

inline bool is_same_way_round(const Reading& a, const Reading& b) {
  return a.file.sheet().is_same_view_as(b.file.sheet());
}

/// Whether some row of a sheet is another unit's in one of its readings than in the other. O(rows).
bool disagree(const Reading& a, const Reading& b);

/// How many different units a key finds, for a pair of keys that has no reading. O(rows log rows).
std::size_t count_units_found(const TableFile& file, const Key& key, const IdIndex& ids);

/// Where a table's ids usually are: in its first column, or after an index if two columns follow
/// that.
Index usual_id_column(const TableFile& file);

/// Whether a key is the order of the rows, or its cells go up by ones. O(rows).
bool counts_rows(const TableFile& file, const Key& key);

/// Whether some record has that number in the key's first column. O(rows).
bool has_number(const TableFile& file, const Key& key, double number);

/// Whether some record has a number in that column that is not among `ids`. O(rows).
bool has_foreign_number(const TableFile& file, const Key& key, const IdIndex& ids);

/// Whether the map's key names groups of units, such as counties.
bool is_coarse(const UnitIndex& index, const Map& map);

/// Whether its key has a figure such as POP, which tells most units apart, but only by chance.
bool goes_by_figure(const Reading& reading, const Map& map);

/// Whether both keys are columns such as OBJECTID, which a GIS numbers anew in each file.
bool is_by_gis_numbers(const Reading& reading);

/// Whether a spreadsheet has turned an id into something like 4.8E+14.
bool is_scientific(std::string_view id);

}  // namespace geograph::detail
