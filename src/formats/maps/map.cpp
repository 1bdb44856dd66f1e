// From a file to a Map: reads the layer, chooses the units' ids, settles the metric from the CRS,
// and builds the region. A stored map is built already, and only gets its ids.
#include "geograph/formats/map.hpp"

#include "formats/coordinates/crs.hpp"
#include "formats/maps/merge_rows.hpp"
#include "formats/maps/open.hpp"
#include "formats/maps/unit_ids.hpp"
#include "formats/tables/group_column.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/detail/repair/thresholds.hpp"

namespace geograph {
namespace {

using namespace detail;

/// The outermost points, and some from all through the map. Points that the build will refuse are
/// left out, so that it is they that get the blame.
std::vector<Coord> sample_of(std::span<const Coord> points) {
  std::vector<Coord> sample;
  for (const Coord p : points) {
    if (!is_within(p)) continue;
    if (sample.empty()) sample.assign(4, p);
    if (p.x < sample[0].x) sample[0] = p;
    if (p.x > sample[1].x) sample[1] = p;
    if (p.y < sample[2].y) sample[2] = p;
    if (p.y > sample[3].y) sample[3] = p;
  }
  for (std::size_t i = 0; i < points.size(); i += points.size() / 128 + 1) {
    if (is_within(points[i])) sample.push_back(points[i]);
  }
  return sample;
}

bool could_be_lon_lat(const Rect& bounds) {
  return bounds.empty() || contains(Rect{lon_lat_limit * -1, lon_lat_limit}, bounds);
}

/// Settles the metric, and returns what the layer's CRS adds to the build.
Placement settle_metric(Layer& layer, BuildOptions& options) {
  const bool planar = options.metric == Metric::planar;
  if (planar ? layer.crs.empty() : is_plainly_lon_lat(layer.crs)) return {};
  const std::vector<Coord> sample = sample_of(Access::data(layer.shapes).rings.items);
  const Rect bounds = box_of(sample);
  if (planar) return {{.meters_per_unit = size_of_unit(layer.crs, bounds)}};
  const auto read_as_planar = [&](std::string_view reason, std::string_view remedy) {
    layer.warnings.push_back(
        fmt::format("{}, so it is read as planar: figures are in its own units{}", reason, remedy));
    options.metric = Metric::planar;
  };
  if (layer.crs.empty()) {
    const bool may_be_swapped =
        magnitude(bounds) <= 180 && std::max(-bounds.min.x, bounds.max.x) <= 90;
    if (layer.planar) {
      read_as_planar("its CRS is an undefined plane",
                     ". For metres, name its CRS with ReadOptions::crs");
    } else if (!could_be_lon_lat(bounds)) {
      read_as_planar("it names no CRS and its coordinates cannot be lon/lat",
                     may_be_swapped ? ". If latitude comes first, swap x and y"
                                    : ". For metres, name its CRS with ReadOptions::crs");
    } else if (layer.lacks_crs) {
      layer.warnings.emplace_back(
          "it names no CRS, so its coordinates were taken for lon/lat. If they are not, name its "
          "CRS with ReadOptions::crs, or measure in its own units with Metric::planar");
    }
    return {};
  }
  Placement placement = place_on_earth(layer.crs, sample, layer.warnings);
  if (!placement.is_on_earth) {
    read_as_planar("its CRS is a local grid", "");
  } else if (!placement.is_angular && !bounds.empty() && could_be_lon_lat(bounds) &&
             magnitude(bounds) <= 180 && extent(bounds).x < 100) {
    layer.warnings.emplace_back(
        "its CRS is not lon/lat, yet its coordinates look like it. If they are, give EPSG:4326 to "
        "ReadOptions::crs");
  }
  return placement;
}

/// A bare distance is in degrees here. One that is wider than any crack was probably meant in
/// metres.
void warn_of_degrees(const BuildOptions& options, Warnings& warnings) {
  constexpr double meters_per_degree = 111'000;
  const auto in_degrees = [](std::optional<double> value, LengthUnit unit) {
    return unit == LengthUnit::input ? value.value_or(0) : 0;
  };
  const double widest = std::max(in_degrees(options.snap_tol, options.snap_unit),
                                 in_degrees(options.fill_gaps, options.fill_gaps_unit));
  const double meters = widest * meters_per_degree;
  if (meters <= thresholds::max_crack_slivers * thresholds::sliver_meters) return;
  warnings.push_back(
      fmt::format("the tolerance {} is in degrees, about {:.0f} {}. For metres, give it with "
                  "LengthUnit::meters",
                  widest, meters < 1000 ? meters : meters / 1000, meters < 1000 ? "m" : "km"));
}

/// Only a `Map` can be overlaid in its own CRS, so only that keeps its original.
Region build(Layer& layer, BuildOptions options, bool keeps_original = false) {
  const Metric asked = options.metric;
  const Placement placement = settle_metric(layer, options);
  const bool is_guess =
      options.metric != asked || (asked != Metric::planar && layer.lacks_crs && layer.crs.empty());
  if (options.metric != Metric::planar && placement.is_angular)
    warn_of_degrees(options, layer.warnings);
  PlanarMap map = build_map(std::move(Access::data(layer.shapes)), options, placement.projection,
                            RepairScope::least, keeps_original);
  if (is_guess) map.repairs.push_back({FindingKind::guessed_crs, {}, nowhere});
  return Access::make<Region>(RegionData(std::move(map)));
}

struct Ids {
  std::vector<std::string> values;
  std::string column;
};

/// The column that the options name, which is added to the table if it is made of others.
const Column& named_ids(Table& table, const ReadOptions& options, Warnings& warnings) {
  if (table.find(options.id_column) == nullptr)
    table.add(group_column(table, options.id_column, {}, warnings));
  return table.at(options.id_column);
}

/// No values stands for row numbers.
Ids choose_ids(Layer& layer, const ReadOptions& options) {
  const auto find = [&]() -> const Column* {
    if (options.row_ids) return nullptr;
    if (!options.id_column.empty()) return &named_ids(layer.attributes, options, layer.warnings);
    const Column* const geoid = find_geoid_column(layer.attributes);
    return geoid != nullptr || layer.feature_id_column.empty()
               ? geoid
               : layer.attributes.find(layer.feature_id_column);
  };
  if (options.merge_rows) {
    if (find() == nullptr)
      throw IoError(
          ErrorCode::ambiguous_input,
          "it has no ids to merge rows by. Name their column with ReadOptions::id_column");
    merge_rows(layer, *find(), options);
  }
  const Column* const column = find();
  // After merging, only blanks can be at fault. A column that was asked for rules out row numbers.
  const std::string remedy =
      fmt::format("{}{}",
                  options.merge_rows ? "fill in the blanks"
                                     : "use ReadOptions::merge_rows for those that repeat",
                  options.id_column.empty() ? "; or use ReadOptions::row_ids" : "");
  try {
    return column != nullptr ? Ids{ids_in(*column, remedy), column->name()} : Ids{};
  } catch (const IoError& error) {
    if (!options.id_column.empty()) throw;
    layer.warnings.push_back(fmt::format("row numbers serve as ids, because {}", error.what()));
    return {};
  }
}

Region build_naming_units(Layer& layer, const BuildOptions& options, const Ids& ids) {
  try {
    return build(layer, options, true);
  } catch (const RegionError& error) {
    std::string names;
    for (const UnitId unit : ids.values.empty() ? std::vector<UnitId>{} : error.units()) {
      names += fmt::format("{}unit {} is {} {}", names.empty() ? ". Here " : ", ", unit, ids.column,
                           shown(ids.values[unit.value]));
    }
    throw RegionError(error.code(), error.what() + names, error.units(), error.place());
  }
}

Map map_of(Layer layer, const BuildOptions& build, const ReadOptions& read) {
  Ids ids = choose_ids(layer, read);
  const Region region = build_naming_units(layer, build, ids);
  Map map(region, std::move(ids.values));
  map.id_column = std::move(ids.column);
  map.attributes = std::move(layer.attributes);
  map.crs = std::move(layer.crs);
  map.name = std::move(layer.name);
  map.warnings = std::move(layer.warnings);
  return map;
}

Map map_of(StoredMap stored, const BuildOptions& build, const ReadOptions& read) {
  io::Metadata& saved = stored.metadata;
  Table attributes = attributes_of(stored);
  Warnings warnings;
  if (!read.id_column.empty()) {
    const Column& column = named_ids(attributes, read, warnings);
    saved.ids = ids_in(column, "merge the rows in the source, as a stored map is built already");
    saved.id_column = column.name();
  }
  if (read.row_ids) saved.ids.clear();
  const std::string id_column = saved.ids.empty() ? "" : saved.id_column;
  Map map(stored.region, std::move(saved.ids));
  map.id_column = id_column;
  map.attributes = std::move(attributes);
  map.crs = std::move(saved.crs);
  map.warnings = std::move(warnings);
  if (build.snap_tol || build.snap_auto || build.fill_gaps || build.fill_gaps_auto ||
      !read.crs.empty() || read.merge_rows ||
      (build.metric != Metric::ellipsoid && build.metric != map.region.metric())) {
    map.warnings.emplace_back(
        "a stored map is built already, so BuildOptions::snap_tol, BuildOptions::fill_gaps, "
        "ReadOptions::merge_rows, ReadOptions::crs and Metric::planar do nothing. Use them on its "
        "source");
  }
  return map;
}

Contents read_announcing(const std::filesystem::path& path, const ReadOptions& read,
                         const BuildOptions& build) {
  if (build.progress) build.progress("reading", 0);
  return read_contents(path, read, build);
}

}  // namespace

Map detail::to_map(Contents contents, const BuildOptions& build, const ReadOptions& read) {
  return std::visit([&](auto& held) { return map_of(std::move(held), build, read); }, contents);
}

Map::Map(const Region& bare, std::vector<std::string> unit_ids)
    : region(bare),
      ids(unit_ids.empty() ? row_numbers(bare.num_units()) : std::move(unit_ids)),
      attributes(bare.num_units()) {
  if (ids.size() != region.num_units()) {
    throw RegionError(ErrorCode::invalid_argument,
                      fmt::format("there are {} ids for {} units. Give one for each, or none",
                                  ids.size(), region.num_units()));
  }
}

Map open_map(const std::filesystem::path& path, const BuildOptions& build,
             const ReadOptions& read) {
  Map map = naming_file(detail::to_text(path),
                        [&] { return to_map(read_announcing(path, read, build), build, read); });
  map.ids_are_default = read.id_column.empty() && !read.row_ids;
  if (map.name.empty()) map.name = detail::to_text(path.stem());
  name_file_in(map.warnings, detail::to_text(path));
  return map;
}

Region Region::from_layer(Layer layer, const BuildOptions& options) {
  return build(layer, options);
}

Region Region::from_geojson(std::string_view text, const BuildOptions& options) {
  return from_layer(parse_geojson(text, {}, options.threads), options);
}

Region Region::from_file(const std::filesystem::path& path, const BuildOptions& options) {
  return naming_file(detail::to_text(path), [&] {
    Contents contents = read_announcing(path, {}, options);
    auto* layer = std::get_if<Layer>(&contents);
    return layer != nullptr ? build(*layer, options) : std::get<StoredMap>(contents).region;
  });
}

Region Region::from_shapefile(const std::filesystem::path& path, const BuildOptions& options) {
  return from_file(path, options);
}

}  // namespace geograph
