"""One's own routes, scored and installed without a file."""

import pickle

import pandas as pd
import pytest

import cglad


@pytest.fixture
def square():
    builder = cglad.NetworkBuilder()
    for a, b, metric in ("s", "a", 1), ("a", "t", 1), ("s", "b", 2), ("b", "t", 2):
        builder.add_link(a, b, id=a + b, metric=metric, capacity=10, delay=metric, bidirectional=True)
    builder.add_commodity("s", "t", id="st", demand=8, max_delay=5)
    return builder.build()


def test_every_form_of_routes_is_scored(square):
    halves = [
        {"commodity": "st", "flow": 4, "nodes": ["s", "a", "t"]},
        {"commodity": "st", "flow": 4, "links": ["sb", "bt"]},
    ]
    optimal = cglad.solve(square, objective="congestion")
    forms = [
        ({"st": ["s", "b", "t"]}, 0.8),
        ([{"commodity": "st", "segments": [("node", "b"), ("node", "t")]}], 0.8),
        (halves, 0.4),
        (pd.DataFrame(halves), 0.4),
        (optimal.routes, 0.4),
        (optimal.to_pandas("routes"), 0.4),
    ]
    for routes, peak in forms:
        mine = cglad.from_routes(square, routes, objective="congestion")
        assert mine.value == pytest.approx(peak) and cglad.verify(mine)
        assert cglad.simulate(square, solution=mine).value == pytest.approx(peak)


def test_routes_that_the_network_lacks_are_refused(square):
    with pytest.raises(cglad.InputError, match='no link leads from "s" to "t"'):
        cglad.from_routes(square, {"st": ["s", "t"]})
    with pytest.raises(cglad.InputError, match="no commodity 'ts'"):
        cglad.from_routes(square, {"ts": ["t", "a", "s"]})


def test_a_simulation_keeps_what_it_was_set_against(square):
    after = cglad.simulate(square.changed(link_metrics={"sa": 3}), "links", at_once=2, against=square)
    for simulation in after, pickle.loads(pickle.dumps(after)):
        assert (simulation.before.value, simulation.value) == (0.8, 0.4)
        assert simulation.failures[-1].parts == (("links", "sb"), ("links", "bt"))
        assert simulation.to_pandas("resources").set_index("id").loc["sb", ["utilisation_before", "load"]].tolist() == [
            0,
            4,
        ]
