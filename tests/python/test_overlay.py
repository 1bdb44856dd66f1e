"""Two maps, by hand and against maup."""

import geopandas
import maup
import numpy as np
import pandas as pd
import pytest
from shapely import box

from pygeograph import Region, RegionError, RepairWarning, assign, overlay
from support import four, frame, grid, quietly, read_real, repaired


def test_pieces_by_hand():
    target = frame({7: box(0, 0, 13, 10), 8: box(13, 0, 18, 10)})
    pieces = overlay(four().loc[["b", "a"]], Region(target))
    assert pieces.columns.tolist() == ["source", "target", "area", "share"]
    assert pieces["source"].tolist() == list("bbba")
    assert pieces["target"].dropna().to_dict() == {0: 7, 1: 8, 3: 7}
    assert np.allclose(pieces["area"], [30, 50, 20, 100])
    assert np.allclose(pieces["share"], [0.3, 0.5, 0.2, 1])


@pytest.mark.parametrize("covers_all", [True, False])
@pytest.mark.parametrize("labels", [[5, 3, 4], list("xyz"), [("a", 1), ("a", 2), ("b", 1)]])
def test_assign_gives_maups_series(utm, labels, covers_all):
    edges = [0 if covers_all else 400_000, 450_000, 600_000, 900_000]
    strips = geopandas.GeoSeries(
        [box(edges[i], 4e6, edges[i + 1], 5e6) for i in range(3)],
        pd.Index(labels, tupleize_cols=False),
        crs=utm.crs,
    )
    theirs = quietly(maup.assign, utm, strips)
    assert theirs.notna().all() == covers_all
    for source in (utm, Region(utm)):
        for target in (strips, Region(strips)):
            pd.testing.assert_series_equal(quietly(assign, source, target), theirs)


def test_a_unit_in_no_target_is_warned_of():
    with pytest.warns(UserWarning, match="no target has any of 2 units: 'c', 'd'"):
        assert assign(four(), [box(0, 0, 20, 10)]).isna().tolist() == [False, False, True, True]
    with pytest.warns(UserWarning, match="1 unit: 0; 0 had no area"):
        assign([None], four())


def test_repairs_of_both_frames_raise_one_warning():
    overlapping = frame({"big": box(0, 0, 10, 10), "small": box(9, 0, 14, 10)})
    with pytest.warns(RepairWarning, match=r"the source .* the target .*report\(\)") as caught:
        assign(overlapping, overlapping)
    assert len(caught) == 1
    twins = frame({"x": box(0, 0, 20, 20), "y": box(0, 0, 20, 20)})
    with pytest.raises(RegionError, match=r"in the target, unit 'y'.*Region\(\.\.\., overlaps"):
        assign(four(), twins)
    assert set(assign(four(), repaired(twins, overlaps="force"))) == {"x"}


def test_a_frame_takes_the_other_maps_metric(utm, region):
    converted, districts = Region(utm, metric="ellipsoid"), utm.dissolve("CD")
    with pytest.warns(UserWarning, match="slivers"):
        assert assign(converted, districts).tolist() == utm["CD"].tolist()
    with pytest.warns(UserWarning, match="slivers"):
        pieces = overlay(converted, districts)
    assert np.allclose(pieces["area"], converted.units()["area"], rtol=1e-12)
    with pytest.raises(ValueError, match='is planar.*metric="ellipsoid", or give its geometry'):
        assign(converted, region)
    assert quietly(assign, converted, region.geometry()).tolist() == utm.index.tolist()


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("overlay/providence_blocks.zip", "overlay/providence_precincts.zip"),
        ("overlay/providence_precincts.zip", "overlay/providence_districts.zip"),
        ("clean/denver-blocks/DenverCo_blocks.zip", "dirty/DenverCo_precincts2020_orig.zip"),
        (
            "clean/guernsey-blocks/tl_2010_39059_tabblock10.shp",
            "clean/guernsey-blocks/tl_2010_39059_tract10.shp",
        ),
    ],
)
def test_assign_equals_maups_on_real_files(source, target):
    large = read_real(target)
    small = read_real(source).to_crs(large.crs)
    pd.testing.assert_series_equal(
        quietly(assign, small, large), quietly(maup.assign, small, large)
    )


def test_areas_are_those_of_maups_intersections(utm):
    moved = utm.translate(9000, 7000)
    theirs = maup.intersections(utm, moved, area_cutoff=0).area
    ours = overlay(utm, moved).dropna().set_index(["source", "target"])["area"]
    assert len(ours) == len(theirs)
    assert np.allclose(ours[theirs.index], theirs, rtol=1e-7)


def test_conversion_assigns_no_unit_that_only_touches():
    squares = grid(3, 3).scale(100, 100, origin=(0, 0)).translate(5e5, 4e6).set_crs(26915)
    column = geopandas.GeoSeries([box(5e5, 4e6, 5e5 + 100, 4e6 + 300)], crs=26915)
    assigned = quietly(assign, Region(squares, metric="ellipsoid"), column)
    assert assigned.dropna().index.tolist() == [0, 3, 6]


def test_source_shapes_that_overlap_are_assigned_as_maup_assigns_them(utm):
    shapes = pd.concat([utm.buffer(15_000), utm.geometry[:9], utm.geometry[:3]], ignore_index=True)
    districts = utm.dissolve("CD")
    pd.testing.assert_series_equal(
        quietly(assign, shapes, districts), maup.assign(shapes, districts)
    )
    nested, halves = [box(0, 0, 10, 10), box(6, 0, 9, 9)], [box(0, 0, 4, 10), box(4, 0, 10, 10)]
    assert quietly(assign, nested, halves).tolist() == [1, 1]
    assert assign(repaired(nested), halves).tolist() == [0, 1]
    with pytest.raises(RegionError, match="on top of each other.*Drop the duplicates"):
        quietly(assign, nested[:1] * 70, halves)


def test_two_frames_on_an_old_datum_get_one_shift():
    # Alone, a map of Texas and one that reaches far into Mexico get shifts some metres apart.
    small = geopandas.GeoSeries([box(-99, 31, -98.999, 31.001)], crs=4267)
    large = geopandas.GeoSeries([box(-99, 31, -98.999, 31.001), box(-105, 15, -90, 25)], crs=4267)
    alone = [Region(shapes)._space.to_map(np.array([[-99.0, 31]])) for shapes in (small, large)]
    assert np.abs(alone[0] - alone[1]).max() > 1e-5
    assert overlay(small, large)[["target", "share"]].values.tolist() == [[0, 1]]
