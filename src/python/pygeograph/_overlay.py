"""Two maps of one place: which units of one lie in which of the other."""

from typing import TypeAlias

import geopandas
import numpy as np
import pandas as pd

from . import _crs, _report, _shapes
from ._core import BuildOptions, Overlaps
from ._errors import RegionError, RepairWarning, counted, examples, naming_units, warn
from ._labels import NONE, Ids, labels_at
from ._options import Progress, part_of, tell
from ._region import Region, Shapes

Map: TypeAlias = Region | geopandas.GeoSeries

_NAMES = ("the source", "the target")
# The shares of the work at which the two builds start, and then the overlay.
_STARTS = (0.0, 0.5, 0.7)
# Less than this share of a unit is a sliver. It is the program's default.
_LEAST_CONVERTED_SHARE = 1e-6
# Each layer of overlapping shapes costs a build, so this bounds the time for many duplicates.
_MOST_LAYERS = 64


def assign(
    source: Region | Shapes, target: Region | Shapes, *, progress: Progress | None = None
) -> pd.Series:
    """For each source unit, the label of the target unit that has the most of its area.

    On a tie it is the first. A unit that lies in no target gets a missing value, with a warning.
    It costs O(t log t) for the t points of the target, and about O(log t) for each source unit.

    Args:
        source: The small units, such as blocks, as a frame or a region. A frame's shapes may
            overlap, and each goes by all of its own area.
        target: The large ones, such as precincts, in the same CRS. A frame gets the default repair;
            for any other, give a region.
        progress: As for `Region`.
    """
    source, target = _checked(source, target)
    small, large = _regions(source, target, Overlaps.force, progress)
    targets = _largest_pieces(small, large)
    if not isinstance(source, Region):
        _reassign_overlapped(source, small, large, targets)
    tell(progress, "done", 1)
    _warn_of_unassigned(small, targets)
    return labels_at(large._index, targets).set_axis(small.index)


def overlay(
    source: Region | Shapes, target: Region | Shapes, *, progress: Progress | None = None
) -> pd.DataFrame:
    """A row for each piece: its `source`, `target`, `area` and `share` of the source unit.

    The target is missing for the area that none has, so a unit's shares add up to 1. A border that
    both maps have makes no sliver, unless they had to be converted to lon/lat. Both frames get the
    default repair, so no area counts twice. The arguments and the cost are those of `assign`.
    """
    source, target = _checked(source, target)
    small, large = _regions(source, target, Overlaps.resolve, progress)
    with naming_units():
        sources, targets, areas, shares = small._built.all_pieces(large._built, small._threads)
    tell(progress, "done", 1)
    labels = {
        "source": labels_at(small._index, sources),
        "target": labels_at(large._index, targets),
    }
    return pd.DataFrame({**labels, "area": areas, "share": shares})


def _largest_pieces(small: Region, large: Region) -> Ids:
    """Any share counts, as in maup, unless conversion may have made it."""
    least_share = 0 if small._space.transformer is None else _LEAST_CONVERTED_SHARE
    with naming_units():
        return small._built.largest_pieces(large._built, least_share, small._threads)


def _reassign_overlapped(
    shapes: geopandas.GeoSeries, small: Region, large: Region, targets: Ids
) -> None:
    """Those that lost area to another shape make a layer of their own, until none loses any."""
    rows = np.arange(len(shapes))
    for _ in range(_MOST_LAYERS):
        rows = rows[_report.units_that_lost_overlaps(small._built)]
        if len(rows) == 0:
            return
        layer = geopandas.GeoSeries(shapes.iloc[rows])
        small = _build(layer, _NAMES[0], Overlaps.force, like=large)
        targets[rows] = _largest_pieces(small, large)
    raise RegionError(
        f"in the source, {_MOST_LAYERS} or more shapes lie on top of each other, such as "
        f"{examples(small._index)}. Drop the duplicates, or assign a part of it at a time",
        small._index,
    )


def _warn_of_unassigned(small: Region, targets: Ids) -> None:
    if len(outside := small._index[targets == NONE]) > 0:
        is_empty = small._built.measures()[0][targets == NONE] == 0
        note = f"; {examples(outside[is_empty])} had no area" if is_empty.any() else ""
        warn(f"no target has any of {counted(len(outside), 'unit')}: {examples(outside)}{note}")


def _checked(source: Region | Shapes, target: Region | Shapes) -> list[Map]:
    maps = [
        given if isinstance(given, Region) else _shapes.to_geoseries(given, name)
        for given, name in zip((source, target), _NAMES, strict=True)
    ]
    _crs.check_same(maps[0].crs, maps[1].crs, _NAMES)
    return maps


def _regions(
    source: Map, target: Map, source_overlaps: Overlaps, progress: Progress | None
) -> tuple[Region, Region]:
    """Builds any frames, and warns of what may spoil the result."""
    faults = []

    def built(given: Map, side: int, overlaps: Overlaps, other: Map) -> Region:
        if isinstance(given, Region):
            return given
        name = _NAMES[side]
        stages = part_of(progress, f"building {name}", _STARTS[side], _STARTS[side + 1])
        region = _build(given, name, overlaps, other if isinstance(other, Region) else None, stages)
        if found := _report.faults_of(region._built):
            faults.append(f"{name} had faults: {found}")
        return region

    small = built(source, 0, source_overlaps, target)
    large = built(target, 1, Overlaps.resolve, small)
    if faults:
        details = 'Region(frame, overlaps="force").report() has the details'
        warn(f"{'; and '.join(faults)}. {details}", RepairWarning)
    _check_fit(small, large, any(isinstance(given, Region) for given in (source, target)))
    tell(progress, "overlaying", _STARTS[-1])
    return small, large


def _check_fit(small: Region, large: Region, is_either_given_built: bool) -> None:
    metric, other = small._built.metric().name, large._built.metric().name
    if metric != other:
        raise ValueError(
            f"the source's metric is {metric}, and the target's is {other}. Build the target with "
            f'metric="{metric}", or give its geometry()'
        )
    if is_either_given_built and (small._space.transformer or large._space.transformer):
        warn(
            "these maps were converted to lon/lat, where a border that both have may make slivers. "
            "To avoid that, give both as frames or by their geometry()"
        )


def _build(
    series: geopandas.GeoSeries,
    name: str,
    overlaps: Overlaps,
    like: Region | None,
    progress: Progress | None = None,
) -> Region:
    """It takes the other map's metric, and its datum shift, as two shifts differ by metres."""
    options = BuildOptions()
    options.overlaps = overlaps
    options.metric = _crs.usual_metric(series.crs) if like is None else like._built.metric()
    options.threads = 0 if like is None else like._threads
    region = object.__new__(Region)
    try:
        region._build(series, options, progress, None if like is None else like._space)
    except RegionError as error:
        raise RegionError(f"in {name}, {error}", error.units) from None
    return region
