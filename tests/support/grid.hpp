// Maps of square cells, and a brute-force model of them that only counts cells.
#pragma once

#include <functional>
#include <set>

#include "support/shapes.hpp"

namespace geograph::test {

class Grid {
 public:
  static constexpr int nobody = -1;
  struct Cell {
    int x;
    int y;
    friend auto operator<=>(const Cell&, const Cell&) = default;
  };

  /// The top row first. `a` is unit 0, `b` unit 1, and so on; `.` is no unit's.
  Grid(std::initializer_list<std::string_view> rows);
  /// With holes, exclaves, lakes, islands and corner contacts; or else, blobs that fill the grid.
  explicit Grid(Random& random, bool ragged = true);

  [[nodiscard]] unsigned num_units() const { return num_units_; }
  [[nodiscard]] int at(Cell cell) const;
  /// With a margin of one cell all around.
  [[nodiscard]] std::vector<Cell> cells() const;

  /// Valid shapes, traced cell by cell.
  [[nodiscard]] Geometries shapes() const;
  /// Each unit as a heap of squares.
  [[nodiscard]] Geometries squares() const;
  [[nodiscard]] Region region() const { return planar(shapes()); }

  [[nodiscard]] double area(const std::set<int>& units) const;
  /// The cell sides with `inside` on one side and `outside` on the other.
  [[nodiscard]] double border(const std::function<bool(int)>& inside,
                              const std::function<bool(int)>& outside) const;
  [[nodiscard]] PairList pairs(bool with_corners) const;
  /// The cells of one kind, in groups that are joined side to side.
  [[nodiscard]] std::vector<std::set<Cell>> patches(const std::function<bool(int)>& kind) const;
  [[nodiscard]] std::vector<Units> enclaves(const std::set<int>& units) const;

 private:
  [[nodiscard]] Polygon trace(const std::set<Cell>& patch) const;
  void number_units();

  int width_;
  int height_;
  std::vector<int> labels_;
  unsigned num_units_ = 0;
};

/// The pieces of `units` under `pairs`, sorted.
std::vector<Units> components(const PairList& pairs, const std::set<int>& units);

}  // namespace geograph::test
