// Numbers the districts of a plan in the natural order of their labels, in which 2 comes before 10.
// It also warns of labels that may be mistakes, such as a district 0 that is unlike the rest.
#include "formats/plans/labels.hpp"

#include <numeric>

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

bool starts_at_zero(const Assignment& plan) {
  return plan.labels.size() >= 2 && parse_number(plan.labels[0]) == 0;
}

/// Whether the first district is much the largest, much the smallest, or the most scattered.
/// `pieces` is its number of those.
bool is_like_leftover(const Region& region, std::span<const std::vector<UnitId>> units,
                      std::size_t pieces) {
  const std::size_t size = units[0].size();
  const auto others = units.subspan(1);
  const auto sizes = others | std::views::transform(&std::vector<UnitId>::size);
  // A rural district has more units than an urban one, so the gap must be wide; and of two
  // districts, one is always the smaller, and may well have the more pieces.
  if (others.size() == 1) return size >= 3 * sizes[0];
  const std::size_t total = std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
  const bool is_large = size * others.size() >= 2 * total && size > std::ranges::max(sizes);
  const bool is_small = 3 * size * others.size() <= 2 * total && size <= std::ranges::min(sizes);
  return is_large || is_small ||
         (pieces > 1 && std::ranges::all_of(others, [&](const auto& district) {
            return region.connected_components(district).size() < pieces;
          }));
}

}  // namespace

bool is_no_district(std::string_view label, const TableOptions& options) {
  label = trim(label);
  const std::string word = lower_case(label);
  if (word == "unassigned" || word == "not assigned" || word == "none") return true;
  // The Census Bureau's GEOID and name for water that is in no district.
  const std::size_t end_of_code = label.find_last_not_of('Z') + 1;
  return is_unassigned(label, options) || label.ends_with(" not defined") ||
         (end_of_code + 2 <= label.size() && is_digits(label.substr(0, end_of_code)));
}

void number_labels(std::span<const std::string_view> labels, const TableOptions& options,
                   Assignment& out) {
  HashMap<std::string_view, DistrictId> districts;
  for (const std::string_view label : labels) {
    if (districts.try_emplace(label, DistrictId::UNASSIGNED).second &&
        !is_no_district(label, options))
      out.labels.emplace_back(label);
  }
  std::ranges::sort(out.labels, natural_less);
  for (std::size_t d = 0; d < out.labels.size(); ++d) districts.at(out.labels[d]) = DistrictId{d};
  out.districts.reserve(labels.size());
  for (const std::string_view label : labels) out.districts.push_back(districts.at(label));
  warn_of_twin_labels(out);
}

void number_integers(std::span<const std::int64_t> labels, const TableOptions& options,
                     Assignment& out) {
  constexpr std::int64_t few = 1024;
  std::vector<DistrictId> small(few, DistrictId::UNASSIGNED);
  std::vector<std::int64_t> used;
  for (const std::int64_t label : labels) {
    const bool is_small = static_cast<std::uint64_t>(label) < few;
    if (is_small ? small[static_cast<std::size_t>(label)] != DistrictId::UNASSIGNED : label < 0)
      continue;
    if (is_small) small[static_cast<std::size_t>(label)] = {};
    used.push_back(label);
  }
  sort_unique(used);
  std::vector<DistrictId> districts;
  out.labels.clear();
  for (const std::int64_t label : used) {
    const bool unassigned = is_unassigned(fmt::to_string(label), options);
    districts.push_back(unassigned ? DistrictId::UNASSIGNED : DistrictId{out.labels.size()});
    if (label < few) small[static_cast<std::size_t>(label)] = districts.back();
    if (!unassigned) out.labels.push_back(fmt::to_string(label));
  }
  out.districts.resize(labels.size());
  std::ranges::transform(labels, out.districts.begin(), [&](std::int64_t label) {
    if (label < few)
      return label < 0 ? DistrictId::UNASSIGNED : small[static_cast<std::size_t>(label)];
    return districts[static_cast<std::size_t>(std::ranges::lower_bound(used, label) -
                                              used.begin())];
  });
}

bool has_too_many_districts(const Assignment& plan) {
  // A senate district may have just two house districts, and a tiny map shows nothing.
  constexpr std::size_t least_districts = 10;
  if (plan.labels.size() < least_districts) return false;
  const auto unassigned =
      static_cast<std::size_t>(std::ranges::count(plan.districts, DistrictId::UNASSIGNED));
  return 3 * plan.labels.size() > 2 * (plan.districts.size() - unassigned);
}

std::vector<DistrictId> drawn_districts(const Assignment& plan) {
  std::vector<DistrictId> drawn = plan.districts;
  if (!starts_at_zero(plan)) return drawn;
  const auto count = [&](DistrictId d) {
    return static_cast<std::size_t>(std::ranges::count(drawn, d));
  };
  const std::size_t zero = count(DistrictId{0});
  const std::size_t others = drawn.size() - zero - count(DistrictId::UNASSIGNED);
  // Half as large again as the others' mean. Less than that leaves the others little room to be in
  // pieces.
  if (2 * zero * (plan.labels.size() - 1) >= 3 * others)
    std::ranges::replace(drawn, DistrictId{0}, DistrictId::UNASSIGNED);
  return drawn;
}

void warn_of_outline(const Column& cells, Warnings& warnings) {
  HashMap<std::string_view, bool> labels;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const std::string_view label = trim(cells[row].text());
    if (label.empty() ? row == 0 : !labels.try_emplace(label).second) return;
  }
  // With fewer blanks, it is as likely a plan with a district for each unit.
  if (labels.size() < 2 || 2 * labels.size() > cells.size()) return;
  warnings.push_back(fmt::format(
      "its column {} names each district once and is blank in {}, which are unassigned. If a blank "
      "means the same as above, as in a pivot table, fill the labels down",
      shown(cells.name()), counted(cells.size() - labels.size(), "row")));
}

void warn_of_zero(const Region& region, Assignment& out) {
  if (!starts_at_zero(out)) return;
  std::vector<std::vector<UnitId>> units(out.labels.size());
  for (const UnitId unit : region.unit_ids()) {
    if (out.districts[unit.value] != DistrictId::UNASSIGNED)
      units[out.districts[unit.value].value].push_back(unit);
  }
  const std::size_t pieces = region.connected_components(units[0]).size();
  if (!is_like_leftover(region, units, pieces)) return;
  out.warnings.push_back(
      fmt::format("district {0} has {1} in {2}, and may be what was left over. If so, use "
                  "TableOptions::unassigned {0}",
                  out.labels[0], counted(units[0].size(), "unit"), counted(pieces, "piece")));
}

}  // namespace geograph::detail
