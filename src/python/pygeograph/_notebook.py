"""A small picture of some shapes, with a caption, for notebooks."""

import html
import math
from collections.abc import Hashable, Sequence

import numpy as np
import shapely

from . import _core
from ._crs import Points
from ._shapes import Ragged

_SIDE_PIXELS = 320
# Beyond this many shapes, each has too few pixels to be seen.
MOST_SHAPES = 3000
# Okabe and Ito's colours, which the colour-blind can tell apart.
_COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7")
_PLAIN = "#D9D9D9"


def picture(
    built: _core.Region,
    ragged: Ragged,
    caption: str,
    districts: Sequence[Hashable] | None = None,
) -> str:
    """HTML. The shapes are in the map's coordinates, and get colours if they are districts."""
    text = f"<div><code>{html.escape(caption)}</code></div>"
    points, ring_starts, polygon_starts, shape_starts = ragged
    if len(points) == 0 or len(shape_starts) - 1 > MOST_SHAPES:
        return text
    pixels = _to_pixels(points, is_lon_lat=built.metric() != _core.Metric.planar)
    offsets = (ring_starts, polygon_starts, shape_starts)
    shapes = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, pixels, offsets)
    paths = []
    for number, shape in enumerate(shapely.simplify(shapes, 0.5, preserve_topology=False)):
        fill = _PLAIN if districts is None else _COLOURS[number % len(_COLOURS)]
        title = "" if districts is None else f"<title>{html.escape(str(districts[number]))}</title>"
        paths.append(f'<path fill="{fill}" d="{_path_of(shape)}">{title}</path>')
    width, height = np.ceil(pixels.max(axis=0)).astype(int) + 1
    return (
        f'<div><svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'fill-rule="evenodd" stroke="#444" stroke-width="0.4">{"".join(paths)}</svg>{text}</div>'
    )


def _to_pixels(points: Points, is_lon_lat: bool) -> Points:
    low, high = points.min(axis=0), points.max(axis=0)
    narrowing = math.cos(math.radians((low[1] + high[1]) / 2)) if is_lon_lat else 1
    from_top_left = (points - [low[0], high[1]]) * [narrowing, -1]
    return np.asarray(from_top_left * (_SIDE_PIXELS / from_top_left.max()) + 1)


def _path_of(shape: shapely.Geometry) -> str:
    rings = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(shape)))
    return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring) + "Z" for ring in rings)
