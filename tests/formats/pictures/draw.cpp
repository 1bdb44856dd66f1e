// Pictures of maps and plans.
#include <sstream>

#include "formats/pictures/svg_colours.hpp"
#include "geograph/geograph.hpp"
#include "support/grid.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"

namespace geograph::test {

TEST_CASE("neighbours get different colours from the palette", "[draw]") {
  for (unsigned seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const Region region = Grid(random, false).region();
    const auto colours = detail::colour_graph(region.adjacency());
    CHECK(std::ranges::max(colours) < detail::palette.size());
    CHECK(std::ranges::none_of(pairs_of(region.adjacency()), [&](auto pair) {
      return colours[pair.first] == colours[pair.second];
    }));
  }
}

TEST_CASE("a picture has true proportions, labels inside, and a ring on each stray piece",
          "[draw]") {
  // At 60° north this is as wide as it is high, to within 0.2%.
  const std::string square =
      written([](std::ostream& out) { write_svg(out, Region({box(0, 59.99, 0.04, 60.01)})); });
  CHECK(mentions(square, R"(width="1040" height="1069")"));
  const Plan plan(Grid{"aabc"}.region(), {DistrictId{0}, DistrictId{1}, DistrictId{0}});
  const std::string svg = written(
      [&](std::ostream& out) { write_svg(out, plan, {.labels = std::span(hostile).subspan(3)}); });
  CHECK(mentions(svg, R"(<circle cx="895.0" cy="145.0")"));
  CHECK(mentions(
      svg,
      R"(<text x="270.0" y="145.0" dy=".35em" font-size="19.0">&#60;/text&#62;&#60;script&#62;&#38;</text>)"));
  CHECK(mentions(svg, "1 stray piece<"));
}

TEST_CASE("only a piece that could have been contiguous is ringed", "[draw]") {
  const Region region = Grid{"aabc.def.g"}.region();
  const auto picture = [](const Region& map, std::initializer_list<int> districts) {
    return written([&](std::ostream& out) { write_svg(out, Plan(map, to_districts(districts))); });
  };
  CHECK_FALSE(mentions(picture(region, {0, 0, 1, 0, 0, 1, 0}), "#c00"));
  // The island's district 0 is cut in two, and so is the mainland's, by an unassigned unit.
  CHECK(mentions(picture(region, {0, 0, 1, 0, 1, 0, 0}), "1 stray piece<"));
  CHECK(mentions(picture(region, {0, -1, 0, 0, 1, 0, 0}), "2 stray pieces<"));
  // The largest piece is on an island, which does not make the mainland's one stray.
  CHECK_FALSE(mentions(picture(region, {1, 1, 0, 0, 0, 0, 1}), "#c00"));
  const Region bridged = region.with_forced_adjacencies({{UnitId{2}, UnitId{3}}});
  CHECK(mentions(picture(bridged, {0, 0, 1, 0, 0, 0, 0}), "1 stray piece<"));
}

TEST_CASE("labels never overlap, and zooming brings back those left out", "[draw]") {
  Geometries shapes{box(0, 0, 1000, 1000)};
  for (int y = 500; y < 520; ++y) {
    for (int x = 1000; x < 1020; ++x) shapes.push_back(box(x, y, x + 1, y + 1));
  }
  const Region region = planar(shapes);
  std::vector<DistrictId> own;
  for (const UnitId unit : region.unit_ids()) own.emplace_back(unit.value);
  const auto count_labels = [&](const DrawOptions& options) {
    std::ostringstream out;
    write_svg(out, Plan(region, own), options);
    std::istringstream lines(out.str());
    std::vector<Rect> boxes;
    for (std::string line; std::getline(lines, line);) {
      if (!mentions(line, "aria-hidden")) continue;
      const auto number = [&](const std::string& name) {
        return std::stod(line.substr(line.find(name) + name.size() + 2));
      };
      const double half_height = number("font-size") / 2;
      const double half_width =
          0.556 * half_height * static_cast<double>(line.rfind('<') - line.find('>') - 1);
      const Rect box{{number(" x") - half_width, number(" y") - half_height},
                     {number(" x") + half_width, number(" y") + half_height}};
      REQUIRE(half_height >= 4.5);
      REQUIRE(std::ranges::none_of(boxes, [&](const Rect& b) {
        return b.min.x < box.max.x && box.min.x < b.max.x && b.min.y < box.max.y &&
               box.min.y < b.max.y;
      }));
      boxes.push_back(box);
    }
    CHECK(mentions(out.str(), "left out") == (boxes.size() < 400));
    return boxes.size();
  };
  CHECK(count_labels({}) > 20);
  CHECK(count_labels({.zoom_box = Rect{{1000, 500}, {1020, 520}}}) == 400);
}

}  // namespace geograph::test
