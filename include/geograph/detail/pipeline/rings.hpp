// The first stage of a build: checks the coordinates, and puts every ring in canonical form.
//
// A ring loses each point that equals the one before, is rotated to start at its lowest point, and
// is oriented to have its polygon on the left. While it is in the cache, it is also tested for
// being simple. A point that a polygon passes twice is flagged as a junction.
//
// Rings may be open or closed and wind either way, but each polygon's first ring must be its shell;
// repair/ring_roles.hpp sees to that.
#pragma once

#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <vector>

#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/detail/pipeline/simple_ring.hpp"
#include "geograph/error.hpp"
#include "geograph/limits.hpp"
#include "geograph/report.hpp"
#include "geograph/shapes.hpp"

namespace geograph::detail {

using Findings = std::vector<Finding>;

/// Whose each input ring is.
struct Sources {
  Buffer<Index> ring_polygons;
  /// A polygon's rings are consecutive, its shell first.
  Buffer<Index> polygon_starts;
  Buffer<UnitId> polygon_units;
  Index num_units = 0;
  /// For each input polygon, whether it is one ring that is known to be simple.
  Buffer<std::uint8_t> is_simple;
  /// In a patch of a map, the unit that stands for all the others. Its ring may touch itself.
  UnitId rest = UnitId::EXTERIOR;

  [[nodiscard]] Index num_rings() const { return to_index(ring_polygons.size()); }
  [[nodiscard]] Index shell(Index ring) const { return polygon_starts[ring_polygons[ring]]; }
  [[nodiscard]] UnitId unit(Index ring) const {
    return ring == none ? UnitId::EXTERIOR : polygon_units[ring_polygons[ring]];
  }

  /// For linework that knows only its units: ring `u` is all of unit `u`'s border.
  static Sources one_ring_each(Index num_units) {
    Sources sources;
    sources.num_units = num_units;
    for (Index u = 0; u < num_units; ++u) {
      sources.ring_polygons.push_back(u);
      sources.polygon_starts.push_back(u);
      sources.polygon_units.emplace_back(u);
    }
    sources.polygon_starts.push_back(num_units);
    return sources;
  }
};

struct PointFlags {
  /// The segment that starts here has found its twin.
  bool matched : 1;
  /// Arcs must end here.
  bool junction : 1;
};

/// An open ring: positions `first` up to `end` of the points. Empty if it had no three points.
struct RingSpan {
  Index first;
  Index end;

  [[nodiscard]] Index size() const { return end - first; }
  [[nodiscard]] Index after(Index point) const { return point + 1 == end ? first : point + 1; }
  [[nodiscard]] Index before(Index point) const { return (point == first ? end : point) - 1; }
};

/// Rings without repeated points, each with its polygon on the left and its lowest point first. So
/// no later stage can depend on how a ring was wound or where it started.
struct Rings {
  Buffer<Coord> points;
  Buffer<PointFlags> flags;
  Buffer<RingSpan> spans;
};

struct Normalised {
  Rings rings;
  Sources sources;
};

[[noreturn]] inline void refuse_coordinate(UnitId unit, Coord p) {
  if (!is_within(p)) {
    throw RegionError(ErrorCode::invalid_coordinate,
                      fmt::format("unit {} has the point ({}, {}); coordinates must be finite and "
                                  "within {}. Correct that point, or leave the unit empty with "
                                  "BuildOptions::skip_invalid",
                                  unit, p.x, p.y, limits::coordinate),
                      {unit}, p);
  }
  throw RegionError(ErrorCode::not_lon_lat,
                    fmt::format("unit {} has the point ({}, {}), which is not a longitude and a "
                                "latitude within 90°. If x and y are swapped, swap them back; if "
                                "they are projected, use Metric::planar or name their "
                                "CRS with ReadOptions::crs",
                                unit, p.x, p.y),
                    {unit}, p);
}

/// Normalises the units of one block, in place.
class RingNormaliser {
 public:
  RingNormaliser(Normalised& out, const Buffer<Index>& ring_starts, Coord limit, Findings& findings)
      : rings_(out.rings),
        sources_(out.sources),
        ring_starts_(ring_starts),
        limit_(limit),
        findings_(findings) {}

