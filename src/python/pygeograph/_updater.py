"""A GerryChain updater that scores only the districts that have changed.

A partition keeps each district as a frozen set of nodes, and shares the set with its parent unless
the district has changed. A score depends on nothing but that set, so it is remembered for as long
as the set lives. That holds through rejected proposals and across chains, and needs no parent.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np

from . import _core
from ._labels import NONE
from ._partitions import Nodes
from ._region import Region, check_region

if TYPE_CHECKING:
    import gerrychain

_Part: TypeAlias = frozenset[Hashable]


def updater(region: Region, score: str) -> Callable[[gerrychain.Partition], dict[Hashable, float]]:
    """A GerryChain updater that gives a dict of each district's score.

    A step costs O(nodes + b log b) for each district that has changed, with b points on its
    outline, and nothing for the others.

    Args:
        region: The map, whose labels the graph's nodes must have, as those of `to_networkx` do.
        score: Any column of `Plan.scores`, such as "reock".
    """
    check_region(region)
    if score not in _core.district_figures:
        raise ValueError(f"there is no score {score!r}. Give one of {_core.district_figures}")
    return _Updater(region, score)


class _Updater:
    def __init__(self, region: Region, score: str) -> None:
        self._region, self._score = region, score
        self._lock = threading.RLock()
        self._follower: _Follower | None = None

    def __call__(self, partition: Any) -> dict[Hashable, float]:
        with self._lock:
            # A follower that is interrupted halfway through a step is not kept.
            follower, self._follower = self._follower, None
            if follower is None or not follower.suits(partition):
                follower = _Follower(self._region, self._score, partition)
            scores = follower.scores(partition.parts)
            self._follower = follower
            return scores

    def __reduce__(self) -> tuple[object, tuple[Region, str]]:
        return updater, (self._region, self._score)


class _Follower:
    """A compiled plan that follows the partitions of one graph, with one set of districts."""

    def __init__(self, region: Region, score: str, partition: Any) -> None:
        self._nodes = Nodes(partition.graph, region._index)
        self._figure = _core.district_figures.index(score)
        self._numbers = {label: number for number, label in enumerate(partition.parts)}
        self._parts: dict[Hashable, _Part] = dict.fromkeys(self._numbers, frozenset())
        self._known: WeakKeyDictionary[_Part, float] = WeakKeyDictionary()
        nobody = np.full(len(region), NONE, dtype=np.int32)
        self._plan = _core.Plan(region._built, nobody, len(self._numbers))

    def suits(self, partition: Any) -> bool:
        return partition.graph is self._nodes.graph and partition.parts.keys() == self._parts.keys()

    def scores(self, parts: dict[Hashable, _Part]) -> dict[Hashable, float]:
        # Every node is in some district, so moving those that have joined one is enough.
        for label, nodes in parts.items():
            if nodes is not self._parts[label]:
                joined = self._nodes.units(nodes - self._parts[label])
                self._plan.move(joined, self._numbers[label])
                self._parts[label] = nodes
        return {label: self._score_of(label, nodes) for label, nodes in parts.items()}

    def _score_of(self, label: Hashable, nodes: _Part) -> float:
        score = self._known.get(nodes)
        if score is None:
            score = self._known[nodes] = self._plan.score(self._numbers[label], self._figure)
        return score
