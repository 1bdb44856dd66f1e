// Ensembles whose units are in the order of a dual graph.
#include "geograph/detail/io/gzip.hpp"
#include "support/dual_graph.hpp"
#include "support/ensembles.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace geograph::test::order {
namespace {

using Graph = ShuffledGraph;

struct Scored {
  std::string rows;
  std::string warnings;
};

Scored score(const Map& map, std::string_view plans, std::string_view order) {
  const Folder folder;
  EnsembleOptions options{.sums = {{"row", {}}}, .by_district = true};
  for (const UnitId unit : map.region.unit_ids())
    options.sums[0].second.push_back(1U << unit.value);
  if (!order.empty()) options.order = folder.write("order", order);
  std::ostringstream out;
  const auto warnings = score_ensemble(
      map, folder.write("plans", plans), [&](const Table& rows) { write_csv(out, rows, false); },
      options);
  return {out.str(), fmt::format("{}", fmt::join(warnings, "\n"))};
}

/// Checks that the plan comes out right, and returns the warnings.
std::string read_with(const Graph& graph, std::string_view order) {
  CAPTURE(order);
  const Scored scored = score(graph.map, graph.line(), order);
  CHECK(scored.rows == score(graph.map, graph.line_in_map_order(), "").rows);
  return scored.warnings;
}

IoError error_with(const Graph& graph, std::string_view order) {
  return error_of<IoError>([&] { return score(graph.map, graph.line(), order); });
}

std::string quoted_geoid(int unit) { return '"' + Graph::geoid(unit) + '"'; }

}  // namespace

TEST_CASE("a graph's nodes are matched by an attribute, or by their ids", "[order]") {
  const Graph graph;
  const std::string sorted = graph.renumbered(Graph::with_geoid);
  for (const std::string& order :
       {sorted, detail::gzip(sorted), to_utf16(sorted), "\xEF\xBB\xBF" + sorted,
        graph.json(quoted_geoid, Graph::nothing_more), "[" + graph.each(quoted_geoid) + "]",
        graph.json([](int unit) { return fmt::format("[{},{}]", unit / 6, unit % 6); },
                   Graph::with_geoid)})
    CHECK(read_with(graph, order).empty());
  CHECK(mentions(score(graph.map, graph.line(), "").warnings, "EnsembleOptions::order"));
}

TEST_CASE("node ids that are the map's rows give the order", "[order]") {
  Graph graph;
  const std::string order = graph.json([](int unit) { return unit; }, Graph::nothing_more);
  CHECK(read_with(graph, order).empty());
  graph.map = graph.map.region;
  CHECK(read_with(graph, order).empty());
}

TEST_CASE("node ids are still the map's rows once some nodes are dropped", "[order]") {
  Graph graph;
  std::erase_if(graph.units, [](int unit) { return unit >= 24 || unit == 3; });
  const auto more = [](int /*unit*/) { return R"("boundary_node":false,)"; };
  const Scored scored =
      score(graph.map, graph.line(), graph.json([](int unit) { return unit; }, more));
  CHECK(scored.rows == score(graph.map, graph.line(), graph.renumbered(Graph::with_geoid)).rows);
  CHECK(mentions(scored.warnings, "it lacks 7 units"));
}

TEST_CASE("node ids that count the nodes may be the map's own ids", "[order]") {
  Graph graph;
  for (const int unit : graph.units)
    graph.map.ids[static_cast<std::size_t>(unit)] = fmt::to_string(graph.place(unit));
  graph.map.id_column = "node";
  CHECK(read_with(graph, graph.renumbered(Graph::nothing_more)).empty());
}

TEST_CASE("a table of ids gives the order, whatever else it has", "[order]") {
  const Graph graph;
  const std::string ids = graph.each(Graph::geoid, "\n");
  const auto indexed = [&](int unit) {
    return fmt::format("{},{}", graph.place(unit), Graph::geoid(unit));
  };
  for (const std::string& order : {ids, "GEOID\n" + ids, ",GEOID\n" + graph.each(indexed, "\r\n"),
                                   "node,GEOID\n" + graph.each(indexed, "\n")})
    CHECK(read_with(graph, order).empty());
  CHECK(mentions(read_with(graph, graph.each([](int unit) { return 1001 + 2 * unit; }, "\n")),
                 "leading zeros"));
  Graph by_rows;
  by_rows.map = by_rows.map.region;
  CHECK(read_with(by_rows, by_rows.each([](int unit) { return unit; }, "\n")).empty());
}

TEST_CASE("a column that only counts the rows yields to one that gives an order", "[order]") {
  Graph graph;
  const auto counted = [&](int unit) { return fmt::format("{},{}", graph.place(unit), unit); };
  const auto member = [&](int unit) { return fmt::format("\"{}\":{}", graph.place(unit), unit); };
  for (const bool has_ids : {true, false}) {
    if (!has_ids) graph.map = graph.map.region;
    CHECK(mentions(read_with(graph, "node,row\n" + graph.each(counted, "\n")),
                   "only counts the rows"));
    read_with(graph, ",0\n" + graph.each(counted, "\n"));
    read_with(graph, "{" + graph.each(member) + "}");
  }
  std::ranges::sort(graph.units);
  CHECK(read_with(graph, graph.each([](int unit) { return unit; }, "\n")).empty());
}

TEST_CASE("binary-ensemble's record of a sorting gives the order", "[order]") {
  const Graph graph;
  const auto member = [&](int unit) { return fmt::format("\"{}\":{}", unit, graph.place(unit)); };
  CHECK(
      read_with(graph, R"({"key":null,"node_permutation_old_to_new":{)" + graph.each(member) + "}}")
          .empty());
}

