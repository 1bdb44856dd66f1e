// A graph's nodes are matched with the map's units as a table's rows are, by their attributes.
// Many graphs have no ids among those, and their node ids only count the nodes. So there are five
// candidates for the order:
//
//   1. the nodes' attributes, without such ids
//   2. the places that the nodes had before they were sorted, where that is on record
//   3. the node ids as the map's row numbers, which is how GerryChain numbers nodes
//   4. their places as they are
//   5. the node ids as one of the map's columns
//
// The graph's edges then judge among them, since under the right one they join units that touch.
// The record of sorting needs that check too: a file that is sorted twice has only the last step.
#include "formats/ensembles/match_order.hpp"

#include "formats/common/file_kind.hpp"
#include "formats/ensembles/table_order.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {
namespace {

/// Under the right order nearly all of the graph's edges are the map's pairs, or the reverse, even
/// where one has links or cracks. An order that is right for only most nodes falls short of this.
constexpr double least_edge_fit = nearly_all;

struct OrderCandidate {
  std::vector<UnitId> units;
  /// The ids match beyond chance, so only a candidate that `extends` it can replace it.
  bool is_conclusive = false;
  Warnings warnings{};
  /// As `EdgeCheck` gives it.
  std::optional<double> fit{};
};

/// Compares a graph's edges with the map's pairs.
class EdgeCheck {
 public:
  EdgeCheck(const DualGraph& graph, const Region& region) : region_(region) {
    for (const auto& [a, b] : graph.edges) {
      if (a != b) edges_.emplace_back(std::minmax(a, b));
    }
    sort_unique(edges_);
  }

  /// False if the graph has no edges, or the map no pairs.
  [[nodiscard]] bool can_judge() const {
    return !edges_.empty() && region_.adjacency().num_directed_edges() > 0;
  }

  /// The share of the edges that join units that touch, or the share of the map's Rook pairs that
  /// are edges, whichever is more; so either side may have links that the other lacks. Nothing
  /// unless it `can_judge`. O(edges).
  std::optional<double> operator()(std::span<const UnitId> units) const {
    if (!can_judge()) return std::nullopt;
    const std::size_t rook_pairs = region_.adjacency().num_directed_edges() / 2;
    std::size_t touching = 0;
    std::size_t adjacent = 0;
    for (const auto& [a, b] : edges_) {
      if (std::max(a, b) >= units.size() || std::max(units[a], units[b]) == UnitId::EXTERIOR)
        continue;
      touching += region_.touching().contains(units[a], units[b]) ? 1U : 0U;
      adjacent += region_.are_adjacent(units[a], units[b]) ? 1U : 0U;
    }
    return std::max(share(touching, edges_.size()), share(adjacent, rook_pairs));
  }

 private:
  const Region& region_;
  std::vector<std::pair<Index, Index>> edges_;
};

std::vector<UnitId> units_at_rows(std::span<const Index> rows) {
  return collect<UnitId>(rows | std::views::transform([](Index row) { return UnitId{row}; }));
}

/// Whether `fuller` has every unit that `partial` has, in the same place.
bool extends(std::span<const UnitId> fuller, std::span<const UnitId> partial) {
  return std::ranges::equal(fuller, partial,
                            [](UnitId a, UnitId b) { return a == b || b == UnitId::EXTERIOR; });
}

bool beats(const OrderCandidate& later, const OrderCandidate& best) {
  return later.fit > best.fit && (!best.is_conclusive || extends(later.units, best.units));
}

class NodeMatcher {
 public:
  NodeMatcher(const DualGraph& graph, const Map& map)
      : graph_(graph), map_(map), fit_of_(graph, map.region) {}

