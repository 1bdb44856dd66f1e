// ESRI Shapefile, through shapelib. The points of a plain polygon are laid out as `Coord`s are, so
// those are copied straight from the file.
#include "formats/common/shapelib_hooks.hpp"
#include "formats/maps/readers.hpp"
#include "formats/maps/rows.hpp"
#include "formats/tables/dbf.hpp"
#include "geograph/detail/base/pages.hpp"
#include "geograph/detail/base/parallel.hpp"
#include "geograph/detail/repair/ring_roles.hpp"

namespace geograph::detail {
namespace {

constexpr std::size_t header_size = 100;
constexpr auto big = std::endian::big;

/// Makes the .shx by walking the records, and over any padding between them.
Source make_index(Source& shp) {
  std::string index = shp.read(0, header_size);
  ByteReader header(index, "the .shp");
  header.take(24);
  const std::uint64_t end = std::uint64_t{header.read<std::uint32_t>(big)} * 2;
  header.take(4);
  const auto type = header.read<std::uint32_t>();
  header.take(header_size - 36);
  if (end > shp.size()) throw_corrupt("the .shp is cut off");
  std::array<char, 12> record{};
  std::uint32_t next_number = 1;
  bool in_padding = false;
  for (std::uint64_t offset = header_size; shp.read(offset, record) == record.size();) {
    const auto number = load_value<std::uint32_t>(record.data(), big);
    const auto words = load_value<std::uint32_t>(&record[4], big);
    const auto own_type = load_value<std::uint32_t>(&record[8]);
    const bool fits = words >= 2 && offset + 8 + std::uint64_t{words} * 2 <= shp.size();
    // Writers number records as they like, but after padding only the next number is believed.
    in_padding =
        !fits ||
        !((own_type == type && (!in_padding || number == next_number)) ||
          (own_type == 0 && (number == next_number || (words == 2 && number == 0 && !in_padding))));
    if (in_padding) {
      if (number == next_number && own_type == type)
        throw_corrupt("a record of the .shp is cut off");
      offset += 2;
      continue;
    }
    append_value(index, static_cast<std::uint32_t>(offset / 2), big);
    append_value(index, words, big);
    next_number = number + 1;
    offset += 8 + std::uint64_t{words} * 2;
  }
  std::string length;
  append_value(length, static_cast<std::uint32_t>(index.size() / 2), big);
  return Source(index.replace(24, 4, length));
}

bool is_polygon(int type) {
  return type == SHPT_POLYGON || type == SHPT_POLYGONZ || type == SHPT_POLYGONM;
}

bool is_point_or_line(int type) {
  return type < SHPT_MULTIPATCH &&
         (type % 10 == SHPT_POINT || type % 10 == SHPT_ARC || type % 10 == SHPT_MULTIPOINT);
}

[[noreturn]] void refuse_type(int type, std::vector<UnitId> units) {
  const int plain = type == SHPT_MULTIPATCH ? type : type % 10;
  const char* const others = plain == SHPT_ARC ? "lines" : "surfaces or of no known type";
  throw IoError(
      ErrorCode::not_polygons,
      fmt::format("{} {} (shape type {}), not polygons. Use a layer of polygons",
                  units.empty() ? "its shapes are" : fmt::format("unit {} is made of", units[0]),
                  plain == SHPT_POINT || plain == SHPT_MULTIPOINT ? "points" : others,
                  SHPTypeName(type)),
      std::move(units));
}

void append_shape(FlatShapes& flat, const SHPObject& shape) {
  const std::size_t base = flat.rings.items.size();
  const auto count = static_cast<std::size_t>(shape.nVertices);
  flat.rings.items.resize(base + count);
  for (std::size_t i = 0; i < count; ++i)
    flat.rings.items[base + i] = {shape.padfX[i], shape.padfY[i]};
  for (int part = 1; part < shape.nParts; ++part) {
    flat.rings.starts.push_back(
        to_index(base + std::min(count, static_cast<std::size_t>(shape.panPartStart[part]))));
  }
  if (count > 0) flat.rings.close_row();
  close_nested_polygons(flat);
}

/// Adds a record that is a polygon without Z or M, and has just the size that its counts give.
/// Returns false for any other, which is left to shapelib to read or to refuse.
bool append_plain_polygon(FlatShapes& flat, Source& shp, std::uint64_t offset, std::uint64_t size) {
  struct Head {
    std::uint32_t number, words, type;
    std::array<std::uint32_t, 8> box;
    std::uint32_t rings, points;
  } head{};
  const auto read = [&]<class T>(std::span<T> values) {
    offset += shp.read(offset, {reinterpret_cast<char*>(values.data()), values.size_bytes()});
  };
  const std::uint64_t end = offset + 8 + size;
  if (end > shp.size()) return false;
  const std::uint64_t start = offset;
  read(std::span(&head, 1));
  if (head.type != SHPT_POLYGON || head.rings == 0 ||
      start + sizeof(Head) + 4 * std::uint64_t{head.rings} + sizeof(Coord) * head.points != end)
    return false;
  Buffer<Index>& starts = flat.rings.starts;
  const std::size_t first = starts.size() - 1;
  const Index base = starts.back();
  starts.resize(first + head.rings);
  const auto own = std::span(starts).subspan(first);
  read(own);
  if (own[0] != 0 || own.back() >= head.points ||
      std::ranges::adjacent_find(own, std::greater_equal{}) != own.end()) {
    starts.resize(first + 1);
    starts.back() = base;
    return false;
  }
  for (Index& position : own) position += base;
  flat.rings.items.resize(std::size_t{base} + head.points);
  read(std::span(flat.rings.items).subspan(base));
  flat.rings.close_row();
  close_nested_polygons(flat);
  return true;
}

/// `flat` has room for as many points as the file could hold. Returns the rows of points and lines.
std::vector<UnitId> read_shapes(Shapefile& files, FlatShapes& flat) {
  Source index = files.shx ? std::move(*files.shx) : make_index(files.shp);
  ShapelibHooks hooks({{".shp", &files.shp}, {".shx", &index}});
  const std::unique_ptr<SHPInfo, decltype(&SHPClose)> shp(SHPOpenLL("layer.shp", "rb", hooks.get()),
                                                          SHPClose);
  if (!shp)
    hooks.fail(
        "the .shp or its .shx is cut off or damaged; the .shx is not needed, and may be deleted");
  int count = 0;
  int type = 0;
  SHPGetInfo(shp.get(), &count, &type, nullptr, nullptr);
  if (!is_polygon(type) && type != SHPT_NULL) refuse_type(type, {});
  SHPSetFastModeReadObject(shp.get(), 1);

  std::vector<UnitId> not_polygons;
  const auto read_with_shapelib = [&](int row) {
    // Shapelib would allocate whatever size the index claims.
    const bool fits = shp->panRecSize[row] <= files.shp.size();
    const std::unique_ptr<SHPObject, decltype(&SHPDestroyObject)> shape(
        fits ? SHPReadObject(shp.get(), row) : nullptr, SHPDestroyObject);
    if (!shape) hooks.fail(fmt::format("the .shp is cut off or damaged at unit {}", row));
    if (is_point_or_line(shape->nSHPType)) {
      not_polygons.emplace_back(row);
    } else if (is_polygon(shape->nSHPType) || shape->nSHPType == SHPT_NULL) {
      append_shape(flat, *shape);
    } else {
      refuse_type(shape->nSHPType, {UnitId{row}});
    }
  };
  const std::size_t most_points = flat.rings.items.capacity();
  for (int row = 0; row < count; ++row) {
    if (!append_plain_polygon(flat, files.shp, shp->panRecOffset[row], shp->panRecSize[row]))
      read_with_shapelib(row);
    flat.close_unit();
    if (flat.rings.items.size() > most_points) throw_corrupt("the .shx lists a record many times");
  }
  return not_polygons;
}

/// Deleted rows go, and the `units` that are left get their new numbers.
void add_attributes(Layer& layer, DbfTable& dbf, std::vector<UnitId>& units) {
  if (dbf.deleted.size() != layer.shapes.size()) {
    throw_corrupt(fmt::format("the .shp has {} but the .dbf has {}",
                              counted(layer.shapes.size(), "shape"),
                              counted(dbf.deleted.size(), "row")));
  }
  layer.attributes = std::move(dbf.table);
  layer.warnings = std::move(dbf.warnings);
  if (const std::size_t deleted = layer.shapes.size() - layer.attributes.num_rows(); deleted > 0) {
    drop_rows(layer, dbf.deleted);
    std::erase_if(units, [&](UnitId unit) { return dbf.deleted[unit.value]; });
    std::vector<Index> gone(dbf.deleted.size());
    std::inclusive_scan(dbf.deleted.begin(), dbf.deleted.end(), gone.begin(), std::plus<Index>(),
                        Index{0});
    for (UnitId& unit : units) unit.value -= gone[unit.value];
    layer.warnings.push_back(
        fmt::format("passed over {} marked as deleted", counted(deleted, "row")));
  }
}

}  // namespace

Layer read_shapefile(Shapefile files, const ReadOptions& options, unsigned threads) {
  Layer layer;
  std::string storage;
  Warnings ignored;
  layer.crs = trim(decode_file(files.prj, {}, storage, ignored));
  std::optional<DbfTable> dbf;
  std::vector<UnitId> not_polygons;
  FlatShapes& flat = Access::data(layer.shapes);
  flat.rings.items.reserve(files.shp.size() / sizeof(Coord));
  Coord* const points = flat.rings.items.data();
  // Without Z or M, a large file is nearly all points.
  const std::size_t likely_bytes =
      files.shp.read(32, 1) == std::string(1, SHPT_POLYGON) ? files.shp.size() / 8 * 7 : 0;
  run_tasks(3, threads, [&](std::size_t task) {
    if (task == 0) not_polygons = read_shapes(files, flat);
    if (task == 1 && files.dbf) dbf = read_dbf(*files.dbf, options.encoding, files.cpg);
    if (task == 2) prefault(points, likely_bytes);
  });
  if (dbf) {
    add_attributes(layer, *dbf, not_polygons);
  } else {
    layer.attributes = Table(layer.shapes.size());
    layer.warnings.emplace_back("there is no .dbf beside it, so the units have no attributes");
  }
  drop_points_and_lines(layer, not_polygons);
  return layer;
}

}  // namespace geograph::detail
