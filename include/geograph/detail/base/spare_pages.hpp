// Recycles huge pages on Linux. The kernel clears each new page, which is a large part of a
// state's build; but one stage often frees as much as the next one needs. So freed blocks are kept
// in a small free list, with best-fit reuse and merging of adjacent blocks.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <span>
#include <utility>

namespace geograph::detail {

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;

using Pages = std::span<char>;

inline std::size_t whole_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

inline void unmap(Pages pages) {
  if (!pages.empty()) munmap(pages.data(), pages.size());
}

/// Empty if the system has none to give.
inline Pages map_pages(std::size_t size) {
  void* const start =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return {};
  const Pages all(static_cast<char*>(start), size + huge_page);
  const std::size_t skipped =
      (huge_page - reinterpret_cast<std::uintptr_t>(start) % huge_page) % huge_page;
  unmap(all.first(skipped));
  unmap(all.subspan(skipped + size));
  madvise(&all[skipped], size, MADV_HUGEPAGE);  // Only a hint; failure changes nothing.
  return all.subspan(skipped, size);
}

/// Freed pages, kept while a build runs. It allocates nothing, and needs no destructor.
class SparePages {
 public:
  /// `size` is in whole huge pages. The result is empty if the system has no memory to give.
  Pages take(std::size_t size) {
    const std::scoped_lock lock(mutex_);
    Pages& best = *std::ranges::min_element(
        kept_, {}, [&](Pages spare) { return spare.size() >= size ? spare.size() : SIZE_MAX; });
    if (best.size() >= size) return std::exchange(best, best.subspan(size)).first(size);
    // Spares that are no use would only add to the peak.
    release();
    return map_pages(size);
  }

  void give(Pages pages) {
    const std::scoped_lock lock(mutex_);
    for (Pages& spare : kept_) {
      const bool before = std::to_address(spare.end()) == pages.data();
      if (spare.empty() || !(before || std::to_address(pages.end()) == spare.data())) continue;
      pages = {before ? spare.data() : pages.data(), spare.size() + pages.size()};
      spare = {};
    }
    Pages& smallest = *std::ranges::min_element(kept_, {}, &Pages::size);
    unmap(builds_ > 0 ? std::exchange(smallest, pages) : pages);
  }

  /// A build starts with +1 and ends with -1, which frees all that is kept.
  void count_builds(int change) {
    const std::scoped_lock lock(mutex_);
    builds_ += change;
    if (change < 0) release();
  }

 private:
  void release() {
    for (Pages& spare : kept_) unmap(std::exchange(spare, {}));
  }

  std::mutex mutex_;
  std::array<Pages, 32> kept_{};
  int builds_ = 0;
};

}  // namespace geograph::detail
