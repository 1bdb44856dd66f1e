// Jobs other than queries, at any size.
#include <fmt/ranges.h>

#include <random>

#include "cases.hpp"
#include "generator.hpp"
#include "geograph/geograph.hpp"
#include "hard_shapes.hpp"

namespace geograph::bench {
namespace {

BuildOptions in_the_plane() { return {.metric = Metric::planar, .threads = 1}; }

/// Times `work(path)` on a temporary file with that text.
template <class Work, class IsRight>
Timing time_on_file(std::string name, const std::string& text, Work work, IsRight is_right) {
  const auto path = std::filesystem::temp_directory_path() /
                    fmt::format("geograph-bench-{:x}", std::random_device{}());
  io::write_file(path, [&](std::ostream& out) { out << text; });
  Timing timing = time_checked(std::move(name), [&] { return work(path); }, is_right);
  std::filesystem::remove(path);
  return timing;
}

/// Two rows of squares, with one thin gap all along between them.
Timing time_gap(int count) {
  hard_shapes::Map shapes{{Polygon{hard_shapes::rectangle(-1, 0, 1, 3)}},
                          {Polygon{hard_shapes::rectangle(count, 0, 1, 3)}}};
  for (int i = 0; i < count; ++i) {
    shapes.push_back({Polygon{hard_shapes::rectangle(i, 0, 1, 1)}});
    shapes.push_back({Polygon{hard_shapes::rectangle(i, 1.0625, 1, 1)}});
  }
  BuildOptions options = in_the_plane();
  options.fill_gaps = 0.1;
  return time_checked(
      "dividing a gap with a fifth as many units around it",
      [&] { return Region(shapes, options); },
      [&](const Region& region) {
        return region.num_gaps() == 0 &&
               is_near(region.area_of(region.unit_ids()), 6 + 2.0625 * count) &&
               region.are_adjacent(UnitId{2}, UnitId{3});
      });
}

Timing time_shifted_overlay(int count) {
  hard_shapes::Map shapes = hard_shapes::islands(count);
  const Region source(shapes, in_the_plane());
  for (MultiPolygon& shape : shapes) {
    for (Coord& p : shape[0].exterior) p = {p.x + 0.3, p.y + 0.4};
  }
  const Region target(shapes, in_the_plane());
  return time_checked(
      "overlay", [&] { return Overlay(source, target, 1); },
      [&](const Overlay& overlay) {
        return std::ranges::all_of(source.unit_ids(), [&](UnitId unit) {
          const Piece piece = overlay.pieces(unit)[0];
          return piece.target == unit && is_near(piece.area, 0.7 * 0.6);
        });
      });
}

/// Each plan differs from the last in every district.
Timing time_plan_file(std::string name, int units, int plans) {
  const Map map = Region(generate_blocks(static_cast<std::size_t>(units)));
  const std::string two =
      fmt::format("[{:d}]\n[{:d}]\n", fmt::join(strip_plan(map.region, 2, 4), ","),
                  fmt::join(strip_plan(map.region, 4, 2), ","));
  std::string lines;
  for (int i = 0; i < plans; i += 2) lines += two;
  const auto score = [&](const std::filesystem::path& path) {
    std::vector<double> districts;
    const auto take = [&](const Table& rows) {
      std::ranges::copy(rows.at("districts").numbers(), std::back_inserter(districts));
    };
    (void)score_ensemble(map, path, take, {.threads = 1});
    return districts;
  };
  const std::vector<double> eight_each(static_cast<std::size_t>(plans + plans % 2), 8);
  return time_on_file(std::move(name), lines, score, [&](const std::vector<double>& districts) {
    return districts == eight_each;
  });
}

Timing time_join(int count) {
  std::vector<std::string> ids(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = fmt::format("19{:013}", i);
  Map map(Region(hard_shapes::islands(count), in_the_plane()), ids);
  std::ranges::shuffle(ids, std::mt19937_64(1));
  std::string table = "GEOID,COPY\n";
  for (const std::string& id : ids) table += fmt::format("{0},#{0}\n", id);
  return time_on_file(
      "join", table, [&](const std::filesystem::path& path) { return join(map, path); },
      [&](const auto& /*warnings*/) {
        const Column& copy = map.attributes.at("COPY");
        return std::ranges::all_of(map.region.unit_ids(), [&](UnitId unit) {
          return copy[unit.value].text().ends_with(map.ids[unit.value]);
        });
      });
}

}  // namespace

Timings time_growing_jobs(int count) {
  return {time_gap(count / 10 + 1), time_shifted_overlay(count),
          time_plan_file("an ensemble of a hundredth as many plans", 1000, count / 100 + 1),
          time_plan_file("an ensemble on a tenth as many units", count / 10 + 100, 100),
          time_join(count)};
}

}  // namespace geograph::bench
