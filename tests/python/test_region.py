"""A region's answers on small maps, worked by hand."""

import pickle
import sys
import warnings
import xml.etree.ElementTree as ElementTree

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import MultiPolygon, Point, Polygon, box

from pygeograph import Plan, Region, RegionError, RepairWarning
from support import four, frame, grid, jittered, pair_set, quietly, repaired


def test_units_and_pairs_carry_the_index():
    region = Region(four().rename_axis("name"))
    expected = pd.DataFrame(
        {"area": 100.0, "perimeter": 40.0, "exterior": 20.0}, pd.Index(list("abcd"), name="name")
    )
    pd.testing.assert_frame_equal(region.units(), expected)
    rook = [["a", "b", 10], ["a", "c", 10], ["b", "d", 10], ["c", "d", 10]]
    assert region.pairs()[["a", "b", "shared"]].values.tolist() == rook
    assert region.pairs(queen=True).values.tolist() == sorted([*rook, ["a", "d", 0], ["b", "c", 0]])


@pytest.mark.parametrize(
    "given",
    [
        lambda f: f.geometry,
        lambda f: f.rename_geometry("shape"),
        lambda f: pd.Series(f.geometry),
        lambda f: f.geometry.values,
        lambda f: np.array(f.geometry),
        lambda f: list(f.geometry),
        lambda f: iter(f.geometry),
        lambda f: f.force_3d(5),
        lambda f: f.reverse(),
        lambda f: [MultiPolygon([shape]) for shape in f.geometry],
    ],
)
def test_any_container_of_polygons_makes_a_region(given):
    assert Region(given(four())).units()["area"].tolist() == [100] * 4


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([30, 10, 20, 0]),
        pd.Index([1, "one", (1, 2), 2.5], tupleize_cols=False),
        pd.MultiIndex.from_product([["x", "y"], [1, 2]]),
        pd.date_range("2020", periods=4),
        pd.CategoricalIndex(list("wxyz")),
        pd.Index([2**60 + n for n in range(4)], dtype="Int64"),
    ],
)
def test_units_may_have_any_labels(index):
    region = Region(four().set_axis(index))
    a, b, c, d = index
    assert region.geometry().index.equals(index)
    assert pair_set(region.link([(a, d)]).unlink([(c, d)]).pairs()) == {
        frozenset(pair) for pair in [(a, b), (a, c), (b, d), (a, d)]
    }
    assert list(region.to_networkx()) == [a, b, c, d]
    assert list(region.to_libpysal().neighbors[a]) == [b, c]
    assert region.locate([(15, 5), (99, 99)]).dropna().tolist() == [b]
    plan = Plan(region, pd.Series([1, 1, 2, 2], index).iloc[::-1])
    assert plan.can_leave(c)
    plan.move(c, 1)
    plan.move([d], None)
    assert plan.scores()["units"].to_dict() == {1: 3}
    assert Plan(region, {a: 1, d: 2}).scores()["units"].tolist() == [1, 1]
    assert pickle.loads(pickle.dumps(region)).index.equals(index)


def test_a_repeated_or_missing_label_is_an_error():
    with pytest.raises(ValueError, match="repeats 'a'.*reset_index"):
        Region(four().set_axis(list("abca")))
    with pytest.raises(ValueError, match="missing label"):
        Region(four().set_axis([1, 2, None, 4]))


def test_a_region_does_not_follow_its_frame():
    squares = four()
    region = Region(squares)
    squares.index.name = "changed"
    region.units().index.name = "changed"
    assert region.index.name is None


def test_missing_and_empty_geometries_are_units_without_area():
    shapes = [None, box(0, 0, 1, 1), Polygon(), MultiPolygon(), Point(), shapely.LineString()]
    region = Region(shapes)
    assert region.units()["area"].tolist() == [0, 1, 0, 0, 0, 0]
    assert region.geometry().is_empty.tolist() == [True, False, True, True, True, True]
    assert region.report().query("kind == 'empty_unit'").geometry.isna().sum() == 5
    assert Plan(region, [1] * 6).scores().loc[1, "components"] == 1


