"""Every name, argument and column of pygeograph 0.3. Claims are added here, never changed."""

import pickle

import geopandas
import pytest
import shapely

import pygeograph

SCORES = """units area_m2 perimeter_m polsby_popper schwartzberg reock convex_hull components
    polygons enclaves cut_edges bounding_box rotated_box length_width narrowest_box""".split()
SUMMARY = """plan districts contiguous cut_edges polsby_popper_mean polsby_popper_min reock_mean
    reock_min convex_hull_mean convex_hull_min C_divided C_cuts C_pieces
    POP_max_deviation_pct""".split()


@pytest.fixture
def frame():
    squares = [shapely.box(x, 0, x + 1, 1) for x in (0, 1, 2, 5)]
    columns = {"POP": [1, 2, 3, 4], "C": list("mmnn"), "D": list("xyyy")}
    return geopandas.GeoDataFrame(columns, geometry=squares, index=list("abcd"), crs="EPSG:26915")


@pytest.fixture
def row(frame):
    return pygeograph.Region(
        shapes=frame,
        snap="1cm",
        fill_gaps="auto",
        overlaps="refuse",
        metric="planar",
        threads=1,
        progress=lambda stage, done: None,
    )


def starts_with(table, columns):
    return list(table.columns[: len(columns)]) == columns


def test_a_region_and_its_tables(frame, row):
    assert pygeograph.__version__.count(".") == 2
    assert (len(row), list(row.index), row.crs) == (4, list("abcd"), frame.crs)
    assert starts_with(row.units(), ["area", "perimeter", "exterior"])
    assert starts_with(row.pairs(queen=True), ["a", "b", "shared"])
    assert {"kind", "units", "size", "is_repair", "geometry"} <= set(row.report().columns)
    assert row.geometry().geom_equals(frame.geometry).all()
    assert row.simplify(tolerance=0.1, progress=None).area.sum() == 4
    assert list(row.locate(points=frame.centroid, progress=None)) == list("abcd")


def test_graphs_and_links(frame, row):
    assert row.to_scipy(queen=False, weighted=True).sum() == 4
    assert row.to_libpysal(queen=True).n == 4
    graph = row.to_networkx(data=frame, queen=False)
    assert {"area", "boundary_node", "boundary_perim", "POP"} <= set(graph.nodes["a"])
    assert graph.edges["a", "b"]["shared_perim"] == 1
    bridges = row.suggest_bridges()
    assert starts_with(bridges, ["a", "b"])
    assert len(row.link(pairs=bridges).pairs()) == 3
    assert len(row.unlink(pairs=[("a", "b")]).pairs()) == 1


def test_plans_and_ensembles(frame, row):
    plan = pygeograph.Plan(region=row, assignment=frame["D"])
    assert plan.region is row
    assert starts_with(plan.scores(), SCORES)
    assert list(plan.outlines().area) == [1, 3]
    assert plan.can_leave(units="b")
    plan.move(units="b", to="x")
    assert list(plan.assignment) == list("xxyy")
    plan.assign(assignment=frame["D"])
    summary = pygeograph.score_ensemble(
        region=row,
        plans=[plan],
        sums=frame["POP"],
        splits=frame["C"],
        by_district=False,
        progress=None,
    )
    assert starts_with(summary, SUMMARY)
    assert callable(pygeograph.updater(region=row, score="reock"))


def test_two_maps_and_stored_ones(frame, row, tmp_path):
    assert list(pygeograph.assign(source=frame, target=row, progress=None)) == list("abcd")
    pieces = pygeograph.overlay(source=row, target=frame, progress=None)
    assert starts_with(pieces, ["source", "target", "area", "share"])
    row.save(path=tmp_path / "row.ggr")
    assert len(pygeograph.load(path=tmp_path / "row.ggr")) == 4
    assert len(pygeograph.Region.load(tmp_path / "row.ggr")) == 4
    assert len(pickle.loads(pickle.dumps(row))) == 4


def test_errors_and_warnings():
    overlapping = [shapely.box(0, 0, 3, 1), shapely.box(2, 0, 4, 1)]
    with pytest.raises(pygeograph.RegionError) as caught:
        pygeograph.Region(overlapping, overlaps="refuse")
    assert sorted(caught.value.units) == [0, 1]
    assert issubclass(pygeograph.RegionError, ValueError)
    assert issubclass(pygeograph.RepairWarning, UserWarning)
    for policy in ("resolve", "force"):
        with pytest.warns(pygeograph.RepairWarning):
            pygeograph.Region(overlapping, overlaps=policy)
