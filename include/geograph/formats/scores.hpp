/// \file
/// Scores as tables: of one plan, and of a file of very many.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "geograph/formats/map.hpp"
#include "geograph/plan.hpp"

namespace geograph {

/// A name, and a finite number for each unit.
using Weights = std::pair<std::string, std::vector<double>>;

/// A row for each of `scores`, with the columns of `geograph score`, three of them for each of
/// `sums`. A district without a label goes by its `DistrictId`. Throws RegionError for weights
/// that are not as above. O(units) for each sum.
///
/// With `seats`, a positive number for each district, the deviations are of each district's total
/// per seat, and the last column is `seats`.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Table score_table(const Plan& plan,
                                                      std::span<const DistrictScores> scores,
                                                      std::span<const std::string> labels = {},
                                                      std::span<const Weights> sums = {},
                                                      std::span<const double> seats = {});

/// A warning if slivers add over 1% to the perimeter of any district, and so lower its compactness;
/// otherwise none. Labels are as above. O(frontier + b) for each district.
[[nodiscard]] GEOGRAPH_FROM_FORMATS std::vector<std::string> score_warnings(
    const Plan& plan, std::span<const std::string> labels = {});

/// The columns that `score_ensemble` adds, and how it reads its file.
struct EnsembleOptions {
  /// Each name gets `_divided`, `_cuts` and `_pieces`, for a group for each unit.
  std::vector<std::pair<std::string, std::vector<DistrictId>>> splits{};
  /// Each name gets `_max_deviation_pct`.
  std::vector<Weights> sums{};
  /// A row for each district, as `score_table` has it, rather than for each plan.
  bool by_district = false;
  /// For plans in a table; its `unassigned` applies to every format.
  TableOptions table{};
  /// The number of threads, as in `BuildOptions`.
  unsigned threads = 0;
  /// If set, this is told the share of the file that has been read.
  Progress progress{};
  /// For plans without ids, if their units are not in the map's order: the JSON of the dual graph
  /// that they were drawn on, or a table of ids. For BENDL it may be the order before or after
  /// the file's own sorting, and the file's graph checks it.
  std::filesystem::path order{};
};

/// Scores each plan in a file of JSON Lines, BEN, XBEN, BENDL or a table, and hands the rows to
/// `take` in order, some at a time, on the calling thread. All but a table are streamed.
/// docs/ensembles.md has the formats and the columns, and `Scorer` takes plans that are in memory.
/// Returns what was guessed or passed over. Throws an IoError that names the plan. O(units) for
/// each plan, and the cost of scoring the districts that differ from the last one's.
[[nodiscard]] GEOGRAPH_FROM_FORMATS std::vector<std::string> score_ensemble(
    const Map& map, const std::filesystem::path& plans,
    const std::function<void(const Table&)>& take, const EnsembleOptions& options = {});

}  // namespace geograph
