"""Scores many plans on all of a region's threads, with the rows in order.

Plans are read in batches, so only one batch is in memory. Each thread gives a consecutive share of
the batch to a scorer of its own, which scores a district again only if it differs from the last
plan's.
"""

import os
import time
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sized
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from operator import length_hint
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._errors import counted, examples, naming_units, warn
from ._labels import NONE, Ids, for_each_unit, number_labels, to_index
from ._options import Progress, tell
from ._partitions import is_of_gerrychain
from ._plan import Assignment, AssignmentReader, Plan
from ._region import Region, check_region

Columns: TypeAlias = pd.Series | pd.DataFrame | Mapping[str, Any] | Iterable[pd.Series]

# Ctrl-C and progress wait for a batch, so batches grow or shrink to take about this long.
_SECONDS_PER_BATCH = 0.25
# A thread's share has no more units than this in all, which take 16 MB.
_MOST_UNITS_PER_SHARE = 1 << 22
# The program puts the sums before this column.
_FIRST_AFTER_SUMS = "bounding_box"


class _Read(NamedTuple):
    name: Hashable
    numbers: Ids
    labels: pd.Index


def score_ensemble(
    region: Region,
    plans: Iterable[Assignment] | pd.DataFrame | Mapping[Any, Assignment],
    *,
    sums: Columns | None = None,
    splits: Columns | None = None,
    by_district: bool = False,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """A row for each plan, with the columns of `geograph ensemble`.

    They are `plan`, which counts from 1, `districts`, `contiguous`, `cut_edges`, and the `_mean`
    and `_min` of `polsby_popper`, `reock` and `convex_hull`. A plan costs O(units), plus a hull of
    each district that has changed, and a search of it for each of the splits.

    Args:
        region: The map.
        plans: A 2-D array with a row for each plan, or any iterable of what `Plan` takes, such as a
            GerryChain chain. It is read once, and is not kept. A DataFrame has a column for each
            plan; it and a dict give the plans their names.
        sums: Weights such as population: a named Series, a list or a dict of them, or a DataFrame.
            Each adds `NAME_max_deviation_pct`. A missing weight counts as 0, with a warning.
        splits: Groups such as counties, given in the same way. Each adds `NAME_divided`,
            `NAME_cuts` and `NAME_pieces`.
        by_district: Give a row for each district of each plan: `plan`, `district` and the columns
            of `Plan.scores`. Each sum adds `NAME`, `NAME_deviation` and `NAME_deviation_pct`.
        progress: As for `Region`. If the plans have no length, the share stays 0 until the end.
    """
    check_region(region)
    index = region._index
    weights = {name: _weights(name, values, index) for name, values in _named(sums, "sums")}
    groups = {name: _groups(name, values, index) for name, values in _named(splits, "splits")}
    if by_district and groups:
        raise ValueError("splits are of a whole plan, so leave out either splits or by_district")
    workers = [_Worker(region, groups, weights, by_district)]
    tables = [workers[0].score([])]
    named, num_plans = _with_names(plans, index)
    stream = _read(named, region)
    threads = region._threads or os.cpu_count() or 1
    share, num_scored = 1, 0
    with ThreadPoolExecutor(threads) as pool:
        while True:
            tell(progress, "scoring plans", min(num_scored / num_plans, 1) if num_plans else 0)
            start = time.perf_counter()
            shares = [some for _ in range(threads) if (some := list(islice(stream, share)))]
            if not shares:
                break
            while len(workers) < len(shares):
                workers.append(_Worker(region, groups, weights, by_district))
            tables += pool.map(_Worker.score, workers, shares)
            num_scored += sum(map(len, shares))
            share = _next_share(share, time.perf_counter() - start, len(index))
    if count := sum(worker.num_incomplete for worker in workers):
        warn(f"some units are unassigned in {counted(count, 'plan')}")
    tell(progress, "done", 1)
    return pd.concat([table for table in tables if len(table)] or tables[:1], ignore_index=True)


def _next_share(share: int, seconds: float, num_units: int) -> int:
    """It grows only twofold, since the next plans may be harder."""
    wanted = int(share * _SECONDS_PER_BATCH / max(seconds, _SECONDS_PER_BATCH / 2))
    return max(1, min(wanted, _MOST_UNITS_PER_SHARE // num_units))


def _named(columns: Any, argument: str) -> list[tuple[str, Any]]:
    if columns is None:
        return []
    if isinstance(columns, (pd.DataFrame, Mapping)):
        named = list(columns.items())
    else:
        is_one = isinstance(columns, (pd.Series, str)) or not isinstance(columns, Iterable)
        named = [(getattr(c, "name", None), c) for c in ([columns] if is_one else columns)]
    names = [str(name) for name, _ in named]
    if any(name is None for name, _ in named) or len(set(names)) < len(names):
        raise TypeError(
            f"a region keeps no columns, so {argument} needs the values, each under a name of its "
            'own. Give frame["NAME"], frame[["A", "B"]] or {"NAME": values}'
        )
    return [(str(name), values) for name, values in named]


def _groups(name: str, values: Any, index: pd.Index) -> Ids:
    return number_labels(values, index, f"the column {name!r}")[0]


def _weights(name: str, values: Any, index: pd.Index) -> NDArray[np.float64]:
    owner = f"the column {name!r}"
    array, rows = for_each_unit(values, index, owner)
    cells = pd.Series(array) if rows is None else pd.Series(array).reindex(rows)
    is_missing = cells.isna().to_numpy()
    numbers = pd.to_numeric(cells, errors="coerce").to_numpy(np.float64, na_value=np.nan)
    if (is_wrong := ~np.isfinite(numbers) & ~is_missing).any():
        raise ValueError(
            f"{owner} has {examples(to_index(cells[is_wrong]))} for the units "
            f"{examples(index[is_wrong])}. Give each unit a finite number"
        )
    if is_missing.any():
        warn(f"{owner} has no value for {examples(index[is_missing])}, which counts as 0")
    return np.where(is_missing, 0.0, numbers)


def _with_names(plans: Any, index: pd.Index) -> tuple[Iterable[tuple[Hashable, Any]], int]:
    """Each plan with its name, and how many there are if that is known."""
    is_one_plan = isinstance(plans, Plan) or is_of_gerrychain(plans, "Partition")
    if is_one_plan or isinstance(plans, (str, bytes)) or not isinstance(plans, Iterable):
        raise TypeError(
            f"the plans are of the type {type(plans).__name__}. Give a 2-D array, or a list or an "
            "iterable of assignments"
        )
    if isinstance(plans, pd.DataFrame):
        _check_rows_are_units(plans, index)
        return plans.items(), plans.shape[1]
    named = plans.items() if isinstance(plans, Mapping) else enumerate(plans, start=1)
    # tqdm is Sized even around a generator, and `len` then raises.
    return named, length_hint(plans) if isinstance(plans, Sized) else 0


def _check_rows_are_units(plans: pd.DataFrame, index: pd.Index) -> None:
    """Where plans and units are both numbered from 0, a table on its side would match too."""
    rows, columns = plans.shape
    are_rows_numbered = plans.index.equals(pd.RangeIndex(rows))
    are_columns_the_units = set(map(str, index)) <= set(map(str, plans.columns))
    fits_only_upright = rows == len(index) != columns
    if not fits_only_upright and (
        are_rows_numbered and rows != len(index) or are_columns_the_units
    ):
        raise ValueError(
            f"the DataFrame of plans has {counted(rows, 'row')} and {counted(columns, 'column')}, "
            f"for {counted(len(index), 'unit')}. It needs a row for each unit and a column for "
            "each plan, under a name that is no unit's. If it has a row for each plan, give "
            "plans.to_numpy(); if it has other units too, give plans.loc[region.index]"
        )


def _read(named: Iterable[tuple[Hashable, Any]], region: Region) -> Iterator[_Read]:
    reader = AssignmentReader(region)
    for name, plan in named:
        if pd.api.types.is_scalar(plan):
            raise TypeError(
                f"plan {name!r} is the one value {plan!r}. To score a single assignment, put it in "
                "a list or use Plan"
            )
        yield _Read(name, *reader.read(plan, f"plan {name!r}"))


class _Worker:
    """Scores one thread's shares."""

    def __init__(
        self,
        region: Region,
        groups: dict[str, Ids],
        weights: dict[str, NDArray[np.float64]],
        by_district: bool,
    ) -> None:
        with naming_units(region._index):
            self._scorer = _core.Scorer(region._built, [*groups.values()], [*weights.values()])
        self._num_units = len(region)
        self._splits, self._sums = list(groups), list(weights)
        self._by_district = by_district
        self.num_incomplete = 0

    def score(self, plans: list[_Read]) -> pd.DataFrame:
        matrix = np.array([plan.numbers for plan in plans], np.int32).reshape(-1, self._num_units)
        self.num_incomplete += int(np.count_nonzero(matrix.min(axis=1) == NONE))
        names = to_index(plan.name for plan in plans)
        if self._by_district:
            return self._districts(matrix, names, [plan.labels for plan in plans])
        columns = self._scorer.summaries(matrix, self._splits, self._sums)
        return pd.DataFrame({"plan": names, **columns})

    def _districts(self, matrix: Ids, names: pd.Index, labels: list[pd.Index]) -> pd.DataFrame:
        columns, sums = self._scorer.districts(matrix, len(self._sums))
        counts = np.array([len(of_plan) for of_plan in labels], dtype=np.int64)
        plan_of_row = np.repeat(np.arange(len(counts)), counts)
        districts = to_index(label for of_plan in labels for label in of_plan.tolist())
        table = pd.DataFrame({"plan": names.take(plan_of_row), "district": districts, **columns})
        for name, totals in zip(self._sums, sums, strict=True):
            ideal = np.bincount(plan_of_row, totals)[plan_of_row] / counts[plan_of_row]
            deviations = pd.Series(totals - ideal)
            _add_sum(table, name, totals)
            _add_sum(table, f"{name}_deviation", deviations)
            _add_sum(table, f"{name}_deviation_pct", 100 * deviations / ideal)
        return table


def _add_sum(table: pd.DataFrame, name: str, values: Any) -> None:
    if name in table.columns:
        raise ValueError(f"the scores have a column {name!r} already. Give the sum another name")
    table.insert(list(table.columns).index(_FIRST_AFTER_SUMS), name, values)