TEST_CASE("a list of ids may be on one line", "[order]") {
  const Graph graph;
  CHECK(read_with(graph, graph.each(Graph::geoid, ", ")).empty());
  CHECK(read_with(graph, graph.each(Graph::geoid, " ")).empty());
}

TEST_CASE("a list of ids may have spaces in its names, or a note below it", "[order]") {
  Graph graph;
  CHECK(mentions(
      read_with(graph, "GEOID\n" + graph.each(Graph::geoid, "\n") + "\nSorted by the sampler\n"),
      "passed over"));
  const auto with_words = [](int unit) { return Graph::geoid(unit) + " and more"; };
  CHECK(read_with(graph, graph.each(with_words, "\n")).empty());
  const auto name = [](int unit) {
    return fmt::format("{}ill{}", unit % 3 == 0 ? "Black H" : "H", Graph::geoid(unit));
  };
  for (const int unit : graph.units) graph.map.ids[static_cast<std::size_t>(unit)] = name(unit);
  graph.map.id_column = "NAME";
  CHECK(read_with(graph, "NAME\n" + graph.each(name, "\n")).empty());
}

TEST_CASE("an order that cannot be right is refused", "[order]") {
  const Graph graph;
  const std::string ids = graph.each(Graph::geoid, "\n");
  const std::string sorted = graph.renumbered(Graph::with_geoid);
  const auto foreign = [](int unit) { return fmt::format("\"x{}\"", unit); };
  for (const auto& [order, told] : std::vector<std::pair<std::string, std::string>>{
           {graph.each(foreign, "\n"), "order: no row matches a unit"},
           {"[" + graph.each(foreign) + "]", "order: no row matches a unit"},
           {graph.json(foreign, Graph::nothing_more), "order: no row matches a unit"},
           {graph.renumbered(Graph::nothing_more),
            "its edges show that they are not in the map's order"},
           {"01001\n" + ids, "both have the id \"01001\""},
           {ids + "\n01999", "order has 31. Its line 31 names no unit"},
           {ids.substr(6), "order has 29. Give the graph"},
           {sorted.substr(0, sorted.size() - 9), "order: it starts as JSON does, but is cut off"},
           {R"({"nodes":[{"id":0},{"id":1}]})", "there are 2 of them for 30 units"},
           {R"({"nodes":[]})", "the graph has no nodes"},
           {R"({"nodes":[{"id":0},{"id":0}]})", "two nodes with the id"},
           {R"({"nodes":[{"id":0},{}]})", "node 2 has no \"id\""},
           {R"({"nodes":[{"id":0}],"adjacency":[[],[]]})", "not a list for each node"},
           {R"({"nodes":[{"id":0}],"links":[{"source":0,"target":1}]})", "leads to no node"}})
    CHECK(mentions(error_with(graph, order), told));
}

TEST_CASE("a graph without ids is in the map's order only if its edges say so", "[order]") {
  Graph graph;
  std::ranges::sort(graph.units);
  CHECK(read_with(graph, graph.renumbered(Graph::nothing_more)).empty());
  const auto bare = [](int unit) { return fmt::format(R"({{"id":{}}})", unit); };
  CHECK(mentions(read_with(graph, "{\"nodes\":[" + graph.each(bare) + "]}"),
                 "neither the map's ids nor edges"));
  // Two corners that swap places lose 4 of the 49 edges.
  std::swap(graph.units.front(), graph.units.back());
  CHECK(mentions(score(graph.map, graph.line(), graph.renumbered(Graph::nothing_more)).warnings,
                 "only 91.8% of its edges"));
}

TEST_CASE("edges that contradict long ids are warned of", "[order]") {
  const Graph graph;
  const auto node = [](int unit) { return fmt::format(R"({{"id":{}}})", quoted_geoid(unit)); };
  const std::string order = fmt::format(
      R"({{"nodes":[{}],"edges":[{{"source":"01001","target":"01059"}}]}})", graph.each(node));
  CHECK(mentions(read_with(graph, order), "only 0% of its edges"));
}

TEST_CASE("a graph may lack some units, and have others", "[order]") {
  Graph graph;
  std::ranges::replace(graph.units, 29, 99);
  const Scored scored = score(graph.map, graph.line(), graph.renumbered(Graph::with_geoid));
  std::string line = Graph().line_in_map_order();
  CHECK(scored.rows == score(graph.map, line.replace(line.size() - 3, 1, "null"), "").rows);
  CHECK(mentions(scored.warnings,
                 "order: it lacks 1 unit of the map, which no plan will assign: \"01059\""));
  CHECK(mentions(scored.warnings, "not in the map"));
}

TEST_CASE("the order is for tables without ids too, and for no plans that have ids", "[order]") {
  const Graph graph;
  const std::string order = graph.renumbered(Graph::with_geoid);
  const std::string wanted = score(graph.map, graph.line_in_map_order(), "").rows;
  for (const char* between : {"\n", ","}) {
    const Scored scored = score(graph.map, graph.each(Graph::district, between), order);
    CHECK(scored.rows == wanted);
    CHECK(scored.warnings.empty());
  }
  const auto row = [](int unit) {
    return fmt::format("{},{}", Graph::geoid(unit), Graph::district(unit));
  };
  const auto member = [&](int unit) {
    return fmt::format("\"{}\":{}", graph.place(unit), Graph::district(unit));
  };
  for (const std::string& plans : {graph.each(row, "\n"), "{" + graph.each(member) + "}"})
    CHECK(mentions(error_of([&] { return score(graph.map, plans, order); }), "its plans have ids"));
}

}  // namespace geograph::test::order
