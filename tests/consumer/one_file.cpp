// A user with no CMake and no library, under flags of their own. It prints what it finds wrong.
#include <geograph/implementation.hpp>

using namespace geograph;

namespace {

/// Names that the library has inside must stay free for the user.
struct Index {};
struct Builder {};
struct Subset {};

/// Triangles on the doubles next to the line y = x: those off it have area, and the right
/// winding.
bool predicates_are_exact() {
  for (int i = 0; i < 32; ++i) {
    for (int j = 0; j < 32; ++j) {
      const Coord p{0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
      const Region region({{Polygon{{p, {12, 12}, {24, 24}}}}}, {.metric = Metric::planar});
      const MultiPolygon shape = region.geometry(UnitId{0});
      if (i == j ? !shape.empty() : shape.at(0).exterior[1].x != (j > i ? 12 : 24)) return false;
    }
  }
  return true;
}

/// Strips that all overlap, so that the borders are made of rounded crossings.
bool sums_are_exact() {
  std::vector<Polygon> strips;
  for (int i = 0; i < 50; ++i) {
    const double x = i * 0.1;
    strips.push_back({{{x, 0.01 * i}, {x + 0.13, 0.3}, {x + 0.11, 7.7}, {x - 0.01, 7.1}}});
  }
  const Region region(strips);
  region.validate();
  Plan plan(region, std::vector(strips.size(), DistrictId{0}), 3);
  for (unsigned step = 0; step < 100'000; ++step)
    plan.move(UnitId{step * 7 % 50}, DistrictId{step * step % 11 % 3});
  return plan.scores() == Plan(region, plan.assignment(), 3).scores() &&
         plan.perimeter(DistrictId{1}) == region.perimeter_of(plan.units(DistrictId{1}));
}

}  // namespace

int main() {
  [[maybe_unused]] const std::tuple<Index, Builder, Subset> own;
  fmt::print("{} {}", predicates_are_exact(), sums_are_exact());
}
