"""GerryChain's partitions, which are read without importing GerryChain."""

import sys
from collections.abc import Collection, Hashable
from typing import Any

import numpy as np
import pandas as pd

from ._errors import warn
from ._labels import NONE, Ids, Positions, positions_of, sorted_order, to_index

# From version 1.0 a partition numbers the nodes from 0, and this method of its graph undoes that.
_TO_LABEL = "original_nx_node_id_for_internal_node_id"


def is_of_gerrychain(value: object, class_name: str) -> bool:
    """Without GerryChain loaded, nothing can be of its classes."""
    module = sys.modules.get(f"gerrychain.partition.{class_name.lower()}")
    return module is not None and isinstance(value, getattr(module, class_name))


def check_keys_are_labels(assignment: Any, index: pd.Index, owner: str) -> None:
    """A partition's `assignment` does not know its graph, and so cannot tell the nodes' labels."""
    if not hasattr(sys.modules["gerrychain"].Graph, _TO_LABEL):
        return
    fault = "a partition's `assignment` has GerryChain's own numbers for its keys, and not labels"
    if not index.equals(pd.RangeIndex(len(assignment))):
        raise TypeError(f"{owner}: {fault}. Give the partition itself")
    warn(f"{fault}, so its graph is taken to be in the region's order. Give the partition itself")


class Nodes:
    """Which unit each node of a partition's graph is."""

    def __init__(self, graph: Any, index: pd.Index) -> None:
        self.graph = graph
        self._num_units = len(index)
        nodes = list(graph.node_indices)
        to_label = getattr(graph, _TO_LABEL, None)
        units = positions_of(nodes if to_label is None else map(to_label, nodes), index)
        self._units = dict(zip(nodes, units.tolist(), strict=True))

    def units(self, nodes: Collection[Hashable]) -> Positions:
        return np.fromiter(map(self._units.__getitem__, nodes), np.int64, len(nodes))

    def number_parts(self, partition: Any) -> tuple[Ids, pd.Index]:
        """As `number_labels` does. A unit that is no node of the graph is unassigned."""
        parts = [(label, nodes) for label, nodes in partition.parts.items() if nodes]
        parts = [(label, nodes) for label, nodes in parts if pd.isna(label) is not True]
        labels = to_index(label for label, _ in parts)
        order = sorted_order(labels)
        numbers = np.full(self._num_units, NONE, dtype=np.int32)
        for number, part in enumerate(order):
            numbers[self.units(parts[part][1])] = number
        return numbers, labels.take(order)
