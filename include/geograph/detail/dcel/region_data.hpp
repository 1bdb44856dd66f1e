// What a Region holds.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "geograph/detail/dcel/planar_map.hpp"

namespace geograph::detail {

/// A value made on first use, safely from many threads.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(Make make) const {
    if (const T* made = peek()) [[likely]]
      return *made;
    const std::scoped_lock lock(mutex_);
    if (!value_) value_ = make();
    ready_.store(value_.get(), std::memory_order_release);
    return *value_;
  }
  /// Null until it has been made.
  [[nodiscard]] const T* peek() const { return ready_.load(std::memory_order_acquire); }

 private:
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const T> value_;
  mutable std::atomic<const T*> ready_ = nullptr;
};

/// One more than the highest district, or `at_least`. Throws unless there is one id for each unit.
Index count_districts(std::span<const DistrictId> assignment, std::size_t num_units,
                      std::size_t at_least);

/// The lists are sorted and have no pair in common, with the lower id first in each pair.
struct EditLists {
  /// Rook pairs that have no border.
  std::vector<UnitPair> forced;
  /// Pairs that touch, but are in neither matrix.
  std::vector<UnitPair> removed;
  /// Pairs that are only Queen neighbours, though they have a border or do not touch at all.
  std::vector<UnitPair> demoted;
};

enum class Edit { force, remove, demote };

struct Edits : EditLists {
  AdjacencyMatrix rook;
  AdjacencyMatrix queen;
  /// For each unit, whether it or one that it touches is in a listed pair.
  std::vector<bool> near_edit;
};

class ArcHulls;
class Surroundings;
class BoxTree;
class PointLocator;

/// Shared by a region, its copies, and the regions that differ from it only in their edits.
struct SharedMap : PlanarMap {
  explicit SharedMap(PlanarMap map) : PlanarMap(std::move(map)) {}

  Lazy<BoxTree> tree;
  Lazy<PointLocator> locator;
  Lazy<Surroundings> surroundings;
  Lazy<ArcHulls> arc_hulls;
  Lazy<Report> report;
  Lazy<std::vector<double>> sliver_perimeters;
};

/// The bytes of the search indexes that have been built so far.
std::size_t search_index_bytes(const SharedMap& map);

/// It has no move operations, so a Region that was moved from is still whole.
struct RegionData {
  explicit RegionData(PlanarMap built);
  RegionData(const RegionData&) = default;
  RegionData& operator=(const RegionData&) = default;
  ~RegionData() = default;

  [[nodiscard]] EditLists edit_lists() const {
    return edits ? static_cast<const EditLists&>(*edits) : EditLists{};
  }
  [[nodiscard]] RegionData with(EditLists lists) const;
  /// The Rook graph, with the edits.
  [[nodiscard]] const Csr& graph() const { return Access::data(edits ? edits->rook : map->rook); }

  std::shared_ptr<const SharedMap> map;
  /// Null if there are none.
  std::shared_ptr<const Edits> edits;
};

}  // namespace geograph::detail
