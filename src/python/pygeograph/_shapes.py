"""Between shapely's geometries and flat arrays, with no Python loop over units or points."""

import os
from typing import Any, TypeAlias

import geopandas
import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from pyproj import CRS
from shapely import GeometryType

from . import _core
from ._crs import Points, Space, check_same
from ._errors import RegionError, examples
from ._labels import Positions, check_index

Geometries: TypeAlias = NDArray[np.object_]
# GeoArrow's layout: the points, and the starts of the rings, of the polygons and of the shapes.
Ragged: TypeAlias = tuple[Points, Positions, Positions, Positions]

_POLYGONAL = [GeometryType.MISSING, GeometryType.POLYGON, GeometryType.MULTIPOLYGON]
# These take 2 MB, so they are still in the processor's cache when they are copied.
_POINTS_PER_BATCH = 1 << 17


def to_geoseries(shapes: Any, owner: str) -> geopandas.GeoSeries:
    if isinstance(shapes, geopandas.GeoDataFrame):
        if shapes.active_geometry_name not in shapes.columns:
            raise ValueError(f"the frame of {owner} has no geometry. Name it with set_geometry")
        series = shapes.geometry
    elif isinstance(shapes, geopandas.GeoSeries):
        series = shapes
    else:
        series = _from_array(shapes, owner)
    check_index(series.index, owner)
    return series


def _from_array(shapes: Any, owner: str) -> geopandas.GeoSeries:
    if pd.api.types.is_list_like(shapes) and not isinstance(shapes, (pd.DataFrame, set)):
        try:
            return geopandas.GeoSeries(shapes if hasattr(shapes, "__len__") else list(shapes))
        except (TypeError, ValueError):
            pass
    is_path = isinstance(shapes, (str, os.PathLike))
    remedy = "To read a file, use geopandas.read_file" if is_path else "Put a single one in a list"
    raise TypeError(
        f"{owner} must be a GeoDataFrame, a GeoSeries or an array of shapely geometries, and this "
        f"{type(shapes).__name__} is none. {remedy}"
    )


def _refuse_types(series: geopandas.GeoSeries, wrong: NDArray[np.bool_], remedy: str) -> None:
    if wrong.any():
        kinds = " or ".join(sorted(set(series.geom_type[wrong])))
        labels = series.index[wrong]
        raise RegionError(f"the geometry of {examples(labels)} is a {kinds}. {remedy}", labels)


def polygons_in(series: geopandas.GeoSeries) -> Geometries:
    """A polygon, a multi-polygon or None for each row. A collection gives its polygons."""
    shapes = np.array(series.array, dtype=object)
    types = shapely.get_type_id(shapes)
    is_collection = types == GeometryType.GEOMETRYCOLLECTION
    is_other = ~np.isin(types, _POLYGONAL)
    _refuse_types(
        series,
        ~shapely.is_empty(shapes, where=is_other & ~is_collection, out=np.ones(len(shapes), bool)),
        "A unit is a polygon, so drop those rows; or to place points, use Region.locate",
    )
    parts, owners = shapes[is_collection], np.flatnonzero(is_collection)
    shapes[is_other] = None
    while (shapely.get_type_id(parts) >= GeometryType.MULTIPOINT).any():
        parts, wholes = shapely.get_parts(parts, return_index=True)
        owners = owners[wholes]
    is_polygon = shapely.get_type_id(parts) == GeometryType.POLYGON
    if is_polygon.any():
        shapely.multipolygons(parts[is_polygon], indices=owners[is_polygon], out=shapes)
    return shapes


def _starts(counts: NDArray[Any]) -> Positions:
    return np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])


def flatten(shapes: Geometries) -> _core.Shapes:
    """The shapes for a build. They are copied in batches, so no whole second copy is made."""
    sizes = shapely.get_num_coordinates(shapes).astype(np.int64)
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes) // _POINTS_PER_BATCH)) + 1
    return _core.to_shapes(sizes, map(_rings_of, np.split(shapes, cuts), np.split(sizes, cuts)))


def _rings_of(
    shapes: Geometries, sizes: Positions
) -> tuple[Points, Positions, NDArray[np.bool_], Positions]:
    """One batch for `to_shapes`.

    shapely's `to_ragged_array` copies every ring twice, which takes longer than the build. Nearly
    every unit is a single ring, and its points show that. So only the others are taken apart.
    """
    points = shapely.get_coordinates(shapes)
    is_single = _core.are_single_rings(points, _starts(sizes)).view(bool)
    others = np.flatnonzero(~is_single)
    polygons, owner_of_polygon = shapely.get_parts(shapes[others], return_index=True)
    rings, polygon_of_ring = shapely.get_rings(polygons, return_index=True)

    ring_counts = is_single.astype(np.int64)
    ring_counts[others] = np.bincount(owner_of_polygon[polygon_of_ring], minlength=len(others))
    ring_sizes = np.repeat(sizes, ring_counts)
    is_shell = np.repeat(is_single, ring_counts)
    taken_apart = ~is_shell
    ring_sizes[taken_apart] = shapely.get_num_coordinates(rings)
    is_shell[taken_apart] = np.diff(polygon_of_ring, prepend=-1) != 0
    return points, _starts(ring_sizes), is_shell, _starts(ring_counts)


def unflatten(ragged: Ragged, space: Space, index: pd.Index) -> geopandas.GeoSeries:
    """A shape in one part is a Polygon, and one without area is an empty Polygon."""
    points, ring_starts, polygon_starts, shape_starts = ragged
    shapes = np.full(len(shape_starts) - 1, shapely.Polygon(), dtype=object)
    if len(points) > 0:
        polygons = shapely.from_ragged_array(
            GeometryType.POLYGON, space.to_frame(points), (ring_starts, polygon_starts)
        )
        counts = np.diff(shape_starts)
        owners = np.repeat(np.arange(len(counts)), counts)
        is_alone = counts[owners] == 1
        shapes[owners[is_alone]] = polygons[is_alone]
        if not is_alone.all():
            shapely.multipolygons(polygons[~is_alone], indices=owners[~is_alone], out=shapes)
    return geopandas.GeoSeries(shapes, index=index, crs=space.crs, name="geometry")


def read_points(points: Any, crs: CRS | None) -> tuple[Points, pd.Index]:
    """A row for each point, with NaN for one that is missing or empty; and the points' index."""
    if isinstance(points, (list, tuple)) and points and pd.api.types.is_list_like(points[0]):
        points = np.array(points, dtype=np.float64)
    if isinstance(points, np.ndarray) and points.dtype.kind in "fiu":
        if points.shape[1:] != (2,):
            raise ValueError(f"the points have the shape {points.shape}. Give rows of x and y")
        return np.ascontiguousarray(points, dtype=np.float64), pd.RangeIndex(len(points))
    series = to_geoseries(points, "the points")
    # Bare geometries have no CRS of their own, and are taken to be in the region's.
    if series.crs is not None or isinstance(points, (geopandas.GeoSeries, geopandas.GeoDataFrame)):
        check_same(series.crs, crs, ("the points", "the region"))
    return _coordinates_of(series), series.index


def _coordinates_of(series: geopandas.GeoSeries) -> Points:
    shapes = np.asarray(series.array)
    is_there = ~(shapely.is_missing(shapes) | shapely.is_empty(shapes))
    _refuse_types(
        series,
        is_there & (shapely.get_type_id(shapes) != GeometryType.POINT),
        "Give points, such as representative_point(), or place polygons with pygeograph.assign",
    )
    points = np.full((len(shapes), 2), np.nan)
    points[is_there] = shapely.get_coordinates(shapes[is_there])
    return points
