// What depends on the compiler. system.hpp has what depends on the system.
#pragma once

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#endif

/// The result points into the object, so the compiler warns where it outlives a temporary. GCC has
/// no such attribute.
#if __has_cpp_attribute(clang::lifetimebound)
#define GEOGRAPH_BORROWED [[clang::lifetimebound]]
#elif __has_cpp_attribute(msvc::lifetimebound)
#define GEOGRAPH_BORROWED [[msvc::lifetimebound]]
#else
#define GEOGRAPH_BORROWED
#endif

/// All that the function calls is inlined, even where the file has used up the compiler's
/// allowance.
#if __has_cpp_attribute(gnu::flatten)
#define GEOGRAPH_FLATTEN [[gnu::flatten]]
#else
#define GEOGRAPH_FLATTEN
#endif

/// A call that geograph::formats defines. Where CMake knows that to be missing, a use of the call
/// is an error that names the packages; in any other build the linker's error names them.
#if defined(GEOGRAPH_WITHOUT_FORMATS) && __has_cpp_attribute(gnu::error)
#define GEOGRAPH_FROM_FORMATS                                                            \
  [[gnu::error(                                                                          \
      "this call needs geograph::formats. Install shapelib, simdjson, libzip, PROJ and " \
      "SQLite (Debian: libshp-dev libsimdjson-dev libzip-dev libproj-dev "               \
      "libsqlite3-dev), and configure geograph again")]]
#elif __has_cpp_attribute(gnu::abi_tag)
#define GEOGRAPH_FROM_FORMATS \
  [[gnu::abi_tag("link_geograph_formats_with_shapelib_simdjson_libzip_proj_sqlite")]]
#else
#define GEOGRAPH_FROM_FORMATS
#endif

namespace geograph::detail {

/// Starts loading an address into the cache.
inline void preload([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address);
  __asm__ volatile("");  // Without it, GCC drops loops and functions that do nothing else.
#elif defined(_M_X64)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

}  // namespace geograph::detail
