// Tables of points, as people save them.
#include "geograph/formats.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

Points points(std::string_view bytes, Metric metric = Metric::ellipsoid, std::string_view x = {},
              std::string_view y = {}) {
  return read_points(Folder().write("points.csv", bytes), metric, x, y);
}

}  // namespace

TEST_CASE("points by other names, in one cell, or missing", "[points]") {
  for (const char* bytes : {"decimalLatitude,decimalLongitude,n\n42.5,-93.5,1\nNaN,NaN,2\n",
                            "n,lon,lat\na,-93.5,42.5\nb,-999,-999\nc,1,2\n",
                            "\"1\",\"Match\",\"-93.5,42.5\",\"123\"\n\"2\",\"No_Match\"\n",
                            "n;lat_long\na;(42.5, -93.5)\nb;\n"}) {
    CAPTURE(bytes);
    const Points found = points(bytes);
    CHECK(found.coords.at(0) == Coord{-93.5, 42.5});
    CHECK(std::isnan(found.coords.at(1).x));
    CHECK(mentions(found.warnings.back(), "1 row"));
  }
}

TEST_CASE("every way to save two points", "[points]") {
  for (const char* bytes :
       {"lon,lat\n-93.5,42\n-91,41.25\n", "-93.5,42\n-91,41.25",
        "Polls\nname;Latitude;Longitude;n\nA;42;-93,5;1\nB;41,25;−91;2\n",
        "-93,5;42,0\n-91,0;41,25\n", "INTPTLAT20\tINTPTLON20\n+42.0\t-093.5\n+41.25\t-091\n",
        "X,Y,Z\n\"-93,5\",42,0\n-91,41.25,0\n"}) {
    CAPTURE(bytes);
    CHECK(points(bytes).coords == std::vector<Coord>{{-93.5, 42}, {-91, 41.25}});
  }
  const Points blank = points("Sites,2020,2021\nname,lon,lat\n'=A1,NA,\nb,1,2\n");
  CHECK(std::isnan(blank.coords.at(0).x));
  CHECK(blank.rows.at("name")[0].text() == "=A1");
}

TEST_CASE("doubtful points are refused", "[points]") {
  CHECK(mentions(error_of([] { return points("1,2,3\n"); }), "`x_column`"));
  CHECK(points("1,2,3\n", Metric::ellipsoid, "3", "2").coords == std::vector<Coord>{{3, 2}});
  CHECK(error_of([] { return points("42,-93.5\n"); }).code() == ErrorCode::not_lon_lat);
  CHECK(mentions(points("x,y\n1,north\n2,3\n").warnings.at(0), "1 row; the first is on line 2"));
  CHECK(mentions(error_of([] { return points("x,y\n1,north\n2,south\n"); }), "line 2"));
  CHECK(error_of([] { return points("x;y\n1,234;5\n", Metric::planar); }).code() ==
        ErrorCode::ambiguous_input);
  CHECK(mentions(error_of([] { return points("x,y\n-93,5,42,1\n"); }), "more cells"));
}

}  // namespace geograph::test
