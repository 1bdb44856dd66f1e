"""Between pandas labels and the numbers that the library gives to units and districts."""

import re
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import counted, examples, warn

Ids: TypeAlias = NDArray[np.int32]
Positions: TypeAlias = NDArray[np.int64]

NONE = -1


def to_index(labels: Iterable[Hashable]) -> pd.Index:
    """A tuple stays one label, and a whole number stays exact even beside a missing one."""
    if isinstance(labels, (pd.Index, pd.Series, np.ndarray)):
        return pd.Index(labels, tupleize_cols=False)
    objects: pd.Index = pd.Index(np.fromiter(labels, object), dtype=object)
    typed: pd.Index = objects.infer_objects()
    return objects if typed.dtype.kind == "f" and objects.inferred_type != "floating" else typed


def check_index(index: pd.Index, owner: str) -> None:
    if not index.is_unique:
        raise ValueError(
            f"the index of {owner} repeats {examples(index[index.duplicated()].unique())}. Give "
            "each row a label of its own, with reset_index(drop=True) or set_index"
        )


def find(index: pd.Index, labels: pd.Index) -> Positions:
    """Where each label is in a unique index, or NONE."""
    if index.nlevels > 1 and index.nlevels != labels.nlevels or labels.nlevels > index.nlevels:
        index, labels = index.to_flat_index(), labels.to_flat_index()
    return np.asarray(index.get_indexer(labels), dtype=np.int64)


def positions_of(labels: Iterable[Hashable], index: pd.Index) -> Positions:
    wanted = to_index(labels)
    positions = find(index, wanted)
    if (positions == NONE).any():
        raise KeyError(
            f"the region has no unit {examples(wanted[positions == NONE])}. Its units are "
            f"{examples(index)}, as in the index of its frame"
        )
    return positions


def labels_at(index: pd.Index, numbers: NDArray[Any]) -> pd.Series:
    """NONE gives a missing value. Whole numbers then become objects, as in maup, and not floats."""
    labels = index.to_flat_index()
    if (
        (numbers == NONE).any()
        and isinstance(labels.dtype, np.dtype)
        and labels.dtype.kind in "iub"
    ):
        labels = labels.astype(object)
    values = pd.Series(labels.array, dtype=labels.dtype).reindex(numbers)
    return values.reset_index(drop=True)


def _has_same_levels(a: pd.Index, b: pd.Index) -> bool:
    """Levels that have the same names are matched by them, as in pandas' arithmetic."""
    return bool(set(a.names) == set(b.names) and len(set(a.names)) == a.nlevels == b.nlevels)


def rows_for(index: pd.Index, given: pd.Index, owner: str) -> Positions | None:
    """Each unit's row among those given, or NONE; or nothing if they are in order already."""
    if isinstance(given, pd.MultiIndex) and _has_same_levels(given, index):
        given = given.reorder_levels(index.names)
    if given.equals(index):
        return None
    check_index(given, owner)
    rows = find(given, index)
    found = int(np.count_nonzero(rows != NONE))
    if found == 0 and len(given) > 0:
        raise ValueError(
            f"the index of {owner} has {examples(given)}, and the region's has {examples(index)}. "
            "Rows are matched by their labels, so give both the same index with set_index"
        )
    # Some of the units, or a whole state's, is usual. Both at once hints at another index.
    if found < min(len(index), len(given)):
        warn(
            f"{owner} has no row for {counted(len(index) - found, 'unit')} "
            f"({examples(index[rows == NONE])}), and has rows that are for no unit "
            f"({examples(given[find(index, given) == NONE])}). Check that it has the region's index"
        )
    return rows


def for_each_unit(values: Any, index: pd.Index, owner: str) -> tuple[Any, Positions | None]:
    """A 1-D array of the values, and `rows_for` it. Only what has no index goes by position."""
    if isinstance(values, Mapping):
        values = pd.Series(to_index(values.values()), index=to_index(values.keys()))
    if isinstance(values, pd.Series):
        array = values.to_numpy() if isinstance(values.dtype, np.dtype) else values.array
        return array, rows_for(index, values.index, owner)
    if isinstance(values, (str, bytes, Set, pd.DataFrame)) or not isinstance(values, Iterable):
        example = f"frame[{values!r}]" if isinstance(values, str) else 'frame["column"]'
        raise TypeError(
            f"{owner} is of the type {type(values).__name__}. Give a value for each unit, as a "
            f"Series such as {example}, a dict or an array"
        )
    if np.ma.isMaskedArray(values):
        values = np.ma.masked_array(values, dtype=object).tolist()
    elif not isinstance(values, (np.ndarray, pd.Index, pd.api.extensions.ExtensionArray)):
        values = list(values)
    if isinstance(values, list):
        values = to_index(values)
    if values.shape != (len(index),):
        raise ValueError(
            f"{owner} has the shape {values.shape}, and the region has "
            f"{counted(len(index), 'unit')}. Give one value for each, in order, or a Series"
        )
    return values, None


def number_labels(given: Any, index: pd.Index, owner: str) -> tuple[Ids, pd.Index]:
    """A number for each unit, NONE where its label is missing, and the labels in their order."""
    values, rows = for_each_unit(given, index, owner)
    if rows is not None:
        values = values.take(rows[rows != NONE])
    try:
        codes, found = pd.factorize(values)
    except TypeError as error:
        raise TypeError(f"{owner} must have one label for each unit, but has an {error}") from None
    labels = to_index(found.tolist()) if found.dtype == object else pd.Index(found)
    order = sorted_order(labels)
    # The last entry is the one that a code of NONE picks.
    ranks = np.full(len(order) + 1, NONE, dtype=np.int32)
    ranks[order] = np.arange(len(order))
    if rows is None:
        return ranks[codes], labels.take(order)
    numbers = np.full(len(rows), NONE, dtype=np.int32)
    numbers[rows != NONE] = ranks[codes]
    return numbers, labels.take(order)


def sorted_order(labels: pd.Index) -> NDArray[np.intp]:
    """As in the program, "2" comes before "10". Labels that have no order stay as they are."""
    if labels.dtype.kind != "O" or isinstance(labels.dtype, pd.CategoricalDtype):
        return np.asarray(labels.argsort())
    keys = [_natural_key(label) if isinstance(label, str) else label for label in labels.tolist()]
    try:
        return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.intp)
    except TypeError:
        return np.arange(len(keys))


def _natural_key(label: str) -> tuple[list[tuple[str, int, str]], str]:
    """A run of digits sorts as a "0", and then by its value."""
    tokens = re.findall(r"([0-9]+)|(.)", label, re.DOTALL)
    return [(other or "0", len(run.lstrip("0")), run.lstrip("0")) for run, other in tokens], label
