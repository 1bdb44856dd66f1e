#include <sstream>

#include "support.hpp"

namespace {

geograph::Map three_units() {
  using geograph::Polygon;
  const std::vector shapes{Polygon{{{0, 0}, {1, 0}, {0, 1}}}, Polygon{}, Polygon{}};
  geograph::Map map(geograph::Region(shapes), {"19001", "019003", "a"});
  geograph::Column names("NAME");
  for (const char* name : {"1", "2", "3"}) names.push_text(name);
  map.attributes.add(names);
  return map;
}

}  // namespace

void geograph::fuzz::run(std::string_view bytes) {
  static const Map map = three_units();
  const auto path = as_file(bytes);
  if (bytes.size() % 8 == 4) {
    Map joined = map;
    (void)join(joined, path);
    (void)joined.attributes.columns().back().numbers();
  } else if (bytes.size() % 4 == 0) {
    claim(read_assignment(path, map).districts.size() == 3, "each unit has a district");
  } else if (bytes.size() % 4 == 1) {
    (void)map.region.with_forced_adjacencies(read_pairs(path, map).pairs);
  } else {
    const Points points =
        read_points(path, bytes.size() % 4 == 2 ? Metric::planar : Metric::ellipsoid);
    claim(points.coords.size() == points.rows.num_rows(), "each row has its point");
    std::ostringstream out;
    write_csv(out, points.rows);
  }
}
