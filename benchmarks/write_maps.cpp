// The tiled maps as files, for the peers and for timing the program.
#include <shapefil.h>

#include "generator.hpp"
#include "geograph/ben_writer.hpp"
#include "geograph/detail/geometry/plane.hpp"
#include "geograph/io.hpp"
#include "tiled_maps.hpp"

namespace geograph::bench {
namespace {

/// A column of whole numbers.
struct Field {
  const char* name;
  std::span<const DistrictId> values;
};

std::string geoid(std::size_t unit) { return fmt::format("{:015}", unit + 1); }

void write_shape(SHPHandle file, const MultiPolygon& shape) {
  std::vector<int> starts;
  std::vector<double> xs;
  std::vector<double> ys;
  const auto add = [&](Ring ring, bool clockwise) {
    if ((detail::signed_area(ring) < 0) != clockwise) std::ranges::reverse(ring);
    starts.push_back(static_cast<int>(xs.size()));
    std::ranges::transform(ring, std::back_inserter(xs), &Coord::x);
    std::ranges::transform(ring, std::back_inserter(ys), &Coord::y);
  };
  for (const Polygon& polygon : shape) {
    add(polygon.exterior, true);
    for (const Ring& hole : polygon.interiors) add(hole, false);
  }
  const std::unique_ptr<SHPObject, decltype(&SHPDestroyObject)> object(
      SHPCreateObject(SHPT_POLYGON, -1, static_cast<int>(starts.size()), starts.data(), nullptr,
                      static_cast<int>(xs.size()), xs.data(), ys.data(), nullptr, nullptr),
      SHPDestroyObject);
  if (SHPWriteObject(file, -1, object.get()) < 0) throw std::runtime_error("a write failed");
}

void write_shapefile(const std::filesystem::path& stem, const Shapes& shapes,
                     const std::vector<Field>& fields = {}) {
  const std::string name = stem.string() + ".shp";
  const std::unique_ptr<SHPInfo, decltype(&SHPClose)> shp(SHPCreate(name.c_str(), SHPT_POLYGON),
                                                          SHPClose);
  const std::unique_ptr<DBFInfo, decltype(&DBFClose)> dbf(DBFCreate(name.c_str()), DBFClose);
  if (!shp || !dbf) throw std::runtime_error(name + " cannot be written");
  DBFAddField(dbf.get(), "GEOID20", FTString, 15, 0);
  for (const Field& field : fields) DBFAddField(dbf.get(), field.name, FTInteger, 9, 0);
  for (std::size_t unit = 0; unit < shapes.size(); ++unit) {
    const auto row = static_cast<int>(unit);
    write_shape(shp.get(), shapes[unit]);
    DBFWriteStringAttribute(dbf.get(), row, 0, geoid(unit).c_str());
    for (int column = 1; const Field& field : fields)
      DBFWriteIntegerAttribute(dbf.get(), row, column++,
                               static_cast<int>(field.values[unit].value));
  }
  io::write_file(stem.string() + ".prj", [](std::ostream& out) {
    out << R"(GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",)"
           R"(SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],)"
           R"(UNIT["Degree",0.017453292519943295]])";
  });
}

void write_plan(const std::filesystem::path& path, std::span<const DistrictId> plan) {
  io::write_file(path, [&](std::ostream& out) {
    out << "GEOID20,District\n";
    for (std::size_t unit = 0; unit < plan.size(); ++unit)
      out << fmt::format("{},{}\n", geoid(unit), plan[unit].value + 1);
  });
}

void write_precincts(const Region& blocks, const std::filesystem::path& folder) {
  constexpr std::size_t precincts_per_county = 60;
  constexpr std::size_t num_plans = 2000;
  constexpr double simplification_meters = 1;
  const std::vector<DistrictId> groups = group_into_precincts(blocks);
  const Region precincts = blocks.dissolve(groups);
  const auto counties = grow_groups(precincts, precincts.num_units() / precincts_per_county);
  std::vector<DistrictId> people(precincts.num_units());
  for (const DistrictId precinct : groups) people[precinct.value].value += 50;
  write_shapefile(folder / "precincts", Shapes(precincts.simplified_geometries(0)),
                  {{"COUNTY", counties}, {"POP", people}});
  write_shapefile(folder / "faulty", simplify_apart(precincts, simplification_meters));
  io::write_file(folder / "chain.ben", [&](std::ostream& out) {
    BenWriter writer(out);
    for (const auto& plan : run_chain(precincts, num_plans, 1)) writer.write(plan);
    writer.flush();
  });
}

}  // namespace

void write_maps(int side, const std::filesystem::path& folder) {
  std::filesystem::create_directories(folder);
  const Shapes shapes = tile_blocks(side);
  const Region blocks(shapes);
  write_shapefile(folder / "blocks", shapes);
  write_plan(folder / "plan.csv", strip_plan(blocks));
  write_precincts(blocks, folder);
}

}  // namespace geograph::bench
