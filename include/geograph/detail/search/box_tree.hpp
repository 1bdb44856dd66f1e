// Finds the boxes that meet a given one, with Boost.Geometry's R-tree. The tree is bulk-loaded and
// never changes. Its boxes are floats, which halves its size.
#pragma once

#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/geometry/plane.hpp"

namespace geograph::detail {

/// Holds the tree's nodes side by side in a few large blocks, which get huge pages.
class NodeArena {
 public:
  explicit NodeArena(std::size_t block_bytes) : block_words_(block_bytes / sizeof(Word) + 1) {}

  void* allocate(std::size_t bytes) {
    const std::size_t words = (bytes + sizeof(Word) - 1) / sizeof(Word);
    if (blocks_.empty() || used_ + words > blocks_.back().size()) {
      blocks_.emplace_back(std::max(words, blocks_.empty() ? block_words_ : block_words_ / 16));
      used_ = 0;
    }
    return &blocks_.back()[std::exchange(used_, used_ + words)];
  }
  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = 0;
    for (const auto& block : blocks_) total += heap_bytes(block);
    return total;
  }

 private:
  using Word = std::uint64_t;

  std::size_t block_words_;
  std::vector<Buffer<Word>> blocks_;
  std::size_t used_ = 0;
};

template <class T>
struct NodeAllocator {
  using value_type = T;

  explicit NodeAllocator(NodeArena& from) : arena(&from) {}
  template <class U>
  NodeAllocator(const NodeAllocator<U>& other) : arena(other.arena) {}

  T* allocate(std::size_t count) { return static_cast<T*>(arena->allocate(count * sizeof(T))); }
  void deallocate(T* /*node*/, std::size_t /*count*/) noexcept {}
  friend bool operator==(const NodeAllocator&, const NodeAllocator&) = default;

  NodeArena* arena;
};

/// The bounds are floats relative to `all`. The same rounding goes to queries and keeps order,
/// so no box is missed; callers test the exact bounds.
class BoxTree {
 public:
  BoxTree(std::span<const Rect> boxes, const Rect& all)
      : all_(all),
        scale_(1 / std::max({extent(all_).x, extent(all_).y, 1e-300})),
        arena_(boxes.size() * 28),
        tree_(entries(boxes), {}, {}, {}, NodeAllocator<Entry>(arena_)) {}

  /// Calls `visit(number of a box)`.
  template <class Visit>
  void for_each_candidate(const Rect& box, Visit visit) const {
    if (box.empty() || !intersects(box, all_)) return;
    tree_.query(
        boost::geometry::index::intersects(to_box(box)),
        boost::make_function_output_iterator([&](const Entry& entry) { visit(entry.second); }));
  }

  [[nodiscard]] std::size_t bytes() const { return arena_.bytes(); }

 private:
  using Point = boost::geometry::model::point<float, 2, boost::geometry::cs::cartesian>;
  using Box = boost::geometry::model::box<Point>;
  using Entry = std::pair<Box, Index>;
  using Tree =
      boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16>,
                                    boost::geometry::index::indexable<Entry>,
                                    boost::geometry::index::equal_to<Entry>, NodeAllocator<Entry>>;

  [[nodiscard]] Box to_box(const Rect& box) const {
    const auto to_point = [&](Coord p) {
      const Coord share = (p - all_.min) * scale_;
      return Point(static_cast<float>(std::clamp(share.x, 0.0, 1.0)),
                   static_cast<float>(std::clamp(share.y, 0.0, 1.0)));
    };
    return {to_point(box.min), to_point(box.max)};
  }

  [[nodiscard]] std::vector<Entry> entries(std::span<const Rect> boxes) const {
    std::vector<Entry> all;
    all.reserve(boxes.size());
    for (Index i = 0; i < boxes.size(); ++i) {
      if (!boxes[i].empty()) all.emplace_back(to_box(boxes[i]), i);
    }
    return all;
  }

  Rect all_;
  double scale_;
  NodeArena arena_;
  Tree tree_;
};

}  // namespace geograph::detail
