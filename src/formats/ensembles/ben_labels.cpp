#include "formats/ensembles/ben_labels.hpp"

#include <numeric>

#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {

std::size_t count_units(std::span<const Run> runs) {
  return std::transform_reduce(runs.begin(), runs.end(), std::size_t{0}, std::plus{},
                               [](Run run) { return run.length; });
}

void BenLabels::assign(std::vector<Run> runs) {
  size_ = count_units(runs);
  runs_ = std::move(runs);
  places_.clear();
}

BenLabels::Change BenLabels::change(const std::array<std::uint32_t, 2>& labels,
                                    std::span<const Run> runs) {
  if (labels[0] == labels[1]) throw_corrupt("it changes one district, and not two");
  for (Index place = 0; const Run run : std::exchange(runs_, {})) {
    std::vector<Index>& own = places_[run.label];
    for (Index i = 0; i < run.length; ++i) own.push_back(place++);
  }
  const std::array before{std::move(places_[labels[0]]), std::move(places_[labels[1]])};
  std::vector<Index> both(before[0].size() + before[1].size());
  if (count_units(runs) != both.size())
    throw_corrupt("its change does not fit the two districts of the plan before it");
  std::ranges::merge(before[0], before[1], both.begin());
  std::array<std::vector<Index>, 2> after;
  for (auto& places : after) places.reserve(both.size());
  for (std::size_t next = 0; const Run run : runs) {
    for (Index i = 0; i < run.length; ++i)
      after.at(run.label == labels[0] ? 0 : 1).push_back(both[next++]);
  }
  Change made{{}, true};
  for (const std::size_t side : {0U, 1U}) {
    auto& [label, gained] = made.gains.at(side);
    label = labels.at(side);
    std::ranges::set_difference(after.at(side), before.at(side), std::back_inserter(gained));
    made.keeps_labels = made.keeps_labels && !before.at(side).empty() && !after.at(side).empty();
    after.at(side).empty()
        ? void(places_.erase(label))
        : void(places_[label].assign(after.at(side).begin(), after.at(side).end()));
  }
  return made;
}

std::vector<Run> BenLabels::runs() const {
  if (places_.empty()) return runs_;
  std::vector<std::uint32_t> labels(size_);
  for (const auto& [label, places] : places_) {
    for (const Index place : places) labels[place] = label;
  }
  std::vector<Run> runs;
  for_each_run(labels, std::identity{}, [&](std::span<const std::uint32_t> same) {
    runs.push_back({same[0], to_index(same.size())});
  });
  return runs;
}

}  // namespace geograph::detail
