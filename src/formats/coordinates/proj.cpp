// The calls to PROJ, which never use the network.
//
// Left alone, PROJ chooses a datum shift for each point, which tears a map where two areas of use
// meet. So `to_wgs84` lists the operations for the map's bounds, and takes the first that serves
// all the sample.
#include "formats/coordinates/proj.hpp"

#include <array>
#include <vector>

#include "formats/common/text.hpp"
#include "geograph/detail/geometry/equal_area.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {
namespace {

using ProjList = std::unique_ptr<PJ_OBJ_LIST, decltype(&proj_list_destroy)>;

ProjObject own(PJ* object) { return {object, proj_destroy}; }

std::vector<Coord> finite_images(const ProjObject& operation, std::span<const Coord> sample) {
  std::vector<Coord> points(sample.begin(), sample.end());
  transform(operation, points);
  std::erase_if(points, [](Coord p) { return !is_within(p); });
  return points;
}

}  // namespace

void transform(const ProjObject& operation, std::span<Coord> points) {
  if (points.empty()) return;
  proj_trans_generic(operation.get(), PJ_FWD, &points[0].x, sizeof(Coord), points.size(),
                     &points[0].y, sizeof(Coord), points.size(), nullptr, 0, 0, nullptr, 0, 0);
}

Crs::Crs(const std::string& text)
    : text_(text),
      context_(proj_context_create(), proj_context_destroy),
      whole_(own(nullptr)),
      horizontal_(own(nullptr)) {
  if (!context_) throw std::bad_alloc();
  proj_context_set_enable_network(context(), 0);
  proj_log_level(context(), PJ_LOG_NONE);
  proj_log_func(context(), nullptr, [](void* /*data*/, int /*level*/, const char* /*message*/) {});
  const bool bare_pipeline = text.starts_with('+') && text.find("type=crs") == npos;
  definition_ = is_digits(text) ? "EPSG:" + text : text + (bare_pipeline ? " +type=crs" : "");
  // PROJ would take a bare word for a name, and settle for the nearest that it knows.
  if (definition_.find_first_of(":[=") != npos)
    whole_ = own(proj_create(context(), definition_.c_str()));
  const std::string code = definition_.substr(definition_.rfind(':') + 1);
  if (!whole_ && is_digits(code) && lower_case(definition_).find("epsg:") != npos) {
    definition_ = "ESRI:" + code;
    whole_ = own(proj_create(context(), definition_.c_str()));
  }
  if (!whole_ || proj_is_crs(whole_.get()) == 0) {
    require_database();
    refuse("is not one that PROJ knows");
  }
  for (horizontal_ = own(proj_clone(context(), whole_.get())); horizontal_;) {
    if (type() != PJ_TYPE_COMPOUND_CRS && type() != PJ_TYPE_BOUND_CRS) break;
    horizontal_ =
        own(type() == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(context(), horizontal_.get())
                                        : proj_crs_get_sub_crs(context(), horizontal_.get(), 0));
  }
  if (!horizontal_ || type() == PJ_TYPE_VERTICAL_CRS) refuse("has no horizontal part");
  if (type() == PJ_TYPE_GEOCENTRIC_CRS)
    refuse("is geocentric, so x and y alone are no place on the earth");
}

void Crs::refuse(std::string_view fault) const {
  throw IoError(ErrorCode::invalid_crs, fmt::format("the CRS {} {}. Name the right one, such as "
                                                    "EPSG:26915, with ReadOptions::crs, or measure "
                                                    "in the plane with Metric::planar",
                                                    shown(text_), fault));
}

void Crs::require_database() const {
  if (proj_context_get_database_path(context()) != nullptr) return;
  throw IoError(ErrorCode::invalid_crs,
                fmt::format("the CRS {} needs PROJ's database, proj.db, which was not found. "
                            "Install it (proj-data), or set PROJ_DATA to its folder",
                            shown(text_)));
}

std::string Crs::wkt() const {
  const std::array<const char*, 2> options{"MULTILINE=NO", nullptr};
  const char* const text = proj_as_wkt(context(), whole_.get(), PJ_WKT2_2019, options.data());
  return text != nullptr ? text : "";
}

double Crs::unit_size_of(const PJ* crs) const {
  const ProjObject axes = own(proj_crs_get_coordinate_system(context(), crs));
  double size = 0;
  if (axes)
    proj_cs_get_axis_info(context(), axes.get(), 0, nullptr, nullptr, nullptr, &size, nullptr,
                          nullptr, nullptr);
  return size;
}

double Crs::unit_size() const {
  const double size = unit_size_of(horizontal_.get());
  if (!(size > 0)) refuse("has no unit");
  return size;
}

std::optional<Rect> Crs::area_of_use() const {
  const auto area_of = [&](const PJ* crs) {
    Rect area;
    const bool known = proj_get_area_of_use(context(), crs, &area.min.x, &area.min.y, &area.max.x,
                                            &area.max.y, nullptr) != 0;
    return known && area.min.x >= -180 ? std::optional(area) : std::nullopt;
  };
  if (const auto area = area_of(horizontal_.get())) return area;
  // A .prj has none, but the database's entry of the same name does.
  const char* const name = proj_get_name(horizontal_.get());
  if (name == nullptr || name == std::string_view("unknown")) return std::nullopt;
  const PJ_TYPE wanted = type();
  const ProjList namesakes(
      proj_create_from_name(context(), nullptr, name, &wanted, 1, 0, 1, nullptr),
      proj_list_destroy);
  if (!namesakes || proj_list_get_count(namesakes.get()) == 0) return std::nullopt;
  return area_of(own(proj_list_get(context(), namesakes.get(), 0)).get());
}

