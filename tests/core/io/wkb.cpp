#include "geograph/detail/io/bytes.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

/// A triangle of area 6.
std::string triangle(std::endian order, std::uint32_t type, int extra_axes,
                     bool with_srid = false) {
  std::string bytes(1, order == std::endian::little ? '\1' : '\0');
  detail::append_value(bytes, type, order);
  if (with_srid) detail::append_value(bytes, 4326, order);
  for (const int count : {1, 4}) detail::append_value(bytes, count, order);
  for (const Coord p : {Coord{0, 0}, Coord{4, 0}, Coord{0, 3}, Coord{0, 0}}) {
    for (const double value : {p.x, p.y}) detail::append_value(bytes, value, order);
    for (int axis = 0; axis < extra_axes; ++axis) detail::append_value(bytes, 99.0, order);
  }
  return bytes;
}

Region read(const std::vector<std::string>& blobs) {
  return Region::from_wkb(blobs, {.metric = Metric::planar});
}

const std::string point = std::string("\1\1\0\0\0", 5) + std::string(16, '\0');

}  // namespace

TEST_CASE("WKB reads in either byte order, ISO or extended", "[wkb]") {
  const std::endian order = GENERATE(std::endian::little, std::endian::big);
  for (const std::string& blob :
       {triangle(order, 3, 0), triangle(order, 1003, 1), triangle(order, 2003, 1),
        triangle(order, 3003, 2), triangle(order, 0x80000003, 1),
        triangle(order, 0xE0000003, 2, true)}) {
    CHECK(read({blob}).area(UnitId{0}) == 6);
  }
}

TEST_CASE("WKB holds parts, holes, collections and nothing at all", "[wkb]") {
  const MultiPolygon shape = wkt(
      "(((10 0, 13 0, 13 3, 10 3, 10 0), (11 1, 11 2, 12 1, 11 1)), ((15 5, 16 5, 16 6, 15 5)))");
  std::string nested;
  for (int depth = 0; depth < 100'000; ++depth) nested.append("\1\7\0\0\0\1\0\0\0", 9);
  nested += std::string("\1\7\0\0\0\2\0\0\0", 9) + point + triangle(std::endian::big, 3, 0);
  const Region region = read({to_wkb(shape), "", to_wkb({}), nested});
  CHECK(region.geometry(UnitId{0}) == shape);
  CHECK(region.area_of(ids({1, 2})) == 0);
  CHECK(region.area(UnitId{3}) == 6);
}

TEST_CASE("bad WKB names its unit", "[wkb]") {
  const std::string good = to_wkb(box(0, 0, 1, 1));
  for (std::size_t size = 1; size < good.size(); ++size) {
    const auto error = error_of<IoError>([&] { return read({good, good.substr(0, size)}); });
    CHECK(error.code() == ErrorCode::corrupt_file);
    CHECK(error.units() == ids({1}));
  }
  CHECK(error_of<IoError>([] { return read({point}); }).code() == ErrorCode::not_polygons);
  CHECK(mentions(error_of<IoError>([] { return read({"0103000000"}); }), "hexadecimal"));
  CHECK(mentions(error_of<IoError>([] { return read({triangle(std::endian::little, 17, 0)}); }),
                 "ogr2ogr"));
}

}  // namespace geograph::test
