// The real files, which are not part of the repository: GEOGRAPH_TEST_DATA names their folder.
#pragma once

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

#include "support/files.hpp"

namespace geograph::test {

namespace fs = std::filesystem;

/// The exit code that CTest shows as a skipped test, for those in tests/real/.
inline constexpr int exit_skipped = 77;

/// The path of a real file. Without the folder it ends the process, so that no test can pass for
/// lack of data. The cases that call it are tagged [.], and run only when they are asked for.
inline fs::path data(std::string_view name) {
  const char* const folder = std::getenv("GEOGRAPH_TEST_DATA");  // NOLINT(concurrency-mt-unsafe)
  if (folder != nullptr && *folder != '\0') return fs::path(folder) / name;
  std::cerr << "skipped: GEOGRAPH_TEST_DATA is not set\n";
  std::_Exit(exit_skipped);
}

using Row = std::vector<std::string>;

inline std::vector<Row> read_rows(const fs::path& path) {
  std::ifstream in(path);
  std::vector<Row> rows;
  std::string line;
  for (std::getline(in, line); std::getline(in, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  if (rows.empty()) throw std::runtime_error(path.string() + " is missing or has no rows");
  return rows;
}

}  // namespace geograph::test
