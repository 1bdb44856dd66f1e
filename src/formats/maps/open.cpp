// Tells a map's format by its first bytes. A gzip file, a zip or a folder is unpacked, one layer is
// chosen, and the same test runs on that. The extension serves only to find a Shapefile's parts,
// the layers of an archive, and the name of a format that is refused.
#include "formats/maps/open.hpp"

#include <array>

#include "formats/common/archive.hpp"
#include "formats/common/file_kind.hpp"
#include "formats/coordinates/crs.hpp"
#include "formats/maps/readers.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/detail/io/stored.hpp"

namespace geograph {
namespace detail {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

bool is_shapefile(std::string_view head) { return head.starts_with("\0\0\x27\x0A"sv); }

bool is_sqlite(std::string_view head) { return head.starts_with("SQLite format 3"); }
bool is_native(std::string_view head) { return head.starts_with(native_magic.substr(0, 4)); }

std::string_view foreign_format(std::string_view head, const fs::path& name) {
  constexpr std::array<std::array<std::string_view, 2>, 11> by_extension{
      {{".kml", "KML"},
       {".gml", "GML"},
       {".gdb", "a File Geodatabase"},
       {".gdbtable", "a File Geodatabase"},
       {".tab", "MapInfo"},
       {".mif", "MapInfo"},
       {".dxf", "DXF"},
       {".csv", "CSV"},
       {".wkt", "WKT"},
       {".parquet", "GeoParquet"},
       {".fgb", "FlatGeobuf"}}};
  for (const auto& [extension, format] : by_extension) {
    if (extension_of(name) == extension) return format;
  }
  return format_by_magic(head);
}

[[noreturn]] void refuse_format(std::string_view format, const fs::path& path) {
  throw IoError(ErrorCode::unsupported_format,
                fmt::format("it is {}, not Shapefile, GeoJSON, TopoJSON, GeoPackage or a stored "
                            "map. {}: ogr2ogr -f GPKG map.gpkg \"{}\"",
                            format.empty() ? "of no known format" : format,
                            format.ends_with("archive") ? "Unpack it, or convert it" : "Convert it",
                            to_text(path)));
}

class Opener {
 public:
  Opener(const fs::path& path, const ReadOptions& read, const BuildOptions& build)
      : path_(path), read_(read), build_(build) {}

  Contents open(std::optional<Source> piped) {
    if (piped) return open_file(std::move(*piped), path_);
    std::error_code ignored;
    if (fs::is_directory(path_, ignored)) return open_archive(Archive::of_folder(path_));
    Source source = Source::open(path_);
    const std::string name = to_text(path_.filename());
    const std::string extension = extension_of(path_);
    if (extension == ".shp" || is_shapefile(source.read(0, 4)) || extension == ".dbf" ||
        extension == ".prj") {
      const Archive folder = Archive::of_folder(path_.parent_path());
      const bool is_sidecar = extension == ".shx" || extension == ".dbf" || extension == ".prj";
      auto shp = is_sidecar ? folder.open_beside(name, ".shp") : std::move(source);
      if (!shp)
        throw IoError(ErrorCode::cannot_read,
                      "it is a part of a Shapefile, and the .shp is not beside it. Keep all the "
                      "parts together");
      return open_shapefile(std::move(*shp), name, folder);
    }
    find_journal_beside(path_);
    return open_file(std::move(source), path_);
  }

 private:
  /// SQLite keeps it beside the file itself, and not beside a link to that.
  void find_journal_beside(const fs::path& file) {
    std::error_code ignored;
    if (const fs::path log = fs::canonical(file, ignored) += "-wal";
        fs::is_regular_file(log, ignored))
      journal_ = Source::open(log);
  }

  [[nodiscard]] Layer named(Layer layer, const fs::path& name) const {
    if (layer.name.empty())
      layer.name = to_text((extension_of(name) == ".gz" ? name.stem() : name).stem());
    if (!read_.crs.empty()) layer.crs = read_.crs;
    if (is_undefined_crs(layer.crs)) layer.crs.clear();
    return layer;
  }

  [[nodiscard]] Layer open_shapefile(Source shp, const std::string& name,
                                     const Archive& archive) const {
    if (!is_shapefile(shp.read(0, 4))) throw_corrupt("the .shp does not start as a Shapefile does");
    const auto text = [&](std::string_view extension) {
      return archive.open_beside(name, extension).value_or(Source()).read_all();
    };
    Shapefile files{std::move(shp), archive.open_beside(name, ".shx"),
                    archive.open_beside(name, ".dbf"), text(".prj"), text(".cpg")};
    Layer layer = named(read_shapefile(std::move(files), read_, build_.threads), to_path(name));
    layer.lacks_crs = layer.crs.empty();
    return layer;
  }

  Contents open_file(Source source, const fs::path& name) {
    const std::string head = source.read(0, 256);
    if (is_gzip(head) || head.starts_with("PK")) {
      nesting_.enter(source.size());
      return is_gzip(head) ? open_file(Source(gunzip(std::move(source).read_all())), name)
                           : open_archive(Archive::of_zip(std::move(source)));
    }
    if (is_shapefile(head)) return open_shapefile(std::move(source), to_text(name), {});
    if (is_sqlite(head))
      return named(read_geopackage(std::move(source), std::move(journal_), name, read_), name);
    if (first_mark(head) != '{') check_sole_member();
    if (head.starts_with(omrp_magic))
      return StoredMap{read_omrp(std::move(source).read_all(), build_.metric, build_.threads), {}};
    if (is_native(head)) {
      io::Metadata metadata;
      const Region region = read_native(source, &metadata);
      return StoredMap{region, std::move(metadata)};
    }
    if (first_mark(head) != '{' && first_mark(head) != '[')
      refuse_format(foreign_format(head, name), path_);
    Layer layer = parse_geojson(std::move(source).read_all(), read_, build_.threads);
    if (layer.name.empty()) check_sole_member();
    return named(std::move(layer), name);
  }

