"""Maps that are worked by hand, the real files, and the program."""

import io
import os
import subprocess
import sys
import textwrap
import warnings
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import pygeograph

ROOT = Path(__file__).resolve().parents[2]


def frame(shapes, crs=None):
    """From a dict of each label's shape."""
    return geopandas.GeoDataFrame(geometry=list(shapes.values()), index=list(shapes), crs=crs)


def four(crs=None):
    """Squares of side 10: c and d above a and b."""
    corners = {"a": (0, 0), "b": (10, 0), "c": (0, 10), "d": (10, 10)}
    return frame({k: shapely.box(x, y, x + 10, y + 10) for k, (x, y) in corners.items()}, crs)


def grid(columns, rows=1):
    """Unit squares, row by row."""
    y, x = np.divmod(np.arange(columns * rows), columns)
    return geopandas.GeoSeries(shapely.box(x, y, x + 1, y + 1))


def jittered(shapes, by, seed=1):
    """Each shape's vertices move on their own, so every border has cracks and overlaps."""
    random = np.random.default_rng(seed)
    points, owners = shapely.get_coordinates(shapes.geometry.values, return_index=True)
    _, same = np.unique(np.column_stack([points, owners]), axis=0, return_inverse=True)
    moves = random.uniform(-by, by, (len(points), 2))[same.ravel()]
    moved = shapely.set_coordinates(np.array(shapes.geometry.values), points + moves)
    return geopandas.GeoSeries(moved, index=shapes.index, crs=shapes.crs)


def quietly(call, *args, **kwargs):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return call(*args, **kwargs)


def repaired(shapes, **options):
    return quietly(pygeograph.Region, shapes, **options)


def pair_set(pairs):
    return {frozenset(pair) for pair in zip(pairs["a"], pairs["b"], strict=True)}


def real_file(name):
    if not os.environ.get("GEOGRAPH_TEST_DATA"):
        pytest.skip("GEOGRAPH_TEST_DATA is not set")
    return Path(os.environ["GEOGRAPH_TEST_DATA"], name)


def read_real(name):
    return quietly(geopandas.read_file, real_file(name))


def program(*arguments):
    """What the program prints."""
    path = os.environ.get("GEOGRAPH_PROGRAM", ROOT / "build/release/bin/geograph")
    return subprocess.run([path, *map(str, arguments)], stdout=-1, text=True, check=True).stdout


def program_table(*arguments, **options):
    return pd.read_csv(io.StringIO(program(*arguments)), **options)


def run_python(code, **options):
    """In a new interpreter, which must end well."""
    command = [sys.executable, "-c", textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout
