// Small inputs that the tests of several formats use.
#pragma once

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace geograph::test {

/// Two squares on a grid of halves, from (10, 20); their common side is arc 0.
inline constexpr std::string_view two_squares_topology =
    R"({"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[10,20]},
  "objects":{"all":{"type":"Polygon","arcs":[[1,2]]},"halves":{"type":"GeometryCollection","geometries":[
    {"type":"Polygon","id":"w","properties":{"DISTRICT":10},"arcs":[[0,1]]},{"type":null,"id":"n"},
    {"type":"MultiPolygon","id":"e","properties":{"DISTRICT":9},"arcs":[[[2,-1]]]}]}},
  "arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]]]})";

/// Text that a spreadsheet, a browser or a parser could take for something else.
inline const std::vector<std::string> hostile{"=1+1", "'@x",      "a,\"b\"\n", "</text><script>&",
                                              "-5",   "\\\t\x01é"};

/// What `write(stream)` writes.
template <class Write>
std::string written(Write write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

}  // namespace geograph::test
