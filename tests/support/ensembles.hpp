// Scoring a file of plans.
#pragma once

#include <sstream>

#include "geograph/formats.hpp"

namespace geograph::test {

inline std::vector<std::string> warnings_of(const Map& map, const std::filesystem::path& plans) {
  return score_ensemble(map, plans, [](const Table& /*rows*/) {});
}

/// The scores as CSV.
inline std::string rows_of(const Map& map, const std::filesystem::path& plans,
                           const EnsembleOptions& options = {}) {
  std::ostringstream out;
  (void)score_ensemble(
      map, plans, [&](const Table& rows) { write_csv(out, rows, out.tellp() == 0); }, options);
  return out.str();
}

}  // namespace geograph::test
