"""The jobs, and who does each. Nothing here imports a peer."""

from dataclasses import dataclass
from typing import Literal

Job = Literal["neighbours", "repair", "outlines", "assignment", "points", "ensemble"]


@dataclass(frozen=True)
class Call:
    """A function of `calls.py`. Its inputs are in memory before the clock starts."""

    name: str
    # The Python distribution that it needs, and whose version is shown.
    package: str
    function: str


@dataclass(frozen=True)
class Program:
    """A whole process, from files to a file. It runs in the folder of the maps."""

    name: str
    program: Literal["geograph", "mapshaper", "crate"]
    # OUT stands for the name of its answer, without the extension.
    arguments: str
    # It prints the seconds of its work in memory, and those count in place of the process's.
    times_itself: bool = False


Entrant = Call | Program


@dataclass(frozen=True)
class Contest:
    """The peers of one job that are used as `ours` is, and so can be timed alike."""

    job: Job
    ours: Entrant
    peers: tuple[Entrant, ...]


def _module(function: str) -> Call:
    return Call("pygeograph", "pygeograph", function)


def _program(arguments: str) -> Program:
    return Program("geograph", "geograph", f"{arguments} --threads 1")


CONTESTS = (
    Contest(
        "neighbours",
        _module("our_neighbours"),
        (
            Call("pygeoda `rook_weights`", "pygeoda", "pygeoda_rook"),
            Program("the Rust crate", "crate", "blocks.shp OUT.csv", times_itself=True),
            Call("libpysal `weights.Rook`", "libpysal", "libpysal_weights"),
            Call("libpysal `Graph`", "libpysal", "libpysal_graph"),
            Call("GerryChain `from_geodataframe`", "gerrychain", "gerrychain_graph"),
        ),
    ),
    Contest(
        "neighbours",
        _program("graph blocks.shp -o OUT.csv"),
        (
            Program(
                "mapshaper `-lines`",
                "mapshaper",
                "blocks.shp -lines where=!!B each=a=A.GEOID20,b=B.GEOID20 -o OUT.csv",
            ),
        ),
    ),
    Contest(
        "repair",
        _module("our_repair"),
        (
            Call("shapely `coverage_clean`", "shapely", "shapely_clean"),
            Call("maup `smart_repair`", "maup", "maup_repair"),
        ),
    ),
    Contest(
        "repair",
        _program("convert faulty.shp --snap auto --fill-gaps 2m -o OUT.geojson"),
        (
            Program(
                "mapshaper `-clean`",
                "mapshaper",
                "faulty.shp -clean gap-width=2m close-outer-gaps allow-empty -o OUT.geojson",
            ),
        ),
    ),
    Contest(
        "outlines",
        _module("our_outlines"),
        (Call("shapely `coverage_union_all`", "shapely", "shapely_outlines"),),
    ),
    Contest(
        "outlines",
        _program("dissolve blocks.shp plan.csv -o OUT.geojson"),
        (
            Program(
                "mapshaper `-dissolve`",
                "mapshaper",
                "blocks.shp -join plan.csv keys=GEOID20,GEOID20 string-fields=GEOID20 "
                "-dissolve District no-repair -o OUT.geojson",
            ),
        ),
    ),
    Contest(
        "assignment",
        _module("our_assignment"),
        (
            Call("geopandas `sjoin` of inner points", "geopandas", "geopandas_assignment"),
            Call("maup `assign`", "maup", "maup_assignment"),
        ),
    ),
    Contest(
        "points",
        _module("our_points"),
        (
            Call("shapely `STRtree` of the points", "shapely", "shapely_tree_of_points"),
            Call("shapely `STRtree` of the shapes", "shapely", "shapely_tree_of_shapes"),
        ),
    ),
    Contest(
        "ensemble",
        _module("our_scores"),
        (Call("gerrytools `evaluate_many`", "gerrytools", "gerrytools_many"),),
    ),
    Contest(
        "ensemble",
        _program("ensemble planar.shp chain.ben --planar --splits COUNTY --sum POP -o OUT.csv"),
        (Call("gerrytools `evaluate_stream`", "gerrytools", "gerrytools_stream"),),
    ),
)
