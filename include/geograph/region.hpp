/// \file
/// Region: a planar map of units, with its geometry and topology.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <optional>
#include <ranges>
#include <span>
#include <string_view>
#include <vector>

#include "geograph/adjacency_matrix.hpp"
#include "geograph/border.hpp"
#include "geograph/detail/base/compiler.hpp"
#include "geograph/detail/dcel/region_data.hpp"
#include "geograph/detail/subsets/subsets.hpp"
#include "geograph/error.hpp"
#include "geograph/options.hpp"
#include "geograph/report.hpp"
#include "geograph/shapes.hpp"

namespace geograph {

struct Layer;

/// A number, a `std::optional<double>` or `std::nullopt`.
template <class T>
concept SnapTolerance = std::convertible_to<T, std::optional<double>>;

/// A range of byte strings: `std::string`, `std::vector<std::uint8_t>`, spans and the like.
template <class Range>
concept BlobRange = std::ranges::input_range<Range> &&
                    std::ranges::contiguous_range<std::ranges::range_value_t<Range>> &&
                    sizeof(std::ranges::range_value_t<std::ranges::range_value_t<Range>>) == 1;

/// An immutable map. Copies share their memory and cost O(1), and a move is a copy; every const
/// call is safe from many threads at once.
///
/// Lengths and areas are in m and m², or in the input's units under `Metric::planar`. A `units`
/// argument is any range of `UnitId`, or a braced list, taken as a set: neither order nor repeats
/// change a bit of the result. An id out of range throws std::out_of_range.
///
/// In the costs, k is the number of units given plus their neighbours, b the number of points on
/// their outline, and v the number of points of one unit. A thread's first subset query also
/// allocates scratch memory, of a few bytes for each unit of the map.
class Region {
  using UnitList = std::initializer_list<UnitId>;

 public:
  /// \name Building
  /// Unit `i` is shape `i`. Each call costs O(n log n) for n points, and throws RegionError.

  /// Builds a map, and takes over the memory of `shapes`.
  explicit Region(Shapes shapes, const BuildOptions& options = {});

  /// Builds a map of shapes in a projected coordinate system.
  Region(Shapes shapes, const BuildOptions& options, const Projection& projection);

  /// Builds a map of any range of shapes, or of a braced list of `MultiPolygon`.
  template <ShapeRange Geometries = std::initializer_list<MultiPolygon>>
    requires(!std::same_as<std::remove_cvref_t<Geometries>, Shapes>)
  explicit Region(Geometries&& geometries, const BuildOptions& options = {})
      : Region(Shapes(geometries), options) {}

  /// Builds a map with only `BuildOptions::snap_tol` set.
  template <ShapeRange Geometries = std::initializer_list<MultiPolygon>, SnapTolerance Tolerance>
  Region(Geometries&& geometries, Tolerance snap_tol)
      : Region(std::forward<Geometries>(geometries), snapping(snap_tol)) {}

  /// From well-known binary: either byte order, ISO or extended. An empty blob is an empty unit.
  /// Throws IoError for a blob that is malformed or not a polygon.
  template <BlobRange Blobs>
  static Region from_wkb(Blobs&& blobs, const BuildOptions& options = {}) {
    Shapes shapes;
    for (const auto& blob : blobs)
      detail::append_wkb(detail::Access::data(shapes), std::as_bytes(std::span(blob)));
    return Region(std::move(shapes), options);
  }
  /// `from_wkb` with only `BuildOptions::snap_tol` set.
  template <BlobRange Blobs, SnapTolerance Tolerance>
  static Region from_wkb(Blobs&& blobs, Tolerance snap_tol) {
    return from_wkb(blobs, snapping(snap_tol));
  }

  /// \name Building from files
  /// These calls need the formats library, and also throw IoError. A projected input is noded as it
  /// is and then taken to lon/lat, unless the metric is planar. `open_map` also gives ids,
  /// attributes and warnings.

  /// From a layer that `read_layer` gave.
  GEOGRAPH_FROM_FORMATS static Region from_layer(Layer layer, const BuildOptions& options = {});
  /// From any file that `read_layer` reads, or a stored map, for which the options are unused.
  GEOGRAPH_FROM_FORMATS static Region from_file(const std::filesystem::path& path,
                                                const BuildOptions& options = {});
  /// From a .shp, or a zip that holds one.
  GEOGRAPH_FROM_FORMATS static Region from_shapefile(const std::filesystem::path& path,
                                                     const BuildOptions& options = {});
  /// From GeoJSON text.
  GEOGRAPH_FROM_FORMATS static Region from_geojson(std::string_view text,
                                                   const BuildOptions& options = {});

