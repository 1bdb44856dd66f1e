// OMRP, the native format, and writing files whole.
#include <fstream>
#include <sstream>

#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/detail/io/gzip.hpp"
#include "geograph/io.hpp"
#include "support/damage.hpp"
#include "support/files.hpp"
#include "support/grid.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

namespace fs = std::filesystem;

/// The map in tests/data: a hole, a lake, an island, an overlap, an empty unit and both edits.
Region sample() {
  const Geometries shapes{wkt("((0 0, 5 0, 5 3, 0 3), (1 1, 2 1, 2 2, 1 2), (3 1, 4 1, 4 2, 3 2))"),
                          box(1, 1, 2, 2),
                          box(4.5, 0, 6, 1),
                          box(8, 0, 9, 1),
                          {}};
  return Region(shapes)
      .with_forced_adjacencies({{UnitId{2}, UnitId{3}}})
      .without_adjacencies({{UnitId{0}, UnitId{2}}});
}

std::string to_omrp(const Region& region, io::Compression compression = io::Compression::none) {
  std::ostringstream out;
  io::write(region, out, compression);
  return out.str();
}

Region from_omrp(const std::string& bytes) {
  std::istringstream in(bytes);
  return io::read(in);
}

void check_same(const Region& a, const Region& b) {
  b.validate();
  CHECK(a.metric() == b.metric());
  CHECK(a.adjacency() == b.adjacency());
  CHECK(a.touching() == b.touching());
  CHECK(a.num_gaps() == b.num_gaps());
  CHECK(a.simplified_geometries(0) == b.simplified_geometries(0));
  CHECK(a.compactness_of(a.unit_ids()) == b.compactness_of(b.unit_ids()));
  CHECK(std::ranges::all_of(a.unit_ids(), [&](UnitId unit) {
    return a.area(unit) == b.area(unit) && a.bounds(unit) == b.bounds(unit);
  }));
}

/// Calls `visit` on the bytes cut off at every length, and with each byte changed in turn.
template <class Visit>
void for_each_corruption(const std::string& good, Visit visit) {
  for (std::size_t at = 0; at < good.size(); ++at) {
    CAPTURE(at);
    visit(good.substr(0, at));
    for (const unsigned bits : {0x01U, 0xFFU}) {
      std::string changed = good;
      changed[at] = static_cast<char>(static_cast<unsigned char>(good[at]) ^ bits);
      visit(changed);
    }
  }
}

/// The layout as the crate's reader sees it.
struct Omrp {
  std::vector<std::array<std::int32_t, 2>> vertices;
  /// Origin, next, previous, face.
  std::vector<std::array<std::uint32_t, 4>> edges;
  std::vector<std::uint32_t> face_edges;
  std::vector<std::uint32_t> face_units;

  explicit Omrp(std::string_view bytes) {
    detail::ByteReader in(bytes.substr(8), "it");
    const auto counts = in.read<std::array<std::uint32_t, 4>>();
    const auto fill = [&]<class T>(std::vector<T>& values, std::size_t count) {
      while (values.size() < count) values.push_back(in.read<T>());
    };
    fill(vertices, counts[0]);
    fill(edges, counts[1]);
    fill(face_edges, counts[2]);
    fill(face_units, counts[2]);
  }

  [[nodiscard]] MultiPolygon ring_from(std::uint32_t start) const {
    Ring ring;
    for (std::uint32_t h = start; ring.empty() || h != start; h = edges[h][1])
      ring.push_back({vertices[edges[h][0]][0] / 1e7, vertices[edges[h][0]][1] / 1e7});
    return {Polygon{ring}};
  }
};

}  // namespace

TEST_CASE("a native file gives back every bit", "[stored]") {
  const Folder folder;
  for (unsigned seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Geometries shapes = Grid(random).shapes();
    jitter(shapes, 0.1, random);
    const Region region(shapes,
                        {.overlaps = Overlaps::force, .metric = static_cast<Metric>(seed % 3)});
    io::save(region, folder / "map.ggr");
    const Region loaded = io::load(folder / "map.ggr");
    check_same(region, loaded);
    CHECK(loaded.report() == region.report());
  }
  CHECK(error_of<IoError>([&] {
          io::save(sample(), folder / "map.ggr", {.ids = {"one"}});
        }).code() == ErrorCode::invalid_argument);
}

