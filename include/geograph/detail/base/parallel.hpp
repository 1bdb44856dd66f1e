// Every parallel loop goes through here.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

#include "geograph/detail/base/id.hpp"

namespace geograph::detail {

/// `threads` itself, or for 0 the number of cores.
unsigned count_threads(unsigned threads);

/// Runs `task(0) .. task(count - 1)` on up to `threads` threads (0: all cores; 1: starts none).
/// If tasks throw, the lowest one's exception is rethrown, so errors are deterministic too.
void run_tasks(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& task);

constexpr std::size_t count_blocks(std::size_t count, std::size_t block) {
  return (count + block - 1) / block;
}

/// Calls `body(first, last)` on consecutive blocks of `[0, count)`. The blocks do not depend on
/// the number of threads, so neither does anything computed from them.
template <class Body>
void for_blocks(std::size_t count, std::size_t block, unsigned threads, Body body) {
  run_tasks(count_blocks(count, block), threads, [&](std::size_t i) {
    body(to_index(i * block), to_index(std::min(count, (i + 1) * block)));
  });
}

/// Calls `fill(first, last, part)` on the blocks side by side, and `take(part)` on each in order.
/// `take` must leave the part empty. A few parts are used again and again, as new memory costs more
/// than most of this work does.
template <class Part, class Fill, class Take>
void gather_blocks(std::size_t count, std::size_t block, unsigned threads, Fill fill, Take take) {
  // So many keep the threads busy for most of each round.
  constexpr std::size_t parts_per_thread = 8;
  const std::size_t num_blocks = count_blocks(count, block);
  std::vector<Part> parts(
      num_blocks > 1 ? std::min(num_blocks, parts_per_thread * count_threads(threads)) : 1);
  for (std::size_t base = 0; base < count; base += parts.size() * block) {
    const std::size_t size = std::min(count - base, parts.size() * block);
    for_blocks(size, block, threads, [&](Index first, Index last) {
      fill(to_index(base + first), to_index(base + last), parts[first / block]);
    });
    for (std::size_t i = 0; i < count_blocks(size, block); ++i) take(parts[i]);
  }
}

/// Calls `body(i)` for each `i < count`.
template <class Body>
void parallel_for(std::size_t count, unsigned threads, Body body) {
  for_blocks(count, 8192, threads, [&](Index first, Index last) {
    for (Index i = first; i < last; ++i) body(i);
  });
}

}  // namespace geograph::detail
