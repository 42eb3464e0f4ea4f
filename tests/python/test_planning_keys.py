"""Metrics, risks, tags, upgrades, hop limits and exclusions."""

import math
import pickle

import networkx as nx
import pytest

import cglad


@pytest.fixture
def ducted():
    builder = cglad.NetworkBuilder()
    builder.add_technology("air", 5, upgrades=[{"capacity": 5}], max_upgrades=2)
    builder.add_link("a", "b", id="ab", capacity=1, metric=10, risks="east", upgrades=[(10, 8)], bidirectional=True)
    builder.add_link("b", "c", id="bc", technology="air", risks=["east", "west"], tags="leased")
    builder.add_link("a", "c", id="ac", capacity=2)
    builder.add_commodity("a", "c", id="voice", demand=1, max_hops=2, avoid="leased")
    builder.add_commodity("a", "b", id="bulk", demand=1)
    return builder.build()


def test_the_builders_keys_survive_a_pickle(ducted):
    network = pickle.loads(pickle.dumps(ducted))
    assert network.metrics == {"ab": 10, "ab:rev": 10}
    assert network.risks["bc"] == ("east", "west") and network.tags == {"bc": ("leased",)}
    assert network.upgrades["link", "ab:rev"] == (cglad.Module(capacity=10, cost=8),)
    assert network.upgrades["technology", "air"] == ((5, 1),) and network.max_upgrades == {("technology", "air"): 2}
    assert network.max_hops == {"voice": 2} and network.avoid == {"voice": ("leased",)}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"metric": 0}, "metric is 0"),
        ({"metric": "hops"}, "give a number"),
        ({"upgrades": (10, 8)}, r"a list of \(capacity, cost\)"),
        ({"upgrades": [{"capacity": 1, "price": 2}]}, '"capacity" and a "cost"'),
        ({"max_upgrades": -1}, "whole number"),
    ],
)
def test_the_builder_refuses_what_does_not_fit(keys, cause):
    with pytest.raises(cglad.InputError, match=cause):
        cglad.NetworkBuilder().add_link("a", "b", capacity=1, **keys)


def test_tables_gain_a_column_only_for_a_key_that_is_there(ducted):
    assert ducted.to_pandas("commodities")["max_hops"].tolist() == [2, math.inf]
    assert ducted.to_pandas("links")["risks"].tolist() == [("east",), ("east",), ("east", "west"), ()]
    assert ducted.to_pandas("resources")["max_upgrades"].tolist() == [2, math.inf, math.inf, math.inf]
    assert cglad.Link._field_defaults.keys().isdisjoint(cglad.generate(group=1).to_pandas("links").columns)


def test_tables_that_pandas_writes_read_back(ducted, tmp_path):
    ducted.to_pandas("links").drop(columns="technologies").to_csv(tmp_path / "links.csv", index=False)
    ducted.to_pandas("commodities").to_csv(tmp_path / "traffic.csv", index=False)
    network = cglad.read_network(tmp_path / "links.csv", traffic=tmp_path / "traffic.csv")
    for key in ("metrics", "risks", "tags", "max_hops", "avoid"):
        assert getattr(network, key) == getattr(ducted, key)
    assert [link.upgrades for link in network.links] == [link.upgrades for link in ducted.links]


def test_a_graph_brings_its_attributes_and_takes_the_options():
    graph = nx.Graph()
    graph.add_edge(
        "a", "b", id="ab", capacity=1, delay=1, metric=3, srlg={2, 1}, tags=["red"], upgrades=[(10, 8), (40, 20)]
    )
    network = cglad.from_networkx(graph, traffic={("a", "b"): 1}, max_hops=4, avoid="red")
    assert network.metrics["ab:rev"] == 3 and network.risks["ab"] == ("1", "2")
    assert network.upgrades["link", "ab"] == ((10, 8), (40, 20))
    assert network.max_hops == {"a>b": 4} and network.avoid == {"a>b": ("red",)}


def test_a_scenario_adds_rules_and_fails_risks(ducted):
    stricter = ducted.changed(max_hops=3, avoid=["west"], metric="hops", demands=[2, 2])
    assert stricter.max_hops == {"voice": 2, "bulk": 3} and stricter.avoid["voice"] == ("leased", "west")
    assert set(stricter.metrics.values()) == {1}
    cut = pickle.loads(pickle.dumps(ducted.changed(failed_risks="east")))
    assert [link.id for link in cut.links] == ["ac"] and not cut.avoid
    with pytest.raises(cglad.InputError, match='no risk group "eats"; did you mean "east"'):
        ducted.changed(failed_risks="eats")
    with pytest.warns(cglad.CgladWarning, match="drops the commodities' hop limits"):
        ducted.changed(all_pairs=1)


def test_each_risk_fails_in_turn(ducted):
    study = cglad.failures(ducted.changed(traffic={("a", "c"): 9}, max_hops=2), "risks")
    assert study.kinds == ("risks",) and study.intact.value == pytest.approx(3)
    assert {failure.failed: failure.links for failure in study.failures} == {
        "east": ("ab", "ab:rev", "bc"),
        "west": ("bc",),
    }


def test_a_solution_says_which_rule_stops_a_commodity(ducted):
    with pytest.warns(cglad.CgladWarning, match="touches what it avoids"):
        solution = cglad.solve(ducted.changed(failed_links="ac"))
    assert pickle.loads(pickle.dumps(solution)).obstacles == {"voice": "avoid"}