  /// A file that has no layers is itself the one layer of its archive.
  void check_sole_member() const {
    if (!sole_member_.empty()) (void)choose_layer(sole_member_, read_.layer);
  }

  Contents open_archive(const Archive& archive) {
    const std::vector<std::string> layers = layers_in(archive);
    // Which file has layers of its own shows only once it is open.
    const bool has_own_layers = layers.size() == 1 && extension_of(layers[0]) != ".shp";
    if (has_own_layers) sole_member_ = layers;
    const std::string& name = layers[choose_layer(layers, has_own_layers ? "" : read_.layer)];
    if (extension_of(name) == ".shp") return open_shapefile(archive.open(name), name, archive);
    if (!has_own_layers) read_.layer.clear();
    return open_member(archive, name);
  }

  /// A layer that the member does not have may be the name of the member itself.
  Contents open_member(const Archive& archive, const std::string& name) {
    const Unpacking nesting = nesting_;
    const bool may_name_member =
        !read_.layer.empty() && !find_parts({&name, 1}, read_.layer).empty();
    for (bool retry = may_name_member;; retry = false) {
      find_journal(archive, name);
      try {
        return open_file(archive.open(name), archive.folder / to_path(name));
      } catch (const IoError& error) {
        if (!retry || error.code() != ErrorCode::ambiguous_input) throw;
      }
      read_.layer.clear();
      nesting_ = nesting;
    }
  }

  void find_journal(const Archive& archive, const std::string& name) {
    if (!archive.folder.empty()) {
      find_journal_beside(archive.folder / to_path(name));
    } else if (std::ranges::count(archive.names, name + "-wal") > 0) {
      journal_ = archive.open(name + "-wal");
    }
  }

  /// Loose JSON and inner zips count only where there is nothing that is surely a map.
  [[nodiscard]] std::vector<std::string> layers_in(const Archive& archive) const {
    for (const std::string_view extensions :
         {".shp .gpkg .geojson .topojson ", ".json .geojsonl .ndjson .ggr .region .zip .gz "}) {
      std::vector<std::string> layers;
      std::ranges::copy_if(archive.names, std::back_inserter(layers), [&](const std::string& name) {
        return has_extension_among(name, extensions);
      });
      if (!layers.empty()) return layers;
    }
    for (const std::string& name : archive.names) {
      if (const std::string_view format = foreign_format({}, name);
          !format.empty() && format != "CSV")
        refuse_format(format, path_);
    }
    throw IoError(
        ErrorCode::unsupported_format,
        fmt::format("it holds no .shp, .gpkg or .geojson, but: {}. Name a file that is a map",
                    listed(archive.names)));
  }

  const fs::path& path_;
  ReadOptions read_;
  const BuildOptions& build_;
  Unpacking nesting_;
  /// The name of an archive's only map, to which the choice of layer was passed on.
  std::vector<std::string> sole_member_;
  /// The changes to a GeoPackage that are not in its main file yet.
  std::optional<Source> journal_;
};

}  // namespace

std::size_t choose_layer(std::span<const std::string> names, std::string_view wanted) {
  if (names.empty())
    throw IoError(ErrorCode::not_polygons,
                  "it has no layer of shapes. Use a file with a layer of polygons");
  return choose_part(names, wanted, "layer", "ReadOptions::layer");
}

Table attributes_of(StoredMap& stored) {
  io::Metadata& saved = stored.metadata;
  Table table = saved.attributes.columns().empty() ? Table(stored.region.num_units())
                                                   : std::move(saved.attributes);
  if (!saved.ids.empty() && (saved.id_column.empty() || table.find(saved.id_column) == nullptr)) {
    Column column(saved.id_column.empty() ? "id" : saved.id_column);
    for (const std::string& id : saved.ids) column.push_text(id);
    table.add(std::move(column));
    saved.id_column = table.columns().back().name();
  }
  return table;
}

Contents read_contents(const fs::path& path, const ReadOptions& read, const BuildOptions& build,
                       std::optional<Source> piped) {
  return Opener(path, read, build).open(std::move(piped));
}

bool is_binary_map(std::string_view head) {
  return is_shapefile(head) || is_sqlite(head) || head.starts_with(omrp_magic) || is_native(head);
}

}  // namespace detail

Layer read_layer(const std::filesystem::path& path, const ReadOptions& options, unsigned threads) {
  using namespace detail;
  Contents contents = naming_file(
      detail::to_text(path), [&] { return read_contents(path, options, {.threads = threads}); });
  Layer layer;
  if (auto* stored = std::get_if<StoredMap>(&contents)) {
    for (const UnitId unit : stored->region.unit_ids())
      layer.shapes.push_back(stored->region.geometry(unit));
    layer.attributes = attributes_of(*stored);
    layer.name = detail::to_text(path.stem());
    if (stored->region.metric() == Metric::planar) layer.crs = stored->metadata.crs;
  } else {
    layer = std::get<Layer>(std::move(contents));
  }
  name_file_in(layer.warnings, detail::to_text(path));
  return layer;
}

}  // namespace geograph
