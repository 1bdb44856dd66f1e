// A flip walk that keeps districts contiguous and balanced, and leans toward compact ones:
//
//     flip_sampler MAP PLAN.csv [POPULATION_COLUMN [COUNTY_COLUMN]]
//
// Without a column, each unit counts as one person. With counties, no move puts one into a third
// district.
#include <geograph/geograph.hpp>
#include <numeric>
#include <random>

namespace {

using geograph::DistrictId;
using geograph::UnitId;

constexpr int steps = 1'000'000;
constexpr double tolerance = 0.05;
constexpr double taste_for_compactness = 60;
constexpr std::size_t most_districts_in_a_county = 2;
/// One move in this many takes a unit's neighbours along, which frees the end of a thin arm.
constexpr unsigned moves_per_cluster = 16;

class Sampler {
 public:
  Sampler(geograph::Plan start, std::vector<double> people, std::vector<DistrictId> counties)
      : plan_(std::move(start)),
        people_(std::move(people)),
        counties_(std::move(counties)),
        population_(plan_.track(people_)),
        splits_(plan_.track(counties_)),
        ideal_((std::reduce(people_.begin(), people_.end()) -
                plan_.total(population_, DistrictId::UNASSIGNED)) /
               static_cast<double>(plan_.num_districts())) {}

  void step() {
    auto [unit, across] = plan_.cut_edges()[random_() % plan_.cut_edges().size()];
    if (random_() % 2 == 0) std::swap(unit, across);
    const DistrictId from = plan_.district(unit);
    const DistrictId to = plan_.district(across);
    if (from == DistrictId::UNASSIGNED || to == DistrictId::UNASSIGNED) return;
    random_() % moves_per_cluster == 0 ? try_cluster(unit, from, to) : try_flip(unit, from, to);
  }

  void print() const {
    // A unit with detached parts can hold a district together that is in pieces on the ground.
    const auto [parts, owners] = plan_.region().exploded();
    const geograph::Plan on_ground(
        parts, owners | std::views::transform([&](UnitId unit) { return plan_.district(unit); }),
        plan_.num_districts());
    for (const DistrictId d : plan_.district_ids()) {
      fmt::print("district {}: {:+.1f}% from the ideal, Polsby-Popper {:.3f}, {}\n", d,
                 100 * (plan_.total(population_, d) / ideal_ - 1), plan_.compactness(d),
                 on_ground.is_contiguous(d) ? "contiguous"
                 : plan_.is_contiguous(d)   ? "contiguous but for detached parts"
                                            : "in pieces");
    }
  }

 private:
  /// Most flips are rejected, and a preview finds that out without changing the plan.
  void try_flip(UnitId unit, DistrictId from, DistrictId to) {
    if (!keeps_balance(people_[unit.value], from, to)) return;
    const geograph::MovePreview after = plan_.preview(unit, to);
    if (!accepts(after.from.compactness + after.to.compactness - compactness(from, to))) return;
    if (plan_.can_leave(unit) && !move_within_county_limit({&unit, 1}, to)) plan_.undo();
  }

  void try_cluster(UnitId centre, DistrictId from, DistrictId to) {
    std::vector cluster{centre};
    std::ranges::copy_if(plan_.region().neighbors(centre), std::back_inserter(cluster),
                         [&](UnitId unit) { return plan_.district(unit) == from; });
    double people = 0;
    for (const UnitId unit : cluster) people += people_[unit.value];
    if (!keeps_balance(people, from, to) || !plan_.can_leave(cluster)) return;
    const double before = compactness(from, to);
    if (!move_within_county_limit(cluster, to) || !accepts(compactness(from, to) - before))
      plan_.undo();
  }

  /// Marks the plan, and moves the units. False if a county is then in more districts than it may
  /// be, and than it was.
  bool move_within_county_limit(std::span<const UnitId> units, DistrictId to) {
    plan_.mark();
    return std::ranges::all_of(units, [&](UnitId unit) {
      const DistrictId county = counties_[unit.value];
      const std::size_t before = plan_.crosstab(splits_).num_districts(county);
      plan_.move(unit, to);
      return county == DistrictId::UNASSIGNED || plan_.crosstab(splits_).num_districts(county) <=
                                                     std::max(before, most_districts_in_a_county);
    });
  }

  /// A district that starts out of bounds may only come nearer.
  [[nodiscard]] bool keeps_balance(double people, DistrictId from, DistrictId to) const {
    return plan_.total(population_, from) - people >= ideal_ * (1 - tolerance) &&
           plan_.total(population_, to) + people <= ideal_ * (1 + tolerance);
  }
  [[nodiscard]] double compactness(DistrictId a, DistrictId b) const {
    return plan_.compactness(a) + plan_.compactness(b);
  }
  bool accepts(double gain) {
    return std::uniform_real_distribution()(random_) <= std::exp(taste_for_compactness * gain);
  }

  geograph::Plan plan_;
  std::vector<double> people_;
  std::vector<DistrictId> counties_;
  geograph::WeightsId population_;
  std::size_t splits_;
  double ideal_;
  std::mt19937_64 random_{2021};
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3)
    throw std::invalid_argument(
        "usage: flip_sampler MAP PLAN.csv [POPULATION_COLUMN [COUNTY_COLUMN]]");
  const geograph::Map map = geograph::open_map(argv[1]);
  const geograph::Plan start(map.region, geograph::read_assignment(argv[2], map).districts);
  if (start.cut_edges().empty())
    throw std::invalid_argument("the plan needs two districts that touch");
  const auto people =
      argc > 3 ? map.attributes.at(argv[3]).numbers() : std::vector(map.region.num_units(), 1.0);

  Sampler sampler(start, people,
                  argc > 4 ? geograph::assignment_from_column(map, argv[4]).districts
                           : std::vector(people.size(), DistrictId::UNASSIGNED));
  for (int step = 0; step < steps; ++step) sampler.step();
  sampler.print();
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
