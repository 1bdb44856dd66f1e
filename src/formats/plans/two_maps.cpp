// Overlays two maps from files, in the CRS that they share if there is one, and says what did not
// fit.
#include "formats/plans/two_maps.hpp"

#include "formats/coordinates/crs.hpp"
#include "geograph/detail/overlay/originals.hpp"

namespace geograph {
namespace detail {
namespace {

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

/// GeoJSON that names no CRS is lon/lat, so one CRS is enough for the two to differ.
bool may_differ_in_plane(const Map& map, const Map& target) {
  return map.region.metric() == Metric::planar && map.crs != target.crs &&
         (map.crs.empty() || target.crs.empty() || !is_same_crs(map.crs, target.crs));
}

void warn_of_crs(const Map& map, const Map& target, Warnings& warnings) {
  if (!map.crs.empty() && !target.crs.empty() && may_differ_in_plane(map, target))
    warnings.push_back(target.name +
                       ": its CRS does not seem to be the map's, and planar maps are overlaid as "
                       "they are. If the two differ, leave out Metric::planar");
  if (has_lost_common_crs(map, target))
    warnings.push_back(target.name +
                       ": it has the map's CRS, but a stored map keeps only lon/lat, where a "
                       "border that both have may make slivers. Use the source files");
}

}  // namespace

Assignment assign_by_overlay(const Overlay& overlay, const Map& map, const Map& target,
                             double min_share, std::string_view noun) {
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
  // Each warning starts with the map whose ids it lists.
  const auto warn = [&](const Map& owner, const std::vector<std::string>& ids,
                        std::string_view of_ids, const std::string& fault) {
    if (!ids.empty())
      out.warnings.push_back(fmt::format("{}{}{} {}: {}", owner.name,
                                         owner.name.empty() ? "" : ": ",
                                         counted(ids.size(), of_ids), fault, examples_of(ids)));
  };
  warn(map, unassigned, "unit", fmt::format("in no {}, left unassigned", noun));
  warn(map, mostly_elsewhere, "unit",
       fmt::format("with under half of the area in the chosen {}", noun));
  warn(target, unused, noun, "without a unit");
  warn_of_crs(map, target, out.warnings);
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
    throw IoError(
        ErrorCode::invalid_argument,
        fmt::format("the maps share no area: {}, and {}. Check that they are of one place, and "
                    "check ReadOptions::crs and the target's ReadOptions::crs{}",
                    bounds_text(map), bounds_text(target),
                    may_differ_in_plane(map, target)
                        ? ". Planar maps are overlaid in their own coordinates, so if their CRSs "
                          "differ, leave out Metric::planar"
                        : ""));
  }
  return overlay;
}

Assignment assignment_from_overlay(const Overlay& overlay, const Map& map, const Map& target,
                                   double min_share) {
  return detail::assign_by_overlay(overlay, map, target, min_share, "target");
}

}  // namespace geograph
