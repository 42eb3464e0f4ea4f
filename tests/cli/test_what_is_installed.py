"""`simulate` with a solution, pairs of failures and another version; `export` of a network's own policies."""

import json
from pathlib import Path

import pytest


def square(name="square.json", policy=None, capacity=10):
    """From s to t, the short way passes a and the long way b."""
    ways = [("s", "a", 1), ("a", "t", 1), ("s", "b", 2), ("b", "t", 2)]
    nodes = [{"id": node, "address": f"10.0.0.{k}", "sid": 16000 + k} for k, node in enumerate("sabt", 1)]
    links = [
        {"id": a + b, "source": a, "target": b, "metric": metric, "capacity": capacity, "bidirectional": True}
        for a, b, metric in ways
    ]
    commodity = {"id": "st", "source": "s", "target": "t", "demand": [4, 8]} | ({"policy": policy} if policy else {})
    network = {"periods": ["night", "day"], "nodes": nodes, "links": links, "commodities": [commodity]}
    Path(name).write_text(json.dumps(network))
    return name


VIA_B = [{"node": "b"}, {"node": "t"}]


def loads(cglad, *words):
    cglad("simulate", *words, "-o", "out.json")
    return {row["id"]: row["load"] for row in json.loads(Path("out.json").read_text())["resources"] if row["load"]}


@pytest.fixture
def halved(cglad):
    """A solution of the night, which sends half each way."""
    cglad("solve", square(), "--period", "night", "--objective", "congestion", "-o", "halved.json")
    return "halved.json"


def test_split_routes_keep_their_shares_in_every_period(cglad, halved):
    assert loads(cglad, "square.json", "--solution", halved) == pytest.approx({"sa": 4, "at": 4, "sb": 4, "bt": 4})
    assert cglad.json("simulate", "square.json", "--solution", halved, "--period", "night")["value"] == pytest.approx(
        0.2
    )


def test_routes_that_maintenance_breaks_give_way_to_shortest_paths(cglad, halved):
    assert loads(cglad, "square.json", "--solution", halved, "--down", "sb") == {"sa": 8, "at": 8}


def test_a_solution_may_be_installed_after_an_upgrade(cglad, halved):
    assert cglad.json("simulate", square(capacity=20), "--solution", halved)["value"] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("route", "cause"),
    [({"links": ["sa", "ax"]}, 'no link "ax"'), ({"links": ["sa"]}, "does not end at its target")],
)
def test_routes_of_another_network_are_refused(cglad, route, cause):
    Path("other.json").write_text(json.dumps({"commodities": [{"id": "st", "routes": [route | {"flow": 1}]}]}))
    assert cause in cglad.refusal("simulate", square(), "--solution", "other.json")


def test_pairs_follow_the_single_failures(cglad):
    cglad("simulate", square(), "--fail", "links", "--at-once", "2", "-o", "out.json")
    failures = json.loads(Path("out.json").read_text())["failures"]
    assert len(failures) == 4 + 6
    assert {failure["failed"] for failure in failures if failure["cut_off"]} == {
        "sa + sb",
        "sa + bt",
        "at + sb",
        "at + bt",
    }
    assert "--fail" in cglad.refusal("simulate", "square.json", "--at-once", "2")
    assert "1 or 2" in cglad.refusal("simulate", "square.json", "--fail", "links", "--at-once", "3")


def test_maintenance_is_set_against_the_whole_network(cglad):
    cglad("simulate", square(), "--down", "sa", "--against", "square.json", "-o", "out.json")
    resources = {row["id"]: row for row in json.loads(Path("out.json").read_text())["resources"]}
    assert [(resources[link]["utilisation_before"], resources[link]["utilisation"]) for link in ("at", "bt")] == [
        (0.8, 0),
        (0, 0.8),
    ]
    assert "square.json" in cglad.refusal(
        "simulate", square("new.json"), "--against", "square.json", "-o", "square.json"
    )


def test_export_writes_the_policies_that_the_network_holds(cglad):
    cglad("export", square(policy=VIA_B), "--to", "frr", "-o", "routers")
    labels = [line.split()[-1] for line in Path("routers/s.conf").read_text().splitlines() if "mpls label" in line]
    assert labels == ["16003", "16004"]
    assert "--to frr" in cglad.refusal("export", "square.json", "--to", "linux", "-o", "routers")
    assert "nothing to export" in cglad.refusal("export", square(), "--to", "frr", "-o", "routers")
    assert "--period" in cglad.refusal("export", square(policy={"day": VIA_B}), "--to", "frr", "-o", "routers")
