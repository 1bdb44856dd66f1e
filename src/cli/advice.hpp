// The flags that `check` advises.
#pragma once

#include "inputs.hpp"

namespace geograph::cli {

/// Opens the map as `check` does: it goes on where the overlap policy or a bad unit would stop.
Map open_leniently(Arguments arguments);

/// What is still wrong in a map, as opposed to what was repaired.
std::size_t count_faults_left(const Report& report);

struct Advice {
  std::vector<std::string> flags;
  /// One of them is a fixed gap width, which cannot tell a lake from a sliver.
  bool fills_lakes = false;
};

/// The flags to add to those of `arguments`, with which the map was opened. Those that change its
/// shapes are tried first, and are advised only if they leave fewer faults.
Advice advise(const Map& map, const Arguments& arguments);

}  // namespace geograph::cli
