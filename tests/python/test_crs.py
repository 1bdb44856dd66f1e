"""Measures and coordinates in each kind of CRS, against GEOS, PROJ and the program."""

import pickle

import geopandas
import numpy as np
import pyproj
import pytest
import shapely
from shapely import Polygon, box

import pygeograph
from pygeograph import Plan, Region, RegionError
from support import four, frame, pair_set, program, program_table, quietly, repaired

FEET = "EPSG:3417"


def geodesic_areas(shapes):
    dense = quietly(shapes.to_crs(4326).segmentize, 0.001)
    return [abs(pyproj.Geod(ellps="WGS84").geometry_area_perimeter(shape)[0]) for shape in dense]


def farthest_apart(a, b):
    return shapely.hausdorff_distance(np.array(a.geometry), np.array(b.geometry)).max()


def test_a_projected_frame_is_measured_in_its_own_units(iowa):
    counties = iowa.to_crs(FEET)
    region = Region(counties)
    assert np.allclose(region.units()["area"], counties.area, rtol=1e-12)
    assert np.allclose(region.units()["perimeter"], counties.length, rtol=1e-12)
    assert region.geometry().crs == counties.crs
    assert farthest_apart(region.geometry(), counties) == 0


def test_a_geographic_frame_is_measured_on_the_ellipsoid(iowa):
    region = Region(iowa)
    assert np.allclose(region.units()["area"], geodesic_areas(iowa), rtol=1e-6)
    assert farthest_apart(region.geometry(), iowa) == 0
    planar = Region(iowa, metric="planar")
    assert np.allclose(planar.units()["area"], shapely.area(iowa.geometry.values))


# Feet; Web Mercator; NAD27, projected and not; grads from Paris; with heights; with its own shift.
@pytest.mark.parametrize(
    ("crs", "millimetre"),
    [
        (FEET, 0.003),
        ("EPSG:3857", 0.001),
        ("EPSG:26715", 0.001),
        ("EPSG:4267", 1e-8),
        ("EPSG:4807", 1e-8),
        ("EPSG:26915+5703", 0.001),
        ("+proj=utm +zone=15 +ellps=intl +towgs84=-87,-98,-121", 0.001),
    ],
)
def test_a_converted_frame_comes_back_in_its_crs(iowa, crs, millimetre, tmp_path):
    counties = iowa.to_crs(crs)
    region = quietly(Region, counties, metric="ellipsoid")  # Iowa is far from France.
    assert np.allclose(region.units()["area"], Region(iowa).units()["area"], rtol=1e-4)
    region.save(tmp_path / "map.ggr")
    for same in (region, pickle.loads(pickle.dumps(region)), Region.load(tmp_path / "map.ggr")):
        assert same.crs == counties.crs
        assert farthest_apart(same.geometry(), counties) < millimetre
        assert same.locate(counties.representative_point()).tolist() == counties.index.tolist()
    outlines = Plan(region, counties["CD"]).outlines()
    assert farthest_apart(outlines, counties.dissolve("CD")) < millimetre


@pytest.mark.parametrize("crs", [FEET, "EPSG:26715", "EPSG:4267"])
def test_a_converted_frame_has_the_programs_figures(iowa, crs, tmp_path):
    counties = iowa.to_crs(crs)
    counties.to_file(tmp_path / "map.gpkg")
    theirs = program_table("units", tmp_path / "map.gpkg")
    ours = Region(counties, metric="ellipsoid").units()
    assert np.allclose(ours["area"], theirs["area_m2"], rtol=1e-9, atol=0)
    program("convert", tmp_path / "map.gpkg", "-o", tmp_path / "map.ggr")
    width = np.ptp(counties.total_bounds[::2])
    assert farthest_apart(pygeograph.load(tmp_path / "map.ggr").geometry(), counties) < 1e-8 * width


def test_a_t_junction_survives_the_conversion():
    x, y = 400_000, 4_600_000
    shapes = [box(x, y, x + 1e4, y + 4e4), box(x + 1e4, y, x + 2e4, y + 2e4)]
    shapes.append(box(x + 1e4, y + 2e4, x + 2e4, y + 4e4))
    region = Region(geopandas.GeoSeries(shapes, crs=26915), metric="ellipsoid")
    assert np.allclose(region.pairs()["shared"], [2e4, 2e4, 1e4], rtol=1e-3)


def test_a_projected_unit_may_cross_the_antimeridian():
    attu = geopandas.GeoSeries([box(-1_750_000, 550_000, -1_650_000, 650_000)], crs=3338)
    assert np.ptp(attu.to_crs(4326).total_bounds[::2]) > 350
    region = Region(attu, metric="ellipsoid")
    assert region.units()["area"][0] == pytest.approx(1e10, rel=1e-4)  # The CRS keeps areas.
    assert farthest_apart(region.geometry(), attu) < 1e-3
    assert region.locate(attu.centroid).tolist() == [0]


@pytest.mark.parametrize("crs", ["EPSG:26740", "EPSG:2964"])
def test_a_map_across_the_antimeridian_gets_the_programs_datum_shift(crs, tmp_path):
    aleutians = frame({0: box(179, 51, 179.5, 52), 1: box(179.5, 51, 181, 52)}, 4326).to_crs(crs)
    aleutians.to_file(tmp_path / "map.gpkg")
    theirs = program_table("units", tmp_path / "map.gpkg")
    ours = Region(aleutians, metric="ellipsoid").units()
    assert np.allclose(ours["area"], theirs["area_m2"], rtol=1e-9, atol=0)
    program("convert", tmp_path / "map.gpkg", "-o", tmp_path / "map.ggr")
    assert farthest_apart(pygeograph.load(tmp_path / "map.ggr").geometry(), aleutians) < 0.003


