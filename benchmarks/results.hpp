// Timing, and the table of results.
#pragma once

#include <chrono>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace geograph::bench {

/// The seconds that one call takes.
double time_once(const std::function<void()>& work);
/// The least of up to `runs` timings. Work that has taken ten seconds in all is not repeated.
double time_best(const std::function<void()>& work, int runs = 5);
/// Keeps the optimiser from dropping a result.
void keep(double value);

struct Result {
  std::string work;
  double value = 0;
  /// "s", "bytes", ...
  std::string unit = "s";
  std::string peer{};
  std::optional<double> peer_value{};
  /// Whether the answer is the peer's, or the known one, if there is one to compare.
  std::optional<bool> agree{};
};

class Results {
 public:
  explicit Results(bool json) : json_(json) {}

  /// A table shows each row as it comes.
  void add(Result result);
  /// Returns whether all answers agreed.
  [[nodiscard]] bool finish() const;

 private:
  bool json_;
  std::vector<Result> rows_;
};

}  // namespace geograph::bench
