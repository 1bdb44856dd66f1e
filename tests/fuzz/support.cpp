#include "support.hpp"

#include <unistd.h>

#include <cmath>
#include <fstream>
#include <sstream>

namespace geograph::fuzz {
namespace {

void ask_everything(const Region& region) {
  std::vector<DistrictId> districts;
  for (const UnitId unit : region.unit_ids()) {
    districts.emplace_back(unit.value % 2);
    (void)region.unit_at(region.interior_point(unit));
    (void)region.units_at({region.center_of_mass(unit), region.bounds(unit).min}, 1);
  }
  Plan plan(region, districts);
  for (const UnitId unit : region.unit_ids()) {
    if (unit.value % 3 == 0 && plan.can_leave(unit)) plan.move(unit, DistrictId{0});
  }
  (void)plan.scores();
  (void)region.suggest_bridges();
  std::ostringstream out;
  write_report_geojson(out, region);
  write_svg(out, plan);
}

}  // namespace

void claim(bool holds, const char* what) {
  if (holds) return;
  fmt::print(stderr, "broken claim: {}\n", what);
  std::abort();
}

void exercise(const Region& region, bool must_be_valid) {
  try {
    ask_everything(region);
    const Rect box = region.bounds_all();
    const auto simple = region.simplified_geometries(box.empty() ? 1 : (box.max.x - box.min.x) / 4);
    region.validate();
    for (const auto& shapes : {region.simplified_geometries(0), simple}) {
      const Region again(shapes,
                         {.overlaps = Overlaps::refuse, .metric = Metric::planar, .threads = 1});
      claim(!must_be_valid || !again.report().repaired(), "a map's own shapes need no repair");
    }
  } catch (const Error& error) {
    claim(!must_be_valid, error.what());
  }
}

std::vector<Ring> take_rings(FuzzedDataProvider& input, double scale) {
  const auto take_number = [&] {
    const auto byte = input.ConsumeIntegral<std::uint8_t>();
    const int steps = byte >> 4U;
    const double value = (byte & 15U) * scale;
    return steps < 8 ? value : value * (1 + (steps - 12) * (steps % 3 == 0 ? 1e-4 : 0x1p-52));
  };
  std::vector<Ring> rings(input.ConsumeIntegralInRange<std::size_t>(0, 4));
  for (Ring& ring : rings) {
    ring.resize(input.ConsumeIntegralInRange<std::size_t>(2, 9));
    for (Coord& p : ring) p = {take_number(), take_number()};
  }
  return rings;
}

std::vector<MultiPolygon> take_shapes(FuzzedDataProvider& input, double scale, std::size_t most) {
  std::vector<MultiPolygon> shapes(1);
  while (input.remaining_bytes() > 0 && shapes.size() < most) {
    if (input.ConsumeBool()) shapes.emplace_back();
    const std::vector<Ring> rings = take_rings(input, scale);
    if (!rings.empty()) shapes.back().push_back({rings[0], {rings.begin() + 1, rings.end()}});
  }
  return shapes;
}

std::filesystem::path as_file(std::string_view bytes, std::string_view name) {
  auto path =
      std::filesystem::temp_directory_path() / fmt::format("geograph-fuzz-{}{}", getpid(), name);
  std::filesystem::remove(path);
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

}  // namespace geograph::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) {  // NOLINT(*-identifier-naming)
  try {
    geograph::fuzz::run({reinterpret_cast<const char*>(data), size});
  } catch (const geograph::Error& error) {
    geograph::fuzz::claim(error.code() != geograph::ErrorCode::invalid_map, error.what());
  }
  return 0;
}
