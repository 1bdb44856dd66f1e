// What a sampler asks about a proposal, beside the way to ask it without that call.
#include <random>

#include "cases.hpp"

namespace geograph::bench {
namespace {

struct Proposal {
  UnitId unit;
  DistrictId from;
  DistrictId to;
};

std::vector<Proposal> draw_proposals(const Plan& plan, std::size_t count) {
  std::mt19937_64 random(1);
  std::vector<Proposal> proposals;
  while (proposals.size() < count) {
    auto [unit, across] = plan.cut_edges()[random() % plan.cut_edges().size()];
    if (random() % 2 == 0) std::swap(unit, across);
    proposals.push_back({unit, plan.district(unit), plan.district(across)});
  }
  return proposals;
}

/// Each way gives a number for a proposal, and their sums must be the same.
void compare(const std::string& work, auto own, const std::string& peer, auto other,
             std::span<const Proposal> proposals, Results& results) {
  const auto time = [&](auto& way) {
    double sum = 0;
    const double seconds = time_best([&] {
      sum = 0;
      for (const Proposal& proposal : proposals) sum += way(proposal);
    });
    return std::pair(seconds / static_cast<double>(proposals.size()), sum);
  };
  const auto [own_seconds, own_sum] = time(own);
  const auto [other_seconds, other_sum] = time(other);
  results.add({work, own_seconds, "s", peer, other_seconds, own_sum == other_sum});
}

void time_preview(Plan plan, std::span<const Proposal> proposals, Results& results) {
  const auto preview = [&](Proposal p) {
    const MovePreview after = plan.preview(p.unit, p.to);
    return after.from.compactness + after.to.compactness +
           static_cast<double>(after.cut_edges_change);
  };
  const auto there_and_back = [&, before = std::ssize(plan.cut_edges())](Proposal p) {
    plan.move(p.unit, p.to);
    const double sum = plan.compactness(p.from) + plan.compactness(p.to) +
                       static_cast<double>(std::ssize(plan.cut_edges()) - before);
    plan.move(p.unit, p.from);
    return sum;
  };
  compare("a preview", preview, "a move there and back", there_and_back, proposals, results);
}

void time_pair(const Plan& plan, std::span<const Proposal> proposals, Results& results) {
  const auto own = [&](Proposal p) {
    return static_cast<double>(plan.cut_edges(p.from, p.to).size());
  };
  const auto filter = [&](Proposal p) {
    std::vector<UnitPair> found;
    std::ranges::copy_if(plan.cut_edges(), std::back_inserter(found), [&](UnitPair pair) {
      return std::minmax({plan.district(pair.first), plan.district(pair.second)}) ==
             std::minmax({p.from, p.to});
    });
    return static_cast<double>(found.size());
  };
  compare("the cut edges of two districts", own, "all cut edges, filtered and not sorted", filter,
          proposals, results);
}

void time_cluster(Plan plan, std::vector<Proposal> proposals, Results& results) {
  // The other way cannot answer for a district that is in pieces already.
  std::erase_if(proposals, [&](Proposal p) { return !plan.is_contiguous(p.from); });
  if (proposals.empty()) return;
  const auto cluster_of = [&](Proposal p) {
    std::vector cluster{p.unit};
    std::ranges::copy_if(plan.region().neighbors(p.unit), std::back_inserter(cluster),
                         [&](UnitId unit) { return plan.district(unit) == p.from; });
    return cluster;
  };
  const auto own = [&](Proposal p) { return plan.can_leave(cluster_of(p)) ? 1.0 : 0.0; };
  const auto search = [&](Proposal p) {
    plan.mark();
    plan.move(cluster_of(p), p.to);
    const bool is_whole = plan.is_contiguous(p.from);
    plan.undo();
    return is_whole ? 1.0 : 0.0;
  };
  compare("can_leave of a unit and its neighbours", own, "move, is_contiguous and undo", search,
          proposals, results);
}

}  // namespace

void time_proposals(const Workload& load, Results& results) {
  if (load.plan.cut_edges().empty() || !load.plan.units(DistrictId::UNASSIGNED).empty()) return;
  // It comes before any `can_leave`, after which moves would also pay for that call's upkeep.
  time_preview(load.plan, draw_proposals(load.plan, load.num_points / 5 + 1), results);
  const std::vector<Proposal> few = draw_proposals(load.plan, load.num_points / 500 + 1);
  time_pair(load.plan, few, results);
  time_cluster(load.plan, few, results);
}

}  // namespace geograph::bench
