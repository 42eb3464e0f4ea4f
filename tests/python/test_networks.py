import math
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cglad

pytestmark = pytest.mark.filterwarnings("error::cglad.CgladWarning")


def demands(network):
    return {(c.source, c.target): c.demand for c in network.commodities}


@pytest.fixture
def line():
    builder = cglad.NetworkBuilder()
    builder.add_link("b", "a", id="ba", capacity=10, delay=1, bidirectional=True)
    builder.add_link("a", "c", id="ac", capacity=10, delay=2, bidirectional=True)
    return builder.build()


def test_the_builder_keeps_every_key():
    builder = cglad.NetworkBuilder(description="Küche")
    builder.add_node(1, label="One", transit=False, lat=53, lon=8)
    builder.add_technology("x", 5)
    builder.add_technology(7, math.inf)
    builder.add_link(1, (2, 3), technology=["x", 7], capacity=np.float32(4), delay=2, overhead=1.5, cost=9, id="up")
    builder.add_link("(2, 3)", "1", technology="x", delay=3)
    builder.add_commodity(1, (2, 3), demand=6, weight=2)
    network = builder.build()
    assert network.description == "Küche"
    assert network.nodes == (cglad.Node("1", "One", False, 53, 8), cglad.Node("(2, 3)", "", True, None, None))
    assert network.links == (
        cglad.Link("up", "1", "(2, 3)", ("x", "7"), 4, 2, 1.5, 9),
        cglad.Link("l1", "(2, 3)", "1", ("x",), math.inf, 3, 1, 3),
    )
    assert [row[:3] for row in network.resources] == [
        ("technology", "x", 5),
        ("technology", "7", math.inf),
        ("link", "up", 4),
    ]
    assert network.commodities == (cglad.Commodity("c0", "1", "(2, 3)", 6, math.inf, 2),)
    assert cglad.NetworkBuilder(network).build().links == network.links


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"capacity": -1}, "must not be negative"),
        ({"capacity": "10"}, "capacity is '10': give a number"),
        ({"delay": math.nan}, "delay is not a number"),
        ({"technology": "wifi"}, "not declared"),
        ({"bidirectional": "no"}, "give True or False"),
        ({"id": "\ud800"}, "id is"),
    ],
)
def test_a_refused_link_adds_nothing(keys, message):
    builder = cglad.NetworkBuilder()
    with pytest.raises(cglad.InputError, match=message):
        builder.add_link("a", "b", **keys)
    assert builder.build().nodes == ()


@pytest.mark.parametrize(
    ("kind", "forward", "backward"),
    [(nx.Graph, 4, 4), (nx.DiGraph, 4, 0), (nx.MultiGraph, 7, 7), (nx.MultiDiGraph, 7, 0)],
)
def test_each_graph_class(kind, forward, backward):
    graph = kind()
    graph.add_edge(0, 1, capacity=3, delay=1)
    graph.add_edge(0, 1, capacity=np.int64(4), delay=1)
    with nullcontext() if backward else pytest.warns(cglad.CgladWarning, match="none has a reverse"):
        network = cglad.from_networkx(graph, all_pairs=math.inf)
    with nullcontext() if backward else pytest.warns(cglad.CgladWarning, match="no feasible path"):
        flows = cglad.solve(network).flows
    assert list(flows.values()) == pytest.approx([forward, backward])


@pytest.mark.parametrize("seed", range(10))
def test_one_commodity_gets_networkxs_maximum_flow(seed):
    graph = nx.grid_2d_graph(4, 5).to_directed()
    draw = np.random.default_rng(seed)
    for edge in graph.edges.values():
        edge.update(capacity=draw.uniform(1, 9), delay=1)
    network = cglad.from_networkx(graph, traffic={((1, 1), (2, 3)): math.inf})
    assert [node.id for node in network.nodes] == [str(node) for node in graph]
    assert cglad.solve(network).value == pytest.approx(nx.maximum_flow_value(graph, (1, 1), (2, 3)))


