"""Two maps of one place: which units of one lie in which of the other."""

import pandas as pd

from . import _crs, _report, _shapes
from ._core import BuildOptions, Metric
from ._errors import RegionError, RepairWarning, counted, examples, naming_units, warn
from ._labels import NONE, Ids, labels_at
from ._options import Progress, part_of, tell
from ._region import Region, Shapes

_NAMES = ("the source", "the target")
# The shares of the work at which the two builds start, and then the overlay.
_STARTS = (0.0, 0.5, 0.7)
# Less than this share of a unit is a sliver. It is the program's default.
_LEAST_CONVERTED_SHARE = 1e-6


def assign(
    source: Region | Shapes, target: Region | Shapes, *, progress: Progress | None = None
) -> pd.Series:
    """For each source unit, the label of the target unit that has the most of its area.

    On a tie it is the first. A unit that lies in no target gets a missing value, with a warning.
    It costs O(t log t) for the t points of the target, and about O(log t) for each source unit.

    Args:
        source: The small units, such as blocks, as a frame or a region.
        target: The large ones, such as precincts, in the same CRS. A frame gets the default repair;
            for any other, give a region.
        progress: As for `Region`.
    """
    small, large = _regions(source, target, progress)
    targets = _largest_pieces(small, large)
    tell(progress, "done", 1)
    if len(outside := small._index[targets == NONE]) > 0:
        warn(f"no target has any of {counted(len(outside), 'unit')}: {examples(outside)}")
    return labels_at(large._index, targets).set_axis(small.index)


def overlay(
    source: Region | Shapes, target: Region | Shapes, *, progress: Progress | None = None
) -> pd.DataFrame:
    """A row for each piece: its `source`, `target`, `area` and `share` of the source unit.

    The target is missing for the area that none has, so a unit's shares add up to 1. A border that
    both maps have makes no sliver. The arguments and the cost are those of `assign`.
    """
    small, large = _regions(source, target, progress)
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


def _regions(
    source: Region | Shapes, target: Region | Shapes, progress: Progress | None
) -> list[Region]:
    """Builds any frames, with the metric of the other map if that is a region already."""
    maps = [
        given if isinstance(given, Region) else _shapes.to_geoseries(given, name)
        for given, name in zip((source, target), _NAMES, strict=True)
    ]
    _crs.check_same(maps[0].crs, maps[1].crs, _NAMES)
    built = [given for given in maps if isinstance(given, Region)]
    metric = built[0]._built.metric() if built else _crs.usual_metric(maps[0].crs)
    if any(region._built.metric() != metric for region in built):
        raise ValueError(
            f"the source's metric is {metric.name}, and the target's is "
            f'{built[1]._built.metric().name}. Build the target with metric="{metric.name}", or '
            "give its geometry()"
        )
    faults = []
    for side, name in enumerate(_NAMES):
        if not isinstance(maps[side], Region):
            stages = part_of(progress, f"building {name}", _STARTS[side], _STARTS[side + 1])
            maps[side] = _build(maps[side], name, metric, built[0]._threads if built else 0, stages)
            if found := _report.faults_of(maps[side]._built):
                faults.append(f"{name} had faults: {found}")
    if faults:
        warn(f"{'; and '.join(faults)}. Region(frame).report() has the details", RepairWarning)
    if any(region._space.transformer for region in maps):
        warn(
            "these maps were converted to lon/lat, where a border that both have may make slivers. "
            "To cut them in their own plane, give frames"
        )
    tell(progress, "overlaying", _STARTS[-1])
    return maps


def _build(
    series: Shapes, name: str, metric: Metric, threads: int, progress: Progress | None
) -> Region:
    options = BuildOptions()
    options.metric, options.threads = metric, threads
    region = object.__new__(Region)
    try:
        region._build(series, options, progress)
    except RegionError as error:
        raise RegionError(f"in {name}, {error}", error.units) from None
    return region
