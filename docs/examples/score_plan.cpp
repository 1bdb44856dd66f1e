// Scores a plan and draws it: score_plan MAP PLAN.csv PICTURE.svg
#include <geograph/geograph.hpp>

int main(int argc, char** argv) try {
  if (argc != 4) throw std::invalid_argument("usage: score_plan MAP PLAN.csv PICTURE.svg");
  const geograph::Map map = geograph::open_map(argv[1]);
  const geograph::Assignment assignment = geograph::read_assignment(argv[2], map);
  const geograph::Plan plan(map.region, assignment.districts);

  fmt::print("district  units  area km²  perimeter km  Polsby-Popper  Reock  contiguous\n");
  for (const geograph::DistrictScores& score : plan.scores()) {
    fmt::print("{:<8}  {:5}  {:8.0f}  {:12.1f}  {:13.3f}  {:5.3f}  {}\n",
               assignment.labels[score.district.value], score.units, score.area / 1e6,
               score.perimeter / 1e3, score.polsby_popper, score.reock,
               score.components <= 1 ? "yes" : "no");
  }

  geograph::io::write_file(argv[3], [&](std::ostream& out) {
    geograph::write_svg(out, plan, {.labels = assignment.labels});
  });
  fmt::print("The picture is in {}\n", argv[3]);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
