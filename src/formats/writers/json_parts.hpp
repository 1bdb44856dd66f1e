// What the writers of GeoJSON and TopoJSON have in common.
#pragma once

#include "formats/coordinates/crs.hpp"
#include "formats/maps/unit_ids.hpp"
#include "formats/writers/output.hpp"

namespace geograph::detail {

template <class Items, class Write>
void write_array(Output& out, const Items& items, Write write) {
  char before = '[';
  for (const auto& item : items) write(out << std::exchange(before, ','), item);
  out << (before == '[' ? "[]" : "]");
}

inline void write_point(Output& out, Coord p) { out << '[' << p.x << ',' << p.y << ']'; }

/// A member and a comma, unless the map is in lon/lat.
inline void write_crs(Output& out, const Map& map) {
  const std::string crs = map.region.metric() == Metric::planar ? portable_crs(map.crs) : "";
  if (!crs.empty()) (out << R"("crs":{"type":"name","properties":{"name":)").json(crs) << "}},";
}

/// Writes a unit's properties, and its id if a reader would not find it among them.
class UnitMembers {
 public:
  explicit UnitMembers(const Map& map) : map_(map) {
    const Column* const found = find_geoid_column(map.attributes);
    with_ids_ = !has_row_numbers(map) && (found == nullptr || found->name() != map.id_column);
  }

  void write(Output& out, std::size_t unit) const {
    if (with_ids_) (out << R"("id":)").json(map_.ids.at(unit)) << ',';
    write_members(out << R"("properties":{)", map_.attributes, unit, "");
    out << '}';
  }

 private:
  const Map& map_;
  bool with_ids_ = false;
};

}  // namespace geograph::detail
