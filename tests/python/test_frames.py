"""Links and traffic as DataFrames with a row for each."""

import math
import random

import numpy as np
import pandas as pd
import pytest

import cglad

LINKS = pd.DataFrame({"From": ["a", "b"], "To": ["b", "c"], "Capacity": [10, 20.5], "bidirectional": True})
TRAFFIC = pd.DataFrame({"src": ["a", "a", "c"], "dst": ["c", "c", "b"], "time": [8, 20, 20], "demand": [1.5, 2, 3]})


def contents(network):
    return network.nodes, network.links, network.commodities, network.periods, dict(network.period_demands)


def demands(network):
    return {(commodity.source, commodity.target): commodity.demand for commodity in network.commodities}


def test_frames_are_read_as_their_csv_files_are(tmp_path):
    links, traffic = tmp_path / "links.csv", tmp_path / "traffic.csv"
    LINKS.to_csv(links, index=False)
    TRAFFIC.to_csv(traffic, index=False)
    expected = cglad.read_network(links, traffic=traffic)
    assert expected.periods == ("8", "20")
    for network in (
        cglad.from_pandas(LINKS, traffic=TRAFFIC),
        cglad.from_pandas(LINKS, traffic=traffic),
        cglad.from_pandas(LINKS.set_index(["From", "To"]), traffic=TRAFFIC.set_index(["src", "dst", "time"])),
        cglad.read_network(links, traffic=TRAFFIC),
        cglad.from_pandas(LINKS).changed(traffic=TRAFFIC),
    ):
        assert contents(network) == contents(expected)


def test_columns_may_name_a_header_of_either_frame():
    links, traffic = LINKS.rename(columns={"Capacity": "size"}), TRAFFIC.rename(columns={"demand": "load"})
    network = cglad.from_pandas(links, traffic=traffic, columns={"capacity": "size", "demand": "load"}, period=20)
    assert network.links[2].capacity == 20.5 and demands(network) == {("a", "c"): 2, ("c", "b"): 3}


@pytest.mark.parametrize("options", [{}, {"decimal": "comma"}, {"decimal": "point"}, {"encoding": "utf-16"}])
def test_numbers_arrive_exactly(options):
    dice = random.Random(1)
    numbers = [1.234, 12.345, 1e-7, 1e15, 0.1 + 0.2, *(dice.random() * 10 ** dice.randint(-9, 14) for _ in range(200))]
    links = pd.DataFrame({"source": "é", "target": "b", "capacity": numbers, "metric": numbers, "delay": numbers})
    traffic = pd.DataFrame({"source": "é", "target": "b", "demand": [*numbers, math.inf]})
    network = cglad.from_pandas(links, traffic=traffic, links="one-way", **options)
    assert [(link.capacity, link.metric, link.delay) for link in network.links] == [(x, x, x) for x in numbers]
    assert [commodity.demand for commodity in network.commodities] == [*numbers, math.inf]


def test_ids_stay_as_they_are():
    odd = ["007", "NA", 'the "old" mill, north', "two\nlines", "7.50"]
    links = pd.DataFrame({"source": 7, "target": odd, "capacity": 1, "bidirectional": True})
    network = cglad.from_pandas(links, traffic=pd.DataFrame({"source": [7.0], "target": ["007"], "demand": [1]}))
    assert [node.id for node in network.nodes] == ["7", *odd]
    assert demands(network) == {("7", "007"): 1}


def test_a_networks_own_tables_make_it_again():
    builder = cglad.NetworkBuilder()
    builder.add_technology("radio", 30)
    builder.add_link("a", "b", capacity=5, risks=["Main St, north", "7"], tags="NA", upgrades=[(10, 2.5)], sid=17)
    builder.add_link("b", "a", technology="radio", metric=3, tags=["x", "y"])
    builder.add_commodity("a", "b", demand=1, max_hops=3, avoid="x")
    builder.add_commodity("b", "a", max_delay=4)
    network = builder.build()
    tables = network.to_pandas("links"), network.to_pandas("commodities")
    assert contents(cglad.from_pandas(tables[0], traffic=tables[1], technologies={"radio": 30})) == contents(network)


