// What every test file needs: Catch2 2 or 3, and ways to state claims.
#pragma once

#define CATCH_CONFIG_ENABLE_OPTIONAL_STRINGMAKER
#define CATCH_CONFIG_ENABLE_PAIR_STRINGMAKER

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <cstdlib>
#include <string>

#include "geograph/error.hpp"
#include "support/shapes.hpp"

// With these a failed check shows its values.
template <>
struct Catch::StringMaker<geograph::Coord> {
  static std::string convert(geograph::Coord p) { return fmt::format("({}, {})", p.x, p.y); }
};
template <>
struct Catch::StringMaker<geograph::Rect> {
  static std::string convert(const geograph::Rect& box) {
    return Detail::stringify(std::pair(box.min, box.max));
  }
};
template <>
struct Catch::StringMaker<geograph::Polygon> {
  static std::string convert(const geograph::Polygon& polygon) {
    return Detail::stringify(std::pair(polygon.exterior, polygon.interiors));
  }
};

namespace geograph::test {

/// Catch2's default is as loose as a float.
inline Approx near(double value, double relative = 1e-9, double absolute = 1e-12) {
  return Approx(value).epsilon(relative).margin(absolute);
}

/// The error that `work` throws; the test fails if there is none.
template <class Kind = Error, class Work>
Kind error_of(Work work) {
  try {
    (void)work();
  } catch (const Kind& error) {
    return error;
  }
  FAIL("nothing was thrown");
  std::abort();
}

inline bool mentions(std::string_view text, std::string_view part) {
  UNSCOPED_INFO(text);
  return text.find(part) != std::string_view::npos;
}
inline bool mentions(const std::exception& error, std::string_view part) {
  return mentions(error.what(), part);
}

/// How many random maps to try: `usual`, or GEOGRAPH_TEST_ROUNDS for a long run.
inline unsigned rounds(unsigned usual) {
  const char* const wanted = std::getenv("GEOGRAPH_TEST_ROUNDS");  // NOLINT(concurrency-mt-unsafe)
  return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : usual;
}

/// The first `rounds(usual)` seeds, after some that long runs have shown to be hard.
inline std::vector<unsigned> seeds(unsigned usual, std::vector<unsigned> hard) {
  for (unsigned seed = 0; seed < rounds(usual); ++seed) hard.push_back(seed);
  return hard;
}

}  // namespace geograph::test
