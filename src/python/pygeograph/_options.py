"""The arguments of a build: distances, choices and callbacks."""

import enum
import math
import numbers
import re
from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar

from pyproj import CRS

from ._core import BuildOptions, LengthUnit, Metric, Overlaps
from ._crs import usual_metric
from ._errors import warn

Distance: TypeAlias = float | str
MetricName: TypeAlias = Literal["planar", "ellipsoid", "sphere"]
OverlapsName: TypeAlias = Literal["resolve", "force", "refuse"]
Progress: TypeAlias = Callable[[str, float], object]

_Choice = TypeVar("_Choice", bound=enum.Enum)

_METERS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "km": 1000.0, "ft": 0.3048}
_DISTANCE = re.compile(rf"\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*({'|'.join(_METERS)})?\s*")
_METERS_PER_DEGREE = 111_000
# No crack is wider, so a bare distance that comes to more was probably meant in metres.
_WIDEST_CRACK_METERS = 9
# More than any machine has cores, and few enough to start.
_MOST_THREADS = 1024


def parse_distance(name: str, distance: object, may_be: str = "") -> tuple[float, LengthUnit]:
    value, unit = math.nan, LengthUnit.input
    if isinstance(distance, str) and (found := _DISTANCE.fullmatch(distance)):
        value = float(found[1]) * _METERS.get(found[2], 1)
        unit = LengthUnit.meters if found[2] else LengthUnit.input
    elif isinstance(distance, numbers.Real) and not isinstance(distance, bool):
        value = float(distance)
    if not 0 <= value < math.inf:
        raise ValueError(
            f"{name} is {distance!r}. Give {may_be}a number of 0 or more in the CRS's units, or "
            'text such as "2m" in mm, cm, m, km or ft'
        )
    return value, unit


def warn_of_degrees(name: str, degrees: float, most_meters: float) -> None:
    if (meters := degrees * _METERS_PER_DEGREE) > most_meters:
        warn(
            f"{name}={degrees:g} is in degrees, about {meters:,.0f} m. For metres, write "
            f'"{degrees:g}m"'
        )


def _repair_distance(
    name: str, distance: Distance | None, in_degrees: bool
) -> tuple[bool, float | None, LengthUnit]:
    """Whether it is automatic, and otherwise any value and its unit."""
    if distance is None or (isinstance(distance, str) and distance == "auto"):
        return distance is not None, None, LengthUnit.input
    value, unit = parse_distance(name, distance, may_be='"auto", ')
    if in_degrees and unit == LengthUnit.input:
        warn_of_degrees(name, value, _WIDEST_CRACK_METERS)
    return False, value, unit


def _choice(name: str, value: object, choices: type[_Choice]) -> _Choice:
    if not isinstance(value, str) or value not in choices.__members__:
        raise ValueError(f"{name} is {value!r}. Give one of {list(choices.__members__)}")
    return choices[value]


def check_threads(threads: object) -> int:
    if threads is None:
        return 0
    if not isinstance(threads, numbers.Integral) or int(threads) < 0:
        raise ValueError(f"threads is {threads!r}. Give a whole number, or 0 for every core")
    return min(int(threads), _MOST_THREADS)


def build_options(
    crs: CRS | None,
    snap: Distance | None,
    fill_gaps: Distance | None,
    overlaps: OverlapsName,
    metric: MetricName | None,
    threads: int,
) -> BuildOptions:
    options = BuildOptions()
    options.metric = usual_metric(crs) if metric is None else _choice("metric", metric, Metric)
    options.overlaps = _choice("overlaps", overlaps, Overlaps)
    options.threads = check_threads(threads)
    in_degrees = options.metric != Metric.planar if crs is None else crs.is_geographic
    options.snap_auto, options.snap_tol, options.snap_unit = _repair_distance(
        "snap", snap, in_degrees
    )
    options.fill_gaps_auto, options.fill_gaps, options.fill_gaps_unit = _repair_distance(
        "fill_gaps", fill_gaps, in_degrees
    )
    return options


def check_progress(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress is {progress!r}. Give a function, such as print")


def tell(progress: Progress | None, stage: str, done: float) -> None:
    check_progress(progress)
    if progress is not None:
        progress(stage, done)


def part_of(progress: Progress | None, task: str, start: float, end: float) -> Progress | None:
    """A callback for one task, whose shares run from `start` to `end` of the whole."""
    check_progress(progress)
    if progress is None:
        return None
    return lambda _, done: progress(task, start + done * (end - start))
