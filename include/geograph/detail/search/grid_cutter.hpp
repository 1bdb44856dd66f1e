// Cuts a map's arcs along a uniform grid: lists the segments that enter each cell, and finds the
// unit at each cell's top left corner.
//
// Cells have a power of two as their side, so their corners are exact. The grid is taken as moved
// left by ε and up by ε² (geometry/perturbation.hpp), so no vertex lies on its lines and no segment
// passes through a corner.
//
// Each unit has a label, and each arc the XOR of the labels on its two sides. So the label at the
// end of any path is that at its start, XOR those of the arcs that it crosses, in any order. The
// corners get theirs by the paths down the left edge and then along each row.
//
//     ●────────────
//     │    ╲           A segment is walked from row to row. Where it crosses one of these lines,
//     ●───●─╲─●────    its label goes to the next corner on that line. Running XORs along the
//     │      ╲         lines then give each corner its unit.
//     ●───●───●────
#pragma once

#include <cstdint>
#include <span>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/perturbation.hpp"
#include "geograph/ids.hpp"

namespace geograph::detail {

/// A unit's id plus one, which makes EXTERIOR 0; or the XOR of two of those.
using Label = Index;
constexpr Label label_of(UnitId unit) { return unit.value + 1; }

/// A label and a small number share one word, which keeps both runs and cells to eight bytes.
inline constexpr unsigned label_bits = 27;
inline constexpr Index label_mask = (Index{1} << label_bits) - 1;
static_assert(limits::units <= label_mask);

/// Consecutive segments of one arc.
struct SegmentRun {
  static constexpr Index most_segments = none >> label_bits;

  SegmentRun() = default;
  SegmentRun(Index first_point, Index segments, Label label)
      : first(first_point), packed(segments << label_bits | label) {}

  [[nodiscard]] Index segments() const { return packed >> label_bits; }
  [[nodiscard]] Label label() const { return packed & label_mask; }

  /// The position of its first point among those of all arcs.
  Index first;
  Index packed;
};

/// Whole steps to the right, and down.
struct Steps {
  std::int64_t x;
  std::int64_t y;
  friend bool operator==(const Steps&, const Steps&) = default;
};

/// The finest grid, of which all others are made. It starts at the top left of a box.
class Lattice {
 public:
  explicit Lattice(const Rect& box)
      : step_(std::ldexp(1.0, std::ilogb(std::max(magnitude(box), 0x1p-900)) - precision)),
        per_step_(1 / step_),
        origin_{floor(box.min.x), floor(-box.max.y)} {}

  /// The cell of a point in the box. Exact.
  [[nodiscard]] Steps cell_of(Coord p) const {
    return {floor(p.x) - origin_.x, floor(-p.y) - origin_.y};
  }
  /// A cell's top left corner. Exact.
  [[nodiscard]] Coord corner(Steps cell) const {
    return {static_cast<double>(origin_.x + cell.x) * step_,
            -static_cast<double>(origin_.y + cell.y) * step_};
  }

 private:
  /// A grid may reach past the box by twice its size, and a double must still hold its corners.
  static constexpr int precision = 49;

  [[nodiscard]] std::int64_t floor(double value) const {
    const auto steps = static_cast<std::int64_t>(value * per_step_);
    return steps - (static_cast<double>(steps) * step_ > value ? 1 : 0);
  }

  double step_;
  double per_step_;
  Steps origin_;
};

/// Square cells of `2^shift` steps of the lattice, numbered row by row.
struct GridWindow {
  Steps origin;
  Steps cells;
  int shift;

  [[nodiscard]] Index size() const { return static_cast<Index>(cells.x * cells.y); }
  [[nodiscard]] Index number(Steps cell) const {
    return static_cast<Index>(cell.y * cells.x + cell.x);
  }
  [[nodiscard]] bool contains(Steps cell) const {
    return cell.x >= 0 && cell.x < cells.x && cell.y >= 0 && cell.y < cells.y;
  }
  /// On the lattice.
  [[nodiscard]] Steps start_of(Steps cell) const {
    return {origin.x + (cell.x << shift), origin.y + (cell.y << shift)};
  }
};

struct GridCell {
  /// Its runs end where those of the next cell start.
  Index first_run;
  /// The label at its top left corner. nested_grid.hpp uses the spare bits.
  Index packed;
};

/// One object serves for many grids.
class GridCutter {
 public:
  GridCutter(const Lattice& lattice, const Coord* points) : lattice_(lattice), points_(points) {}