# All datums but the first are shifted.
@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:4720", "EPSG:4721"])
@pytest.mark.parametrize("start", [-180, 180])
def test_a_map_across_the_antimeridian_comes_back_in_one_piece(crs, start):
    fiji = geopandas.GeoSeries([box(178, -18, 180, -17), box(start, -18, start + 1, -17)], crs=crs)
    region = Region(fiji)
    assert len(region.pairs()) == 1
    assert region.geometry().total_bounds == pytest.approx([178, -18, 181, -17])


@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
@pytest.mark.parametrize(
    ("snap", "joins"),
    [("1.6m", True), ("1.5 m", False), ("160cm", True), (5.1, True), (4.9, False)],
)
def test_a_distance_is_in_metres_or_in_the_crss_units(metric, snap, joins):
    x, y = 4_900_000, 3_500_000
    five_feet_apart = [box(x, y, x + 900, y + 900), box(x + 905, y, x + 2000, y + 900)]
    region = repaired(geopandas.GeoSeries(five_feet_apart, crs=FEET), snap=snap, metric=metric)
    assert len(region.pairs()) == joins


@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
@pytest.mark.parametrize(("width", "joins"), [("1.2m", True), ("1m", False)])
def test_metres_are_true_in_a_geographic_frame(metric, width, joins):
    # At the equator, the crack is 1.106 m wide.
    shapes = geopandas.GeoSeries([box(0, -0.01, 0.01, 0), box(0, 1e-5, 0.01, 0.01)], crs=4326)
    assert len(repaired(shapes, fill_gaps=width, metric=metric).pairs()) == joins


@pytest.mark.parametrize("metric", ["planar", "ellipsoid"])
@pytest.mark.parametrize(("tolerance", "points"), [("3.1m", 5), ("3m", 6), (10.1, 5), (9.9, 6)])
def test_so_is_the_tolerance_of_simplify(metric, tolerance, points):
    ten_feet_out = np.array([(0, 0), (900, 0), (910, 450), (900, 900), (0, 900)]) + (49e5, 35e5)
    region = Region(geopandas.GeoSeries([Polygon(ten_feet_out)], crs=FEET), metric=metric)
    assert region.simplify(tolerance).count_coordinates().tolist() == [points]


def test_rounding_noise_is_closed_where_the_unit_is_known():
    shapes = {"a": box(0, 0, 100, 100), "b": box(100.0005, 0, 200, 100)}
    assert pair_set(repaired(frame(shapes, 26915)).pairs()) == {frozenset("ab")}
    assert repaired(frame(shapes, 26915), snap=0).pairs().empty
    with pytest.raises(RegionError, match="unknown.*bare number"):
        Region(frame(shapes), snap="1m")


def test_a_bare_distance_in_degrees_is_warned_of():
    square = geopandas.GeoSeries([box(0, 0, 9, 9)], crs=4326)
    with pytest.warns(UserWarning, match='snap=2 is in degrees.*"2m"'):
        region = Region(square, snap=2)
    with pytest.warns(UserWarning, match="tolerance=5 is in degrees"):
        region.simplify(5)


@pytest.mark.parametrize("call", [pygeograph.assign, pygeograph.overlay])
def test_different_crss_are_an_error_that_says_to_crs(call, iowa, utm, region):
    for source, target in [(iowa, utm), (region, iowa), (four(), region)]:
        with pytest.raises(ValueError, match="to_crs"):
            call(source, target)
    with pytest.raises(ValueError, match="EPSG:4326.*EPSG:26915.*to_crs"):
        region.locate(iowa.representative_point())


@pytest.mark.parametrize("code", ["EPSG:3035", "EPSG:2193", "EPSG:2193+7839"])
def test_a_crs_is_the_same_with_its_northing_first(code):
    as_in_a_prj_file = pyproj.CRS(code).to_wkt("WKT1_ESRI")
    assert pygeograph.assign(four(code), four(as_in_a_prj_file)).tolist() == list("abcd")
    assert Region(four(as_in_a_prj_file)).locate(four(code).centroid).tolist() == list("abcd")
    with pytest.raises(ValueError, match="to_crs"):
        pygeograph.assign(four(code), four("EPSG:3006"))


def test_a_crs_that_does_not_fit_is_an_error(utm):
    with pytest.raises(RegionError, match="unit '19001' .*not a longitude.*set_crs"):
        Region(utm.set_crs(4326, allow_override=True))
    grid = 'LOCAL_CS["site",UNIT["foot",0.3048]]'
    assert Region(four(grid), snap="1cm").units()["area"].sum() == 400
    with pytest.raises(RegionError, match='no way to lon/lat.*metric="planar"'):
        Region(four(grid), metric="ellipsoid")


def test_a_crs_that_looks_wrong_or_missing_is_warned_of(iowa, utm):
    bare = list(iowa.geometry)
    with pytest.warns(UserWarning, match="look like lon/lat.*set_crs"):
        Region(bare)
    Region(bare, metric="planar")
    Region(four().scale(0.123, 0.123, origin=(0, 0)))
    with pytest.warns(UserWarning, match="far outside its CRS's area of use"):
        Region(utm.set_crs(3417, allow_override=True), metric="ellipsoid")
