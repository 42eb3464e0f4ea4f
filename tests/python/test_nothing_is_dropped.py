import json
import pickle
from pathlib import Path

import pytest

import cglad

pytestmark = pytest.mark.filterwarnings("ignore::cglad.CgladWarning")


@pytest.fixture
def builder():
    builder = cglad.NetworkBuilder(periods=["day", "night"])
    builder.add_technology("t", 10)
    builder.add_link("a", "b", technology="t", tags="leased", delay=2, overhead=2)
    builder.add_commodity("b", "a", demand=1)
    builder.add_commodity("a", "b", demand=[1, 2], max_hops=3, weight=3)
    return builder


def test_a_builder_continues_from_all_of_a_network(builder):
    network = builder.build().changed(skip_unroutable=True)
    more = cglad.NetworkBuilder(network)
    more.add_link("b", "c", capacity=1)
    more.add_commodity("a", "c", demand=[5, 6])
    assert more.build().periods == ("day", "night")
    assert more.build().period_demands == {"c1": (1, 2), "c2": (5, 6)}
    assert more.build().max_hops == {"c1": 3}


def test_a_builder_drops_commodities_only_when_told(builder):
    network = builder.build()
    with pytest.raises(cglad.InputError, match="commodities=False"):
        cglad.NetworkBuilder(network, periods=["noon"])
    fresh = cglad.NetworkBuilder(network, periods=["noon"], commodities=False)
    fresh.add_commodity("a", "b", demand=[7])
    assert fresh.build().period_demands == {"c0": (7,)}


def test_building_leaves_the_builder_as_it_was(builder):
    first = builder.build()
    builder.add_node("a", label="Aachen")
    builder.add_link("b", "c", id="out", reverse="back")
    with pytest.raises(cglad.InputError, match="back"):
        builder.build()
    builder.add_link("c", "b", id="back")
    second = builder.build()
    assert (len(first.links), len(second.links)) == (1, 3)
    assert second.period_demands == first.period_demands == {"c0": (1, 1), "c1": (1, 2)}


@pytest.mark.parametrize(
    "misuse",
    [
        lambda b: b.add_link("a", "b", technology={"t": 3}),
        lambda b: b.add_link("a", "b", tags={"leased": False}),
        lambda b: b.add_link("a", "b", risks=[{"duct": 1}]),
        lambda b: b.add_link("a", ["b", "c"]),
        lambda b: b.add_link("a", "b", capacity=1, upgrades=[{100, 8}]),
        lambda b: b.add_link("a", "b", capacity=1, upgrades={(100, 8): 2}),
        lambda b: b.add_commodity("a", "b", demand={8: 1, 20: 2}),
        lambda b: b.add_commodity("a", "b", demand={1, 2}),
        lambda b: b.build().changed(modules={100: 8}),
        lambda b: b.build().changed(modules=[{100, 8}]),
        lambda b: b.build().changed(failed_links={"l0": False}),
        lambda b: cglad.NetworkBuilder(periods={"day", "night"}),
    ],
)
def test_a_mapping_or_set_that_would_be_misread_is_refused(builder, misuse):
    with pytest.raises(cglad.InputError, match="give"):
        misuse(builder)


def test_a_set_of_names_is_taken(builder):
    builder.add_link("b", "a", id="back", technology={"t"}, tags={"x", "y"})
    assert sorted(builder.build().tags["back"]) == ["x", "y"]


def test_a_stand_in_cannot_fail(builder, scratch):
    builder.add_node("a", can_fail=False)
    network = pickle.loads(pickle.dumps(builder.build()))
    assert network.can_fail == {"a": False, "b": True}
    assert list(network.to_pandas("nodes")["can_fail"]) == [False, True]
    mesh = cglad.read_network("examples/formats/meshviewer.json", technologies={"wifi": 20, "vpn": 50})
    assert [node for node, can_fail in mesh.can_fail.items() if not can_fail] == ["internet"]


@pytest.mark.parametrize(
    ("objective", "value", "shown"),
    [("throughput", 6, "weighted throughput 6"), ("congestion", 0.4, "peak utilisation 40"), ("cost", 4, "cost 4")],
)
def test_another_tools_routes_are_shown_with_their_value(builder, scratch, objective, value, shown):
    network = builder.build().changed(period="night", skip_unroutable=True)
    routes = [{"id": "c1", "routes": [{"flow": 2, "links": ["l0"]}]}]
    Path("theirs.json").write_text(json.dumps({"objective": objective, "commodities": routes}))
    theirs = cglad.read_solution("theirs.json", network)
    assert cglad.verify(theirs).value == theirs.value == value
    assert str(theirs).startswith(f"Routes of another tool: {shown}")
    theirs.write("theirs.html")
    assert "Routes of another tool" in Path("theirs.html").read_text()
