#include <geograph/geograph.hpp>

int main() {
  using geograph::Polygon;
  const std::vector shapes{Polygon{{{0, 0}, {4, 0}, {0, 3}}}, Polygon{{{4, 0}, {4, 3}, {0, 3}}}};
  const geograph::Region region(shapes, {.metric = geograph::Metric::planar});
  fmt::print("{} {}", region.perimeter_of(region.unit_ids()),
             region.unit_at({3, 2}).value_or(geograph::UnitId::EXTERIOR));
#ifdef WITH_FORMATS
  fmt::print(" {}", geograph::Region::from_geojson(
                        R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]})")
                        .num_units());
#endif
}
