// Each vector loop against its plain form.
#include "support/test.hpp"
#include "support/vector_forms.hpp"

namespace geograph::test {
namespace {

/// Its steps are whole numbers, which floats hold exactly.
std::vector<Coord> random_walk(Random& random) {
  std::vector<Coord> line(2 + random.below(300));
  const auto step = [&] { return static_cast<double>(random.below(9)) - 4; };
  for (std::size_t i = 1; i < line.size(); ++i)
    line[i] = {line[i - 1].x + step(), line[i - 1].y + step()};
  return line;
}

std::vector<std::uint32_t> near_pairs_one_by_one(std::span<const Coord> line,
                                                 std::size_t segments) {
  std::vector<Rect> boxes;
  for (std::size_t i = 0; i + 1 < line.size(); i += segments)
    boxes.push_back(detail::box_of(line.subspan(i, std::min(segments + 1, line.size() - i))));
  std::vector<std::uint32_t> found(boxes.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    for (std::size_t d = 2; d < 16 && i + d < boxes.size(); ++d)
      found[i] |= detail::intersects(boxes[i], boxes[i + d]) ? 1U << d : 0;
  }
  return found;
}

}  // namespace

TEST_CASE("vector loops give the same bits as plain ones", "[vectors]") {
  const bool widest = GENERATE(false, true);
  for (unsigned seed = 0; seed < rounds(200); ++seed) {
    CAPTURE(widest, seed);
    Random random(seed);
    std::vector<Coord> line = random_walk(random);
    CHECK(near_pairs(line, false, widest) == near_pairs_one_by_one(line, 1));
    CHECK(near_pairs(line, true, widest) == near_pairs_one_by_one(line, 8));

    const Coord limit{30, 40};
    const auto is_within = [&](Coord p) { return detail::is_within(p, limit); };
    std::vector<Coord> damaged = line;
    if (seed % 4 == 0) damaged[random.below(line.size())].y = NAN;
    CHECK(is_tidy(damaged, limit, widest) ==
          (std::ranges::all_of(damaged, is_within) &&
           std::ranges::adjacent_find(damaged) == damaged.end()));

    const detail::Surface surface(
        std::array{Metric::ellipsoid, Metric::sphere, Metric::planar}.at(seed % 3));
    for (Coord& p : line) p = {p.x * 1e-5 - 93, p.y * 1e-5 + 42};
    REQUIRE(surface.fits_one_band(detail::box_of(line)));
    const auto [length, sweep] = measure_in_one_band(surface, line, widest);
    CHECK(length == surface.measure(line).length);
    CHECK(sweep == surface.measure(line).sweep);
  }
}

}  // namespace geograph::test
