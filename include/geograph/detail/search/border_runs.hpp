// Point in polygon by the crossing number, mostly without reading the polygon's points.
//
// A border is cut into runs of 32 segments, and each run keeps a coarse box and the heights of its
// ends. A ray goes right from the point. A run that is above, below or left of the point cannot
// cross it. One that is wholly to the right crosses it an odd number of times exactly when its ends
// lie on opposite sides. Only the other runs are read, and tested exactly.
//
// The arcs of a row must form closed rings, in any order and direction.
#pragma once

#include <cstdint>

#include "geograph/detail/geometry/segment_index.hpp"

namespace geograph::detail {

/// Each row is a shape, whose border is cut into runs. A run is summed up in twelve bytes on a
/// 256-cell grid over the shape's bounds. Rounding to the grid keeps order, so wherever the cells
/// differ they decide exactly.
class BorderRuns {
 public:
  explicit BorderRuns(const Lines& arcs) : arcs_(arcs) {}

  /// Makes room for so many rows, and for each arc twice.
  void reserve(std::size_t rows) {
    std::size_t count = 0;
    for (Index arc = 0; arc < arcs_.size(); ++arc)
      count += 2 * ((arcs_[arc].size() - 2) / run_length + 1);
    runs_.items.reserve(count);
    runs_.starts.reserve(rows + 1);
  }

  /// Returns false, and leaves the row empty, if it would be too long to scan.
  bool add_row(std::span<const Index> arcs, const Rect& box) {
    const Grid grid(box);
    for (const Index arc : arcs) add_runs(arc, grid);
    const bool fits = runs_.open_row().size() <= most_runs;
    if (!fits) runs_.drop_open_row();
    runs_.close_row();
    return fits;
  }

  [[nodiscard]] bool is_empty(Index row) const { return runs_[row].empty(); }

  /// `box` is the row's, and contains the point.
  [[nodiscard]] Location locate(Index row, const Rect& box, Coord p) const {
    const Cell cell = Grid(box).cell(p);
    CrossingCounter counter(p);
    for (const Run& run : runs_[row]) {
      if ((int{cell.y < run.min.y} | int{cell.y > run.max.y} | int{cell.x > run.max.x}) != 0)
        continue;
      if (cell.x < run.min.x && cell.y != run.first_y && cell.y != run.last_y) {
        if ((run.first_y < cell.y) != (run.last_y < cell.y)) counter.flip();
        continue;
      }
      counter.add(std::span(arcs_.items.data() + run.first, run.segments + std::size_t{1}));
    }
    return counter.location();
  }

  /// Starts loading what `locate` will read.
  void prepare(Index row) const {
    preload(runs_[row].data());
    preload(runs_[row].data() + std::min<std::size_t>(runs_[row].size(), 5));
  }

  [[nodiscard]] std::size_t bytes() const { return runs_.bytes(); }

 private:
  static constexpr Index run_length = 32;
  static constexpr std::size_t most_runs = 512;

  struct Cell {
    std::uint8_t x;
    std::uint8_t y;
  };
  struct Grid {
    explicit Grid(const Rect& box)
        : origin(box.min),
          scale{255 / std::max(extent(box).x, 1e-300), 255 / std::max(extent(box).y, 1e-300)} {}
    [[nodiscard]] Cell cell(Coord p) const {
      const Coord place = scaled(p - origin, scale);
      return {static_cast<std::uint8_t>(std::clamp(place.x, 0.0, 255.0)),
              static_cast<std::uint8_t>(std::clamp(place.y, 0.0, 255.0))};
    }
    Coord origin;
    Coord scale;
  };
  struct Run {
    Index first;
    Cell min;
    Cell max;
    std::uint8_t first_y;
    std::uint8_t last_y;
    std::uint8_t segments;
  };

  void add_runs(Index arc, const Grid& grid) {
    const Index last = arcs_.starts[arc + 1] - 1;
    for (Index first = arcs_.starts[arc]; first < last; first += run_length) {
      const std::span<const Coord> points(arcs_.items.data() + first,
                                          std::min(run_length, last - first) + 1);
      const Rect box = box_of(points);
      runs_.items.push_back({first, grid.cell(box.min), grid.cell(box.max),
                             grid.cell(points.front()).y, grid.cell(points.back()).y,
                             static_cast<std::uint8_t>(points.size() - 1)});
    }
  }

  const Lines& arcs_;
  Jagged<Run> runs_;
};

}  // namespace geograph::detail
