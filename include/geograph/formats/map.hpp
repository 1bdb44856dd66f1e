/// \file
/// A region together with what its file said about the units.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geograph/formats/layer.hpp"
#include "geograph/region.hpp"

namespace geograph {

/// A region with its units' ids and attributes. Plans are matched against it, and exports are
/// written from it.
struct Map {
  /// A region without attributes, named by `unit_ids` or else by row numbers. It converts
  /// implicitly, so every export takes a Region too. O(units).
  GEOGRAPH_FROM_FORMATS Map(const Region& bare, std::vector<std::string> unit_ids = {});

  /// The geometry and the topology.
  Region region;
  /// An id for each unit, all different.
  std::vector<std::string> ids;
  /// The column that they came from; empty for row numbers.
  std::string id_column;
  /// True unless `ReadOptions` chose the ids. Only then may a plan's header pick another column.
  bool ids_are_default = true;
  /// The file's columns and any that `join` has added, with a row for each unit.
  Table attributes;
  /// The file's CRS. The region is in it only if it is lon/lat or the metric is planar.
  std::string crs;
  /// The layer's name.
  std::string name;
  /// What was guessed or passed over in reading. Repairs are in `region.report()`.
  std::vector<std::string> warnings;
};

/// Reads and builds any file that `read_layer` reads, or opens a stored map. By default the ids
/// come from a GEOID-like column, else from GeoJSON's feature ids, else from the row numbers.
/// A map that had to be taken to lon/lat also keeps its own coordinates, for `overlay_maps`, and
/// so holds its borders twice. Throws IoError or RegionError, naming the file
/// and the units' ids. O(n log n).
[[nodiscard]] GEOGRAPH_FROM_FORMATS Map open_map(const std::filesystem::path& path,
                                                 const BuildOptions& build = {},
                                                 const ReadOptions& read = {});

/// Adds the columns of a table's file to `map.attributes`, by the ids in it. A unit without a row
/// gets empty cells. Returns what was guessed or passed over. Throws IoError, and then changes
/// nothing. O(cells).
[[nodiscard]] GEOGRAPH_FROM_FORMATS std::vector<std::string> join(Map& map,
                                                                  const std::filesystem::path& path,
                                                                  const TableOptions& options = {});

/// Finds units by their ids, as the readers of tables do. It keeps its own copy of them.
class IdLookup {
 public:
  /// Indexes the map's ids. O(units).
  GEOGRAPH_FROM_FORMATS explicit IdLookup(const Map& map);

  /// The unit with an id, with or without the Census Bureau's prefix or leading zeros; nothing if
  /// no one unit fits. O(1).
  [[nodiscard]] GEOGRAPH_FROM_FORMATS std::optional<UnitId> find(std::string_view id) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace geograph
