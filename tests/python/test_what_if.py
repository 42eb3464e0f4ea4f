"""`Network.changed` on links and commodities."""

import json
import random
import warnings

import pandas as pd
import pytest

import cglad
from cglad import _core, _keys

KINDS = ("links", "technologies", "nodes", "risks")


def line():
    builder = cglad.NetworkBuilder()
    builder.add_link("a", "b", id="ab", capacity=10, delay=1, bidirectional=True)
    builder.add_link("b", "c", id="bc", capacity=10, delay=1, cost=7)
    builder.add_commodity("a", "c", demand=5)
    return builder.build()


def tangle(seed):
    """One-way, two-way, stated and likeness-paired links, among so few nodes that many are parallel."""
    dice = random.Random(seed)
    builder = cglad.NetworkBuilder()
    for technology in "xy":
        builder.add_technology(technology, 50)
    builder.add_link(0, 1, capacity=9, technology=["x", "y"], risks="duct", bidirectional=True)

    def keys():
        return {
            "capacity": dice.choice([5, 10]),
            "metric": dice.choice([1, 2]),
            "technology": dice.choice([None, None, "x", "y"]),
            "risks": dice.sample(["duct", "bridge", "mast"], dice.choice([0, 0, 1, 2])),
        }

    for k in range(10):
        a, b = dice.sample(range(4), 2)
        way = dice.choice(["one way", "bidirectional", "stated", "alike"])
        forth = keys()
        builder.add_link(a, b, id=f"e{k}", bidirectional=way == "bidirectional", **forth)
        if way == "stated":
            builder.add_link(b, a, id=f"back{k}", reverse=f"e{k}", **keys())
        if way == "alike":
            builder.add_link(b, a, id=f"back{k}", **forth | {"risks": None})
    builder.add_commodity(0, 1, demand=1)
    return builder.build()


@pytest.mark.parametrize("seed", range(8))
def test_failures_take_the_links_that_the_commands_do(seed, tmp_path, command):
    network, path = tangle(seed), tmp_path / "net.json"
    network.write(path)
    every_kind = [word for kind in KINDS for word in ("--fail", kind)]
    for name, output in ("simulate", "simulation.json"), ("failures", "failures.jsonl"):
        assert command(name, path, *every_kind, "-o", tmp_path / output).returncode == 0
    simulated = json.loads((tmp_path / "simulation.json").read_text())["failures"]
    solved = [json.loads(row) for row in (tmp_path / "failures.jsonl").read_text().splitlines()]
    for failures in (simulated, solved):
        assert {failure["kind"] for failure in failures} == set(KINDS)
        for failure in failures:
            names = failure["links"] if failure["kind"] == "links" else [failure["failed"]]
            for name in names:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", cglad.CgladWarning)
                    rest = network.changed(**{f"failed_{failure['kind']}": [name]})
                assert {link.id for link in network.links} - {link.id for link in rest.links} == set(failure["links"])


def test_a_links_numbers_hold_for_its_reverse_unless_that_has_its_own():
    changed = line().changed(
        link_metrics={"ab": 5, "ab:rev": 6}, link_delays={"ab": 3, "bc": 4}, link_overheads={"ab:rev": 2}
    )
    assert [(link.metric, link.delay, link.overhead, link.cost) for link in changed.links] == [
        (5, 3, 1, 3),
        (6, 3, 2, 3),
        (None, 4, 1, 7),
    ]
    with pytest.raises(cglad.InputError, match='"bc": metric is 0'):
        changed.changed(link_metrics={"bc": 0})
    with pytest.raises(cglad.InputError, match="link_delays: the network has no link 'cd'"):
        changed.changed(link_delays={"cd": 1})


def test_new_numbers_leave_the_circuits_as_they_were():
    builder = cglad.NetworkBuilder()
    for name, ends, metric in (("p", "ab", 1), ("q", "ab", 2), ("p back", "ba", 1), ("q back", "ba", 2)):
        builder.add_link(*ends, id=name, metric=metric)
    swapped = builder.build().changed(link_metrics={"p": 2, "q": 1})
    assert [link.id for link in swapped.changed(failed_links="p").links] == ["q", "q back"]


def test_links_and_commodities_are_added_before_options_and_failures():
    links = [{"source": "a", "target": "c", "id": "ac", "capacity": 20, "sid": 17}, {"source": "c", "target": "z"}]
    commodities = [{"source": "a", "target": "z", "demand": 3, "policy": [{"link": "ac"}, {"node": "z"}]}]
    others = {"scale_demands": 2, "failed_links": "bc"}
    changed = line().changed(add_links=links, add_commodities=commodities, **others)
    assert [link.id for link in changed.links] == ["ab", "ab:rev", "ac", "l4"]
    assert [(c.id, c.demand, len(c.policy)) for c in changed.commodities] == [("c0", 10, 0), ("c1", 6, 2)]
    framed = line().changed(add_links=pd.DataFrame(links), add_commodities=pd.DataFrame(commodities), **others)
    assert (framed.links, framed.commodities) == (changed.links, changed.commodities)
    with pytest.raises(cglad.InputError, match=r"add_links\[1\]: a link has no key 'capcity'; did you mean 'capacity'"):
        line().changed(add_links=[links[0], {"source": "a", "target": "c", "capcity": 1}])


def test_they_are_scenarios_of_a_sweep():
    bypass = {"source": "a", "target": "c", "capacity": 10}
    scenarios = {"bypass": {"add_links": [bypass]}, "lossy": {"link_overheads": {"bc": 1.5}}}
    found = {outcome.key: outcome.value for outcome in cglad.sweep(line(), scenarios, objective="congestion")}
    assert found == pytest.approx({"bypass": 0.25, "lossy": 0.75})


@pytest.mark.parametrize(
    ("element", "row", "keywords", "positional"),
    [
        ("node", cglad.Node, _keys.NodeKeys, {"id"}),
        ("technology", cglad.Resource, _keys.TechnologyKeys, {"id", "capacity"}),
        ("link", cglad.Link, _keys.LinkKeys, {"source", "target"}),
        ("commodity", cglad.Commodity, _keys.CommodityKeys, {"source", "target"}),
    ],
)
def test_the_types_declare_every_key_of_the_library(element, row, keywords, positional):
    keys = _core.forms_of_keys()[element].keys()
    assert keywords.__annotations__.keys() | positional == keys
    assert set(row._fields) - {"kind", "technologies"} == keys - {"bidirectional", "technology"}


def test_a_plain_network_has_the_defaults_of_its_rows():
    network = line()
    for row in (network.nodes[0], network.links[0], network.resources[0], network.commodities[0]):
        assert {field: getattr(row, field) for field in row._field_defaults} == row._field_defaults


def test_a_comparison_names_other_outages_and_delays():
    def wire(**keys):
        builder = cglad.NetworkBuilder(periods=["day", "night"])
        builder.add_link("a", "b", capacity=1, metric=1, **keys)
        builder.add_commodity("a", "b", demand=1)
        return builder.build()

    summary = " ".join(str(cglad.simulate(wire(down=["night"], delay=2), against=wire())).split())
    assert "1 link with other outages and 1 changed delay or overhead" in summary
