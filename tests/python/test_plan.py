"""Plans: their labels, their moves and their scores."""

import copy
import math
import pickle

import networkx
import numpy as np
import pandas as pd
import pytest
import shapely

from pygeograph import Plan, Region
from support import four, grid, program_table


def test_scores_are_by_district_label():
    scores = Plan(Region(four()), ["south", "south", "north", None]).scores()
    assert scores.index.tolist() == ["north", "south"]
    assert scores.index.name == "district"
    south = scores.loc["south"]
    assert south[["units", "area_m2", "perimeter_m", "cut_edges"]].tolist() == [2, 200, 60, 2]
    assert south["polsby_popper"] == pytest.approx(4 * math.pi * 200 / 60**2)
    assert south["reock"] == pytest.approx(200 / (math.pi * 125))


def test_scores_have_the_programs_columns_and_bits(iowa, tmp_path):
    iowa.to_file(tmp_path / "map.gpkg")
    theirs = program_table("score", tmp_path / "map.gpkg", "--by", "CD", index_col="district")
    ours = Plan(Region(iowa), iowa["CD"]).scores()
    pd.testing.assert_frame_equal(ours, theirs, check_exact=True)


def test_a_series_is_aligned_by_its_index_and_never_by_position():
    region = Region(four().set_axis([3, 2, 1, 0]))
    assert Plan(region, pd.Series(list("wxyz"))).assignment.tolist() == list("zyxw")
    assert Plan(region, dict(enumerate("wxyz"))).assignment.tolist() == list("zyxw")
    assert Plan(region, list("wxyz")).assignment.tolist() == list("wxyz")


def test_a_series_may_have_fewer_rows_or_more():
    region = Region(four())
    assert Plan(region, pd.Series({"b": 7})).assignment.dropna().to_dict() == {"b": 7}
    whole_state = pd.Series([1, 1, 2, 2, 3], list("abcde"))
    assert Plan(region, whole_state).scores().index.tolist() == [1, 2]
    with pytest.warns(UserWarning, match="no row for 1 unit .'a'.*for no unit .'e'"):
        Plan(region, whole_state[1:])


@pytest.mark.parametrize(
    ("assignment", "error", "message"),
    [
        (pd.Series([1, 1, 2, 2]), ValueError, "has 0, 1, 2 and 1 more.*has 'a'.*set_index"),
        (pd.Series([1, 1, 2, 2], list("abca")), ValueError, "repeats 'a'"),
        ([1, 2], ValueError, r"shape \(2,\).*4 units"),
        (np.zeros((4, 1)), ValueError, r"shape \(4, 1\)"),
        ("CD", TypeError, r"frame\['CD'\]"),
        (None, TypeError, "Series"),
        ({1, 2, 3, 4}, TypeError, "Series"),
        (four(), TypeError, "Series"),
        ([[1], [1], [2], [2]], TypeError, "one label for each unit.*unhashable"),
    ],
)
def test_a_bad_assignment_is_an_error(assignment, error, message):
    with pytest.raises(error, match=message):
        Plan(Region(four()), assignment)


def test_a_frame_is_no_region():
    with pytest.raises(TypeError, match=r"pygeograph.Region\(frame\)"):
        Plan(four(), [1, 1, 2, 2])


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        (["10", "2", "2", None], ["2", "10"]),
        ([0, -1, -1, None], [-1, 0]),
        ([2**60, 2**60 + 1, 2**60 + 1, None], [2**60, 2**60 + 1]),
        (np.array([2.5, 1, 1, np.nan]), [1, 2.5]),
        ([("b", 1), ("a", 2), ("a", 2), pd.NA], [("a", 2), ("b", 1)]),
        (["x", 1, 1, np.nan], ["x", 1]),
        ([True, False, False, None], [False, True]),
        (pd.array([7, 3, 3, None], dtype="Int8"), [3, 7]),
        (pd.Categorical(["a", "z", "z", None], categories=["z", "unused", "a"]), ["z", "a"]),
        (np.ma.masked_equal([5, 4, 4, 0], 0), [4, 5]),
        (pd.to_datetime(["2021", "2020", "2020", None]), list(pd.to_datetime(["2020", "2021"]))),
    ],
)
def test_a_label_is_any_hashable_and_a_missing_one_is_unassigned(values, labels):
    plan = Plan(Region(four()), values)
    assert plan.scores().index.tolist() == labels
    assert plan.outlines().index.tolist() == labels
    assert sorted(plan.scores()["units"]) == [1, 2]
    assert plan.assignment.isna().tolist() == [False, False, False, True]
    plan.move("d", values[0])
    assert plan.scores()["units"].tolist() == [2, 2]


