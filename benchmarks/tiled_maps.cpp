#include "tiled_maps.hpp"

#include <charconv>
#include <random>

#include "geograph/detail/io/files.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/detail/repair/ring_roles.hpp"

namespace geograph::bench {

extern const char* const tile_path;

namespace {

/// In millionths of a degree.
struct Tile {
  Coord size;
  std::vector<std::vector<Ring>> units;
};

/// The file is known, so its brackets and whole numbers are all the JSON that needs reading.
Tile read_tile() {
  const std::string text = detail::gunzip(
      detail::naming_file(tile_path, [] { return detail::Source::open(tile_path).read_all(); }));
  constexpr int unit_depth = 2;
  constexpr int ring_depth = 3;
  Tile tile;
  std::vector<double> numbers;
  int depth = 0;
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
    int number = 0;
    const auto [after, error] = std::from_chars(at, end, number);
    if (error == std::errc()) numbers.push_back(number);
    at = after;
    if (numbers.size() == 2) {
      const Coord pair{numbers[0], numbers[1]};
      depth == 0 ? void(tile.size = pair) : tile.units.back().back().push_back(pair);
      numbers.clear();
    }
    depth += int{*at == '['} - int{*at == ']'};
    if (*at == '[' && depth == unit_depth) tile.units.emplace_back();
    if (*at == '[' && depth == ring_depth) tile.units.back().emplace_back();
  }
  return tile;
}

/// One coordinate, in degrees, in the copy that is `step` tiles from `origin`.
double mirrored(double value, double origin, double size, int step) {
  return (origin + step * size + (step % 2 == 0 ? value : size - value)) / 1e6;
}

void add_copy(const Tile& tile, int column, int row, detail::FlatShapes& flat) {
  constexpr Coord south_west{-101e6, 29e6};
  for (std::vector<Ring> rings : tile.units) {
    for (Ring& ring : rings) {
      for (Coord& p : ring)
        p = {mirrored(p.x, south_west.x, tile.size.x, column),
             mirrored(p.y, south_west.y, tile.size.y, row)};
      // One mirror reverses the winding.
      if ((column + row) % 2 != 0) std::ranges::reverse(ring);
      flat.add_ring(ring);
    }
    detail::close_nested_polygons(flat);
    flat.close_unit();
  }
}

}  // namespace

Shapes tile_blocks(int side) {
  const Tile tile = read_tile();
  Shapes shapes;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column)
      add_copy(tile, column, row, detail::Access::data(shapes));
  }
  return shapes;
}

std::vector<DistrictId> grow_groups(const Region& region, std::size_t count) {
  std::vector groups(region.num_units(), DistrictId::UNASSIGNED);
  std::vector<UnitId> reached;
  const auto reach = [&](UnitId unit, DistrictId group) {
    if (groups[unit.value] != DistrictId::UNASSIGNED) return;
    groups[unit.value] = group;
    reached.push_back(unit);
  };
  std::mt19937_64 random(1);
  while (reached.size() < std::clamp<std::size_t>(count, 1, groups.size()))
    reach(UnitId{random() % groups.size()}, DistrictId{reached.size()});
  for (std::size_t next = 0; next < reached.size();) {
    const UnitId unit = reached[next++];
    for (const UnitId other : region.neighbors(unit)) reach(other, groups[unit.value]);
  }
  return groups;
}

std::vector<DistrictId> group_into_precincts(const Region& blocks) {
  return grow_groups(blocks, blocks.num_units() * 4'120 / 63'200);
}

Shapes simplify_apart(const Region& region, double meters) {
  Shapes shapes;
  for (const UnitId unit : region.unit_ids()) {
    const Region alone(std::array{region.geometry(unit)}, {.threads = 1});
    shapes.push_back(alone.simplified_geometries(meters, LengthUnit::meters)[0]);
  }
  return shapes;
}

}  // namespace geograph::bench
