"""What a frame's CRS adds to a build: the metric, the size of its unit, and the way to lon/lat.

A map goes to lon/lat as it does in the program, so that the two give the same figures and can open
each other's files. One PROJ operation serves the whole map, because a datum shift that is chosen
for each point tears it. A shift no larger than NAD83's is left out.
"""

import json
import math
import warnings
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError
from pyproj.transformer import AreaOfInterest, TransformerGroup

from ._core import Metric
from ._errors import RegionError, warn

Points: TypeAlias = NDArray[np.float64]

LON_LAT = CRS("EPSG:4326")
_WGS84 = Geod(ellps="WGS84")
# A datum within this many metres of WGS84 is taken for it. NAD83 is about 2 m away.
_SAME_DATUM_METERS = 2.5
# The scale is measured over this distance: far above rounding, and far below the earth's curve.
_STEP_METERS = 10
# A map may lie this far outside its CRS's area of use unremarked, as in the program.
_AREA_MARGIN_DEGREES = 3
# Enough points to show which operations serve the whole map.
_SAMPLE_SIZE = 128


@dataclass(frozen=True)
class Space:
    """A frame's coordinates, and those of the map that is built from them."""

    crs: CRS | None
    # The metres in a unit of the frame's x and of its y, if the build needs that and it is known.
    meters_per_unit: tuple[float, float] | None = None
    # Set if the map is in lon/lat and the frame's coordinates are not the same.
    transformer: Transformer | None = None

    def to_map(self, points: Points) -> Points:
        return points if self.transformer is None else _apply(self.transformer, points)

    def to_frame(self, points: Points) -> Points:
        if self.transformer is None or self.crs is None:
            return points
        # The inverse of a datum shift is a centimetre off, and off by the same on a second trip.
        first = _inverse(self.transformer, self.crs, points, near=points)
        second = _inverse(self.transformer, self.crs, self.to_map(first), near=points)
        return first + (first - second)


def usual_metric(crs: CRS | None) -> Metric:
    return Metric.ellipsoid if crs is not None and crs.is_geographic else Metric.planar


def space_of_frame(crs: CRS | None, metric: Metric, shapes: NDArray[np.object_]) -> Space:
    """For a map that is to be built from the shapes."""
    if crs is None or (metric != Metric.planar and _is_plainly_lon_lat(crs)):
        return Space(crs)
    if metric == Metric.planar and not crs.is_geographic:
        return Space(crs, _nominal_size(crs))
    sample = _sample_of(shapes)
    if metric == Metric.planar:
        return Space(crs, _size_of_angles(crs, sample))
    try:
        return _space_on_earth(crs, sample)
    except ProjError:
        raise RegionError(
            f"the CRS {crs.name!r} has no way to lon/lat. Name the right one with "
            'set_crs(..., allow_override=True), or use metric="planar"'
        ) from None


def space_of_map(crs: CRS | None, metric: Metric, bounds: Points) -> Space:
    """For a map that is built already. `bounds` are its own two corners."""
    has_area = np.isfinite(bounds).all()
    if has_area and crs is not None and metric != Metric.planar and not _is_plainly_lon_lat(crs):
        # The corners alone would not tell which way around the earth the map runs.
        diagonal = np.linspace(bounds[0], bounds[1], _SAMPLE_SIZE)
        bounds = _apply(Transformer.from_crs(LON_LAT, crs, always_xy=True), diagonal)
    return space_of_frame(crs, metric, np.asarray(shapely.points(bounds)))


def warn_if_lon_lat(shapes: NDArray[np.object_]) -> None:
    """For shapes without a CRS. A made-up map has whole numbers, or lies beside the origin."""
    bounds = shapely.bounds(shapes)
    corners = bounds[np.isfinite(bounds).all(axis=1)].reshape(-1, 2)
    if len(corners) == 0 or (np.abs(corners) > [180, 90]).any() or (corners % 1 == 0).all():
        return
    is_far_out = np.abs(corners).max(axis=1).min() > np.ptp(corners, axis=0).max()
    if is_far_out:
        warn(
            "the shapes have no CRS, so they are measured in the plane, yet they look like "
            'lon/lat. If they are, use set_crs(4326); if not, give metric="planar"'
        )


