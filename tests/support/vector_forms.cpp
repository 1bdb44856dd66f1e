#include "support/vector_forms.hpp"

#include "geograph/detail/pipeline/simple_ring.hpp"

namespace geograph::test {
namespace {

/// With all inlined, the linker cannot put in a copy that another file compiled without vectors.
template <class Loops>
[[gnu::flatten]] auto run_as(bool widest, Loops loops) {
  return widest ? detail::vectorised(loops) : loops();
}

}  // namespace

std::vector<std::uint32_t> near_pairs(std::span<const Coord> line, bool of_groups, bool widest) {
  detail::BoxRow segments;
  detail::BoxRow groups;
  const std::span<const std::uint32_t> found = run_as(widest, [&] {
    segments.set_to_segments(line);
    groups.set_to_groups(segments);
    return (of_groups ? groups : segments).find_near_pairs();
  });
  return {found.begin(), found.end()};
}

bool is_tidy(std::span<const Coord> line, Coord limit, bool widest) {
  return run_as(widest, [&] { return detail::is_tidy(line, limit); });
}

detail::Surface::Measures measure_in_one_band(const detail::Surface& surface,
                                              std::span<const Coord> line, bool widest) {
  const detail::Surface::Band band = surface.band_at(line[0].y);
  return run_as(widest, [&] { return detail::Surface::measure_in(band, line); });
}

}  // namespace geograph::test
