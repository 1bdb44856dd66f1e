"""GerryChain and gerrytools themselves, on our graph."""

import pickle

import geopandas
import gerrychain
import gerrytools.scoring
import numpy as np
import pandas as pd
import pytest
from gerrychain.metrics import polsby_popper
from gerrychain.proposals import ReCom, propose_random_flip

import pygeograph
from pygeograph import Plan, Region, score_ensemble, updater
from support import grid, read_real

pytestmark = pytest.mark.filterwarnings("ignore:Found islands")


def start_of(frame, region, **updaters):
    graph = gerrychain.Graph.from_networkx(region.to_networkx(frame))
    return gerrychain.GeographicPartition(graph, "CD", updaters)


def recom(start, steps, constraints=()):
    proposal = ReCom.district_pairs_mst("POP", 100_000, epsilon=0.05)
    return gerrychain.MarkovChain(
        proposal, constraints, initial_partition=start, total_steps=steps, rng=1
    )


def districts_of(partition, frame):
    """Read through a column, and so not as the package reads it."""
    nodes = partition.graph.node_data
    by_name = {nodes(node)["NAME"]: part for node, part in partition.assignment.items()}
    return frame["NAME"].map(by_name)


@pytest.fixture(params=["text", "shuffled numbers"])
def counties(request, utm):
    """GerryChain numbers the nodes itself, and the second index could pass for its numbers."""
    return (
        utm if request.param == "text" else utm.set_axis(np.random.default_rng(1).permutation(99))
    )


def test_recom_runs_and_its_polsby_popper_equals_ours(counties):
    region = Region(counties)
    start = start_of(counties, region, theirs=polsby_popper, ours=updater(region, "polsby_popper"))
    seen = set()
    for partition in recom(start, 30):
        assert partition["ours"] == pytest.approx(partition["theirs"], rel=1e-12)
        assert Plan(region, partition).assignment.tolist() == list(
            districts_of(partition, counties)
        )
        seen.add(frozenset(partition.parts.values()))
    assert len(seen) > 20


def check_same_graph(frame):
    theirs = gerrychain.Graph.from_geodataframe(frame).get_nx_graph()
    ours = Region(frame).to_networkx(frame)
    assert list(ours) == list(theirs)
    assert set(map(frozenset, ours.edges)) == set(map(frozenset, theirs.edges))
    assert ours.graph == theirs.graph
    for a, b, length in theirs.edges(data="shared_perim"):
        assert ours.edges[a, b]["shared_perim"] == pytest.approx(length, rel=1e-9)
    for node, data in theirs.nodes(data=True):
        measures = {"area": data["area"], "boundary_perim": data.get("boundary_perim", 0)}
        rounded = {key: pytest.approx(value, 1e-9, 1e-6) for key, value in measures.items()}
        assert ours.nodes[node] == data | rounded


def test_our_graph_equals_gerrychains(counties):
    check_same_graph(counties)


def test_a_corner_on_the_outline_makes_a_boundary_node():
    notched = geopandas.GeoDataFrame(geometry=grid(5, 5).drop([0, 12]).set_crs(26915))
    assert Region(notched).units().loc[6, "exterior"] == 0
    check_same_graph(notched)


def test_our_graph_equals_gerrychains_on_real_blocks():
    blocks = read_real("clean/guernsey-blocks/tl_2010_39059_tabblock10.shp")
    check_same_graph(blocks[["GEOID10", "geometry"]].set_index("GEOID10").to_crs(26917))


def test_the_graph_can_be_saved_and_plotted(utm, tmp_path):
    counties = utm.reset_index()
    region = Region(counties)
    graph = gerrychain.Graph.from_networkx(region.to_networkx(counties))
    graph.to_json(str(tmp_path / "graph.json"))
    again = gerrychain.Partition(gerrychain.Graph.from_json(str(tmp_path / "graph.json")), "CD")
    assert Plan(region, again).assignment.tolist() == counties["CD"].tolist()
    assert len(gerrychain.Partition(graph, "CD").plot().collections) > 0


def test_a_plot_colours_each_unit_by_its_own_district(counties, monkeypatch):
    monkeypatch.setattr(geopandas.GeoDataFrame, "plot", lambda drawn, column: drawn)
    drawn = start_of(counties, Region(counties)).plot()
    assert dict(zip(drawn.geometry, drawn["assignment"], strict=True)) == dict(
        zip(counties.geometry, counties["CD"], strict=True)
    )


