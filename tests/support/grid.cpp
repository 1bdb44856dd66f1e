#include "support/grid.hpp"

#include <array>
#include <map>

namespace geograph::test {
namespace {

using Cell = Grid::Cell;

/// Counter-clockwise from east.
constexpr std::array<Cell, 4> sides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Cell operator+(Cell a, Cell b) { return {a.x + b.x, a.y + b.y}; }
Coord to_coord(Cell cell) { return {static_cast<double>(cell.x), static_cast<double>(cell.y)}; }

}  // namespace

Grid::Grid(std::initializer_list<std::string_view> rows)
    : width_(static_cast<int>(rows.begin()->size())), height_(static_cast<int>(rows.size())) {
  for (const std::string_view row : std::views::reverse(rows)) {
    for (const char c : row) labels_.push_back(c == '.' ? nobody : c - 'a');
  }
  num_units_ = static_cast<unsigned>(std::ranges::max(labels_) + 1);
}

Grid::Grid(Random& random, bool ragged)
    : width_(3 + static_cast<int>(random.below(8))),
      height_(3 + static_cast<int>(random.below(8))) {
  const auto width = static_cast<std::size_t>(width_);
  const double fresh = random.between(0.1, 0.6);
  const double stray = ragged ? random.between(0, 0.3) : 0;
  const double water = ragged ? random.between(0, 0.25) : 0;
  int count = 0;
  for (std::size_t i = 0; i < width * static_cast<std::size_t>(height_); ++i) {
    if (i == 0 || random.chance(fresh)) {
      labels_.push_back(count++);
    } else if (random.chance(stray)) {
      labels_.push_back(labels_[random.below(i)]);
    } else {
      labels_.push_back(i < width || (i % width > 0 && random.chance(0.5)) ? labels_[i - 1]
                                                                           : labels_[i - width]);
    }
  }
  // Frames, so that there are holes, and holes in holes.
  for (int frames = ragged ? static_cast<int>(random.below(4)) : 0; frames > 0; --frames) {
    const Cell middle{static_cast<int>(random.below(width)),
                      static_cast<int>(random.below(static_cast<std::size_t>(height_)))};
    const int radius = 1 + static_cast<int>(random.below(3));
    const int label = random.chance(0.3)
                          ? nobody
                          : static_cast<int>(random.below(static_cast<std::size_t>(count)));
    for (std::size_t i = 1; i < labels_.size(); ++i) {
      if (std::max(std::abs(static_cast<int>(i % width) - middle.x),
                   std::abs(static_cast<int>(i / width) - middle.y)) == radius)
        labels_[i] = label;
    }
  }
  for (int& label : std::span(labels_).subspan(1)) label = random.chance(water) ? nobody : label;
  number_units();
}

void Grid::number_units() {
  std::map<int, int> numbers;
  for (int& label : labels_) {
    if (label != nobody) label = numbers.try_emplace(label, numbers.size()).first->second;
  }
  num_units_ = static_cast<unsigned>(numbers.size());
}

int Grid::at(Cell cell) const {
  if (cell.x < 0 || cell.y < 0 || cell.x >= width_ || cell.y >= height_) return nobody;
  const int index = cell.y * width_ + cell.x;
  return labels_[static_cast<std::size_t>(index)];
}

std::vector<Cell> Grid::cells() const {
  std::vector<Cell> all;
  for (int x = -1; x <= width_; ++x) {
    for (int y = -1; y <= height_; ++y) all.push_back({x, y});
  }
  return all;
}

/// Turning right at a pinch keeps to one patch of the outside, so that every ring is simple.
Polygon Grid::trace(const std::set<Cell>& patch) const {
  constexpr std::array<Cell, 4> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  std::set<std::pair<Cell, std::size_t>> steps;
  for (const Cell cell : patch) {
    for (std::size_t way = 0; way < 4; ++way) {
      if (at(cell + sides[(way + 3) % 4]) != at(cell)) steps.emplace(cell + corners[way], way);
    }
  }
  Polygon polygon;
  while (!steps.empty()) {
    Ring& ring = polygon.exterior.empty() ? polygon.exterior : polygon.interiors.emplace_back();
    auto [corner, way] = *steps.begin();
    for (ring.push_back(to_coord(corner)); ring.size() == 1 || ring.back() != ring.front();
         ring.push_back(to_coord(corner))) {
      for (way = ring.size() == 1 ? way : (way + 3) % 4; steps.erase({corner, way}) == 0;)
        way = (way + 1) % 4;
      corner = corner + sides[way];
    }
  }
  return polygon;
}

Geometries Grid::shapes() const {
  Geometries all(num_units_);
  for (unsigned unit = 0; unit < num_units_; ++unit) {
    for (const auto& patch : patches([&](int label) { return label == static_cast<int>(unit); }))
      all[unit].push_back(trace(patch));
  }
  return all;
}

Geometries Grid::squares() const {
  Geometries all(num_units_);
  for (const Cell cell : cells()) {
    if (at(cell) != nobody)
      all[static_cast<std::size_t>(at(cell))].push_back(
          box(cell.x, cell.y, cell.x + 1, cell.y + 1)[0]);
  }
  return all;
}

double Grid::area(const std::set<int>& units) const {
  return static_cast<double>(
      std::ranges::count_if(labels_, [&](int label) { return units.contains(label); }));
}

double Grid::border(const std::function<bool(int)>& inside,
                    const std::function<bool(int)>& outside) const {
  double length = 0;
  for (const Cell cell : cells()) {
    for (const Cell other : {cell + sides[0], cell + sides[1]}) {
      if (at(cell) != at(other) &&
          ((inside(at(cell)) && outside(at(other))) || (inside(at(other)) && outside(at(cell)))))
        ++length;
    }
  }
  return length;
}

PairList Grid::pairs(bool with_corners) const {
  std::set<std::pair<unsigned, unsigned>> found;
  for (const Cell cell : cells()) {
    for (const Cell step : {Cell{1, 0}, Cell{0, 1}, Cell{1, 1}, Cell{1, -1}}) {
      const auto [low, high] = std::minmax({at(cell), at(cell + step)});
      if (low != nobody && low != high && (with_corners || step.x * step.y == 0))
        found.emplace(low, high);
    }
  }
  return {found.begin(), found.end()};
}

std::vector<std::set<Cell>> Grid::patches(const std::function<bool(int)>& kind) const {
  std::set<Cell> left;
  std::ranges::copy_if(cells(), std::inserter(left, left.end()),
                       [&](Cell cell) { return kind(at(cell)); });
  std::vector<std::set<Cell>> all;
  while (!left.empty()) {
    std::vector<Cell> patch{left.extract(left.begin()).value()};
    for (std::size_t i = 0; i < patch.size(); ++i) {
      for (const Cell step : sides) {
        if (left.erase(patch[i] + step) > 0) patch.push_back(patch[i] + step);
      }
    }
    all.emplace_back(patch.begin(), patch.end());
  }
  return all;
}

std::vector<Units> Grid::enclaves(const std::set<int>& units) const {
  const auto others = patches([&](int label) { return !units.contains(label); });
  std::set<int> free;
  for (std::size_t round = 0; round < others.size(); ++round) {
    for (const auto& patch : others) {
      if (!patch.contains({-1, -1}) &&
          std::ranges::none_of(patch, [&](Cell cell) { return free.contains(at(cell)); }))
        continue;
      for (const Cell cell : patch) free.insert(at(cell));
      free.erase(nobody);
    }
  }
  std::set<int> shut_in;
  for (const int label : labels_) {
    if (label != nobody && !units.contains(label) && !free.contains(label)) shut_in.insert(label);
  }
  return components(pairs(false), shut_in);
}

std::vector<Units> components(const PairList& pairs, const std::set<int>& units) {
  std::map<unsigned, unsigned> lowest;
  for (const int unit : units) lowest.emplace(unit, unit);
  for (bool changed = true; std::exchange(changed, false);) {
    for (const auto& [a, b] : pairs) {
      if (!lowest.contains(a) || !lowest.contains(b) || lowest[a] == lowest[b]) continue;
      lowest[a] = lowest[b] = std::min(lowest[a], lowest[b]);
      changed = true;
    }
  }
  std::map<unsigned, Units> pieces;
  for (const auto& [unit, first] : lowest) pieces[first].emplace_back(unit);
  std::vector<Units> sorted;
  sorted.reserve(pieces.size());
  for (const auto& [first, piece] : pieces) sorted.push_back(piece);
  return sorted;
}

}  // namespace geograph::test
