// Memory for large buffers, straight from the system where that pays.
#pragma once

#include "geograph/detail/base/pages.hpp"

#include "geograph/detail/base/buffer.hpp"

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define GEOGRAPH_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define GEOGRAPH_SANITIZED
#endif
#endif

// A sanitizer sees only the bounds of what comes from `new`.
#if !defined(__linux__) || defined(GEOGRAPH_SANITIZED)

namespace geograph::detail {

void* allocate_bytes(std::size_t bytes) { return ::operator new(bytes); }
void free_bytes(void* block, std::size_t /*bytes*/) noexcept { ::operator delete(block); }
void prefault(void* /*block*/, std::size_t /*bytes*/) {}
void prefer_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}
PageRecycling::PageRecycling() {}   // NOLINT(*-use-equals-default)
PageRecycling::~PageRecycling() {}  // NOLINT(*-use-equals-default)

}  // namespace geograph::detail

#else

#include "geograph/detail/base/spare_pages.hpp"

namespace geograph::detail {
namespace {

constinit SparePages spares;

}  // namespace

void* allocate_bytes(std::size_t bytes) {
  if (bytes < huge_page) return ::operator new(bytes);
  const Pages pages = spares.take(whole_pages(bytes));
  if (pages.empty()) throw std::bad_alloc();
  return pages.data();
}

void free_bytes(void* block, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(block);
  } else {
    spares.give({static_cast<char*>(block), whole_pages(bytes)});
  }
}

void prefault([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  if (bytes >= huge_page) madvise(block, bytes, MADV_POPULATE_WRITE);
#endif
}

void prefer_huge_pages(void* block, std::size_t bytes) {
  if (std::align(huge_page, huge_page, block, bytes) != nullptr)
    madvise(block, bytes / huge_page * huge_page, MADV_HUGEPAGE);
}

PageRecycling::PageRecycling() { spares.count_builds(1); }
PageRecycling::~PageRecycling() { spares.count_builds(-1); }

}  // namespace geograph::detail

#endif

#undef GEOGRAPH_SANITIZED
