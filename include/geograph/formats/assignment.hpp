/// \file
/// Plans and links by unit id, from tables as people save them. See docs/tables.md.
/// Each call is O(rows + units), and throws IoError.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geograph/formats/map.hpp"
#include "geograph/overlay.hpp"

namespace geograph {

/// A plan with its districts' names, ready for `Plan(map.region, assignment.districts)`.
struct Assignment {
  /// Each unit's district, or UNASSIGNED.
  std::vector<DistrictId> districts{};
  /// Each district's name, in natural order: 2 comes before 10.
  std::vector<std::string> labels{};
  /// What was guessed or passed over.
  std::vector<std::string> warnings{};
};

/// Reads rows of a unit's id and its district. Units without a row, or with a label that
/// `TableOptions::unassigned` describes, are unassigned. `district_column` settles a file with
/// several that could be meant: a position from 1, or as for `assignment_from_column`.
///
/// A file of district shapes serves too. It is opened with `shapes` and `threads`, and costs a
/// build and an `Overlay`. Its labels come from `district_column`, a column such as DISTRICT, or
/// its ids. Shapes with one label count together, and a unit with under 1% of its area in each
/// district is unassigned.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Assignment read_assignment(
    const std::filesystem::path& path, const Map& map, std::string_view district_column = {},
    const TableOptions& options = {}, const ReadOptions& shapes = {}, unsigned threads = 0);

/// What a plan's file may leave open.
struct PlanOptions {
  /// The column with the districts, as for `read_assignment`.
  std::string district_column{};
  /// The column with each district's number of seats: one of the file's, or else one of the map's.
  std::string seats_column{};
  /// The sheet, and the labels that mean no district.
  TableOptions table{};
  /// How a file of district shapes is read.
  ReadOptions shapes{};
  /// How a file of district shapes is built. The metric is the map's.
  BuildOptions build{};
};

/// A plan whose districts may elect different numbers of members.
struct SeatedPlan {
  /// The districts and their labels.
  Assignment assignment{};
  /// The seats of each label, ready for `score_table`; empty without `PlanOptions::seats_column`.
  std::vector<double> seats{};
  /// Without `PlanOptions::seats_column`, a warning if some column seems to hold seats.
  std::vector<std::string> seat_warnings{};
};

/// `read_assignment`, with the seats. If `path` is empty, `district_column` is one of the map's own
/// columns, as for `assignment_from_column`.
[[nodiscard]] GEOGRAPH_FROM_FORMATS SeatedPlan read_plan(const std::filesystem::path& path,
                                                         const Map& map,
                                                         const PlanOptions& options = {});

/// The overlay of two maps from files. If `open_map` built both from one CRS, they are cut in that
/// CRS, so a border that they share there makes no sliver; the areas are true ones all the same.
/// Throws an IoError that says what to do if their metrics differ or they do not intersect.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Overlay overlay_maps(const Map& map, const Map& target,
                                                         unsigned threads = 0);

/// `overlay.assignment(min_share)`, with the target's ids as labels, in its own order. It warns of
/// units that are unassigned or mostly elsewhere, and of targets that got none. `overlay` must be
/// that of `map` against `target`.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Assignment assignment_from_overlay(const Overlay& overlay,
                                                                       const Map& map,
                                                                       const Map& target,
                                                                       double min_share = 1e-6);

/// The plan that one of the map's own columns gives. `GEOID20:5` is a column's first five
/// characters, and `COUNTYFP+VTD` is two joined.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Assignment
assignment_from_column(const Map& map, std::string_view column, const TableOptions& options = {});

/// Writes CSV that `read_assignment` reads: each unit's id, and its label or else its `DistrictId`.
/// An unassigned unit's is empty, and a label such as NA is read back as none. Throws RegionError
/// unless there is a district for each unit.
GEOGRAPH_FROM_FORMATS void write_assignment(std::ostream& out, const Map& map,
                                            std::span<const DistrictId> districts,
                                            std::span<const std::string> labels = {});

/// Links between units, ready for `Region::with_forced_adjacencies` or
/// `Region::without_adjacencies`.
struct Pairs {
  /// The two units of each link.
  std::vector<UnitPair> pairs{};
  /// What was guessed or passed over.
  std::vector<std::string> warnings{};
};

/// Reads rows that start with the ids of two units. Throws IoError. O(rows + units).
[[nodiscard]] GEOGRAPH_FROM_FORMATS Pairs read_pairs(const std::filesystem::path& path,
                                                     const Map& map,
                                                     const TableOptions& options = {});

}  // namespace geograph
