// The order of an ensemble's units, from its dual graph or from a table of ids. All calls throw
// IoError, and leave it to the caller to name the file.
#pragma once

#include <filesystem>

#include "formats/ensembles/dual_graph.hpp"
#include "formats/ensembles/unit_order.hpp"

namespace geograph::detail {

/// Reads a graph, plain or gzipped, a permutation, or any table with a row for each place in a
/// plan.
UnitOrder read_order(const std::filesystem::path& path, const Map& map, const TableOptions& options,
                     Warnings& warnings);

/// `permutation` is as `parse_permutation` gives it, or empty. O(cells + edges log edges) for each
/// way to match the nodes that is tried.
UnitOrder order_of_graph(const DualGraph& graph, std::span<const Index> permutation, const Map& map,
                         Warnings& warnings);

/// An order that the user gave, for plans that come with their own graph, a permutation or both. It
/// may be that of the nodes before they were sorted, and then the permutation is applied to it.
UnitOrder checked_order(UnitOrder given, const std::optional<DualGraph>& graph,
                        std::span<const Index> permutation, const Map& map, Warnings& warnings);

/// For a map that has its units in the order that the nodes had before they were sorted.
UnitOrder order_of_permutation(std::span<const Index> permutation, const Map& map);

}  // namespace geograph::detail
