// Writing TopoJSON: the arcs as the map has them, with no quantising.
#include <map>

#include "formats/writers/json_parts.hpp"
#include "geograph/detail/subsets/boundary.hpp"
#include "geograph/formats/exports.hpp"

namespace geograph {
namespace {

using namespace detail;

/// The half-edges of each of a unit's simple rings, by the ring's first two points.
class SimpleCycles {
 public:
  SimpleCycles(const Dcel& dcel, UnitId unit) {
    for (const HalfEdgeId start : dcel.cycles(unit)) {
      std::vector<HalfEdgeId> cycle;
      for (const HalfEdgeId h : dcel.cycle(start)) cycle.push_back(h);
      for_each_simple_cycle(dcel.arcs, cycle, [&](std::span<const HalfEdgeId> simple_cycle) {
        cycles_[key(to_ring(dcel.arcs, simple_cycle))].assign(simple_cycle.begin(),
                                                              simple_cycle.end());
      });
    }
  }

  /// Backwards, as d3 needs shells to run clockwise.
  void write(Output& out, const Ring& ring) const {
    write_array(out, std::views::reverse(cycles_.at(key(ring))), [](Output& list, HalfEdgeId h) {
      const std::int64_t arc = arc_of(h);
      list << (is_forward(h) ? -1 - arc : arc);
    });
  }

 private:
  using Key = std::array<double, 4>;
  static Key key(const Ring& ring) { return {ring[0].x, ring[0].y, ring[1].x, ring[1].y}; }

  std::map<Key, std::vector<HalfEdgeId>> cycles_;
};

void write_geometry(Output& out, const Dcel& dcel, UnitId unit) {
  const MultiPolygon shape = geometry_of(dcel, dcel.arcs, unit);
  const SimpleCycles cycles(dcel, unit);
  const auto write_rings = [&](Output& list, const Polygon& polygon) {
    cycles.write(list << '[', polygon.exterior);
    for (const Ring& hole : polygon.interiors) cycles.write(list << ',', hole);
    list << ']';
  };
  if (shape.empty()) {
    out << R"("type":null)";
  } else if (shape.size() == 1) {
    write_rings(out << R"("type":"Polygon","arcs":)", shape[0]);
  } else {
    write_array(out << R"("type":"MultiPolygon","arcs":)", shape, write_rings);
  }
}

}  // namespace

void write_topojson(std::ostream& out, const Map& map) {
  const Dcel& dcel = Access::data(map.region).map->dcel;
  Output text(&out);
  write_crs(text << R"({"type":"Topology",)", map);
  (text << R"("objects":{)").json(map.name.empty() ? "units" : map.name)
      << R"(:{"type":"GeometryCollection","geometries":)";
  const UnitMembers members(map);
  write_array(text, map.region.unit_ids(), [&](Output& list, UnitId unit) {
    write_geometry(list << "\n{", dcel, unit);
    members.write(list << ',', unit.value);
    list << '}';
  });
  write_array(
      text << "}},\n\"arcs\":", std::views::iota(Index{0}, dcel.arcs.size()),
      [&](Output& list, Index arc) { write_array(list << '\n', dcel.arcs[arc], write_point); });
  (text << "}\n").drain();
}

}  // namespace geograph
