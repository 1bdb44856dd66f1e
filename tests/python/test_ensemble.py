"""Ensembles, against the program."""

import json
import weakref

import numpy as np
import pandas as pd
import pytest
from tqdm import tqdm

from pygeograph import Plan, Region, score_ensemble
from support import four, grid, program_table


@pytest.fixture(scope="module")
def plans(utm, region):
    """Rows of a walk of flips from the enacted plan."""
    plan, pairs, rows = Plan(region, utm["CD"]), region.pairs(), []
    for a, b, _ in pairs.sample(400, replace=True, random_state=1).values:
        if plan.can_leave(a):
            plan.move(a, plan.assignment[b])
        rows.append(plan.assignment.to_numpy())
    return np.array(rows[::10])


@pytest.mark.parametrize("by_district", [False, True])
def test_the_table_is_the_programs(utm, region, plans, by_district, tmp_path):
    utm.to_file(tmp_path / "map.gpkg")
    lines = (json.dumps({"assignment": plan.tolist()}) + "\n" for plan in plans)
    (tmp_path / "plans.jsonl").write_text("".join(lines))
    files = (tmp_path / "map.gpkg", tmp_path / "plans.jsonl")
    flags = ["--by-district"] if by_district else ["--splits", "BAND"]
    theirs = program_table("ensemble", *files, "--planar", "--sum", "POP", *flags)
    splits = None if by_district else utm["BAND"][::-1]
    ours = score_ensemble(region, plans, sums=utm[["POP"]], splits=splits, by_district=by_district)
    pd.testing.assert_frame_equal(ours, theirs, check_exact=True, check_dtype=False)


def test_plans_come_in_any_form(utm, region, plans):
    expected = score_ensemble(region, plans)
    series = [pd.Series(plan, utm.index).sample(frac=1, random_state=1) for plan in plans]
    by_column = pd.DataFrame(plans.T, utm.index, expected["plan"]).iloc[::-1]
    for given in (
        plans.tolist(),
        np.asfortranarray(plans, dtype=np.uint8),
        plans.astype(str),
        iter(series),
        (plan.to_dict() for plan in series),
        [Plan(region, plan) for plan in plans],
        by_column,
        dict(enumerate(series, start=1)),
    ):
        pd.testing.assert_frame_equal(score_ensemble(region, given), expected, check_exact=True)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_long_stream_is_scored_in_order_and_not_kept(threads):
    alive = weakref.WeakValueDictionary()

    def stream():
        for number in range(7000):
            alive[number] = plan = np.arange(5) > number % 4
            assert len(alive) < 5
            yield plan

    region = Region(grid(5), threads=threads)
    scores = score_ensemble(region, stream(), by_district=True)
    assert scores["plan"].tolist() == np.repeat(np.arange(1, 7001), 2).tolist()
    assert scores["units"].tolist() == [1, 4, 2, 3, 3, 2, 4, 1] * 1750


def test_a_stream_may_reuse_one_array():
    def stream(plan):
        for unit in range(3):
            plan[unit] = 0
            yield plan

    scores = score_ensemble(Region(grid(4)), stream(np.ones(4, np.int32)), by_district=True)
    assert scores["units"].tolist() == [1, 3, 2, 2, 3, 1]


def test_sums_and_splits_by_hand():
    people = pd.Series({"d": 10, "c": 10, "b": 30, "a": 30}, name="POP")
    scores = score_ensemble(
        Region(four()),
        {"rows": [1, 1, 2, 2], "crossed": [1, 2, 2, 1]},
        sums=[people],
        splits={"county": ["w", "e", "w", None]},
    ).set_index("plan")
    assert scores["POP_max_deviation_pct"].to_dict() == {"rows": 50, "crossed": 0}
    assert scores["county_divided"].tolist() == [1, 1]
    assert scores["contiguous"].tolist() == [True, False]
    assert scores["contiguous"].dtype == bool


def test_what_is_missing_is_warned_of():
    region = Region(four())
    with pytest.warns(UserWarning, match="unassigned in 2 plans"):
        scores = score_ensemble(region, [[1, 1, 2, None], [1, 1, 2, 2], [None] * 4])
    assert scores["districts"].tolist() == [2, 2, 0]
    with pytest.warns(UserWarning, match="'POP' has no value for 'b', which counts as 0"):
        scores = score_ensemble(
            region, [[1, 1, 2, 2]], sums={"POP": [1, None, 1, 2]}, by_district=True
        )
    assert scores["POP_deviation_pct"].tolist() == [-50, 50]


@pytest.mark.parametrize("by_district", [False, True])
def test_no_plans_give_no_rows(by_district):
    options = {"sums": {"POP": [1] * 4}, "by_district": by_district}
    one = score_ensemble(Region(four()), [[1] * 4], **options)
    none = score_ensemble(Region(four()), [], **options)
    assert none.empty
    assert none.columns.tolist() == one.columns.tolist()


@pytest.mark.parametrize(
    ("plans", "options", "error", "message"),
    [
        ([[1] * 4, [1] * 3], {}, ValueError, r"plan 2 has the shape \(3,\)"),
        ([1, 1, 2, 2], {}, TypeError, "put it in a list"),
        ("plans.ben", {}, TypeError, "2-D array"),
        ([], {"sums": "POP"}, TypeError, r'frame\["NAME"\]'),
        ([], {"splits": ["COUNTY"]}, TypeError, "keeps no columns"),
        ([], {"sums": {"P": [1, 2, "x", np.inf]}}, ValueError, "'x', inf for the units 'c', 'd'"),
        ([], {"sums": {"units": [1] * 4}, "by_district": True}, ValueError, "another name"),
        ([], {"splits": {"C": [1] * 4}, "by_district": True}, ValueError, "leave out"),
    ],
)
def test_a_bad_argument_is_an_error(plans, options, error, message):
    with pytest.raises(error, match=message):
        score_ensemble(Region(four()), plans, **options)


@pytest.mark.parametrize("count", [3, 4, 5])
@pytest.mark.parametrize("name_of", [int, str])
def test_a_table_on_its_side_is_refused(count, name_of):
    region, plans = Region(grid(4)), pd.DataFrame([[1, 1, 2, 2]] * count).rename(columns=name_of)
    with pytest.raises(ValueError, match=f"{count} rows and 4 columns.*to_numpy"):
        score_ensemble(region, plans)
    assert score_ensemble(region, plans.to_numpy())["cut_edges"].tolist() == [1] * count
    upright = plans.T.reset_index(drop=True).add_prefix("plan ")
    assert score_ensemble(region, upright)["cut_edges"].tolist() == [1] * count


def test_a_progress_bar_need_not_know_its_length(region, plans):
    scores = score_ensemble(region, tqdm((plan for plan in plans), disable=True))
    pd.testing.assert_frame_equal(scores, score_ensemble(region, plans))