  void add_polygon(Index polygon, UnitId unit) {
    const Index shell = sources_.polygon_starts[polygon];
    const Index end = sources_.polygon_starts[polygon + 1];
    sources_.polygon_units[polygon] = unit;
    bool simple = false;
    for (Index ring = shell; ring < end; ++ring) {
      sources_.ring_polygons[ring] = polygon;
      const std::span<Coord> points = without_repeats(ring, unit);
      rings_.spans[ring] = {ring_starts_[ring], ring_starts_[ring] + to_index(points.size())};
      simple = !points.empty() && orient(points, ring == shell);
    }
    sources_.is_simple[polygon] = simple && end == shell + 1 ? 1 : 0;
    if (sources_.is_simple[polygon] == 0) flag_repeated_points(shell, end, unit);
  }

 private:
  /// Checks the ring and opens it. Empty if it has no three points.
  std::span<Coord> without_repeats(Index index, UnitId unit) {
    std::span<Coord> ring(rings_.points.data() + ring_starts_[index],
                          rings_.points.data() + ring_starts_[index + 1]);
    for (const Coord p : ring) {
      if (!is_within(p, limit_)) [[unlikely]]
        refuse_coordinate(unit, p);
    }
    ring = {ring.begin(), std::unique(ring.begin(), ring.end())};
    if (ring.size() > 1 && ring.front() == ring.back()) ring = ring.first(ring.size() - 1);
    if (ring.size() >= 3) return ring;
    if (!ring.empty()) findings_.push_back({FindingKind::invalid_ring, {unit}, ring[0]});
    return {};
  }

  /// Returns whether the ring is known to be simple.
  bool orient(std::span<Coord> ring, bool is_shell) {
    const auto order = [](Coord a, Coord b) { return lower(a, b); };
    std::ranges::rotate(ring, std::ranges::min_element(ring, order));
    const bool simple = is_simple_(ring);
    if (!simple) rotate_canonically(ring);
    // A wrong guess for a twisted ring is caught later, and costs only time.
    const bool leftward =
        simple ? orientation(ring.back(), ring[0], ring[1]) > 0 : signed_area(ring) > 0;
    if (leftward != is_shell) std::ranges::reverse(ring.subspan(1));
    return simple;
  }

  /// Of the ways to write a ring from its lowest point, which it may pass several times, takes the
  /// one whose next points are lowest.
  static void rotate_canonically(std::span<Coord> ring) {
    const std::size_t size = ring.size();
    const auto rotation = [&](std::size_t start, std::size_t step) {
      return std::views::iota(std::size_t{0}, std::min<std::size_t>(size, 64)) |
             std::views::transform([=](std::size_t i) { return ring[(start + i * step) % size]; });
    };
    std::pair<std::size_t, std::size_t> best{0, 1};
    for (std::size_t start = 0; start < size; ++start) {
      if (ring[start] != ring[0]) continue;
      for (const std::size_t step : {std::size_t{1}, size - 1}) {
        if (std::ranges::lexicographical_compare(rotation(start, step),
                                                 rotation(best.first, best.second), lower))
          best = {start, step};
      }
    }
    std::ranges::rotate(ring, ring.begin() + static_cast<std::ptrdiff_t>(best.first));
    if (best.second != 1) std::ranges::reverse(ring.subspan(1));
  }