@pytest.mark.parametrize("crs", [None, 4326, 4267, 26915])
@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
def test_a_map_may_have_no_area_at_all(crs, metric, tmp_path):
    region = Region(geopandas.GeoSeries([None, None], crs=crs), metric=metric)
    assert region.pairs().empty
    assert region.suggest_bridges().empty
    assert region.simplify(0.1).is_empty.all()
    assert region.to_networkx().number_of_nodes() == 2
    assert "2 units" in region._repr_html_()
    region.save(tmp_path / "none.ggr")
    assert len(Region.load(tmp_path / "none.ggr")) == 2


@pytest.mark.parametrize(
    "text",
    [
        "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1), (5 5, 6 5, 6 6, 5 5))",
        # These end where they start, as a single ring does.
        "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (0 0, 2 1, 1 2, 0 0))",
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0)), ((0 0, -9 0, -9 -9, 0 0)))",
        "POLYGON ((0 0, 0 0, 9 0, 9 9, 0 0))",
        "MULTIPOLYGON (EMPTY, ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((10 0, 11 0, 11 1, 10 0)))",  # noqa: E501
    ],
)
def test_clean_shapes_come_back_as_they_were(text):
    shapes = [box(20, 0, 21, 1), shapely.from_wkt(text), None, box(30, 0, 31, 1)]
    back = Region(shapes).geometry()
    assert back[1].equals(shapes[1])
    assert back[0].equals(shapes[0])
    assert back[3].equals(shapes[3])
    assert back[3].geom_type == "Polygon"


def test_a_large_map_crosses_in_several_batches():
    squares = grid(200, 200)
    squares[::7] = squares[::7].difference(squares[::7].centroid.buffer(0.2, quad_segs=1))
    squares[20_000] = squares[20_001] = None
    squares[40_000] = Point(-1000, 0).buffer(500, quad_segs=100_000)
    assert np.allclose(Region(squares).units()["area"], squares.area.fillna(0), rtol=1e-12)


def test_no_python_loop_runs_over_units_or_points():
    def lines_run(side):
        lines, squares = [], grid(side, side)
        shapes = squares.difference(squares.centroid.buffer(0.1, quad_segs=1))
        points = shapes.representative_point()

        def trace(*_):
            lines.append(None)
            return trace

        before = sys.gettrace()
        sys.settrace(trace)
        try:
            region = Region(shapes)
            region.to_scipy(), region.pairs(), region.geometry(), region.locate(points)
            Plan(region, pd.Series(1, shapes.index[::-1])).outlines()
        finally:
            sys.settrace(before)
        return len(lines)

    lines_run(2)  # This one imports SciPy.
    assert lines_run(100) - lines_run(10) < 1000


def test_a_collection_counts_by_its_polygons():
    nested = "GEOMETRYCOLLECTION (MULTIPOLYGON (((2 0, 3 0, 3 2, 2 0))), POINT (0 0))"
    shapes = shapely.from_wkt(
        [
            f"GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 1 4, 0 0)), LINESTRING (0 0, 5 5), {nested})",
            "GEOMETRYCOLLECTION (POINT (1 1))",
            "POLYGON ((5 0, 6 0, 6 8, 5 0))",
        ]
    )
    assert Region(shapes).units()["area"].tolist() == [3, 0, 4]


def test_repairs_raise_one_warning_that_points_to_the_report():
    shapes = frame({"big": box(0, 0, 10, 10), "small": box(9, 0, 14, 10)}, "EPSG:26915")
    shapes.loc["bow", "geometry"] = Polygon([(20, 0), (30, 10), (30, 0), (20, 10)])
    with pytest.warns(RepairWarning, match=r"1 overlap, 1 invalid_ring.*report\(\)") as caught:
        region = Region(shapes)
    assert [warning.filename for warning in caught] == [__file__]
    assert region.units()["area"].tolist() == [90, 50, 50]
    report = region.report()
    overlap = report.iloc[0]
    assert overlap[["kind", "units", "size", "is_repair"]].tolist() == [
        *("overlap", ("small", "big"), 10, True)
    ]
    assert box(9, 0, 10, 10).intersects(overlap.geometry)
    assert report.crs == shapes.crs
    assert len(report.plot("kind", legend=True).collections) > 0


