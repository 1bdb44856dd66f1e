#include "formats/ensembles/dual_graph.hpp"

#include <charconv>

#include "formats/common/json_parse.hpp"
#include "formats/tables/json_records.hpp"
#include "geograph/detail/base/hash.hpp"
#include "geograph/detail/io/bytes.hpp"

namespace geograph::detail {
namespace {

namespace dom = simdjson::dom;

/// Finds nodes by their ids, which may be numbers, text or the lists that tuples become.
class NodePlaces {
 public:
  void add(dom::element id) {
    if (!places_.try_emplace(simdjson::minify(id), to_index(places_.size())).second)
      throw_corrupt(
          fmt::format("the graph has two nodes with the id {}", shown(simdjson::minify(id))));
  }

  /// That of the node which one member of an edge names.
  [[nodiscard]] Index named_by(dom::element edge, std::string_view member) const {
    dom::element id;
    const auto found = edge[member].get(id) == simdjson::SUCCESS
                           ? places_.find(simdjson::minify(id))
                           : places_.end();
    if (found == places_.end())
      throw_corrupt(
          fmt::format("the graph's edge {} leads to no node", shown(simdjson::minify(edge))));
    return found->second;
  }

 private:
  HashMap<std::string, Index> places_;
};

void read_edges(dom::element root, const NodePlaces& places, DualGraph& graph) {
  if (dom::array rows; root["adjacency"].get(rows) == simdjson::SUCCESS) {
    Index place = 0;
    for (const dom::element row : rows) {
      if (!row.is_array() || place == graph.num_nodes())
        throw_corrupt("the graph's \"adjacency\" is not a list for each node");
      for (const dom::element edge : dom::array(row))
        graph.edges.emplace_back(place, places.named_by(edge, "id"));
      ++place;
    }
  }
  // NetworkX has had both names for the edges of node-link JSON.
  for (const std::string_view name : {"links", "edges"}) {
    dom::array edges;
    if (root[name].get(edges) != simdjson::SUCCESS) continue;
    for (const dom::element edge : edges)
      graph.edges.emplace_back(places.named_by(edge, "source"), places.named_by(edge, "target"));
  }
}

DualGraph graph_of_nodes(dom::element root, dom::array nodes) {
  DualGraph graph;
  NodePlaces places;
  std::uint64_t place = 0;
  for (const dom::element node : nodes) {
    dom::element id;
    if (node["id"].get(id) != simdjson::SUCCESS)
      throw_corrupt(fmt::format("the graph's node {} has no \"id\"", place + 1));
    places.add(id);
    std::uint64_t number = none;
    graph.numbers.push_back(id.get(number) == simdjson::SUCCESS && number < none ? to_index(number)
                                                                                 : none);
    graph.ids_are_places = graph.ids_are_places && graph.numbers.back() == place;
    ++place;
  }
  if (place == 0) throw_corrupt("the graph has no nodes");
  graph.nodes = parse_records(nodes);
  if (graph.num_nodes() != place) throw_corrupt("some of the graph's nodes are blank");
  read_edges(root, places, graph);
  return graph;
}

std::optional<DualGraph> graph_of_ids(dom::array ids) {
  DualGraph graph{.nodes = {}, .ids_are_places = false};
  graph.nodes.starts_with_header = graph.nodes.is_grid = true;
  graph.nodes.add_row({"id"});
  for (const dom::element id : ids) {
    if (!id.is_string() && !id.is_number()) return std::nullopt;
    graph.nodes.add_row(
        {id.is_string() ? std::string(id.get_string().value()) : simdjson::minify(id)});
  }
  return graph.num_nodes() > 0 ? std::optional(graph) : std::nullopt;
}

}  // namespace

std::optional<DualGraph> parse_dual_graph(std::string_view bytes) {
  std::string storage;
  Warnings warnings;
  dom::parser parser;
  dom::element root;
  if (parse_json(decode_file(bytes, {}, storage, warnings), parser, root) != simdjson::SUCCESS)
    return std::nullopt;
  dom::array nodes;
  if (root.get(nodes) == simdjson::SUCCESS) return graph_of_ids(nodes);
  if (root["nodes"].get(nodes) != simdjson::SUCCESS) return std::nullopt;
  DualGraph graph = graph_of_nodes(root, nodes);
  graph.nodes.warnings = std::move(warnings);
  return graph;
}

std::vector<Index> parse_permutation(std::string_view json) {
  dom::parser parser;
  dom::element root;
  dom::object old_to_new;
  if (parse_json(json, parser, root) != simdjson::SUCCESS ||
      root["node_permutation_old_to_new"].get(old_to_new) != simdjson::SUCCESS)
    return {};
  // simdjson's own count stops at 2^24.
  std::size_t count = 0;
  for ([[maybe_unused]] const auto member : old_to_new) ++count;
  std::vector<Index> olds(count, none);
  std::vector<bool> is_listed(count);
  for (const auto [key, value] : old_to_new) {
    Index old = none;
    std::uint64_t place = 0;
    if (is_digits(key)) std::from_chars(key.data(), key.data() + key.size(), old);
    if (old >= count || is_listed[old] || value.get(place) != simdjson::SUCCESS || place >= count ||
        olds[place] != none)
      throw_corrupt(fmt::format("it is no permutation, as its member {} shows", shown(key)));
    is_listed[old] = true;
    olds[place] = old;
  }
  return olds;
}

}  // namespace geograph::detail
