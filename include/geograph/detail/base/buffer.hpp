// Flat storage: a vector that does not clear its memory, and rows of varying length in one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <numeric>
#include <ranges>
#include <span>
#include <type_traits>
#include <vector>

#include "geograph/detail/base/compiler.hpp"
#include "geograph/detail/base/id.hpp"

namespace geograph::detail {

/// Large blocks ask for huge pages: on a state-sized map, page faults otherwise cost as much as
/// the work.
void* allocate_bytes(std::size_t bytes);
void free_bytes(void* block, std::size_t bytes) noexcept;

/// While one lives, large blocks that are freed go to the next allocation instead of back to the
/// system, which would have to clear them again.
struct PageRecycling {
  PageRecycling();
  PageRecycling(const PageRecycling&) = delete;
  PageRecycling& operator=(const PageRecycling&) = delete;
  ~PageRecycling();
};

template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class U>
  HugePageAllocator(const HugePageAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_bytes(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept { free_bytes(block, count * sizeof(T)); }
  friend bool operator==(const HugePageAllocator&, const HugePageAllocator&) = default;
};

template <class T>
struct BufferAllocator : HugePageAllocator<T> {
  static_assert(std::is_trivially_copyable_v<T>);
  using HugePageAllocator<T>::HugePageAllocator;

  void construct(T* /*place*/) noexcept {}
};

/// `resize(n)` leaves new elements unset; `resize(n, value)` sets them.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

/// With this allocator, `insert` would copy one item at a time. `more` must not be in the buffer.
template <class T, class Range>
void append(Buffer<T>& buffer, const Range& more) {
  const auto size = static_cast<std::ptrdiff_t>(buffer.size());
  buffer.resize(buffer.size() + std::size(more));
  std::copy(std::begin(more), std::end(more), buffer.begin() + size);
}

/// As `shrink_to_fit`, but it copies as `append` does.
template <class T>
void shrink(Buffer<T>& buffer) {
  if (buffer.size() == buffer.capacity()) return;
  Buffer<T> fitted;
  append(fitted, buffer);
  buffer.swap(fitted);
}

template <class Vector>
std::size_t heap_bytes(const Vector& vector) {
  return vector.capacity() * sizeof(typename Vector::value_type);
}

/// Starts loading the first `most` bytes of the values into the cache.
template <class T>
void preload(std::span<T> values, std::size_t most) {
  const auto* const bytes = reinterpret_cast<const char*>(values.data());
  for (std::size_t at = 0; at < (std::min)(values.size_bytes(), most); at += 64)
    preload(bytes + at);
}

/// Row `i` is `items[starts[i] .. starts[i + 1])`.
template <class T>
struct Jagged {
  Buffer<T> items;
  Buffer<Index> starts{0};

  [[nodiscard]] Index size() const { return to_index(starts.size() - 1); }
  std::span<const T> operator[](std::size_t row) const {
    return {items.data() + starts[row], items.data() + starts[row + 1]};
  }
  std::span<T> operator[](std::size_t row) {
    return {items.data() + starts[row], items.data() + starts[row + 1]};
  }
  /// The items added since the last row was closed.
  std::span<T> open_row() { return std::span(items).subspan(starts.back()); }
  void close_row() { starts.push_back(to_index(items.size())); }
  void drop_open_row() { items.resize(starts.back()); }
  void clear() {
    items.clear();
    starts.resize(1);
  }
  void add_row(std::span<const T> row) {
    append(items, row);
    close_row();
  }
  void add_rows(const Jagged& other) {
    const Index base = to_index(items.size());
    append(items, other.items);
    for (const Index end : std::span(other.starts).subspan(1)) starts.push_back(base + end);
  }
  [[nodiscard]] std::size_t bytes() const { return heap_bytes(items) + heap_bytes(starts); }
  friend bool operator==(const Jagged&, const Jagged&) = default;
};

/// A stable counting sort: row `r` gets `T{i}` for each `i < count` with `row_of(i) == r`.
template <class T = Index, class RowOf>
Jagged<T> group_by(Index rows, Index count, RowOf row_of) {
  Jagged<T> groups;
  groups.starts.assign(std::size_t{rows} + 1, 0);
  for (Index i = 0; i < count; ++i) ++groups.starts[row_of(i)];
  std::partial_sum(groups.starts.begin(), groups.starts.end(), groups.starts.begin());
  groups.items.resize(count);
  for (Index i = count; i-- > 0;) groups.items[--groups.starts[row_of(i)]] = T{i};
  return groups;
}

/// Reads any input range into a vector.
template <class T, class Vector = std::vector<T>, class Range>
Vector collect(Range&& range) {
  Vector values;
  if constexpr (std::ranges::sized_range<Range>)
    values.reserve(static_cast<std::size_t>(std::ranges::size(range)));
  for (auto&& value : range) values.push_back(value);
  return values;
}

inline std::vector<Index> all_indices(Index count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), Index{0});
  return indices;
}

/// The opposite of `std::erase_if`, for a test whose outcome is as good as random: it has no
/// branch.
template <class Vector, class Test>
void keep_if(Vector& values, Test test) {
  std::size_t kept = 0;
  for (const auto value : values) {
    values[kept] = value;
    kept += test(value) ? 1U : 0U;
  }
  values.resize(kept);
}

/// Sorts, and drops repeats.
template <class Vector>
void sort_unique(Vector& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Calls `visit(span)` for each longest run of consecutive values with the same key.
template <class Range, class Key, class Visit>
void for_each_run(Range& values, Key key, Visit visit) {
  for (auto first = values.begin(); first != values.end();) {
    auto last = first + 1;
    while (last != values.end() && key(*last) == key(*first)) ++last;
    visit(std::span(first, last));
    first = last;
  }
}

}  // namespace geograph::detail