  /// Fills the window's `cells`, and appends their runs. `given` must have every segment that
  /// enters the window, and `corner` is the label at its top left. Returns false, and appends
  /// nothing, as soon as there are more than `most_runs`.
  bool cut(std::span<const SegmentRun> given, const GridWindow& window, Label corner,
           std::size_t most_runs, std::span<GridCell> cells, Buffer<SegmentRun>& runs) {
    window_ = window;
    cells_ = cells;
    std::ranges::fill(cells_, GridCell{});
    entries_.clear();
    entries_.reserve(most_runs);
    for (std::size_t i = 0; i < given.size(); ++i) {
      preload(points_ + given[std::min(i + 4, given.size() - 1)].first);
      add_run(given[i]);
      if (entries_.size() > most_runs) return false;
    }
    label_corners(corner);
    sort_into(runs);
    return true;
  }

 private:
  struct Entry {
    Index cell;
    SegmentRun run;
  };

  /// A counting sort by cell. Until now each cell's `first_run` has counted its runs.
  void sort_into(Buffer<SegmentRun>& runs) {
    Index end = to_index(runs.size());
    for (GridCell& cell : cells_) cell.first_run = end += cell.first_run;
    runs.resize(end);
    for (const Entry& entry : entries_) runs[--cells_[entry.cell].first_run] = entry.run;
  }

  /// All that is outside the window counts as in one more row or column.
  [[nodiscard]] Steps cell_of(Coord p) const {
    const Steps at = lattice_.cell_of(p);
    return {
        std::clamp<std::int64_t>((at.x - window_.origin.x) >> window_.shift, -1, window_.cells.x),
        std::clamp<std::int64_t>((at.y - window_.origin.y) >> window_.shift, -1, window_.cells.y)};
  }

  /// Lists each stretch of the run, from the segment that enters a cell to the one that leaves it.
  void add_run(SegmentRun run) {
    const Index last = run.first + run.segments();
    Index entered = run.first;
    Steps cell = cell_of(points_[run.first]);
    for (Index point = run.first; point < last; ++point) {
      const Steps next = cell_of(points_[point + 1]);
      if (next == cell) continue;
      list(cell, {entered, point + 1 - entered, run.label()});
      walk({point, 1, run.label()}, cell, next);
      entered = point;
      cell = next;
    }
    list(cell, {entered, last - entered, run.label()});
  }

  void list(Steps cell, SegmentRun run) {
    if (!window_.contains(cell)) return;
    const Index number = window_.number(cell);
    entries_.push_back({number, run});
    ++cells_[number].first_run;
  }

  /// Lists one segment in the cells between those of its ends, and notes the lines that it crosses.
  void walk(SegmentRun segment, Steps from, Steps to) {
    Coord top = points_[segment.first];
    Coord bottom = points_[segment.first + 1];
    if (from.y > to.y) {
      std::swap(top, bottom);
      std::swap(from, to);
    }
    for (Steps at = from; at.y <= to.y; ++at.y) {
      const std::int64_t exit =
          at.y == to.y ? to.x : column_of_crossing(top, bottom, {at.x, at.y + 1}, to.x);
      for (Steps cell{std::min(at.x, exit), at.y}; cell.x <= std::max(at.x, exit); ++cell.x) {
        if (cell != from && cell != to) list(cell, segment);
      }
      if (at.y >= 0 && (at.x < 0) != (exit < 0)) flip({0, at.y + 1}, segment.label());
      if (at.y < to.y && exit >= 0) flip({exit + 1, at.y + 1}, segment.label());
      at.x = exit;
    }
  }

  /// Where a falling segment crosses the top of the row of `near`, in a column from that to `far`.
  [[nodiscard]] std::int64_t column_of_crossing(Coord top, Coord bottom, Steps near,
                                                std::int64_t far) const {
    std::int64_t low = std::min(near.x, far);
    std::int64_t high = std::max(near.x, far);
    while (low < high) {
      const std::int64_t middle = low + (high - low + 1) / 2;
      const Coord corner = lattice_.corner(window_.start_of({middle, near.y}));
      is_left_perturbed(bottom, top, corner, 1) ? low = middle : high = middle - 1;
    }
    return low;
  }

  void flip(Steps cell, Label label) {
    if (window_.contains(cell)) cells_[window_.number(cell)].packed ^= label;
  }

  void label_corners(Label at_edge) {
    const auto columns = static_cast<std::size_t>(window_.cells.x);
    for (std::size_t first = 0; first < cells_.size(); first += columns) {
      Label label = at_edge;
      for (GridCell& cell : cells_.subspan(first, columns)) cell.packed = label ^= cell.packed;
      at_edge = cells_[first].packed;
    }
  }

  const Lattice& lattice_;
  const Coord* points_;
  GridWindow window_{};
  std::span<GridCell> cells_;
  Buffer<Entry> entries_;
};

}  // namespace geograph::detail
