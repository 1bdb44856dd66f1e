"""One run of one function of `calls.py`, in a process of its own: `worker FUNCTION ANSWER`.

It prints the seconds that the work took, and pickles the answer.
"""

import pickle
import sys
import time
import warnings
from pathlib import Path

from . import calls


def write_planar() -> None:
    """The precincts in metres, for the peers that need a projected CRS."""
    precincts = calls.read("precincts")
    precincts.to_crs(precincts.estimate_utm_crs()).to_file("planar.shp")


def main(function: str, answer: str) -> None:
    warnings.simplefilter("ignore")
    work: calls.Work = getattr(calls, function)()
    start = time.perf_counter()
    result = work.run()
    seconds = time.perf_counter() - start
    Path(f"{answer}.pickle").write_bytes(pickle.dumps(work.to_answer(result)))
    print(f"\n{seconds}")


if __name__ == "__main__":
    write_planar() if sys.argv[1:] == ["--planar"] else main(*sys.argv[1:])
