// Numbers the districts of a plan in the natural order of their labels, in which 2 comes before 10.
// It also warns of labels that may be mistakes, such as a district 0 that is small or scattered.
#include "formats/plans/labels.hpp"

#include <array>

#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {
namespace {

void warn_of_twin_labels(Assignment& out) {
  const auto same_number = [](const std::string& a, const std::string& b) {
    return a.size() < 15 && parse_number(a) && parse_number(a) == parse_number(b);
  };
  const auto twin = std::ranges::adjacent_find(out.labels, same_number);
  if (twin == out.labels.end()) return;
  out.warnings.push_back(fmt::format("labels are text, so {} and {} are two districts",
                                     shown(twin[0]), shown(twin[1])));
}

}  // namespace

void number_labels(std::span<const std::string_view> labels, const TableOptions& options,
                   Assignment& out) {
  HashMap<std::string_view, DistrictId> districts;
  for (const std::string_view label : labels) {
    if (districts.try_emplace(label, DistrictId::UNASSIGNED).second &&
        !is_unassigned(label, options))
      out.labels.emplace_back(label);
  }
  std::ranges::sort(out.labels, natural_less);
  for (std::size_t d = 0; d < out.labels.size(); ++d) districts.at(out.labels[d]) = DistrictId{d};
  out.districts.reserve(labels.size());
  for (const std::string_view label : labels) out.districts.push_back(districts.at(label));
  warn_of_twin_labels(out);
}

bool names_districts(const Column& column) {
  const std::string name = lower_case(column.name());
  const auto is_figure = [&](const char* word) { return name.find(word) != npos; };
  return name == "dist" || name == "assignment" ||
         (name.starts_with("district") &&
          std::ranges::none_of(std::array{"pop", "tot", "area", "dev", "vap", "size", "count",
                                          "pct", "vote", "share", "perim"},
                               is_figure));
}

void warn_of_zero(const Region& region, Assignment& out) {
  if (out.labels.size() < 3 || out.labels[0].find_first_not_of('0') != npos) return;
  std::vector<std::vector<UnitId>> units(out.labels.size());
  for (const UnitId unit : region.unit_ids()) {
    if (out.districts[unit.value] != DistrictId::UNASSIGNED)
      units[out.districts[unit.value].value].push_back(unit);
  }
  const auto others = std::span(units).subspan(1);
  std::size_t total = 0;
  for (const auto& district : others) total += district.size();
  const bool small =
      3 * units[0].size() * others.size() <= 2 * total &&
      std::ranges::none_of(others, [&](const auto& d) { return d.size() < units[0].size(); });
  const std::size_t pieces = region.connected_components(units[0]).size();
  const bool scattered = pieces > 1 && std::ranges::all_of(others, [&](const auto& d) {
                           return region.connected_components(d).size() < pieces;
                         });
  if (!small && !scattered) return;
  out.warnings.push_back(
      fmt::format("district {0} has {1} in {2}, and may be what was left over. If so, give {0} to "
                  "TableOptions::unassigned",
                  out.labels[0], counted(units[0].size(), "unit"), counted(pieces, "piece")));
}

}  // namespace geograph::detail
