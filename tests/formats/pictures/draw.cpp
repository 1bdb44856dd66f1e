// Pictures of maps and plans.
#include <sstream>

#include "formats/pictures/svg_colours.hpp"
#include "formats/pictures/svg_labels.hpp"
#include "formats/pictures/text_block.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/geograph.hpp"
#include "support/grid.hpp"
#include "support/samples.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// A field of 1,000 by 1,000, with a town of `side` by `side` small squares. Each is a district.
Plan town_in_a_field(int side) {
  Geometries shapes{box(0, 0, 1000, 1000)};
  for (int y = 500; y > 500 - 4 * side; y -= 4) {
    for (int x = 500; x < 500 + 4 * side; x += 4) shapes.push_back(box(x, y - 4, x + 4, y));
  }
  return {planar(shapes), to_districts(std::views::iota(0, side * side + 1))};
}

std::vector<std::string> lines_with(const std::string& svg, std::string_view part) {
  std::vector<std::string> found;
  std::istringstream lines(svg);
  for (std::string line; std::getline(lines, line);) {
    if (line.find(part) != std::string::npos) found.push_back(line);
  }
  return found;
}

double number_in(const std::string& element, const std::string& attribute) {
  return std::stod(element.substr(element.find(' ' + attribute + '=') + attribute.size() + 3));
}

struct DrawnLabel {
  /// Its first line, and the box of its lines if all are as long as that, in Helvetica's digits.
  std::string text;
  Rect box;
  std::size_t lines;
};

std::vector<DrawnLabel> labels_in(const std::string& svg) {
  std::vector<DrawnLabel> labels;
  for (const std::string& element : lines_with(svg, R"(dy=".35em")")) {
    if (element.find("aria-hidden") != std::string::npos) continue;
    const std::size_t start = element.find('>') + 1;
    const std::string text = element.substr(start, element.find('<', start) - start);
    const auto lines = static_cast<std::size_t>(std::ranges::count(element, '<')) / 2;
    const double size = number_in(element, "font-size");
    REQUIRE(size >= 9);
    const Coord at{number_in(element, "x"), number_in(element, "y")};
    const double half_width = 0.556 * size * static_cast<double>(text.size()) / 2;
    const double last_y = at.y + 1.1 * size * static_cast<double>(lines - 1);
    labels.push_back(
        {text,
         {{at.x - half_width, at.y - size / 2}, {at.x + half_width, last_y + size / 2}},
         lines});
  }
  return labels;
}

bool any_overlap(std::span<const DrawnLabel> labels) {
  for (std::size_t i = 0; i < labels.size(); ++i) {
    for (const DrawnLabel& earlier : labels.first(i)) {
      if (detail::intersects(earlier.box, labels[i].box)) return true;
    }
  }
  return false;
}

}  // namespace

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
      R"(<text x="270.0" y="145.0" dy=".35em" font-size="22.0">&#60;/text&#62;&#60;script&#62;&#38;</text>)"));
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

TEST_CASE("a long name is wrapped into even lines, but a code is not", "[draw]") {
  const auto last_wrapping = [](std::string_view text) {
    return detail::wrappings_of(text).back().lines;
  };
  using Lines = std::vector<std::string>;
  CHECK(detail::wrappings_of("Cedar Rapids and Marion")[1].lines ==
        Lines{"Cedar Rapids", "and Marion"});
  CHECK(last_wrapping("Winston-Salem") == Lines{"Winston-", "Salem"});
  CHECK(last_wrapping("01-003") == Lines{"01-003"});
  CHECK(last_wrapping("") == Lines{""});
  CHECK(last_wrapping("a b c d e f g h").size() == 4);

  // The first district is 100 pixels square, and the second has room for one line.
  const std::vector<std::string> names(2, "Cedar Rapids and Marion");
  const Plan plan(planar({box(0, 0, 1, 1), box(1, -1, 10, 1)}), to_districts({0, 1}));
  const auto labels =
      labels_in(written([&](auto& out) { write_svg(out, plan, {.labels = names}); }));
  REQUIRE(labels.size() == 2);
  CHECK(labels[0].lines == 1);
  CHECK(labels[1].lines > 1);
  CHECK(detail::contains(Rect{{20, 20}, {120, 120}}, labels[1].box));
}

