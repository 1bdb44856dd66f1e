#include "scored_plan.hpp"

#include <fmt/ranges.h>

#include <ostream>

#include "console.hpp"
#include "text_table.hpp"

namespace geograph::cli {
namespace {

constexpr std::size_t fixed_columns = 12;
constexpr std::size_t last_columns = 4;

}  // namespace

ScoredPlan::ScoredPlan(const JoinedMap& map, SeatedPlan seated, const Arguments& arguments)
    : plan(map.region, seated.assignment.districts),
      labels(std::move(seated.assignment.labels)),
      scores(plan.scores(arguments.build.threads)),
      has_seats(!seated.seats.empty()) {
  const std::vector<Weights> sums = sums_in(map, arguments);
  table = score_table(plan, scores, labels, sums, seated.seats);
  warn(arguments, seated.seat_warnings);
  if (!arguments.quiet) {
    for (const std::string& warning : score_warnings(plan, labels))
      warn(arguments, fmt::format("{}: {}", arguments.map, warning));
  }
  for (const auto& [name, values] : sums) {
    double left_out = 0;
    for (const UnitId unit : plan.units(DistrictId::UNASSIGNED)) left_out += values[unit.value];
    if (left_out != 0)
      warn(arguments, fmt::format("unassigned units hold {} of {}, which the mean leaves out",
                                  left_out, name));
  }
}

std::vector<std::string> ScoredPlan::problems() const {
  std::vector<std::string> broken;
  for (const DistrictScores& score : scores) {
    if (score.components > 1)
      broken.push_back(
          fmt::format("{} ({} pieces)", printable(labels[score.district.value]), score.components));
  }
  std::vector<std::string> lines;
  if (!broken.empty()) {
    lines.push_back(fmt::format(
        "{} not contiguous: {}",
        broken.size() == 1 ? "1 district is" : fmt::format("{} districts are", broken.size()),
        fmt::join(broken, ", ")));
  }
  if (const std::size_t left = plan.units(DistrictId::UNASSIGNED).size(); left > 0) {
    lines.push_back(fmt::format("{} {} unassigned", left, left == 1 ? "unit is" : "units are"));
  }
  for (const DistrictScores& score : scores) {
    if (score.empty_units == 0) continue;
    lines.push_back(fmt::format("district {} has {} without area, not counted as a piece",
                                printable(labels[score.district.value]),
                                counted(score.empty_units, "unit")));
  }
  return lines;
}

void ScoredPlan::write_for_people(std::ostream& out) const {
  const bool planar = plan.region().metric() == Metric::planar;
  std::vector<TextColumn> columns{
      rounded(table.at("district"), "district", ""), rounded(table.at("units"), "units", ""),
      planar ? rounded(table.at("area_m2"), "area", "{:.6g}")
             : rounded(table.at("area_m2"), "area_km2", "{:.3f}", 1e-6),
      planar ? rounded(table.at("perimeter_m"), "perimeter", "{:.6g}")
             : rounded(table.at("perimeter_m"), "perimeter_km", "{:.2f}", 1e-3)};
  for (const char* name : {"polsby_popper", "schwartzberg", "reock", "convex_hull"})
    columns.push_back(rounded(table.at(name), name, "{:.3f}"));
  for (const char* name : {"components", "polygons", "enclaves", "cut_edges"})
    columns.push_back(rounded(table.at(name), name, ""));
  const auto figures = table.columns().first(table.columns().size() - (has_seats ? 1 : 0));
  if (has_seats) columns.push_back(rounded(table.columns().back(), "seats", ""));
  for (auto sums = figures.subspan(fixed_columns); sums.size() > last_columns;
       sums = sums.subspan(3)) {
    columns.insert(columns.end(),
                   {rounded(sums[0], sums[0].name(), "{:.12g}"),
                    rounded(sums[1], "deviation", "{:+.1f}"), rounded(sums[2], "%", "{:+.2f}")});
  }
  for (const Column& column : figures.last(last_columns))
    columns.push_back(rounded(column, column.name(), "{:.3f}"));
  write_aligned(out, columns);
  out << '\n';
  if (std::ranges::none_of(scores,
                           [](const DistrictScores& score) { return score.components > 1; }))
    out << "Every district is contiguous.\n";
  for (const std::string& problem : problems()) out << problem << ".\n";
  if (plan.units(DistrictId::UNASSIGNED).empty()) out << "Every unit is assigned.\n";
}

}  // namespace geograph::cli