def test_a_plan_may_have_no_district():
    plan = Plan(Region(four()), [None] * 4)
    assert plan.scores().shape == (0, 15)
    assert plan.outlines().empty
    assert plan.assignment.isna().all()
    plan.move("a", "first")
    assert plan.scores()["units"].to_dict() == {"first": 1}


def test_outlines_are_the_dissolved_units(utm, region):
    outlines = Plan(region, utm["CD"]).outlines()
    assert outlines.crs == utm.crs
    assert shapely.equals(outlines, utm.dissolve("CD").geometry).all()


def test_moves_agree_with_networkx_and_with_a_fresh_plan(utm, region):
    graph = region.to_networkx()
    districts = utm["CD"].to_dict()
    plan = Plan(region, districts)
    random = np.random.default_rng(3)
    answers = set()
    for unit, other in random.choice(list(graph.edges), 600):
        rest = [u for u, d in districts.items() if d == districts[unit] and u != unit]
        can_leave = not rest or networkx.is_connected(graph.subgraph(rest))
        assert plan.can_leave(unit) == can_leave
        answers.add(can_leave)
        if can_leave:
            plan.move(unit, districts[other])
            districts[unit] = districts[other]
    assert answers == {True, False}
    assert plan.assignment.to_dict() == districts
    pd.testing.assert_frame_equal(plan.scores(), Plan(region, districts).scores(), check_exact=True)


def test_units_move_together_and_districts_come_and_go():
    plan = Plan(Region(grid(5)), [5, 5, 5, 5, 9])
    assert not plan.can_leave(1)
    assert plan.can_leave([0, 1])
    assert not plan.can_leave(np.array([1, 2]))
    plan.move([0, 1], 2)
    plan.move(4, 5)
    assert list(plan.scores()["units"].items()) == [(2, 2), (5, 3)]
    with pytest.raises(KeyError, match="no unit 7"):
        plan.move([0, 7], 9)
    with pytest.raises(KeyError, match="no unit -1"):
        plan.can_leave(-1)
    assert plan.assignment.tolist() == [2, 2, 5, 5, 5]


def test_assign_replaces_the_plan():
    plan = Plan(Region(four()), [1, 1, 2, 2])
    plan.assign(pd.Series([1, 2, 2, 2], list("dcba")))
    assert plan.assignment.tolist() == [2, 2, 2, 1]
    plan.assign(list("xyzz"))
    assert plan.scores()["units"].to_dict() == {"x": 1, "y": 1, "z": 2}
    with pytest.raises(ValueError, match="shape"):
        plan.assign([1])
    assert plan.assignment.tolist() == list("xyzz")


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))]
)
def test_a_copy_moves_alone(clone):
    plan = Plan(Region(four()), [1, 1, 2, None])
    other = clone(plan)
    other.move("a", 2)
    assert plan.scores()["units"].to_dict() == {1: 2, 2: 1}
    assert other.scores()["units"].to_dict() == {1: 1, 2: 2}


def test_levels_are_matched_by_their_names():
    index = pd.MultiIndex.from_product([[1, 2], [1, 2]], names=["county", "vtd"])
    region, districts = Region(four().set_axis(index)), pd.Series(list("wxyz"), index)
    assert Plan(region, districts.swaplevel()).assignment.tolist() == list("wxyz")
    assert Plan(region, districts.swaplevel().sort_index()).assignment.tolist() == list("wxyz")


def test_a_new_district_keeps_the_order_of_categories():
    plan = Plan(Region(four()), pd.Categorical(list("ccaa"), categories=list("cba"), ordered=True))
    plan.move("a", "new")
    plan.move("d", "b")
    assert plan.scores().index.tolist() == ["c", "b", "a", "new"]
    assert plan.assignment.cat.ordered


def test_a_mask_chooses_units():
    plan = Plan(Region(grid(4)), [1, 1, 1, 1])
    plan.move(pd.Series([True, False, False, False], [3, 2, 1, 0]), 2)
    plan.move(np.array([True, False, False, False]), 3)
    assert plan.assignment.tolist() == [3, 1, 1, 2]
    with pytest.raises(TypeError, match="one district's label"):
        plan.move([0, 1], [1, 2])
