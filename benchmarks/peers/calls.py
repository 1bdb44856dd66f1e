"""Each job as each Python library does it.

A function reads its inputs from the current folder, and returns the work to be timed. It is called
again for each run, so that no library keeps an index from the last. A peer is imported only there,
so that the others may be missing, and add nothing to its memory.
"""

import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import geopandas
import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

import pygeograph

NUM_POINTS = 1_000_000
# Twice the tolerance with which the faulty precincts were simplified.
GAP_METERS = 2
METERS_PER_DEGREE = 111_000


class Work(NamedTuple):
    run: Callable[[], Any]
    # Puts the result into the form that `answers.py` compares. It is not timed.
    to_answer: Callable[[Any], Any] = lambda result: result


def read(name: str) -> geopandas.GeoDataFrame:
    return geopandas.read_file(f"{name}.shp")


def region_of(frame: geopandas.GeoDataFrame, **options: Any) -> pygeograph.Region:
    return pygeograph.Region(frame, threads=1, **options)


# Neighbours: the rows of each Rook pair.


def pairs_in(matrix: Any) -> Any:
    return np.column_stack(matrix.nonzero())


def pairs_of(neighbours: Mapping[int, Iterable[int]]) -> Any:
    return np.array([(unit, other) for unit, others in neighbours.items() for other in others])


def our_neighbours() -> Work:
    # No side's imports are timed, and `to_scipy` would make this one.
    import scipy.sparse  # noqa: F401

    blocks = read("blocks")
    return Work(lambda: region_of(blocks).to_scipy(), pairs_in)


def pygeoda_rook() -> Work:
    import pygeoda

    blocks = pygeoda.open("blocks.shp")
    return Work(
        lambda: pygeoda.rook_weights(blocks),
        lambda weights: pairs_of({u: weights.get_neighbors(u) for u in range(blocks.num_obs)}),
    )


def libpysal_weights() -> Work:
    from libpysal.weights import Rook

    blocks = read("blocks")
    return Work(lambda: Rook.from_dataframe(blocks, use_index=False), lambda w: pairs_in(w.sparse))


def libpysal_graph() -> Work:
    """Its strict test is faster on these shapes than its default, which matches vertices."""
    from libpysal.graph import Graph

    blocks = read("blocks")
    return Work(lambda: Graph.build_contiguity(blocks, strict=True), lambda g: pairs_in(g.sparse))


def gerrychain_graph() -> Work:
    from gerrychain import Graph

    blocks = read("blocks")
    return Work(
        lambda: Graph.from_geodataframe(blocks, ignore_errors=True),
        lambda graph: np.array(list(graph.edges)),
    )


# Repair: the shapes, in their order.


def our_repair() -> Work:
    faulty = read("faulty")
    return Work(lambda: region_of(faulty, snap="auto", fill_gaps=f"{GAP_METERS}m").geometry())


def shapely_clean() -> Work:
    shapes = read("faulty").geometry.to_numpy()
    return Work(lambda: shapely.coverage_clean(shapes, gap_width=GAP_METERS / METERS_PER_DEGREE))


def maup_repair() -> Work:
    """It refuses lon/lat."""
    import maup

    faulty = read("faulty").to_crs(read("planar").crs or 0)
    return Work(lambda: maup.smart_repair(faulty), lambda frame: frame.geometry)


# Outlines: a shape for each district.


def read_plan() -> "pd.Series[int]":
    return pd.read_csv("plan.csv")["District"]


def our_outlines() -> Work:
    blocks, plan = read("blocks"), read_plan()
    return Work(lambda: pygeograph.Plan(region_of(blocks), plan).outlines())


def shapely_outlines() -> Work:
    shapes, plan = read("blocks").geometry.to_numpy(), read_plan()
    return Work(
        lambda: [
            shapely.coverage_union_all(shapes[rows]) for rows in plan.groupby(plan).indices.values()
        ]
    )


# Assignment: the row of each block's precinct.


def our_assignment() -> Work:
    blocks, precincts = read("blocks"), read("precincts")
    return Work(lambda: pygeograph.assign(region_of(blocks), region_of(precincts)))


def geopandas_assignment() -> Work:
    """It measures no area, so it is right only because these blocks nest in the precincts."""
    blocks, precincts = read("blocks"), read("precincts")
    return Work(
        lambda: geopandas.GeoDataFrame(geometry=blocks.representative_point()).sjoin(
            precincts, predicate="within"
        ),
        lambda joined: joined["index_right"].sort_index(),
    )


