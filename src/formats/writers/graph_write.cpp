// Writing a map's graph for other tools.
#include <set>

#include "formats/common/text.hpp"
#include "formats/writers/output.hpp"
#include "geograph/formats/exports.hpp"

namespace geograph {
namespace {

using namespace detail;

void write_pairs(Output& out, const Map& map, const AdjacencyMatrix& graph) {
  out << "a,b,shared_m\n";
  for (const UnitId unit : map.region.unit_ids()) {
    for (const UnitId other : graph.neighbors(unit)) {
      if (other < unit) continue;
      (out.csv(map.ids.at(unit.value)) << ',').csv(map.ids.at(other.value))
          << ',' << map.region.shared_boundary_length(unit, other) << '\n';
    }
  }
}

/// As in GerryChain, one point on the outside or on a gap makes a unit a boundary node. Such a
/// point is a junction, at which both a half-edge of the unit and an exterior one start.
std::vector<bool> boundary_nodes(const Region& region) {
  const auto for_each_start = [&](auto visit) {
    for (const Border border : region.borders()) {
      for (const Border half : {border, border.reversed()})
        visit(half.left(), std::pair(half.points().front().x, half.points().front().y));
    }
  };
  std::set<std::pair<double, double>> on_outline;
  for_each_start([&](UnitId unit, auto start) {
    if (unit == UnitId::EXTERIOR) on_outline.insert(start);
  });
  std::vector<bool> touches(region.num_units());
  for_each_start([&](UnitId unit, auto start) {
    if (unit != UnitId::EXTERIOR && on_outline.contains(start)) touches[unit.value] = true;
  });
  return touches;
}

void write_gerrychain(Output& out, const Map& map, const AdjacencyMatrix& graph) {
  const Region& region = map.region;
  const std::vector<bool> is_boundary = boundary_nodes(region);
  out.only_ascii = true;  // GerryChain opens it in the locale's encoding.
  out << R"({"directed":false,"multigraph":false,"graph":[],"nodes":[)";
  for (const UnitId unit : region.unit_ids()) {
    out << (unit.value == 0 ? "\n" : ",\n") << R"({"id":)" << unit.value << R"(,"area":)"
        << region.area(unit) << R"(,"boundary_node":)" << static_cast<bool>(is_boundary[unit.value])
        << R"(,"boundary_perim":)" << region.exterior_boundary_length(unit);
    write_members(out, map.attributes, unit.value, ",",
                  {"id", "area", "boundary_node", "boundary_perim"});
    out << '}';
  }
  out << "\n],\"adjacency\":[";
  for (const UnitId unit : region.unit_ids()) {
    out << (unit.value == 0 ? "\n[" : ",\n[");
    std::string_view before;
    for (const UnitId other : graph.neighbors(unit)) {
      out << std::exchange(before, ",") << R"({"id":)" << other.value << R"(,"shared_perim":)"
          << region.shared_boundary_length(unit, other) << '}';
    }
    out << ']';
  }
  out << "\n]}\n";
}

void write_gal(Output& out, const Map& map, const AdjacencyMatrix& graph) {
  const auto is_space = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  for (const UnitId unit : map.region.unit_ids()) {
    const std::string& id = map.ids.at(unit.value);
    if (!id.empty() && std::ranges::none_of(id, is_space) &&
        id.find("\xC2\xA0") == std::string::npos)
      continue;
    throw IoError(
        ErrorCode::not_representable,
        fmt::format("GAL parts ids by spaces, so it cannot hold the id {}. Choose "
                    "another column with ReadOptions::id_column{}",
                    shown(id), map.ids_are_default ? ", or use ReadOptions::row_ids" : ""),
        {unit});
  }
  const auto word = [&](std::string text, const char* fallback) {
    std::ranges::replace_if(text, is_space, '_');
    return text.empty() ? fallback : text;
  };
  out << "0 " << graph.num_units() << ' ' << word(map.name, "map") << ' '
      << word(map.id_column, "row") << '\n';
  for (const UnitId unit : map.region.unit_ids()) {
    out << map.ids[unit.value] << ' ' << graph.degree(unit) << '\n';
    std::string_view before;
    for (const UnitId other : graph.neighbors(unit))
      out << std::exchange(before, " ") << map.ids[other.value];
    out << '\n';
  }
}

/// METIS adds the weights up in 32 bits. Rounding adds at most 1 to each.
double metis_scale(const Region& region, const AdjacencyMatrix& graph) {
  double total = 0;
  for (const UnitId unit : region.unit_ids()) {
    for (const UnitId other : graph.neighbors(unit))
      total += region.shared_boundary_length(unit, other);
  }
  const double room = std::max(2147483647.0 - static_cast<double>(graph.num_directed_edges()), 1.0);
  return total <= room ? 1 : std::pow(10, std::floor(std::log10(room / total)));
}

void write_metis(Output& out, const Map& map, const AdjacencyMatrix& graph) {
  const double scale = metis_scale(map.region, graph);
  out << graph.num_units() << ' ' << graph.num_directed_edges() / 2 << " 001\n";
  for (const UnitId unit : map.region.unit_ids()) {
    std::string_view before;
    for (const UnitId other : graph.neighbors(unit)) {
      const double length = std::max(map.region.shared_boundary_length(unit, other) * scale, 1.0);
      out << std::exchange(before, " ") << other.value + 1 << ' ' << std::llround(length);
    }
    out << '\n';
  }
}

/// The table serves to add up perimeters, so it has every border, whatever was unlinked.
void write_redist(Output& out, const Map& map, const AdjacencyMatrix& graph) {
  out << "origin,touching,edge\n";
  const AdjacencyMatrix& borders = Access::data(map.region).map->rook;
  std::vector<UnitId> others;
  for (const UnitId unit : map.region.unit_ids()) {
    others.clear();
    std::ranges::set_union(graph.neighbors(unit), borders.neighbors(unit),
                           std::back_inserter(others));
    for (const UnitId other : others)
      out << unit.value + 1 << ',' << other.value + 1 << ','
          << map.region.shared_boundary_length(unit, other) << '\n';
    if (map.region.is_exterior(unit))
      out << "-1," << unit.value + 1 << ',' << map.region.exterior_boundary_length(unit) << '\n';
  }
}

}  // namespace

void write_graph(std::ostream& out, const Map& map, GraphFormat format, Contiguity contiguity) {
  constexpr std::array writers{write_pairs, write_gerrychain, write_gal, write_metis, write_redist};
  Output text(&out);
  writers.at(static_cast<std::size_t>(format))(
      text, map, contiguity == Contiguity::rook ? map.region.adjacency() : map.region.touching());
  text.drain();
}

}  // namespace geograph
