// Builds the index for point location: a grid over the map, in which each cell that holds many
// segments has a finer grid of its own. So a dense city in an empty state gets small cells, and the
// rest keeps large ones. grid_cutter.hpp fills each grid.
//
// The index has a budget of memory, which the cells that are to be divided share by their numbers
// of segments. A cell that cannot be divided within its share is left whole. That happens where
// long segments run side by side, as in a slanted comb, since a finer grid would only list them
// more often.
#pragma once

#include <bit>
#include <deque>

#include "geograph/detail/dcel/dcel.hpp"
#include "geograph/detail/search/grid_cutter.hpp"

namespace geograph::detail {

struct NestedGrid {
  /// What the spare bits of a cell hold. Any value between these two says that the cell is divided,
  /// into `2^(value - 1)` cells a side; its label is then the number of the first of those.
  static constexpr Index whole = 0;
  /// It has too many segments to scan, and lists none.
  static constexpr Index crowded = none >> label_bits;

  static Index form_of(const GridCell& cell) { return cell.packed >> label_bits; }
  static bool is_divided(const GridCell& cell) { return form_of(cell) - 1 < crowded - 1; }

  Lattice lattice;
  /// The outermost grid, whose cells come first.
  GridWindow top{};
  /// And one more, for the end of the runs.
  Buffer<GridCell> cells{};
  Buffer<SegmentRun> runs{};
  /// Those that the crowded cells would have had.
  Buffer<SegmentRun> crowded_runs{};
};

class NestedGridBuilder {
 public:
  /// `bounds` are those of the arcs, of which there is at least one.
  NestedGridBuilder(const Dcel& dcel, const Rect& bounds)
      : dcel_(dcel), grid_{Lattice(bounds)}, cutter_(grid_.lattice, dcel.arcs.items.data()) {
    cut_top(list_arcs(), grid_.lattice.cell_of({bounds.max.x, bounds.min.y}));
    for (; !waiting_.empty(); waiting_.pop_front()) divide(waiting_.front());
  }

  NestedGrid finish() && {
    grid_.cells.push_back({to_index(grid_.runs.size()), 0});
    shrink(grid_.cells);
    shrink(grid_.runs);
    return std::move(grid_);
  }

 private:
  /// Under a third of what the map itself takes.
  static constexpr double bytes_per_input_point = 4;
  /// Where arcs are single segments, as in a grid of squares, listing them takes all that. The
  /// budget is then raised to leave this much for the cells.
  static constexpr double least_spare_bytes_per_arc = 8;
  /// A grid has at least this many segments for each cell. The budget seldom allows a finer one.
  static constexpr Index segments_per_cell = 3;
  /// A cell with more is divided. Scanning fewer costs less than another level's cache miss.
  static constexpr Index most_segments_undivided = 48;
  /// Beyond this, shooting a ray is faster than a scan.
  static constexpr Index most_segments_scanned = 512;
  /// A grid leaves the rest of its share for dividing its own cells.
  static constexpr double most_of_share = 0.75;

  /// A cell that is to be divided.
  struct Waiting {
    Index number;
    /// It has just this cell.
    GridWindow window;
    Label corner;
    Index segments;
    /// In `waiting_runs_`.
    Index row;
  };

  /// The whole map as one cell. It also sets the budget.
  Waiting list_arcs() {
    const Jagged<Coord>& arcs = dcel_.arcs;
    Buffer<SegmentRun>& runs = waiting_runs_.items;
    runs.reserve(arcs.size() + arcs.items.size() / 4);
    // Each ring repeats its first point.
    double input_points = dcel_.faces.starts.back() - dcel_.faces.starts[dcel_.unit_faces[0]];
    for (Index arc = 0; arc < arcs.size(); ++arc) {
      const Label left = label_of(dcel_.left(along(arc)));
      const Label right = label_of(dcel_.right(along(arc)));
      const Index last = arcs.starts[arc + 1] - 1;
      input_points += (last - arcs.starts[arc]) * (left != 0 && right != 0 ? 2.0 : 1.0);
      for (Index first = arcs.starts[arc]; first < last; first += SegmentRun::most_segments)
        runs.emplace_back(first, std::min(last - first, SegmentRun::most_segments), left ^ right);
    }
    waiting_runs_.close_row();
    spare_bytes_ = std::max(bytes_per_input_point * input_points - bytes_of_runs(runs.size()),
                            least_spare_bytes_per_arc * (arcs.size() + 1));
    // Reserved memory that is never touched costs nothing, and growing would copy.
    grid_.cells.reserve(static_cast<std::size_t>(spare_bytes_) / sizeof(GridCell) + 2);
    grid_.runs.reserve(runs.size() + static_cast<std::size_t>(spare_bytes_) / sizeof(SegmentRun));
    return {0, {}, 0, to_index(arcs.items.size() - arcs.size()), 0};
  }