TEST_CASE("the files of format version 1 still open, whole", "[stored]") {
  io::Metadata metadata;
  const Region native = io::load(source_file("tests/data/version-1.ggr"), metadata);
  CHECK(metadata.ids == std::vector<std::string>{"frame", "core", "annex", "île", "none"});
  CHECK(metadata.id_column == "NAME");
  CHECK(metadata.crs == "EPSG:4269");
  CHECK(native.report().count(FindingKind::overlap) == 1);
  for (const Region& region :
       {native, from_omrp(contents(source_file("tests/data/version-1.region")))}) {
    region.validate();
    CHECK(pairs_of(region.adjacency()) == PairList{{0, 1}, {2, 3}});
    CHECK(region.simplified_geometries(0) == sample().simplified_geometries(0));
    CHECK(region.area(UnitId{0}) == near(sample().area(UnitId{0})));
  }
}

TEST_CASE("OMRP keeps holes, islands and edits, plain or gzipped", "[stored]") {
  check_same(sample(), from_omrp(to_omrp(sample())));
  check_same(sample(), from_omrp(to_omrp(sample(), io::Compression::gzip)));
  for (unsigned seed = 0; seed < rounds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Region region(Grid(random).shapes());
    check_same(region, from_omrp(to_omrp(region)));
  }
}

TEST_CASE("OMRP as written has the crate's invariants", "[stored]") {
  const std::string bytes = to_omrp(sample());
  CHECK(bytes.starts_with(std::string("OMRP\1\0\0\0", 8)));
  const Omrp file(bytes);
  CHECK(std::set(file.vertices.begin(), file.vertices.end()).size() == file.vertices.size());
  for (std::uint32_t h = 0; h < file.edges.size(); ++h) {
    const auto [origin, next, previous, face] = file.edges[h];
    CHECK(file.edges.at(next)[2] == h);
    CHECK(file.edges.at(next)[0] == file.edges[h ^ 1U][0]);
    CHECK(file.edges.at(next)[3] == face);
  }
  CHECK(file.face_units == std::vector<std::uint32_t>{0xFFFFFFFF, 0, 1, 2, 3, 0xFFFFFFFF});
  const std::array outer_areas{14.5, 1.0, 1.5, 1.0, 1.0};
  for (std::uint32_t face = 1; face < file.face_edges.size(); ++face) {
    CHECK(file.edges.at(file.face_edges[face])[3] == face);
    CHECK(shoelace(file.ring_from(file.face_edges[face])) == outer_areas.at(face - 1));
  }
}

TEST_CASE("OMRP rounds slivers away, keeps the graph, and says what changed", "[stored]") {
  const Region region({box(0, 0, 1, 1), box(1, 0, 1 + 2e-8, 1), box(1 + 2e-8, 0, 2, 1)});
  std::ostringstream out;
  std::vector<std::string> warnings;
  io::write(region, out, io::Compression::none, warnings);
  const Region rounded = from_omrp(out.str());
  CHECK(pairs_of(rounded.adjacency()) == PairList{{0, 1}, {1, 2}});
  CHECK(rounded.geometry(UnitId{2}) == box(1, 0, 2, 1));
  REQUIRE(warnings.size() == 5);
  CHECK(mentions(warnings[1], "unit 1"));
  CHECK(mentions(warnings[4], "crate ignores"));
}