def warn_if_misplaced(space: Space, bounds: Points) -> None:
    """For a map that was converted, whose `bounds` are in lon/lat."""
    area = space.crs.area_of_use if space.crs is not None and space.transformer else None
    if area is None or not np.isfinite(bounds).all():
        return
    width = (area.east - area.west) % 360 or 360
    x, y = _middle_of(bounds)
    reach_x, reach_y = (np.ptp(bounds, axis=0) + [width, area.north - area.south]) / 2
    off_x = abs(math.remainder(x - (area.west + width / 2), 360))
    off_y = abs(y - (area.south + area.north) / 2)
    if max(off_x - reach_x, off_y - reach_y) > _AREA_MARGIN_DEGREES:
        warn(
            f"the map lies at ({x:.1f}, {y:.1f}), far outside its CRS's area of use. If the CRS is "
            "wrong, so is every figure: name the right one with set_crs(..., allow_override=True)"
        )


def check_same(first: CRS | None, second: CRS | None, names: tuple[str, str]) -> None:
    if first is None and second is None:
        return
    if first is None or second is None:
        bare, other = names if first is None else names[::-1]
        raise ValueError(
            f"there is no CRS on {bare}, but there is one on {other}. Name it with set_crs, and "
            "then use to_crs if the two differ"
        )
    is_same = first.equals(second, ignore_axis_order=True)
    if not is_same and not _with_x_first(first).equals(
        _with_x_first(second), ignore_axis_order=True
    ):
        raise ValueError(
            f"the CRS of {names[0]} is {_describe(first)}, and that of {names[1]} is "
            f"{_describe(second)}. Convert one of them with to_crs"
        )


def _with_x_first(crs: CRS) -> CRS:
    """A frame has x first whatever its CRS says. `ignore_axis_order` covers only lon/lat."""

    def reordered(part: dict[str, Any]) -> dict[str, Any]:
        axes = part.get("axis", [])
        if [axis["direction"] for axis in axes[:2]] == ["north", "east"]:
            axes[0], axes[1] = axes[1], axes[0]
        return part

    return CRS.from_json_dict(json.loads(crs.to_json(), object_hook=reordered))


def code_of(crs: CRS) -> str:
    """Such as "EPSG:26915", or nothing if no code means exactly this CRS."""
    return ":".join(crs.to_authority(min_confidence=100) or ())


def _describe(crs: CRS) -> str:
    return code_of(crs) or (crs.srs if crs.name == "unknown" else crs.name)


def _apply(transformer: Transformer, points: Points, direction: str = "FORWARD") -> Points:
    return np.column_stack(transformer.transform(points[:, 0], points[:, 1], direction=direction))


def _inverse(transformer: Transformer, crs: CRS, lon_lat: Points, near: Points) -> Points:
    """PROJ may wrap longitudes, which would tear a map that runs on past the antimeridian."""
    points = _apply(transformer, lon_lat, "INVERSE")
    if crs.is_geographic:
        turn = math.tau / crs.axis_info[0].unit_conversion_factor
        points[:, 0] += turn * np.round(near[:, 0] / 360 - points[:, 0] / turn)
    return points


def _sample_of(shapes: NDArray[np.object_]) -> Points:
    """The outermost points, and some from all through the map. The build blames any bad ones."""
    bounds = shapely.bounds(shapes)
    usable = np.flatnonzero(np.isfinite(bounds).all(axis=1))
    points = shapely.get_coordinates(shapes[usable[_outermost_and_some(bounds[usable])]])
    points = points[np.isfinite(points).all(axis=1)]
    return points[_outermost_and_some(points)] if len(points) > 0 else np.zeros((1, 2))


