/// \file
/// A symmetric graph on the units, in compressed sparse rows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geograph/detail/base/access.hpp"
#include "geograph/detail/base/compiler.hpp"
#include "geograph/detail/base/csr.hpp"
#include "geograph/detail/base/movable.hpp"
#include "geograph/ids.hpp"

namespace geograph {

/// The Rook or the Queen graph of a map, in compressed sparse rows.
/// Each pair of neighbours is two directed edges, numbered by source and then by target. A unit
/// or an edge index out of range throws std::out_of_range. Calls are O(1) unless noted.
/// One that was moved from has no units.
class AdjacencyMatrix {
 public:
  /// The number of rows.
  [[nodiscard]] std::size_t num_units() const { return data_.rows.size(); }
  /// Twice the number of pairs.
  [[nodiscard]] std::size_t num_directed_edges() const { return data_.rows.items.size(); }

  /// A unit's neighbours, sorted.
  [[nodiscard]] std::span<const UnitId> neighbors(UnitId unit) const GEOGRAPH_BORROWED {
    return data_.rows[row(unit)];
  }
  /// The number of a unit's neighbours.
  [[nodiscard]] std::size_t degree(UnitId unit) const { return neighbors(unit).size(); }
  /// The index of a unit's first edge.
  [[nodiscard]] std::size_t offset(UnitId unit) const { return data_.rows.starts[row(unit)]; }
  /// Whether two units are neighbours. O(log degree).
  [[nodiscard]] bool contains(UnitId unit, UnitId other) const {
    return data_.find(UnitId{row(unit)}, UnitId{row(other)}) != detail::none;
  }

  /// An edge's source and target, or nothing past the last edge. O(log units).
  [[nodiscard]] std::optional<UnitPair> edge_at(std::size_t index) const {
    if (index >= num_directed_edges()) return std::nullopt;
    const auto& starts = data_.rows.starts;
    const auto after = std::upper_bound(starts.begin(), starts.end(), index);
    return UnitPair{UnitId{after - starts.begin() - 1}, data_.rows.items[index]};
  }
  /// An edge's target.
  [[nodiscard]] UnitId target_at(std::size_t index) const { return data_.rows.items[edge(index)]; }

  /// True for Rook, false for Queen.
  [[nodiscard]] bool has_weights() const { return data_.weighted; }
  /// The length of the border along an edge, in the region's measures; 0 without weights.
  [[nodiscard]] double weight_at(std::size_t index) const {
    const std::size_t checked = edge(index);
    return has_weights() ? data_.weights[checked] : 0.0;
  }
  /// The weights beside `neighbors(unit)`; empty without weights.
  [[nodiscard]] std::span<const double> weights_of(UnitId unit) const GEOGRAPH_BORROWED {
    const std::size_t first = offset(unit);
    return has_weights() ? weights().subspan(first, degree(unit)) : std::span<const double>{};
  }

  /// The index of each unit's first edge, and then the number of edges.
  [[nodiscard]] std::span<const std::uint32_t> offsets() const GEOGRAPH_BORROWED {
    return data_.rows.starts;
  }
  /// Each edge's target.
  [[nodiscard]] std::span<const UnitId> targets() const GEOGRAPH_BORROWED {
    return data_.rows.items;
  }
  /// Each edge's weight; empty without weights.
  [[nodiscard]] std::span<const double> weights() const GEOGRAPH_BORROWED { return data_.weights; }

  /// Whether the edges and their weights are the same. O(edges).
  friend bool operator==(const AdjacencyMatrix&, const AdjacencyMatrix&) = default;

 private:
  friend detail::Access;

  [[nodiscard]] detail::Index row(UnitId unit) const {
    detail::check_range("unit", unit.value, num_units());
    return unit.value;
  }
  [[nodiscard]] std::size_t edge(std::size_t index) const {
    detail::check_range("edge", index, num_directed_edges());
    return index;
  }

  detail::ResetByMove<detail::Csr> data_;
};

/// The Rook graph among some units, in compressed sparse rows, with ids of its own from 0.
struct Subgraph {
  /// The unit that each local id stands for, sorted.
  std::vector<UnitId> units{};
  /// The edges of local id `i` are those from `offsets[i]` up to `offsets[i + 1]`.
  std::vector<std::uint32_t> offsets{};
  /// The local id of each edge's target, sorted within a row.
  std::vector<std::uint32_t> targets{};
  /// The length of each edge's border, in the region's measures.
  std::vector<double> weights{};
};

}  // namespace geograph
