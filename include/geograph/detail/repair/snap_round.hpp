// Snap rounding, after Hobby. It is the noder's last resort, and the way onto a grid of integers.
//
// Every vertex moves to the centre of its pixel. A pixel with a vertex or a crossing is hot, and
// each segment is rerouted through the centres of the hot pixels that it passes. The pieces may
// then touch or coincide, but cannot cross. Any linework may be given.
#pragma once

#include <cmath>
#include <vector>

#include "geograph/detail/repair/cut.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph::detail {

/// Square pixels whose centres and corners are all doubles, so that tests on them are exact.
class PixelGrid {
 public:
  /// The whole numbers.
  PixelGrid() = default;
  /// About 32 doubles wide, at the far side of the box.
  explicit PixelGrid(const Rect& box)
      : spacing_(
            std::ldexp(1.0, std::max(std::ilogb(magnitude(box)) - thresholds::snap_rounding_bits,
                                     least_exponent))) {}

  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] Coord center_of(Coord p) const { return {round(p.x), round(p.y)}; }

  /// Whether a segment between two centres passes through a pixel. Pixels are symbolically
  /// perturbed down and to the left, by much more in x than in y, so that each point of the plane
  /// is in exactly one.
  [[nodiscard]] bool passes(Coord a, Coord b, Coord pixel) const {
    if (!contains(box_of(a, b), pixel)) return false;
    int sides = 0;
    for (const Coord corner : {Coord{-1, -1}, Coord{1, -1}, Coord{1, 1}, Coord{-1, 1}}) {
      const int side = orientation(a, b, pixel + corner * (spacing_ / 2));
      const int perturbed = b.y > a.y ? 1 : -1;
      sides += side != 0 ? side : perturbed;
    }
    return std::abs(sides) != 4;
  }

 private:
  /// A sixteenth of such a pixel is the smallest double above 0.
  static constexpr int least_exponent = -1070;

  [[nodiscard]] double round(double value) const { return std::round(value / spacing_) * spacing_; }

  double spacing_ = 1;
};

inline ClaimedArcs round_to_grid(const ClaimedArcs& given, const PixelGrid& grid) {
  ClaimedArcs out;
  out.arcs = move_points(
      given.arcs, [&](Index point, auto emit) { emit(grid.center_of(given.arcs.items[point])); },
      [&](Index arc) { out.claims.add_row(given.claims[arc]); });
  return out;
}

/// The pixels with a vertex or a crossing. A rounded crossing may be in the pixel next to the true
/// one, so all that it could have come from are taken; extra hot pixels do no harm.
inline std::vector<Coord> hot_pixels(const Lines& arcs, const SegmentIndex& index,
                                     const PixelGrid& grid) {
  std::vector<Coord> hot(arcs.items.begin(), arcs.items.end());
  const double doubt = thresholds::hot_pixel_margin * grid.spacing();
  index.for_each_pair({0, 0}, [&](Segment s, Segment t) {
    if (!segments_cross(index.from(s), index.to(s), index.from(t), index.to(t))) return true;
    const Coord p = crossing_point(index.from(s), index.to(s), index.from(t), index.to(t));
    for (const Coord way : {Coord{-1, -1}, Coord{1, -1}, Coord{1, 1}, Coord{-1, 1}}) {
      hot.push_back(grid.center_of(p + way * doubt));
    }
    return true;
  });
  std::ranges::sort(hot, lower);
  hot.erase(std::unique(hot.begin(), hot.end()), hot.end());
  return hot;
}

/// Routes every segment through the centres of the hot pixels that it passes. The pieces cannot
/// cross (Hobby's theorem). The arcs must be on the grid already.
inline std::vector<Cut> snap_rounding_cuts(const Lines& arcs, const PixelGrid& grid) {
  const SegmentIndex index(arcs);
  std::vector<Cut> cuts;
  for (const Coord pixel : hot_pixels(arcs, index, grid)) {
    index.for_each_in(padded({pixel, pixel}, {grid.spacing(), grid.spacing()}), [&](Segment s) {
      if (pixel != index.from(s) && pixel != index.to(s) &&
          grid.passes(index.from(s), index.to(s), pixel)) {
        cuts.push_back({s.point, pixel});
      }
    });
  }
  return cuts;
}

}  // namespace geograph::detail
