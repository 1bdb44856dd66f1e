// Why a table is matched with a map as it is: every reading that was tried, with its signs.
#pragma once

#include <fmt/ranges.h>

#include "formats/matching/result/key_names.hpp"
#include "formats/matching/search/choose_reading.hpp"
#include "formats/matching/search/search.hpp"

namespace geograph::test {

/// Writes one sheet's part of an explanation. The map must outlive it.
class Explainer {
 public:
  explicit Explainer(const Map& map) : map_(map) {}

  /// The keys, and the header.
  [[nodiscard]] std::string describe(const detail::Reading& reading) const {
    return fmt::format("{} with {}; {}", describe_file_key(reading),
                       describe_map_key(reading, map_), describe_layout(reading.file));
  }

  /// By their cells alone. A pair of keys rules out one that is some unit's only row.
  [[nodiscard]] static std::string headers(const detail::SheetView& view) {
    std::string text;
    for (const detail::TableFile& file : view.layouts())
      text += entry(describe_layout(file), file.layout().card);
    return text;
  }

  /// The best first, and equals as they were tried.
  [[nodiscard]] std::string scores(std::span<const detail::Scored> scored) const {
    std::vector<std::pair<double, std::size_t>> order;
    for (const detail::Scored& entry : scored)
      order.emplace_back(-entry.score.points(), order.size());
    std::ranges::sort(order);
    std::string text;
    for (const auto& [minus_points, position] : order) {
      const auto& [reading, score] = scored[position];
      const std::string undoubted =
          score.points_undoubted == score.points()
              ? ""
              : fmt::format("; {:.4g} points without its doubts", score.points_undoubted);
      text += entry(fmt::format("{}; {}{}", describe(reading), found_by(reading), undoubted),
                    score.card);
    }
    return text;
  }

  [[nodiscard]] std::string refusals(std::span<const detail::Refused> refused) const {
    std::string text;
    for (const auto& [reading, need] : refused)
      text += fmt::format("        {}; {}\n          needs {}\n", describe(reading),
                          found_by(reading), need);
    return text;
  }

 private:
  static std::string describe_layout(const detail::TableFile& file) {
    const std::optional<detail::Index> header = file.layout().header;
    return fmt::format("{}, {}", header ? "header on " + file.sheet().place(*header) : "no header",
                       file.num_rows() > 0 ? "data from " + file.place(0) : "no data");
  }

  static std::string found_by(const detail::Reading& reading) {
    return fmt::format("{} of {} rows find {} of {} ids", reading.count_matched_rows(),
                       reading.units.size(), reading.found, reading.index->num_distinct());
  }

  static std::string entry(std::string_view what, const detail::Scorecard& card) {
    std::vector<std::string> signs;
    for (const detail::Sign& sign : card.signs())
      signs.push_back(fmt::format("{} {:+.4g}", sign.name, sign.points));
    return fmt::format("{:7.4g} {}\n", card.points(), what) +
           (signs.empty() ? "" : fmt::format("          {}\n", fmt::join(signs, ", ")));
  }

  const Map& map_;
};

/// For each sheet: its headers, the readings that were scored and refused, and the one that is
/// taken. That is the first, unless a finer key agrees with it.
inline std::string explain(std::span<const detail::Sheet> sheets, const Map& map,
                           detail::Request request) {
  const Explainer explainer(map);
  std::string text;
  for (const detail::Sheet& sheet : sheets) {
    detail::Trace trace;
    request.trace = &trace;
    const detail::Choice choice = choose_reading({&sheet, 1}, map, request);
    if (!sheet.name.empty()) text += fmt::format("== {}\n", sheet.name);
    const detail::Task task(map, request);
    std::string_view title = "Headers\n";
    for (const detail::SheetView& view : list_views(sheet, task))
      text.append(std::exchange(title, "Headers, the other way round\n")) +=
          Explainer::headers(view);
    text += "Scored\n" + explainer.scores(trace.scored);
    if (!trace.refused.empty()) text += "Refused\n" + explainer.refusals(trace.refused);
    if (choice.winner.found > 0)
      text += "Taken\n        " + explainer.describe(choice.winner) + "\n";
    if (!choice.close_seconds.empty()) text += "Close to it\n";
    for (const detail::Reading& second : choice.close_seconds)
      text += "        " + explainer.describe(second) + "\n";
  }
  return text;
}

}  // namespace geograph::test
