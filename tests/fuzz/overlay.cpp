// Two maps of random rings. Each must find the same common area as the other.
#include <cmath>
#include <map>

#include "support.hpp"

void geograph::fuzz::run(std::string_view bytes) {
  FuzzedDataProvider input = provider(bytes);
  const double scale = input.PickValueInArray({1.0, 0.1, 1.0 / 3, 5.9, 1e-7, 1e90});
  const BuildOptions options{.overlaps = Overlaps::force,
                             .metric = input.PickValueInArray({Metric::planar, Metric::ellipsoid}),
                             .threads = 1};
  const Region first(take_shapes(input, scale, 4), options);
  const Region second(take_shapes(input, scale, 4), options);
  // A unit's rounding is relative to its bounds, however thin it is.
  const double slack =
      1e-6 * std::pow(16 * scale * (options.metric == Metric::planar ? 1 : 111e3), 2);
  std::map<UnitPair, double> differences;
  for (const bool forward : {true, false}) {
    const Region& source = forward ? first : second;
    const Overlay overlay(source, forward ? second : first, 1);
    for (const UnitId unit : source.unit_ids()) {
      double sum = 0;
      for (const auto& [target, area, share] : overlay.pieces(unit)) {
        claim(share > 0 && share <= 1, "a share is a share");
        sum += area;
        if (target != UnitId::EXTERIOR)
          differences[forward ? UnitPair{unit, target} : UnitPair{target, unit}] +=
              forward ? area : -area;
      }
      claim(std::abs(sum - source.area(unit)) <= 1e-9 * std::abs(source.area(unit)),
            "pieces sum to their unit");
    }
  }
  for (const auto& [pair, difference] : differences)
    claim(std::abs(difference) <= slack, "both ways agree");
}