  /// `from_file` with only `BuildOptions::snap_tol` set.
  template <SnapTolerance Tolerance>
  static Region from_file(const std::filesystem::path& path, Tolerance snap_tol) {
    return from_file(path, snapping(snap_tol));
  }
  /// `from_shapefile` with only `BuildOptions::snap_tol` set.
  template <SnapTolerance Tolerance>
  static Region from_shapefile(const std::filesystem::path& path, Tolerance snap_tol) {
    return from_shapefile(path, snapping(snap_tol));
  }
  /// `from_geojson` with only `BuildOptions::snap_tol` set.
  template <SnapTolerance Tolerance>
  static Region from_geojson(std::string_view text, Tolerance snap_tol) {
    return from_geojson(text, snapping(snap_tol));
  }

  /// \name The whole map

  /// The number of units, empty ones included. O(1).
  [[nodiscard]] std::size_t num_units() const { return map().num_units(); }
  /// Every id, in order, as a random-access view. O(1).
  [[nodiscard]] auto unit_ids() const {
    return std::views::iota(detail::Index{0}, map().num_units()) |
           std::views::transform([](detail::Index i) { return UnitId{i}; });
  }
  /// The number of bounded faces that no unit has. O(1).
  [[nodiscard]] std::size_t num_gaps() const { return map().dcel.num_gaps(); }
  /// How the map is measured. O(1).
  [[nodiscard]] Metric metric() const { return map().metric; }
  /// The bounds of all units. O(1).
  [[nodiscard]] Rect bounds_all() const { return map().bounds_all; }
  /// What the build changed, and what looks wrong. The first call costs O(units + outline).
  [[nodiscard]] const Report& report() const GEOGRAPH_BORROWED;
  /// Checks every invariant, testing every border against every other. Throws RegionError.
  /// O(n log n).
  void validate() const;
  /// Bytes on the heap, by name. The search indexes count once they have been built. O(findings).
  [[nodiscard]] std::vector<std::pair<std::string_view, std::size_t>> heap_bytes_breakdown() const;

  /// Each unit's shape, with every border within `tolerance` of the original. Neighbours keep one
  /// shared border, no borders cross, and no part or hole is lost; 0 changes nothing. The tolerance
  /// is in the region's coordinates, or in metres if it is lon/lat. O(n log n) for each round of
  /// putting points back.
  [[nodiscard]] std::vector<MultiPolygon> simplified_geometries(
      double tolerance, LengthUnit unit = LengthUnit::input) const;

  /// A coarser map whose unit `d` is the union of the units assigned to `d`. Unassigned units
  /// become gaps, or part of the outside; edited adjacencies carry over. `assignment` has one id
  /// for each unit. It has `num_districts` units if that is more than the highest district needs.
  /// O(n).
  template <RangeOf<DistrictId> Assignment = std::initializer_list<DistrictId>>
  [[nodiscard]] Region dissolve(Assignment&& assignment, std::size_t num_districts = 0) const {
    return dissolve_into(detail::collect<DistrictId>(assignment), num_districts);
  }

  /// A finer map with a unit for each polygon of each unit's `geometry`, in order, and each of
  /// those parts' owner here. A district that is contiguous there is contiguous on the ground. A
  /// unit without area stays, as one part. Edited adjacencies carry over; a link joins the parts
  /// that touch, or else the largest of each unit. O(n).
  [[nodiscard]] std::pair<Region, std::vector<UnitId>> exploded() const;

  /// The assignment with which `dissolve` puts each unit that one other unit surrounds into the
  /// outermost such host. The units that remain keep their order. The cost of each one's
  /// `enclaves`.
  [[nodiscard]] std::vector<DistrictId> merged_enclaves() const;

  /// \name Adjacency

  /// Rook: units that share a border of positive length, weighted by it. O(1).
  [[nodiscard]] const AdjacencyMatrix& adjacency() const GEOGRAPH_BORROWED {
    return data_.edits ? data_.edits->rook : map().rook;
  }
  /// Queen: units that share at least a point. O(1).
  [[nodiscard]] const AdjacencyMatrix& touching() const GEOGRAPH_BORROWED {
    return data_.edits ? data_.edits->queen : map().queen;
  }
  /// Whether two units are Rook neighbours. O(log degree).
  [[nodiscard]] bool are_adjacent(UnitId a, UnitId b) const { return adjacency().contains(a, b); }
  /// A unit's Rook neighbours, sorted. O(1).
  [[nodiscard]] std::span<const UnitId> neighbors(UnitId unit) const GEOGRAPH_BORROWED {
    return adjacency().neighbors(unit);
  }

