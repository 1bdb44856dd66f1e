#include <sstream>

#include "support.hpp"

void geograph::fuzz::run(std::string_view bytes) {
  Layer layer = parse_geojson(bytes, {}, 1);
  Map map(Region(std::move(layer.shapes),
                 {.overlaps = Overlaps::force, .metric = Metric::planar, .threads = 1}));
  exercise(map.region);
  map.attributes = layer.attributes;
  std::ostringstream out;
  write_geojson(out, map);
  try {
    claim(parse_geojson(out.str(), {}, 1).attributes.columns().size() ==
              map.attributes.columns().size(),
          "every column comes back");
  } catch (const Error& error) {
    claim(false, error.what());
  }
}
