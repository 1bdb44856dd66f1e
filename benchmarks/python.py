"""Times the Python module beside the C++ build and the Python peers, and checks their answers.

The frame is read first, and that is timed on no side. A call's time is the least of up to five
runs, or of as many as start within ten seconds, as in the C++ harness.
"""

import argparse
import json
import math
import subprocess
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import geopandas
import gerrychain
import libpysal
import maup
import shapely

import pygeograph

Result = TypeVar("Result")

MOST_RUNS = 5
MOST_SECONDS = 10
# The harness's rows, by the number of threads.
BUILDS = {1: "a later build, one thread", 0: "build, all threads"}
# The units are assigned to a grid with this many squares a side.
GRID_SIDE = 31


def timed(call: Callable[[], Result]) -> tuple[float, Result]:
    times: list[float] = []
    while not times or (len(times) < MOST_RUNS and sum(times) < MOST_SECONDS):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def show(work: str, ours: float, peer: str, theirs: float, agrees: bool = True) -> None:
    print(f"{work:34}{ours:7.3f} s   {peer:44}{theirs:8.3f} s {theirs / ours:7.2f}x", flush=True)
    if not agrees:
        raise SystemExit(f"{peer} gives another answer")


def matrix_of(frame: geopandas.GeoDataFrame, threads: int, queen: bool = False) -> object:
    return pygeograph.Region(frame, threads=threads).to_scipy(queen=queen)


def compare_with_cpp(frame: geopandas.GeoDataFrame, harness: str, path: str) -> None:
    command = [harness, path, "--only", "build", "--no-peers", "--json"]
    builds = {row["work"]: row["value"] for row in json.loads(subprocess.check_output(command))}
    for threads, build in BUILDS.items():
        ours, _ = timed(partial(matrix_of, frame, threads))
        show(f"frame to to_scipy(), threads={threads}", ours, f"C++: {build}", builds[build])


def compare_with_libpysal(frame: geopandas.GeoDataFrame) -> None:
    build = libpysal.graph.Graph.build_contiguity
    routes = {
        "libpysal Graph, by vertices": lambda: build(frame).sparse,
        "libpysal Graph, strict": lambda: build(frame, strict=True).sparse,
        "libpysal weights.Rook": lambda: (
            libpysal.weights.Rook.from_dataframe(frame, use_index=False).sparse
        ),
    }
    ours, matrix = timed(partial(matrix_of, frame, 1))
    for peer, route in routes.items():
        theirs, other = timed(route)
        show("frame to to_scipy(), threads=1", ours, peer, theirs, (other != matrix).nnz == 0)


def compare_queen(frame: geopandas.GeoDataFrame) -> None:
    """libpysal's fuzzy contiguity is its fastest route, but cannot tell a corner from a border.

    It gets a fresh copy of the shapes each time, as it would otherwise keep their index.
    """
    copies = [frame.translate() for _ in range(MOST_RUNS)]
    theirs, other = timed(lambda: libpysal.graph.Graph.build_fuzzy_contiguity(copies.pop()).sparse)
    for threads in BUILDS:
        ours, matrix = timed(partial(matrix_of, frame, threads, queen=True))
        work = f"the same for Queen, threads={threads}"
        show(work, ours, "libpysal Graph, fuzzy", theirs, (other != matrix).nnz == 0)


def compare_with_gerrychain(frame: geopandas.GeoDataFrame) -> None:
    ours, graph = timed(
        lambda: gerrychain.Graph.from_networkx(
            pygeograph.Region(frame, threads=1).to_networkx(frame)
        )
    )
    theirs, other = timed(lambda: gerrychain.Graph.from_geodataframe(frame, ignore_errors=True))
    agrees = set(map(frozenset, graph.edges)) == set(map(frozenset, other.edges))
    show("frame to a graph, threads=1", ours, "GerryChain from_geodataframe", theirs, agrees)


def compare_with_maup(frame: geopandas.GeoDataFrame) -> None:
    west, south, east, north = frame.total_bounds
    side = max(east - west, north - south) / GRID_SIDE
    xs, ys = (
        [start + side * i for i in range(math.ceil((end - start) / side) + 1)]
        for start, end in ((west, east), (south, north))
    )
    squares = [
        shapely.box(xs[i], ys[j], xs[i + 1], ys[j + 1])
        for i in range(len(xs) - 1)
        for j in range(len(ys) - 1)
    ]
    grid = geopandas.GeoSeries(squares, crs=frame.crs)
    # maup measures even lon/lat in the plane.
    region = partial(pygeograph.Region, metric="planar", threads=1)
    ours, assigned = timed(lambda: pygeograph.assign(region(frame), region(grid)))
    theirs, other = timed(lambda: maup.assign(frame, grid))
    show(f"assign to {len(grid)} squares, threads=1", ours, "maup", theirs, assigned.equals(other))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("harness", help="the path of geograph_bench")
    parser.add_argument("map", help="a clean map in lon/lat")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    frame = geopandas.read_file(arguments.map)
    print(f"{len(frame):,} units. A ratio is the other time over pygeograph's.")
    compare_with_cpp(frame, arguments.harness, arguments.map)
    compare_with_libpysal(frame)
    compare_queen(frame)
    compare_with_gerrychain(frame)
    compare_with_maup(frame)


if __name__ == "__main__":
    main()
