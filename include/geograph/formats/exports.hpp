// Writing for other tools. Numbers round-trip, and text stays text. Each call costs what it
// writes, and throws IoError if the stream fails; `io::write_file` makes that safe for files.
#pragma once

#include <iosfwd>
#include <span>
#include <string_view>

#include "geograph/formats/map.hpp"

namespace geograph {

/// docs/formats.md describes each.
enum class GraphFormat { csv, gerrychain, gal, metis, redist };

/// Which pairs count as neighbours: `Region::adjacency` or `Region::touching`.
enum class Contiguity { rook, queen };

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
