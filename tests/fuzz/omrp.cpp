#include <sstream>

#include "support.hpp"

void geograph::fuzz::run(std::string_view bytes) {
  std::istringstream in{std::string(bytes)};
  const Region region = io::read(in, Metric::ellipsoid, 1);
  exercise(region);
  std::ostringstream out;
  io::write(region, out);
}