  /// A region in which the pairs are Rook and Queen neighbours too. A pair with no border weighs 0.
  /// This changes contiguity, but no length, outline or enclave. O(pairs of the map).
  template <RangeOf<UnitPair> Pairs = std::initializer_list<UnitPair>>
  [[nodiscard]] Region with_forced_adjacencies(Pairs&& pairs) const {
    return edited(detail::collect<UnitPair>(pairs), detail::Edit::force);
  }
  /// A region in which the pairs are neither Rook nor Queen neighbours. O(pairs of the map).
  template <RangeOf<UnitPair> Pairs = std::initializer_list<UnitPair>>
  [[nodiscard]] Region without_adjacencies(Pairs&& pairs) const {
    return edited(detail::collect<UnitPair>(pairs), detail::Edit::remove);
  }
  /// A region in which pairs whose border is shorter than `length`, in the region's measures, are
  /// only Queen neighbours. Forced pairs without a border stay. It may have more components.
  /// O(pairs of the map).
  [[nodiscard]] Region with_min_border(double length) const;
  /// The links, shortest first, that join all Rook components with the least total distance between
  /// borders. Empty units have no border, and get none. O(pairs + b log² b) for the whole outline.
  [[nodiscard]] std::vector<UnitPair> suggest_bridges() const;

  /// \name One unit
  /// An empty unit has measures of 0, empty bounds and shapes, and NaN for its points.

  /// The unit's shape, OGC-valid. O(v).
  [[nodiscard]] MultiPolygon geometry(UnitId unit) const;
  /// The rings of `geometry(unit)`. O(v).
  [[nodiscard]] MultiLineString boundary(UnitId unit) const { return lines_of(geometry(unit)); }
  /// The unit's area, without its holes. O(1).
  [[nodiscard]] double area(UnitId unit) const { return map().areas[checked(unit).value]; }
  /// The length of all the unit's rings. O(1).
  [[nodiscard]] double perimeter(UnitId unit) const {
    return map().perimeters[checked(unit).value];
  }
  /// The length of the unit's border with the outside and with gaps. O(1).
  [[nodiscard]] double exterior_boundary_length(UnitId unit) const {
    return map().exterior_lengths[checked(unit).value];
  }
  /// Whether the unit has a border with the outside or a gap. O(1).
  [[nodiscard]] bool is_exterior(UnitId unit) const { return exterior_boundary_length(unit) > 0; }
  /// The unit's bounding box. O(1).
  [[nodiscard]] Rect bounds(UnitId unit) const { return map().bounds[checked(unit).value]; }
  /// The average of the unit's boundary points, which need not be inside it. O(1).
  [[nodiscard]] Coord centroid(UnitId unit) const { return map().centroids[checked(unit).value]; }
  /// The centre of the unit's area in the plane of the coordinates, unwrapped across the
  /// antimeridian. O(v).
  [[nodiscard]] Coord center_of_mass(UnitId unit) const;
  /// A point well inside the unit, fit for a label. O(v log v).
  [[nodiscard]] Coord interior_point(UnitId unit) const;
  /// The unit's convex hull in the plane of the coordinates. O(v log v).
  [[nodiscard]] Polygon convex_hull(UnitId unit) const { return convex_hull_of({unit}); }

  /// \name Sets of units

