"""Region: a built map, with its frame's index and CRS."""

from __future__ import annotations

import errno
import os
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import geopandas
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from . import _core, _crs, _graphs, _notebook, _options, _report, _shapes, _stored
from ._core import LengthUnit, Metric
from ._errors import RepairWarning, counted, naming_units, warn
from ._labels import NONE, labels_at
from ._options import Distance, MetricName, OverlapsName, Progress, tell

if TYPE_CHECKING:
    import libpysal
    import networkx
    import scipy.sparse

Shapes: TypeAlias = geopandas.GeoDataFrame | geopandas.GeoSeries | Iterable[shapely.Geometry | None]
Pairs: TypeAlias = pd.DataFrame | Iterable[Sequence[Hashable]]

# Points are located this many at a time, which takes about half a second.
_POINTS_AT_ONCE = 1 << 20
# Half a degree is the program's limit too. No one simplifies by more.
_COARSEST_SIMPLIFICATION_METERS = 55_000


class Region:
    """A valid planar map, in which no units overlap. It is immutable, and safe from many threads.

    Clean shapes keep their coordinates. Faulty ones are repaired, with one `RepairWarning`. Lengths
    and areas are in the CRS's units under the planar metric, and otherwise in m and m². Building
    costs O(n log n) for n points.

    Args:
        shapes: A GeoDataFrame, a GeoSeries or an array of shapely polygons. The index labels the
            units. A missing or empty geometry is a unit without area.
        snap: Borders that run alongside each other within this distance become one. A distance is
            "auto", text such as "2m", or a number in the CRS's units. By default it is 1 mm, where
            there is a CRS; 0 snaps nothing.
        fill_gaps: Gaps narrower than this distance are shared out among the units around them.
        overlaps: With "resolve" the smaller unit keeps an overlap, unless one would lose over half
            of its area. "force" has no such limit, and with "refuse" any overlap is an error.
        metric: "planar", "ellipsoid" or "sphere". By default a geographic frame is measured on the
            ellipsoid, and any other in its own plane.
        threads: For this call and the region's later ones; 0 uses every core. It changes no result.
        progress: Called with the name of a stage and the share of the work done, from 0 to 1. An
            exception that it raises cancels the work.

    Raises:
        RegionError: The shapes do not make a map.
    """

    _built: _core.Region
    _index: pd.Index
    _space: _crs.Space
    _threads: int
    # What the file had beside the map, if there was one. It may hold the program's attributes.
    _metadata: _core.Metadata | None

    def __init__(
        self,
        shapes: Shapes,
        *,
        snap: Distance | None = None,
        fill_gaps: Distance | None = None,
        overlaps: OverlapsName = "resolve",
        metric: MetricName | None = None,
        threads: int = 0,
        progress: Progress | None = None,
    ) -> None:
        series = _shapes.to_geoseries(shapes, "the shapes")
        options = _options.build_options(series.crs, snap, fill_gaps, overlaps, metric, threads)
        self._build(series, options, progress)
        if series.crs is None and metric is None:
            _crs.warn_if_lon_lat(np.asarray(series.array))
        _crs.warn_if_misplaced(self._space, self._built.bounds())
        if faults := _report.faults_of(self._built, options):
            warn(f"the map had faults: {faults}. Region.report() has the details", RepairWarning)

    def _build(
        self,
        series: geopandas.GeoSeries,
        options: _core.BuildOptions,
        progress: Progress | None,
        space: _crs.Space | None = None,
    ) -> None:
        _options.check_progress(progress)
        if series.index.to_flat_index().hasnans:
            raise ValueError("the index has a missing label. Give each row one, with reset_index")
        shapes = _shapes.polygons_in(series)
        space = space or _crs.space_of_frame(series.crs, options.metric, shapes)
        to_lon_lat = None if space.transformer is None else space.to_map
        with naming_units(series.index):
            flat = _shapes.flatten(shapes)
            self._built = _core.build(flat, options, space.meters_per_unit, to_lon_lat, progress)
        self._index, self._space = series.index.copy(), space
        self._threads, self._metadata = options.threads, None

    @property
    def index(self) -> pd.Index:
        """The units' labels, in order."""
        return self._index.copy()

    @property
    def crs(self) -> CRS | None:
        """The CRS of the frame, and of all the shapes that come back."""
        return self._space.crs

    def __len__(self) -> int:
        return len(self._index)

    def units(self) -> pd.DataFrame:
        """Each unit's `area`, `perimeter` and `exterior`. O(units).

        The last is the length of its border with the outside and with gaps.
        """
        columns = zip(("area", "perimeter", "exterior"), self._built.measures(), strict=True)
        return pd.DataFrame(dict(columns), index=self.index)

    def pairs(self, queen: bool = False) -> pd.DataFrame:
        """Each pair of neighbours once, as the labels `a` and `b` and the length `shared`.

        Rook neighbours share a border of positive length. With `queen`, a point will do. O(pairs).
        """
        a, b, lengths = _graphs.pairs_of(self._built, queen)
        return _graphs.frame_of_pairs(self._index, a, b).assign(shared=lengths)

    def geometry(self) -> geopandas.GeoSeries:
        """The repaired shapes. Each is valid, and neighbours have the same vertices. O(points)."""
        return _shapes.unflatten(self._built.shapes(0, LengthUnit.input), self._space, self.index)

    def simplify(
        self, tolerance: Distance, *, progress: Progress | None = None
    ) -> geopandas.GeoSeries:
        """The shapes with every border within `tolerance` of where it was. O(n log n).

        Neighbours keep one shared border, no borders cross, and no part or hole is lost. The
        tolerance is text such as "50m", or a number in the CRS's units.
        """
        value, unit = self._in_own_measures(*_options.parse_distance("tolerance", tolerance))
        tell(progress, "simplifying", 0)
        with naming_units(self._index):
            shapes = _shapes.unflatten(self._built.shapes(value, unit), self._space, self.index)
        tell(progress, "done", 1)
        return shapes

    def _in_own_measures(self, value: float, unit: LengthUnit) -> tuple[float, LengthUnit]:
        """A planar map takes only its own units, and one that was converted only metres."""
        size, is_planar = self._space.meters_per_unit, self._built.metric() == Metric.planar
        if unit == LengthUnit.meters:
            return (value / max(size), LengthUnit.input) if is_planar and size else (value, unit)
        if not is_planar and (self.crs is None or self.crs.is_geographic):
            _options.warn_of_degrees("tolerance", value, _COARSEST_SIMPLIFICATION_METERS)
        return (value * min(size), LengthUnit.meters) if size and not is_planar else (value, unit)

    def report(self) -> geopandas.GeoDataFrame:
        """What repair changed and what still looks wrong, by kind and largest first. O(findings).

        The columns are `kind`, such as "overlap"; `units`, a tuple of labels; `size`, an area or a
        length; `is_repair`; and a point for the place. Try `report().plot("kind", legend=True)`.
        """
        return _report.report_of(self._built, self._space, self._index)

    def to_scipy(self, *, queen: bool = False, weighted: bool = False) -> scipy.sparse.csr_array:
        """The adjacency matrix, in the order of the units. O(pairs).

        Each entry is 1, or with `weighted` the length of the border, which is a stored 0 for a link
        and for a corner.
        """
        return _graphs.to_scipy(self._built, queen, weighted)

    def to_libpysal(self, *, queen: bool = False) -> libpysal.graph.Graph:
        """The contiguity graph, with binary weights and the units' labels as its ids. O(pairs)."""
        return _graphs.to_libpysal(self._built, self._index, queen)

    def to_networkx(
        self, data: pd.DataFrame | pd.Series | None = None, *, queen: bool = False
    ) -> networkx.Graph:
        """The dual graph, for `gerrychain.Graph.from_networkx`. O(pairs + cells of the data).

        Its nodes are the units' labels, with `area`, `boundary_node`, `boundary_perim` and the
        columns of `data`, which is aligned by its index. Its edges have `shared_perim`.
        """
        return _graphs.to_networkx(self._built, self._index, self.crs, data, queen)

    def link(self, pairs: Pairs) -> Region:
        """A new region in which the pairs are neighbours too. O(pairs of the map).

        `pairs` is a list of pairs of labels, or a DataFrame with the columns `a` and `b`. This
        changes contiguity and cut edges, but no length or shape.
        """
        return self._edited(pairs, links=True)

    def unlink(self, pairs: Pairs) -> Region:
        """A new region in which the pairs are not neighbours; see `link`. O(pairs of the map)."""
        return self._edited(pairs, links=False)

    def _edited(self, pairs: Pairs, links: bool) -> Region:
        edited = object.__new__(type(self))
        vars(edited).update(vars(self))
        with naming_units(self._index):
            edited._built = self._built.with_edits(_graphs.read_pairs(pairs, self._index), links)
        return edited

    def suggest_bridges(self) -> pd.DataFrame:
        """The pairs `a`, `b` that join all islands with the least total distance, for `link`.

        The shortest comes first, and units without area get none. O(pairs + b log² b) for the b
        points of the outline.
        """
        return _graphs.frame_of_pairs(self._index, *self._built.bridges())

    def locate(
        self, points: Shapes | Iterable[Sequence[float]], *, progress: Progress | None = None
    ) -> pd.Series:
        """The unit that contains each point, by the points' index. O(log n) for each.

        `points` is a GeoDataFrame, a GeoSeries, an array of shapely points or an array with rows of
        x and y, in the region's CRS. A point in no unit gets a missing value, and one on a border
        gets the first unit that touches it.
        """
        coordinates, index = _shapes.read_points(points, self.crs)
        units = np.full(len(coordinates), NONE)
        for start in range(0, len(units), _POINTS_AT_ONCE):
            tell(progress, "locating", start / len(units))
            some = slice(start, start + _POINTS_AT_ONCE)
            units[some] = self._built.units_at(self._space.to_map(coordinates[some]), self._threads)
        tell(progress, "done", 1)
        return labels_at(self._index, units).set_axis(index)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .ggr file, whole or not at all, for `load` and for the program. O(points).

        It keeps the repairs, the links, the CRS and the labels. Labels other than whole numbers up
        to 2**53 become text; a pickle keeps any.
        """
        name = _path_of(path)
        _stored.check_name(name)
        metadata = self._metadata or _stored.to_metadata(self._index, self.crs)
        with naming_units():
            _core.save_file(self._built, name, metadata)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Region:
        """Opens a .ggr file from `save` or from the program, without building it again. O(points).

        Raises:
            OSError: The file cannot be read.
            RegionError: It is damaged, or of another format.
        """
        name = _path_of(path)
        if not os.path.exists(name):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)
        region = object.__new__(cls)
        with naming_units():
            region._built, region._metadata = _core.load_file(name)
        region._index = _stored.index_of(region._metadata, region._built, name)
        region._space = _stored.space_of(region._metadata, region._built, name)
        region._threads = 0
        return region

    def __getstate__(self) -> dict[str, Any]:
        return {
            "ggr": _core.save_bytes(self._built, self._metadata or _core.Metadata([], "", "")),
            "was_loaded": self._metadata is not None,
            "index": self._index,
            "space": vars(self._space),
            "threads": self._threads,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        try:
            with naming_units():
                self._built, metadata = _core.load_bytes(state["ggr"])
        except MemoryError:
            raise MemoryError(
                "there is not enough memory to unpickle the region. Use save and load, which need "
                "less"
            ) from None
        self._metadata = metadata if state["was_loaded"] else None
        self._index, self._space = state["index"], _crs.Space(**state["space"])
        self._threads = state["threads"]

    def __copy__(self) -> Region:
        return self

    def __deepcopy__(self, memo: object) -> Region:
        return self

    def __repr__(self) -> str:
        built = self._built
        return (
            f"<Region: {counted(len(self), 'unit')}, {counted(built.num_pairs(), 'Rook pair')}, "
            f"{counted(built.num_gaps(), 'gap')}; {built.metric().name}; "
            f"{'no CRS' if self.crs is None else self.crs.name}>"
        )

    def _repr_html_(self) -> str:
        if len(self) <= _notebook.MOST_SHAPES:
            shapes = self._built.shapes(0, LengthUnit.input)
        else:
            shapes = _core.Plan(self._built, np.zeros(len(self), dtype=np.int32), 1).outlines()
        return _notebook.picture(self._built, shapes, repr(self))


def check_region(region: object) -> None:
    if not isinstance(region, Region):
        raise TypeError(
            f"the region is of the type {type(region).__name__}. Build one with "
            "pygeograph.Region(frame)"
        )


def _path_of(path: str | os.PathLike[str]) -> str:
    """pandas expands `~` too."""
    return os.path.expanduser(os.fsdecode(path))