  void cut_top(const Waiting& map, Steps far_corner) {
    const double most_cells = std::max<Index>(map.segments / segments_per_cell, 1);
    for (int shift = 0;; ++shift) {
      grid_.top = {{0, 0}, {(far_corner.x >> shift) + 1, (far_corner.y >> shift) + 1}, shift};
      const Steps cells = grid_.top.cells;
      // The least budget has room for a single cell, which adds no run.
      if (static_cast<double>(cells.x) * static_cast<double>(cells.y) <= most_cells &&
          try_cut(map, grid_.top, spare_bytes_ * most_of_share))
        return;
    }
  }

  void divide(const Waiting& cell) {
    const double share = spare_bytes_ * cell.segments / static_cast<double>(waiting_segments_);
    waiting_segments_ -= cell.segments;
    const Index first = to_index(grid_.cells.size());
    const int finest =
        (static_cast<int>(std::bit_width(cell.segments / segments_per_cell)) - 1) / 2;
    int bits = std::min(finest, cell.window.shift);
    for (; bits > 0; --bits) {
      const std::int64_t side = std::int64_t{1} << bits;
      const GridWindow window{cell.window.origin, {side, side}, cell.window.shift - bits};
      if (try_cut(cell, window, share * most_of_share)) break;
    }
    if (bits == 0) leave_whole(cell);
    grid_.cells[cell.number].packed = static_cast<Index>(bits + 1) << label_bits | first;
  }

  /// Its runs can only go last, so it becomes a grid of one cell.
  void leave_whole(const Waiting& cell) {
    const bool is_crowded = cell.segments > most_segments_scanned;
    const Index form = is_crowded ? NestedGrid::crowded : NestedGrid::whole;
    grid_.cells.push_back({to_index(grid_.runs.size()), form << label_bits | cell.corner});
    std::ranges::copy(waiting_runs_[cell.row],
                      std::back_inserter(is_crowded ? grid_.crowded_runs : grid_.runs));
  }

  /// Adds the cells of a grid, if they and the further runs take no more than `most_bytes`.
  bool try_cut(const Waiting& cell, const GridWindow& window, double most_bytes) {
    const std::span<const SegmentRun> given = waiting_runs_[cell.row];
    const Index first = to_index(grid_.cells.size());
    const std::size_t first_run = grid_.runs.size();
    const auto cell_bytes = static_cast<double>(window.size() * sizeof(GridCell));
    // Every waiting cell will need a number for one more, at the least.
    if (cell_bytes > most_bytes ||
        first + 2 * std::size_t{window.size()} + waiting_.size() > label_mask)
      return false;
    const auto more_runs = static_cast<std::size_t>((most_bytes - cell_bytes) / sizeof(SegmentRun));
    grid_.cells.resize(first + window.size());
    if (!cutter_.cut(given, window, cell.corner, given.size() + more_runs,
                     std::span(grid_.cells).subspan(first), grid_.runs)) {
      grid_.cells.resize(first);
      return false;
    }
    spare_bytes_ -=
        cell_bytes + bytes_of_runs(grid_.runs.size() - first_run) - bytes_of_runs(given.size());
    set_aside_full_cells(window, first);
    return true;
  }

  /// Takes the runs out of each new cell that has too many segments, and closes up the rest.
  void set_aside_full_cells(const GridWindow& window, Index first) {
    Buffer<SegmentRun>& runs = grid_.runs;
    Index kept = grid_.cells[first].first_run;
    for (Index number = first; number < grid_.cells.size(); ++number) {
      const Index start = std::exchange(grid_.cells[number].first_run, kept);
      const std::size_t end =
          number + 1 < grid_.cells.size() ? grid_.cells[number + 1].first_run : runs.size();
      const auto own = std::span(runs).subspan(start, end - start);
      Index segments = 0;
      for (const SegmentRun run : own) segments += run.segments();
      if (segments <= most_segments_undivided) {
        for (const SegmentRun run : own) runs[kept++] = run;
        continue;
      }
      const Steps at{(number - first) % window.cells.x, (number - first) / window.cells.x};
      waiting_.push_back({number,
                          {window.start_of(at), {1, 1}, window.shift},
                          grid_.cells[number].packed,
                          segments,
                          waiting_runs_.size()});
      waiting_runs_.add_row(own);
      waiting_segments_ += segments;
    }
    runs.resize(kept);
  }

  static double bytes_of_runs(std::size_t count) {
    return static_cast<double>(count * sizeof(SegmentRun));
  }

  const Dcel& dcel_;
  PageRecycling recycling_;
  NestedGrid grid_;
  GridCutter cutter_;
  std::deque<Waiting> waiting_;
  Jagged<SegmentRun> waiting_runs_;
  std::size_t waiting_segments_ = 0;
  double spare_bytes_ = 0;
};

}  // namespace geograph::detail