def test_a_graphs_attributes_keep_their_meaning():
    graph = nx.DiGraph()
    graph.add_node("a", transit=np.False_, label="A")
    graph.add_edge("a", "b", technology=("x", "y"), dist=400, overhead=2, capacity=math.inf, colour=object())
    with pytest.warns(cglad.CgladWarning) as caught:
        network = cglad.from_networkx(graph, technologies={"x": 5, "y": 6})
    assert any("colour" in str(warning.message) for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}
    assert network.nodes[0] == cglad.Node("a", "A", False, None, None)
    assert network.links == (cglad.Link("l0", "a", "b", ("x", "y"), math.inf, 2, 2, 2),)
    assert network.commodities == ()


@pytest.mark.parametrize(("keys", "cause"), [({}, "no capacity"), ({"capacity": -2}, "negative")])
def test_an_error_names_the_edge(keys, cause):
    graph = nx.Graph([(0, 1, {"capacity": 1, "delay": 1}), (1, 2, {"delay": 1} | keys)])
    with pytest.raises(cglad.InputError, match=rf"^edge \(1, 2\): .*{cause}"):
        cglad.from_networkx(graph)


def test_nodes_that_would_share_an_id_are_refused():
    with pytest.raises(cglad.InputError, match=r"node '1'.*repeated"):
        cglad.from_networkx(nx.Graph([(1, "1")]), capacity=1)


MATRIX = [[0, 1, 2], [0, 0, 3], [4, 0, 0]]
PAIRS = {("b", "a"): 1, ("b", "c"): 2, ("a", "c"): 3, ("c", "b"): 4}


@pytest.mark.parametrize(
    "traffic",
    [
        MATRIX,
        np.asfortranarray(MATRIX, dtype=np.float32),
        np.ma.masked_equal(np.where(np.array(MATRIX) == 0, 9, MATRIX), 9),
        pd.DataFrame(MATRIX, index=list("bac"), columns=list("bac")).sort_index().sort_index(axis=1, ascending=False),
        PAIRS | {("a", "b"): 0},
        pd.Series(PAIRS),
    ],
)
def test_each_form_of_traffic(line, traffic):
    network = line.changed(traffic=traffic)
    assert demands(network) == PAIRS
    assert {commodity.id for commodity in network.commodities} == {"b>a", "b>c", "a>c", "c>b"}


@pytest.mark.parametrize("traffic", [{}, np.zeros((3, 3))])
def test_traffic_may_be_empty(line, traffic):
    assert line.changed(traffic=traffic).commodities == ()


def test_a_matrix_takes_no_python_step_for_each_entry():
    network = cglad.generate(nodes=300, stretch=math.inf)
    matrix = 1 - np.eye(300)
    steps = []
    # Off the main thread the work is done in place, where a tracer sees it.

    def trace(*_):
        steps.append(None)
        return trace

    with ThreadPoolExecutor(1, initializer=sys.settrace, initargs=[trace]) as thread:
        changed = thread.submit(network.changed, traffic=matrix).result()
    assert len(changed.commodities) == 300 * 299
    assert 0 < len(steps) < 300 * 299 / 10


def test_a_file_without_traffic_takes_a_matrix(scratch):
    Path("links.csv").write_text("source,target,capacity,delay\nb,a,5,1\na,c,5,1\nc,b,5,1\n")
    network = cglad.read_network(Path("links.csv"), links="one-way", traffic=MATRIX, scale_demands=2, stretch=1.5)
    assert demands(network) == {pair: 2 * demand for pair, demand in PAIRS.items()}
    assert [commodity.max_delay for commodity in network.commodities] == [1.5, 3, 1.5, 1.5]


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ({"traffic": np.ones((2, 2))}, "give 3 × 3"),
        ({"traffic": np.where(np.eye(3), 0, math.nan)}, '"b>a": demand is not a number'),
        ({"traffic": np.eye(3) * 1j}, "real numbers"),
        ({"traffic": {("a", "z"): 1}}, "no node 'z'"),
        ({"traffic": {"ab": 1}}, "must be a pair"),
        ({"traffic": pd.DataFrame(MATRIX)}, "no node '0'"),
        ({"traffic": MATRIX, "gravity": 1}, "only one"),
        ({"demands": [1, 2]}, "each of 0 commodities"),
        ({"failed_links": "bax"}, 'no link "bax"; did you mean "ba"'),
        ({"failed_nodes": ["z"]}, 'no node "z"'),
        ({"failed_technologies": ["z"]}, 'no technology "z"'),
        ({"technologies": {"z": 1}}, "z"),
        ({"link_capacities": {"z": 1}}, "link 'z'"),
        ({"link_capacities": {"ba": -1}}, "negative"),
        ({"failed_link": "ba"}, "did you mean 'failed_links'"),
    ],
)
def test_a_bad_change_is_refused(line, scenario, message):
    with pytest.raises(cglad.InputError, match=message):
        line.changed(**scenario)


