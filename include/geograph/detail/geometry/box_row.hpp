// A row of boxes in single precision, with an array for each side, so that many are compared at
// once. These are the loops that a build spends most of its vector instructions in.
//
// Rounding to floats keeps order. So boxes that meet in doubles meet here too, and a few more do.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

/// It keeps its memory from one use to the next.
class BoxRow {
 public:
  /// The floats in an AVX2 vector. So many boxes are merged into one of the next row.
  static constexpr std::size_t group = 8;
  /// `find_near_pairs` looks this far along the row.
  static constexpr std::size_t reach = 2 * group - 1;

  [[nodiscard]] std::size_t size() const { return size_; }

  /// The boxes of a line's segments, relative to its first point.
  void set_to_segments(std::span<const Coord> line) {
    resize(line.size() - 1);
    const Coord origin = line[0];
    const auto [left, bottom, right, top] = sides();
    for (std::size_t i = 0; i < line.size(); ++i) {
      right[i] = static_cast<float>(line[i].x - origin.x);
      top[i] = static_cast<float>(line[i].y - origin.y);
    }
    span_neighbours(left, right);
    span_neighbours(bottom, top);
    pad();
  }

  /// The box then meets no other.
  void clear(std::size_t i) {
    for (std::vector<float>& side : sides_) side[i] = no_side;
  }

  /// A box around each group of another row.
  void set_to_groups(const BoxRow& finer) {
    resize((finer.size() + group - 1) / group);
    for (std::size_t i = 0; i < size_; ++i) {
      std::array box{HUGE_VALF, HUGE_VALF, -HUGE_VALF, -HUGE_VALF};
      // These keep their first argument if the second is `no_side`.
      for (std::size_t k = group * i; k < group * (i + 1); ++k) {
        box = {std::min(box[0], finer.sides_[0][k]), std::min(box[1], finer.sides_[1][k]),
               std::max(box[2], finer.sides_[2][k]), std::max(box[3], finer.sides_[3][k])};
      }
      for (std::size_t side = 0; side < 4; ++side) sides_[side][i] = box[side];
    }
    pad();
  }

  /// For each box, bit `d` is whether it meets the box that is `d` further on, from 2 to `reach`.
  /// The span lasts until the next change.
  std::span<const std::uint32_t> find_near_pairs() {
    const auto [left, bottom, right, top] = sides();
    compare_near(left, bottom, right, top, near_.data());
    return {near_.data(), size_};
  }

  /// A bit for each box of the group from `first` that meets box `i` of `other`.
  [[nodiscard]] std::uint32_t group_meeting(std::size_t first, const BoxRow& other,
                                            std::size_t i) const {
    static constexpr std::array<std::uint32_t, group> bit{1, 2, 4, 8, 16, 32, 64, 128};
    const std::array box{other.sides_[0][i], other.sides_[1][i], other.sides_[2][i],
                         other.sides_[3][i]};
    const float* left = &sides_[0][first];
    const float* bottom = &sides_[1][first];
    const float* right = &sides_[2][first];
    const float* top = &sides_[3][first];
    std::uint32_t bits = 0;
#pragma GCC unroll 1
    for (std::size_t k = 0; k < group; ++k) {
      const int meet = int{left[k] <= box[2]} & int{box[0] <= right[k]} & int{bottom[k] <= box[3]} &
                       int{box[1] <= top[k]};
      bits |= bit[k] & static_cast<std::uint32_t>(-meet);
    }
    return bits;
  }

 private:
  /// Loops run on past the last box, over this many that meet none.
  static constexpr std::size_t padding = 3 * group;
  /// It fails every comparison.
  static constexpr float no_side = std::numeric_limits<float>::quiet_NaN();

  [[nodiscard]] std::size_t in_whole_groups() const { return (size_ + group - 1) / group * group; }
  std::array<float*, 4> sides() {
    return {sides_[0].data(), sides_[1].data(), sides_[2].data(), sides_[3].data()};
  }

  void resize(std::size_t size) {
    size_ = size;
    const std::size_t room = size + padding;
    if (near_.size() >= room) return;
    near_.resize(room);
    for (std::vector<float>& side : sides_) side.resize(room);
  }

  /// The inner loop is unrolled, so that it is the outer one that is vectorised.
  void compare_near(const float* left, const float* bottom, const float* right, const float* top,
                    std::uint32_t* __restrict found) const {
    for (std::size_t i = 0, count = in_whole_groups(); i < count; ++i) {
      std::uint32_t bits = 0;
#pragma GCC unroll 16
      for (std::size_t d = 2; d <= reach; ++d) {
        const int meet = int{left[i] <= right[i + d]} & int{left[i + d] <= right[i]} &
                         int{bottom[i] <= top[i + d]} & int{bottom[i + d] <= top[i]};
        bits |= meet != 0 ? 1U << d : 0;
      }
      found[i] = bits;
    }
  }

  /// Turns the ordinates in `high` into the span of each with the next.
  void span_neighbours(float* __restrict low, float* __restrict high) const {
    for (std::size_t i = 0, count = in_whole_groups(); i < count; ++i) {
      const float from = high[i];
      const float to = high[i + 1];
      low[i] = from < to ? from : to;
      high[i] = from > to ? from : to;
    }
  }

  void pad() {
    for (std::vector<float>& side : sides_) std::fill_n(&side[size_], padding, no_side);
  }

  std::size_t size_ = 0;
  /// Left, bottom, right and top.
  std::array<std::vector<float>, 4> sides_;
  std::vector<std::uint32_t> near_;
};

}  // namespace geograph::detail
