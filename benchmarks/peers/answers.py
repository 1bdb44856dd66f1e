"""Compares a peer's answer with geograph's, and judges a repair against the clean map, by GEOS."""

import pickle
from functools import cache
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely

from .contests import Job

# A pair with a shorter border may be lost to the simplification itself, which is by a metre.
LEAST_BORDER_METERS = 10


def _load(path: Path) -> Any:
    if path.suffix == ".pickle":
        return pickle.loads(path.read_bytes())
    return pd.read_csv(path) if path.suffix == ".csv" else geopandas.read_file(path).geometry


def _pairs(answer: Any) -> set[frozenset[int]]:
    """A file has ids, which count from 1."""
    rows = answer[["a", "b"]].to_numpy() - 1 if isinstance(answer, pd.DataFrame) else answer
    return set(map(frozenset, rows.tolist()))


def _sizes(shapes: Any) -> Any:
    shapes = np.asarray(shapes)
    return sorted(zip(shapely.length(shapes), shapely.area(shapes), strict=True))


def _are_close(ours: Any, theirs: Any, tolerance: float) -> bool:
    same_shape = np.shape(ours) == np.shape(theirs)
    return same_shape and bool(np.allclose(ours, theirs, rtol=tolerance, atol=0))


def agree(job: Job, our_file: Path, their_file: Path) -> bool:
    """For any job but repair, which has no one right answer."""
    ours, theirs = _load(our_file), _load(their_file)
    if job == "neighbours":
        return _pairs(ours) == _pairs(theirs)
    if job == "outlines":
        return _are_close(_sizes(ours), _sizes(theirs), 1e-9)
    if job == "ensemble":
        return _are_close(ours[theirs.columns].to_numpy(float), theirs.to_numpy(), 1e-6)
    return _are_close(np.asarray(ours, float), np.asarray(theirs, float), 0)


def _borders(shapes: Any) -> dict[tuple[int, int], float]:
    lines = shapely.boundary(np.asarray(shapes))
    first, second = shapely.STRtree(lines).query(lines)
    first, second = first[first < second], second[first < second]
    lengths = shapely.length(shapely.intersection(lines[first], lines[second]))
    pairs = zip(first.tolist(), second.tolist(), lengths.tolist(), strict=True)
    return {(a, b): length for a, b, length in pairs if length > 0}


@cache
def _true_borders(maps: Path) -> dict[tuple[int, int], float]:
    return _borders(geopandas.read_file(maps / "planar.shp").geometry)


def missed_and_false(repaired: Path) -> tuple[int, int]:
    """The Rook pairs that a repair lacks, and those that the clean map does not have."""
    true, found = _true_borders(repaired.parent), _borders(_load(repaired))
    needed = {pair for pair, length in true.items() if length >= LEAST_BORDER_METERS}
    return len(needed - found.keys()), len(found.keys() - true.keys())
