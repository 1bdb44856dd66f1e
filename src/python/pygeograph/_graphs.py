"""A map's graph in the types of other packages, which are imported only here and only on use."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import geopandas
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pyproj import CRS

from . import _core
from ._errors import examples, warn
from ._labels import NONE, Positions, labels_at, positions_of, rows_for

if TYPE_CHECKING:
    import libpysal
    import networkx
    import scipy.sparse

_NODE_ATTRIBUTES = ("area", "boundary_node", "boundary_perim")


def pairs_of(built: _core.Region, queen: bool) -> tuple[Positions, Positions, NDArray[np.float64]]:
    """Each pair once, with the lower unit first, and the length of its border."""
    offsets, targets, lengths = built.graph(bool(queen))
    sources = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    is_upward = sources < targets
    return sources[is_upward], targets[is_upward], lengths[is_upward]


def frame_of_pairs(index: pd.Index, a: NDArray[Any], b: NDArray[Any]) -> pd.DataFrame:
    return pd.DataFrame({"a": labels_at(index, a), "b": labels_at(index, b)})


def read_pairs(pairs: Any, index: pd.Index) -> Positions:
    """A row of two units for each pair."""
    sides: list[Iterable[Hashable]]
    if isinstance(pairs, pd.DataFrame) and {"a", "b"} <= set(pairs.columns):
        sides = [pairs["a"], pairs["b"]]
    else:
        rows = pairs.itertuples(index=False) if isinstance(pairs, pd.DataFrame) else pairs
        listed = list(rows) if isinstance(rows, Iterable) else [rows]
        if not all(pd.api.types.is_list_like(pair) and len(pair) == 2 for pair in listed):
            raise TypeError(
                "give a list of pairs of units, such as [(3, 7)], or a DataFrame with the columns "
                "a and b"
            )
        sides = [[a for a, _ in listed], [b for _, b in listed]]
    return np.column_stack([positions_of(side, index) for side in sides])


def to_scipy(built: _core.Region, queen: bool, weighted: bool) -> scipy.sparse.csr_array:
    import scipy.sparse

    offsets, targets, lengths = built.graph(bool(queen))
    values = lengths if weighted else np.ones(len(targets))
    # Some of SciPy's graph routines take only 32-bit indices, and the library's are never wider.
    parts = (values, targets.astype(np.int32), offsets.astype(np.int32))
    return scipy.sparse.csr_array(parts, shape=(built.num_units(),) * 2)


def to_libpysal(built: _core.Region, index: pd.Index, queen: bool) -> libpysal.graph.Graph:
    import libpysal

    matrix = to_scipy(built, queen, weighted=False).astype(np.int64)
    return libpysal.graph.Graph.from_sparse(matrix, ids=index.to_flat_index())


def to_networkx(
    built: _core.Region, index: pd.Index, crs: CRS | None, data: Any, queen: bool
) -> networkx.Graph:
    import networkx

    areas, _, exteriors = built.measures()
    nodes = pd.DataFrame(
        dict(zip(_NODE_ATTRIBUTES, (areas, _touches_outline(built), exteriors), strict=True))
    )
    graph = networkx.Graph(crs=None if crs is None else crs.to_json())
    if data is not None:
        columns = _aligned(data, index)
        if isinstance(columns, geopandas.GeoDataFrame) and columns.active_geometry_name in columns:
            # A partition's plot looks for it there, by GerryChain's own numbers for the nodes.
            graph.geometry = columns.geometry.reset_index(drop=True)
        nodes = pd.concat([nodes, _without_clashes(columns).reset_index(drop=True)], axis=1)
    graph.add_nodes_from(zip(index.tolist(), nodes.to_dict("records"), strict=True))
    a, b, lengths = pairs_of(built, queen)
    edges = zip(index.take(a).tolist(), index.take(b).tolist(), lengths.tolist(), strict=True)
    graph.add_weighted_edges_from(edges, weight="shared_perim")
    return graph


def _touches_outline(built: _core.Region) -> NDArray[np.bool_]:
    """As in GerryChain, one point on the outside or on a gap makes a unit a boundary node."""
    units, corners = built.corners()
    points = corners.view(np.complex128).ravel()
    touches = np.zeros(built.num_units(), dtype=bool)
    touches[units[(units != NONE) & np.isin(points, points[units == NONE])]] = True
    return touches


def _aligned(data: Any, index: pd.Index) -> pd.DataFrame:
    if isinstance(data, pd.Series) and data.name is not None:
        data = data.to_frame()
    if not isinstance(data, pd.DataFrame):
        raise TypeError("the data must be a DataFrame, or a Series that has a name")
    if not data.columns.is_unique:
        repeated = examples(data.columns[data.columns.duplicated()])
        raise ValueError(f"the data has several columns named {repeated}. Rename or drop them")
    rows = rows_for(index, data.index, "the data")
    if rows is None:
        return data
    if (rows == NONE).any():
        raise ValueError(
            f"the data has no row for {examples(index[rows == NONE])}. Add them with "
            "data.reindex(region.index, fill_value=0), or build the region without them"
        )
    return data.take(rows)


def _without_clashes(data: pd.DataFrame) -> pd.DataFrame:
    """A column of the same name would spoil GerryChain's compactness scores unseen."""
    clashes = [name for name in _NODE_ATTRIBUTES if name in data.columns]
    if clashes:
        warn(f"the graph has its own {' and '.join(clashes)}. To keep the data's too, rename it")
    return pd.DataFrame(data.drop(columns=clashes))
