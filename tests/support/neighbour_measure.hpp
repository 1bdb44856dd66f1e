// The neighbours measure: the graphs of 23 published precinct files, against the pairs that GEOS
// says are meant. docs/repair.md defines it.
#pragma once

#include <map>

#include "geograph/geograph.hpp"
#include "support/data.hpp"

namespace geograph::test {

struct PrecinctFile {
  Layer layer;
  /// Each pair within 10 m, as "must", "corner" or "may".
  std::map<std::pair<unsigned, unsigned>, std::string> pairs{};
};

inline std::vector<PrecinctFile> read_precinct_files() {
  std::vector<fs::path> answers;
  for (const auto& entry : fs::directory_iterator(data("neighbours"))) {
    if (entry.path().extension() == ".csv") answers.push_back(entry.path());
  }
  std::ranges::sort(answers);
  std::vector<PrecinctFile> files;
  for (const fs::path& path : answers) {
    for (const char* folder : {"neighbours", "dirty"}) {
      for (const char* extension : {".zip", ".geojson.gz", ".shp"}) {
        const fs::path map = data(folder) / (path.stem().string() + extension);
        if (!fs::exists(map)) continue;
        files.push_back({read_layer(map)});
        for (const Row& row : read_rows(path))
          files.back().pairs[{std::stoul(row[0]), std::stoul(row[1])}] = row[2];
      }
    }
  }
  return files;
}

struct Verdict {
  std::size_t meant = 0;
  std::size_t missed = 0;
  /// The two kinds of false pair: corners with a border under 1 m, and units over 10 m apart.
  std::size_t false_corners = 0;
  std::size_t far_apart = 0;

  void judge(const Region& region, const PrecinctFile& file) {
    for (const auto& [pair, kind] : file.pairs) {
      if (!kind.starts_with("must")) continue;
      ++meant;
      if (!region.are_adjacent(UnitId{pair.first}, UnitId{pair.second})) ++missed;
    }
    for (const auto& pair : pairs_of(region.adjacency())) {
      const auto listed = file.pairs.find(pair);
      const double border = region.shared_boundary_length(UnitId{pair.first}, UnitId{pair.second});
      if (listed == file.pairs.end()) {
        ++far_apart;
      } else if (listed->second.starts_with("corner") && border < 1) {
        ++false_corners;
      }
    }
  }
};

struct NeighbourMeasure {
  std::string_view flags;
  BuildOptions options;
  std::size_t missed;
  std::size_t false_corners;
};

/// The table in docs/repair.md. Some of the files have duplicate units, so overlaps are forced.
inline std::vector<NeighbourMeasure> documented_measures() {
  return {{"none", {.overlaps = Overlaps::force}, 155, 4},
          {"--fill-gaps 2m",
           {.fill_gaps = 2, .overlaps = Overlaps::force, .fill_gaps_unit = LengthUnit::meters},
           4,
           4},
          {"--snap auto", {.overlaps = Overlaps::force, .snap_auto = true}, 3, 4},
          {"--snap auto --fill-gaps auto",
           {.overlaps = Overlaps::force, .snap_auto = true, .fill_gaps_auto = true},
           3,
           4}};
}

}  // namespace geograph::test
