// What every fuzz target claims: any input ends in a typed error, or in a sound result.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdint>
#include <string_view>

#include "geograph/geograph.hpp"

namespace geograph::fuzz {

/// Each target defines this.
void run(std::string_view bytes);

/// Stops the run, as a finding.
void claim(bool holds, const char* what);

/// Asks everything of a region. One that `must_be_valid` has to pass `validate`, and to rebuild
/// from its own shapes without repair; any other may throw, but not crash.
void exercise(const Region& region, bool must_be_valid = true);

/// Rings on a small grid, so that they touch and overlap, some of their points a few doubles off
/// it.
std::vector<Ring> take_rings(FuzzedDataProvider& input, double scale);

/// Units of such rings, until the input runs out or there are `most`.
std::vector<MultiPolygon> take_shapes(FuzzedDataProvider& input, double scale,
                                      std::size_t most = SIZE_MAX);

/// This process's scratch file of that name, filled anew.
std::filesystem::path as_file(std::string_view bytes, std::string_view name = {});

inline FuzzedDataProvider provider(std::string_view bytes) {
  return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}

}  // namespace geograph::fuzz
