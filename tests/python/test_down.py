"""`down` takes away what the failure of that name does."""

import json
import random
from pathlib import Path

import pytest

import cglad

pytestmark = pytest.mark.filterwarnings("ignore::cglad.CgladWarning")

KINDS = {"links": "link", "nodes": "node", "technologies": "technology", "risks": "risk"}


def tangle(seed):
    """Parallel links that pair by likeness alone, with technologies and risks that differ by direction."""
    draw = random.Random(seed)
    builder = cglad.NetworkBuilder()
    for port in range(4):
        builder.add_technology(f"t{port}", 10)
    for link in range(16):
        ends, risk = draw.sample("abc", 2), f"r{draw.randrange(6)}"
        builder.add_link(*ends, id=f"l{link}", technology=f"t{link % 4}", delay=draw.choice([1, 2]), risks=risk)
    builder.add_commodity("a", "b", demand=1)
    return builder.build()


def failures_of(network, kinds):
    return cglad.simulate(network, kinds, best=False).failures


def ids(network):
    return {link.id for link in network.links}


@pytest.mark.parametrize("seed", range(5))
def test_the_rest_of_the_network_stays_as_it_was(seed):
    network = tangle(seed)
    circuits = [set(failure.links) for failure in failures_of(network, "links")]
    for failure in failures_of(network, list(KINDS)):
        rest = network.changed(down=f"{KINDS[failure.kind]}:{failure.failed}")
        assert ids(rest) == ids(network) - set(failure.links)
        remains = {frozenset(circuit & ids(rest)) for circuit in circuits} - {frozenset()}
        assert {frozenset(one.links) for one in failures_of(rest, "links")} == remains
        assert all(one.links for one in failures_of(rest, ["nodes", "technologies"]))


def test_so_it_does_when_two_circuits_each_lose_a_direction():
    builder = cglad.NetworkBuilder()
    for name, source, target, reverse in [("1", *"ab", "2"), ("2", *"ba", "1"), ("3", *"ab", "4"), ("4", *"ba", "3")]:
        builder.add_technology(f"port{name}", 1)
        builder.add_link(source, target, id=name, technology=f"port{name}", reverse=reverse)
    builder.add_commodity("a", "b", demand=1)
    rest = builder.build().changed(down=["port1", "port4"])
    assert sorted(failure.links for failure in failures_of(rest, "links")) == [("2",), ("3",)]


@pytest.fixture
def triangle():
    builder = cglad.NetworkBuilder()
    builder.add_node("c", label="Cork")
    builder.add_link("a", "b", id="ab", capacity=1, delay=1, bidirectional=True, risks="ab")
    builder.add_link("a", "c", id="b", capacity=2, delay=1, bidirectional=True)
    builder.add_link("c", "b", id="node:x", capacity=4, delay=1, bidirectional=True)
    builder.add_commodity("a", "b", demand=1)
    return builder.build()


@pytest.mark.parametrize(
    ("name", "gone"),
    [
        ("ab", ["ab"]),
        ("ab:rev", ["ab"]),
        ("link:b", ["b"]),
        ("node:b", ["ab", "node:x"]),
        ("node:x", ["node:x"]),
        ("Cork", ["b", "node:x"]),
    ],
)
def test_names(triangle, name, gone):
    assert ids(triangle) - ids(triangle.changed(down=name)) == {link + way for link in gone for way in ("", ":rev")}


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Cirk", '^down: the network has no link, node, technology or risk group "Cirk"; did you mean "Cork"'),
        ("b", 'say which: "link:b" or "node:b"'),
        ("risk:b", 'no risk group "b"'),
        ("", "down is empty"),
    ],
)
def test_a_name_that_is_unknown_or_ambiguous_is_refused(triangle, name, message):
    with pytest.raises(cglad.InputError, match=message):
        triangle.changed(down=name)


def test_it_acts_after_the_traffic_and_the_bounds_and_before_skipping(triangle):
    made = {"gravity": 6, "stretch": 1.5}
    assert triangle.changed(**made, down="ab").commodities == triangle.changed(**made).commodities
    assert triangle.changed(stretch=1.5, down="ab", skip_unroutable=True).commodities == ()


def test_so_it_does_with_traffic_from_memory(triangle, scratch):
    triangle.write("net.json")
    network = cglad.read_network("net.json", traffic={("a", "b"): 1}, stretch=1.5, down="ab")
    assert [commodity.max_delay for commodity in network.commodities] == [1.5] and "ab" not in ids(network)


def test_a_link_that_the_period_leaves_out_may_be_named_and_a_policy_may_break(scratch):
    links = [{"id": a + b, "source": a, "target": b, "capacity": 2, "metric": 1} for a, b in ("ab", "ac", "cb")]
    links[0]["down"] = ["night"]
    commodity = {"source": "a", "target": "b", "demand": [1, 1], "policy": [{"link": "ac"}, {"node": "b"}]}
    Path("net.json").write_text(json.dumps({"periods": ["day", "night"], "links": links, "commodities": [commodity]}))
    assert ids(cglad.read_network("net.json", period="night", down="ab")) == {"ac", "cb"}
    assert cglad.simulate(cglad.read_network("net.json", period="day", down="ac")).value == 0.5


def test_a_solution_records_it_for_verify(command):
    solved = command("solve", "examples/backbone.json", "--down", "ams-fra", "--down", "lon-par", "-o", "s.json")
    assert solved.returncode == 0
    assert json.loads(Path("s.json").read_text())["input_options"] == {"down": ["ams-fra", "lon-par"]}
    verdict = json.loads(command("verify", "examples/backbone.json", "--solution", "s.json", "--json").stdout)
    assert verdict["accepted"] and verdict["input_options"] == "--down ams-fra --down lon-par"