def test_a_clean_map_has_no_warning_and_an_empty_report():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        report = Region(four()).report()
    assert report.empty
    assert report.columns.tolist() == ["kind", "units", "size", "is_repair", "geometry"]


def test_the_warning_names_an_option_that_works(utm):
    cracked = jittered(utm, by=0.5)
    with pytest.warns(RepairWarning, match='try fill_gaps="auto"'):
        Region(cracked)
    region = repaired(cracked, snap="auto", fill_gaps="auto")
    assert "narrow_gap" not in set(region.report()["kind"])
    assert pair_set(region.pairs()) == pair_set(Region(utm).pairs())


def test_errors_name_labels_and_python_options():
    shapes = frame({"keep": box(5, 5, 6, 6), "unit 1": box(0, 0, 1, 1), "twin": box(0, 0, 1, 1)})
    with pytest.raises(RegionError, match="unit 'twin' .* unit 'unit 1' .*\"force\"") as caught:
        Region(shapes)
    assert caught.value.units == ["unit 1", "twin"]
    assert pickle.loads(pickle.dumps(caught.value)).units == ["unit 1", "twin"]
    assert repaired(shapes, overlaps="force").units()["area"].tolist() == [1, 1, 0]
    with pytest.raises(RegionError, match="units 'unit 1' and 'twin' overlap.*\"resolve\""):
        Region(shapes, overlaps="refuse")


@pytest.mark.parametrize("bad", [np.nan, np.inf, 1e300])
@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
def test_a_bad_coordinate_is_an_error(bad, metric):
    shapes = four("EPSG:26915")
    shapes.loc["c", "geometry"] = quietly(Polygon, [(0, 10), (bad, 10), (10, 20)])
    with pytest.raises(RegionError, match="unit 'c' has the point.*geometry to None"):
        Region(shapes, metric=metric)


@pytest.mark.parametrize(
    ("shapes", "error", "message"),
    [
        ([], RegionError, "no units"),
        ("precincts.zip", TypeError, "read_file"),
        (None, TypeError, "GeoDataFrame"),
        (box(0, 0, 1, 1), TypeError, "single one in a list"),
        ([1, 2], TypeError, "array of shapely"),
        (np.zeros((2, 2)), TypeError, "array of shapely"),
        (pd.DataFrame({"x": [1]}), TypeError, "GeoDataFrame"),
        (geopandas.GeoDataFrame({"x": [1]}), ValueError, "set_geometry"),
        (frame({"a": box(0, 0, 1, 1), "p": Point(0, 0)}), RegionError, "'p' is a Point"),
    ],
)
def test_what_is_no_map_is_an_error(shapes, error, message):
    with pytest.raises(error, match=message):
        Region(shapes)


@pytest.mark.parametrize(
    "option",
    [
        *({"snap": value} for value in (-1, np.nan, np.inf, True, "2 miles", "", "1,5m", [2])),
        {"fill_gaps": "all"},
        {"overlaps": "ignore"},
        {"metric": "flat"},
        {"threads": -1},
        {"threads": 1.5},
    ],
)
def test_a_bad_option_is_named(option):
    with pytest.raises(ValueError, match=f"{next(iter(option))} is .*Give"):
        Region(four(), **option)


def test_random_scribbles_give_a_valid_map_or_an_error():
    random = np.random.default_rng(5)
    built = 0
    for _ in range(200):
        shapes = [Polygon(random.integers(0, 6, (random.integers(3, 9), 2))) for _ in range(4)]
        try:
            region = repaired(shapes, overlaps=random.choice(["force", "resolve"]), snap="auto")
        except RegionError:
            continue
        built += 1
        back = region.geometry()
        assert back.is_valid.all()
        assert np.allclose(back.area, region.units()["area"])
        assert shapely.coverage_is_valid(back)
    assert built > 50