def _outermost_and_some(rows: Points) -> NDArray[np.intp]:
    some = np.arange(0, len(rows), len(rows) // _SAMPLE_SIZE + 1)
    return np.concatenate([rows.argmin(axis=0), rows.argmax(axis=0), some]) if len(rows) else some


def _middle_of(sample: Points) -> Points:
    return np.asarray(sample.min(axis=0) / 2 + sample.max(axis=0) / 2)


def _is_in_degrees_from_greenwich(crs: CRS) -> bool:
    meridian = crs.prime_meridian
    in_degrees = math.isclose(crs.axis_info[0].unit_conversion_factor, math.radians(1))
    return in_degrees and meridian is not None and meridian.longitude == 0


def _needs_no_shift(crs: CRS) -> bool:
    name = crs.datum.name if crs.datum is not None else ""
    return name.startswith(("NAD83", "North American Datum 1983", "World Geodetic System 1984"))


def _is_plainly_lon_lat(crs: CRS) -> bool:
    is_plain = crs.is_geographic and not crs.is_derived
    return is_plain and _is_in_degrees_from_greenwich(crs) and _needs_no_shift(crs)


def _nominal_size(crs: CRS) -> tuple[float, float] | None:
    # GDAL gives a name such as "Undefined Cartesian SRS" to a layer that has no CRS.
    if not crs.axis_info or crs.name.lower().startswith("undefined"):
        return None
    size = crs.axis_info[0].unit_conversion_factor
    return (size, size) if size > 0 else None


def _size_of_angles(crs: CRS, sample: Points) -> tuple[float, float] | None:
    degrees = math.degrees(crs.axis_info[0].unit_conversion_factor)
    step = math.degrees(_STEP_METERS / _WGS84.a) / degrees
    return _scale(_steps_from(_middle_of(sample), step) * degrees, step)


def _steps_from(point: Points, step: float) -> Points:
    return np.asarray(point + [[0, 0], [step, 0], [0, step]])


def _scale(lon_lat: Points, step: float) -> tuple[float, float] | None:
    """The metres to a unit, from the images of `_steps_from`."""
    x, y = _distances(lon_lat[[0, 0]], lon_lat[1:]) / step
    return (float(x), float(y)) if 0 < x < math.inf and 0 < y < math.inf else None


def _distances(a: Points, b: Points) -> Points:
    return np.asarray(_WGS84.inv(a[:, 0], a[:, 1], b[:, 0], b[:, 1])[2])


def _space_on_earth(crs: CRS, sample: Points) -> Space:
    transformer = _choose_operation(crs, sample)
    if crs.is_geographic and np.array_equal(_apply(transformer, sample), sample):
        return Space(crs)
    # A projection's metre is not a true one: Web Mercator's is half as long at 60°.
    nominal = crs.axis_info[0].unit_conversion_factor * (_WGS84.a if crs.is_geographic else 1)
    step = _STEP_METERS / nominal
    scale = _scale(_apply(transformer, _steps_from(_middle_of(sample), step)), step)
    return Space(crs, scale or (nominal, nominal), transformer)


def _choose_operation(crs: CRS, sample: Points) -> Transformer:
    base = crs.geodetic_crs
    if base is None or crs.is_geocentric:
        raise ProjError("it is no map of the earth")
    if base.is_derived or not _is_in_degrees_from_greenwich(base):
        return _to_wgs84(crs, sample)
    plain = Transformer.from_crs(crs, base, always_xy=True)
    if _needs_no_shift(base):
        return plain
    full = _to_wgs84(crs, sample)
    shifts = _distances(_apply(plain, sample), _apply(full, sample))
    return full if (shifts > _SAME_DATUM_METERS).any() else plain


def _area_of(lon_lat: Points) -> AreaOfInterest:
    """For PROJ, an area across the antimeridian has its western bound above its eastern one."""
    x, y = lon_lat.T
    if np.ptp(x) > 180 and np.ptp(x % 360) < np.ptp(x):
        x = x % 360
    west, east = (math.remainder(bound, 360) for bound in (x.min(), x.max()))
    return AreaOfInterest(west, y.min(), east, y.max())


def _to_wgs84(crs: CRS, sample: Points) -> Transformer:
    """PROJ's best operation for the place, of those that can move all of the sample."""
    rough = Transformer.from_crs(crs, LON_LAT, always_xy=True)
    places = _apply(rough, sample)
    usable = np.isfinite(places).all(axis=1)
    if not usable.any():
        return rough
    area = _area_of(places[usable])
    with warnings.catch_warnings():
        # A better grid that is not installed would move the map by metres, and change no score.
        warnings.filterwarnings("ignore", "Best transformation is not available")
        group = TransformerGroup(crs, LON_LAT, always_xy=True, area_of_interest=area)
    for candidate in group.transformers:
        if np.isfinite(_apply(candidate, sample[usable])).all():
            # A group's own transformers can be neither pickled nor shared between threads.
            return Transformer.from_pipeline(candidate.definition)
    raise ProjError("no one operation serves the whole map")
