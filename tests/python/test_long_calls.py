"""Progress, the GIL, threads and Ctrl-C. Nothing here depends on how long a call takes."""

import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import pygeograph
from pygeograph import Plan, Region
from support import ROOT, grid, jittered, repaired, run_python

CALLS = {
    "Region": lambda frame, _, progress: Region(frame, metric="ellipsoid", progress=progress),
    "simplify": lambda _, region, progress: region.simplify("1km", progress=progress),
    "locate": lambda frame, region, progress: region.locate(frame.centroid, progress=progress),
    "assign": lambda frame, _, progress: pygeograph.assign(frame, frame, progress=progress),
    "overlay": lambda frame, region, progress: pygeograph.overlay(region, frame, progress=progress),
    "score_ensemble": lambda frame, region, progress: pygeograph.score_ensemble(
        region, [frame["CD"]] * 3, progress=progress
    ),
}


@pytest.mark.parametrize("name", CALLS)
def test_progress_rises_to_one_on_the_calling_thread(name, utm, region):
    told = []
    CALLS[name](utm, region, lambda stage, done: told.append((stage, done, threading.get_ident())))
    stages, shares, threads = zip(*told, strict=True)
    assert stages[-1] == "done"
    assert list(shares) == sorted(shares)
    assert 0 <= shares[0] < shares[-1] == 1
    assert set(threads) == {threading.get_ident()}


@pytest.mark.parametrize("name", CALLS)
def test_an_exception_in_the_callback_cancels_the_work(name, utm, region):
    told = []

    def cancel(stage, done):
        told.append(stage)
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        CALLS[name](utm, region, cancel)
    assert len(told) == 1


def lets_others_run(call, seconds=60):
    """With so long a switch interval, a waiting thread runs only if the call gives the GIL up.

    A busy machine may take many short calls to wake that thread, so they go on until it has run.
    """
    gate, ran = threading.Lock(), []
    gate.acquire()
    other = threading.Thread(target=lambda: ran.append(gate.acquire()))
    other.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        gate.release()
        deadline = time.monotonic() + seconds
        while not ran and time.monotonic() < deadline:
            call()
        return bool(ran)
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_long_calls_release_the_gil(tmp_path):
    # These are the compiled calls, because NumPy and shapely give the GIL up too.
    core, squares = pygeograph._core, np.array(grid(100, 100))
    built, halves = Region(squares)._built, np.arange(10_000, dtype=np.int32) // 5000
    options = core.BuildOptions()
    options.metric = core.Metric.planar
    flat = [pygeograph._shapes.flatten(squares) for _ in range(20)]
    points, plans = np.ones((10_000, 2)), np.array([halves, 1 - halves])
    plan, scorer = core.Plan(built, halves, 2), core.Scorer(built, [], [])
    assert not lets_others_run(built.measures, seconds=0.2)
    assert lets_others_run(lambda: core.build(flat.pop(), options, None, None, None))
    assert lets_others_run(lambda: built.shapes(0.5, core.LengthUnit.input))
    assert lets_others_run(lambda: built.units_at(points, 1))
    assert lets_others_run(lambda: built.all_pieces(built, 1))
    assert lets_others_run(lambda: plan.scores(1))
    assert lets_others_run(lambda: scorer.summaries(plans, [], []))


def test_ctrl_c_stops_a_build_within_its_stage():
    printed = run_python(
        """
        import os, signal, threading, pygeograph
        from support import grid, jittered

        stages = []

        def interrupt_repair(stage, done):
            stages.append(stage)
            if stage == "finding faces":
                threading.Timer(0.01, os.kill, [os.getpid(), signal.SIGINT]).start()

        signal.signal(signal.SIGINT, signal.default_int_handler)
        cracked = jittered(grid(300, 300), by=0.01)
        try:
            pygeograph.Region(cracked, snap="auto", threads=1, progress=interrupt_repair)
        except KeyboardInterrupt:
            print(stages[-1], len(pygeograph.Region(grid(3))))
        """,
        cwd=ROOT / "tests/python",
    )
    assert printed == "finding faces 3\n"


def test_ctrl_c_stops_an_endless_ensemble():
    printed = run_python(
        """
        import itertools, os, signal, threading, pygeograph, shapely

        signal.signal(signal.SIGINT, signal.default_int_handler)
        region = pygeograph.Region([shapely.box(0, 0, 1, 1)])
        try:
            threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
            pygeograph.score_ensemble(region, itertools.repeat([1]))
        except KeyboardInterrupt:
            print("stopped")
        """
    )
    assert printed == "stopped\n"


def test_threads_may_share_a_region_and_a_plan():
    cracked = jittered(grid(30, 30), by=0.01)
    region = repaired(cracked, snap=0.05, threads=1)
    assert region.geometry().equals(repaired(cracked, snap=0.05, threads=4).geometry())
    plan = Plan(region, np.zeros(900, dtype=int))

    def paint(row):
        for unit in range(30 * row, 30 * row + 30):
            plan.move(unit, row % 7)
        region.locate(cracked.centroid)
        return plan.scores()["units"].sum()

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(paint, range(30))) == {900}
    expected = Plan(region, np.arange(900) // 30 % 7).scores()
    pd.testing.assert_frame_equal(plan.scores(), expected, check_exact=True)


@pytest.mark.parametrize(
    "call", ["plan.scores()", "Region(squares, progress=lambda *_: time.sleep(0.001))"]
)
def test_daemon_threads_may_be_in_a_call_at_exit(call):
    printed = run_python(
        f"""
        import threading, time, shapely
        from pygeograph import Plan, Region

        squares = [shapely.box(x, y, x + 1, y + 1) for x in range(40) for y in range(40)]
        plan = Plan(Region(squares), [1] * 1600)

        def work():
            while True:
                {call}

        for _ in range(8):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.3)
        print("leaving")
        """
    )
    assert printed == "leaving\n"


@pytest.mark.parametrize("name", CALLS)
def test_progress_must_be_a_function(name, utm, region):
    with pytest.raises(TypeError, match="progress is True"):
        CALLS[name](utm, region, True)