  /// The total area. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double area_of(Units&& units) const {
    return area_in({map(), units});
  }
  /// The length of the outline, holes included. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double perimeter_of(Units&& units) const {
    return detail::perimeter_of(map(), {map(), units});
  }
  /// The length of the outline along the outside and along gaps. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double exterior_boundary_length_of(Units&& units) const {
    return detail::sum_over(detail::Subset(map(), units).members(), map().exterior_lengths,
                            map().length_scale);
  }
  /// About how much shorter the outline would be if the report's `narrow_gap`s were filled.
  /// O(k + b), and for the first call the cost of finding those gaps.
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double sliver_perimeter_of(Units&& units) const {
    return sliver_perimeter_in({map(), units});
  }
  /// The bounding box, or nothing if the units have no area. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] std::optional<Rect> bounds_of(Units&& units) const {
    return bounds_in({map(), units});
  }
  /// The merged shape, OGC-valid: rings are split at pinch points. O(k + b log b).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] MultiPolygon union_of(Units&& units) const {
    return union_in({map(), units});
  }
  /// `union_of` the units for which `is_member` holds. `frontier` must have each of them that
  /// borders a non-member, a gap or the outside; it may have others. O(frontier + b log b).
  template <RangeOf<UnitId> Units = UnitList, std::predicate<UnitId> IsMember>
  [[nodiscard]] MultiPolygon union_of_frontier(Units&& frontier, IsMember&& is_member) const {
    const auto member = [&](UnitId unit) { return static_cast<bool>(is_member(unit)); };
    return union_from(detail::collect<UnitId>(frontier), member);
  }
  /// The rings of `union_of(units)`. O(k + b log b).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] MultiLineString boundary_of(Units&& units) const {
    return lines_of(union_of(units));
  }
  /// The convex hull in the plane of the coordinates, from the outline alone. O(k + b log b).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] Polygon convex_hull_of(Units&& units) const {
    return hull_in({map(), units});
  }

  /// \name Compactness
  /// docs/scores.md defines each score.

  /// Polsby-Popper, 4π·area/perimeter²; 0 for no area. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double compactness_of(Units&& units) const {
    const detail::Subset subset(map(), units);
    return detail::polsby_popper(area_in(subset), detail::perimeter_of(map(), subset));
  }
  /// 1/√(Polsby-Popper): 1 for a circle, infinite for no area. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double schwartzberg_of(Units&& units) const {
    return detail::schwartzberg(compactness_of(units));
  }
  /// The area over that of the smallest enclosing circle; 0 for no area. O(k + b log b).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double reock_of(Units&& units) const {
    return reock_in({map(), units});
  }
  /// The area over that of the convex hull; 0 for no area. O(k + b log b).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] double convex_hull_ratio_of(Units&& units) const {
    return hull_ratio_in({map(), units});
  }

  /// \name Borders

  /// Every arc once, as a random-access view of `Border`. O(1).
  [[nodiscard]] auto borders() const GEOGRAPH_BORROWED {
    return std::views::iota(detail::Index{0}, map().dcel.arcs.size()) |
           std::views::transform([whole = &map()](detail::Index arc) {
             return detail::Access::make<Border>(whole, detail::along(arc));
           });
  }
  /// The arcs with `a` on the left and `b`, which may be EXTERIOR, on the right. O(a's arcs).
  [[nodiscard]] std::vector<Border> borders(UnitId a, UnitId b) const;
  /// Each ring of `union_of(units)`, as its arcs in order, with the units on the left.
  /// O(k + s log s) for s arcs.
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] std::vector<std::vector<Border>> borders_round(Units&& units) const {
    return rings_in({map(), units});
  }
  /// The length of two units' common border, whatever was edited; 0 if none. O(log degree).
  [[nodiscard]] double shared_boundary_length(UnitId a, UnitId b) const {
    const detail::Index edge = map().borders().find(checked(a), checked(b));
    return edge == detail::none ? 0 : map().borders().weights[edge];
  }
  /// The length of the borders with one set on one side and the other set on the other. Where the
  /// sets overlap, each border still counts once. O(k) for both.
  template <RangeOf<UnitId> Units = UnitList, RangeOf<UnitId> Others = UnitList>
  [[nodiscard]] double boundary_length_with(Units&& units, Others&& others) const {
    return detail::border_between(map(), {map(), units}, {map(), others});
  }
  /// The length of the border along a directed edge of `adjacency()`. O(1).
  [[nodiscard]] double edge_weight_at(std::size_t index) const {
    return adjacency().weight_at(index);
  }
  /// The same as `edge_weight_at`.
  [[nodiscard]] double shared_boundary_length_at(std::size_t index) const {
    return edge_weight_at(index);
  }

  /// \name Topology
  /// A unit without area is no piece of anything, though a link may lead through it.

  /// Whether the units with area are connected in `adjacency()`; true for none. O(k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] bool is_contiguous(Units&& units) const {
    return contiguous_in({map(), units});
  }
  /// The connected pieces in `adjacency()`, each sorted, by their lowest id. Units without area
  /// that are linked to no piece are listed with the first. O(k log k).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] std::vector<std::vector<UnitId>> connected_components(Units&& units) const {
    return components_in({map(), units});
  }
  /// The components of the other units that cannot reach the outside through other units and gaps,
  /// sorted as above. O(k + b), plus what the units shut in.
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] std::vector<std::vector<UnitId>> enclaves(Units&& units) const {
    return enclaves_in({map(), units});
  }
  /// Whether there is an enclave; a lake alone is no hole. The cost of `enclaves`.
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] bool has_holes(Units&& units) const {
    return !enclaves(units).empty();
  }

  /// Fills `out` with the graph that `adjacency()` has among the units, reusing its memory.
  /// O(k log k).
  template <RangeOf<UnitId> Units = UnitList>
  void subgraph_of(Units&& units, Subgraph& out) const {
    subgraph_in({map(), units}, out);
  }
  /// A map of those units alone, in the order of their ids; edited adjacencies among them carry
  /// over. Throws RegionError for none. O(their points).
  template <RangeOf<UnitId> Units = UnitList>
  [[nodiscard]] Region region_of(Units&& units) const {
    return region_in({map(), units});
  }

  /// \name Search
  /// The first call builds an index, in O(n). Longitudes that differ by 360° are the same, and an
  /// envelope from a positive one to a negative one crosses the antimeridian.

  /// Point in polygon: the unit that contains a point, and on a border the lowest id that touches
  /// it. Exact. O(1) where borders are spread as on real maps, and O(log n) where they crowd.
  [[nodiscard]] std::optional<UnitId> unit_at(Coord point) const;
  /// `unit_at` of each point; on a large map, faster than a loop. `threads` as in `BuildOptions`.
  [[nodiscard]] std::vector<std::optional<UnitId>> units_at(std::span<const Coord> points,
                                                            unsigned threads = 0) const;
  /// The same, for any other range of points.
  template <RangeOf<Coord> Points = std::initializer_list<Coord>>
    requires(!std::convertible_to<Points, std::span<const Coord>> ||
             std::same_as<Points, std::initializer_list<Coord>>)
  [[nodiscard]] std::vector<std::optional<UnitId>> units_at(Points&& points,
                                                            unsigned threads = 0) const {
    return units_at(std::span<const Coord>(detail::collect<Coord>(points)), threads);
  }
  /// The units whose bounds meet the envelope, sorted. O(log units + m log m) for m results.
  [[nodiscard]] std::vector<UnitId> units_in_envelope(const Rect& envelope) const;

 private:
  friend detail::Access;

  explicit Region(const detail::RegionData& data) : data_(data) {}

  static BuildOptions snapping(std::optional<double> snap_tol) { return {.snap_tol = snap_tol}; }

  [[nodiscard]] const detail::SharedMap& map() const { return *data_.map; }
  [[nodiscard]] UnitId checked(UnitId unit) const {
    detail::check_range("unit", unit.value, num_units());
    return unit;
  }
  [[nodiscard]] double area_in(const detail::Subset& subset) const {
    return detail::sum_over(subset.members(), map().areas, map().area_scale);
  }
  [[nodiscard]] static MultiLineString lines_of(const MultiPolygon& shape);
  [[nodiscard]] double sliver_perimeter_in(const detail::Subset& subset) const;
  [[nodiscard]] std::optional<Rect> bounds_in(const detail::Subset& subset) const;
  [[nodiscard]] MultiPolygon union_in(const detail::Subset& subset) const;
  [[nodiscard]] MultiPolygon union_from(std::vector<UnitId> frontier,
                                        const std::function<bool(UnitId)>& is_member) const;
  [[nodiscard]] bool contiguous_in(const detail::Subset& subset) const;
  [[nodiscard]] std::vector<std::vector<UnitId>> components_in(const detail::Subset& subset) const;
  [[nodiscard]] std::vector<std::vector<UnitId>> enclaves_in(const detail::Subset& subset) const;
  [[nodiscard]] std::vector<std::vector<Border>> rings_in(const detail::Subset& subset) const;
  void subgraph_in(const detail::Subset& subset, Subgraph& out) const;
  [[nodiscard]] Region region_in(const detail::Subset& subset) const;
  [[nodiscard]] Polygon hull_in(const detail::Subset& subset) const;
  [[nodiscard]] double reock_in(const detail::Subset& subset) const;
  [[nodiscard]] double hull_ratio_in(const detail::Subset& subset) const;
  [[nodiscard]] Region edited(std::vector<UnitPair> pairs, detail::Edit kind) const;
  [[nodiscard]] Region dissolve_into(std::span<const DistrictId> assignment,
                                     std::size_t at_least) const;

  detail::RegionData data_;
};

}  // namespace geograph
