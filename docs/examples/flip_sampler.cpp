// A flip walk that keeps districts contiguous and balanced, and leans toward compact ones:
// flip_sampler MAP PLAN.csv [POPULATION_COLUMN]. Without a column, each unit counts as one person.
#include <geograph/geograph.hpp>
#include <numeric>
#include <random>

namespace {

using geograph::DistrictId;
using geograph::UnitId;

constexpr int steps = 1'000'000;
constexpr double tolerance = 0.05;
constexpr double taste_for_compactness = 60;

/// The library knows geometry only, so the sampler keeps its own populations.
class Sampler {
 public:
  Sampler(geograph::Plan start, std::vector<double> people)
      : plan_(std::move(start)), people_(std::move(people)), totals_(plan_.num_districts()) {
    for (const DistrictId d : plan_.district_ids()) {
      for (const UnitId unit : plan_.units(d)) totals_[d.value] += people_[unit.value];
    }
    ideal_ =
        std::accumulate(totals_.begin(), totals_.end(), 0.0) / static_cast<double>(totals_.size());
  }

  void step(std::mt19937_64& random) {
    auto [unit, across] = plan_.cut_edges()[random() % plan_.cut_edges().size()];
    if (random() % 2 == 0) std::swap(unit, across);
    const DistrictId from = plan_.district(unit);
    const DistrictId to = plan_.district(across);
    if (from == DistrictId::UNASSIGNED || to == DistrictId::UNASSIGNED) return;
    if (!keeps_balance(unit, from, to) || !plan_.can_leave(unit)) return;

    const double before = plan_.compactness(from) + plan_.compactness(to);
    plan_.move(unit, to);
    const double gain = plan_.compactness(from) + plan_.compactness(to) - before;
    if (std::uniform_real_distribution()(random) > std::exp(taste_for_compactness * gain)) {
      plan_.move(unit, from);
      return;
    }
    totals_[from.value] -= people_[unit.value];
    totals_[to.value] += people_[unit.value];
  }

  void print() const {
    for (const DistrictId d : plan_.district_ids()) {
      fmt::print("district {}: {:+.1f}% from the ideal, Polsby-Popper {:.3f}, {}\n", d,
                 100 * (totals_[d.value] / ideal_ - 1), plan_.compactness(d),
                 plan_.is_contiguous(d) ? "contiguous" : "in pieces");
    }
  }

 private:
  /// A district that starts out of bounds may only come nearer.
  [[nodiscard]] bool keeps_balance(UnitId unit, DistrictId from, DistrictId to) const {
    return totals_[from.value] - people_[unit.value] >= ideal_ * (1 - tolerance) &&
           totals_[to.value] + people_[unit.value] <= ideal_ * (1 + tolerance);
  }

  geograph::Plan plan_;
  std::vector<double> people_;
  std::vector<double> totals_;
  double ideal_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3) throw std::invalid_argument("usage: flip_sampler MAP PLAN.csv [POPULATION_COLUMN]");
  const geograph::Map map = geograph::open_map(argv[1]);
  const geograph::Plan start(map.region, geograph::read_assignment(argv[2], map).districts);
  if (start.cut_edges().empty())
    throw std::invalid_argument("the plan needs two districts that touch");
  std::vector<double> people(map.region.num_units(), 1);
  for (std::size_t unit = 0; argc > 3 && unit < people.size(); ++unit)
    people[unit] = map.attributes.at(argv[3])[unit].number().value_or(0);

  Sampler sampler(start, people);
  std::mt19937_64 random(2021);
  for (int step = 0; step < steps; ++step) sampler.step(random);
  sampler.print();
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
