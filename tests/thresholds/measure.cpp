// Prints the neighbours measure, a line for each set of flags: the missed and the false pairs, and
// then a checksum of each file's shapes and report. vary.sh compares these between runs.
#include <fmt/ranges.h>

#include "geograph/detail/io/checksum.hpp"
#include "support/neighbour_measure.hpp"

namespace geograph::test {
namespace {

std::uint64_t checksum_of(const Region& region) {
  std::string bytes;
  for (const MultiPolygon& shape : region.simplified_geometries(0)) bytes += to_wkb(shape);
  for (const Finding& finding : region.report())
    bytes += fmt::format("{} {} {};", to_string(finding.kind), finding.units, finding.size);
  detail::Checksum checksum;
  checksum.add(bytes);
  return checksum.value();
}

void print_measures() {
  const std::vector<PrecinctFile> files = read_precinct_files();
  for (NeighbourMeasure& measure : documented_measures()) {
    measure.options.threads = 1;
    Verdict verdict;
    std::vector<std::uint64_t> checksums;
    for (const PrecinctFile& file : files) {
      const Region region = Region::from_layer(file.layer, measure.options);
      verdict.judge(region, file);
      checksums.push_back(checksum_of(region));
    }
    fmt::print("{}/{} {:x}\n", verdict.missed, verdict.false_corners + verdict.far_apart,
               fmt::join(checksums, " "));
  }
}

}  // namespace
}  // namespace geograph::test

int main() try { geograph::test::print_measures(); } catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
