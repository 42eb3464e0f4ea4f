import math
import runpy
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import cglad

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def session():
    builder = cglad.NetworkBuilder()
    builder.add_technology("wifi", 30)
    builder.add_link("a", "b", id="air", technology="wifi", bidirectional=True)
    builder.add_link("a", "b", id="wire", capacity=20, bidirectional=True)
    builder.add_commodity("a", "b", id="film", demand=100)
    return cglad.Session(builder.build())


def test_each_kind_of_change_shows_in_the_next_solve(session):
    steps = [
        (lambda: None, 50),
        (lambda: session.set_technology_capacity("wifi", 40), 60),
        (lambda: session.fail_link("wire:rev"), 40),
        (lambda: session.set_link_capacity("wire", 25), 40),
        (lambda: session.restore_link("wire"), 65),
        (lambda: session.add_commodity("b", "a", id=7, demand=5), 70),
        (lambda: session.set_demands(np.array([10, 3])), 13),
        (lambda: session.set_demands({7: 4}), 14),
        (lambda: session.remove_commodity("film"), 4),
        (lambda: session.set_demand(7, math.inf), 60),
    ]
    for change, value in steps:
        change()
        solution = session.solve()
        assert solution.value == pytest.approx(value)
        assert cglad.verify(solution)
    assert [commodity.id for commodity in session.network.commodities] == ["7"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda session: session.set_demands({"film": 1, "flim": 2}), 'no commodity "flim"'),
        (lambda session: session.set_demands([1, 2]), "2 numbers were given for 1"),
        (lambda session: session.set_demands(["1"]), "give a number"),
        (lambda session: session.set_demand("film", math.nan), "demand"),
        (lambda session: session.set_link_capacity("air", 1), "no capacity of its own"),
        (lambda session: session.add_commodity("a", "b"), "give it one"),
        (lambda session: session.add_commodity("a", "z", id="new"), '"z" is not a node'),
        (lambda session: session.add_commodity("b", "a", id="film"), "taken"),
        (lambda session: session.fail_link("fibre"), 'no link "fibre"'),
    ],
)
def test_a_refused_change_changes_nothing(session, change, message):
    with pytest.raises(cglad.InputError, match=message):
        change(session)
    assert session.solve().value == pytest.approx(50)


def test_threads_may_share_one(session):
    def visit(number):
        session.add_commodity("b", "a", id=number, demand=0.25)
        return cglad.verify(session.solve()).accepted

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(visit, range(40)))
    assert session.solve().value == pytest.approx(60)


def test_the_example_controller_rides_out_a_failure(capsys):
    runpy.run_path(str(EXAMPLES / "controller.py"))["control"](cglad.read_network(EXAMPLES / "backbone.json"))
    assert capsys.readouterr().out.count("peak") == 6
