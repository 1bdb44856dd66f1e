// OGC GeoPackage, through SQLite.
#include <array>
#include <map>

#include "formats/common/cells.hpp"
#include "formats/coordinates/crs.hpp"
#include "formats/maps/database.hpp"
#include "formats/maps/readers.hpp"
#include "formats/maps/rows.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {
namespace {

std::string_view bytes_at(sqlite3_stmt* row, int column) {
  const bool is_blob = sqlite3_column_type(row, column) == SQLITE_BLOB;
  const void* const bytes =
      is_blob ? sqlite3_column_blob(row, column) : sqlite3_column_text(row, column);
  return {static_cast<const char*>(bytes),
          static_cast<std::size_t>(sqlite3_column_bytes(row, column))};
}

std::string identifier(std::string_view name) {
  std::string quoted = "\"";
  for (const char c : name.substr(0, name.find('\0'))) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

struct FeatureTable {
  std::string name;
  std::string geometry_column;
  int srs_id;
};

FeatureTable choose_table(const Database& db, std::string_view wanted) {
  std::vector<FeatureTable> tables;
  std::vector<std::string> names;
  // Layers of points, lines and curves are offered only where there is nothing else.
  const std::string sql =
      "SELECT table_name, column_name, srs_id, geometry_type_name LIKE '%POINT' OR "
      "geometry_type_name LIKE '%STRING' OR "
      "geometry_type_name LIKE '%CURVE' AS thin FROM gpkg_geometry_columns ORDER BY thin, "
      "table_name LIMIT 100000";
  db.query(sql, [&](sqlite3_stmt* row) {
    if (sqlite3_column_int(row, 3) != 0 && !tables.empty() && wanted.empty()) return;
    tables.push_back(
        {std::string(bytes_at(row, 0)), std::string(bytes_at(row, 1)), sqlite3_column_int(row, 2)});
    names.push_back(tables.back().name);
  });
  return tables[choose_layer(names, wanted)];
}

/// The code, if PROJ knows it or there is nothing else; otherwise the newer WKT, or the older.
std::string read_crs(const Database& db, int id) {
  std::map<std::string, std::string> fields;
  db.query(
      fmt::format(
          "SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = {} AND srs_id NOT IN (0, -1) LIMIT 1",
          id),
      [&](sqlite3_stmt* row) {
        for (int i = 0; i < sqlite3_column_count(row); ++i)
          fields[lower_case(sqlite3_column_name(row, i))] = trim(bytes_at(row, i));
      });
  const std::string wkt =
      fields[is_undefined_crs(fields["definition_12_063"]) ? "definition" : "definition_12_063"];
  const std::string authority = lower_case(fields["organization"]);
  if (authority != "epsg" && authority != "esri") return is_undefined_crs(wkt) ? "" : wkt;
  const std::string code =
      (authority == "epsg" ? "EPSG:" : "ESRI:") + fields["organization_coordsys_id"];
  return is_undefined_crs(wkt) || is_known_crs(code) ? code : wkt;
}

/// A header with flags, the CRS and an envelope comes before the WKB.
std::string_view wkb_in(std::string_view blob, std::size_t unit) {
  if (blob.empty()) return {};
  const std::string what = fmt::format("the geometry of unit {}", unit);
  ByteReader in(blob, what);
  const bool marked = in.take(3).starts_with("GP");
  const auto flags = in.read<std::uint8_t>();
  constexpr std::array<std::size_t, 5> envelope_sizes{0, 32, 48, 48, 64};
  const unsigned envelope = flags >> 1U & 7U;
  if (!marked || envelope >= envelope_sizes.size() || (flags & 0x20U) != 0)
    throw_corrupt(what + " is not standard GeoPackage binary");
  in.take(4 + envelope_sizes[envelope]);
  return (flags & 0x10U) != 0 ? std::string_view{} : in.rest();
}

void push_value(Column& column, sqlite3_stmt* row, int index) {
  const int type = sqlite3_column_type(row, index);
  const char* const declared = sqlite3_column_decltype(row, index);
  if (type == SQLITE_TEXT) {
    column.push_text(bytes_at(row, index));
  } else if (type == SQLITE_FLOAT) {
    column.push_number(sqlite3_column_double(row, index));
  } else if (type != SQLITE_INTEGER) {
    column.push_null();
  } else if (declared != nullptr && sqlite3_stricmp(declared, "BOOLEAN") == 0) {
    column.push_back(
        make_cell(CellType::boolean, sqlite3_column_int64(row, index) != 0 ? "true" : "false"));
  } else {
    column.push_back(make_cell(CellType::number, bytes_at(row, index)));
  }
}

}  // namespace

Layer read_geopackage(Source source, std::optional<Source> journal,
                      const std::filesystem::path& path, const ReadOptions& options) {
  const Database db(std::move(source), std::move(journal), path);
  const FeatureTable table = choose_table(db, options.layer);
  Layer layer{.crs = read_crs(db, table.srs_id), .name = table.name, .planar = table.srs_id == -1};
  layer.lacks_crs = layer.crs.empty();
  std::vector<Column> columns;
  std::vector<UnitId> not_polygons;
  std::uint64_t bytes_read = 0;
  db.query(fmt::format("SELECT t.{}, t.* FROM {} t", identifier(table.geometry_column),
                       identifier(table.name)),
           [&](sqlite3_stmt* row) {
             const std::string_view wkb = wkb_in(bytes_at(row, 0), layer.shapes.size());
             append_wkb(Access::data(layer.shapes), std::as_bytes(std::span(wkb)), &not_polygons);
             for (int i = 1; i < sqlite3_column_count(row); ++i) {
               if (layer.shapes.size() == 1) columns.emplace_back(sqlite3_column_name(row, i));
               Column& column = columns[static_cast<std::size_t>(i - 1)];
               push_value(column, row, i);
               bytes_read += 8 + column[column.size() - 1].text().size();
             }
             bytes_read += wkb.size();
             check_unpacked_size(bytes_read, db.size());
           });
  layer.attributes = Table(layer.shapes.size());
  for (Column& column : columns) {
    if (lower_case(column.name()) != lower_case(table.geometry_column))
      layer.attributes.add(std::move(column));
  }
  drop_points_and_lines(layer, not_polygons);
  return layer;
}

}  // namespace geograph::detail