  /// `not_a_key` as in `Request`.
  void try_columns(std::string_view not_a_key) {
    const auto soundness = [&](const Reading& reading) {
      return fit_of_(reading.units).value_or(1) >= least_edge_fit ? Soundness::sound
                                                                  : Soundness::scattered;
    };
    const Choice choice =
        choose_reading({&graph_.nodes, 1}, map_,
                       {.not_a_key = not_a_key, .soundness = soundness, .needs_ids = true});
    // Figures such as populations repeat, and lose digits when a graph is saved.
    OrderCandidate candidate{
        .units = {},
        .is_conclusive = choice.score.is_conclusive && !goes_by_figure(choice.winner, map_)};
    const bool is_bare_list = graph_.nodes.width(0) == 1 && !graph_.ids_are_places;
    try {
      candidate.units = units_of_rows(MatchedTable(choice, map_, candidate.warnings), false, map_);
    } catch (const IoError& error) {
      // The fault of a key that is only a guess would not be what the user has to repair.
      if (!refusal_ && (candidate.is_conclusive || is_bare_list)) refusal_ = error;
      return;
    }
    add(std::move(candidate));
  }

  /// `places` has each node's row of the map. `is_on_record` if a stored permutation gave them.
  void try_places(std::span<const Index> places, bool is_on_record) {
    if (places.size() != graph_.num_nodes() || places.size() != map_.ids.size()) return;
    OrderCandidate candidate{units_at_rows(places)};
    if (!is_on_record && !fit_of_.can_judge()) {
      // Ids that failed to match speak against it, and only edges could outweigh that.
      if (!graph_.ids_are_places) return;
      candidate.warnings.emplace_back(
          "it has neither the map's ids nor edges, so its nodes were taken for the map's units, in "
          "order. Give each node the id of its unit");
    }
    add(std::move(candidate));
  }

  /// A graph that has lost some nodes, such as islands, keeps the numbers of the others.
  void try_ids_as_rows() {
    const auto is_row = [&](Index number) { return number < map_.ids.size(); };
    if (graph_.ids_are_places || graph_.edges.empty() ||
        !std::ranges::all_of(graph_.numbers, is_row))
      return;
    add({units_at_rows(graph_.numbers)});
  }

  [[nodiscard]] bool is_settled() const {
    return best_ && best_->warnings.empty() && (best_->is_conclusive || best_->fit == 1.0);
  }

  std::vector<UnitId> take_best(Warnings& warnings) && {
    if (!best_ || (!best_->is_conclusive && best_->fit.value_or(1) < least_edge_fit)) refuse();
    std::ranges::move(best_->warnings, std::back_inserter(warnings));
    if (const double fit = best_->fit.value_or(1); fit < (best_->is_conclusive ? nearly_all : 1))
      warnings.push_back(fmt::format(
          "only {}% of its edges join units that touch on the map, so some of its nodes may be "
          "other units. Check that it was made from this map{}",
          std::floor(1000 * fit) / 10,
          best_->is_conclusive ? "" : ", or give each node the id of its unit"));
    return std::move(best_->units);
  }

 private:
  void add(OrderCandidate candidate) {
    candidate.fit = fit_of_(candidate.units);
    if (best_ && candidate.units == best_->units) {
      // Two ways to one order leave less in doubt than either.
      if (candidate.warnings.empty()) best_->warnings.clear();
    } else if (!best_ || beats(candidate, *best_)) {
      best_ = std::move(candidate);
    }
  }

  [[noreturn]] void refuse() const {
    if (refusal_) throw IoError(*refusal_);
    const std::string besides =
        graph_.num_nodes() != map_.ids.size()
            ? fmt::format(", and there are {} of them for {}", graph_.num_nodes(),
                          counted(map_.ids.size(), "unit"))
        : graph_.edges.empty() ? ""
                               : ", and its edges show that they are not in the map's order";
    throw IoError(ErrorCode::invalid_table,
                  fmt::format("its nodes have none of the map's ids{}. Use the map that it was "
                              "made from; or give each node the id of its unit, such as {}; or "
                              "list those ids in a table for EnsembleOptions::order",
                              besides, shown(map_.ids[0])));
  }

