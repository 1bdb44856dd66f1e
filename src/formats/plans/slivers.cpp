#include "formats/plans/slivers.hpp"

#include "formats/common/text.hpp"
#include "geograph/formats/scores.hpp"

namespace geograph {

double detail::harmful_sliver_share(const Region& region, std::span<const UnitId> frontier,
                                    double perimeter) {
  // It lowers Polsby-Popper by 2%, which shows in the two digits that are usually quoted.
  constexpr double least_share = 0.01;
  if (region.num_gaps() == 0) return 0;
  const double added = region.sliver_perimeter_of(frontier);
  const double rest = perimeter - added;
  return added > least_share * rest ? added / rest : 0;
}

std::string detail::sliver_remedy(const Region& region) {
  const Report& report = region.report();
  const auto width = std::ranges::find(report, FindingKind::sliver_width, &Finding::kind);
  if (width == report.end() || report.count(FindingKind::auto_fill) == 0)
    return "Build the map from its source with BuildOptions::fill_gaps_auto";
  return fmt::format(
      "They are too wide to be told from rivers; to fill both, use "
      "BuildOptions::fill_gaps of {}{}",
      width->size, region.metric() == Metric::planar ? "" : "m");
}

std::vector<std::string> score_warnings(const Plan& plan, std::span<const std::string> labels) {
  std::vector<double> shares;
  for (const DistrictId d : plan.district_ids())
    shares.push_back(
        detail::harmful_sliver_share(plan.region(), plan.frontier(d), plan.perimeter(d)));
  const auto spoilt = static_cast<std::size_t>(
      std::ranges::count_if(shares, [](double share) { return share > 0; }));
  if (spoilt == 0) return {};
  const auto worst = static_cast<std::size_t>(std::ranges::max_element(shares) - shares.begin());
  return {
      fmt::format("slivers add over 1% to the perimeter of {}, and {:.1f}% to that of district {}, "
                  "so the compactness is too low. {}",
                  detail::counted(spoilt, "district"), 100 * shares[worst],
                  worst < labels.size() ? detail::shown(labels[worst]) : fmt::to_string(worst),
                  detail::sliver_remedy(plan.region()))};
}

}  // namespace geograph
