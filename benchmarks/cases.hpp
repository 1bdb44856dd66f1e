// The work that is timed.
#pragma once

#include "peers.hpp"
#include "results.hpp"

namespace geograph::bench {

struct Workload {
  Geometries shapes;
  Plan plan;
  /// Null without GEOS, or without peers.
  Geos* geos = nullptr;
  bool with_peers = true;
  std::size_t num_points = 0;
  /// The seconds of the build that came before any other.
  double first_build = 0;

  [[nodiscard]] const Region& region() const { return plan.region(); }
};

void time_build(const Workload& load, Results& results);
void time_repair(const Workload& load, Results& results);
void time_load(const Workload& load, Results& results);
void measure_memory(const Workload& load, Results& results);

void time_unions(const Workload& load, Results& results);
void time_points(const Workload& load, Results& results);
void time_sampler(const Workload& load, Results& results);
void time_proposals(const Workload& load, Results& results);
void time_ensemble(const Workload& load, Results& results);
void time_overlay(const Workload& load, Results& results);
void time_small_queries(const Workload& load, Results& results);

/// Generates and builds a map, with no copy of it beside, so that the peak is the library's.
void time_large_build(std::size_t blocks, Results& results);

struct Timing {
  std::string name;
  double seconds;
  /// Whether the work gave the answer that is known for it.
  bool is_right;
};
using Timings = std::vector<Timing>;

/// Times `work()` once. `is_right` then gets its result, and is not timed.
template <class Work, class IsRight>
Timing time_checked(std::string name, Work work, IsRight is_right) {
  std::optional<decltype(work())> result;
  const double seconds = time_once([&] { result.emplace(work()); });
  return {std::move(name), seconds, result && is_right(*result)};
}

inline bool is_near(double found, double wanted) {
  return std::abs(found - wanted) <= 1e-9 * wanted;
}

/// Gap dividing, overlay, ensembles and joins.
Timings time_growing_jobs(int count);
/// Those, and each hard shape, at `count` and at ten times that.
void time_growth(int count, Results& results);

}  // namespace geograph::bench