TEST_CASE("a label that does not fit is a tag with a leader to its district", "[draw]") {
  const Plan plan = town_in_a_field(5);
  const std::string svg = written([&](std::ostream& out) { write_svg(out, plan); });
  const std::vector<DrawnLabel> labels = labels_in(svg);
  CHECK(labels.size() == 26);
  CHECK_FALSE(any_overlap(labels));
  const auto leaders = lines_with(svg, R"(r="1.1")");
  const auto tags = lines_with(svg, R"(rx="3")");
  REQUIRE(tags.size() == labels.size() - 1);
  REQUIRE(leaders.size() == 2 * tags.size());
  CHECK(mentions(svg, R"(<g fill="#000" stroke="#000" stroke-width="1.4">)"));
  // A unit of the map is a pixel, and the town's squares are 4 wide.
  const Rect town{{520, 520}, {540, 540}};
  for (std::size_t i = 0; i < tags.size(); ++i) {
    const Coord dot{number_in(leaders[i], "cx"), number_in(leaders[i], "cy")};
    const auto unit = plan.region().unit_at({dot.x - 20, 1020 - dot.y});
    CHECK(labels[i + 1].text == fmt::to_string(unit.value_or(UnitId::EXTERIOR)));
    CHECK_FALSE(detail::intersects(labels[i + 1].box, detail::padded(town, {-2, -2})));
  }
}

TEST_CASE("a label's room ends at the middle of an edge, too", "[draw]") {
  CHECK(detail::room_before({-100, 3}, {100, 3}, {0, 0}, {4, 1}) == near(3));
  CHECK(detail::room_before({10, -100}, {10, 100}, {0, 0}, {4, 1}) == near(2.5));
  CHECK(detail::room_before({8, 1}, {20, 1}, {0, 0}, {4, 1}) == 2);
}

TEST_CASE("no tag hides a dot, and no leader crosses a tag", "[draw]") {
  for (unsigned seed = 0; seed < rounds(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Geometries shapes{box(0, 0, 1000, 1000)};
    for (int i = 0; i < 60; ++i) {
      const Coord at{random.between(400, 600), 400 + 3.0 * i};
      shapes.push_back(box(at.x, at.y, at.x + 2, at.y + 2));
    }
    const Plan plan(planar(shapes), to_districts(std::views::iota(0, 61)));
    const std::string svg = written([&](std::ostream& out) { write_svg(out, plan); });
    std::vector<Rect> tags;
    for (const std::string& tag : lines_with(svg, R"(rx="3")")) {
      // Half a pixel inside, as a leader ends on the edge of its own.
      const Coord corner{number_in(tag, "x") + 0.5, number_in(tag, "y") + 0.5};
      tags.push_back(
          {corner,
           {corner.x + number_in(tag, "width") - 1, corner.y + number_in(tag, "height") - 1}});
    }
    REQUIRE(tags.size() > 40);
    const auto is_hidden = [&](Coord p) {
      return std::ranges::any_of(tags, [&](const Rect& tag) { return detail::contains(tag, p); });
    };
    std::size_t hidden = 0;
    for (const MultiPolygon& shape : std::span(shapes).subspan(1))
      hidden += is_hidden({21 + shape[0].exterior[0].x, 1019 - shape[0].exterior[0].y}) ? 1U : 0U;
    for (const std::string& leader : lines_with(svg, R"(r="1.1")")) {
      Coord end;
      std::istringstream(leader.substr(leader.find('L') + 1)) >> end.x >> end.y;
      const Coord dot{number_in(leader, "cx"), number_in(leader, "cy")};
      for (int step = 0; step < 100; ++step)
        hidden += is_hidden(detail::between(dot, end, step / 100.0)) ? 1U : 0U;
    }
    CHECK(hidden == 0);
  }
}

TEST_CASE("with hundreds of districts, labels that do not fit are left out until a zoom",
          "[draw]") {
  const Plan plan = town_in_a_field(20);
  const std::string whole = written([&](std::ostream& out) { write_svg(out, plan); });
  CHECK(labels_in(whole).size() == 1);
  CHECK(mentions(whole, "400 labels left out"));
  const std::string zoomed = written(
      [&](std::ostream& out) { write_svg(out, plan, {.zoom_box = Rect{{500, 420}, {580, 500}}}); });
  CHECK(labels_in(zoomed).size() == 400);
  CHECK_FALSE(any_overlap(labels_in(zoomed)));
  CHECK_FALSE(mentions(zoomed, "left out"));
}

}  // namespace geograph::test
