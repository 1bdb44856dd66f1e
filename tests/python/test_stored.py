"""Files and pickles, to and from the program."""

import multiprocessing
import pickle

import pandas as pd
import pytest

import pygeograph
from pygeograph import Region, RegionError
from support import ROOT, four, jittered, program, program_table, repaired


def check_same(a, b):
    assert a.crs == b.crs
    pd.testing.assert_frame_equal(a.units(), b.units(), check_exact=True)
    pd.testing.assert_frame_equal(a.pairs(), b.pairs(), check_exact=True)
    pd.testing.assert_frame_equal(a.report(), b.report(), check_exact=True)
    assert a.geometry().geom_equals_exact(b.geometry(), 0).all()


def test_repairs_links_labels_and_the_crs_are_kept(utm, tmp_path):
    region = repaired(jittered(utm, by=0.5), snap="auto").link([("19001", "19197")])
    region.save(tmp_path / "é.ggr")
    check_same(pygeograph.load(str(tmp_path / "é.ggr")), region)
    check_same(pickle.loads(pickle.dumps(region)), region)


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(4),
        pd.RangeIndex(4, name="row"),
        pd.Index([7, -3, 1, 360050001001000]),
        pd.Index([1, 2, 3, 4], name="OBJECTID"),
        pd.CategoricalIndex([4, 3, 2, 1]),
        pd.Index(["1", "2", "3", "4"]),
        pd.Index(["01", "é", "a,b", ""], name="GEOID"),
    ],
)
def test_whole_numbers_and_text_keep_their_type(index, tmp_path):
    Region(four().set_axis(index)).save(tmp_path / "map.ggr")
    loaded = Region.load(tmp_path / "map.ggr")
    assert (loaded.index.tolist(), loaded.index.name) == (index.tolist(), index.name)
    assert loaded.crs is None
    ids = program_table("units", tmp_path / "map.ggr", dtype=str, keep_default_na=False)["id"]
    assert ids.tolist() == [str(label) for label in index]


def test_labels_that_are_alike_as_text_are_refused(tmp_path):
    with pytest.raises(ValueError, match="'1' would repeat"):
        Region(four().set_axis([1, "1", 2, 3])).save(tmp_path / "map.ggr")
    assert list(tmp_path.iterdir()) == []


def test_the_program_scores_our_file(iowa, tmp_path):
    region = Region(iowa)
    region.save(tmp_path / "map.ggr")
    plan = ROOT / "docs/examples/iowa/plan.csv"
    theirs = program_table("score", tmp_path / "map.ggr", plan, index_col="district")
    pd.testing.assert_frame_equal(theirs, pygeograph.Plan(region, iowa["CD"]).scores())


def test_the_programs_file_opens_and_keeps_its_attributes(iowa, tmp_path):
    program("convert", ROOT / "docs/examples/iowa/counties.geojson", "-o", tmp_path / "first.ggr")
    loaded = pygeograph.load(tmp_path / "first.ggr")
    check_same(loaded, Region(iowa))
    pickle.loads(pickle.dumps(loaded)).link([("19001", "19197")]).save(tmp_path / "second.ggr")
    assert "Adair,Wright,0\n" in program("graph", tmp_path / "second.ggr", "--id", "NAME")


def test_a_planar_map_is_repaired_as_the_program_repairs_it(utm, tmp_path):
    cracked = jittered(utm.to_crs(3417), by=2)
    cracked.reset_index().to_file(tmp_path / "map.gpkg")
    flags = ("--planar", "--snap", "auto", "--fill-gaps", "2m", "--quiet")
    program("convert", tmp_path / "map.gpkg", *flags, "-o", tmp_path / "map.ggr")
    loaded = pygeograph.load(tmp_path / "map.ggr")
    region = repaired(cracked, snap="auto", fill_gaps="2m")
    check_same(loaded, region)
    assert loaded.simplify("5km").geom_equals_exact(region.simplify("5km"), 0).all()


@pytest.mark.parametrize("version", [1, 2])
def test_each_version_of_the_format_opens(version):
    path = ROOT / f"tests/data/version-{version}.ggr"
    assert pygeograph.load(path).units()["area"].tolist() == list(
        program_table("units", path)["area_m2"]
    )


def test_a_bad_file_is_an_error_that_names_it(tmp_path):
    path = tmp_path / "map.ggr"
    with pytest.raises(FileNotFoundError, match="map.ggr"):
        pygeograph.load(path)
    with pytest.raises(OSError, match="folder"):
        pygeograph.load(tmp_path)
    with pytest.raises(OSError, match="nowhere.*cannot be written"):
        Region(four()).save(tmp_path / "nowhere/map.ggr")
    with pytest.raises(RegionError, match="counties.geojson.*geopandas.read_file"):
        pygeograph.load(ROOT / "docs/examples/iowa/counties.geojson")
    Region(four()).save(path)
    whole = path.read_bytes()
    for length in range(0, len(whole), 97):
        path.write_bytes(whole[:length])
        with pytest.raises(RegionError, match="map.ggr"):
            pygeograph.load(path)


def test_a_region_goes_to_another_process(region):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pd.testing.assert_frame_equal(pool.apply(Region.units, [region]), region.units())


def test_save_does_not_overwrite_a_file_of_another_format(tmp_path):
    with pytest.raises(ValueError, match="map.SHP: save writes only .ggr.*to_file"):
        Region(four()).save(tmp_path / "map.SHP")
    assert list(tmp_path.iterdir()) == []
