"""Two maps of one place: which units of one lie in which of the other."""

from typing import TypeAlias

import geopandas
import numpy as np
import pandas as pd

from . import _crs, _report, _shapes
from ._core import BuildOptions, Metric, Overlaps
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
# Each layer of overlapping shapes costs a build. A precinct file has two or three.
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
        metric = small._built.metric()
        small = _build(shapes.iloc[rows], _NAMES[0], _options(metric, Overlaps.force), None)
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
) -> list[Region]:
    """Builds any frames, with the metric of the other map if that is a region already."""
    metric = _common_metric(source, target)
    regions, faults = [], []
    for side, (given, overlaps) in enumerate(
        [(source, source_overlaps), (target, Overlaps.resolve)]
    ):
        if isinstance(given, Region):
            regions.append(given)
            continue
        name = _NAMES[side]
        stages = part_of(progress, f"building {name}", _STARTS[side], _STARTS[side + 1])
        regions.append(_build(given, name, _options(metric, overlaps), stages))
        if found := _report.faults_of(regions[-1]._built):
            faults.append(f"{name} had faults: {found}")
    if faults:
        details = 'Region(frame, overlaps="force").report() has the details'
        warn(f"{'; and '.join(faults)}. {details}", RepairWarning)
    space = regions[0]._space
    if space.transformer is not None and space.crs is not None and space.crs.is_projected:
        warn(
            "these maps were converted to lon/lat, where a border that both have may make slivers. "
            "To cut them in their own plane, give frames or geometry()"
        )
    tell(progress, "overlaying", _STARTS[-1])
    return regions


def _common_metric(source: Map, target: Map) -> Metric:
    metrics = [given._built.metric() for given in (source, target) if isinstance(given, Region)]
    if len(set(metrics)) > 1:
        raise ValueError(
            f"the source's metric is {metrics[0].name}, and the target's is {metrics[1].name}. "
            f'Build the target with metric="{metrics[0].name}", or give its geometry()'
        )
    return metrics[0] if metrics else _crs.usual_metric(source.crs)


def _options(metric: Metric, overlaps: Overlaps) -> BuildOptions:
    options = BuildOptions()
    options.metric, options.overlaps = metric, overlaps
    return options


def _build(
    series: geopandas.GeoSeries, name: str, options: BuildOptions, progress: Progress | None
) -> Region:
    region = object.__new__(Region)
    try:
        region._build(series, options, progress)
    except RegionError as error:
        raise RegionError(f"in {name}, {error}", error.units) from None
    return region
