/// \file
/// Reading shapes and attributes from Shapefile, GeoJSON, TopoJSON and GeoPackage.
/// See docs/formats.md.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "geograph/options.hpp"
#include "geograph/shapes.hpp"
#include "geograph/table.hpp"

namespace geograph {

/// What a file may leave open. Empty text means "as the file says".
struct ReadOptions {
  /// Which layer of a zip, a folder, a GeoPackage or a topology that has several.
  std::string layer{};
  /// The code page of the attributes, such as "UTF-8", "1252" or "Shift_JIS".
  std::string encoding{};
  /// Replaces the file's CRS: "EPSG:26915", WKT or a PROJ string.
  std::string crs{};
  /// For `open_map`: the column that names the units.
  std::string id_column{};
  /// For `open_map`: name the units by their row numbers, from 0.
  bool row_ids = false;
  /// For `open_map`: make one unit of the rows that share an id. A column of numbers that differ
  /// among such rows is added up, unless it holds labels; of any other, the first value is kept.
  bool merge_rows = false;
  /// For `merge_rows`: columns that hold labels, besides those with names such as DISTRICT or CD.
  /// They are given as for `assignment_from_column`.
  std::vector<std::string> label_columns{};
  /// For `merge_rows`: columns to add up even if they look like districts, or hold their numbers as
  /// text. `label_columns` comes first.
  std::vector<std::string> count_columns{};
};

/// A file's shapes as they are in it, not yet a map. Row `i` of the table belongs to shape `i`.
struct Layer {
  /// Each row's shape, in the file's coordinates.
  Shapes shapes{};
  /// The file's columns.
  Table attributes{};
  /// The coordinate system, in a form that PROJ reads; empty if the file has none.
  std::string crs{};
  /// The name of the layer, or of its file without the extension.
  std::string name{};
  /// The column with the GeoJSON features' own `id`s, if they have them.
  std::string feature_id_column{};
  /// What was guessed or passed over.
  std::vector<std::string> warnings{};
  /// The file says that its coordinates are in a plane, and no more.
  bool planar = false;
  /// The file's format has a place for a CRS, and that is empty. So it need not be lon/lat, as
  /// GeoJSON without one is.
  bool lacks_crs = false;
};

/// Reads a file, a zip or a folder; the format is told by the content. `threads` as in
/// `BuildOptions`. Throws IoError. O(size).
[[nodiscard]] GEOGRAPH_FROM_FORMATS Layer read_layer(const std::filesystem::path& path,
                                                     const ReadOptions& options = {},
                                                     unsigned threads = 0);

/// The same, from GeoJSON or TopoJSON text.
[[nodiscard]] GEOGRAPH_FROM_FORMATS Layer parse_geojson(std::string_view text,
                                                        const ReadOptions& options = {},
                                                        unsigned threads = 0);

}  // namespace geograph
