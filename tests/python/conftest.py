import geopandas
import matplotlib
import pandas as pd
import pytest

import pygeograph
from support import ROOT

matplotlib.use("agg")


@pytest.fixture(scope="session")
def iowa():
    """The counties in lon/lat, by GEOID, with the enacted plan and made-up people and groups."""
    folder = ROOT / "docs/examples/iowa"
    counties = geopandas.read_file(folder / "counties.geojson").set_index("GEOID")
    plan = pd.read_csv(folder / "plan.csv", dtype={"GEOID": str}).set_index("GEOID")
    counties["CD"] = plan["District"]
    weights = counties["NAME"].str.len() + 20
    counties["POP"] = (100_000 * weights / weights.groupby(counties["CD"]).transform("sum")).round()
    counties["BAND"] = (counties.bounds["miny"] * 2).astype(int).astype(str)
    return counties


@pytest.fixture(scope="session")
def utm(iowa):
    return iowa.to_crs("EPSG:26915")


@pytest.fixture(scope="session")
def region(utm):
    return pygeograph.Region(utm)
