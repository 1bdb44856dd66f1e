"""Plan: a region's units in districts, with the districts' labels."""

from __future__ import annotations

import threading
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard, Union

import geopandas
import numpy as np
import pandas as pd

from . import _core, _notebook, _shapes
from ._errors import counted
from ._labels import (
    NONE,
    Ids,
    Positions,
    labels_at,
    number_labels,
    positions_of,
    sorted_order,
    to_index,
)
from ._partitions import Nodes, check_keys_are_labels, is_of_gerrychain
from ._region import Region, check_region

if TYPE_CHECKING:
    import gerrychain

# A Series, a dict, a list and an array are all iterables of hashable values.
Assignment: TypeAlias = Union[Iterable[Hashable], "gerrychain.Partition", "Plan"]


class Plan:
    """An assignment of a region's units to districts, which stays current as units move.

    Sums are exact, so every figure is that of a fresh plan, to the bit. Making one costs O(pairs).

    Args:
        region: The map.
        assignment: A Series or a dict by the units' labels, a GerryChain partition, or an array in
            the order of the units. A district's label is any hashable value. A unit whose label is
            missing, or that has no row, is unassigned.
    """

    def __init__(self, region: Region, assignment: Assignment) -> None:
        check_region(region)
        numbers, labels = AssignmentReader(region).read(assignment)
        self._region = region
        # The compiled plan releases the GIL, and is not safe from two threads at once.
        self._lock = threading.RLock()
        self._plan = _core.Plan(region._built, numbers, len(labels))
        self._set_labels(labels)

    def _set_labels(self, labels: pd.Index) -> None:
        self._labels = labels.rename("district")
        self._numbers = {label: number for number, label in enumerate(labels)}

    @property
    def region(self) -> Region:
        """The map that is being divided."""
        return self._region

    @property
    def assignment(self) -> pd.Series:
        """A copy of each unit's district, which is missing where it is unassigned. O(units)."""
        with self._lock:
            districts = labels_at(self._labels, self._plan.assignment())
        return districts.set_axis(self._region.index).rename("district")

    def scores(self) -> pd.DataFrame:
        """A row for each district that has a unit, with the columns of `geograph score`.

        They are `units`, `area_m2`, `perimeter_m`, `polsby_popper`, `schwartzberg`, `reock`,
        `convex_hull`, `components`, `polygons`, `enclaves`, `cut_edges`, `bounding_box`,
        `rotated_box`, `length_width` and `narrowest_box`. Under the planar metric, the area and the
        perimeter are in the CRS's units. O(units + b log b) for the b points of the outlines.
        """
        with self._lock:
            columns = self._plan.scores(self._region._threads)
            return pd.DataFrame(columns, index=self._labels.copy()).iloc[self._in_use()]

    def outlines(self) -> geopandas.GeoSeries:
        """The shape of each district that has a unit. O(b log b) for their b points."""
        with self._lock:
            every = _shapes.unflatten(self._plan.outlines(), self._region._space, self._labels)
            return geopandas.GeoSeries(every.iloc[self._in_use()])

    def _in_use(self) -> Ids:
        """The districts that have a unit, in the order of their labels."""
        used = np.flatnonzero(self._plan.sizes()).astype(np.int32)
        return used[sorted_order(self._labels.take(used))]

    def can_leave(self, units: Hashable | Iterable[Hashable]) -> bool:
        """Whether taking a unit out, or a list of them together, splits no part of any district.

        It is True for a unit that is alone or unassigned. It usually costs O(neighbours).
        """
        with self._lock:
            if _is_one_label(units):
                return self._plan.can_one_leave(self._position_of(units))
            return self._plan.can_leave(self._positions_of(units))

    def move(self, units: Hashable | Iterable[Hashable], to: Hashable) -> None:
        """Moves a unit, or a list or a mask of them, whether or not districts stay contiguous.

        `to` is a district's label, or None for no district. A new label starts a new district,
        which costs O(pairs); any other move costs O(neighbours).
        """
        with self._lock:
            if _is_one_label(units):
                unit, number = self._position_of(units), self._number_for(to)
                self._plan.move_one(unit, number)
            else:
                positions, number = self._positions_of(units), self._number_for(to)
                self._plan.move(positions, number)

    def assign(self, assignment: Assignment) -> None:
        """Becomes that plan.

        With the same districts it costs O(units), plus moving those that differ; else O(pairs).
        """
        numbers, labels = AssignmentReader(self._region).read(assignment)
        with self._lock:
            if labels.equals(self._labels):
                self._plan.assign(numbers)
            else:
                self._plan = _core.Plan(self._region._built, numbers, len(labels))
            self._set_labels(labels)

    def _position_of(self, unit: Hashable) -> int:
        """`get_loc` is the fastest way, but gives a slice for a partial key of a MultiIndex."""
        index = self._region._index
        try:
            if isinstance(position := index.get_loc(unit), (int, np.integer)):
                return int(position)
        except KeyError:
            pass
        return int(positions_of([unit], index)[0])

    def _positions_of(self, units: Any) -> Positions:
        index = self._region._index
        if not pd.api.types.is_bool_dtype(getattr(units, "dtype", object)):
            return positions_of(units, index)
        chosen, labels = number_labels(units, index, "the mask")
        return np.flatnonzero(np.isin(chosen, np.flatnonzero(labels)))

    def _number_for(self, district: Hashable) -> int:
        if not pd.api.types.is_hashable(district):
            raise TypeError("`to` must be one district's label. For several districts, use assign")
        if district in self._numbers:
            return self._numbers[district]
        if pd.isna(district) is True:
            return NONE
        labels = to_index([*self._labels, district])
        if isinstance(self._labels, pd.CategoricalIndex):
            categories = self._labels.categories.append(labels[-1:]).unique()
            labels = pd.CategoricalIndex(labels, categories, self._labels.ordered)
        self._plan = _core.Plan(self._region._built, self._plan.assignment(), len(labels))
        self._set_labels(labels)
        return len(labels) - 1

    def __reduce__(self) -> tuple[type[Plan], tuple[Region, pd.Series]]:
        return type(self), (self._region, self.assignment)

    def __repr__(self) -> str:
        with self._lock:
            sizes = self._plan.sizes()
        left = len(self._region) - int(sizes.sum())
        return (
            f"<Plan: {counted(int(np.count_nonzero(sizes)), 'district')} of "
            f"{counted(len(self._region), 'unit')}{f', {left:,} unassigned' if left else ''}>"
        )

    def _repr_html_(self) -> str:
        with self._lock:
            ragged = self._plan.outlines()
            return _notebook.picture(self._region._built, ragged, repr(self), self._labels.tolist())


def _is_one_label(units: object) -> TypeGuard[Hashable]:
    """As in `DataFrame.loc`, a tuple is one label."""
    return isinstance(units, tuple) or not pd.api.types.is_list_like(units)


class AssignmentReader:
    """Numbers the districts of any kind of assignment. It matches a chain's graph only once."""

    def __init__(self, region: Region) -> None:
        self._index = region._index
        self._nodes: Nodes | None = None

    def read(self, assignment: Any, owner: str = "the assignment") -> tuple[Ids, pd.Index]:
        """A number for each unit, and the labels of the districts that have a unit, in order."""
        if isinstance(assignment, Plan):
            assignment = assignment.assignment
        elif is_of_gerrychain(assignment, "Partition"):
            if self._nodes is None or self._nodes.graph is not assignment.graph:
                self._nodes = Nodes(assignment.graph, self._index)
            return self._nodes.number_parts(assignment)
        elif is_of_gerrychain(assignment, "Assignment"):
            check_keys_are_labels(assignment, self._index, owner)
            assignment = assignment.to_dict()
        return number_labels(assignment, self._index, owner)
