import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import cglad


def test_columns_directions_and_mirrored_demands(scratch):
    Path("net.csv").write_text("source,target,Mbps,delay,medium\na,b,10,1,fibre\n")
    columns = {"capacity": "Mbps", "technology": None}
    with pytest.warns(cglad.CgladWarning, match='ignored 1 column: "medium"'):
        network = cglad.read_network(
            "net.csv", columns=columns, links="shared", traffic={("a", "b"): 4}, mirror_demands=True
        )
    assert [commodity.id for commodity in network.commodities] == ["a>b", "a>b:rev"]
    assert cglad.solve(network, objective="congestion").value == pytest.approx(0.8)
    with pytest.raises(cglad.InputError, match="dictionary from keys to headers"):
        cglad.read_network("net.csv", columns=["capacity"])


def test_a_directed_graph_with_no_way_back_gets_a_warning():
    graph = nx.DiGraph([("a", "b", {"capacity": 1, "delay": 1})])
    with pytest.warns(cglad.CgladWarning, match='give links="two-way", "shared" or "one-way" to'):
        cglad.from_networkx(graph)
    assert len(cglad.from_networkx(graph, links="two-way").links) == 2


def test_periods_and_reverses_are_built_kept_and_chosen():
    builder = cglad.NetworkBuilder(periods=[8, 20])
    builder.add_link("a", "b", id="out", capacity=10, reverse="back")
    builder.add_link("b", "a", id="back", capacity=10)
    builder.add_commodity("a", "b", id="x", demand=np.array([3, 7]))
    builder.add_commodity("b", "a", id="y", demand=1)
    with pytest.raises(cglad.InputError, match="1 number, but there are 2 periods"):
        builder.add_commodity("a", "b", demand=[1])
    network = pickle.loads(pickle.dumps(builder.build()))
    assert network.periods == ("8", "20")
    assert network.period_demands == {"x": (3, 7), "y": (1, 1)}
    assert network.reverses == {"out": "back", "back": "out"}
    with pytest.raises(cglad.InputError, match='with period="max"'):
        cglad.solve(network)
    outcomes = cglad.sweep(network, {period: cglad.Scenario(period=period) for period in (8, 20, "max")})
    assert {outcome.key: outcome.value for outcome in outcomes} == {8: 4, 20: 8, "max": 8}
