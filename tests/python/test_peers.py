"""The checks of `./dev bench --peers` can fail, and count the right pairs."""

import pickle
import sys
from pathlib import Path
from xml.etree import ElementTree

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"
if not BENCHMARKS.is_dir():
    pytest.skip("the harness is only in a checkout", allow_module_level=True)
sys.path.insert(0, str(BENCHMARKS))

from peers import answers, contests, measure, report  # noqa: E402


def saved(folder, name, answer):
    path = folder / f"{name}.pickle"
    path.write_bytes(pickle.dumps(answer))
    return path


@pytest.mark.parametrize(
    ("job", "ours", "same", "other"),
    [
        ("neighbours", np.array([[0, 1], [1, 0]]), np.array([[1, 0]]), np.array([[0, 2]])),
        ("points", pd.Series([3, 4]), np.array([3, 4]), np.array([4, 3])),
        ("assignment", pd.Series([3, 3]), np.array([3, 3]), np.array([3])),
        (
            "outlines",
            [shapely.box(0, 0, 1, 2)],
            [shapely.box(0, 0, 1, 2).reverse()],
            [shapely.box(0, 0, 1, 2.001)],
        ),
        (
            "ensemble",
            pd.DataFrame({"plan": [1], "reock_mean": [0.4]}),
            pd.DataFrame({"reock_mean": [0.4]}),
            pd.DataFrame({"reock_mean": [0.4001]}),
        ),
    ],
)
def test_another_answer_is_noticed(tmp_path, job, ours, same, other):
    own = saved(tmp_path, "ours", ours)
    assert answers.agree(job, own, saved(tmp_path, "same", same))
    assert not answers.agree(job, own, saved(tmp_path, "other", other))


def test_a_repair_is_judged_by_its_pairs(tmp_path):
    row = [shapely.box(x, 0, x + 100, 100) for x in (0, 100, 200)]
    geopandas.GeoSeries(row, crs=32614).to_file(tmp_path / "planar.shp")
    assert answers.missed_and_false(saved(tmp_path, "sound", row)) == (0, 0)
    # The last square moves to the other end.
    moved = [*row[:2], shapely.box(-100, 0, 0, 100)]
    assert answers.missed_and_false(saved(tmp_path, "moved", moved)) == (1, 1)


def test_a_missing_peer_has_no_version_and_a_slow_one_is_stopped(tmp_path):
    setting = measure.Setting(tmp_path, {"geograph": Path("/bin/sleep")}, limit=0.1)
    assert measure.version_of(contests.Call("", "no-such-peer", ""), setting) is None
    assert measure.version_of(contests.Program("", "mapshaper", ""), setting) is None
    stopped = measure.measure(contests.Program("", "geograph", "60"), setting, "answer")
    assert stopped.answer is None
    row = report.Row("repair", "A <B>", "1", measure.Result(0.01, 1, tmp_path), stopped, True, "")
    assert "over 10×" in report.table([row])
    assert "A <B>" in ElementTree.fromstring(report.chart([row])).itertext()