bool Crs::is_on_nad83() const {
  const ProjObject datum = own(proj_crs_get_horizontal_datum(context(), horizontal_.get()));
  const std::string_view name =
      datum && proj_get_name(datum.get()) != nullptr ? proj_get_name(datum.get()) : "";
  return name.starts_with("NAD83") || name == "North American Datum 1983";
}

bool Crs::is_same_as(const Crs& other) const {
  const ProjObject a = x_first(horizontal_);
  const ProjObject b = x_first(other.horizontal_);
  return a && b &&
         proj_is_equivalent_to_with_ctx(context(), a.get(), b.get(),
                                        PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS) != 0;
}

/// Files give x first whatever order their CRS names, and so does the result.
ProjObject Crs::x_first(const ProjObject& crs_or_operation) const {
  return own(crs_or_operation ? proj_normalize_for_visualization(context(), crs_or_operation.get())
                              : nullptr);
}

ProjObject Crs::to_own_datum() const {
  ProjObject base = own(proj_crs_get_geodetic_crs(context(), horizontal_.get()));
  // A rotated pole is geographic too, and derived from the plain one.
  if (base && proj_crs_is_derived(context(), base.get()) != 0)
    base = own(proj_get_source_crs(context(), base.get()));
  const ProjObject meridian = own(base ? proj_get_prime_meridian(context(), base.get()) : nullptr);
  double longitude = 1;
  if (meridian)
    proj_prime_meridian_get_parameters(context(), meridian.get(), &longitude, nullptr, nullptr);
  if (longitude != 0 || std::abs(unit_size_of(base.get()) / radians_per_degree - 1) > 1e-9)
    return own(nullptr);
  return x_first(own(
      proj_create_crs_to_crs_from_pj(context(), horizontal_.get(), base.get(), nullptr, nullptr)));
}

ProjObject Crs::to_wgs84(std::span<const Coord> sample) const {
  require_database();
  const ProjObject target = own(proj_create(context(), "EPSG:4326"));
  // PROJ 9.1 fails to put x first in a compound CRS with a TOWGS84, and heights do not matter here.
  const ProjObject part = own(proj_get_type(whole_.get()) == PJ_TYPE_COMPOUND_CRS
                                  ? proj_crs_get_sub_crs(context(), whole_.get(), 0)
                                  : nullptr);
  const PJ* const source = part ? part.get() : whole_.get();
  // This one chooses anew for each point, and serves only to find where the map is.
  ProjObject rough = x_first(
      own(target ? proj_create_crs_to_crs_from_pj(context(), source, target.get(), nullptr, nullptr)
                 : nullptr));
  if (!rough) refuse("has no way to lon/lat");
  const std::vector<Coord> places = finite_images(rough, sample);
  if (places.empty()) return rough;
  UnwrappedBounds bounds;
  for (const Coord p : places) bounds.add(p);
  const Rect box = padded(bounds.get(Metric::ellipsoid), {1e-6, 1e-6});
  const std::unique_ptr<PJ_OPERATION_FACTORY_CONTEXT,
                        decltype(&proj_operation_factory_context_destroy)>
      search(proj_create_operation_factory_context(context(), nullptr),
             proj_operation_factory_context_destroy);
  if (!search) throw std::bad_alloc();
  proj_operation_factory_context_set_area_of_interest(
      context(), search.get(), std::max(box.min.x, -180.0), std::max(box.min.y, -90.0),
      box.max.x > 180.001 ? box.max.x - 360 : std::min(box.max.x, 180.0),
      std::min(box.max.y, 90.0));
  proj_operation_factory_context_set_spatial_criterion(context(), search.get(),
                                                       PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
  proj_operation_factory_context_set_grid_availability_use(
      context(), search.get(), PROJ_GRID_AVAILABILITY_DISCARD_OPERATION_IF_MISSING_GRID);
  const ProjList found(proj_create_operations(context(), source, target.get(), search.get()),
                       proj_list_destroy);
  for (int i = 0; found && i < proj_list_get_count(found.get()); ++i) {
    ProjObject operation = x_first(own(proj_list_get(context(), found.get(), i)));
    if (operation && finite_images(operation, sample).size() >= places.size()) return operation;
  }
  refuse("has no one way to lon/lat that serves the whole map");
}

bool Crs::lacks_shift(const ProjObject& operation) const {
  const ProjObject ellipsoid = own(proj_get_ellipsoid(context(), horizontal_.get()));
  double radius = 0;
  if (ellipsoid)
    proj_ellipsoid_get_parameters(context(), ellipsoid.get(), &radius, nullptr, nullptr, nullptr);
  return radius != 6'378'137 &&
         proj_coordoperation_has_ballpark_transformation(context(), operation.get()) != 0;
}

}  // namespace geograph::detail
