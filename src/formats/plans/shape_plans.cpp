// Reads a plan from the shapes of its districts. They are built and repaired as a map of their own,
// and overlaid on the units. Each unit goes to the shape that has the most of its area.
#include "formats/plans/shape_plans.hpp"

#include "formats/common/archive.hpp"
#include "formats/common/file_kind.hpp"
#include "formats/coordinates/crs.hpp"
#include "formats/plans/labels.hpp"
#include "geograph/detail/overlay/originals.hpp"

namespace geograph {
namespace detail {
namespace {

namespace fs = std::filesystem;

bool has_extension_among(const fs::path& name, std::string_view extensions) {
  const std::string extension = extension_of(extension_of(name) == ".gz" ? name.stem() : name);
  return !extension.empty() && extensions.find(extension + ' ') != npos;
}

bool is_named_as_map(const fs::path& name) {
  return has_extension_among(name, ".shp .gpkg .geojson .geojsonl .topojson .ggr .region ");
}

/// Each district's name, by its row.
Column district_names(const Map& districts, std::string_view wanted, const TableOptions& options,
                      Warnings& warnings) {
  if (!wanted.empty()) return group_column(districts.attributes, wanted, options, warnings);
  const auto columns = districts.attributes.columns();
  if (districts.ids_are_default && std::ranges::count_if(columns, names_districts) == 1)
    return *std::ranges::find_if(columns, names_districts);
  if (districts.id_column.empty() && districts.ids_are_default)
    warnings.emplace_back(
        "it has no ids, so its districts go by their row numbers, from 0. Name a column with "
        "`district_column`");
  Column ids("id");
  for (const std::string& id : districts.ids) ids.push_text(id);
  return ids;
}

std::string bounds_text(const Map& map) {
  const Rect box = map.region.bounds_all();
  return fmt::format("{} spans {:.8g}, {:.8g} to {:.8g}, {:.8g}", shown(map.name), box.min.x,
                     box.min.y, box.max.x, box.max.y);
}

const PlanarMap& built(const Map& map) { return *Access::data(map.region).map; }

Overlay overlay_in_common_crs(const Map& map, const Map& target, unsigned threads) {
  if (!built(map).original || !built(target).original || !is_same_crs(map.crs, target.crs))
    return {map.region, target.region, threads};
  const Rect& box = built(map).original->bounds_all;
  Warnings told_already;
  const Placement placement = place_on_earth(map.crs, std::array{center(box)}, told_already);
  return overlay_originals(built(map), built(target), placement.projection.to_lon_lat, threads);
}

/// Whether two maps were moved on their way from one CRS to lon/lat, and cannot be cut in that CRS.
bool has_lost_common_crs(const Map& map, const Map& target) {
  if (map.region.metric() == Metric::planar || (built(map).original && built(target).original))
    return false;
  return (built(map).original || built(target).original || is_projected_crs(map.crs)) &&
         is_same_crs(map.crs, target.crs);
}

}  // namespace

bool holds_shapes(const fs::path& path) {
  std::error_code ignored;
  if (is_named_as_map(path) || fs::is_directory(path, ignored)) return true;
  if (!fs::is_regular_file(path, ignored)) return false;
  return naming_file(to_text(path), [&] {
    Source source = Source::open(path);
    const std::string head = source.read(0, 1U << 16U);
    if (first_mark(head) == '{')
      return head.find("\"Feature") != npos || head.find("\"arcs\"") != npos ||
             head.find("\"coordinates\"") != npos;
    if (!head.starts_with("PK\x03\x04")) return false;
    const std::vector<std::string> names = Archive::of_zip(std::move(source)).names;
    return std::ranges::any_of(names, is_named_as_map, to_path) &&
           std::ranges::none_of(names, [](const std::string& name) {
             return has_extension_among(to_path(name), ".csv .tsv .baf .bef ");
           });
  });
}

Assignment read_district_shapes(const Map& districts, const Map& map, std::string_view column,
                                const TableOptions& options, unsigned threads) {
  Assignment out;
  const Column names = naming_file(
      districts.name, [&] { return district_names(districts, column, options, out.warnings); });
  if (const auto repairs =
          std::ranges::count_if(districts.region.report(), is_repair, &Finding::kind);
      repairs > 0)
    out.warnings.push_back(fmt::format("its shapes needed {}. `geograph check` has the details",
                                       counted(static_cast<std::size_t>(repairs), "repair")));
  const Assignment rows =
      assignment_from_overlay(overlay_maps(map, districts, threads), map, districts);
  std::vector<std::string_view> labels;
  labels.reserve(rows.districts.size());
  for (const DistrictId row : rows.districts)
    labels.push_back(row == DistrictId::UNASSIGNED ? "" : trim(names[row.value].text()));
  number_labels(labels, options, out);
  name_file_in(out.warnings, districts.name);
  out.warnings.insert(out.warnings.begin(), districts.warnings.begin(), districts.warnings.end());
  out.warnings.insert(out.warnings.end(), rows.warnings.begin(), rows.warnings.end());
  return out;
}

}  // namespace detail

Overlay overlay_maps(const Map& map, const Map& target, unsigned threads) {
  using namespace detail;
  const bool planar = map.region.metric() == Metric::planar;
  if (map.region.metric() != target.region.metric()) {
    throw IoError(
        ErrorCode::invalid_argument,
        fmt::format("{} and {} are measured differently, so they cannot be overlaid. If one has no "
                    "CRS, name it with {}; a stored map keeps the metric that it was built with",
                    shown(map.name), shown(target.name),
                    planar ? "ReadOptions::crs" : "the target's ReadOptions::crs"));
  }
  Overlay overlay = overlay_in_common_crs(map, target, threads);
  if (std::ranges::all_of(overlay.assignment(0),
                          [](DistrictId d) { return d == DistrictId::UNASSIGNED; })) {
    throw IoError(ErrorCode::invalid_argument,
                  fmt::format("the maps share no area: {}, and {}. Check that they are of one "
                              "place, and check ReadOptions::crs and the target's ReadOptions::crs",
                              bounds_text(map), bounds_text(target)));
  }
  return overlay;
}

Assignment assignment_from_overlay(const Overlay& overlay, const Map& map, const Map& target,
                                   double min_share) {
  using namespace detail;
  Assignment out{overlay.assignment(min_share), target.ids};
  std::vector<std::string> unassigned;
  std::vector<std::string> mostly_elsewhere;
  std::vector<bool> used(target.ids.size());
  for (const UnitId unit : map.region.unit_ids()) {
    const auto pieces = overlay.pieces(unit);
    const DistrictId district = out.districts[unit.value];
    if (district == DistrictId::UNASSIGNED) {
      unassigned.push_back(map.ids[unit.value]);
      continue;
    }
    used.at(district.value) = true;
    if (std::ranges::find(pieces, UnitId{district.value}, &Piece::target)->share < 0.5 - 1e-9)
      mostly_elsewhere.push_back(map.ids[unit.value]);
  }
  std::vector<std::string> unused;
  for (std::size_t row = 0; row < used.size(); ++row) {
    if (!used[row]) unused.push_back(target.ids[row]);
  }
  const auto warn = [&](const std::vector<std::string>& ids, std::string_view noun,
                        std::string_view fault) {
    if (!ids.empty())
      out.warnings.push_back(
          fmt::format("{} {}: {}", counted(ids.size(), noun), fault, listed(ids)));
  };
  warn(unassigned, "unit", "in no target, left unassigned");
  warn(mostly_elsewhere, "unit", "with under half of the area in the chosen target");
  warn(unused, "target", "without a unit");
  if (map.region.metric() == Metric::planar && !map.crs.empty() && !target.crs.empty() &&
      !is_same_crs(map.crs, target.crs))
    out.warnings.emplace_back(
        "its CRS does not seem to be the map's, and planar maps are overlaid as they are. If the "
        "two differ, leave out Metric::planar");
  if (has_lost_common_crs(map, target))
    out.warnings.emplace_back(
        "it has the map's CRS, but a stored map keeps only lon/lat, where a border that both have "
        "may make slivers. Use the source files");
  name_file_in(out.warnings, target.name);
  return out;
}

}  // namespace geograph
