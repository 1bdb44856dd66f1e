// vary.sh rewrites each threshold as a call of these, in its own copy of the library.
#pragma once

#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

namespace geograph::detail::thresholds {

/// The numbers in GEOGRAPH_THRESHOLD_<name>, with commas between them, or else the usual ones.
inline std::vector<double> varied_list(const std::string& name, std::vector<double> usual) {
  const char* const text =
      std::getenv(("GEOGRAPH_THRESHOLD_" + name).c_str());  // NOLINT(concurrency-mt-unsafe)
  if (text == nullptr) return usual;
  std::vector<double> values;
  std::istringstream list(text);
  for (std::string value; std::getline(list, value, ',');) values.push_back(std::stod(value));
  return values;
}

template <class T>
T varied(const std::string& name, T usual) {
  return static_cast<T>(varied_list(name, {static_cast<double>(usual)}).at(0));
}

}  // namespace geograph::detail::thresholds
