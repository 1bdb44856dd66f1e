// Every public name, argument and field of release 0.1's core. Claims are added here, never
// changed.
#include <sstream>
#include <unordered_set>

#include "geograph/adjacency_matrix.hpp"
#include "geograph/error.hpp"
#include "geograph/geograph.hpp"
#include "geograph/geometry.hpp"
#include "geograph/ids.hpp"
#include "geograph/io.hpp"
#include "geograph/limits.hpp"
#include "geograph/options.hpp"
#include "geograph/plan.hpp"
#include "geograph/region.hpp"
#include "geograph/report.hpp"
#include "geograph/shapes.hpp"
#include "geograph/version.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test::core_0_1 {

constexpr UnitId west{0};
constexpr UnitId east{1};
constexpr UnitId isle{2};
constexpr DistrictId first{0};
constexpr DistrictId second{1};

/// Two 3 by 4 rectangles side by side, and a unit square apart.
inline Geometries three() { return {box(0, 0, 3, 4), box(3, 0, 6, 4), box(8, 0, 9, 1)}; }

/// Whether the enumerators have the values 0, 1, 2, ...
template <class... Enum>
constexpr bool counts_up(Enum... values) {
  int next = 0;
  return ((static_cast<int>(values) == next++) && ...);
}

TEST_CASE("0.1: values", "[core_0_1]") {
  auto [x, y] = Coord{.x = 1, .y = 2};
  auto [min, max] = Rect{.min = {x, y}, .max = {3, 4}};
  CHECK(Rect{min, max} == Rect{{1, 2}, {3, 4}});
  CHECK_FALSE(Rect{min, max}.empty());
  const Polygon polygon{.exterior = Ring{{0, 0}, {1, 0}, {0, 1}}, .interiors = {}};
  const auto& [exterior, interiors] = polygon;
  CHECK(MultiPolygon{polygon}.at(0) == Polygon{exterior, interiors});
  CHECK(MultiLineString{LineString{min, max}}.at(0).at(1).y == 4);
  STATIC_REQUIRE(std::derived_from<Ring, std::vector<Coord>>);
  CHECK(std::ranges::count(version, '.') == 2);
}

TEST_CASE("0.1: ids and concepts", "[core_0_1]") {
  CHECK(UnitId{}.value == 0);
  CHECK(UnitId(std::size_t{1}) == east);
  CHECK(west < east);
  CHECK(UnitId::EXTERIOR.value == 0xFFFFFFFF);
  CHECK(DistrictId::UNASSIGNED.value == 0xFFFFFFFF);
  CHECK(std::unordered_set{west, west}.size() + std::unordered_set{first}.size() == 2);
  CHECK(hash_value(isle) == std::hash<UnitId>{}(isle));
  CHECK(fmt::format("{} {:03} {:x}", east, second, UnitId{255}) == "1 001 ff");
  CHECK((std::ostringstream() << isle << second).str() == "21");
  STATIC_REQUIRE(std::same_as<UnitPair, std::pair<UnitId, UnitId>>);
  STATIC_REQUIRE((RangeOf<Units, UnitId> && Shape<Polygon> && Shape<MultiPolygon> && !Shape<int>));
  STATIC_REQUIRE((ShapeRange<Geometries> && BlobRange<std::vector<std::string>>));
  STATIC_REQUIRE((SnapTolerance<double> && SnapTolerance<std::nullopt_t>));
}

