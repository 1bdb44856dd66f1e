// Plans that are given as the shapes of their districts.
#include "geograph/geograph.hpp"
#include "support/files.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("district shapes serve as a plan", "[shape_plans]") {
  const Folder folder;
  const std::filesystem::path file = folder.write("plan.json", two_squares_topology);
  const Map map(Region({box(10, 20, 11.1, 21), box(11.1, 20, 14, 21), box(14, 20, 15, 21)}));
  const Assignment plan = read_assignment(file, map, {}, {}, {.layer = "halves"});
  CHECK(plan.labels == std::vector<std::string>{"9", "10"});
  CHECK(plan.districts == to_districts({1, 0, -1}));
  REQUIRE(plan.warnings.size() == 3);
  CHECK(mentions(plan.warnings[0], "1 unit in no target"));
  CHECK(mentions(plan.warnings[1], "1 unit with under half"));
  CHECK(mentions(plan.warnings[2], "1 target without a unit"));
  CHECK(mentions(error_of([&] {
                   (void)read_assignment(file, Region({box(0, 0, 1, 1)}), {}, {}, {.layer = "all"});
                 }),
                 "spans 10, 20 to 12, 21"));
}

}  // namespace geograph::test
