"""Planar maps for redistricting: adjacency, repair, contiguity, outlines and compactness.

>>> precincts = geopandas.read_file("precincts.zip")
>>> region = pygeograph.Region(precincts, snap="auto", fill_gaps="auto")
>>> graph = gerrychain.Graph.from_networkx(region.to_networkx(precincts))
>>> pygeograph.Plan(region, precincts["CD"]).scores()

A unit is one row of the frame, such as a block or a precinct, and goes by its index label.
"""

from . import _core
from ._ensemble import score_ensemble
from ._errors import RegionError, RepairWarning
from ._overlay import assign, overlay
from ._plan import Plan
from ._region import Region
from ._updater import updater

__version__: str = _core.version
__all__ = [
    "Plan",
    "Region",
    "RegionError",
    "RepairWarning",
    "assign",
    "load",
    "overlay",
    "score_ensemble",
    "updater",
]

load = Region.load

# Tracebacks show these names and pickles keep them, so they must not be those of private modules.
for _public in (Plan, Region, RegionError, RepairWarning, assign, overlay, score_ensemble, updater):
    _public.__module__ = __name__