  const DualGraph& graph_;
  const Map& map_;
  EdgeCheck fit_of_;
  std::optional<OrderCandidate> best_;
  /// Why the first match by ids gave no order.
  std::optional<IoError> refusal_;
};

std::optional<DualGraph> find_graph(const std::string& bytes) {
  if (is_gzip(bytes)) return parse_dual_graph(gunzip(bytes));
  const char first = first_mark(bytes);
  return first == '{' || first == '[' ? parse_dual_graph(bytes) : std::nullopt;
}

}  // namespace

UnitOrder order_of_permutation(std::span<const Index> permutation, const Map& map) {
  if (permutation.size() != map.ids.size())
    throw IoError(
        ErrorCode::invalid_table,
        fmt::format("it has {}, and the map has {}. Use the map that the plans were drawn on",
                    counted(permutation.size(), "unit"), map.ids.size()));
  return {units_at_rows(permutation), map.ids.size(), "its permutation"};
}

UnitOrder order_of_graph(const DualGraph& graph, std::span<const Index> permutation, const Map& map,
                         Warnings& warnings) {
  NodeMatcher matcher(graph, map);
  matcher.try_columns(graph.ids_are_places ? "id" : "");
  if (!matcher.is_settled()) matcher.try_places(permutation, true);
  if (!matcher.is_settled()) matcher.try_ids_as_rows();
  if (!matcher.is_settled())
    matcher.try_places(collect<Index>(std::views::iota(Index{0}, graph.num_nodes())), false);
  if (!matcher.is_settled() && graph.ids_are_places && !graph.edges.empty())
    matcher.try_columns("");
  UnitOrder order{std::move(matcher).take_best(warnings), map.ids.size(), "its graph"};
  warn_of_missing_units(order, map, warnings);
  return order;
}

UnitOrder checked_order(UnitOrder given, const std::optional<DualGraph>& graph,
                        std::span<const Index> permutation, const Map& map, Warnings& warnings) {
  std::vector<UnitId> sorted;
  if (permutation.size() == given.units.size()) {
    for (const Index old : permutation) sorted.push_back(given.units[old]);
  }
  std::optional<EdgeCheck> fit_of;
  if (graph) fit_of.emplace(*graph, map.region);
  if (!fit_of || !fit_of->can_judge()) {
    if (!sorted.empty() && sorted != given.units)
      warnings.push_back(fmt::format(
          "its units were sorted, and {} was taken for their order after that. If it is "
          "their order before, sort it likewise",
          given.source));
    return given;
  }
  // The first plan shows a wrong length more clearly.
  if (graph && graph->num_nodes() != given.units.size()) return given;
  const std::optional<double> as_given = (*fit_of)(given.units);
  const std::optional<double> as_sorted = (*fit_of)(sorted);
  if (as_sorted > as_given) given.units = std::move(sorted);
  if (std::max(as_given, as_sorted) >= least_edge_fit) return given;
  throw IoError(
      ErrorCode::invalid_table,
      fmt::format(
          "the edges of its own graph show that its units are not in the order of {}. Leave out "
          "EnsembleOptions::order, or give the order that they have now",
          given.source));
}

UnitOrder read_order(const std::filesystem::path& path, const Map& map, const TableOptions& options,
                     Warnings& warnings) {
  std::string bytes = Source::open(path).read_all();
  if (const std::optional<DualGraph> graph = find_graph(bytes))
    return {order_of_graph(*graph, {}, map, warnings).units, map.ids.size(), to_text(path)};
  if (const std::vector<Index> permutation = parse_permutation(bytes); !permutation.empty())
    return {order_of_permutation(permutation, map).units, map.ids.size(), to_text(path)};
  const std::vector<Sheet> sheets =
      read_sheets(Source(std::move(bytes)), path, options.sheet, warnings);
  return order_of_table(sheets, to_text(path), map, warnings);
}

}  // namespace geograph::detail
