#include "support.hpp"

void geograph::fuzz::run(std::string_view bytes) {
  exercise(Region::from_wkb(std::array{bytes}, {.metric = Metric::planar, .threads = 1}));
}
