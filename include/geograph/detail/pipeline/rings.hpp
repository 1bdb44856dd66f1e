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
  /// For each input polygon, whether its rings are known to be simple, apart, and nested as their
  /// roles say.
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
  /// With every bit named, clearing many flags is one `memset`.
  std::uint8_t unused : 6;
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
    closed_.clear();
    for (Index ring = shell; ring < end; ++ring) {
      sources_.ring_polygons[ring] = polygon;
      const Index first = ring_starts_[ring];
      const auto given = std::span(rings_.points).subspan(first, ring_starts_[ring + 1] - first);
      rings_.spans[ring] = {first, first + add_closed(given, unit)};
    }
    // The roles of the rings were settled with rounded crossings, so they prove nothing.
    const bool is_simple = has_holes_in_shell(closed_) && is_simple_(closed_);
    for (Index ring = shell; ring < end; ++ring) {
      const RingSpan span = rings_.spans[ring];
      const std::span<const Coord> closed = closed_[ring - shell];
      if (closed.empty()) continue;
      orient(closed, std::span(rings_.points).subspan(span.first, span.size()), ring == shell,
             is_simple || (closed_.size() > 1 && is_simple_(closed)));
    }
    sources_.is_simple[polygon] = is_simple ? 1 : 0;
    if (!is_simple) flag_repeated_points(shell, end, unit);
  }

 private:
  /// Checks a ring, and adds it to `closed_`. Returns its number of segments.
  Index add_closed(std::span<const Coord> ring, UnitId unit) {
    if (const auto stray = add_closed_ring(ring, limit_, closed_)) refuse_coordinate(unit, *stray);
    const std::size_t size = closed_[closed_.size() - 1].size();
    if (size == 0 && !ring.empty())
      findings_.push_back({FindingKind::invalid_ring, {unit}, ring[0]});
    return size > 0 ? to_index(size - 1) : 0;
  }

  /// Writes a closed ring out as an open one in canonical form.
  static void orient(std::span<const Coord> closed, std::span<Coord> ring, bool is_shell,
                     bool is_simple) {
    const std::size_t lowest = find_lowest(closed.first(ring.size()));
    const auto before = closed.first(lowest);
    const auto after = closed.subspan(lowest + 1, ring.size() - lowest - 1);
    ring[0] = closed[lowest];
    const Coord previous = before.empty() ? after.back() : before.back();
    if (is_simple && (orientation(previous, ring[0], closed[lowest + 1]) > 0) != is_shell) {
      std::reverse_copy(after.begin(), after.end(),
                        std::reverse_copy(before.begin(), before.end(), ring.begin() + 1));
      return;
    }
    std::copy(before.begin(), before.end(),
              std::copy(after.begin(), after.end(), ring.begin() + 1));
    if (is_simple) return;
    rotate_canonically(ring);
    // A wrong guess for a twisted ring is caught later, and costs only time.
    if ((signed_area(ring) > 0) != is_shell) std::ranges::reverse(ring.subspan(1));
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
  /// The rings of the polygon in hand.
  Jagged<Coord> closed_;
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
  out.rings.flags.resize(shapes.rings.items.size());
  std::ranges::fill(out.rings.flags, PointFlags{});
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