  /// Where a polygon touches itself, both of its passes can match their neighbours without a
  /// break, so twinning alone would miss the junction.
  void flag_repeated_points(Index shell, Index end, UnitId unit) {
    const Index first = ring_starts_[shell];
    const std::size_t size = std::bit_ceil(std::size_t{ring_starts_[end] - first} * 2 + 4096);
    if (seen_.size() < size) seen_.resize(size, none);
    for (Index ring = shell; ring < end; ++ring) {
      const RingSpan span = rings_.spans[ring];
      for (Index point = span.first; point < span.end; ++point) {
        const Index earlier = remember(point, first, size - 1);
        if (earlier == point) [[likely]]
          continue;
        rings_.flags[earlier].junction = rings_.flags[point].junction = true;
        if (earlier >= span.first) {
          findings_.push_back({FindingKind::invalid_ring, {unit}, rings_.points[point]});
        }
      }
    }
  }

  /// Returns the last equal point since `first`, or `point` itself. Entries of earlier polygons
  /// count as empty, so the table is never cleared.
  Index remember(Index point, Index first, std::size_t mask) {
    const Coord p = rings_.points[point];
    for (std::size_t slot = Hash{}(p)&mask;; slot = (slot + 1) & mask) {
      const Index earlier = seen_[slot];
      const bool empty = earlier - first >= point - first;
      if (empty || rings_.points[earlier] == p) {
        seen_[slot] = point;
        return empty ? point : earlier;
      }
    }
  }

  Rings& rings_;
  Sources& sources_;
  const Buffer<Index>& ring_starts_;
  Coord limit_;
  Findings& findings_;
  SimpleRingTest is_simple_;
  std::vector<Index> seen_;
};

/// Takes the points from each unit that has one beyond `limits::coordinate`.
inline void skip_invalid_units(FlatShapes& shapes, Findings& findings) {
  if (std::ranges::all_of(shapes.rings.items, [](Coord p) { return is_within(p); })) return;
  Jagged<Coord> kept;
  for (Index unit = 0; unit < shapes.num_units(); ++unit) {
    const auto rings = std::views::iota(shapes.polygon_starts[shapes.unit_starts[unit]],
                                        shapes.polygon_starts[shapes.unit_starts[unit + 1]]);
    const bool valid = std::ranges::all_of(rings, [&](Index ring) {
      return std::ranges::all_of(shapes.rings[ring], [](Coord p) { return is_within(p); });
    });
    for (const Index ring : rings) kept.add_row(valid ? shapes.rings[ring] : std::span<Coord>());
    if (!valid) findings.push_back({FindingKind::skipped_unit, {UnitId{unit}}, nowhere});
  }
  shapes.rings = std::move(kept);
}

inline Normalised normalise_rings(FlatShapes shapes, bool lon_lat, unsigned threads,
                                  Findings& findings) {
  Normalised out;
  out.sources.num_units = shapes.num_units();
  out.sources.ring_polygons.resize(shapes.rings.size());
  out.sources.polygon_units.resize(shapes.num_polygons());
  out.sources.is_simple.resize(shapes.num_polygons());
  out.sources.polygon_starts = std::move(shapes.polygon_starts);
  out.rings.spans.resize(shapes.rings.size());
  out.rings.flags.resize(shapes.rings.items.size(), {false, false});
  out.rings.points = std::move(shapes.rings.items);

  constexpr std::size_t block = 4096;
  const Coord limit = lon_lat ? lon_lat_limit : Coord{limits::coordinate, limits::coordinate};
  std::vector<Findings> found(count_blocks(shapes.num_units(), block));
  for_blocks(shapes.num_units(), block, threads, [&](Index first, Index last) {
    RingNormaliser normaliser(out, shapes.rings.starts, limit, found[first / block]);
    for (Index unit = first; unit < last; ++unit) {
      for (Index p = shapes.unit_starts[unit]; p < shapes.unit_starts[unit + 1]; ++p) {
        normaliser.add_polygon(p, UnitId{unit});
      }
    }
  });
  for (const Findings& some : found) findings.insert(findings.end(), some.begin(), some.end());
  return out;
}

}  // namespace geograph::detail
