// Sorting along a space-filling curve, so that things near on the map are near in memory.
//
// The curve is the Z-order (Morton) curve, whose key interleaves the bits of x and y. Long lists
// get a radix sort on the top 33 bits, and a comparison sort where those tie. Keys with a common
// prefix lie in one cell of a quadtree, so the trees that are built from this order split on its
// bits.
//
// Any point may be given: one outside the box counts as on its edge.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

/// An item and its place on the curve.
struct CurveKey {
  std::uint64_t key;
  Index item;
};

/// The Z-order curve through a box, with 32 bits an axis.
class Curve {
 public:
  explicit Curve(const Rect& box)
      : origin_(box.min), scale_(last_cell / std::max({extent(box).x, extent(box).y, 1e-290})) {}

  [[nodiscard]] std::uint64_t key(Coord p) const {
    return spread(p.x - origin_.x) << 1 | spread(p.y - origin_.y);
  }

 private:
  static constexpr double last_cell = 4294967295.0;

  [[nodiscard]] std::uint64_t spread(double offset) const {
    const double cell = offset > 0 ? std::min(offset * scale_, last_cell) : 0;
    std::uint64_t bits = static_cast<std::uint32_t>(cell);
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
  }

  Coord origin_;
  double scale_;
};

/// One stable pass of a radix sort, on the 11 bits from `shift` up.
inline void sort_by_digit(const Buffer<CurveKey>& from, Buffer<CurveKey>& to, int shift) {
  std::array<Index, 2049> starts{};
  for (const CurveKey& entry : from) ++starts[(entry.key >> shift & 2047) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const CurveKey& entry : from) to[starts[entry.key >> shift & 2047]++] = entry;
}

/// The items `0 .. count - 1` in the order of `point_of(i)` along the curve through `box`.
template <class PointOf>
Buffer<CurveKey> sort_along_curve(const Rect& box, Index count, PointOf point_of) {
  const Curve curve(box);
  Buffer<CurveKey> keys(count);
  for (Index i = 0; i < count; ++i) keys[i] = {curve.key(point_of(i)), i};
  const auto sort_fully = [](std::span<CurveKey> run) {
    std::sort(run.begin(), run.end(), [](const CurveKey& a, const CurveKey& b) {
      return a.key != b.key ? a.key < b.key : a.item < b.item;
    });
  };
  if (count < 1024) {
    sort_fully(keys);
    return keys;
  }
  Buffer<CurveKey> sorted(count);
  sort_by_digit(keys, sorted, 31);
  sort_by_digit(sorted, keys, 42);
  sort_by_digit(keys, sorted, 53);
  for_each_run(
      sorted, [](const CurveKey& entry) { return entry.key >> 31; },
      [&](std::span<CurveKey> run) {
        if (run.size() > 1) sort_fully(run);
      });
  return sorted;
}

}  // namespace geograph::detail
