/// \file
/// Writing for other tools. Numbers round-trip, and text stays text. Each call costs what it
/// writes, and throws IoError if the stream fails; `io::write_file` makes that safe for files.
#pragma once

#include <iosfwd>
#include <span>
#include <string_view>

#include "geograph/formats/map.hpp"

namespace geograph {

/// The layouts of `write_graph`. docs/formats.md describes each.
enum class GraphFormat {
  csv,         ///< A row for each pair, with the length of its border.
  gerrychain,  ///< NetworkX's adjacency JSON, with the attributes that GerryChain reads.
  gal,         ///< The neighbour lists of GeoDa and libpysal.
  metis,       ///< A weighted graph for METIS.
  redist,      ///< The table of borders that redist calls `perim_df`.
};

/// Which pairs count as neighbours.
enum class Contiguity {
  rook,   ///< Those that share a border, as in `Region::adjacency`.
  queen,  ///< Those that share at least a point, as in `Region::touching`.
};

/// Writes the map's graph. The lengths are in the region's measures, so a tool that pairs them with
/// areas of its own, as redistmetrics does, must measure in the same units.
GEOGRAPH_FROM_FORMATS void write_graph(std::ostream& out, const Map& map, GraphFormat format,
                                       Contiguity contiguity = Contiguity::rook);

/// Writes a feature for each unit, with its attributes.
GEOGRAPH_FROM_FORMATS void write_geojson(std::ostream& out, const Map& map);
/// The same with other shapes, one for each unit, such as `simplified_geometries` gives.
GEOGRAPH_FROM_FORMATS void write_geojson(std::ostream& out, const Map& map,
                                         std::span<const MultiPolygon> shapes);

/// Writes the same as one object of a topology, with each border once and every digit kept.
GEOGRAPH_FROM_FORMATS void write_topojson(std::ostream& out, const Map& map);

/// Writes `map.region.report()` as points, with `kind`, `units` (their ids) and `size`.
GEOGRAPH_FROM_FORMATS void write_report_geojson(std::ostream& out, const Map& map);

/// Writes the rows, after a header if `with_header`. Text that a spreadsheet would run as a formula
/// gets an apostrophe in front, which this library's readers take off again.
GEOGRAPH_FROM_FORMATS void write_csv(std::ostream& out, const Table& table,
                                     bool with_header = true);

/// Writes an array with an object for each row.
GEOGRAPH_FROM_FORMATS void write_json(std::ostream& out, const Table& table);
/// Writes one row as an object. Throws std::out_of_range.
GEOGRAPH_FROM_FORMATS void write_json(std::ostream& out, const Table& table, std::size_t row);

}  // namespace geograph