def maup_assignment() -> Work:
    import maup

    blocks, precincts = read("blocks"), read("precincts")
    return Work(lambda: maup.assign(blocks, precincts))


# Points: the row of each point's block.


def points_on(frame: geopandas.GeoDataFrame) -> NDArray[np.float64]:
    bounds = frame.total_bounds
    return np.random.default_rng(1).uniform(bounds[:2], bounds[2:], (NUM_POINTS, 2))


def by_point(points: NDArray[np.intp], blocks: NDArray[np.intp]) -> NDArray[np.intp]:
    found = np.full(NUM_POINTS, -1)
    found[points] = blocks
    return found


def our_points() -> Work:
    blocks = read("blocks")
    points = points_on(blocks)
    return Work(lambda: region_of(blocks).locate(points))


def shapely_tree_of_points() -> Work:
    """The query prepares each shape in its turn."""
    blocks = read("blocks")
    shapes, points = blocks.geometry.to_numpy(), shapely.points(points_on(blocks))
    return Work(
        lambda: shapely.STRtree(np.asarray(points)).query(shapes, predicate="intersects"),
        lambda pairs: by_point(pairs[1], pairs[0]),
    )


def shapely_tree_of_shapes() -> Work:
    blocks = read("blocks")
    shapes, coordinates = blocks.geometry.to_numpy(), points_on(blocks)
    points = shapely.points(coordinates)

    def locate() -> NDArray[np.intp]:
        shapely.prepare(shapes)
        pairs = shapely.STRtree(shapes).query(points)
        # Each shape then meets all its points while it is in the cache.
        point, block = pairs[:, np.argsort(pairs[1], kind="stable")]
        hit = shapely.intersects_xy(shapes[block], *coordinates[point].T)
        return by_point(point[hit], block[hit])

    return Work(locate)


# Ensemble: a row for each plan, with the columns of `geograph ensemble`.


def read_chain() -> list[NDArray[np.int64]]:
    from binary_ensemble import BenDecoder

    return [np.array(plan) for plan in BenDecoder("chain.ben")]


def our_scores() -> Work:
    precincts, plans = read("planar"), read_chain()
    return Work(
        lambda: pygeograph.score_ensemble(
            region_of(precincts), plans, sums=precincts["POP"], splits=precincts["COUNTY"]
        )
    )


def gerrytools_work(evaluate: Callable[[Any], Any], column: Callable[[Any, str], Any]) -> Work:
    """It is given the graph, with its lengths and areas, and prepares only its own geometry."""
    from gerrytools import scoring

    precincts = read("planar")
    graph = region_of(precincts).to_networkx(precincts)
    metrics = (
        scoring.PolsbyPopper(result_name="polsby_popper"),
        scoring.Reock(result_name="reock"),
        scoring.ConvexHullRatio(result_name="convex_hull"),
        scoring.CutEdges(result_name="cut_edges"),
        scoring.RegionSplits("COUNTY", result_name="COUNTY_divided"),
        scoring.RegionParts("COUNTY", result_name="COUNTY_pieces"),
        scoring.MaxAbsolutePopulationDeviation("POP", True, result_name="deviation"),
    )

    def to_table(result: Any) -> pd.DataFrame:
        def values(name: str) -> Any:
            array = np.asarray(column(result, name), float)
            return array.reshape(len(array), -1).mean(axis=1)

        table = {f"{name}_mean": values(name) for name in ("polsby_popper", "reock", "convex_hull")}
        table |= {name: values(name) for name in ("cut_edges", "COUNTY_divided", "COUNTY_pieces")}
        return pd.DataFrame({**table, "POP_max_deviation_pct": 100 * values("deviation")})

    return Work(
        lambda: evaluate(scoring.PlanEvaluator(graph, geometry=precincts).add_metrics(*metrics)),
        to_table,
    )


def gerrytools_many() -> Work:
    plans = [plan.tolist() for plan in read_chain()]
    return gerrytools_work(lambda tool: tool.evaluate_many(plans), lambda found, name: found[name])


def gerrytools_stream() -> Work:
    folder = tempfile.TemporaryDirectory()
    return gerrytools_work(
        lambda tool: tool.evaluate_stream("chain.ben", f"{folder.name}/scores"),
        lambda found, name: found.read(name, expand_repetitions=True),
    )
