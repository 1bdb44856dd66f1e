"""libpysal's graphs, and the judgement of maup and GEOS on repaired shapes."""

import geopandas
import libpysal
import maup
import numpy as np
import pandas as pd
import pytest
import shapely

from pygeograph import Region
from support import grid, jittered, pair_set, quietly, read_real, real_file, repaired


def check_same_graph(shapes, strict):
    region = Region(shapes)
    for queen in (False, True):
        theirs = libpysal.graph.Graph.build_contiguity(shapes, rook=not queen, strict=strict)
        ours = region.to_libpysal(queen=queen)
        assert ours.unique_ids.tolist() == shapes.index.tolist()
        assert ours.equals(theirs)
        assert (region.to_scipy(queen=queen) != theirs.sparse).nnz == 0
        assert (ours.sparse != theirs.sparse).nnz == 0


@pytest.mark.parametrize("strict", [False, True])
def test_our_graph_equals_libpysals(utm, strict):
    check_same_graph(utm.sample(frac=1, random_state=1), strict)


def test_an_island_stays_in_libpysals_graph():
    shapes = grid(5).drop(1)
    check_same_graph(shapes, strict=True)
    assert Region(shapes).to_libpysal().isolates.tolist() == [0]


@pytest.mark.parametrize(
    "name",
    ["hawaii-vtds/tl_2012_15_vtd10.zip", "guernsey-blocks/tl_2010_39059_tabblock10.shp"],
)
def test_our_graph_equals_libpysals_on_real_files(name):
    check_same_graph(read_real(f"clean/{name}"), strict=False)


def test_pairs_are_maups_adjacencies(utm, region):
    theirs = maup.adjacencies(utm).length
    ours = region.pairs().set_index(["a", "b"])["shared"]
    assert ours.to_dict() == pytest.approx(theirs.to_dict())


def check_accepted(shapes, accept_holes):
    assert shapes.is_valid.all()
    assert shapely.coverage_is_valid(shapes.values)
    frame = geopandas.GeoDataFrame(geometry=shapes)
    assert quietly(maup.doctor, frame, accept_holes=accept_holes)


@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
def test_maup_and_geos_accept_repaired_shapes(utm, metric):
    cracked = jittered(utm, by=0.5)
    assert not shapely.coverage_is_valid(cracked.values)
    assert not maup.doctor(geopandas.GeoDataFrame(geometry=cracked), silent=True)
    region = repaired(cracked, snap="auto", fill_gaps="auto", metric=metric)
    check_accepted(region.geometry(), accept_holes=False)
    check_accepted(region.simplify("3km"), accept_holes=False)


@pytest.mark.parametrize(
    ("name", "fill_gaps", "has_lakes"),
    [
        ("Lorain_Precinct_region.shp", "auto", False),
        ("2012 ED Files.shp", "auto", False),
        ("RI_precincts.zip", "auto", True),
        ("DenverCo_precincts2020_orig.zip", "auto", True),
        ("CO_bad_gap_region.zip", "auto", True),
        ("CO_bad_gap_region.zip", "5km", False),
    ],
)
def test_maup_and_geos_accept_real_repaired_shapes(name, fill_gaps, has_lakes):
    region = repaired(
        read_real(f"dirty/{name}"), snap="auto", fill_gaps=fill_gaps, overlaps="force"
    )
    assert "narrow_gap" not in set(region.report()["kind"])
    check_accepted(region.geometry(), accept_holes=has_lakes)


@pytest.mark.parametrize("name", ["denver-blocks/DenverCo_blocks.zip", "alaska-house/Alaska.shp"])
def test_measures_on_the_ellipsoid_are_projs(name):
    folder = real_file(f"clean/{name}").parent
    region = Region(read_real(f"clean/{name}"), metric="ellipsoid")
    expected = pd.read_csv(folder / "units.csv")
    assert np.allclose(region.units()["area"], expected["area_m2"], rtol=1e-4, atol=0.01)
    assert pair_set(region.pairs(queen=True)) == pair_set(pd.read_csv(folder / "pairs.csv"))