def test_a_links_id_stands_for_its_reverse(line):
    for name in "ba", "ba:rev":
        assert [link.id for link in line.changed(failed_links=name).links] == ["ac", "ac:rev"]
    changed = line.changed(link_capacities={"ac:rev": 3, "ac": 2, "ba": 1})
    assert [link.capacity for link in changed.links] == [1, 1, 2, 3]


def test_a_links_id_stands_for_its_stated_reverse(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("id,from,to,capacity,delay,reverse\nx,a,b,5,1,z\ny,b,a,5,1,\nz,b,a,5,1,\n")
    network = cglad.read_network(path, all_pairs=1)
    for name in "xz":
        assert [link.id for link in network.changed(failed_links=name).links] == ["y"]
    assert [link.capacity for link in network.changed(link_capacities={"z": 7}).links] == [7, 5, 7]


def test_capacities_change_beside_technologies(home):
    changed = home.changed(technologies={"zigbee": 1}, link_capacities={"router-hub": 7})
    assert {resource[:3] for resource in set(changed.resources) - set(home.resources)} == {
        ("technology", "zigbee", 1),
        ("link", "router-hub", 7),
        ("link", "router-hub:rev", 7),
    }


def test_demands_keep_the_bounds_and_traffic_warns_that_it_does_not(home):
    assert home.changed(demands={"film": 1}).commodities == (
        home.commodities[0]._replace(demand=1),
        *home.commodities[1:],
    )
    assert home.changed(demands=range(6)).commodities == tuple(
        c._replace(demand=d) for d, c in enumerate(home.commodities)
    )
    with pytest.warns(cglad.CgladWarning, match="drops the commodities' delay bounds"):
        home.changed(traffic={("nas", "tv"): 1})


def test_stretch_comes_before_failures_and_skipping_after(backbone):
    traffic = {("lon", "ams"): 1, ("par", "fra"): 1}
    with pytest.warns(cglad.CgladWarning, match="London → Amsterdam"):
        changed = backbone.changed(traffic=traffic, stretch=1, failed_links="lon-ams", skip_unroutable=True)
    assert [commodity.id for commodity in changed.commodities] == ["par>fra"]


def test_a_network_pickles_and_has_tables(home):
    copy = pickle.loads(pickle.dumps(home))
    for table in ("nodes", "links", "resources", "commodities"):
        assert getattr(copy, table) == getattr(home, table)
        rows = getattr(home, table)
        assert [type(rows[0])(**record) for record in copy.to_pandas(table).to_dict("records")] == list(rows)


@pytest.mark.parametrize(
    "options",
    [{"group": 2, "seed": 2**63}, {"mesh": True, "nodes": 30, "commodities": 4, "demand": 2, "max_delay": 90}],
)
def test_generate_equals_the_commands(command, options):
    words = [f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}") for key, value in options.items()]
    command("generate", *words, "-o", "theirs.json")
    cglad.generate(**options).write("ours.json")
    assert Path("ours.json").read_text() == Path("theirs.json").read_text()


def test_a_network_is_not_written_under_another_formats_name(home):
    with pytest.raises(cglad.InputError, match="end the name in"):
        home.write("links.csv")
    assert not Path("links.csv").exists()


def test_a_graph_takes_a_traffic_file_in_any_encoding(scratch):
    Path("traffic.csv").write_bytes("source,target,demand\nŁódź,b,2\n".encode("utf-16-le"))
    graph = nx.Graph([("Łódź", "b", {"capacity": 1, "delay": 1})])
    assert demands(cglad.from_networkx(graph, traffic="traffic.csv", encoding="utf-16le")) == {("Łódź", "b"): 2}