def test_every_score_has_an_updater(utm, region):
    names = Plan(region, utm["CD"]).scores().columns
    start = start_of(utm, region, **{f"our {name}": updater(region, name) for name in names})
    flips = gerrychain.MarkovChain(propose_random_flip, [], initial_partition=start, total_steps=40)
    flips.rng = 1
    # Out of order, so that none follows its parent.
    for partition in [*recom(start, 10), *flips][::-3]:
        expected = Plan(region, districts_of(partition, utm)).scores()
        assert {name: partition[f"our {name}"] for name in names} == expected.to_dict()
    with pytest.raises(ValueError, match="no score 'Reock'.*'reock'"):
        updater(region, "Reock")


def test_an_updater_rescores_only_the_districts_that_changed(utm, region, monkeypatch):
    scored = []

    class Counting(pygeograph._core.Plan):
        def score(self, district, figure):
            scored.append(district)
            return super().score(district, figure)

    def rejects_some(partition):
        proposals.append(partition["reock"])
        return len(proposals) % 3 != 0

    monkeypatch.setattr(pygeograph._core, "Plan", Counting)
    proposals = []
    start = start_of(utm, region, reock=updater(region, "reock"))
    chain = list(recom(start, 20, [rejects_some]))
    steps = sum(scores is not start["reock"] for scores in proposals)
    assert steps > 25
    assert 4 + steps < len(scored) <= 4 + 2 * steps
    assert chain[-1]["reock"] == Plan(region, chain[-1]).scores()["reock"].to_dict()


def test_one_updater_serves_other_graphs_and_other_districts(utm, region):
    units = pickle.loads(pickle.dumps(updater(region, "units")))
    start = start_of(utm, region)
    assert units(start) == utm["CD"].value_counts().to_dict()
    assert units(gerrychain.Partition(start.graph, "BAND")) == utm["BAND"].value_counts().to_dict()
    part = utm[utm["CD"] > 2][::-1]
    assert units(start_of(part, Region(part))) == part["CD"].value_counts().to_dict()
    with pytest.raises(KeyError, match="the region has no unit 0"):
        units(start_of(utm.reset_index(), Region(utm.reset_index())))


def test_a_chain_is_scored_as_it_runs(counties):
    region = Region(counties)
    chain = list(recom(start_of(counties, region), 20))
    shares = []
    scores = score_ensemble(
        region, recom(start_of(counties, region), 20), progress=lambda _, done: shares.append(done)
    )
    expected = score_ensemble(region, [districts_of(partition, counties) for partition in chain])
    pd.testing.assert_frame_equal(scores, expected, check_exact=True)
    assert scores["cut_edges"].tolist() == [len(partition["cut_edges"]) for partition in chain]
    assert shares[0] == 0 < shares[1] <= shares[-1] == 1


def test_gerrychains_own_numbers_do_not_pass_for_labels(counties):
    region = Region(counties)
    with pytest.raises(TypeError, match="Give the partition itself"):
        Plan(region, start_of(counties, region).assignment)
    plain = counties.reset_index(drop=True)
    assignment = start_of(plain, Region(plain)).assignment
    with pytest.warns(UserWarning, match="taken to be in the region's order"):
        assert Plan(Region(plain), assignment).assignment.tolist() == plain["CD"].tolist()


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("polsby_popper", "polsby_popper"),
        ("schwartzberg", "schwartzberg"),
        ("reock", "reock"),
        ("convex_hull_ratio", "convex_hull"),
    ],
)
def test_gerrytools_compactness_agrees(utm, region, theirs, ours):
    for partition in recom(start_of(utm, region), 4):
        expected = getattr(gerrytools.scoring, theirs)(utm, districts_of(partition, utm))
        assert Plan(region, partition).scores()[ours].to_dict() == pytest.approx(dict(expected))


def test_gerrytools_counts_agree(utm, region):
    chain = list(recom(start_of(utm, region), 6))
    scores = score_ensemble(region, chain, sums=utm["POP"], splits=utm["BAND"])
    tools = gerrytools.scoring
    for partition, ours in zip(chain, scores.itertuples(), strict=True):
        assert ours.cut_edges == tools.cut_edges(partition)
        assert ours.BAND_divided == tools.region_splits(partition, region_attrs="BAND")
        assert ours.BAND_pieces == tools.region_parts(partition, region_attrs="BAND")
        pairs = tools.region_pieces(partition, region_attrs="BAND")
        assert ours.BAND_cuts == pairs - utm["BAND"].nunique()
        deviation = tools.max_absolute_population_deviation(
            partition, population_attr="POP", relative_to_ideal=True
        )
        assert ours.POP_max_deviation_pct == pytest.approx(100 * deviation)
