#include <geograph/geograph.hpp>

int main() {
  const geograph::Map map = geograph::open_map("docs/examples/iowa/counties.geojson");
  const auto enacted = geograph::read_assignment("docs/examples/iowa/plan.csv", map);
  geograph::Plan plan(map.region, enacted.districts);

  const auto [county, across] = plan.cut_edges()[0];
  if (plan.can_leave(county)) plan.move(county, plan.district(across));

  for (const geograph::DistrictId d : plan.district_ids()) {
    fmt::print("{}: Polsby-Popper {:.3f}\n", enacted.labels[d.value], plan.compactness(d));
  }
}