TEST_CASE("both formats keep pairs that are only Queen neighbours", "[stored]") {
  const Region region = Region(Grid{"aab", "aab", "ccc"}.shapes()).with_min_border(150'000);
  REQUIRE(pairs_of(region.adjacency()).size() == 2);
  const Folder folder;
  io::save(region, folder / "map.ggr");
  check_same(region, io::load(folder / "map.ggr"));
  check_same(region, from_omrp(to_omrp(region)));
}

TEST_CASE("OMRP refuses what it cannot hold, and writes nothing", "[stored]") {
  const Region region = GENERATE(planar({box(0, 0, 1, 1)}), Region({box(250, 0, 251, 1)}));
  std::ostringstream out;
  CHECK(error_of<IoError>([&] { io::write(region, out); }).code() == ErrorCode::not_representable);
  CHECK(out.str().empty());
}

TEST_CASE("every cut or changed native file is refused", "[stored]") {
  const Folder folder;
  for_each_corruption(
      contents(source_file(GENERATE("tests/data/version-1.ggr", "tests/data/version-2.ggr"))),
      [&](const std::string& bytes) {
        CHECK_THROWS_AS(io::load(folder.write("bad.ggr", bytes)), IoError);
      });
}

TEST_CASE("every cut or changed OMRP file is refused, or is a valid map", "[stored]") {
  std::size_t refused = 0;
  const std::string good =
      to_omrp(sample(), GENERATE(io::Compression::none, io::Compression::gzip));
  for_each_corruption(good, [&](const std::string& bytes) {
    try {
      from_omrp(bytes).validate();
      CHECK(bytes.size() == good.size());
    } catch (const IoError&) {
      ++refused;
    }
  });
  CHECK(refused > 2 * good.size());
}

TEST_CASE("a failed write leaves the old file whole, and nothing else", "[stored]") {
  const Folder folder;
  const fs::path path = folder.write("result", "old");
  CHECK_THROWS_AS(
      io::write_file(path, [](std::ostream& out) { (out << "half").setstate(std::ios::badbit); }),
      IoError);
  CHECK_THROWS_AS(io::write_file(path,
                                 [](std::ostream& out) {
                                   out << "half";
                                   throw std::domain_error("stop");
                                 }),
                  std::domain_error);
  CHECK(contents(path) == "old");
  CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
  CHECK(mentions(error_of<IoError>([&] { io::save(sample(), folder / "no/such.ggr"); }),
                 "no/such.ggr"));
  CHECK(error_of<IoError>([&] { return io::load(folder / "missing.ggr"); }).code() ==
        ErrorCode::cannot_read);
}

TEST_CASE("a file with any letters in its name is written, replaced, read and named", "[stored]") {
  const Folder folder;
  const fs::path path = folder.path() / u8"Peñasco Ωμέγα 地図 🗺.ggr";
  CHECK(mentions(error_of<IoError>([&] { return io::load(path); }), "Peñasco Ωμέγα 地図 🗺.ggr"));
  io::save(Grid{"a"}.region(), path);
  io::save(Grid{"abc"}.region(), path);
  CHECK(io::load(path).num_units() == 3);
  CHECK(std::vector<fs::path>(fs::directory_iterator(folder.path()), {}) == std::vector{path});
}

#ifndef _WIN32
TEST_CASE("writing keeps a link and the old permissions", "[stored]") {
  const Folder folder;
  fs::permissions(folder.write("real", "old"), fs::perms::owner_all);
  fs::create_symlink("real", folder / "link");
  io::write_file(folder / "link", [](std::ostream& out) { out << "new"; });
  CHECK(contents(folder / "real") == "new");
  CHECK(fs::status(folder / "real").permissions() == fs::perms::owner_all);
}
#endif

TEST_CASE("OMRP keeps the Queen pairs of a unit that its grid erases", "[stored]") {
  const Region region({box(10, 50, 10.01, 50.01), box(10.01, 50.01, 10.01000002, 50.01000002),
                       box(10.01, 50, 10.02, 50.01)});
  std::stringstream stream;
  io::write(region, stream);
  const Region back = io::read(stream);
  REQUIRE(back.area(UnitId{1}) == 0);
  CHECK(pairs_of(back.adjacency()) == PairList{{0, 2}, {1, 2}});
  CHECK(pairs_of(back.touching()) == PairList{{0, 1}, {0, 2}, {1, 2}});
  const Folder folder;
  io::save(back, folder / "map.ggr");
  CHECK(io::load(folder / "map.ggr").touching() == back.touching());
}

TEST_CASE("the native format goes through a stream", "[stored]") {
  const Region region = sample();
  std::stringstream stream;
  io::save(region, stream, {.crs = "EPSG:4269"});
  const std::string bytes = stream.str();
  io::Metadata metadata;
  const Region loaded = io::load(stream, metadata);
  CHECK(loaded.adjacency() == region.adjacency());
  CHECK(loaded.report() == region.report());
  CHECK(metadata.crs == "EPSG:4269");

  std::istringstream cut_off(bytes.substr(0, bytes.size() / 2));
  CHECK(error_of([&] { return io::load(cut_off, metadata); }).code() == ErrorCode::corrupt_file);
  std::ofstream closed;
  CHECK(error_of([&] { io::save(region, closed); }).code() == ErrorCode::cannot_write);
}

TEST_CASE("the core alone writes and reads a map's attributes", "[stored]") {
  Column column("POP");
  column.push_number(12);
  column.push_text("none");
  io::Metadata saved{.attributes = Table(2)};
  saved.attributes.add(std::move(column));
  std::stringstream stream;
  io::save(Grid{"ab"}.region(), stream, saved);
  io::Metadata loaded;
  (void)io::load(stream, loaded);
  const Column& found = loaded.attributes.columns()[0];
  CHECK(found[0].type() == CellType::number);
  CHECK(found[0].text() == "12");
  CHECK(found[1].type() == CellType::text);
}

TEST_CASE("running out of memory names the file, and stays a bad_alloc", "[stored]") {
  const auto error = error_of<detail::OutOfMemory>([] {
    detail::naming_file("maps.zip",
                        [] { detail::naming_file("a.csv", [] { throw std::bad_alloc(); }); });
  });
  CHECK(
      mentions(static_cast<const std::bad_alloc&>(error), "maps.zip: a.csv: there is not enough"));
}

}  // namespace geograph::test