def test_islands_are_bridged():
    region = Region(frame({"x": box(0, 0, 1, 1), "far": box(9, 0, 10, 1), "y": box(2, 0, 3, 1)}))
    bridges = region.suggest_bridges()
    assert bridges.values.tolist() == [["x", "y"], ["far", "y"]]
    linked = region.link(bridges)
    assert linked.pairs().values.tolist() == [["x", "y", 0], ["far", "y", 0]]
    assert linked.to_scipy().toarray().tolist() == [[0, 0, 1], [0, 0, 1], [1, 1, 0]]
    assert region.pairs().empty
    assert linked.unlink(bridges.values).pairs().empty
    assert linked.link([]).suggest_bridges().empty
    with pytest.raises(KeyError, match="no unit 'z'"):
        region.link([("x", "z")])
    with pytest.raises(TypeError, match="list of pairs"):
        region.link(("x", "y"))


def test_the_matrix_may_hold_lengths_or_corners():
    region = Region(four())
    assert region.to_scipy(weighted=True).toarray()[0].tolist() == [0, 10, 10, 0]
    assert region.to_scipy(queen=True).toarray()[0].tolist() == [0, 1, 1, 1]


def test_the_graph_has_the_datas_columns_by_label():
    region = Region(four())
    data = pd.DataFrame({"POP": [9, 4, 3, 2, 1]}, index=list("zdcba"))
    graph = region.to_networkx(data)
    assert graph.nodes["b"] == {"area": 100, "boundary_node": True, "boundary_perim": 20, "POP": 2}
    assert graph.edges["a", "b"] == {"shared_perim": 10}
    with pytest.warns(UserWarning, match="its own area"):
        assert region.to_networkx(data.assign(area=7)).nodes["a"]["area"] == 100
    with pytest.raises(ValueError, match="no row for 'a'"):
        region.to_networkx(data.loc[list("bcd")])


def test_points_are_located_by_their_index():
    region = Region(four("EPSG:26915").set_axis([5, 6, 7, 8]))
    points = frame(
        {"in": Point(15, 5), "out": Point(-1, 0), "none": None, "edge": Point(10, 15)}, region.crs
    )
    expected = pd.Series([6, np.nan, np.nan, 7], points.index, dtype=object)
    pd.testing.assert_series_equal(region.locate(points), expected)
    assert region.locate([Point(1, 1)]).tolist() == [5]
    assert region.locate(np.array([[1, 11], [11, 11]])).dtype == np.int64
    assert region.locate([]).empty
    with pytest.raises(RegionError, match="'a'.* is a Polygon.*representative_point"):
        region.locate(four(region.crs))


def test_many_points_are_located_in_several_steps():
    points = np.random.default_rng(1).uniform(0, 10, (1_100_000, 2))
    shares = []
    units = Region(grid(10, 10)).locate(points, progress=lambda _, done: shares.append(done))
    assert (units == points.astype(int) @ [1, 10]).all()
    assert len(shares) == 3


def test_simplified_neighbours_keep_one_border():
    zigzag = [(10, 0), (11, 5), (10, 10)]
    shapes = [Polygon([(0, 0), *zigzag, (0, 10)]), Polygon([(20, 0), *zigzag, (20, 10)])]
    region = Region(shapes)
    assert region.simplify(2).area.tolist() == [100, 100]
    assert region.simplify(0.5).area.tolist() == [105, 95]
    with pytest.raises(ValueError, match="tolerance is 'auto'"):
        region.simplify("auto")


def test_a_notebook_gets_a_picture_and_a_summary():
    region = Region(four())
    assert repr(region) == "<Region: 4 units, 4 Rook pairs, 0 gaps; planar; no CRS>"
    plan = Plan(region, ["<b>&", "<b>&", "x", None])
    assert repr(plan) == "<Plan: 2 districts of 4 units, 1 unassigned>"

    def parts(shown, tag):
        return ElementTree.fromstring(shown._repr_html_()).findall(f".//{{*}}{tag}")

    assert len(parts(region, "path")) == 4
    assert [title.text for title in parts(plan, "title")] == ["<b>&", "x"]
    assert parts(plan, "code")[0].text == repr(plan)
    large = Region(grid(100, 100))
    assert len(parts(large, "path")) == 1
    assert parts(Plan(large, range(10_000)), "path") == []
