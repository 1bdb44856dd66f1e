"""A map's findings, as a table and as a warning."""

from collections import Counter
from itertools import compress, islice

import geopandas
import numpy as np
import pandas as pd
import shapely

from . import _core
from ._crs import Space
from ._errors import counted
from ._labels import Ids


def report_of(built: _core.Region, space: Space, index: pd.Index) -> geopandas.GeoDataFrame:
    kinds, is_repair, counts, units, sizes, places = built.findings()
    labels = iter(index.take(units).tolist())
    has_place = np.isfinite(places).all(axis=1)
    points = np.full(len(places), None, dtype=object)
    points[has_place] = shapely.points(space.to_frame(places[has_place]))
    columns = {
        "kind": pd.Series(kinds, dtype=str),
        "units": pd.Series([tuple(islice(labels, count)) for count in counts], dtype=object),
        "size": sizes,
        "is_repair": is_repair.view(bool),
    }
    return geopandas.GeoDataFrame(columns, geometry=points, crs=space.crs)


def units_that_lost_overlaps(built: _core.Region) -> Ids:
    kinds, _, counts, units, *_ = built.findings()
    firsts, names = np.cumsum(counts) - counts, np.array(kinds, dtype=object)
    return np.union1d(units[firsts[names == "overlap"] + 1], units[firsts[names == "covered_unit"]])


def faults_of(built: _core.Region, options: _core.BuildOptions | None = None) -> str:
    """What was repaired and what is left, or nothing for a sound map. Options allow advice."""
    kinds, is_repair, *_ = built.findings()
    counts = Counter(kinds)
    faults = []
    if repairs := Counter(compress(kinds, is_repair.tolist())):
        listed = ", ".join(f"{count:,} {kind}" for kind, count in repairs.items())
        faults.append(f"it was repaired ({listed})")
    if count := counts["near_miss"]:
        advice = ' (try snap="auto")' if options and not options.snap_auto else ""
        faults.append(f"near misses may hide {counted(count, 'neighbouring pair')}{advice}")
    if count := counts["narrow_gap"]:
        advice = ' (try fill_gaps="auto")' if options and not options.fill_gaps_auto else ""
        faults.append(f"its outline takes in {counted(count, 'sliver')}{advice}")
    if count := counts["unfinished"]:
        faults.append(f"repair stopped short in {counted(count, 'place')}")
    if counts["long_edge"]:
        faults.append("some edges go the long way around the earth")
    if counts["open_seam"]:
        faults.append("it rings the globe, so borders on the antimeridian are not joined")
    return "; ".join(faults)