TEST_CASE("0.1: enumerators keep their values, and limits only rise", "[core_0_1]") {
  CHECK(counts_up(Metric::ellipsoid, Metric::sphere, Metric::planar));
  CHECK(counts_up(Overlaps::resolve, Overlaps::force, Overlaps::refuse));
  CHECK(counts_up(LengthUnit::input, LengthUnit::meters));
  CHECK(counts_up(io::Compression::none, io::Compression::gzip));
  using enum ErrorCode;
  CHECK(counts_up(no_units, invalid_coordinate, not_lon_lat, invalid_argument, overlap,
                  covered_unit, invalid_map, limit_exceeded, cannot_read, cannot_write,
                  corrupt_file, unsupported_format, not_polygons, ambiguous_input, invalid_crs,
                  invalid_table, not_representable));
  using namespace limits;
  CHECK(units >= 100'000'000);
  CHECK(points >= 2'000'000'000);
  CHECK(districts >= 1'000'000);
  CHECK(coordinate >= 1e100);
  CHECK(crowded_pairs >= 20'000'000);
  CHECK(crossings >= 1'000'000);
  CHECK(overlapping_pairs >= 2'000'000);
  CHECK(overlap_claims >= 20'000'000);
  CHECK(snap_pairs >= 5'000'000);
  CHECK(snap_pairs_per_point >= 10);
  CHECK(columns >= 10'000);
  CHECK(empty_cells >= 100'000'000);
  CHECK(json_depth >= 256);
  CHECK(unpacked_floor >= 1U << 28U);
  CHECK(unpacked_ratio >= 200);
}

TEST_CASE("0.1: findings", "[core_0_1]") {
  using enum FindingKind;
  const std::array all{overlap,    covered_unit, invalid_ring, merged_parts, snapped,
                       filled_gap, rounded,      empty_unit,   narrow_gap,   near_miss,
                       long_edge,  t_junction,   island,       multipart};
  std::string names;
  for (std::size_t i = 0; i < all.size(); ++i) {
    CHECK(static_cast<std::size_t>(all[i]) == i);
    CHECK(is_repair(all[i]) == (i < 7));
    CHECK(is_fault(all[i]) == (i < 11));
    names.append(to_string(all[i])).append(" ");
  }
  CHECK(names ==
        "overlap covered_unit invalid_ring merged_parts snapped filled_gap rounded empty_unit "
        "narrow_gap near_miss long_edge t_junction island multipart ");
  const Report report = planar(three()).report();
  const auto& [kind, units, place, size] = report.at(0);
  CHECK(report[0] == Finding{.kind = island, .units = {isle}, .place = place, .size = 1});
  CHECK(report.count(kind) == 1);
  CHECK_FALSE(report.repaired());
  CHECK_FALSE(report.has_faults());
  CHECK(report.hair > 0);
}

TEST_CASE("0.1: errors", "[core_0_1]") {
  const RegionError error(ErrorCode::overlap, "why", {east}, Coord{1, 2});
  CHECK(error.code() == ErrorCode::overlap);
  CHECK(error.units() == Units{east});
  CHECK(error.place() == Coord{1, 2});
  CHECK(mentions(error, "why"));
  CHECK_FALSE(IoError(ErrorCode::cannot_read, "").place());
  STATIC_REQUIRE((std::derived_from<IoError, Error> && std::derived_from<RegionError, Error> &&
                  std::derived_from<Error, std::runtime_error>));
  CHECK_THROWS_AS(Region(Geometries{}), RegionError);
  CHECK_THROWS_AS(planar(three()).area(UnitId{3}), std::out_of_range);
}

TEST_CASE("0.1: building", "[core_0_1]") {
  double reached = 0;
  const Progress progress = [&](std::string_view /*stage*/, double done) { reached = done; };
  const BuildOptions named{.snap_tol = 0.1,
                           .fill_gaps = 0.1,
                           .overlaps = Overlaps::refuse,
                           .metric = Metric::planar,
                           .threads = 1,
                           .snap_unit = LengthUnit::input,
                           .fill_gaps_unit = LengthUnit::input,
                           .full_sweep = true,
                           .progress = progress};
  const BuildOptions ordered{{}, {}, Overlaps::force, Metric::sphere, 1, {}, {}, true, progress};
  Shapes shapes;
  CHECK(shapes.empty());
  for (const MultiPolygon& shape : Shapes(three())) shapes.push_back(shape);
  shapes.push_back(box(20, 0, 21, 1)[0]);
  shapes.push_back({});
  Shapes::iterator at = shapes.begin();
  // NOLINTNEXTLINE(*-inc-dec-in-conditions)
  CHECK(*at++ == shapes[0]);
  CHECK(*++at == three()[2]);
  CHECK(at != shapes.end());
  CHECK(shapes.size() == 5);
  CHECK(shapes.num_points() == 20);
  CHECK(Region(shapes, named).metric() == Metric::planar);
  CHECK(reached == 1);
  CHECK(Region(three(), ordered).metric() == Metric::sphere);
  const std::vector blobs{to_wkb(three()[0]), to_wkb(three()[1])};
  for (const Region& region :
       {Region(std::move(shapes)), Region(three()), Region({three()[0], three()[1]}),
        Region(three(), 1e-9), Region(three(), std::nullopt), Region::from_wkb(blobs),
        Region::from_wkb(blobs, named), Region::from_wkb(blobs, 1e-9)})
    CHECK(region.are_adjacent(west, east));
}

TEST_CASE("0.1: the whole map, and one unit", "[core_0_1]") {
  const Region region = planar(three());
  region.validate();
  CHECK(region.num_units() == 3);
  CHECK(region.unit_ids()[2] == isle);
  CHECK(region.num_gaps() == 0);
  CHECK(region.bounds_all() == Rect{{0, 0}, {9, 4}});
  CHECK(region.heap_bytes_breakdown().at(0).first == "arcs");
  CHECK(region.simplified_geometries(0) == region.simplified_geometries(0.1, LengthUnit::input));
  CHECK(region.dissolve({first, first, second}).area(west) == 24);
  CHECK(region.dissolve(std::vector{first, first, DistrictId::UNASSIGNED}).num_units() == 1);
  CHECK(region.geometry(west) == three()[0]);
  CHECK(region.convex_hull(west) == three()[0][0]);
  CHECK(region.boundary(west).at(0).size() == 5);
  CHECK(std::invoke(&Region::area, region, west) == 12);
  CHECK(region.perimeter(west) == 14);
  CHECK(region.exterior_boundary_length(west) == 10);
  CHECK(region.is_exterior(west));
  CHECK(region.bounds(isle) == Rect{{8, 0}, {9, 1}});
  CHECK(region.centroid(west) == Coord{1.5, 2});
  CHECK(region.center_of_mass(west) == region.interior_point(west));
  const std::vector<Coord> points{{1, 1}, {7, 7}};
  CHECK(region.unit_at({4, 1}) == east);
  CHECK(region.units_at(points).at(0) == west);
  CHECK(region.units_at(points, 1) == region.units_at({{1, 1}, {7, 7}}, 1));
  CHECK(region.units_at(points | std::views::reverse).at(1) == west);
  CHECK(region.units_in_envelope({{7, 0}, {9, 9}}) == Units{isle});
}

TEST_CASE("0.1: adjacency", "[core_0_1]") {
  const Region region = planar(three());
  const AdjacencyMatrix& rook = std::invoke(&Region::adjacency, region);
  CHECK(rook.num_units() == 3);
  CHECK(rook.num_directed_edges() == 2);
  CHECK(rook.degree(west) == 1);
  CHECK(rook.neighbors(west)[0] == east);
  CHECK(rook.offset(east) == 1);
  CHECK(rook.contains(east, west));
  CHECK(rook.edge_at(1) == UnitPair{east, west});
  CHECK(rook.target_at(0) == east);
  REQUIRE(rook.has_weights());
  CHECK(rook.weight_at(0) == 4);
  CHECK(rook.weights_of(east)[0] == 4);
  const std::span<const std::uint32_t> offsets = rook.offsets();
  REQUIRE(offsets.size() == 4);
  CHECK(rook.targets()[1] == west);
  CHECK(rook.weights()[1] == 4);
  CHECK(AdjacencyMatrix(rook) == rook);
  CHECK(rook != region.touching());
  const std::span<const UnitId> neighbors = std::invoke(&Region::neighbors, region, east);
  CHECK(neighbors[0] == west);
  CHECK(region.shared_boundary_length(west, east) == 4);
  CHECK(region.edge_weight_at(0) == 4);
  CHECK(region.shared_boundary_length_at(1) == 4);
  CHECK(region.with_forced_adjacencies(region.suggest_bridges()).are_adjacent(east, isle));
  CHECK(region.with_forced_adjacencies({{west, isle}}).neighbors(west).size() == 2);
  CHECK(region.without_adjacencies({{west, east}}).adjacency().num_directed_edges() == 0);
}

TEST_CASE("0.1: subsets", "[core_0_1]") {
  const Region region = planar(three());
  const Units both{west, east};
  CHECK(region.area_of(both) == 24);
  CHECK(region.perimeter_of({west, east}) == 20);
  CHECK(region.exterior_boundary_length_of({west}) == 10);
  CHECK(region.bounds_of(both) == std::optional(Rect{{0, 0}, {6, 4}}));
  CHECK(region.union_of(both) == region.union_of_frontier(both, [](UnitId u) { return u < isle; }));
  CHECK(region.boundary_of(both).at(0).size() == 7);
  CHECK(region.convex_hull_of(both) == box(0, 0, 6, 4)[0]);
  CHECK(region.compactness_of({isle}) == near(0.785398163397));
  CHECK(region.schwartzberg_of({isle}) == near(1.128379167096));
  CHECK(region.reock_of({isle}) == near(0.636619772368));
  CHECK(region.convex_hull_ratio_of(both) == near(1));
  CHECK(region.boundary_length_with({west}, Units{east, isle}) == 4);
  CHECK(region.is_contiguous(both));
  CHECK_FALSE(region.has_holes(both));
  CHECK(region.enclaves(both).empty());
  CHECK(region.connected_components(region.unit_ids()) == std::vector{both, Units{isle}});
}

TEST_CASE("0.1: plans", "[core_0_1]") {
  Plan plan(planar(three()), {first, first, DistrictId::UNASSIGNED}, 2);
  CHECK(plan.region().num_units() == 3);
  CHECK(plan.num_districts() == 2);
  CHECK(plan.district_ids()[1] == second);
  CHECK(plan.can_leave(east));
  const Plan before = plan;
  plan.move(east, second);
  plan.move({}, first);
  CHECK(plan.district(east) == second);
  CHECK(before.assignment()[1] == first);
  CHECK(plan.cut_edges()[0] == UnitPair{west, east});
  CHECK(plan.frontier(first)[0] == west);
  CHECK(plan.units(DistrictId::UNASSIGNED)[0] == isle);
  CHECK(plan.is_contiguous(first));
  CHECK(plan.area(first) == 12);
  CHECK(plan.perimeter(first) == 14);
  CHECK(plan.outline(second) == three()[1]);
  const DistrictScores got = plan.scores().at(1);
  const DistrictScores named{.district = second,
                             .units = 1,
                             .area = 12,
                             .perimeter = 14,
                             .polsby_popper = plan.compactness(second),
                             .schwartzberg = got.schwartzberg,
                             .reock = got.reock,
                             .convex_hull = 1,
                             .components = 1,
                             .polygons = 1,
                             .enclaves = 0,
                             .cut_edges = 1};
  const auto fields = [](const DistrictScores& s) {
    return std::tuple(s.district, s.units, s.area, s.perimeter, s.polsby_popper, s.convex_hull,
                      s.components, s.polygons, s.enclaves, s.cut_edges);
  };
  CHECK((fields(got) == fields(named)));
  CHECK(Plan(plan.region(), plan.assignment()).scores(2) == plan.scores());
}

TEST_CASE("0.1: stored maps", "[core_0_1]") {
  const Region region(three());
  const Folder folder;
  io::save(region, folder / "bare.ggr");
  io::save(region, folder / "map.ggr", {.ids = {"w", "e", "i"}, .id_column = "ID", .crs = "x"});
  io::Metadata metadata{{}, "", ""};
  CHECK(io::load(folder / "bare.ggr").touching() ==
        io::load(folder / "map.ggr", metadata).touching());
  CHECK(metadata.ids.at(2) == "i");
  CHECK(metadata.id_column == "ID");
  CHECK(metadata.crs == "x");
  std::stringstream plain;
  std::stringstream packed;
  io::write(region, plain);
  io::write(region, packed, io::Compression::gzip);
  CHECK(io::read(plain).area(west) == region.area(west));
  CHECK(io::read(packed, Metric::planar, 1).area(west) == 12);
  io::write_file(folder / "text", [](std::ostream& out) { out << "text"; });
  CHECK(contents(folder / "text") == "text");
}

}  // namespace geograph::test::core_0_1
