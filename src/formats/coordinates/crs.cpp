// Decides how a map's coordinates become lon/lat, from its CRS and a sample of its points.
//
// Lon/lat on WGS84 or NAD83 is kept as it is. Anything else gets one PROJ operation for the whole
// map, without the datum shift if that would move the sample very little. The projection's true
// scale, for tolerances in metres, is a finite difference at the middle of the map.
#include "formats/coordinates/crs.hpp"

#include <array>

#include "formats/coordinates/proj.hpp"
#include "geograph/detail/geometry/surface.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {
namespace {

/// A datum within this many metres of WGS84 is taken for it.
constexpr double same_datum = 2.5;
/// How many degrees outside its area of use a CRS may reach unremarked.
constexpr double area_margin = 3;

/// The operation is destroyed before the context that it needs.
struct Transformer {
  Crs crs;
  ProjObject operation{nullptr, proj_destroy};

  explicit Transformer(const std::string& text) : crs(text) {}
};

std::vector<Coord> images(const ProjObject& operation, std::span<const Coord> sample) {
  std::vector<Coord> points(sample.begin(), sample.end());
  transform(operation, points);
  return points;
}

double distance_in_meters(Coord a, Coord b) {
  return Ruler{Surface(Metric::ellipsoid)}.distance(a, {a.x + std::remainder(b.x - a.x, 360), b.y});
}

bool are_within(std::span<const Coord> a, std::span<const Coord> b, double meters) {
  return std::ranges::equal(a, b,
                            [&](Coord p, Coord q) { return !(distance_in_meters(p, q) > meters); });
}

/// A projection's metre is not a true one: Web Mercator's is half as long at 60°.
Coord meters_per_unit_at(const Transformer& transformer, Coord centre) {
  const double unit = transformer.crs.unit_size();
  const double step = (transformer.crs.is_geographic() ? 1e-6 : 10) / unit;
  const auto points = images(transformer.operation,
                             std::array{centre, centre + Coord{step, 0}, centre + Coord{0, step}});
  const Coord scale =
      Coord{distance_in_meters(points[0], points[1]), distance_in_meters(points[0], points[2])} *
      (1 / step);
  return scale.x > 0 && scale.y > 0 && std::isfinite(scale.x + scale.y) ? scale : Coord{unit, unit};
}

void check_area_of_use(const Crs& crs, std::span<const Coord> places, Warnings& warnings) {
  const std::optional<Rect> area = crs.area_of_use();
  if (!area || places.empty() || !is_within(places[0])) return;
  const double width = area->max.x - area->min.x + (area->max.x < area->min.x ? 360 : 0);
  const auto is_near = [&](Coord p) {
    return std::abs(std::remainder(p.x - (area->min.x + width / 2), 360)) <=
               width / 2 + area_margin &&
           p.y >= area->min.y - area_margin && p.y <= area->max.y + area_margin;
  };
  if (std::ranges::any_of(places, is_near)) return;
  warnings.push_back(fmt::format(
      "it lies at ({:.1f}, {:.1f}), far outside its CRS's area of use ({} to {}, {} to "
      "{}). If the CRS is wrong, so is every figure: name the right one with ReadOptions::crs",
      places[0].x, places[0].y, area->min.x, area->max.x, area->min.y, area->max.y));
}

/// Leaves out a datum shift that is no more than NAD83's, as it is left out of lon/lat files.
ProjObject choose_operation(const Crs& crs, std::span<const Coord> sample, Warnings& warnings) {
  ProjObject plain = crs.to_own_datum();
  if (plain && crs.is_on_nad83()) return plain;
  ProjObject full = crs.to_wgs84(sample);
  if (crs.lacks_shift(full))
    warnings.emplace_back(
        "no shift from its datum to WGS84 is known here, so none was made: it may lie some hundred "
        "metres off");
  return plain && are_within(images(plain, sample), images(full, sample), same_datum)
             ? std::move(plain)
             : std::move(full);
}

}  // namespace

bool is_plainly_lon_lat(const std::string& crs) {
  const std::string text = lower_case(crs);
  const auto has = [&](std::string_view part) { return text.find(part) != npos; };
  if (text.starts_with("geogcs[")) {
    return has("primem[\"greenwich\"") && has("unit[\"degree\"") && !has("extension[") &&
           (has("north_american_1983") || has("north_american_datum_1983") ||
            has("datum[\"d_wgs_1984") || has("datum[\"wgs_1984"));
  }
  return text == "epsg:4326" || text == "epsg:4269" || text.ends_with(":crs84") ||
         text.ends_with("epsg::4326") || text.ends_with("epsg::4269");
}

bool is_undefined_crs(const std::string& crs) {
  const std::string text = lower_case(crs);
  const std::size_t name = text.find("[\"");
  return text.empty() || text == "undefined" ||
         (name != npos && text.substr(name + 2).starts_with("undefined"));
}

bool is_known_crs(const std::string& crs) {
  return is_plainly_lon_lat(crs) || portable_crs(crs) == crs;
}

bool is_same_crs(const std::string& a, const std::string& b) try {
  return !a.empty() && !b.empty() && (a == b || Crs(a).is_same_as(Crs(b)));
} catch (const IoError&) {
  return false;
}

bool is_projected_crs(const std::string& crs) try {
  return !crs.empty() && !is_plainly_lon_lat(crs) && Crs(crs).type() == PJ_TYPE_PROJECTED_CRS;
} catch (const IoError&) {
  return false;
}

std::string portable_crs(const std::string& crs) try {
  if (crs.empty()) return {};
  const Crs known(crs);
  return known.definition().find_first_of("[={") == npos ? known.definition() : known.wkt();
} catch (const IoError&) {
  return {};
}

Placement place_on_earth(const std::string& crs, std::span<const Coord> sample,
                         Warnings& warnings) {
  const auto transformer = std::make_shared<Transformer>(crs);
  const Crs& system = transformer->crs;
  if (system.definition().starts_with("ESRI:") && !lower_case(crs).starts_with("esri"))
    warnings.push_back(fmt::format("EPSG has no code {}, so it was taken for {}", shown(crs),
                                   system.definition()));
  if (system.type() == PJ_TYPE_ENGINEERING_CRS)
    return {{.meters_per_unit = Coord{system.unit_size(), system.unit_size()}}, false, false};
  transformer->operation = choose_operation(system, sample, warnings);
  const std::vector<Coord> places = images(transformer->operation, sample);
  check_area_of_use(system, places, warnings);
  const bool in_degrees =
      system.is_geographic() && std::abs(system.unit_size() / radians_per_degree - 1) < 1e-9;
  if (in_degrees && are_within(sample, places, 1e-3)) return {};
  const Coord centre = sample.empty() ? Coord{} : center(box_of(sample));
  return {{[transformer](std::span<Coord> points) { transform(transformer->operation, points); },
           meters_per_unit_at(*transformer, centre)},
          true,
          system.is_geographic()};
}

std::optional<Coord> size_of_unit(const std::string& crs, const Rect& bounds) try {
  double degrees = 1;
  if (!is_plainly_lon_lat(crs)) {
    const Crs system(crs);
    if (!system.is_geographic()) return Coord{system.unit_size(), system.unit_size()};
    degrees = system.unit_size() / radians_per_degree;
  }
  const double latitude = center(bounds).y * degrees;
  if (!(std::abs(latitude) <= 90)) return std::nullopt;
  return Ruler{Surface(Metric::ellipsoid)}.scale_at(latitude) * degrees;
} catch (const IoError&) {
  return std::nullopt;  // Measuring in the plane is the remedy for a CRS that cannot be read.
}

}  // namespace geograph::detail