def test_messages_name_the_frame_and_the_row():
    with pytest.raises(cglad.InputError, match=r"^links, row 'y': capacity is \"fast\""):
        cglad.from_pandas(LINKS.assign(From=["a\na", "b"], Capacity=[1, "fast"]).set_axis(["x", "y"]))
    with pytest.raises(cglad.InputError, match=r'^traffic, row 2: "d" is not a node'):
        cglad.from_pandas(LINKS, traffic=TRAFFIC.assign(src=["a", "a", "d"]))
    with pytest.warns(cglad.CgladWarning, match='^traffic: ignored .*"owner"'):
        cglad.from_pandas(LINKS).changed(traffic=TRAFFIC.assign(owner="me"))


def test_a_matrix_keeps_its_meaning_and_doubt_is_refused():
    names = ["source", "target", "demand"]
    links = pd.DataFrame({"source": 0, "target": [1, *names], "capacity": 1, "bidirectional": True})
    network = cglad.from_pandas(links)
    square = pd.DataFrame(np.eye(3, k=1), index=names, columns=names)
    assert demands(network.changed(traffic=square)) == {("source", "target"): 1, ("target", "demand"): 1}
    pivot = pd.DataFrame({"source": ["demand"], "target": ["target"], "x": [4]}).pivot_table("x", "source", "target")
    assert demands(network.changed(traffic=pivot)) == {("demand", "target"): 4}
    numbers = pd.DataFrame([[0, 1, 1]], columns=names)
    assert demands(cglad.from_pandas(links[:1], traffic=numbers)) == {("0", "1"): 1}
    for doubtful in (square[:2], numbers):
        with pytest.raises(cglad.InputError, match="could be a matrix or a list"):
            network.changed(traffic=doubtful)
        with pytest.raises(cglad.InputError, match="could be a matrix or a list"):
            cglad.from_pandas(links, traffic=doubtful)


@pytest.mark.filterwarnings("ignore::cglad.CgladWarning")
@pytest.mark.parametrize("through_csv", [False, True])
def test_outages_and_policies_survive_a_round_trip(tmp_path, through_csv):
    builder = cglad.NetworkBuilder(periods=["1", "night"])
    builder.add_link("a", "it's", capacity=5, delay=1, down=["1"], bidirectional=True)
    builder.add_link("it's", "c", capacity=5, delay=1, id="on")
    builder.add_commodity("a", "c", demand=[1, 2], policy=[("node", "it's"), ("link", "on")])
    builder.add_commodity("it's", "c", demand=[3, 4], policy={"night": [("link", "on")]})
    builder.add_commodity("it's", "a", demand=[5, 6])
    network = builder.build()
    links, traffic = network.to_pandas("links"), network.to_pandas("commodities")
    traffic = traffic.assign(time=[network.periods] * 3, demand=list(network.period_demands.values()))
    traffic = traffic.explode(["time", "demand"])
    if through_csv:
        links.to_csv(tmp_path / "links.csv")
        traffic.to_csv(tmp_path / "traffic.csv")
        back = cglad.read_network(tmp_path / "links.csv", traffic=tmp_path / "traffic.csv")
    else:
        back = cglad.from_pandas(links, traffic=traffic)
    assert contents(back) == contents(network)


def test_an_added_link_warns_of_the_node_that_it_creates():
    network = cglad.from_pandas(pd.DataFrame({"from": ["a"], "to": "den", "capacity": 1, "delay": 1}), links="two-way")
    with pytest.warns(cglad.CgladWarning, match="created the node 'dne'.*did you mean 'den'"):
        network.changed(add_links=[{"source": "a", "target": "dne"}])
