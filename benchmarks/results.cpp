#include "results.hpp"

#include <cmath>
#include <iostream>

#include "geograph/formats/exports.hpp"

namespace geograph::bench {
namespace {

std::string with_unit(double value, const std::string& unit) {
  if (unit != "s")
    return fmt::format(fmt::runtime(value >= 1000 ? "{:.0f} {}" : "{:.4g} {}"), value, unit);
  if (value < 1e-6) return fmt::format("{:.3g} ns", value * 1e9);
  if (value < 1e-3) return fmt::format("{:.3g} µs", value * 1e6);
  return value < 1 ? fmt::format("{:.3g} ms", value * 1e3) : fmt::format("{:.3g} s", value);
}

}  // namespace

double time_once(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double time_best(const std::function<void()>& work, int runs) {
  double best = HUGE_VAL;
  for (double spent = 0; runs > 0 && spent < 10; --runs) {
    const double seconds = time_once(work);
    best = std::min(best, seconds);
    spent += seconds;
  }
  return best;
}

void keep(double value) {
  [[maybe_unused]] static volatile double sink = 0;
  sink = value;
}

void Results::add(Result result) {
  if (!json_) {
    std::string line =
        fmt::format("{:<46} {:>15}", result.work, with_unit(result.value, result.unit));
    if (result.peer_value) {
      line += fmt::format("  {:>8.5g}x  {} {}",
                          std::round(100 * *result.peer_value / result.value) / 100, result.peer,
                          with_unit(*result.peer_value, result.unit));
    }
    if (result.agree) line += *result.agree ? ", same answer" : ", ANOTHER ANSWER";
    std::cout << line << '\n' << std::flush;
  }
  rows_.push_back(std::move(result));
}

bool Results::finish() const {
  std::array columns{Column("work"),       Column("value"), Column("unit"),   Column("peer"),
                     Column("peer_value"), Column("ratio"), Column("answers")};
  for (const Result& row : rows_) {
    columns[0].push_text(row.work);
    columns[1].push_number(row.value);
    columns[2].push_text(row.unit);
    columns[3].push_text(row.peer);
    columns[4].push_number(row.peer_value.value_or(NAN));
    columns[5].push_number(row.peer_value.value_or(NAN) / row.value);
    row.agree ? columns[6].push_text(*row.agree ? "same" : "different") : columns[6].push_null();
  }
  Table table(rows_.size());
  for (Column& column : columns) table.add(std::move(column));
  if (json_) write_json(std::cout, table);
  return std::ranges::all_of(rows_, [](const Result& row) { return row.agree.value_or(true); });
}

}  // namespace geograph::bench
